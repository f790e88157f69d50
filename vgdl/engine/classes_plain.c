/* Sprite classes that make no choices: scenery, missiles, flickers and spawners. */
#include "vgdl/engine/motion.h"

HOT void expire(vgdl_state *state, const sprite_type *type, actor *self)
{
    if (RARELY(type->time_to_live >= 0) && self->age >= type->time_to_live) {
        vgdl_kill(state, self);
    }
}

HOT void basic_turn(vgdl_state *state, const sprite_type *type, actor *self)
{
    drift(state, type, self);
    if (RARELY(type->time_to_live >= 0)) {
        expire(state, type, self);
        self->age++;
    }
}
TURNS(basic)

HOT void flicker_turn(vgdl_state *state, const sprite_type *type, actor *self)
{
    drift(state, type, self);
    expire(state, type, self);
    if (self->age++ > type->limit) {
        vgdl_kill(state, self);
    }
}
TURNS(flicker)

HOT void spreader_turn(vgdl_state *state, const sprite_type *type, actor *self)
{
    flicker_turn(state, type, self);
    if (self->age != 2) {
        return;
    }
    box from = self->before;
    for (unsigned key = VGDL_UP; key <= VGDL_RIGHT; key++) {
        if (draw_double(&state->world->rng) < type->chance) {
            vector way = direction_of(key);
            vgdl_point at = {truncated(from.x + way.x * from.w),
                             truncated(from.y + way.y * from.h)};
            vgdl_create(state, type->stype < 0 ? type->id : type->stype, at, false, &(parties){0});
        }
    }
}
CREATING_TURNS(spreader)

HOT void random_missile_turn(vgdl_state *state, const sprite_type *type, actor *self)
{
    if (same_direction(self->facing, (vector){-1, -1})) {
        self->facing = direction_of(draw_key(&state->world->rng));
    }
    drift(state, type, self);
}
TURNS(random_missile)

/* Returns the spawner, which may have moved. */
static actor *spawn(vgdl_state *state, const sprite_type *type, actor *self, int product)
{
    parties keep = {.a = self};
    actor *born = vgdl_create(state, product, corner(&self->now), false, &keep);
    if (born) {
        keep.a->count += type->total > 0;
        if (!is_zero(type->spawn_facing)) {
            born->facing = type->spawn_facing;
        } else if (is_zero(born->facing)) {
            born->facing = keep.a->facing;
        }
    }
    return keep.a;
}

HOT void spawning_turn(vgdl_state *state, const sprite_type *type, actor *self, bool whole_list)
{
    spawner_memory *memory = memory_of(self);
    int32_t tick = state->world->tick;
    if (RARELY(memory->phase < 0)) {
        memory->phase = tick % type->cooldown;
    }
    if (draw_float(&state->world->rng) < type->chance &&
        (type->cooldown == 1 || (memory->phase + tick) % type->cooldown == 0)) {
        if (whole_list) {
            EACH(product, type->stypes) {
                self = spawn(state, type, self, *product);
            }
        } else {
            self = spawn(state, type, self, memory->stype);
        }
    }
    basic_turn(state, type, self);
    if (type->total > 0 && self->count >= type->total) {
        vgdl_kill(state, self);
    }
}

HOT void spawner_turn(vgdl_state *state, const sprite_type *type, actor *self)
{
    spawning_turn(state, type, self, false);
}
CREATING_TURNS(spawner)

HOT void multiple_spawner_turn(vgdl_state *state, const sprite_type *type, actor *self)
{
    spawning_turn(state, type, self, true);
}
CREATING_TURNS(multiple_spawner)

HOT void random_bomber_turn(vgdl_state *state, const sprite_type *type, actor *self)
{
    push_key(state, type, self, draw_key(&state->world->rng));
    spawning_turn(state, type, self, false);
}
CREATING_TURNS(random_bomber)

HOT void choosing_bomber_turn(vgdl_state *state, const sprite_type *type, actor *self)
{
    spawner_memory *memory = memory_of(self);
    if (type->stypes.count > 0) {
        memory->stype = memory->choices[draw_below(&state->world->rng, type->stypes.count)];
    }
    spawning_turn(state, type, self, false);
}
CREATING_TURNS(choosing_bomber)

static const param_row portal_rows[] = {
    {"stype", PARAM_TYPE, NULL, "The exit, for teleportToExit."},
    {0},
};
static const param_row resource_rows[] = {
    {"value", PARAM_INT, "1", "Units that one sprite yields."},
    {"limit", PARAM_INT, "2", "The most that can be held."},
    {"resource_name", PARAM_TYPE, NULL, "The resource that it yields, if not its own type."},
    {0},
};
static const param_row flicker_rows[] = {
    {"limit", PARAM_INT, "1", "It dies in its turn number `limit` + 2."},
    {0},
};
static const param_row spreader_rows[] = {
    {"spreadprob", PARAM_REAL, "1", "The chance for each neighbouring cell."},
    {"stype", PARAM_TYPE, NULL, "What it spreads, if not its own type."},
    {0},
};
static const param_row spawner_rows[] = {
    {"prob", PARAM_REAL, "1", "The chance of spawning, once every `cooldown` ticks."},
    {"total", PARAM_INT, "0", "It dies after this many; 0 for never."},
    {"spawnorientation", PARAM_DIRECTION, "NONE", "Which way its products face."},
    {0},
};
static const param_row one_product_rows[] = {
    {"stype", PARAM_TYPE, NULL, "What it creates.", EXPECTED},
    {0},
};
static const param_row choice_rows[] = {
    {"stypeMissile", PARAM_TYPES, NULL, "What it chooses from.", EXPECTED},
    {0},
};
static const param_row all_products_rows[] = {
    {"stypes", PARAM_TYPES, NULL, "What it creates, all at once.", EXPECTED},
    {0},
};

enum {
    PLAIN = CLASS_PLAIN | CLASS_AGES,
    FLICKER = CLASS_AGES | CLASS_FLICKERS,
    SPAWNER = CLASS_AGES | CLASS_SPAWNER | CLASS_PRODUCES | CLASS_RANDOM,
    SINGLE_SPAWNER = SPAWNER | CLASS_NAMES_EXIT | CLASS_RETARGETS,
};

const class_row vgdl_plain_classes[] = {
    {"Immovable", "Scenery.", PLAIN, "is_static=true", .turns = basic_turns},
    {"Door", "Scenery that agents see as a portal.", PLAIN, "is_static=true portal=true",
     .turns = basic_turns},
    {"Portal", "A door that names an exit.", PLAIN | CLASS_NAMES_EXIT, "is_static=true portal=true",
     .params = {portal_rows}, basic_turns},
    {"Conveyor", "Scenery with an orientation, for rules to read.", PLAIN,
     "is_static=true is_oriented=true jump_strength=1", .turns = basic_turns},
    {"Passive", "Stays put until a rule moves it.", PLAIN, "", .turns = basic_turns},
    {"SpriteProducer", "The same as Passive.", PLAIN, "", .turns = basic_turns},
    {"Resource", "Something to collect.", PLAIN | CLASS_RESOURCE | CLASS_SETS_LIMIT, "",
     .params = {resource_rows}, basic_turns},
    {"ResourcePack", "A static Resource whose `limit` counts for nothing.", PLAIN | CLASS_RESOURCE,
     "is_static=true", .params = {resource_rows}, basic_turns},
    {"Missile", "Flies the way it faces.", PLAIN, "is_oriented=true speed=1", .turns = basic_turns},
    {"ErraticMissile", "The same as Missile.", PLAIN, "is_oriented=true speed=1",
     .turns = basic_turns},
    {"RandomMissile", "A missile that picks its own direction, unless it is given one.",
     CLASS_RANDOM, "speed=1 orientation=NIL", .turns = random_missile_turns},
    {"Flicker", "Lasts a few ticks.", FLICKER, "", .params = {flicker_rows}, flicker_turns},
    {"OrientedFlicker", "A Flicker that faces the way it was shot.", FLICKER, "is_oriented=true",
     .params = {flicker_rows}, flicker_turns},
    {"Spreader", "A Flicker that seeds its four neighbours in its second turn.",
     FLICKER | CLASS_PRODUCES | CLASS_RANDOM | CLASS_NAMES_EXIT, "",
     .params = {flicker_rows, spreader_rows}, spreader_turns},
    {"SpawnPoint", "Creates sprites where it stands.", SINGLE_SPAWNER, "is_static=true",
     .params = {one_product_rows, spawner_rows}, spawner_turns},
    {"SpawnPointMultiSprite", "A SpawnPoint for several types.", SPAWNER,
     "is_static=true is_npc=true orientation=RIGHT", .params = {all_products_rows, spawner_rows},
     multiple_spawner_turns},
    {"Bomber", "A SpawnPoint that flies the way it faces.", SINGLE_SPAWNER,
     "is_npc=true orientation=RIGHT", .params = {one_product_rows, spawner_rows}, spawner_turns},
    {"RandomBomber", "A SpawnPoint that walks at random.", SINGLE_SPAWNER | CLASS_WALKS,
     "is_npc=true orientation=RIGHT speed=1", .params = {one_product_rows, spawner_rows},
     random_bomber_turns},
    {"BomberRandomMissile", "A Bomber that picks each product at random.",
     SPAWNER | CLASS_NAMES_EXIT | CLASS_CHOOSES, "is_npc=true orientation=RIGHT",
     .params = {choice_rows, spawner_rows}, choosing_bomber_turns},
    {0},
};
