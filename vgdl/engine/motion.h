/* The three ways to move: step, drift and push. Whatever changes an actor's box ends with
 * `settle` or `restore`, which is what keeps the pending lanes true. */
#ifndef VGDL_ENGINE_MOTION_H
#define VGDL_ENGINE_MOTION_H

#include "vgdl/engine/world.h"

#define AFLOAT_GRAVITY 0.2

/* The cells that a box overlaps, as columns x to x + w - 1 and rows likewise; may be empty. */
box vgdl_cells_under(const vgdl_level *level, const box *at);
uint64_t vgdl_touch_anywhere(const vgdl_level *level, const sprite_type *type, const box *at);

void vgdl_drift_freely(vgdl_state *state, const sprite_type *type, actor *self);
/* A push under continuous physics. */
void vgdl_impulse(const sprite_type *type, actor *self, vector force, double speed);
void vgdl_jump(vgdl_state *state, const sprite_type *type, actor *self);
/* Turns the sprite along v, and scales its speed by v's length. */
void vgdl_redirect(const sprite_type *type, actor *self, vector v);

HOT uint64_t touch_at(const vgdl_level *level, const sprite_type *type, const box *at)
{
    /* The common case: on the screen and no larger than a cell, so under its corners are all
     * the cells that it overlaps. */
    uint32_t block = (uint32_t)level->block;
    if (RARELY(((uint32_t)at->w - 1 >= block) | ((uint32_t)at->h - 1 >= block) |
               ((uint32_t)at->x > (uint32_t)(level->width - at->w)) |
               ((uint32_t)at->y > (uint32_t)(level->height - at->h)))) {
        return vgdl_touch_anywhere(level, type, at);
    }
    if (!type->touch_lanes) {
        return type->sure_lanes;
    }
    const uint64_t *top = level->cell_lanes + cell_of(level, at->y) * level->columns;
    const uint64_t *bottom = level->cell_lanes + cell_of(level, at->y + at->h - 1) * level->columns;
    int32_t left = cell_of(level, at->x);
    int32_t right = cell_of(level, at->x + at->w - 1);
    uint64_t lanes = top[left] | top[right] | bottom[left] | bottom[right];
    return (lanes & type->touch_lanes) | type->sure_lanes;
}

HOT void raise_lanes(world *w, const sprite_type *type, const actor *self)
{
    w->pending |= self->touch | (type->lanes & w->crowded);
}

HOT void settle(vgdl_state *state, const sprite_type *type, actor *self)
{
    self->touch = touch_at(state->level, type, &self->now);
    raise_lanes(state->world, type, self);
}

HOT void place(vgdl_state *state, actor *self, box at)
{
    self->now = at;
    settle(state, type_of(state, self), self);
}

HOT bool displaced(const actor *self)
{
    return ((self->now.x ^ self->before.x) | (self->now.y ^ self->before.y) |
            (self->now.w ^ self->before.w) | (self->now.h ^ self->before.h)) != 0;
}

HOT void restore(vgdl_state *state, actor *self)
{
    if (displaced(self)) {
        self->now = self->before;
        self->touch = self->touch_before;
        raise_lanes(state->world, type_of(state, self), self);
    }
}

HOT vgdl_point corner(const box *of)
{
    return (vgdl_point){of->x, of->y};
}

HOT vector displacement(const actor *self)
{
    return (vector){minus(self->now.x, self->before.x), minus(self->now.y, self->before.y)};
}

HOT vector velocity(const actor *self)
{
    return self->speed == 0 ? (vector){0, 0}
                            : (vector){self->facing.x * self->speed, self->facing.y * self->speed};
}

HOT double gravity_of(const sprite_type *type, const actor *self)
{
    return self->flags & AFLOAT ? AFLOAT_GRAVITY : type->gravity;
}

/* Only avatars ever rotate. */
HOT double rotation_of(const vgdl_state *state, const actor *self)
{
    const sprite_type *type = type_of(state, self);
    return type->traits & CLASS_AVATAR ? ((const avatar_memory *)memory_of(self))->rotation
                                       : type->rotation;
}

HOT void begin_turn(actor *self)
{
    self->before = self->now;
    self->touch_before = self->touch;
    self->wait -= self->wait > 0;
}

HOT bool step(vgdl_state *state, const sprite_type *type, actor *self, vector way, int32_t pixels)
{
    if (RARELY(pixels == 0)) {
        pixels = truncated(self->speed);
    }
    if (self->wait > 0 || pixels == 0 || is_zero(way)) {
        return false;
    }
    self->now.x = plus(self->now.x, truncated(way.x * pixels));
    self->now.y = plus(self->now.y, truncated(way.y * pixels));
    self->wait = type->cooldown;
    settle(state, type, self);
    return true;
}

HOT void drift(vgdl_state *state, const sprite_type *type, actor *self)
{
    if (!type->drifts) {
        return;
    }
    if (RARELY(self->flags & FRESH)) {
        self->flags &= ~FRESH;
    } else if (type->continuous) {
        vgdl_drift_freely(state, type, self);
    } else if (self->wait == 0 && self->flags & ORIENTED && self->speed != 0) {
        double speed = self->speed == -1 ? 1 : self->speed;
        step(state, type, self, self->facing, truncated(speed * state->level->block));
    }
}

/* Returns whether it made a step, which only a push on the grid can. */
HOT bool push(vgdl_state *state, const sprite_type *type, actor *self, vector way, double speed)
{
    if (type->continuous) {
        vgdl_impulse(type, self, way, speed);
        return false;
    }
    if (type->turns_in_place && !type->stationary && self->flags & ORIENTED && !is_zero(way) &&
        !same_direction(self->facing, way)) {
        self->facing = way;
        return false;
    }
    if (self->wait > 0 || type->stationary) {
        return false;
    }
    if (speed == 0) {
        speed = self->speed > 0 ? self->speed : 1;
    }
    return step(state, type, self, way, truncated(speed * state->level->block));
}

HOT bool push_key(vgdl_state *state, const sprite_type *type, actor *self, unsigned key)
{
    return push(state, type, self, direction_of(key), self->speed);
}

typedef void turn_function(vgdl_state *state, const sprite_type *type, actor *self);

/* Sprites that these turns add to the herd have their first turn in the next tick. */
HOT void take_turns(vgdl_state *state, const sprite_type *type, turn_function *turn)
{
    int count = herd_of(state, type->id)->count;
    for (int i = 0; i < count; i++) {
        actor *self = actor_at(state, (ref){type->id, i});
        begin_turn(self);
        turn(state, type, self);
    }
}

/* Defines NAME_turns for a class row, with NAME_turn inlined in its loop. */
#define TURNS(name)                                                                                \
    static void name##_turns(vgdl_state *state, const sprite_type *type)                           \
    {                                                                                              \
        take_turns(state, type, name##_turn);                                                      \
    }

#endif
