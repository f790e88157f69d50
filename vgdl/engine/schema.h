/* The language as tables. A sprite class, effect or termination is one row, which declares its
 * parameters; the reader, its warnings and the language reference all draw on these rows. */
#ifndef VGDL_ENGINE_SCHEMA_H
#define VGDL_ENGINE_SCHEMA_H

#include "vgdl/rules.h"

typedef struct sprite_type sprite_type;
typedef struct actor actor;
typedef struct effect effect;
typedef struct termination termination;
typedef struct hit hit;

/* ---- Parameters ---- */

typedef enum param_kind {
    PARAM_INT,
    PARAM_REAL,
    PARAM_FLOAT, /* Written as an integer, held in single precision. */
    PARAM_BOOL,
    PARAM_DIRECTION,
    PARAM_COLOUR,
    /* The rest are spelt as text. */
    PARAM_TEXT,
    PARAM_TRUTHS,  /* True or false for each player. */
    PARAM_SCORES,  /* An integer for each player. */
    PARAM_AMOUNTS, /* A comma list of integers. */
    PARAM_TYPE,
    PARAM_TYPES,
    PARAM_EFFECT,
} param_kind;

/* What it takes for a name to stop the reading of the file. Other slips are only warned of. */
typedef enum param_need {
    OPTIONAL,
    EXPECTED,  /* Warn if it is absent. */
    CHECKED,   /* Stop if it is undefined. */
    UNCHECKED, /* Stop if it is absent. */
    REQUIRED,  /* Stop if it is either. */
} param_need;

/* Lists of rows end with a NULL name. */
typedef struct param_row {
    const char *name;
    param_kind kind;
    const char *fallback; /* As a file would spell it; NULL for none. */
    const char *help;
    param_need need;
} param_row;

typedef struct param {
    const param_row *row;
    const char *text; /* As written, or NULL. */
    double number;    /* Of a list, its first item. */
    bool is_garbled;  /* That item is not of the right kind. */
    vgdl_point direction;
    vgdl_types items; /* Of a list, in place; an undefined name is VGDL_NO_TYPE. */
    vgdl_types types; /* The same without undefined names. */
} param;

struct vgdl_params {
    param *items;
    int count;
};

/* A parameter that is absent and zero if there is none of that name. */
const param *vgdl_param_find(const vgdl_params *params, const char *name);
/* The first that exists of several names for one role. */
#define PARAM_AMONG(params, ...) vgdl_param_among(params, (const char *const[]){__VA_ARGS__, NULL})
const param *vgdl_param_among(const vgdl_params *params, const char *const *names);

extern const param_row vgdl_game_rows[];
extern const param_row vgdl_sprite_rows[];
extern const param_row vgdl_effect_rows[];
extern const param_row vgdl_timer_rows[];
extern const param_row vgdl_termination_rows[];

/* ---- Sprite classes ---- */

enum {
    CLASS_AVATAR = 1 << 0,
    CLASS_RESOURCE = 1 << 1,
    CLASS_SETS_LIMIT = 1 << 2, /* Its `limit` is that of the resource it yields. */
    CLASS_PLAIN = 1 << 3,      /* Its turn is drifting and ageing, and nothing more. */
    CLASS_AGES = 1 << 4,       /* It obeys timeToLive. */
    CLASS_FLICKERS = 1 << 5,
    CLASS_SPAWNER = 1 << 6, /* It has a spawner_memory. */
    CLASS_HUNTER = 1 << 7,  /* It has a hunter_memory. */
    CLASS_CHASES = 1 << 8,
    CLASS_WALKS = 1 << 9, /* It pushes itself. */
    CLASS_RANDOM = 1 << 10,
    CLASS_PROBES = 1 << 11,      /* It feels for ground in collision tests. */
    CLASS_NAMES_EXIT = 1 << 12,  /* teleportToExit can use its `stype`. */
    CLASS_READS_CLOCK = 1 << 13, /* Whatever its parameters. */
    CLASS_PRODUCES = 1 << 14,    /* It creates the types that its parameters name. */
    CLASS_RETARGETS = 1 << 15,   /* updateSpawnType can change its `stype`. */
    CLASS_FOLLOWS_PATHS = 1 << 16,
    CLASS_CHOOSES = 1 << 17, /* Its spawner_memory has `choices`. */
};

typedef struct class_row {
    const char *name;
    const char *help;
    unsigned traits;
    const char *defaults; /* Those that differ from the parameters' own: "speed=1 is_npc=true". */
    const param_row *params[2];
    /* The turns of all the type's actors. Avatars have `act` and `keys` instead. */
    void (*turns)(vgdl_state *state, const sprite_type *type);
    void (*act)(vgdl_state *state, const sprite_type *type, actor *self, vgdl_action action);
    uint8_t keys[VGDL_MAX_ACTIONS]; /* The legal actions, in order, up to VGDL_NIL. */
} class_row;

extern const class_row vgdl_plain_classes[], vgdl_npc_classes[], vgdl_avatar_classes[];

/* ---- Effects ---- */

enum {
    NEEDS_A = 1 << 0,
    NEEDS_B = 1 << 1,
    NEEDS_BOTH = NEEDS_A | NEEDS_B,
    EFFECT_BATCH = 1 << 2,     /* It gets all of A's candidates at once. */
    EFFECT_CHANGES_A = 1 << 3, /* Beyond what its public flags imply. */
    EFFECT_CHANGES_B = 1 << 4,
    EFFECT_READS_FACING_A = 1 << 5, /* Even of a sprite that is not oriented. */
    EFFECT_READS_FACING_B = 1 << 6,
    EFFECT_RESTORES = 1 << 7, /* With default parameters it restores A and does nothing else. */
    EFFECT_PULLS = 1 << 8,    /* It keeps a stamp on A. */
    EFFECT_DECIDES_PAY = 1 << 9,
    EFFECT_TRANSFORMS = 1 << 11, /* Its products inherit resources. */
    EFFECT_ORIENTS_STYPE = 1 << 12,
    EFFECT_MAY_KILL_A = 1 << 10, /* Though that is not what it is for. */
};

typedef struct effect_row {
    const char *name;
    const char *help;
    void (*run)(hit *h);
    unsigned traits;
    unsigned flags; /* As in vgdl_rule_info. */
    const param_row *params[2];
    /* For what depends on the parameters: flags, products and victims. May be NULL. */
    void (*refine)(vgdl_game *game, effect *fx);
} effect_row;

extern const effect_row vgdl_kill_effects[], vgdl_move_effects[], vgdl_bounce_effects[],
    vgdl_stock_effects[], vgdl_create_effects[], vgdl_transform_effects[], vgdl_meta_effects[];

/* ---- Terminations ---- */

typedef struct termination_row {
    const char *name;
    const char *help;
    vgdl_test test;
    const param_row *params;
} termination_row;

extern const termination_row vgdl_terminations[];

/* The index-th row over all tables, or NULL after the last. */
const class_row *vgdl_class_row(int index);
const effect_row *vgdl_effect_row(int index);

#endif
