/* Evolving map sketches with FI-2pop. A genome is a sketch's array of tiles.
 *
 *     gvg_fi2pop *run = gvg_sketch_evolution(&plan, gvg_sketch_options(&plan));
 */
#ifndef GVG_SKETCH_EVOLVE_H
#define GVG_SKETCH_EVOLVE_H

#include "gvg_fi2pop.h"
#include "gvg_sketch.h"

#ifdef __cplusplus
extern "C" {
#endif

/* How many tiles of one set a sketch must have. */
typedef struct gvg_quota {
    gvg_tile set;
    int least, most;
} gvg_quota;

typedef enum gvg_operators {
    /* "Evaluating Game Levels": two-point crossover; one child in a hundred has 5 to 20% of its
     * tiles swapped with a neighbour or turned between wall and empty; quotas are repaired. */
    GVG_OPERATORS_GENERIC,
    /* "Map Sketches for Strategy Games": also single parents; 2 to 6 tiles may change; no repair,
     * so a missed quota is infeasible. The first quota is of bases, the others of resources. */
    GVG_OPERATORS_STRATEGY,
    /* No crossover; every child has 2 to 6 tiles changed as by the generic operators. */
    GVG_OPERATORS_MUTATION,
} gvg_operators;

typedef enum gvg_origin {
    GVG_ORIGIN_RANDOM, /* Up to 40% of the free tiles become walls; quotas are filled at random. */
    GVG_ORIGIN_SKETCH, /* The sketch with its quotas filled, and mutations of that. */
    GVG_ORIGIN_SEEDS,  /* `seeds`, in turn. */
} gvg_origin;

enum { GVG_MAX_QUOTAS = 26 };

typedef struct gvg_sketch_plan {
    gvg_sketch sketch;  /* The shape, and the tiles that do not change. */
    const bool *locked; /* Those tiles, or NULL. Open air and void never change either. */
    bool fixed_walls;   /* Mutation only moves special tiles over empty ones. */
    gvg_objective objective;
    int quota_count;
    gvg_quota quotas[GVG_MAX_QUOTAS];
    gvg_operators operators;
    gvg_origin origin;
    const gvg_tile *seeds; /* `seed_count` arrays of tiles, end to end. */
    int seed_count;
    /* Unless NULL, this judges each sketch that is connected and meets its quotas, in place of the
     * objective. An infeasible value from 0 to 1 ranks it above the disconnected ones. */
    gvg_fitness (*judge)(void *context, const gvg_sketch *sketch, uint64_t seed);
    void *judge_context;
} gvg_sketch_plan;

/* The rates that go with the plan's operators. Set the seed and whatever else should differ. */
gvg_fi2pop_options gvg_sketch_options(const gvg_sketch_plan *plan);

/* Borrows the plan and all that it points to. NULL as for gvg_fi2pop_new. */
gvg_fi2pop *gvg_sketch_evolution(const gvg_sketch_plan *plan, gvg_fi2pop_options options);

/* The plan's sketch with a genome's tiles, which must not be changed through it. */
gvg_sketch gvg_sketch_of_genome(const gvg_sketch_plan *plan, const void *genome);

#ifdef __cplusplus
}
#endif

#endif
