#include "framework/cli/sketch_shared.h"
#include "framework/sketch/refine.h"

#include <string.h>

/* -1 if the word is not among them. */
static int index_of(const char *word, const char *const *words)
{
    for (int i = 0; words[i]; i++) {
        if (strcmp(word, words[i]) == 0) {
            return i;
        }
    }
    return -1;
}

static int run(const cli_args *args)
{
    static const char *const studies[] = {"resolution", "fidelity", "linked", NULL};
    static const char *const fitnesses[] = {"F_MK", "F_TC", "D_MK", "D_TC", NULL};
    int study = index_of(cli_operand(args, 0), studies);
    if (study < 0) {
        return cli_fail("unknown study '%s': choose resolution, fidelity or linked",
                        cli_operand(args, 0));
    }
    if (cli_given(args, "fitness") && study != GVG_STUDY_FIDELITY) {
        return cli_fail("--fitness belongs to the fidelity study");
    }
    vgdl_error err;
    const char *path = cli_operand(args, 1);
    gvg_sketch *first = path ? gvg_sketch_load(path, &err) : NULL;
    if (path && !first) {
        return cli_fail_with(&err);
    }
    gvg_refinement refinement = {
        (gvg_study)study, first,
        (gvg_dungeon_fitness)index_of(cli_text(args, "fitness", "F_MK"), fitnesses)};
    int status =
        cli_evolve(args, gvg_sketch_refine, &refinement, -1, cli_text(args, "first", NULL));
    gvg_sketch_free(first);
    return status;
}

static const cli_option options[] = {
    {"fitness", CLI_CHOICE, "F_MK|F_TC|D_MK|D_TC",
     "for fidelity: how well the monster killer or treasure collector does (F), or how much that "
     "varies (D) (default: F_MK)"},
    {"first", CLI_TEXT, "FILE", "save the first stage's sketch, as a sketch file, .png or .svg"},
    CLI_EVOLUTION_OPTIONS,
    {0},
};

const cli_command cli_sketch_refine = {
    .name = "sketch refine",
    .group = CLI_SKETCHES,
    .rank = 3,
    .operands = "STUDY [SKETCH]",
    .summary = "refine a rough sketch: more tiles, simulated play or a second floor",
    .details = "STUDY is resolution (a hexagonal map with players, P, has each tile made seven, "
               "and gains expansions and resources), fidelity (a MiniDungeons level with an "
               "entrance, E, an exit, X, monsters, M, treasures, T, and potions, P, is evolved for "
               "how personas fare in it) or linked (a shooter level with stairs, S, gains a second "
               "floor, spawn points, weapons and health packs). Without SKETCH, the rough sketch "
               "is evolved first.",
    .example = "gvg sketch refine linked --first rough.png --picture floors.png -o floors.txt",
    .options = options,
    .run = run,
};
