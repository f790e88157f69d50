/* Votes, ready for counting, whether they came from a contest's store or a spreadsheet. */
#ifndef GVG_JUDGING_BALLOTS_H
#define GVG_JUDGING_BALLOTS_H

#include "judging/stats/choice.h"
#include "vgdl/vgdl.h"

#include <jansson.h>

enum { GVG_MAX_ENTRIES = 1000, GVG_UNNAMED = -1 };

#define GVG_DEFAULT_MIN_COVERAGE 0.8

/* Numbers things from 0 as they are first met. Starts as {0}. */
typedef struct gvg_names {
    char **names;
    int count;
    size_t capacity;
    json_t *numbers; /* By key. */
} gvg_names;

/* The number of whatever has this key; if it is new, it is called `name`. -1 when out of memory. */
int gvg_names_number(gvg_names *names, const char *key, const char *name);
void gvg_names_free(gvg_names *names);

typedef struct gvg_ballot {
    int entries[2];  /* Left and right; they differ. */
    int levels[2];   /* Any numbers that tell an entry's levels of a game apart, or GVG_UNNAMED. */
    int game, judge; /* Or GVG_UNNAMED. A vote without a judge is taken as that judge's only one. */
    gvg_choice choice;
} gvg_ballot;

typedef struct gvg_candidacy {
    double coverage; /* From 0 to 1, or NAN if that is unknown. */
    bool retired;    /* Withdrawn, or replaced by a later version. */
} gvg_candidacy;

/* Starts as {0}. */
typedef struct gvg_ballots {
    gvg_ballot *items;
    size_t count, capacity;
    gvg_names entries, games, judges;
    gvg_candidacy candidacies[GVG_MAX_ENTRIES];
    double min_coverage;
} gvg_ballots;

/* As gvg_names_number, but -1 also for one entry too many. A new one's coverage is unknown. */
int gvg_ballots_entry(gvg_ballots *ballots, const char *key, const char *name, vgdl_error *err);
bool gvg_ballots_add(gvg_ballots *ballots, const gvg_ballot *ballot, vgdl_error *err);
bool gvg_ballots_may_win(const gvg_ballots *ballots, int entry);
void gvg_ballots_free(gvg_ballots *ballots);

#endif
