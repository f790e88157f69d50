/* The full-size map. Each tile becomes a block of cells; walls are then roughened at random and
 * smoothed by majority. A cell changes only if that joins and parts nothing around it, so the
 * sketch's connections survive any number of changes. */
#include "framework/sketch/hex.h"
#include "framework/sketch/sketch.h"
#include "vgdl/util/random.h"

#include <stdlib.h>

enum { SMOOTHING_PASSES = 3 };

typedef struct spot {
    int column, row, floor;
} spot;

typedef struct quarry {
    const gvg_sketch *sketch;
    gvg_sketch *map;
    int scale;
    bool *pinned;
    vgdl_random random;
} quarry;

static spot spot_of(const gvg_sketch *sketch, int tile)
{
    int row = tile / sketch->width;
    return (spot){tile % sketch->width, row % sketch->height, row / sketch->height};
}

/* Its tile number, or -1 outside. */
static int tile_at(const gvg_sketch *sketch, spot at)
{
    if (at.column < 0 || at.column >= sketch->width || at.row < 0 || at.row >= sketch->height) {
        return -1;
    }
    return (at.floor * sketch->height + at.row) * sketch->width + at.column;
}

/* The cell at the middle of a tile. */
static int centre_of(const quarry *work, int tile)
{
    int scale = work->scale;
    spot at = spot_of(work->sketch, tile);
    if (work->sketch->grid == GVG_SKETCH_SQUARE) {
        return tile_at(work->map,
                       (spot){at.column * scale + scale / 2, at.row * scale + scale / 2, at.floor});
    }
    gvg_hex hex = gvg_hex_at(at.column, at.row);
    gvg_hex cell = {hex.q * scale + scale / 4, hex.row * scale + scale / 2};
    return tile_at(work->map, (spot){gvg_hex_column(cell), cell.row, at.floor});
}

/* The tile that a cell lies in, or -1. */
static int parent_of(const quarry *work, int cell)
{
    int scale = work->scale;
    spot at = spot_of(work->map, cell);
    if (work->sketch->grid == GVG_SKETCH_SQUARE) {
        return tile_at(work->sketch, (spot){at.column / scale, at.row / scale, at.floor});
    }
    /* The nudges settle every tie between two tiles the same way. */
    gvg_hex hex = gvg_hex_at(at.column, at.row);
    hex.q -= scale / 4;
    hex.row -= scale / 2;
    hex = gvg_hex_nearest((hex.q + 0.01) / scale, (hex.row + 0.02) / scale);
    return tile_at(work->sketch, (spot){gvg_hex_column(hex), hex.row, at.floor});
}

/* The cells round this one, in order, with -1 outside the map. Returns 8, or 6 for hexagons. */
static int ring_of(const gvg_sketch *map, int cell, int ring[8])
{
    static const int steps[8][2] = {{1, 0},  {1, 1},   {0, 1},  {-1, 1},
                                    {-1, 0}, {-1, -1}, {0, -1}, {1, -1}};
    spot at = spot_of(map, cell);
    if (map->grid == GVG_SKETCH_SQUARE) {
        for (int i = 0; i < 8; i++) {
            ring[i] = tile_at(map, (spot){at.column + steps[i][0], at.row + steps[i][1], at.floor});
        }
        return 8;
    }
    gvg_hex hex = gvg_hex_at(at.column, at.row);
    for (int i = 0; i < 6; i++) {
        gvg_hex next = {hex.q + GVG_HEX_STEPS[i].q, hex.row + GVG_HEX_STEPS[i].row};
        ring[i] = tile_at(map, (spot){gvg_hex_column(next), next.row, at.floor});
    }
    return 6;
}

static void pin_with_ring(quarry *work, int cell)
{
    int ring[8];
    work->pinned[cell] = true;
    for (int i = ring_of(work->map, cell, ring) - 1; i >= 0; i--) {
        if (ring[i] >= 0) {
            work->pinned[ring[i]] = true;
        }
    }
}

static void copy_blocks(quarry *work)
{
    gvg_sketch *map = work->map;
    for (int cell = 0; cell < gvg_sketch_area(map); cell++) {
        int tile = parent_of(work, cell);
        map->tiles[cell] =
            tile < 0 ? GVG_TILE_VOID : work->sketch->tiles[tile] & GVG_TILE_IMPASSABLE;
        work->pinned[cell] |= map->tiles[cell] == GVG_TILE_VOID;
        if (map->tiles[cell] == GVG_TILE_AIR) { /* Keep where drops start and end. */
            pin_with_ring(work, cell);
            int below = cell - map->width * map->height;
            work->pinned[below < 0 ? cell : below] = true;
        }
    }
    for (int tile = 0; tile < gvg_sketch_area(work->sketch); tile++) {
        int centre = centre_of(work, tile);
        map->tiles[centre] = work->sketch->tiles[tile];
        work->pinned[centre] = true;
        if (work->scale >= 6) {
            pin_with_ring(work, centre);
        }
    }
    for (int i = 0; i < map->link_count; i++) {
        map->links[i] = (gvg_sketch_link){centre_of(work, map->links[i].from),
                                          centre_of(work, map->links[i].to)};
    }
}

/* Whether the open cells round one form a single run, so that it may open or close freely. On a
 * square grid a corner counts only between two open sides, since paths do not run diagonally. */
static bool is_simple(const bool *open, int count)
{
    int runs = 0;
    for (int i = 0; i < count; i += count == 8 ? 2 : 1) {
        bool goes_on = open[(i + 1) % count] && (count == 6 || open[(i + 2) % count]);
        runs += open[i] && !goes_on;
    }
    return runs == 1;
}

/* A cell follows a random neighbour when roughening, and the majority when smoothing. */
static void weather(quarry *work, int cell, bool smoothing)
{
    gvg_tile *tiles = work->map->tiles;
    int ring[8];
    bool open[8];
    int count = ring_of(work->map, cell, ring);
    int votes = 0;
    for (int i = 0; i < count; i++) {
        bool outside = ring[i] < 0 || tiles[ring[i]] == GVG_TILE_VOID;
        open[i] = !outside && !(tiles[ring[i]] & GVG_TILE_IMPASSABLE);
        votes += outside ? 0 : open[i] ? 1 : -1;
    }
    if (!smoothing) {
        int i = (int)vgdl_random_below(&work->random, (uint32_t)count);
        votes = open[i] ? 1 : ring[i] >= 0 && tiles[ring[i]] == GVG_TILE_WALL ? -1 : 0;
    }
    if (votes != 0 && is_simple(open, count)) {
        tiles[cell] = votes > 0 ? 0 : GVG_TILE_WALL;
    }
}

static void wear_walls(quarry *work)
{
    int area = gvg_sketch_area(work->map);
    for (int64_t visits = (int64_t)area * work->scale * 2; visits > 0; visits--) {
        int cell = (int)vgdl_random_below(&work->random, (uint32_t)area);
        if (!work->pinned[cell]) {
            weather(work, cell, false);
        }
    }
    for (int visit = 0; visit < area * SMOOTHING_PASSES; visit++) {
        if (!work->pinned[visit % area]) {
            weather(work, visit % area, true);
        }
    }
}

gvg_sketch *gvg_sketch_enlarge(const gvg_sketch *sketch, int scale, uint64_t seed, vgdl_error *err)
{
    if (scale < 3 || scale > GVG_SKETCH_MAX_SCALE) {
        vgdl_fail(err, "the scale must be from 3 to %d, not %d", GVG_SKETCH_MAX_SCALE, scale);
        return NULL;
    }
    gvg_sketch shape = *sketch;
    shape.width = sketch->width * scale + (sketch->grid == GVG_SKETCH_HEX ? (scale + 1) / 2 : 0);
    shape.height = sketch->height * scale;
    vgdl_error why;
    quarry work = {sketch, gvg_sketch_like(shape, &why), scale, .random = {seed}};
    if (!work.map) {
        vgdl_fail(err, "no full-size map at scale %d: %s", scale, why.message);
        return NULL;
    }
    work.pinned = calloc((size_t)gvg_sketch_area(work.map), sizeof *work.pinned);
    if (!work.pinned) {
        gvg_sketch_free(work.map);
        vgdl_fail_memory(err);
        return NULL;
    }
    copy_blocks(&work);
    wear_walls(&work);
    free(work.pinned);
    return work.map;
}
