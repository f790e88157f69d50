/* The sketch decides the walls, and where single goals, dangers and prizes go. What needs a shape
 * of its own, such as a lane of traffic or a door in a doorway, is left to the kit's furnishing. */
#include "draft.h"

#include "gvg_sketch_evolve.h"

#include <stdlib.h>

enum { POPULATION = 20, TILES_PER_SPECIAL = 8, MOST_OF_A_SET = 8, MOST_TILES = 400 };

typedef struct draft {
    const gvg_palette *palette;
    gvg_furnishing furnishing;
    gvg_grid *grid;
    int scale;
    gvg_sketch_plan plan;
} draft;

/* The set of the sketch that places a piece, or 0. */
static gvg_tile set_of(const draft *work, int index)
{
    const gvg_piece *piece = &work->palette->pieces[index];
    gvg_order order = work->furnishing.orders[index];
    bool anywhere = order.spot == GVG_SPOT_FAR || order.spot == GVG_SPOT_NOOK ||
                    order.spot == GVG_SPOT_ROUTE || order.spot == GVG_SPOT_OPEN;
    if (!anywhere || order.length * order.breadth != 1 || piece->part <= GVG_PART_AVATAR) {
        return 0;
    }
    if (piece->roles & (GVG_ROLE_HARMS | GVG_ROLE_BREEDS_HARM)) {
        return GVG_SET_HARMFUL;
    }
    if (piece->part == GVG_PART_GOAL || piece->part == GVG_PART_KEY) {
        return GVG_SET_GOAL;
    }
    return piece->part == GVG_PART_PRIZE ? GVG_SET_COLLECTIBLE : 0;
}

/* ---- The sketch ---- */

static int at_most(int value, int limit)
{
    return value < limit ? value : limit;
}

/* There is always a goal to lay the level out around, even if no sprite will stand on it. */
static void set_quotas(draft *work)
{
    static const gvg_tile sets[] = {GVG_SET_GOAL, GVG_SET_HARMFUL, GVG_SET_COLLECTIBLE};
    int most = at_most(gvg_sketch_area(&work->plan.sketch) / TILES_PER_SPECIAL, MOST_OF_A_SET);
    for (int i = 0; i < 3; i++) {
        int count = 0;
        for (int piece = 0; piece < work->palette->count; piece++) {
            count += set_of(work, piece) == sets[i] ? work->furnishing.orders[piece].count : 0;
        }
        count = at_most(count, most);
        count += count == 0 && sets[i] == GVG_SET_GOAL;
        work->plan.quotas[work->plan.quota_count++] = (gvg_quota){sets[i], count, count};
    }
}

static int start_tile(const draft *work)
{
    const gvg_sketch *sketch = &work->plan.sketch;
    gvg_xy side = work->furnishing.start;
    return (side.y + 1) * (sketch->height - 1) / 2 * sketch->width +
           (side.x + 1) * (sketch->width - 1) / 2;
}

/* ---- The level ---- */

static int tile_of(const draft *work, int x, int y)
{
    return (y - 1) / work->scale * work->plan.sketch.width + (x - 1) / work->scale;
}

static void draw_walls(const draft *work, const gvg_tile *tiles, gvg_layout *layout)
{
    for (int y = 0; y < layout->height; y++) {
        for (int x = 0; x < layout->width; x++) {
            bool border = x == 0 || y == 0 || x == layout->width - 1 || y == layout->height - 1;
            layout->walls[y * layout->width + x] =
                border || tiles[tile_of(work, x, y)] == GVG_TILE_WALL;
        }
    }
    gvg_layout_join(layout);
    gvg_layout_widen(layout, 2 * gvg_palette_room(work->palette).cells + work->palette->count);
}

static bool holds_piece(const draft *work, gvg_xy at, int index)
{
    const gvg_piece *piece = &work->palette->pieces[index];
    gvg_types cell = gvg_grid_cell(work->grid, at.x, at.y);
    for (int i = 0; i < piece->type_count; i++) {
        if (!gvg_types_hold(cell, piece->types[i])) {
            return false;
        }
    }
    return piece->main != GVG_NO_TYPE || cell.count == piece->type_count;
}

static gvg_tile set_at(const draft *work, gvg_xy at)
{
    for (int piece = 0; piece < work->palette->count; piece++) {
        if (set_of(work, piece) && holds_piece(work, at, piece)) {
            return set_of(work, piece);
        }
    }
    return 0;
}

/* Brings a sprite of the tile's set to it, from a cell whose own tile did not ask for it. */
static void fetch_sprite(draft *work, const gvg_tile *tiles, int tile, gvg_random *random)
{
    gvg_grid *grid = work->grid;
    gvg_xy from = {0};
    gvg_xy to = {0};
    uint32_t sprites = 0;
    uint32_t vacancies = 0;
    for (gvg_xy at = {1, 1}; at.y < grid->height - 1; at.y++) {
        for (at.x = 1; at.x < grid->width - 1; at.x++) {
            int here = tile_of(work, at.x, at.y);
            bool matches = set_at(work, at) == tiles[tile];
            if (here == tile && matches) {
                return;
            }
            if (here == tile && holds_piece(work, at, work->palette->floor)) {
                to = gvg_random_below(random, ++vacancies) == 0 ? at : to;
            } else if (matches && tiles[here] != tiles[tile]) {
                from = gvg_random_below(random, ++sprites) == 0 ? at : from;
            }
        }
    }
    if (sprites > 0 && vacancies > 0) {
        gvg_grid_swap(grid, from, to);
    }
}

static bool build_level(draft *work, const gvg_tile *tiles, gvg_random *random)
{
    gvg_layout layout;
    if (!gvg_layout_init(&layout, (gvg_xy){work->grid->width, work->grid->height})) {
        return false;
    }
    draw_walls(work, tiles, &layout);
    bool furnished = gvg_furnish(work->palette, &work->furnishing, &layout, work->grid);
    gvg_layout_free(&layout);
    for (int tile = 0; furnished && tile < gvg_sketch_area(&work->plan.sketch); tile++) {
        if (tiles[tile] & GVG_TILE_SETS & ~GVG_SET_AVATAR) {
            fetch_sprite(work, tiles, tile, random);
        }
    }
    return furnished;
}

static bool evolve_and_build(draft *work, int generations, gvg_random *random)
{
    gvg_fi2pop_options options = gvg_sketch_options(&work->plan);
    options.population = POPULATION;
    options.seed = gvg_random_next(random);
    gvg_fi2pop *run = gvg_sketch_evolution(&work->plan, options);
    bool ok = run != NULL;
    for (int generation = 0; ok && generation <= generations; generation++) {
        ok = gvg_fi2pop_step(run);
    }
    ok = ok && build_level(work, gvg_fi2pop_genome(run, 0), random);
    gvg_fi2pop_free(run);
    return ok;
}

static gvg_sketch shape_for(const gvg_grid *grid, int scale)
{
    return (gvg_sketch){GVG_SKETCH_SQUARE, (grid->width - 3) / scale + 1,
                        (grid->height - 3) / scale + 1, 1};
}

bool draft_level(const gvg_palette *palette, draft_options options, gvg_grid *grid,
                 gvg_random *random)
{
    gvg_tile tiles[MOST_TILES] = {0};
    bool locked[MOST_TILES] = {0};
    draft work = {palette, .grid = grid, .scale = options.scale - 1};
    do {
        work.plan.sketch = shape_for(grid, ++work.scale);
    } while (gvg_sketch_area(&work.plan.sketch) > MOST_TILES);
    work.plan.sketch.tiles = tiles;
    work.plan.locked = locked;
    work.plan.objective = gvg_level_objective();
    work.plan.operators = GVG_OPERATORS_MUTATION;

    int open_cells = (grid->width - 2) * (grid->height - 2) * 3 / 4;
    gvg_furnishing_init(&work.furnishing, palette, open_cells, options.danger, random);
    work.plan.fixed_walls = work.furnishing.inner == GVG_NO_PIECE;
    tiles[start_tile(&work)] = GVG_SET_AVATAR;
    locked[start_tile(&work)] = true;
    set_quotas(&work);
    return evolve_and_build(&work, options.generations, random);
}
