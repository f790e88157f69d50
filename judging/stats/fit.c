#include "judging/stats/fit.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define PRIOR_PRECISION (1 / (GVG_PRIOR_DEVIATION * GVG_PRIOR_DEVIATION))

enum { MAX_STEPS = 200 };

gvg_fit *gvg_fit_new(int count)
{
    gvg_fit *fit = calloc(1, sizeof *fit);
    if (!fit) {
        return NULL;
    }
    size_t room = (size_t)count + 1;
    *fit = (gvg_fit){
        .count = count,
        .strengths = calloc(room, sizeof *fit->strengths),
        .covariance = calloc(room * room, sizeof *fit->covariance),
        .groups = calloc(room, sizeof *fit->groups),
        .shrunk = calloc(room, sizeof *fit->shrunk),
        .scratch = calloc(room * (room + 2), sizeof *fit->scratch),
    };
    if (!fit->strengths || !fit->covariance || !fit->groups || !fit->shrunk || !fit->scratch) {
        gvg_fit_free(fit);
        return NULL;
    }
    return fit;
}

void gvg_fit_free(gvg_fit *fit)
{
    if (fit) {
        free(fit->strengths);
        free(fit->covariance);
        free(fit->groups);
        free(fit->shrunk);
        free(fit->scratch);
        free(fit);
    }
}

double gvg_win_chance(double strength, double other)
{
    return 1 / (1 + exp(other - strength));
}

double gvg_gap_variance(const double *covariance, int count, int a, int b)
{
    return covariance[a * count + a] + covariance[b * count + b] - 2 * covariance[a * count + b];
}

/* ---- Groups ---- */

enum { BEATS = 1, LOSES_TO = 2 };

/* Marks the entries that a chain of such links leads to, and counts them. */
static int reach(int count, const double *wins, int from, int links, double *marks)
{
    int reached = 1;
    marks[from] = 1;
    for (int to = 0; to < count; to++) {
        if (marks[to] == 0 && (((links & BEATS) && wins[from * count + to] > 0) ||
                               ((links & LOSES_TO) && wins[to * count + from] > 0))) {
            reached += reach(count, wins, to, links, marks);
        }
    }
    return reached;
}

static int reach_afresh(gvg_fit *fit, const double *wins, int from, int links)
{
    memset(fit->scratch, 0, fit->count * sizeof *fit->scratch);
    return reach(fit->count, wins, from, links, fit->scratch);
}

/* A group has a finite maximum when a chain of wins leads from each of its entries to each other.
 */
static void find_groups(gvg_fit *fit, const double *wins, bool shrink_all)
{
    fit->group_count = 0;
    memset(fit->groups, -1, fit->count * sizeof *fit->groups);
    for (int first = 0; first < fit->count; first++) {
        fit->shrunk[first] = false;
        if (fit->groups[first] >= 0) {
            continue;
        }
        int size = reach_afresh(fit, wins, first, BEATS | LOSES_TO);
        for (int i = first; i < fit->count; i++) {
            fit->groups[i] = fit->scratch[i] != 0 ? first : fit->groups[i];
        }
        fit->shrunk[first] = shrink_all || reach_afresh(fit, wins, first, BEATS) < size ||
                             reach_afresh(fit, wins, first, LOSES_TO) < size;
        fit->group_count++;
    }
}

/* ---- Symmetric positive definite systems ---- */

/* Replaces the lower triangle by its Cholesky factor. */
static void factor(double *matrix, int count)
{
    for (int row = 0; row < count; row++) {
        double *a = matrix + row * count;
        for (int column = 0; column <= row; column++) {
            const double *b = matrix + column * count;
            double rest = a[column];
            for (int k = 0; k < column; k++) {
                rest -= a[k] * b[k];
            }
            a[column] = column < row ? rest / b[column] : sqrt(fmax(rest, 1e-12));
        }
    }
}

static void solve(const double *factored, int count, double *x)
{
    for (int row = 0; row < count; row++) {
        for (int k = 0; k < row; k++) {
            x[row] -= factored[row * count + k] * x[k];
        }
        x[row] /= factored[row * count + row];
    }
    for (int row = count - 1; row >= 0; row--) {
        x[row] /= factored[row * count + row];
        for (int k = 0; k < row; k++) {
            x[k] -= factored[row * count + k] * x[row];
        }
    }
}

/* ---- Newton's method ---- */

/* The prior's row of the information matrix. Where a group is not shrunk the prior holds only its
 * mean, about which the votes say nothing, and leaves the likelihood's maximum where it is. */
static void prior_row(const gvg_fit *fit, int entry, double *row)
{
    int group = fit->groups[entry];
    memset(row, 0, fit->count * sizeof *row);
    if (fit->shrunk[group]) {
        row[entry] = PRIOR_PRECISION;
        return;
    }
    int size = 0;
    for (int i = 0; i < fit->count; i++) {
        size += fit->groups[i] == group;
    }
    for (int i = 0; size > 0 && i < fit->count; i++) {
        row[i] = fit->groups[i] == group ? PRIOR_PRECISION / size : 0;
    }
}

/* Leaves the factored information matrix in `scratch`, and returns the gradient, just after it. */
static double *linearise(gvg_fit *fit, const double *wins)
{
    int count = fit->count;
    double *information = fit->scratch;
    double *gradient = information + count * count;
    for (int a = 0; a < count; a++) {
        prior_row(fit, a, information + a * count);
        gradient[a] = 0;
        for (int b = 0; b < count; b++) {
            gradient[a] -= information[a * count + b] * fit->strengths[b];
        }
    }
    for (int a = 0; a < count; a++) {
        for (int b = 0; b < a; b++) {
            double met = wins[a * count + b] + wins[b * count + a];
            if (met > 0) {
                double chance = gvg_win_chance(fit->strengths[a], fit->strengths[b]);
                double weight = met * chance * (1 - chance);
                double surprise = wins[a * count + b] - met * chance;
                gradient[a] += surprise;
                gradient[b] -= surprise;
                information[a * count + a] += weight;
                information[b * count + b] += weight;
                information[a * count + b] -= weight;
            }
        }
    }
    factor(information, count);
    return gradient;
}

/* The most that a step changes the gap between two entries that have met. */
static double reach_of_step(int count, const double *wins, const double *step)
{
    double most = 0;
    for (int a = 0; a < count; a++) {
        for (int b = 0; b < count; b++) {
            double change = fabs(step[a] - step[b]);
            most = wins[a * count + b] > 0 && change > most ? change : most;
        }
    }
    return most;
}

/* A gap that moves by d changes the curvature by a factor of at most exp(d), so a step cut to
 * log(1 + d) / d of its length always raises the likelihood. */
void gvg_fit_strengths(gvg_fit *fit, const double *wins, bool shrink_all)
{
    find_groups(fit, wins, shrink_all);
    for (int steps = 0; steps < MAX_STEPS; steps++) {
        double *step = linearise(fit, wins);
        solve(fit->scratch, fit->count, step);
        double change = reach_of_step(fit->count, wins, step);
        double share = change > 0.1 ? log1p(change) / change : 1;
        for (int i = 0; i < fit->count; i++) {
            fit->strengths[i] += share * step[i];
        }
        if (change < 1e-7) {
            return;
        }
    }
}

void gvg_fit_covariance(gvg_fit *fit, const double *wins)
{
    int count = fit->count;
    linearise(fit, wins);
    memset(fit->covariance, 0, sizeof *fit->covariance * count * count);
    for (int i = 0; i < count; i++) {
        fit->covariance[i * count + i] = 1;
        solve(fit->scratch, count, fit->covariance + i * count);
    }
}
