/* Bradley-Terry strengths with uncertainty that allows for judges' own tastes.
 *
 * A judge's votes are not independent, so every interval is the wider of two: the model's, and a
 * jackknife that leaves out one judge at a time, with Student's t on the number of judges, or
 * on fewer where their shares of the votes are uneven. */
#ifndef GVG_JUDGING_STRENGTHS_H
#define GVG_JUDGING_STRENGTHS_H

#include "judging/stats/fit.h"

#include <stddef.h>

typedef struct gvg_preference {
    int winner, loser;
    int judge; /* Negative for a judge who gave only this one. */
} gvg_preference;

/* The judges who preferred an entry or its opponent, and the sums of their counts of votes. */
typedef struct gvg_panel {
    int judges;
    double votes, squared_votes;
} gvg_panel;

typedef struct gvg_strengths {
    gvg_fit *fit;
    double *jackknife; /* A covariance, laid out as the fit's; all zero if it has no use. */
    gvg_panel *panels; /* By entry. */
} gvg_strengths;

typedef struct gvg_estimate {
    double value, low, high; /* With a 95% interval. */
    double p_greater;        /* The one-sided test that it is above 0. */
} gvg_estimate;

/* Each judge's preferences must be next to one another. False when out of memory; free the
 * strengths either way. */
bool gvg_strengths_fit(gvg_strengths *strengths, int entry_count, const gvg_preference *preferences,
                       size_t count);
void gvg_strengths_free(gvg_strengths *strengths);

gvg_estimate gvg_strength_of(const gvg_strengths *strengths, int entry); /* Against the mean. */
gvg_estimate gvg_gap_between(const gvg_strengths *strengths, int entry, int other);

/* Roughly, the chance that an entry is stronger than all its rivals, from its gap to each. */
double gvg_chance_of_best(const gvg_estimate *gaps, int count);

#endif
