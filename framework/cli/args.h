/* What main.c needs of the argument parser and the help. */
#ifndef GVG_CLI_ARGS_H
#define GVG_CLI_ARGS_H

#include "framework/cli/cli.h"

/* Parses the words after the command's name and runs it. Returns the exit status. */
int cli_run(const cli_command *command, int count, char **words);

/* The command's own options, then the implied ones; NULL after the last. */
const cli_option *cli_option_at(const cli_command *command, int index);

/* The command that follows `previous` in the help, the first for NULL, and NULL after the last. */
const cli_command *cli_next_listed(const cli_command *previous);
const char *cli_group_title(cli_group group);

void cli_print_usage(FILE *out, const cli_command *command);
void cli_print_help(const cli_command *command);
/* Lists the commands, or with a `family` such as "contest" only those under it. */
void cli_print_overview(FILE *out, const char *family);

#endif
