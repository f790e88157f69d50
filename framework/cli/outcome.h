/* What `rank` and `contest results` share. */
#ifndef GVG_CLI_OUTCOME_H
#define GVG_CLI_OUTCOME_H

#include "framework/cli/cli.h"
#include "judging/report/outcome.h"

#define CLI_OUTCOME_OPTIONS                                                                        \
    {"html", CLI_TEXT, "FILE", "also write a self-contained report"},                              \
    {                                                                                              \
        "by-game", CLI_FLAG, NULL, "print each game's tables too"                                  \
    }

/* Prints the outcome as the options ask, and frees it. If it is NULL, prints err. */
int cli_print_outcome(const cli_args *args, gvg_outcome *outcome, vgdl_error *err);

#endif
