#include "tests/support/simulation.h"

#include "judging/stats/ranking.h"
#include "judging/votes/pairing.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { ENTRIES = SIMULATED_ENTRIES, GAMES = 3, LEVELS = 5, AT_ONCE = 20, VOTES_EACH = 10 };

static void require(bool memory)
{
    if (!memory) {
        abort();
    }
}

double random_normal(vgdl_random *random)
{
    double radius = sqrt(-2 * log1p(-vgdl_random_unit(random)));
    return radius * cos(2 * M_PI * vgdl_random_unit(random));
}

/* ---- Pairing ---- */

typedef struct seat {
    int dealt;
    int pairs[VOTES_EACH][2];
} seat;

typedef struct contest {
    gvg_pairing *pairing;
    vgdl_random random;
    const double *strengths;
    int64_t meetings[GAMES][ENTRIES * ENTRIES];
    const seat *seat; /* The judge being dealt to. */
} contest;

static void count_meetings(gvg_pairing *pairing, int game)
{
    const contest *c = pairing->context;
    memcpy(pairing->meetings, c->meetings[game], sizeof c->meetings[game]);
}

static bool repeats(const gvg_pairing *pairing, int level, int other)
{
    const seat *s = ((const contest *)pairing->context)->seat;
    for (int i = 0; i < s->dealt; i++) {
        if ((s->pairs[i][0] == level && s->pairs[i][1] == other) ||
            (s->pairs[i][0] == other && s->pairs[i][1] == level)) {
            return true;
        }
    }
    return false;
}

static void deal(contest *c, seat *s)
{
    gvg_pairing_level *levels = c->pairing->levels;
    s->dealt %= VOTES_EACH;
    for (int i = 0; i < c->pairing->level_count; i++) {
        levels[i].shown_to_judge = 0;
    }
    for (int i = 0; i < 2 * s->dealt; i++) {
        levels[s->pairs[i / 2][i % 2]].shown_to_judge++;
    }
    c->seat = s;
    int *pair = s->pairs[s->dealt];
    require(gvg_pairing_choose(c->pairing, &c->random, pair));
    s->dealt++;
    int a = levels[pair[0]].entry;
    int b = levels[pair[1]].entry;
    c->meetings[levels[pair[0]].game][a < b ? a * ENTRIES + b : b * ENTRIES + a]++;
    levels[pair[0]].shown++;
    levels[pair[1]].shown++;
}

static void vote(contest *c, const seat *s)
{
    gvg_pairing_level *left = &c->pairing->levels[s->pairs[s->dealt - 1][0]];
    gvg_pairing_level *right = &c->pairing->levels[s->pairs[s->dealt - 1][1]];
    left->voted++;
    right->voted++;
    if (vgdl_random_unit(&c->random) >= 0.15) {
        double chance = gvg_win_chance(c->strengths[left->entry], c->strengths[right->entry]);
        bool left_wins = vgdl_random_unit(&c->random) < chance;
        c->pairing->wins[left_wins ? left->entry * ENTRIES + right->entry
                                   : right->entry * ENTRIES + left->entry]++;
    }
}

static int strongest(const double *strengths)
{
    int best = 0;
    for (int i = 1; i < ENTRIES; i++) {
        best = strengths[i] > strengths[best] ? i : best;
    }
    return best;
}

void simulate_contest(const double strengths[SIMULATED_ENTRIES], bool adaptive, uint64_t seed,
                      int step, int steps, int *right)
{
    contest c = {gvg_pairing_new(GAMES * ENTRIES * LEVELS, GAMES, ENTRIES), {seed}, strengths};
    gvg_fit *fit = gvg_fit_new(ENTRIES);
    require(c.pairing && fit);
    c.pairing->adaptive = adaptive;
    c.pairing->context = &c;
    c.pairing->count_meetings = count_meetings;
    c.pairing->repeats = repeats;
    for (int i = 0; i < c.pairing->level_count; i++) {
        c.pairing->levels[i] = (gvg_pairing_level){i % GAMES, i / GAMES % ENTRIES};
    }
    seat seats[AT_ONCE] = {0};
    for (int i = 0; i < AT_ONCE; i++) {
        deal(&c, &seats[i]);
    }
    for (int votes = 1; votes <= step * steps; votes++) {
        seat *s = &seats[vgdl_random_below(&c.random, AT_ONCE)];
        vote(&c, s);
        deal(&c, s);
        if (votes % step == 0) {
            gvg_fit_strengths(fit, c.pairing->wins, false);
            right[votes / step - 1] += strongest(fit->strengths) == strongest(strengths);
        }
    }
    gvg_fit_free(fit);
    gvg_pairing_free(c.pairing);
}

/* ---- Intervals ---- */

/* What endless judges would give. Differing tastes pull every share towards a half, so these are
 * closer together than the strengths that the tastes are spread around. */
static void true_strengths(const panel *p, double *strengths)
{
    gvg_fit *fit = gvg_fit_new(p->entries);
    require(fit);
    double wins[ENTRIES * ENTRIES] = {0};
    for (int cell = 0; cell < p->entries * p->entries; cell++) {
        int gap = cell / p->entries - cell % p->entries;
        for (int step = -60; gap != 0 && step <= 60; step++) {
            double z = step / 10.0;
            wins[cell] +=
                exp(-z * z / 2) * gvg_win_chance(gap * p->spacing, z * p->taste * M_SQRT2);
        }
    }
    gvg_fit_strengths(fit, wins, false);
    memcpy(strengths, fit->strengths, p->entries * sizeof *strengths);
    gvg_fit_free(fit);
}

static void add_judge(gvg_ballots *ballots, const panel *p, int judge, vgdl_random *random)
{
    char name[16];
    snprintf(name, sizeof name, "%d", judge);
    require(gvg_names_number(&ballots->judges, name, name) == judge);
    double own[ENTRIES];
    for (int i = 0; i < p->entries; i++) {
        own[i] = i * p->spacing + p->taste * random_normal(random);
    }
    for (int left = judge == 0 && p->first_judge_votes ? p->first_judge_votes : p->votes_each;
         left > 0; left--) {
        int a = (int)vgdl_random_below(random, p->entries);
        int b = (a + 1 + (int)vgdl_random_below(random, p->entries - 1)) % p->entries;
        bool a_wins = vgdl_random_unit(random) < gvg_win_chance(own[a], own[b]);
        gvg_ballot ballot = {{a, b},
                             {GVG_UNNAMED, GVG_UNNAMED},
                             GVG_UNNAMED,
                             judge,
                             a_wins ? GVG_CHOICE_LEFT : GVG_CHOICE_RIGHT};
        require(gvg_ballots_add(ballots, &ballot, NULL));
    }
}

static double covered_share(const gvg_ranking *ranking, const double *truth)
{
    int covered = 0;
    for (const gvg_rating *r = ranking->ratings; r < ranking->ratings + ranking->rating_count;
         r++) {
        covered += r->strength.low <= truth[r->entry] && truth[r->entry] <= r->strength.high;
    }
    return (double)covered / ranking->rating_count;
}

static void score_trial(gvg_ballots *ballots, const panel *p, const double *truth, panel_score *sum)
{
    gvg_standings *standings = gvg_standings_new(ballots, NULL);
    require(standings);
    const gvg_ranking *overall = &standings->overall;
    bool right = overall->winner->entry == p->entries - 1;
    sum->coverage += covered_share(overall, truth);
    sum->decisive += gvg_ranking_decisive(overall);
    sum->wrongly_decisive += gvg_ranking_decisive(overall) && (!right || p->spacing == 0);
    sum->confidence += overall->confidence;
    sum->right += right;
    gvg_standings_free(standings);

    for (size_t i = 0; i < ballots->count; i++) {
        ballots->items[i].judge = GVG_UNNAMED;
    }
    standings = gvg_standings_new(ballots, NULL);
    require(standings);
    sum->naive_coverage += covered_share(&standings->overall, truth);
    gvg_standings_free(standings);
}

panel_score simulate_panel(const panel *p, int trials, uint64_t seed)
{
    double truth[ENTRIES];
    true_strengths(p, truth);
    vgdl_random random = {seed};
    panel_score sum = {0};
    for (int trial = 0; trial < trials; trial++) {
        gvg_ballots ballots = {0};
        for (int i = 0; i < p->entries; i++) {
            const char name[] = {(char)('a' + i), '\0'};
            require(gvg_ballots_entry(&ballots, name, name, NULL) == i);
        }
        for (int judge = 0; judge < p->judges; judge++) {
            add_judge(&ballots, p, judge, &random);
        }
        score_trial(&ballots, p, truth, &sum);
        gvg_ballots_free(&ballots);
    }
    return (panel_score){sum.coverage / trials,   sum.naive_coverage / trials,
                         sum.decisive / trials,   sum.wrongly_decisive / trials,
                         sum.confidence / trials, sum.right / trials};
}
