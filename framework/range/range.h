/* Expressive range: what kinds of level a generator makes, from many samples of it. */
#ifndef GVG_FRAMEWORK_RANGE_H
#define GVG_FRAMEWORK_RANGE_H

#include "framework/check/check.h"
#include "framework/host/host.h"
#include "framework/range/metrics.h"
#include "judging/report/table.h"

typedef struct gvg_range_source {
    const char *name;
    const gvg_entrant *entrant;
    const char *const *settings; /* "KEY=VALUE" */
    int setting_count;
} gvg_range_source;

typedef struct gvg_range_request {
    const vgdl_game *game;
    const gvg_range_source *sources;
    int source_count;
    int count;            /* Samples of each. */
    gvg_host_options run; /* Sample i has its seed plus i, one thread and its source's settings. */
    int64_t check_budget; /* The solver's ticks; 0 is its default. */
    gvg_pool *pool;
    /* May be NULL. Never called by two threads at once. */
    void (*progress)(int done, int total);
} gvg_range_request;

typedef struct gvg_sample {
    int64_t seed;
    gvg_run_status status;
    char *reason;  /* If it is not ok. */
    vgdl_map *map; /* If it is ok, as are the rest. */
    gvg_imprint *imprint;
    gvg_answer winnable, playable;
    double values[GVG_TRAIT_COUNT]; /* NAN where there is none. */
} gvg_sample;

/* Of the samples that have the trait; NAN without any. */
typedef struct gvg_spread {
    int count;
    double mean, deviation, least, most;
} gvg_spread;

typedef struct gvg_repertoire {
    const char *name;
    gvg_sample *samples;
    const gvg_sample *first_failure; /* Or NULL. */
    int made, distinct, winnable, playable;
    double diversity; /* The mean gvg_imprint_distance; NAN with fewer than two levels. */
    gvg_spread spreads[GVG_TRAIT_COUNT];
} gvg_repertoire;

typedef struct gvg_range {
    const vgdl_game *game;
    int64_t seed;
    int count;
    int repertoire_count;
    gvg_repertoire repertoires[]; /* As the sources. */
} gvg_range;

/* Borrows the game and the sources' names. A generator's failure is a sample's status, unless it
 * refuses its settings, which fails the whole. */
gvg_range *gvg_range_sample(const gvg_range_request *request, vgdl_error *err);
void gvg_range_free(gvg_range *range); /* Accepts NULL. */

/* ---- Output ---- */

typedef struct gvg_range_plot {
    gvg_trait x, y;
} gvg_range_plot;

/* Each fills a table or CSV that starts as {0}. The CSV has a row for every sample. */
void gvg_range_summary(const gvg_range *range, gvg_table *table);
void gvg_range_spreads(const gvg_range *range, gvg_table *table);
void gvg_range_csv(const gvg_range *range, gvg_csv *csv);
json_t *gvg_range_json(const gvg_range *range); /* NULL when out of memory. */

/* Writes the self-contained page. */
bool gvg_range_save_page(const gvg_range *range, const gvg_range_plot *plots, int plot_count,
                         const char *path, vgdl_error *err);

#endif
