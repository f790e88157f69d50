/* Shortens a win by leaving out stretches of it, long ones first, wherever the rest still wins. */
#include "agents/search/search.h"

#include "vgdl/util/clock.h"

#include <stdlib.h>
#include <string.h>

typedef struct editor {
    vgdl_log *log;
    vgdl_state *before; /* The log, played up to the stretch in question. */
    vgdl_state *trial;
    int64_t quota;
    double deadline;
    int64_t spent, work;
} editor;

static bool step(editor *e, vgdl_state *state, int at)
{
    e->spent++;
    e->work += gvg_tick_work(state);
    return vgdl_step(state, e->log->actions[at]);
}

static bool may_go_on(const editor *e)
{
    return e->work < e->quota && !(e->deadline > 0 && vgdl_clock_now() >= e->deadline);
}

/* Leaves out `length` actions from `from` on, if the log then still wins. */
static bool try_without(editor *e, int from, int length)
{
    vgdl_log *log = e->log;
    int at = from + length;
    bool ok = vgdl_state_copy(e->trial, e->before);
    for (; ok && at < log->count && vgdl_state_outcome(e->trial) == VGDL_OPEN; at++) {
        ok = step(e, e->trial, at);
    }
    if (!ok || vgdl_state_outcome(e->trial) != VGDL_WIN) {
        return false;
    }
    memmove(log->actions + from, log->actions + from + length, (size_t)(at - from - length));
    log->count = at - length;
    log->last_tick = log->count - 1;
    return true;
}

static bool same_place(const vgdl_sprite *a, const vgdl_sprite *b)
{
    return a->x == b->x && a->y == b->y && a->type == b->type;
}

/* Fills in where the avatar is before each action. */
static bool track(editor *e, vgdl_sprite *places)
{
    bool ok = vgdl_state_reset(e->trial, e->log->seed);
    for (int at = 0; ok && at < e->log->count; at++) {
        places[at] = vgdl_state_avatar(e->trial);
        ok = step(e, e->trial, at);
    }
    return ok;
}

/* Only a stretch that brings the avatar back to where it was is likely to be idle. */
static void cut_loops(editor *e, vgdl_sprite *places, int shortest, int longest)
{
    vgdl_log *log = e->log;
    bool ok = vgdl_state_reset(e->before, log->seed);
    for (int from = 0; ok && from < log->count && may_go_on(e);) {
        int length = from + longest < log->count ? longest : log->count - 1 - from;
        while (length >= shortest && !same_place(&places[from], &places[from + length])) {
            length--;
        }
        if (length >= shortest && try_without(e, from, length)) {
            memmove(places + from, places + from + length,
                    (size_t)(log->count - from) * sizeof *places);
        } else {
            ok = step(e, e->before, from++);
        }
    }
}

int64_t gvg_shorten(const gvg_guide *guide, vgdl_log *log, int64_t quota, double deadline)
{
    if (log->last_tick == guide->wait_limit) {
        return 0;
    }
    editor e = {log, vgdl_state_new(guide->level, 0), vgdl_state_new(guide->level, 0), quota,
                deadline};
    vgdl_sprite *places = calloc((size_t)log->count, sizeof *places);
    if (e.before && e.trial && places && track(&e, places)) {
        for (int longest = 1024; longest > 0; longest /= 4) {
            cut_loops(&e, places, longest / 4 + 1, longest);
        }
    }
    free(places);
    vgdl_state_free(e.before);
    vgdl_state_free(e.trial);
    return e.spent;
}
