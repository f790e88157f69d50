/* Agents, the solver and the checks. */
#include "framework/host/api/api.h"

#include "vgdl/util/clock.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_RUNS = 10000 };

/* Copies as much of a sized struct as both sides know. */
static void copy_known(void *to, const void *from, size_t ours, size_t theirs)
{
    memcpy(to, from, theirs < ours ? theirs : ours);
}

static bool has_size(const gvg_host *host, uint32_t size, const char *caller)
{
    return size > 0 || gvg_api_complain(host, "%s: set the struct's `size` first", caller);
}

/* The same at any thread count, so that it cannot change a level. */
static size_t solver_memory(const gvg_api *api)
{
    size_t share = ((size_t)api->options->memory_mib << 20) / 4;
    return share < GVG_SOLVER_MEMORY ? share : GVG_SOLVER_MEMORY;
}

/* An empty route if `log` is NULL. */
static void write_route(gvg_route *route, const vgdl_log *log)
{
    if (route) {
        route->seed = log ? log->seed : 0;
        route->length = log ? log->count : 0;
        for (int i = 0; i < route->length; i++) {
            route->actions[i] = log->actions[i];
        }
    }
}

/* Returns how many rules fired in any of the plays. `fired` may be NULL. */
static int mark_fired(const gvg_api *api, const gvg_play *plays, int runs, uint8_t *fired)
{
    int count = 0;
    for (int rule = 0; rule < api->request.game->rule_count; rule++) {
        bool any = false;
        for (int i = 0; i < runs && !any; i++) {
            any = gvg_play_fired(&plays[i], rule);
        }
        if (any && fired) {
            fired[rule] = 1;
        }
        count += any;
    }
    return count;
}

/* Returns the ticks that the plays simulated. */
static int64_t sum_up(const gvg_api *api, const gvg_play *plays, int runs, gvg_trial *trial)
{
    gvg_tally tally = {0};
    const gvg_play *shown = plays;
    bool any_open = false;
    trial->encounters = 0;
    for (const gvg_play *play = plays; play < plays + runs; play++) {
        gvg_tally_add(&tally, play);
        any_open |= play->outcome == VGDL_OPEN;
        if (play->encounters > trial->encounters) {
            trial->encounters = play->encounters;
        }
        if (play->outcome == VGDL_WIN &&
            (shown->outcome != VGDL_WIN || play->ticks < shown->ticks)) {
            shown = play;
        }
    }
    write_route(trial->route, &shown->log);
    trial->wins = tally.wins;
    trial->deaths = tally.deaths;
    trial->shortest_win = tally.shortest_win;
    trial->shortest_life = tally.shortest_life;
    trial->rules_fired = mark_fired(api, plays, runs, trial->fired);
    trial->best_score = tally.best_score;
    trial->mean_score = tally.mean_score;
    trial->mean_ticks = tally.mean_ticks;
    trial->interrupted = any_open && vgdl_clock_now() >= api->deadline;
    return tally.spent;
}

static int64_t or_default(int64_t option)
{
    return option > 0 ? option : 0;
}

static bool play(const gvg_host *host, const gvg_level *level, gvg_trial *theirs)
{
    gvg_api *api = gvg_api_of(host);
    gvg_trial trial = {0};
    copy_known(&trial, theirs, sizeof trial, theirs->size);
    const vgdl_level *built = gvg_level_playable(host, level, "play");
    if (!built || !has_size(host, trial.size, "play")) {
        return false;
    }
    gvg_play_options options = {
        .seed = trial.seed,
        .move_budget = or_default(trial.move_budget),
        .total_budget = or_default(trial.total_budget),
        .max_ticks = (int)or_default(trial.max_ticks),
        .deadline = api->deadline,
    };
    vgdl_error err;
    if (!gvg_agent_find(trial.agent ? trial.agent : "", &options.agent, &err)) {
        return gvg_api_complain(host, "play: %s", err.message);
    }
    if (trial.runs < 0 || trial.runs > MAX_RUNS) {
        return gvg_api_complain(host, "play: runs must be from 1 to %d", MAX_RUNS);
    }
    int runs = trial.runs ? trial.runs : 1;
    gvg_play *plays = gvg_api_need(api, malloc(runs * sizeof *plays));
    if (!gvg_play_runs(built, &options, api->pool, runs, plays)) {
        gvg_api_starve(api);
    }
    gvg_account_add(host, sum_up(api, plays, runs, &trial));
    free(plays);
    copy_known(theirs, &trial, sizeof trial, trial.size);
    return true;
}

static bool solve(const gvg_host *host, const gvg_level *level, gvg_search *theirs)
{
    gvg_api *api = gvg_api_of(host);
    gvg_search search = {0};
    copy_known(&search, theirs, sizeof search, theirs->size);
    const vgdl_level *built = gvg_level_playable(host, level, "solve");
    if (!built || !has_size(host, search.size, "solve")) {
        return false;
    }
    gvg_solve_options options = {
        .seed = search.seed,
        .budget = or_default(search.budget),
        .deadline = api->deadline,
        .memory = solver_memory(api),
        .pool = api->pool,
    };
    gvg_solution solution;
    if (search.max_ticks > 0) {
        gvg_solve_shortest(built, &options, search.max_ticks, &solution);
    } else {
        gvg_solve(built, &options, &solution);
    }
    gvg_account_add(host, solution.spent);

    bool won = solution.winnable == GVG_YES;
    gvg_play win = {0};
    if (won && !gvg_play_log(built, &solution.witness, &win)) {
        gvg_api_starve(api);
    }
    write_route(search.route, won ? &solution.witness : NULL);
    search.winnable = (int32_t)solution.winnable;
    search.length = win.ticks;
    search.rules_fired = mark_fired(api, &win, 1, search.fired);
    search.encounters = win.encounters;
    search.score = win.score;
    gvg_why_set(&search.why, won ? "" : solution.reason.text);
    copy_known(theirs, &search, sizeof search, search.size);
    return true;
}

static const gvg_checker *checker_of(gvg_api *api)
{
    pthread_mutex_lock(&api->making);
    if (!api->checker) {
        api->checker = gvg_checker_new(api->game, NULL);
    }
    pthread_mutex_unlock(&api->making);
    return gvg_api_need(api, api->checker);
}

static bool failed_test(const gvg_check *found, const char *test)
{
    for (int i = 0; i < found->finding_count; i++) {
        if (strcmp(found->findings[i].test, test) == 0) {
            return true;
        }
    }
    return false;
}

static void write_assessment(const gvg_check *found, gvg_assessment *assessment)
{
    bool won = found->winnable == GVG_YES;
    write_route(assessment->route, won ? &found->witness : NULL);
    assessment->interrupted = found->interrupted;
    assessment->valid = found->valid;
    assessment->feasible = found->feasible;
    assessment->unfair = failed_test(found, "fair");
    assessment->trivial = failed_test(found, "trivial");
    assessment->winnable = (int32_t)found->winnable;
    assessment->playable = (int32_t)found->playable;
    assessment->win_length = won ? found->witness.count : 0;
    assessment->solution_length = found->solution_length;
    memcpy(assessment->constraints, found->constraints, sizeof assessment->constraints);
    assessment->constraint_fitness = found->constraint_fitness;
    assessment->score_difference = found->score_difference;
    assessment->unique_rules = found->unique_rules;
    assessment->fitness = found->fitness;
    assessment->cover = found->cover;
    gvg_why_set(&assessment->why, found->finding_count ? found->findings[0].reason.text : "");
}

static bool check(const gvg_host *host, const gvg_level *level, gvg_assessment *theirs)
{
    gvg_api *api = gvg_api_of(host);
    gvg_assessment assessment = {0};
    copy_known(&assessment, theirs, sizeof assessment, theirs->size);
    if (!level) {
        return gvg_api_complain(host, "check: the level is NULL");
    }
    if (!has_size(host, assessment.size, "check")) {
        return false;
    }
    gvg_check_options options = {
        .stages = assessment.stages & GVG_CHECK_ALL,
        .stop_early = assessment.stop_early,
        .seed = assessment.seed,
        .budget = or_default(assessment.budget),
        .memory = solver_memory(api),
        .deadline = api->deadline,
        .pool = api->pool,
    };
    gvg_check *found =
        gvg_api_need(api, gvg_check_map(checker_of(api), gvg_level_map_of(level), &options, NULL));
    gvg_account_add(host, found->spent);
    write_assessment(found, &assessment);
    gvg_check_free(found);
    copy_known(theirs, &assessment, sizeof assessment, assessment.size);
    return true;
}

void gvg_api_add_judging(gvg_host *table)
{
    table->play = play;
    table->solve = solve;
    table->check = check;
}
