/* Refining with linked sketches: a shooter's walls and stairs (S) are frozen, a floor is put above
 * them, and both gain walls, spawn points (P), weapons (W) and health packs (H). */
#include "framework/sketch/refine/study.h"

#include <stdlib.h>

#define STAIRS GVG_TILE('S')

static bool is_open(const gvg_sketch *sketch, int floor, int x, int y)
{
    return x >= 0 && y >= 0 && x < sketch->width && y < sketch->height &&
           !(sketch->tiles[(floor * sketch->height + y) * sketch->width + x] & GVG_TILE_IMPASSABLE);
}

/* A room is made of open squares of two by two. Every other passable tile is a corridor. */
static bool is_room(const gvg_sketch *sketch, int floor, int tile)
{
    for (int corner = 0; corner < 4; corner++) {
        int x = tile % sketch->width - corner % 2;
        int y = tile / sketch->width - corner / 2;
        if (is_open(sketch, floor, x, y) && is_open(sketch, floor, x + 1, y) &&
            is_open(sketch, floor, x, y + 1) && is_open(sketch, floor, x + 1, y + 1)) {
            return true;
        }
    }
    return false;
}

/* With the corridors walled up, the rooms that no stairs reach are those without any. */
static bool open_the_roofs(const gvg_sketch *lower, gvg_tile *upper)
{
    int area = gvg_sketch_area(lower);
    gvg_sketch *rooms = gvg_sketch_clone(lower, NULL);
    for (int tile = 0; rooms && tile < area; tile++) {
        rooms->tiles[tile] = is_room(lower, 0, tile) ? lower->tiles[tile] : GVG_TILE_WALL;
        upper[tile] = rooms->tiles[tile] == GVG_TILE_WALL ? 0 : GVG_TILE_AIR;
    }
    gvg_paths *paths = rooms ? gvg_paths_new(rooms) : NULL;
    int *distances = malloc((size_t)area * sizeof *distances);
    bool ok = paths && distances;
    for (int stairs = 0; ok && stairs < area; stairs++) {
        if (rooms->tiles[stairs] == STAIRS) {
            gvg_paths_distances(paths, stairs, distances);
            for (int tile = 0; tile < area; tile++) {
                upper[tile] = distances[tile] >= 0 ? 0 : upper[tile];
            }
        }
    }
    free(distances);
    gvg_paths_free(paths);
    gvg_sketch_free(rooms);
    return ok;
}

gvg_sketch *gvg_add_upper_floor(const gvg_sketch *sketch, vgdl_error *err)
{
    int area = gvg_sketch_area(sketch);
    gvg_sketch *both = gvg_sketch_new(sketch->grid, sketch->width, sketch->height, 2, err);
    if (!both) {
        return NULL;
    }
    if (!open_the_roofs(sketch, both->tiles + area)) {
        gvg_sketch_free(both);
        vgdl_fail_memory(err);
        return NULL;
    }
    both->stairs = STAIRS;
    for (int tile = 0; tile < area; tile++) {
        both->tiles[tile] = sketch->tiles[tile];
        both->tiles[area + tile] |= sketch->tiles[tile] & (STAIRS | GVG_TILE_VOID);
    }
    return both;
}

static void note_floor(gvg_evolved *result, const gvg_sketch *sketch, int floor, const char *walls,
                       const char *corridors)
{
    int area = sketch->width * sketch->height;
    double wall_count = 0;
    double corridor_count = 0;
    for (int tile = 0; tile < area; tile++) {
        gvg_tile here = sketch->tiles[floor * area + tile];
        wall_count += here == GVG_TILE_WALL;
        corridor_count += !(here & GVG_TILE_IMPASSABLE) && !is_room(sketch, floor, tile);
    }
    gvg_evolved_note(result, walls, wall_count / area);
    gvg_evolved_note(result, corridors, corridor_count / area);
}

static bool refine(gvg_second_stage *stage, gvg_evolved *result, vgdl_error *err)
{
    const gvg_sketch *first = stage->first;
    gvg_sketch *both = gvg_add_upper_floor(first, err);
    bool ok = both && gvg_evolve_on_frozen(stage, both, result, err);
    if (ok) {
        double air = gvg_sketch_count(both, GVG_TILE_AIR);
        gvg_evolved_note(result, "first_stairs", gvg_sketch_count(first, STAIRS));
        note_floor(result, first, 0, "first_walls", "first_corridors");
        gvg_evolved_note(result, "open_air", air / gvg_sketch_area(first));
        gvg_evolved_note(result, "without_open_air", air == 0);
        note_floor(result, result->best, 0, "lower_walls", "lower_corridors");
        note_floor(result, result->best, 1, "upper_walls", "upper_corridors");
    }
    gvg_sketch_free(both);
    return ok;
}

const gvg_study_design gvg_linked_study = {
    .name = "linked",
    .grid = GVG_SKETCH_SQUARE,
    .side = 12,
    .first = {"S=2-4", "f_e(S) + b_e(S)"},
    .second = {"P=2,W=4,H=4", "f_a(H|P) + b_a(H|P) + f_e(P) + b_e(P) + f_e(W|P) + b_e(W|P)"},
    .needs = "S=1-100",
    .refine = refine,
};
