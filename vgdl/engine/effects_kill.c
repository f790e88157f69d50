/* Effects that kill. */
#include "vgdl/engine/effect.h"

#define UPRIGHT_FROM 4.4
#define UPRIGHT_TO 5.0

static void kill_a(hit *h)
{
    vgdl_kill(h->state, h->is.a);
}

static void kill_a_if(hit *h, bool condition)
{
    if (condition) {
        kill_a(h);
    }
}

static void kill_a_and_pay_if(hit *h, bool condition)
{
    kill_a_if(h, condition);
    h->pays = condition;
}

static void kill_both(hit *h)
{
    kill_a(h);
    vgdl_kill(h->state, h->is.b);
}

static void kill_all(hit *h)
{
    for (walk each = walk_over(h->state, h->fx->stype); walk_on(h->state, &each);) {
        actor stand_in;
        vgdl_kill(h->state, resolve(h->state, each.at, &stand_in));
    }
}

static void refine_kill_all(vgdl_game *game, effect *fx)
{
    fx->victims = just(game, fx->stype);
}

static void kill_if_alive(hit *h)
{
    kill_a_if(h, !is_doomed(h->state, h->is.b));
}

static void kill_if_has_more(hit *h)
{
    kill_a_and_pay_if(h, amount_held(h->state, h->is.a, h->fx->resource) >= h->fx->limit);
}

static void kill_if_has_less(hit *h)
{
    kill_a_and_pay_if(h, amount_held(h->state, h->is.a, h->fx->resource) <= h->fx->limit);
}

static void kill_if_other_has_more(hit *h)
{
    kill_a_and_pay_if(h, amount_held(h->state, h->is.b, h->fx->resource) >= h->fx->limit);
    if (h->pays && h->fx->option) {
        add_resource(h->state, h->is.b, h->fx->resource, minus(0, h->fx->limit));
    }
}

static void refine_subtracting(vgdl_game *game, effect *fx)
{
    (void)game;
    if (fx->option) {
        fx->flags |= VGDL_CHANGES_STOCK;
        fx->traits |= EFFECT_CHANGES_B;
    }
}

static void kill_if_from_above(hit *h)
{
    const actor *b = h->is.b;
    kill_a_and_pay_if(h, h->is.a->before.y > plus(b->before.y, b->now.h / 2) &&
                             b->now.y > b->before.y);
}

static bool head_on(const hit *h)
{
    return same_direction(unit(displacement(h->is.a)), negated(unit(displacement(h->is.b))));
}

static void kill_if_frontal(hit *h)
{
    kill_a_and_pay_if(h, is_zero(displacement(h->is.a)) || head_on(h));
}

static void kill_if_not_frontal(hit *h)
{
    kill_a_and_pay_if(h, is_zero(displacement(h->is.a)) || !head_on(h));
}

static double relative_speed(const hit *h)
{
    const actor *a = h->is.a;
    const actor *b = h->is.b;
    if (type_of(h->state, a)->is_static) {
        return b->speed;
    }
    if (type_of(h->state, b)->is_static) {
        return a->speed;
    }
    return length((vector){a->facing.x - b->facing.x, a->facing.y - b->facing.y});
}

static void kill_if_slow(hit *h)
{
    kill_a_if(h, relative_speed(h) < h->fx->real);
}

static void kill_if_fast(hit *h)
{
    kill_a_if(h, relative_speed(h) > h->fx->real);
}

static void kill_if_not_upright(hit *h)
{
    double angle = fmod(rotation_of(h->state, h->is.a) + 2 * PI, 2 * PI);
    kill_a_if(h, !(angle > UPRIGHT_FROM && angle < UPRIGHT_TO));
}

static const param_row all_rows[] = {
    {"stype", PARAM_TYPE, NULL, "The exact type; children are spared.", REQUIRED},
    {0},
};
static const param_row own_stock_rows[] = {
    {"resource", PARAM_TYPE, NULL, "The resource to look at.", REQUIRED},
    {"limit", PARAM_INT, "0", "The amount to compare with."},
    {0},
};
static const param_row other_stock_rows[] = {
    {"resource", PARAM_TYPE, NULL, "The resource to look at.", UNCHECKED},
    {"limit", PARAM_INT, "0", "The amount to compare with."},
    {"subtract", PARAM_BOOL, "false", "B gives up that amount."},
    {0},
};
static const param_row speed_rows[] = {
    {"limspeed", PARAM_REAL, "1", "The speed to compare with."},
    {0},
};

enum {
    MAY_KILL = VGDL_KILLS_FIRST | VGDL_CONDITIONAL,
    COMPARES_SPEEDS = NEEDS_BOTH | EFFECT_READS_FACING_A | EFFECT_READS_FACING_B,
};

const effect_row vgdl_kill_effects[] = {
    {"killSprite", "Kills A.", kill_a, NEEDS_A, VGDL_KILLS_FIRST},
    {"killBoth", "Kills A and B.", kill_both, NEEDS_BOTH, VGDL_KILLS_FIRST | VGDL_KILLS_SECOND},
    {"killAll", "Kills every sprite of a type.", kill_all, 0, 0, {all_rows}, refine_kill_all},
    {"killIfAlive", "Kills A, unless B has died in this tick.", kill_if_alive, NEEDS_BOTH,
     MAY_KILL},
    {"killIfHasMore", "Kills A if it holds at least `limit`.", kill_if_has_more,
     NEEDS_A | EFFECT_DECIDES_PAY, MAY_KILL, .params = {own_stock_rows}},
    {"killIfHasLess", "Kills A if it holds at most `limit`.", kill_if_has_less,
     NEEDS_A | EFFECT_DECIDES_PAY, MAY_KILL, .params = {own_stock_rows}},
    {"killIfOtherHasMore", "Kills A if B holds at least `limit`.", kill_if_other_has_more,
     NEEDS_BOTH | EFFECT_DECIDES_PAY, MAY_KILL, .params = {other_stock_rows}, refine_subtracting},
    {"killIfFromAbove", "Kills A if B has come down on it.", kill_if_from_above,
     NEEDS_BOTH | EFFECT_DECIDES_PAY, MAY_KILL},
    {"killIfFrontal", "Kills A if they met head on, or A stood still.", kill_if_frontal,
     NEEDS_BOTH | EFFECT_DECIDES_PAY, MAY_KILL},
    {"killIfNotFrontal", "Kills A unless both moved and met head on.", kill_if_not_frontal,
     NEEDS_BOTH | EFFECT_DECIDES_PAY, MAY_KILL},
    {"killIfSlow",
     "Kills A if they meet slowly. Unless one is static, their orientations are compared instead.",
     kill_if_slow, COMPARES_SPEEDS, MAY_KILL, .params = {speed_rows}},
    {"killIfFast", "The opposite of killIfSlow.", kill_if_fast, COMPARES_SPEEDS, MAY_KILL,
     .params = {speed_rows}},
    {"killIfNotUpright", "Kills A unless its rotation points about straight up.",
     kill_if_not_upright, NEEDS_A, MAY_KILL},
    {0},
};
