#include "framework/cli/outcome.h"
#include "framework/contest/contest.h"

static int run(const cli_args *args)
{
    vgdl_error err;
    gvg_contest *contest = gvg_contest_open(cli_operand(args, 0), &err);
    gvg_outcome *outcome = contest ? gvg_outcome_of_store(gvg_contest_store(contest), &err) : NULL;
    int status = cli_print_outcome(args, outcome, &err);
    gvg_contest_close(contest);
    return status;
}

const cli_command cli_contest_results = {
    .name = "contest results",
    .group = CLI_CONTESTS,
    .rank = 60,
    .operands = "DIR",
    .summary = "rank the entries by the votes so far, and name the winner",
    .details =
        "Prints exact binomial tests and Bradley-Terry strengths. The report adds the win\n"
        "matrix, each game's ranking and every level's picture. Judging may go on meanwhile.",
    .example = "gvg contest results cup --html results.html",
    .options = (const cli_option[]){CLI_OUTCOME_OPTIONS, {0}},
    .run = run,
};
