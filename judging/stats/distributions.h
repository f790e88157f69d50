/* The probability distributions behind the tests and intervals. */
#ifndef GVG_JUDGING_DISTRIBUTIONS_H
#define GVG_JUDGING_DISTRIBUTIONS_H

#include <stdint.h>

/* The exact chance of `least` or more heads from `tosses` of a fair coin. */
double gvg_binomial_tail(int64_t least, int64_t tosses);
/* The exact two-sided test that heads and tails are equally likely. */
double gvg_binomial_two_sided(int64_t heads, int64_t tails);

/* Student's t; INFINITY degrees of freedom give the standard normal. */
double gvg_t_tail(double x, double freedom);     /* The chance of more than x. */
double gvg_t_point(double tail, double freedom); /* The x with that chance above it. */

#endif
