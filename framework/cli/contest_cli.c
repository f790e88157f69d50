#include "framework/cli/contest_cli.h"

#include "vgdl/util/buffer.h"

#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

/* A signal handler can reach nothing but statics. */
static atomic_bool stop;
static atomic_int stop_signal;
static atomic_uint stop_grace;

gvg_contest *cli_open_contest(const cli_args *args)
{
    vgdl_error err;
    gvg_contest *contest = gvg_contest_open(cli_operand(args, 0), &err);
    if (!contest) {
        cli_fail_with(&err);
    }
    return contest;
}

const char **cli_list(const cli_args *args, const char *option)
{
    int count = cli_given(args, option);
    const char **items = calloc((size_t)count + 1, sizeof *items);
    for (int i = 0; items && i < count; i++) {
        items[i] = cli_list_item(args, option, i);
    }
    return items;
}

static void note_signal(int number)
{
    stop_signal = number;
    stop = true;
    signal(SIGINT, SIG_DFL);
    alarm(stop_grace);
}

const atomic_bool *cli_stop_on_signals(unsigned grace_seconds)
{
    static const int signals[] = {SIGINT, SIGTERM, SIGHUP};
    stop_grace = grace_seconds;
    for (size_t i = 0; i < VGDL_COUNT(signals); i++) {
        /* Under nohup, a hang-up stays ignored. */
        if (signal(signals[i], note_signal) == SIG_IGN && signals[i] == SIGHUP) {
            signal(SIGHUP, SIG_IGN);
        }
    }
    signal(SIGCHLD, SIG_DFL);
    signal(SIGXFSZ, SIG_IGN); /* A limit on file size then reads as a full disk. */
    return &stop;
}

void cli_exit_if_stopped(void)
{
    if (stop) {
        fflush(NULL);
        signal(stop_signal, SIG_DFL);
        raise(stop_signal);
    }
}

void cli_print_job_news(FILE *out, const gvg_job_news *news)
{
    cli_print_text(out, *news->entry ? news->entry : "the contest");
    if (*news->game) {
        fputs(" on ", out);
        cli_print_text(out, news->game);
        fprintf(out, ", level %d", news->number);
    }
    fprintf(out, ": %s%s", news->status, *news->message ? ": " : "");
    cli_print_text(out, news->message);
    fputc('\n', out);
}

const char *cli_plural(int64_t count)
{
    return count == 1 ? "" : "s";
}
