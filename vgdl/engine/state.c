/* Making and copying states, and looking into them. */
#include "vgdl/engine/motion.h"

#include <stdlib.h>

HOT bool load(vgdl_state *state, const vgdl_level *level, const void *image, size_t size)
{
    if (RARELY(size > state->capacity) && !vgdl_reserve(state, level->game, size)) {
        return false;
    }
    memcpy(state->world, image, size);
    state->level = level;
    state->game = level->game;
    return true;
}

static vgdl_state *state_from(const vgdl_level *level, const world *image)
{
    vgdl_state *state = calloc(1, sizeof *state);
    if (!state) {
        return NULL;
    }
    if (!vgdl_reserve(state, level->game, image->size) || !load(state, level, image, image->size)) {
        free(state);
        return NULL;
    }
    return state;
}

vgdl_state *vgdl_state_new(const vgdl_level *level, int32_t seed)
{
    vgdl_state *state = state_from(level, level->start);
    if (state) {
        vgdl_state_reseed(state, seed);
    }
    return state;
}

vgdl_state *vgdl_state_clone(const vgdl_state *state)
{
    return state_from(state->level, state->world);
}

void vgdl_state_free(vgdl_state *state)
{
    if (!state) {
        return;
    }
    for (int i = 0; i < SCRATCH_COUNT; i++) {
        free(state->scratch[i].items);
    }
    free(state->world);
    free(state);
}

bool vgdl_state_copy(vgdl_state *dst, const vgdl_state *src)
{
    return dst == src || load(dst, src->level, src->world, src->world->size);
}

bool vgdl_state_reset(vgdl_state *state, int32_t seed)
{
    if (!vgdl_state_restore(state, state->level->start)) {
        return false;
    }
    vgdl_state_reseed(state, seed);
    return true;
}

size_t vgdl_state_size(const vgdl_state *state)
{
    return state->world->size;
}

void vgdl_state_save(const vgdl_state *state, void *bytes)
{
    memcpy(bytes, state->world, state->world->size);
}

bool vgdl_state_restore(vgdl_state *state, const void *bytes)
{
    uint32_t size; /* The bytes need not be aligned. */
    memcpy(&size, (const char *)bytes + offsetof(world, size), sizeof size);
    return load(state, state->level, bytes, size);
}

void vgdl_state_reseed(vgdl_state *state, int32_t seed)
{
    state->world->rng = state->world->side_rng = seeded(seed);
}

const vgdl_level *vgdl_state_level(const vgdl_state *state)
{
    return state->level;
}

vgdl_outcome vgdl_state_outcome(const vgdl_state *state)
{
    return (vgdl_outcome)state->world->outcome;
}

int vgdl_state_tick(const vgdl_state *state)
{
    return state->world->tick;
}

int64_t vgdl_state_score(const vgdl_state *state)
{
    return state->world->score;
}

int64_t vgdl_state_final_score(const vgdl_state *state)
{
    const world *w = state->world;
    return w->outcome == VGDL_WIN && w->score <= 0 ? 1 : w->score;
}

uint64_t vgdl_state_rng(const vgdl_state *state)
{
    return state->world->rng;
}

uint64_t vgdl_state_chance(const vgdl_state *state)
{
    return state->world->rng + state->world->side_rng * 0x9E3779B97F4A7C15u;
}

int vgdl_state_actions(const vgdl_state *state, vgdl_action actions[VGDL_MAX_ACTIONS])
{
    const sprite_type *type = &state->game->types[state->world->player.type];
    memcpy(actions, type->actions, sizeof type->actions);
    return type->action_count;
}

HOT vgdl_sprite describe(const vgdl_state *state, const actor *sprite)
{
    return (vgdl_sprite){
        .type = sprite->type,
        .x = sprite->now.x,
        .y = sprite->now.y,
        .width = sprite->now.w,
        .height = sprite->now.h,
        .facing_x = sprite->facing.x,
        .facing_y = sprite->facing.y,
        .speed = sprite->speed,
        .rotation = rotation_of(state, sprite),
        .health = sprite->health,
        .max_health = sprite->max_health,
        .alive = !(sprite->flags & DISABLED),
        .from_avatar = sprite->flags & FROM_AVATAR,
    };
}

vgdl_sprite vgdl_state_avatar(const vgdl_state *state)
{
    return describe(state, player_of(state));
}

int32_t vgdl_state_resource(const vgdl_state *state, int type)
{
    return type < state->game->type_count ? amount_held(state, player_of(state), type) : 0;
}

HOT bool next_living(const vgdl_state *state, walk *each)
{
    while (walk_on(state, each)) {
        if (each->at.index < 0 || !(actor_at(state, each->at)->flags & DISABLED)) {
            return true;
        }
    }
    return false;
}

int vgdl_state_positions(const vgdl_state *state, int type, vgdl_point *points, int capacity)
{
    int count = vgdl_state_count(state, type);
    walk each = walk_over(state, count ? type : VGDL_NO_TYPE);
    for (int i = 0; i < capacity && i < count && next_living(state, &each); i++) {
        box at = box_of(state, each.at);
        points[i] = corner(&at);
    }
    return count;
}

int vgdl_state_sprites(const vgdl_state *state, int type, vgdl_sprite *sprites, int capacity)
{
    int count = vgdl_state_count(state, type);
    walk each = walk_over(state, count ? type : VGDL_NO_TYPE);
    for (int i = 0; i < capacity && i < count && next_living(state, &each); i++) {
        actor stand_in;
        sprites[i] = describe(state, resolve(state, each.at, &stand_in));
    }
    return count;
}
