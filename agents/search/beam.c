/* Beam search: tick by tick, keep the best few states, and make them differ. When the beam dies
 * out, start again with a wider one, another taste and another seed. It suits games where time
 * presses and there is much to clear up. */
#include "agents/search/search.h"

#include <stdlib.h>

enum {
    NARROW_WIDTH = 4,
    PATIENCE_TICKS = 400,            /* Without getting any nearer. */
    HAUNT_COST = GVG_CELL / 2,       /* For each tick that the beam has spent on a spot. */
    SPOT_CROWDING = 160 * GVG_CELL,  /* For a whole beam on one spot, */
    LAYOUT_CROWDING = 40 * GVG_CELL, /* or with one layout. */
};

typedef struct member {
    size_t saved;
    gvg_path path;
} member;

typedef struct layer {
    GVG_ARRAY(member) members;
    gvg_shelf shelf;
} layer;

typedef struct candidate {
    uint64_t hash, spot, layout;
    int64_t cost;
    uint32_t parent;
    vgdl_action action;
} candidate;

typedef struct beam {
    gvg_search search;
    layer now, next;
    size_t width, widest, expanded;
    int64_t narrow_work, work_at_start;
    int attempts;
    int64_t best_cost;
    int best_tick;
    GVG_ARRAY(candidate) candidates;
    gvg_queue ranking, reranking;
    gvg_table seen;   /* States that have been in the beam. */
    gvg_table haunts; /* For each spot, the ticks for which the beam has been there. */
    gvg_table crowds; /* In this tick's ranking. */
} beam;

static void keep(beam *b, layer *into, gvg_path path)
{
    if (GVG_RESERVE(&b->search.purse, into->members, 1)) {
        size_t saved = gvg_shelf_put(&into->shelf, &b->search.purse, b->search.state);
        into->members.items[into->members.count++] = (member){saved, path};
    }
}

static void start(gvg_search *search)
{
    beam *b = (beam *)search;
    if (b->attempts++ > 0) {
        gvg_search_restart(search);
        search->scout.taste =
            b->attempts % 3 == 0 ? gvg_plain_taste() : gvg_random_taste(&search->random);
    }
    /* Trying many tastes on a narrow beam gets a quarter of the work. */
    b->narrow_work += b->width < b->widest ? search->work - b->work_at_start : 0;
    b->work_at_start = search->work;
    if (b->widest > 2 * NARROW_WIDTH && 4 * b->narrow_work < search->work) {
        b->width = NARROW_WIDTH;
        search->scout.taste = gvg_random_taste(&search->random);
    } else {
        b->width = b->widest = b->widest * 3 / 2 + 2;
    }
    b->best_cost = INT64_MAX;
    b->now.members.count = b->now.shelf.count = b->expanded = 0;
    gvg_table_clear(&b->seen);
    gvg_table_clear(&b->haunts);
    keep(b, &b->now, 0);
}

static void consider(beam *b, uint32_t parent, vgdl_action action)
{
    gvg_search *search = &b->search;
    uint64_t hash = vgdl_state_hash(search->state, search->guide->hash_flags);
    if (gvg_table_get(&b->seen, hash) || (*gvg_table_at(&b->crowds, &search->purse, hash))++ ||
        !GVG_RESERVE(&search->purse, b->candidates, 1)) {
        return;
    }
    gvg_survey survey = gvg_scout_study(&search->scout, search->state);
    if (survey.cost < b->best_cost || survey.waiting) {
        b->best_cost = survey.cost;
        b->best_tick = vgdl_state_tick(search->state);
    }
    uint64_t spot = gvg_mix(survey.situation, (uint64_t)survey.cell);
    int64_t cost = survey.cost + HAUNT_COST * (int64_t)gvg_table_get(&b->haunts, spot) +
                   vgdl_random_below(&search->random, GVG_CELL / 4);
    gvg_queue_push(&b->ranking, &search->purse, cost, (uint32_t)b->candidates.count);
    b->candidates.items[b->candidates.count++] =
        (candidate){hash, spot, survey.layout, cost, parent, action};
}

static void expand(beam *b, uint32_t index)
{
    gvg_search *search = &b->search;
    member parent = b->now.members.items[index];
    const uint64_t *saved = b->now.shelf.items + parent.saved;
    vgdl_action actions[VGDL_MAX_ACTIONS];
    gvg_search_load(search, saved);
    int count = vgdl_state_actions(search->state, actions);
    for (int i = 0; i < count; i++) {
        if (gvg_search_try(search, saved, parent.path, actions[i])) {
            consider(b, index, actions[i]);
        }
    }
}

/* A candidate pays for each better one that is like it. */
static void rerank(beam *b)
{
    gvg_purse *purse = &b->search.purse;
    b->reranking.count = 0;
    while (b->ranking.count > 0) {
        uint32_t index = gvg_queue_pop(&b->ranking).item;
        const candidate *c = &b->candidates.items[index];
        int64_t here = (*gvg_table_at(&b->crowds, purse, c->spot))++;
        int64_t alike = (*gvg_table_at(&b->crowds, purse, c->layout))++;
        int64_t cost =
            c->cost + (here * SPOT_CROWDING + alike * LAYOUT_CROWDING) / (int64_t)(b->width + 4);
        gvg_queue_push(&b->reranking, purse, cost, index);
    }
}

static void next_layer(beam *b)
{
    gvg_search *search = &b->search;
    rerank(b);
    b->next.members.count = b->next.shelf.count = 0;
    while (b->reranking.count > 0 && b->next.members.count < b->width) {
        const candidate *c = &b->candidates.items[gvg_queue_pop(&b->reranking).item];
        member parent = b->now.members.items[c->parent];
        gvg_search_try(search, b->now.shelf.items + parent.saved, parent.path, c->action);
        keep(b, &b->next, gvg_path_extend(search, parent.path, c->action));
        *gvg_table_at(&b->seen, &search->purse, c->hash) = 1;
        if ((*gvg_table_at(&b->crowds, &search->purse, ~c->spot))++ == 0) {
            ++*gvg_table_at(&b->haunts, &search->purse, c->spot);
        }
    }
    layer done = b->now;
    b->now = b->next;
    b->next = done;
    b->expanded = b->candidates.count = 0;
    gvg_table_clear(&b->crowds);
}

static bool has_stalled(const beam *b)
{
    return vgdl_state_tick(b->search.state) > b->best_tick + PATIENCE_TICKS;
}

static void advance(gvg_search *search)
{
    beam *b = (beam *)search;
    expand(b, (uint32_t)b->expanded++);
    if (gvg_search_running(search) && b->expanded == b->now.members.count) {
        next_layer(b);
        if (b->now.members.count == 0 || has_stalled(b)) {
            start(search);
        }
    }
}

static void release(gvg_search *search)
{
    beam *b = (beam *)search;
    free(b->now.members.items);
    free(b->now.shelf.items);
    free(b->next.members.items);
    free(b->next.shelf.items);
    free(b->candidates.items);
    free(b->ranking.items);
    free(b->reranking.items);
    gvg_table_free(&b->seen);
    gvg_table_free(&b->haunts);
    gvg_table_free(&b->crowds);
}

const gvg_strategy gvg_beam = {sizeof(beam), start, advance, release};
