#include "framework/sketch/level.h"

#include "generators/sdk/kit/sketch_level.h"

#include <stdlib.h>
#include <string.h>

typedef struct source {
    const vgdl_analysis *analysis;
    const vgdl_map *map;
} source;

static gvg_types view_cell(const void *context, int x, int y)
{
    vgdl_types cell = vgdl_map_cell(((const source *)context)->map, x, y);
    return (gvg_types){cell.items, cell.count};
}

/* The analyser's numbers are the same on both sides of the generator ABI. */
static gvg_profile_info view_profile(const void *context, int type)
{
    const vgdl_profile *profile = vgdl_profile_of(((const source *)context)->analysis, type);
    return (gvg_profile_info){
        .category = profile->category, .labels = profile->labels, .roles = profile->roles};
}

static gvg_link_info view_link(const void *context, int index)
{
    const vgdl_link *link = vgdl_link_at(((const source *)context)->analysis, index);
    return (gvg_link_info){link->verb, link->subject, link->object};
}

gvg_sketch *gvg_level_sketch(const vgdl_analysis *analysis, const vgdl_map *map, vgdl_error *err)
{
    gvg_sketch *sketch = gvg_sketch_of_view(
        &(gvg_level_view){vgdl_map_width(map), vgdl_map_height(map), &(source){analysis, map},
                          view_cell, view_profile, vgdl_link_count(analysis), view_link});
    if (!sketch) {
        vgdl_fail_memory(err);
    }
    return sketch;
}

bool gvg_level_measure(const vgdl_analysis *analysis, const vgdl_map *map,
                       gvg_level_metrics *metrics, vgdl_error *err)
{
    gvg_sketch *sketch = gvg_level_sketch(analysis, map, err);
    gvg_objective objective = gvg_level_objective();
    gvg_sketch_score score;
    bool measured = sketch && gvg_sketch_evaluate(sketch, &objective, &score, err);
    gvg_sketch_free(sketch);
    if (!measured) {
        return false;
    }
    metrics->distance = score.distance;
    for (int i = 0; i < GVG_FORMULA_COUNT; i++) {
        metrics->values[i] = score.terms[i];
        metrics->defined[i] = !score.too_few[i];
    }
    return true;
}

/* ---- Suggestions ----
 *
 * Evolution moves tiles whole. So each special tile carries the number of its stack of sprites, in
 * the bits of the letters from P on, which levels do not use. */

enum { STACK_SHIFT = 'P' - 'A', MOST_STACKS = 1 << ('Z' - 'P' + 1) };

typedef struct palette {
    int count;
    vgdl_types stacks[MOST_STACKS];
} palette;

/* -1 if there are too many. */
static int number_stack(palette *known, vgdl_types stack)
{
    for (int i = 0; i < known->count; i++) {
        if (known->stacks[i].count == stack.count &&
            memcmp(known->stacks[i].items, stack.items, (size_t)stack.count * sizeof(int)) == 0) {
            return i;
        }
    }
    if (known->count == MOST_STACKS) {
        return -1;
    }
    known->stacks[known->count] = stack;
    return known->count++;
}

static bool holds(vgdl_types stack, int type)
{
    for (int i = 0; i < stack.count; i++) {
        if (stack.items[i] == type) {
            return true;
        }
    }
    return false;
}

static void label_tiles(const source *level, gvg_sketch *sketch, palette *known, bool *locked)
{
    for (int tile = 0; tile < gvg_sketch_area(sketch); tile++) {
        int x = tile % sketch->width;
        int y = tile / sketch->width;
        vgdl_types stack = vgdl_map_cell(level->map, x, y);
        if (sketch->tiles[tile] & GVG_TILE_WALL) {
            bool on_border = x == 0 || y == 0 || x == sketch->width - 1 || y == sketch->height - 1;
            locked[tile] |= on_border || !holds(stack, vgdl_analysis_wall(level->analysis));
        } else if (sketch->tiles[tile]) {
            int number = number_stack(known, stack);
            locked[tile] |= number < 0;
            sketch->tiles[tile] |= number < 0 ? 0 : (gvg_tile)number << STACK_SHIFT;
        }
    }
}

/* A stack like that of the level's first plain wall or empty cell; or else the lone type. */
static vgdl_types plain_stack(const source *level, const gvg_sketch *sketch, gvg_tile kind,
                              const int *type)
{
    for (int tile = 0; tile < gvg_sketch_area(sketch); tile++) {
        vgdl_types stack = vgdl_map_cell(level->map, tile % sketch->width, tile / sketch->width);
        if (sketch->tiles[tile] == kind && (*type == VGDL_NO_TYPE || holds(stack, *type))) {
            return stack;
        }
    }
    return (vgdl_types){type, *type != VGDL_NO_TYPE};
}

static vgdl_map *apply(const source *level, const gvg_sketch *before, const gvg_sketch *after,
                       const palette *known, vgdl_error *err)
{
    int wall_type = vgdl_analysis_wall(level->analysis);
    int ground_type = vgdl_analysis_ground(level->analysis);
    vgdl_types wall = plain_stack(level, before, GVG_TILE_WALL, &wall_type);
    vgdl_types ground = plain_stack(level, before, 0, &ground_type);
    vgdl_map *map = vgdl_map_clone(level->map);
    bool ok = map || vgdl_fail_memory(err);
    for (int i = 0; ok && i < gvg_sketch_area(after); i++) {
        gvg_tile tile = after->tiles[i];
        if (tile != before->tiles[i]) {
            vgdl_types stack = tile == 0              ? ground
                               : tile & GVG_TILE_WALL ? wall
                                                      : known->stacks[tile >> STACK_SHIFT];
            ok = vgdl_map_set_cell(map, i % after->width, i / after->width, stack, err);
        }
    }
    if (!ok) {
        vgdl_map_free(map);
        return NULL;
    }
    return map;
}

static int suggest_maps(const source *level, const gvg_suggestion_request *request,
                        const palette *known, vgdl_map **maps, vgdl_error *err)
{
    gvg_sketch *sketches[GVG_MAX_SUGGESTIONS];
    int count = gvg_sketch_suggest(request, sketches, err);
    bool failed = false;
    for (int i = 0; i < count; i++) {
        maps[i] = apply(level, request->sketch, sketches[i], known, err);
        failed |= !maps[i];
        gvg_sketch_free(sketches[i]);
    }
    for (int i = 0; failed && i < count; i++) {
        vgdl_map_free(maps[i]);
    }
    return failed ? -1 : count;
}

/* Leaves out the letters that stand for stacks. */
static gvg_objective without_labels(gvg_objective objective)
{
    for (int i = 0; i < objective.count; i++) {
        objective.terms[i].references &= GVG_TILE('P') - 1;
        objective.terms[i].targets &= GVG_TILE('P') - 1;
    }
    return objective;
}

int gvg_level_suggest(const vgdl_analysis *analysis, const vgdl_map *map,
                      const gvg_suggestion_request *request,
                      vgdl_map *suggestions[GVG_MAX_SUGGESTIONS], vgdl_error *err)
{
    source level = {analysis, map};
    size_t area = (size_t)vgdl_map_width(map) * (size_t)vgdl_map_height(map);
    gvg_sketch *sketch = gvg_level_sketch(analysis, map, err);
    palette *known = calloc(1, sizeof *known);
    bool *locked = calloc(area, sizeof *locked);
    int count = -1;
    if (sketch && known && locked) {
        if (request->locked) {
            memcpy(locked, request->locked, area * sizeof *locked);
        }
        label_tiles(&level, sketch, known, locked);
        gvg_objective objective = without_labels(*request->objective);
        gvg_suggestion_request labelled = *request;
        labelled.sketch = sketch;
        labelled.locked = locked;
        labelled.objective = &objective;
        labelled.fixed_walls |= vgdl_analysis_wall(analysis) == VGDL_NO_TYPE;
        count = suggest_maps(&level, &labelled, known, suggestions, err);
    } else {
        vgdl_fail_memory(err);
    }
    gvg_sketch_free(sketch);
    free(known);
    free(locked);
    return count;
}
