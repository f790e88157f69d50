#include "framework/cli/contest_cli.h"

#include <string.h>

/* `context` is the JSON array of findings, or NULL to print them. */
static void show_news(void *context, const gvg_job_news *news)
{
    if (strcmp(news->status, "same") != 0) {
        cli_progress("", 0, 0);
        if (context) {
            json_array_append_new(context, json_pack("{ss ss si ss so}", "entry", news->entry,
                                                     "game", news->game, "number", news->number,
                                                     "status", news->status, "message",
                                                     cli_json_string(news->message)));
        } else {
            cli_print_job_news(stdout, news);
        }
    }
    cli_progress("Verifying", news->done, news->total);
}

static int report(const gvg_verify_summary *summary, json_t *findings)
{
    int status = summary->different ? CLI_NO : CLI_OK;
    if (findings) {
        return cli_print_json(json_pack("{sI sI sI sO}", "same", (json_int_t)summary->same,
                                        "different", (json_int_t)summary->different, "skipped",
                                        (json_int_t)summary->skipped, "findings", findings),
                              status);
    }
    printf("%lld the same, %lld different, %lld not comparable.\n", (long long)summary->same,
           (long long)summary->different, (long long)summary->skipped);
    return status;
}

static int run(const cli_args *args)
{
    gvg_contest *contest = cli_open_contest(args);
    if (!contest) {
        return CLI_BAD_INPUT;
    }
    json_t *findings = cli_json(args) ? json_array() : NULL;
    gvg_contest_options options = {
        .threads = cli_threads(args),
        .entry = cli_text(args, "entry", NULL),
        .unconfined = cli_given(args, "allow-unconfined"),
        .stop = cli_stop_on_signals(0),
        .report = show_news,
        .context = findings,
    };
    gvg_verify_summary summary;
    vgdl_error err;
    bool ok = gvg_contest_verify(contest, &options, cli_given(args, "regenerate"), &summary, &err);
    cli_progress("", 0, 0);
    gvg_contest_close(contest);
    cli_exit_if_stopped();
    int status = ok ? report(&summary, findings) : cli_fail_with(&err);
    json_decref(findings);
    return status;
}

const cli_command cli_contest_verify = {
    .name = "contest verify",
    .group = CLI_CONTESTS,
    .rank = 20,
    .operands = "DIR",
    .summary = "do stored work again and report differences",
    .details =
        "Checks the database and the entries' files, checks every level again and replays its\n"
        "witness. No result is changed. The exit status is 1 if anything differs.",
    .example = "gvg contest verify spring --regenerate",
    .options =
        (const cli_option[]){
            {"regenerate", CLI_FLAG, NULL, "also run the entries again and compare their levels"},
            {"entry", CLI_TEXT, "NAME", "only this entry"},
            CLI_THREADS_OPTION,
            CLI_UNCONFINED_CONTEST_OPTION,
            {0},
        },
    .run = run,
};
