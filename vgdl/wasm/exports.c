/* The engine's face in WebAssembly. judging/pages/engine.js is its only caller. */
#include "vgdl/rules.h"
#include "vgdl/util/buffer.h"

#include <stdlib.h>

#ifdef __wasm__
#define EXPORT(name) __attribute__((export_name(name)))
#else
#define EXPORT(name) /* As the linter sees it. */
#endif

/* Numbers cross as doubles, in the order that engine.js reads them. */
typedef struct sprite_row {
    double x, y, width, height, facing_x, facing_y, rotation, health, max_health;
} sprite_row;

typedef struct status_row {
    double columns, rows, block, tick, outcome, score, actions, avatar_type, avatar_alive;
    sprite_row avatar;
} status_row;

typedef struct session {
    vgdl_game *game;
    vgdl_level *level;
    vgdl_state *state;
    vgdl_error err;
    status_row status;
    vgdl_sprite *sprites;
    sprite_row *rows;
    size_t sprite_capacity, row_capacity;
} session;

EXPORT("allocate") void *allocate(size_t size)
{
    return malloc(size);
}

EXPORT("release") void release(void *memory)
{
    free(memory);
}

/* A session lasts as long as its instance. */
EXPORT("open") session *open_session(void)
{
    return calloc(1, sizeof(session));
}

EXPORT("error") const char *last_error(const session *s)
{
    return s->err.message;
}

EXPORT("load")
bool load(session *s, const char *game, size_t game_size, const char *level, size_t level_size)
{
    vgdl_state_free(s->state);
    vgdl_level_free(s->level);
    vgdl_game_free(s->game);
    s->game = vgdl_game_parse("game", game, game_size, NULL, &s->err);
    s->level =
        s->game ? vgdl_level_parse(s->game, "level", level, level_size, NULL, &s->err) : NULL;
    s->state = s->level ? vgdl_state_new(s->level, 0) : NULL;
    return s->level && (s->state || vgdl_fail_memory(&s->err));
}

EXPORT("reset") bool reset(session *s, int32_t seed)
{
    return vgdl_state_reset(s->state, seed) || vgdl_fail_memory(&s->err);
}

EXPORT("step") bool step(session *s, vgdl_action action)
{
    return vgdl_step(s->state, action) || vgdl_fail_memory(&s->err);
}

static sprite_row row_of(const vgdl_sprite *sprite)
{
    return (sprite_row){
        sprite->x,        sprite->y,        sprite->width,  sprite->height,     sprite->facing_x,
        sprite->facing_y, sprite->rotation, sprite->health, sprite->max_health,
    };
}

EXPORT("status") const status_row *status(session *s)
{
    vgdl_action actions[VGDL_MAX_ACTIONS];
    unsigned legal = 0;
    for (int i = vgdl_state_actions(s->state, actions) - 1; i >= 0; i--) {
        legal |= 1u << actions[i];
    }
    vgdl_sprite avatar = vgdl_state_avatar(s->state);
    s->status = (status_row){
        .columns = vgdl_map_width(vgdl_level_map(s->level)),
        .rows = vgdl_map_height(vgdl_level_map(s->level)),
        .block = vgdl_level_block(s->level),
        .tick = vgdl_state_tick(s->state),
        .outcome = vgdl_state_outcome(s->state),
        .score = (double)vgdl_state_final_score(s->state),
        .actions = legal,
        .avatar_type = avatar.type,
        .avatar_alive = avatar.alive,
        .avatar = row_of(&avatar),
    };
    return &s->status;
}

EXPORT("resource") int32_t resource(const session *s, int type)
{
    return vgdl_state_resource(s->state, type);
}

EXPORT("count") int count(const session *s, int type)
{
    return vgdl_state_count(s->state, type);
}

/* As many rows as `count` gives. They last until the next call. */
EXPORT("sprites") const sprite_row *sprites(session *s, int type)
{
    int living = vgdl_state_count(s->state, type);
    if (!vgdl_grow(&s->sprites, &s->sprite_capacity, living + 1, sizeof *s->sprites) ||
        !vgdl_grow(&s->rows, &s->row_capacity, living + 1, sizeof *s->rows)) {
        vgdl_fail_memory(&s->err);
        return NULL;
    }
    vgdl_state_sprites(s->state, type, s->sprites, living);
    for (int i = 0; i < living; i++) {
        s->rows[i] = row_of(&s->sprites[i]);
    }
    return s->rows;
}

/* What `gvg replay --trace` prints for an action log. The caller releases it. */
EXPORT("trace") char *trace(session *s, const char *log_text, size_t size)
{
    vgdl_log log;
    if (!vgdl_log_parse(&log, "actions", log_text, size, NULL, &s->err)) {
        return NULL;
    }
    char *text = NULL;
    vgdl_state_free(vgdl_log_trace(&log, s->level, &text));
    if (!text) {
        vgdl_fail_memory(&s->err);
    }
    return text;
}
