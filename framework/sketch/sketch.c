/* Owning sketches, and scoring them. */
#include "framework/sketch/sketch.h"

#include "generators/sdk/kit/sketch_level.h"

#include <stdlib.h>
#include <string.h>

gvg_sketch *gvg_sketch_like(gvg_sketch shape, vgdl_error *err)
{
    if (shape.width < 1 || shape.height < 1 || shape.floors < 1 ||
        shape.width > GVG_SKETCH_MAX_SIDE || shape.height > GVG_SKETCH_MAX_SIDE ||
        shape.floors > GVG_SKETCH_MAX_FLOORS || gvg_sketch_area(&shape) > GVG_SKETCH_MAX_AREA) {
        vgdl_fail(err,
                  "a sketch cannot be %dx%d on %d floor%s: it has 1 to %d tiles a side, at most %d "
                  "floors and %d tiles in all",
                  shape.width, shape.height, shape.floors, shape.floors == 1 ? "" : "s",
                  GVG_SKETCH_MAX_SIDE, GVG_SKETCH_MAX_FLOORS, GVG_SKETCH_MAX_AREA);
        return NULL;
    }
    gvg_sketch *sketch = gvg_sketch_allocate(shape);
    if (!sketch) {
        vgdl_fail_memory(err);
    } else if (shape.link_count > 0) {
        memcpy(sketch->links, shape.links, (size_t)shape.link_count * sizeof *shape.links);
    }
    return sketch;
}

gvg_sketch *gvg_sketch_new(gvg_sketch_grid grid, int width, int height, int floors, vgdl_error *err)
{
    return gvg_sketch_like((gvg_sketch){grid, width, height, floors}, err);
}

gvg_sketch *gvg_sketch_clone(const gvg_sketch *sketch, vgdl_error *err)
{
    gvg_sketch *copy = gvg_sketch_like(*sketch, err);
    if (copy) {
        memcpy(copy->tiles, sketch->tiles, (size_t)gvg_sketch_area(sketch) * sizeof(gvg_tile));
    }
    return copy;
}

void gvg_sketch_free(gvg_sketch *sketch)
{
    free(sketch);
}

char gvg_tile_character(gvg_tile tile)
{
    if (tile & GVG_TILE_IMPASSABLE) {
        return tile & GVG_TILE_WALL ? '#' : tile & GVG_TILE_AIR ? '~' : '-';
    }
    return tile & GVG_TILE_SETS ? (char)('A' + __builtin_ctz(tile)) : '.';
}

uint32_t gvg_tile_colour(gvg_tile tile)
{
    static const uint32_t letters[26] = {
        0x3D7DD8, 0x3D7DD8, 0xE8B320, 0x8C6D46, 0xD1495B, 0x5B8E7D, 0x3FA34D, 0xE0609B, 0x7A7FD6,
        0xB5892E, 0xC97B2A, 0x6AA84F, 0xA8431F, 0x4A8FA8, 0x8A8F98, 0x8E5BD0, 0xB04A8F, 0x1FA6A0,
        0x4C9A2A, 0xD9A404, 0x5577AA, 0xA05FB4, 0xEE7B22, 0x56617A, 0xA9A21C, 0x9A5A5A};
    char character = gvg_tile_character(tile);
    switch (character) {
    case '.':
        return 0xEAE4D3;
    case '#':
        return 0x2E3440;
    case '~':
        return 0x7DB9E8;
    case '-':
        return 0xFFFFFF;
    default:
        return letters[character - 'A'];
    }
}

bool gvg_term_has_targets(const gvg_term *term)
{
    return term->formula == GVG_F_S || term->formula == GVG_B_S;
}

bool gvg_sketch_evaluate(const gvg_sketch *sketch, const gvg_objective *objective,
                         gvg_sketch_score *score, vgdl_error *err)
{
    gvg_paths *paths = gvg_paths_new(sketch);
    if (!paths) {
        return vgdl_fail_memory(err);
    }
    *score = (gvg_sketch_score){0};
    score->distance = gvg_paths_disconnection(paths, GVG_TILE_SETS, GVG_TILE_SETS);
    score->feasible = score->distance == 0;
    score->value = gvg_paths_score(paths, objective, score->terms);
    for (int i = 0; i < objective->count; i++) {
        const gvg_term *term = &objective->terms[i];
        score->too_few[i] =
            gvg_sketch_count(sketch, term->references) < 2 ||
            (gvg_term_has_targets(term) && gvg_sketch_count(sketch, term->targets) == 0);
    }
    gvg_paths_free(paths);
    return true;
}

json_t *gvg_sketch_score_json(const gvg_sketch_score *score, const gvg_objective *objective)
{
    json_t *terms = json_array();
    for (int i = 0; i < objective->count; i++) {
        const gvg_term *term = &objective->terms[i];
        json_t *item =
            json_pack("{ss sf sf sb}", "term", gvg_name_term(term).text, "weight", term->weight,
                      "value", score->terms[i], "defined", !score->too_few[i]);
        if (json_array_append_new(terms, item) != 0) {
            json_decref(terms);
            return NULL;
        }
    }
    return json_pack("{sb sf sf so}", "feasible", score->feasible, "value", score->value,
                     "distance", score->distance, "terms", terms);
}

/* ---- Overlays ---- */

static int first_of(const gvg_sketch *sketch, gvg_tile sets)
{
    for (int tile = 0; tile < gvg_sketch_area(sketch); tile++) {
        if ((sketch->tiles[tile] & sets) && !(sketch->tiles[tile] & GVG_TILE_IMPASSABLE)) {
            return tile;
        }
    }
    return -1;
}

static json_t *list_overlays(const gvg_sketch *sketch, gvg_paths *paths, gvg_tile references,
                             double threshold, int *numbers, double *shares)
{
    int area = gvg_sketch_area(sketch);
    json_t *owner = json_array();
    json_t *explored = json_array();
    json_t *unreachable = json_array();
    bool failed = false;

    gvg_paths_owners(paths, references, numbers, shares);
    for (int tile = 0; tile < area; tile++) {
        int safe_for = shares[tile] > threshold ? numbers[tile] : -1;
        failed |= json_array_append_new(owner, json_integer(safe_for)) != 0;
    }
    gvg_paths_explored(paths, references, shares);
    int origin = first_of(sketch, references);
    origin = origin >= 0 ? origin : first_of(sketch, GVG_TILE_SETS);
    if (origin >= 0) {
        gvg_paths_distances(paths, origin, numbers);
    }
    for (int tile = 0; tile < area; tile++) {
        bool cut_off =
            origin >= 0 && numbers[tile] < 0 && !(sketch->tiles[tile] & GVG_TILE_IMPASSABLE);
        failed |= json_array_append_new(explored, json_real(shares[tile])) != 0;
        failed |= json_array_append_new(unreachable, json_boolean(cut_off)) != 0;
    }
    json_t *overlays =
        json_pack("{so so so}", "owner", owner, "explored", explored, "unreachable", unreachable);
    if (failed) {
        json_decref(overlays);
        return NULL;
    }
    return overlays;
}

json_t *gvg_sketch_overlays(const gvg_sketch *sketch, gvg_tile references, double threshold)
{
    size_t area = (size_t)gvg_sketch_area(sketch);
    gvg_paths *paths = gvg_paths_new(sketch);
    int *numbers = malloc(area * sizeof *numbers);
    double *shares = malloc(area * sizeof *shares);
    json_t *overlays = paths && numbers && shares
                           ? list_overlays(sketch, paths, references, threshold, numbers, shares)
                           : NULL;
    gvg_paths_free(paths);
    free(numbers);
    free(shares);
    return overlays;
}
