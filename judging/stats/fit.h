/* The Bradley-Terry model: entry a is preferred to b with chance 1 / (1 + exp(b - a)), where a and
 * b are their strengths. Tables are square and row by row; `wins` is [winner * count + loser]. */
#ifndef GVG_JUDGING_FIT_H
#define GVG_JUDGING_FIT_H

#include <stdbool.h>

/* Where the votes do not settle a strength, it is taken to be normal around 0 with this deviation,
 * which gives even odds that the better of two entries wins more than 87% of their meetings. */
#define GVG_PRIOR_DEVIATION 2.0

typedef struct gvg_fit {
    int count;
    double *strengths;  /* With mean 0 in each group. */
    double *covariance; /* If votes are independent. A group's mean has the prior's variance. */
    int *groups; /* Entries linked by a chain of preferences share the lowest one's number. */
    int group_count;
    bool *shrunk; /* By group: no finite maximum exists, so the prior is in its strengths. */
    double *scratch;
} gvg_fit;

gvg_fit *gvg_fit_new(int count); /* NULL when out of memory. */
void gvg_fit_free(gvg_fit *fit); /* Accepts NULL. */

/* Finds the strengths of greatest likelihood, starting from those in `fit`, and the groups.
 * `shrink_all` applies the prior even where it is not needed. */
void gvg_fit_strengths(gvg_fit *fit, const double *wins, bool shrink_all);
/* Fills in the covariance, after gvg_fit_strengths with the same wins. */
void gvg_fit_covariance(gvg_fit *fit, const double *wins);

double gvg_win_chance(double strength, double other);
/* The variance of strength a minus strength b. */
double gvg_gap_variance(const double *covariance, int count, int a, int b);

#endif
