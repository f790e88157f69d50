#include "tests/support/sketches.h"

#include "tests/support/unit.h"
#include "vgdl/util/random.h"

gvg_sketch *sketch_from(const char *text)
{
    vgdl_error err;
    gvg_sketch *sketch = gvg_sketch_parse("test", text, strlen(text), &err);
    REQUIRE(sketch, "%s", err.message);
    return sketch;
}

gvg_objective objective_from(const char *text)
{
    vgdl_error err;
    gvg_objective objective;
    REQUIRE(gvg_objective_parse(text, &objective, &err), "%s", err.message);
    return objective;
}

gvg_sketch *random_sketch(uint64_t seed)
{
    vgdl_random random = {seed};
    bool linked = seed % 4 >= 2;
    gvg_sketch_link links[2];
    gvg_sketch shape = {seed % 2 ? GVG_SKETCH_HEX : GVG_SKETCH_SQUARE, .floors = linked ? 2 : 1,
                        .stairs = linked ? GVG_TILE('R') : 0, .links = links,
                        .link_count = linked ? 2 : 0};
    shape.width = 1 + (int)vgdl_random_below(&random, 7);
    shape.height = 1 + (int)vgdl_random_below(&random, 6);
    uint32_t area = (uint32_t)gvg_sketch_area(&shape);
    for (int i = 0; i < 2; i++) {
        links[i].from = (int)vgdl_random_below(&random, area);
        links[i].to = (int)vgdl_random_below(&random, area);
    }
    gvg_sketch *sketch = gvg_sketch_like(shape, NULL);
    REQUIRE(sketch, "out of memory");
    const gvg_tile kinds[] = {0,
                              0,
                              0,
                              GVG_TILE_WALL,
                              GVG_TILE_WALL,
                              GVG_TILE('B'),
                              GVG_TILE('R'),
                              linked ? GVG_TILE_AIR : 0};
    for (uint32_t tile = 0; tile < area; tile++) {
        sketch->tiles[tile] = kinds[vgdl_random_below(&random, VGDL_COUNT(kinds))];
    }
    return sketch;
}

int *distances_from(const gvg_sketch *sketch, int tile)
{
    gvg_paths *paths = gvg_paths_new(sketch);
    int *distances = malloc((size_t)gvg_sketch_area(sketch) * sizeof *distances);
    REQUIRE(paths && distances, "out of memory");
    gvg_paths_distances(paths, tile, distances);
    gvg_paths_free(paths);
    return distances;
}
