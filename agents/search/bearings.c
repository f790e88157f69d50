/* How far the avatar, and what it has to move, are from where the plan wants them. */
#include "agents/search/guide.h"

#include <limits.h>
#include <stdlib.h>

/* The index in `cells` of the one nearest to `source`, or -1. */
static int nearest(gvg_scout *scout, int type, int source, const gvg_ints *cells, int *distance)
{
    const uint16_t *field = cells->count > 0 ? gvg_distances(&scout->atlas, type, source) : NULL;
    int best = -1;
    for (size_t i = 0; i < cells->count; i++) {
        int cell = cells->items[i];
        if (field && field[cell] >= *distance && *distance <= GVG_FAR) {
            continue;
        }
        int found = gvg_distance(scout->guide, field, source, cell);
        if (found < *distance) {
            *distance = found;
            best = (int)i;
        }
    }
    return best;
}

/* What a slow avatar has gained or lost by being part of the way into the next cell. */
static int part_of_a_cell(gvg_scout *scout, int cell, int target)
{
    const gvg_guide *guide = scout->guide;
    int64_t offsets[] = {(int64_t)scout->avatar.x - (int64_t)(cell % guide->width) * guide->block,
                         (int64_t)scout->avatar.y - (int64_t)(cell / guide->width) * guide->block};
    int strides[] = {1, guide->width}, cost = 0;
    for (int axis = 0; axis < 2; axis++) {
        int next = cell + (offsets[axis] > 0 ? strides[axis] : -strides[axis]);
        if (offsets[axis] != 0 && llabs(offsets[axis]) < guide->block && next >= 0 &&
            next < guide->cells) {
            const uint16_t *field = gvg_distances(&scout->atlas, scout->avatar.type, target);
            bool nearer =
                gvg_distance(guide, field, target, next) < gvg_distance(guide, field, target, cell);
            cost += (nearer ? -1 : 1) * (int)(llabs(offsets[axis]) * GVG_CELL / guide->block);
        }
    }
    return cost;
}

static int direct_approach(gvg_scout *scout, const vgdl_state *state, int cell)
{
    int distance = INT_MAX, target = -1;
    for (int i = 0; i < scout->plan.target_count; i++) {
        gvg_scout_locate(scout, state, scout->plan.targets[i], &scout->cells);
        int index = nearest(scout, scout->avatar.type, cell, &scout->cells, &distance);
        target = index >= 0 ? scout->cells.items[index] : target;
    }
    if (target < 0) {
        return 0;
    }
    /* It may be meant to be shot, or to come closer by itself. */
    distance -= distance >= GVG_FAR ? GVG_FAR - 10 : 0;
    return GVG_CELL * distance + part_of_a_cell(scout, cell, target);
}

static bool draw_chart(gvg_scout *scout, const vgdl_state *state, gvg_chart *chart)
{
    int avatar = scout->avatar.type;
    scout->goals.count = 0;
    for (int i = 0; i < scout->plan.target_count; i++) {
        if (gvg_kind(scout->guide, scout->plan.targets[i], GVG_KIND_ROAMS | GVG_KIND_PUSHED)) {
            return false;
        }
        gvg_scout_locate(scout, state, scout->plan.targets[i], &scout->cells);
        for (size_t j = 0; j < scout->cells.count; j++) {
            gvg_ints_add(scout->purse, &scout->goals, scout->cells.items[j]);
        }
    }
    if (scout->goals.count == 0 || scout->goals.count > GVG_MOST_CARGO ||
        !gvg_chart_begin(&scout->atlas, avatar)) {
        return false;
    }
    for (size_t i = 0; i < scout->placed.count; i++) {
        int type = scout->placed.items[i];
        bool pushed = gvg_kind(scout->guide, type, GVG_KIND_PUSHED);
        if (pushed || gvg_is_obstacle(&scout->atlas, avatar, type)) {
            gvg_scout_locate(scout, state, type, &scout->cells);
            gvg_chart_obstruct(&scout->atlas, &scout->cells,
                               1 + scout->taste.obstacle / (pushed ? 3 : 1));
        }
    }
    gvg_chart_finish(&scout->atlas, avatar, &scout->goals, chart);
    return true;
}

/* The way to the nearest target as things now stand, or -1 if there is no telling. */
static int charted_distance(gvg_scout *scout, const vgdl_state *state, const gvg_survey *survey)
{
    uint64_t key = gvg_mix(survey->layout, (uint64_t)scout->taste.obstacle);
    gvg_chart *chart = scout->taste.obstacle > 0 ? gvg_chart_slot(&scout->atlas, key) : NULL;
    if (!chart || (chart->key != key && !draw_chart(scout, state, chart))) {
        return -1;
    }
    chart->key = key;
    return chart->field[survey->cell] < UINT16_MAX ? chart->field[survey->cell] : -1;
}

int gvg_approach_cost(gvg_scout *scout, const vgdl_state *state, const gvg_survey *survey)
{
    int charted = charted_distance(scout, state, survey);
    return charted >= 0 ? GVG_CELL * charted : direct_approach(scout, state, survey->cell);
}

static void remove_cell(gvg_ints *cells, int cell)
{
    for (size_t i = 0; i < cells->count; i++) {
        if (cells->items[i] == cell) {
            cells->items[i] = cells->items[--cells->count];
            return;
        }
    }
}

/* Lowers each sprite's entry in `distances` to that of its nearest free goal. */
static int deliver(gvg_scout *scout, const vgdl_state *state, const gvg_delivery *delivery,
                   int *distances)
{
    gvg_ints *cargo = &scout->cells, *goals = &scout->goals;
    gvg_scout_locate(scout, state, delivery->goal, goals);
    if (delivery->fills != VGDL_NO_TYPE && delivery->fills != delivery->goal) {
        gvg_scout_locate(scout, state, delivery->fills, cargo);
        for (size_t i = 0; i < cargo->count; i++) {
            remove_cell(goals, cargo->items[i]);
        }
    }
    gvg_scout_locate(scout, state, delivery->cargo, cargo);
    int count = cargo->count < GVG_MOST_CARGO ? (int)cargo->count : GVG_MOST_CARGO;
    for (int i = 0; i < count; i++) {
        nearest(scout, delivery->cargo, cargo->items[i], goals, &distances[i]);
    }
    return count;
}

int gvg_delivery_cost(gvg_scout *scout, const vgdl_state *state)
{
    const gvg_plan *plan = &scout->plan;
    int cost = 0, distances[GVG_MOST_CARGO];
    for (int first = 0, next = 0; first < plan->delivery_count; first = next) {
        int type = plan->deliveries[first].cargo, count = 0;
        for (int i = 0; i < GVG_MOST_CARGO; i++) {
            distances[i] = INT_MAX;
        }
        for (; next < plan->delivery_count && plan->deliveries[next].cargo == type; next++) {
            count = deliver(scout, state, &plan->deliveries[next], distances);
        }
        bool roams = gvg_kind(scout->guide, type, GVG_KIND_ROAMS);
        for (int i = 0; i < count; i++) {
            int distance = distances[i] == INT_MAX ? 0 : distances[i];
            cost += roams ? (distance >= GVG_FAR ? distance - GVG_FAR : distance) * GVG_CELL / 4
                          : distance * GVG_CELL;
        }
    }
    return cost;
}
