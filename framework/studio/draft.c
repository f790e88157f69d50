#include "framework/studio/internal.h"

#include <stdlib.h>
#include <string.h>

typedef struct fields {
    int width, height, floors, hex;
    const char *stairs;
    json_t *cells, *links;
} fields;

static const char *cell_text(const fields *draft, int index)
{
    const char *text = json_string_value(json_array_get(draft->cells, (size_t)index));
    return text ? text : "?";
}

static bool read_stack(vgdl_map *map, int index, const char *names, vgdl_error *err)
{
    int types[VGDL_MAX_STACK], count = 0;
    while (*(names += strspn(names, " "))) {
        char name[256];
        int length = (int)strcspn(names, " ");
        snprintf(name, sizeof name, "%.*s", length, names);
        names += length;
        if (count == VGDL_MAX_STACK) {
            return vgdl_fail(err, "A cell holds at most %d sprites.", VGDL_MAX_STACK);
        }
        types[count] = vgdl_type_find(vgdl_map_game(map), name);
        if (types[count++] == VGDL_NO_TYPE) {
            return vgdl_fail(err, "The game has no sprite '%s'.", name);
        }
    }
    int width = vgdl_map_width(map);
    return vgdl_map_set_cell(map, index % width, index / width, (vgdl_types){types, count}, err);
}

static vgdl_map *read_map(const vgdl_game *game, const fields *draft, vgdl_error *err)
{
    vgdl_map *map = vgdl_map_new(game, draft->width, draft->height, err);
    for (int i = 0; map && i < draft->width * draft->height; i++) {
        if (!read_stack(map, i, cell_text(draft, i), err)) {
            vgdl_map_free(map);
            return NULL;
        }
    }
    return map;
}

static bool read_tile(char character, gvg_tile *tile, vgdl_error *err)
{
    static const gvg_tile plain[] = {0, GVG_TILE_WALL, GVG_TILE_AIR, GVG_TILE_VOID};
    if (character >= 'A' && character <= 'Z') {
        *tile = GVG_TILE(character);
        return true;
    }
    for (size_t i = 0; i < VGDL_COUNT(plain); i++) {
        if (gvg_tile_character(plain[i]) == character) {
            *tile = plain[i];
            return true;
        }
    }
    return vgdl_fail(err, "A tile is '.', '#', '~', '-' or a capital letter.");
}

static bool fill_sketch(gvg_sketch *sketch, const fields *draft, vgdl_error *err)
{
    int area = gvg_sketch_area(sketch);
    for (int i = 0; i < area; i++) {
        if (!read_tile(cell_text(draft, i)[0], &sketch->tiles[i], err)) {
            return false;
        }
    }
    for (const char *letter = draft->stairs; *letter; letter++) {
        sketch->stairs |= *letter >= 'A' && *letter <= 'Z' ? GVG_TILE(*letter) : 0;
    }
    for (int i = 0; i < sketch->link_count; i++) {
        gvg_sketch_link *link = &sketch->links[i];
        if (json_unpack(json_array_get(draft->links, (size_t)i), "[ii]", &link->from, &link->to) ||
            link->from < 0 || link->from >= area || link->to < 0 || link->to >= area) {
            return vgdl_fail(err, "A link must join two tiles of the sketch.");
        }
    }
    return true;
}

static gvg_sketch *read_sketch(const fields *draft, vgdl_error *err)
{
    gvg_sketch borrowed = {
        draft->hex ? GVG_SKETCH_HEX : GVG_SKETCH_SQUARE,
        draft->width,
        draft->height,
        draft->floors,
        .tiles = calloc(json_array_size(draft->cells), sizeof(gvg_tile)),
        .links = calloc(json_array_size(draft->links) + 1, sizeof(gvg_sketch_link)),
        .link_count = (int)json_array_size(draft->links),
    };
    gvg_sketch *sketch = NULL;
    if (!borrowed.tiles || !borrowed.links) {
        vgdl_fail_memory(err);
    } else if (fill_sketch(&borrowed, draft, err)) {
        sketch = gvg_sketch_clone(&borrowed, err);
    }
    free(borrowed.tiles);
    free(borrowed.links);
    return sketch;
}

static bool within(int value, int most)
{
    return value >= 1 && value <= most;
}

bool gvg_draft_from_json(gvg_draft *draft, const vgdl_game *game, json_t *value, vgdl_error *err)
{
    *draft = (gvg_draft){0};
    fields given = {.floors = 1, .stairs = ""};
    if (json_unpack(value, "{si si so s?i s?b s?s s?o}", "width", &given.width, "height",
                    &given.height, "cells", &given.cells, "floors", &given.floors, "hex",
                    &given.hex, "stairs", &given.stairs, "links", &given.links) != 0) {
        return vgdl_fail(err, "A map needs a width, a height and cells.");
    }
    if (!within(given.width, GVG_STUDIO_MAX_SIDE) || !within(given.height, GVG_STUDIO_MAX_SIDE) ||
        !within(given.floors, game ? 1 : GVG_SKETCH_MAX_FLOORS)) {
        return vgdl_fail(err, "A map has 1 to %d cells a side, and a sketch up to %d floors.",
                         GVG_STUDIO_MAX_SIDE, GVG_SKETCH_MAX_FLOORS);
    }
    if (json_array_size(given.cells) != (size_t)given.width * given.height * given.floors) {
        return vgdl_fail(err, "The number of cells does not fit the map's size.");
    }
    draft->map = game ? read_map(game, &given, err) : NULL;
    draft->sketch = game ? NULL : read_sketch(&given, err);
    return draft->map || draft->sketch;
}

bool gvg_draft_of_request(gvg_draft *draft, const gvg_studio *studio, gvg_http_request *request,
                          json_t *value)
{
    vgdl_error err;
    return gvg_draft_from_json(draft, studio->game, value, &err) ||
           gvg_http_refuse(request, 400, "%s", err.message);
}

json_t *gvg_stack_json(const vgdl_game *game, vgdl_types stack)
{
    vgdl_buffer names = {0};
    for (int i = 0; i < stack.count; i++) {
        vgdl_buffer_puts(&names, i ? " " : "");
        vgdl_buffer_puts(&names, vgdl_type_name(game, stack.items[i]));
    }
    json_t *text = names.failed ? NULL : json_string(names.data ? names.data : "");
    vgdl_buffer_free(&names);
    return text;
}

void gvg_studio_append(json_t **array, json_t *item)
{
    if (json_array_append_new(*array, item) != 0) {
        json_decref(*array);
        *array = NULL;
    }
}

static json_t *map_json(const vgdl_map *map)
{
    int width = vgdl_map_width(map), height = vgdl_map_height(map);
    json_t *cells = json_array();
    for (int i = 0; i < width * height; i++) {
        gvg_studio_append(
            &cells, gvg_stack_json(vgdl_map_game(map), vgdl_map_cell(map, i % width, i / width)));
    }
    return json_pack("{si si si sb ss s[] so}", "width", width, "height", height, "floors", 1,
                     "hex", false, "stairs", "", "links", "cells", cells);
}

static json_t *sketch_json(const gvg_sketch *sketch)
{
    json_t *cells = json_array(), *links = json_array();
    for (int i = 0; i < gvg_sketch_area(sketch); i++) {
        char character = gvg_tile_character(sketch->tiles[i]);
        gvg_studio_append(&cells, json_stringn(&character, 1));
    }
    for (int i = 0; i < sketch->link_count; i++) {
        gvg_studio_append(&links, json_pack("[ii]", sketch->links[i].from, sketch->links[i].to));
    }
    char stairs['Z' - 'A' + 2] = "";
    for (int letter = 'A', count = 0; letter <= 'Z'; letter++) {
        if (sketch->stairs & GVG_TILE(letter)) {
            stairs[count++] = (char)letter;
        }
    }
    return json_pack("{si si si sb ss so so}", "width", sketch->width, "height", sketch->height,
                     "floors", sketch->floors, "hex", sketch->grid == GVG_SKETCH_HEX, "stairs",
                     stairs, "links", links, "cells", cells);
}

json_t *gvg_draft_json(gvg_draft draft)
{
    return draft.map ? map_json(draft.map) : sketch_json(draft.sketch);
}

bool gvg_draft_fits(gvg_draft draft, const char *name, vgdl_error *err)
{
    int width = draft.map ? vgdl_map_width(draft.map) : draft.sketch->width;
    int height = draft.map ? vgdl_map_height(draft.map) : draft.sketch->height;
    return (width <= GVG_STUDIO_MAX_SIDE && height <= GVG_STUDIO_MAX_SIDE) ||
           vgdl_fail(err, "%s is %d x %d, and the studio edits up to %d cells a side", name, width,
                     height, GVG_STUDIO_MAX_SIDE);
}

void gvg_draft_free(gvg_draft draft)
{
    vgdl_map_free(draft.map);
    gvg_sketch_free(draft.sketch);
}
