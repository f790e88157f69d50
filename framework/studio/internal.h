#ifndef GVG_FRAMEWORK_STUDIO_INTERNAL_H
#define GVG_FRAMEWORK_STUDIO_INTERNAL_H

#include "framework/check/check.h"
#include "framework/sketch/level.h"
#include "framework/studio/studio.h"

#include <pthread.h>

enum { GVG_STUDIO_BODY = 16 << 20, GVG_STUDIO_TOKEN_BYTES = 16 };

/* The one role there is: whoever has the link. */
#define GVG_STUDIO_USER GVG_HTTP_ORGANISER

struct gvg_studio {
    const vgdl_game *game; /* NULL for sketches, and then so are the next two. */
    vgdl_analysis *analysis;
    gvg_checker *checker;
    gvg_pool *pool;
    gvg_http *http;
    char *folder; /* Absolute, without symbolic links. */
    json_t *start;
    pthread_mutex_t saving;
    char token[2 * GVG_STUDIO_TOKEN_BYTES + 1];
};

/* ---- draft.c: a level or a sketch, and its JSON, the `Draft` of studio-draft.js ---- */

/* One of the two is set. */
typedef struct gvg_draft {
    vgdl_map *map;
    gvg_sketch *sketch;
} gvg_draft;

bool gvg_draft_from_json(gvg_draft *draft, const vgdl_game *game, json_t *value, vgdl_error *err);
/* As above, but on failure it has replied. */
bool gvg_draft_of_request(gvg_draft *draft, const gvg_studio *studio, gvg_http_request *request,
                          json_t *value);
json_t *gvg_draft_json(gvg_draft draft); /* NULL when out of memory. */
/* Refuses one that is too large to edit. */
bool gvg_draft_fits(gvg_draft draft, const char *name, vgdl_error *err);
void gvg_draft_free(gvg_draft draft);

/* A level's cell, as its sprites' names between spaces. */
json_t *gvg_stack_json(const vgdl_game *game, vgdl_types stack);

/* Takes over the item. Once an append has failed, the array is NULL and stays so. */
void gvg_studio_append(json_t **array, json_t *item);

/* ---- files.c ---- */

extern const gvg_http_route gvg_studio_file_routes[];

/* The `Opened` of studio-files.js for the options' `source`; JSON's null without one. */
json_t *gvg_studio_open_source(const gvg_studio *studio, const char *source, vgdl_error *err);

/* ---- advice.c ---- */

extern const gvg_http_route gvg_studio_advice_routes[];

/* ---- start.c ---- */

/* The `Start` of studio.js: all that the page needs to begin. */
json_t *gvg_studio_start(const gvg_studio *studio, const gvg_studio_options *options,
                         vgdl_error *err);

#endif
