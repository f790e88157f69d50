/* How fast sketches are measured and evolved, in CPU time on one thread:
 *
 *     make build/tests/bench/sketch_speed && build/tests/bench/sketch_speed */
#include "framework/sketch/evolve.h"

#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { TILES_PER_SIZE = 4000000, MOST_SKETCHES = 1000, RUNS = 10 };

static double cpu_seconds(void)
{
    return (double)clock() / CLOCKS_PER_SEC;
}

static void require(bool condition, const vgdl_error *err)
{
    if (!condition) {
        fprintf(stderr, "sketch_speed: %s\n", err->message);
        exit(1);
    }
}

static gvg_sketch *plan_for(const gvg_sketch_preset *preset, int side, gvg_sketch_plan *plan)
{
    vgdl_error err;
    gvg_sketch *blank = gvg_sketch_new(GVG_SKETCH_SQUARE, side, side, 1, &err);
    require(blank, &err);
    *plan = (gvg_sketch_plan){*blank};
    require(gvg_quotas_parse(preset->tiles, plan, &err) &&
                gvg_objective_parse(preset->objective, &plan->objective, &err),
            &err);
    return blank;
}

/* Over many different random sketches, so that the processor cannot learn one. */
static double seconds_per_score(const gvg_sketch_preset *preset, int side)
{
    vgdl_error err;
    gvg_sketch_plan plan;
    gvg_sketch *blank = plan_for(preset, side, &plan);
    int scores = TILES_PER_SIZE / (side * side);
    gvg_evolution evolution = {scores < MOST_SKETCHES ? scores : MOST_SKETCHES, 0, -1, 1};
    gvg_evolved evolved = {0};
    gvg_tile *tiles = NULL;
    require(gvg_sketch_evolve(&plan, &evolution, &evolved, &tiles, &err), &err);

    double start = cpu_seconds();
    for (int i = 0; i < scores; i++) {
        gvg_sketch sketch =
            gvg_sketch_of_genome(&plan, tiles + (size_t)(i % evolution.population) * side * side);
        gvg_sketch_score score;
        require(gvg_sketch_evaluate(&sketch, &plan.objective, &score, &err), &err);
    }
    double seconds = (cpu_seconds() - start) / scores;
    free(tiles);
    gvg_evolved_clear(&evolved);
    gvg_sketch_free(blank);
    return seconds;
}

static double seconds_per_run(const gvg_sketch_preset *preset)
{
    vgdl_error err;
    gvg_sketch_plan plan;
    gvg_sketch *blank = plan_for(preset, 8, &plan);
    double start = cpu_seconds();
    for (uint64_t seed = 1; seed <= RUNS; seed++) {
        gvg_evolved evolved = {0};
        require(
            gvg_sketch_evolve(&plan, &(gvg_evolution){100, 100, -1, seed}, &evolved, NULL, &err),
            &err);
        gvg_evolved_clear(&evolved);
    }
    gvg_sketch_free(blank);
    return (cpu_seconds() - start) / RUNS;
}

int main(void)
{
    for (const gvg_sketch_preset *preset = gvg_sketch_presets; preset->name; preset++) {
        printf("%-8s  8x8: %.1f us a score, %.3f s a run\n", preset->name,
               1e6 * seconds_per_score(preset, 8), seconds_per_run(preset));
    }
    for (int side = 8; side <= 512; side *= 4) {
        double seconds = seconds_per_score(&gvg_sketch_presets[0], side);
        printf("strategy %3dx%-3d %9.1f us a score, %.0f ns a tile\n", side, side, 1e6 * seconds,
               1e9 * seconds / side / side);
    }
    return 0;
}
