/* Map sketches for people: files, objectives, scores, overlays, full-size maps and suggestions.
 * The sketch itself and its metrics are in the SDK's gvg_sketch.h; docs/sketches.md has the
 * formats. On failure every function returns NULL or false and fills err. */
#ifndef GVG_FRAMEWORK_SKETCH_H
#define GVG_FRAMEWORK_SKETCH_H

#include "agents/pool.h"
#include "generators/sdk/gvg_sketch.h"
#include "vgdl/util/buffer.h"

#include <jansson.h>

enum { GVG_SKETCH_MAX_SIDE = 2048, GVG_SKETCH_MAX_AREA = 1 << 20, GVG_SKETCH_MAX_FLOORS = 16 };
enum { GVG_SKETCH_VERSION = 1 }; /* Of the files that have a header. */

/* ---- Sketches that own their tiles and links ---- */

/* All empty. */
gvg_sketch *gvg_sketch_new(gvg_sketch_grid grid, int width, int height, int floors,
                           vgdl_error *err);
/* All empty, with the shape's size, stairs and links. Its tiles are not read. */
gvg_sketch *gvg_sketch_like(gvg_sketch shape, vgdl_error *err);
gvg_sketch *gvg_sketch_clone(const gvg_sketch *sketch, vgdl_error *err);
void gvg_sketch_free(gvg_sketch *sketch); /* Accepts NULL. */

/* `bytes` may be in any encoding that vgdl_text_decode reads. Errors read "name:line:column: ". */
gvg_sketch *gvg_sketch_parse(const char *name, const char *bytes, size_t size, vgdl_error *err);
gvg_sketch *gvg_sketch_load(const char *path, vgdl_error *err);
/* The bare grid if that says it all, else with a header. The caller frees the text. */
char *gvg_sketch_text(const gvg_sketch *sketch, vgdl_error *err);
bool gvg_sketch_save(const gvg_sketch *sketch, const char *path, vgdl_error *err);

/* '.', '#', '~' (open air), '-' (void) or the first of the tile's letters. */
char gvg_tile_character(gvg_tile tile);
/* The tile's colour in our pictures, as 0xRRGGBB. */
uint32_t gvg_tile_colour(gvg_tile tile);

/* ---- Objectives ---- */

/* "f_s(B,R) + 0.5*f_a(X|E) - f_e(B)", at GVG_SKETCH_THRESHOLD. Errors read "column 7: ". */
bool gvg_objective_parse(const char *text, gvg_objective *objective, vgdl_error *err);

typedef struct gvg_term_name {
    char text[112];
} gvg_term_name;

gvg_term_name gvg_name_term(const gvg_term *term); /* "f_a(E|X)", without the weight. */
bool gvg_term_has_targets(const gvg_term *term);

typedef struct gvg_sketch_preset {
    const char *name;      /* "strategy" */
    const char *legend;    /* "B base, R resource" */
    const char *tiles;     /* How many of each: "B=2,R=4-10" */
    const char *objective; /* Its paper's. */
    int width, height;
} gvg_sketch_preset;

extern const gvg_sketch_preset gvg_sketch_presets[]; /* Ends with a NULL name. */

/* ---- Scores ---- */

typedef struct gvg_sketch_score {
    bool feasible;               /* Every special tile has a path to every other. */
    double distance;             /* From feasibility: 0 to 1. */
    double value;                /* The objective's, feasible or not. */
    double terms[GVG_MAX_TERMS]; /* Each term's value before its weight. */
    bool too_few[GVG_MAX_TERMS]; /* The term is 0 for want of references or targets. */
} gvg_sketch_score;

bool gvg_sketch_evaluate(const gvg_sketch *sketch, const gvg_objective *objective,
                         gvg_sketch_score *score, vgdl_error *err);
/* {feasible, value, distance, terms: [{term, weight, value, defined}]}; NULL when out of memory. */
json_t *gvg_sketch_score_json(const gvg_sketch_score *score, const gvg_objective *objective);

/* Three arrays with an item for each tile; NULL when out of memory.
 *   owner:       the tile number of the reference that it is safe for, or -1
 *   explored:    the share of the flood fills between references that cover it
 *   unreachable: whether it is passable, yet cut off from the first reference (or, without one,
 *                from the first special tile) */
json_t *gvg_sketch_overlays(const gvg_sketch *sketch, gvg_tile references, double threshold);

/* ---- Full-size maps ---- */

enum { GVG_SKETCH_SCALE = 8, GVG_SKETCH_MAX_SCALE = 32 };

/* A sketch `scale` (3 or more) times as wide and high, with walls worn by cellular automata. Each
 * special tile becomes one tile. No connection, and no way round a wall, is made or lost. */
gvg_sketch *gvg_sketch_enlarge(const gvg_sketch *sketch, int scale, uint64_t seed, vgdl_error *err);

/* ---- Suggestions ---- */

enum { GVG_MAX_SUGGESTIONS = 12 };

typedef struct gvg_suggestion_request {
    const gvg_sketch *sketch;
    const bool *locked; /* For each tile, or NULL. */
    const gvg_objective *objective;
    int count;
    uint64_t seed;
    gvg_pool *pool;   /* Or NULL. */
    bool fixed_walls; /* Only move the special tiles. */
    /* What each changed tile takes from the objective, to keep suggestions near the sketch. */
    double change_cost;
} gvg_suggestion_request;

/* Evolves up to `count` sketches from this one, best first, each different from it and from the
 * others. They keep its locked tiles and its number of each special tile, and are feasible unless
 * none was found that is. The work is bounded, to a fraction of a second at any size up to 100x100.
 * Returns how many, which the caller frees, or -1 on failure. */
int gvg_sketch_suggest(const gvg_suggestion_request *request,
                       gvg_sketch *suggestions[GVG_MAX_SUGGESTIONS], vgdl_error *err);

#endif
