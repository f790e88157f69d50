/* Jansson's `o` takes a value and fails on NULL, so one missing part fails the whole. */
#include "framework/check/check.h"
#include "vgdl/util/text.h"

#include <string.h>

/* Appends, or releases both and gives NULL. */
static json_t *appended(json_t *array, json_t *item)
{
    if (json_array_append_new(array, item) != 0) {
        json_decref(array);
        return NULL;
    }
    return array;
}

static json_t *with(json_t *object, const char *key, json_t *value)
{
    if (json_object_set_new(object, key, value) != 0) {
        json_decref(object);
        return NULL;
    }
    return object;
}

/* A long name may have been cut in the middle of a character. */
static json_t *sentence(const char *text)
{
    char plain[GVG_REASON_SIZE];
    size_t size = strlen(text);
    if (vgdl_utf8_valid(text, size)) {
        return json_string(text);
    }
    for (size_t i = 0; i < size; i++) {
        plain[i] = (char)((unsigned char)text[i] < 0x80 ? text[i] : '?');
    }
    return json_stringn(plain, size);
}

static json_t *positive_or_null(int number)
{
    return number > 0 ? json_integer(number) : json_null();
}

static json_t *reasons_json(const gvg_check *check)
{
    json_t *reasons = json_array();
    for (int i = 0; i < check->finding_count; i++) {
        reasons = appended(reasons, sentence(check->findings[i].reason.text));
    }
    return reasons;
}

static json_t *findings_json(const gvg_check *check)
{
    json_t *findings = json_array();
    for (int i = 0; i < check->finding_count; i++) {
        const gvg_finding *finding = &check->findings[i];
        findings = appended(
            findings, json_pack("{ss ss so so so}", "verdict", gvg_verdict_name(finding->verdict),
                                "test", finding->test, "text", sentence(finding->reason.text),
                                "row", positive_or_null(finding->reason.row), "column",
                                positive_or_null(finding->reason.column)));
    }
    return findings;
}

static json_t *constraints_json(const gvg_check *check)
{
    json_t *scores = json_object();
    for (gvg_constraint constraint = 0; constraint < GVG_CONSTRAINT_COUNT; constraint++) {
        scores = with(scores, gvg_constraint_name(constraint),
                      json_real(check->constraints[constraint]));
    }
    return scores;
}

static json_t *witness_json(const gvg_check *check)
{
    if (check->winnable != GVG_YES) {
        return json_null();
    }
    return json_pack("{si si sI}", "seed", check->witness.seed, "ticks", check->witness.count,
                     "score", (json_int_t)check->witness.score);
}

static json_t *grid_json(const gvg_profile *profile, const int *counts)
{
    json_t *rows = json_array();
    for (int row = 0; row < profile->height; row++) {
        json_t *cells = json_array();
        for (int column = 0; column < profile->width; column++) {
            cells = appended(cells, json_integer(counts[row * profile->width + column]));
        }
        rows = appended(rows, cells);
    }
    return rows;
}

static json_t *rung_json(const gvg_profile *profile, const gvg_rung *rung)
{
    json_t *rules = json_array();
    for (int rule = 0; rule < profile->rule_count; rule++) {
        rules = appended(rules, json_integer(rung->rule_runs[rule]));
    }
    const gvg_tally *tally = &rung->tally;
    return json_pack("{ss si si sf sf sf sf sI so si so}", "player", rung->player, "runs",
                     tally->runs, "wins", tally->wins, "win_low", tally->win_low, "win_high",
                     tally->runs > 0 ? tally->win_high : 1.0, "mean_score", tally->mean_score,
                     "mean_ticks", tally->mean_ticks, "best_score", (json_int_t)tally->best_score,
                     "shortest_win", positive_or_null(tally->shortest_win), "rules_fired",
                     rung->rules_fired, "rule_runs", rules);
}

static json_t *profile_json(const gvg_profile *profile)
{
    json_t *players = json_array(), *metrics = json_object();
    for (int index = 0; index < GVG_RUNG_COUNT; index++) {
        players = appended(players, rung_json(profile, &profile->rungs[index]));
    }
    for (int i = 0; i < profile->metric_count; i++) {
        metrics = with(metrics, profile->metrics[i].name, json_real(profile->metrics[i].value));
    }
    return json_pack("{ss sb so so so so}", "difficulty", profile->difficulty, "skill_pays",
                     profile->skill_pays, "players", players, "metrics", metrics, "visits",
                     grid_json(profile, profile->visits), "deaths",
                     grid_json(profile, profile->deaths));
}

json_t *gvg_check_json(const gvg_check *check)
{
    json_t *object = json_pack("{sb ss ss sb}", "valid", check->valid, "winnable",
                               gvg_answer_name(check->winnable), "playable",
                               gvg_answer_name(check->playable), "feasible", check->feasible);
    object = with(object, "constraints", constraints_json(check));
    object = with(object, "fitness",
                  json_pack("{sf sf sf sf}", "constraints", check->constraint_fitness,
                            "score_difference", check->score_difference, "unique_rules",
                            check->unique_rules, "feasible", check->fitness));
    object = with(object, "reasons", reasons_json(check));
    object = with(object, "findings", findings_json(check));
    object = with(object, "cover", json_real(check->cover));
    object = with(object, "solution_length", positive_or_null(check->solution_length));
    object = with(object, "witness", witness_json(check));
    object = with(object, "method", json_string(check->method));
    /* As a signed number, so that a negative --seed reads as it was typed. */
    object = with(object, "seed", json_integer((json_int_t)check->seed));
    object = with(object, "ticks_spent", json_integer(check->spent));
    object = with(object, "checker_version", json_integer(check->version));
    return check->profile ? with(object, "profile", profile_json(check->profile)) : object;
}
