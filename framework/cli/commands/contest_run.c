#include "framework/cli/contest_cli.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { PROGRESS_LINES = 100 };

/* A terminal gets a bar and the failures; a log gets the failures and at most a hundred more. */
static void show_news(void *context, const gvg_job_news *news)
{
    (void)context;
    bool step = news->done * PROGRESS_LINES / news->total !=
                (news->done - 1) * PROGRESS_LINES / news->total;
    if (strcmp(news->status, "ok") != 0 || (step && !isatty(STDERR_FILENO))) {
        cli_progress("", 0, 0);
        fprintf(stderr, "[%lld/%lld] ", (long long)news->done, (long long)news->total);
        cli_print_job_news(stderr, news);
    }
    cli_progress("Running jobs", news->done, news->total);
}

static int report(const cli_args *args, const gvg_contest_summary *summary)
{
    if (cli_json(args)) {
        return cli_print_json(json_pack("{sI sI sI sI}", "finished", (json_int_t)summary->finished,
                                        "failed", (json_int_t)summary->failed, "rechecked",
                                        (json_int_t)summary->rechecked, "pending",
                                        (json_int_t)summary->pending),
                              CLI_OK);
    }
    int64_t levels = summary->finished - summary->failed;
    if (summary->finished) {
        printf("Ran %lld job%s: %lld valid level%s, %lld failed.\n", (long long)summary->finished,
               cli_plural(summary->finished), (long long)levels, cli_plural(levels),
               (long long)summary->failed);
    }
    if (summary->rechecked) {
        printf("Checked %lld level%s again.\n", (long long)summary->rechecked,
               cli_plural(summary->rechecked));
    }
    if (summary->pending) {
        printf("Stopped with %lld to do; run again to go on.\n", (long long)summary->pending);
    } else if (!summary->finished && !summary->rechecked) {
        puts("Nothing to do: no job is pending.");
    }
    return CLI_OK;
}

static int run_contest(const cli_args *args, gvg_contest *contest, const char **sbatch_options)
{
    gvg_contest_options options = {
        .executor = strcmp(cli_text(args, "executor", ""), "slurm") == 0 ? GVG_SLURM : GVG_LOCAL,
        .threads = cli_threads(args),
        .entry = cli_text(args, "entry", NULL),
        .retry_failed = cli_given(args, "retry-failed"),
        .unconfined = cli_given(args, "allow-unconfined"),
        .sbatch_options = sbatch_options,
        .stop = cli_stop_on_signals(0),
        .report = show_news,
    };
    if (sbatch_options[0] && options.executor != GVG_SLURM) {
        return cli_fail("--sbatch needs --executor slurm");
    }
    gvg_contest_summary summary;
    vgdl_error err;
    cli_progress("Running jobs", 0, 1);
    bool ok = gvg_contest_run(contest, &options, &summary, &err);
    cli_progress("", 0, 0);
    if (summary.busy && !cli_given(args, "no-wait")) {
        fputs("Another run is at work on this contest; waiting for it to end.\n", stderr);
        options.wait = true;
        ok = gvg_contest_run(contest, &options, &summary, &err);
        cli_progress("", 0, 0);
    }
    if (!ok) {
        cli_fail_with(&err);
        if (summary.pending && !summary.busy) {
            fputs("Finished jobs are kept; running again does the rest.\n", stderr);
        }
        return CLI_BAD_INPUT;
    }
    return report(args, &summary);
}

static int run(const cli_args *args)
{
    gvg_contest *contest = cli_open_contest(args);
    if (!contest) {
        return CLI_BAD_INPUT;
    }
    const char **sbatch_options = cli_list(args, "sbatch");
    int status =
        sbatch_options ? run_contest(args, contest, sbatch_options) : cli_fail("out of memory");
    free(sbatch_options);
    gvg_contest_close(contest);
    cli_exit_if_stopped();
    return status;
}

const cli_command cli_contest_run = {
    .name = "contest run",
    .group = CLI_CONTESTS,
    .rank = 3,
    .operands = "DIR",
    .summary = "generate and check the levels that are still missing",
    .details =
        "Each job is saved as it ends, so a run may be stopped at any moment and started again.\n"
        "An entry that fails forfeits that one slot, and the exit status stays 0.",
    .example = "gvg contest run spring",
    .options =
        (const cli_option[]){
            {"executor", CLI_CHOICE, "local|slurm", "where jobs run (default: local)"},
            {"sbatch", CLI_LIST, "OPTION", "an option for sbatch, as --sbatch=--partition=long"},
            {"entry", CLI_TEXT, "NAME", "only this entry's jobs"},
            {"retry-failed", CLI_FLAG, NULL, "also run again the jobs that gave no level"},
            {"no-wait", CLI_FLAG, NULL, "fail if another run is at work, instead of waiting"},
            CLI_THREADS_OPTION,
            CLI_UNCONFINED_CONTEST_OPTION,
            {0},
        },
    .run = run,
};
