#include "framework/cli/contest_cli.h"

#include <sodium.h>

/* Unlike other commands' seeds, this one is a secret, so it must be too long to guess. */
static int64_t fresh_seed(void)
{
    uint64_t bits;
    randombytes_buf(&bits, sizeof bits);
    return (int64_t)(bits & CLI_MAX_SEED);
}

static int report(const cli_args *args, const gvg_contest_plan *plan)
{
    const char *folder = cli_operand(args, 0);
    int games = cli_given(args, "game");
    if (cli_json(args)) {
        return cli_print_json(json_pack("{so si si sI}", "folder", cli_json_string(folder), "games",
                                        games, "levels", plan->levels, "seed",
                                        (json_int_t)plan->seed),
                              CLI_OK);
    }
    printf("Made %s: %d game%s, %d level%s of each from every entry, seed %lld.\n", folder, games,
           cli_plural(games), plan->levels, cli_plural(plan->levels), (long long)plan->seed);
    printf("Its settings are in contest.xml there. Next: gvg contest submit %s ENTRY\n", folder);
    return CLI_OK;
}

static int run(const cli_args *args)
{
    const char **games = cli_list(args, "game");
    if (!games || sodium_init() < 0) {
        free(games);
        return cli_fail("out of memory");
    }
    gvg_contest_plan plan = {
        .games = games,
        .title = cli_text(args, "title", NULL),
        .screening = cli_text(args, "screening", NULL),
        .database = cli_text(args, "database", NULL),
        .size = cli_text(args, "size", NULL),
        .seed = cli_integer(args, "seed", fresh_seed()),
        .levels = (int)cli_integer(args, "levels", 1),
        .seconds = cli_seconds(args, "time", 0),
        .budget = cli_integer(args, "budget", 0),
        .check_budget = cli_integer(args, "check-budget", 0),
        .cores = (int)cli_integer(args, "cores", 1),
        .listener = &cli_warnings,
    };
    vgdl_error err;
    int status = gvg_contest_init(cli_operand(args, 0), &plan, &err) ? report(args, &plan)
                                                                     : cli_fail_with(&err);
    free(games);
    return status;
}

const cli_command cli_contest_init = {
    .name = "contest init",
    .group = CLI_CONTESTS,
    .rank = 1,
    .operands = "DIR",
    .summary = "make a contest's folder",
    .details =
        "Copies the games into DIR and writes contest.xml, where every setting can be changed\n"
        "later. A game that cannot be won is refused.",
    .example = "gvg contest init spring --game crypt --game maze --levels 2 --time 30s",
    .options =
        (const cli_option[]){
            {"game", CLI_LIST, "GAME", "a game's file or a bundled game; repeat it for more",
             .required = true},
            {"levels", CLI_INTEGER, "N", "levels of each game from each entry (default: 1)",
             .least = 1, .most = 1000},
            {"time", CLI_TIME, "T", "time for each level (default: 10s, or 1h with a budget)"},
            {"budget", CLI_INTEGER, "N", "ticks to simulate for each level, so that runs repeat"},
            {"size", CLI_TEXT, "WxH", "the size of every level (default: the entry chooses)"},
            {"cores", CLI_INTEGER, "N", "cores for each job (default: 1)", .least = 1,
             .most = 1024},
            {"screening", CLI_CHOICE, "none|valid|winnable|playable|feasible",
             "the verdict that a level needs to be judged (default: none)"},
            {"check-budget", CLI_INTEGER, "N", "the solver's ticks for each level"},
            {"title", CLI_TEXT, "TEXT", "what judges see the contest called"},
            {"database", CLI_TEXT, "FILE", "keep the database here, on a local disk"},
            CLI_SEED_OPTION,
            {0},
        },
    .run = run,
};
