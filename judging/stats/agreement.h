/* How often two judges who were asked the same thing prefer the same entry. */
#ifndef GVG_JUDGING_AGREEMENT_H
#define GVG_JUDGING_AGREEMENT_H

#include "judging/stats/ballots.h"

/* Counts couples of `left` or `right` votes by different judges. Chance agrees half the time. */
typedef struct gvg_agreement {
    int64_t couples, agreeing;
} gvg_agreement;

/* For votes on the same two entries in the same game or, with `by_level`, on the same two levels.
 * Each judge's ballots must be next to one another. False when out of memory. */
bool gvg_agreement_measure(const gvg_ballot *ballots, size_t count, bool by_level,
                           gvg_agreement *agreement);

#endif
