/* An archive of reached situations, to explore onward from (after Ecoffet et al.'s Go-Explore).
 * States are filed by situation and, within it, by spot. Each turn picks a promising or neglected
 * one and makes a short trip: at random, or towards something that the avatar can act on. */
#include "agents/search/search.h"

#include <stdlib.h>

enum { MOST_TRIP = 120, TOURNAMENT = 3 };

typedef struct spot {
    uint64_t *saved;
    size_t words; /* That `saved` has room for. */
    gvg_path path;
    int tick, trips;
    int64_t cost;
} spot;

typedef struct situation {
    gvg_ints spots;
    int64_t standing;
    int trips;
} situation;

typedef struct archive {
    gvg_search search;
    GVG_ARRAY(spot) spots;
    GVG_ARRAY(situation) situations;
    gvg_table spot_numbers, situation_numbers; /* From 1. */
    gvg_queue promising, neglected;            /* Of situations. */
    gvg_ints errands;                          /* Types worth a trip. */
    unsigned turn;
    int64_t restart_at;
} archive;

/* One trip. Its latest actions join the trail only when a state is filed. */
typedef struct trip {
    gvg_path path;
    int unfiled;
    uint8_t actions[MOST_TRIP];
    gvg_survey survey;
    int target; /* A cell, or -1. */
    vgdl_action held;
    bool watches; /* Ends with one shot, and waits to see what it does. */
    uint32_t change_odds, use_odds; /* In 256. */
} trip;

static gvg_path trip_path(gvg_search *search, trip *t)
{
    for (int i = 0; i < t->unfiled; i++) {
        t->path = gvg_path_extend(search, t->path, t->actions[i]);
    }
    t->unfiled = 0;
    return t->path;
}

/* ---- Filing ---- */

static int64_t time_cost(const gvg_survey *survey, int tick)
{
    return survey->waiting ? -(int64_t)tick * KNOB("AR_WAIT", 16) : (int64_t)tick * KNOB("AR_TICK", 4);
}

static situation *situation_of(archive *a, uint64_t key, int64_t standing)
{
    gvg_purse *purse = &a->search.purse;
    uint32_t *number = gvg_table_at(&a->situation_numbers, purse, key);
    if (*number == 0) {
        if (!GVG_RESERVE(purse, a->situations, 1)) {
            return NULL;
        }
        uint32_t index = (uint32_t)a->situations.count++;
        a->situations.items[index] = (situation){.standing = standing};
        gvg_queue_push(&a->promising, purse, standing, index);
        gvg_queue_push(&a->neglected, purse, standing, index);
        *number = index + 1;
    }
    situation *found = &a->situations.items[*number - 1];
    found->standing = standing < found->standing ? standing : found->standing;
    return found;
}

static void save(archive *a, spot *into, trip *t, int64_t cost)
{
    gvg_search *search = &a->search;
    size_t words = (vgdl_state_size(search->state) + 7) / 8;
    if (gvg_purse_grow(&search->purse, &into->saved, &into->words, words, sizeof(uint64_t))) {
        vgdl_state_save(search->state, into->saved);
        into->path = trip_path(search, t);
        into->tick = vgdl_state_tick(search->state);
        into->cost = cost;
    }
}

static void file_state(archive *a, trip *t)
{
    gvg_search *search = &a->search;
    gvg_survey *survey = &t->survey;
    gvg_scout_survey(&search->scout, search->state, survey);
    int tick = vgdl_state_tick(search->state);
    uint64_t era = survey->waiting ? (uint64_t)(tick + 1) / 16 : 0;
    uint64_t key = gvg_mix(survey->situation, era << 32 | (uint32_t)survey->gap);
    uint64_t place = search->variant ? gvg_mix(key, survey->layout) : key;
    if (KNOB("AR_LAY", 0)) key = place;
    int64_t cost = survey->cost + time_cost(survey, tick);
    situation *in = situation_of(a, key, survey->standing + time_cost(survey, tick));
    uint32_t *number = gvg_table_at(&a->spot_numbers, &search->purse, gvg_mix(place, survey->cell));
    if (*number != 0) {
        /* A state that many trips have left from may be doomed, so it gives way more easily. */
        spot *old = &a->spots.items[*number - 1];
        if (cost < old->cost + (int64_t)old->trips * KNOB("AR_GIVE", 8)) {
            save(a, old, t, cost);
            old->trips = old->trips * KNOB("AR_KEEP", 2) / 4;
        }
    } else if (in && GVG_RESERVE(&search->purse, a->spots, 1) &&
               GVG_RESERVE(&search->purse, in->spots, 1)) {
        in->spots.items[in->spots.count++] = (int)a->spots.count;
        spot *made = &a->spots.items[a->spots.count++];
        *made = (spot){0};
        *number = (uint32_t)a->spots.count;
        save(a, made, t, cost);
    }
}

static void forget(archive *a)
{
    gvg_purse *purse = &a->search.purse;
    for (size_t i = 0; i < a->spots.count; i++) {
        gvg_purse_release(purse, a->spots.items[i].saved, a->spots.items[i].words * sizeof(uint64_t));
    }
    for (size_t i = 0; i < a->situations.count; i++) {
        gvg_ints *spots = &a->situations.items[i].spots;
        gvg_purse_release(purse, spots->items, spots->capacity * sizeof(int));
    }
    a->spots.count = a->situations.count = a->promising.count = a->neglected.count = 0;
    gvg_table_clear(&a->spot_numbers);
    gvg_table_clear(&a->situation_numbers);
}

static void file_start(archive *a)
{
    trip none = {0};
    gvg_scout_glance(&a->search.scout, a->search.state, &none.survey);
    file_state(a, &none);
}

static void start(gvg_search *search)
{
    archive *a = (archive *)search;
    for (int type = 0; type < search->guide->type_count; type++) {
        if (gvg_kind(search->guide, type, GVG_KIND_HANDLED) &&
            !gvg_kind(search->guide, type, GVG_KIND_AVATAR | GVG_KIND_WEAPON) &&
            GVG_RESERVE(&search->purse, a->errands, 1)) {
            a->errands.items[a->errands.count++] = type;
        }
    }
    a->restart_at = KNOB("AR_RESTART", 100000);
    file_start(a);
}

/* ---- Choosing where to start ---- */

static situation *choose_situation(archive *a)
{
    bool greedy = a->turn++ % 4 < (unsigned)KNOB("AR_GREEDY", 3);
    gvg_queue *queue = greedy ? &a->promising : &a->neglected;
    int64_t price = greedy ? KNOB("AR_PRICE", 16) : 1 << 16;
    for (;;) {
        gvg_queue_entry top = gvg_queue_pop(queue);
        situation *found = &a->situations.items[top.item];
        int64_t due = found->standing + price * found->trips;
        bool current = due <= top.priority;
        found->trips += current;
        gvg_queue_push(queue, &a->search.purse, due + (current ? price : 0), top.item);
        if (current) {
            return found;
        }
    }
}

static spot *choose_spot(archive *a, const situation *in)
{
    vgdl_random *random = &a->search.random;
    spot *best = NULL;
    int64_t least = INT64_MAX, weight = vgdl_random_below(random, 2);
    for (int round = 0; round < KNOB("AR_TOUR", 4); round++) {
        /* The newest spot is always a contender. */
        size_t index = round == 0 ? in->spots.count - 1 : vgdl_random_below(random, (uint32_t)in->spots.count);
        spot *tried = &a->spots.items[in->spots.items[index]];
        int64_t cost = weight * tried->cost + (int64_t)tried->trips * 2 * GVG_CELL;
        if (!best || cost < least) {
            best = tried;
            least = cost;
        }
    }
    return best;
}

/* ---- Trips ---- */

/* A sprite of a type that the plan names or the avatar can act on, with a bias to near ones. */
static int choose_target(archive *a, const trip *t)
{
    gvg_scout *scout = &a->search.scout;
    vgdl_random *random = &a->search.random;
    bool planned = scout->plan.target_count > 0 && vgdl_random_below(random, 2);
    vgdl_types types = planned ? (vgdl_types){scout->plan.targets, scout->plan.target_count}
                               : (vgdl_types){a->errands.items, (int)a->errands.count};
    scout->cells.count = 0;
    for (int tries = 0; tries < 4 && types.count > 0 && scout->cells.count == 0; tries++) {
        int type = types.items[vgdl_random_below(random, (uint32_t)types.count)];
        gvg_scout_locate(scout, a->search.state, type, &scout->cells);
    }
    if (scout->cells.count == 0) {
        return (int)vgdl_random_below(random, (uint32_t)scout->guide->cells);
    }
    const uint16_t *field = gvg_distances(&scout->atlas, t->survey.avatar_type, t->survey.cell);
    int best = -1, least = 0;
    for (uint32_t draws = 1 + vgdl_random_below(random, 2 * (uint32_t)scout->cells.count); draws > 0; draws--) {
        int cell = scout->cells.items[vgdl_random_below(random, (uint32_t)scout->cells.count)];
        int distance = gvg_distance(scout->guide, field, t->survey.cell, cell);
        if (best < 0 || distance < least) {
            best = cell;
            least = distance;
        }
    }
    return best;
}

static vgdl_action step_towards(archive *a, const trip *t)
{
    static const vgdl_action ways[] = {VGDL_UP, VGDL_LEFT, VGDL_DOWN, VGDL_RIGHT};
    static const int dx[] = {0, -1, 0, 1}, dy[] = {-1, 0, 1, 0};
    const gvg_guide *guide = a->search.guide;
    const uint16_t *field = gvg_distances(&a->search.scout.atlas, t->survey.avatar_type, t->target);
    int x = t->survey.cell % guide->width, y = t->survey.cell / guide->width;
    int least = 2 * gvg_distance(guide, field, t->target, t->survey.cell) - 1;
    vgdl_action best = t->held;
    uint32_t first = vgdl_random_below(&a->search.random, 4);
    for (uint32_t i = 0; i < 4; i++) {
        uint32_t way = (first + i) % 4;
        int next_x = x + dx[way], next_y = y + dy[way], next = next_y * guide->width + next_x;
        if (next_x < 0 || next_y < 0 || next_x >= guide->width || next_y >= guide->height ||
            (next != t->target && gvg_is_wall(&a->search.scout.atlas, t->survey.avatar_type, next))) {
            continue;
        }
        int cost = 2 * gvg_distance(guide, field, t->target, next) - (ways[way] == t->held);
        if (cost < least) {
            least = cost;
            best = ways[way];
        }
    }
    /* Between two lanes, a slow avatar has to line up before it can turn. */
    const vgdl_sprite *avatar = &a->search.scout.avatar;
    bool upright = best == VGDL_UP || best == VGDL_DOWN;
    int64_t off = upright ? avatar->x - (int64_t)x * guide->block : avatar->y - (int64_t)y * guide->block;
    if (best != VGDL_NIL && best != VGDL_USE && 2 * (double)llabs(off) > avatar->speed * guide->block) {
        return upright ? (off > 0 ? VGDL_LEFT : VGDL_RIGHT) : (off > 0 ? VGDL_UP : VGDL_DOWN);
    }
    return best;
}

static vgdl_action choose_action(archive *a, trip *t)
{
    vgdl_action actions[VGDL_MAX_ACTIONS];
    int count = vgdl_state_actions(a->search.state, actions);
    uint64_t dice = vgdl_random_next(&a->search.random);
    if ((dice & 255) < t->use_odds && vgdl_type_at(a->search.guide->game, t->survey.avatar_type)->actions & 1u << VGDL_USE) {
        return VGDL_USE;
    }
    if ((dice >> 8 & 255) < t->change_odds) {
        t->held = actions[(dice >> 32) * (uint64_t)count >> 32];
    } else if (t->target >= 0) {
        t->held = step_towards(a, t);
    }
    return t->held;
}

static int plan_trip(archive *a, trip *t)
{
    vgdl_random *random = &a->search.random;
    gvg_scout_glance(&a->search.scout, a->search.state, &t->survey);
    bool aimed = vgdl_random_below(random, 100) < (uint32_t)KNOB("AR_AIM", 50);
    if (aimed) {
        gvg_scout_survey(&a->search.scout, a->search.state, &t->survey);
    }
    t->target = aimed ? choose_target(a, t) : -1;
    t->change_odds = (aimed ? 4u : 16u) << vgdl_random_below(random, 5);
    t->use_odds = (const uint32_t[]){0, 0, 32, 96}[vgdl_random_below(random, 4)];
    t->held = (vgdl_action)vgdl_random_below(random, VGDL_ESCAPE);
    t->watches = vgdl_type_at(a->search.guide->game, t->survey.avatar_type)->products.count > 0 &&
                 vgdl_random_below(random, 100) < (uint32_t)KNOB("AR_WATCH", 25);
    if (t->watches) {
        t->use_odds = 0;
        return 1 + (int)vgdl_random_below(random, 6);
    }
    return (MOST_TRIP >> vgdl_random_below(random, 3)) * KNOB("AR_LEN", 50) / 100;
}

static bool shot_is_flying(const gvg_search *search)
{
    vgdl_types shots = vgdl_type_at(search->guide->game, search->scout.avatar.type)->products;
    for (int i = 0; i < shots.count; i++) {
        if (search->scout.counts[shots.items[i]] > 0 && gvg_kind(search->guide, shots.items[i], GVG_KIND_ROAMS)) {
            return true;
        }
    }
    return false;
}

static void travel(archive *a, const spot *from)
{
    gvg_search *search = &a->search;
    trip t = {from->path};
    gvg_search_load(search, from->saved);
    int length = plan_trip(a, &t);
    for (int tick = 1; gvg_search_running(search) && (tick <= length || (t.watches && tick < MOST_TRIP && shot_is_flying(search))); tick++) {
        vgdl_action action = tick < length || !t.watches ? choose_action(a, &t) : tick == length ? VGDL_USE : VGDL_NIL;
        t.actions[t.unfiled++] = (uint8_t)action;
        vgdl_outcome outcome = gvg_search_step(search, action);
        if (outcome != VGDL_OPEN) {
            if (outcome == VGDL_WIN) {
                gvg_search_won(search, trip_path(search, &t));
            }
            return;
        }
        gvg_survey before = t.survey;
        gvg_scout_glance(&search->scout, search->state, &t.survey);
        if (t.survey.cell != before.cell || t.survey.situation != before.situation || tick % 8 == 0) {
            file_state(a, &t);
        }
        if (t.survey.cell == t.target) {
            t.target = vgdl_random_below(&search->random, 2) ? choose_target(a, &t) : -1;
        }
    }
}

static void advance(gvg_search *search)
{
    archive *a = (archive *)search;
    if (search->spent >= a->restart_at) {
        a->restart_at += search->spent * KNOB("AR_GROW", 100) / 100;
        forget(a);
        gvg_search_restart(search);
        search->scout.taste = gvg_random_taste(&search->random);
        file_start(a);
        return;
    }
    spot *from = choose_spot(a, choose_situation(a));
    from->trips++;
    travel(a, from);
}

static void release(gvg_search *search)
{
    archive *a = (archive *)search;
    forget(a);
    free(a->spots.items);
    free(a->situations.items);
    free(a->promising.items);
    free(a->neglected.items);
    free(a->errands.items);
    gvg_table_free(&a->spot_numbers);
    gvg_table_free(&a->situation_numbers);
}

const gvg_strategy gvg_archive = {"archive", sizeof(archive), start, advance, release};
