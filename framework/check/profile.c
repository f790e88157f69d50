/* The ladder of agents, from idle to the solver: how hard a level is, and whether skill pays. */
#include "framework/check/job.h"
#include "framework/sketch/level.h"
#include "vgdl/util/random.h"

#include <stdlib.h>

enum { DEFAULT_RUNS = 10, SOLVER_RUNG = GVG_AGENT_COUNT };

/* All of a profile's counts are in one block, which starts at `visits`. */
static gvg_profile *new_profile(const gvg_check_job *job)
{
    gvg_profile *profile = calloc(1, sizeof *profile);
    int width = vgdl_map_width(job->map), height = vgdl_map_height(job->map);
    size_t cells = (size_t)width * height, rules = (size_t)vgdl_rule_count(job->game);
    int *counts = calloc(2 * cells + GVG_RUNG_COUNT * (2 * cells + rules), sizeof *counts);
    if (!profile || !counts) {
        free(profile);
        free(counts);
        return NULL;
    }
    *profile = (gvg_profile){width, height, (int)rules, .visits = counts, .deaths = counts + cells};
    counts += 2 * cells;
    for (int index = 0; index < GVG_RUNG_COUNT; index++, counts += 2 * cells + rules) {
        profile->rungs[index] = (gvg_rung){
            .player = index == SOLVER_RUNG ? "solver" : gvg_agent_name((gvg_agent)index),
            .visits = counts,
            .deaths = counts + cells,
            .rule_runs = counts + 2 * cells,
        };
    }
    return profile;
}

void gvg_profile_free(gvg_profile *profile)
{
    if (profile) {
        free(profile->visits);
        free(profile);
    }
}

static bool add_footprints(const vgdl_level *level, const gvg_play *play, gvg_profile *profile,
                           gvg_rung *rung)
{
    vgdl_state *state = vgdl_state_new(level, play->log.seed);
    bool ok = state != NULL;
    for (int tick = 0; ok && tick < play->ticks && tick <= play->ticks_alive; tick++) {
        ok = vgdl_step(state, play->log.actions[tick]);
        vgdl_point cell = gvg_avatar_cell(state);
        int index = cell.y * profile->width + cell.x;
        int died = tick == play->ticks_alive;
        rung->visits[index]++;
        profile->visits[index]++;
        rung->deaths[index] += died;
        profile->deaths[index] += died;
    }
    vgdl_state_free(state);
    return ok;
}

static void add_play(gvg_check_job *job, int index, const gvg_play *play)
{
    gvg_profile *profile = job->check->profile;
    gvg_rung *rung = &profile->rungs[index];
    gvg_tally_add(&rung->tally, play);
    for (int rule = 0; rule < profile->rule_count; rule++) {
        if (gvg_play_fired(play, rule)) {
            rung->rules_fired += rung->rule_runs[rule]++ == 0;
        }
    }
    job->failed |= !add_footprints(job->level, play, profile, rung);
}

static void climb_ladder(gvg_check_job *job, int runs, gvg_play *plays)
{
    for (gvg_agent agent = 0; agent < GVG_AGENT_COUNT && !gvg_job_halted(job); agent++) {
        gvg_play_options options = {
            agent, vgdl_random_derive(job->options->seed, GVG_STREAM_PROFILE + agent),
            .deadline = job->options->deadline};
        job->failed |= !gvg_play_runs(job->level, &options, job->options->pool, runs, plays);
        for (int run = 0; run < runs && !job->failed; run++) {
            if (plays[run].outcome != VGDL_OPEN) {
                add_play(job, agent, &plays[run]);
            }
            gvg_job_note_play(job, agent, &plays[run]);
        }
    }
    if (job->check->winnable == GVG_YES && !job->failed) {
        job->failed = !gvg_play_log(job->level, &job->check->witness, plays);
        add_play(job, SOLVER_RUNG, plays);
    }
}

static const char *difficulty(const gvg_profile *profile)
{
    const gvg_tally *random = &profile->rungs[GVG_AGENT_RANDOM].tally;
    if (profile->rungs[GVG_AGENT_IDLE].tally.wins > 0 || 5 * random->wins > random->runs) {
        return "trivial";
    }
    int wins = 0, runs = 0;
    for (gvg_agent agent = GVG_AGENT_MCTS; agent < GVG_AGENT_COUNT; agent++) {
        wins += profile->rungs[agent].tally.wins;
        runs += profile->rungs[agent].tally.runs;
    }
    if (wins == 0) {
        return profile->rungs[SOLVER_RUNG].tally.wins > 0 ? "very hard" : "unsolved";
    }
    return 3 * wins >= 2 * runs ? "easy" : 3 * wins >= runs ? "medium" : "hard";
}

static bool clearly_better(const gvg_tally *skilled, const gvg_tally *blind)
{
    return skilled->runs > 0 && blind->runs > 0 &&
           (skilled->win_low > blind->win_high || skilled->mean_score > (double)blind->best_score);
}

static bool skill_pays(const gvg_profile *profile)
{
    for (gvg_agent agent = GVG_AGENT_MCTS; agent < GVG_AGENT_COUNT; agent++) {
        const gvg_tally *skilled = &profile->rungs[agent].tally;
        if (clearly_better(skilled, &profile->rungs[GVG_AGENT_IDLE].tally) &&
            clearly_better(skilled, &profile->rungs[GVG_AGENT_RANDOM].tally)) {
            return true;
        }
    }
    return false;
}

static void add_sketch_metrics(const gvg_check_job *job, gvg_profile *profile)
{
    gvg_level_metrics metrics;
    if (!gvg_level_measure(job->checker->analysis, job->map, &metrics, NULL)) {
        return;
    }
    for (int formula = 0; formula < GVG_FORMULA_COUNT; formula++) {
        if (metrics.defined[formula]) {
            profile->metrics[profile->metric_count++] =
                (gvg_metric){gvg_formula_name((gvg_formula)formula), metrics.values[formula]};
        }
    }
}

void gvg_check_profile(gvg_check_job *job)
{
    int runs = job->options->profile_runs > 0 ? job->options->profile_runs : DEFAULT_RUNS;
    gvg_profile *profile = job->check->profile = new_profile(job);
    gvg_play *plays = malloc((size_t)runs * sizeof *plays);
    if (profile && plays) {
        climb_ladder(job, runs, plays);
        profile->difficulty = difficulty(profile);
        profile->skill_pays = skill_pays(profile);
        add_sketch_metrics(job, profile);
    } else {
        job->failed = true;
    }
    free(plays);
}
