/* Best-first search that takes turns between three blends of the guide's cost and novelty. A state
 * is novel if some fact about it has seldom been true of states that were as near to the win. */
#include "agents/search/errands.h"

#include <stdlib.h>

enum { ORDER_COUNT = 3, ERA_TICKS = 8, OBSTACLE_COST = 8, DECISIVE = 1 << 24 };

/* A node is its path. */
typedef struct best_first {
    gvg_search search;
    gvg_queue queues[ORDER_COUNT];
    GVG_ARRAY(uint32_t) saved; /* By node: UNEXPANDED, UNSAVED, or a place on the shelf. */
    gvg_shelf shelf, current;
    gvg_table seen, sightings;
    gvg_errands errands;
    unsigned turn;
} best_first;

enum { UNEXPANDED = 0, UNSAVED = 1, FIRST_PLACE = 2, MOST_STRIDE = 64 };

static uint32_t sight(best_first *b, uint64_t context, uint64_t fact)
{
    return (*gvg_table_at(&b->sightings, &b->search.purse, gvg_mix(context, fact)))++;
}

/* How often the least common fact about the state has been seen in this context. */
static int64_t rarest_fact(best_first *b, uint64_t context, uint64_t pose)
{
    const gvg_scout *scout = &b->search.scout;
    int64_t rarity = sight(b, context + 1, pose);
    for (size_t i = 0; i < scout->atoms.count; i++) {
        int64_t count = sight(b, context, scout->atoms.items[i]);
        rarity = count < rarity ? count : rarity;
    }
    return rarity;
}

/* The same for where beams and other traffic have got to. Turning a mirror or a cannon is worth
 * following up if it sends them somewhere new. */
static int64_t rarest_traffic(best_first *b, uint64_t context)
{
    gvg_scout *scout = &b->search.scout;
    int64_t rarity = INT32_MAX;
    for (int type = 0; type < scout->guide->type_count; type++) {
        if (!gvg_kind(scout->guide, type, GVG_KIND_FLEETING) ||
            gvg_kind(scout->guide, type, GVG_KIND_WEAPON)) {
            continue;
        }
        gvg_scout_locate(scout, b->search.state, type, &scout->cells);
        for (size_t i = 0; i < scout->cells.count; i++) {
            int64_t count = sight(b, context + 2, (uint64_t)type << 32 | scout->cells.items[i]);
            rarity = count < rarity ? count : rarity;
        }
    }
    return rarity;
}

/* In puzzles the cost leads into dead ends, so there it only breaks ties of novelty. */
static void rank_by_errands(best_first *b, const gvg_survey *survey, uint64_t nearness,
                            int64_t priorities[ORDER_COUNT])
{
    int64_t rarity = rarest_fact(b, survey->situation + nearness, survey->pose) * DECISIVE;
    priorities[0] = rarity + survey->cost;
    priorities[1] = rarity + vgdl_state_tick(b->search.state);
    int64_t fact = rarest_fact(b, nearness, survey->pose), traffic = rarest_traffic(b, nearness);
    priorities[2] = (fact < traffic ? fact : traffic) * DECISIVE +
                    vgdl_random_below(&b->search.random, DECISIVE);
}

/* From the cost alone to novelty first. Standing where it stood before counts against all. */
static void rank_by_ticks(best_first *b, const gvg_survey *survey, uint64_t nearness,
                          int64_t priorities[ORDER_COUNT])
{
    int tick = vgdl_state_tick(b->search.state);
    uint64_t era = survey->waiting ? (uint64_t)(tick + 1) / ERA_TICKS : 0;
    int64_t cost = survey->cost + tick * (survey->waiting ? -GVG_CELL : GVG_CELL / 8);
    int64_t repeats = sight(b, survey->layout + era, survey->pose);
    int64_t rarity = rarest_fact(b, survey->situation + gvg_mix(nearness, era), survey->pose);
    priorities[0] = cost + 2 * repeats * GVG_CELL;
    priorities[1] = cost + (rarity + 4 * repeats) * GVG_CELL;
    priorities[2] = cost + (rarity + 16 * repeats) * DECISIVE;
}

static void enqueue(best_first *b, gvg_path node, gvg_survey survey)
{
    int64_t priorities[ORDER_COUNT];
    uint64_t nearness = gvg_mix((uint64_t)survey.gap << 32, (uint32_t)survey.steps);
    (b->search.variant & GVG_BY_ERRANDS ? rank_by_errands : rank_by_ticks)(b, &survey, nearness,
                                                                           priorities);
    for (int order = 0; order < ORDER_COUNT; order++) {
        gvg_queue_push(&b->queues[order], &b->search.purse, priorities[order], node);
    }
}

static void start(gvg_search *search)
{
    best_first *b = (best_first *)search;
    b->errands.search = search;
    search->scout.taste.obstacle = OBSTACLE_COST;
    if (GVG_RESERVE(&search->purse, b->saved, 1)) {
        b->saved.items[b->saved.count++] = UNEXPANDED;
        gvg_shelf_put(&b->shelf, &search->purse, search->state);
        gvg_queue_push(&b->queues[0], &search->purse, 0, 0);
    }
}

/* Rebuilds a node's state from its nearest saved ancestor. Returns how far back that was. */
static int rebuild(best_first *b, gvg_path node)
{
    uint8_t actions[VGDL_LAST_TICK + 1];
    int count = 0;
    for (; node != 0 && b->saved.items[node] < FIRST_PLACE;
         node = gvg_path_parent(&b->search, node)) {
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
    size_t wanted =
        2 + vgdl_state_size(b->search.state) / 2048 + 24 * used / (used + b->search.purse.left + 1);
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

static bool is_new(best_first *b, uint64_t hash)
{
    return (*gvg_table_at(&b->seen, &b->search.purse, hash))++ == 0;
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
        if (is_new(b, hash) && GVG_RESERVE(&search->purse, b->saved, 1)) {
            b->saved.items[b->saved.count++] = UNEXPANDED;
            enqueue(b, gvg_path_extend(search, node, actions[i]),
                    gvg_scout_study(&search->scout, search->state));
        }
    }
}

static gvg_path extend_by_errand(best_first *b, gvg_path path)
{
    for (int i = 0; i < b->errands.count && GVG_RESERVE(&b->search.purse, b->saved, 1); i++) {
        b->saved.items[b->saved.count++] = i + 1 < b->errands.count ? UNSAVED : UNEXPANDED;
        path = gvg_path_extend(&b->search, path, b->errands.actions[i]);
    }
    return path;
}

static void expand_by_errands(best_first *b, gvg_path node)
{
    gvg_search *search = &b->search;
    gvg_survey survey = gvg_scout_study(&search->scout, search->state);
    if (!is_new(b, survey.layout ^ gvg_errands_list(&b->errands, &survey))) {
        return;
    }
    b->current.count = 0;
    gvg_shelf_put(&b->current, &search->purse, search->state);
    for (size_t i = 0; i < b->errands.list.count && gvg_search_running(search); i++) {
        gvg_search_load(search, b->current.items);
        if (gvg_errand_run(&b->errands, b->errands.list.items[i])) {
            gvg_survey after = gvg_scout_study(&search->scout, search->state);
            bool waited = b->errands.list.items[i].deed == GVG_WAIT;
            bool idle = b->errands.list.items[i].deed == GVG_SHOOT && after.layout == survey.layout;
            if (waited || (!idle && is_new(b, gvg_mix(after.layout, (uint64_t)after.cell)))) {
                enqueue(b, extend_by_errand(b, node), after);
            }
        } else if (vgdl_state_outcome(search->state) == VGDL_WIN) {
            gvg_search_won(search, extend_by_errand(b, node));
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
    if (search->variant & GVG_BY_ERRANDS) {
        expand_by_errands(b, node);
    } else {
        expand(b, node);
    }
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
    gvg_errands_free(&b->errands);
    gvg_table_free(&b->seen);
    gvg_table_free(&b->sightings);
}

const gvg_strategy gvg_best_first = {sizeof(best_first), start, advance, release};
