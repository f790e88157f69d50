#include "framework/cli/cli.h"

#include "framework/cli/contest_cli.h"
#include "framework/cli/generating.h"
#include "framework/host/series.h"
#include "judging/report/markup.h"
#include "vgdl/util/file.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum { MAX_COUNT = 10000, MAX_SETTINGS = 256, BAR_STEPS = 100, GRACE_SECONDS = 10 };

typedef struct generating {
    const cli_args *args;
    gvg_series series;
    const char *settings[MAX_SETTINGS];
    int count;
    json_t *results;
    gvg_csv stats;
    vgdl_buffer log;
} generating;

/* ---- Options ---- */

static void show_progress(void *context, double done, const char *words)
{
    (void)context;
    char label[31];
    snprintf(label, sizeof label, "%s", *words ? words : "generating");
    for (char *at = label; *at; at++) {
        *at = *at >= ' ' && *at <= '~' ? *at : '?';
    }
    cli_progress(label, (int64_t)(done * (BAR_STEPS - 1)), BAR_STEPS);
}

static bool read_options(generating *g, vgdl_error *err)
{
    const cli_args *args = g->args;
    gvg_host_options *options = &g->series.options;
    *options = (gvg_host_options){
        .seed = (uint64_t)cli_seed(args),
        .seconds = cli_seconds(args, "time", 0),
        .budget = cli_integer(args, "budget", 0),
        .threads = cli_threads(args),
        .memory_mib = (int)cli_integer(args, "memory", 0),
        .settings = g->settings,
        .setting_count = cli_given(args, "set"),
        .strict_deadline = cli_given(args, "strict-deadline"),
        .progress = show_progress,
    };
    g->count = (int)cli_integer(args, "count", 1);
    if (options->setting_count > MAX_SETTINGS) {
        return vgdl_fail(err, "--set is given more than %d times", MAX_SETTINGS);
    }
    for (int i = 0; i < options->setting_count; i++) {
        g->settings[i] = cli_list_item(args, "set", i);
        if (!strchr(g->settings[i], '=')) {
            return vgdl_fail(err, "--set reads KEY=VALUE, not '%s'", g->settings[i]);
        }
    }
    return !cli_given(args, "size") || cli_read_size(cli_text(args, "size", ""), options, err);
}

static gvg_sandbox sandbox_of(const cli_args *args)
{
    if (cli_given(args, "no-sandbox")) {
        return GVG_SANDBOX_NONE;
    }
    return cli_given(args, "allow-unconfined") ? GVG_SANDBOX_BEST_EFFORT : GVG_SANDBOX_REQUIRED;
}

/* ---- Files ---- */

static bool names_folder(const generating *g, const char *output)
{
    struct stat found;
    const char *slash = strrchr(output, '/');
    if (stat(output, &found) == 0) {
        return S_ISDIR(found.st_mode);
    }
    return slash && !slash[1] ? true : g->count > 1 && !strchr(slash ? slash : output, '.');
}

/* level.txt becomes level_1.txt and so on, and a folder gets GAME_lvl0.txt and so on. */
static char *path_for(const generating *g, const char *output, int index)
{
    if (names_folder(g, output)) {
        const char *slash = output[strlen(output) - 1] == '/' ? "" : "/";
        return vgdl_format("%s%s%s_lvl%d.txt", output, slash, vgdl_game_name(g->series.game),
                           index);
    }
    const char *dot = strrchr(output, '.');
    int stem = (int)(dot && !strchr(dot, '/') ? (size_t)(dot - output) : strlen(output));
    return g->count > 1 && strncmp(output, "/dev/", 5) != 0
               ? vgdl_format("%.*s_%d%s", stem, output, index + 1, output + stem)
               : strdup(output);
}

static bool prepare_files(const generating *g, vgdl_error *err)
{
    static const char *const options[] = {"output", "stats", "log"};
    for (size_t i = 0; i < VGDL_COUNT(options); i++) {
        const char *path = cli_text(g->args, options[i], NULL);
        if (path && !cli_prepare_file(path, err)) {
            return false;
        }
    }
    const char *output = cli_text(g->args, "output", NULL);
    return !output || !names_folder(g, output) || vgdl_folder_make(output, err);
}

static void add_stats(generating *g, const gvg_run_table *table, int index)
{
    gvg_csv *csv = &g->stats;
    for (int row = csv->text.size ? 0 : -1; table->row_count && row < table->row_count; row++) {
        if (g->count > 1 && row < 0) {
            gvg_csv_text(csv, "level");
        } else if (g->count > 1) {
            gvg_csv_number(csv, index + 1);
        }
        for (int column = 0; column < table->column_count; column++) {
            if (row < 0) {
                gvg_csv_text(csv, table->names[column]);
            } else {
                gvg_csv_number(csv, table->values[row * table->column_count + column]);
            }
        }
        gvg_csv_end_row(csv);
    }
}

static bool save_records(generating *g, vgdl_error *err)
{
    const char *stats = cli_text(g->args, "stats", NULL), *log = cli_text(g->args, "log", NULL);
    if (stats && g->stats.text.size == 0) {
        fputs("gvg: warning: the generator recorded no statistics\n", stderr);
    }
    return (!stats || gvg_csv_save(&g->stats, stats, err)) &&
           (!log || vgdl_file_write(log, g->log.data, g->log.size, err));
}

/* ---- Reporting ---- */

static json_t *run_json(const gvg_run *run, int64_t seed, const char *path)
{
    json_t *object = json_pack("{s:s, s:I, s:s, s:s, s:s?, s:o?, s:i, s:I, s:f, s:f, s:s}",
                               "status", gvg_run_status_name(run->status), "seed", (json_int_t)seed,
                               "ending", gvg_run_status_name(run->ending), "reason", run->reason,
                               "level", run->level, "file", cli_json_string(path), "submissions",
                               run->submissions, "ticks", (json_int_t)run->ticks, "seconds",
                               run->seconds, "cpu_seconds", run->cpu_seconds, "log", run->log);
    if (run->map) {
        json_object_set_new(object, "width", json_integer(vgdl_map_width(run->map)));
        json_object_set_new(object, "height", json_integer(vgdl_map_height(run->map)));
    }
    if (run->signal) {
        json_object_set_new(object, "signal", json_integer(run->signal));
    }
    return object;
}

static void print_log(const char *log)
{
    cli_print_text(stderr, log);
    if (*log && log[strlen(log) - 1] != '\n') {
        fputc('\n', stderr);
    }
}

static void print_run(const generating *g, const gvg_run *run, int64_t seed, const char *path)
{
    if (!cli_given(g->args, "log")) {
        print_log(run->log);
    }
    if (!run->level) {
        cli_fail("%s: %s (seed %" PRId64 ")", gvg_run_status_name(run->status), run->reason, seed);
        return;
    }
    if (run->ending != GVG_RUN_OK) {
        cli_fail("warning: %s; its last level counts", run->reason);
    }
    if (path) {
        cli_print_text(stdout, path);
        fputs(": ", stdout);
    } else {
        printf("%s%s", g->series.count > 1 ? "\n" : "", run->level);
        fflush(stdout);
    }
    fprintf(path ? stdout : stderr, "%dx%d, seed %" PRId64 ", %.2f s, %" PRId64 " ticks\n",
            vgdl_map_width(run->map), vgdl_map_height(run->map), seed, run->seconds, run->ticks);
    fflush(stdout);
}

static int report(generating *g, const gvg_run *run, int64_t seed, int index)
{
    vgdl_error err = {"out of memory"};
    const char *output = run->level ? cli_text(g->args, "output", NULL) : NULL;
    char *path = output ? path_for(g, output, index) : NULL;
    int status = run->level ? CLI_OK : run->bad_settings ? CLI_BAD_INPUT : CLI_NO;
    if (output && !(path && vgdl_file_write(path, run->level, strlen(run->level), &err))) {
        status = cli_fail_with(&err);
        free(path);
        path = NULL; /* The level is printed instead, and so is not lost. */
    }
    add_stats(g, &run->table, index);
    vgdl_buffer_puts(&g->log, run->log);
    if (cli_json(g->args)) {
        json_array_append_new(g->results, run_json(run, seed, path));
    }
    if (run->bad_settings) {
        cli_fail("%s", run->reason);
    } else if (!cli_json(g->args)) {
        print_run(g, run, seed, path);
    }
    free(path);
    return status;
}

/* The keys of the first run or, if one failed, of that; with --count, all of them as `levels`. */
static json_t *results_json(const generating *g, int status)
{
    size_t shown = status == CLI_OK ? 0 : json_array_size(g->results) - 1;
    json_t *object = json_copy(json_array_get(g->results, shown));
    json_object_set_new(object, "game", cli_json_string(vgdl_game_name(g->series.game)));
    json_object_set_new(object, "generator", cli_json_string(gvg_entrant_name(g->series.entrant)));
    if (cli_given(g->args, "count")) {
        json_object_set(object, "levels", g->results);
    }
    return object;
}

static int make_levels(generating *g)
{
    vgdl_error err;
    int status = prepare_files(g, &err) ? CLI_OK : cli_fail_with(&err);
    if (status != CLI_OK) {
        return status;
    }
    for (int index = 0; status == CLI_OK && index < g->count; index++) {
        gvg_run run;
        uint64_t seed;
        bool ran = gvg_series_next(&g->series, &run, &seed, &err);
        cli_progress("", 1, 1);
        if (!ran) {
            return cli_fail_with(&err);
        }
        status = report(g, &run, (int64_t)seed, index);
        gvg_run_free(&run);
    }
    bool saved = save_records(g, &err);
    status = cli_json(g->args) ? cli_print_json(results_json(g, status), status) : status;
    return saved ? status : cli_fail_with(&err);
}

/* ---- --settings ---- */

static void print_setting(json_t *setting)
{
    const char *name = "", *fallback = "", *help = "", *choices = NULL;
    double least = 0, most = 0;
    json_unpack(setting, "{s?s, s?s, s?s, s?s, s?F, s?F}", "name", &name, "default", &fallback,
                "help", &help, "choices", &choices, "least", &least, "most", &most);
    char given[256], range[256] = "", line[1024];
    snprintf(given, sizeof given, "%s=%s", name, fallback);
    if (choices) {
        snprintf(range, sizeof range, " (%s)", choices);
    } else if (least < most) {
        snprintf(range, sizeof range, " (%.15g to %.15g)", least, most);
    }
    snprintf(line, sizeof line, "  %-26s %s%s\n", given, help, range);
    cli_print_text(stdout, line);
}

static int list_settings(const generating *g)
{
    gvg_run run;
    vgdl_error err;
    if (!gvg_host_try(g->series.entrant, NULL, &run, &err)) {
        return cli_fail_with(&err);
    }
    int status = run.status == GVG_RUN_OK ? CLI_OK : CLI_NO;
    json_t *about = json_loads(run.about ? run.about : "{\"settings\": []}", 0, NULL);
    json_t *settings = json_object_get(about, "settings");
    json_object_set_new(about, "status", json_string(gvg_run_status_name(run.status)));
    json_object_set_new(about, "reason", json_string(run.reason));
    if (cli_json(g->args)) {
        status = cli_print_json(json_incref(about), status);
    } else if (status != CLI_OK) {
        print_log(run.log);
        cli_fail("%s: %s", gvg_run_status_name(run.status), run.reason);
    } else {
        const char *summary = json_string_value(json_object_get(about, "summary"));
        cli_print_text(stdout, summary ? summary : gvg_entrant_name(g->series.entrant));
        puts(json_array_size(settings) ? "" : "\n  It has no settings.");
        for (size_t i = 0; i < json_array_size(settings); i++) {
            print_setting(json_array_get(settings, i));
        }
    }
    json_decref(about);
    gvg_run_free(&run);
    return status;
}

static int run(const cli_args *args)
{
    generating g = {args};
    vgdl_error err;
    if (!read_options(&g, &err)) {
        return cli_fail_with(&err);
    }
    vgdl_game *game = cli_open_game(cli_operand(args, 0));
    if (!game) {
        return CLI_BAD_INPUT;
    }
    gvg_entrant_options how = {sandbox_of(args)};
    if (how.sandbox != GVG_SANDBOX_NONE) {
        how.cancel = g.series.options.cancel = cli_stop_on_signals(GRACE_SECONDS);
    }
    gvg_entrant *entrant = gvg_entrant_open(cli_text(args, "generator", ""), &how, &err);
    g.series.game = game;
    g.series.entrant = entrant;
    g.results = json_array();
    int status = !entrant                      ? cli_fail_with(&err)
                 : cli_given(args, "settings") ? list_settings(&g)
                                               : make_levels(&g);
    json_decref(g.results);
    vgdl_buffer_free(&g.stats.text);
    vgdl_buffer_free(&g.log);
    gvg_series_free(&g.series);
    gvg_entrant_free(entrant);
    vgdl_game_free(game);
    cli_exit_if_stopped();
    return status;
}

static const cli_option options[] = {
    {"generator", CLI_TEXT, "G", "a bundled generator's name, or a .so, a .zip or an executable",
     .letter = 'g', .required = true},
    {"output", CLI_TEXT, "FILE", "write the level here, or into this folder", .letter = 'o'},
    {"time", CLI_TIME, "T", "the deadline for a level (default: 10s, or 1h with --budget)"},
    {"budget", CLI_INTEGER, "N", "ticks to simulate for a level; with a seed, it repeats exactly"},
    CLI_SEED_OPTION,
    {"size", CLI_TEXT, "WxH", "the level's size in cells, border included"},
    {"count", CLI_INTEGER, "N", "make so many different levels", .least = 1, .most = MAX_COUNT},
    {"set", CLI_LIST, "KEY=VALUE", "change one of the generator's settings"},
    {"settings", CLI_FLAG, NULL, "list the generator's settings, and make no level"},
    CLI_THREADS_OPTION,
    {"memory", CLI_INTEGER, "MIB", "the memory limit (default: 2048)", .least = 16,
     .most = 1 << 22},
    {"strict-deadline", CLI_FLAG, NULL, "fail unless the generator returns in time"},
    {"stats", CLI_TEXT, "FILE", "write the statistics that the generator records, as CSV"},
    {"log", CLI_TEXT, "FILE", "write the generator's log here, not to standard error"},
    {"no-sandbox", CLI_FLAG, NULL,
     "run it in this process and without limits, for gdb or valgrind"},
    {"allow-unconfined", CLI_FLAG, NULL, "run it even if this kernel cannot confine it"},
    {0},
};

const cli_command cli_generate = {
    .name = "generate",
    .group = CLI_LEVELS,
    .rank = 0,
    .operands = "GAME",
    .summary = "make a level with a generator",
    .details = "The generator runs confined, in a process of its own. Its last level before the\n"
               "deadline counts. With --count, `-o level.txt` writes level_1.txt and so on, and\n"
               "`-o DIR` writes DIR/GAME_lvl0.txt and so on. Exits 1 if the generator fails.",
    .example = "gvg generate crypt --generator designer --time 5s -o level.txt",
    .options = options,
    .run = run,
};
