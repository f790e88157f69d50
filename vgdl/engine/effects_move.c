/* Effects that move, turn or slow a sprite. */
#include "vgdl/engine/effect.h"

enum { CONTINUOUS_PULL = 10 };

/* Against B, on the side that A came from. */
static void place_flush(hit *h)
{
    actor *a = h->is.a;
    const box *b = &h->is.b->now;
    vector now = centre(&a->now);
    vector before = centre(&a->before);
    box flush = a->now;
    if ((now.x == before.x) == (now.y == before.y)) {
        restore(h->state, a);
        return;
    }
    if (now.x == before.x) {
        flush.y = now.y > before.y ? minus(b->y, flush.h) : plus(b->y, b->h);
    } else {
        flush.x = now.x > before.x ? minus(b->x, flush.w) : plus(b->x, b->w);
    }
    place(h->state, a, flush);
    stir(h->state, a);
}

static void step_back(hit *h)
{
    if (h->fx->option && h->is.b) {
        place_flush(h);
    } else {
        restore(h->state, h->is.a);
    }
}

static void undo_all(hit *h)
{
    const vgdl_game *game = h->state->game;
    EACH(type, game->actor_types) {
        const herd *each = herd_of(h->state, *type);
        if (each->count && game->types[*type].has_turn && !lists(h->fx->listed, *type)) {
            EACH_ACTOR(sprite, h->state, each) {
                restore(h->state, sprite);
            }
        }
    }
}

static void wall_stop(hit *h)
{
    actor *a = h->is.a;
    place_flush(h);
    vector own = centre(&a->now);
    vector other = centre(&h->is.b->now);
    bool beside = fabs(own.x - other.x) > fabs(own.y - other.y);
    vgdl_redirect(type_of(h->state, a), a,
                  beside ? (vector){0, a->facing.y} : (vector){a->facing.x, 0});
}

static void bounce_forward(hit *h)
{
    const actor *b = h->is.b;
    vector moved = displacement(b);
    vector way = unit(moved);
    way.x = moved.x * b->facing.x < 0 ? -way.x : way.x;
    way.y = moved.y * b->facing.y < 0 ? -way.y : way.y;
    vgdl_push(h->state, type_of(h->state, h->is.a), h->is.a, way, b->speed);
    h->is.a->facing = way;
}

static void pull_with_it(hit *h)
{
    actor *a = h->is.a;
    const actor *b = h->is.b;
    const sprite_type *type = type_of(h->state, a);
    int32_t *stamp = (int32_t *)((char *)a + type->stamp_offset) + h->fx->stamp;
    if (*stamp == h->state->world->tick + 1) {
        return;
    }
    *stamp = h->state->world->tick + 1;
    int32_t scale = type->continuous ? CONTINUOUS_PULL : h->state->level->block;
    vgdl_move(h->state, type, a, unit(displacement(b)), truncated(b->speed * scale));
    if (type->continuous) {
        a->now.y = minus(b->now.y, b->now.h);
        a->facing.y = 0;
    }
    place(h->state, a, h->fx->option ? b->now : a->now);
}

static void reverse_direction(hit *h)
{
    h->is.a->facing = negated(h->is.a->facing);
}

static void turn_around(hit *h)
{
    actor *a = h->is.a;
    restore(h->state, a);
    for (int i = 0; i < 2; i++) {
        a->wait = 0;
        push_key(h->state, type_of(h->state, a), a, VGDL_DOWN);
    }
    reverse_direction(h);
}

static void flip_direction(hit *h)
{
    h->is.a->facing = direction_of(draw_key(&h->state->world->rng));
}

static int32_t wrapped(double facing, int32_t size, int32_t screen, double offset)
{
    return truncated(facing > 0 ? offset * size : screen - size * (1 + offset));
}

static void wrap_around(hit *h)
{
    actor *a = h->is.a;
    const vgdl_level *level = h->state->level;
    box at = a->now;
    if (fabs(a->facing.x) > 0) {
        at.x = wrapped(a->facing.x, at.w, level->width, h->fx->real);
    } else if (fabs(a->facing.y) > 0) {
        at.y = wrapped(a->facing.y, at.h, level->height, h->fx->real);
    }
    place(h->state, a, at);
    a->wait = type_of(h->state, a)->cooldown;
}

static int exit_type(const vgdl_state *state, const actor *entrance)
{
    const sprite_type *type = type_of(state, entrance);
    if (!(type->traits & CLASS_NAMES_EXIT)) {
        return VGDL_NO_TYPE;
    }
    return type->traits & CLASS_SPAWNER ? ((const spawner_memory *)memory_of(entrance))->stype
                                        : type->stype;
}

static void teleport_to_exit(hit *h)
{
    vgdl_state *state = h->state;
    actor *a = h->is.a;
    int type = exit_type(state, h->is.b);
    if (type < 0) {
        return;
    }
    if (instance_count(state, type) == 0) {
        vgdl_kill(state, a);
        return;
    }
    walk each = walk_over(state, type);
    for (int left = draw_below(&state->world->rng, instance_count(state, type)); left >= 0;
         left--) {
        walk_on(state, &each);
    }
    actor stand_in;
    const actor *way_out = resolve(state, each.at, &stand_in);
    place(state, a, way_out->now);
    a->wait = type_of(state, a)->cooldown;
    if (way_out->flags & ORIENTED) {
        a->facing = way_out->facing;
    }
}

static void align(hit *h)
{
    actor *a = h->is.a;
    const actor *b = h->is.b;
    if (h->fx->option) {
        a->facing = b->facing;
    }
    place(h->state, a, (box){b->now.x, b->now.y, a->now.w, a->now.h});
}

static void attract_gaze(hit *h)
{
    actor *a = h->is.a;
    const actor *b = h->is.b;
    if (!(a->flags & b->flags & ORIENTED) || !roll(h)) {
        return;
    }
    a->facing = b->facing;
    if (h->fx->option) {
        bool sideways = fabs(a->facing.x) == 1 && a->facing.y == 0;
        box at = a->now;
        *(sideways ? &at.y : &at.x) = sideways ? b->now.y : b->now.x;
        place(h->state, a, at);
    }
}

static void refine_gaze(vgdl_game *game, effect *fx)
{
    (void)game;
    fx->flags |= fx->option ? VGDL_MOVES_FIRST : 0;
}

static void half_speed(hit *h)
{
    h->is.a->speed *= 0.5;
}

static void water_physics(hit *h)
{
    h->is.a->flags |= AFLOAT;
}

static void change_speeds(hit *h, double (*changed)(double speed, double value))
{
    EACH(type, family_of(h->state->game, h->fx->stype)) {
        EACH_ACTOR(sprite, h->state, herd_of(h->state, *type)) {
            sprite->speed = changed(sprite->speed, h->fx->real);
            sprite->gait = (gait){0};
        }
    }
}

static double replaced(double speed, double value)
{
    (void)speed;
    return value;
}

static double increased(double speed, double value)
{
    return speed + value;
}

static double decreased(double speed, double value)
{
    return speed - value < 0 ? 0 : speed - value;
}

static void set_speeds(hit *h)
{
    change_speeds(h, replaced);
}

static void increase_speeds(hit *h)
{
    change_speeds(h, increased);
}

static void decrease_speeds(hit *h)
{
    change_speeds(h, decreased);
}

static const param_row step_back_rows[] = {
    {"pixelPerfect", PARAM_BOOL, "false", "After a straight move, A stops flush against B."},
    {0},
};
static const param_row undo_rows[] = {
    {"notStype", PARAM_TYPES, NULL, "Exact types that keep their moves."},
    {0},
};
static const param_row pull_rows[] = {
    {"pixelPerfect", PARAM_BOOL, "false", "A then takes B's very box."},
    {0},
};
static const param_row wrap_rows[] = {
    {"offset", PARAM_REAL, "0", "How far inside it reappears, in its own size."},
    {0},
};
static const param_row align_rows[] = {
    {"orient", PARAM_BOOL, "true", "A also takes B's orientation."},
    {0},
};
static const param_row gaze_rows[] = {
    {"align", PARAM_BOOL, "false", "A also moves into B's row or column."},
    {0},
};
static const param_row set_speed_rows[] = {
    {"stype", PARAM_TYPE, NULL, "Whose speed changes.", REQUIRED},
    {"value", PARAM_REAL, "0", "The new speed."},
    {0},
};
static const param_row add_speed_rows[] = {
    {"stype", PARAM_TYPE, NULL, "Whose speed changes.", REQUIRED},
    {"value", PARAM_REAL, "0.1", "By how much."},
    {0},
};

enum {
    SHOVES = VGDL_MOVES_FIRST | VGDL_STEERS_FIRST,
    SENDS = VGDL_MOVES_FIRST | VGDL_TELEPORTS_FIRST
};

const effect_row vgdl_move_effects[] = {
    {"stepBack", "Puts A back where it was before its move.", step_back, NEEDS_A | EFFECT_RESTORES,
     VGDL_BLOCKS_FIRST, .params = {step_back_rows}},
    {"undoAll", "Puts every sprite back.", undo_all, 0, VGDL_UNDOES_ALL | VGDL_BLOCKS_FIRST,
     .params = {undo_rows}},
    {"wallStop", "Stops A against B, and keeps its motion along B.", wall_stop,
     NEEDS_BOTH | EFFECT_READS_FACING_A, VGDL_BLOCKS_FIRST | VGDL_STEERS_FIRST},
    {"bounceForward", "B pushes A the way that B moved, unless A has moved in this tick.",
     bounce_forward, NEEDS_BOTH | EFFECT_READS_FACING_B, SHOVES},
    {"pullWithIt", "B carries A along, once a tick, unless A has moved in this tick.", pull_with_it,
     NEEDS_BOTH | EFFECT_PULLS, VGDL_MOVES_FIRST, .params = {pull_rows}},
    {"turnAround", "Puts A back, drops it two moves, and reverses it.", turn_around, NEEDS_A,
     SHOVES},
    {"reverseDirection", "Reverses A.", reverse_direction, NEEDS_A, VGDL_STEERS_FIRST},
    {"flipDirection", "Turns A in a random direction.", flip_direction, NEEDS_A,
     VGDL_STEERS_FIRST | VGDL_RANDOM},
    {"wrapAround", "Sends A to the side of the screen that it faces away from.", wrap_around,
     NEEDS_A | EFFECT_READS_FACING_A, SENDS, .params = {wrap_rows}},
    {"teleportToExit", "Sends A to a random sprite of B's `stype`; kills it if there is none.",
     teleport_to_exit, NEEDS_BOTH | EFFECT_MAY_KILL_A, SENDS | VGDL_STEERS_FIRST | VGDL_RANDOM},
    {"align", "Moves A onto B.", align, NEEDS_BOTH | EFFECT_READS_FACING_B, SHOVES,
     .params = {align_rows}},
    {"attractGaze", "If both are oriented, rolls, and turns A the way B faces.", attract_gaze,
     NEEDS_BOTH, VGDL_STEERS_FIRST | VGDL_RANDOM, .params = {gaze_rows}, refine_gaze},
    {"halfSpeed", "Halves A's speed.", half_speed, NEEDS_A, VGDL_STEERS_FIRST},
    {"waterPhysics", "Sets A's gravity to 0.2.", water_physics, NEEDS_A, VGDL_STEERS_FIRST},
    {"setSpeedForAll", "Sets the speed of a type's present sprites.", set_speeds, 0,
     VGDL_CHANGES_SPEEDS, .params = {set_speed_rows}},
    {"increaseSpeedToAll", "Raises it.", increase_speeds, 0, VGDL_CHANGES_SPEEDS,
     .params = {add_speed_rows}},
    {"decreaseSpeedToAll", "Lowers it, down to 0.", decrease_speeds, 0, VGDL_CHANGES_SPEEDS,
     .params = {add_speed_rows}},
    {0},
};
