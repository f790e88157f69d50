/* Layouts: where a level's walls are, before any game is thought of. The dungeon methods follow
 * chapter 3 of Shaker, Togelius and Nelson, "Procedural Content Generation in Games".
 *
 * Each method overwrites the layout. It leaves a closed border and, if the layout is at least 3 by
 * 3, one connected open region. A layout carries its own scratch memory: nothing else allocates. */
#ifndef GVG_LAYOUT_H
#define GVG_LAYOUT_H

#include "gvg_kit.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Cell number y * width + x is at (x, y). */
typedef struct gvg_layout {
    int width, height;
    bool *walls;
    int *scratch;
} gvg_layout;

typedef struct gvg_box {
    int x, y, width, height;
} gvg_box;

/* Starts with no walls. False when out of memory. */
bool gvg_layout_init(gvg_layout *layout, gvg_xy size);
void gvg_layout_free(gvg_layout *layout);

/* ---- Drawing and measuring ---- */

bool gvg_layout_wall(const gvg_layout *layout, int x, int y); /* True outside. */
void gvg_layout_fill(gvg_layout *layout, gvg_box box, bool wall);
/* Opens the part of a box that lies inside the border. Returns how many walls went. */
int gvg_layout_dig(gvg_layout *layout, gvg_box box);
int gvg_layout_open_cells(const gvg_layout *layout);
/* Copies the left half onto the right, and the top half onto the bottom. */
void gvg_layout_mirror(gvg_layout *layout, bool left_right, bool top_bottom);
/* Digs the shortest tunnels that make all open cells one region. */
void gvg_layout_join(gvg_layout *layout);
/* Widens the open region until it has so many cells, or fills the border. */
void gvg_layout_widen(gvg_layout *layout, int open_cells);
/* Whether a wall here would surely part nothing: its open neighbours meet around it. */
bool gvg_layout_can_close(const gvg_layout *layout, int x, int y);
/* Steps from cell number `from` to each cell, or -1. Returns the number of the farthest. */
int gvg_layout_distances(gvg_layout *layout, int from, int *distances);

/* ---- Methods ---- */

/* Splits the area until no part is twice `least_share` of a side, puts a room in each part, and
 * joins the halves of each split. The book's share is 0.25. */
void gvg_layout_bsp(gvg_layout *layout, double least_share, gvg_random *random);

typedef struct gvg_digger {
    bool looks_ahead; /* Adds only rooms and corridors that touch no others. */
    double open;      /* The share of the area to dig. One that looks ahead may stop short. */
    double step;      /* Blind: the chances of a turn and of a room grow by this with each cell. */
    int shortest, longest; /* Sides of rooms, and lengths of corridors. The book has 3 and 7. */
} gvg_digger;

void gvg_layout_digger(gvg_layout *layout, const gvg_digger *digger, gvg_random *random);

typedef struct gvg_cave {
    double rock;   /* The share of cells that start as rock. The book has 0.5. */
    int steps;     /* Of the automaton. */
    int threshold; /* A cell becomes rock if so many of the nine around and at it are; 5. */
} gvg_cave;

void gvg_layout_cave(gvg_layout *layout, const gvg_cave *cave, gvg_random *random);

/* Corridors one cell wide. Each dead end is opened into a loop with probability `loops`. */
void gvg_layout_maze(gvg_layout *layout, double loops, gvg_random *random);

#ifdef __cplusplus
}
#endif

#endif
