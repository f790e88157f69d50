#include "judging/stats/distributions.h"

#include <math.h>

/* lgamma itself writes a global. */
static long double log_gamma(long double x)
{
    int sign;
    return lgammal_r(x, &sign);
}

/* For `least` above the middle, where the terms only shrink. */
static long double upper_tail(int64_t least, int64_t tosses)
{
    long double term = expl(log_gamma(tosses + 1) - log_gamma(least + 1) -
                            log_gamma(tosses - least + 1) - tosses * logl(2));
    long double sum = 0;
    for (int64_t heads = least; heads <= tosses && term > sum * 1e-20L; heads++) {
        sum += term;
        term *= (long double)(tosses - heads) / (heads + 1);
    }
    return sum;
}

double gvg_binomial_tail(int64_t least, int64_t tosses)
{
    if (least <= 0 || least > tosses) {
        return least <= 0;
    }
    return (double)(2 * least > tosses ? upper_tail(least, tosses)
                                       : 1 - upper_tail(tosses - least + 1, tosses));
}

double gvg_binomial_two_sided(int64_t heads, int64_t tails)
{
    return fmin(1, 2 * gvg_binomial_tail(heads > tails ? heads : tails, heads + tails));
}

/* The regularised incomplete beta function, from its hypergeometric series. Each side of the
 * distribution's mean is summed from its own end, where the terms shrink. */
static double incomplete_beta(double x, double a, double b)
{
    if (x <= 0) {
        return 0;
    }
    if (x > (a + 1) / (a + b + 2)) {
        return 1 - incomplete_beta(1 - x, b, a);
    }
    double sum = 0;
    double term = 1;
    for (int n = 0; term > sum * 1e-16; n++) {
        sum += term;
        term *= x * (a + b + n) / (a + 1 + n);
    }
    double log_beta = (double)(log_gamma(a) + log_gamma(b) - log_gamma(a + b));
    return sum * exp(a * log(x) + b * log1p(-x) - log_beta) / a;
}

double gvg_t_tail(double x, double freedom)
{
    if (freedom > 1000) { /* Here a corrected normal is within 1e-7, and the series is slow. */
        double z = isinf(freedom) ? x : x * (1 - 0.25 / freedom) / sqrt(1 + x * x / (2 * freedom));
        return erfc(z / M_SQRT2) / 2;
    }
    double tail = incomplete_beta(freedom / (freedom + x * x), freedom / 2, 0.5) / 2;
    return x < 0 ? 1 - tail : tail;
}

double gvg_t_point(double tail, double freedom)
{
    double low = -64;
    double high = 64;
    for (int i = 0; i < 44; i++) {
        double middle = (low + high) / 2;
        *(gvg_t_tail(middle, freedom) > tail ? &low : &high) = middle;
    }
    return (low + high) / 2;
}
