/* Progress curves: each quantity by generation, as the mean and deviation over the runs. */
#include "framework/sketch/export.h"
#include "judging/report/markup.h"

#include <math.h>
#include <stdio.h>

enum { LEFT = 56, PLOT_WIDTH = 480, PLOT_HEIGHT = 170, PANEL_HEIGHT = 240, LEGEND_WIDTH = 190 };

static gvg_term_name name_column(const gvg_evolved *evolved, int column)
{
    static const char *const names[GVG_CURVE_TERMS] = {"feasible_count",  "feasible_best",
                                                       "feasible_mean",   "infeasible_count",
                                                       "infeasible_best", "infeasible_mean"};
    if (column >= GVG_CURVE_TERMS) {
        return gvg_name_term(&evolved->objective.terms[column - GVG_CURVE_TERMS]);
    }
    gvg_term_name name;
    snprintf(name.text, sizeof name.text, "%s", names[column]);
    return name;
}

static bool save_csv(const gvg_evolved *evolved, const char *path, vgdl_error *err)
{
    int columns = GVG_CURVE_TERMS + evolved->objective.count;
    gvg_csv csv = {0};
    gvg_csv_text(&csv, "generation");
    for (int column = 0; column < columns; column++) {
        char deviation[sizeof(gvg_term_name) + 3];
        snprintf(deviation, sizeof deviation, "%s_sd", name_column(evolved, column).text);
        gvg_csv_text(&csv, name_column(evolved, column).text);
        if (evolved->runs > 1) {
            gvg_csv_text(&csv, deviation);
        }
    }
    gvg_csv_end_row(&csv);
    for (int generation = 0; generation <= evolved->generations; generation++) {
        gvg_csv_number(&csv, generation);
        for (int column = 0; column < columns; column++) {
            const gvg_spread *spread = gvg_evolved_curve(evolved, generation, column);
            gvg_csv_number(&csv, spread->count ? spread->mean : NAN);
            if (evolved->runs > 1) {
                gvg_csv_number(&csv, spread->count ? gvg_spread_deviation(spread) : NAN);
            }
        }
        gvg_csv_end_row(&csv);
    }
    return gvg_csv_save(&csv, path, err);
}

/* ---- The chart ---- */

typedef struct panel {
    const char *title;
    int count;
    int columns[GVG_MAX_TERMS];
    int top;
    double low, high, step; /* The vertical axis. */
} panel;

/* 1, 2 or 5 times a power of ten, to cut the range into about five. */
static double round_step(double range)
{
    double power = pow(10, floor(log10(range / 5)));
    double ratio = range / 5 / power;
    return power * (ratio <= 1 ? 1 : ratio <= 2 ? 2 : ratio <= 5 ? 5 : 10);
}

/* So many deviations from the mean, but not above the largest value nor across 0. */
static double band_edge(const gvg_spread *spread, int deviations)
{
    double edge = fmin(spread->most, spread->mean + deviations * gvg_spread_deviation(spread));
    return spread->mean >= 0 ? fmax(0, edge) : edge;
}

static void fit_axis(const gvg_evolved *evolved, panel *plot)
{
    double low = INFINITY;
    double high = -INFINITY;
    for (int i = 0; i < plot->count; i++) {
        for (int generation = 0; generation <= evolved->generations; generation++) {
            const gvg_spread *spread = gvg_evolved_curve(evolved, generation, plot->columns[i]);
            if (spread->count > 0) {
                low = fmin(low, band_edge(spread, -1));
                high = fmax(high, band_edge(spread, 1));
            }
        }
    }
    if (!(high - low > 1e-6)) {
        low = isfinite(low) ? floor(low) : 0;
        high = low + 1;
    }
    plot->step = round_step(high - low);
    plot->low = floor(low / plot->step) * plot->step;
    plot->high = ceil(high / plot->step) * plot->step;
}

static double x_of(const gvg_evolved *evolved, double generation)
{
    return LEFT + PLOT_WIDTH * generation / fmax(1, evolved->generations);
}

static double y_of(const panel *plot, double value)
{
    return plot->top + PLOT_HEIGHT * (plot->high - value) / (plot->high - plot->low);
}

static void open_text(gvg_markup *svg, double x, double y, const char *anchor)
{
    gvg_markup_open(svg, "text");
    gvg_markup_set(svg, "x", "%.1f", x);
    gvg_markup_set(svg, "y", "%.1f", y);
    gvg_markup_set(svg, "text-anchor", "%s", anchor);
}

static void draw_axes(gvg_markup *svg, const gvg_evolved *evolved, const panel *plot)
{
    for (int i = 0; i <= lround((plot->high - plot->low) / plot->step); i++) {
        double value = (round(plot->low / plot->step) + i) * plot->step;
        gvg_markup_open(svg, "path");
        gvg_markup_set(svg, "d", "M%d %.1fh%d", LEFT, y_of(plot, value), PLOT_WIDTH);
        gvg_markup_set(svg, "stroke", "#ddd");
        gvg_markup_close(svg);
        open_text(svg, LEFT - 6, y_of(plot, value) + 4, "end");
        gvg_markup_text(svg, "%g", value);
        gvg_markup_close(svg);
    }
    int step = (int)round_step(fmax(5, evolved->generations));
    for (int generation = 0; generation <= evolved->generations; generation += step) {
        open_text(svg, x_of(evolved, generation), plot->top + PLOT_HEIGHT + 16, "middle");
        gvg_markup_text(svg, "%d", generation);
        gvg_markup_close(svg);
    }
    open_text(svg, LEFT, plot->top - 12, "start");
    gvg_markup_set(svg, "font-weight", "bold");
    gvg_markup_text(svg, "%s, by generation", plot->title);
    if (evolved->runs > 1) {
        gvg_markup_text(svg, " (mean and deviation of %d runs)", evolved->runs);
    }
    gvg_markup_close(svg);
}

/* Adds the curve `deviations` above the mean to a path; one below it runs backwards. */
static void trace(vgdl_buffer *path, const gvg_evolved *evolved, const panel *plot, int column,
                  int deviations)
{
    int stride = 1 + evolved->generations / PLOT_WIDTH;
    for (int i = 0; i <= evolved->generations; i += stride) {
        int generation = deviations < 0 ? evolved->generations - i : i;
        const gvg_spread *spread = gvg_evolved_curve(evolved, generation, column);
        if (spread->count > 0) {
            vgdl_buffer_printf(path, "%c%.1f %.1f", path->size ? 'L' : 'M',
                               x_of(evolved, generation),
                               y_of(plot, band_edge(spread, deviations)));
        }
    }
}

static bool draw_path(gvg_markup *svg, vgdl_buffer *path, const char *style, const char *colour)
{
    bool ok = !path->failed;
    if (ok && path->size > 0) {
        gvg_markup_open(svg, "path");
        gvg_markup_set(svg, "d", "%s", path->data);
        gvg_markup_set(svg, "style", "%s:%s", style, colour);
        gvg_markup_close(svg);
    }
    vgdl_buffer_free(path);
    return ok;
}

static bool draw_series(gvg_markup *svg, const gvg_evolved *evolved, const panel *plot, int index)
{
    static const char *const colours[] = {"#0072b2", "#d55e00", "#009e73", "#cc79a7",
                                          "#b8860b", "#56b4e9", "#333333"};
    const char *colour = colours[(size_t)index % VGDL_COUNT(colours)];
    int column = plot->columns[index];
    vgdl_buffer band = {0};
    vgdl_buffer line = {0};
    if (evolved->runs > 1) {
        trace(&band, evolved, plot, column, 1);
        trace(&band, evolved, plot, column, -1);
    }
    trace(&line, evolved, plot, column, 0);
    open_text(svg, LEFT + PLOT_WIDTH + 12, plot->top + 10 + 16 * index, "start");
    gvg_markup_set(svg, "fill", "%s", colour);
    gvg_markup_text(svg, "%s", name_column(evolved, column).text);
    gvg_markup_close(svg);
    bool banded = draw_path(svg, &band, "opacity:0.15;fill", colour);
    return draw_path(svg, &line, "fill:none;stroke-width:2;stroke", colour) && banded;
}

static bool save_chart(const gvg_evolved *evolved, const char *path, vgdl_error *err)
{
    panel panels[] = {
        {"Fitness", 2, {GVG_CURVE_FEASIBLE_BEST, GVG_CURVE_FEASIBLE_MEAN}},
        {"Populations", 2, {GVG_CURVE_FEASIBLE_COUNT, GVG_CURVE_INFEASIBLE_COUNT}},
        {"The best sketch's terms", evolved->objective.count},
    };
    for (int i = 0; i < evolved->objective.count; i++) {
        panels[2].columns[i] = GVG_CURVE_TERMS + i;
    }
    int count = evolved->objective.count > 0 ? 3 : 2;
    int width = LEFT + PLOT_WIDTH + LEGEND_WIDTH;
    int height = count * PANEL_HEIGHT + (int)fmax(0, 16 * (evolved->objective.count - 12));
    gvg_markup *svg = gvg_markup_xml();
    gvg_markup_open(svg, "svg");
    gvg_markup_set(svg, "xmlns", "http://www.w3.org/2000/svg");
    gvg_markup_set(svg, "width", "%d", width);
    gvg_markup_set(svg, "viewBox", "0 0 %d %d", width, height);
    gvg_markup_set(svg, "style", "background:#fff;font:12px sans-serif");
    gvg_markup_leaf(svg, "title", "Progress of evolution");
    bool ok = true;
    for (int i = 0; i < count; i++) {
        panels[i].top = i * PANEL_HEIGHT + 36;
        fit_axis(evolved, &panels[i]);
        draw_axes(svg, evolved, &panels[i]);
        for (int series = 0; ok && series < panels[i].count; series++) {
            ok = draw_series(svg, evolved, &panels[i], series);
        }
    }
    if (!ok) {
        gvg_markup_discard(svg);
        return vgdl_fail_memory(err);
    }
    return gvg_markup_save(svg, path, err);
}

bool gvg_curves_export(const gvg_evolved *evolved, const char *path, vgdl_error *err)
{
    return (gvg_path_ends_with(path, ".svg") ? save_chart : save_csv)(evolved, path, err);
}
