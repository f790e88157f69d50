/* Verdicts on a level: valid, winnable, playable and feasible, with the paper's seven constraints
 * and two fitnesses. docs/checking.md defines each.
 *
 *     gvg_checker *checker = gvg_checker_new(game, &err);      once for a game; threads share it
 *     gvg_check *check = gvg_check_map(checker, map, &(gvg_check_options){GVG_CHECK_ALL}, &err);
 */
#ifndef GVG_CHECK_H
#define GVG_CHECK_H

#include "agents/agents.h"
#include "agents/solver.h"

#include <jansson.h>

/* Goes up whenever the same level, seed and budget could get another verdict, or a generator
 * another answer from the agents or the solver. */
enum { GVG_CHECKER_VERSION = 2 };

/* ---- What to check ---- */

/* Validity and the four constraints that need no play are always checked, in microseconds. */
enum {
    GVG_CHECK_WINNABLE = 1 << 0, /* Proofs and the solver. */
    GVG_CHECK_PLAYABLE = 1 << 1, /* Implies GVG_CHECK_WINNABLE. */
    GVG_CHECK_FEASIBLE = 1 << 2, /* The other three constraints and the fitnesses; no solver. */
    GVG_CHECK_PROFILE = 1 << 3,  /* The ladder of agents. Implies GVG_CHECK_WINNABLE. */
    GVG_CHECK_ALL = GVG_CHECK_WINNABLE | GVG_CHECK_PLAYABLE | GVG_CHECK_FEASIBLE,
};

/* Zero is the default of every field. */
typedef struct gvg_check_options {
    unsigned stages;
    /* For generators: run cheap tests first, and leave a verdict at its first failure. Verdicts
     * are the same, except that `winnable` may stay unknown where `playable` is no; constraints
     * that were not reached score 0. */
    bool stop_early;
    uint64_t seed;
    int64_t budget; /* The solver's ticks; 0 is GVG_SOLVER_BUDGET, or no limit with seconds. */
    double solver_seconds; /* The solver's time. */
    size_t memory;         /* The solver's bytes; 0 is GVG_SOLVER_MEMORY. */
    double deadline;       /* For everything, on vgdl_clock_now(). See `interrupted`. */
    int profile_runs;      /* Plays by each agent of the profile; 0 is 10. */
    gvg_pool *pool;        /* Changes the time taken, never the result of a budget. */
} gvg_check_options;

/* ---- The result ---- */

typedef enum gvg_constraint {
    GVG_AVATAR_NUMBER,
    GVG_SPRITE_NUMBER,
    GVG_GOAL_NUMBER,
    GVG_COVER,
    GVG_SOLUTION_LENGTH, /* This and the next two need GVG_CHECK_FEASIBLE. */
    GVG_WIN_CONSTRAINT,
    GVG_DEATH,
    GVG_CONSTRAINT_COUNT,
} gvg_constraint;

const char *gvg_constraint_name(gvg_constraint constraint); /* "avatar_number": the JSON key. */

typedef enum gvg_verdict { GVG_VALID, GVG_WINNABLE, GVG_PLAYABLE, GVG_FEASIBLE } gvg_verdict;

const char *gvg_verdict_name(gvg_verdict verdict); /* "valid" */

/* Why a verdict is not a yes. */
typedef struct gvg_finding {
    gvg_verdict verdict;
    const char *test; /* Static: "valid", "winnable", "fair", "trivial" or a constraint's name. */
    gvg_reason reason;
} gvg_finding;

enum { GVG_MAX_FINDINGS = 16, GVG_RUNG_COUNT = GVG_AGENT_COUNT + 1 };

/* One player of the profile. */
typedef struct gvg_rung {
    const char *player; /* An agent's name, or "solver", whose one run is the witness. */
    gvg_tally tally;
    int rules_fired; /* Distinct rules over all its runs. */
    int *rule_runs;  /* For each rule of vgdl_rule_at, the runs in which it fired. */
    int *visits;     /* For each cell, row by row, the ticks that the avatar spent there. */
    int *deaths;     /* For each cell, the runs in which the avatar died or lost there. */
} gvg_rung;

typedef struct gvg_metric {
    const char *name; /* Static: the JSON key. */
    double value;
} gvg_metric;

enum { GVG_MAX_METRICS = 12 };

typedef struct gvg_profile {
    int width, height, rule_count;
    gvg_rung rungs[GVG_RUNG_COUNT]; /* From idle up to the solver. */
    int *visits, *deaths;           /* Summed over the rungs. */
    const char *difficulty; /* "trivial", "easy", "medium", "hard", "very hard" or "unsolved". */
    bool skill_pays;        /* The planning agents do clearly better than idle and random. */
    int metric_count;       /* The map-sketch metrics that apply to the level. */
    gvg_metric metrics[GVG_MAX_METRICS];
} gvg_profile;

typedef struct gvg_check {
    int version; /* GVG_CHECKER_VERSION */
    uint64_t seed;
    unsigned stages;  /* Those asked for or implied. Other verdicts are unknown or false. */
    bool interrupted; /* The deadline came first; what was left open is unknown or false. */
    int64_t spent;    /* Ticks simulated. */

    bool valid;
    gvg_answer winnable, playable;
    bool feasible;

    double constraints[GVG_CONSTRAINT_COUNT]; /* From 0 to 1, which is a pass. */
    double constraint_fitness;                /* Their mean: the infeasible population's fitness. */
    double score_difference, unique_rules;    /* The paper's two fitnesses, from 0 to 1. */
    double fitness;                           /* Their mean: the feasible population's fitness. */
    double cover;                             /* The share of cells that GVG_COVER scores. */
    int solution_length; /* The ticks that GVG_SOLUTION_LENGTH scores; 0 without a win. */

    /* If `winnable` is yes: the shortest win that was seen, replayed. An agent's win counts, so
     * GVG_CHECK_FEASIBLE alone may give one too. */
    vgdl_log witness;
    const char *method; /* Static: who won, or which argument proved `no`; else "". */

    int finding_count;
    gvg_finding findings[GVG_MAX_FINDINGS];

    gvg_profile *profile; /* With GVG_CHECK_PROFILE, if the level can be played; else NULL. */
} gvg_check;

/* ---- Checking ---- */

typedef struct gvg_checker gvg_checker; /* Immutable; borrows the game. */

gvg_checker *gvg_checker_new(const vgdl_game *game, vgdl_error *err);
void gvg_checker_free(gvg_checker *checker);

/* The map need not be valid. The caller frees the result. NULL only when out of memory. */
gvg_check *gvg_check_map(const gvg_checker *checker, const vgdl_map *map,
                         const gvg_check_options *options, vgdl_error *err);
void gvg_check_free(gvg_check *check); /* Accepts NULL. */

/* False, with the reason, if it is proved that no level of the game can be won. */
bool gvg_check_game(const vgdl_game *game, vgdl_error *why);

/* The object that `gvg check --json` prints for a level, without `level`. NULL when out of memory.
 * Keys: valid, winnable, playable, feasible, constraints {name: score}, fitness {constraints,
 * score_difference, unique_rules, feasible}, reasons [sentence], findings [{verdict, test, text,
 * row, column}], cover, solution_length, witness {seed, ticks, score} or null, method, seed,
 * ticks_spent, checker_version, and profile if there is one. */
json_t *gvg_check_json(const gvg_check *check);

/* ---- Many levels: what `gvg check` hands to its reports ---- */

typedef struct gvg_checked_level {
    char *source;     /* The path or bundled name. */
    vgdl_map *map;    /* NULL if it could not be read. */
    gvg_check *check; /* NULL if it could not be read or checked; `error` says why. */
    vgdl_error error;
    double seconds;
} gvg_checked_level;

#endif
