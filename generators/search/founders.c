#include "founders.h"

enum { DRAWS = 20, TRIES = 100, MOST_EXTRA_GOALS = 6 };

#define MOST_COVER 0.6 /* As the constructive method takes it, before harmful types lower it. */

static bool is_bare(const founders *maker, const gvg_grid *grid, int x, int y)
{
    gvg_types cell = gvg_grid_cell(grid, x, y);
    return cell.count == 0 || (cell.count == 1 && cell.items[0] == maker->analysis->ground);
}

static void put(const founders *maker, gvg_grid *grid, int x, int y, int32_t type)
{
    gvg_grid_put(grid, maker->analysis, x, y, (gvg_types){&type, type != GVG_NO_TYPE});
}

static void add_one(const founders *maker, gvg_grid *grid, int32_t type, gvg_random *random)
{
    for (int tries = 0; tries < TRIES; tries++) {
        int x = gvg_random_between(random, maker->border, grid->width - 1 - maker->border);
        int y = gvg_random_between(random, maker->border, grid->height - 1 - maker->border);
        if (is_bare(maker, grid, x, y)) {
            put(maker, grid, x, y, type);
            return;
        }
    }
}

/* Leaves one sprite of the type, chosen at random. */
static void thin_out(const founders *maker, gvg_grid *grid, int32_t type, gvg_random *random)
{
    int kept = gvg_random_between(random, 1, gvg_grid_count(grid, (gvg_types){&type, 1}));
    for (int y = 0; y < grid->height; y++) {
        for (int x = 0; x < grid->width; x++) {
            if (gvg_types_hold(gvg_grid_cell(grid, x, y), type) && --kept != 0) {
                put(maker, grid, x, y, GVG_NO_TYPE);
            }
        }
    }
}

static bool breeds_harm(const founders *maker, gvg_types cell)
{
    for (int i = 0; i < cell.count; i++) {
        uint32_t roles = maker->analysis->profiles[cell.items[i]]->roles;
        if ((roles & GVG_ROLE_BREEDS_HARM) && !(roles & GVG_ROLE_MOVES)) {
            return true;
        }
    }
    return false;
}

static void wall_in_nests(const founders *maker, gvg_grid *grid)
{
    for (int y = 0; y < grid->height; y++) {
        for (int x = 0; x < grid->width; x++) {
            bool beside_nest = breeds_harm(maker, gvg_grid_cell(grid, x - 1, y)) ||
                               breeds_harm(maker, gvg_grid_cell(grid, x + 1, y)) ||
                               breeds_harm(maker, gvg_grid_cell(grid, x, y - 1)) ||
                               breeds_harm(maker, gvg_grid_cell(grid, x, y + 1));
            if (beside_nest && is_bare(maker, grid, x, y)) {
                put(maker, grid, x, y, maker->analysis->wall);
            }
        }
    }
}

/* Any density; every type that a level needs, some of them only once; more goals; and perhaps walls
 * round whatever spawns dangers. */
static void construct_varied(const founders *maker, gvg_grid *grid, gvg_random *random)
{
    gvg_construct_options options = gvg_construct_defaults();
    options.cover = MOST_COVER * gvg_random_unit(random);
    gvg_construct(maker->game, maker->analysis, &options, random, grid);

    double thin_dangers = gvg_random_chance(random, 0.75);
    double thin_others = gvg_random_between(random, 0, 2) / 2.0;
    int more_goals = gvg_random_between(random, 0, MOST_EXTRA_GOALS);
    for (int32_t type = 0; type < maker->game->type_count; type++) {
        const gvg_profile_info *profile = maker->analysis->profiles[type];
        if (profile->weight == 0 || profile->category == GVG_CATEGORY_AVATAR) {
            continue;
        }
        for (int i = 0; i < more_goals && (profile->roles & GVG_ROLE_TARGET); i++) {
            add_one(maker, grid, type, random);
        }
        if (gvg_grid_count(grid, (gvg_types){&type, 1}) == 0) {
            add_one(maker, grid, type, random);
        } else if (!(profile->labels & GVG_LABEL_SOLID) &&
                   gvg_random_chance(random, profile->labels & GVG_LABEL_HARMFUL ? thin_dangers
                                                                                 : thin_others)) {
            thin_out(maker, grid, type, random);
        }
    }
    if (maker->analysis->wall != GVG_NO_TYPE && gvg_random_chance(random, 0.5)) {
        wall_in_nests(maker, grid);
    }
}

double score_unplayed(const gvg_host *host, const gvg_level *level)
{
    gvg_assessment verdict = {sizeof verdict};
    double sum = 0;
    if (level && host->check(host, level, &verdict)) {
        for (int i = 0; i < UNPLAYED_CONSTRAINTS; i++) {
            sum += verdict.constraints[i];
        }
    }
    return sum;
}

void make_founder(const founders *maker, gvg_grid *grid, int index, gvg_random *random)
{
    const gvg_host *host = maker->host;
    if (index == 0 || !gvg_random_chance(random, maker->variety)) {
        gvg_construct_options options = gvg_construct_defaults();
        gvg_construct(maker->game, maker->analysis, &options, random, grid);
        return;
    }
    double score = 0;
    for (int draws = 0; draws < DRAWS && score < UNPLAYED_CONSTRAINTS; draws++) {
        construct_varied(maker, grid, random);
        gvg_level *level = gvg_grid_level(host, grid);
        score = score_unplayed(host, level);
        host->level_free(host, level);
        if (host->expired(host)) {
            return;
        }
    }
}
