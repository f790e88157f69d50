/* The search-based generator of Khalifa et al., section 4.3: FI-2pop over constructive levels,
 * with the paper's seven constraints and two fitnesses. */
#include "founders.h"

#include "gvg_level_evolve.h"

#include <stddef.h>

enum {
    IDLE_RUNS = 50,
    THOROUGH_IDLE_RUNS = 1000,
    IDLE_TICKS = 40,
    SOLUTION_TICKS = 200,
    CREATE_TRIES = 100
};

typedef struct search {
    founders first;
    double create, destroy, swap; /* The mutations' weights. */
} search;

static void construct(const void *context, gvg_grid *grid, int index, gvg_random *random)
{
    make_founder(&((const search *)context)->first, grid, index, random);
}

/* ---- Mutation ---- */

static gvg_xy pick_inner_cell(const search *self, const gvg_grid *grid, gvg_random *random)
{
    int x = gvg_random_between(random, self->first.border, grid->width - 1 - self->first.border);
    return (gvg_xy){
        x, gvg_random_between(random, self->first.border, grid->height - 1 - self->first.border)};
}

static bool can_join(const search *self, gvg_types cell, int32_t type)
{
    const gvg_profile_info *profile = self->first.analysis->profiles[type];
    if (!profile->listed || !self->first.game->types[type]->class_name ||
        profile->category == GVG_CATEGORY_AVATAR) {
        return false;
    }
    for (int i = 0; i < cell.count; i++) {
        if (cell.items[i] == type ||
            (self->first.analysis->profiles[cell.items[i]]->labels & GVG_LABEL_SOLID)) {
            return false;
        }
    }
    return true;
}

static void create_sprite(const search *self, gvg_grid *grid, gvg_random *random)
{
    for (int tries = 0; tries < CREATE_TRIES; tries++) {
        gvg_xy at = pick_inner_cell(self, grid, random);
        int32_t type = gvg_random_between(random, 0, self->first.game->type_count - 1);
        if (can_join(self, gvg_grid_cell(grid, at.x, at.y), type) &&
            gvg_grid_add(grid, at.x, at.y, type)) {
            return;
        }
    }
}

static void mutate(const void *context, gvg_grid *grid, gvg_random *random)
{
    const search *self = context;
    double draw = gvg_random_unit(random) * (self->create + self->destroy + self->swap);
    gvg_xy at = pick_inner_cell(self, grid, random);
    if (draw < self->create) {
        create_sprite(self, grid, random);
    } else if (draw < self->create + self->destroy) {
        gvg_grid_put(grid, self->first.analysis, at.x, at.y, (gvg_types){0});
    } else {
        gvg_grid_swap(grid, at, pick_inner_cell(self, grid, random));
    }
}

/* ---- Judgement ---- */

static gvg_fitness check(const void *context, const gvg_host *host, const gvg_level *level,
                         uint64_t seed)
{
    gvg_assessment verdict = {sizeof verdict, GVG_STAGE_FEASIBLE, seed, .stop_early = true};
    (void)context;
    if (!host->check(host, level, &verdict)) {
        return (gvg_fitness){false, 0};
    }
    return (gvg_fitness){verdict.feasible,
                         verdict.feasible ? verdict.fitness : verdict.constraint_fitness};
}

static gvg_fitness short_of(double constraints_met)
{
    return (gvg_fitness){false, constraints_met / GVG_CONSTRAINTS};
}

static double score_death(const gvg_host *host, const gvg_level *level, uint64_t seed, int runs)
{
    gvg_trial idle = {sizeof idle, "idle", seed, runs, IDLE_TICKS};
    if (!host->play(host, level, &idle) || idle.wins > 0) {
        return 0;
    }
    return idle.deaths > 0 ? 0.25 + 0.75 * idle.shortest_life / IDLE_TICKS : 1;
}

/* The cheapest constraints come first, and those not reached score 0. Only a level that is won
 * slowly enough at the first attempt gets the whole check. */
static gvg_fitness judge(const void *context, const gvg_host *host, const gvg_level *level,
                         uint64_t seed)
{
    double met = score_unplayed(host, level);
    if (met < UNPLAYED_CONSTRAINTS) {
        return short_of(met);
    }
    double death = score_death(host, level, seed, IDLE_RUNS);
    if (death < 1) {
        return short_of(met + death);
    }
    met++;
    gvg_trial attempt = {sizeof attempt, "humanlike", gvg_random_derive(seed, 1)};
    if (!host->play(host, level, &attempt) || attempt.wins == 0) {
        return short_of(met);
    }
    if (attempt.shortest_win < SOLUTION_TICKS) {
        return short_of(met + 1 + (double)attempt.shortest_win / SOLUTION_TICKS);
    }
    /* Fifty runs often miss a rare death, which the next fifty then find. */
    death = score_death(host, level, seed, THOROUGH_IDLE_RUNS);
    return death < 1 ? short_of(met + 1 + death) : check(context, host, level, seed);
}

/* ---- The run ---- */

static gvg_fi2pop_options breeding_from(const gvg_host *host)
{
    return (gvg_fi2pop_options){
        .population = (int)host->setting_number(host, "population"),
        .elites = (int)host->setting_number(host, "elites"),
        .crossover = host->setting_number(host, "crossover"),
        .mutation = host->setting_number(host, "mutation"),
        .copy_mutation = host->setting_number(host, "mutation"),
        .pressure = (int)host->setting_number(host, "pressure"),
        .even_populations = true,
    };
}

static int32_t generate(const gvg_host *host, const gvg_request *request)
{
    const gvg_analysis_info *analysis = host->analysis(host);
    gvg_room_needed needed = gvg_construct_room(request->game, analysis);
    gvg_random random = {request->seed};
    gvg_xy inside = gvg_proportional_size(
        request->game, analysis, host->setting_number(host, "least_scale"),
        host->setting_number(host, "most_scale"), (int)host->setting_number(host, "shortest_side"),
        (int)host->setting_number(host, "longest_side"), &random);
    search self = {
        {host, request->game, analysis, needed.border, host->setting_number(host, "variety")},
        host->setting_number(host, "create"),
        host->setting_number(host, "destroy"),
        host->setting_number(host, "swap")};
    gvg_level_plan plan = {
        .size = {inside.x + 2 * needed.border, inside.y + 2 * needed.border},
        .context = &self,
        .create = construct,
        .mutate = mutate,
        .judge = judge,
        .confirm = check,
        .confirmations = (int)host->setting_number(host, "confirmations"),
        .patience = (int)host->setting_number(host, "patience"),
        .generations = (int)host->setting_number(host, "generations"),
        .breeding = breeding_from(host),
    };
    if (!gvg_fit_size(request, needed, &plan.size)) {
        return gvg_refuse_size(host, request, needed);
    }
    return gvg_evolve_levels(host, request, &plan);
}

static const gvg_setting settings[] = {
    {"population", "50", "levels in both populations together", NULL, 2, 10000, true},
    {"elites", "1", "the best levels, which pass on unchanged", NULL, 0, 9999, true},
    {"crossover", "0.7", "the chance that two parents are crossed", NULL, 0, 1},
    {"mutation", "0.1", "the chance that a child mutates", NULL, 0, 1},
    {"create", "0.3", "the weight of the mutation that adds a sprite", NULL, 0, 1},
    {"destroy", "0.3", "of the one that clears a cell", NULL, 0, 1},
    {"swap", "0.4", "of the one that swaps two cells", NULL, 0, 1},
    {"variety", "0.8", "the share of the first levels that are varied further", NULL, 0, 1},
    {"pressure", "10", "the power of the infeasible fitness in the roulette", NULL, 1, 1000, true},
    {"confirmations", "20", "fresh seeds on which a leader must stay feasible", NULL, 0, 1000,
     true},
    {"patience", "4", "restart after so many generations with no level confirmed", NULL, 0, 1e9,
     true},
    {"generations", "0", "stop after so many; 0 uses all the time or budget", NULL, 0, 1e9, true},
    {"least_scale", "1", "a side is at least this times the number of types", NULL, 0, 100},
    {"most_scale", "1.25", "and at most this times it", NULL, 0, 100},
    {"shortest_side", "4", "but no shorter than this, without the border", NULL, 1, 498, true},
    {"longest_side", "18", "and no longer than this, if the goals fit", NULL, 1, 498, true},
    {0},
};

const gvg_generator gvg_generator_entry = {
    .abi = GVG_GENERATOR_ABI,
    .size = sizeof(gvg_generator),
    .name = "search",
    .generate = generate,
    .summary = "the paper's genetic algorithm, FI-2pop, judged by simulated players",
    .settings = settings,
};
