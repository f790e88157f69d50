#include "framework/cli/outcome.h"

static int run(const cli_args *args)
{
    vgdl_error err;
    gvg_ballot_options options = {cli_given(args, "skip-bad-rows"), &cli_warnings};
    return cli_print_outcome(args, gvg_outcome_of_file(cli_operand(args, 0), &options, &err), &err);
}

const cli_command cli_rank = {
    .name = "rank",
    .group = CLI_CONTESTS,
    .rank = 200,
    .operands = "VOTES.csv",
    .summary = "rank entries from a spreadsheet of votes",
    .details =
        "The file needs the columns left, right and choice (left, right, both or neither), and\n"
        "may have judge and game. It may also be the folder that `contest export` wrote.",
    .example = "gvg rank votes.csv --html results.html",
    .options =
        (const cli_option[]){
            CLI_OUTCOME_OPTIONS,
            {"skip-bad-rows", CLI_FLAG, NULL, "warn of rows that are not votes, and go on"},
            {0},
        },
    .run = run,
};
