#include "framework/check/job.h"

#include "vgdl/util/clock.h"
#include "vgdl/util/random.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

void gvg_job_finding(gvg_check_job *job, gvg_verdict verdict, const char *test, int row, int column,
                     const char *format, ...)
{
    gvg_check *check = job->check;
    if (check->finding_count == GVG_MAX_FINDINGS) {
        return;
    }
    /* They stay in the order of the verdicts, whichever stage ran first. */
    int at = check->finding_count++;
    for (; at > 0 && check->findings[at - 1].verdict > verdict; at--) {
        check->findings[at] = check->findings[at - 1];
    }
    gvg_finding *finding = &check->findings[at];
    *finding = (gvg_finding){verdict, test, {.row = row, .column = column}};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(finding->reason.text, sizeof finding->reason.text, format, arguments);
    va_end(arguments);
}

bool gvg_job_halted(gvg_check_job *job)
{
    double deadline = job->options->deadline;
    job->check->interrupted |= deadline > 0 && vgdl_clock_now() >= deadline;
    return job->check->interrupted || job->failed;
}

void gvg_job_note_play(gvg_check_job *job, gvg_agent agent, const gvg_play *play)
{
    gvg_check *check = job->check;
    check->spent += play->spent;
    if (play->outcome != VGDL_WIN || job->solver_won ||
        (check->winnable == GVG_YES && check->witness.count <= play->ticks)) {
        return;
    }
    vgdl_state *replayed = vgdl_log_replay(&play->log, job->level);
    job->failed |= !replayed;
    if (replayed && vgdl_state_outcome(replayed) == VGDL_WIN) {
        check->winnable = GVG_YES;
        check->witness = play->log;
        check->method = gvg_agent_name(agent);
    }
    vgdl_state_free(replayed);
}

bool gvg_job_play(gvg_check_job *job, gvg_agent agent, int first, int count, int max_ticks,
                  gvg_tally *tally)
{
    if (!job->plays) {
        job->plays = malloc(GVG_BASELINE_RUNS * sizeof *job->plays);
        job->failed |= !job->plays;
    }
    if (!job->plays || gvg_job_halted(job)) {
        return false;
    }
    gvg_play_options options = {agent,
                                vgdl_random_derive(job->options->seed, GVG_STREAM_AGENTS + agent),
                                .max_ticks = max_ticks, .deadline = job->options->deadline};
    job->failed |=
        !gvg_play_runs_from(job->level, &options, job->options->pool, first, count, job->plays);
    for (int run = 0; run < count && !job->failed; run++) {
        gvg_tally_add(tally, &job->plays[run]);
        gvg_job_note_play(job, agent, &job->plays[run]);
    }
    return !gvg_job_halted(job);
}

void gvg_job_report_idle_death(gvg_check_job *job, gvg_verdict verdict, const char *test,
                               const gvg_tally *idle)
{
    const gvg_play *shortest = job->plays;
    while (shortest->ticks_alive != idle->shortest_life ||
           shortest->ticks_alive == shortest->ticks) {
        shortest++;
    }
    vgdl_log until_death = shortest->log;
    until_death.last_tick = shortest->ticks_alive;
    vgdl_state *state = vgdl_log_replay(&until_death, job->level);
    if (!state) {
        job->failed = true;
        return;
    }
    vgdl_point cell = gvg_avatar_cell(state);
    int ticks = shortest->ticks_alive + 1;
    gvg_job_finding(job, verdict, test, cell.y + 1, cell.x + 1,
                    "%san idle player can %s at row %d, column %d after %d tick%s, and "
                    "should live %d",
                    verdict == GVG_PLAYABLE ? "it is not fair: " : "",
                    vgdl_state_avatar(state).alive ? "lose" : "die", cell.y + 1, cell.x + 1, ticks,
                    ticks == 1 ? "" : "s", GVG_FAIR_TICKS);
    vgdl_state_free(state);
}
