/* Judging a level by its shape: the map sketch metrics of Liapis, Yannakakis and Togelius,
 * "Towards a Generic Method of Evaluating Game Levels" (2013).
 *
 * Distances are steps along passable tiles, counted from a reference tile outwards. Every result
 * lies from 0 to 1 and none is ever NaN:
 *  - a tile that only one reference reaches is wholly safe for it, and one that none reaches is
 * not;
 *  - a flood fill that cannot find its goal covers all that it can reach;
 *  - with fewer than two references every metric is 0, as are f_s and b_s without targets. */
#ifndef GVG_SKETCH_H
#define GVG_SKETCH_H

#include "gvg_generator.h"

#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Sketches ---- */

/* 0 is an empty tile. Bits 0 to 25 put a tile in the sets 'A' to 'Z', any number of them; the same
 * bits, or-ed together, name a union of sets. Tiles in a set are passable. */
typedef uint32_t gvg_tile;

#define GVG_TILE(letter) ((gvg_tile)1 << ((letter) - 'A'))
#define GVG_TILE_SETS ((gvg_tile)0x3FFFFFF)
#define GVG_TILE_WALL ((gvg_tile)1 << 26)
#define GVG_TILE_AIR ((gvg_tile)1 << 27)  /* Whoever steps in lands on the floor below. */
#define GVG_TILE_VOID ((gvg_tile)1 << 28) /* Outside a map that is not a rectangle. */
#define GVG_TILE_IMPASSABLE (GVG_TILE_WALL | GVG_TILE_AIR | GVG_TILE_VOID)

typedef enum gvg_sketch_grid {
    GVG_SKETCH_SQUARE, /* Four neighbours. */
    GVG_SKETCH_HEX,    /* Six; odd rows lie half a tile to the right. */
} gvg_sketch_grid;

/* One step, one way, between tiles that need not touch. */
typedef struct gvg_sketch_link {
    int from, to;
} gvg_sketch_link;

/* Borrows its arrays. Tile number (floor * height + row) * width + column is at that place. */
typedef struct gvg_sketch {
    gvg_sketch_grid grid;
    int width, height, floors; /* Each at least 1. Floor 0 is the lowest. */
    gvg_tile *tiles;
    gvg_tile stairs; /* Two tiles of these sets, one above the other, are a step apart. */
    gvg_sketch_link *links;
    int link_count;
} gvg_sketch;

static inline int gvg_sketch_area(const gvg_sketch *sketch)
{
    return sketch->width * sketch->height * sketch->floors;
}

/* The tiles that touch this one on its floor, passable or not. Returns how many. */
int gvg_sketch_neighbours(const gvg_sketch *sketch, int tile, int neighbours[6]);
/* How many tiles have any of these bits. */
int gvg_sketch_count(const gvg_sketch *sketch, gvg_tile sets);

/* ---- Metrics ---- */

#define GVG_SKETCH_THRESHOLD 0.35 /* The papers' C_s: a tile is safe if its safety exceeds it. */

/* The paths of a sketch, and room to measure them. For one thread at a time. */
typedef struct gvg_paths gvg_paths;

/* The sketch must not change while its paths are in use. NULL when out of memory. */
gvg_paths *gvg_paths_new(const gvg_sketch *sketch);
void gvg_paths_free(gvg_paths *paths);

typedef struct gvg_measure {
    double amount;  /* f_s, f_a or f_e */
    double balance; /* b_s, b_a or b_e */
} gvg_measure;

/* How surely the targets belong to some reference. Time: the area. */
gvg_measure gvg_paths_safety(gvg_paths *paths, gvg_tile references, gvg_tile targets);
/* The share of the map that is safe for some reference. Time: the area. */
gvg_measure gvg_paths_area(gvg_paths *paths, gvg_tile references, double threshold);
/* The share that a flood fill covers between references. Time: the area, for each reference. */
gvg_measure gvg_paths_exploration(gvg_paths *paths, gvg_tile references);

/* Where references times area exceed this, fills start from evenly spaced references only. */
enum { GVG_SKETCH_EXACT_WORK = 1 << 25 };

/* The share of ordered pairs (a, b), of different tiles of `from` and `to`, with no path from a to
 * b; 0 without pairs. With GVG_TILE_SETS twice, this is the distance from feasibility. */
double gvg_paths_disconnection(gvg_paths *paths, gvg_tile from, gvg_tile to);

/* ---- Tile by tile, for overlays. Each array has gvg_sketch_area items. ---- */

/* owners[t] is the tile number of the one nearest reference, or -1; safety[t] is t's safety for it.
 */
void gvg_paths_owners(gvg_paths *paths, gvg_tile references, int *owners, double *safety);
/* Steps from tile number `from`, or -1 where no path leads. */
void gvg_paths_distances(gvg_paths *paths, int from, int *distances);
/* The share of the flood fills between references that cover each tile. */
void gvg_paths_explored(gvg_paths *paths, gvg_tile references, double *shares);

/* ---- Objectives: weighted sums of metrics ---- */

typedef enum gvg_formula { GVG_F_S, GVG_B_S, GVG_F_A, GVG_B_A, GVG_F_E, GVG_B_E } gvg_formula;

enum { GVG_FORMULA_COUNT = 6, GVG_MAX_TERMS = 32 };

const char *gvg_formula_name(gvg_formula formula); /* "f_s" */

typedef struct gvg_term {
    gvg_formula formula;
    double weight;
    gvg_tile references;
    gvg_tile targets; /* For f_s and b_s. */
} gvg_term;

typedef struct gvg_objective {
    double threshold;
    int count;
    gvg_term terms[GVG_MAX_TERMS];
} gvg_objective;

/* The weighted sum. `values`, unless NULL, gets each term's value before its weight. */
double gvg_paths_score(gvg_paths *paths, const gvg_objective *objective, double *values);

/* ---- The sets of a VGDL level ---- */

#define GVG_SET_AVATAR GVG_TILE('A')
#define GVG_SET_COLLECTIBLE GVG_TILE('C')
#define GVG_SET_GOAL GVG_TILE('G')
#define GVG_SET_HARMFUL GVG_TILE('H')
#define GVG_SET_OTHER GVG_TILE('O')

/* The paper's dungeon objective in these terms: prizes lie near the avatar or a guard, dangers keep
 * apart, and the goals take finding. */
#define GVG_LEVEL_OBJECTIVE                                                                        \
    "f_s(A|H,C|G) + b_s(A|H,C|G) + f_a(A|G|H) + b_a(A|G|H) + f_e(A|G) + b_e(A|G)"

/* The same, ready to score. Its terms are in the order of gvg_formula. */
gvg_objective gvg_level_objective(void);

/* The sets that a sprite of this type puts its cell in, or GVG_TILE_WALL if it blocks for good. */
gvg_tile gvg_sketch_sets_of(const gvg_profile_info *profile);

/* A level as a sketch, with teleports as links. Release it with free(). NULL when out of memory. */
gvg_sketch *gvg_sketch_of_level(const gvg_host *host, const gvg_level *level);

#ifdef __cplusplus
}
#endif

#endif
