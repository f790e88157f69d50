/* votes FOLDER: in a scratch database there, times dealing a pair as the votes grow to a million,
 * then ranking those from the store and from CSV. Fails if dealing slows threefold, or if ranking
 * takes 5 s. */
#include "judging/votes/votes.h"
#include "judging/report/outcome.h"
#include "judging/report/results.h"
#include "tests/support/field.h"
#include "vgdl/util/clock.h"

#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { GAMES = 10, ENTRIES = 20, LEVELS = 5, VOTES_EACH = 50, DEALS = 300 };

static void require(bool ok, const vgdl_error *err)
{
    if (!ok) {
        fprintf(stderr, "%s\n", err->message);
        exit(2);
    }
}

/* Levels are numbered by entry, game and slot. A judge's pairs differ in game or left slot. */
static void add_votes(gvg_store *store, int votes)
{
    vgdl_error err;
    int64_t before = field_count(store, "SELECT max(id) FROM judges");
    require(
        gvg_store_run(store,
                      "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < ?)"
                      " INSERT INTO judges (name) SELECT 'simulated' FROM n",
                      GVG_VALUES(GVG_INT(votes / VOTES_EACH)), &err),
        &err);
    require(
        gvg_store_run(
            store,
            "WITH RECURSIVE n(i) AS (SELECT 0 UNION ALL SELECT i + 1 FROM n WHERE i < 49),"
            " drawn AS MATERIALIZED (SELECT id, i % 10 AS game, i / 10 AS slot,"
            "  abs(random() % 20) AS a, 1 + abs(random() % 19) AS step FROM judges, n WHERE id > ?)"
            " INSERT INTO pairs (judge_id, game_id, left_level, right_level, answer)"
            " SELECT id, game + 1, a * 50 + game * 5 + slot + 1,"
            "  (a + step) % 20 * 50 + game * 5 + (slot + id % 5) % 5 + 1,"
            "  iif(abs(random() % 40) < 20 + a - (a + step) % 20, 'left', 'right') FROM drawn"
            " WHERE true ON CONFLICT DO NOTHING",
            GVG_VALUES(GVG_INT(before)), &err),
        &err);
}

/* In CPU time, which leaves out the wait for the disk. */
static double milliseconds_a_deal(gvg_store *store, const char *pairing)
{
    vgdl_error err;
    gvg_votes *votes = gvg_votes_open(store, &err);
    require(votes && gvg_store_set(store, "pairing", GVG_TEXT(pairing), &err), &err);
    clock_t spent = 0;
    for (int i = 0; i < DEALS; i++) {
        field_run(store, "INSERT INTO judges DEFAULT VALUES");
        gvg_pair pair;
        clock_t start = clock();
        require(gvg_votes_deal(votes, gvg_store_last_id(store), &pair, &err) == GVG_VOTES_OK, &err);
        spent += clock() - start;
    }
    gvg_votes_close(votes);
    return 1000.0 * (double)spent / CLOCKS_PER_SEC / DEALS;
}

static bool time_dealing(gvg_store *store)
{
    bool steady = true;
    double first[2] = {0};
    for (int wanted = 1000; wanted <= 1000000; wanted *= 10) {
        for (int64_t have; (have = field_count(store, "SELECT count(*) FROM votes")) < wanted;) {
            add_votes(store, (int)(wanted - have) + VOTES_EACH - 1);
        }
        double now[2] = {milliseconds_a_deal(store, "uniform"),
                         milliseconds_a_deal(store, "adaptive")};
        printf("%7d votes: a deal takes %.2f ms uniform, %.2f ms adaptive\n", wanted, now[0],
               now[1]);
        for (int i = 0; i < 2; i++) {
            first[i] = wanted == 1000 ? now[i] : first[i];
            steady = steady && now[i] < 3 * first[i];
        }
    }
    return steady;
}

static bool time_ranking(gvg_store *store, const char *folder)
{
    vgdl_error err;
    double start = vgdl_clock_now();
    clock_t cpu = clock();
    gvg_outcome *outcome = store ? gvg_outcome_of_store(store, &err)
                                 : gvg_outcome_of_file(folder, &(gvg_ballot_options){0}, &err);
    require(outcome, &err);
    json_t *json = gvg_outcome_json(outcome, &err);
    require(json, &err);
    double seconds = vgdl_clock_now() - start;
    printf("ranking %d votes from %s: %.1f s (%.1f s of CPU)\n", outcome->standings->overall.votes,
           store ? "the store" : "CSV", seconds, (double)(clock() - cpu) / CLOCKS_PER_SEC);
    json_decref(json);
    gvg_outcome_free(outcome);
    return seconds < 5;
}

int main(int argc, char **argv)
{
    if (argc != 2) {
        fputs("usage: votes EMPTY-FOLDER\n", stderr);
        return 2;
    }
    char database[4096];
    char exported[4096];
    snprintf(database, sizeof database, "%s/simulated.db", argv[1]);
    snprintf(exported, sizeof exported, "%s/export", argv[1]);
    gvg_store *store = field_open(database, GAMES, ENTRIES, LEVELS);
    bool met = time_dealing(store);
    met = time_ranking(store, NULL) && met;
    vgdl_error err;
    require(gvg_results_export(store, exported, &err), &err);
    gvg_store_close(store);
    return !(time_ranking(NULL, exported) && met);
}
