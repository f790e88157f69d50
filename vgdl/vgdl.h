/* The VGDL engine: read a game, build a level, step a state.
 *
 *     game file --> vgdl_game --+--> vgdl_map --> vgdl_level --> vgdl_state
 *     level file ---------------+    (editable)   (immutable)    (flat; copy and step it)
 *
 * Each object borrows the one it was made from, which must outlive it, except that a level keeps
 * its own copy of the map. Threads may share games and levels; a state belongs to one thread at a
 * time. Every `_free` accepts NULL. rules.h shows what a game's rules say. */
#ifndef VGDL_VGDL_H
#define VGDL_VGDL_H

#include "vgdl/util/error.h"

#include <stddef.h>
#include <stdint.h>

typedef struct vgdl_game vgdl_game;
typedef struct vgdl_map vgdl_map;
typedef struct vgdl_level vgdl_level;
typedef struct vgdl_state vgdl_state;

enum {
    VGDL_MAX_FILE_BYTES = 4 << 20,
    VGDL_MAX_TYPES = 1000,
    VGDL_MAX_RULES = 5000,   /* Passes in a tick: pairs times repeats, edge rules and timers. */
    VGDL_MAX_NESTING = 32,   /* Depth of the SpriteSet. */
    VGDL_MAX_SIDE = 1000,    /* Cells along one side of a level. */
    VGDL_MAX_CELLS = 250000, /* Cells in a level. */
    VGDL_MAX_STACK = 32,     /* Sprites in one cell of a map. */
    VGDL_LAST_TICK = 2000,   /* A game that reaches this tick ends. */
    VGDL_NO_TYPE = -1,
};

/* ---- Diagnostics ---- */

typedef struct vgdl_diagnostic {
    bool is_error; /* An error refuses the file; with a warning it still plays. */
    const char *file;
    int line, column; /* From 1. */
    const char *message;
} vgdl_diagnostic;

/* Hears every warning and error in a file. Wherever one is taken, NULL will do. */
typedef struct vgdl_listener {
    void (*report)(void *context, const vgdl_diagnostic *diagnostic);
    void *context;
} vgdl_listener;

/* ---- Games ---- */

/* `bytes` may be in any encoding that vgdl_text_decode reads; `name` is for messages. On failure
 * these return NULL, with the first error in err. */
vgdl_game *vgdl_game_parse(const char *name, const char *bytes, size_t size,
                           const vgdl_listener *listener, vgdl_error *err);
vgdl_game *vgdl_game_load(const char *path, const vgdl_listener *listener, vgdl_error *err);
void vgdl_game_free(vgdl_game *game);

const char *vgdl_game_name(const vgdl_game *game); /* "games/maze.txt" gives "maze". */
const char *vgdl_game_text(const vgdl_game *game); /* The source, as UTF-8 with LF line ends. */

/* Sprite types are numbered from 0; `wall` is 0 and `avatar` is 1. */
int vgdl_type_count(const vgdl_game *game);
int vgdl_type_find(const vgdl_game *game, const char *name); /* Or VGDL_NO_TYPE. */
const char *vgdl_type_name(const vgdl_game *game, int type);

/* ---- Maps: a level as a grid of sprite stacks ---- */

typedef struct vgdl_types {
    const int *items;
    int count;
} vgdl_types;

typedef enum vgdl_form {
    VGDL_FORM_AUTO,      /* Plain if the game's own characters can spell every cell. */
    VGDL_FORM_PLAIN,     /* Rows alone. Fails if some cell has no character. */
    VGDL_FORM_GENERATED, /* With a LevelMapping, which keeps the game's characters where it can. */
    VGDL_FORM_CANONICAL, /* Generated, with characters that follow from the sprites alone: equal
                          * maps give equal text, and nothing tells who wrote it. */
} vgdl_form;

vgdl_map *vgdl_map_new(const vgdl_game *game, int width, int height, vgdl_error *err);
/* Reads either form. A map that is not valid is still returned, with warnings. */
vgdl_map *vgdl_map_parse(const vgdl_game *game, const char *name, const char *bytes, size_t size,
                         const vgdl_listener *listener, vgdl_error *err);
vgdl_map *vgdl_map_load(const vgdl_game *game, const char *path, const vgdl_listener *listener,
                        vgdl_error *err);
vgdl_map *vgdl_map_clone(const vgdl_map *map);
void vgdl_map_free(vgdl_map *map);

const vgdl_game *vgdl_map_game(const vgdl_map *map);
int vgdl_map_width(const vgdl_map *map);
int vgdl_map_height(const vgdl_map *map);
/* A cell's types in order of creation; none outside the map. Lasts until the map changes. */
vgdl_types vgdl_map_cell(const vgdl_map *map, int column, int row);
bool vgdl_map_set_cell(vgdl_map *map, int column, int row, vgdl_types types, vgdl_error *err);

/* Only known characters, only sprites that can be created, and exactly one avatar. Otherwise
 * `why` gets a sentence that names the cell: "unknown character 't' at row 3, column 7". */
bool vgdl_map_valid(const vgdl_map *map, vgdl_error *why);

/* The caller frees the text. */
char *vgdl_map_text(const vgdl_map *map, vgdl_form form, vgdl_error *err);

/* ---- Levels ---- */

/* Fails without an avatar or with a sprite that cannot be created. Other faults play. */
vgdl_level *vgdl_level_build(const vgdl_map *map, vgdl_error *err);
/* vgdl_map_parse or vgdl_map_load, then vgdl_level_build. */
vgdl_level *vgdl_level_parse(const vgdl_game *game, const char *name, const char *bytes,
                             size_t size, const vgdl_listener *listener, vgdl_error *err);
vgdl_level *vgdl_level_load(const vgdl_game *game, const char *path, const vgdl_listener *listener,
                            vgdl_error *err);
void vgdl_level_free(vgdl_level *level);

const vgdl_game *vgdl_level_game(const vgdl_level *level);
const vgdl_map *vgdl_level_map(const vgdl_level *level);
int vgdl_level_block(const vgdl_level *level); /* Pixels along a cell's side. */

/* ---- States ---- */

typedef enum vgdl_action {
    VGDL_NIL,
    VGDL_UP,
    VGDL_LEFT,
    VGDL_DOWN,
    VGDL_RIGHT,
    VGDL_USE,
    VGDL_ESCAPE,
} vgdl_action;

enum { VGDL_MAX_ACTIONS = 6 }; /* That an avatar can choose from, VGDL_NIL included. */

typedef enum vgdl_outcome { VGDL_OPEN, VGDL_WIN, VGDL_LOSE } vgdl_outcome;

const char *vgdl_action_name(vgdl_action action);    /* "ACTION_LEFT" */
const char *vgdl_outcome_name(vgdl_outcome outcome); /* "open", "win" or "lose" */

/* The level before its first tick. NULL when out of memory, as for vgdl_state_clone. */
vgdl_state *vgdl_state_new(const vgdl_level *level, int32_t seed);
vgdl_state *vgdl_state_clone(const vgdl_state *state);
void vgdl_state_free(vgdl_state *state);

/* These allocate only if the state's block is too small, and return false if that fails.
 * After a copy, dst belongs to src's level. */
bool vgdl_state_copy(vgdl_state *dst, const vgdl_state *src);
bool vgdl_state_reset(vgdl_state *state, int32_t seed);

/* Runs one tick; does nothing once the game has ended. An illegal action is VGDL_NIL.
 * False when out of memory, which leaves the state lost. */
bool vgdl_step(vgdl_state *state, vgdl_action action);

/* Replaces the state's chance, so that whoever holds this copy cannot foresee the original. */
void vgdl_state_reseed(vgdl_state *state, int32_t seed);

const vgdl_level *vgdl_state_level(const vgdl_state *state);
vgdl_outcome vgdl_state_outcome(const vgdl_state *state);
int vgdl_state_tick(const vgdl_state *state);      /* The last tick run; -1 at the start. */
int64_t vgdl_state_score(const vgdl_state *state); /* The running score. */
int64_t
vgdl_state_final_score(const vgdl_state *state); /* The same, but a win scores at least 1. */

/* The avatar's legal actions, then VGDL_NIL, which is always the last. Returns how many. */
int vgdl_state_actions(const vgdl_state *state, vgdl_action actions[VGDL_MAX_ACTIONS]);

/* The 48 bits of the main generator. */
uint64_t vgdl_state_rng(const vgdl_state *state);
/* Changes whenever the game draws a random number, from either of its generators. */
uint64_t vgdl_state_chance(const vgdl_state *state);

/* ---- Looking at a state ---- */

typedef struct vgdl_point {
    int32_t x, y; /* Pixels from the top left. */
} vgdl_point;

typedef struct vgdl_sprite {
    int type;
    int32_t x, y, width, height;
    double facing_x, facing_y; /* The orientation. */
    double speed, rotation;
    int32_t health, max_health;
    bool alive; /* False only for a dead avatar. */
    bool from_avatar;
} vgdl_sprite;

/* The player's avatar, alive or dead. */
vgdl_sprite vgdl_state_avatar(const vgdl_state *state);
/* How much the player's avatar holds of the resource that a type names. */
int32_t vgdl_state_resource(const vgdl_state *state, int type);

/* Living sprites whose own type is `type`. */
int vgdl_state_count(const vgdl_state *state, int type);
/* Living sprites of the type's whole family, as terminations count them. */
int vgdl_state_live(const vgdl_state *state, int type);

/* Write up to `capacity` living sprites of exactly this type, oldest first, and return
 * vgdl_state_count. */
int vgdl_state_positions(const vgdl_state *state, int type, vgdl_point *points, int capacity);
int vgdl_state_sprites(const vgdl_state *state, int type, vgdl_sprite *sprites, int capacity);

/* ---- Watching rules fire ---- */

typedef struct vgdl_event {
    int rule;                    /* For vgdl_rule_at. */
    int first_type, second_type; /* The parties' own types, or VGDL_NO_TYPE. */
    vgdl_point position;         /* Of the first party, after the effect. */
    int player_type; /* The party that is an avatar or its projectile, else VGDL_NO_TYPE. */
    int other_type;  /* The other party of such a collision. */
    bool by_projectile;
} vgdl_event;

typedef void vgdl_watcher(void *context, const vgdl_event *event);

/* As vgdl_step, and tells the watcher of every application of an effect. */
bool vgdl_step_watched(vgdl_state *state, vgdl_action action, vgdl_watcher *watcher, void *context);

/* ---- For searches ---- */

enum { VGDL_HASH_TICK = 1, VGDL_HASH_SCORE = 2, VGDL_HASH_CHANCE = 4, VGDL_HASH_ALL = 7 };

/* Covers everything that later play depends on, except the tick number, the score and the
 * generators, which `include` adds. Pending timers count by the ticks they have left. */
uint64_t vgdl_state_hash(const vgdl_state *state, unsigned include);
/* The flags without which states of this game may share a hash and still play differently:
 * VGDL_HASH_TICK if a rule reads the tick number, VGDL_HASH_SCORE if the outcome reads the score.
 */
unsigned vgdl_game_hash_needs(const vgdl_game *game);

/* A state as bytes, to keep many in one allocation. They mean something only to states of the
 * same level in the same process. */
size_t vgdl_state_size(const vgdl_state *state);
void vgdl_state_save(const vgdl_state *state, void *bytes);
bool vgdl_state_restore(vgdl_state *state, const void *bytes);

/* ---- Action logs ---- */

typedef struct vgdl_log {
    int32_t seed;
    bool won;
    double score;
    int last_tick;
    int count;
    uint8_t actions[VGDL_LAST_TICK + 1]; /* Each a vgdl_action. */
} vgdl_log;

bool vgdl_log_parse(vgdl_log *log, const char *name, const char *bytes, size_t size,
                    const vgdl_listener *listener, vgdl_error *err);
bool vgdl_log_load(vgdl_log *log, const char *path, const vgdl_listener *listener, vgdl_error *err);
char *vgdl_log_text(const vgdl_log *log); /* The caller frees it. */

/* Plays log->actions from log->seed and fills in the rest: actions after the end of the game are
 * cut, and illegal ones become VGDL_NIL. Returns the last state, which the caller frees. */
vgdl_state *vgdl_log_complete(vgdl_log *log, const vgdl_level *level);
/* Plays a log to its last tick. Returns the last state, which the caller frees. */
vgdl_state *vgdl_log_replay(const vgdl_log *log, const vgdl_level *level);
/* Whether a replay's last state has the result, score and tick that the log claims. */
bool vgdl_log_agrees(const vgdl_log *log, const vgdl_state *state);
/* As vgdl_log_replay, and gives the tick-by-tick trace, which the caller frees too. */
vgdl_state *vgdl_log_trace(const vgdl_log *log, const vgdl_level *level, char **trace);

#endif
