#include "framework/check/job.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

const char *gvg_constraint_name(gvg_constraint constraint)
{
    static const char *const names[GVG_CONSTRAINT_COUNT] = {
        "avatar_number", "sprite_number", "goal_number", "cover", "solution_length", "win", "death",
    };
    return names[constraint];
}

const char *gvg_verdict_name(gvg_verdict verdict)
{
    static const char *const names[] = {"valid", "winnable", "playable", "feasible"};
    return names[verdict];
}

gvg_checker *gvg_checker_new(const vgdl_game *game, vgdl_error *err)
{
    gvg_checker *checker = calloc(1, sizeof *checker);
    if (!checker) {
        vgdl_fail_memory(err);
        return NULL;
    }
    checker->analysis = vgdl_analyse(game, err);
    if (!checker->analysis) {
        free(checker);
        return NULL;
    }
    for (int rule = 0; rule < vgdl_rule_count(game); rule++) {
        int32_t gain = vgdl_rule_at(game, rule)->score;
        checker->largest_gain = gain > checker->largest_gain ? gain : checker->largest_gain;
    }
    for (int index = 0; index < vgdl_termination_count(game); index++) {
        const vgdl_termination_info *end = vgdl_termination_at(game, index);
        checker->waiting_wins |= end->test == VGDL_TIMEOUT && end->may_win;
    }
    return checker;
}

void gvg_checker_free(gvg_checker *checker)
{
    if (checker) {
        vgdl_analysis_free(checker->analysis);
        free(checker);
    }
}

bool gvg_check_game(const vgdl_game *game, vgdl_error *why)
{
    gvg_reason reason;
    return !gvg_prove_game(game, &reason) ||
           vgdl_fail(why, "%s cannot be won: %s", vgdl_game_name(game), reason.text);
}

void gvg_check_free(gvg_check *check)
{
    if (check) {
        gvg_profile_free(check->profile);
        free(check);
    }
}

static void check_valid(gvg_check_job *job)
{
    vgdl_error why;
    job->check->valid = vgdl_map_valid(job->map, &why);
    if (job->check->valid) {
        return;
    }
    const char *row = strstr(why.message, "at row ");
    const char *column = row ? strstr(row, ", column ") : NULL;
    gvg_job_finding(
        job, GVG_VALID, "valid", column ? (int)strtol(row + strlen("at row "), NULL, 10) : 0,
        column ? (int)strtol(column + strlen(", column "), NULL, 10) : 0, "%s", why.message);
}

static bool constraints_pass(const gvg_check *check, gvg_constraint end)
{
    for (gvg_constraint constraint = 0; constraint < end; constraint++) {
        if (check->constraints[constraint] < 1) {
            return false;
        }
    }
    return true;
}

/* Cheapest first. Returns whether the level is known to be unfair or trivial. */
static bool check_play(gvg_check_job *job)
{
    bool wanted = job->check->stages & GVG_CHECK_PLAYABLE, early = job->options->stop_early;
    bool spoilt = wanted && !gvg_check_fair(job);
    if (!(early && spoilt)) {
        gvg_check_winnable(job);
    }
    if (wanted && !(early && spoilt)) {
        spoilt |= !gvg_check_no_quick_win(job);
    }
    if (wanted && !(early && spoilt)) {
        spoilt |= !gvg_check_no_blind_win(job);
    }
    return spoilt;
}

/* Returns as check_play. */
static bool run_stages(gvg_check_job *job)
{
    gvg_check *check = job->check;
    bool early = job->options->stop_early;
    if (!job->level || (early && !check->valid)) {
        return false;
    }
    bool spoilt = check->stages & GVG_CHECK_WINNABLE && check_play(job);
    if (check->stages & GVG_CHECK_FEASIBLE &&
        (!early || constraints_pass(check, GVG_SOLUTION_LENGTH))) {
        gvg_check_feasible(job);
    }
    gvg_job_halted(job); /* So that `interrupted` covers the solver too. */
    if (check->stages & GVG_CHECK_PROFILE) {
        gvg_check_profile(job);
    }
    return spoilt;
}

static void conclude(gvg_check_job *job, bool spoilt)
{
    gvg_check *check = job->check;
    for (gvg_constraint constraint = 0; constraint < GVG_CONSTRAINT_COUNT; constraint++) {
        check->constraint_fitness += check->constraints[constraint];
    }
    check->constraint_fitness /= GVG_CONSTRAINT_COUNT;
    check->fitness = (check->score_difference + check->unique_rules) / 2;
    check->feasible = constraints_pass(check, GVG_CONSTRAINT_COUNT);

    if (check->winnable != GVG_YES && job->unsolved.text[0]) {
        gvg_job_finding(job, GVG_WINNABLE, "winnable", job->unsolved.row, job->unsolved.column,
                        "%s", job->unsolved.text);
    }
    if (!(check->stages & GVG_CHECK_PLAYABLE)) {
        return;
    }
    if (!check->valid || spoilt || check->winnable == GVG_NO) {
        check->playable = GVG_NO;
    } else if (!check->interrupted) {
        check->playable = check->winnable;
    }
}

/* A map that cannot be built, for want of an avatar for instance, cannot be won. */
static void build_level(gvg_check_job *job)
{
    vgdl_error why;
    job->level = vgdl_level_build(job->map, &why);
    if (job->level) {
        return;
    }
    if (job->check->valid) {
        job->failed = true;
    } else if (job->check->stages & GVG_CHECK_WINNABLE) {
        job->check->winnable = GVG_NO;
        job->check->method = "rules";
        snprintf(job->unsolved.text, sizeof job->unsolved.text, "the level cannot be played");
    }
}

gvg_check *gvg_check_map(const gvg_checker *checker, const vgdl_map *map,
                         const gvg_check_options *options, vgdl_error *err)
{
    gvg_check *check = malloc(sizeof *check);
    if (!check) {
        vgdl_fail_memory(err);
        return NULL;
    }
    *check = (gvg_check){GVG_CHECKER_VERSION, options->seed, options->stages, .method = ""};
    if (check->stages & (GVG_CHECK_PLAYABLE | GVG_CHECK_PROFILE)) {
        check->stages |= GVG_CHECK_WINNABLE;
    }
    gvg_check_job job = {checker, vgdl_map_game(map), map, options, .check = check};
    check_valid(&job);
    build_level(&job);
    gvg_check_constraints(&job);
    conclude(&job, run_stages(&job));
    vgdl_level_free(job.level);
    free(job.plays);
    if (job.failed) {
        gvg_check_free(check);
        vgdl_fail_memory(err);
        return NULL;
    }
    return check;
}
