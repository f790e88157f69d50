/* Sets of a level's cells. Everything outside the level is one more cell, which borders on all the
 * outermost ones. */
#ifndef GVG_AGENTS_PROOF_CELLS_H
#define GVG_AGENTS_PROOF_CELLS_H

#include <stdbool.h>
#include <stdint.h>

typedef struct gvg_grid_shape {
    int width, height;
    int outside; /* The number of that cell, and of the cells before it. */
    int words;   /* In a set. */
} gvg_grid_shape;

typedef uint64_t *gvg_cells;

gvg_grid_shape gvg_shape_of(int width, int height);
/* Ways are numbered so that `way ^ 2` is the opposite. `cell` is inside the level. */
int gvg_cell_beside(const gvg_grid_shape *shape, int cell, int way);
bool gvg_cell_is_outermost(const gvg_grid_shape *shape, int cell);

static inline bool gvg_cells_has(const uint64_t *set, int cell)
{
    return set[cell / 64] >> (cell % 64) & 1;
}

static inline void gvg_cells_put(gvg_cells set, int cell)
{
    set[cell / 64] |= (uint64_t)1 << (cell % 64);
}

/* The first member from `cell` on, or -1. */
int gvg_cells_next(const gvg_grid_shape *shape, const uint64_t *set, int cell);
void gvg_cells_clear(const gvg_grid_shape *shape, gvg_cells set);
/* These two return whether the set has grown. */
bool gvg_cells_fill(const gvg_grid_shape *shape, gvg_cells set);
bool gvg_cells_add(const gvg_grid_shape *shape, gvg_cells set, const uint64_t *more);
/* Returns whether they have any in common. `common` may be either of the others. */
bool gvg_cells_meet(const gvg_grid_shape *shape, gvg_cells common, const uint64_t *a,
                    const uint64_t *b);
/* Sets `grown` to the other set and the four neighbours of each of its cells. */
void gvg_cells_grow(const gvg_grid_shape *shape, gvg_cells grown, const uint64_t *set);

#endif
