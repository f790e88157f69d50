#include "framework/cli/cli.h"
#include "framework/contest/contest.h"
#include "judging/report/results.h"

static int run(const cli_args *args)
{
    vgdl_error err;
    const char *folder = cli_operand(args, 1);
    gvg_contest *contest = gvg_contest_open(cli_operand(args, 0), &err);
    bool exported = contest && gvg_results_export(gvg_contest_store(contest), folder, &err);
    gvg_contest_close(contest);
    if (!exported) {
        return cli_fail_with(&err);
    }
    if (cli_json(args)) {
        return cli_print_json(json_pack("{so}", "folder", cli_json_string(folder)), CLI_OK);
    }
    fputs("Wrote the games, levels, plays and votes to ", stdout);
    cli_print_text(stdout, folder);
    putchar('\n');
    return CLI_OK;
}

const cli_command cli_contest_export = {
    .name = "contest export",
    .group = CLI_CONTESTS,
    .rank = 70,
    .operands = "DIR OUT",
    .summary = "write the levels, plays and votes as plain files",
    .details =
        "OUT is a new folder, or an earlier export. `gvg rank OUT/votes.csv` gives the contest's\n"
        "figures, and `gvg replay` plays any of the plays. Judges appear by number only.",
    .example = "gvg contest export cup cup-data",
    .run = run,
};
