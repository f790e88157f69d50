/* The classes that the player controls. */
#include "vgdl/engine/motion.h"

enum { CAR_THRUST = 5, CASTING_TICKS = 5 };
#define CASTING_REACH 1.2

#define ACT(name)                                                                                  \
    static void name(vgdl_state *state, const sprite_type *type, actor *self, vgdl_action action)

HOT void coast(vgdl_state *state, const sprite_type *type, actor *self)
{
    if (type->continuous) {
        drift(state, type, self);
    }
}

HOT bool walk_by_key(vgdl_state *state, const sprite_type *type, actor *self, vgdl_action action)
{
    coast(state, type, self);
    return push_key(state, type, self, action);
}

ACT(walking)
{
    walk_by_key(state, type, self, action);
}

ACT(facing)
{
    if (walk_by_key(state, type, self, action)) {
        /* The step was along one axis, so its unit vector is made of its signs. */
        int32_t across = minus(self->now.x, self->before.x);
        int32_t down = minus(self->now.y, self->before.y);
        self->facing = (vector){(across > 0) - (across < 0), (down > 0) - (down < 0)};
    }
}

/* ---- Shooting. These return the avatar, which a creation may have moved. ---- */

static void spend_ammunition(const vgdl_state *state, actor *self, int resource, int32_t cost)
{
    int32_t *stock = stock_of(state, self, resource);
    if (stock) {
        *stock = minus(*stock, cost);
    }
}

static bool loaded(const vgdl_state *state, const sprite_type *type, const actor *self, int weapon)
{
    return weapon < type->stypes.count &&
           (weapon >= type->ammo.count || amount_held(state, self, type->ammo.items[weapon]) > 0);
}

static actor *shoot(vgdl_state *state, const sprite_type *type, actor *self, int weapon, vector way)
{
    parties keep = {.a = self};
    vgdl_point at = {truncated(self->now.x + way.x * self->before.w),
                     truncated(self->now.y + way.y * self->before.h)};
    actor *shot = vgdl_create(state, type->stypes.items[weapon], at, false, &keep);
    if (shot) {
        if (shot->flags & ORIENTED) {
            shot->facing = way;
        }
        shot->flags |= FROM_AVATAR;
        if (weapon < type->ammo.count) {
            spend_ammunition(state, keep.a, type->ammo.items[weapon], 1);
        }
    }
    return keep.a;
}

static actor *fire(vgdl_state *state, const sprite_type *type, actor *self, vector way)
{
    for (int weapon = 0; weapon < type->stypes.count; weapon++) {
        if (loaded(state, type, self, weapon)) {
            return shoot(state, type, self, weapon, way);
        }
    }
    return self;
}

static actor *fire_twice(vgdl_state *state, const sprite_type *type, actor *self, vector way)
{
    return fire(state, type, fire(state, type, self, way), way);
}

ACT(flak)
{
    walk_by_key(state, type, self, action);
    int resource = type->ammo.count ? type->ammo.items[0] : VGDL_NO_TYPE;
    int32_t reserve = type->min_ammo > 0 ? type->min_ammo : 0;
    if (action != VGDL_USE || (type->ammo.count && amount_held(state, self, resource) <= reserve)) {
        return;
    }
    parties keep = {.a = self};
    actor *shot = vgdl_create(state, type->stype, corner(&self->now), false, &keep);
    if (shot) {
        shot->flags |= FROM_AVATAR;
        spend_ammunition(state, keep.a, resource, type->ammo_cost);
    }
}

ACT(shooting)
{
    facing(state, type, self, action);
    if (action == VGDL_USE) {
        fire(state, type, self, unit(self->facing));
    }
}

ACT(only_shooting)
{
    static const int weapons[] = {
        [VGDL_LEFT] = 0, [VGDL_UP] = 1, [VGDL_RIGHT] = 2, [VGDL_DOWN] = 3, [VGDL_USE] = 4};
    coast(state, type, self);
    if (action != VGDL_NIL && loaded(state, type, self, weapons[action])) {
        shoot(state, type, self, weapons[action], unit(self->facing));
    }
}

/* ---- Self-propelled ---- */

ACT(flying)
{
    (void)action;
    drift(state, type, self);
}

ACT(ongoing)
{
    if (!is_zero(direction_of(action))) {
        self->facing = direction_of(action);
    }
    drift(state, type, self);
}

ACT(ongoing_shooting)
{
    ongoing(state, type, self, action);
    if (action == VGDL_USE) {
        fire(state, type, self, unit(self->facing));
    }
}

ACT(trailing)
{
    vector key = direction_of(action);
    if (!is_zero(key) && key.x * self->facing.x + key.y * self->facing.y == 0) {
        self->facing = key;
    }
    drift(state, type, self);
    if (!overlaps(&self->now, &self->before)) {
        const avatar_memory *memory = memory_of(self);
        vgdl_create(state, memory->trail, corner(&self->before), false, &(parties){0});
    }
}

/* ---- Rotating ---- */

static void steer(const sprite_type *type, actor *self, vgdl_action action)
{
    avatar_memory *memory = memory_of(self);
    if (action == VGDL_LEFT) {
        memory->rotation -= type->angle_step;
    } else if (action == VGDL_RIGHT) {
        memory->rotation += type->angle_step;
    }
}

/* Forward on UP, backward on DOWN. */
static void thrust(vgdl_state *state, const sprite_type *type, actor *self, vgdl_action action)
{
    double rotation = ((const avatar_memory *)memory_of(self))->rotation;
    if (action == VGDL_UP || action == VGDL_DOWN) {
        vector way = vgdl_heading(action == VGDL_UP ? rotation : rotation + PI);
        vgdl_push(state, type, self, way, self->speed);
    }
}

static void rotate_to_facing(actor *self)
{
    ((avatar_memory *)memory_of(self))->rotation = vgdl_atan2(self->facing.y, self->facing.x);
}

ACT(aiming)
{
    facing(state, type, self, action);
    if (action == VGDL_USE) {
        self = fire_twice(state, type, self, unit(self->facing));
    }
    vector turn = action == VGDL_UP     ? vgdl_heading(-type->angle_step)
                  : action == VGDL_DOWN ? vgdl_heading(type->angle_step)
                                        : (vector){1, 0};
    vector was = self->facing;
    self->facing = (vector){was.x * turn.x - was.y * turn.y, was.x * turn.y + was.y * turn.x};
    rotate_to_facing(self);
    thrust(state, type, self, action);
}

ACT(driving)
{
    avatar_memory *memory = memory_of(self);
    coast(state, type, self);
    steer(type, self, action);
    if (action == VGDL_UP || action == VGDL_DOWN) {
        memory->gear = action == VGDL_DOWN;
    }
    vgdl_push(state, type, self, vgdl_heading(memory->rotation + memory->gear * PI), CAR_THRUST);
}

ACT(landing)
{
    coast(state, type, self);
    steer(type, self, action);
    if (action == VGDL_UP) {
        thrust(state, type, self, action);
    }
}

ACT(piloting)
{
    coast(state, type, self);
    if (action == VGDL_USE) {
        const avatar_memory *memory = memory_of(self);
        self = fire_twice(state, type, self, vgdl_heading(memory->rotation));
    }
    steer(type, self, action);
    thrust(state, type, self, action);
}

/* ---- Jumping ---- */

ACT(flapping)
{
    facing(state, type, self, VGDL_NIL);
    vector forward = {fabs(self->facing.x) < 0.5, 0};
    if (action == VGDL_USE) {
        self->facing.y = 0;
        vgdl_push(state, type, self, (vector){0, -type->jump_strength}, self->speed);
    }
    vgdl_push(state, type, self, forward, self->speed);
    rotate_to_facing(self);
}

ACT(platforming)
{
    coast(state, type, self);
    bool grounded = self->flags & GROUNDED;
    vector key = direction_of(action);
    if (!is_zero(key)) {
        key.x = grounded ? key.x * type->ground_factor : key.x / type->air_factor;
        vgdl_push(state, type, self, key, self->speed);
    }
    if (action == VGDL_USE && grounded) {
        vgdl_jump(state, type, self);
    }
    self->flags &= ~GROUNDED;
}

ACT(casting)
{
    platforming(state, type, self, action);
    avatar_memory *memory = memory_of(self);
    if (action == VGDL_LEFT || action == VGDL_RIGHT) {
        memory->side = action == VGDL_LEFT ? -1 : 1;
    }
    if (action != VGDL_UP || state->world->tick < memory->last_cast + CASTING_TICKS) {
        return;
    }
    memory->last_cast = state->world->tick;
    vgdl_push(state, type, self, direction_of(VGDL_DOWN), -1);
    double reach = (double)(memory->side * self->before.w) * CASTING_REACH;
    vgdl_point at = {truncated(self->now.x + reach), self->now.y};
    EACH(spell, type->stypes) {
        vgdl_create(state, *spell, at, false, &(parties){0});
    }
}

static const param_row flak_rows[] = {
    {"stype", PARAM_TYPE, NULL, "What it fires.", EXPECTED},
    {"ammo", PARAM_TYPE, NULL, "The resource that firing uses."},
    {"minAmmo", PARAM_INT, "-1", "It fires only while it holds more than this, and more than 0."},
    {"ammoCost", PARAM_INT, "1", "Units for each shot."},
    {0},
};
static const param_row weapon_rows[] = {
    {"stype", PARAM_TYPES, NULL, "Its weapons; it fires the first that is loaded.", EXPECTED},
    {"ammo", PARAM_TYPES, NULL, "The resource that each weapon uses, one unit a shot."},
    {0},
};
static const param_row trail_rows[] = {
    {"spawnBehind", PARAM_TYPE, NULL, "What it leaves behind, if not `wall`."},
    {0},
};
static const param_row angle_rows[] = {
    {"angle_diff", PARAM_REAL, "0.15", "Radians for each key press."},
    {0},
};
static const param_row gear_rows[] = {
    {"facing", PARAM_REAL, "0", "Its first gear: 0 forward, 1 reverse."},
    {0},
};
static const param_row platform_rows[] = {
    {"ground_speedup_factor", PARAM_REAL, "1", "Multiplies sideways impulses on the ground."},
    {"air_slowdown_factor", PARAM_REAL, "2", "Divides them in the air."},
    {0},
};
static const param_row spell_rows[] = {
    {"stype", PARAM_TYPES, NULL, "What it conjures, all at once.", EXPECTED},
    {0},
};

#define ARROWS VGDL_LEFT, VGDL_RIGHT, VGDL_DOWN, VGDL_UP
#define STANDS "rotateInPlace=true orientation=RIGHT"
#define FACES STANDS " speed=1"
#define FLOATS "rotateInPlace=true is_oriented=true speed=5 angle_diff=0.3"
#define JUMPS "jump_strength=10 max_speed=30"

enum { MOVER = CLASS_AVATAR | CLASS_WALKS, MAKER = MOVER | CLASS_PRODUCES };

const class_row vgdl_avatar_classes[] = {
    {"MovingAvatar", "Walks in four directions.", MOVER, "speed=1", .act = walking, {ARROWS}},
    {"HorizontalAvatar", "Walks left and right.", MOVER, "speed=1", .act = walking,
     .keys = {VGDL_LEFT, VGDL_RIGHT}},
    {"VerticalAvatar", "Walks up and down.", MOVER, "speed=1", .act = walking,
     .keys = {VGDL_UP, VGDL_DOWN}},
    {"NullAvatar", "Has no actions.", CLASS_AVATAR, "speed=1", .act = walking},
    {"FlakAvatar", "Walks left and right, and fires from where it stands.",
     MAKER | CLASS_NAMES_EXIT, "speed=1", .params = {flak_rows}, .act = flak,
     .keys = {VGDL_USE, VGDL_LEFT, VGDL_RIGHT}},
    {"OrientedAvatar", "Walks, and faces the way it goes.", MOVER, FACES, .act = facing, {ARROWS}},
    {"ShootAvatar", "An OrientedAvatar that fires into the cell ahead.", MAKER, FACES,
     .params = {weapon_rows}, .act = shooting, .keys = {VGDL_USE, ARROWS}},
    {"ShootOnlyAvatar", "Stands still. LEFT, UP, RIGHT, DOWN and USE each fire a weapon.",
     CLASS_AVATAR | CLASS_PRODUCES, FACES, .params = {weapon_rows}, .act = only_shooting,
     .keys = {VGDL_USE, ARROWS}},
    {"MissileAvatar", "Flies the way it faces, whatever is pressed.", MOVER, FACES, .act = flying,
     .keys = {ARROWS}},
    {"OngoingAvatar", "Keeps going; the keys turn it.", MOVER, FACES, .act = ongoing, {ARROWS}},
    {"OngoingShootAvatar", "An OngoingAvatar that fires.", MAKER, FACES, .params = {weapon_rows},
     .act = ongoing_shooting, .keys = {VGDL_USE, ARROWS}},
    {"OngoingTurningAvatar", "Keeps going, cannot reverse, and leaves a trail.", MAKER, FACES,
     .params = {trail_rows}, .act = trailing, .keys = {ARROWS}},
    {"AimedAvatar", "A cannon: UP and DOWN aim, and USE fires twice.",
     CLASS_AVATAR | CLASS_PRODUCES, STANDS " stationary=true", .params = {weapon_rows, angle_rows},
     .act = aiming, .keys = {VGDL_USE, VGDL_DOWN, VGDL_UP}},
    {"CarAvatar", "Always drives. LEFT and RIGHT steer; UP and DOWN change gear.", MOVER, STANDS,
     .params = {angle_rows, gear_rows}, .act = driving, .keys = {ARROWS}},
    {"LanderAvatar", "LEFT and RIGHT rotate it, and UP thrusts.", MOVER, FLOATS,
     .params = {angle_rows}, .act = landing, .keys = {ARROWS}},
    {"SpaceshipAvatar", "A LanderAvatar that also brakes, and fires twice.", MAKER, FLOATS,
     .params = {weapon_rows, angle_rows}, .act = piloting, .keys = {VGDL_USE, ARROWS}},
    {"BirdAvatar", "Flies to the right; USE flaps.", MOVER, FACES " jump_strength=10",
     .act = flapping, .keys = {VGDL_USE}},
    {"PlatformerAvatar", "Runs, and jumps from `solid` ground on USE.", MOVER | CLASS_PROBES,
     JUMPS " speed=1", .params = {platform_rows}, .act = platforming,
     .keys = {VGDL_LEFT, VGDL_RIGHT, VGDL_USE}},
    {"WizardAvatar", "A PlatformerAvatar that conjures beside itself on UP, every five ticks.",
     MAKER | CLASS_PROBES | CLASS_READS_CLOCK, JUMPS, .params = {platform_rows, spell_rows},
     .act = casting, .keys = {VGDL_LEFT, VGDL_RIGHT, VGDL_USE, VGDL_UP}},
    {0},
};
