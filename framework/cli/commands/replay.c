#include "framework/cli/cli.h"

#include <stdlib.h>

static int report(const cli_args *args, const vgdl_log *log, const vgdl_state *end,
                  const char *trace)
{
    const char *result = vgdl_outcome_name(vgdl_state_outcome(end));
    long long score = vgdl_state_final_score(end);
    bool agrees = vgdl_log_agrees(log, end);
    if (!agrees) {
        cli_fail("the replay disagrees with the log, which claims %s, score %g, tick %d",
                 log->won ? "a win" : "no win", log->score, log->last_tick);
    }
    int status = agrees ? CLI_OK : CLI_NO;
    if (cli_json(args)) {
        return cli_print_json(json_pack("{ss sI si sb ss*}", "result", result, "score",
                                        (json_int_t)score, "tick", vgdl_state_tick(end), "agrees",
                                        agrees, "trace", trace),
                              status);
    }
    if (trace) {
        fputs(trace, stdout);
    } else {
        printf("%s, score %lld, tick %d\n", result, score, vgdl_state_tick(end));
    }
    return status;
}

static int replay(const cli_args *args, const vgdl_level *level)
{
    vgdl_error err;
    vgdl_log log;
    if (!vgdl_log_load(&log, cli_operand(args, 2), &cli_warnings, &err)) {
        return cli_fail_with(&err);
    }
    char *trace = NULL;
    vgdl_state *end = cli_given(args, "trace") ? vgdl_log_trace(&log, level, &trace)
                                               : vgdl_log_replay(&log, level);
    int status = end ? report(args, &log, end, trace) : cli_fail("out of memory");
    free(trace);
    vgdl_state_free(end);
    return status;
}

static int run(const cli_args *args)
{
    return cli_with_level(args, replay);
}

const cli_command cli_replay = {
    .name = "replay",
    .group = CLI_GAMES,
    .rank = 50,
    .operands = "GAME LEVEL ACTIONS",
    .summary = "play an action log",
    .details = "Exits 1 if the result, score or last tick differs from the log's first line.",
    .example = "gvg replay crypt 0 crypt_lvl0.actions",
    .options =
        (const cli_option[]){{"trace", CLI_FLAG, .help = "print what changes in every tick"}, {0}},
    .run = run,
};
