/* Levels and states, as the engine sees them. game.h explains fixtures, lanes and touch.
 *
 * A state's world is one block without pointers:
 *
 *     header | a herd per type, and one for timers | counters | fixture bits | marks | records
 *
 * A type's sprites, oldest first, are its surviving fixtures and then its herd of actors. Creating
 * a sprite can move every record, so whoever may create one holds actors in a `parties`, which is
 * kept up to date, or by `ref`, which lasts until the tick's clean-up. */
#ifndef VGDL_ENGINE_WORLD_H
#define VGDL_ENGINE_WORLD_H

#include "vgdl/engine/game.h"

enum {
    POPULATION_LIMIT = 10000,
    MAX_TIMERS = 100000,
    MAX_WORLD_BYTES = 256 << 20,
};

enum {
    DOOMED = 1 << 0,
    DISABLED = 1 << 1,
    FRESH = 1 << 2,
    ORIENTED = 1 << 3,
    GROUNDED = 1 << 4,
    FROM_AVATAR = 1 << 5,
    AFLOAT = 1 << 6,   /* waterPhysics has replaced its gravity. */
    STAND_IN = 1 << 7, /* A fixture's record, made up for one effect; `count` is its number. */
};

/* What an actor's moves come to in pixels, so that most take no floating point. It is worked out
 * when needed, for an actor on the grid that is the size of a cell. Whatever changes an actor's
 * speed, orientation or size zeroes it. */
typedef struct gait {
    int32_t pace;         /* A push at its own speed. */
    int16_t across, down; /* A drift. */
} gait;

struct actor {
    box now, before;
    uint64_t touch, touch_before;
    int32_t wait; /* Turns until it may step again. */
    uint16_t type;
    uint16_t flags;
    int32_t count; /* Turns that it has kept to its key, or sprites spawned. */
    uint16_t held; /* The key that a wanderer keeps to. */
    uint16_t age;  /* Counted only where it matters. */
    vector facing;
    double speed;
    int32_t health, max_health;
    gait gait;
};

typedef struct avatar_memory {
    double rotation, gear;
    int32_t side, last_cast;
    int32_t trail; /* The type that it leaves behind. */
    int32_t unused;
} avatar_memory;

typedef struct spawner_memory {
    int32_t phase; /* The tick of its first turn, modulo the cooldown; -1 before it. */
    int32_t stype;
    int32_t choices[]; /* BomberRandomMissile's list. */
} spawner_memory;

/* A sprite within a tick: an actor by its place in the herd, or a fixture as ~number. */
typedef struct ref {
    int32_t type, index;
} ref;

enum { NO_QUARRY = -1, STILL_QUARRY = -2 };

typedef struct hunter_memory {
    ref quarry; /* Its type may be NO_QUARRY, or STILL_QUARRY: a fixture, or removed. */
    box still;
    vgdl_point last_known;
    int32_t knows_last;
} hunter_memory;

typedef struct timer {
    int32_t due;
    int32_t rule; /* A TIME rule, or ~rule for the effect that an addTimer rule delays. */
} timer;

enum {
    HERD_BEGUN = 1 << 0,    /* The type's first sprite has been created. */
    HERD_RESTLESS = 1 << 1, /* Beginning an idle type's turns might change something. */
    HERD_DOOMED = 1 << 2,
};

enum { NONE_STIRRED = -1, ANY_STIRRED = -2 };

typedef struct herd {
    uint32_t offset, end; /* Of its records, in the world. */
    uint16_t stride, flags;
    int32_t count, capacity;
    int32_t seen;     /* The count when the current pass began. */
    int32_t fixtures; /* Those not yet removed. */
    /* In an idle herd, the one actor that has moved or appeared since the last sweep. */
    int32_t stirred;
} herd;

typedef struct world {
    uint32_t size;
    int32_t tick;
    uint64_t pending; /* Lanes in which two actors may have come to overlap. */
    uint64_t touched; /* Lanes that must run whether or not they have. */
    uint64_t crowded; /* Lanes with actors on both sides: */
    uint64_t first_present, second_present; /* these two, together. */
    uint64_t rng, side_rng;
    int64_t score;
    int32_t population; /* A tally, which a sprite doomed twice lowers twice. */
    int32_t dooms;
    ref player;
    uint8_t outcome;
    bool gate_closed, shields_up, fixtures_doomed;
    bool recount; /* A termination may have come to hold. */
    herd herds[];
} world;

typedef struct span {
    int32_t begin, end;
} span;

typedef struct path_cache path_cache;

struct vgdl_level {
    const vgdl_game *game;
    int32_t columns, rows, block;
    int32_t width, height;   /* Pixels. */
    uint64_t block_inverse;  /* See cell_of. */
    uint64_t cell_size;      /* A box's w and h, as one word, when it fills a cell. */
    uint32_t last_x, last_y; /* Of such a box on the screen. */
    int32_t reach;           /* No sprite is ever wider or higher. */

    /* Fixtures are numbered by type, mortal types first, and then in order of creation. */
    int32_t mortal_count;
    span *fixtures_of; /* By type. */
    vgdl_point *fixture_at;
    uint16_t *fixture_type;

    /* By cell, for the fixtures that take part in pair rules. */
    uint64_t *cell_lanes;
    int32_t *cell_start; /* Into cell_fixtures, with one more entry than there are cells. */
    int32_t *cell_fixtures;
    /* Fixtures that may collide, as A, with another in their own cell. */
    uint64_t stacked_lanes;
    int32_t *stacked;
    int32_t stacked_count;

    uint32_t counters_offset, bits_offset, marks_offset;
    world *start;
    path_cache *paths; /* NULL if nothing follows paths. */
    vgdl_map *map;
    vgdl_arena arena;
};

/* A list that lasts for part of a tick. Its memory is kept for the next time. */
typedef struct scratch {
    void *items;
    size_t capacity;
} scratch;

enum {
    CANDIDATES,
    FIRST_FIXTURES,
    PROSPECTS,
    CROWD_HEADS,
    CROWD_NODES,
    PATH_SEARCH,
    SCRATCH_COUNT
};

struct vgdl_state {
    world *world;
    const vgdl_game *game;
    const vgdl_level *level;
    size_t capacity;
    vgdl_watcher *watcher;
    void *watcher_context;
    bool out_of_memory;
    scratch scratch[SCRATCH_COUNT];
};

typedef struct parties {
    actor *a, *b;
} parties;

/* Every part of a world starts at a multiple of eight. */
HOT uint32_t aligned(size_t size)
{
    return (uint32_t)((size + 7) / 8 * 8);
}

/* ---- Finding things ---- */

HOT const sprite_type *type_of(const vgdl_state *state, const actor *sprite)
{
    return &state->game->types[sprite->type];
}

HOT herd *herd_of(const vgdl_state *state, int type)
{
    return &state->world->herds[type];
}

HOT herd *timer_herd(const vgdl_state *state)
{
    return herd_of(state, state->game->type_count);
}

HOT void *record_at(const vgdl_state *state, const herd *in, int index)
{
    return (char *)state->world + in->offset + (size_t)index * in->stride;
}

HOT actor *actor_at(const vgdl_state *state, ref which)
{
    return record_at(state, herd_of(state, which.type), which.index);
}

/* Loops over a herd, for code that creates nothing. */
#define EACH_ACTOR(sprite, state, in)                                                              \
    for (size_t sprite##_stride = (in)->stride, sprite##_once = 1; sprite##_once;                  \
         sprite##_once = 0)                                                                        \
        for (actor * (sprite) = (actor *)((char *)(state)->world + (in)->offset),                  \
                     *sprite##_end = (actor *)((char *)(state)->world + (in)->end);                \
             (sprite) != sprite##_end; (sprite) = (actor *)((char *)(sprite) + sprite##_stride))

HOT void set_count(herd *of, int32_t count)
{
    of->count = count;
    of->end = of->offset + (uint32_t)count * of->stride;
}

HOT actor *player_of(const vgdl_state *state)
{
    return actor_at(state, state->world->player);
}

HOT void *memory_of(const actor *sprite)
{
    return (void *)(sprite + 1);
}

HOT ref ref_of(const vgdl_state *state, const actor *sprite)
{
    if (sprite->flags & STAND_IN) {
        return (ref){sprite->type, ~sprite->count};
    }
    const herd *in = herd_of(state, sprite->type);
    uint32_t distance = (uint32_t)((const char *)sprite - (char *)record_at(state, in, 0));
    return (ref){sprite->type, (int32_t)(distance / in->stride)};
}

/* To be called when an effect or a creation may have changed an actor's box. */
HOT void stir(const vgdl_state *state, const actor *sprite)
{
    herd *home = herd_of(state, sprite->type);
    home->flags |= HERD_RESTLESS;
    if (home->stirred != ANY_STIRRED) {
        int32_t index = ref_of(state, sprite).index;
        home->stirred =
            home->stirred == NONE_STIRRED || home->stirred == index ? index : ANY_STIRRED;
    }
}

HOT int32_t *counters_of(const vgdl_state *state)
{
    return (int32_t *)((char *)state->world + state->level->counters_offset);
}

HOT uint8_t *marks_of(const vgdl_state *state)
{
    return (uint8_t *)state->world + state->level->marks_offset;
}

/* ---- Fixtures ---- */

/* For 64 mortal fixtures. */
typedef struct fixture_bits {
    uint64_t gone, doomed;
} fixture_bits;

HOT fixture_bits *bits_of(const vgdl_state *state, int32_t fixture)
{
    return (fixture_bits *)((char *)state->world + state->level->bits_offset) + (fixture >> 6);
}

HOT bool fixture_stands(const vgdl_state *state, int32_t fixture)
{
    return fixture >= state->level->mortal_count ||
           !(bits_of(state, fixture)->gone >> (fixture & 63) & 1);
}

HOT box fixture_box(const vgdl_level *level, int32_t fixture)
{
    vgdl_point at = level->fixture_at[fixture];
    return (box){at.x, at.y, level->block, level->block};
}

/* pixel / block, exact for the pixels of a level. */
HOT int32_t cell_of(const vgdl_level *level, int32_t pixel)
{
    return (int32_t)((uint32_t)pixel * level->block_inverse >> 40);
}

/* The cells that a box overlaps, as columns x to x + w - 1 and rows likewise; may be empty. */
box vgdl_cells_under(const vgdl_level *level, const box *at);

/* The common case: a box of a cell's size, wholly on the screen. */
HOT bool is_regular(const vgdl_level *level, const box *at)
{
    return word_at(&at->w) == level->cell_size && (uint32_t)at->x <= level->last_x &&
           (uint32_t)at->y <= level->last_y;
}

HOT box cells_under(const vgdl_level *level, const box *at)
{
    if (RARELY(!is_regular(level, at))) {
        return vgdl_cells_under(level, at);
    }
    int32_t column = cell_of(level, at->x);
    int32_t row = cell_of(level, at->y);
    return (box){column, row, 1 + (column * level->block != at->x),
                 1 + (row * level->block != at->y)};
}

/* The sprite's record. A fixture gets `stand_in`, and changes to that are lost. */
HOT actor *resolve(const vgdl_state *state, ref which, actor *stand_in)
{
    if (which.index >= 0) {
        return actor_at(state, which);
    }
    int32_t fixture = ~which.index;
    *stand_in = *state->game->types[which.type].newborn;
    stand_in->now = stand_in->before = fixture_box(state->level, fixture);
    stand_in->count = fixture;
    stand_in->flags |= STAND_IN;
    return stand_in;
}

/* A stand-in's own flags would not do: an effect can doom its fixture through another. */
HOT bool is_doomed(const vgdl_state *state, const actor *sprite)
{
    if (!(sprite->flags & STAND_IN)) {
        return sprite->flags & DOOMED;
    }
    return sprite->count < state->level->mortal_count &&
           bits_of(state, sprite->count)->doomed >> (sprite->count & 63) & 1;
}

HOT box box_of(const vgdl_state *state, ref which)
{
    return which.index >= 0 ? actor_at(state, which)->now : fixture_box(state->level, ~which.index);
}

/* ---- A type's direct instances ---- */

HOT int instance_count(const vgdl_state *state, int type)
{
    return herd_of(state, type)->fixtures + herd_of(state, type)->count;
}

HOT int member_count(const vgdl_state *state, vgdl_types family)
{
    int count = 0;
    EACH(type, family) {
        count += instance_count(state, *type);
    }
    return count;
}

/* Visits those that exist when it starts, oldest first, doomed and disabled ones included:
 * `for (walk each = walk_over(state, type); walk_on(state, &each);) { ... each.at ... }` */
typedef struct walk {
    ref at;
    span fixtures, actors;
} walk;

HOT walk walk_over(const vgdl_state *state, int type)
{
    if (type < 0) {
        return (walk){0};
    }
    return (walk){{type, 0}, state->level->fixtures_of[type], {0, herd_of(state, type)->count}};
}

HOT bool walk_on(const vgdl_state *state, walk *each)
{
    while (each->fixtures.begin < each->fixtures.end) {
        int32_t fixture = each->fixtures.begin++;
        if (fixture_stands(state, fixture)) {
            each->at.index = ~fixture;
            return true;
        }
    }
    each->at.index = each->actors.begin++;
    return each->at.index < each->actors.end;
}

/* ---- Resources ---- */

/* NULL if this sprite can never hold any of the resource, which is named by a type. */
HOT int32_t *stock_of(const vgdl_state *state, const actor *sprite, int resource)
{
    uint32_t offset = type_of(state, sprite)->stock_offset;
    int slot = resource < 0 ? NO_SLOT : state->game->types[resource].resource_slot;
    if (!offset || slot == NO_SLOT || sprite->flags & STAND_IN) {
        return NULL;
    }
    return (int32_t *)((char *)sprite + offset) + slot;
}

HOT int32_t amount_held(const vgdl_state *state, const actor *sprite, int resource)
{
    const int32_t *stock = stock_of(state, sprite, resource);
    return stock ? *stock : 0;
}

HOT void add_resource(const vgdl_state *state, actor *sprite, int resource, int32_t amount)
{
    int32_t *stock = stock_of(state, sprite, resource);
    if (stock) {
        *stock = plus(*stock, amount) < 0 ? 0 : plus(*stock, amount);
    }
}

/* ---- lifecycle.c ---- */

/* A sprite's width or height in pixels, from its type's in cells. */
int32_t vgdl_side_in_pixels(double cells, int32_t block);
/* NULL if refused. `keep` follows the records if they move. */
actor *vgdl_create(vgdl_state *state, int type, vgdl_point at, bool forced, parties *keep);
/* Creation without its tests, for a herd that has room. */
actor *vgdl_add_actor(vgdl_state *state, const sprite_type *type, vgdl_point at);
/* For an actor that is being replaced; the player's avatar is disabled instead. */
void vgdl_doom(vgdl_state *state, actor *sprite);
/* Any avatar is disabled instead. */
void vgdl_kill(vgdl_state *state, actor *sprite);
void vgdl_clean_up(vgdl_state *state);

bool vgdl_reserve(vgdl_state *state, const vgdl_game *game, size_t world_size);
/* These two set out_of_memory when they fail for want of it. */
bool vgdl_grow_herd(vgdl_state *state, int index, parties *keep);
void *vgdl_grow_scratch(vgdl_state *state, int which, size_t bytes);

HOT void *scratch_of(vgdl_state *state, int which, size_t bytes)
{
    const scratch *list = &state->scratch[which];
    return bytes < list->capacity ? list->items : vgdl_grow_scratch(state, which, bytes);
}

/* ---- The phases of a tick ---- */

void vgdl_add_timer(vgdl_state *state, timer added, parties *keep);
void vgdl_run_timers(vgdl_state *state);
void vgdl_run_edge_rules(vgdl_state *state);
void vgdl_run_pair_rules(vgdl_state *state);
void vgdl_test_terminations(vgdl_state *state);

/* The types in a family that have a direct instance and a living member. */
int vgdl_count_kinds(const vgdl_state *state, int type);

/* ---- paths.c ---- */

/* Needs the level's map and its starting world. */
path_cache *vgdl_paths_new(const vgdl_state *start);
void vgdl_paths_free(path_cache *paths);
/* The key of the first move from one pixel toward another, or VGDL_NIL if there is no path. */
unsigned vgdl_first_move(vgdl_state *state, vgdl_point from, vgdl_point to);

#endif
