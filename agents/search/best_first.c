/* Best-first search that takes turns between two orders: the guide's cost, and novelty. A state is
 * novel if some fact about it has seldom been true of states that were as near to the win. */
#include "agents/search/search.h"

#include <stdlib.h>

enum { BY_COST, BY_NOVELTY, BY_RARITY, ORDER_COUNT };

/* A node is its path. */
typedef struct best_first {
    gvg_search search;
    gvg_queue queues[ORDER_COUNT];
    GVG_ARRAY(uint32_t) saved; /* By node: UNEXPANDED, UNSAVED, or a place on the shelf. */
    gvg_shelf shelf, current;
    gvg_table seen, sightings;
    unsigned turn;
} best_first;

enum { UNEXPANDED = 0, UNSAVED = 1, FIRST_PLACE = 2, MOST_STRIDE = 64 };

static uint32_t sight(best_first *b, uint64_t context, uint64_t fact)
{
    return (*gvg_table_at(&b->sightings, &b->search.purse, gvg_mix(context, fact)))++;
}

static void enqueue(best_first *b, gvg_path node)
{
    gvg_search *search = &b->search;
    gvg_scout *scout = &search->scout;
    gvg_survey survey;
    gvg_scout_glance(scout, search->state, &survey);
    gvg_scout_survey(scout, search->state, &survey);
    int tick = vgdl_state_tick(search->state);
    bool waiting = survey.waiting;
    uint64_t era = waiting ? (uint64_t)(tick + 1) / 8 : 0;
    int64_t cost = survey.cost + (waiting ? -GVG_CELL * tick : tick * KNOB("BF_TICK", 2));

    int64_t repeats = sight(b, survey.layout + era, survey.pose);
    uint64_t nearness = gvg_mix((uint64_t)survey.gap << 32 | (uint32_t)survey.steps, era);
    uint64_t context = KNOB("BF_SIT", 1) ? survey.situation + nearness : nearness;
    int64_t rarity = sight(b, context + 1, survey.pose);
    for (size_t i = 0; i < scout->atoms.count; i++) {
        int64_t count = sight(b, context, scout->atoms.items[i]);
        rarity = count < rarity ? count : rarity;
    }
    gvg_purse *purse = &search->purse;
    int mask = KNOB("BF_Q", 7);
    if (mask & 1)
    gvg_queue_push(&b->queues[BY_COST], purse, cost + repeats * KNOB("BF_REP", 32), node);
    if (mask & 2)
    gvg_queue_push(&b->queues[BY_NOVELTY], purse, cost + (rarity + repeats * 4) * KNOB("BF_RAR", 16), node);
    if (mask & 4)
    gvg_queue_push(&b->queues[BY_RARITY], purse, cost + ((rarity + repeats * 16) << 24), node);
}

static void start(gvg_search *search)
{
    best_first *b = (best_first *)search;
    search->scout.taste.obstacle = search->variant ? KNOB("BF_OBS", 8) : 0;
    if (GVG_RESERVE(&search->purse, b->saved, 1)) {
        b->saved.items[b->saved.count++] = UNEXPANDED;
        gvg_shelf_put(&b->shelf, &search->purse, search->state);
        gvg_queue_push(&b->queues[BY_COST], &search->purse, 0, 0);
    }
}

/* Rebuilds a node's state from its nearest saved ancestor. Returns how far back that was. */
static int rebuild(best_first *b, gvg_path node)
{
    vgdl_action actions[MOST_STRIDE + 1];
    int count = 0;
    for (; node != 0 && b->saved.items[node] < FIRST_PLACE; node = gvg_path_parent(&b->search, node)) {
        actions[count++] = gvg_path_action(&b->search, node);
    }
    gvg_search_load(&b->search, b->shelf.items + (node ? b->saved.items[node] - FIRST_PLACE : 0));
    for (int i = count - 1; i >= 0; i--) {
        gvg_search_step(&b->search, actions[i]);
    }
    return count;
}

/* The larger the states and the fuller the shelf, the fewer are saved. */
static int stride(const best_first *b)
{
    size_t used = b->shelf.count * sizeof(uint64_t);
    size_t wanted = 2 + vgdl_state_size(b->search.state) / 2048 +
                    24 * used / (used + b->search.purse.left + 1);
    return wanted < MOST_STRIDE ? (int)wanted : MOST_STRIDE;
}

static bool pop(best_first *b, gvg_path *node)
{
    for (int tried = 0; tried < ORDER_COUNT; tried++) {
        gvg_queue *queue = &b->queues[b->turn++ % ORDER_COUNT];
        while (queue->count > 0) {
            *node = gvg_queue_pop(queue).item;
            if (b->saved.items[*node] == UNEXPANDED) {
                return true;
            }
        }
    }
    return false;
}

static void expand(best_first *b, gvg_path node)
{
    gvg_search *search = &b->search;
    vgdl_action actions[VGDL_MAX_ACTIONS];
    int count = vgdl_state_actions(search->state, actions);
    b->current.count = 0;
    gvg_shelf_put(&b->current, &search->purse, search->state);
    for (int i = 0; i < count; i++) {
        if (!gvg_search_try(search, b->current.items, node, actions[i])) {
            continue;
        }
        uint64_t hash = vgdl_state_hash(search->state, search->guide->hash_flags);
        if ((*gvg_table_at(&b->seen, &search->purse, hash))++ == 0 &&
            GVG_RESERVE(&search->purse, b->saved, 1)) {
            b->saved.items[b->saved.count++] = UNEXPANDED;
            enqueue(b, gvg_path_extend(search, node, actions[i]));
        }
    }
}

static void advance(gvg_search *search)
{
    best_first *b = (best_first *)search;
    gvg_path node;
    if (!pop(b, &node)) {
        search->status = GVG_SEARCH_FINISHED;
        return;
    }
    bool save = rebuild(b, node) >= stride(b);
    search->purse.empty |= b->shelf.count > UINT32_MAX - FIRST_PLACE;
    b->saved.items[node] =
        save ? FIRST_PLACE + (uint32_t)gvg_shelf_put(&b->shelf, &search->purse, search->state)
             : UNSAVED;
    expand(b, node);
}

static void release(gvg_search *search)
{
    best_first *b = (best_first *)search;
    for (int order = 0; order < ORDER_COUNT; order++) {
        free(b->queues[order].items);
    }
    free(b->saved.items);
    free(b->shelf.items);
    free(b->current.items);
    gvg_table_free(&b->seen);
    gvg_table_free(&b->sightings);
}

const gvg_strategy gvg_best_first = {"best-first", sizeof(best_first), start, advance, release};
