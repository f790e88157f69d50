/* Suggestions: short, separate runs from the designer's sketch. Runs differ in length, so some
 * suggestions stay close to it and others go far. */
#include "framework/sketch/evolve.h"
#include "vgdl/util/random.h"

#include <stdlib.h>
#include <string.h>

enum {
    POPULATION = 12,
    SPARE_RUNS = 3, /* For those that end in a sketch already seen. */
    LONGEST_RUN = 150,
    TILE_VISITS = 40000000, /* By the floods of all runs together. */
};

typedef struct candidate {
    gvg_sketch *sketch; /* NULL if the run found nothing new. */
    gvg_fitness fitness;
    bool failed;
} candidate;

typedef struct workshop {
    gvg_sketch_plan plan;
    uint64_t seed;
    double change_cost;
    int run_count, generations;
    candidate candidates[GVG_MAX_SUGGESTIONS + SPARE_RUNS];
} workshop;

static bool same_tiles(const gvg_sketch *a, const gvg_sketch *b)
{
    return memcmp(a->tiles, b->tiles, (size_t)gvg_sketch_area(a) * sizeof(gvg_tile)) == 0;
}

static gvg_fitness judge_with_cost(void *context, const gvg_sketch *sketch, uint64_t seed)
{
    (void)seed;
    const workshop *work = context;
    gvg_paths *paths = gvg_paths_new(sketch);
    if (!paths) {
        return (gvg_fitness){0};
    }
    double value = gvg_paths_score(paths, &work->plan.objective, NULL);
    gvg_paths_free(paths);
    for (int tile = 0; tile < gvg_sketch_area(sketch); tile++) {
        value -= sketch->tiles[tile] != work->plan.sketch.tiles[tile] ? work->change_cost : 0;
    }
    return (gvg_fitness){.feasible = true, .value = value};
}

static void evolve_candidate(void *context, int index)
{
    workshop *work = context;
    candidate *made = &work->candidates[index];
    gvg_fi2pop_options options = gvg_sketch_options(&work->plan);
    options.seed = vgdl_random_derive(work->seed, (uint64_t)index);
    options.population = POPULATION;
    gvg_fi2pop *run = gvg_sketch_evolution(&work->plan, options);
    made->failed = !run;
    int generations = work->generations * (index + 1) / work->run_count;
    for (int i = 0; !made->failed && i <= generations; i++) {
        made->failed = !gvg_fi2pop_step(run);
    }
    for (int rank = 0; !made->failed && !made->sketch && rank < POPULATION; rank++) {
        gvg_sketch found = gvg_sketch_of_genome(&work->plan, gvg_fi2pop_genome(run, rank));
        if (!same_tiles(&found, &work->plan.sketch)) {
            made->sketch = gvg_sketch_clone(&found, NULL);
            made->fitness = gvg_fi2pop_fitness(run, rank);
            made->failed = !made->sketch;
        }
    }
    gvg_fi2pop_free(run);
}

/* About how many floods of the whole map one evaluation takes. */
static int64_t count_floods(const gvg_sketch_plan *plan)
{
    int64_t floods = 4;
    for (int i = 0; i < plan->objective.count; i++) {
        const gvg_term *term = &plan->objective.terms[i];
        bool explores = term->formula == GVG_F_E || term->formula == GVG_B_E;
        floods += explores ? gvg_sketch_count(&plan->sketch, term->references) : 2;
    }
    return floods;
}

static int by_fitness(const void *left, const void *right)
{
    const gvg_fitness *a = &((const candidate *)left)->fitness;
    const gvg_fitness *b = &((const candidate *)right)->fitness;
    return a->feasible != b->feasible ? b->feasible - a->feasible
                                      : (a->value < b->value) - (a->value > b->value);
}

/* Hands over the best different candidates, and frees the rest. */
static int choose(workshop *work, int wanted, gvg_sketch **suggestions)
{
    qsort(work->candidates, (size_t)work->run_count, sizeof(candidate), by_fitness);
    int count = 0;
    for (int i = 0; i < work->run_count; i++) {
        candidate *next = &work->candidates[i];
        bool keep = next->sketch && count < wanted &&
                    next->fitness.feasible == work->candidates[0].fitness.feasible;
        for (int j = 0; keep && j < count; j++) {
            keep = !same_tiles(next->sketch, suggestions[j]);
        }
        if (keep) {
            suggestions[count++] = next->sketch;
        } else {
            gvg_sketch_free(next->sketch);
        }
    }
    return count;
}

int gvg_sketch_suggest(const gvg_suggestion_request *request,
                       gvg_sketch *suggestions[GVG_MAX_SUGGESTIONS], vgdl_error *err)
{
    int wanted = request->count < GVG_MAX_SUGGESTIONS ? request->count : GVG_MAX_SUGGESTIONS;
    if (wanted < 1) {
        return 0;
    }
    bool *locked = gvg_sketch_anchors(request->sketch, err);
    if (!locked) {
        return -1;
    }
    for (int tile = 0; request->locked && tile < gvg_sketch_area(request->sketch); tile++) {
        locked[tile] |= request->locked[tile];
    }
    /* These operators only move special tiles, so their numbers need no quotas. */
    workshop work = {.plan = {*request->sketch, locked, request->fixed_walls,
                              .objective = *request->objective, .operators = GVG_OPERATORS_MUTATION,
                              .origin = GVG_ORIGIN_SKETCH},
                     .seed = request->seed,
                     .run_count = wanted + SPARE_RUNS};
    if (request->change_cost > 0) {
        work.change_cost = request->change_cost;
        work.plan.judge = judge_with_cost;
        work.plan.judge_context = &work;
    }
    int64_t per_generation = count_floods(&work.plan) * gvg_sketch_area(request->sketch) *
                             POPULATION * (work.run_count + 1) / 2;
    int64_t affordable = TILE_VISITS / per_generation;
    work.generations = affordable < LONGEST_RUN ? (int)affordable : LONGEST_RUN;
    gvg_pool_for(request->pool, work.run_count, evolve_candidate, &work);
    free(locked);

    bool failed = false;
    for (int i = 0; i < work.run_count; i++) {
        failed |= work.candidates[i].failed;
    }
    int count = choose(&work, failed ? 0 : wanted, suggestions);
    return !failed || vgdl_fail_memory(err) ? count : -1;
}
