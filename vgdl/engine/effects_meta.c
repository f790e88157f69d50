/* Effects that act on other effects: shields and timers. */
#include "vgdl/engine/effect.h"

static void shield_from(hit *h)
{
    int mark = h->fx->shields.items[h->is.a->type];
    if (mark != NO_SLOT) {
        marks_of(h->state)[mark] = true;
        h->state->world->shields_up = true;
    }
}

static void add_timer(hit *h)
{
    vgdl_add_timer(h->state, (timer){plus(h->state->world->tick, h->fx->period), ~h->rule}, &h->is);
}

/* The delayed effect has no parties, so only what it does to whole types can happen. */
static void refine_timer(vgdl_game *game, effect *fx)
{
    (void)game;
    const effect *delayed = fx->delayed;
    fx->flags = VGDL_DELAYED;
    if (!(delayed->traits & NEEDS_BOTH)) {
        fx->flags |= delayed->flags & (VGDL_UNDOES_ALL | VGDL_CHANGES_SPEEDS | VGDL_CHANGES_STOCK);
        fx->products = delayed->products;
        fx->victims = delayed->victims;
    }
}

static const param_row shield_rows[] = {
    {"stype", PARAM_TYPE, NULL, "The second party of the rule to suspend.", REQUIRED},
    {"ftype", PARAM_EFFECT, NULL, "The effect of that rule.", UNCHECKED},
    {0},
};
static const param_row timer_rows[] = {
    {"ftype", PARAM_EFFECT, NULL, "The effect, whose parameters go on the same line.", REQUIRED},
    {"timer", PARAM_INT, "-1", "Ticks to wait."},
    {"repeating", PARAM_BOOL, "false", "It fires again and again."},
    {0},
};

const effect_row vgdl_meta_effects[] = {
    {"shieldFrom",
     "For the rest of the tick, suspends a rule whose first party is written as A's exact type.",
     shield_from, NEEDS_A, VGDL_SHIELDS, .params = {shield_rows}},
    {"addTimer", "Runs another effect later, with no parties. Pays both now and then.", add_timer,
     0, VGDL_DELAYED, .params = {timer_rows}, refine_timer},
    {0},
};
