#include "agents/search/errands.h"

#include <stdlib.h>
#include <string.h>

enum {
    BARRED = 1,
    TOUCHABLE = 2,
    HAZARD = 4,
    STRIKABLE = 8,
    NOT_FLOOR = BARRED | TOUCHABLE | HAZARD
};
enum { MOST_STRIDE_TICKS = 12, MOST_SETTLING = 80, MOST_WATCHED = 16, WAIT_TICKS = 20, HERE = 4 };

static const vgdl_action KEYS[] = {VGDL_UP, VGDL_LEFT, VGDL_DOWN, VGDL_RIGHT};

void gvg_errands_free(gvg_errands *errands)
{
    free(errands->list.items);
    free(errands->ground);
    free(errands->arrival);
    free(errands->pending);
}

/* ---- Listing ---- */

/* Returns all the marks that it made. */
static unsigned mark_ground(gvg_errands *e)
{
    gvg_scout *scout = &e->search->scout;
    const gvg_guide *guide = scout->guide;
    unsigned all = 0;
    for (int cell = 0; cell < guide->cells; cell++) {
        e->ground[cell] = gvg_is_wall(&scout->atlas, e->walker, cell) ? BARRED : 0;
    }
    for (int type = 0; type < guide->type_count; type++) {
        if (scout->counts[type] == 0 || gvg_kind(guide, type, GVG_KIND_AVATAR)) {
            continue;
        }
        unsigned marks = gvg_kind(guide, type, GVG_KIND_TOUCHED) ? TOUCHABLE : 0;
        if (gvg_kind(guide, type, GVG_KIND_ROAMS)) {
            marks |= gvg_kind(guide, type, GVG_KIND_DEADLY) ? HAZARD : 0;
        } else if (gvg_is_obstacle(&scout->atlas, e->walker, type)) {
            marks |= BARRED;
        }
        if (gvg_kind(guide, type, GVG_KIND_STRUCK) && !gvg_kind(guide, type, GVG_KIND_FLEETING)) {
            marks |= STRIKABLE;
        }
        if (marks) {
            gvg_scout_locate(scout, e->search->state, type, &scout->cells);
            for (size_t i = 0; i < scout->cells.count; i++) {
                e->ground[scout->cells.items[i]] |= marks;
            }
            all |= marks;
        }
    }
    return all;
}

static void add(gvg_errands *e, int cell, int way, gvg_deed deed)
{
    if (GVG_RESERVE(&e->search->purse, e->list, 1)) {
        e->list.items[e->list.count++] = (gvg_errand){cell, way, deed};
    }
}

static bool worth_a_shot(const gvg_errands *e, int weapon, int cell, int way)
{
    const gvg_atlas *atlas = &e->search->scout.atlas;
    const gvg_guide *guide = atlas->guide;
    int next = gvg_cell_towards(atlas, e->walker, cell, way);
    if (!gvg_kind(guide, weapon, GVG_KIND_ROAMS)) {
        /* Some weapons are things to put down and walk into. */
        return e->ground[next] & STRIKABLE ||
               (gvg_kind(guide, weapon, GVG_KIND_TOUCHED) && !(e->ground[next] & NOT_FLOOR) &&
                e->arrival[cell] == way);
    }
    /* A shot from farther back would pass through the last cell of floor too. */
    int range = e->ground[next] != 0 ? guide->width + guide->height : 0;
    for (; next >= 0 && range > 0; range--, next = gvg_cell_towards(atlas, e->walker, next, way)) {
        if (e->ground[next] & STRIKABLE) {
            return true;
        }
    }
    return false;
}

static bool allocate(gvg_errands *e)
{
    size_t cells = (size_t)e->search->guide->cells;
    if (!e->ground) {
        e->ground = gvg_purse_alloc(&e->search->purse, cells, sizeof *e->ground);
        e->arrival = gvg_purse_alloc(&e->search->purse, cells, sizeof *e->arrival);
        e->pending = gvg_purse_alloc(&e->search->purse, cells, sizeof *e->pending);
    }
    return e->ground && e->arrival && e->pending;
}

uint64_t gvg_errands_list(gvg_errands *e, const gvg_survey *survey)
{
    gvg_atlas *atlas = &e->search->scout.atlas;
    const vgdl_type_info *walker = vgdl_type_at(atlas->guide->game, survey->avatar_type);
    e->list.count = 0;
    e->start = survey->cell;
    e->walker = survey->avatar_type;
    if (walker->flags & VGDL_TYPE_CONTINUOUS || !gvg_has_terrain(atlas, e->walker) ||
        !allocate(e)) {
        return 0;
    }
    if (mark_ground(e) & HAZARD) {
        add(e, e->start, 0, GVG_WAIT);
    }
    memset(e->arrival, -1, (size_t)atlas->guide->cells);
    e->arrival[e->start] = HERE;
    e->pending[0] = e->start;
    uint64_t floor = 0;
    for (int head = 0, tail = 1; head < tail; head++) {
        int cell = e->pending[head];
        floor += gvg_mix(0, (uint64_t)cell);
        for (int way = 0; way < 4; way++) {
            int next = gvg_cell_towards(atlas, e->walker, cell, way);
            if (next < 0 || !(walker->actions & 1u << KEYS[way])) {
                continue;
            }
            if (!(e->ground[next] & NOT_FLOOR) && e->arrival[next] < 0) {
                e->arrival[next] = (int8_t)way;
                e->pending[tail++] = next;
            }
            if (e->ground[next] & TOUCHABLE) {
                add(e, cell, way, GVG_ENTER);
            }
            if (walker->products.count > 0 &&
                worth_a_shot(e, walker->products.items[0], cell, way)) {
                add(e, cell, way, GVG_SHOOT);
            }
        }
    }
    return floor;
}

/* ---- Running ---- */

/* Returns whether the errand can go on. */
static bool press(gvg_errands *e, vgdl_action action)
{
    if (e->count == GVG_LONGEST_ERRAND || vgdl_state_outcome(e->search->state) != VGDL_OPEN) {
        return false;
    }
    e->actions[e->count++] = (uint8_t)action;
    return gvg_search_step(e->search, action) == VGDL_OPEN;
}

static bool walk_to(gvg_errands *e, int cell, int depth)
{
    if (cell == e->start) {
        return true;
    }
    const gvg_guide *guide = e->search->guide;
    int way = (uint8_t)e->arrival[cell];
    int before = gvg_cell_towards(&e->search->scout.atlas, e->walker, cell, way ^ 2);
    if (depth == GVG_LONGEST_ERRAND || !walk_to(e, before, depth + 1)) {
        return false;
    }
    int64_t x = (int64_t)(cell % guide->width) * guide->block;
    int64_t y = (int64_t)(cell / guide->width) * guide->block;
    for (int tick = 0; tick < MOST_STRIDE_TICKS && press(e, KEYS[way]); tick++) {
        vgdl_sprite avatar = vgdl_state_avatar(e->search->state);
        int64_t left = llabs(way % 2 ? avatar.x - x : avatar.y - y);
        if (2 * (double)left <= avatar.speed * guide->block) {
            return true;
        }
    }
    return false;
}

static bool faces(const vgdl_sprite *avatar, int way)
{
    double along = way % 2 ? avatar->facing_x : avatar->facing_y;
    return way < 2 ? along < 0 : along > 0;
}

static bool act(gvg_errands *e, gvg_errand errand)
{
    vgdl_sprite avatar = vgdl_state_avatar(e->search->state);
    const vgdl_params *params = vgdl_type_at(e->search->guide->game, avatar.type)->params;
    bool ok = true;
    if (errand.deed == GVG_WAIT) {
        for (int tick = 0; ok && tick < WAIT_TICKS; tick++) {
            ok = press(e, VGDL_NIL);
        }
        return ok;
    }
    if (!faces(&avatar, errand.way) &&
        (errand.deed == GVG_SHOOT || vgdl_param_number(params, "rotateInPlace") != 0)) {
        ok = press(e, KEYS[errand.way]);
    }
    if (errand.deed == GVG_SHOOT) {
        return ok && press(e, VGDL_USE);
    }
    double ticks = vgdl_param_number(params, "cooldown") / (avatar.speed > 0 ? avatar.speed : 1);
    for (int tick = 0; ok && (tick == 0 || tick + 0.5 < ticks) && tick < MOST_STRIDE_TICKS;
         tick++) {
        ok = press(e, KEYS[errand.way]);
    }
    return ok;
}

/* A hash of where the avatar's shots and the rolling things are; 0 if there are none. */
static uint64_t commotion(gvg_errands *e)
{
    gvg_scout *scout = &e->search->scout;
    uint64_t hash = 0;
    for (size_t i = 0; i < scout->stirring.count; i++) {
        int type = scout->stirring.items[i];
        vgdl_point points[MOST_WATCHED];
        int count = vgdl_state_positions(e->search->state, type, points, MOST_WATCHED);
        for (int j = 0; j < count && j < MOST_WATCHED; j++) {
            hash = gvg_mix(hash, (uint64_t)(uint32_t)points[j].x << 32 | (uint32_t)points[j].y);
        }
    }
    return hash;
}

static bool settle(gvg_errands *e)
{
    uint64_t now = commotion(e);
    /* Nothing moves on its first turn, so one quiet tick is not enough. */
    for (int tick = 0, quiet = 0; now != 0 && quiet < 2 && tick < MOST_SETTLING; tick++) {
        uint64_t before = now;
        if (!press(e, VGDL_NIL)) {
            return false;
        }
        now = commotion(e);
        quiet = now == before ? quiet + 1 : 0;
    }
    return true;
}

bool gvg_errand_run(gvg_errands *errands, gvg_errand errand)
{
    errands->count = 0;
    return walk_to(errands, errand.cell, 0) && act(errands, errand) && settle(errands);
}
