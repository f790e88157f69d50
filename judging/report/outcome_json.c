/* An outcome for scripts. */
#include "judging/report/wording.h"

#include "judging/report/json.h"
#include "judging/stats/distributions.h"

#include <math.h>

static json_t *share(int64_t part, int64_t whole)
{
    return whole > 0 ? json_real((double)part / (double)whole) : json_null();
}

static json_t *pairs_json(const gvg_ranking *ranking)
{
    json_t *pairs = json_array();
    for (const gvg_duel *d = ranking->duels; d < ranking->duels + ranking->duel_count; d++) {
        pairs = gvg_json_appended(
            pairs,
            json_pack("{ss ss si si si si sf sf sf sf}", "a", d->a->name, "b", d->b->name, "a_wins",
                      d->record.wins, "b_wins", d->record.losses, "both", d->record.both, "neither",
                      d->record.neither, "p_greater", d->p_greater, "p_less", d->p_less,
                      "p_two_sided", d->p_two_sided, "p_holm", d->p_holm));
    }
    return pairs;
}

static json_t *record_json(const gvg_record *record)
{
    return json_pack("{si si si si}", "wins", record->wins, "losses", record->losses, "both",
                     record->both, "neither", record->neither);
}

static json_t *ratings_json(const gvg_ranking *ranking)
{
    json_t *ratings = json_array();
    for (const gvg_rating *r = ranking->ratings; r < ranking->ratings + ranking->rating_count;
         r++) {
        json_t *rating =
            json_pack("{ss sf sf sf sb si so sb}", "name", r->name, "strength", r->strength.value,
                      "low", r->strength.low, "high", r->strength.high, "rated", r->rated, "group",
                      r->group, "coverage", gvg_json_number(r->coverage), "eligible", r->eligible);
        ratings = gvg_json_appended(ratings, gvg_json_merged(rating, record_json(&r->record)));
    }
    return ratings;
}

static json_t *verdict_json(const gvg_ranking *ranking)
{
    vgdl_buffer words = {0};
    gvg_say_headline(ranking, &words);
    vgdl_buffer_puts(&words, ranking->winner ? " " : "");
    gvg_say_certainty(ranking, &words);
    const gvg_estimate *lead = &ranking->lead;
    json_t *verdict =
        json_pack("{ss? sb so so ss}", "winner", ranking->winner ? ranking->winner->name : NULL,
                  "decisive", gvg_ranking_decisive(ranking), "confidence",
                  gvg_json_number(ranking->winner ? ranking->confidence : NAN), "lead",
                  ranking->rival ? json_pack("{ss sf sf sf}", "over", ranking->rival, "gap",
                                             lead->value, "low", lead->low, "high", lead->high)
                                 : json_null(),
                  "verdict", words.failed ? NULL : words.data);
    vgdl_buffer_free(&words);
    return verdict;
}

static json_t *agreement_json(const gvg_agreement *agreement)
{
    return json_pack("{so sI}", "share", share(agreement->agreeing, agreement->couples), "couples",
                     (json_int_t)agreement->couples);
}

static json_t *judging_json(const gvg_ranking *ranking)
{
    int left = ranking->choices[GVG_CHOICE_LEFT];
    int right = ranking->choices[GVG_CHOICE_RIGHT];
    int both = ranking->choices[GVG_CHOICE_BOTH];
    int neither = ranking->choices[GVG_CHOICE_NEITHER];
    return json_pack("{si si s{si si si si} so so s{so sf} s{so so}}", "votes", ranking->votes,
                     "judges", ranking->judges, "choices", "left", left, "right", right, "both",
                     both, "neither", neither, "both_share", share(both, ranking->votes),
                     "neither_share", share(neither, ranking->votes), "side_bias", "left_share",
                     share(left, left + right), "p_two_sided", ranking->side_p, "agreement",
                     "entries", agreement_json(&ranking->on_entries), "levels",
                     agreement_json(&ranking->on_levels));
}

static json_t *ranking_json(const gvg_ranking *ranking)
{
    return gvg_json_merged(gvg_json_merged(verdict_json(ranking), judging_json(ranking)),
                           json_pack("{sb so so}", "regularised", ranking->regularised, "ratings",
                                     ratings_json(ranking), "pairs", pairs_json(ranking)));
}

static json_t *checks_json(const gvg_outcome *outcome)
{
    static const char *const names[GVG_YARDSTICK_COUNT] = {"winnable", "playable", "feasible",
                                                           "constraints", "fitness"};
    json_t *checks = json_array();
    for (int i = 0; i < GVG_YARDSTICK_COUNT; i++) {
        const gvg_record *record = &outcome->checks[i];
        json_t *check = json_pack("{ss sf}", "check", names[i], "p_two_sided",
                                  gvg_binomial_two_sided(record->wins, record->losses));
        checks = gvg_json_appended(checks, gvg_json_merged(check, record_json(record)));
    }
    return checks;
}

json_t *gvg_outcome_json(const gvg_outcome *outcome, vgdl_error *err)
{
    const gvg_standings *standings = outcome->standings;
    json_t *games = json_array();
    for (const gvg_ranking *r = standings->games; r < standings->games + standings->game_count;
         r++) {
        games = gvg_json_appended(
            games, gvg_json_merged(json_pack("{ss}", "game", r->game), ranking_json(r)));
    }
    json_t *object = gvg_json_merged(
        ranking_json(&standings->overall),
        json_pack("{sf so}", "min_coverage", outcome->ballots.min_coverage, "games", games));
    if (outcome->store) {
        object = gvg_json_merged(object, json_pack("{sO so sI}", "entries", outcome->entries,
                                                   "checks", checks_json(outcome), "excluded_votes",
                                                   (json_int_t)outcome->excluded_votes));
    }
    if (!object) {
        vgdl_fail_memory(err);
    }
    return object;
}
