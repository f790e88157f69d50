/* A compiled game: the immutable tables that stepping reads.
 *
 * Three ideas make a tick cost only what moves.
 *
 * Fixtures. A sprite that fills one cell, has no behaviour, and that no rule can change except by
 * killing it, lives in the shared level and is found by cell. A state keeps two bits for it, or
 * none if nothing can kill it. Every other sprite is an actor, a record in the state.
 *
 * Lanes. The pair rules are dealt, in order, into at most 63 lanes, one bit each. A state keeps
 * the lanes that are pending. A lane is not pending only if running it would do nothing, so it is
 * raised by whatever can make two of its sprites overlap: an actor that moves or appears.
 *
 * Touch. Each cell knows the lanes of its fixtures, and each actor remembers those of the cells
 * under it, so a walker in the open raises no wall rule. */
#ifndef VGDL_ENGINE_GAME_H
#define VGDL_ENGINE_GAME_H

#include "vgdl/engine/arith.h"
#include "vgdl/engine/schema.h"
#include "vgdl/util/arena.h"

enum { PAIR_LANES = 63, NO_SLOT = -1 };
#define EDGE_LANE ((uint64_t)1 << PAIR_LANES)

enum {
    MAX_BLOCK = 10000,         /* Keeps every pixel of a level below 2^24. */
    MAX_SPRITE_SIDE = 1 << 28, /* Pixels. */
    MAX_COUNTERS = 1000,
    MAX_LIST = 1000, /* Items in a comma list. */
};

/* Loops over a vgdl_types: `EACH(type, list) { ... *type ... }`. */
#define EACH(item, list)                                                                           \
    for (int item##_count = (list).count; item##_count > 0; item##_count = 0)                      \
        for (const int *(item) = (list).items, *item##_end = (item) + item##_count;                \
             (item) != item##_end; (item)++)

struct sprite_type {
    int id;
    const class_row *cls; /* NULL if it cannot be created. */
    unsigned traits;      /* The class's. */

    uint64_t lanes;       /* In which it is either party. */
    uint64_t touch_lanes; /* Those of them whose other party has fixtures. */
    uint64_t sure_lanes;  /* Part of its touch wherever it is. */
    uint64_t edge_lane;   /* EDGE_LANE if an edge rule reaches it, else 0. */
    uint64_t first_lanes, second_lanes;

    int32_t cooldown;
    bool continuous, drifts, stationary, turns_in_place, is_static, solid;
    bool has_turn;                 /* It is in the sprite order. */
    bool idle;                     /* Its turn only begins: it neither drifts nor ages. */
    bool fixture;                  /* Sprites of it that a level places are fixtures. */
    bool mortal;                   /* Something can doom them. */
    bool can_act;                  /* There can be actors of it. */
    bool is_quarry;                /* A hunter can remember one of them. */
    bool facing_matters;           /* Something reads its orientation. */
    bool keeps_pace, keeps_course; /* Nothing in its class spoils that part of a gait. */
    bool first_differs;            /* The first sprite of it differs from later ones. */
    double mass, gravity, friction, max_speed, jump_strength, rotation, width, height;
    int32_t time_to_live, health_limit;
    vgdl_types rivals; /* A sprite of any of these makes an unforced creation fail. */

    /* The class's own parameters. */
    int stype;         /* The first of `stypes`, or VGDL_NO_TYPE. */
    vgdl_types stypes; /* What it creates or chases; may hold VGDL_NO_TYPE. */
    vgdl_types ammo;   /* Likewise. */
    int32_t limit, total, hold, value, min_ammo, ammo_cost;
    int yields; /* The resource, as a type. */
    double chance, max_distance, angle_step, ground_factor, air_factor;
    vector spawn_facing;
    bool fleeing, random_target, air_steering, chases_itself;

    /* As a resource. */
    int resource_slot; /* Or NO_SLOT if no sprite can ever hold any. */
    int32_t resource_limit;

    /* An actor's record: the common part, class memory, resources, then pull stamps. */
    uint32_t stock_offset; /* 0 if it never holds resources. */
    uint32_t stamp_offset; /* Also where the part that outlasts a tick ends. */
    uint32_t stride;
    const actor *newborn; /* All but its boxes. */

    vgdl_action actions[VGDL_MAX_ACTIONS]; /* An avatar's, ending with VGDL_NIL. */
    int action_count;

    bool singleton; /* Marked on this very type. */
    vgdl_types lineage;
    vgdl_type_info info;
};

/* One interaction line. */
struct effect {
    const effect_row *row;
    unsigned traits;
    unsigned flags;
    int32_t score, score_if_killed;
    bool pays;
    int pay_mark; /* Where a state keeps the pay flag, or NO_SLOT if it is never read back. */
    int stamp;    /* Which pull stamp is this line's. */

    /* Parameters; an effect reads those that it declares. Types may be VGDL_NO_TYPE. */
    int stype, other_type, counted_type, resource;
    int32_t limit, amount, spend, least, most, kinds, period, first_due, repeat;
    double chance, real;
    bool option; /* The effect's own switch, such as pixelPerfect. */
    bool kill_second, force_facing, repeating, enabled;
    vgdl_types listed, counter, counter_else;
    vgdl_types shields; /* shieldFrom: by A's type, the mark to raise, or NO_SLOT. */
    effect *delayed;    /* addTimer. */

    vgdl_types products, victims;
    const vgdl_params *params;
};

typedef struct game_rule {
    effect *fx;
    int shield_mark; /* Or NO_SLOT if nothing shields from it. */
    vgdl_rule_info info;
} game_rule;

/* One side of a pair: the members of a type, by where they are kept. */
typedef struct roster {
    vgdl_types all, actors, fixtures;
} roster;

typedef struct pair {
    roster first, second;
    uint64_t lane;
    vgdl_types passes; /* Rule numbers, with repeats. */
    bool only_blocks;  /* Every pass restores A and does nothing else. */
    bool touch_hits;   /* An A that touches the lane overlaps a B. */
    bool shares_lane_with_next;
    bool probes; /* Some A feels for ground. */
    bool has_batch;
} pair;

/* Two types whose actors meet in some lanes. */
typedef struct encounter {
    uint64_t lanes;
    uint16_t one, other;
    int32_t alike; /* How many encounters from here on have the same `one`. */
} encounter;

/* All the edge rules of one type. */
typedef struct edge_pass {
    vgdl_types rules;
    vgdl_types types;
} edge_pass;

struct termination {
    vgdl_termination_info info;
    bool win, by_score, by_counters, compare_counters;
    bool counts_kinds;
    int32_t kinds;
    bool gate_above; /* StopCounter's `min`. */
    vgdl_types counter_limits;
};

/* A line of a LevelMapping. `undefined` is the first name in it that cannot be created. */
typedef struct legend_entry {
    vgdl_mapping_info info;
    const char *undefined;
} legend_entry;

/* What the reader leaves for the compiler: the parties of every line, disabled ones included,
 * since those still fix the order of pairs and the number of edge passes. */
typedef struct clause {
    int first, second;
    int line;
    effect *fx;
    int rule; /* The compiler's: its number, or NO_SLOT if it never runs. */
} clause;

struct vgdl_game {
    sprite_type *types;
    int type_count;
    vgdl_types movers;                  /* The types that take turns, in the order they do. */
    vgdl_types actor_types, idle_types; /* The second are among the first. */
    uint64_t always_pending;
    uint64_t blocking_lanes; /* With a pair that only blocks. */
    bool shortcuts;          /* False only in tests, which compare the two ways. */

    game_rule *rules;
    int rule_count;
    pair *pairs;
    int pair_count;
    int lane_start[PAIR_LANES + 1]; /* Each lane's first pair. */
    encounter *encounters;          /* For the lanes that are not blocking_lanes. */
    int encounter_count;
    edge_pass *edge_passes;
    int edge_pass_count;
    termination *terminations;
    int termination_count;
    int32_t first_timeout; /* From this tick on, the terminations are tested every tick. */

    int resource_count, counter_count, stamp_count;
    int shield_count, mark_count; /* A state's marks: the shields, then pay flags. */
    int32_t block;                /* Or -1. */
    vgdl_types obstacles, draw_order;
    unsigned hash_needs;
    bool follows_paths;

    legend_entry *legend; /* By ascending character. */
    int legend_count;
    vgdl_mapping_info *mapping;
    int mapping_count;

    const char *name, *text;
    const vgdl_params *params;
    vgdl_arena arena; /* Owns all of the above. */
};

/* Compiling, in this order. The reader has filled in each type's class, lineage, family and
 * parameters. All of these return false, or NULL, only when out of memory. */
bool vgdl_compile_types(vgdl_game *game);
effect *vgdl_compile_effect(vgdl_game *game, const effect_row *row, const vgdl_params *params,
                            effect *delayed);
bool vgdl_compile_termination(vgdl_game *game, termination *made, const termination_row *row,
                              const vgdl_params *params);
bool vgdl_compile_rules(vgdl_game *game, clause *clauses, int count);

/* Steps of vgdl_compile_rules. */
bool vgdl_plan_storage(vgdl_game *game);
bool vgdl_design_record(vgdl_game *game, sprite_type *type, bool holds_stock, bool is_pulled);
bool vgdl_plan_passes(vgdl_game *game, const clause *clauses, int count);

/* For tests: the same game without fixtures, lanes or any other shortcut. */
vgdl_game *vgdl_game_parse_plain(const char *name, const char *bytes, size_t size, vgdl_error *err);

static inline bool lists(vgdl_types list, int type)
{
    EACH(each, list) {
        if (*each == type) {
            return true;
        }
    }
    return false;
}

static inline vgdl_types family_of(const vgdl_game *game, int type)
{
    return type < 0 ? (vgdl_types){0} : game->types[type].info.family;
}

/* A list of one type, or an empty list for VGDL_NO_TYPE. */
static inline vgdl_types just(const vgdl_game *game, int type)
{
    return type < 0 ? (vgdl_types){0} : (vgdl_types){&game->types[type].id, 1};
}

#endif
