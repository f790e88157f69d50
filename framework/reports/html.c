/* One page: a table of all the levels, then each with its pictures and figures. */
#include "framework/reports/reports.h"

#include "framework/reports/verdicts.h"
#include "framework/reports/views.h"
#include "judging/report/wording.h"
#include "judging/site/scene.h"
#include "vgdl/rules.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { LISTED_RULES = 40 };

extern const vgdl_asset gvg_check_assets[];

/* A bundled level may be named by its number alone. */
static const char *prefix_of(const gvg_checked_level *level)
{
    return level->source[strspn(level->source, "0123456789")] ? "" : "Level ";
}

/* ---- All the levels ---- */

static void write_totals(gvg_markup *page, const gvg_checked_level *levels, int count)
{
    int passed[GVG_REPORTED_VERDICTS] = {0};
    const gvg_check *any = NULL;
    for (int i = 0; i < count; i++) {
        any = levels[i].check ? levels[i].check : any;
        for (gvg_verdict v = GVG_VALID; levels[i].check && v <= GVG_FEASIBLE; v++) {
            passed[v] += strcmp(gvg_reported_answer(levels[i].check, v), "yes") == 0;
        }
    }
    if (any) {
        gvg_markup_leaf(page, "p.note", "Checker version %d, seed %" PRId64, any->version,
                        (int64_t)any->seed);
    }
    gvg_markup_open(page, "div.verdict");
    gvg_markup_leaf(page, "p.headline", "%d of %d level%s %s playable.", passed[GVG_PLAYABLE],
                    count, gvg_plural(count),
                    passed[GVG_PLAYABLE] == 1 || count == 1 ? "is" : "are");
    gvg_markup_leaf(page, "p", "%d valid, %d known to be winnable, %d feasible.", passed[GVG_VALID],
                    passed[GVG_WINNABLE], passed[GVG_FEASIBLE]);
    gvg_markup_close(page);
}

static void write_overview(gvg_markup *page, const gvg_checked_level *levels, int count)
{
    gvg_table table = {0};
    gvg_table_headings(&table,
                       "Level|<Valid|<Winnable|<Playable|<Feasible|Witness ticks|<Difficulty");
    for (const gvg_checked_level *level = levels; level < levels + count; level++) {
        const gvg_check *check = level->check;
        gvg_table_row(&table, "");
        gvg_table_add(&table, "%s%s", prefix_of(level), level->source);
        gvg_table_link(&table);
        for (gvg_verdict v = GVG_VALID; v <= GVG_FEASIBLE; v++) {
            const char *answer = check ? gvg_reported_answer(check, v) : NULL;
            gvg_table_add(&table, "%s", answer ? answer : v == GVG_VALID ? "unreadable" : "-");
            gvg_table_style(&table, answer ? answer : v == GVG_VALID ? "no" : NULL);
        }
        if (check && check->winnable == GVG_YES) {
            gvg_table_add(&table, "%d", check->witness.count);
        } else {
            gvg_table_add(&table, "-");
        }
        gvg_table_add(&table, "%s", check && check->profile ? check->profile->difficulty : "-");
    }
    gvg_table_to_page(&table, page, "Levels");
}

/* ---- One level ---- */

static void write_verdicts(gvg_markup *page, const gvg_check *check)
{
    gvg_markup_open(page, "p.badges");
    for (gvg_verdict v = GVG_VALID; v <= GVG_FEASIBLE; v++) {
        gvg_markup_open(page, "span");
        gvg_markup_set(page, "class", "%s", gvg_reported_answer(check, v));
        gvg_markup_text(page, "%s: %s", gvg_verdict_name(v), gvg_reported_answer(check, v));
        gvg_markup_close(page);
    }
    gvg_markup_close(page);
    if (check->finding_count == 0) {
        return;
    }
    gvg_markup_open(page, "ul");
    for (const gvg_finding *f = check->findings; f < check->findings + check->finding_count; f++) {
        bool open = strcmp(gvg_reported_answer(check, f->verdict), "unknown") == 0;
        gvg_markup_open(page, "li");
        gvg_markup_leaf(page, "b", "Not %s%s:", open ? "known to be " : "",
                        gvg_verdict_name(f->verdict));
        gvg_markup_text(page, " %s", f->reason.text);
        gvg_markup_close(page);
    }
    gvg_markup_close(page);
}

static void add_score(gvg_table *table, const char *name, double score)
{
    gvg_table_row(table, "");
    gvg_table_add(table, "%s", name);
    gvg_table_add(table, "%.2f", score < 1 ? fmin(score, 0.99) : score);
}

static void write_scores(gvg_markup *page, const gvg_check *check)
{
    static const char *const names[GVG_CONSTRAINT_COUNT] = {
        [GVG_AVATAR_NUMBER] = "Avatar number",
        [GVG_SPRITE_NUMBER] = "Sprite number",
        [GVG_GOAL_NUMBER] = "Goal number",
        [GVG_COVER] = "Cover",
        [GVG_SOLUTION_LENGTH] = "Solution length",
        [GVG_WIN_CONSTRAINT] = "Win",
        [GVG_DEATH] = "Death",
    };
    gvg_table table = {0};
    gvg_table_headings(&table, "Constraint|Score|<Met");
    for (int i = 0; i < GVG_CONSTRAINT_COUNT; i++) {
        const char *met = check->constraints[i] >= 1 ? "yes" : "no";
        add_score(&table, names[i], check->constraints[i]);
        gvg_table_add(&table, "%s", met);
        gvg_table_style(&table, met);
    }
    gvg_table_to_page(&table, page, "Constraints");
}

static void write_ladder(gvg_markup *page, const gvg_profile *profile)
{
    gvg_table table = {0};
    gvg_table_headings(&table, "Player|Wins|95% interval|Mean score|Shortest win|Rules fired");
    for (const gvg_rung *rung = profile->rungs; rung < profile->rungs + GVG_RUNG_COUNT; rung++) {
        const gvg_tally *tally = &rung->tally;
        if (tally->runs == 0) {
            continue;
        }
        gvg_table_row(&table, "");
        gvg_table_add(&table, "%s", rung->player);
        gvg_table_add(&table, "%d of %d", tally->wins, tally->runs);
        if (tally->runs > 1) {
            gvg_table_add(&table, "%.0f–%.0f%%", 100 * tally->win_low, 100 * tally->win_high);
        } else {
            gvg_table_add(&table, "-");
        }
        gvg_table_add(&table, "%.1f", tally->mean_score);
        if (tally->wins > 0) {
            gvg_table_add(&table, "%d", tally->shortest_win);
        } else {
            gvg_table_add(&table, "-");
        }
        gvg_table_add(&table, "%d of %d", rung->rules_fired, profile->rule_count);
    }
    gvg_table_to_page(&table, page, "Players");
}

static bool ever_fired(const gvg_profile *profile, int rule)
{
    for (int i = 0; i < GVG_RUNG_COUNT; i++) {
        if (profile->rungs[i].rule_runs && profile->rungs[i].rule_runs[rule] > 0) {
            return true;
        }
    }
    return false;
}

static const char *party_name(const vgdl_game *game, int type)
{
    return type >= 0           ? vgdl_type_name(game, type)
           : type == VGDL_EDGE ? "EOS"
           : type == VGDL_TIME ? "TIME"
                               : "";
}

static void write_idle_rules(gvg_markup *page, const vgdl_game *game, const gvg_profile *profile)
{
    int idle = 0;
    for (int rule = 0; rule < profile->rule_count; rule++) {
        idle += !ever_fired(profile, rule);
    }
    if (idle == 0) {
        return;
    }
    gvg_markup_open(page, "details.note");
    gvg_markup_leaf(page, "summary", "%d rule%s never fired", idle, gvg_plural(idle));
    gvg_markup_open(page, "ul");
    for (int rule = 0, listed = 0; rule < profile->rule_count && listed < LISTED_RULES; rule++) {
        const vgdl_rule_info *info = vgdl_rule_at(game, rule);
        if (!ever_fired(profile, rule)) {
            gvg_markup_leaf(page, "li", "line %d: %s %s > %s", info->line,
                            party_name(game, info->first), party_name(game, info->second),
                            info->effect);
            listed++;
        }
    }
    if (idle > LISTED_RULES) {
        gvg_markup_leaf(page, "li", "and %d more", idle - LISTED_RULES);
    }
    gvg_markup_close(page);
    gvg_markup_close(page);
}

static void write_figures(gvg_markup *page, const vgdl_game *game, const gvg_check *check)
{
    const gvg_profile *profile = check->profile;
    gvg_markup_open(page, "div.tables");
    write_scores(page, check);
    if (profile) {
        write_ladder(page, profile);
    }
    gvg_markup_close(page);
    gvg_markup_leaf(page, "p.note",
                    "Fitness %.2f (score difference %.2f, unique rules %.2f). Constraints' mean "
                    "%.2f. Cover %.0f%%.",
                    check->fitness, check->score_difference, check->unique_rules,
                    check->constraint_fitness, 100 * check->cover);
    if (!profile) {
        return;
    }
    gvg_markup_open(page, "p.note");
    gvg_markup_text(page, "Difficulty: %s. Skill %s.", profile->difficulty,
                    profile->skill_pays ? "pays" : "is not seen to pay");
    for (int i = 0; i < profile->metric_count; i++) {
        gvg_markup_text(page, "%s%s %.2f%s", i == 0 ? " Sketch metrics: " : "",
                        profile->metrics[i].name, profile->metrics[i].value,
                        i + 1 < profile->metric_count ? ", " : ".");
    }
    gvg_markup_close(page);
    write_idle_rules(page, game, profile);
}

static bool write_level(gvg_markup *page, const vgdl_art *art, const gvg_checked_level *level,
                        int number, vgdl_error *err)
{
    gvg_markup_open(page, "section.level");
    gvg_markup_set(page, "id", "row-%d", number);
    gvg_markup_leaf(page, "h2", "%s%s", prefix_of(level), level->source);
    if (level->check) {
        write_verdicts(page, level->check);
    } else {
        gvg_markup_leaf(page, "p.no", "%s", level->error.message);
    }
    bool ok = !level->map || gvg_views_write(page, art, level, number, err);
    if (level->check) {
        write_figures(page, vgdl_map_game(level->map), level->check);
    }
    gvg_markup_close(page);
    return ok;
}

/* ---- The page ---- */

/* The game goes in an attribute, where its text cannot end the script. */
static bool write_player(gvg_markup *page, const vgdl_game *game, const vgdl_art_options *art,
                         vgdl_error *err)
{
    json_t *scene = gvg_scene_json(game, &(gvg_scene_options){.art = *art}, err);
    char *script = scene ? gvg_player_script(err) : NULL;
    char *data = script ? json_dumps(scene, JSON_COMPACT) : NULL;
    bool ready = script && (data || vgdl_fail_memory(err));
    if (ready) {
        gvg_markup_open(page, "script");
        gvg_markup_set(page, "type", "module");
        gvg_markup_set(page, "data-scene", "%s", data);
        gvg_markup_trusted(page, script);
        gvg_markup_trusted(page, vgdl_asset_find(gvg_check_assets, "replay.js")->data);
        gvg_markup_trusted(page, "showReplays(Player, ENGINE);");
        gvg_markup_close(page);
    }
    free(data);
    free(script);
    json_decref(scene);
    return ready;
}

char *gvg_report_html(const vgdl_game *game, const gvg_checked_level *levels, int count,
                      vgdl_error *err)
{
    const vgdl_art_options options = {.reveal = true};
    vgdl_art *art = vgdl_art_new(game, &options, err);
    if (!art) {
        return NULL;
    }
    char title[256];
    snprintf(title, sizeof title, "Level check: %s", vgdl_game_name(game));
    const char *const styles[] = {gvg_player_style(),
                                  vgdl_asset_find(gvg_check_assets, "check.css")->data, NULL};
    gvg_markup *page = gvg_markup_page(title, styles);
    gvg_markup_leaf(page, "h1", "%s", title);
    write_totals(page, levels, count);
    if (count > 1) {
        write_overview(page, levels, count);
    }
    bool ok = true;
    bool any_won = false;
    for (int i = 0; ok && i < count; i++) {
        ok = write_level(page, art, &levels[i], i + 1, err);
        any_won |= levels[i].check && levels[i].check->winnable == GVG_YES;
    }
    vgdl_art_free(art);
    if (!ok || (any_won && !write_player(page, game, &options, err))) {
        gvg_markup_discard(page);
        return NULL;
    }
    return gvg_markup_finish(page, err);
}
