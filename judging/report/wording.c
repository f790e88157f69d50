#include "judging/report/wording.h"

#include "judging/stats/distributions.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LISTED_NAMES = 10 };

typedef struct words {
    char text[64];
} words;

static words p_value(double p)
{
    words w = {"<0.0001"};
    if (p >= 0.00005) {
        snprintf(w.text, sizeof w.text, "%.4f", p);
    }
    return w;
}

/* Never rounds to all or to none. */
static words percent(double part, double whole)
{
    words w = {"-"};
    double share = whole > 0 ? 100 * part / whole : NAN;
    if (share > 0 && share < 100 && (share >= 99.5 || share <= 0.5)) {
        snprintf(w.text, sizeof w.text, "%s", share > 50 ? ">99%" : "<1%");
    } else if (!isnan(share)) {
        snprintf(w.text, sizeof w.text, "%.0f%%", share);
    }
    return w;
}

/* For "%.2f", which would print a hair under zero as -0.00. */
static double tidy(double value)
{
    return fabs(value) < 0.005 ? 0 : value;
}

/* ---- Sentences ---- */

void gvg_say_totals(const gvg_ranking *ranking, vgdl_buffer *out)
{
    vgdl_buffer_printf(out, "%d vote%s", ranking->votes, gvg_plural(ranking->votes));
    if (ranking->judges > 0) {
        vgdl_buffer_printf(out, " by %d judge%s", ranking->judges, gvg_plural(ranking->judges));
    }
}

void gvg_say_headline(const gvg_ranking *ranking, vgdl_buffer *out)
{
    const char *name = ranking->winner ? ranking->winner->name : "";
    switch (ranking->finish) {
    case GVG_NO_VOTES:
        vgdl_buffer_puts(out, "No winner: there are no votes yet.");
        break;
    case GVG_NO_PREFERENCES:
        vgdl_buffer_puts(out, "No winner: no vote prefers one level to the other.");
        break;
    case GVG_NOBODY_ELIGIBLE:
        vgdl_buffer_puts(out, "No winner: none of the entries with a strength is eligible.");
        break;
    case GVG_ONE_JUDGE:
        vgdl_buffer_printf(out, "Winner so far: %s, on the word of one judge.", name);
        break;
    case GVG_NOT_COMPARED:
    case GVG_TOO_CLOSE:
        vgdl_buffer_printf(out, "Winner so far: %s, but it is too close to call.", name);
        break;
    default:
        vgdl_buffer_printf(out, "Winner: %s.", name);
    }
}

void gvg_say_certainty(const gvg_ranking *ranking, vgdl_buffer *out)
{
    const gvg_estimate *lead = &ranking->lead;
    if (ranking->finish == GVG_UNOPPOSED) {
        vgdl_buffer_puts(out, "It is the only eligible entry.");
    } else if (ranking->finish == GVG_NOT_COMPARED) {
        vgdl_buffer_printf(out, "No chain of preferences compares it with %s.", ranking->rival);
    } else if (ranking->winner) {
        vgdl_buffer_printf(out, "Its lead over %s is %.2f (95%% interval %.2f to %.2f).",
                           ranking->rival, tidy(lead->value), tidy(lead->low), tidy(lead->high));
        vgdl_buffer_printf(out, " The chance that it is the strongest%s is %s.",
                           ranking->finish == GVG_ONE_JUDGE ? " in that judge's eyes" : "",
                           percent(fmin(ranking->confidence, 0.999), 1).text);
    }
}

static void say_unjudged(const gvg_outcome *outcome, vgdl_buffer *out)
{
    const gvg_ranking *overall = &outcome->standings->overall;
    bool judged[GVG_MAX_ENTRIES] = {0};
    for (int i = 0; i < overall->rating_count; i++) {
        judged[overall->ratings[i].entry] = true;
    }
    int count = 0;
    for (int entry = 0; entry < outcome->ballots.entries.count; entry++) {
        const gvg_candidacy *candidacy = &outcome->ballots.candidacies[entry];
        if (!judged[entry] && !candidacy->retired && ++count <= LISTED_NAMES) {
            vgdl_buffer_printf(out, "%s%s (coverage %s)", count == 1 ? "In no vote yet: " : ", ",
                               outcome->ballots.entries.names[entry],
                               percent(candidacy->coverage, 1).text);
        }
    }
    if (count > LISTED_NAMES) {
        vgdl_buffer_printf(out, " and %d more", count - LISTED_NAMES);
    }
    vgdl_buffer_puts(out, count > 0 ? ".\n" : "");
}

static int rated_groups(const gvg_ranking *ranking)
{
    int groups = ranking->group_count;
    for (int i = 0; i < ranking->rating_count; i++) {
        groups -= !ranking->ratings[i].rated;
    }
    return groups;
}

void gvg_say_caveats(const gvg_outcome *outcome, const gvg_ranking *ranking, vgdl_buffer *out)
{
    if (ranking->regularised) {
        vgdl_buffer_puts(out,
                         "Some entries never lost, or never won, against the rest, so no finite "
                         "fit exists; strengths are shrunk towards 0.\n");
    }
    if (rated_groups(ranking) > 1) {
        vgdl_buffer_printf(out,
                           "The entries fall into %d groups that were never compared. A strength "
                           "says nothing outside its group.\n",
                           rated_groups(ranking));
    }
    if (ranking->game) {
        return;
    }
    if (ranking->judges == 0 && ranking->votes > 0) {
        vgdl_buffer_puts(out, "No judges are named, so the intervals take each vote to be a "
                              "different person's.\n");
    }
    if (outcome->excluded_votes > 0) {
        vgdl_buffer_printf(out, "Left out: %" PRId64 " vote%s by excluded judges.\n",
                           outcome->excluded_votes, gvg_plural(outcome->excluded_votes));
    }
    say_unjudged(outcome, out);
}

static void say_agreement(const gvg_agreement *agreement, const char *on, vgdl_buffer *out)
{
    if (agreement->couples > 0) {
        vgdl_buffer_printf(out,
                           "Agreement on the same two %s: %s of %" PRId64
                           " couple%s of votes by different judges (chance gives 50%%).\n",
                           on,
                           percent((double)agreement->agreeing, (double)agreement->couples).text,
                           agreement->couples, gvg_plural(agreement->couples));
    }
}

void gvg_say_judging(const gvg_ranking *ranking, vgdl_buffer *out)
{
    const int *choices = ranking->choices;
    int preferences = choices[GVG_CHOICE_LEFT] + choices[GVG_CHOICE_RIGHT];
    if (ranking->votes > 0) {
        vgdl_buffer_printf(out, "\"Both\" is %s of the votes and \"neither\" %s.\n",
                           percent(choices[GVG_CHOICE_BOTH], ranking->votes).text,
                           percent(choices[GVG_CHOICE_NEITHER], ranking->votes).text);
    }
    if (preferences > 0) {
        vgdl_buffer_printf(out, "Side bias: left has %s of %d preference%s (two-sided p %s)%s.\n",
                           percent(choices[GVG_CHOICE_LEFT], preferences).text, preferences,
                           gvg_plural(preferences), p_value(ranking->side_p).text,
                           ranking->side_p < 0.05 ? ", further from half than chance explains"
                                                  : "");
    }
    say_agreement(&ranking->on_entries, "entries", out);
    say_agreement(&ranking->on_levels, "levels", out);
}

/* ---- Tables ---- */

static double coverage_in(const gvg_outcome *outcome, const gvg_ranking *ranking,
                          const gvg_rating *rating)
{
    if (!ranking->game || !outcome->entries) {
        return rating->coverage;
    }
    for (size_t i = 0; i < json_array_size(outcome->entries); i++) {
        const json_t *entry = json_array_get(outcome->entries, i);
        const char *name = json_string_value(json_object_get(entry, "name"));
        const json_t *share = json_object_get(json_object_get(entry, "games"), ranking->game);
        if (share && name && strcmp(name, rating->name) == 0) {
            return json_number_value(share);
        }
    }
    return NAN;
}

static words remark(const gvg_outcome *outcome, const gvg_ranking *ranking,
                    const gvg_rating *rating)
{
    words w = {""};
    if (outcome->ballots.candidacies[rating->entry].retired) {
        snprintf(w.text, sizeof w.text, "replaced or withdrawn");
    } else if (!rating->eligible) {
        snprintf(w.text, sizeof w.text, "cannot win: under %g%%%s",
                 100 * outcome->ballots.min_coverage, ranking->game ? " overall" : " coverage");
    } else if (!rating->rated) {
        snprintf(w.text, sizeof w.text, "no preferences");
    }
    return w;
}

void gvg_tabulate_ratings(const gvg_outcome *outcome, const gvg_ranking *ranking, gvg_table *table)
{
    bool coverage = false;
    bool remarks = false;
    bool groups = rated_groups(ranking) > 1;
    for (int i = 0; i < ranking->rating_count; i++) {
        coverage |= !isnan(ranking->ratings[i].coverage);
        remarks |= !ranking->ratings[i].eligible || !ranking->ratings[i].rated;
    }
    gvg_table_headings(table, "Entry|Strength|95% interval|Won|Lost|Both|Neither");
    gvg_table_headings(table, coverage ? "Coverage" : "");
    gvg_table_headings(table, groups ? "Group" : "");
    gvg_table_headings(table, remarks ? "<Note" : "");
    for (const gvg_rating *r = ranking->ratings; r < ranking->ratings + ranking->rating_count;
         r++) {
        gvg_table_row(table, r == ranking->winner ? "best" : r->eligible ? "" : "aside");
        gvg_table_add(table, "%s", r->name);
        if (r->rated) {
            gvg_table_add(table, "%.2f", tidy(r->strength.value));
            gvg_table_add(table, "%.2f to %5.2f", tidy(r->strength.low), tidy(r->strength.high));
        } else {
            gvg_table_headings(table, "-|-");
        }
        gvg_table_add(table, "%d", r->record.wins);
        gvg_table_add(table, "%d", r->record.losses);
        gvg_table_add(table, "%d", r->record.both);
        gvg_table_add(table, "%d", r->record.neither);
        if (coverage) {
            gvg_table_add(table, "%s", percent(coverage_in(outcome, ranking, r), 1).text);
        }
        if (groups) {
            gvg_table_add(table, "%d", r->group);
        }
        if (remarks) {
            gvg_table_add(table, "%s", remark(outcome, ranking, r).text);
        }
    }
}

static int compare_by_strength(const void *left, const void *right)
{
    const gvg_duel *a = left;
    const gvg_duel *b = right;
    return (int)(a->a != b->a ? a->a - b->a : a->b - b->b);
}

/* For people, the stronger entry comes first. */
void gvg_tabulate_duels(const gvg_ranking *ranking, gvg_table *table)
{
    gvg_table_headings(
        table, "Comparison|Preferred|Non-preferred|Total|p first|p second|p two-sided|p Holm");
    gvg_duel *duels = calloc(ranking->duel_count + 1, sizeof *duels);
    if (!duels) {
        table->failed = true;
        return;
    }
    for (int i = 0; i < ranking->duel_count; i++) {
        const gvg_duel *d = &ranking->duels[i];
        gvg_duel turned = {d->b,      d->a,         {d->record.losses, d->record.wins},
                           d->p_less, d->p_greater, d->p_two_sided,
                           d->p_holm};
        duels[i] = d->a < d->b ? *d : turned;
    }
    qsort(duels, ranking->duel_count, sizeof *duels, compare_by_strength);
    for (const gvg_duel *d = duels; d < duels + ranking->duel_count; d++) {
        gvg_table_row(table, "");
        gvg_table_add(table, "%s vs %s", d->a->name, d->b->name);
        gvg_table_add(table, "%d", d->record.wins);
        gvg_table_add(table, "%d", d->record.losses);
        gvg_table_add(table, "%d", d->record.wins + d->record.losses);
        gvg_table_add(table, "%s", p_value(d->p_greater).text);
        gvg_table_add(table, "%s", p_value(d->p_less).text);
        gvg_table_add(table, "%s", p_value(d->p_two_sided).text);
        gvg_table_add(table, "%s", p_value(d->p_holm).text);
        gvg_table_style(table, d->p_holm < 0.05 ? "strong" : NULL);
    }
    free(duels);
}

void gvg_tabulate_games(const gvg_standings *standings, gvg_table *table)
{
    gvg_table_headings(table, "Game|Votes|Both|Neither|Left|Agreement|<Strongest|<Lead");
    for (const gvg_ranking *r = standings->games; r < standings->games + standings->game_count;
         r++) {
        int lefts = r->choices[GVG_CHOICE_LEFT];
        gvg_table_row(table, "");
        gvg_table_add(table, "%s", r->game);
        gvg_table_add(table, "%d", r->votes);
        gvg_table_add(table, "%s", percent(r->choices[GVG_CHOICE_BOTH], r->votes).text);
        gvg_table_add(table, "%s", percent(r->choices[GVG_CHOICE_NEITHER], r->votes).text);
        gvg_table_add(table, "%s", percent(lefts, lefts + r->choices[GVG_CHOICE_RIGHT]).text);
        gvg_table_add(table, "%s",
                      percent((double)r->on_entries.agreeing, (double)r->on_entries.couples).text);
        gvg_table_add(table, "%s", r->winner ? r->winner->name : "-");
        gvg_table_add(table, "%s",
                      !r->winner                    ? "-"
                      : r->finish == GVG_CLEAR_LEAD ? "clear"
                      : r->finish == GVG_UNOPPOSED  ? "unopposed"
                      : r->finish == GVG_ONE_JUDGE  ? "one judge's"
                                                    : "too close to call");
    }
}

bool gvg_checks_were_tested(const gvg_outcome *outcome)
{
    for (int i = 0; i < GVG_YARDSTICK_COUNT; i++) {
        if (outcome->checks[i].wins + outcome->checks[i].losses > 0) {
            return true;
        }
    }
    return false;
}

void gvg_tabulate_checks(const gvg_outcome *outcome, gvg_table *table)
{
    static const char *const subjects[GVG_YARDSTICK_COUNT] = {
        "is known to be winnable", "is playable", "is feasible", "scores higher on the constraints",
        "has the higher fitness",
    };
    gvg_table_headings(table, "The level that alone|Preferred|Non-preferred|Share|p two-sided");
    for (int i = 0; i < GVG_YARDSTICK_COUNT; i++) {
        const gvg_record *r = &outcome->checks[i];
        gvg_table_row(table, r->wins + r->losses > 0 ? "" : "aside");
        gvg_table_add(table, "%s", subjects[i]);
        gvg_table_add(table, "%d", r->wins);
        gvg_table_add(table, "%d", r->losses);
        gvg_table_add(table, "%s", percent(r->wins, r->wins + r->losses).text);
        gvg_table_add(table, "%s",
                      r->wins + r->losses > 0
                          ? p_value(gvg_binomial_two_sided(r->wins, r->losses)).text
                          : "-");
    }
}
