#include "sketch_paths.h"

#include <stdlib.h>
#include <string.h>

/* Safety for the nearest reference; for every other reference it is 0. */
static double safety_of(sketch_claim claim)
{
    if (claim.owner == UNREACHED) {
        return 0;
    }
    if (claim.second == UNREACHED) {
        return 1;
    }
    return (double)(claim.second - claim.nearest) / (claim.second + claim.nearest);
}

static int ascending(const void *left, const void *right)
{
    double a = *(const double *)left;
    double b = *(const double *)right;
    return (a > b) - (a < b);
}

/* 1 less the mean of |a - b| / max(a, b) over all pairs. Sorting spares visiting each pair. */
static double balance_of(double *amounts, int count)
{
    qsort(amounts, (size_t)count, sizeof *amounts, ascending);
    double smaller = 0;
    double differences = 0;
    for (int i = 0; i < count; i++) {
        if (amounts[i] > 0) {
            differences += i - smaller / amounts[i];
        }
        smaller += amounts[i];
    }
    return 1 - 2 * differences / ((double)count * (count - 1));
}

gvg_measure gvg_paths_safety(gvg_paths *paths, gvg_tile references, gvg_tile targets)
{
    int count = gvg_paths_claim(paths, references);
    int target_count = gvg_paths_gather(paths, targets);
    if (count < 2 || target_count == 0) {
        return (gvg_measure){0};
    }
    double sum = 0;
    for (int i = 0; i < target_count; i++) {
        sum += safety_of(paths->claims[paths->members[i]]);
    }
    /* A target is safe for one reference at most, so the triple sum in b_s is 2 (N - 1) sum. */
    double mean = sum / target_count;
    return (gvg_measure){mean, 1 - 2 * mean / count};
}

gvg_measure gvg_paths_area(gvg_paths *paths, gvg_tile references, double threshold)
{
    int count = gvg_paths_claim(paths, references);
    if (count < 2) {
        return (gvg_measure){0};
    }
    memset(paths->amounts, 0, (size_t)count * sizeof *paths->amounts);
    int safe = 0;
    for (int tile = 0; tile < paths->area; tile++) {
        sketch_claim claim = paths->claims[tile];
        if (claim.owner != UNREACHED && safety_of(claim) > threshold) {
            paths->amounts[claim.owner]++;
            safe++;
        }
    }
    return (gvg_measure){(double)safe / paths->passable, balance_of(paths->amounts, count)};
}

/* How many of a flood's tiles are no farther than `goal`. */
static int covered_until(const sketch_flood *flood, int goal)
{
    int limit = flood->distance[goal];
    int low = 0;
    int high = flood->reached;
    while (low < high && limit != UNREACHED) {
        int middle = low + (high - low) / 2;
        if (flood->distance[flood->queue[middle]] <= limit) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return high;
}

/* How many of the references flood fills start from: all, unless that would take seconds. */
static int count_starts(const gvg_paths *paths, int count)
{
    int most = GVG_SKETCH_EXACT_WORK / paths->area;
    most = most < 16 ? 16 : most;
    return count < most ? count : most;
}

static int start_at(int index, int starts, int count)
{
    return (int)((int64_t)index * count / starts);
}

gvg_measure gvg_paths_exploration(gvg_paths *paths, gvg_tile references)
{
    int count = gvg_paths_gather(paths, references);
    if (count < 2) {
        return (gvg_measure){0};
    }
    int starts = count_starts(paths, count);
    double total = 0;
    for (int i = 0; i < starts; i++) {
        int start = start_at(i, starts, count);
        gvg_paths_flood(paths, paths->members[start]);
        paths->amounts[i] = 0;
        for (int j = 0; j < count; j++) {
            if (j != start) {
                paths->amounts[i] += covered_until(&paths->flood, paths->members[j]);
            }
        }
        total += paths->amounts[i];
    }
    double most = (double)paths->passable * starts * (count - 1);
    return (gvg_measure){total / most, balance_of(paths->amounts, starts)};
}

/* Tiles with paths both ways between them reach the same goals, so one flood serves them all. */
double gvg_paths_disconnection(gvg_paths *paths, gvg_tile from, gvg_tile to)
{
    int goal_count = gvg_paths_gather(paths, to);
    int count = gvg_paths_gather(paths, from);
    double pairs = (double)count * goal_count;
    double *settled = paths->amounts;
    for (int i = 0; i < count; i++) {
        pairs -= (paths->tiles[paths->members[i]] & to) != 0;
        settled[paths->members[i]] = false;
    }
    double missing = 0;
    for (int i = 0; i < count; i++) {
        if (settled[paths->members[i]]) {
            continue;
        }
        gvg_paths_flood(paths, paths->members[i]);
        const int *back = gvg_paths_flood_back(paths, paths->members[i]);
        int unreached_goals = goal_count;
        int alike = 0;
        for (int k = 0; k < paths->flood.reached; k++) {
            int tile = paths->flood.queue[k];
            unreached_goals -= (paths->tiles[tile] & to) != 0;
            if ((paths->tiles[tile] & from) && back[tile] != UNREACHED) {
                settled[tile] = true;
                alike++;
            }
        }
        missing += (double)unreached_goals * alike;
    }
    return pairs > 0 ? missing / pairs : 0;
}

void gvg_paths_owners(gvg_paths *paths, gvg_tile references, int *owners, double *safety)
{
    int count = gvg_paths_claim(paths, references);
    for (int tile = 0; tile < paths->area; tile++) {
        safety[tile] = count < 2 ? 0 : safety_of(paths->claims[tile]);
        owners[tile] = safety[tile] > 0 ? paths->members[paths->claims[tile].owner] : -1;
    }
}

void gvg_paths_explored(gvg_paths *paths, gvg_tile references, double *shares)
{
    memset(shares, 0, (size_t)paths->area * sizeof *shares);
    int count = gvg_paths_gather(paths, references);
    if (count < 2) {
        return;
    }
    const sketch_flood *flood = &paths->flood;
    int starts = count_starts(paths, count);
    double *ending = paths->amounts; /* How many fills end at each place in the queue. */
    for (int i = 0; i < starts; i++) {
        int start = start_at(i, starts, count);
        gvg_paths_flood(paths, paths->members[start]);
        memset(ending, 0, (size_t)flood->reached * sizeof *ending);
        for (int j = 0; j < count; j++) {
            ending[covered_until(flood, paths->members[j]) - 1] += j != start;
        }
        double fills = 0;
        for (int k = flood->reached - 1; k >= 0; k--) {
            fills += ending[k];
            shares[flood->queue[k]] += fills;
        }
    }
    for (int tile = 0; tile < paths->area; tile++) {
        shares[tile] /= (double)starts * (count - 1);
    }
}

/* ---- Objectives ---- */

const char *gvg_formula_name(gvg_formula formula)
{
    static const char *const names[] = {"f_s", "b_s", "f_a", "b_a", "f_e", "b_e"};
    return (unsigned)formula < GVG_FORMULA_COUNT ? names[formula] : NULL;
}

gvg_objective gvg_level_objective(void)
{
    gvg_tile guards = GVG_SET_AVATAR | GVG_SET_HARMFUL;
    gvg_tile prizes = GVG_SET_COLLECTIBLE | GVG_SET_GOAL;
    gvg_tile ends = GVG_SET_AVATAR | GVG_SET_GOAL;
    return (gvg_objective){
        .threshold = GVG_SKETCH_THRESHOLD,
        .count = GVG_FORMULA_COUNT,
        .terms = {{GVG_F_S, 1, guards, prizes},
                  {GVG_B_S, 1, guards, prizes},
                  {GVG_F_A, 1, guards | ends},
                  {GVG_B_A, 1, guards | ends},
                  {GVG_F_E, 1, ends},
                  {GVG_B_E, 1, ends}},
    };
}

/* gvg_formula lists each amount and then its balance. */
static bool is_balance(gvg_formula formula)
{
    return formula % 2 == 1;
}

static bool share_measure(const gvg_term *a, const gvg_term *b)
{
    return a->formula / 2 == b->formula / 2 && a->references == b->references &&
           a->targets == b->targets;
}

static gvg_measure measure_term(gvg_paths *paths, const gvg_term *term, double threshold)
{
    switch (term->formula) {
    case GVG_F_S:
    case GVG_B_S:
        return gvg_paths_safety(paths, term->references, term->targets);
    case GVG_F_A:
    case GVG_B_A:
        return gvg_paths_area(paths, term->references, threshold);
    default:
        return gvg_paths_exploration(paths, term->references);
    }
}

double gvg_paths_score(gvg_paths *paths, const gvg_objective *objective, double *values)
{
    gvg_measure measures[GVG_MAX_TERMS];
    double sum = 0;
    for (int i = 0; i < objective->count; i++) {
        const gvg_term *term = &objective->terms[i];
        int known = 0;
        while (known < i && !share_measure(&objective->terms[known], term)) {
            known++;
        }
        measures[i] = known < i ? measures[known] : measure_term(paths, term, objective->threshold);
        double value = is_balance(term->formula) ? measures[i].balance : measures[i].amount;
        if (values) {
            values[i] = value;
        }
        sum += term->weight * value;
    }
    return sum;
}
