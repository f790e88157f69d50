/* One member of the solver's portfolio. Each has its own memory and chance, and moves in small
 * steps, so that members can share a budget in rounds, on any number of threads. */
#ifndef GVG_AGENTS_SEARCH_H
#define GVG_AGENTS_SEARCH_H

#include "agents/search/guide.h"

typedef enum gvg_search_status {
    GVG_SEARCH_RUNNING,
    GVG_SEARCH_WON,
    GVG_SEARCH_EXHAUSTED, /* It has tried every play, and chance had no part in any: a proof. */
    GVG_SEARCH_FINISHED,  /* It has nothing more to try, which proves nothing. */
    GVG_SEARCH_FULL,      /* Out of memory. */
} gvg_search_status;

typedef struct gvg_search gvg_search;

typedef struct gvg_strategy {
    size_t size; /* Of a struct that starts with a gvg_search. The rest starts as zeroes. */
    void (*start)(gvg_search *search);
    void (*advance)(gvg_search *search); /* By a few ticks. */
    void (*release)(gvg_search *search);
} gvg_strategy;

extern const gvg_strategy gvg_breadth_first, gvg_best_first, gvg_beam, gvg_archive;

/* Variants. */
enum {
    GVG_BY_ERRANDS = 1 << 0, /* Best-first: moves by errands, not by ticks. */
    GVG_BY_LAYOUTS = 1 << 1, /* Archive: tells spots apart by where everything is. */
};

/* A sequence of actions, as the index of its last one in a search's `trail`. 0 is the empty one. */
typedef uint32_t gvg_path;

struct gvg_search {
    const gvg_strategy *strategy;
    const gvg_guide *guide;
    int variant;
    int max_ticks; /* Of a win that is wanted. */
    gvg_search_status status;
    int64_t spent; /* Ticks. */
    int64_t work;  /* The same, but a tick of a crowded state counts for more. */
    vgdl_random random;
    int32_t seed; /* The game's. */
    gvg_purse purse;
    gvg_scout scout;
    vgdl_state *state;
    GVG_ARRAY(uint32_t) trail; /* Each is a path times 8, plus the action that follows it. */
    vgdl_log win;
    int64_t states_seen; /* For GVG_SEARCH_EXHAUSTED. */
};

/* NULL when out of memory. */
gvg_search *gvg_search_new(const gvg_strategy *strategy, int variant, const gvg_guide *guide,
                           uint64_t seed, size_t memory);
void gvg_search_free(gvg_search *search);
/* Until its `work` reaches the quota, or the deadline, if there is one, has passed. */
void gvg_search_run(gvg_search *search, int64_t quota, double deadline);

/* ---- For strategies ---- */

static inline bool gvg_search_running(const gvg_search *search)
{
    return search->status == GVG_SEARCH_RUNNING && !search->purse.empty;
}

/* Puts search->state back to the start, with a new seed for the game. */
void gvg_search_restart(gvg_search *search);

static inline void gvg_search_load(gvg_search *search, const uint64_t *saved)
{
    search->purse.empty |= !vgdl_state_restore(search->state, saved);
}

/* Roughly what a tick of this state takes, in ticks of a small one. */
static inline int64_t gvg_tick_work(const vgdl_state *state)
{
    int64_t kibibytes = (int64_t)(vgdl_state_size(state) >> 10);
    return 1 + kibibytes / 2 + kibibytes * kibibytes / 256;
}

static inline vgdl_outcome gvg_search_step(gvg_search *search, vgdl_action action)
{
    search->spent++;
    search->work += gvg_tick_work(search->state);
    search->purse.empty |= !vgdl_step(search->state, action);
    return vgdl_state_outcome(search->state);
}

gvg_path gvg_path_extend(gvg_search *search, gvg_path path, vgdl_action action);

static inline gvg_path gvg_path_parent(const gvg_search *search, gvg_path path)
{
    return search->trail.items[path] >> 3;
}

static inline vgdl_action gvg_path_action(const gvg_search *search, gvg_path path)
{
    return (vgdl_action)(search->trail.items[path] & 7);
}

/* Loads a saved state, which `path` leads to, and steps it. Records a win. Returns whether the
 * game goes on. */
bool gvg_search_try(gvg_search *search, const uint64_t *saved, gvg_path path, vgdl_action action);
/* `path` leads to search->state, which is won. */
void gvg_search_won(gvg_search *search, gvg_path path);

/* Cuts what it can from a winning log, with limits as for gvg_search_run. Returns the ticks spent.
 */
int64_t gvg_shorten(const gvg_guide *guide, vgdl_log *log, int64_t quota, double deadline);

#endif
