/* An archive of reached situations, to explore onward from (after Ecoffet et al.'s Go-Explore).
 * States are filed by situation and, within it, by spot. Each turn picks a promising or neglected
 * one and makes a short trip: at random, or towards something that the avatar can act on. */
#include "agents/search/trip.h"

#include <stdlib.h>

enum {
    FIRST_LIFE = 100000, /* Ticks before it starts afresh. Each life is twice as long. */
    ERA_TICKS = 16,
    TOURNAMENT = 4,
    NEGLECT_PRICE = 1 << 16, /* So high that the least tried situation goes first. */
};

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
    gvg_ints sights;                           /* Types worth a trip. */
    unsigned turn;
    int64_t restart_at;
} archive;

/* The way that a trip has come. Its latest actions join the trail only when a state is filed. */
typedef struct track {
    gvg_path path;
    int unfiled;
    uint8_t actions[GVG_LONGEST_TRIP];
} track;

static gvg_path track_path(gvg_search *search, track *t)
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
    return survey->waiting ? -(int64_t)tick * GVG_CELL : (int64_t)tick * GVG_CELL / 4;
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

static void save(archive *a, spot *into, track *t, int64_t cost)
{
    gvg_search *search = &a->search;
    size_t words = (vgdl_state_size(search->state) + 7) / 8;
    if (gvg_purse_grow(&search->purse, &into->saved, &into->words, words, sizeof(uint64_t))) {
        vgdl_state_save(search->state, into->saved);
        into->path = track_path(search, t);
        into->tick = vgdl_state_tick(search->state);
        into->cost = cost;
    }
}

static void file_state(archive *a, track *t, gvg_survey *survey)
{
    gvg_search *search = &a->search;
    gvg_scout_survey(&search->scout, search->state, survey);
    int tick = vgdl_state_tick(search->state);
    uint64_t era = survey->waiting ? (uint64_t)(tick + 1) / ERA_TICKS : 0;
    uint64_t key = gvg_mix(survey->situation,
                           era << 48 | (uint64_t)survey->steps << 24 | (uint32_t)survey->gap);
    uint64_t place = search->variant & GVG_BY_LAYOUTS ? gvg_mix(key, survey->layout) : key;
    int64_t cost = survey->cost + time_cost(survey, tick);
    situation *in = situation_of(a, key, survey->standing + time_cost(survey, tick));
    uint32_t *number = gvg_table_at(&a->spot_numbers, &search->purse, gvg_mix(place, survey->cell));
    if (*number != 0) {
        /* A state that many trips have left from may be doomed, so it gives way more easily. */
        spot *old = &a->spots.items[*number - 1];
        if (cost < old->cost + (int64_t)old->trips * GVG_CELL / 2) {
            save(a, old, t, cost);
            old->trips /= 2;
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
        gvg_purse_release(purse, a->spots.items[i].saved,
                          a->spots.items[i].words * sizeof(uint64_t));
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
    gvg_survey survey;
    gvg_scout_glance(&a->search.scout, a->search.state, &survey);
    file_state(a, &(track){0}, &survey);
}

static void start(gvg_search *search)
{
    archive *a = (archive *)search;
    for (int type = 0; type < search->guide->type_count; type++) {
        if (gvg_kind(search->guide, type, GVG_KIND_TOUCHED | GVG_KIND_STRUCK) &&
            !gvg_kind(search->guide, type, GVG_KIND_AVATAR | GVG_KIND_WEAPON) &&
            GVG_RESERVE(&search->purse, a->sights, 1)) {
            a->sights.items[a->sights.count++] = type;
        }
    }
    a->restart_at = FIRST_LIFE;
    file_start(a);
}

/* ---- Choosing where to start ---- */

static situation *choose_situation(archive *a)
{
    bool greedy = a->turn++ % 4 != 3;
    gvg_queue *queue = greedy ? &a->promising : &a->neglected;
    int64_t price = greedy ? GVG_CELL : NEGLECT_PRICE;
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
    for (int round = 0; round < TOURNAMENT; round++) {
        /* The newest spot is always a contender. */
        size_t index =
            round == 0 ? in->spots.count - 1 : vgdl_random_below(random, (uint32_t)in->spots.count);
        spot *tried = &a->spots.items[in->spots.items[index]];
        int64_t cost = weight * tried->cost + (int64_t)tried->trips * 2 * GVG_CELL;
        if (!best || cost < least) {
            best = tried;
            least = cost;
        }
    }
    return best;
}

/* ---- Exploring ---- */

static void travel(archive *a, const spot *from)
{
    gvg_search *search = &a->search;
    track t = {from->path};
    gvg_search_load(search, from->saved);
    gvg_trip trip = gvg_trip_begin(search, (vgdl_types){a->sights.items, (int)a->sights.count});
    for (vgdl_action action; gvg_search_running(search) && gvg_trip_next(&trip, &action);) {
        t.actions[t.unfiled++] = (uint8_t)action;
        vgdl_outcome outcome = gvg_search_step(search, action);
        if (outcome == VGDL_WIN) {
            gvg_search_won(search, track_path(search, &t));
        }
        if (outcome != VGDL_OPEN) {
            return;
        }
        gvg_survey before = trip.survey;
        gvg_scout_glance(&search->scout, search->state, &trip.survey);
        if (trip.survey.cell != before.cell || trip.survey.situation != before.situation ||
            trip.ticks % (ERA_TICKS / 2) == 0) {
            file_state(a, &t, &trip.survey);
        }
    }
}

static void advance(gvg_search *search)
{
    archive *a = (archive *)search;
    if (search->spent >= a->restart_at) {
        a->restart_at += search->spent;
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
    free(a->sights.items);
    gvg_table_free(&a->spot_numbers);
    gvg_table_free(&a->situation_numbers);
}

const gvg_strategy gvg_archive = {sizeof(archive), start, advance, release};
