#include "agents/search/trip.h"

#include <stdlib.h>

/* A sprite of a type that the plan names or the avatar can act on, with a bias to near ones. */
static int choose_target(const gvg_trip *t)
{
    gvg_scout *scout = &t->search->scout;
    vgdl_random *random = &t->search->random;
    bool planned = scout->plan.target_count > 0 && vgdl_random_below(random, 2);
    vgdl_types types =
        planned ? (vgdl_types){scout->plan.targets, scout->plan.target_count} : t->sights;
    scout->cells.count = 0;
    for (int tries = 0; tries < 4 && types.count > 0 && scout->cells.count == 0; tries++) {
        int type = types.items[vgdl_random_below(random, (uint32_t)types.count)];
        gvg_scout_locate(scout, t->search->state, type, &scout->cells);
    }
    if (scout->cells.count == 0) {
        return (int)vgdl_random_below(random, (uint32_t)scout->guide->cells);
    }
    const uint16_t *field = gvg_distances(&scout->atlas, t->survey.avatar_type, t->survey.cell);
    int best = -1, least = 0;
    for (uint32_t draws = 1 + vgdl_random_below(random, 2 * (uint32_t)scout->cells.count);
         draws > 0; draws--) {
        int cell = scout->cells.items[vgdl_random_below(random, (uint32_t)scout->cells.count)];
        int distance = gvg_distance(scout->guide, field, t->survey.cell, cell);
        if (best < 0 || distance < least) {
            best = cell;
            least = distance;
        }
    }
    return best;
}

/* Between two lanes, a slow avatar has to line up before it can turn. */
static vgdl_action lined_up(const gvg_trip *t, vgdl_action wanted)
{
    const gvg_guide *guide = t->search->guide;
    const vgdl_sprite *avatar = &t->search->scout.avatar;
    bool upright = wanted == VGDL_UP || wanted == VGDL_DOWN;
    int64_t off = upright ? avatar->x - (int64_t)(t->survey.cell % guide->width) * guide->block
                          : avatar->y - (int64_t)(t->survey.cell / guide->width) * guide->block;
    if (wanted == VGDL_NIL || wanted == VGDL_USE ||
        2 * (double)llabs(off) <= avatar->speed * guide->block) {
        return wanted;
    }
    return upright ? (off > 0 ? VGDL_LEFT : VGDL_RIGHT) : (off > 0 ? VGDL_UP : VGDL_DOWN);
}

static vgdl_action step_towards(const gvg_trip *t)
{
    static const vgdl_action ways[] = {VGDL_UP, VGDL_LEFT, VGDL_DOWN, VGDL_RIGHT};
    static const int dx[] = {0, -1, 0, 1}, dy[] = {-1, 0, 1, 0};
    const gvg_guide *guide = t->search->guide;
    const uint16_t *field =
        gvg_distances(&t->search->scout.atlas, t->survey.avatar_type, t->target);
    int x = t->survey.cell % guide->width, y = t->survey.cell / guide->width;
    int least = 2 * gvg_distance(guide, field, t->target, t->survey.cell) - 1;
    vgdl_action best = t->held;
    uint32_t first = vgdl_random_below(&t->search->random, 4);
    for (uint32_t i = 0; i < 4; i++) {
        uint32_t way = (first + i) % 4;
        int next_x = x + dx[way], next_y = y + dy[way], next = next_y * guide->width + next_x;
        if (next_x < 0 || next_y < 0 || next_x >= guide->width || next_y >= guide->height ||
            (next != t->target &&
             gvg_is_wall(&t->search->scout.atlas, t->survey.avatar_type, next))) {
            continue;
        }
        int cost = 2 * gvg_distance(guide, field, t->target, next) - (ways[way] == t->held);
        if (cost < least) {
            least = cost;
            best = ways[way];
        }
    }
    return lined_up(t, best);
}

static vgdl_action choose_action(gvg_trip *t)
{
    vgdl_action actions[VGDL_MAX_ACTIONS];
    int count = vgdl_state_actions(t->search->state, actions);
    uint64_t dice = vgdl_random_next(&t->search->random);
    if ((dice & 255) < t->use_odds &&
        vgdl_type_at(t->search->guide->game, t->survey.avatar_type)->actions & 1u << VGDL_USE) {
        return VGDL_USE;
    }
    if ((dice >> 8 & 255) < t->change_odds) {
        t->held = actions[(dice >> 32) * (uint64_t)count >> 32];
    } else if (t->target >= 0) {
        t->held = step_towards(t);
    }
    return t->held;
}

static int plan_trip(gvg_trip *t)
{
    vgdl_random *random = &t->search->random;
    gvg_scout_glance(&t->search->scout, t->search->state, &t->survey);
    bool aimed = vgdl_random_below(random, 2) == 0;
    if (aimed) {
        gvg_scout_survey(&t->search->scout, t->search->state, &t->survey);
    }
    t->target = aimed ? choose_target(t) : -1;
    t->change_odds = (aimed ? 4u : 16u) << vgdl_random_below(random, 5);
    t->use_odds = (const uint32_t[]){0, 0, 32, 96}[vgdl_random_below(random, 4)];
    t->held = (vgdl_action)vgdl_random_below(random, VGDL_ESCAPE);
    t->watches = vgdl_type_at(t->search->guide->game, t->survey.avatar_type)->products.count > 0 &&
                 vgdl_random_below(random, 4) == 0;
    if (t->watches) {
        t->use_odds = 0;
        return 1 + (int)vgdl_random_below(random, 6);
    }
    return GVG_LONGEST_TRIP / 2 >> vgdl_random_below(random, 3);
}

static bool shot_is_flying(const gvg_search *search)
{
    vgdl_types shots = vgdl_type_at(search->guide->game, search->scout.avatar.type)->products;
    for (int i = 0; i < shots.count; i++) {
        if (search->scout.counts[shots.items[i]] > 0 &&
            gvg_kind(search->guide, shots.items[i], GVG_KIND_ROAMS)) {
            return true;
        }
    }
    return false;
}

gvg_trip gvg_trip_begin(gvg_search *search, vgdl_types sights)
{
    gvg_trip trip = {search, sights};
    trip.length = plan_trip(&trip);
    return trip;
}

bool gvg_trip_next(gvg_trip *trip, vgdl_action *action)
{
    if (++trip->ticks > trip->length) {
        *action = VGDL_NIL;
        return trip->watches && trip->ticks <= GVG_LONGEST_TRIP && shot_is_flying(trip->search);
    }
    if (trip->survey.cell == trip->target) {
        trip->target = vgdl_random_below(&trip->search->random, 2) ? choose_target(trip) : -1;
    }
    *action = trip->watches && trip->ticks == trip->length ? VGDL_USE : choose_action(trip);
    return true;
}
