/* One application of an effect. */
#ifndef VGDL_ENGINE_EFFECT_H
#define VGDL_ENGINE_EFFECT_H

#include "vgdl/engine/motion.h"

struct hit {
    vgdl_state *state;
    const effect *fx;
    int rule;
    parties is;            /* A and B. Those that the effect's row needs are there. */
    const ref *candidates; /* For a batch effect. */
    int candidate_count;

    /* What the application earns. An effect may change these. */
    bool pays;
    bool counts, counts_else;
    int times;
    int32_t score;
};

/* Runs the rule's effect, pays for it, and tells the watcher. */
void vgdl_apply(vgdl_state *state, int rule, parties *is);
void vgdl_apply_batch(vgdl_state *state, int rule, actor *a, const ref *candidates, int count);

/* Draws, whatever the chance is. */
HOT bool roll(hit *h)
{
    return draw_double(&h->state->world->rng) < h->fx->chance;
}

HOT int32_t limit_of(const vgdl_state *state, int resource)
{
    return resource < 0 ? 0 : state->game->types[resource].resource_limit;
}

/* Adds types to an effect's products or victims while it is compiled. */
void vgdl_list_types(vgdl_game *game, vgdl_types *list, vgdl_types more);
/* For an effect that creates its `stype` or its other type. */
void vgdl_refine_products(vgdl_game *game, effect *fx);

#endif
