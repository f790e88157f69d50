/* One check in progress, shared by its stages. */
#ifndef GVG_CHECK_JOB_H
#define GVG_CHECK_JOB_H

#include "framework/check/check.h"
#include "vgdl/analysis/analysis.h"

/* From the paper. */
enum { GVG_BASELINE_RUNS = 50, GVG_FAIR_TICKS = 40 };

/* Each use of chance has its own stream, so that no stage changes another's result. */
typedef enum gvg_stream {
    GVG_STREAM_SOLVER,
    GVG_STREAM_AGENTS, /* Plus the agent. */
    GVG_STREAM_PROFILE = 100,
} gvg_stream;

struct gvg_checker {
    vgdl_analysis *analysis;
    int32_t largest_gain; /* Of any one rule; 0 if none gives points. */
    bool waiting_wins;    /* A Timeout can give the win. */
};

typedef struct gvg_check_job {
    const gvg_checker *checker;
    const vgdl_game *game;
    const vgdl_map *map;
    const gvg_check_options *options;
    vgdl_level *level; /* NULL if the map cannot be played. */
    gvg_check *check;
    gvg_play *plays;     /* GVG_BASELINE_RUNS of them, from the last gvg_job_play. */
    bool solver_won;     /* Then no agent's win replaces the witness. */
    gvg_reason unsolved; /* Why `winnable` is not yes. */
    bool failed;         /* Out of memory. */
} gvg_check_job;

/* `row` and `column` count from 1, or are 0. */
void gvg_job_finding(gvg_check_job *job, gvg_verdict verdict, const char *test, int row, int column,
                     const char *format, ...) VGDL_PRINTF(6, 7);
/* Whether to stop: the deadline has passed, or memory has run out. */
bool gvg_job_halted(gvg_check_job *job);

/* Plays runs `first` to `first + count - 1` of an agent, for at most `max_ticks` each (0: to the
 * end), into job->plays, and adds them to the tally. False if the job has halted. */
bool gvg_job_play(gvg_check_job *job, gvg_agent agent, int first, int count, int max_ticks,
                  gvg_tally *tally);
/* Counts a play's ticks, and takes it as the witness if it is the best so far. */
void gvg_job_note_play(gvg_check_job *job, gvg_agent agent, const gvg_play *play);
/* A finding for the shortest life in job->plays, which the idle player has just filled. */
void gvg_job_report_idle_death(gvg_check_job *job, gvg_verdict verdict, const char *test,
                               const gvg_tally *idle);

void gvg_check_constraints(gvg_check_job *job); /* The four that need no play. */
void gvg_check_feasible(gvg_check_job *job);
void gvg_check_winnable(gvg_check_job *job);
/* These return false, with a finding, for a level that fails. */
bool gvg_check_fair(gvg_check_job *job);
bool gvg_check_no_quick_win(gvg_check_job *job);
bool gvg_check_no_blind_win(gvg_check_job *job);

void gvg_check_profile(gvg_check_job *job);
void gvg_profile_free(gvg_profile *profile);

#endif
