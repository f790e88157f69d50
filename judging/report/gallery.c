#include "judging/report/gallery.h"

#include "judging/report/figure.h"
#include "judging/report/wording.h"

#include <stdlib.h>
#include <string.h>

typedef struct experience {
    int plays, wins, flags;
} experience;

typedef struct gallery {
    const gvg_outcome *outcome;
    gvg_markup *page;
    experience *experiences; /* As the outcome's levels. */
    vgdl_game *game;
    vgdl_art *art;
} gallery;

static bool read_experiences(const gallery *g, vgdl_error *err)
{
    gvg_query query = gvg_store_query(
        g->outcome->store,
        "SELECT iif(side = 'left', left_level, right_level), played, won, flagged"
        " FROM (SELECT pair_id, side, 1 AS played, result = 'win' AS won, 0 AS flagged"
        "  FROM plays WHERE counts UNION ALL SELECT pair_id, side, 0, 0, 1 FROM flags)"
        " CROSS JOIN pairs p ON p.id = pair_id"
        " WHERE p.judge_id NOT IN (SELECT id FROM judges WHERE excluded)",
        NULL);
    while (gvg_query_next(&query)) {
        const gvg_judged_level *level = gvg_outcome_level(g->outcome, gvg_query_int(&query, 0));
        if (level) {
            experience *e = &g->experiences[level - g->outcome->levels];
            e->plays += (int)gvg_query_int(&query, 1);
            e->wins += (int)gvg_query_int(&query, 2);
            e->flags += (int)gvg_query_int(&query, 3);
        }
    }
    return gvg_query_end(&query, err);
}

enum { ID, NUMBER, TEXT, WINNABLE, PLAYABLE, FEASIBLE, FORFEIT, IN_JUDGING };

static void write_verdicts(gvg_markup *page, const gvg_query *row)
{
    const char *winnable = gvg_query_text(row, WINNABLE);
    const char *playable = gvg_query_text(row, PLAYABLE);
    if (!winnable || !playable) {
        return;
    }
    gvg_markup_open(page, "span");
    if (strcmp(playable, "yes") == 0) {
        gvg_markup_leaf(page, "em.yes", "playable");
    } else if (strcmp(winnable, "yes") == 0) {
        gvg_markup_leaf(page, "em.unknown", "winnable, not playable");
    } else if (strcmp(winnable, "no") == 0) {
        gvg_markup_leaf(page, "em.no", "cannot be won");
    } else {
        gvg_markup_leaf(page, "em.unknown", "no win found");
    }
    gvg_markup_text(page, "%s", gvg_query_int(row, FEASIBLE) ? ", feasible" : "");
    gvg_markup_close(page);
}

static void write_caption(const gallery *g, const gvg_judged_level *level, const gvg_query *row)
{
    gvg_markup *page = g->page;
    const gvg_record *r = &level->record;
    const experience *e = &g->experiences[level - g->outcome->levels];
    gvg_markup_open(page, "figcaption");
    gvg_markup_leaf(page, "b", "%s", g->outcome->ballots.entries.names[level->entry]);
    gvg_markup_text(page, ", level %d", (int)gvg_query_int(row, NUMBER));
    if (gvg_record_votes(r) > 0) {
        gvg_markup_leaf(page, "span", "won %d, lost %d, both %d, neither %d", r->wins, r->losses,
                        r->both, r->neither);
    } else {
        gvg_markup_leaf(page, "span", "no votes");
    }
    if (e->plays > 0) {
        gvg_markup_leaf(page, "span", "beaten in %d of %d play%s", e->wins, e->plays,
                        gvg_plural(e->plays));
    }
    write_verdicts(page, row);
    if (!gvg_query_is_null(row, FORFEIT)) {
        gvg_markup_leaf(page, "span.no", "forfeit: %s", gvg_query_text(row, FORFEIT));
    }
    if (e->flags > 0) {
        gvg_markup_leaf(page, "span.no", "flagged %d time%s", e->flags, gvg_plural(e->flags));
    }
    gvg_markup_close(page);
}

/* A level of a replaced or withdrawn entry is shown only if it drew votes. */
static bool write_level(const gallery *g, const gvg_query *row, vgdl_error *err)
{
    const gvg_judged_level *level = gvg_outcome_level(g->outcome, gvg_query_int(row, ID));
    const char *text = gvg_query_text(row, TEXT);
    if (!level || !text || (!gvg_query_int(row, IN_JUDGING) && !gvg_record_votes(&level->record))) {
        return true;
    }
    char label[256];
    snprintf(label, sizeof label, "Level %d by %s", (int)gvg_query_int(row, NUMBER),
             g->outcome->ballots.entries.names[level->entry]);
    vgdl_map *map = vgdl_map_parse(g->game, label, text, strlen(text), NULL, err);
    gvg_markup_open(g->page, "figure");
    bool drawn = map && gvg_figure_level(g->page, g->art, map, label, err);
    write_caption(g, level, row);
    gvg_markup_close(g->page);
    vgdl_map_free(map);
    return drawn;
}

static bool write_levels(const gallery *g, int64_t game_id, vgdl_error *err)
{
    gvg_query query = gvg_store_query(
        g->outcome->store,
        "SELECT l.id, a.number, l.canonical, c.winnable, c.playable, c.feasible, l.forfeit, "
        "a.current"
        " FROM authored_levels a JOIN levels l ON l.id = a.level_id"
        " LEFT JOIN checks c ON c.level_id = l.id WHERE a.game_id = ? ORDER BY a.label, a.number",
        GVG_VALUES(GVG_INT(game_id)));
    bool ok = true;
    gvg_markup_open(g->page, "div.gallery");
    while (ok && gvg_query_next(&query)) {
        ok = write_level(g, &query, err);
    }
    gvg_markup_close(g->page);
    return gvg_query_end(&query, err) && ok;
}

/* The organiser's pictures may be gone by the time of the report; our own will do then. */
static bool write_game(gallery *g, int64_t id, const char *sprites, vgdl_error *err)
{
    g->game = gvg_store_game(g->outcome->store, id, err);
    if (!g->game) {
        return false;
    }
    g->art = vgdl_art_new(g->game, &(vgdl_art_options){.sprite_folder = sprites}, NULL);
    g->art = g->art ? g->art : vgdl_art_new(g->game, NULL, err);
    bool ok = g->art && write_levels(g, id, err);
    vgdl_art_free(g->art);
    vgdl_game_free(g->game);
    return ok;
}

bool gvg_gallery_write(const gvg_outcome *outcome, gvg_markup *page, vgdl_error *err)
{
    gallery g = {outcome, page, calloc(outcome->level_count + 1, sizeof *g.experiences)};
    if (!g.experiences) {
        return vgdl_fail_memory(err);
    }
    bool ok = read_experiences(&g, err);
    gvg_query query = gvg_store_query(outcome->store,
                                      "SELECT id, name, sprites FROM games WHERE id IN"
                                      " (SELECT game_id FROM authored_levels) ORDER BY name",
                                      NULL);
    while (ok && gvg_query_next(&query)) {
        gvg_markup_leaf(page, "h3", "%s", gvg_query_text(&query, 1));
        ok = write_game(&g, gvg_query_int(&query, 0), gvg_query_text(&query, 2), err);
    }
    free(g.experiences);
    return gvg_query_end(&query, err) && ok;
}
