#include "framework/cli/contest_cli.h"
#include "framework/contest/files.h"
#include "judging/votes/votes.h"
#include "vgdl/util/text.h"

#include <string.h>

enum { FORFEITS_SHOWN = 12 };

static json_t *judging_progress(gvg_store *store, vgdl_error *err)
{
    gvg_votes *votes = gvg_votes_open(store, err);
    json_t *progress = votes ? gvg_votes_progress(votes, err) : NULL;
    gvg_votes_close(votes);
    return progress;
}

/* Everything but the jobs, which are too many to hold. */
static json_t *overview(gvg_contest *contest, json_t *judging, vgdl_error *err)
{
    gvg_store *store = gvg_contest_store(contest);
    gvg_settings settings;
    if (!gvg_store_settings(store, &settings, err)) {
        return NULL;
    }
    vgdl_fail_memory(err);
    return json_pack(
        "{ss ss sf so so so sO}", "title", settings.title, "screening", settings.screening,
        "min_coverage", settings.min_coverage, "games",
        gvg_store_rows(store, "SELECT name, levels FROM games WHERE levels", NULL, err), "totals",
        gvg_contest_totals(contest, err), "entries", gvg_store_entries(store, err), "judging",
        judging);
}

static bool print_json(gvg_store *store, json_t *summary, const gvg_job_filter *filter,
                       vgdl_error *err)
{
    enum { STYLE = JSON_ENCODE_ANY | JSON_REAL_PRECISION(15) };
    puts("{");
    for (void *at = json_object_iter(summary); at; at = json_object_iter_next(summary, at)) {
        printf("  \"%s\": ", json_object_iter_key(at));
        json_dumpf(json_object_iter_value(at), stdout, STYLE);
        puts(",");
    }
    fputs("  \"jobs\": [", stdout);
    gvg_query jobs = gvg_store_jobs(store, filter);
    bool ok = true;
    for (const char *gap = "\n    "; ok && gvg_query_next(&jobs); gap = ",\n    ") {
        json_t *job = gvg_query_json(&jobs);
        char *line = json_dumps(job, STYLE);
        ok = line ? printf("%s%s", gap, line) != 0 : vgdl_fail_memory(err);
        free(line);
        json_decref(job);
    }
    puts("\n  ]\n}");
    return gvg_query_end(&jobs, err) && ok;
}

static int width_of(const char *text)
{
    int width = 0;
    for (; *text; vgdl_utf8_next(&text)) {
        width++;
    }
    return width;
}

static void print_entry(json_t *entry, int name_width, double min_coverage)
{
    const char *name = gvg_json_text(entry, "name");
    char filled[48];
    snprintf(filled, sizeof filled, "%lld/%lld", (long long)gvg_json_int(entry, "filled"),
             (long long)gvg_json_int(entry, "slots"));
    printf("%s%*s  %7d  %-10s  %7s  %7.0f%%", name, name_width - width_of(name), "",
           (int)gvg_json_int(entry, "version"), gvg_json_text(entry, "kind"), filled,
           100 * gvg_json_real(entry, "coverage"));
    json_t *forfeits = json_object_get(entry, "forfeits");
    const char *gap = "  ";
    for (void *at = json_object_iter(forfeits); at; at = json_object_iter_next(forfeits, at)) {
        printf("%s%lld %s", gap, json_integer_value(json_object_iter_value(at)),
               json_object_iter_key(at));
        gap = ", ";
    }
    if (json_is_true(json_object_get(entry, "withdrawn"))) {
        printf("  (withdrawn)");
    } else if (!json_is_true(json_object_get(entry, "eligible")) &&
               !json_object_get(forfeits, "pending")) {
        printf("  (needs %g%% to win)", 100 * min_coverage);
    }
    putchar('\n');
}

static void print_entries(json_t *summary)
{
    json_t *entries = json_object_get(summary, "entries");
    int width = (int)strlen("entry");
    for (size_t i = 0; i < json_array_size(entries); i++) {
        int own = width_of(gvg_json_text(json_array_get(entries, i), "name"));
        width = own > width ? own : width;
    }
    if (json_array_size(entries) == 0) {
        puts("No entries yet; 'gvg contest submit' adds one.");
        return;
    }
    printf("%-*s  version  kind         levels  coverage  empty slots\n", width, "entry");
    for (size_t i = 0; i < json_array_size(entries); i++) {
        print_entry(json_array_get(entries, i), width, gvg_json_real(summary, "min_coverage"));
    }
}

static void print_totals(const json_t *summary)
{
    const json_t *totals = json_object_get(summary, "totals");
    const json_t *judging = json_object_get(summary, "judging");
    long long jobs = gvg_json_int(totals, "jobs");
    long long votes = gvg_json_int(judging, "votes");
    long long judges = gvg_json_int(judging, "judges");
    long long stale = gvg_json_int(totals, "stale_checks");
    long long unequal = gvg_json_int(totals, "other_limits");
    printf("\nJobs: %lld of %lld done. Levels: %lld valid, %lld for judging (screening: %s).\n",
           jobs - gvg_json_int(totals, "pending"), jobs, (long long)gvg_json_int(totals, "levels"),
           (long long)gvg_json_int(totals, "eligible"), gvg_json_text(summary, "screening"));
    printf("Judging is %s: %lld vote%s from %lld judge%s; %lld of %lld levels shown.\n",
           json_is_true(json_object_get(judging, "voting")) ? "open" : "closed", votes,
           cli_plural(votes), judges, cli_plural(judges),
           (long long)gvg_json_int(judging, "levels_shown"),
           (long long)gvg_json_int(judging, "levels"));
    if (stale) {
        printf("The checks have changed: 'gvg contest run' will check %lld level%s again.\n", stale,
               cli_plural(stale));
    }
    if (unequal) {
        printf("Warning: %lld job%s ran under other limits than contest.xml now gives.\n", unequal,
               cli_plural(unequal));
    }
}

static void print_indented(const char *text)
{
    for (size_t length; text && *text; text += length + (text[length] == '\n')) {
        length = strcspn(text, "\n");
        char *line = strndup(text, length);
        fputs("    | ", stdout);
        cli_print_text(stdout, line ? line : "");
        putchar('\n');
        free(line);
    }
}

static void print_job(const json_t *job)
{
    const char *forfeit = gvg_json_text(job, "forfeit");
    const char *status = gvg_json_text(job, "status");
    const char *message = gvg_json_text(job, "message");
    char verdicts[96];
    if (forfeit && strcmp(status, "ok") == 0) {
        status = forfeit;
        message = strcmp(forfeit, "screened") == 0    ? gvg_json_text(job, "screened_for")
                  : strcmp(forfeit, "duplicate") == 0 ? "the same as an earlier level of this entry"
                                                      : "by the organiser";
    } else if (gvg_json_text(job, "winnable") && (!message || !*message)) {
        const json_t *feasible = json_object_get(job, "feasible");
        snprintf(verdicts, sizeof verdicts, "winnable %s, playable %s, feasible %s",
                 gvg_json_text(job, "winnable"), gvg_json_text(job, "playable"),
                 json_is_null(feasible)   ? "unknown"
                 : json_is_true(feasible) ? "yes"
                                          : "no");
        message = verdicts;
    }
    fputs("  ", stdout);
    cli_print_job_news(
        stdout, &(gvg_job_news){gvg_json_text(job, "entry"), gvg_json_text(job, "game"),
                                (int)gvg_json_int(job, "number"), status, message ? message : ""});
    print_indented(gvg_json_text(job, "level"));
    const char *log = gvg_json_text(job, "log");
    if (log) {
        puts("    Its log:");
        print_indented(log);
    }
}

static bool print_jobs(gvg_store *store, const gvg_job_filter *filter, bool all, vgdl_error *err)
{
    gvg_query jobs = gvg_store_jobs(store, filter);
    long long count = 0;
    while (gvg_query_next(&jobs)) {
        json_t *job = gvg_query_json(&jobs);
        if (job && (all || gvg_json_text(job, "forfeit"))) {
            if (count++ == 0) {
                puts(all ? "\nJobs:" : "\nForfeited slots:");
            }
            if (all || count <= FORFEITS_SHOWN) {
                print_job(job);
            }
        }
        json_decref(job);
    }
    if (!all && count > FORFEITS_SHOWN) {
        printf("  and %lld more; --jobs lists every job.\n", count - FORFEITS_SHOWN);
    }
    return gvg_query_end(&jobs, err);
}

static bool check_listed(const json_t *summary, const char *list, const char *kind,
                         const char *name, vgdl_error *err)
{
    const json_t *items = json_object_get(summary, list);
    for (size_t i = 0; name && i < json_array_size(items); i++) {
        if (strcasecmp(gvg_json_text(json_array_get(items, i), "name"), name) == 0) {
            return true;
        }
    }
    return !name || vgdl_fail(err, "the contest has no %s '%s'", kind, name);
}

static bool print_status(const cli_args *args, gvg_store *store, json_t *summary, vgdl_error *err)
{
    gvg_job_filter filter = {
        .entry = cli_text(args, "entry", NULL),
        .game = cli_text(args, "game", NULL),
        .details = cli_given(args, "details"),
    };
    if (!check_listed(summary, "entries", "entry", filter.entry, err) ||
        !check_listed(summary, "games", "game", filter.game, err)) {
        return false;
    }
    if (cli_json(args)) {
        return print_json(store, summary, &filter, err);
    }
    const char *title = gvg_json_text(summary, "title");
    size_t games = json_array_size(json_object_get(summary, "games"));
    cli_print_text(stdout, *title ? title : cli_operand(args, 0));
    printf(": %zu game%s\n\n", games, cli_plural((int64_t)games));
    print_entries(summary);
    print_totals(summary);
    bool all = cli_given(args, "jobs") || filter.entry || filter.game || filter.details;
    return print_jobs(store, &filter, all, err);
}

static int run(const cli_args *args)
{
    gvg_contest *contest = cli_open_contest(args);
    if (!contest) {
        return CLI_BAD_INPUT;
    }
    gvg_store *store = gvg_contest_store(contest);
    vgdl_error err;
    json_t *judging = judging_progress(store, &err);
    bool ok = judging && gvg_store_begin_read(store, &err);
    if (ok) {
        json_t *summary = overview(contest, judging, &err);
        ok = gvg_store_end(store, summary && print_status(args, store, summary, &err), &err);
        json_decref(summary);
    }
    json_decref(judging);
    gvg_contest_close(contest);
    return ok ? CLI_OK : cli_fail_with(&err);
}

const cli_command cli_contest_status = {
    .name = "contest status",
    .group = CLI_CONTESTS,
    .rank = 4,
    .operands = "DIR",
    .summary = "show the entries, their jobs and the judging so far",
    .details =
        "An entry's coverage is the share of its slots that hold a level for judging. A level\n"
        "that is missing, screened out, or the same as another of the entry's forfeits its slot.",
    .example = "gvg contest status spring --entry mine --details",
    .options =
        (const cli_option[]){
            {"jobs", CLI_FLAG, NULL, "list every job, not only the forfeited"},
            {"entry", CLI_TEXT, "NAME", "list this entry's jobs"},
            {"game", CLI_TEXT, "NAME", "list this game's jobs"},
            {"details", CLI_FLAG, NULL, "with each job's level and log"},
            {0},
        },
    .run = run,
};
