#include "framework/check/batch.h"
#include "framework/cli/check_text.h"
#include "framework/cli/cli.h"
#include "framework/reports/reports.h"
#include "vgdl/util/buffer.h"
#include "vgdl/util/file.h"

#include <stdlib.h>
#include <string.h>

enum { HEAT_MAP_RUNS = 2 }; /* Enough for --html alone, which needs only footprints. */

static const struct {
    const char *option;
    char *(*write)(const vgdl_game *, const gvg_checked_level *, int, vgdl_error *);
} REPORTS[] = {{"html", gvg_report_html}, {"junit", gvg_report_junit}, {"csv", gvg_report_csv}};

static unsigned chosen_stages(const cli_args *args)
{
    const char *only = cli_text(args, "only", NULL);
    if (!only) {
        return GVG_CHECK_ALL;
    }
    return strcmp(only, "winnable") == 0   ? GVG_CHECK_WINNABLE
           : strcmp(only, "playable") == 0 ? GVG_CHECK_PLAYABLE
           : strcmp(only, "feasible") == 0 ? GVG_CHECK_FEASIBLE
                                           : 0;
}

static gvg_check_options chosen_options(const cli_args *args)
{
    bool profile = cli_given(args, "profile") || cli_given(args, "runs");
    return (gvg_check_options){
        .stages =
            chosen_stages(args) | (profile || cli_given(args, "html") ? GVG_CHECK_PROFILE : 0),
        .seed = (uint64_t)cli_integer(args, "seed", 0),
        .budget = cli_integer(args, "budget", 0),
        .solver_seconds = cli_seconds(args, "time", 0),
        .memory = (size_t)cli_integer(args, "memory", 0) << 20,
        .profile_runs = (int)cli_integer(args, "runs", profile ? 0 : HEAT_MAP_RUNS),
    };
}

static bool passes(const gvg_check *check, unsigned stages)
{
    if (stages & GVG_CHECK_PLAYABLE) {
        return check->playable == GVG_YES;
    }
    return stages == GVG_CHECK_WINNABLE   ? check->winnable == GVG_YES
           : stages == GVG_CHECK_FEASIBLE ? check->feasible
                                          : check->valid;
}

static int exit_status(const gvg_batch *batch, unsigned stages)
{
    int status = CLI_OK;
    for (int i = 0; i < batch->count; i++) {
        if (!batch->levels[i].check) {
            return CLI_BAD_INPUT;
        }
        status = passes(batch->levels[i].check, stages) ? status : CLI_NO;
    }
    return status;
}

typedef struct printer {
    const gvg_batch *batch;
    bool json;
    int printed;
} printer;

static void print_ready(void *context, int done, int ready)
{
    printer *out = context;
    cli_progress("checking", 1, 1);
    for (; out->printed < ready; out->printed++) {
        const gvg_checked_level *level = &out->batch->levels[out->printed];
        if (!level->check) {
            cli_fail_with(&level->error);
        } else if (!out->json) {
            cli_print_check(level);
            fputs(out->batch->count > 1 ? "\n" : "", stdout);
            fflush(stdout);
        }
    }
    cli_progress("checking", done, out->batch->count);
}

static json_t *level_json(const gvg_checked_level *level)
{
    json_t *object = json_pack("{so}", "level", cli_json_string(level->source));
    json_t *rest = level->check
                       ? gvg_check_json(level->check)
                       : json_pack("{sb ss ss sb s{} s{} s[o] so}", "valid", false, "winnable",
                                   "unknown", "playable", "no", "feasible", false, "constraints",
                                   "fitness", "reasons", cli_json_string(level->error.message),
                                   "error", cli_json_string(level->error.message));
    if (json_object_update_new(object, rest) != 0) {
        json_decref(object);
        return NULL;
    }
    return object;
}

static json_t *batch_json(const gvg_batch *batch)
{
    json_t *levels = json_array();
    for (int i = 0; i < batch->count; i++) {
        if (json_array_append_new(levels, level_json(&batch->levels[i])) != 0) {
            json_decref(levels);
            return NULL;
        }
    }
    return json_pack("{so so}", "game", cli_json_string(vgdl_game_name(batch->game)), "levels",
                     levels);
}

/* One file's failure does not cost the others. */
static bool save_files(const cli_args *args, const gvg_batch *batch)
{
    vgdl_error err;
    int failures = 0;
    const char *folder = cli_text(args, "witness", NULL);
    if (folder && !gvg_batch_save_witnesses(batch, folder, &err)) {
        failures += cli_fail_with(&err);
    }
    for (size_t i = 0; i < VGDL_COUNT(REPORTS); i++) {
        const char *path = cli_text(args, REPORTS[i].option, NULL);
        char *text = path ? REPORTS[i].write(batch->game, batch->levels, batch->count, &err) : NULL;
        if (path && (!text || !vgdl_file_write(path, text, strlen(text), &err))) {
            failures += cli_fail_with(&err);
        }
        free(text);
    }
    return failures == 0;
}

static bool check_batch(const cli_args *args, gvg_batch *batch, vgdl_error *err)
{
    for (int i = 1; i < cli_operand_count(args); i++) {
        if (!gvg_batch_add(batch, cli_operand(args, i), &cli_warnings)) {
            return vgdl_fail_memory(err);
        }
    }
    /* A folder that cannot take the witnesses shows now, not after the search. */
    const char *folder = cli_text(args, "witness", NULL);
    if (folder && !gvg_batch_save_witnesses(batch, folder, err)) {
        return false;
    }
    gvg_check_options options = chosen_options(args);
    options.pool = gvg_pool_new(cli_threads(args), err);
    printer out = {batch, cli_json(args)};
    cli_progress("checking", 0, batch->count);
    bool ok = options.pool && gvg_batch_check(batch, &options, print_ready, &out, err);
    gvg_pool_free(options.pool);
    return ok;
}

static int report(const cli_args *args, const gvg_batch *batch)
{
    int status = save_files(args, batch) ? exit_status(batch, chosen_stages(args)) : CLI_BAD_INPUT;
    if (cli_json(args)) {
        return cli_print_json(batch_json(batch), status);
    }
    if (batch->count > 1) {
        cli_print_check_totals(batch->levels, batch->count, chosen_stages(args));
    }
    return status;
}

static int run(const cli_args *args)
{
    vgdl_game *game = cli_open_game(cli_operand(args, 0));
    if (!game) {
        return CLI_BAD_INPUT;
    }
    vgdl_error err;
    gvg_batch batch = {game};
    int status = check_batch(args, &batch, &err) ? report(args, &batch) : cli_fail_with(&err);
    gvg_batch_free(&batch);
    vgdl_game_free(game);
    return status;
}

const cli_command cli_check = {
    .name = "check",
    .group = CLI_LEVELS,
    .rank = 20,
    .operands = "GAME LEVEL...",
    .summary = "say whether levels are valid, winnable, playable and feasible, and why not",
    .details = "A LEVEL may be a folder. `winnable` is yes only with a recorded win, and no only\n"
               "with a proof. The exit status is 0 if every level is playable, 1 if one is not,\n"
               "and 2 if one cannot be read.",
    .example = "gvg check crypt levels/ --time 5s --witness wins --html report.html",
    .options =
        (const cli_option[]){
            {"time", CLI_TIME, "T", "the solver's time for each level, instead of its budget"},
            {"budget", CLI_INTEGER, "TICKS", "the solver's ticks for each level (default 1500000)"},
            {"memory", CLI_INTEGER, "MIB", "the solver's memory for each level (default 1024)",
             .least = 1, .most = 1 << 20},
            {"only", CLI_CHOICE, "valid|winnable|playable|feasible",
             "decide just this verdict, and let it set the exit status"},
            {"witness", CLI_TEXT, "DIR", "save each win as DIR/STEM.actions"},
            {"profile", CLI_FLAG, NULL, "play every agent: how hard is it, and does skill pay?"},
            {"runs", CLI_INTEGER, "N", "plays by each agent of the profile (default 10)",
             .least = 1, .most = 10000},
            {"html", CLI_TEXT, "FILE", "write a report with pictures, heat maps and replays"},
            {"junit", CLI_TEXT, "FILE", "write a JUnit report, for CI"},
            {"csv", CLI_TEXT, "FILE", "write a row for each level"},
            {"seed", CLI_INTEGER, "N", "check with other chance (default 0)", .least = INT32_MIN,
             .most = CLI_MAX_SEED},
            CLI_THREADS_OPTION,
            {0},
        },
    .run = run,
};
