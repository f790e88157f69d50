/* A level is a test case, which passes as `gvg check` does: when the level is playable. */
#include "framework/reports/reports.h"

#include "framework/reports/verdicts.h"
#include "judging/report/markup.h"

static void write_findings(gvg_markup *xml, const gvg_check *check)
{
    for (const gvg_finding *f = check->findings; f < check->findings + check->finding_count; f++) {
        gvg_markup_text(xml, "%s: %s\n", gvg_verdict_name(f->verdict), f->reason.text);
    }
}

static void write_failure(gvg_markup *xml, const gvg_check *check)
{
    const gvg_finding *cause = NULL;
    for (const gvg_finding *f = check->findings; f < check->findings + check->finding_count; f++) {
        cause = f->verdict != GVG_FEASIBLE && (!cause || f->verdict < cause->verdict) ? f : cause;
    }
    gvg_markup_open(xml, "failure");
    gvg_markup_set(xml, "type", "%s", cause ? cause->test : "playable");
    gvg_markup_set(xml, "message", "%s", cause ? cause->reason.text : "not shown to be playable");
    write_findings(xml, check);
    gvg_markup_close(xml);
}

static void write_case(gvg_markup *xml, const char *game, const gvg_checked_level *level)
{
    const gvg_check *check = level->check;
    gvg_markup_open(xml, "testcase");
    gvg_markup_set(xml, "name", "%s", level->source);
    gvg_markup_set(xml, "classname", "%s", game);
    gvg_markup_set(xml, "time", "%.3f", level->seconds);
    if (!check) {
        gvg_markup_open(xml, "error");
        gvg_markup_set(xml, "type", "unreadable");
        gvg_markup_set(xml, "message", "%s", level->error.message);
    } else {
        if (check->playable != GVG_YES) {
            write_failure(xml, check);
        }
        gvg_markup_open(xml, "system-out");
        for (gvg_verdict v = GVG_VALID; v <= GVG_FEASIBLE; v++) {
            gvg_markup_text(xml, "%s %s%s", gvg_verdict_name(v), gvg_reported_answer(check, v),
                            v < GVG_FEASIBLE ? ", " : "\n");
        }
        write_findings(xml, check);
    }
    gvg_markup_close(xml);
    gvg_markup_close(xml);
}

static void open_suite(gvg_markup *xml, const char *tag, const char *name,
                       const gvg_checked_level *levels, int count)
{
    int failures = 0;
    int errors = 0;
    double seconds = 0;
    for (int i = 0; i < count; i++) {
        errors += !levels[i].check;
        failures += levels[i].check && levels[i].check->playable != GVG_YES;
        seconds += levels[i].seconds;
    }
    gvg_markup_open(xml, tag);
    gvg_markup_set(xml, "name", "%s", name);
    gvg_markup_set(xml, "tests", "%d", count);
    gvg_markup_set(xml, "failures", "%d", failures);
    gvg_markup_set(xml, "errors", "%d", errors);
    gvg_markup_set(xml, "time", "%.3f", seconds);
}

char *gvg_report_junit(const vgdl_game *game, const gvg_checked_level *levels, int count,
                       vgdl_error *err)
{
    gvg_markup *xml = gvg_markup_xml();
    open_suite(xml, "testsuites", "gvg check", levels, count);
    open_suite(xml, "testsuite", vgdl_game_name(game), levels, count);
    gvg_markup_set(xml, "skipped", "0");
    for (int i = 0; i < count; i++) {
        write_case(xml, vgdl_game_name(game), &levels[i]);
    }
    return gvg_markup_finish(xml, err);
}
