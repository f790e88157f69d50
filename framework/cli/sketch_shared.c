#include "framework/cli/sketch_shared.h"

#include "framework/cli/generating.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

int cli_fail_in_option(const char *option, const char *text, const vgdl_error *err)
{
    int column = (int)strtol(err->message + strlen("column"), NULL, 10);
    cli_fail("--%s: %s", option, err->message);
    fputs("  ", stderr);
    cli_print_text(stderr, text);
    fprintf(stderr, "\n  %*s\n", column, "^");
    return CLI_BAD_INPUT;
}

const gvg_sketch_preset *cli_preset(const cli_args *args)
{
    const gvg_sketch_preset *preset = gvg_sketch_presets;
    while (strcmp(preset->name, cli_text(args, "preset", preset->name)) != 0) {
        preset++;
    }
    return preset;
}

bool cli_read_objective(const cli_args *args, gvg_objective *objective)
{
    const char *text = cli_text(args, "objective", cli_preset(args)->objective);
    vgdl_error err;
    if (!gvg_objective_parse(text, objective, &err)) {
        cli_fail_in_option("objective", text, &err);
        return false;
    }
    objective->threshold = cli_real(args, "threshold", objective->threshold);
    return true;
}

/* ---- Saving ---- */

/* Says so unless each of the option's paths has one of two endings. */
static bool check_endings(const cli_args *args, const char *option, const char *one,
                          const char *other)
{
    const char *path;
    for (int i = 0; (path = cli_list_item(args, option, i)); i++) {
        if (!gvg_path_ends_with(path, one) && !gvg_path_ends_with(path, other)) {
            cli_fail("--%s %s: the name must end in %s or %s", option, path, one, other);
            return false;
        }
    }
    return true;
}

/* Finds what is wrong with the paths before any work is done. */
static bool prepare_paths(const cli_args *args)
{
    static const char *const options[] = {"output", "first", "picture", "map", "curves"};
    if (!check_endings(args, "picture", ".png", ".svg") ||
        !check_endings(args, "curves", ".csv", ".svg")) {
        return false;
    }
    for (size_t i = 0; i < VGDL_COUNT(options); i++) {
        const char *path;
        vgdl_error err;
        for (int j = 0; (path = cli_list_item(args, options[i], j)); j++) {
            if (!cli_prepare_file(path, &err)) {
                cli_fail_with(&err);
                return false;
            }
        }
    }
    return true;
}

static bool save_maps(const cli_args *args, const gvg_sketch *sketch, int64_t seed, vgdl_error *err)
{
    gvg_sketch *map = gvg_sketch_enlarge(sketch, (int)cli_integer(args, "scale", GVG_SKETCH_SCALE),
                                         (uint64_t)seed, err);
    bool saved = map != NULL;
    for (int i = 0; saved && i < cli_given(args, "map"); i++) {
        saved = gvg_sketch_export(map, NULL, cli_list_item(args, "map", i), err);
    }
    gvg_sketch_free(map);
    return saved;
}

bool cli_save_pictures(const cli_args *args, const gvg_sketch *sketch,
                       const gvg_objective *objective, int64_t seed)
{
    const char *picture = cli_text(args, "picture", NULL);
    vgdl_error err;
    if (!prepare_paths(args)) {
        return false;
    }
    if ((picture && !gvg_sketch_export(sketch, objective, picture, &err)) ||
        (cli_given(args, "map") && !save_maps(args, sketch, seed, &err))) {
        cli_fail_with(&err);
        return false;
    }
    return true;
}

static bool save_result(const cli_args *args, const gvg_evolved *result, const char *first_path,
                        int64_t seed)
{
    const char *output = cli_text(args, "output", NULL);
    vgdl_error err;
    bool saved = (!output || gvg_sketch_export(result->best, &result->objective, output, &err)) &&
                 (!first_path || gvg_sketch_export(result->first, NULL, first_path, &err));
    for (int i = 0; saved && i < cli_given(args, "curves"); i++) {
        saved = gvg_curves_export(result, cli_list_item(args, "curves", i), &err);
    }
    if (!saved) {
        cli_fail_with(&err);
    }
    return saved && cli_save_pictures(args, result->best, &result->objective, seed);
}

/* ---- Printing ---- */

void cli_print_score(FILE *out, const gvg_sketch_score *score, const gvg_objective *objective)
{
    for (int i = 0; i < objective->count; i++) {
        const gvg_term *term = &objective->terms[i];
        fprintf(out, "  %6g x %-18s %.4f", term->weight, gvg_name_term(term).text, score->terms[i]);
        if (score->too_few[i]) {
            fprintf(out, "  (needs two reference tiles%s)",
                    gvg_term_has_targets(term) ? " and a target" : "");
        }
        fputc('\n', out);
    }
}

static const gvg_spread *final_values(const gvg_evolved *result)
{
    return gvg_evolved_curve(result, result->generations, GVG_CURVE_FEASIBLE_BEST);
}

static json_t *spread_json(const gvg_spread *spread)
{
    return spread->count == 0 ? json_null()
                              : json_pack("{sf sf sf}", "mean", spread->mean, "sd",
                                          gvg_spread_deviation(spread), "max", spread->most);
}

static json_t *result_json(const gvg_evolved *result, const gvg_sketch_score *score,
                           const char *text, int64_t seed)
{
    json_t *figures = json_object();
    for (int i = 0; i < result->figure_count; i++) {
        json_object_set_new(figures, result->figures[i].name,
                            spread_json(&result->figures[i].spread));
    }
    json_t *object = gvg_sketch_score_json(score, &result->objective);
    json_t *more = json_pack("{ss sI si si so so}", "sketch", text, "seed", (json_int_t)seed,
                             "runs", result->runs, "feasible_runs", result->feasible_runs, "values",
                             spread_json(final_values(result)), "figures", figures);
    if (json_object_update_new(object, more) != 0) {
        json_decref(object);
        return NULL;
    }
    return object;
}

static void print_summary(FILE *out, const gvg_evolved *result, const gvg_sketch_score *score,
                          int64_t seed)
{
    fprintf(out, "%s, value %.4f (seed %" PRId64 ")\n",
            score->feasible ? "feasible" : "no feasible sketch was found", score->value, seed);
    cli_print_score(out, score, &result->objective);
    if (result->runs > 1) {
        fprintf(out, "%d of %d runs feasible, with mean value %.4f and deviation %.4f\n",
                result->feasible_runs, result->runs, final_values(result)->mean,
                gvg_spread_deviation(final_values(result)));
    }
    for (int i = 0; i < result->figure_count; i++) {
        const gvg_sketch_figure *figure = &result->figures[i];
        if (figure->spread.count > 0) {
            fprintf(out, "  %-27s %.4g", figure->name, figure->spread.mean);
            if (result->runs > 1) {
                fprintf(out, " (deviation %.2g)", gvg_spread_deviation(&figure->spread));
            }
            fputc('\n', out);
        }
    }
}

/* A printed sketch has standard output to itself, so that it can be redirected into a file. */
static int print_result(const cli_args *args, const gvg_evolved *result, int64_t seed)
{
    gvg_sketch_score score;
    vgdl_error err;
    char *text = gvg_sketch_text(result->best, &err);
    if (!text || !gvg_sketch_evaluate(result->best, &result->objective, &score, &err)) {
        free(text);
        return cli_fail_with(&err);
    }
    score.feasible = result->fitness.feasible;
    score.value = score.feasible ? result->fitness.value : score.value;
    int status = score.feasible ? CLI_OK : CLI_NO;
    if (cli_json(args)) {
        status = cli_print_json(result_json(result, &score, text, seed), status);
    } else if (cli_given(args, "output")) {
        print_summary(stdout, result, &score, seed);
    } else {
        fputs(text, stdout);
        fflush(stdout);
        print_summary(stderr, result, &score, seed);
    }
    free(text);
    return status;
}

int cli_evolve(const cli_args *args, gvg_sketch_run *run, const void *context, double mutation,
               const char *first_path)
{
    if (!prepare_paths(args)) {
        return CLI_BAD_INPUT;
    }
    int64_t seed = cli_seed(args);
    vgdl_error err;
    gvg_evolution evolution = {(int)cli_integer(args, "population", 100),
                               (int)cli_integer(args, "generations", 100), mutation, (uint64_t)seed,
                               gvg_pool_new(cli_threads(args), &err)};
    gvg_evolved result = {0};
    int status = CLI_BAD_INPUT;
    if (!evolution.pool || !gvg_sketch_repeat(run, context, &evolution,
                                              (int)cli_integer(args, "runs", 1), &result, &err)) {
        cli_fail_with(&err);
    } else if (save_result(args, &result, first_path, seed)) {
        status = print_result(args, &result, seed);
    } else {
        cli_fail("--seed %" PRId64 " repeats this run", seed);
    }
    gvg_evolved_clear(&result);
    gvg_pool_free(evolution.pool);
    return status;
}
