#include "agents/search/search.h"

#include "vgdl/util/clock.h"

#include <stdlib.h>

enum { TICKS_BETWEEN_CLOCKS = 256, MOST_PATHS = 1 << 29 };

gvg_search *gvg_search_new(const gvg_strategy *strategy, int variant, const gvg_guide *guide,
                           uint64_t seed, size_t memory)
{
    gvg_search *search = calloc(1, strategy->size);
    if (!search) {
        return NULL;
    }
    search->strategy = strategy;
    search->guide = guide;
    search->variant = variant;
    search->max_ticks = VGDL_LAST_TICK + 1;
    search->random = (vgdl_random){seed};
    search->purse = (gvg_purse){memory};
    search->scout = (gvg_scout){guide, &search->purse};
    search->state = vgdl_state_new(guide->level, 0);
    if (!search->state) {
        free(search);
        return NULL;
    }
    return search;
}

void gvg_search_free(gvg_search *search)
{
    if (search) {
        search->strategy->release(search);
        gvg_scout_free(&search->scout);
        vgdl_state_free(search->state);
        free(search->trail.items);
        free(search);
    }
}

void gvg_search_restart(gvg_search *search)
{
    search->seed = (int32_t)(vgdl_random_next(&search->random) >> 33);
    search->purse.empty |= !vgdl_state_reset(search->state, search->seed);
    search->trail.count = 0;
    gvg_path_extend(search, 0, VGDL_NIL);
}

void gvg_search_run(gvg_search *search, int64_t quota, double deadline)
{
    if (search->trail.count == 0 && gvg_search_running(search)) {
        gvg_search_restart(search);
        if (gvg_scout_init(&search->scout, search->state)) {
            search->strategy->start(search);
        }
    }
    for (int64_t next_clock = 0; search->work < quota && gvg_search_running(search);) {
        if (deadline > 0 && search->work >= next_clock) {
            if (vgdl_clock_now() >= deadline) {
                return;
            }
            next_clock = search->work + TICKS_BETWEEN_CLOCKS;
        }
        search->strategy->advance(search);
    }
    /* After a failed allocation, nothing that the search concluded can be trusted. */
    if (search->purse.empty) {
        search->status = GVG_SEARCH_FULL;
    }
}

gvg_path gvg_path_extend(gvg_search *search, gvg_path path, vgdl_action action)
{
    if (search->trail.count == MOST_PATHS || !GVG_RESERVE(&search->purse, search->trail, 1)) {
        search->purse.empty = true;
        return 0;
    }
    search->trail.items[search->trail.count] = path << 3 | action;
    return (gvg_path)search->trail.count++;
}

void gvg_search_won(gvg_search *search, gvg_path path)
{
    if (!gvg_search_running(search)) {
        return;
    }
    vgdl_log *win = &search->win;
    win->seed = search->seed;
    win->count = vgdl_state_tick(search->state) + 1;
    win->last_tick = win->count - 1;
    for (int tick = win->last_tick; tick >= 0; tick--, path = gvg_path_parent(search, path)) {
        win->actions[tick] = (uint8_t)gvg_path_action(search, path);
    }
    search->status = GVG_SEARCH_WON;
}

bool gvg_search_try(gvg_search *search, const uint64_t *saved, gvg_path path, vgdl_action action)
{
    if (!gvg_search_running(search)) {
        return false;
    }
    gvg_search_load(search, saved);
    vgdl_outcome outcome = gvg_search_step(search, action);
    if (outcome == VGDL_WIN) {
        gvg_search_won(search, gvg_path_extend(search, path, action));
    }
    return outcome == VGDL_OPEN;
}
