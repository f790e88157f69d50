/* A map, as the reader and the level builder see it. */
#ifndef VGDL_ENGINE_MAP_H
#define VGDL_ENGINE_MAP_H

#include "vgdl/engine/game.h"

enum { MAX_LEVEL_SPRITES = 1000000 };

typedef enum cell_fault {
    NO_FAULT,
    UNKNOWN_CHARACTER, /* It plays as an empty cell. */
    UNDEFINED_SPRITE,  /* It cannot be played. */
} cell_fault;

typedef struct map_cell {
    uint32_t start; /* In the pool. */
    uint32_t count : 8;
    uint32_t fault : 2;
    uint32_t character : 22; /* The one at fault. */
} map_cell;

struct vgdl_map {
    const vgdl_game *game;
    int width, height;
    int *pool;
    size_t pool_count, pool_capacity;
    map_cell cells[];
};

HOT vgdl_types stack_at(const vgdl_map *map, int cell)
{
    return (vgdl_types){map->pool + map->cells[cell].start, map->cells[cell].count};
}

/* As vgdl_map_valid, but only for the faults that keep a level from being built. */
bool vgdl_map_playable(const vgdl_map *map, vgdl_error *why);

/* A character for messages: 'x', or U+0007 if it cannot be shown. */
typedef struct character_name {
    char text[12];
} character_name;

character_name vgdl_name_character(uint32_t character);

#endif
