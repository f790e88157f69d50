/* Players that choose one action a tick. They plan on reseeded copies of the state, so they cannot
 * foresee chance. Budgets count simulated ticks: a play repeats from its seed on any machine. */
#ifndef GVG_AGENTS_AGENTS_H
#define GVG_AGENTS_AGENTS_H

#include "agents/pool.h"
#include "vgdl/vgdl.h"

typedef enum gvg_agent {
    GVG_AGENT_IDLE,
    GVG_AGENT_RANDOM,
    GVG_AGENT_ONESTEP,
    GVG_AGENT_MCTS,
    GVG_AGENT_RHEA,
    GVG_AGENT_OLETS,
    GVG_AGENT_HUMANLIKE,
    GVG_AGENT_COUNT,
} gvg_agent;

enum { GVG_MOVE_BUDGET = 2000 }; /* Ticks that a planning agent simulates for a move, by default. */

const char *gvg_agent_name(gvg_agent agent);
const char *gvg_agent_summary(gvg_agent agent); /* One line, in lower case. */
/* The error lists the known names. */
bool gvg_agent_find(const char *name, gvg_agent *agent, vgdl_error *err);

/* The cell under the middle of the avatar, from 0; the nearest one if it is outside the level. */
vgdl_point gvg_avatar_cell(const vgdl_state *state);

/* ---- One play ---- */

/* Zero is the default of every field. */
typedef struct gvg_play_options {
    gvg_agent agent;
    uint64_t seed;        /* Gives the game's seed and, apart from it, the agent's own chance. */
    int64_t move_budget;  /* Ticks to simulate for a move; 0 is GVG_MOVE_BUDGET. */
    int64_t total_budget; /* Stop, with the game open, once `spent` reaches this. */
    int max_ticks;        /* Stop, with the game open, after this many ticks. */
    double deadline;      /* Stop, with the game open, when vgdl_clock_now() reaches this. */
} gvg_play_options;

typedef struct gvg_play {
    vgdl_outcome outcome;
    int64_t score;   /* As vgdl_state_final_score. */
    int ticks;       /* How many were played. */
    int ticks_alive; /* How many the avatar got through without dying or losing. */
    int64_t spent;   /* Ticks simulated, those played included. */
    bool by_chance;  /* The game drew a random number, so another seed might play differently. */
    int encounters;  /* Distinct pairs (avatar or its projectile, other type) that met a rule. */
    int rules_fired; /* Distinct rules that were applied, whoever the parties. */
    uint8_t fired[(VGDL_MAX_RULES + 7) / 8]; /* Read it with gvg_play_fired. */
    vgdl_log log;
} gvg_play;

/* False only when out of memory. */
bool gvg_play_level(const vgdl_level *level, const gvg_play_options *options, gvg_play *play);
/* Describes a recorded play, such as a witness, in the same terms. */
bool gvg_play_log(const vgdl_level *level, const vgdl_log *log, gvg_play *play);

/* `rule` is an index for vgdl_rule_at. */
static inline bool gvg_play_fired(const gvg_play *play, int rule)
{
    return play->fired[rule / 8] >> (rule % 8) & 1;
}

/* ---- Many plays ---- */

/* Fills plays[0] to plays[runs - 1]. Run i has the seed vgdl_random_derive(options->seed, i). */
bool gvg_play_runs(const vgdl_level *level, const gvg_play_options *options, gvg_pool *pool,
                   int runs, gvg_play *plays);
/* The same for runs `first` to `first + runs - 1`. */
bool gvg_play_runs_from(const vgdl_level *level, const gvg_play_options *options, gvg_pool *pool,
                        int first, int runs, gvg_play *plays);

/* Starts as {0}; every field is up to date after each gvg_tally_add. */
typedef struct gvg_tally {
    int runs, wins;
    double win_low, win_high; /* Wilson's 95% interval for the win rate. */
    double mean_score, mean_ticks;
    int64_t best_score, worst_score;
    int shortest_win;  /* In ticks; 0 without a win. */
    int shortest_life; /* The least ticks_alive of a play that ended in a death or a loss, else 0.
                        */
    int deaths;        /* Plays that did. */
    int64_t spent;
    double total_score, total_ticks;
} gvg_tally;

void gvg_tally_add(gvg_tally *tally, const gvg_play *play);

#endif
