/* Votes with all that follows from them, from a spreadsheet or a contest, in three forms. */
#ifndef GVG_JUDGING_OUTCOME_H
#define GVG_JUDGING_OUTCOME_H

#include "judging/report/ballot_file.h"
#include "judging/report/markup.h"
#include "judging/stats/ranking.h"
#include "judging/store/store.h"

/* What the machine says of a level. A vote sides with it by preferring the higher value. */
typedef enum gvg_yardstick {
    GVG_YARDSTICK_WINNABLE,
    GVG_YARDSTICK_PLAYABLE,
    GVG_YARDSTICK_FEASIBLE,
    GVG_YARDSTICK_CONSTRAINTS,
    GVG_YARDSTICK_FITNESS,
    GVG_YARDSTICK_COUNT,
} gvg_yardstick;

typedef struct gvg_judged_level {
    int64_t id;
    int entry, game;                      /* Among the ballots'. */
    double measures[GVG_YARDSTICK_COUNT]; /* NAN where it was not checked. */
    gvg_record record;
} gvg_judged_level;

typedef struct gvg_outcome {
    char title[256];
    gvg_ballots ballots;
    gvg_standings *standings;

    /* The rest is only for a contest, where a ballot's levels are places in `levels`. */
    gvg_store *store;
    gvg_judged_level *levels; /* In order of id. */
    int level_count;
    gvg_record checks[GVG_YARDSTICK_COUNT]; /* Of the higher level, in pairs that differ. */
    json_t *entries;                        /* As in the JSON. */
    int64_t excluded_votes;
} gvg_outcome;

/* `path` is a CSV file, or a folder with a votes.csv. */
gvg_outcome *gvg_outcome_of_file(const char *path, const gvg_ballot_options *options,
                                 vgdl_error *err);
/* Holds one snapshot of the store until the outcome is freed. */
gvg_outcome *gvg_outcome_of_store(gvg_store *store, vgdl_error *err);
void gvg_outcome_free(gvg_outcome *outcome); /* Accepts NULL. */

gvg_judged_level *gvg_outcome_level(const gvg_outcome *outcome, int64_t id); /* Or NULL. */

/* The caller owns each of these; NULL on failure. The text has each game's tables only if
 * `by_game`. */
json_t *gvg_outcome_json(const gvg_outcome *outcome, vgdl_error *err);
char *gvg_outcome_text(const gvg_outcome *outcome, bool by_game, vgdl_error *err);
char *gvg_outcome_html(const gvg_outcome *outcome, vgdl_error *err);

#endif
