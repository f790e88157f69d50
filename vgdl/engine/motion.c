#include "vgdl/engine/motion.h"

enum { JUMP_PIXELS = 5 };

box vgdl_cells_under(const vgdl_level *level, const box *at)
{
    int64_t right = (int64_t)at->x + at->w;
    int64_t bottom = (int64_t)at->y + at->h;
    if (!at->w || !at->h || right <= 0 || bottom <= 0 || at->x >= level->width ||
        at->y >= level->height) {
        return (box){0};
    }
    int32_t column = at->x < 0 ? 0 : cell_of(level, at->x);
    int32_t row = at->y < 0 ? 0 : cell_of(level, at->y);
    int32_t columns =
        right > level->width ? level->columns : cell_of(level, (int32_t)right - 1) + 1;
    int32_t rows = bottom > level->height ? level->rows : cell_of(level, (int32_t)bottom - 1) + 1;
    return (box){column, row, columns - column, rows - row};
}

uint64_t vgdl_touch_anywhere(const vgdl_level *level, const sprite_type *type, const box *at)
{
    uint64_t lanes = 0;
    box cells = type->touch_lanes ? vgdl_cells_under(level, at) : (box){0};
    for (int row = cells.y; row < cells.y + cells.h; row++) {
        for (int column = cells.x; column < cells.x + cells.w; column++) {
            lanes |= level->cell_lanes[row * level->columns + column];
        }
    }
    box screen = {0, 0, level->width, level->height};
    return (lanes & type->touch_lanes) | type->sure_lanes |
           (contains(&screen, at) ? 0 : type->edge_lane);
}

bool vgdl_move(vgdl_state *state, const sprite_type *type, actor *self, vector way, int32_t pixels)
{
    if (pixels == 0) {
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

/* 0 if its moves are not that simple. */
static int32_t pace_of(const vgdl_level *level, const actor *self)
{
    int32_t pace = truncated(self->speed * level->block);
    return pace > 0 && pace <= INT16_MAX / 2 && word_at(&self->now.w) == level->cell_size ? pace
                                                                                          : 0;
}

HOT void impulse(const sprite_type *type, actor *self, vector force, double speed)
{
    if (speed == 0 || speed == -1) {
        speed = self->speed;
    }
    double mass = (float)type->mass;
    vector sum = {force.x / mass + self->facing.x * speed, force.y / mass + self->facing.y * speed};
    double size = length(sum);
    self->facing = unit(sum);
    self->speed = type->max_speed != -1 && size > type->max_speed ? type->max_speed : size;
}

HOT void drift_freely(vgdl_state *state, const sprite_type *type, actor *self)
{
    if (self->speed == 0) {
        return;
    }
    vgdl_move(state, type, self, self->facing, truncated(self->speed));
    double gravity = gravity_of(type, self);
    if (gravity > 0 && type->mass > 0 && !(self->flags & GROUNDED)) {
        impulse(type, self, (vector){0, gravity * type->mass}, 0);
    }
    self->speed *= 1 - type->friction;
}

void vgdl_drift(vgdl_state *state, const sprite_type *type, actor *self)
{
    if (self->flags & FRESH) {
        self->flags &= ~FRESH;
    } else if (type->continuous) {
        drift_freely(state, type, self);
    } else if (self->flags & ORIENTED && self->speed != 0) {
        int32_t pace = type->keeps_course ? pace_of(state->level, self) : 0;
        if (fabs(self->facing.x) + fabs(self->facing.y) <= 2) {
            self->gait.across = (int16_t)(self->facing.x * pace);
            self->gait.down = (int16_t)(self->facing.y * pace);
        }
        double speed = self->speed == -1 ? 1 : self->speed;
        vgdl_move(state, type, self, self->facing, truncated(speed * state->level->block));
    }
}

bool vgdl_push(vgdl_state *state, const sprite_type *type, actor *self, vector way, double speed)
{
    if (type->continuous) {
        impulse(type, self, way, speed);
        return false;
    }
    if (type->stationary || is_zero(way)) {
        return false;
    }
    if (type->turns_in_place && self->flags & ORIENTED && !same_direction(self->facing, way)) {
        self->facing = way;
        return false;
    }
    if (speed == 0) {
        speed = self->speed > 0 ? self->speed : 1;
    }
    return vgdl_move(state, type, self, way, truncated(speed * state->level->block));
}

bool vgdl_push_key(vgdl_state *state, const sprite_type *type, actor *self, unsigned key)
{
    self->gait.pace = type->keeps_pace ? pace_of(state->level, self) : 0;
    return vgdl_push(state, type, self, direction_of(key), self->speed);
}

void vgdl_jump(vgdl_state *state, const sprite_type *type, actor *self)
{
    self->facing.y = 0;
    vgdl_push(state, type, self, (vector){0, -type->jump_strength}, self->speed);
    self->wait = 0;
    vgdl_move(state, type, self, direction_of(VGDL_UP), JUMP_PIXELS);
}

void vgdl_redirect(const sprite_type *type, actor *self, vector v)
{
    self->facing = unit(v);
    self->speed = length(v) * self->speed;
    if (self->speed < gravity_of(type, self)) {
        self->speed = gravity_of(type, self);
    }
}
