/* An outcome as one page. */
#include "judging/report/figure.h"
#include "judging/report/gallery.h"
#include "judging/report/wording.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { PLOT_WIDTH = 280, PLOT_MARGIN = 14, ROW_HEIGHT = 31, MATRIX_NAMED = 8, MATRIX_MOST = 40 };

/* Each of these uses up the words. */
static void write_words(gvg_markup *page, const char *tag, vgdl_buffer *words)
{
    if (words->failed) {
        gvg_markup_trusted(page, NULL);
    } else if (words->size > 0) {
        gvg_markup_leaf(page, tag, "%s", words->data);
    }
    vgdl_buffer_free(words);
}

static void write_lines(gvg_markup *page, const char *tag, vgdl_buffer *words)
{
    for (const char *at = words->data; at && *at; at += *at == '\n') {
        int length = (int)strcspn(at, "\n");
        gvg_markup_leaf(page, tag, "%.*s", length, at);
        at += length;
    }
    words->size = 0;
    write_words(page, tag, words);
}

/* ---- Strengths, with their intervals drawn ---- */

typedef struct plot {
    const gvg_ranking *ranking;
    gvg_axis axis;
} plot;

static double plot_x(const plot *p, double strength)
{
    return PLOT_MARGIN + gvg_axis_share(&p->axis, strength) * (PLOT_WIDTH - 2 * PLOT_MARGIN);
}

static void plot_row(gvg_markup *page, int row, const void *context)
{
    const plot *p = context;
    const double middle = ROW_HEIGHT / 2.0;
    gvg_svg_open(page, PLOT_WIDTH, ROW_HEIGHT, NULL);
    for (int i = 0; i <= p->axis.steps; i++) {
        double tick = gvg_axis_tick(&p->axis, i);
        double x = plot_x(p, tick);
        if (row == 0) {
            gvg_svg_number(page, x, middle + 5, "middle", tick);
        } else {
            gvg_svg_line(page, tick == 0 ? "line.axis.zero" : "line.axis", x, -4, x,
                         ROW_HEIGHT + 4);
        }
    }
    if (row > 0 && p->ranking->ratings[row - 1].rated) {
        const gvg_estimate *strength = &p->ranking->ratings[row - 1].strength;
        gvg_svg_line(page, "line.mark", plot_x(p, strength->low), middle, plot_x(p, strength->high),
                     middle);
        gvg_svg_dot(page, "circle.mark", plot_x(p, strength->value), middle, 3.5);
    }
    gvg_markup_close(page);
}

static double reach_of(const gvg_ranking *ranking, double reach)
{
    for (int i = 0; i < ranking->rating_count && ranking->ratings[i].rated; i++) {
        const gvg_estimate *strength = &ranking->ratings[i].strength;
        reach = fmax(reach, fmax(-strength->low, strength->high));
    }
    return reach;
}

/* The plot runs from -reach to reach, or a little further. */
static void write_ratings(const gvg_outcome *outcome, const gvg_ranking *ranking, double reach,
                          gvg_markup *page)
{
    plot p = {ranking, gvg_axis_around(-reach, reach, 6)};
    gvg_table table = {.plot = plot_row, .context = &p};
    gvg_tabulate_ratings(outcome, ranking, &table);
    gvg_table_to_page(&table, page, "Strengths");
    vgdl_buffer words = {0};
    gvg_say_caveats(outcome, ranking, &words);
    write_lines(page, "p.note", &words);
}

/* ---- The win matrix ---- */

/* The colour grows with the margin, and less for few votes. */
static void write_meeting(gvg_markup *page, const gvg_record *record, bool brief)
{
    int total = record->wins + record->losses;
    gvg_markup_open(page, record->wins >= record->losses ? "td.ahead" : "td.behind");
    gvg_markup_set(page, "style", "--share:%.2f",
                   abs(record->wins - record->losses) / (total + 2.0));
    if (total > 0 && brief) {
        gvg_markup_text(page, "%d", record->wins);
    } else if (total > 0) {
        gvg_markup_text(page, "%d–%d", record->wins, record->losses);
    }
    gvg_markup_close(page);
}

static void write_matrix_row(const gvg_ranking *ranking, int row, gvg_markup *page)
{
    const gvg_rating *own = &ranking->ratings[row];
    gvg_record records[MATRIX_MOST] = {0};
    for (const gvg_duel *d = ranking->duels; d < ranking->duels + ranking->duel_count; d++) {
        if (d->a == own) {
            records[d->b - ranking->ratings] = d->record;
        } else if (d->b == own) {
            records[d->a - ranking->ratings] = (gvg_record){d->record.losses, d->record.wins};
        }
    }
    gvg_markup_open(page, "tr");
    if (ranking->rating_count > MATRIX_NAMED) {
        gvg_markup_leaf(page, "th", "%d. %s", row + 1, own->name);
    } else {
        gvg_markup_leaf(page, "th", "%s", own->name);
    }
    for (int column = 0; column < ranking->rating_count; column++) {
        if (column == row) {
            gvg_markup_leaf(page, "td.note", "·");
        } else {
            write_meeting(page, &records[column], ranking->rating_count > MATRIX_NAMED);
        }
    }
    gvg_markup_close(page);
}

static void write_matrix(const gvg_ranking *ranking, gvg_markup *page)
{
    bool named = ranking->rating_count <= MATRIX_NAMED;
    gvg_markup_leaf(page, "h2", "Win matrix");
    gvg_markup_leaf(
        page, "p.note",
        "Votes for %sthe row's entry when it met the column's. Blue is ahead and orange behind.",
        named ? "and against " : "");
    gvg_markup_open_scroll(page, "Win matrix");
    gvg_markup_open(page, named ? "table.matrix" : "table.matrix.many");
    gvg_markup_open(page, "thead");
    gvg_markup_open(page, "tr");
    gvg_markup_leaf(page, "th.text", "Entry");
    for (int i = 0; i < ranking->rating_count; i++) {
        if (named) {
            gvg_markup_leaf(page, "th", "%s", ranking->ratings[i].name);
        } else {
            gvg_markup_leaf(page, "th", "%d", i + 1);
        }
    }
    gvg_markup_close(page);
    gvg_markup_close(page);
    gvg_markup_open(page, "tbody");
    for (int i = 0; i < ranking->rating_count; i++) {
        write_matrix_row(ranking, i, page);
    }
    gvg_markup_close(page);
    gvg_markup_close(page);
    gvg_markup_close(page);
}

/* ---- Sections ---- */

static void write_opening(const gvg_outcome *outcome, const char *title, gvg_markup *page)
{
    const gvg_ranking *overall = &outcome->standings->overall;
    int games = outcome->standings->game_count;
    vgdl_buffer words = {0};
    gvg_markup_leaf(page, "h1", "%s", title);
    gvg_say_totals(overall, &words);
    if (games > 0) {
        vgdl_buffer_printf(&words, " on %d entries in %d game%s", overall->rating_count, games,
                           gvg_plural(games));
    }
    write_words(page, "p.note", &words);
    gvg_markup_open(page, "div.verdict");
    gvg_say_headline(overall, &words);
    write_words(page, "p.headline", &words);
    gvg_say_certainty(overall, &words);
    write_words(page, "p", &words);
    gvg_markup_close(page);
}

static void write_overall(const gvg_outcome *outcome, gvg_markup *page)
{
    const gvg_ranking *overall = &outcome->standings->overall;
    gvg_markup_leaf(page, "h2", "Ranking");
    gvg_markup_leaf(
        page, "p.note",
        "Bradley-Terry strengths with mean 0. An entry that is 1 stronger than another "
        "is preferred to it 73%% of the time. Intervals allow for one judge giving many "
        "votes, and speak of these levels, not of others that an entry might make.");
    write_ratings(outcome, overall, reach_of(overall, 0.01), page);
    if (overall->rating_count <= MATRIX_MOST) {
        write_matrix(overall, page);
    }
    gvg_markup_leaf(page, "h2", "Pairwise tests");
    gvg_markup_leaf(page, "p.note",
                    "Exact binomial tests, which take votes as independent and leave out \"both\" "
                    "and \"neither\". The one-sided tests are that the first entry is preferred, "
                    "and that the second is; they suit only a direction chosen beforehand. Holm's "
                    "method adjusts the two-sided tests for their number; bold is under 0.05.");
    gvg_table table = {0};
    gvg_tabulate_duels(overall, &table);
    gvg_table_to_page(&table, page, "Pairwise tests");

    vgdl_buffer words = {0};
    gvg_markup_leaf(page, "h2", "The judging");
    gvg_markup_open(page, "ul");
    gvg_say_judging(overall, &words);
    write_lines(page, "li", &words);
    gvg_markup_close(page);
}

static void write_games(const gvg_outcome *outcome, gvg_markup *page)
{
    const gvg_standings *standings = outcome->standings;
    gvg_markup_leaf(page, "h2", "By game");
    gvg_table table = {0};
    gvg_tabulate_games(standings, &table);
    gvg_table_to_page(&table, page, "Games");
    double reach = 0.01;
    for (int i = 0; i < standings->game_count; i++) {
        reach = reach_of(&standings->games[i], reach);
    }
    for (int i = 0; i < standings->game_count; i++) {
        gvg_markup_leaf(page, "h3", "%s", standings->games[i].game);
        write_ratings(outcome, &standings->games[i], reach, page);
    }
}

static void write_checks(const gvg_outcome *outcome, gvg_markup *page)
{
    gvg_markup_leaf(page, "h2", "The machine's checks and the votes");
    if (!gvg_checks_were_tested(outcome)) {
        gvg_markup_leaf(page, "p.note",
                        "No preference is between levels that the checks tell apart.");
        return;
    }
    gvg_markup_leaf(page, "p.note",
                    "Each row counts the pairs whose two levels differ on that "
                    "check. A share above 50%% means that judges side with it.");
    gvg_table table = {0};
    gvg_tabulate_checks(outcome, &table);
    gvg_table_to_page(&table, page, "Checks and votes");
}

char *gvg_outcome_html(const gvg_outcome *outcome, vgdl_error *err)
{
    const gvg_ranking *overall = &outcome->standings->overall;
    char title[sizeof outcome->title + 16];
    snprintf(title, sizeof title, "%s%s", outcome->title,
             *outcome->title ? ": results" : "Results");
    gvg_markup *page = gvg_markup_page(title, NULL);
    write_opening(outcome, title, page);
    if (overall->votes > 0) {
        write_overall(outcome, page);
    } else {
        vgdl_buffer words = {0};
        gvg_say_caveats(outcome, overall, &words);
        write_lines(page, "p.note", &words);
    }
    if (outcome->standings->game_count > 1) {
        write_games(outcome, page);
    }
    if (outcome->level_count > 0) {
        write_checks(outcome, page);
        gvg_markup_leaf(page, "h2", "Levels");
        if (!gvg_gallery_write(outcome, page, err)) {
            gvg_markup_discard(page);
            return NULL;
        }
    }
    return gvg_markup_finish(page, err);
}
