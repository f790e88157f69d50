#include "framework/sketch/evolve.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    MOST_TILES_ALIVE = 1 << 26,
    SMALLEST_PARALLEL_AREA = 256, /* Below this, waking threads costs more than they save. */
};

/* ---- Statistics over runs ---- */

/* Welford's method, which does not cancel when values are close. */
void gvg_spread_add(gvg_spread *spread, double value)
{
    double change = value - spread->mean;
    spread->most = spread->count == 0 ? value : fmax(spread->most, value);
    spread->count++;
    spread->mean += change / spread->count;
    spread->squares += change * (value - spread->mean);
}

static void add_run(gvg_spread *spread, const gvg_spread *one_run)
{
    if (one_run->count > 0) {
        gvg_spread_add(spread, one_run->mean);
    }
}

double gvg_spread_deviation(const gvg_spread *spread)
{
    return spread->count > 1 ? sqrt(spread->squares / (spread->count - 1)) : 0;
}

void gvg_evolved_clear(gvg_evolved *evolved)
{
    gvg_sketch_free(evolved->best);
    gvg_sketch_free(evolved->first);
    free(evolved->curves);
    *evolved = (gvg_evolved){0};
}

static size_t curve_index(const gvg_evolved *evolved, int generation, int column)
{
    return (size_t)generation * (size_t)(GVG_CURVE_TERMS + evolved->objective.count) +
           (size_t)column;
}

const gvg_spread *gvg_evolved_curve(const gvg_evolved *evolved, int generation, int column)
{
    return &evolved->curves[curve_index(evolved, generation, column)];
}

void gvg_evolved_note(gvg_evolved *evolved, const char *name, double value)
{
    gvg_sketch_figure *figure = &evolved->figures[evolved->figure_count++];
    *figure = (gvg_sketch_figure){name};
    if (!isnan(value)) {
        gvg_spread_add(&figure->spread, value);
    }
}

/* ---- One run ---- */

bool *gvg_sketch_anchors(const gvg_sketch *sketch, vgdl_error *err)
{
    int area = gvg_sketch_area(sketch);
    bool *anchors = calloc((size_t)area, sizeof *anchors);
    if (!anchors) {
        vgdl_fail_memory(err);
        return NULL;
    }
    for (int tile = 0; tile < area; tile++) {
        anchors[tile] = sketch->tiles[tile] & sketch->stairs;
    }
    for (int i = 0; i < sketch->link_count; i++) {
        anchors[sketch->links[i].from] = anchors[sketch->links[i].to] = true;
    }
    return anchors;
}

static void record_group(gvg_spread *columns, gvg_fi2pop_group group)
{
    gvg_spread_add(&columns[0], group.count);
    if (group.count > 0) {
        gvg_spread_add(&columns[1], group.best);
        gvg_spread_add(&columns[2], group.mean);
    }
}

static bool record_generation(const gvg_sketch_plan *plan, const gvg_fi2pop *run,
                              gvg_evolved *result)
{
    gvg_fi2pop_progress progress = gvg_fi2pop_report(run);
    gvg_spread *row = &result->curves[curve_index(result, progress.generation, 0)];
    record_group(row + GVG_CURVE_FEASIBLE_COUNT, progress.feasible);
    record_group(row + GVG_CURVE_INFEASIBLE_COUNT, progress.infeasible);
    if (progress.feasible.count == 0 || plan->objective.count == 0) {
        return true;
    }
    gvg_sketch best = gvg_sketch_of_genome(plan, gvg_fi2pop_genome(run, 0));
    gvg_sketch_score score;
    if (!gvg_sketch_evaluate(&best, &plan->objective, &score, NULL)) {
        return false;
    }
    for (int i = 0; i < plan->objective.count; i++) {
        gvg_spread_add(&row[GVG_CURVE_TERMS + i], score.terms[i]);
    }
    return true;
}

static gvg_tile *copy_generation(const gvg_fi2pop *run, int population, size_t area)
{
    gvg_tile *tiles = malloc((size_t)population * area * sizeof *tiles);
    for (int rank = 0; tiles && rank < population; rank++) {
        memcpy(tiles + (size_t)rank * area, gvg_fi2pop_genome(run, rank), area * sizeof *tiles);
    }
    return tiles;
}

typedef struct pooled_work {
    gvg_work *work;
    void *data;
} pooled_work;

static void work_without_host(void *context, int index)
{
    const pooled_work *pooled = context;
    pooled->work(NULL, pooled->data, index);
}

static void run_on_pool(const void *evolution, int32_t count, gvg_work *work, void *data)
{
    gvg_pool_for(((const gvg_evolution *)evolution)->pool, count, work_without_host,
                 &(pooled_work){work, data});
}

static gvg_fi2pop *start(const gvg_sketch_plan *plan, const gvg_evolution *evolution)
{
    gvg_fi2pop_options options = gvg_sketch_options(plan);
    options.seed = evolution->seed;
    options.population = evolution->population;
    options.mutation = evolution->mutation < 0 ? options.mutation : evolution->mutation;
    if (plan->judge || gvg_sketch_area(&plan->sketch) >= SMALLEST_PARALLEL_AREA) {
        options.parallel = run_on_pool;
        options.parallel_context = evolution;
    }
    return gvg_sketch_evolution(plan, options);
}

static bool check_plan(const gvg_sketch_plan *plan, int population, vgdl_error *err)
{
    int area = gvg_sketch_area(&plan->sketch);
    int room = area - gvg_sketch_count(&plan->sketch, GVG_TILE_AIR | GVG_TILE_VOID);
    int needed = 0;
    for (int i = 0; i < plan->quota_count; i++) {
        needed += plan->quotas[i].least;
    }
    if (needed > room) {
        return vgdl_fail(err, "%d special tiles do not fit in a sketch of %d", needed, room);
    }
    if ((int64_t)area * population > MOST_TILES_ALIVE) {
        return vgdl_fail(err, "a population of %d is too large for %d tiles: the most is %d",
                         population, area, MOST_TILES_ALIVE / area);
    }
    return true;
}

bool gvg_sketch_evolve(const gvg_sketch_plan *plan, const gvg_evolution *evolution,
                       gvg_evolved *result, gvg_tile **last, vgdl_error *err)
{
    if (!check_plan(plan, evolution->population, err)) {
        return false;
    }
    result->objective = plan->objective;
    result->generations = evolution->generations;
    result->curves = calloc(curve_index(result, result->generations + 1, 0), sizeof(gvg_spread));
    gvg_fi2pop *run = start(plan, evolution);
    bool ok = run && result->curves;
    for (int generation = 0; ok && generation <= evolution->generations; generation++) {
        ok = gvg_fi2pop_step(run) && record_generation(plan, run, result);
    }
    if (ok) {
        gvg_sketch best = gvg_sketch_of_genome(plan, gvg_fi2pop_genome(run, 0));
        result->best = gvg_sketch_clone(&best, NULL);
        result->fitness = gvg_fi2pop_fitness(run, 0);
        result->runs = 1;
        result->feasible_runs = result->fitness.feasible;
        ok = result->best != NULL;
    }
    if (ok && last) {
        *last = copy_generation(run, evolution->population, (size_t)gvg_sketch_area(&plan->sketch));
        ok = *last != NULL;
    }
    gvg_fi2pop_free(run);
    return ok || vgdl_fail_memory(err);
}

/* ---- Several runs ---- */

typedef struct attempt {
    gvg_evolved result;
    bool ok;
    vgdl_error err;
} attempt;

typedef struct batch {
    gvg_sketch_run *run;
    const void *context;
    gvg_evolution evolution;
    attempt *attempts;
} batch;

static void run_attempt(void *context, int index)
{
    const batch *work = context;
    attempt *one = &work->attempts[index];
    gvg_evolution evolution = work->evolution;
    evolution.seed += (uint64_t)index;
    one->ok = work->run(work->context, &evolution, &one->result, &one->err);
}

static bool is_better(gvg_fitness a, gvg_fitness b)
{
    return a.feasible != b.feasible ? a.feasible : a.value > b.value;
}

/* Takes what it keeps out of `one`. */
static void merge(gvg_evolved *all, gvg_evolved *one)
{
    if (all->runs == 0) {
        *all = *one;
        *one = (gvg_evolved){0};
        return;
    }
    for (size_t i = 0; i < curve_index(all, all->generations + 1, 0); i++) {
        add_run(&all->curves[i], &one->curves[i]);
    }
    for (int i = 0; i < all->figure_count; i++) {
        add_run(&all->figures[i].spread, &one->figures[i].spread);
    }
    all->runs++;
    all->feasible_runs += one->feasible_runs;
    if (is_better(one->fitness, all->fitness)) {
        gvg_sketch_free(all->best);
        gvg_sketch_free(all->first);
        all->best = one->best;
        all->first = one->first;
        all->fitness = one->fitness;
        one->best = one->first = NULL;
    }
}

bool gvg_sketch_repeat(gvg_sketch_run *run, const void *context, const gvg_evolution *evolution,
                       int runs, gvg_evolved *result, vgdl_error *err)
{
    int at_once = gvg_pool_threads(evolution->pool);
    batch work = {run, context, *evolution, calloc((size_t)at_once, sizeof(attempt))};
    if (!work.attempts) {
        return vgdl_fail_memory(err);
    }
    bool ok = true;
    for (int done = 0; ok && done < runs; done += at_once) {
        int count = runs - done < at_once ? runs - done : at_once;
        work.evolution.seed = evolution->seed + (uint64_t)done;
        gvg_pool_for(evolution->pool, count, run_attempt, &work);
        for (int i = 0; i < count; i++) {
            attempt *one = &work.attempts[i];
            ok = ok && (one->ok || vgdl_fail(err, "%s", one->err.message));
            if (ok) {
                merge(result, &one->result);
            }
            gvg_evolved_clear(&one->result);
        }
    }
    free(work.attempts);
    return ok;
}
