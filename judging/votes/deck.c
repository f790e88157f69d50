/* Feeds the pairing from the store's tallies, and records what it chooses. */
#include "judging/votes/turn.h"

#include "vgdl/util/buffer.h"

#include <sodium.h>
#include <stdlib.h>
#include <string.h>

enum { REMEMBERED_PAIRS = 200 /* Of a judge's latest, to vary games and levels. */ };

/* The pairing's callbacks cannot fail, so a failure waits here. */
typedef struct dealing {
    const gvg_deck *deck;
    gvg_store *store;
    int64_t judge;
    bool ok;
    vgdl_error *err;
} dealing;

void gvg_deck_free(gvg_deck *deck)
{
    gvg_pairing_free(deck->pairing);
    free(deck->level_ids);
    free(deck->game_ids);
    free(deck->version_ids);
    memset(deck, 0, sizeof *deck);
}

static int compare_ids(const void *left, const void *right)
{
    int64_t a = *(const int64_t *)left;
    int64_t b = *(const int64_t *)right;
    return (a > b) - (a < b);
}

/* The place among `ids` of a column's value, or -1. */
static int place(const int64_t *ids, int count, const gvg_query *query, int column)
{
    int64_t id = gvg_query_int(query, column);
    const int64_t *found = count > 0 ? bsearch(&id, ids, count, sizeof id, compare_ids) : NULL;
    return found ? (int)(found - ids) : -1;
}

static int level_at(const gvg_deck *deck, const gvg_query *query, int column)
{
    return place(deck->level_ids, deck->pairing->level_count, query, column);
}

static int entry_at(const gvg_deck *deck, const gvg_query *query, int column)
{
    return place(deck->version_ids, deck->pairing->entry_count, query, column);
}

/* The cell of an entry-by-entry table that the first two columns name, or -1. */
static int cell_at(const gvg_deck *deck, const gvg_query *query)
{
    int row = entry_at(deck, query, 0);
    int column = entry_at(deck, query, 1);
    return row < 0 || column < 0 ? -1 : row * deck->pairing->entry_count + column;
}

/* ---- What changes with the store's revision ---- */

static bool read_ids(gvg_store *store, const char *sql, int64_t **ids, int *count, vgdl_error *err)
{
    size_t capacity = 0;
    bool room = true;
    gvg_query query = gvg_store_query(store, sql, NULL);
    while (gvg_query_next(&query) && (room = vgdl_grow(ids, &capacity, *count + 1, sizeof **ids))) {
        (*ids)[(*count)++] = gvg_query_int(&query, 0);
    }
    return gvg_query_end(&query, err) && (room || vgdl_fail_memory(err));
}

static bool read_levels(gvg_deck *deck, gvg_store *store, vgdl_error *err)
{
    gvg_pairing *pairing = deck->pairing;
    gvg_query query = gvg_store_query(
        store, "SELECT game_id, version_id FROM eligible_levels ORDER BY level_id", NULL);
    for (int i = 0; i < pairing->level_count && gvg_query_next(&query); i++) {
        pairing->levels[i].game = place(deck->game_ids, pairing->game_count, &query, 0);
        pairing->levels[i].entry = entry_at(deck, &query, 1);
    }
    return gvg_query_end(&query, err);
}

static bool read_coverage(gvg_deck *deck, gvg_store *store, double least, vgdl_error *err)
{
    gvg_query query = gvg_store_query(store, "SELECT version_id FROM coverage WHERE coverage < ?",
                                      GVG_VALUES(GVG_REAL(least)));
    while (gvg_query_next(&query)) {
        int entry = entry_at(deck, &query, 0);
        if (entry >= 0) {
            deck->pairing->may_win[entry] = false;
        }
    }
    return gvg_query_end(&query, err);
}

static bool load(gvg_deck *deck, gvg_store *store, const gvg_settings *settings, vgdl_error *err)
{
    gvg_deck_free(deck);
    int levels = 0;
    int games = 0;
    int entries = 0;
    if (!read_ids(store, "SELECT level_id FROM eligible_levels ORDER BY 1", &deck->level_ids,
                  &levels, err) ||
        !read_ids(store, "SELECT DISTINCT game_id FROM eligible_levels ORDER BY 1", &deck->game_ids,
                  &games, err) ||
        !read_ids(store, "SELECT DISTINCT version_id FROM eligible_levels ORDER BY 1",
                  &deck->version_ids, &entries, err)) {
        return false;
    }
    deck->pairing = gvg_pairing_new(levels, games, entries);
    if (!deck->pairing) {
        vgdl_fail_memory(err);
        return false;
    }
    deck->revision = settings->revision;
    deck->loaded =
        read_levels(deck, store, err) && read_coverage(deck, store, settings->min_coverage, err);
    return deck->loaded;
}

/* ---- What changes with every pair ---- */

static bool read_showings(gvg_deck *deck, gvg_store *store, vgdl_error *err)
{
    gvg_pairing_level *levels = deck->pairing->levels;
    for (int i = 0; i < deck->pairing->level_count; i++) {
        levels[i] = (gvg_pairing_level){.game = levels[i].game, .entry = levels[i].entry};
    }
    gvg_query query =
        gvg_store_query(store, "SELECT level_id, shown, voted FROM level_tallies", NULL);
    while (gvg_query_next(&query)) {
        int level = level_at(deck, &query, 0);
        if (level >= 0) {
            levels[level].shown = gvg_query_int(&query, 1);
            levels[level].voted = gvg_query_int(&query, 2);
        }
    }
    return gvg_query_end(&query, err);
}

/* An excluded judge is missing from the tallies, but has still been shown these levels. */
static bool read_history(gvg_deck *deck, gvg_store *store, int64_t judge, vgdl_error *err)
{
    gvg_query query = gvg_store_query(
        store,
        "SELECT left_level, right_level FROM pairs WHERE judge_id = ? ORDER BY id DESC LIMIT ?",
        GVG_VALUES(GVG_INT(judge), GVG_INT(REMEMBERED_PAIRS)));
    while (gvg_query_next(&query)) {
        for (int side = 0; side < 2; side++) {
            int index = level_at(deck, &query, side);
            if (index >= 0) {
                gvg_pairing_level *level = &deck->pairing->levels[index];
                level->shown_to_judge++;
                level->shown += level->shown == 0;
            }
        }
    }
    return gvg_query_end(&query, err);
}

static bool read_wins(gvg_deck *deck, gvg_store *store, vgdl_error *err)
{
    gvg_pairing *pairing = deck->pairing;
    memset(pairing->wins, 0, sizeof *pairing->wins * pairing->entry_count * pairing->entry_count);
    gvg_query query =
        gvg_store_query(store, "SELECT winner_version, loser_version, wins FROM win_tallies", NULL);
    while (gvg_query_next(&query)) {
        int cell = cell_at(deck, &query);
        if (cell >= 0) {
            pairing->wins[cell] = gvg_query_real(&query, 2);
        }
    }
    return gvg_query_end(&query, err);
}

static void count_meetings(gvg_pairing *pairing, int game)
{
    dealing *d = pairing->context;
    gvg_query query = gvg_store_query(
        d->store,
        "SELECT first_version, second_version, shown FROM meeting_tallies WHERE game_id = ?",
        GVG_VALUES(GVG_INT(d->deck->game_ids[game])));
    while (gvg_query_next(&query)) {
        int cell = cell_at(d->deck, &query);
        if (cell >= 0) {
            pairing->meetings[cell] = gvg_query_int(&query, 2);
        }
    }
    d->ok = gvg_query_end(&query, d->err) && d->ok;
}

static bool repeats(const gvg_pairing *pairing, int level, int other)
{
    dealing *d = pairing->context;
    const int64_t *ids = d->deck->level_ids;
    int64_t found = 0;
    d->ok = d->ok &&
            gvg_store_int(d->store,
                          "SELECT 1 FROM pairs INDEXED BY no_pair_twice WHERE judge_id = ?1"
                          " AND min(left_level, right_level) = min(?2, ?3)"
                          " AND max(left_level, right_level) = max(?2, ?3)",
                          GVG_VALUES(GVG_INT(d->judge), GVG_INT(ids[level]), GVG_INT(ids[other])),
                          &found, d->err);
    return found;
}

/* Both sides get the same seeds, so neither level has the better luck. */
static bool record(const gvg_deck *deck, gvg_store *store, int64_t judge, const int levels[2],
                   vgdl_error *err)
{
    char id[GVG_PAIR_ID_SIZE];
    gvg_votes_random_text(id, sizeof id);
    return gvg_store_run(
        store,
        "INSERT INTO pairs (public_id, judge_id, game_id, left_level, right_level, seed)"
        " VALUES (?, ?, ?, ?, ?, ?)",
        GVG_VALUES(GVG_TEXT(id), GVG_INT(judge),
                   GVG_INT(deck->game_ids[deck->pairing->levels[levels[0]].game]),
                   GVG_INT(deck->level_ids[levels[0]]), GVG_INT(deck->level_ids[levels[1]]),
                   GVG_INT(randombytes_uniform(INT32_MAX - GVG_SEEDS_PER_SIDE))),
        err);
}

gvg_votes_status gvg_deck_deal(gvg_deck *deck, gvg_store *store, int64_t judge, vgdl_error *err)
{
    gvg_settings settings;
    if (!gvg_store_settings(store, &settings, err) ||
        ((!deck->loaded || deck->revision != settings.revision) &&
         !load(deck, store, &settings, err)) ||
        !read_showings(deck, store, err) || !read_history(deck, store, judge, err) ||
        (settings.adaptive_pairing && !read_wins(deck, store, err))) {
        return GVG_VOTES_FAULT;
    }
    dealing d = {deck, store, judge, true, err};
    gvg_pairing *pairing = deck->pairing;
    pairing->adaptive = settings.adaptive_pairing;
    pairing->count_meetings = count_meetings;
    pairing->repeats = repeats;
    pairing->context = &d;
    vgdl_random random;
    randombytes_buf(&random, sizeof random);
    int levels[2];
    bool chosen = gvg_pairing_choose(pairing, &random, levels) || vgdl_fail_memory(err);
    pairing->context = NULL;
    if (!chosen || !d.ok) {
        return GVG_VOTES_FAULT;
    }
    return levels[0] < 0
               ? gvg_votes_refuse(GVG_VOTES_NONE_LEFT, "there is no pair left for you", err)
               : gvg_votes_ok_if(record(deck, store, judge, levels, err));
}
