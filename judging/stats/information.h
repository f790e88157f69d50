/* What one more vote would teach. */
#ifndef GVG_JUDGING_INFORMATION_H
#define GVG_JUDGING_INFORMATION_H

#include <stdbool.h>

/* For entries a < b, [a * count + b] is how much a vote between them would reduce doubt about the
 * winner; it is above 0, and only ratios matter. `wins` is as in fit.h. The caller frees the table;
 * NULL when out of memory. */
double *gvg_vote_gains(int count, const double *wins, const bool *may_win);

#endif
