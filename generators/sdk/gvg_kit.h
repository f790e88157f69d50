/* The kit: parts that the bundled generators are made of, for any entry to link (libgvgkit.a).
 * This header has chance, grids, sizes and the paper's constructive method. gvg_layout.h draws
 * walls and gvg_furnish.h fills them. Nothing here keeps state, so threads may share it all. */
#ifndef GVG_KIT_H
#define GVG_KIT_H

#include "gvg_generator.h"

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Chance ---- */

/* SplitMix64, the same on every machine: `gvg_random random = {request->seed};` */
typedef struct gvg_random {
    uint64_t state;
} gvg_random;

uint64_t gvg_random_next(gvg_random *random);
uint32_t gvg_random_below(gvg_random *random, uint32_t bound);   /* From 0 to bound - 1. */
int gvg_random_between(gvg_random *random, int least, int most); /* Both included. */
double gvg_random_unit(gvg_random *random);                      /* From 0 up to, but not, 1. */
bool gvg_random_chance(gvg_random *random, double probability);
void gvg_random_shuffle(gvg_random *random, int *items, int count);
/* The seed of stream number `index` under `seed`, so that parallel work needs no shared state. */
uint64_t gvg_random_derive(uint64_t seed, uint64_t index);

/* ---- Looking things up ---- */

bool gvg_types_hold(gvg_types types, int32_t type);
/* The first link with this subject and verb, and with this object unless that is GVG_NO_TYPE. */
const gvg_link_info *gvg_find_link(const gvg_analysis_info *analysis, int32_t subject, int32_t verb,
                                   int32_t object);
/* Whether a termination counts a form of the avatar, and so asks for no other sprite. */
bool gvg_counts_avatar(const gvg_analysis_info *analysis, const gvg_need_info *need);

/* ---- Grids: a level that can be edited ---- */

/* `cells` is as host->level_new takes it: `depth` types a cell, padded with GVG_NO_TYPE. It may be
 * your own memory, such as a genome. Cells outside the grid are empty and cannot be changed. */
typedef struct gvg_grid {
    int32_t width, height, depth;
    int32_t *cells;
} gvg_grid;

/* An empty grid, deep enough for any character of the game on ground. False when out of memory. */
bool gvg_grid_init(gvg_grid *grid, const gvg_game_info *game, gvg_xy size);
void gvg_grid_free(gvg_grid *grid);

gvg_types gvg_grid_cell(const gvg_grid *grid, int x, int y);
void gvg_grid_clear(gvg_grid *grid, int x, int y);
/* Puts a sprite on top of a cell. False if the cell is full. */
bool gvg_grid_add(gvg_grid *grid, int x, int y, int32_t type);
/* Replaces a cell by these sprites, on the ground that suits them unless they bring their own.
 * No sprites leave bare ground. */
void gvg_grid_put(gvg_grid *grid, const gvg_analysis_info *analysis, int x, int y, gvg_types types);
/* Exchanges the sprites of two cells. */
void gvg_grid_swap(gvg_grid *grid, gvg_xy a, gvg_xy b);
/* How many sprites of these types the whole grid holds. */
int gvg_grid_count(const gvg_grid *grid, gvg_types types);

/* The caller frees the level with host->level_free. NULL as for host->level_new. */
gvg_level *gvg_grid_level(const gvg_host *host, const gvg_grid *grid);
bool gvg_grid_submit(const gvg_host *host, const gvg_grid *grid);

/* ---- Sizes ---- */

/* What a level must have room for: `cells` free cells inside a border that is 0 or 1 thick. */
typedef struct gvg_room_needed {
    int cells, border;
} gvg_room_needed;

/* Changes `size` as little as will suit the request and leave room. False if nothing does. */
bool gvg_fit_size(const gvg_request *request, gvg_room_needed needed, gvg_xy *size);
/* Refuses the request, naming the smallest size that fits. Returns as host->refuse does. */
int32_t gvg_refuse_size(const gvg_host *host, const gvg_request *request, gvg_room_needed needed);

/* ---- The constructive method of Khalifa et al. ---- */

typedef struct gvg_construct_options {
    double cover;  /* The share of cells to fill, before the game's own sprites lower it. */
    double margin; /* Added to the cover and to each category's share, */
    double jitter; /* which then vary by up to this fraction either way. */
    double turn;   /* The chance, at each cell, that a wall picks its directions anew. */
    int shortest_wall, longest_wall; /* Cells that a wall grows by. */
} gvg_construct_options;

gvg_construct_options gvg_construct_defaults(void); /* The paper's. */

/* The paper's level size: each side is the number of listed types times a draw from `least` to
 * `most`, kept from `shortest` to `longest`. */
gvg_xy gvg_proportional_size(const gvg_game_info *game, const gvg_analysis_info *analysis,
                             double least, double most, int shortest, int longest,
                             gvg_random *random);
/* The room that gvg_construct needs. There is a border if the game has a solid type. */
gvg_room_needed gvg_construct_room(const gvg_game_info *game, const gvg_analysis_info *analysis);

/* Overwrites the grid with walls, an avatar, harmful, collectible and other sprites, and goals.
 * False if the game has no avatar, the grid has too little room, or memory runs out. */
bool gvg_construct(const gvg_game_info *game, const gvg_analysis_info *analysis,
                   const gvg_construct_options *options, gvg_random *random, gvg_grid *grid);

#ifdef __cplusplus
}
#endif

#endif
