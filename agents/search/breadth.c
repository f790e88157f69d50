/* Breadth-first search with state hashing. It finds the shortest win of a small puzzle, and proves
 * that there is none if it runs out of states before the game has drawn on chance.
 *
 * The hash leaves out the tick where time can only lose. That is sound here, because each state is
 * first reached at the earliest tick that it can be. */
#include "agents/search/search.h"

#include <stdlib.h>

enum { PATIENCE_WITH_CHANCE = 20000 };

typedef struct node {
    size_t saved;
    gvg_path path;
} node;

typedef struct layer {
    GVG_ARRAY(node) nodes;
    gvg_shelf shelf;
} layer;

typedef struct breadth {
    gvg_search search;
    layer now, next;
    size_t expanded; /* Of `now`. */
    int depth;       /* Of `now`. */
    gvg_table seen;
    uint64_t first_chance;
    bool by_chance;
} breadth;

static void keep(breadth *b, layer *into, gvg_path path)
{
    gvg_purse *purse = &b->search.purse;
    if (GVG_RESERVE(purse, into->nodes, 1)) {
        size_t saved = gvg_shelf_put(&into->shelf, purse, b->search.state);
        into->nodes.items[into->nodes.count++] = (node){saved, path};
    }
}

static bool is_new(breadth *b)
{
    uint64_t hash = vgdl_state_hash(b->search.state, b->search.guide->hash_flags);
    return (*gvg_table_at(&b->seen, &b->search.purse, hash))++ == 0;
}

static void start(gvg_search *search)
{
    breadth *b = (breadth *)search;
    b->first_chance = vgdl_state_chance(search->state);
    /* The start is not marked as seen: a termination that holds in it ends only the next tick. */
    keep(b, &b->now, 0);
}

static void next_layer(breadth *b)
{
    layer done = b->now;
    b->now = b->next;
    b->next = done;
    b->next.nodes.count = b->next.shelf.count = b->expanded = 0;
    b->depth++;
    b->search.states_seen = (int64_t)b->seen.count + 1;
    if (b->depth >= b->search.max_ticks && b->search.max_ticks <= VGDL_LAST_TICK) {
        b->search.status = GVG_SEARCH_FINISHED;
    } else if (b->now.nodes.count == 0) {
        b->search.status = b->by_chance ? GVG_SEARCH_FINISHED : GVG_SEARCH_EXHAUSTED;
    }
}

static void advance(gvg_search *search)
{
    breadth *b = (breadth *)search;
    node parent = b->now.nodes.items[b->expanded++];
    const uint64_t *saved = b->now.shelf.items + parent.saved;
    vgdl_action actions[VGDL_MAX_ACTIONS];
    gvg_search_load(search, saved);
    int count = vgdl_state_actions(search->state, actions);
    for (int i = 0; i < count; i++) {
        bool open = gvg_search_try(search, saved, parent.path, actions[i]);
        b->by_chance |= vgdl_state_chance(search->state) != b->first_chance;
        if (open && is_new(b)) {
            keep(b, &b->next, gvg_path_extend(search, parent.path, actions[i]));
        }
    }
    if (gvg_search_running(search) && b->expanded == b->now.nodes.count) {
        next_layer(b);
    }
    /* With no proof to hope for, the guided searches make better use of the ticks. */
    if (gvg_search_running(search) && b->by_chance && search->max_ticks > VGDL_LAST_TICK &&
        search->work > PATIENCE_WITH_CHANCE) {
        search->status = GVG_SEARCH_FINISHED;
    }
}

static void release(gvg_search *search)
{
    breadth *b = (breadth *)search;
    free(b->now.nodes.items);
    free(b->now.shelf.items);
    free(b->next.nodes.items);
    free(b->next.shelf.items);
    gvg_table_free(&b->seen);
}

const gvg_strategy gvg_breadth_first = {sizeof(breadth), start, advance, release};
