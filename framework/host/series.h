/* Several different levels from one entry. */
#ifndef GVG_HOST_SERIES_H
#define GVG_HOST_SERIES_H

#include "framework/host/host.h"

enum { GVG_SERIES_TRIES = 10 };

/* Starts with the first three set and the rest zero. It borrows them. */
typedef struct gvg_series {
    const gvg_entrant *entrant;
    const vgdl_game *game;
    gvg_host_options options; /* The first run takes this seed, and each later run the next. */

    uint64_t runs;
    char **levels;
    size_t count, capacity;
} gvg_series;

/* As gvg_host_run, but runs again while the level repeats an earlier one. After GVG_SERIES_TRIES
 * repeats, the run is GVG_RUN_FAILED. `seed` gets the one that gives this run. */
bool gvg_series_next(gvg_series *series, gvg_run *run, uint64_t *seed, vgdl_error *err);
void gvg_series_free(gvg_series *series);

#endif
