/* Effects that reflect a moving sprite off what it hit. */
#include "vgdl/engine/effect.h"

#define RADIANS_PER_DEGREE 0.017453292519943295

static double clamped(double value)
{
    return value > 1 ? 1 : value < -1 ? -1 : value;
}

/* Ticks to cross the gap to the nearer side of the obstacle, along one axis. */
static double time_to_either_side(double from, double size, double at, double extent, double speed)
{
    return fabs(fmin(fabs(from - (at + extent)), fabs(from + size - at)) / speed);
}

static void bounce_direction(hit *h)
{
    actor *a = h->is.a;
    const box *b = &h->is.b->now;
    vector speed = velocity(a);
    vector own = centre(&a->now);
    vector other = centre(b);
    double across = time_to_either_side(a->before.x, a->now.w, b->x, b->w, speed.x);
    double down = time_to_either_side(a->before.y, a->now.h, b->y, b->h, speed.y);
    double widest = h->fx->real * RADIANS_PER_DEGREE;
    if (down < across) {
        vector turn = vgdl_heading(clamped((own.x - other.x) / (0.5 * b->w)) * widest);
        a->facing = unit((vector){turn.y, own.y < other.y ? -turn.x : turn.x});
    } else if (across < down) {
        vector turn = vgdl_heading(clamped((other.y - own.y) / (0.5 * b->h)) * widest);
        a->facing = unit((vector){own.x > other.x ? turn.x : -turn.x, -turn.y});
    } else {
        a->facing.x = -a->facing.x;
    }
}

static box nearest_candidate(const hit *h)
{
    vector own = centre(&h->is.a->before);
    box nearest = {0};
    double least = INFINITY;
    for (int i = 0; i < h->candidate_count; i++) {
        actor stand_in;
        const actor *b = resolve(h->state, h->candidates[i], &stand_in);
        vector other = centre(&b->before);
        double distance = length((vector){own.x - other.x, own.y - other.y});
        if (distance < least) {
            least = distance;
            nearest = b->now;
        }
    }
    return nearest;
}

static int32_t smaller(int32_t a, int32_t b)
{
    return a < b ? a : b;
}

/* Two candidates in a line count as one obstacle, and pay twice. */
static box find_obstacle(hit *h)
{
    if (h->candidate_count == 2) {
        box one = box_of(h->state, h->candidates[0]);
        box two = box_of(h->state, h->candidates[1]);
        if (centre(&one).x == centre(&two).x) {
            h->times = 2;
            return (box){one.x, smaller(one.y, two.y), one.w, 2 * one.h};
        }
        if (centre(&one).y == centre(&two).y) {
            h->times = 2;
            return (box){smaller(one.x, two.x), one.y, 2 * one.w, one.h};
        }
    }
    return nearest_candidate(h);
}

static bool spans(double outer, double outer_size, double inner, double inner_size)
{
    return outer <= inner && inner + inner_size <= outer + outer_size;
}

static double time_to_facing_side(double from, double size, double at, double extent, double speed)
{
    double gap = speed == 0 ? from - at : speed > 0 ? from + size - at : at + extent - from;
    return fabs(gap / speed);
}

typedef enum impact { GLANCING, HORIZONTAL, VERTICAL } impact;

static impact classify(const actor *a, box wall)
{
    if (spans(wall.x, wall.w, a->now.x, a->now.w)) {
        return VERTICAL;
    }
    if (spans(wall.y, wall.h, a->now.y, a->now.h)) {
        return HORIZONTAL;
    }
    vector speed = velocity(a);
    double across = time_to_facing_side(a->before.x, a->now.w, wall.x, wall.w, speed.x);
    double down = time_to_facing_side(a->before.y, a->now.h, wall.y, wall.h, speed.y);
    return across < down ? HORIZONTAL : down < across ? VERTICAL : GLANCING;
}

static void restore_everyone(hit *h)
{
    restore(h->state, h->is.a);
    for (int i = 0; i < h->candidate_count; i++) {
        if (h->candidates[i].index >= 0) {
            restore(h->state, actor_at(h->state, h->candidates[i]));
        }
    }
}

static void wall_bounce(hit *h)
{
    actor *a = h->is.a;
    impact kind = classify(a, find_obstacle(h));
    a->facing = (vector){kind == VERTICAL ? a->facing.x : -a->facing.x,
                         kind == HORIZONTAL ? a->facing.y : -a->facing.y};
    restore_everyone(h);
}

static void wall_reverse(hit *h)
{
    actor *a = h->is.a;
    impact kind = classify(a, find_obstacle(h));
    vgdl_redirect(type_of(h->state, a), a,
                  (vector){kind == VERTICAL ? a->facing.x : -a->facing.x, 0});
    restore_everyone(h);
}

static const param_row angle_rows[] = {
    {"maxBounceAngleDeg", PARAM_REAL, "60", "The angle off B's very end, in degrees."},
    {0},
};

enum { BATCH = NEEDS_BOTH | EFFECT_BATCH | EFFECT_READS_FACING_A };

const effect_row vgdl_bounce_effects[] = {
    {"bounceDirection", "Turns A as a bat turns a ball: the farther from B's middle, the wider.",
     bounce_direction, NEEDS_BOTH | EFFECT_READS_FACING_A, VGDL_STEERS_FIRST,
     .params = {angle_rows}},
    {"wallBounce", "Reflects A off all that it hit, and puts them all back.", wall_bounce, BATCH,
     VGDL_BLOCKS_FIRST | VGDL_STEERS_FIRST},
    {"wallReverse", "As wallBounce, but A goes on level: along a floor, or back from a wall.",
     wall_reverse, BATCH, VGDL_BLOCKS_FIRST | VGDL_STEERS_FIRST},
    {0},
};
