/* Sprite classes that choose their moves: wanderers, chasers and walkers. */
#include "vgdl/engine/motion.h"

#include <stdlib.h>

HOT unsigned wander(vgdl_state *state, const sprite_type *type, actor *self)
{
    if (self->count < type->hold) {
        self->count++;
    } else {
        self->held = (uint16_t)draw_key(&state->world->rng);
        self->count = 0;
    }
    return self->held;
}

HOT void push_at_random(vgdl_state *state, const sprite_type *type, actor *self)
{
    push_key(state, type, self, draw_key(&state->world->rng));
}

HOT void wanderer_turn(vgdl_state *state, const sprite_type *type, actor *self)
{
    drift(state, type, self);
    push_key(state, type, self, wander(state, type, self));
}
TURNS(wanderer)

/* ---- Whom to chase ---- */

typedef struct prospect {
    vgdl_point at;
    ref who;
} prospect;

/* In the state's scratch memory, until the next list is made. */
typedef struct prospects {
    prospect *items;
    int count;
} prospects;

HOT void add_instances(vgdl_state *state, prospects *list, int type)
{
    size_t count = (size_t)list->count + (size_t)instance_count(state, type);
    prospect *items = scratch_of(state, PROSPECTS, count * sizeof *items);
    if (!items) {
        return;
    }
    list->items = items;
    for (walk each = walk_over(state, type); walk_on(state, &each);) {
        box at = box_of(state, each.at);
        items[list->count++] = (prospect){corner(&at), each.at};
    }
}

HOT void add_members(vgdl_state *state, prospects *list, int type)
{
    EACH(member, family_of(state->game, type)) {
        if (instance_count(state, *member) > 0) {
            add_instances(state, list, *member);
        }
    }
}

HOT prospects chaser_prospects(vgdl_state *state, const sprite_type *type)
{
    prospects list = {0};
    if (type->stype >= 0 && instance_count(state, type->stype) > 0) {
        add_instances(state, &list, type->stype);
    } else {
        add_members(state, &list, type->stype);
    }
    return list;
}

/* The direct instances come twice, which shows in the bounds of the draws. */
static prospects alternating_prospects(vgdl_state *state, const sprite_type *type)
{
    prospects list = {0};
    int members = 0;
    EACH(named, type->stypes) {
        members += member_count(state, family_of(state->game, *named));
    }
    if (members == 0) {
        return list;
    }
    int names = type->stypes.count;
    int named = type->stypes.items[names > 1 ? draw_below(&state->world->side_rng, names) : 0];
    if (named >= 0) {
        add_instances(state, &list, named);
        add_members(state, &list, named);
    }
    return list;
}

/* Continuous distances come as the bits of a double, which order just as the doubles do. */
HOT int64_t ordered(double distance)
{
    int64_t bits;
    memcpy(&bits, &distance, sizeof bits);
    return bits;
}

HOT int64_t distance(const sprite_type *type, vgdl_point from, vgdl_point to)
{
    int64_t across = (int64_t)from.x - to.x;
    int64_t down = (int64_t)from.y - to.y;
    return RARELY(type->continuous) ? ordered(length((vector){(double)across, (double)down}))
                                    : llabs(across) + llabs(down);
}

HOT bool out_of_range(const sprite_type *type, int64_t away)
{
    return type->max_distance != -1 &&
           away > (type->continuous ? ordered(type->max_distance) : (int64_t)type->max_distance);
}

typedef struct nearest {
    int first, ties; /* No ties if there is no prospect. */
    int64_t distance;
} nearest;

HOT nearest find_nearest(const sprite_type *type, const actor *self, prospects list)
{
    nearest best = {0, 0, INT64_MAX};
    for (int i = 0; i < list.count; i++) {
        int64_t away = distance(type, corner(&self->now), list.items[i].at);
        if (away < best.distance) {
            best = (nearest){i, 1, away};
        } else if (away == best.distance) {
            best.ties++;
        }
    }
    return best;
}

static unsigned free_options_toward(const sprite_type *type, vgdl_point from, vgdl_point to,
                                    bool fleeing)
{
    unsigned options = 0;
    int64_t now = distance(type, from, to);
    for (unsigned i = 0; i < 4; i++) {
        vector way = direction_of(VGDL_UP + i);
        vgdl_point shifted = {plus(from.x, (int32_t)way.x), plus(from.y, (int32_t)way.y)};
        int64_t then = distance(type, shifted, to);
        options |= (unsigned)(fleeing ? then > now : then < now) << i;
    }
    return options;
}

/* A bit for each of the four directions in which one pixel gains on the target, or away from it. */
HOT unsigned options_toward(const sprite_type *type, vgdl_point from, vgdl_point to, bool fleeing)
{
    if (RARELY(type->continuous)) {
        return free_options_toward(type, from, to, fleeing);
    }
    /* On the grid, every pixel is either closer or farther. */
    unsigned closer =
        (to.y < from.y) + 2 * (to.x < from.x) + 4 * (to.y > from.y) + 8 * (to.x > from.x);
    return closer ^ 15u * fleeing;
}

HOT int option_count(unsigned options)
{
    return (int)(0x4332322132212110u >> (4 * options) & 15);
}

HOT unsigned option_at(unsigned options, int index)
{
    /* For each set of options, its directions in order, two bits each. */
    static const uint8_t packed[16] = {0, 0, 1, 4, 2, 8, 9, 36, 3, 12, 13, 52, 14, 56, 57, 228};
    return VGDL_UP + (packed[options] >> 2 * index & 3u);
}

/* Draws among the options toward several prospects that are equally near. */
static unsigned choose_among_ties(vgdl_state *state, const sprite_type *type, vgdl_point from,
                                  prospects list, nearest best, bool fleeing)
{
    int total = 0;
    for (int i = best.first; i < list.count; i++) {
        if (distance(type, from, list.items[i].at) == best.distance) {
            total += option_count(options_toward(type, from, list.items[i].at, fleeing));
        }
    }
    int chosen = total ? draw_below(&state->world->rng, total) : 0;
    for (int i = best.first; i < list.count; i++) {
        if (distance(type, from, list.items[i].at) == best.distance) {
            unsigned options = options_toward(type, from, list.items[i].at, fleeing);
            if (chosen < option_count(options)) {
                return option_at(options, chosen);
            }
            chosen -= option_count(options);
        }
    }
    return VGDL_NIL;
}

/* Draws one of the options toward the nearest prospects; VGDL_NIL if there is none. */
HOT unsigned choose_pursuit(vgdl_state *state, const sprite_type *type, const actor *self,
                            prospects list, bool fleeing)
{
    vgdl_point from = corner(&self->now);
    nearest best = {0, 1, 0};
    if (list.count != 1 || type->max_distance != -1) {
        best = find_nearest(type, self, list);
        if (best.ties == 0 || out_of_range(type, best.distance)) {
            return VGDL_NIL;
        }
        if (best.ties > 1) {
            return choose_among_ties(state, type, from, list, best, fleeing);
        }
    }
    unsigned options = options_toward(type, from, list.items[best.first].at, fleeing);
    return options ? option_at(options, draw_below(&state->world->rng, option_count(options)))
                   : VGDL_NIL;
}

/* ---- Chasers ---- */

HOT void chase(vgdl_state *state, const sprite_type *type, actor *self, prospects list)
{
    unsigned key = choose_pursuit(state, type, self, list, type->fleeing);
    push_key(state, type, self, key ? key : wander(state, type, self));
}

/* Chasers create nothing, and only they move in their turns, so one list serves the whole herd
 * unless they are in it themselves. */
static void chaser_turns(vgdl_state *state, const sprite_type *type)
{
    prospects list = chaser_prospects(state, type);
    EACH_ACTOR(self, state, herd_of(state, type->id)) {
        begin_turn(self);
        drift(state, type, self);
        if (type->chases_itself) {
            list = chaser_prospects(state, type);
        }
        chase(state, type, self, list);
    }
}

static bool in_sight(const actor *self, vgdl_point at)
{
    vector way = direction_of(self->held);
    vector toward = {(double)at.x - self->now.x, (double)at.y - self->now.y};
    return !is_zero(way) && toward.x * way.y == toward.y * way.x &&
           toward.x * way.x + toward.y * way.y >= 0;
}

HOT void sighted_chaser_turn(vgdl_state *state, const sprite_type *type, actor *self)
{
    drift(state, type, self);
    prospects all = chaser_prospects(state, type);
    prospects seen = {all.items, 0};
    for (int i = 0; i < all.count; i++) {
        if (in_sight(self, all.items[i].at)) {
            seen.items[seen.count++] = all.items[i];
        }
    }
    chase(state, type, self, seen);
}
TURNS(sighted_chaser)

HOT void path_chaser_turn(vgdl_state *state, const sprite_type *type, actor *self)
{
    drift(state, type, self);
    prospects list = chaser_prospects(state, type);
    if (list.count == 0) {
        push_key(state, type, self, wander(state, type, self));
        return;
    }
    vgdl_point target = list.items[find_nearest(type, self, list).first].at;
    self->count = type->hold;
    push_key(state, type, self, vgdl_first_move(state, corner(&self->now), target));
}
TURNS(path_chaser)

HOT void alternate_chaser_turn(vgdl_state *state, const sprite_type *type, actor *self)
{
    drift(state, type, self);
    unsigned key = choose_pursuit(state, type, self, alternating_prospects(state, type), false);
    push_key(state, type, self, key ? key : draw_key(&state->world->rng));
}
TURNS(alternate_chaser)

static bool select_quarry(vgdl_state *state, const sprite_type *type, actor *self)
{
    prospects list = alternating_prospects(state, type);
    if (list.count == 0) {
        return false;
    }
    int index = type->random_target ? draw_below(&state->world->rng, list.count)
                                    : find_nearest(type, self, list).first;
    ref chosen = list.items[index].who;
    hunter_memory *memory = memory_of(self);
    memory->quarry = chosen.index < 0 ? (ref){STILL_QUARRY, 0} : chosen;
    memory->still = chosen.index < 0 ? box_of(state, chosen) : (box){0};
    return true;
}

HOT const box *quarry_box(const vgdl_state *state, const hunter_memory *memory)
{
    return memory->quarry.type == STILL_QUARRY ? &memory->still
                                               : &actor_at(state, memory->quarry)->now;
}

HOT void hunter_turn(vgdl_state *state, const sprite_type *type, actor *self)
{
    drift(state, type, self);
    hunter_memory *memory = memory_of(self);
    if ((memory->quarry.type == NO_QUARRY || contains(&self->now, quarry_box(state, memory))) &&
        !select_quarry(state, type, self)) {
        push_at_random(state, type, self);
        return;
    }
    vgdl_point target = corner(quarry_box(state, memory));
    unsigned key = vgdl_first_move(state, corner(&self->now), target);
    if (key == VGDL_NIL && memory->knows_last) {
        key = vgdl_first_move(state, corner(&self->now), memory->last_known);
    } else {
        memory->last_known = target;
        memory->knows_last = true;
    }
    push_key(state, type, self, key);
}
TURNS(hunter)

HOT bool strays(vgdl_state *state, const sprite_type *type, actor *self)
{
    if (!(draw_double(&state->world->rng) < type->chance)) {
        return false;
    }
    drift(state, type, self);
    push_at_random(state, type, self);
    return true;
}

HOT void straying_chaser_turn(vgdl_state *state, const sprite_type *type, actor *self)
{
    if (!strays(state, type, self)) {
        alternate_chaser_turn(state, type, self);
    }
}
TURNS(straying_chaser)

HOT void straying_hunter_turn(vgdl_state *state, const sprite_type *type, actor *self)
{
    if (!strays(state, type, self)) {
        hunter_turn(state, type, self);
    }
}
TURNS(straying_hunter)

/* ---- Walkers ---- */

HOT void walker_turn(vgdl_state *state, const sprite_type *type, actor *self)
{
    drift(state, type, self);
    if (type->air_steering || self->now.x == self->before.x) {
        double side = self->facing.x > 0   ? 1
                      : self->facing.x < 0 ? -1
                                           : 2 * draw_below(&state->world->rng, 2) - 1;
        self->facing = (vector){side, 0};
        vgdl_push(state, type, self, self->facing, type->max_speed);
    }
    self->speed = type->max_speed;
    self->flags &= ~GROUNDED;
}
TURNS(walker)

HOT void jumper_turn(vgdl_state *state, const sprite_type *type, actor *self)
{
    drift(state, type, self);
    if (self->flags & GROUNDED && draw_double(&state->world->side_rng) < type->chance) {
        vgdl_jump(state, type, self);
    } else {
        vgdl_push(state, type, self, self->facing, self->speed);
    }
    self->flags &= ~GROUNDED;
}
TURNS(jumper)

#define HOLD_ROW                                                                                   \
    {                                                                                              \
        "cons", PARAM_INT, "0", "Further turns for which it keeps a random direction."             \
    }
#define AIR_STEERING_ROW(help)                                                                     \
    {                                                                                              \
        "airsteering", PARAM_BOOL, "false", help                                                   \
    }
#define RANDOM_TARGET_ROW                                                                          \
    {                                                                                              \
        "randomTarget", PARAM_BOOL, "false", "It picks any quarry, rather than the nearest."       \
    }
#define EPSILON_ROW                                                                                \
    {                                                                                              \
        "epsilon", PARAM_REAL, "0", "The chance of a random move instead."                         \
    }

static const param_row wanderer_rows[] = {HOLD_ROW, {0}};
static const param_row chaser_rows[] = {
    {"stype", PARAM_TYPE, NULL, "Whom it goes for.", EXPECTED},
    {"fleeing", PARAM_BOOL, "false", "It runs away instead."},
    {"maxDistance", PARAM_FLOAT, "-1", "Pixels beyond which it wanders; -1 for no limit."},
    HOLD_ROW,
    {0},
};
static const param_row alternating_rows[] = {
    {"stype1", PARAM_TYPES, NULL, "Whom it goes for.", EXPECTED},
    {"stype2", PARAM_TYPES, NULL, "Has no effect."},
    {"fleeing", PARAM_BOOL, "false", "Has no effect."},
    {"cons", PARAM_INT, "0", "Has no effect."},
    {0},
};
static const param_row hunter_rows[] = {RANDOM_TARGET_ROW, {0}};
static const param_row straying_rows[] = {EPSILON_ROW, {0}};
static const param_row straying_hunter_rows[] = {RANDOM_TARGET_ROW, EPSILON_ROW, {0}};
static const param_row walker_rows[] = {AIR_STEERING_ROW("It sets off anew every turn."), {0}};
static const param_row jumper_rows[] = {
    {"probability", PARAM_REAL, "0.1", "The chance of a jump in each turn on the ground."},
    AIR_STEERING_ROW("Has no effect."),
    {0},
};

#define NPC "is_npc=true speed=1"
#define WALKER "is_oriented=true speed=5 max_speed=5"

enum {
    WANDERER = CLASS_WALKS | CLASS_RANDOM,
    CHASER = WANDERER | CLASS_CHASES,
    HUNTER = CHASER | CLASS_HUNTER | CLASS_FOLLOWS_PATHS,
};

const class_row vgdl_npc_classes[] = {
    {"RandomNPC", "Walks at random.", WANDERER, NPC, .params = {wanderer_rows}, wanderer_turns},
    {"RandomInertial", "A RandomNPC with momentum.", WANDERER,
     NPC " is_oriented=true physicstype=CONT", .params = {wanderer_rows}, wanderer_turns},
    {"Chaser", "Heads straight for the nearest target, whatever is in the way.",
     CHASER | CLASS_NAMES_EXIT, NPC, .params = {chaser_rows}, chaser_turns},
    {"Fleeing", "Heads away from the nearest target.", CHASER | CLASS_NAMES_EXIT,
     NPC " fleeing=true", .params = {chaser_rows}, chaser_turns},
    {"LOSChaser", "A Chaser that sees only straight ahead, though through walls.",
     CHASER | CLASS_NAMES_EXIT, NPC, .params = {chaser_rows}, sighted_chaser_turns},
    {"PathChaser", "Takes a shortest path round the `obs` types. Never flees, at any distance.",
     CHASER | CLASS_NAMES_EXIT | CLASS_FOLLOWS_PATHS, NPC, .params = {chaser_rows},
     path_chaser_turns},
    {"AlternateChaser", "A Chaser for a list of types.", CHASER, NPC, .params = {alternating_rows},
     alternate_chaser_turns},
    {"RandomAltChaser", "An AlternateChaser that sometimes strays.", CHASER, NPC,
     .params = {alternating_rows, straying_rows}, straying_chaser_turns},
    {"PathAltChaser", "Picks one quarry and follows a shortest path until it stands on it.", HUNTER,
     NPC, .params = {alternating_rows, hunter_rows}, hunter_turns},
    {"RandomPathAltChaser", "A PathAltChaser that sometimes strays.", HUNTER, NPC,
     .params = {alternating_rows, straying_hunter_rows}, straying_hunter_turns},
    {"Walker", "Paces sideways at `max_speed`. Meant for `CONT` physics.", WANDERER | CLASS_PROBES,
     WALKER, .params = {walker_rows}, walker_turns},
    {"WalkerJumper", "Runs on, and now and then jumps. Meant for `CONT` physics.",
     WANDERER | CLASS_PROBES, WALKER " jump_strength=1", .params = {jumper_rows}, jumper_turns},
    {0},
};
