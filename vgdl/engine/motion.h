/* The three ways to move: step (vgdl_move), drift and push. Whatever changes an actor's box ends
 * with `settle` or `restore`, which is what keeps the pending lanes true. */
#ifndef VGDL_ENGINE_MOTION_H
#define VGDL_ENGINE_MOTION_H

#include "vgdl/engine/world.h"

#define AFLOAT_GRAVITY 0.2

uint64_t vgdl_touch_anywhere(const vgdl_level *level, const sprite_type *type, const box *at);

/* In full. `drift` and `push_key`, below, take the usual case by its gait. */
bool vgdl_move(vgdl_state *state, const sprite_type *type, actor *self, vector way, int32_t pixels);
void vgdl_drift(vgdl_state *state, const sprite_type *type, actor *self);
/* Returns whether it made a step, which only a push on the grid can. */
bool vgdl_push(vgdl_state *state, const sprite_type *type, actor *self, vector way, double speed);
bool vgdl_push_key(vgdl_state *state, const sprite_type *type, actor *self, unsigned key);
void vgdl_jump(vgdl_state *state, const sprite_type *type, actor *self);
/* Turns the sprite along v, and scales its speed by v's length. */
void vgdl_redirect(const sprite_type *type, actor *self, vector v);

/* For a box of a cell's size on the screen: under its corners are all the cells it overlaps. */
HOT uint64_t regular_touch(const vgdl_level *level, const sprite_type *type, int32_t x, int32_t y)
{
    if (!type->touch_lanes) {
        return type->sure_lanes;
    }
    int32_t far = level->block - 1;
    size_t columns = (uint32_t)level->columns;
    const uint64_t *top = level->cell_lanes + (uint32_t)cell_of(level, y) * columns;
    const uint64_t *bottom = level->cell_lanes + (uint32_t)cell_of(level, y + far) * columns;
    uint32_t left = (uint32_t)cell_of(level, x);
    uint32_t right = (uint32_t)cell_of(level, x + far);
    uint64_t lanes = top[left] | top[right] | bottom[left] | bottom[right];
    return (lanes & type->touch_lanes) | type->sure_lanes;
}

HOT uint64_t touch_at(const vgdl_level *level, const sprite_type *type, const box *at)
{
    return is_regular(level, at) ? regular_touch(level, type, at->x, at->y)
                                 : vgdl_touch_anywhere(level, type, at);
}

HOT void raise_lanes(world *w, const sprite_type *type, const actor *self)
{
    w->touched |= self->touch;
    w->pending |= type->lanes & w->crowded;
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
    return word_at(&self->now.x) != word_at(&self->before.x) ||
           word_at(&self->now.w) != word_at(&self->before.w);
}

HOT void restore(vgdl_state *state, actor *self)
{
    if (displaced(self)) {
        if (RARELY(word_at(&self->now.w) != word_at(&self->before.w))) {
            self->gait = (gait){0};
        }
        self->now = self->before;
        self->touch = self->touch_before;
        const sprite_type *type = type_of(state, self);
        raise_lanes(state->world, type, self);
        if (RARELY(type->idle)) {
            stir(state, self);
        }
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
    self->wait -= self->wait != 0;
}

/* A step by an actor that has a gait. */
HOT void stride(vgdl_state *state, const sprite_type *type, actor *self, int32_t across,
                int32_t down)
{
    const vgdl_level *level = state->level;
    int32_t x = self->now.x = plus(self->now.x, across);
    int32_t y = self->now.y = plus(self->now.y, down);
    self->wait = type->cooldown;
    if (RARELY((uint32_t)x > level->last_x || (uint32_t)y > level->last_y)) {
        self->touch = vgdl_touch_anywhere(level, type, &self->now);
    } else {
        self->touch = regular_touch(level, type, x, y);
    }
    raise_lanes(state->world, type, self);
}

HOT void drift(vgdl_state *state, const sprite_type *type, actor *self)
{
    if (!type->drifts) {
        return;
    }
    if (RARELY(!(self->gait.across | self->gait.down))) {
        vgdl_drift(state, type, self);
    } else if (self->wait == 0) {
        stride(state, type, self, self->gait.across, self->gait.down);
    }
}

/* A push at its own speed. */
HOT bool push_key(vgdl_state *state, const sprite_type *type, actor *self, unsigned key)
{
    static const vgdl_point ways[VGDL_ESCAPE + 1] = {
        [VGDL_UP] = {0, -1}, [VGDL_LEFT] = {-1, 0}, [VGDL_DOWN] = {0, 1}, [VGDL_RIGHT] = {1, 0}};
    int32_t pace = self->gait.pace;
    if (RARELY(!pace)) {
        return vgdl_push_key(state, type, self, key);
    }
    bool is_move = key - VGDL_UP < 4;
    if (type->turns_in_place && self->flags & ORIENTED && is_move) {
        is_move = same_direction(self->facing, direction_of(key));
        self->facing = direction_of(key);
    }
    if (self->wait > 0 || !is_move) {
        return false;
    }
    stride(state, type, self, ways[key].x * pace, ways[key].y * pace);
    return true;
}

typedef void turn_function(vgdl_state *state, const sprite_type *type, actor *self);

/* Sprites that these turns add to the herd have their first turn in the next tick. */
HOT void take_turns(vgdl_state *state, const sprite_type *type, turn_function *turn, bool creates)
{
    if (!creates) {
        EACH_ACTOR(self, state, herd_of(state, type->id)) {
            begin_turn(self);
            turn(state, type, self);
        }
        return;
    }
    int count = herd_of(state, type->id)->count;
    for (int i = 0; i < count; i++) {
        actor *self = actor_at(state, (ref){type->id, i});
        begin_turn(self);
        turn(state, type, self);
    }
}

/* These define NAME_turns for a class row, with NAME_turn inlined in its loop. */
#define TURNS(name) DEFINE_TURNS(name, false)
#define CREATING_TURNS(name) DEFINE_TURNS(name, true)
#define DEFINE_TURNS(name, creates)                                                                \
    static void name##_turns(vgdl_state *state, const sprite_type *type)                           \
    {                                                                                              \
        take_turns(state, type, name##_turn, creates);                                             \
    }

#endif
