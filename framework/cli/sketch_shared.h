/* What the sketch commands share: options, and the printing and saving of results. */
#ifndef GVG_CLI_SKETCH_SHARED_H
#define GVG_CLI_SKETCH_SHARED_H

#include "framework/cli/cli.h"
#include "framework/sketch/export.h"

/* clang-format off */
#define CLI_OBJECTIVE_OPTIONS                                                                      \
    {"preset", CLI_CHOICE, "strategy|dungeon|shooter", "the kind of map (default: strategy)"},     \
    {"objective", CLI_TEXT, "EXPR", "a weighted sum of metrics (default: the preset's)"},          \
    {"threshold", CLI_REAL, "C", "the safety above which a tile is safe (default: 0.35)",          \
     .least = 0, .most = 1}

#define CLI_PICTURE_OPTIONS                                                                        \
    {"picture", CLI_TEXT, "FILE", "draw the sketch and its safe areas, as .png or .svg"},          \
    {"map", CLI_LIST, "FILE", "save the full-size map, as a sketch file, .png or .svg"},           \
    {"scale", CLI_INTEGER, "N", "cells of the full-size map along a tile's side (default: 8)",     \
     .least = 3, .most = GVG_SKETCH_MAX_SCALE}

#define CLI_EVOLUTION_OPTIONS                                                                      \
    {"population", CLI_INTEGER, "N", "sketches in both populations together (default: 100)",       \
     .least = 2, .most = 100000},                                                                  \
    {"generations", CLI_INTEGER, "N", "generations after the first (default: 100)",                \
     .least = 0, .most = 100000},                                                                  \
    {"runs", CLI_INTEGER, "N", "repeat on the next seeds, keep the best, and report statistics",   \
     .least = 1, .most = 100000},                                                                  \
    {"output", CLI_TEXT, "FILE", "save the sketch instead of printing it", 'o'},                   \
    {"curves", CLI_LIST, "FILE", "save the progress curves, as .csv or .svg"},                     \
    CLI_PICTURE_OPTIONS, CLI_SEED_OPTION, CLI_THREADS_OPTION
/* clang-format on */

/* Prints an error of the form "column N: ..." under the option's text. Returns CLI_BAD_INPUT. */
int cli_fail_in_option(const char *option, const char *text, const vgdl_error *err);

const gvg_sketch_preset *cli_preset(const cli_args *args);

/* These print their errors. */
bool cli_read_objective(const cli_args *args, gvg_objective *objective);
bool cli_save_pictures(const cli_args *args, const gvg_sketch *sketch,
                       const gvg_objective *objective, int64_t seed);

/* A table of the terms, with a warning for each that lacks tiles. */
void cli_print_score(FILE *out, const gvg_sketch_score *score, const gvg_objective *objective);

/* Runs as CLI_EVOLUTION_OPTIONS say, saves and prints the result, and returns the exit status.
 * `first_path`, unless NULL, gets the first stage's sketch. */
int cli_evolve(const cli_args *args, gvg_sketch_run *run, const void *context, double mutation,
               const char *first_path);

#endif
