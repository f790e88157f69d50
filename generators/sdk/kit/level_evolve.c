#include "../gvg_level_evolve.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    MOST_GENOME_BYTES = 64 << 20,  /* In one generation. */
    TICKS_PER_JUDGEMENT = 1000000, /* A guess, for starting no more of them than a budget allows. */
    CONFIRMED_AT_ONCE = 2,         /* Fixed, so that results do not depend on the threads. */
    MOST_MEMORIES = 2000000,       /* Levels judged, after which a run ends. */
};

/* The level last submitted. */
typedef struct champion {
    int32_t *cells;
    gvg_fitness fitness;
    double trust; /* The estimated chance that it is feasible on yet another seed. */
    int passes;   /* On fresh seeds. */
} champion;

typedef struct evolution {
    const gvg_host *host;
    const gvg_request *request;
    const gvg_level_plan *plan;
    const gvg_analysis_info *analysis;
    gvg_grid shape; /* Its cells are the champion's. */
    size_t genome_size;
    champion best;
    bool submitted;
    gvg_random fresh_seeds;
} evolution;

static gvg_grid grid_of(const evolution *run, const void *genome)
{
    gvg_grid grid = run->shape;
    grid.cells = (int32_t *)genome;
    return grid;
}

/* ---- Operators ---- */

static void cross(void *context, void *a, void *b, gvg_random *random)
{
    const gvg_grid *shape = &((evolution *)context)->shape;
    int32_t *first = a;
    int32_t *second = b;
    int cut = gvg_random_between(random, 0, shape->width * shape->height - 1);
    for (int i = 0; i < cut * shape->depth; i++) {
        int32_t held = first[i];
        first[i] = second[i];
        second[i] = held;
    }
}

static void mutate(void *context, void *genome, gvg_random *random)
{
    const evolution *run = context;
    gvg_grid grid = grid_of(run, genome);
    run->plan->mutate(run->plan->context, &grid, random);
}

static bool is_avatar(const evolution *run, int32_t type)
{
    return type != GVG_NO_TYPE && (run->request->game->types[type]->flags & GVG_TYPE_AVATAR);
}

/* Of the cells that hold nothing but ground, a random one; or else the middle. */
static gvg_xy pick_bare_cell(const evolution *run, const gvg_grid *grid, gvg_random *random)
{
    gvg_xy chosen = {grid->width / 2, grid->height / 2};
    uint32_t seen = 0;
    for (int i = 0; i < grid->width * grid->height; i++) {
        gvg_xy at = {i % grid->width, i / grid->width};
        gvg_types cell = gvg_grid_cell(grid, at.x, at.y);
        bool bare = cell.count == 0 || (cell.count == 1 && cell.items[0] == run->analysis->ground);
        if (bare && gvg_random_below(random, ++seen) == 0) {
            chosen = at;
        }
    }
    return chosen;
}

/* Removes all avatars but a random one, or adds one. */
static void repair(void *context, void *genome, gvg_random *random)
{
    const evolution *run = context;
    gvg_grid grid = grid_of(run, genome);
    int count = grid.width * grid.height * grid.depth;
    int avatars = 0;
    for (int i = 0; i < count; i++) {
        avatars += is_avatar(run, grid.cells[i]);
    }
    if (avatars == 0) {
        gvg_xy at = pick_bare_cell(run, &grid, random);
        gvg_grid_put(&grid, run->analysis, at.x, at.y, (gvg_types){&run->analysis->avatar, 1});
        return;
    }
    int kept = gvg_random_between(random, 0, avatars - 1);
    for (int i = count - 1; i >= 0; i--) {
        if (is_avatar(run, grid.cells[i]) && kept-- != 0) {
            int above = grid.depth - 1 - i % grid.depth;
            memmove(&grid.cells[i], &grid.cells[i + 1], (size_t)above * sizeof *grid.cells);
            grid.cells[i + above] = GVG_NO_TYPE;
        }
    }
}

/* ---- Judging ---- */

static void crown(evolution *run, const void *genome, gvg_fitness fitness, double trust, int passes)
{
    memcpy(run->best.cells, genome, run->genome_size);
    run->best = (champion){run->best.cells, fitness, trust, passes};
    run->submitted |= gvg_grid_submit(run->host, &run->shape);
}

static void create(void *context, void *genome, int index, gvg_random *random)
{
    evolution *run = context;
    gvg_grid grid = grid_of(run, genome);
    if (index > 0 && run->host->expired(run->host)) {
        memcpy(genome, run->best.cells, run->genome_size);
        return;
    }
    for (size_t i = 0; i < run->genome_size / sizeof *grid.cells; i++) {
        grid.cells[i] = GVG_NO_TYPE;
    }
    run->plan->create(run->plan->context, &grid, index, random);
    if (index == 0) {
        repair(run, genome, random);
        crown(run, genome, (gvg_fitness){false, 0}, 0, 0);
    }
}

static gvg_fitness judge_with(gvg_level_judge *judge, const evolution *run, const gvg_host *host,
                              const void *genome, uint64_t seed)
{
    gvg_grid grid = grid_of(run, genome);
    gvg_level *level = host->expired(host) ? NULL : gvg_grid_level(host, &grid);
    gvg_fitness fitness = level && host->level_valid(host, level, NULL)
                              ? judge(run->plan->context, host, level, seed)
                              : (gvg_fitness){false, 0};
    host->level_free(host, level);
    return fitness;
}

static gvg_fitness evaluate(void *context, const gvg_host *host, const void *genome, uint64_t seed)
{
    const evolution *run = context;
    return judge_with(run->plan->judge, run, host, genome, seed);
}

typedef struct batch {
    gvg_work *work;
    void *data;
    int32_t first;
} batch;

static void work_in_batch(const gvg_host *host, void *context, int32_t index)
{
    const batch *part = context;
    part->work(host, part->data, part->first + index);
}

/* Pieces of parallel work do not see each other's ticks, so a budget is spent in batches. */
static void run_on_host(const void *context, int32_t count, gvg_work *work, void *data)
{
    const evolution *run = context;
    for (batch part = {work, data, 0}; part.first < count;) {
        int64_t size = count - part.first;
        if (run->request->budget > 0) {
            int64_t left = run->request->budget - run->host->spent(run->host);
            int64_t affordable = left > 0 ? 1 + left / TICKS_PER_JUDGEMENT : size;
            size = affordable < size ? affordable : size;
        }
        run->host->parallel(run->host, (int32_t)size, work_in_batch, &part);
        part.first += (int32_t)size;
    }
}

typedef struct hearing {
    const evolution *run;
    const void *genome;
    uint64_t seed;
    gvg_fitness verdicts[CONFIRMED_AT_ONCE];
} hearing;

static void confirm_once(const gvg_host *host, void *context, int32_t index)
{
    hearing *round = context;
    round->verdicts[index] = judge_with(round->run->plan->confirm, round->run, host, round->genome,
                                        gvg_random_derive(round->seed, (uint64_t)index));
}

typedef struct record {
    int passes, failures;
    double failed_value;
} record;

/* Stops at the first failure. One that the deadline may have caused does not count. */
static record confirm(evolution *run, const void *genome)
{
    record result = {0};
    bool expired = false;
    while (result.passes < run->plan->confirmations && result.failures == 0 && !expired) {
        hearing round = {run, genome, gvg_random_next(&run->fresh_seeds)};
        int count = run->plan->confirmations - result.passes;
        count = count < CONFIRMED_AT_ONCE ? count : CONFIRMED_AT_ONCE;
        run->host->parallel(run->host, count, confirm_once, &round);
        expired = run->host->expired(run->host);
        for (int i = 0; i < count; i++) {
            result.passes += round.verdicts[i].feasible;
            if (!round.verdicts[i].feasible && !expired) {
                result.failures++;
                result.failed_value = round.verdicts[i].value;
            }
        }
    }
    return result;
}

static bool is_champion(const evolution *run, const void *genome)
{
    return memcmp(genome, run->best.cells, run->genome_size) == 0;
}

/* Tries the leaders until one is confirmed. Whichever is the most likely to hold up is submitted.
 */
static void choose_champion(evolution *run, gvg_fi2pop *populations)
{
    while (gvg_fi2pop_fitness(populations, 0).feasible) {
        const void *leader = gvg_fi2pop_genome(populations, 0);
        gvg_fitness fitness = gvg_fi2pop_fitness(populations, 0);
        if (run->best.trust > 0 && is_champion(run, leader)) {
            return;
        }
        record result = confirm(run, leader);
        double trust = (result.passes + 1.0) / (result.passes + result.failures + 2); /* Laplace. */
        if (trust > run->best.trust ||
            (trust == run->best.trust && fitness.value > run->best.fitness.value)) {
            crown(run, leader, fitness, trust, result.passes);
        }
        if (result.failures == 0) {
            return;
        }
        double nearness = result.failed_value + (1 - result.failed_value) * trust;
        gvg_fi2pop_revise(populations, 0, (gvg_fitness){false, nearness});
    }
    gvg_fitness nearest = gvg_fi2pop_fitness(populations, 0);
    if (run->best.trust == 0 && nearest.value > run->best.fitness.value) {
        crown(run, gvg_fi2pop_genome(populations, 0), nearest, 0, 0);
    }
}

/* ---- The run ---- */

static double share_done(const evolution *run, int generation)
{
    const gvg_request *request = run->request;
    double done = 1 - run->host->seconds_left(run->host) / request->seconds;
    if (request->budget > 0) {
        done = fmax(done, (double)run->host->spent(run->host) / (double)request->budget);
    }
    if (run->plan->generations > 0) {
        done = fmax(done, (generation + 1.0) / run->plan->generations);
    }
    return fmin(done, 1);
}

static void report(const evolution *run, gvg_fi2pop_progress now)
{
    static const char *const names[] = {
        "generation",    "levels",           "ticks",           "feasible_count",  "feasible_best",
        "feasible_mean", "infeasible_count", "infeasible_best", "infeasible_mean", "confirmations"};
    const gvg_host *host = run->host;
    double values[] = {now.generation,
                       (double)now.evaluations,
                       (double)host->spent(host),
                       now.feasible.count,
                       now.feasible.count ? now.feasible.best : NAN,
                       now.feasible.count ? now.feasible.mean : NAN,
                       now.infeasible.count,
                       now.infeasible.count ? now.infeasible.best : NAN,
                       now.infeasible.count ? now.infeasible.mean : NAN,
                       run->best.passes};
    char words[128];
    snprintf(words, sizeof words,
             "generation %d: %d feasible (best %.3f), %d infeasible (best %.3f)", now.generation,
             now.feasible.count, now.feasible.best, now.infeasible.count, now.infeasible.best);
    host->record(host, (int32_t)(sizeof values / sizeof *values), names, values);
    host->progress(host, share_done(run, now.generation), words);
}

static void log_result(const evolution *run, gvg_fi2pop_progress last)
{
    char line[160];
    int length = snprintf(line, sizeof line, "%d generations, %lld levels: ", last.generation + 1,
                          (long long)last.evaluations);
    if (run->best.trust > 0) {
        snprintf(line + length, sizeof line - (size_t)length,
                 "the result passed on %d fresh seeds of the %d asked for", run->best.passes,
                 run->plan->confirmations);
    } else {
        snprintf(line + length, sizeof line - (size_t)length, "none met every constraint");
    }
    run->host->log(run->host, line);
}

static gvg_fi2pop *start(evolution *run)
{
    gvg_fi2pop_problem problem = {run->genome_size, run, create, cross, mutate, repair, evaluate};
    gvg_fi2pop_options options = run->plan->breeding;
    int most = (int)(MOST_GENOME_BYTES / run->genome_size) + 2;
    options.population = options.population < most ? options.population : most;
    options.elites = options.elites < options.population ? options.elites : options.population - 1;
    options.seed = gvg_random_derive(run->request->seed, 0);
    options.remember = true;
    options.parallel = run_on_host;
    options.parallel_context = run;
    return gvg_fi2pop_new(&problem, &options);
}

int32_t gvg_evolve_levels(const gvg_host *host, const gvg_request *request,
                          const gvg_level_plan *plan)
{
    evolution run = {host, request, plan, host->analysis(host),
                     .fresh_seeds = {gvg_random_derive(request->seed, 1)}};
    if (run.analysis->avatar == GVG_NO_TYPE) {
        return host->refuse(host, "this game has no avatar");
    }
    if (!gvg_grid_init(&run.shape, request->game, plan->size)) {
        return host->refuse(host, "out of memory");
    }
    int64_t area = (int64_t)plan->size.x * plan->size.y;
    run.best.cells = run.shape.cells;
    run.genome_size = (size_t)area * run.shape.depth * sizeof(int32_t);

    gvg_fi2pop *populations = start(&run);
    gvg_fi2pop_progress now = {.generation = -1};
    while (populations && gvg_fi2pop_step(populations)) {
        choose_champion(&run, populations);
        now = gvg_fi2pop_report(populations);
        report(&run, now);
        host->charge(host, area * (now.feasible.count + now.infeasible.count));
        if (host->expired(host) || now.generation + 1 == plan->generations ||
            now.evaluations > MOST_MEMORIES) {
            break;
        }
        bool confirmed = run.best.trust > 0 && run.best.passes == plan->confirmations;
        if (!confirmed && plan->patience > 0 && (now.generation + 1) % plan->patience == 0) {
            gvg_fi2pop_restart(populations);
        }
    }
    log_result(&run, now);
    gvg_fi2pop_free(populations);
    gvg_grid_free(&run.shape);
    return run.submitted ? 0 : host->refuse(host, "no valid level could be made");
}
