/* The host functions of generators/sdk/gvg_generator.h. They run in the entry's own process. */
#ifndef GVG_HOST_API_H
#define GVG_HOST_API_H

#include "framework/check/check.h"
#include "framework/host/wire.h"
#include "generators/sdk/gvg_generator.h"
#include "vgdl/analysis/analysis.h"

#include <pthread.h>

typedef struct gvg_api gvg_api;

/* A table of host functions with its own count of ticks: the run's, or a piece of parallel work's.
 */
typedef struct gvg_account {
    gvg_host table; /* First, so that a gvg_host is its account. */
    gvg_api *api;
    int64_t before; /* Spent when the account was opened. */
    _Atomic int64_t spent;
    _Atomic int64_t frozen; /* What `spent` was when the running loops began. */
    atomic_int loops;
} gvg_account;

/* Allocations that last as long as the run. */
typedef struct gvg_hoard {
    void **blocks;
    size_t count, capacity;
} gvg_hoard;

struct gvg_api {
    gvg_account root;
    gvg_request request;
    const vgdl_game *game;
    const gvg_host_options *options;
    const gvg_setting *settings;
    gvg_sink sink;
    double deadline; /* A little before the real one, to leave time for submitting. */
    gvg_pool *pool;

    pthread_mutex_t sending;
    _Atomic int64_t last_progress; /* In milliseconds. */

    pthread_mutex_t making; /* Guards the rest, which is made when first needed. */
    gvg_hoard hoard;
    const gvg_analysis_info *analysis;
    gvg_checker *checker;
};

/* ---- A run ---- */

/* Borrows its arguments. `options` must have its defaults applied. */
gvg_api *gvg_api_new(const vgdl_game *game, const gvg_host_options *options, gvg_sink sink,
                     vgdl_error *err);
void gvg_api_free(gvg_api *api);

/* Starts the clock. Call it just before the entry's first instruction. */
void gvg_api_start(gvg_api *api);
/* Loads a library entry and, unless `load_only`, runs it. Returns its handle, or NULL. */
void *gvg_api_run_library(gvg_api *api, const char *path, bool load_only);
/* Reports what the entry says of itself, and refuses the run if the settings do not suit it. */
bool gvg_api_declare(gvg_api *api, const char *name, const char *summary,
                     const gvg_setting *settings);

/* `text` may be NULL. */
void gvg_api_send(gvg_api *api, gvg_frame_kind kind, int64_t number, const char *text);
/* Releases the object. */
void gvg_api_send_json(gvg_api *api, gvg_frame_kind kind, json_t *object);

/* ---- For the files of this folder ---- */

static inline gvg_account *gvg_account_of(const gvg_host *host)
{
    return (gvg_account *)host;
}

static inline gvg_api *gvg_api_of(const gvg_host *host)
{
    return gvg_account_of(host)->api;
}

static inline void gvg_account_add(const gvg_host *host, int64_t ticks)
{
    atomic_fetch_add_explicit(&gvg_account_of(host)->spent, ticks, memory_order_relaxed);
}

/* Ends the run as out of memory. */
_Noreturn void gvg_api_starve(gvg_api *api);

static inline void *gvg_api_need(gvg_api *api, void *allocated)
{
    if (!allocated) {
        gvg_api_starve(api);
    }
    return allocated;
}

/* Tells the entrant, in the log, of a call that made no sense. Returns false. */
bool gvg_api_complain(const gvg_host *host, const char *format, ...) VGDL_PRINTF(2, 3);
/* Fills `why`, which may be NULL. */
void gvg_why_set(gvg_why *why, const char *text);

/* These add to api->hoard. NULL when out of memory. */
const gvg_game_info *gvg_describe_game(gvg_api *api);
const gvg_analysis_info *gvg_describe_analysis(gvg_api *api);

const vgdl_map *gvg_level_map_of(const gvg_level *level);
/* NULL, with a complaint about `caller`, if the level is not valid. */
const vgdl_level *gvg_level_playable(const gvg_host *host, const gvg_level *level,
                                     const char *caller);

/* Each fills in its part of the table. */
void gvg_api_add_settings(gvg_host *table);
void gvg_api_add_levels(gvg_host *table);
void gvg_api_add_states(gvg_host *table);
void gvg_api_add_judging(gvg_host *table);

#endif
