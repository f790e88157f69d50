#include "judging/stats/strengths.h"

#include "judging/stats/distributions.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* A judge with more than this share of the votes is left out by fitting again. Any other moves
 * the strengths so little that one Newton step says how far. */
#define HEAVY_SHARE 0.02

typedef struct jackknife {
    gvg_strengths *strengths;
    int count;
    double *wins;
    gvg_fit *refit;
    double *scatter; /* The sum of each light judge's gradient times itself. */
    double *gradient;
    int *touched;   /* The entries in this judge's votes. */
    int *own_votes; /* By entry. */
    int touched_count;
} jackknife;

static void add_wins(double *wins, int entries, const gvg_preference *preferences, size_t count,
                     double sign)
{
    for (size_t i = 0; i < count; i++) {
        wins[preferences[i].winner * entries + preferences[i].loser] += sign;
    }
}

static void leave_out_heavy(jackknife *j, const gvg_preference *preferences, size_t count)
{
    const double *all = j->strengths->fit->strengths;
    double *without = j->refit->strengths;
    memcpy(without, all, j->count * sizeof *all);
    add_wins(j->wins, j->count, preferences, count, -1);
    gvg_fit_strengths(j->refit, j->wins, false);
    add_wins(j->wins, j->count, preferences, count, 1);
    for (int a = 0; a < j->count; a++) {
        for (int b = 0; b < j->count; b++) {
            j->strengths->jackknife[a * j->count + b] +=
                (without[a] - all[a]) * (without[b] - all[b]);
        }
    }
}

static void leave_out_light(jackknife *j, double share)
{
    double scale = 1 / ((1 - share) * (1 - share));
    for (int row = 0; row < j->touched_count; row++) {
        for (int column = 0; column < j->touched_count; column++) {
            int a = j->touched[row];
            int b = j->touched[column];
            j->scatter[a * j->count + b] += scale * j->gradient[a] * j->gradient[b];
        }
    }
}

static void touch(jackknife *j, int entry, double surprise)
{
    gvg_panel *panel = &j->strengths->panels[entry];
    panel->votes++;
    panel->squared_votes += 2 * j->own_votes[entry] + 1;
    if (j->own_votes[entry]++ == 0) {
        j->touched[j->touched_count++] = entry;
        j->gradient[entry] = 0;
        panel->judges++;
    }
    j->gradient[entry] += surprise;
}

static void take_judge(jackknife *j, const gvg_preference *preferences, size_t count)
{
    const double *strengths = j->strengths->fit->strengths;
    while (j->touched_count > 0) {
        j->own_votes[j->touched[--j->touched_count]] = 0;
    }
    for (const gvg_preference *p = preferences; p < preferences + count; p++) {
        double surprise = gvg_win_chance(strengths[p->loser], strengths[p->winner]);
        touch(j, p->winner, surprise);
        touch(j, p->loser, -surprise);
    }
}

/* Adds a times b to the sum. */
static void add_product(double *sum, const double *a, const double *b, int count)
{
    for (int row = 0; row < count; row++) {
        for (int k = 0; k < count; k++) {
            double factor = a[row * count + k];
            for (int column = 0; factor != 0 && column < count; column++) {
                sum[row * count + column] += factor * b[k * count + column];
            }
        }
    }
}

static size_t end_of_judge(const gvg_preference *preferences, size_t start, size_t count)
{
    size_t end = start + 1;
    int judge = preferences[start].judge;
    while (judge >= 0 && end < count && preferences[end].judge == judge) {
        end++;
    }
    return end;
}

/* With one vote a judge the model is right as it is, and with one judge nothing else is known. */
static bool jackknife_applies(const gvg_preference *preferences, size_t count)
{
    for (size_t start = 0; start < count; start++) {
        size_t size = end_of_judge(preferences, start, count) - start;
        if (size > 1) {
            return size < count;
        }
    }
    return false;
}

static void run_jackknife(jackknife *j, const gvg_preference *preferences, size_t count)
{
    bool applies = jackknife_applies(preferences, count);
    for (size_t start = 0, end = 0; start < count; start = end) {
        end = end_of_judge(preferences, start, count);
        double share = (double)(end - start) / (double)count;
        take_judge(j, preferences + start, end - start);
        if (applies && share > HEAVY_SHARE) {
            leave_out_heavy(j, preferences + start, end - start);
        } else if (applies) {
            leave_out_light(j, share);
        }
    }
    const double *covariance = j->strengths->fit->covariance;
    double *half = j->refit->covariance; /* Spare, and still all zero. */
    add_product(half, j->scatter, covariance, j->count);
    add_product(j->strengths->jackknife, covariance, half, j->count);
}

/* Makes it the covariance of the strengths less their mean. */
static void centre(double *covariance, int count, double *means)
{
    double overall = 0;
    for (int a = 0; a < count; a++) {
        means[a] = 0;
        for (int b = 0; b < count; b++) {
            means[a] += covariance[a * count + b] / count;
        }
        overall += means[a] / count;
    }
    for (int a = 0; a < count; a++) {
        for (int b = 0; b < count; b++) {
            covariance[a * count + b] += overall - means[a] - means[b];
        }
    }
}

bool gvg_strengths_fit(gvg_strengths *strengths, int entry_count, const gvg_preference *preferences,
                       size_t count)
{
    size_t room = (size_t)entry_count + 1;
    *strengths = (gvg_strengths){
        .fit = gvg_fit_new(entry_count),
        .jackknife = calloc(room * room, sizeof(double)),
        .panels = calloc(room, sizeof(gvg_panel)),
    };
    jackknife j = {
        .strengths = strengths,
        .count = entry_count,
        .wins = calloc(room * room, sizeof(double)),
        .refit = gvg_fit_new(entry_count),
        .scatter = calloc(room * room, sizeof(double)),
        .gradient = calloc(room, sizeof(double)),
        .touched = calloc(room, sizeof(int)),
        .own_votes = calloc(room, sizeof(int)),
    };
    bool ready = strengths->fit && strengths->jackknife && strengths->panels && j.wins && j.refit &&
                 j.scatter && j.gradient && j.touched && j.own_votes;
    if (ready) {
        add_wins(j.wins, entry_count, preferences, count, 1);
        gvg_fit_strengths(strengths->fit, j.wins, false);
        gvg_fit_covariance(strengths->fit, j.wins);
        run_jackknife(&j, preferences, count);
        centre(strengths->fit->covariance, entry_count, j.gradient);
    }
    free(j.wins);
    gvg_fit_free(j.refit);
    free(j.scatter);
    free(j.gradient);
    free(j.touched);
    free(j.own_votes);
    return ready;
}

void gvg_strengths_free(gvg_strengths *strengths)
{
    gvg_fit_free(strengths->fit);
    free(strengths->jackknife);
    free(strengths->panels);
    *strengths = (gvg_strengths){0};
}

/* From Kish's effective number of judges. When one judge dwarfs the rest that nears 1, but leaving
 * that judge out then shows nearly the whole error, so a floor keeps intervals from exploding. */
static double freedom_of(const gvg_panel *panel)
{
    double effective = panel->votes * panel->votes / panel->squared_votes;
    return fmax(1, fmin(panel->judges - 1, fmax(effective - 1, 3)));
}

static gvg_estimate estimate(double value, double model_variance, double jackknife_variance,
                             double freedom)
{
    double error = sqrt(fmax(model_variance, 1e-300));
    double margin = error * gvg_t_point(0.025, INFINITY);
    double p = gvg_t_tail(value / error, INFINITY);
    if (jackknife_variance > 1e-12) {
        double robust_error = sqrt(jackknife_variance);
        double robust_p = gvg_t_tail(value / robust_error, freedom);
        margin = fmax(margin, robust_error * gvg_t_point(0.025, freedom));
        p = fabs(robust_p - 0.5) < fabs(p - 0.5) ? robust_p : p;
    }
    return (gvg_estimate){value, value - margin, value + margin, p};
}

gvg_estimate gvg_strength_of(const gvg_strengths *strengths, int entry)
{
    const gvg_fit *fit = strengths->fit;
    int cell = entry * fit->count + entry;
    return estimate(fit->strengths[entry], fit->covariance[cell], strengths->jackknife[cell],
                    freedom_of(&strengths->panels[entry]));
}

gvg_estimate gvg_gap_between(const gvg_strengths *strengths, int entry, int other)
{
    const gvg_fit *fit = strengths->fit;
    return estimate(
        fit->strengths[entry] - fit->strengths[other],
        gvg_gap_variance(fit->covariance, fit->count, entry, other),
        gvg_gap_variance(strengths->jackknife, fit->count, entry, other),
        fmin(freedom_of(&strengths->panels[entry]), freedom_of(&strengths->panels[other])));
}

/* The gaps all hold the entry's own error, which gives them a correlation of about a half. Given
 * that error they are independent, which leaves one integral. */
double gvg_chance_of_best(const gvg_estimate *gaps, int count)
{
    enum { STEPS = 64 };
    const double width = 16.0 / STEPS;
    double densities[STEPS];
    for (int step = 0; step < STEPS; step++) {
        double own = (step + 0.5) * width - 8;
        densities[step] = exp(-own * own / 2) / sqrt(2 * M_PI);
    }
    for (int i = 0; i < count; i++) {
        double z = gvg_t_point(gaps[i].p_greater, INFINITY);
        for (int step = 0; step < STEPS; step++) {
            densities[step] *= gvg_t_tail((step + 0.5) * width - 8 - z * M_SQRT2, INFINITY);
        }
    }
    double chance = 0;
    for (int step = 0; step < STEPS; step++) {
        chance += densities[step] * width;
    }
    return fmin(chance, 1);
}
