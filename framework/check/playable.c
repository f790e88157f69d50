/* Winnable, fair and not trivial. */
#include "framework/check/job.h"
#include "vgdl/util/clock.h"
#include "vgdl/util/random.h"

#include <inttypes.h>
#include <stdio.h>

enum {
    LEAST_WIN_TICKS = 20,
    QUICK_WIN_BUDGET = 200000,
    MOST_RANDOM_WINS = 10,
    SKILL_RUNS = 3,
};

static gvg_solve_options solver_options(const gvg_check_job *job)
{
    return (gvg_solve_options){
        .seed = vgdl_random_derive(job->options->seed, GVG_STREAM_SOLVER),
        .deadline = job->options->deadline,
        .memory = job->options->memory,
        .pool = job->options->pool,
    };
}

static void take_win(gvg_check_job *job, const gvg_solution *solution)
{
    gvg_check *check = job->check;
    if (!job->solver_won || solution->witness.count < check->witness.count) {
        check->winnable = GVG_YES;
        check->witness = solution->witness;
        check->method = solution->method;
        job->solver_won = true;
    }
}

void gvg_check_winnable(gvg_check_job *job)
{
    gvg_solve_options options = solver_options(job);
    options.budget = job->options->budget;
    if (job->options->solver_seconds > 0) {
        double end = vgdl_clock_now() + job->options->solver_seconds;
        options.deadline = options.deadline > 0 && options.deadline < end ? options.deadline : end;
        options.budget = options.budget > 0 ? options.budget : INT64_MAX;
    }
    gvg_solution solution;
    gvg_solve(job->level, &options, &solution);
    job->check->spent += solution.spent;
    job->unsolved = solution.reason;
    if (solution.winnable == GVG_YES) {
        take_win(job, &solution);
    } else if (solution.winnable == GVG_NO && job->check->winnable == GVG_UNKNOWN) {
        job->check->winnable = GVG_NO;
        job->check->method = solution.method;
    }
}

bool gvg_check_fair(gvg_check_job *job)
{
    gvg_tally idle = {0};
    if (!gvg_job_play(job, GVG_AGENT_IDLE, 0, GVG_BASELINE_RUNS, GVG_FAIR_TICKS, &idle) ||
        idle.deaths == 0) {
        return true;
    }
    gvg_job_report_idle_death(job, GVG_PLAYABLE, "fair", &idle);
    return false;
}

static bool holds_quick_win(const gvg_check_job *job)
{
    return job->solver_won && job->check->witness.count < LEAST_WIN_TICKS;
}

bool gvg_check_no_quick_win(gvg_check_job *job)
{
    if (job->check->winnable != GVG_NO && !holds_quick_win(job)) {
        gvg_solve_options options = solver_options(job);
        options.budget = QUICK_WIN_BUDGET;
        gvg_solution solution;
        gvg_solve_shortest(job->level, &options, LEAST_WIN_TICKS - 1, &solution);
        job->check->spent += solution.spent;
        if (solution.winnable == GVG_YES) {
            take_win(job, &solution);
        }
    }
    if (!holds_quick_win(job)) {
        return true;
    }
    vgdl_state *end = vgdl_log_replay(&job->check->witness, job->level);
    job->failed |= !end;
    if (end) {
        vgdl_point cell = gvg_avatar_cell(end);
        int ticks = job->check->witness.count;
        gvg_job_finding(job, GVG_PLAYABLE, "trivial", cell.y + 1, cell.x + 1,
                        "it is trivial: it can be won in %d tick%s, at row %d, column %d, and a "
                        "win should take %d",
                        ticks, ticks == 1 ? "" : "s", cell.y + 1, cell.x + 1, LEAST_WIN_TICKS);
    }
    vgdl_state_free(end);
    return false;
}

/* Where waiting wins, a level is still worth playing if skill earns more. Otherwise `excuse` gets
 * the end of a sentence. */
static bool skill_scores_more(gvg_check_job *job, int64_t blind_best, char *excuse, size_t size)
{
    gvg_tally olets = {0};
    if (!gvg_job_play(job, GVG_AGENT_OLETS, 0, SKILL_RUNS, 0, &olets)) {
        return true;
    }
    snprintf(excuse, size,
             ", and olets's mean score of %.1f does not beat the %" PRId64
             " that idle or random play reached",
             olets.mean_score, blind_best);
    return olets.mean_score > (double)blind_best;
}

bool gvg_check_no_blind_win(gvg_check_job *job)
{
    gvg_tally idle = {0}, random = {0};
    if (job->check->winnable == GVG_NO ||
        !gvg_job_play(job, GVG_AGENT_IDLE, 0, GVG_BASELINE_RUNS, 0, &idle) ||
        !gvg_job_play(job, GVG_AGENT_RANDOM, 0, GVG_BASELINE_RUNS, 0, &random) ||
        (idle.wins == 0 && random.wins <= MOST_RANDOM_WINS)) {
        return true;
    }
    char excuse[160] = "";
    int64_t blind_best = idle.best_score > random.best_score ? idle.best_score : random.best_score;
    if (job->checker->waiting_wins && skill_scores_more(job, blind_best, excuse, sizeof excuse)) {
        return true;
    }
    if (idle.wins > 0) {
        gvg_job_finding(job, GVG_PLAYABLE, "trivial", 0, 0,
                        "it is trivial: an idle player wins %d of %d runs%s", idle.wins, idle.runs,
                        excuse);
    } else {
        gvg_job_finding(job, GVG_PLAYABLE, "trivial", 0, 0,
                        "it is trivial: a random player wins %d of %d runs, more than %d%s",
                        random.wins, random.runs, MOST_RANDOM_WINS, excuse);
    }
    return false;
}
