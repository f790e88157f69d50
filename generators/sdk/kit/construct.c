/* The constructive generator of Khalifa et al., section 4.2. */
#include "../gvg_layout.h"

#include <math.h>
#include <stdlib.h>

enum { SOLID, HARMFUL, COLLECTIBLE, OTHER, CATEGORIES };

static const uint32_t category_labels[CATEGORIES] = {GVG_LABEL_SOLID, GVG_LABEL_HARMFUL,
                                                     GVG_LABEL_COLLECTIBLE, GVG_LABEL_OTHER};

typedef struct builder {
    const gvg_game_info *game;
    const gvg_analysis_info *analysis;
    const gvg_construct_options *options;
    gvg_random *random;
    gvg_grid *grid;
    gvg_layout layout;
    gvg_room_needed needed;
    int *free_cells; /* Once the walls stand. */
    int free_count;
    gvg_xy avatar;
} builder;

gvg_construct_options gvg_construct_defaults(void)
{
    return (gvg_construct_options){.cover = 0.1,
                                   .margin = 0.05,
                                   .jitter = 0.025,
                                   .turn = 0.2,
                                   .shortest_wall = 2,
                                   .longest_wall = 4};
}

gvg_room_needed gvg_construct_room(const gvg_game_info *game, const gvg_analysis_info *analysis)
{
    int64_t cells = 1;
    int border = 0;

    for (int32_t i = 0; i < game->termination_count; i++) {
        const gvg_need_info *need = analysis->needs[i];
        cells += gvg_counts_avatar(analysis, need) || !need->types.count ? 0 : need->least;
    }
    for (int32_t type = 0; type < game->type_count; type++) {
        border |= (analysis->profiles[type]->labels & GVG_LABEL_SOLID) != 0;
    }
    return (gvg_room_needed){cells < INT32_MAX ? (int)cells : INT32_MAX, border};
}

static double jitter(builder *build, double value)
{
    double spread = build->options->jitter * (2 * gvg_random_unit(build->random) - 1);
    return (value + build->options->margin) * (1 + spread);
}

/* How many sprites each category gets. */
static void share_out(builder *build, int budgets[CATEGORIES])
{
    double values[CATEGORIES] = {0}, shares[CATEGORIES] = {0}, total = 0, all_shares = 0;
    int weightless = 0;

    for (int32_t type = 0; type < build->game->type_count; type++) {
        const gvg_profile_info *profile = build->analysis->profiles[type];
        double value = profile->weight * (profile->priority + 1.0);
        weightless += profile->listed && profile->weight == 0;
        total += value;
        for (int i = 0; i < CATEGORIES; i++) {
            values[i] += profile->labels & category_labels[i] ? value : 0;
        }
    }
    double cover =
        jitter(build, build->options->cover * (0.8 + 0.2 / (weightless + 1)) *
                          (values[COLLECTIBLE] + 1) / (values[HARMFUL] + values[COLLECTIBLE] + 1));
    for (int i = 0; i < CATEGORIES; i++) {
        shares[i] = values[i] > 0 ? jitter(build, values[i] / total) : 0;
        all_shares += shares[i];
    }
    int area = gvg_layout_open_cells(&build->layout);
    for (int i = 0; i < CATEGORIES; i++) {
        budgets[i] = shares[i] > 0 ? (int)ceil(cover * shares[i] / all_shares * area) : 0;
    }
}

/* Whether one more sprite of the type would end the game at once. */
static bool would_end_game(const builder *build, int32_t type)
{
    for (int32_t i = 0; i < build->game->termination_count; i++) {
        const gvg_need_info *need = build->analysis->needs[i];
        if (need->aim == GVG_AIM_CREATE && gvg_types_hold(need->types, type) &&
            gvg_grid_count(build->grid, need->types) >= need->most) {
            return true;
        }
    }
    return false;
}

static int32_t draw_type(builder *build, uint32_t label, int least_weight)
{
    int32_t chosen = GVG_NO_TYPE;
    uint32_t seen = 0;

    for (int32_t type = 0; type < build->game->type_count; type++) {
        const gvg_profile_info *profile = build->analysis->profiles[type];
        if (profile->labels & label && profile->weight >= least_weight &&
            gvg_random_below(build->random, ++seen) == 0) {
            chosen = type;
        }
    }
    return chosen;
}

static void put(builder *build, int cell, int32_t type)
{
    gvg_grid_put(build->grid, build->analysis, cell % build->grid->width, cell / build->grid->width,
                 (gvg_types){&type, type != GVG_NO_TYPE});
}

static bool try_wall(builder *build, gvg_xy at)
{
    if (gvg_layout_wall(&build->layout, at.x, at.y) ||
        !gvg_layout_can_close(&build->layout, at.x, at.y)) {
        return false;
    }
    build->layout.walls[at.y * build->layout.width + at.x] = true;
    return true;
}

/* Returns the cells spent, which is one even if the start is refused. */
static int grow_wall(builder *build, int budget)
{
    static const gvg_xy steps[] = {{0, -1}, {-1, 0}, {0, 1}, {1, 0}};
    int ways[] = {0, 1, 2, 3}, spent = 1;
    gvg_xy at;

    at.x = gvg_random_between(build->random, 1, build->layout.width - 2);
    at.y = gvg_random_between(build->random, 1, build->layout.height - 2);
    int length = gvg_random_between(build->random, build->options->shortest_wall,
                                    build->options->longest_wall);
    gvg_random_shuffle(build->random, ways, 4);
    for (bool grew = try_wall(build, at); grew && spent <= length && spent < budget;
         spent += grew) {
        if (gvg_random_chance(build->random, build->options->turn)) {
            gvg_random_shuffle(build->random, ways, 4);
        }
        grew = false;
        for (int i = 0; i < 4 && !grew; i++) {
            gvg_xy next = {at.x + steps[ways[i]].x, at.y + steps[ways[i]].y};
            grew = try_wall(build, next);
            at = grew ? next : at;
        }
    }
    return spent;
}

static void build_walls(builder *build, int budget)
{
    int32_t solid = draw_type(build, GVG_LABEL_SOLID, 0);
    int spare = gvg_layout_open_cells(&build->layout) - build->needed.cells;

    for (budget = budget < spare ? budget : spare; budget > 0;) {
        budget -= grow_wall(build, budget);
    }
    for (int cell = 0; cell < build->layout.width * build->layout.height; cell++) {
        put(build, cell, build->layout.walls[cell] ? solid : GVG_NO_TYPE);
        if (!build->layout.walls[cell]) {
            build->free_cells[build->free_count++] = cell;
        }
    }
}

static int take(builder *build, int index)
{
    int cell = build->free_cells[index];
    build->free_cells[index] = build->free_cells[--build->free_count];
    return cell;
}

static int any_free(builder *build)
{
    return gvg_random_between(build->random, 0, build->free_count - 1);
}

static void add_avatar(builder *build)
{
    int32_t type = draw_type(build, GVG_LABEL_AVATAR, 0);
    type = type != GVG_NO_TYPE ? type : build->analysis->avatar;
    uint32_t actions = build->game->types[type]->actions;
    int width = build->grid->width, index = any_free(build);

    /* The free cells are still in row order, so the top and bottom rows are at the list's ends. */
    if (actions & 1u << GVG_ACTION_LEFT && !(actions & 1u << GVG_ACTION_UP)) {
        int end = gvg_random_chance(build->random, 0.5) ? 0 : build->free_count - 1;
        while (build->free_cells[index] / width != build->free_cells[end] / width) {
            index = any_free(build);
        }
    }
    int cell = take(build, index);
    build->avatar = (gvg_xy){cell % width, cell / width};
    put(build, cell, type);
}

/* By rejection, a cell's chance is in proportion to its distance from the avatar. */
static int away_from_avatar(builder *build)
{
    int width = build->grid->width, height = build->grid->height;
    for (;;) {
        int index = any_free(build), cell = build->free_cells[index];
        int x = cell % width - build->avatar.x, y = cell / width - build->avatar.y;
        double distance = sqrt(x * x + y * y);
        if (gvg_random_chance(build->random, distance / (width + height))) {
            return index;
        }
    }
}

static void add_sprite(builder *build, int32_t type)
{
    const gvg_profile_info *profile = build->analysis->profiles[type];
    bool prowls = profile->labels & GVG_LABEL_HARMFUL && profile->roles & GVG_ROLE_MOVES;
    put(build, take(build, prowls ? away_from_avatar(build) : any_free(build)), type);
}

static void add_category(builder *build, uint32_t label, int budget)
{
    for (int i = 0; i < budget && build->free_count >= build->needed.cells; i++) {
        int32_t type = draw_type(build, label, 1);
        bool doubled = type != GVG_NO_TYPE && build->analysis->profiles[type]->weight == 1 &&
                       gvg_grid_count(build->grid, (gvg_types){&type, 1}) > 0;
        if (type != GVG_NO_TYPE && !doubled && !would_end_game(build, type)) {
            add_sprite(build, type);
        }
    }
}

/* One of the types that a termination counts: a mapped one, if there is any. */
static int32_t draw_goal(builder *build, gvg_types types)
{
    int32_t chosen = types.items[gvg_random_below(build->random, (uint32_t)types.count)];
    uint32_t seen = 0;

    for (int32_t i = 0; i < types.count; i++) {
        if (build->analysis->profiles[types.items[i]]->mapped &&
            gvg_random_below(build->random, ++seen) == 0) {
            chosen = types.items[i];
        }
    }
    return chosen;
}

static void fix_goals(builder *build)
{
    for (int32_t i = 0; i < build->game->termination_count; i++) {
        const gvg_need_info *need = build->analysis->needs[i];
        if (need->types.count == 0 || gvg_counts_avatar(build->analysis, need)) {
            continue;
        }
        for (int count = gvg_grid_count(build->grid, need->types);
             count < need->least && build->free_count > 0; count++) {
            add_sprite(build, draw_goal(build, need->types));
        }
    }
}

bool gvg_construct(const gvg_game_info *game, const gvg_analysis_info *analysis,
                   const gvg_construct_options *options, gvg_random *random, gvg_grid *grid)
{
    builder build = {game, analysis, options, random, grid};
    gvg_box whole = {0, 0, grid->width, grid->height};

    build.needed = gvg_construct_room(game, analysis);
    build.free_cells = calloc((size_t)grid->width * grid->height, sizeof *build.free_cells);
    bool ok = gvg_layout_init(&build.layout, (gvg_xy){grid->width, grid->height}) &&
              build.free_cells && analysis->avatar != GVG_NO_TYPE;
    if (ok && build.needed.border) {
        gvg_layout_fill(&build.layout, whole, true);
        gvg_layout_dig(&build.layout, whole);
    }
    ok = ok && gvg_layout_open_cells(&build.layout) >= build.needed.cells;
    if (ok) {
        int budgets[CATEGORIES];
        share_out(&build, budgets);
        build_walls(&build, budgets[SOLID]);
        add_avatar(&build);
        for (int i = HARMFUL; i < CATEGORIES; i++) {
            add_category(&build, category_labels[i], budgets[i]);
        }
        fix_goals(&build);
    }
    free(build.free_cells);
    gvg_layout_free(&build.layout);
    return ok;
}
