#include "judging/votes/pairing.h"

#include "judging/stats/information.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { KEYS = 4 };

/* A game, a pair of entries or a level, with its place in a queue: lowest keys first. */
typedef struct option {
    int first, second;
    double keys[KEYS];
} option;

typedef struct chooser {
    gvg_pairing *pairing;
    vgdl_random *random;
    option *games, *duels, *levels;
    int *first_level; /* By entry, into `levels`; one more entry marks the end. */
    double *gains;    /* For adaptive pairing; laid out as `meetings`. */
} chooser;

gvg_pairing *gvg_pairing_new(int level_count, int game_count, int entry_count)
{
    gvg_pairing *pairing = calloc(1, sizeof *pairing);
    if (!pairing) {
        return NULL;
    }
    size_t cells = (size_t)entry_count * entry_count + 1;
    *pairing = (gvg_pairing){
        .level_count = level_count,
        .game_count = game_count,
        .entry_count = entry_count,
        .levels = calloc(level_count + 1, sizeof *pairing->levels),
        .may_win = malloc((entry_count + 1) * sizeof *pairing->may_win),
        .wins = calloc(cells, sizeof *pairing->wins),
        .meetings = calloc(cells, sizeof *pairing->meetings),
    };
    if (!pairing->levels || !pairing->may_win || !pairing->wins || !pairing->meetings) {
        gvg_pairing_free(pairing);
        return NULL;
    }
    for (int i = 0; i < entry_count; i++) {
        pairing->may_win[i] = true;
    }
    return pairing;
}

void gvg_pairing_free(gvg_pairing *pairing)
{
    if (pairing) {
        free(pairing->levels);
        free(pairing->may_win);
        free(pairing->wins);
        free(pairing->meetings);
        free(pairing);
    }
}

static int compare_options(const void *left, const void *right)
{
    const option *a = left;
    const option *b = right;
    for (int i = 0; i < KEYS; i++) {
        if (a->keys[i] != b->keys[i]) {
            return a->keys[i] < b->keys[i] ? -1 : 1;
        }
    }
    return 0;
}

static void order_games(chooser *c)
{
    const gvg_pairing *pairing = c->pairing;
    for (int game = 0; game < pairing->game_count; game++) {
        c->games[game] = (option){game, .keys = {1, 0, 0, vgdl_random_unit(c->random)}};
    }
    for (int i = 0; i < pairing->level_count; i++) {
        const gvg_pairing_level *level = &pairing->levels[i];
        double *keys = c->games[level->game].keys;
        keys[0] = level->shown == 0 ? 0 : keys[0];
        keys[1] += level->shown_to_judge;
        keys[2] += (double)level->shown;
    }
    qsort(c->games, pairing->game_count, sizeof *c->games, compare_options);
}

/* A level that was shown but drew no vote is half as worn as one that did. */
static void order_levels(chooser *c, int game)
{
    const gvg_pairing *pairing = c->pairing;
    int count = 0;
    memset(c->first_level, 0, (pairing->entry_count + 1) * sizeof *c->first_level);
    for (int i = 0; i < pairing->level_count; i++) {
        const gvg_pairing_level *level = &pairing->levels[i];
        if (level->game == game) {
            double wear = (double)(level->shown + level->voted) + vgdl_random_unit(c->random);
            c->levels[count++] =
                (option){i, .keys = {level->entry, level->shown > 0, level->shown_to_judge, wear}};
            c->first_level[level->entry + 1]++;
        }
    }
    for (int entry = 0; entry < pairing->entry_count; entry++) {
        c->first_level[entry + 1] += c->first_level[entry];
    }
    qsort(c->levels, count, sizeof *c->levels, compare_options);
}

static int level_count_of(const chooser *c, int entry)
{
    return c->first_level[entry + 1] - c->first_level[entry];
}

static int nth_level(const chooser *c, int entry, int n)
{
    return c->levels[c->first_level[entry] + n].first;
}

static bool all_shown(const chooser *c, int entry)
{
    return c->pairing->levels[nth_level(c, entry, 0)].shown > 0;
}

/* The adaptive key orders the pairs as would drawing them one by one, each with a chance in
 * proportion to its gain squared. Drawing, not taking the best, spreads judges who arrive
 * together, and keeps checking entries that started badly. */
static int order_duels(chooser *c)
{
    const gvg_pairing *pairing = c->pairing;
    int entries = pairing->entry_count;
    int count = 0;
    for (int a = 0; a < entries; a++) {
        for (int b = a + 1; level_count_of(c, a) > 0 && b < entries; b++) {
            if (level_count_of(c, b) == 0) {
                continue;
            }
            int cell = a * entries + b;
            double luck = vgdl_random_unit(c->random);
            double key = c->gains ? -log1p(-luck) / (c->gains[cell] * c->gains[cell])
                                  : (double)pairing->meetings[cell] + luck;
            c->duels[count++] = (option){a, b, {all_shown(c, a) + all_shown(c, b), key}};
        }
    }
    qsort(c->duels, count, sizeof *c->duels, compare_options);
    return count;
}

/* Tries the entries' levels in order of the sum of their places. */
static bool choose_levels(const chooser *c, const option *duel, int levels[2])
{
    int first_count = level_count_of(c, duel->first);
    int second_count = level_count_of(c, duel->second);
    for (int sum = 0; sum <= first_count + second_count - 2; sum++) {
        for (int i = sum < second_count ? 0 : sum - second_count + 1; i <= sum && i < first_count;
             i++) {
            int first = nth_level(c, duel->first, i);
            int second = nth_level(c, duel->second, sum - i);
            if (!c->pairing->repeats(c->pairing, first, second)) {
                uint32_t side = vgdl_random_below(c->random, 2);
                levels[side] = first;
                levels[!side] = second;
                return true;
            }
        }
    }
    return false;
}

static bool choose_in_game(chooser *c, int game, int levels[2])
{
    gvg_pairing *pairing = c->pairing;
    if (!pairing->adaptive) {
        size_t cells = (size_t)pairing->entry_count * pairing->entry_count;
        memset(pairing->meetings, 0, cells * sizeof *pairing->meetings);
        pairing->count_meetings(pairing, game);
    }
    order_levels(c, game);
    int count = order_duels(c);
    for (int i = 0; i < count; i++) {
        if (choose_levels(c, &c->duels[i], levels)) {
            return true;
        }
    }
    return false;
}

bool gvg_pairing_choose(gvg_pairing *pairing, vgdl_random *random, int levels[2])
{
    levels[0] = levels[1] = -1;
    int entries = pairing->entry_count;
    if (entries < 2) {
        return true;
    }
    chooser c = {
        .pairing = pairing,
        .random = random,
        .games = calloc(pairing->game_count, sizeof *c.games),
        .duels = calloc((size_t)entries * entries / 2, sizeof *c.duels),
        .levels = calloc(pairing->level_count, sizeof *c.levels),
        .first_level = calloc(entries + 1, sizeof *c.first_level),
        .gains =
            pairing->adaptive ? gvg_vote_gains(entries, pairing->wins, pairing->may_win) : NULL,
    };
    bool ready = c.games && c.duels && c.levels && c.first_level && (c.gains || !pairing->adaptive);
    if (ready) {
        order_games(&c);
        for (int i = 0; i < pairing->game_count && !choose_in_game(&c, c.games[i].first, levels);) {
            i++;
        }
    }
    free(c.games);
    free(c.duels);
    free(c.levels);
    free(c.first_level);
    free(c.gains);
    return ready;
}
