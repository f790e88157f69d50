/* Effects that create sprites. */
#include "vgdl/engine/effect.h"

static void create_at(hit *h, int type, vgdl_point at)
{
    vgdl_create(h->state, type, at, false, &h->is);
}

static void create_on_a(hit *h, int type)
{
    create_at(h, type, corner(&h->is.a->now));
}

void vgdl_refine_products(vgdl_game *game, effect *fx)
{
    vgdl_list_types(game, &fx->products, just(game, fx->stype));
    vgdl_list_types(game, &fx->products, just(game, fx->other_type));
}

static void clone_sprite(hit *h)
{
    create_on_a(h, h->is.a->type);
}

static void spawn(hit *h)
{
    if (roll(h)) {
        create_on_a(h, h->fx->stype);
    }
}

/* One cell from B, or from the place that B has wholly left. */
static void spawn_by_b(hit *h, unsigned side, bool vacated)
{
    const actor *b = h->is.b;
    if (!roll(h) || (vacated && overlaps(&b->before, &b->now))) {
        return;
    }
    vgdl_point at = corner(vacated ? &b->before : &b->now);
    vector way = direction_of(side);
    int32_t block = h->state->level->block;
    create_at(h, h->fx->stype,
              (vgdl_point){truncated(at.x + way.x * block), truncated(at.y + way.y * block)});
}

static void spawn_behind(hit *h)
{
    spawn_by_b(h, VGDL_NIL, true);
}

static void spawn_above(hit *h)
{
    spawn_by_b(h, VGDL_UP, h->fx->option);
}

static void spawn_below(hit *h)
{
    spawn_by_b(h, VGDL_DOWN, h->fx->option);
}

static void spawn_left(hit *h)
{
    spawn_by_b(h, VGDL_LEFT, h->fx->option);
}

static void spawn_right(hit *h)
{
    spawn_by_b(h, VGDL_RIGHT, h->fx->option);
}

static void spawn_if_has_more(hit *h)
{
    h->pays = roll(h) && amount_held(h->state, h->is.a, h->fx->resource) >= h->fx->limit;
    if (h->pays) {
        create_on_a(h, h->fx->stype);
        add_resource(h->state, h->is.a, h->fx->resource, minus(0, h->fx->spend));
    }
}

static void refine_spending(vgdl_game *game, effect *fx)
{
    vgdl_refine_products(game, fx);
    if (fx->spend != 0) {
        fx->flags |= VGDL_CHANGES_STOCK;
        fx->traits |= EFFECT_CHANGES_A;
    }
}

static void spawn_if_has_less(hit *h)
{
    h->pays = roll(h) && amount_held(h->state, h->is.a, h->fx->resource) <= h->fx->limit;
    if (h->pays) {
        create_on_a(h, h->fx->stype);
    }
}

static void spawn_if_kinds(hit *h)
{
    const effect *fx = h->fx;
    h->pays = h->counts = vgdl_state_live(h->state, fx->counted_type) == fx->limit &&
                          vgdl_count_kinds(h->state, fx->counted_type) / 2 == fx->kinds;
    create_on_a(h, h->pays ? fx->stype : fx->other_type);
}

static void retarget(const hit *h, const sprite_type *type, spawner_memory *memory)
{
    if (type->traits & CLASS_RETARGETS) {
        memory->stype = h->fx->stype;
        return;
    }
    for (int i = 0; type->traits & CLASS_CHOOSES && i < type->stypes.count; i++) {
        if (memory->choices[i] == h->is.b->type) {
            memory->choices[i] = h->fx->stype;
            return;
        }
    }
}

static void update_spawn_type(hit *h)
{
    EACH(type, family_of(h->state->game, h->fx->counted_type)) {
        EACH_ACTOR(spawner, h->state, herd_of(h->state, *type)) {
            retarget(h, type_of(h->state, spawner), memory_of(spawner));
        }
    }
}

static const param_row product_rows[] = {
    {"stype", PARAM_TYPE, NULL, "What it creates.", REQUIRED},
    {0},
};
static const param_row beside_rows[] = {
    {"stype", PARAM_TYPE, NULL, "What it creates.", UNCHECKED},
    {"stepBack", PARAM_BOOL, "false", "Measure from the place that B has left."},
    {0},
};
#define STOCK_ROWS                                                                                 \
    {"resource", PARAM_TYPE, NULL, "The resource to look at.", REQUIRED},                          \
    {                                                                                              \
        "limit", PARAM_INT, "0", "The amount to compare with."                                     \
    }
static const param_row stock_rows[] = {STOCK_ROWS, {0}};
static const param_row spending_rows[] = {
    STOCK_ROWS,
    {"spend", PARAM_INT, "0", "What A gives up."},
    {0},
};
static const param_row kinds_rows[] = {
    {"estype", PARAM_TYPE, NULL, "What it creates otherwise.", REQUIRED},
    {"stypeCount", PARAM_TYPE, NULL, "What it counts.", REQUIRED},
    {"limit", PARAM_INT, "0", "How many must be alive."},
    {"subTypesNum", PARAM_INT, "-1", "Half the number of types that they must be of."},
    {0},
};
static const param_row retarget_rows[] = {
    {"spawnPoint", PARAM_TYPE, NULL, "The spawners to change.", REQUIRED},
    {0},
};

enum { MAY_SPAWN = VGDL_RANDOM | VGDL_CONDITIONAL };

const effect_row vgdl_create_effects[] = {
    {"cloneSprite", "Creates a new sprite of A's type on A.", clone_sprite, NEEDS_A,
     VGDL_CLONES_FIRST},
    {"spawn", "Rolls, and creates a sprite on A.", spawn, NEEDS_A, VGDL_RANDOM,
     .params = {product_rows}, vgdl_refine_products},
    {"spawnBehind", "Rolls, and creates a sprite in the place that B has wholly left.",
     spawn_behind, NEEDS_B, MAY_SPAWN, .params = {product_rows}, vgdl_refine_products},
    {"spawnAbove", "Rolls, and creates a sprite a cell above B.", spawn_above, NEEDS_B, VGDL_RANDOM,
     .params = {beside_rows}, vgdl_refine_products},
    {"spawnBelow", "Likewise, below B.", spawn_below, NEEDS_B, VGDL_RANDOM, .params = {beside_rows},
     vgdl_refine_products},
    {"spawnLeft", "Likewise, left of B.", spawn_left, NEEDS_B, VGDL_RANDOM, .params = {beside_rows},
     vgdl_refine_products},
    {"spawnRight", "Likewise, right of B.", spawn_right, NEEDS_B, VGDL_RANDOM,
     .params = {beside_rows}, vgdl_refine_products},
    {"spawnIfHasMore", "Rolls, and creates a sprite on A if A holds at least `limit`.",
     spawn_if_has_more, NEEDS_A | EFFECT_DECIDES_PAY, MAY_SPAWN,
     .params = {product_rows, spending_rows}, refine_spending},
    {"spawnIfHasLess", "Rolls, and creates a sprite on A if A holds at most `limit`.",
     spawn_if_has_less, NEEDS_A | EFFECT_DECIDES_PAY, MAY_SPAWN,
     .params = {product_rows, stock_rows}, vgdl_refine_products},
    {"spawnIfCounterSubTypes", "Creates one sprite or another on A, according to a head count.",
     spawn_if_kinds, NEEDS_A | EFFECT_DECIDES_PAY, VGDL_CONDITIONAL,
     .params = {product_rows, kinds_rows}, vgdl_refine_products},
    {"updateSpawnType",
     "Changes what spawners create. In a BomberRandomMissile's list it replaces B's type.",
     update_spawn_type, NEEDS_B, 0, .params = {product_rows, retarget_rows}, vgdl_refine_products},
    {0},
};
