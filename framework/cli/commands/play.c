#include "agents/agents.h"
#include "framework/cli/cli.h"
#include "framework/cli/play_browser.h"
#include "vgdl/util/file.h"
#include "vgdl/util/random.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { RUNS_PER_THREAD = 8, MOST_RUNS_LISTED = 20 };

typedef struct series {
    const vgdl_level *level;
    gvg_play_options options;
    int runs;
    gvg_tally tally;
    gvg_play *plays; /* Of the present round. */
    bool *played;
    vgdl_log best;
    json_t *listed;
} series;

static void play_one(void *context, int index)
{
    series *all = context;
    gvg_play_options options = all->options;
    options.seed = vgdl_random_derive(options.seed, (uint64_t)all->tally.runs + index);
    all->played[index] = gvg_play_level(all->level, &options, &all->plays[index]);
}

static bool better(const vgdl_log *a, const vgdl_log *b)
{
    if (a->won != b->won) {
        return a->won;
    }
    return a->score != b->score ? a->score > b->score : a->count < b->count;
}

static bool add_play(series *all, const gvg_play *play)
{
    if (all->tally.runs == 0 || better(&play->log, &all->best)) {
        all->best = play->log;
    }
    gvg_tally_add(&all->tally, play);
    if (all->listed) {
        return json_array_append_new(all->listed,
                                     json_pack("{ss sI si}", "result",
                                               vgdl_outcome_name(play->outcome), "score",
                                               (json_int_t)play->score, "ticks", play->ticks)) == 0;
    }
    if (all->runs <= MOST_RUNS_LISTED) {
        printf("run %d: %s after %d tick%s, score %" PRId64 "\n", all->tally.runs,
               play->outcome == VGDL_WIN ? "won" : "lost", play->ticks, play->ticks == 1 ? "" : "s",
               play->score);
    }
    return true;
}

/* In rounds, so that memory does not grow with the number of runs. */
static bool play_series(series *all, gvg_pool *pool)
{
    int round = RUNS_PER_THREAD * gvg_pool_threads(pool);
    all->plays = malloc((size_t)round * sizeof *all->plays);
    all->played = malloc((size_t)round * sizeof *all->played);
    bool ok = all->plays && all->played;
    while (ok && all->tally.runs < all->runs) {
        int left = all->runs - all->tally.runs, count = left < round ? left : round;
        cli_progress("playing", all->tally.runs, all->runs);
        gvg_pool_for(pool, count, play_one, all);
        cli_progress("playing", 1, 1);
        for (int i = 0; ok && i < count; i++) {
            ok = all->played[i] && add_play(all, &all->plays[i]);
        }
    }
    free(all->plays);
    free(all->played);
    return ok;
}

static bool record(const series *all, const char *path, vgdl_error *err)
{
    char *text = vgdl_log_text(&all->best);
    bool ok = text ? vgdl_file_write(path, text, strlen(text), err) : vgdl_fail_memory(err);
    free(text);
    return ok;
}

static int print_totals(const series *all, int64_t seed)
{
    const gvg_tally *tally = &all->tally;
    const char *agent = gvg_agent_name(all->options.agent);
    if (all->listed) {
        return cli_print_json(
            json_pack("{ss si si sf sf sf sf sI sI sI sO}", "agent", agent, "runs", tally->runs,
                      "wins", tally->wins, "mean_score", tally->mean_score, "mean_ticks",
                      tally->mean_ticks, "win_low", tally->win_low, "win_high", tally->win_high,
                      "seed", (json_int_t)seed, "budget", (json_int_t)all->options.move_budget,
                      "ticks_spent", (json_int_t)tally->spent, "plays", all->listed),
            CLI_OK);
    }
    printf("%s won %d of %d", agent, tally->wins, tally->runs);
    if (tally->runs > 1) {
        printf(" (95%% interval: %.0f-%.0f%%), mean score %.2f", 100 * tally->win_low,
               100 * tally->win_high, tally->mean_score);
    }
    printf("; seed %" PRId64 "\n", seed);
    return CLI_OK;
}

static int play_with_agent(const cli_args *args, const vgdl_level *level)
{
    vgdl_error err;
    int64_t seed = cli_seed(args);
    series all = {
        level,
        {.seed = (uint64_t)seed, .move_budget = cli_integer(args, "budget", GVG_MOVE_BUDGET)},
        .runs = (int)cli_integer(args, "runs", 1),
    };
    if (!gvg_agent_find(cli_text(args, "agent", ""), &all.options.agent, &err)) {
        return cli_fail_with(&err);
    }
    gvg_pool *pool = gvg_pool_new(all.runs > 1 ? cli_threads(args) : 1, &err);
    if (!pool) {
        return cli_fail_with(&err);
    }
    all.listed = cli_json(args) ? json_array() : NULL;
    bool played = (all.listed || !cli_json(args)) && play_series(&all, pool);
    int status = played ? print_totals(&all, seed) : cli_fail("out of memory");
    const char *path = cli_text(args, "record", NULL);
    if (played && path && !record(&all, path, &err)) {
        status = cli_fail_with(&err);
    }
    json_decref(all.listed);
    gvg_pool_free(pool);
    return status;
}

/* Refuses an option that the chosen way of playing would ignore. */
static int check_options(const cli_args *args)
{
    static const char *const for_agents[] = {"runs", "budget", "threads", NULL};
    static const char *const for_people[] = {"watch", "sprites", "host", "port", "no-open", NULL};
    bool agent = cli_given(args, "agent");
    for (const char *const *option = agent ? for_people : for_agents; *option; option++) {
        if (cli_given(args, *option)) {
            return cli_fail(agent ? "--%s is for playing in the browser, without --agent"
                                  : "--%s needs --agent",
                            *option);
        }
    }
    return CLI_OK;
}

static int run(const cli_args *args)
{
    vgdl_game *game = check_options(args) == CLI_OK ? cli_open_game(cli_operand(args, 0)) : NULL;
    vgdl_level *level = game ? cli_open_level(game, cli_operand(args, 1)) : NULL;
    int status = CLI_BAD_INPUT;
    if (level) {
        status = cli_given(args, "agent") ? play_with_agent(args, level)
                                          : cli_play_in_browser(args, level);
    }
    vgdl_level_free(level);
    vgdl_game_free(game);
    return status;
}

const cli_command cli_play = {
    .name = "play",
    .group = CLI_GAMES,
    .rank = 3,
    .operands = "GAME LEVEL",
    .summary = "play a level in the browser, or let an agent play it",
    .details = "Agents: idle, random, onestep, mcts, rhea, olets, humanlike.",
    .example = "gvg play crypt 0 --agent olets --runs 10 --record best.actions",
    .options =
        (const cli_option[]){
            {"agent", CLI_TEXT, "NAME", "who plays (default: you, in the browser)"},
            {"runs", CLI_INTEGER, "N", "how many times the agent plays (default 1)", .least = 1,
             .most = 1000000},
            {"budget", CLI_INTEGER, "TICKS", "what it may simulate for a move (default 2000)",
             .least = 1, .most = 10000000},
            {"record", CLI_TEXT, "FILE", "save the action log; of several runs, the best"},
            {"watch", CLI_TEXT, "FILE", "watch an action log in the browser"},
            {"sprites", CLI_TEXT, "DIR", "draw with the images in this folder"},
            {"host", CLI_TEXT, "H", "the address to listen on (default: loopback)"},
            {"port", CLI_INTEGER, "N", "the port to listen on", .least = 0, .most = 65535},
            {"no-open", CLI_FLAG, NULL, "print the link without opening a browser"},
            CLI_SEED_OPTION,
            CLI_THREADS_OPTION,
            {0},
        },
    .run = run,
};
