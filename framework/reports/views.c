#include "framework/reports/views.h"

#include "judging/report/wording.h"
#include "judging/site/scene.h"

#include <math.h>
#include <stdlib.h>

enum { CELL = 20 /* The units of every overlay. */ };

typedef struct views {
    gvg_markup *page;
    const gvg_checked_level *level;
    int number;
    int width, height;
} views;

static void open_view(const views *v, const char *label)
{
    gvg_markup_open(v->page, "figure");
    gvg_svg_open(v->page, v->width * CELL, v->height * CELL, label);
}

/* Ends the picture, and opens its caption. */
static void open_caption(const views *v, const char *title)
{
    gvg_markup_close(v->page);
    gvg_markup_open(v->page, "figcaption");
    gvg_markup_leaf(v->page, "b", "%s", title);
}

static void close_view(const views *v)
{
    gvg_markup_close(v->page);
    gvg_markup_close(v->page);
}

/* ---- The level ---- */

/* A jump, as through a portal or over an edge, leaves a gap. */
static void trace_route(vgdl_state *state, const vgdl_log *witness, vgdl_buffer *path)
{
    double scale = (double)CELL / vgdl_level_block(vgdl_state_level(state));
    double last_x = INFINITY;
    double last_y = INFINITY;
    for (int tick = 0; tick <= witness->count && !path->failed; tick++) {
        vgdl_sprite avatar = vgdl_state_avatar(state);
        double x = (avatar.x + avatar.width / 2.0) * scale;
        double y = (avatar.y + avatar.height / 2.0) * scale;
        double moved = hypot(x - last_x, y - last_y);
        if (moved > 0) {
            vgdl_buffer_printf(path, "%c%.0f %.0f", moved > 2.5 * CELL ? 'M' : 'L', x, y);
        }
        last_x = x;
        last_y = y;
        path->failed |= tick < witness->count && !vgdl_step(state, witness->actions[tick]);
    }
}

static bool write_route(const views *v, vgdl_error *err)
{
    const vgdl_log *witness = &v->level->check->witness;
    vgdl_level *level = vgdl_level_build(v->level->map, err);
    if (!level) {
        return false;
    }
    vgdl_state *state = vgdl_state_new(level, witness->seed);
    vgdl_buffer path = {0};
    if (state) {
        trace_route(state, witness, &path);
    }
    bool traced = path.data && !path.failed;
    for (int pass = 0; traced && pass < 2; pass++) {
        gvg_markup_open(v->page, pass ? "path.route" : "path.route.halo");
        gvg_markup_set(v->page, "d", "%s", path.data);
        gvg_markup_close(v->page);
    }
    vgdl_buffer_free(&path);
    vgdl_state_free(state);
    vgdl_level_free(level);
    return traced || vgdl_fail_memory(err);
}

static int mark_findings(const views *v)
{
    const gvg_check *check = v->level->check;
    int marked = 0;
    for (int i = 0; check && i < check->finding_count; i++) {
        const gvg_reason *reason = &check->findings[i].reason;
        if (reason->row > 0) {
            gvg_svg_dot(v->page, "circle.fault", (reason->column - 0.5) * CELL,
                        (reason->row - 0.5) * CELL, 0.72 * CELL);
            marked++;
        }
    }
    return marked;
}

static bool write_level(const views *v, const vgdl_art *art, bool won, vgdl_error *err)
{
    char *address = gvg_figure_address(art, v->level->map, err);
    if (!address) {
        return false;
    }
    open_view(v, "The level");
    gvg_svg_open_rect(v->page, "image", 0, 0, v->width * CELL, v->height * CELL);
    gvg_markup_set(v->page, "id", "picture-%d", v->number);
    gvg_markup_set(v->page, "href", "%s", address);
    gvg_markup_close(v->page);
    free(address);
    bool ok = !won || write_route(v, err);
    int marked = mark_findings(v);
    open_caption(v, "The level");
    gvg_markup_text(v->page, ", %d × %d.%s%s", v->width, v->height,
                    won ? " The line is the witness's route." : "",
                    marked > 0 ? " A ring marks each cell that a finding names." : "");
    close_view(v);
    return ok;
}

/* ---- The witness ---- */

/* replay.js puts a player here. */
static bool write_replay(const views *v, vgdl_error *err)
{
    const gvg_check *check = v->level->check;
    char *text = vgdl_map_text(v->level->map, VGDL_FORM_GENERATED, err);
    json_t *play = gvg_play_json(&check->witness);
    char *recording = json_dumps(play, JSON_COMPACT);
    bool ready = text && (recording || vgdl_fail_memory(err));
    if (ready) {
        gvg_markup_open(v->page, "figure.witness");
        gvg_markup_open(v->page, "div.replay");
        gvg_markup_set(v->page, "data-label", "%s", v->level->source);
        gvg_markup_set(v->page, "data-level", "%s", text);
        gvg_markup_set(v->page, "data-play", "%s", recording);
        gvg_markup_leaf(v->page, "noscript", "The replay needs JavaScript.");
        open_caption(v, "The witness");
        gvg_markup_text(v->page, " wins in %d tick%s with score %g, from seed %d.",
                        check->witness.count, gvg_plural(check->witness.count),
                        check->witness.score, check->witness.seed);
        close_view(v);
    }
    free(recording);
    json_decref(play);
    free(text);
    return ready;
}

/* ---- Heat maps ---- */

static int count_above(const int *counts, int cells, int least)
{
    int above = 0;
    for (int cell = 0; cell < cells; cell++) {
        above += counts[cell] > least;
    }
    return above;
}

/* The scale ends below the hottest twentieth of the cells, or the one where the idle player stands
 * would outshine all others. */
static int top_of_scale(const int *counts, int cells)
{
    int spared = count_above(counts, cells, 0) / 20;
    int low = 0;
    for (int high = INT32_MAX; low < high;) {
        int middle = low + (high - low) / 2;
        if (count_above(counts, cells, middle) > spared) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

static void write_heat(const views *v, const int *counts, const char *style, const char *title,
                       const char *unit)
{
    int most = top_of_scale(counts, v->width * v->height);
    open_view(v, title);
    gvg_markup_open(v->page, "use.dimmed");
    gvg_markup_set(v->page, "href", "#picture-%d", v->number);
    gvg_markup_close(v->page);
    gvg_markup_open(v->page, "g");
    gvg_markup_set(v->page, "class", "%s", style);
    for (int cell = 0; cell < v->width * v->height; cell++) {
        int row = cell / v->width;
        int column = cell % v->width;
        if (counts[cell] > 0) {
            gvg_svg_open_rect(v->page, "rect", column * CELL, row * CELL, CELL, CELL);
            gvg_markup_set(v->page, "opacity", "%.2f",
                           0.1 + 0.8 * fmin(1, (double)counts[cell] / most));
            gvg_markup_leaf(v->page, "title", "row %d, column %d: %d", row + 1, column + 1,
                            counts[cell]);
            gvg_markup_close(v->page);
        }
    }
    gvg_markup_close(v->page);
    open_caption(v, title);
    if (most > 0) {
        gvg_markup_text(v->page, " of all players: 0");
        gvg_markup_open(v->page, "span");
        gvg_markup_set(v->page, "class", "ramp %s", style);
        gvg_markup_close(v->page);
        gvg_markup_text(v->page, "%d %s%s%s.", most, unit, gvg_plural(most),
                        count_above(counts, v->width * v->height, most) > 0 ? " or more" : "");
    } else {
        gvg_markup_text(v->page, ": none.");
    }
    close_view(v);
}

bool gvg_views_write(gvg_markup *page, const vgdl_art *art, const gvg_checked_level *level,
                     int number, vgdl_error *err)
{
    views v = {page, level, number, vgdl_map_width(level->map), vgdl_map_height(level->map)};
    bool won = level->check && level->check->winnable == GVG_YES;
    const gvg_profile *profile = level->check ? level->check->profile : NULL;
    gvg_markup_open(page, "div.views");
    bool ok = write_level(&v, art, won, err);
    if (ok && profile) {
        write_heat(&v, profile->visits, "visits", "Visits", "tick");
        write_heat(&v, profile->deaths, "deaths", "Deaths", "play");
    }
    ok = ok && (!won || write_replay(&v, err));
    gvg_markup_close(page);
    return ok;
}
