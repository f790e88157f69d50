/* Refining the resolution: a strategy map of land, water (#) and players (P) is subdivided, then
 * gains expansions (E), glassteel (G) and titanium (M) on terrain that no longer changes. */
#include "framework/sketch/hex.h"
#include "framework/sketch/refine/study.h"

#include <limits.h>
#include <stdlib.h>

enum { CHILDREN = 7 };

/* Child 6 is the middle one. Flowers of seven tile the plane along (2, 1) and (-1, 3), and two of
 * them touch exactly when their parents do. */
static gvg_hex child_of(const gvg_sketch *sketch, int tile, int child)
{
    gvg_hex parent = gvg_hex_at(tile % sketch->width, tile / sketch->width);
    gvg_hex step = child < 6 ? GVG_HEX_STEPS[child] : (gvg_hex){0, 0};
    return (gvg_hex){2 * parent.q - parent.row + step.q, parent.q + 3 * parent.row + step.row};
}

gvg_sketch *gvg_subdivide_hexagons(const gvg_sketch *sketch, vgdl_error *err)
{
    enum { TOP = -2 }; /* Above every child, and even, so that rows keep their lean. */
    int count = gvg_sketch_area(sketch) * CHILDREN;
    int left = INT_MAX, right = INT_MIN, bottom = TOP;
    for (int i = 0; i < count; i++) {
        gvg_hex hex = child_of(sketch, i / CHILDREN, i % CHILDREN);
        left = gvg_hex_column(hex) < left ? gvg_hex_column(hex) : left;
        right = gvg_hex_column(hex) > right ? gvg_hex_column(hex) : right;
        bottom = hex.row > bottom ? hex.row : bottom;
    }
    gvg_sketch *fine = gvg_sketch_new(GVG_SKETCH_HEX, right - left + 1, bottom - TOP + 1, 1, err);
    for (int tile = 0; fine && tile < gvg_sketch_area(fine); tile++) {
        fine->tiles[tile] = GVG_TILE_VOID;
    }
    for (int i = 0; fine && i < count; i++) {
        gvg_hex hex = child_of(sketch, i / CHILDREN, i % CHILDREN);
        gvg_tile parent = sketch->tiles[i / CHILDREN];
        fine->tiles[(hex.row - TOP) * fine->width + gvg_hex_column(hex) - left] =
            i % CHILDREN == 6 ? parent : parent & GVG_TILE_IMPASSABLE;
    }
    return fine;
}

static void note_terrain(const gvg_sketch *first, gvg_evolved *result)
{
    int land = 0;
    int branches = 0;
    for (int tile = 0; tile < gvg_sketch_area(first); tile++) {
        if (first->tiles[tile] & GVG_TILE_IMPASSABLE) {
            continue;
        }
        int neighbours[6];
        for (int i = gvg_sketch_neighbours(first, tile, neighbours) - 1; i >= 0; i--) {
            branches += !(first->tiles[neighbours[i]] & GVG_TILE_IMPASSABLE);
        }
        land++;
    }
    double water = gvg_sketch_count(first, GVG_TILE_WALL);
    gvg_evolved_note(result, "first_water", water / (water + land));
    gvg_evolved_note(result, "first_branching", (double)branches / land);
}

/* A region is the land that is nearer to its centre than to any other. */
static bool note_regions(gvg_evolved *result)
{
    const gvg_sketch *map = result->best;
    size_t area = (size_t)gvg_sketch_area(map);
    gvg_paths *paths = gvg_paths_new(map);
    int *owners = malloc(area * sizeof *owners);
    double *safety = malloc(area * sizeof *safety);
    bool ok = paths && owners && safety;
    if (ok) {
        double of_players = 0;
        double of_expansions = 0;
        gvg_paths_owners(paths, GVG_TILE('P') | GVG_TILE('E'), owners, safety);
        for (size_t tile = 0; tile < area; tile++) {
            of_players += owners[tile] >= 0 && map->tiles[owners[tile]] == GVG_TILE('P');
            of_expansions += owners[tile] >= 0 && map->tiles[owners[tile]] == GVG_TILE('E');
        }
        int players = gvg_sketch_count(map, GVG_TILE('P'));
        int expansions = gvg_sketch_count(map, GVG_TILE('E'));
        gvg_evolved_note(result, "region_tiles",
                         (of_players + of_expansions) / (players + expansions));
        gvg_evolved_note(result, "expansion_region_tiles", of_expansions / expansions);
        gvg_evolved_note(result, "player_region_tiles", of_players / players);
    }
    gvg_paths_free(paths);
    free(owners);
    free(safety);
    return ok;
}

static bool refine(gvg_second_stage *stage, gvg_evolved *result, vgdl_error *err)
{
    gvg_sketch *terrain = gvg_subdivide_hexagons(stage->first, err);
    stage->plan.fixed_walls = true;
    stage->plan.objective.threshold = 0;
    bool ok = terrain && gvg_evolve_on_frozen(stage, terrain, result, err);
    gvg_sketch_free(terrain);
    if (!ok) {
        return false;
    }
    note_terrain(stage->first, result);
    return note_regions(result) || vgdl_fail_memory(err);
}

const gvg_study_design gvg_resolution_study = {
    .name = "resolution",
    .grid = GVG_SKETCH_HEX,
    .side = 10,
    .first = {"P=2", "f_e(P) + b_e(P)"},
    .second = {"E=4,G=5,M=5", "f_s(P|E,G|M) + b_s(P|E,G|M) + f_a(P|E) + b_a(P|E)"},
    .needs = "P=1-100",
    .refine = refine,
};
