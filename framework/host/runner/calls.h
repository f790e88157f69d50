/* The calls of docs/protocol.md, each a translation between JSON and a host function. */
#ifndef GVG_HOST_CALLS_H
#define GVG_HOST_CALLS_H

#include "framework/host/runner/runner.h"
#include "vgdl/util/buffer.h"

typedef struct gvg_held_state gvg_held_state;

/* What lasts from call to call. */
typedef struct gvg_dialogue {
    gvg_api *api;
    bool declared;
    bool over; /* The settings were refused. */
    gvg_held_state *states;
    size_t state_count, state_capacity;
    int free_state; /* The handle that was freed last, or 0. */
} gvg_dialogue;

typedef struct gvg_call {
    gvg_dialogue *dialogue;
    const gvg_host *host;
    const gvg_game_info *game;
    json_t *arguments;
    vgdl_error error;
} gvg_call;

/* Returns the reply, or NULL with call->error filled. */
typedef json_t *gvg_handler(gvg_call *call);

/* As json_unpack on the arguments. */
bool gvg_call_read(gvg_call *call, const char *format, ...);
/* Fills call->error and returns NULL. */
void *gvg_call_fail(gvg_call *call, const char *format, ...) VGDL_PRINTF(2, 3);

/* ---- calls_game.c ---- */

/* Sprites go by name: a string, or null for GVG_NO_TYPE. */
json_t *gvg_type_json(const gvg_game_info *game, int32_t type);
json_t *gvg_types_json(const gvg_game_info *game, gvg_types types);
gvg_handler gvg_call_game, gvg_call_analysis;

/* ---- calls_levels.c ---- */

/* From text, or from rows of cells of sprite names. The caller frees it. */
gvg_level *gvg_call_level_in(gvg_call *call, json_t *level);
json_t *gvg_action_json(int32_t action);
gvg_handler gvg_call_level, gvg_call_submit, gvg_call_play, gvg_call_solve, gvg_call_check;

/* ---- calls_states.c ---- */

gvg_handler gvg_call_state_new, gvg_call_state_clone, gvg_call_state_step, gvg_call_state_inspect,
    gvg_call_state_free;

#endif
