/* Everything that the votes say, overall and game by game. docs/statistics.md gives the methods. */
#ifndef GVG_JUDGING_RANKING_H
#define GVG_JUDGING_RANKING_H

#include "judging/stats/agreement.h"
#include "judging/stats/strengths.h"

typedef struct gvg_record {
    int wins, losses, both, neither;
} gvg_record;

/* Counts a vote for the entry or level on one side: 0 is the left. */
void gvg_record_add(gvg_record *record, gvg_choice choice, int side);

static inline int gvg_record_votes(const gvg_record *record)
{
    return record->wins + record->losses + record->both + record->neither;
}

typedef struct gvg_rating {
    int entry; /* Among the ballots' entries. */
    const char *name;
    gvg_estimate strength;
    bool rated; /* False if it has only `both` and `neither` votes; its strength is the prior's. */
    int group;  /* Strengths can be compared only within a group. From 1. */
    double coverage; /* Or NAN. */
    bool eligible;
    gvg_record record;
} gvg_rating;

/* A row of the paper's table. */
typedef struct gvg_duel {
    const gvg_rating *a, *b; /* a's name sorts first. */
    gvg_record record;       /* a's */
    double p_greater, p_less, p_two_sided, p_holm;
} gvg_duel;

typedef enum gvg_finish {
    GVG_NO_VOTES,
    GVG_NO_PREFERENCES,
    GVG_NOBODY_ELIGIBLE, /* The last without a winner. */
    GVG_NOT_COMPARED,    /* No chain of preferences links the winner with some rival. */
    GVG_TOO_CLOSE,
    GVG_ONE_JUDGE, /* The lead is clear, but rests on one person's taste. */
    GVG_UNOPPOSED, /* The first that is decisive. */
    GVG_CLEAR_LEAD,
} gvg_finish;

typedef struct gvg_ranking {
    const char *game;  /* NULL for all games. */
    int votes, judges; /* Judges are those with a name. */
    int choices[GVG_CHOICE_COUNT];

    gvg_rating *ratings; /* Every entry in a vote: the strongest first, the unrated last. */
    int rating_count;
    bool regularised;
    int group_count;
    gvg_duel *duels; /* Those that met, in order of name. */
    int duel_count;

    gvg_finish finish;
    const gvg_rating *winner; /* Or NULL. */
    const char *rival;        /* The eligible entry that it is least sure to beat, or NULL. */
    gvg_estimate lead;        /* Over the rival. */
    double confidence;        /* That the winner is the strongest eligible entry. */

    double side_p; /* The two-sided test that left and right are chosen equally often. */
    gvg_agreement on_entries, on_levels;
} gvg_ranking;

typedef struct gvg_standings {
    const gvg_ballots *ballots;
    gvg_ranking overall;
    gvg_ranking *games; /* Those with votes, in order of name. */
    int game_count;
} gvg_standings;

/* Borrows the ballots. Fails only when out of memory. */
gvg_standings *gvg_standings_new(const gvg_ballots *ballots, vgdl_error *err);
void gvg_standings_free(gvg_standings *standings); /* Accepts NULL. */

static inline bool gvg_ranking_decisive(const gvg_ranking *ranking)
{
    return ranking->finish >= GVG_UNOPPOSED;
}

#endif
