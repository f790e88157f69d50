/* What the contest commands share. */
#ifndef GVG_CLI_CONTEST_CLI_H
#define GVG_CLI_CONTEST_CLI_H

#include "framework/cli/cli.h"
#include "framework/contest/contest.h"

#define CLI_UNCONFINED_CONTEST_OPTION                                                              \
    {                                                                                              \
        "allow-unconfined", CLI_FLAG, NULL,                                                        \
            "run entries even where the kernel cannot confine them"                                \
    }

/* Opens the first operand. Prints its errors, and returns NULL on failure. */
gvg_contest *cli_open_contest(const cli_args *args);

/* Every value of a repeated option, ending with NULL. The caller frees the array. */
const char **cli_list(const cli_args *args, const char *option);

/* The flag turns true at the first SIGINT, SIGTERM or SIGHUP. A second SIGINT ends the program, as
 * does the passing of `grace_seconds`, unless that is 0. */
const atomic_bool *cli_stop_on_signals(unsigned grace_seconds);
/* If a signal set the flag, ends the program as that signal would have. */
void cli_exit_if_stopped(void);

/* "search on maze, level 2: timeout: ..." */
void cli_print_job_news(FILE *out, const gvg_job_news *news);

const char *cli_plural(int64_t count); /* "" or "s" */

#endif
