/* The simulator. A gvg_state is a vgdl_state under another name. */
#include "framework/host/api/api.h"

#include <stdlib.h>
#include <string.h>

static const vgdl_state *engine(const gvg_state *state)
{
    return (const vgdl_state *)state;
}

static bool is_type(const gvg_host *host, int32_t type)
{
    return type >= 0 && type < gvg_api_of(host)->request.game->type_count;
}

static gvg_state *state_new(const gvg_host *host, const gvg_level *level, int32_t seed)
{
    const vgdl_level *built = gvg_level_playable(host, level, "state_new");
    return built ? gvg_api_need(gvg_api_of(host), vgdl_state_new(built, seed)) : NULL;
}

static gvg_state *state_clone(const gvg_host *host, const gvg_state *state)
{
    return gvg_api_need(gvg_api_of(host), vgdl_state_clone(engine(state)));
}

static void state_copy(const gvg_host *host, gvg_state *to, const gvg_state *from)
{
    if (to != from && !vgdl_state_copy((vgdl_state *)to, engine(from))) {
        gvg_api_starve(gvg_api_of(host));
    }
}

static void state_free(const gvg_host *host, gvg_state *state)
{
    (void)host;
    vgdl_state_free((vgdl_state *)state);
}

static int32_t state_step(const gvg_host *host, gvg_state *state, int32_t action)
{
    bool known = action >= GVG_ACTION_NIL && action <= GVG_ACTION_USE;
    if (!vgdl_step((vgdl_state *)state, known ? (vgdl_action)action : VGDL_NIL)) {
        gvg_api_starve(gvg_api_of(host));
    }
    gvg_account_add(host, 1);
    return (int32_t)vgdl_state_outcome(engine(state));
}

static void state_reseed(const gvg_host *host, gvg_state *state, int32_t seed)
{
    (void)host;
    vgdl_state_reseed((vgdl_state *)state, seed);
}

static int32_t state_actions(const gvg_host *host, const gvg_state *state,
                             int32_t actions[GVG_MAX_ACTIONS])
{
    (void)host;
    vgdl_action legal[VGDL_MAX_ACTIONS];
    int count = vgdl_state_actions(engine(state), legal);
    for (int i = 0; i < count; i++) {
        actions[i] = (int32_t)legal[i];
    }
    return count;
}

static int32_t state_outcome(const gvg_host *host, const gvg_state *state)
{
    (void)host;
    return (int32_t)vgdl_state_outcome(engine(state));
}

static int32_t state_ticks(const gvg_host *host, const gvg_state *state)
{
    (void)host;
    return vgdl_state_tick(engine(state)) + 1;
}

static int64_t state_score(const gvg_host *host, const gvg_state *state)
{
    (void)host;
    return vgdl_state_score(engine(state));
}

static uint64_t state_hash(const gvg_host *host, const gvg_state *state)
{
    return vgdl_state_hash(engine(state), vgdl_game_hash_needs(gvg_api_of(host)->game));
}

/* Writes the first `size` bytes, which is as much of the struct as the entry knows. */
static void write_sprite(const gvg_state *state, const vgdl_sprite *sprite, void *to, uint32_t size)
{
    double block = vgdl_level_block(vgdl_state_level(engine(state)));
    gvg_sprite_info info = {
        .size = size,
        .type = sprite->type,
        .x = sprite->x / block,
        .y = sprite->y / block,
        .facing_x = sprite->facing_x,
        .facing_y = sprite->facing_y,
        .health = sprite->health,
        .alive = sprite->alive,
    };
    memcpy(to, &info, size < sizeof info ? size : sizeof info);
}

static void state_avatar(const gvg_host *host, const gvg_state *state, gvg_sprite_info *avatar)
{
    if (avatar->size == 0) {
        gvg_api_complain(host, "state_avatar: set the struct's `size` first");
    }
    vgdl_sprite sprite = vgdl_state_avatar(engine(state));
    write_sprite(state, &sprite, avatar, avatar->size);
}

static int32_t state_sprites(const gvg_host *host, const gvg_state *state, int32_t type,
                             gvg_sprite_info *sprites, int32_t capacity)
{
    int count = is_type(host, type) ? vgdl_state_count(engine(state), type) : 0;
    int wanted = count < capacity ? count : capacity;
    if (wanted <= 0) {
        return count;
    }
    uint32_t size = sprites->size;
    if (size == 0) {
        gvg_api_complain(host, "state_sprites: set the first struct's `size` first");
    }
    vgdl_sprite *found = gvg_api_need(gvg_api_of(host), malloc(wanted * sizeof *found));
    vgdl_state_sprites(engine(state), type, found, wanted);
    for (int i = 0; i < wanted; i++) {
        write_sprite(state, &found[i], (char *)sprites + (size_t)i * size, size);
    }
    free(found);
    return count;
}

static int32_t state_resource(const gvg_host *host, const gvg_state *state, int32_t type)
{
    return is_type(host, type) ? vgdl_state_resource(engine(state), type) : 0;
}

void gvg_api_add_states(gvg_host *table)
{
    table->state_new = state_new;
    table->state_clone = state_clone;
    table->state_copy = state_copy;
    table->state_free = state_free;
    table->state_step = state_step;
    table->state_reseed = state_reseed;
    table->state_actions = state_actions;
    table->state_outcome = state_outcome;
    table->state_ticks = state_ticks;
    table->state_score = state_score;
    table->state_hash = state_hash;
    table->state_avatar = state_avatar;
    table->state_sprites = state_sprites;
    table->state_resource = state_resource;
}
