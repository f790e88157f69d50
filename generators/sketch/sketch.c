/* Sketch, then refine, after Liapis and Yannakakis: drafts made from evolved map sketches are the
 * first generation of a search that judges by simulation. */
#include "draft.h"

#include "gvg_level_evolve.h"
#include "gvg_sketch.h"

#include <math.h>
#include <stdlib.h>

enum { SOLVER_TICKS = 200000, LONG_WIN = 100, NUDGE = 2, TRIES = 50 };

#define REDRAFT_CHANCE 0.3
#define REMOVAL_CHANCE 0.25

typedef struct refinery {
    gvg_palette palette;
    draft_options options;
} refinery;

/* Drafts differ in danger, since how much a game can bear is not known yet. */
static void create(const void *context, gvg_grid *grid, int index, gvg_random *random)
{
    const refinery *self = context;
    draft_options options = self->options;
    options.danger = index == 0 ? 1 : 0.25 + gvg_random_unit(random);
    draft_level(&self->palette, options, grid, random);
}

static gvg_tile sets_at(const refinery *self, const gvg_grid *grid, gvg_xy at)
{
    gvg_types cell = gvg_grid_cell(grid, at.x, at.y);
    gvg_tile sets = 0;
    for (int i = 0; i < cell.count; i++) {
        sets |= gvg_sketch_sets_of(self->palette.analysis->profiles[cell.items[i]]);
    }
    return sets;
}

static bool is_inside(const gvg_grid *grid, gvg_xy at)
{
    return at.x > 0 && at.y > 0 && at.x < grid->width - 1 && at.y < grid->height - 1;
}

/* The sketch's walls are frozen: a sprite moves a little way over open ground, or a danger goes. */
static bool adjust_a_sprite(const refinery *self, gvg_grid *grid, gvg_random *random)
{
    gvg_xy from, to;
    from.x = gvg_random_between(random, 1, grid->width - 2);
    from.y = gvg_random_between(random, 1, grid->height - 2);
    to.x = from.x + gvg_random_between(random, -NUDGE, NUDGE);
    to.y = from.y + gvg_random_between(random, -NUDGE, NUDGE);
    gvg_tile sets = sets_at(self, grid, from);
    if (sets == 0 || (sets & GVG_TILE_WALL) || !is_inside(grid, to) || sets_at(self, grid, to)) {
        return false;
    }
    if (sets == GVG_SET_HARMFUL && gvg_random_chance(random, REMOVAL_CHANCE)) {
        gvg_grid_put(grid, self->palette.analysis, from.x, from.y, (gvg_types){0});
    } else {
        gvg_grid_swap(grid, from, to);
    }
    return true;
}

static void mutate(const void *context, gvg_grid *grid, gvg_random *random)
{
    if (gvg_random_chance(random, REDRAFT_CHANCE)) {
        create(context, grid, 1, random);
        return;
    }
    for (int tries = 0, left = gvg_random_between(random, 1, 3); tries < TRIES && left > 0;
         tries++) {
        left -= adjust_a_sprite(context, grid, random);
    }
}

/* The mean of the six metrics, on the level itself. */
static double shape_score(const gvg_host *host, const gvg_level *level)
{
    gvg_objective objective = gvg_level_objective();
    gvg_sketch *sketch = gvg_sketch_of_level(host, level);
    gvg_paths *paths = sketch ? gvg_paths_new(sketch) : NULL;
    double score = paths ? gvg_paths_score(paths, &objective, NULL) / objective.count : 0;
    gvg_paths_free(paths);
    free(sketch);
    return score;
}

/* Feasible means playable. Quality is half shape, and half how long the shortest win seen is. */
static gvg_fitness judge(const void *context, const gvg_host *host, const gvg_level *level,
                         uint64_t seed)
{
    gvg_assessment verdict = {sizeof verdict, GVG_STAGE_PLAYABLE, seed, SOLVER_TICKS,
                              .stop_early = true};
    (void)context;
    if (!host->check(host, level, &verdict) || verdict.interrupted) {
        return (gvg_fitness){false, 0};
    }
    if (verdict.playable == GVG_ANSWER_YES) {
        double length = fmin(1, (double)verdict.win_length / LONG_WIN);
        return (gvg_fitness){true, (shape_score(host, level) + length) / 2};
    }
    int merits = (verdict.winnable != GVG_ANSWER_NO) + (verdict.winnable == GVG_ANSWER_YES) +
                 !verdict.unfair + !verdict.trivial;
    return (gvg_fitness){false, merits / 4.0};
}

static int32_t generate(const gvg_host *host, const gvg_request *request)
{
    refinery self = {.options = {(int)host->setting_number(host, "scale"),
                                 (int)host->setting_number(host, "sketch_generations")}};
    gvg_level_plan plan = {
        .size = {20, 14},
        .context = &self,
        .create = create,
        .mutate = mutate,
        .judge = judge,
        .confirm = judge,
        .confirmations = 2,
        .generations = (int)host->setting_number(host, "generations"),
        .breeding = {.population = (int)host->setting_number(host, "population"),
                     .elites = 1,
                     .copy_mutation = 1},
    };
    if (!gvg_palette_init(&self.palette, request->game, host->analysis(host))) {
        return host->refuse(host, "this game has no avatar");
    }
    gvg_room_needed needed = {gvg_palette_room(&self.palette).cells, 1};
    if (!gvg_fit_size(request, needed, &plan.size)) {
        return gvg_refuse_size(host, request, needed);
    }
    return gvg_evolve_levels(host, request, &plan);
}

static const gvg_setting settings[] = {
    {"scale", "2", "cells of the level along the side of a sketch's tile", NULL, 1, 50, true},
    {"sketch_generations", "40", "generations that evolve each sketch", NULL, 0, 1000, true},
    {"population", "12", "levels that are refined together", NULL, 2, 10000, true},
    {"generations", "20", "of refinement; 0 uses all the time or budget", NULL, 0, 1e9, true},
    {0},
};

const gvg_generator gvg_generator_entry = {
    .abi = GVG_GENERATOR_ABI,
    .size = sizeof(gvg_generator),
    .name = "sketch",
    .generate = generate,
    .summary = "evolves a rough map sketch, furnishes it, and refines it by simulation",
    .settings = settings,
};
