/* A range as one page: for each plot, the generators' histograms side by side on the same scales,
 * each above the levels at its corners. */
#include "framework/range/range.h"

#include "judging/report/figure.h"
#include "judging/report/wording.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { SIDE = 200, LEFT = 46, TOP = 10, RIGHT = 12, BOTTOM = 38 };
enum { AXIS_STEPS = 5, BINS_A_STEP = 4, MAX_BINS = (AXIS_STEPS + 2) * BINS_A_STEP, CORNERS = 4 };

extern const vgdl_asset gvg_range_assets[];

typedef struct chart {
    const gvg_range *range;
    const vgdl_art *art;
    gvg_markup *page;
    gvg_trait traits[2]; /* Across and up, as are the axes. */
    gvg_axis axes[2];
    int fullest; /* The most levels in one bin, of any generator. */
} chart;

typedef struct histogram {
    int counts[MAX_BINS][MAX_BINS];
    int levels, fullest;
} histogram;

static bool is_plotted(const chart *c, const gvg_sample *sample)
{
    return !isnan(sample->values[c->traits[0]]) && !isnan(sample->values[c->traits[1]]);
}

/* From 0 to 1 along an axis. */
static double place_of(const chart *c, const gvg_sample *sample, int axis)
{
    return gvg_axis_share(&c->axes[axis], sample->values[c->traits[axis]]);
}

static int bins_along(const chart *c, int axis)
{
    return c->axes[axis].steps * BINS_A_STEP;
}

static int bin_of(const chart *c, const gvg_sample *sample, int axis)
{
    int bins = bins_along(c, axis);
    return (int)fmax(0, fmin(bins - 1, floor(place_of(c, sample, axis) * bins + 1e-9)));
}

static histogram histogram_of(const chart *c, const gvg_repertoire *r)
{
    histogram h = {0};
    for (const gvg_sample *sample = r->samples; sample < r->samples + c->range->count; sample++) {
        if (is_plotted(c, sample)) {
            int count = ++h.counts[bin_of(c, sample, 0)][bin_of(c, sample, 1)];
            h.fullest = count > h.fullest ? count : h.fullest;
            h.levels++;
        }
    }
    return h;
}

/* A trait that never varies gets the room from 0 to 1, or to its value. */
static gvg_axis axis_for(const gvg_range *range, gvg_trait trait)
{
    double least = NAN;
    double most = NAN;
    for (int i = 0; i < range->repertoire_count; i++) {
        least = fmin(least, range->repertoires[i].spreads[trait].least);
        most = fmax(most, range->repertoires[i].spreads[trait].most);
    }
    return most - least > 1e-6 ? gvg_axis_around(least, most, AXIS_STEPS)
                               : gvg_axis_around(0, fmax(most, 1), AXIS_STEPS);
}

/* The level that lies furthest towards each corner, in reading order. None is taken twice. */
static void find_corners(const chart *c, const gvg_repertoire *r,
                         const gvg_sample *corners[CORNERS])
{
    double scales[2];
    for (int axis = 0; axis < 2; axis++) {
        const gvg_spread *spread = &r->spreads[c->traits[axis]];
        scales[axis] = 1 / fmax(spread->most - spread->least, 1e-6);
    }
    for (int corner = 0; corner < CORNERS; corner++) {
        double furthest = -INFINITY;
        corners[corner] = NULL;
        for (const gvg_sample *s = r->samples; s < r->samples + c->range->count; s++) {
            double reach = (corner % 2 ? 1 : -1) * s->values[c->traits[0]] * scales[0] +
                           (corner < 2 ? 1 : -1) * s->values[c->traits[1]] * scales[1];
            bool taken = false;
            for (int earlier = 0; earlier < corner; earlier++) {
                taken |= corners[earlier] == s;
            }
            if (!taken && reach > furthest) {
                furthest = reach;
                corners[corner] = s;
            }
        }
    }
}

/* ---- Drawing ---- */

static void draw_bins(const chart *c, const histogram *h)
{
    double width = (double)SIDE / bins_along(c, 0);
    double height = (double)SIDE / bins_along(c, 1);
    for (int x = 0; x < bins_along(c, 0); x++) {
        for (int y = 0; y < bins_along(c, 1); y++) {
            int count = h->counts[x][y];
            if (count > 0) {
                gvg_svg_open_rect(c->page, "rect.bin", LEFT + x * width,
                                  TOP + SIDE - (y + 1) * height, width, height);
                gvg_markup_set(c->page, "opacity", "%.2f",
                               c->fullest > 1 ? 0.2 + 0.8 * log(count) / log(c->fullest) : 1);
                gvg_markup_leaf(c->page, "title", "%d level%s", count, gvg_plural(count));
                gvg_markup_close(c->page);
            }
        }
    }
}

static void draw_axes(const chart *c)
{
    for (int i = 0; i <= c->axes[0].steps; i++) {
        double x = LEFT + (double)SIDE * i / c->axes[0].steps;
        gvg_svg_line(c->page, "line.axis", x, TOP, x, TOP + SIDE + 4);
        gvg_svg_number(c->page, x, TOP + SIDE + 16, "middle", gvg_axis_tick(&c->axes[0], i));
    }
    for (int i = 0; i <= c->axes[1].steps; i++) {
        double y = TOP + SIDE - (double)SIDE * i / c->axes[1].steps;
        gvg_svg_line(c->page, "line.axis", LEFT - 4, y, LEFT + SIDE, y);
        gvg_svg_number(c->page, LEFT - 7, y + 4, "end", gvg_axis_tick(&c->axes[1], i));
    }
    gvg_svg_text(c->page, LEFT + SIDE / 2.0, TOP + SIDE + 33, "middle",
                 gvg_trait_name(c->traits[0]));
    gvg_markup_open(c->page, "g");
    gvg_markup_set(c->page, "transform", "rotate(-90)");
    gvg_svg_text(c->page, -TOP - SIDE / 2.0, 10, "middle", gvg_trait_name(c->traits[1]));
    gvg_markup_close(c->page);
}

/* Each letter stands off towards its corner, so that a tight cluster stays in view. */
static void draw_letters(const chart *c, const gvg_sample *const corners[CORNERS])
{
    gvg_markup_open(c->page, "g.letters");
    for (int corner = 0; corner < CORNERS && corners[corner]; corner++) {
        double x = LEFT + SIDE * place_of(c, corners[corner], 0);
        double y = TOP + SIDE * (1 - place_of(c, corners[corner], 1));
        const char letter[] = {(char)('A' + corner), '\0'};
        gvg_svg_dot(c->page, "circle", x, y, 2.2);
        double beside = fmin(fmax(x + (corner % 2 ? 7 : -7), LEFT + 6), LEFT + SIDE + 6);
        double level = fmin(fmax(y + (corner < 2 ? -3 : 11), 9), TOP + SIDE + 2);
        gvg_svg_text(c->page, beside, level, "middle", letter);
    }
    gvg_markup_close(c->page);
}

static bool write_corner(const chart *c, const gvg_sample *sample, int corner, vgdl_error *err)
{
    char label[64];
    snprintf(label, sizeof label, "The level of seed %" PRId64, sample->seed);
    gvg_markup_open(c->page, "figure");
    bool drawn = gvg_figure_level(c->page, c->art, sample->map, label, err);
    gvg_markup_open(c->page, "figcaption");
    gvg_markup_leaf(c->page, "b", "%c", 'A' + corner);
    gvg_markup_text(c->page, " seed %" PRId64 " ", sample->seed);
    if (sample->playable == GVG_UNKNOWN) {
        gvg_markup_leaf(c->page, "em.unknown", "no win found");
    } else {
        bool playable = sample->playable == GVG_YES;
        gvg_markup_leaf(c->page, playable ? "em.yes" : "em.no", "%splayable",
                        playable ? "" : "not ");
    }
    gvg_markup_close(c->page);
    gvg_markup_close(c->page);
    return drawn;
}

static bool write_panel(const chart *c, const gvg_repertoire *r, vgdl_error *err)
{
    histogram h = histogram_of(c, r);
    const gvg_sample *corners[CORNERS];
    find_corners(c, r, corners);
    char label[256];
    snprintf(label, sizeof label, "Histogram of %s by %s and %s", r->name,
             gvg_trait_name(c->traits[0]), gvg_trait_name(c->traits[1]));
    gvg_markup_open(c->page, "div.panel");
    gvg_markup_open(c->page, "h3");
    gvg_markup_text(c->page, "%s ", r->name);
    gvg_markup_leaf(c->page, "span.note", "%d level%s", h.levels, gvg_plural(h.levels));
    gvg_markup_close(c->page);
    gvg_svg_open(c->page, LEFT + SIDE + RIGHT, TOP + SIDE + BOTTOM, label);
    draw_axes(c);
    draw_bins(c, &h);
    draw_letters(c, corners);
    gvg_markup_close(c->page);
    bool ok = true;
    gvg_markup_open(c->page, "div.corners");
    for (int corner = 0; ok && corner < CORNERS && corners[corner]; corner++) {
        ok = write_corner(c, corners[corner], corner, err);
    }
    gvg_markup_close(c->page);
    gvg_markup_close(c->page);
    return ok;
}

static bool write_chart(chart *c, vgdl_error *err)
{
    const gvg_range *range = c->range;
    const char *across = gvg_trait_name(c->traits[0]);
    const char *up = gvg_trait_name(c->traits[1]);
    for (int axis = 0; axis < 2; axis++) {
        c->axes[axis] = axis_for(range, c->traits[axis]);
    }
    for (int i = 0; i < range->repertoire_count; i++) {
        int fullest = histogram_of(c, &range->repertoires[i]).fullest;
        c->fullest = fullest > c->fullest ? fullest : c->fullest;
    }
    gvg_markup_open(c->page, "section.chart");
    gvg_markup_leaf(c->page, "h2", "%s against %s", up, across);
    gvg_markup_open(c->page, "p.note");
    gvg_markup_text(c->page, "Across, %s. Up, %s. ", gvg_trait_meaning(c->traits[0]),
                    gvg_trait_meaning(c->traits[1]));
    if (c->fullest > 1) {
        gvg_markup_text(c->page, "Levels in a bin, on a log scale: 1");
        gvg_markup_leaf(c->page, "span.ramp", "%s", "");
        gvg_markup_text(c->page, "%d.", c->fullest);
    } else if (c->fullest == 0) {
        gvg_markup_text(c->page, "No level has both.");
    }
    gvg_markup_close(c->page);
    bool ok = true;
    gvg_markup_open(c->page, "div.panels");
    for (int i = 0; ok && c->fullest > 0 && i < range->repertoire_count; i++) {
        ok = write_panel(c, &range->repertoires[i], err);
    }
    gvg_markup_close(c->page);
    gvg_markup_close(c->page);
    return ok;
}

/* ---- The page ---- */

static void write_summary(const gvg_range *range, gvg_markup *page)
{
    gvg_markup_leaf(page, "p.note",
                    "%d run%s of each generator, with the seeds from %" PRId64 " on", range->count,
                    gvg_plural(range->count), range->seed);
    gvg_table table = {0};
    gvg_range_summary(range, &table);
    gvg_table_to_page(&table, page, "Generators");
    gvg_markup_leaf(
        page, "p.note",
        "Shares are of all runs. Diversity is the share of filled cells in which two of "
        "a generator's levels differ, on average.");
    for (int i = 0; i < range->repertoire_count; i++) {
        const gvg_repertoire *r = &range->repertoires[i];
        if (r->first_failure) {
            int failed = range->count - r->made;
            gvg_markup_leaf(page, "p.no", "%s failed %d time%s, first with seed %" PRId64 ": %s",
                            r->name, failed, gvg_plural(failed), r->first_failure->seed,
                            r->first_failure->reason);
        }
    }
}

static void write_spreads(const gvg_range *range, gvg_markup *page)
{
    gvg_markup_leaf(page, "h2", "All metrics");
    gvg_markup_leaf(page, "p.note",
                    "The mean and standard deviation, over the levels that have one.");
    gvg_table table = {0};
    gvg_range_spreads(range, &table);
    gvg_table_to_page(&table, page, "Metrics");
    gvg_markup_open(page, "ul.note");
    for (gvg_trait trait = 0; trait < GVG_TRAIT_COUNT; trait++) {
        gvg_markup_leaf(page, "li", "%s: %s", gvg_trait_name(trait), gvg_trait_meaning(trait));
    }
    gvg_markup_close(page);
}

bool gvg_range_save_page(const gvg_range *range, const gvg_range_plot *plots, int plot_count,
                         const char *path, vgdl_error *err)
{
    vgdl_art *art = vgdl_art_new(range->game, NULL, err);
    if (!art) {
        return false;
    }
    char title[256];
    snprintf(title, sizeof title, "Expressive range: %s", vgdl_game_name(range->game));
    const char *const styles[] = {vgdl_asset_find(gvg_range_assets, "range.css")->data, NULL};
    gvg_markup *page = gvg_markup_page(title, styles);
    gvg_markup_leaf(page, "h1", "%s", title);
    write_summary(range, page);
    bool ok = true;
    for (int i = 0; ok && i < plot_count; i++) {
        ok = write_chart(&(chart){range, art, page, {plots[i].x, plots[i].y}}, err);
    }
    write_spreads(range, page);
    vgdl_art_free(art);
    if (!ok) {
        gvg_markup_discard(page);
        return false;
    }
    return gvg_markup_save(page, path, err);
}
