#include "vgdl/engine/map.h"

#include "vgdl/util/text.h"

#include <stdio.h>
#include <stdlib.h>

static size_t map_bytes(int width, int height)
{
    return sizeof(vgdl_map) + (size_t)width * (size_t)height * sizeof(map_cell);
}

vgdl_map *vgdl_map_new(const vgdl_game *game, int width, int height, vgdl_error *err)
{
    if (width < 1 || height < 1 || width > VGDL_MAX_SIDE || height > VGDL_MAX_SIDE ||
        width * height > VGDL_MAX_CELLS) {
        vgdl_fail(err,
                  "a level of %dx%d cells is beyond the limits of 1 to %d a side and %d in all",
                  width, height, VGDL_MAX_SIDE, VGDL_MAX_CELLS);
        return NULL;
    }
    vgdl_map *map = calloc(1, map_bytes(width, height));
    if (!map || !vgdl_grow((void *)&map->pool, &map->pool_capacity, 2 * (size_t)(width * height),
                           sizeof *map->pool)) {
        free(map);
        vgdl_fail_memory(err);
        return NULL;
    }
    map->game = game;
    map->width = width;
    map->height = height;
    return map;
}

vgdl_map *vgdl_map_clone(const vgdl_map *map)
{
    vgdl_map *copy = malloc(map_bytes(map->width, map->height));
    int *pool = malloc((map->pool_count + 1) * sizeof *pool);
    if (!copy || !pool) {
        free(copy);
        free(pool);
        return NULL;
    }
    memcpy(copy, map, map_bytes(map->width, map->height));
    copy->pool = memcpy(pool, map->pool, map->pool_count * sizeof *pool);
    copy->pool_capacity = map->pool_count + 1;
    return copy;
}

void vgdl_map_free(vgdl_map *map)
{
    if (map) {
        free(map->pool);
        free(map);
    }
}

const vgdl_game *vgdl_map_game(const vgdl_map *map)
{
    return map->game;
}

int vgdl_map_width(const vgdl_map *map)
{
    return map->width;
}

int vgdl_map_height(const vgdl_map *map)
{
    return map->height;
}

static bool inside(const vgdl_map *map, int column, int row)
{
    return column >= 0 && column < map->width && row >= 0 && row < map->height;
}

vgdl_types vgdl_map_cell(const vgdl_map *map, int column, int row)
{
    return inside(map, column, row) ? stack_at(map, row * map->width + column) : (vgdl_types){0};
}

bool vgdl_map_set_cell(vgdl_map *map, int column, int row, vgdl_types types, vgdl_error *err)
{
    if (!inside(map, column, row)) {
        return vgdl_fail(err, "row %lld, column %lld is outside the level", row + 1LL,
                         column + 1LL);
    }
    if (types.count < 0 || types.count > VGDL_MAX_STACK) {
        return vgdl_fail(err, "a cell holds at most %d sprites", VGDL_MAX_STACK);
    }
    int stack[VGDL_MAX_STACK]; /* `types` may point into the pool, which is about to move. */
    for (int i = 0; i < types.count; i++) {
        stack[i] = types.items[i];
        if (stack[i] < 0 || stack[i] >= map->game->type_count) {
            return vgdl_fail(err, "the game has no sprite type number %d", stack[i]);
        }
    }
    map_cell *cell = &map->cells[row * map->width + column];
    uint32_t start = cell->start;
    if (types.count > cell->count) {
        size_t needed = map->pool_count + (size_t)types.count;
        if (needed > UINT32_MAX ||
            !vgdl_grow((void *)&map->pool, &map->pool_capacity, needed, sizeof *map->pool)) {
            return vgdl_fail_memory(err);
        }
        start = (uint32_t)map->pool_count;
        map->pool_count = needed;
    }
    for (int i = 0; i < types.count; i++) {
        map->pool[start + i] = stack[i];
    }
    *cell = (map_cell){.start = start, .count = (uint32_t)types.count};
    return true;
}

character_name vgdl_name_character(uint32_t character)
{
    character_name name = {{0}};
    vgdl_buffer bytes = {0};
    vgdl_utf8_append(&bytes, character);
    if (character < ' ' || (character >= 0x7F && character <= 0xA0) || bytes.failed) {
        snprintf(name.text, sizeof name.text, "U+%04X", (unsigned)character);
    } else {
        snprintf(name.text, sizeof name.text, "'%s'", bytes.data);
    }
    vgdl_buffer_free(&bytes);
    return name;
}

static bool check(const vgdl_map *map, bool strictly, vgdl_error *why)
{
    int first_avatar = -1;
    for (int cell = 0; cell < map->width * map->height; cell++) {
        map_cell at = map->cells[cell];
        if (RARELY(at.fault == UNDEFINED_SPRITE || (at.fault && strictly))) {
            return vgdl_fail(
                why,
                at.fault == UNKNOWN_CHARACTER
                    ? "unknown character %s at row %d, column %d"
                    : "the character %s at row %d, column %d names an undefined sprite",
                vgdl_name_character(at.character).text, cell / map->width + 1,
                cell % map->width + 1);
        }
        EACH(id, stack_at(map, cell)) {
            const sprite_type *type = &map->game->types[*id];
            if (RARELY(!type->cls)) {
                return vgdl_fail(why, "the sprite '%s' at row %d, column %d has no known class",
                                 type->info.name, cell / map->width + 1, cell % map->width + 1);
            }
            if (RARELY(type->traits & CLASS_AVATAR) && first_avatar >= 0 && strictly) {
                return vgdl_fail(why,
                                 "a second avatar at row %d, column %d; the first is at row %d, "
                                 "column %d",
                                 cell / map->width + 1, cell % map->width + 1,
                                 first_avatar / map->width + 1, first_avatar % map->width + 1);
            }
            first_avatar = type->traits & CLASS_AVATAR ? cell : first_avatar;
        }
    }
    return first_avatar >= 0 || vgdl_fail(why, "the level has no avatar");
}

bool vgdl_map_valid(const vgdl_map *map, vgdl_error *why)
{
    return check(map, true, why);
}

bool vgdl_map_playable(const vgdl_map *map, vgdl_error *why)
{
    return check(map, false, why);
}
