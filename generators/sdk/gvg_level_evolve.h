/* Evolving VGDL levels with FI-2pop: all of a search-based generator but its operators and its
 * judgement. It crosses levels at one point, keeps exactly one avatar in each, never judges a level
 * twice, confirms the leader on fresh seeds, submits the best as it goes, and reports progress. */
#ifndef GVG_LEVEL_EVOLVE_H
#define GVG_LEVEL_EVOLVE_H

#include "gvg_fi2pop.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Called from several threads, each with the host that it must use. */
typedef gvg_fitness gvg_level_judge(const void *context, const gvg_host *host,
                                    const gvg_level *level, uint64_t seed);

typedef struct gvg_level_plan {
    gvg_xy size;
    const void *context;
    /* Fills an empty grid for the first generation. Number 0 is submitted before any is judged. */
    void (*create)(const void *context, gvg_grid *grid, int index, gvg_random *random);
    void (*mutate)(const void *context, gvg_grid *grid, gvg_random *random);
    gvg_level_judge *judge;   /* For every new level. */
    gvg_level_judge *confirm; /* For a feasible leader, with fresh seeds. */
    int confirmations;        /* It must stay feasible so many times, or it is infeasible. */
    int patience; /* Start afresh after so many generations without a confirmed level; 0 never. */
    int generations; /* 0 goes on until the time or the budget is spent. */
    /* The run sets `seed`, `remember` and `parallel`, and lowers the population for huge levels. */
    gvg_fi2pop_options breeding;
} gvg_level_plan;

/* Returns as `generate` should. */
int32_t gvg_evolve_levels(const gvg_host *host, const gvg_request *request,
                          const gvg_level_plan *plan);

#ifdef __cplusplus
}
#endif

#endif
