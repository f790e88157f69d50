/* What a game's file says, once read: types, rules, terminations and the level mapping.
 * Everything returned belongs to the game. */
#ifndef VGDL_RULES_H
#define VGDL_RULES_H

#include "vgdl/vgdl.h"

/* ---- Parameters ---- */

/* The parameters of one line, with inheritance and defaults applied. */
typedef struct vgdl_params vgdl_params;

/* Whether the class, effect or termination has such a parameter at all. */
bool vgdl_param_exists(const vgdl_params *params, const char *name);
/* An int, real or bool as play uses it; 0 if there is none. */
double vgdl_param_number(const vgdl_params *params, const char *name);
/* The value as the file spells it, or NULL if the file gives none that counts. */
const char *vgdl_param_text(const vgdl_params *params, const char *name);
/* The types that a parameter names, without undefined ones. */
vgdl_types vgdl_param_types(const vgdl_params *params, const char *name);
/* A direction; (0, 0) if there is none. */
vgdl_point vgdl_param_direction(const vgdl_params *params, const char *name);
/* The name of the index-th parameter that exists, or NULL after the last. */
const char *vgdl_param_name(const vgdl_params *params, int index);

const vgdl_params *vgdl_game_params(const vgdl_game *game);

/* ---- Sprite types ---- */

enum {
    VGDL_TYPE_AVATAR = 1 << 0,
    VGDL_TYPE_RESOURCE = 1 << 1,
    VGDL_TYPE_PORTAL = 1 << 2,
    VGDL_TYPE_NPC = 1 << 3,
    VGDL_TYPE_STATIC = 1 << 4,
    VGDL_TYPE_ORIENTED = 1 << 5,
    VGDL_TYPE_CONTINUOUS = 1 << 6,
    VGDL_TYPE_HIDDEN = 1 << 7,    /* From agents. */
    VGDL_TYPE_INVISIBLE = 1 << 8, /* To people. */
    VGDL_TYPE_SINGLETON = 1 << 9, /* Marked on this type or on an ancestor. */
    VGDL_TYPE_LEAF = 1 << 10,
    VGDL_TYPE_IMPLICIT = 1 << 11, /* `wall` or `avatar`, and the file does not define it. */
    VGDL_TYPE_MOVES = 1 << 12,    /* Its class and parameters can move it of its own accord. */
    VGDL_TYPE_EXPIRES = 1 << 13,  /* It can die of its own accord. */
    VGDL_TYPE_RANDOM = 1 << 14,   /* Its class draws random numbers. */
    VGDL_TYPE_CHASES = 1 << 15,   /* Or flees. */
};

typedef struct vgdl_type_info {
    const char *name;
    const char *class_name; /* NULL if it has no known class, and so cannot be created. */
    int parent;             /* Or VGDL_NO_TYPE. */
    int line;               /* 0 if implicit. */
    unsigned flags;
    vgdl_types family;   /* Ancestors, itself and descendants: whom its name reaches in a rule. */
    vgdl_types products; /* What its own turn can create: spawns, shots, trails. */
    unsigned actions;    /* For an avatar, 1 << action for each legal one but VGDL_NIL. */
    const vgdl_params *params;
} vgdl_type_info;

const vgdl_type_info *vgdl_type_at(const vgdl_game *game, int type);
/* Whether sprites of `type` are members of `named`, so that a rule naming it reaches them. */
bool vgdl_type_in_family(const vgdl_game *game, int type, int named);
/* Bottom to top. Sprites of other types are never drawn. */
vgdl_types vgdl_draw_order(const vgdl_game *game);
/* The most that can be held of the resource that a type names. */
int vgdl_resource_limit(const vgdl_game *game, int type);

/* ---- Rules ---- */

enum { VGDL_EDGE = -2, VGDL_TIME = -3 }; /* Second parties that are no sprite. */

/* What a rule may do, given its effect and parameters. An absent flag is a promise. */
enum {
    VGDL_KILLS_FIRST = 1 << 0,
    VGDL_KILLS_SECOND = 1 << 1,
    VGDL_HURTS_FIRST = 1 << 2,  /* Takes health; comes with VGDL_KILLS_FIRST. */
    VGDL_BLOCKS_FIRST = 1 << 3, /* Puts it back where it was, or against the second party. */
    VGDL_UNDOES_ALL = 1 << 4,
    VGDL_MOVES_FIRST = 1 << 5,     /* To a place where it was not. */
    VGDL_TELEPORTS_FIRST = 1 << 6, /* Any distance, with VGDL_MOVES_FIRST. No exit kills. */
    VGDL_STEERS_FIRST = 1 << 7,    /* Changes its orientation, speed or gravity. */
    VGDL_REPLACES_FIRST = 1 << 8,  /* By one of `products`. */
    VGDL_CLONES_FIRST = 1 << 9,
    VGDL_COLLECTS_FIRST = 1 << 10, /* The second party gains the resource that the first yields. */
    VGDL_CHANGES_STOCK = 1 << 11,  /* Resources or health. */
    VGDL_CHANGES_SPEEDS = 1 << 12, /* Of all members of `stype`. */
    VGDL_SHIELDS = 1 << 13,
    VGDL_CONDITIONAL = 1 << 14, /* It depends on more than the collision. */
    VGDL_RANDOM = 1 << 15,
    VGDL_DELAYED = 1 << 16, /* addTimer: `products` and `victims` are the delayed effect's. */
};

/* One pair of parties from one line. */
typedef struct vgdl_rule_info {
    int first;  /* VGDL_NO_TYPE only in a TIME rule. */
    int second; /* A type, VGDL_EDGE or VGDL_TIME. */
    const char *effect;
    int line;
    int32_t score;
    unsigned flags;
    vgdl_types products; /* Exact types that it may create, clones apart. */
    vgdl_types victims;  /* Exact types that it may kill or replace wherever they are. */
    const vgdl_params *params;
    int pass; /* Within a tick, pair rules run in this order, and then in file order. */
} vgdl_rule_info;

/* In file order. Rules with enabled=False or repeat=0 never run, and are left out. */
int vgdl_rule_count(const vgdl_game *game);
const vgdl_rule_info *vgdl_rule_at(const vgdl_game *game, int index);

/* ---- Terminations ---- */

typedef enum vgdl_test {
    VGDL_AT_MOST, /* The sum of vgdl_state_live over `types` against `limit`. */
    VGDL_AT_LEAST,
    VGDL_EXACTLY,
    VGDL_TIMEOUT, /* The tick number reaches `limit`. */
    VGDL_GATE,    /* Ends nothing itself; suspends the counting terminations. */
} vgdl_test;

typedef struct vgdl_termination_info {
    const char *class_name;
    int line;
    vgdl_test test;
    vgdl_types types;
    int32_t limit;
    bool may_win, may_lose; /* Both if the score or the counters decide. */
    const vgdl_params *params;
} vgdl_termination_info;

int vgdl_termination_count(const vgdl_game *game);
const vgdl_termination_info *vgdl_termination_at(const vgdl_game *game, int index);
/* Whether it would end the game if it were tested on this state. */
bool vgdl_termination_holds(const vgdl_state *state, int index);

/* ---- The level mapping ---- */

typedef struct vgdl_mapping_info {
    uint32_t character; /* A Unicode code point. */
    vgdl_types types;
    bool implicit; /* The default `w` or `A`. */
} vgdl_mapping_info;

/* By ascending character. Characters that name a sprite that cannot be created are left out. */
int vgdl_mapping_count(const vgdl_game *game);
const vgdl_mapping_info *vgdl_mapping_at(const vgdl_game *game, int index);

#endif
