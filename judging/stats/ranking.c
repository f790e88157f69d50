#include "judging/stats/ranking.h"

#include "judging/stats/distributions.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* One ranking in the making. Entries have places: the rated first, each part in order of name, so
 * that the order of the votes cannot matter. */
typedef struct count {
    const gvg_ballots *ballots;
    const gvg_ballot *votes; /* Each judge's together. */
    size_t vote_count;
    gvg_ranking *ranking;
    int places[GVG_MAX_ENTRIES]; /* By entry, or -1. */
    int rated_count;
    gvg_strengths strengths;
} count;

void gvg_record_add(gvg_record *record, gvg_choice choice, int side)
{
    record->both += choice == GVG_CHOICE_BOTH;
    record->neither += choice == GVG_CHOICE_NEITHER;
    record->wins += choice == (side ? GVG_CHOICE_RIGHT : GVG_CHOICE_LEFT);
    record->losses += choice == (side ? GVG_CHOICE_LEFT : GVG_CHOICE_RIGHT);
}

/* ---- Ratings ---- */

/* Before the fit every strength is 0, which leaves the order of places. */
static int compare_ratings(const void *left, const void *right)
{
    const gvg_rating *a = left;
    const gvg_rating *b = right;
    double gap = rint(b->strength.value * 1e9) - rint(a->strength.value * 1e9);
    if (a->rated != b->rated) {
        return b->rated - a->rated;
    }
    return gap != 0 ? (gap > 0) - (gap < 0) : strcmp(a->name, b->name);
}

static void count_votes(count *c, gvg_record *records)
{
    for (const gvg_ballot *vote = c->votes; vote < c->votes + c->vote_count; vote++) {
        c->ranking->votes++;
        c->ranking->choices[vote->choice]++;
        c->ranking->judges +=
            vote->judge != GVG_UNNAMED && (vote == c->votes || vote->judge != vote[-1].judge);
        gvg_record_add(&records[vote->entries[0]], vote->choice, 0);
        gvg_record_add(&records[vote->entries[1]], vote->choice, 1);
    }
}

static bool list_entries(count *c)
{
    const gvg_ballots *ballots = c->ballots;
    gvg_ranking *ranking = c->ranking;
    gvg_record records[GVG_MAX_ENTRIES] = {0};
    count_votes(c, records);
    size_t most = 2 * c->vote_count;
    most = most < (size_t)ballots->entries.count ? most : (size_t)ballots->entries.count;
    ranking->ratings = calloc(most + 1, sizeof *ranking->ratings);
    if (!ranking->ratings) {
        return false;
    }
    for (int entry = 0; entry < ballots->entries.count; entry++) {
        c->places[entry] = -1;
        if (gvg_record_votes(&records[entry]) > 0) {
            bool rated = records[entry].wins + records[entry].losses > 0;
            c->rated_count += rated;
            ranking->ratings[ranking->rating_count++] = (gvg_rating){
                .entry = entry,
                .name = ballots->entries.names[entry],
                .rated = rated,
                .coverage = ballots->candidacies[entry].coverage,
                .eligible = gvg_ballots_may_win(ballots, entry),
                .record = records[entry],
            };
        }
    }
    qsort(ranking->ratings, ranking->rating_count, sizeof *ranking->ratings, compare_ratings);
    for (int place = 0; place < ranking->rating_count; place++) {
        c->places[ranking->ratings[place].entry] = place;
    }
    return true;
}

static bool fit_strengths(count *c)
{
    gvg_preference *preferences = calloc(c->vote_count + 1, sizeof *preferences);
    size_t taken = 0;
    for (size_t i = 0; preferences && i < c->vote_count; i++) {
        const gvg_ballot *vote = &c->votes[i];
        if (vote->choice <= GVG_CHOICE_RIGHT) {
            preferences[taken++] =
                (gvg_preference){c->places[vote->entries[vote->choice]],
                                 c->places[vote->entries[!vote->choice]], vote->judge};
        }
    }
    bool ok = preferences && gvg_strengths_fit(&c->strengths, c->rated_count, preferences, taken);
    free(preferences);
    return ok;
}

static gvg_estimate prior_estimate(double deviation)
{
    double margin = deviation * gvg_t_point(0.025, INFINITY);
    return (gvg_estimate){0, -margin, margin, 0.5};
}

static void rate_entries(count *c)
{
    gvg_ranking *ranking = c->ranking;
    const gvg_fit *fit = c->strengths.fit;
    for (int place = 0; place < ranking->rating_count; place++) {
        gvg_rating *rating = &ranking->ratings[place];
        int first = rating->rated ? fit->groups[place] : place;
        rating->group = first == place ? ++ranking->group_count : ranking->ratings[first].group;
        rating->strength = rating->rated ? gvg_strength_of(&c->strengths, place)
                                         : prior_estimate(GVG_PRIOR_DEVIATION);
        ranking->regularised |= rating->rated && fit->shrunk[first];
    }
    qsort(ranking->ratings, ranking->rating_count, sizeof *ranking->ratings, compare_ratings);
}

/* ---- The paper's table ---- */

static int compare_duel_names(const void *left, const void *right)
{
    const gvg_duel *a = left;
    const gvg_duel *b = right;
    return a->a != b->a ? strcmp(a->a->name, b->a->name) : strcmp(a->b->name, b->b->name);
}

static int compare_duel_tests(const void *left, const void *right)
{
    const gvg_duel *a = left;
    const gvg_duel *b = right;
    return (a->p_two_sided > b->p_two_sided) - (a->p_two_sided < b->p_two_sided);
}

/* Two entries that drew no preference are no test, so they do not weigh on the others. */
static void test_duels(gvg_ranking *ranking)
{
    int tests = 0;
    for (gvg_duel *duel = ranking->duels; duel < ranking->duels + ranking->duel_count; duel++) {
        int wins = duel->record.wins;
        int losses = duel->record.losses;
        duel->p_greater = gvg_binomial_tail(wins, wins + losses);
        duel->p_less = gvg_binomial_tail(losses, wins + losses);
        duel->p_two_sided = gvg_binomial_two_sided(wins, losses);
        tests += wins + losses > 0;
    }
    qsort(ranking->duels, ranking->duel_count, sizeof *ranking->duels, compare_duel_tests);
    double highest = 0;
    for (int i = 0; i < ranking->duel_count; i++) {
        highest = fmax(highest, fmin(1, fmax(tests - i, 1) * ranking->duels[i].p_two_sided));
        ranking->duels[i].p_holm = highest;
    }
    qsort(ranking->duels, ranking->duel_count, sizeof *ranking->duels, compare_duel_names);
}

static bool list_duels(count *c)
{
    gvg_ranking *ranking = c->ranking;
    size_t size = ranking->rating_count;
    gvg_record *records = calloc(size * size + 1, sizeof *records);
    size_t most = size * size / 2 < c->vote_count ? size * size / 2 : c->vote_count;
    ranking->duels = calloc(most + 1, sizeof *ranking->duels);
    bool ready = records && ranking->duels;
    for (size_t i = 0; ready && i < c->vote_count; i++) {
        const gvg_ballot *vote = &c->votes[i];
        int left = c->places[vote->entries[0]];
        int right = c->places[vote->entries[1]];
        gvg_record_add(&records[left * size + right], vote->choice, 0);
        gvg_record_add(&records[right * size + left], vote->choice, 1);
    }
    for (size_t cell = 0; ready && cell < size * size; cell++) {
        const gvg_rating *a = &ranking->ratings[cell / size];
        const gvg_rating *b = &ranking->ratings[cell % size];
        const gvg_record *record = &records[c->places[a->entry] * size + c->places[b->entry]];
        if (gvg_record_votes(record) > 0 && strcmp(a->name, b->name) < 0) {
            ranking->duels[ranking->duel_count++] = (gvg_duel){a, b, *record};
        }
    }
    free(records);
    if (ready) {
        test_duels(ranking);
    }
    return ready;
}

/* ---- The winner ---- */

/* An entry without a vote in one game is no rival there; overall, it is. */
static void weigh_rivals(const count *c)
{
    gvg_ranking *ranking = c->ranking;
    int winner = c->places[ranking->winner->entry];
    gvg_estimate gaps[GVG_MAX_ENTRIES];
    int gap_count = 0;
    double worst = -1;
    bool one_judge = c->strengths.panels[winner].judges == 1;
    for (int entry = 0; entry < c->ballots->entries.count; entry++) {
        int place = c->places[entry];
        const char *name = c->ballots->entries.names[entry];
        if (place == winner || !gvg_ballots_may_win(c->ballots, entry) ||
            (place < 0 && ranking->game)) {
            continue;
        }
        bool rated = place >= 0 && place < c->rated_count;
        bool linked = rated && c->strengths.fit->groups[place] == c->strengths.fit->groups[winner];
        gvg_estimate gap = linked ? gvg_gap_between(&c->strengths, winner, place)
                                  : prior_estimate(GVG_PRIOR_DEVIATION * M_SQRT2);
        gaps[gap_count++] = gap;
        one_judge |= linked && c->strengths.panels[place].judges == 1;
        double doubt = linked ? gap.p_greater : 2;
        if (doubt > worst || (doubt == worst && strcmp(name, ranking->rival) < 0)) {
            worst = doubt;
            ranking->rival = name;
            ranking->lead = gap;
        }
    }
    ranking->confidence = gap_count > 0 ? gvg_chance_of_best(gaps, gap_count) : 1;
    ranking->finish = gap_count == 0  ? GVG_UNOPPOSED
                      : worst > 1     ? GVG_NOT_COMPARED
                      : worst > 0.025 ? GVG_TOO_CLOSE
                      : one_judge     ? GVG_ONE_JUDGE
                                      : GVG_CLEAR_LEAD;
}

static void find_winner(const count *c)
{
    gvg_ranking *ranking = c->ranking;
    for (int i = 0; i < c->rated_count && !ranking->winner; i++) {
        ranking->winner = ranking->ratings[i].eligible ? &ranking->ratings[i] : NULL;
    }
    if (ranking->winner) {
        weigh_rivals(c);
    } else {
        ranking->finish = c->rated_count > 0   ? GVG_NOBODY_ELIGIBLE
                          : ranking->votes > 0 ? GVG_NO_PREFERENCES
                                               : GVG_NO_VOTES;
    }
}

static bool rank(const gvg_ballots *ballots, const gvg_ballot *votes, size_t vote_count,
                 gvg_ranking *ranking)
{
    count c = {ballots, votes, vote_count, ranking};
    bool ok = list_entries(&c) && fit_strengths(&c);
    if (ok) {
        rate_entries(&c);
        find_winner(&c);
        ranking->side_p = gvg_binomial_two_sided(ranking->choices[GVG_CHOICE_LEFT],
                                                 ranking->choices[GVG_CHOICE_RIGHT]);
        ok = list_duels(&c) &&
             gvg_agreement_measure(votes, vote_count, false, &ranking->on_entries) &&
             gvg_agreement_measure(votes, vote_count, true, &ranking->on_levels);
    }
    gvg_strengths_free(&c.strengths);
    return ok;
}

/* ---- Overall and by game ---- */

static int judge_of(const gvg_ballot *ballot)
{
    return ballot->judge;
}

static int game_of(const gvg_ballot *ballot)
{
    return ballot->game;
}

/* A sorted copy that keeps the order of equals. Keys run from -1 to key_count - 1. */
static gvg_ballot *sorted_by(const gvg_ballot *ballots, size_t size, int (*key)(const gvg_ballot *),
                             int key_count)
{
    size_t *starts = calloc((size_t)key_count + 2, sizeof *starts);
    gvg_ballot *sorted = starts ? calloc(size + 1, sizeof *sorted) : NULL;
    if (sorted) {
        for (size_t i = 0; i < size; i++) {
            starts[key(&ballots[i]) + 2]++;
        }
        for (int i = 0; i <= key_count; i++) {
            starts[i + 1] += starts[i];
        }
        for (size_t i = 0; i < size; i++) {
            sorted[starts[key(&ballots[i]) + 1]++] = ballots[i];
        }
    }
    free(starts);
    return sorted;
}

static int compare_games(const void *left, const void *right)
{
    return strcmp(((const gvg_ranking *)left)->game, ((const gvg_ranking *)right)->game);
}

static bool rank_games(gvg_standings *standings, const gvg_ballot *by_judge)
{
    const gvg_ballots *ballots = standings->ballots;
    gvg_ballot *by_game = sorted_by(by_judge, ballots->count, game_of, ballots->games.count);
    standings->games = calloc(ballots->games.count + 1, sizeof *standings->games);
    bool ok = by_game && standings->games;
    for (size_t start = 0, end = 0; ok && start < ballots->count; start = end) {
        int game = by_game[start].game;
        while (end < ballots->count && by_game[end].game == game) {
            end++;
        }
        if (game != GVG_UNNAMED) {
            gvg_ranking *ranking = &standings->games[standings->game_count++];
            ranking->game = ballots->games.names[game];
            ok = rank(ballots, by_game + start, end - start, ranking);
        }
    }
    if (ok) {
        qsort(standings->games, standings->game_count, sizeof *standings->games, compare_games);
    }
    free(by_game);
    return ok;
}

gvg_standings *gvg_standings_new(const gvg_ballots *ballots, vgdl_error *err)
{
    gvg_standings *standings = calloc(1, sizeof *standings);
    gvg_ballot *by_judge =
        sorted_by(ballots->items, ballots->count, judge_of, ballots->judges.count);
    bool ok = standings && by_judge;
    if (ok) {
        standings->ballots = ballots;
        ok = rank(ballots, by_judge, ballots->count, &standings->overall) &&
             rank_games(standings, by_judge);
    }
    free(by_judge);
    if (!ok) {
        gvg_standings_free(standings);
        vgdl_fail_memory(err);
        return NULL;
    }
    return standings;
}

void gvg_standings_free(gvg_standings *standings)
{
    if (!standings) {
        return;
    }
    for (int i = 0; i < standings->game_count; i++) {
        free(standings->games[i].ratings);
        free(standings->games[i].duels);
    }
    free(standings->overall.ratings);
    free(standings->overall.duels);
    free(standings->games);
    free(standings);
}
