/* Effects on resources, health and the score. */
#include "vgdl/engine/effect.h"

/* For the effects whose switch is killResource. */
static void refine_collecting(vgdl_game *game, effect *fx)
{
    (void)game;
    fx->flags |= fx->option ? VGDL_KILLS_FIRST : 0;
}

static void refine_consuming(vgdl_game *game, effect *fx)
{
    (void)game;
    fx->flags |= fx->option ? VGDL_KILLS_SECOND : 0;
}

static void collect_resource(hit *h)
{
    const sprite_type *source = type_of(h->state, h->is.a);
    if (!(source->traits & CLASS_RESOURCE)) {
        return;
    }
    int32_t held = amount_held(h->state, h->is.b, source->yields);
    int32_t limit = limit_of(h->state, source->yields);
    h->pays = held < limit;
    if (h->pays) {
        int32_t room = minus(limit, held);
        add_resource(h->state, h->is.b, source->yields,
                     source->value < room ? source->value : room);
        if (h->fx->option) {
            vgdl_kill(h->state, h->is.a);
        }
    }
}

static void collect_resource_if_held(hit *h)
{
    const sprite_type *source = type_of(h->state, h->is.a);
    if (!(source->traits & CLASS_RESOURCE)) {
        return;
    }
    h->pays = false;
    if (amount_held(h->state, h->is.b, h->fx->resource) < h->fx->amount) {
        return;
    }
    int32_t held = amount_held(h->state, h->is.b, source->yields);
    if (plus(held, source->value) <= limit_of(h->state, source->yields)) {
        add_resource(h->state, h->is.b, source->yields, source->value);
        h->pays = true;
    }
    if (h->fx->option) {
        vgdl_kill(h->state, h->is.a);
    }
}

static void change_resource(hit *h)
{
    const effect *fx = h->fx;
    h->pays = plus(amount_held(h->state, h->is.a, fx->resource), fx->amount) <=
              limit_of(h->state, fx->resource);
    if (h->pays) {
        add_resource(h->state, h->is.a, fx->resource, fx->amount);
        if (fx->option) {
            vgdl_doom(h->state, h->is.b);
        }
    }
}

static void heal_to(hit *h, int32_t health)
{
    actor *a = h->is.a;
    a->health = health;
    a->max_health = health > a->max_health ? health : a->max_health;
    if (h->fx->kill_second && h->is.b) {
        vgdl_kill(h->state, h->is.b);
    }
}

static void add_health(hit *h)
{
    int32_t health = plus(h->is.a->health, h->fx->amount);
    h->pays = health < type_of(h->state, h->is.a)->health_limit;
    if (h->pays) {
        heal_to(h, health);
    }
}

static void add_health_up_to_limit(hit *h)
{
    int32_t health = plus(h->is.a->health, h->fx->amount);
    int32_t limit = type_of(h->state, h->is.a)->health_limit;
    heal_to(h, health < limit ? health : limit);
    h->pays = true;
}

static void subtract_health(hit *h)
{
    actor *victim = h->is.a;
    EACH(type, family_of(h->state->game, h->fx->stype)) {
        if (herd_of(h->state, *type)->count > 0) {
            victim = actor_at(h->state, (ref){*type, 0});
        }
    }
    if (!victim) {
        return;
    }
    victim->health = minus(victim->health, h->fx->amount);
    if (victim->health <= h->fx->limit) {
        vgdl_kill(h->state, victim);
        h->score = h->fx->score_if_killed;
    }
}

static void refine_subtract_health(vgdl_game *game, effect *fx)
{
    fx->victims = family_of(game, fx->stype);
}

static void remove_score_of(hit *h, const actor *sprite)
{
    if (!(type_of(h->state, sprite)->traits & CLASS_AVATAR)) {
        return;
    }
    if (sprite == player_of(h->state)) {
        h->state->world->score = 0;
    }
    if (h->fx->kill_second && h->is.b) {
        vgdl_doom(h->state, h->is.b);
    }
}

static void remove_score(hit *h)
{
    if (h->fx->stype < 0) {
        remove_score_of(h, h->is.a);
        return;
    }
    EACH_ACTOR(sprite, h->state, herd_of(h->state, h->fx->stype)) {
        remove_score_of(h, sprite);
    }
}

#define KILL_RESOURCE_ROW                                                                          \
    {                                                                                              \
        "killResource", PARAM_BOOL, "true", "A is used up."                                        \
    }
#define KILL_SECOND_ROW                                                                            \
    {                                                                                              \
        "killSecond", PARAM_BOOL, "false", "B is used up."                                         \
    }

static const param_row collect_rows[] = {KILL_RESOURCE_ROW, {0}};
static const param_row collect_if_rows[] = {
    {"heldResource", PARAM_TYPE, NULL, "What B must hold.", UNCHECKED},
    {"value", PARAM_INT, "1", "How much of it."},
    KILL_RESOURCE_ROW,
    {0},
};
static const param_row change_rows[] = {
    {"resource", PARAM_TYPE, NULL, "The resource. Only a Resource type has a limit above 0.",
     UNCHECKED},
    {"value", PARAM_INT, "1", "The change."},
    {"killResource", PARAM_BOOL, "false", "B is used up."},
    {0},
};
static const param_row heal_rows[] = {
    {"value", PARAM_INT, "1", "Health gained."},
    KILL_SECOND_ROW,
    {0},
};
static const param_row hurt_rows[] = {
    {"value", PARAM_INT, "1", "Health lost."},
    {"limit", PARAM_INT, "0", "It dies at this health or less."},
    {"stype", PARAM_TYPE, NULL, "A sprite of this type is hurt instead of A.", CHECKED},
    {"scoreChangeIfKilled", PARAM_SCORES, "0", "Paid for a kill, instead of `scoreChange`."},
    {0},
};
static const param_row remove_score_rows[] = {
    {"stype", PARAM_TYPE, NULL, "Look at this exact type's sprites instead of A."},
    KILL_SECOND_ROW,
    {0},
};

enum {
    COLLECTS = NEEDS_BOTH | EFFECT_CHANGES_B | EFFECT_DECIDES_PAY,
    COLLECTING = VGDL_COLLECTS_FIRST | VGDL_CHANGES_STOCK | VGDL_CONDITIONAL,
    GAINS = NEEDS_A | EFFECT_CHANGES_A | EFFECT_DECIDES_PAY,
};

const effect_row vgdl_stock_effects[] = {
    {"collectResource", "B takes the Resource A, if it has any room for it.", collect_resource,
     COLLECTS, COLLECTING, .params = {collect_rows}, refine_collecting},
    {"collectResourceIfHeld",
     "B takes the Resource A, if it holds another; without room, A is lost.",
     collect_resource_if_held, COLLECTS, COLLECTING, .params = {collect_if_rows},
     refine_collecting},
    {"changeResource", "Changes A's amount, unless that would pass the limit.", change_resource,
     GAINS | NEEDS_B, VGDL_CHANGES_STOCK | VGDL_CONDITIONAL, .params = {change_rows},
     refine_consuming},
    {"addHealthPoints", "Heals A, if that leaves it below `limitHealthPoints`.", add_health, GAINS,
     VGDL_CHANGES_STOCK | VGDL_CONDITIONAL, .params = {heal_rows}},
    {"addHealthPointsToMax", "Heals A, up to `limitHealthPoints`.", add_health_up_to_limit, GAINS,
     VGDL_CHANGES_STOCK, .params = {heal_rows}},
    {"subtractHealthPoints", "Hurts A, and may kill it.", subtract_health, EFFECT_CHANGES_A,
     VGDL_CHANGES_STOCK | VGDL_HURTS_FIRST | VGDL_KILLS_FIRST | VGDL_CONDITIONAL,
     .params = {hurt_rows}, refine_subtract_health},
    {"removeScore", "Sets the score to 0, if A is the player's avatar.", remove_score, NEEDS_A, 0,
     .params = {remove_score_rows}},
    {0},
};
