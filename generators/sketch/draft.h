/* The first two stages: a rough sketch evolved on the metrics, then turned into sprites. */
#ifndef SKETCH_DRAFT_H
#define SKETCH_DRAFT_H

#include "gvg_furnish.h"

typedef struct draft_options {
    int scale;       /* Cells along a tile's side. */
    int generations; /* Of the sketch's evolution. */
    double danger;   /* As for gvg_furnishing_init. */
} draft_options;

/* Overwrites the grid. False when out of memory. */
bool draft_level(const gvg_palette *palette, draft_options options, gvg_grid *grid,
                 gvg_random *random);

#endif
