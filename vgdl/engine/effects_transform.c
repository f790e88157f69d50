/* Effects that replace a sprite by a new one of another type. */
#include "vgdl/engine/effect.h"

static void dispose_of(vgdl_state *state, actor *old, const actor *born)
{
    if (type_of(state, old)->traits & type_of(state, born)->traits & CLASS_AVATAR) {
        state->world->player = ref_of(state, born);
        vgdl_doom(state, old);
    } else {
        vgdl_kill(state, old);
    }
}

static void pass_resources(const vgdl_state *state, const actor *old, actor *born)
{
    uint32_t from = old->flags & STAND_IN ? 0 : type_of(state, old)->stock_offset;
    const int32_t *held = (const int32_t *)((const char *)old + from);
    int32_t *received = (int32_t *)((char *)born + type_of(state, born)->stock_offset);
    for (int slot = 0; from && slot < state->game->resource_count; slot++) {
        received[slot] = held[slot] < 0 ? 0 : held[slot];
    }
}

typedef enum manner {
    FORCED = 1 << 0,  /* Singletons do not prevent it. */
    REDUCED = 1 << 1, /* transformToSingleton's: no health, and the orientation always. */
} manner;

/* Returns the new sprite, or NULL if its creation was refused. */
static actor *replace(hit *h, ref which, int type, unsigned how)
{
    vgdl_state *state = h->state;
    box at = box_of(state, which);
    actor *born = vgdl_create(state, type, corner(&at), how & FORCED, &h->is);
    if (!born) {
        return NULL;
    }
    actor stand_in;
    actor *old = resolve(state, which, &stand_in);
    bool both_oriented = old->flags & born->flags & ORIENTED;
    if (h->fx->force_facing || (both_oriented && (how & REDUCED || is_zero(born->facing)))) {
        born->facing = old->facing;
    }
    born->before = old->before;
    born->touch_before = touch_at(state->level, type_of(state, born), &born->before);
    pass_resources(state, old, born);
    if (!(how & REDUCED)) {
        born->health = old->health;
    }
    dispose_of(state, old, born);
    if (h->fx->kill_second && h->is.b) {
        vgdl_doom(state, h->is.b);
    }
    return born;
}

static actor *replace_a(hit *h, int type, unsigned how)
{
    return replace(h, ref_of(h->state, h->is.a), type, how);
}

static void replace_all(hit *h, unsigned how)
{
    for (walk each = walk_over(h->state, h->fx->stype); walk_on(h->state, &each);) {
        replace(h, each.at, h->fx->other_type, how);
    }
}

static void transform_to(hit *h)
{
    if (!(h->is.a->flags & DISABLED)) {
        replace_a(h, h->fx->stype, 0);
    }
}

static void transform_to_all(hit *h)
{
    replace_all(h, FORCED);
}

static void refine_all(vgdl_game *game, effect *fx)
{
    fx->victims = just(game, fx->stype);
    fx->products = just(game, fx->other_type);
}

static void transform_if_count(hit *h)
{
    const effect *fx = h->fx;
    int count = member_count(h->state, family_of(h->state->game, fx->counted_type));
    h->pays = h->counts = count >= fx->least && count <= fx->most;
    h->counts_else = !h->pays && fx->option;
    replace_a(h, h->pays ? fx->stype : fx->other_type, FORCED);
}

static void refine_if_count(vgdl_game *game, effect *fx)
{
    vgdl_refine_products(game, fx);
    fx->option = vgdl_param_text(fx->params, "estype") != NULL;
}

static void transform_to_random_child(hit *h)
{
    vgdl_types choices = h->fx->listed;
    if (choices.count > 0) {
        replace_a(h, choices.items[draw_below(&h->state->world->rng, choices.count)], 0);
    }
}

static void refine_random_child(vgdl_game *game, effect *fx)
{
    EACH(type, family_of(game, fx->stype)) {
        if (*type != fx->stype) {
            vgdl_list_types(game, &fx->listed, just(game, *type));
        }
    }
    fx->products = fx->listed;
}

static void transform_to_singleton(hit *h)
{
    replace_all(h, REDUCED);
    actor *born = replace_a(h, h->fx->stype, REDUCED);
    if (born && h->fx->option) {
        born->flags |= ORIENTED;
        born->facing = negated(h->is.b->facing);
    }
}

static void refine_singleton(vgdl_game *game, effect *fx)
{
    vgdl_refine_products(game, fx);
    fx->victims = just(game, fx->stype);
    fx->traits |= fx->option ? EFFECT_ORIENTS_STYPE : 0;
}

#define HAND_OVER_ROWS                                                                             \
    {"killSecond", PARAM_BOOL, "false", "B is used up."},                                          \
    {                                                                                              \
        "forceOrientation", PARAM_BOOL, "false", "The new sprite always faces as the old did."     \
    }

static const param_row transform_rows[] = {
    {"stype", PARAM_TYPE, NULL, "The new type.", REQUIRED},
    HAND_OVER_ROWS,
    {0},
};
static const param_row all_rows[] = {
    {"stype", PARAM_TYPE, NULL, "The exact type to replace.", REQUIRED},
    {"stypeTo", PARAM_TYPE, NULL, "The new type.", REQUIRED},
    HAND_OVER_ROWS,
    {0},
};
static const param_row count_rows[] = {
    {"stypeCount", PARAM_TYPE, NULL, "What it counts.", UNCHECKED},
    {"geq", PARAM_INT, "0", "The least count."},
    {"leq", PARAM_INT, "10000", "The greatest count."},
    {"estype", PARAM_TYPE, NULL, "The new type for any other count."},
    {0},
};
static const param_row singleton_rows[] = {
    {"stype", PARAM_TYPE, NULL, "What A becomes.", REQUIRED},
    {"stype_other", PARAM_TYPE, NULL, "What the earlier ones of that type become.", REQUIRED},
    {"takeOrientation", PARAM_BOOL, "false", "The new sprite faces against B."},
    {0},
};

const effect_row vgdl_transform_effects[] = {
    {"transformTo", "Replaces A by a new sprite, which keeps its resources and health.",
     transform_to, NEEDS_A | EFFECT_TRANSFORMS, VGDL_REPLACES_FIRST, .params = {transform_rows},
     vgdl_refine_products},
    {"transformToAll", "Replaces every sprite of a type, singletons notwithstanding.",
     transform_to_all, EFFECT_TRANSFORMS, 0, .params = {all_rows}, refine_all},
    {"transformIfCount", "Replaces A if a head count is within bounds.", transform_if_count,
     NEEDS_BOTH | EFFECT_TRANSFORMS | EFFECT_DECIDES_PAY, VGDL_REPLACES_FIRST | VGDL_CONDITIONAL,
     .params = {transform_rows, count_rows}, refine_if_count},
    {"transformToRandomChild", "Replaces A by a random descendant, or ancestor, of `stype`.",
     transform_to_random_child, NEEDS_A | EFFECT_TRANSFORMS, VGDL_REPLACES_FIRST | VGDL_RANDOM,
     .params = {transform_rows}, refine_random_child},
    {"transformToSingleton", "Makes A the only sprite of `stype`.", transform_to_singleton,
     NEEDS_BOTH | EFFECT_TRANSFORMS | EFFECT_READS_FACING_B, VGDL_REPLACES_FIRST,
     .params = {singleton_rows}, refine_singleton},
    {0},
};
