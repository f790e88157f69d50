#include "framework/cli/contest_cli.h"

static int run(const cli_args *args)
{
    gvg_contest *contest = cli_open_contest(args);
    if (!contest) {
        return CLI_BAD_INPUT;
    }
    const char *target = cli_operand(args, 1);
    vgdl_error err;
    bool copied = gvg_contest_backup(contest, target, &err);
    gvg_contest_close(contest);
    if (!copied) {
        return cli_fail_with(&err);
    }
    if (cli_json(args)) {
        return cli_print_json(json_pack("{so}", "folder", cli_json_string(target)), CLI_OK);
    }
    printf("Copied the contest to %s, which works as it stands.\n", target);
    return CLI_OK;
}

const cli_command cli_contest_backup = {
    .name = "contest backup",
    .group = CLI_CONTESTS,
    .rank = 21,
    .operands = "DIR OUT",
    .summary = "copy a contest, even while it runs or serves",
    .details =
        "OUT is a new folder. It gets the database as of one moment, and every file that the\n"
        "contest needs. To restore it, use OUT as the contest.",
    .example = "gvg contest backup spring backups/spring-monday",
    .run = run,
};
