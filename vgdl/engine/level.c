/* Building a level from a map: the fixtures, the index by cell, and the starting world. */
#include "vgdl/engine/map.h"
#include "vgdl/engine/motion.h"

#include <stdlib.h>

enum { DEFAULT_SCREEN = 800 };

/* The map is walked twice, first to count its sprites and then to place them. */
typedef struct builder {
    vgdl_level *level;
    const vgdl_game *game;
    int32_t *created; /* By type, so far in this walk. */
    int32_t *kept;    /* By type: those of them that are not surplus avatars. */
    int32_t population, indexed;
    int avatar; /* The player's type, once it has been met. */
} builder;

/* False if a singleton forbids it. */
HOT bool admit(builder *b, const sprite_type *type)
{
    EACH(rival, type->rivals) {
        if (b->created[*rival]) {
            return false;
        }
    }
    b->created[type->id]++;
    return true;
}

static void count_sprites(builder *b)
{
    const vgdl_map *map = b->level->map;
    for (int cell = 0; cell < map->width * map->height; cell++) {
        EACH(id, stack_at(map, cell)) {
            const sprite_type *type = &b->game->types[*id];
            if (admit(b, type) && RARELY(type->traits & CLASS_AVATAR) && b->avatar < 0) {
                b->avatar = *id;
            }
        }
    }
    for (int id = 0; id < b->game->type_count; id++) {
        const sprite_type *type = &b->game->types[id];
        b->kept[id] = type->traits & CLASS_AVATAR ? id == b->avatar : b->created[id];
        b->population += b->created[id];
        b->indexed += type->fixture && type->lanes ? b->created[id] : 0;
        b->created[id] = 0;
    }
}

/* Returns how many there are. */
static int32_t number_fixtures(builder *b)
{
    int32_t next = 0;
    for (int mortal = 1; mortal >= 0; mortal--) {
        for (int id = 0; id < b->game->type_count; id++) {
            if (b->game->types[id].fixture && b->game->types[id].mortal == mortal) {
                b->level->fixtures_of[id] = (span){next, next + b->kept[id]};
                next += b->kept[id];
            }
        }
        b->level->mortal_count = mortal ? next : b->level->mortal_count;
    }
    return next;
}

static int32_t starting_capacity(const builder *b, const sprite_type *type)
{
    /* Room for the avatar's first shot spares nearly every rollout a growth. */
    bool is_shot = lists(b->game->types[b->avatar].info.products, type->id);
    return (type->fixture ? 0 : b->kept[type->id]) + is_shot;
}

static bool lay_out_world(builder *b, vgdl_error *err)
{
    const vgdl_game *game = b->game;
    vgdl_level *level = b->level;
    level->counters_offset = aligned(sizeof(world) + ((size_t)game->type_count + 1) * sizeof(herd));
    level->bits_offset =
        level->counters_offset + aligned((size_t)game->counter_count * sizeof(int32_t));
    level->marks_offset =
        level->bits_offset + (uint32_t)((level->mortal_count + 63) / 64 * sizeof(fixture_bits));
    uint32_t offset = level->marks_offset + aligned((size_t)game->mark_count);

    int timers = 0;
    for (int i = 0; i < game->rule_count; i++) {
        timers += game->rules[i].info.second == VGDL_TIME;
    }
    uint64_t size = offset + (uint64_t)timers * sizeof(timer);
    for (int id = 0; id < game->type_count; id++) {
        size += (uint64_t)starting_capacity(b, &game->types[id]) * game->types[id].stride;
    }
    if (size > MAX_WORLD_BYTES) {
        return vgdl_fail(err, "the level's moving sprites need more than the limit of %d MiB",
                         MAX_WORLD_BYTES >> 20);
    }
    world *w = level->start = vgdl_arena_array(&level->arena, 1, (size_t)size);
    if (!w) {
        return vgdl_fail_memory(err);
    }
    w->size = (uint32_t)size;
    for (int id = 0; id < game->type_count; id++) {
        const sprite_type *type = &game->types[id];
        w->herds[id] = (herd){.offset = offset,
                              .end = offset,
                              .stride = (uint16_t)type->stride,
                              .stirred = ANY_STIRRED,
                              .capacity = starting_capacity(b, type),
                              .fixtures = type->fixture ? b->kept[id] : 0};
        offset += (uint32_t)w->herds[id].capacity * type->stride;
    }
    w->herds[game->type_count] = (herd){offset, offset, sizeof(timer), .capacity = timers};
    return true;
}

static bool allocate_fixtures(builder *b)
{
    vgdl_level *level = b->level;
    int32_t cells = level->columns * level->rows;
    int32_t count = number_fixtures(b);
    level->fixture_at = VGDL_NEW(&level->arena, vgdl_point, count);
    level->fixture_type = VGDL_NEW(&level->arena, uint16_t, count);
    level->cell_lanes = VGDL_NEW(&level->arena, uint64_t, cells);
    level->cell_start = VGDL_NEW(&level->arena, int32_t, cells + 1);
    level->cell_fixtures = VGDL_NEW(&level->arena, int32_t, b->indexed);
    level->stacked = VGDL_NEW(&level->arena, int32_t, b->indexed);
    return !level->arena.failed;
}

static void note_stacked(vgdl_level *level, span entries)
{
    const sprite_type *types = level->game->types;
    for (int32_t a = entries.begin; a < entries.end; a++) {
        uint64_t lanes = 0;
        for (int32_t other = entries.begin; other < entries.end; other++) {
            lanes |= other == a
                         ? 0
                         : types[level->fixture_type[level->cell_fixtures[other]]].second_lanes;
        }
        lanes &= types[level->fixture_type[level->cell_fixtures[a]]].first_lanes;
        if (lanes) {
            level->stacked[level->stacked_count++] = level->cell_fixtures[a];
            level->stacked_lanes |= lanes;
        }
    }
}

static void place_cell(builder *b, vgdl_state *start, int cell, vgdl_point at)
{
    vgdl_level *level = b->level;
    span entries = {level->cell_start[cell], level->cell_start[cell]};
    EACH(id, stack_at(level->map, cell)) {
        const sprite_type *type = &b->game->types[*id];
        if (!admit(b, type)) {
            continue;
        }
        if (type->fixture) {
            int32_t fixture = level->fixtures_of[*id].begin + b->created[*id] - 1;
            level->fixture_at[fixture] = at;
            level->fixture_type[fixture] = (uint16_t)*id;
            if (type->lanes) {
                level->cell_fixtures[entries.end++] = fixture;
                level->cell_lanes[cell] |= type->lanes;
            }
        } else if (b->created[*id] <= b->kept[*id]) {
            vgdl_add_actor(start, type, at);
        } else if (type->first_differs) {
            herd_of(start, *id)->flags |= HERD_BEGUN; /* A surplus avatar was its type's first. */
        }
    }
    level->cell_start[cell + 1] = entries.end;
    if (entries.end - entries.begin > 1) {
        note_stacked(level, entries);
    }
}

static void finish_world(const builder *b, vgdl_state *start)
{
    const vgdl_game *game = b->game;
    world *w = start->world;
    w->tick = -1;
    w->player = (ref){b->avatar, 0};
    /* The reference stops building a level at its population limit. Ours builds it all, and then
     * gives play the whole limit. */
    w->population = b->population > POPULATION_LIMIT + 1 ? 0 : b->population;
    w->touched |= b->level->stacked_lanes;
    /* Only now are all the cells' lanes known. */
    EACH(id, game->actor_types) {
        EACH_ACTOR(sprite, start, herd_of(start, *id)) {
            settle(start, &game->types[*id], sprite);
            sprite->touch_before = touch_at(b->level, &game->types[*id], &sprite->before);
        }
    }
    for (int i = 0; i < game->rule_count; i++) {
        const effect *fx = game->rules[i].fx;
        if (fx->pay_mark != NO_SLOT) {
            marks_of(start)[fx->pay_mark] = fx->pays;
        }
        if (game->rules[i].info.second == VGDL_TIME) {
            vgdl_add_timer(start, (timer){fx->first_due, i}, &(parties){0});
        }
    }
}

static void measure_screen(vgdl_level *level)
{
    level->columns = level->map->width;
    level->rows = level->map->height;
    int32_t fitted = DEFAULT_SCREEN / (level->columns > level->rows ? level->columns : level->rows);
    level->block = level->game->block > 0 ? level->game->block : fitted > 2 ? fitted : 2;
    level->width = level->columns * level->block;
    level->height = level->rows * level->block;
    level->cell_size = word_of(level->block, level->block);
    level->last_x = (uint32_t)(level->width - level->block);
    level->last_y = (uint32_t)(level->height - level->block);
    level->block_inverse =
        (((uint64_t)1 << 40) + (uint64_t)level->block - 1) / (uint64_t)level->block;
}

static void measure_reach(vgdl_level *level)
{
    level->reach = level->block;
    EACH(id, level->game->actor_types) {
        const sprite_type *type = &level->game->types[*id];
        int32_t side = vgdl_side_in_pixels(fmax(type->width, type->height), level->block);
        level->reach = side > level->reach ? side : level->reach;
    }
}

static bool build(vgdl_level *level, vgdl_error *err)
{
    const vgdl_game *game = level->game;
    builder b = {level, game, VGDL_NEW(&level->arena, int32_t, game->type_count),
                 VGDL_NEW(&level->arena, int32_t, game->type_count), .avatar = VGDL_NO_TYPE};

    level->fixtures_of = VGDL_NEW(&level->arena, span, game->type_count);
    if (!level->map || level->arena.failed) {
        return vgdl_fail_memory(err);
    }
    measure_screen(level);
    measure_reach(level);
    count_sprites(&b);
    if (b.avatar < 0) {
        return vgdl_fail(err, "the level has no avatar: an earlier singleton takes its place");
    }
    if (b.population > MAX_LEVEL_SPRITES) {
        return vgdl_fail(err, "the level holds more than the limit of %d sprites",
                         MAX_LEVEL_SPRITES);
    }
    if (!allocate_fixtures(&b)) {
        return vgdl_fail_memory(err);
    }
    if (!lay_out_world(&b, err) || !level->start) {
        return false;
    }
    vgdl_state start = {.world = level->start, .game = game, .level = level};
    for (int row = 0; row < level->rows; row++) {
        for (int column = 0; column < level->columns; column++) {
            place_cell(&b, &start, row * level->columns + column,
                       (vgdl_point){column * level->block, row * level->block});
        }
    }
    finish_world(&b, &start);
    return !game->follows_paths || (level->paths = vgdl_paths_new(&start)) || vgdl_fail_memory(err);
}

vgdl_level *vgdl_level_build(const vgdl_map *map, vgdl_error *err)
{
    if (!vgdl_map_playable(map, err)) {
        return NULL;
    }
    vgdl_level *level = calloc(1, sizeof *level);
    if (!level) {
        vgdl_fail_memory(err);
        return NULL;
    }
    level->game = map->game;
    level->map = vgdl_map_clone(map);
    if (!build(level, err)) {
        vgdl_level_free(level);
        return NULL;
    }
    return level;
}

void vgdl_level_free(vgdl_level *level)
{
    if (level) {
        vgdl_paths_free(level->paths);
        vgdl_map_free(level->map);
        vgdl_arena_free(&level->arena);
        free(level);
    }
}

const vgdl_game *vgdl_level_game(const vgdl_level *level)
{
    return level->game;
}

const vgdl_map *vgdl_level_map(const vgdl_level *level)
{
    return level->map;
}

int vgdl_level_block(const vgdl_level *level)
{
    return level->block;
}
