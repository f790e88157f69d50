#include "framework/cli/generating.h"
#include "framework/cli/sketch_shared.h"

#include <stdlib.h>
#include <string.h>

static bool evolve(const void *plan, const gvg_evolution *evolution, gvg_evolved *result,
                   vgdl_error *err)
{
    return gvg_sketch_evolve(plan, evolution, result, NULL, err);
}

static gvg_sketch *open_start(const cli_args *args, vgdl_error *err)
{
    const char *size = cli_text(args, "size", NULL);
    gvg_host_options sides = {.max_width = cli_preset(args)->width,
                              .max_height = cli_preset(args)->height};
    if (cli_given(args, "from") && (size || cli_given(args, "grid"))) {
        vgdl_fail(err, "--from sets the size and the grid, so leave out --size and --grid");
        return NULL;
    }
    if (cli_given(args, "from")) {
        return gvg_sketch_load(cli_text(args, "from", NULL), err);
    }
    if (size && !cli_read_size(size, &sides, err)) {
        return NULL;
    }
    bool hex = strcmp(cli_text(args, "grid", ""), "hex") == 0;
    return gvg_sketch_new(hex ? GVG_SKETCH_HEX : GVG_SKETCH_SQUARE, sides.max_width,
                          sides.max_height, 1, err);
}

static bool read_quotas(const cli_args *args, gvg_sketch_plan *plan)
{
    const char *tiles = cli_text(args, "tiles", cli_preset(args)->tiles);
    vgdl_error err;
    if (!cli_given(args, "tiles") && gvg_sketch_count(&plan->sketch, GVG_TILE_SETS) > 0) {
        gvg_quotas_keep(plan);
    } else if (!gvg_quotas_parse(tiles, plan, &err)) {
        cli_fail_in_option("tiles", tiles, &err);
        return false;
    }
    return true;
}

/* A term over letters that no sketch will have is surely a slip. */
static bool check_letters(const cli_args *args, const gvg_sketch_plan *plan)
{
    gvg_tile present = 0;
    for (int i = 0; i < plan->quota_count; i++) {
        present |= plan->quotas[i].set;
    }
    for (int tile = 0; tile < gvg_sketch_area(&plan->sketch); tile++) {
        present |= plan->sketch.tiles[tile];
    }
    for (int i = 0; i < plan->objective.count; i++) {
        const gvg_term *term = &plan->objective.terms[i];
        if (!(term->references & present) || (term->targets && !(term->targets & present))) {
            cli_fail("these sketches have no tiles for %s: change --objective or --tiles (the %s "
                     "preset has %s)",
                     gvg_name_term(term).text, cli_preset(args)->name, cli_preset(args)->legend);
            return false;
        }
    }
    return true;
}

static int evolve_from(const cli_args *args, const gvg_sketch *start, const bool *anchors)
{
    const char *operators = cli_text(args, "operators", "generic");
    gvg_sketch_plan plan = {
        .sketch = *start,
        .locked = anchors,
        .origin = cli_given(args, "from") ? GVG_ORIGIN_SKETCH : GVG_ORIGIN_RANDOM,
        .operators = strcmp(operators, "strategy") == 0   ? GVG_OPERATORS_STRATEGY
                     : strcmp(operators, "mutation") == 0 ? GVG_OPERATORS_MUTATION
                                                          : GVG_OPERATORS_GENERIC,
    };
    if (!cli_read_objective(args, &plan.objective) || !read_quotas(args, &plan) ||
        !check_letters(args, &plan)) {
        return CLI_BAD_INPUT;
    }
    return cli_evolve(args, evolve, &plan, cli_real(args, "mutation", -1), NULL);
}

static int run(const cli_args *args)
{
    vgdl_error err;
    gvg_sketch *start = open_start(args, &err);
    bool *anchors = start ? gvg_sketch_anchors(start, &err) : NULL;
    int status = anchors ? evolve_from(args, start, anchors) : cli_fail_with(&err);
    free(anchors);
    gvg_sketch_free(start);
    return status;
}

static const cli_option options[] = {
    CLI_OBJECTIVE_OPTIONS,
    {"tiles", CLI_TEXT, "COUNTS", "how many of each special tile, as in B=2,R=4-10"},
    {"size", CLI_TEXT, "WxH", "the size in tiles (default: the preset's)"},
    {"grid", CLI_CHOICE, "square|hex", "the shape of the tiles (default: square)"},
    {"from", CLI_TEXT, "FILE", "start from this sketch, not from random ones"},
    {"operators", CLI_CHOICE, "generic|strategy|mutation", "how to breed (default: generic)"},
    {"mutation", CLI_REAL, "P", "the chance that a crossed child mutates (default: 0.01)",
     .least = 0, .most = 1},
    CLI_EVOLUTION_OPTIONS,
    {0},
};

const cli_command cli_sketch_evolve = {
    .name = "sketch evolve",
    .group = CLI_SKETCHES,
    .rank = 2,
    .operands = "",
    .summary = "evolve a map sketch towards an objective",
    .details = "The presets' tiles: strategy has bases (B) and resources (R); dungeon has exits "
               "(X), enemies (E) and treasures (T); shooter has spawn points (P), weapons (W) and "
               "health packs (H). `gvg sketch eval --help` explains objectives. The exit status is "
               "1 if no feasible sketch was found.",
    .example = "gvg sketch evolve --preset dungeon -o dungeon.txt --picture dungeon.png --map "
               "full.png --curves curves.svg",
    .options = options,
    .run = run,
};
