/* The doubt about the winner is a weighted sum, over the leader's rivals, of the variance of the
 * gap to the leader. A vote's effect on each variance follows from the Sherman-Morrison formula. */
#include "judging/stats/information.h"

#include "judging/stats/fit.h"

#include <math.h>
#include <stdlib.h>

/* No rival's weight falls below this share of the largest, so the whole ranking keeps improving. */
#define LEAST_WEIGHT 0.02

static int find_leader(const gvg_fit *fit, const bool *may_win)
{
    int leader = 0;
    for (int i = 1; i < fit->count; i++) {
        bool stronger = fit->strengths[i] > fit->strengths[leader];
        leader = (may_win[i] == may_win[leader] ? stronger : may_win[i]) ? i : leader;
    }
    return leader;
}

/* A rival matters by how plausible it is that the gap is really zero. */
static void weigh_rivals(const gvg_fit *fit, int leader, const bool *may_win, double *weights)
{
    double nearest = INFINITY;
    for (int i = 0; i < fit->count; i++) {
        double gap = fit->strengths[leader] - fit->strengths[i];
        double variance = gvg_gap_variance(fit->covariance, fit->count, leader, i);
        weights[i] = i != leader && may_win[i] ? gap * gap / variance : INFINITY;
        nearest = fmin(nearest, weights[i]);
    }
    for (int i = 0; i < fit->count; i++) {
        double plausible = isinf(weights[i]) ? 0 : exp((nearest - weights[i]) / 2);
        double variance = gvg_gap_variance(fit->covariance, fit->count, leader, i);
        weights[i] = i == leader ? 0 : fmax(plausible, LEAST_WEIGHT) / sqrt(variance);
    }
}

static double gain(const gvg_fit *fit, int leader, const double *weights, int a, int b)
{
    int count = fit->count;
    const double *with_a = fit->covariance + a * count;
    const double *with_b = fit->covariance + b * count;
    double chance = gvg_win_chance(fit->strengths[a], fit->strengths[b]);
    double information = chance * (1 - chance);
    double sum = 0;
    for (int rival = 0; rival < count; rival++) {
        double shared = with_a[leader] - with_b[leader] - with_a[rival] + with_b[rival];
        sum += weights[rival] * shared * shared;
    }
    double variance = gvg_gap_variance(fit->covariance, count, a, b);
    return fmax(sum * information / (1 + information * variance), 1e-100);
}

double *gvg_vote_gains(int count, const double *wins, const bool *may_win)
{
    gvg_fit *fit = gvg_fit_new(count);
    double *weights = calloc(count, sizeof *weights);
    double *gains = fit && weights ? calloc((size_t)count * count, sizeof *gains) : NULL;
    if (gains) {
        gvg_fit_strengths(fit, wins, true);
        gvg_fit_covariance(fit, wins);
        int leader = find_leader(fit, may_win);
        weigh_rivals(fit, leader, may_win, weights);
        for (int a = 0; a < count; a++) {
            for (int b = a + 1; b < count; b++) {
                gains[a * count + b] = gain(fit, leader, weights, a, b);
            }
        }
    }
    gvg_fit_free(fit);
    free(weights);
    return gains;
}
