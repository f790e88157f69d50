/* VGDL's arithmetic: 32-bit integers that wrap, doubles rounded at every operation, boxes, and the
 * games' random generator. */
#ifndef VGDL_ENGINE_ARITH_H
#define VGDL_ENGINE_ARITH_H

#include "vgdl/vgdl.h"

#include <math.h>
#include <string.h>

#define HOT static inline __attribute__((always_inline))
#define RARELY(condition) __builtin_expect(!!(condition), 0)
#define PI 3.141592653589793

typedef struct vector {
    double x, y;
} vector;

typedef struct box {
    int32_t x, y, w, h;
} box;

/* Towards zero; saturates, and NaN gives 0. */
HOT int32_t truncated(double value)
{
    if (RARELY(!(fabs(value) < 2147483648.0))) {
        return value > 0 ? INT32_MAX : value < 0 ? INT32_MIN : 0;
    }
    return (int32_t)value;
}

HOT int32_t plus(int32_t a, int32_t b)
{
    return (int32_t)((uint32_t)a + (uint32_t)b);
}

HOT int32_t minus(int32_t a, int32_t b)
{
    return (int32_t)((uint32_t)a - (uint32_t)b);
}

HOT double length(vector v)
{
    return sqrt(v.x * v.x + v.y * v.y);
}

HOT vector unit(vector v)
{
    double size = length(v);
    return size == 0 ? (vector){0, 0} : (vector){v.x / size, v.y / size};
}

HOT bool same_direction(vector a, vector b)
{
    return a.x == b.x && a.y == b.y;
}

HOT bool is_zero(vector v)
{
    return v.x == 0 && v.y == 0;
}

HOT vector negated(vector v)
{
    return (vector){-v.x, -v.y};
}

/* A key's direction. VGDL_UP to VGDL_RIGHT are also "the four directions", in their order. */
HOT vector direction_of(unsigned key)
{
    static const vector directions[VGDL_ESCAPE + 1] = {
        [VGDL_UP] = {0, -1}, [VGDL_LEFT] = {-1, 0}, [VGDL_DOWN] = {0, 1}, [VGDL_RIGHT] = {1, 0}};
    return directions[key];
}

/* Sides are never negative and never near overflow (see MAX_SPRITE_SIDE), so one unsigned
 * comparison tests both ends of an axis. */
HOT bool overlaps(const box *a, const box *b)
{
    bool across =
        (uint32_t)a->x - (uint32_t)b->x + (uint32_t)a->w - 1 < (uint32_t)(a->w + b->w - 1);
    bool down = (uint32_t)a->y - (uint32_t)b->y + (uint32_t)a->h - 1 < (uint32_t)(a->h + b->h - 1);
    return RARELY(across & down) && a->w && a->h && b->w && b->h;
}

/* Two neighbouring 32-bit fields as one word. */
HOT uint64_t word_at(const int32_t *first)
{
    uint64_t word;
    memcpy(&word, first, sizeof word);
    return word;
}

HOT uint64_t word_of(int32_t first, int32_t second)
{
    _Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__,
                   "words are read as they lie in memory");
    return (uint32_t)first | (uint64_t)(uint32_t)second << 32;
}

/* Where the corners lie of all boxes, of at most some size, that overlap a given one. */
typedef struct window {
    uint64_t low, high;
} window;

HOT window window_round(const box *at, int32_t reach)
{
    /* Across x = 0 one half of a word borrows from the other, so there y gets a pixel of slack. */
    int32_t slack = at->x < reach;
    return (window){word_of(minus(at->x, reach - 1), minus(at->y, reach - 1 + slack)),
                    word_of(plus(at->x, at->w - 1), plus(at->y, at->h - 1 + slack))};
}

/* Tests x and y at once, by the signs of four differences. */
HOT bool in_window(window within, const box *at)
{
    uint64_t corner = word_at(&at->x);
    return !(((corner - within.low) | (within.high - corner)) & 0x8000000080000000u);
}

HOT bool contains(const box *outer, const box *inner)
{
    return inner->w && inner->h && inner->x >= outer->x && inner->y >= outer->y &&
           (int64_t)inner->x + inner->w <= (int64_t)outer->x + outer->w &&
           (int64_t)inner->y + inner->h <= (int64_t)outer->y + outer->h;
}

HOT vector centre(const box *of)
{
    return (vector){of->x + of->w / 2.0, of->y + of->h / 2.0};
}

/* (cos, sin), each the double nearest to the true value, on every platform. */
vector vgdl_heading(double angle);
/* The same on every platform, and within a few units in the last place. */
double vgdl_atan2(double y, double x);

/* ---- The 48-bit linear congruential generator ---- */

#define GENERATOR_MULTIPLIER 0x5DEECE66Du
#define GENERATOR_MASK 0xFFFFFFFFFFFFu

HOT uint64_t seeded(int32_t seed)
{
    return ((uint64_t)(int64_t)seed ^ GENERATOR_MULTIPLIER) & GENERATOR_MASK;
}

HOT uint32_t draw_bits(uint64_t *generator, int count)
{
    *generator = (*generator * GENERATOR_MULTIPLIER + 11) & GENERATOR_MASK;
    return (uint32_t)(*generator >> (48 - count));
}

HOT int draw_below(uint64_t *generator, int bound)
{
    uint32_t n = (uint32_t)bound;
    uint32_t bits = draw_bits(generator, 31);
    if (n <= 4 && bits < INT32_MAX - 1) {
        /* A chaser's bounds vary from draw to draw, so this has no branch and no division. */
        uint32_t scaled = (uint32_t)((uint64_t)n * bits >> 31);
        return (int)(scaled ^ ((scaled ^ bits % 3) & -(uint32_t)(n == 3)));
    }
    if ((n & (n - 1)) == 0) {
        return (int)((uint64_t)n * bits >> 31);
    }
    while (bits - bits % n + (n - 1) >= 1u << 31) {
        bits = draw_bits(generator, 31);
    }
    return (int)(bits % n);
}

HOT double draw_float(uint64_t *generator)
{
    return draw_bits(generator, 24) * 0x1p-24;
}

HOT double draw_double(uint64_t *generator)
{
    int64_t high = draw_bits(generator, 26);
    return (double)(high << 27 | draw_bits(generator, 27)) * 0x1p-53;
}

HOT unsigned draw_key(uint64_t *generator)
{
    return VGDL_UP + draw_bits(generator, 2);
}

#endif
