#include "framework/host/series.h"

#include "vgdl/util/buffer.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static bool is_repeat(const gvg_series *series, const char *level)
{
    for (size_t i = 0; i < series->count; i++) {
        if (strcmp(series->levels[i], level) == 0) {
            return true;
        }
    }
    return false;
}

static bool remember(gvg_series *series, gvg_run *run, vgdl_error *err)
{
    char *level = strdup(run->level);
    if (!level ||
        !vgdl_grow(&series->levels, &series->capacity, series->count + 1, sizeof *series->levels)) {
        free(level);
        gvg_run_free(run);
        return vgdl_fail_memory(err);
    }
    series->levels[series->count++] = level;
    return true;
}

static void give_up(gvg_run *run)
{
    free(run->level);
    vgdl_map_free(run->map);
    run->level = NULL;
    run->map = NULL;
    run->status = GVG_RUN_FAILED;
    snprintf(run->reason, sizeof run->reason,
             "%d seeds in a row gave levels that were made already", GVG_SERIES_TRIES);
}

bool gvg_series_next(gvg_series *series, gvg_run *run, uint64_t *seed, vgdl_error *err)
{
    for (int try = 1;; try++) {
        gvg_host_options options = series->options;
        *seed = options.seed += series->runs++;
        if (!gvg_host_run(series->entrant, series->game, &options, run, err)) {
            return false;
        }
        if (!run->level || !is_repeat(series, run->level)) {
            return !run->level || remember(series, run, err);
        }
        if (try == GVG_SERIES_TRIES) {
            give_up(run);
            return true;
        }
        gvg_run_free(run);
    }
}

void gvg_series_free(gvg_series *series)
{
    for (size_t i = 0; i < series->count; i++) {
        free(series->levels[i]);
    }
    free(series->levels);
}
