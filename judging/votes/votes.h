/* Judging, as it is stored: judges and their tokens, the pairs dealt to them, plays and votes.
 *
 * Any thread may call any of these. Each call is atomic, and what it wrote is on disk when it
 * returns. A call that is repeated, as after a lost reply, succeeds and counts nothing twice. */
#ifndef GVG_JUDGING_VOTES_H
#define GVG_JUDGING_VOTES_H

#include "judging/stats/choice.h"
#include "vgdl/vgdl.h"

#include <jansson.h>

typedef struct gvg_store gvg_store;
typedef struct gvg_votes gvg_votes;

/* With any but the first, err holds a sentence. Only a fault's is unfit to show to a judge. */
typedef enum gvg_votes_status {
    GVG_VOTES_OK,
    GVG_VOTES_FAULT,     /* The database or memory failed. */
    GVG_VOTES_UNKNOWN,   /* No such token or judge, or no such pair for this judge. */
    GVG_VOTES_INVALID,   /* Text that is too long or not UTF-8, or a seed that was not issued. */
    GVG_VOTES_CONFLICT,  /* Not both played yet, or already answered in another way. */
    GVG_VOTES_CLOSED,    /* Voting is closed. */
    GVG_VOTES_UNINVITED, /* Judging is by invitation, and this judge has none. */
    GVG_VOTES_NONE_LEFT, /* The judge has been dealt every pair that there is. */
} gvg_votes_status;

enum {
    GVG_TOKEN_SIZE = 44,     /* 256 random bits in URL-safe base64, and a NUL. */
    GVG_PAIR_ID_SIZE = 23,   /* 128 random bits, likewise. */
    GVG_MAX_JUDGE_NAME = 80, /* Characters. */
    GVG_MAX_COMMENT = 2000,  /* Characters, also of a flag's reason. */
    GVG_SEEDS_PER_SIDE = 1000,
    GVG_PLAYS_PER_SIDE = 200, /* Later ones are accepted, but kept only if they open the vote. */
    GVG_PLAYED_TICKS = 45,
};

/* The store is for these calls alone until gvg_votes_close, which leaves it open. */
gvg_votes *gvg_votes_open(gvg_store *store, vgdl_error *err);
void gvg_votes_close(gvg_votes *votes); /* Accepts NULL. */

/* ---- The organiser's switches ---- */

typedef enum gvg_switch {
    GVG_SWITCH_VOTING,      /* On at first. While it is on, results are hidden from judges. */
    GVG_SWITCH_INVITATIONS, /* Only invited judges may judge. */
    GVG_SWITCH_UPLOADS,     /* Entrants may upload through their links. */
    GVG_SWITCH_COUNT,
} gvg_switch;

gvg_votes_status gvg_votes_switches(gvg_votes *votes, bool on[GVG_SWITCH_COUNT], vgdl_error *err);
gvg_votes_status gvg_votes_set_switch(gvg_votes *votes, gvg_switch which, bool on, vgdl_error *err);

/* ---- Tokens. Only a hash is stored, so a token can be read once, when it is made. ---- */

typedef enum gvg_role { GVG_ROLE_JUDGE, GVG_ROLE_ENTRANT, GVG_ROLE_ORGANISER } gvg_role;

typedef struct gvg_identity {
    gvg_role role;
    int64_t judge;                         /* For a judge. */
    char name[4 * GVG_MAX_JUDGE_NAME + 1]; /* A judge's, which may be empty, or an entry's. */
} gvg_identity;

gvg_votes_status gvg_votes_identify(gvg_votes *votes, const char *token, gvg_identity *identity,
                                    vgdl_error *err);

/* A new judge, from the open link. `name` may be NULL. */
gvg_votes_status gvg_votes_join(gvg_votes *votes, const char *name, char token[GVG_TOKEN_SIZE],
                                vgdl_error *err);

/* A token for a link.
 *   judge:     an invitation. It is that judge's token, on any device; `name` labels the judge.
 *   entrant:   for the entry called `name`, which need not exist yet. Ends its earlier token.
 *   organiser: `name` is ignored. Earlier tokens go on working. */
gvg_votes_status gvg_votes_issue(gvg_votes *votes, gvg_role role, const char *name,
                                 char token[GVG_TOKEN_SIZE], vgdl_error *err);

/* Ends every organiser's token, or the token of the entrant called `name`. */
gvg_votes_status gvg_votes_revoke(gvg_votes *votes, gvg_role role, const char *name,
                                  vgdl_error *err);

/* ---- Judging ---- */

typedef enum gvg_side { GVG_LEFT, GVG_RIGHT } gvg_side;

typedef struct gvg_pair {
    char id[GVG_PAIR_ID_SIZE]; /* Reveals nothing. */
    int64_t game;
    struct {
        int64_t level; /* The store's id, which must not reach the browser. */
        int32_t seed;  /* Issued for this side: `seed` and the GVG_SEEDS_PER_SIDE - 1 after it. */
        int plays;     /* So far; `seed + plays` suits the next. */
        bool played;
    } sides[2];
    bool answered;      /* By a vote or a skip. */
    bool first_of_game; /* The judge has been dealt no earlier pair of this game. */
    int judge_votes;    /* How many votes the judge has given. */
} gvg_pair;

/* The judge's unanswered pair, or else a new one. With CLOSED and NONE_LEFT, `judge_votes` is
 * still set. */
gvg_votes_status gvg_votes_deal(gvg_votes *votes, int64_t judge, gvg_pair *pair, vgdl_error *err);

/* A pair that was dealt to this judge, answered or not. */
gvg_votes_status gvg_votes_find(gvg_votes *votes, int64_t judge, const char *pair_id,
                                gvg_pair *pair, vgdl_error *err);

/* Keeps a play that the caller has replayed: `log` is from vgdl_log_complete, and `outcome` is its
 * last state's. The side is played once a game ended or ran GVG_PLAYED_TICKS. `pair`, which may be
 * NULL, gets the pair as it then stands. */
gvg_votes_status gvg_votes_add_play(gvg_votes *votes, int64_t judge, const char *pair_id,
                                    gvg_side side, const vgdl_log *log, vgdl_outcome outcome,
                                    gvg_pair *pair, vgdl_error *err);

/* `comment` and `reason` may be NULL. A flag leaves the pair unanswered. */
gvg_votes_status gvg_votes_cast(gvg_votes *votes, int64_t judge, const char *pair_id,
                                gvg_choice choice, const char *comment, vgdl_error *err);
gvg_votes_status gvg_votes_skip(gvg_votes *votes, int64_t judge, const char *pair_id,
                                vgdl_error *err);
gvg_votes_status gvg_votes_flag(gvg_votes *votes, int64_t judge, const char *pair_id, gvg_side side,
                                const char *reason, vgdl_error *err);

/* ---- For the organiser ---- */

/* An excluded judge may go on judging, and is not told; the votes do not count. */
gvg_votes_status gvg_votes_exclude(gvg_votes *votes, int64_t judge, bool excluded, vgdl_error *err);
/* Removes the judge with every token, pair, play, vote, comment and flag, for good. */
gvg_votes_status gvg_votes_erase(gvg_votes *votes, int64_t judge, vgdl_error *err);

/* The caller owns these; NULL on a fault. Times are seconds since 1970. Lists of flags and comments
 * hold the newest 1,000.
 *
 * progress  {voting, invitations, uploads, judges, votes, excluded_votes, skips, flags, levels,
 *            levels_shown, levels_voted, games: [{game, levels, levels_shown, votes}]}
 * judges    [{id, name, invited, excluded, votes, left, right, both, neither, skips, last_seen}]
 * flags     [{level, game, entry, number, withheld, judge, judge_name, reason, time}]
 * comments  [{game, left, right, choice, comment, judge, judge_name, time}]
 * entrants  [{name, time}], for those that hold a link */
json_t *gvg_votes_progress(gvg_votes *votes, vgdl_error *err);
json_t *gvg_votes_judges(gvg_votes *votes, vgdl_error *err);
json_t *gvg_votes_flags(gvg_votes *votes, vgdl_error *err);
json_t *gvg_votes_comments(gvg_votes *votes, vgdl_error *err);
json_t *gvg_votes_entrants(gvg_votes *votes, vgdl_error *err);

#endif
