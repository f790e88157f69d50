#include "framework/cli/sketch_shared.h"

static int print(const cli_args *args, const gvg_sketch_score *score,
                 const gvg_objective *objective)
{
    int status = score->feasible ? CLI_OK : CLI_NO;
    if (cli_json(args)) {
        return cli_print_json(gvg_sketch_score_json(score, objective), status);
    }
    if (score->feasible) {
        printf("feasible, value %.4f\n", score->value);
    } else {
        printf("not feasible, value %.4f: no path joins %.3g%% of the pairs of special tiles\n",
               score->value, 100 * score->distance);
    }
    cli_print_score(stdout, score, objective);
    return status;
}

static int run(const cli_args *args)
{
    gvg_objective objective;
    if (!cli_read_objective(args, &objective)) {
        return CLI_BAD_INPUT;
    }
    vgdl_error err;
    gvg_sketch_score score;
    gvg_sketch *sketch = gvg_sketch_load(cli_operand(args, 0), &err);
    int status = CLI_BAD_INPUT;
    if (!sketch || !gvg_sketch_evaluate(sketch, &objective, &score, &err)) {
        cli_fail_with(&err);
    } else if (cli_save_pictures(args, sketch, &objective, cli_integer(args, "seed", 0))) {
        status = print(args, &score, &objective);
    }
    gvg_sketch_free(sketch);
    return status;
}

static const cli_option options[] = {
    CLI_OBJECTIVE_OPTIONS,
    CLI_PICTURE_OPTIONS,
    {"seed", CLI_INTEGER, "N", "varies the full-size map (default: 0)", .least = INT32_MIN,
     .most = CLI_MAX_SEED},
    {0},
};

const cli_command cli_sketch_eval = {
    .name = "sketch eval",
    .group = CLI_SKETCHES,
    .rank = 1,
    .operands = "FILE",
    .summary = "score a map sketch",
    .details = "A sketch is a grid of '.' (empty), '#' (impassable) and capital letters (special "
               "tiles). The metrics are f_s(REFERENCES,TARGETS) for safe targets, f_a(REFERENCES) "
               "for safe areas, f_e(REFERENCES) for exploration, and their balances b_s, b_a and "
               "b_e. A set is a letter, or several joined by '|'. The exit status is 1 if some "
               "special tiles are not connected.",
    .example = "gvg sketch eval map.txt --objective 'f_s(B,R) + 0.5*f_a(B|R) - f_e(B)'",
    .options = options,
    .run = run,
};
