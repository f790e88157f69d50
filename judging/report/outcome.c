#include "judging/report/outcome.h"

#include "judging/report/results.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

void gvg_outcome_free(gvg_outcome *outcome)
{
    if (!outcome) {
        return;
    }
    if (outcome->store) {
        gvg_store_end(outcome->store, true, NULL);
    }
    gvg_standings_free(outcome->standings);
    gvg_ballots_free(&outcome->ballots);
    free(outcome->levels);
    json_decref(outcome->entries);
    free(outcome);
}

static gvg_outcome *finish(gvg_outcome *outcome, bool loaded, vgdl_error *err)
{
    if (!loaded || !(outcome->standings = gvg_standings_new(&outcome->ballots, err))) {
        gvg_outcome_free(outcome);
        return NULL;
    }
    return outcome;
}

gvg_outcome *gvg_outcome_of_file(const char *path, const gvg_ballot_options *options,
                                 vgdl_error *err)
{
    struct stat status;
    bool is_folder = stat(path, &status) == 0 && S_ISDIR(status.st_mode);
    char *file = vgdl_format("%s%s", path, is_folder ? "/votes.csv" : "");
    gvg_outcome *outcome = calloc(1, sizeof *outcome);
    bool loaded = false;
    if (file && outcome) {
        loaded = gvg_ballots_load(&outcome->ballots, file, options, err);
    } else {
        vgdl_fail_memory(err);
    }
    free(file);
    return finish(outcome, loaded, err);
}

/* ---- From a contest ---- */

static double real_or_nan(const gvg_query *query, int column)
{
    return gvg_query_is_null(query, column) ? NAN : gvg_query_real(query, column);
}

static bool read_entries(gvg_outcome *outcome, vgdl_error *err)
{
    gvg_query query = gvg_store_query(
        outcome->store,
        "SELECT c.label, v.coverage, NOT c.current"
        " FROM competitors c LEFT JOIN coverage v USING (version_id) ORDER BY c.label",
        NULL);
    int entry = 0;
    while (entry >= 0 && gvg_query_next(&query)) {
        const char *label = gvg_query_text(&query, 0);
        entry = gvg_ballots_entry(&outcome->ballots, label, label, err);
        if (entry >= 0) {
            outcome->ballots.candidacies[entry] =
                (gvg_candidacy){real_or_nan(&query, 1), gvg_query_int(&query, 2)};
        }
    }
    if (!gvg_query_end(&query, err) || entry < 0) {
        return false;
    }
    outcome->entries = gvg_store_rows(
        outcome->store,
        "SELECT label AS name, slots, filled, coverage, coverage >= ? AS [eligible?],"
        " (SELECT json_group_object(name, 1.0 * filled / slots) FROM game_coverage g"
        "  JOIN games ON id = game_id WHERE g.version_id = c.version_id) AS \"games{}\""
        " FROM coverage c WHERE current ORDER BY label",
        GVG_VALUES(GVG_REAL(outcome->ballots.min_coverage)), err);
    return outcome->entries;
}

static bool take_level(gvg_outcome *outcome, const gvg_query *query, size_t *capacity)
{
    const char *entry = gvg_query_text(query, 1);
    const char *game = gvg_query_text(query, 2);
    gvg_judged_level level = {
        .id = gvg_query_int(query, 0),
        .entry = gvg_names_number(&outcome->ballots.entries, entry, entry),
        .game = gvg_names_number(&outcome->ballots.games, game, game),
    };
    for (int i = 0; i < GVG_YARDSTICK_COUNT; i++) {
        level.measures[i] = real_or_nan(query, 3 + i);
    }
    if (level.entry < 0 || level.game < 0 ||
        !vgdl_grow(&outcome->levels, capacity, outcome->level_count + 1, sizeof level)) {
        return false;
    }
    outcome->levels[outcome->level_count++] = level;
    return true;
}

static bool read_levels(gvg_outcome *outcome, vgdl_error *err)
{
    gvg_query query = gvg_store_query(
        outcome->store,
        "SELECT a.level_id, a.label, g.name, c.winnable = 'yes', c.playable = 'yes', c.feasible,"
        " c.report ->> '$.fitness.constraints', c.report ->> '$.fitness.feasible'"
        " FROM authored_levels a JOIN games g ON g.id = a.game_id"
        " LEFT JOIN checks c USING (level_id) ORDER BY a.level_id",
        NULL);
    size_t capacity = 0;
    bool room = true;
    while (room && gvg_query_next(&query)) {
        room = take_level(outcome, &query, &capacity);
    }
    return gvg_query_end(&query, err) && (room || vgdl_fail_memory(err));
}

static int compare_with_id(const void *id, const void *level)
{
    int64_t a = *(const int64_t *)id;
    int64_t b = ((const gvg_judged_level *)level)->id;
    return (a > b) - (a < b);
}

gvg_judged_level *gvg_outcome_level(const gvg_outcome *outcome, int64_t id)
{
    return outcome->levels ? bsearch(&id, outcome->levels, outcome->level_count,
                                     sizeof *outcome->levels, compare_with_id)
                           : NULL;
}

static bool take_vote(gvg_outcome *outcome, const gvg_query *query, vgdl_error *err)
{
    gvg_judged_level *left = gvg_outcome_level(outcome, gvg_query_int(query, 0));
    gvg_judged_level *right = gvg_outcome_level(outcome, gvg_query_int(query, 1));
    const char *choice = gvg_query_text(query, 2);
    const char *judge = gvg_query_text(query, 3);
    gvg_ballot ballot = {0};
    if (!left || !right || left->entry == right->entry || !choice || !judge ||
        !gvg_choice_parse(choice, &ballot.choice)) {
        return vgdl_fail(err, "%s: the vote on pair %" PRId64 " is not on two entries' levels",
                         gvg_store_path(outcome->store), gvg_query_int(query, 4));
    }
    for (int side = 0; side < 2; side++) {
        gvg_judged_level *level = side ? right : left;
        ballot.entries[side] = level->entry;
        ballot.levels[side] = (int)(level - outcome->levels);
        gvg_record_add(&level->record, ballot.choice, side);
    }
    for (int i = 0; i < GVG_YARDSTICK_COUNT; i++) {
        if (islessgreater(left->measures[i], right->measures[i])) {
            gvg_record_add(&outcome->checks[i], ballot.choice,
                           right->measures[i] > left->measures[i]);
        }
    }
    ballot.game = left->game;
    ballot.judge = gvg_names_number(&outcome->ballots.judges, judge, judge);
    return ballot.judge >= 0 ? gvg_ballots_add(&outcome->ballots, &ballot, err)
                             : vgdl_fail_memory(err);
}

static bool read_votes(gvg_outcome *outcome, vgdl_error *err)
{
    gvg_query query = gvg_store_query(outcome->store,
                                      "SELECT left_level, right_level, choice, judge_id, pair_id,"
                                      " excluded FROM votes ORDER BY pair_id",
                                      NULL);
    bool ok = true;
    while (ok && gvg_query_next(&query)) {
        if (gvg_query_int(&query, 5)) {
            outcome->excluded_votes++;
        } else {
            ok = take_vote(outcome, &query, err);
        }
    }
    return gvg_query_end(&query, err) && ok;
}

static bool read_store(gvg_outcome *outcome, gvg_store *store, vgdl_error *err)
{
    if (!gvg_store_begin_read(store, err)) {
        return false;
    }
    outcome->store = store;
    gvg_settings settings;
    if (!gvg_store_settings(store, &settings, err)) {
        return false;
    }
    snprintf(outcome->title, sizeof outcome->title, "%s", settings.title);
    outcome->ballots.min_coverage = settings.min_coverage;
    return read_entries(outcome, err) && read_levels(outcome, err) && read_votes(outcome, err);
}

gvg_outcome *gvg_outcome_of_store(gvg_store *store, vgdl_error *err)
{
    gvg_outcome *outcome = calloc(1, sizeof *outcome);
    if (!outcome) {
        vgdl_fail_memory(err);
        return NULL;
    }
    return finish(outcome, read_store(outcome, store, err), err);
}

json_t *gvg_results_json(gvg_store *store, vgdl_error *err)
{
    gvg_outcome *outcome = gvg_outcome_of_store(store, err);
    json_t *object = outcome ? gvg_outcome_json(outcome, err) : NULL;
    gvg_outcome_free(outcome);
    return object;
}

char *gvg_results_html(gvg_store *store, vgdl_error *err)
{
    gvg_outcome *outcome = gvg_outcome_of_store(store, err);
    char *html = outcome ? gvg_outcome_html(outcome, err) : NULL;
    gvg_outcome_free(outcome);
    return html;
}
