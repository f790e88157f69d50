/* Calls on states, which an executable knows by number. */
#include "framework/host/runner/calls.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* A level lives as long as any state of it. */
typedef struct shared_level {
    gvg_level *level;
    size_t users;
} shared_level;

struct gvg_held_state {
    gvg_state *state; /* NULL once freed. */
    shared_level *shared;
    int next_free;
};

static gvg_held_state *held_at(gvg_call *call, int handle)
{
    const gvg_dialogue *dialogue = call->dialogue;
    bool held = handle >= 1 && (size_t)handle <= dialogue->state_count &&
                dialogue->states[handle - 1].state;
    return held ? &dialogue->states[handle - 1]
                : gvg_call_fail(call, "there is no state %d", handle);
}

static int hold(gvg_dialogue *dialogue, gvg_state *state, shared_level *shared)
{
    int handle = dialogue->free_state;
    if (handle) {
        dialogue->free_state = dialogue->states[handle - 1].next_free;
    } else if (vgdl_grow(&dialogue->states, &dialogue->state_capacity, dialogue->state_count + 1,
                         sizeof *dialogue->states)) {
        handle = (int)++dialogue->state_count;
    } else {
        gvg_api_starve(dialogue->api);
    }
    shared->users++;
    dialogue->states[handle - 1] = (gvg_held_state){state, shared};
    return handle;
}

static double finite_or_zero(double number)
{
    return isfinite(number) ? number : 0;
}

static json_t *sprite_json(const gvg_game_info *game, const gvg_sprite_info *sprite)
{
    return json_pack("{s:o, s:f, s:f, s:[ff], s:i, s:b}", "type", gvg_type_json(game, sprite->type),
                     "x", sprite->x, "y", sprite->y, "facing", finite_or_zero(sprite->facing_x),
                     finite_or_zero(sprite->facing_y), "health", sprite->health, "alive",
                     sprite->alive);
}

static json_t *state_json(const gvg_call *call, int handle)
{
    const gvg_host *host = call->host;
    const gvg_state *state = call->dialogue->states[handle - 1].state;
    int32_t legal[GVG_MAX_ACTIONS];
    json_t *actions = json_array();
    for (int i = 0, count = host->state_actions(host, state, legal); i < count; i++) {
        json_array_append_new(actions, gvg_action_json(legal[i]));
    }
    gvg_sprite_info avatar = {sizeof avatar};
    host->state_avatar(host, state, &avatar);
    return json_pack("{s:i, s:s, s:i, s:I, s:o, s:o, s:o}", "state", handle, "outcome",
                     vgdl_outcome_name(host->state_outcome(host, state)), "ticks",
                     host->state_ticks(host, state), "score",
                     (json_int_t)host->state_score(host, state), "actions", actions, "avatar",
                     sprite_json(call->game, &avatar), "hash",
                     json_sprintf("%016" PRIx64, host->state_hash(host, state)));
}

json_t *gvg_call_state_new(gvg_call *call)
{
    const gvg_host *host = call->host;
    json_t *given;
    int seed = 0;
    gvg_level *level = gvg_call_read(call, "{s:o, s?i}", "level", &given, "seed", &seed)
                           ? gvg_call_level_in(call, given)
                           : NULL;
    if (!level) {
        return NULL;
    }
    gvg_why why;
    gvg_state *state =
        host->level_valid(host, level, &why) ? host->state_new(host, level, seed) : NULL;
    if (!state) {
        host->level_free(host, level);
        return gvg_call_fail(call, "the level cannot be played: %s", why.text);
    }
    shared_level *shared = gvg_api_need(call->dialogue->api, calloc(1, sizeof *shared));
    shared->level = level;
    return state_json(call, hold(call->dialogue, state, shared));
}

json_t *gvg_call_state_clone(gvg_call *call)
{
    int handle, seed = 0;
    const gvg_held_state *held = NULL;
    if (!gvg_call_read(call, "{s:i, s?i}", "state", &handle, "seed", &seed) ||
        !(held = held_at(call, handle))) {
        return NULL;
    }
    gvg_state *clone = call->host->state_clone(call->host, held->state);
    if (json_object_get(call->arguments, "seed")) {
        call->host->state_reseed(call->host, clone, seed);
    }
    return state_json(call, hold(call->dialogue, clone, held->shared));
}

static int32_t action_named(const json_t *name)
{
    for (int32_t action = GVG_ACTION_NIL; json_is_string(name) && action <= GVG_ACTION_USE;
         action++) {
        if (strcmp(json_string_value(name), vgdl_action_name((vgdl_action)action)) == 0) {
            return action;
        }
    }
    return -1;
}

json_t *gvg_call_state_step(gvg_call *call)
{
    int handle;
    json_t *actions;
    const gvg_held_state *held = NULL;
    if (!gvg_call_read(call, "{s:i, s:o}", "state", &handle, "actions", &actions) ||
        !(held = held_at(call, handle))) {
        return NULL;
    }
    bool known = json_is_array(actions);
    for (size_t i = 0; known && i < json_array_size(actions); i++) {
        known = action_named(json_array_get(actions, i)) >= 0;
    }
    if (!known) {
        return gvg_call_fail(call, "actions is a list of names such as ACTION_LEFT");
    }
    for (size_t i = 0; i < json_array_size(actions); i++) {
        call->host->state_step(call->host, held->state, action_named(json_array_get(actions, i)));
    }
    return state_json(call, handle);
}

static void list_sprites(const gvg_call *call, const gvg_state *state, int32_t type, json_t *list)
{
    const gvg_host *host = call->host;
    int32_t count = host->state_sprites(host, state, type, NULL, 0);
    gvg_sprite_info *sprites =
        gvg_api_need(call->dialogue->api, calloc((size_t)count + 1, sizeof *sprites));
    sprites->size = sizeof *sprites;
    host->state_sprites(host, state, type, sprites, count);
    for (int i = 0; i < count; i++) {
        json_array_append_new(list, sprite_json(call->game, &sprites[i]));
    }
    free(sprites);
}

json_t *gvg_call_state_inspect(gvg_call *call)
{
    int handle;
    const gvg_held_state *held = NULL;
    if (!gvg_call_read(call, "{s:i}", "state", &handle) || !(held = held_at(call, handle))) {
        return NULL;
    }
    json_t *reply = state_json(call, handle), *sprites = json_array(), *resources = json_object();
    for (int32_t type = 0; type < call->game->type_count; type++) {
        list_sprites(call, held->state, type, sprites);
        int32_t amount = call->host->state_resource(call->host, held->state, type);
        if (amount) {
            json_object_set_new(resources, call->game->types[type]->name, json_integer(amount));
        }
    }
    json_object_set_new(reply, "sprites", sprites);
    json_object_set_new(reply, "resources", resources);
    return reply;
}

json_t *gvg_call_state_free(gvg_call *call)
{
    int handle;
    gvg_held_state *held = NULL;
    if (!gvg_call_read(call, "{s:i}", "state", &handle) || !(held = held_at(call, handle))) {
        return NULL;
    }
    call->host->state_free(call->host, held->state);
    if (--held->shared->users == 0) {
        call->host->level_free(call->host, held->shared->level);
        free(held->shared);
    }
    *held = (gvg_held_state){.next_free = call->dialogue->free_state};
    call->dialogue->free_state = handle;
    return json_object();
}
