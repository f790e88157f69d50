#include "framework/cli/contest_cli.h"

static int run(const cli_args *args)
{
    gvg_contest *contest = cli_open_contest(args);
    if (!contest) {
        return CLI_BAD_INPUT;
    }
    const char *name = cli_operand(args, 1);
    bool withdrawn = !cli_given(args, "undo");
    vgdl_error err;
    bool changed = gvg_store_withdraw_entry(gvg_contest_store(contest), name, withdrawn, &err);
    gvg_contest_close(contest);
    if (!changed) {
        return cli_fail_with(&err);
    }
    if (cli_json(args)) {
        return cli_print_json(json_pack("{ss sb}", "name", name, "withdrawn", withdrawn), CLI_OK);
    }
    printf("%s is %s.\n", name, withdrawn ? "withdrawn" : "back in the contest");
    return CLI_OK;
}

const cli_command cli_contest_withdraw = {
    .name = "contest withdraw",
    .group = CLI_CONTESTS,
    .rank = 19,
    .operands = "DIR NAME",
    .summary = "take an entry out of a contest, or put it back",
    .details =
        "A withdrawn entry gets no jobs, is not shown to judges and cannot win. Its levels and\n"
        "votes are kept.",
    .example = "gvg contest withdraw spring mine",
    .options = (const cli_option[]){{"undo", CLI_FLAG, NULL, "put the entry back"}, {0}},
    .run = run,
};
