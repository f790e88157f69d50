/* A row for each level. The columns are the same whatever was checked, so files can be joined. */
#include "framework/reports/reports.h"

#include "framework/reports/verdicts.h"
#include "generators/sdk/gvg_sketch.h"
#include "judging/report/markup.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

/* One pass over the columns writes either their headings or a level's cells. */
typedef struct row {
    gvg_csv *csv;
    bool headings;
} row;

static void text(const row *r, const char *heading, const char *value)
{
    gvg_csv_text(r->csv, r->headings ? heading : value);
}

static void number(const row *r, const char *heading, bool known, double value)
{
    if (r->headings) {
        gvg_csv_text(r->csv, heading);
    } else {
        gvg_csv_number(r->csv, known ? rint(value * 1e6) / 1e6 : NAN);
    }
}

static void write_scores(const row *r, const gvg_check *check)
{
    static const gvg_check none;
    const gvg_check *c = check ? check : &none;
    for (gvg_constraint i = 0; i < GVG_CONSTRAINT_COUNT; i++) {
        number(r, gvg_constraint_name(i), check, c->constraints[i]);
    }
    number(r, "constraint_fitness", check, c->constraint_fitness);
    number(r, "score_difference", check, c->score_difference);
    number(r, "unique_rules", check, c->unique_rules);
    number(r, "fitness", check, c->fitness);
    number(r, "witness_ticks", c->winnable == GVG_YES, c->witness.count);
    number(r, "witness_score", c->winnable == GVG_YES, c->witness.score);
    text(r, "method", c->method);
}

static double metric_of(const gvg_profile *profile, const char *name)
{
    for (int i = 0; profile && i < profile->metric_count; i++) {
        if (strcmp(profile->metrics[i].name, name) == 0) {
            return profile->metrics[i].value;
        }
    }
    return NAN;
}

static const gvg_tally *tally_of(const gvg_profile *profile, const char *player)
{
    for (int i = 0; profile && i < GVG_RUNG_COUNT; i++) {
        if (profile->rungs[i].tally.runs > 0 && strcmp(profile->rungs[i].player, player) == 0) {
            return &profile->rungs[i].tally;
        }
    }
    return NULL;
}

static void write_profile(const row *r, const gvg_profile *profile)
{
    text(r, "difficulty", profile ? profile->difficulty : NULL);
    text(r, "skill_pays", !profile ? NULL : profile->skill_pays ? "yes" : "no");
    for (gvg_agent agent = 0; agent < GVG_AGENT_COUNT; agent++) {
        const gvg_tally *tally = tally_of(profile, gvg_agent_name(agent));
        char heading[64];
        snprintf(heading, sizeof heading, "%s_win_rate", gvg_agent_name(agent));
        number(r, heading, tally, tally ? (double)tally->wins / tally->runs : 0);
    }
    for (int i = 0; i < GVG_FORMULA_COUNT; i++) {
        const char *name = gvg_formula_name((gvg_formula)i);
        number(r, name, true, metric_of(profile, name));
    }
}

static void write_row(const row *r, const vgdl_game *game, const gvg_checked_level *level)
{
    const gvg_check *check = level->check;
    text(r, "level", level->source);
    text(r, "game", vgdl_game_name(game));
    for (gvg_verdict v = GVG_VALID; v <= GVG_FEASIBLE; v++) {
        text(r, gvg_verdict_name(v), check ? gvg_reported_answer(check, v) : NULL);
    }
    vgdl_buffer reasons = {0};
    for (int i = 0; check && i < check->finding_count; i++) {
        vgdl_buffer_printf(&reasons, "%s%s", i > 0 ? " | " : "", check->findings[i].reason.text);
    }
    text(r, "reasons", reasons.data);
    r->csv->text.failed |= reasons.failed;
    vgdl_buffer_free(&reasons);
    text(r, "error", check ? NULL : level->error.message);
    number(r, "width", level->map, level->map ? vgdl_map_width(level->map) : 0);
    number(r, "height", level->map, level->map ? vgdl_map_height(level->map) : 0);
    write_scores(r, check);
    write_profile(r, check ? check->profile : NULL);
    number(r, "seconds", true, rint(level->seconds * 1e3) / 1e3);
    gvg_csv_end_row(r->csv);
}

char *gvg_report_csv(const vgdl_game *game, const gvg_checked_level *levels, int count,
                     vgdl_error *err)
{
    gvg_csv csv = {0};
    write_row(&(row){&csv, true}, game, &(gvg_checked_level){0});
    for (int i = 0; i < count; i++) {
        write_row(&(row){&csv, false}, game, &levels[i]);
    }
    char *file = vgdl_buffer_take(&csv.text);
    if (!file) {
        vgdl_fail_memory(err);
    }
    return file;
}
