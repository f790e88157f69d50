#include "framework/cli/cli.h"

#include "framework/cli/generating.h"
#include "framework/range/range.h"
#include "vgdl/util/text.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MAX_SOURCES = 24, MAX_SETTINGS = 64, MAX_PLOTS = 64, MAX_TYPED = 4096, DEFAULT_COUNT = 100 };

#define DEFAULT_SECONDS 2.0

typedef struct generator {
    char words[MAX_TYPED]; /* What was typed, cut into the source and its settings. */
    gvg_entrant *entrant;
    const char *settings[MAX_SETTINGS];
} generator;

typedef struct job {
    const cli_args *args;
    gvg_range_request request;
    generator generators[MAX_SOURCES];
    gvg_range_source sources[MAX_SOURCES];
    gvg_range_plot plots[MAX_PLOTS];
    int plot_count;
} job;

/* ---- Options ---- */

static bool read_plots(job *j, vgdl_error *err)
{
    static const char *const defaults[] = {"density,leniency", "openness,symmetry",
                                           "solution_length,leniency"};
    int given = cli_given(j->args, "plot");
    int count = given ? given : (int)VGDL_COUNT(defaults);
    j->plot_count = count;
    if (given > MAX_PLOTS) {
        return vgdl_fail(err, "--plot is given more than %d times", MAX_PLOTS);
    }
    for (int i = 0; i < count; i++) {
        const char *text = given ? cli_list_item(j->args, "plot", i) : defaults[i];
        char x[64];
        char y[64];
        if (sscanf(text, " %63[^,], %63[^\n]", x, y) != 2) {
            return vgdl_fail(err, "--plot reads X,Y, such as density,leniency; not '%s'", text);
        }
        if (!gvg_trait_find(x, &j->plots[i].x, err) || !gvg_trait_find(y, &j->plots[i].y, err)) {
            return false;
        }
    }
    return true;
}

static bool add_setting(generator *g, gvg_range_source *source, const char *setting,
                        vgdl_error *err)
{
    if (!strchr(setting, '=')) {
        return vgdl_fail(err, "a setting reads KEY=VALUE, not '%s'", setting);
    }
    if (source->setting_count == MAX_SETTINGS) {
        return vgdl_fail(err, "%s has more than %d settings", source->name, MAX_SETTINGS);
    }
    g->settings[source->setting_count++] = setting;
    return true;
}

/* `typed` is SOURCE or SOURCE:KEY=VALUE,KEY=VALUE. */
static bool add_generator(job *j, const char *typed, vgdl_error *err)
{
    if (j->request.source_count == MAX_SOURCES) {
        return vgdl_fail(err, "at most %d generators fit on a page", MAX_SOURCES);
    }
    generator *g = &j->generators[j->request.source_count];
    gvg_range_source *source = &j->sources[j->request.source_count++];
    *source = (gvg_range_source){.name = typed, .settings = g->settings};
    if (!vgdl_utf8_valid(typed, strlen(typed))) {
        return vgdl_fail(err, "a generator's name must be UTF-8");
    }
    if (snprintf(g->words, sizeof g->words, "%s", typed) >= MAX_TYPED) {
        return vgdl_fail(err, "--generator is longer than %d bytes", MAX_TYPED - 1);
    }
    char *rest = access(typed, F_OK) == 0 ? NULL : strrchr(g->words, ':');
    if (rest) {
        *rest++ = '\0';
    }
    bool ok = true;
    for (int i = 0; ok && i < cli_given(j->args, "set"); i++) {
        ok = add_setting(g, source, cli_list_item(j->args, "set", i), err);
    }
    while (ok && rest) {
        ok = add_setting(g, source, strsep(&rest, ","), err);
    }
    gvg_entrant_options options = {cli_given(j->args, "allow-unconfined") ? GVG_SANDBOX_BEST_EFFORT
                                                                          : GVG_SANDBOX_REQUIRED};
    source->entrant = g->entrant = ok ? gvg_entrant_open(g->words, &options, err) : NULL;
    return g->entrant;
}

static void show_progress(int done, int total)
{
    cli_progress("sampling", done, total);
}

static bool read_options(job *j, vgdl_error *err)
{
    const cli_args *args = j->args;
    gvg_range_request *request = &j->request;
    request->sources = j->sources;
    request->count = (int)cli_integer(args, "count", DEFAULT_COUNT);
    request->check_budget = cli_integer(args, "check-budget", 0);
    request->progress = show_progress;
    request->run = (gvg_host_options){
        .seed = (uint64_t)cli_seed(args),
        .seconds = cli_seconds(args, "time", cli_given(args, "budget") ? 0 : DEFAULT_SECONDS),
        .budget = cli_integer(args, "budget", 0),
    };
    const char *size = cli_text(args, "size", NULL);
    const char *sheet = cli_text(args, "csv", NULL);
    bool ok = read_plots(j, err) && (!size || cli_read_size(size, &request->run, err)) &&
              cli_prepare_file(cli_text(args, "output", ""), err) &&
              (!sheet || cli_prepare_file(sheet, err));
    for (int i = 0; ok && i < cli_given(args, "generator"); i++) {
        ok = add_generator(j, cli_list_item(args, "generator", i), err);
    }
    for (int i = 1; ok && i < cli_operand_count(args); i++) {
        ok = add_generator(j, cli_operand(args, i), err);
    }
    return ok && (request->pool = gvg_pool_new(cli_threads(args), err));
}

/* ---- Output ---- */

static int print_tables(const gvg_range *range, const char *path, int status)
{
    vgdl_buffer out = {0};
    gvg_table table = {0};
    gvg_range_summary(range, &table);
    gvg_table_to_text(&table, &out);
    vgdl_buffer_puts(&out, "\n");
    gvg_range_spreads(range, &table);
    gvg_table_to_text(&table, &out);
    vgdl_buffer_printf(&out, "\nWrote %s, from seed %" PRId64 "\n", path, range->seed);
    char *text = vgdl_buffer_take(&out);
    if (!text) {
        return cli_fail("out of memory");
    }
    cli_print_text(stdout, text);
    free(text);
    return status;
}

static int report(const job *j, const gvg_range *range)
{
    vgdl_error err;
    const char *page = cli_text(j->args, "output", "");
    const char *sheet = cli_text(j->args, "csv", NULL);
    gvg_csv csv = {0};
    if (sheet) {
        gvg_range_csv(range, &csv);
    }
    if ((sheet && !gvg_csv_save(&csv, sheet, &err)) ||
        !gvg_range_save_page(range, j->plots, j->plot_count, page, &err)) {
        return cli_fail_with(&err);
    }
    int status = CLI_OK;
    for (int i = 0; i < range->repertoire_count; i++) {
        const gvg_repertoire *r = &range->repertoires[i];
        if (r->first_failure) {
            cli_fail("%s failed in %d of %d runs, first with seed %" PRId64 ": %s", r->name,
                     range->count - r->made, range->count, r->first_failure->seed,
                     r->first_failure->reason);
        }
        status = r->made == 0 ? CLI_NO : status;
    }
    return cli_json(j->args) ? cli_print_json(gvg_range_json(range), status)
                             : print_tables(range, page, status);
}

static int run(const cli_args *args)
{
    vgdl_game *game = cli_open_game(cli_operand(args, 0));
    if (!game) {
        return CLI_BAD_INPUT;
    }
    vgdl_error err;
    job j = {args, {.game = game}};
    gvg_range *range = read_options(&j, &err) ? gvg_range_sample(&j.request, &err) : NULL;
    int status = range ? report(&j, range) : cli_fail_with(&err);
    gvg_range_free(range);
    gvg_pool_free(j.request.pool);
    for (int i = 0; i < j.request.source_count; i++) {
        gvg_entrant_free(j.generators[i].entrant);
    }
    vgdl_game_free(game);
    return status;
}

static const cli_option options[] = {
    {"generator", CLI_LIST, "G", "a bundled generator or a path; G:KEY=VALUE,... adds settings",
     .letter = 'g', .required = true},
    {"output", CLI_TEXT, "FILE.html", "the page to write", .letter = 'o', .required = true},
    {"count", CLI_INTEGER, "N", "levels from each generator (default: 100)", .least = 1,
     .most = 10000},
    {"plot", CLI_LIST, "X,Y", "draw these two metrics against each other (default: three plots)"},
    {"time", CLI_TIME, "T", "the deadline for a level (default: 2s, or 1h with --budget)"},
    {"budget", CLI_INTEGER, "N", "ticks to simulate for a level; with a seed, it repeats exactly"},
    {"check-budget", CLI_INTEGER, "N", "the solver's ticks for a level (default: as check)"},
    {"size", CLI_TEXT, "WxH", "every level's size in cells, border included"},
    {"set", CLI_LIST, "KEY=VALUE", "a setting for every generator"},
    {"csv", CLI_TEXT, "FILE", "also write every level's metrics"},
    CLI_SEED_OPTION,
    CLI_THREADS_OPTION,
    {"allow-unconfined", CLI_FLAG, NULL, "run them even if this kernel cannot confine them"},
    {0},
};

const cli_command cli_range = {
    .name = "range",
    .group = CLI_LEVELS,
    .rank = 80,
    .operands = "GAME [G...]",
    .summary = "draw the expressive range of generators, side by side",
    .details =
        "Metrics: density, openness, symmetry, leniency, solution_length, and the sketch metrics\n"
        "f_s, b_s, f_a, b_a, f_e and b_e. Exits 1 if a generator makes no level at all.",
    .example = "gvg range crypt --generator random --generator cave --count 200 -o range.html",
    .options = options,
    .run = run,
};
