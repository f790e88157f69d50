#include "../gvg_sketch_evolve.h"

#include <string.h>

#define MOST_WALLS_AT_FIRST 0.4

gvg_sketch gvg_sketch_of_genome(const gvg_sketch_plan *plan, const void *genome)
{
    gvg_sketch sketch = plan->sketch;
    sketch.tiles = (gvg_tile *)genome;
    return sketch;
}

static bool is_free(const gvg_sketch_plan *plan, int tile)
{
    gvg_tile fixed = GVG_TILE_AIR | GVG_TILE_VOID | (plan->fixed_walls ? GVG_TILE_WALL : 0);
    return !(plan->sketch.tiles[tile] & fixed) && !(plan->locked && plan->locked[tile]);
}

/* Stands for the empty tiles where a mask of tiles is asked for. */
#define EMPTY ((gvg_tile)1 << 31)
#define ANY (~(gvg_tile)0)

static bool is_candidate(const gvg_sketch_plan *plan, const gvg_tile *tiles, int tile,
                         gvg_tile kinds)
{
    return ((tiles[tile] ? tiles[tile] : EMPTY) & kinds) && is_free(plan, tile);
}

static int count_free(const gvg_sketch_plan *plan, const gvg_tile *tiles, gvg_tile kinds)
{
    int area = gvg_sketch_area(&plan->sketch);
    int count = 0;
    for (int tile = 0; tile < area; tile++) {
        count += is_candidate(plan, tiles, tile, kinds);
    }
    return count;
}

/* A random free tile of these kinds, or -1. Guessing is quick when they are common. */
static int pick_free(const gvg_sketch_plan *plan, const gvg_tile *tiles, gvg_tile kinds,
                     gvg_random *random)
{
    for (int guess = 0; guess < 16; guess++) {
        int tile = gvg_random_between(random, 0, gvg_sketch_area(&plan->sketch) - 1);
        if (is_candidate(plan, tiles, tile, kinds)) {
            return tile;
        }
    }
    int count = count_free(plan, tiles, kinds);
    if (count == 0) {
        return -1;
    }
    int tile = -1;
    for (int left = gvg_random_between(random, 1, count); left > 0;) {
        left -= is_candidate(plan, tiles, ++tile, kinds);
    }
    return tile;
}

/* ---- Quotas ---- */

static void fit_quota(const gvg_sketch_plan *plan, gvg_tile *tiles, gvg_quota quota,
                      gvg_random *random)
{
    gvg_sketch sketch = gvg_sketch_of_genome(plan, tiles);
    int count = gvg_sketch_count(&sketch, quota.set);
    for (; count > quota.most; count--) {
        int tile = pick_free(plan, tiles, quota.set, random);
        if (tile < 0) {
            return;
        }
        tiles[tile] = 0;
    }
    for (; count < quota.least; count++) {
        int tile = pick_free(plan, tiles, EMPTY, random);
        tile = tile >= 0 ? tile : pick_free(plan, tiles, GVG_TILE_WALL, random);
        if (tile < 0) {
            return;
        }
        tiles[tile] = quota.set;
    }
}

static void repair(void *context, void *genome, gvg_random *random)
{
    const gvg_sketch_plan *plan = context;
    for (int i = 0; i < plan->quota_count; i++) {
        fit_quota(plan, genome, plan->quotas[i], random);
    }
}

/* Gives each set that has too few tiles a count drawn from its quota. */
static void fill_quotas(const gvg_sketch_plan *plan, gvg_tile *tiles, gvg_random *random)
{
    gvg_sketch sketch = gvg_sketch_of_genome(plan, tiles);
    for (int i = 0; i < plan->quota_count; i++) {
        gvg_quota quota = plan->quotas[i];
        int count = gvg_sketch_count(&sketch, quota.set);
        if (count < quota.least || count == 0) {
            quota.least = gvg_random_between(random, quota.least, quota.most);
        }
        fit_quota(plan, tiles, quota, random);
    }
}

static int missed_by(const gvg_sketch *sketch, gvg_quota quota)
{
    int count = gvg_sketch_count(sketch, quota.set);
    return count < quota.least ? quota.least - count : count > quota.most ? count - quota.most : 0;
}

/* ---- Variation ---- */

static void swap_tiles(gvg_tile *a, gvg_tile *b)
{
    gvg_tile held = *a;
    *a = *b;
    *b = held;
}

static void cross(void *context, void *first, void *second, gvg_random *random)
{
    const gvg_sketch_plan *plan = context;
    int area = gvg_sketch_area(&plan->sketch);
    int a = gvg_random_between(random, 0, area);
    int b = gvg_random_between(random, 0, area);
    for (int tile = a < b ? a : b; tile < (a < b ? b : a); tile++) {
        swap_tiles((gvg_tile *)first + tile, (gvg_tile *)second + tile);
    }
}

static void swap_with_neighbour(const gvg_sketch_plan *plan, gvg_tile *tiles, int tile,
                                gvg_random *random)
{
    int neighbours[6];
    int count = gvg_sketch_neighbours(&plan->sketch, tile, neighbours);
    if (count > 0) {
        int other = neighbours[gvg_random_between(random, 0, count - 1)];
        if (is_free(plan, other)) {
            swap_tiles(&tiles[tile], &tiles[other]);
        }
    }
}

static void toggle_wall(gvg_tile *tile)
{
    if (*tile == 0 || (*tile & GVG_TILE_WALL)) {
        *tile = *tile ? 0 : GVG_TILE_WALL;
    }
}

static void change_generically(const gvg_sketch_plan *plan, gvg_tile *tiles, int tile,
                               gvg_random *random)
{
    if (plan->fixed_walls || gvg_random_unit(random) < 0.5) {
        swap_with_neighbour(plan, tiles, tile, random);
    } else {
        toggle_wall(&tiles[tile]);
    }
}

static void change_strategically(const gvg_sketch_plan *plan, gvg_tile *tiles, int tile,
                                 gvg_random *random)
{
    double draw = gvg_random_unit(random);
    if (draw < 0.15) {
        swap_with_neighbour(plan, tiles, tile, random);
    } else if (draw < 0.20 && !plan->fixed_walls) {
        toggle_wall(&tiles[tile]);
    } else if (draw >= 0.99 && tiles[tile] == 0 && plan->quota_count > 1) {
        tiles[tile] = plan->quotas[gvg_random_between(random, 1, plan->quota_count - 1)].set;
    }
}

static void mutate(void *context, void *genome, gvg_random *random)
{
    const gvg_sketch_plan *plan = context;
    gvg_tile kinds = plan->fixed_walls ? GVG_TILE_SETS : ANY;
    int changes = gvg_random_between(random, 2, 6);
    if (plan->operators == GVG_OPERATORS_GENERIC) {
        double share = 0.05 + 0.15 * gvg_random_unit(random);
        changes = (int)(share * count_free(plan, genome, kinds) + 0.5);
    }
    do {
        int tile = pick_free(plan, genome, kinds, random);
        if (tile < 0) {
            return;
        }
        if (plan->operators == GVG_OPERATORS_STRATEGY) {
            change_strategically(plan, genome, tile, random);
        } else {
            change_generically(plan, genome, tile, random);
        }
    } while (--changes > 0);
}

static void scatter_walls(const gvg_sketch_plan *plan, gvg_tile *tiles, gvg_random *random)
{
    double share = plan->fixed_walls ? 0 : MOST_WALLS_AT_FIRST * gvg_random_unit(random);
    for (int tile = 0; tile < gvg_sketch_area(&plan->sketch); tile++) {
        if (is_free(plan, tile)) {
            tiles[tile] = gvg_random_unit(random) < share ? GVG_TILE_WALL : 0;
        }
    }
}

static void create(void *context, void *genome, int index, gvg_random *random)
{
    const gvg_sketch_plan *plan = context;
    size_t area = (size_t)gvg_sketch_area(&plan->sketch);
    if (plan->origin == GVG_ORIGIN_SEEDS && plan->seed_count > 0) {
        memcpy(genome, plan->seeds + (size_t)(index % plan->seed_count) * area,
               area * sizeof(gvg_tile));
        return;
    }
    memcpy(genome, plan->sketch.tiles, area * sizeof(gvg_tile));
    if (plan->origin == GVG_ORIGIN_RANDOM) {
        scatter_walls(plan, genome, random);
    } else if (index > 0) {
        mutate(context, genome, random);
    }
    fill_quotas(plan, genome, random);
}

/* ---- Evaluation ---- */

/* Equation 9 of the strategy paper. */
static double strategy_distance(const gvg_sketch_plan *plan, gvg_paths *paths, int missed)
{
    gvg_tile bases = plan->quota_count > 0 ? plan->quotas[0].set : 0;
    return (missed + gvg_paths_disconnection(paths, bases, bases) +
            gvg_paths_disconnection(paths, bases, GVG_TILE_SETS & ~bases)) /
           4;
}

static gvg_fitness evaluate(void *context, const gvg_host *host, const void *genome, uint64_t seed)
{
    (void)host;
    const gvg_sketch_plan *plan = context;
    gvg_sketch sketch = gvg_sketch_of_genome(plan, genome);
    gvg_paths *paths = gvg_paths_new(&sketch);
    if (!paths) {
        return (gvg_fitness){false, 0};
    }
    int missed = 0;
    for (int i = 0; i < plan->quota_count; i++) {
        missed += missed_by(&sketch, plan->quotas[i]);
    }
    double distance = missed + gvg_paths_disconnection(paths, GVG_TILE_SETS, GVG_TILE_SETS);
    gvg_fitness fitness = {false, 1 - distance};
    if (distance > 0 && plan->operators == GVG_OPERATORS_STRATEGY) {
        fitness.value = 1 - strategy_distance(plan, paths, missed);
    } else if (distance == 0 && plan->judge) {
        fitness = plan->judge(plan->judge_context, &sketch, seed);
        fitness.value += !fitness.feasible;
    } else if (distance == 0) {
        fitness = (gvg_fitness){true, gvg_paths_score(paths, &plan->objective, NULL)};
    }
    gvg_paths_free(paths);
    return fitness;
}

gvg_fi2pop_options gvg_sketch_options(const gvg_sketch_plan *plan)
{
    gvg_fi2pop_options options = gvg_fi2pop_defaults();
    if (plan->operators == GVG_OPERATORS_STRATEGY) {
        options.crossover = 0.95;
    } else if (plan->operators == GVG_OPERATORS_MUTATION) {
        options.crossover = 0;
    }
    options.remember = true;
    return options;
}

gvg_fi2pop *gvg_sketch_evolution(const gvg_sketch_plan *plan, gvg_fi2pop_options options)
{
    gvg_fi2pop_problem problem = {
        .genome_size = (size_t)gvg_sketch_area(&plan->sketch) * sizeof(gvg_tile),
        .context = (void *)plan,
        .create = create,
        .cross = cross,
        .mutate = mutate,
        .repair = plan->operators == GVG_OPERATORS_STRATEGY ? NULL : repair,
        .evaluate = evaluate,
    };
    return gvg_fi2pop_new(&problem, &options);
}
