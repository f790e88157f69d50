/* The paper's three constraints and two fitnesses that come from its three players. */
#include "framework/check/job.h"
#include "vgdl/util/buffer.h"

#include <math.h>

enum { LEAST_SOLUTION = 200 };

/* The human-like player's five attempts come in rounds, so that they can run in parallel and
 * still stop at the length of a win from an earlier round. */
static const int ATTEMPT_ROUNDS[] = {1, 2, 2};

/* The human-like player's shortest win or, without one, its highest score. */
typedef struct best_attempt {
    bool won;
    int ticks, encounters;
    int64_t score;
} best_attempt;

static bool improves(const gvg_play *play, const best_attempt *best)
{
    if (play->outcome == VGDL_WIN) {
        return !best->won || play->ticks < best->ticks;
    }
    return !best->won && (best->ticks == 0 || play->score > best->score);
}

static bool attempt(gvg_check_job *job, best_attempt *best)
{
    gvg_tally tally = {0};
    for (size_t round = 0; round < VGDL_COUNT(ATTEMPT_ROUNDS); round++) {
        int count = ATTEMPT_ROUNDS[round];
        if (!gvg_job_play(job, GVG_AGENT_HUMANLIKE, tally.runs, count, best->won ? best->ticks : 0,
                          &tally)) {
            return false;
        }
        for (const gvg_play *play = job->plays; play < job->plays + count; play++) {
            if (improves(play, best)) {
                *best = (best_attempt){play->outcome == VGDL_WIN, play->ticks, play->encounters,
                                       play->score};
            }
        }
    }
    job->check->constraints[GVG_WIN_CONSTRAINT] = best->won;
    job->check->unique_rules = tanh(best->encounters / 2.0);
    if (!best->won) {
        gvg_job_finding(job, GVG_FEASIBLE, gvg_constraint_name(GVG_WIN_CONSTRAINT), 0, 0,
                        "the human-like player wins none of %d attempts", tally.runs);
    }
    return true;
}

/* Fills `idle` with runs of `ticks`, or of GVG_FAIR_TICKS if that is more. */
static bool score_death(gvg_check_job *job, int ticks, gvg_tally *idle)
{
    const char *test = gvg_constraint_name(GVG_DEATH);
    int limit = ticks > GVG_FAIR_TICKS ? ticks : GVG_FAIR_TICKS;
    if (!gvg_job_play(job, GVG_AGENT_IDLE, 0, GVG_BASELINE_RUNS, limit, idle)) {
        return false;
    }
    int shortest = GVG_FAIR_TICKS;
    if (idle->deaths > 0 && idle->shortest_life < shortest) {
        shortest = idle->shortest_life;
        gvg_job_report_idle_death(job, GVG_FEASIBLE, test, idle);
    }
    if (idle->wins > 0) {
        shortest = idle->shortest_win < shortest ? idle->shortest_win : shortest;
        gvg_job_finding(job, GVG_FEASIBLE, test, 0, 0, "an idle player wins %d of %d runs",
                        idle->wins, idle->runs);
    }
    job->check->constraints[GVG_DEATH] =
        0.75 * shortest / GVG_FAIR_TICKS + (idle->wins > 0 ? 0 : 0.25);
    return true;
}

typedef struct solution {
    int ticks; /* 0 without a win. */
    gvg_agent agent;
} solution;

static void offer_solution(solution *shortest, gvg_agent agent, int ticks)
{
    if (ticks > 0 && (shortest->ticks == 0 || ticks < shortest->ticks)) {
        *shortest = (solution){ticks, agent};
    }
}

static void score_solution_length(gvg_check_job *job, solution shortest)
{
    const char *test = gvg_constraint_name(GVG_SOLUTION_LENGTH);
    job->check->solution_length = shortest.ticks;
    job->check->constraints[GVG_SOLUTION_LENGTH] = fmin(1, (double)shortest.ticks / LEAST_SOLUTION);
    if (shortest.ticks == 0) {
        gvg_job_finding(job, GVG_FEASIBLE, test, 0, 0,
                        "no win by the paper's players gives a solution length");
    } else if (shortest.ticks < LEAST_SOLUTION) {
        gvg_job_finding(job, GVG_FEASIBLE, test, 0, 0,
                        "the %s player wins in %d tick%s, and a win should take %d",
                        shortest.agent == GVG_AGENT_HUMANLIKE ? "human-like"
                                                              : gvg_agent_name(shortest.agent),
                        shortest.ticks, shortest.ticks == 1 ? "" : "s", LEAST_SOLUTION);
    }
}

static double score_difference(const gvg_checker *checker, double lead)
{
    if (checker->largest_gain == 0) {
        return 1;
    }
    return lead > 0 ? tanh(1.5 * lead / (10.0 * checker->largest_gain)) : 0;
}

void gvg_check_feasible(gvg_check_job *job)
{
    gvg_check *check = job->check;
    best_attempt best = {0};
    gvg_tally idle = {0}, onestep = {0};
    if (!attempt(job, &best) || !score_death(job, best.ticks, &idle)) {
        return;
    }
    solution shortest = {best.won ? best.ticks : 0, GVG_AGENT_HUMANLIKE};
    offer_solution(&shortest, GVG_AGENT_IDLE, idle.shortest_win);
    bool lost_already =
        !best.won || shortest.ticks < LEAST_SOLUTION || check->constraints[GVG_DEATH] < 1;
    if (!(job->options->stop_early && lost_already)) {
        if (!gvg_job_play(job, GVG_AGENT_ONESTEP, 0, GVG_BASELINE_RUNS, best.ticks, &onestep)) {
            return;
        }
        offer_solution(&shortest, GVG_AGENT_ONESTEP, onestep.shortest_win);
        check->score_difference =
            score_difference(job->checker, (double)best.score - (double)onestep.best_score);
    }
    score_solution_length(job, shortest);
}
