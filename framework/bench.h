/* The rollout benchmark: what planning agents do, through the calls that they use. */
#ifndef GVG_BENCH_H
#define GVG_BENCH_H

#include "vgdl/vgdl.h"

typedef struct gvg_bench {
    int64_t ticks;  /* In rollouts. */
    double seconds; /* Of this thread's CPU time, copies included. */
} gvg_bench;

/* From a root state, 20 rollouts of 10 random actions on a copy; then the root takes one random
 * step, and starts again when it ends or has taken 50. False when out of memory. */
bool gvg_bench_run(const vgdl_level *level, double seconds, uint64_t seed, gvg_bench *result);

#endif
