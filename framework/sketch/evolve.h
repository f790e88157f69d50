/* Whole runs of sketch evolution, once or repeated, with their progress curves. */
#ifndef GVG_FRAMEWORK_SKETCH_EVOLVE_H
#define GVG_FRAMEWORK_SKETCH_EVOLVE_H

#include "framework/sketch/sketch.h"
#include "generators/sdk/gvg_sketch_evolve.h"

/* Sets the plan's quotas from text such as "B=2,R=4-10". Errors read "column 7: ". */
bool gvg_quotas_parse(const char *text, gvg_sketch_plan *plan, vgdl_error *err);
/* Sets them to the number of each letter in the plan's sketch. */
void gvg_quotas_keep(gvg_sketch_plan *plan);
/* For each tile, whether it works only where it is, and so should be locked: stairs and the ends of
 * links. The caller frees the array. */
bool *gvg_sketch_anchors(const gvg_sketch *sketch, vgdl_error *err);

typedef struct gvg_evolution {
    int population, generations;
    double mutation; /* The chance that a crossed child mutates; below 0 leaves the operators'. */
    uint64_t seed;
    gvg_pool *pool;
} gvg_evolution;

/* A quantity over runs. Starts as {0}. */
typedef struct gvg_spread {
    int count;
    double mean, squares, most;
} gvg_spread;

void gvg_spread_add(gvg_spread *spread, double value);
double gvg_spread_deviation(const gvg_spread *spread); /* Of the sample; 0 for one run. */

/* The curves' columns. Each term of the objective follows, as the best feasible sketch has it. */
enum {
    GVG_CURVE_FEASIBLE_COUNT,
    GVG_CURVE_FEASIBLE_BEST,
    GVG_CURVE_FEASIBLE_MEAN,
    GVG_CURVE_INFEASIBLE_COUNT,
    GVG_CURVE_INFEASIBLE_BEST,
    GVG_CURVE_INFEASIBLE_MEAN,
    GVG_CURVE_TERMS,
};

/* Something measured on a run's result. */
typedef struct gvg_sketch_figure {
    const char *name; /* Static: the JSON key. */
    gvg_spread spread;
} gvg_sketch_figure;

enum { GVG_MAX_SKETCH_FIGURES = 16 };

/* Starts as {0}. Of several runs it holds the best one's sketches, and statistics over all. */
typedef struct gvg_evolved {
    gvg_sketch *best;
    gvg_fitness fitness;
    gvg_sketch *first; /* What a second stage started from, or NULL. */
    gvg_objective objective;
    int runs, feasible_runs;
    int generations;    /* The curves have one row more, for the first population. */
    gvg_spread *curves; /* Read them with gvg_evolved_curve. */
    int figure_count;
    gvg_sketch_figure figures[GVG_MAX_SKETCH_FIGURES];
} gvg_evolved;

void gvg_evolved_clear(gvg_evolved *evolved);
/* Its count is 0 where no run had such a population. */
const gvg_spread *gvg_evolved_curve(const gvg_evolved *evolved, int generation, int column);
/* Adds one run's value of a figure. NaN means that it has none. */
void gvg_evolved_note(gvg_evolved *evolved, const char *name, double value);

/* One run, into a cleared result. Unless `last` is NULL it gets the tiles of the last generation,
 * end to end, which the caller frees. */
bool gvg_sketch_evolve(const gvg_sketch_plan *plan, const gvg_evolution *evolution,
                       gvg_evolved *result, gvg_tile **last, vgdl_error *err);

typedef bool gvg_sketch_run(const void *context, const gvg_evolution *evolution,
                            gvg_evolved *result, vgdl_error *err);

/* Makes `runs` runs with seeds that count up from the evolution's, in parallel, and merges them. */
bool gvg_sketch_repeat(gvg_sketch_run *run, const void *context, const gvg_evolution *evolution,
                       int runs, gvg_evolved *result, vgdl_error *err);

#endif
