/* How often two judges who were asked the same thing prefer the same entry. */
#ifndef GVG_JUDGING_AGREEMENT_H
#define GVG_JUDGING_AGREEMENT_H

#include "judging/stats/ballots.h"

/* Counts couples of `left` or `right` votes by different judges. Chance agrees half the time. */
typedef struct gvg_agreement {
    int64_t couples, agreeing;
} gvg_agreement;

/* For votes on the same two entries in the same game, and for those on the same two levels. False
 * when out of memory. */
bool gvg_agreement_measure(const gvg_ballot *ballots, size_t count, gvg_agreement *on_entries,
                           gvg_agreement *on_levels);

#endif
