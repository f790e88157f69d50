#include "framework/bench.h"
#include "framework/cli/cli.h"

static int measure(const cli_args *args, const vgdl_level *level)
{
    int64_t seed = cli_seed(args);
    vgdl_state *start = vgdl_state_new(level, 0);
    size_t bytes = start ? vgdl_state_size(start) : 0;
    vgdl_state_free(start);
    gvg_bench result;
    if (!gvg_bench_run(level, cli_seconds(args, "seconds", 1), (uint64_t)seed, &result)) {
        return cli_fail("out of memory");
    }
    double rate = (double)result.ticks / result.seconds;
    if (cli_json(args)) {
        return cli_print_json(json_pack("{sf sI sf sI sI}", "ticks_per_second", rate, "ticks",
                                        (json_int_t)result.ticks, "seconds", result.seconds,
                                        "state_bytes", (json_int_t)bytes, "seed", (json_int_t)seed),
                              CLI_OK);
    }
    printf("%.0f ticks a second (%.1f ns a tick); a state is %zu bytes; seed %lld\n", rate,
           1e9 / rate, bytes, (long long)seed);
    return CLI_OK;
}

static int run(const cli_args *args)
{
    return cli_with_level(args, measure);
}

const cli_command cli_bench = {
    .name = "bench",
    .group = CLI_GAMES,
    .rank = 60,
    .operands = "GAME LEVEL",
    .summary = "measure how fast a level is simulated",
    .details =
        "Runs random rollouts of ten ticks from copies of a state, on one thread, and reports\n"
        "ticks for each second of CPU time, copies included.",
    .example = "gvg bench crypt 0 --seconds 2",
    .options = (const cli_option[]){{"seconds", CLI_TIME, "S", "how long to run (default: 1)"},
                                    CLI_SEED_OPTION,
                                    {0}},
    .run = run,
};
