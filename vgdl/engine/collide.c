/* The pair rules. game.h explains lanes and touch. */
#include "vgdl/engine/crowd.h"
#include "vgdl/engine/effect.h"

#include <stdlib.h>

enum {
    PROBE_DEPTH = 3,
    /* An index pays once this many actors have each been tested against this many. */
    CROWD_SCANS = 8,
    CROWD_SIZE = 40,
};

typedef struct pass {
    vgdl_state *state;
    const pair *pair;
    int rule;
    const effect *fx;
    int second_count; /* Actors that can be B. */
    int scans;
    crowd crowd;
    ref *candidates;
    int candidate_count;
    bool found; /* The pair may have work to do in a later pass, or in the next tick. */
} pass;

/* Sprites created from here on take no part in the pass. */
HOT int snapshot(const vgdl_state *state, vgdl_types types)
{
    int count = 0;
    EACH(type, types) {
        herd *each = herd_of(state, *type);
        each->seen = each->count;
        count += each->count;
    }
    return count;
}

/* Field by field: gcc zeroes a struct of this size with a string instruction, which is slow to
 * start. */
HOT void begin_pass(pass *p, vgdl_state *state, const pair *of, int rule)
{
    p->state = state;
    p->pair = of;
    p->rule = rule;
    p->fx = state->game->rules[rule].fx;
    p->second_count = snapshot(state, of->second.actors);
    p->scans = 0;
    p->crowd.heads = NULL;
    p->found = false;
}

/* Loops over the numbers of the fixtures in some cells, standing or not, in order of cell. */
#define EACH_FIXTURE(fixture, level, cells)                                                        \
    for (int32_t row = (cells).y; row < (cells).y + (cells).h; row++)                              \
        for (const int32_t *start = (level)->cell_start + row * (level)->columns + (cells).x,      \
                           *(fixture) = (level)->cell_fixtures + start[0],                         \
                           *end = (level)->cell_fixtures + start[(cells).w];                       \
             (fixture) != end; (fixture)++)

HOT bool stands_in(const vgdl_state *state, span range, int32_t fixture)
{
    return (uint32_t)(fixture - range.begin) < (uint32_t)(range.end - range.begin) &&
           fixture_stands(state, fixture);
}

/* The actors that overlap `a`, by the index; -1 if they have to be scanned for. */
HOT int find_in_crowd(pass *p, const actor *a, int32_t found[CROWD_MOST_FOUND])
{
    if (p->second_count < CROWD_SIZE) {
        return -1;
    }
    if (!p->crowd.heads && ++p->scans > CROWD_SCANS && p->state->game->shortcuts) {
        vgdl_crowd_build(p->state, &p->crowd, p->pair->second.actors, p->second_count);
        p->scans = 0;
    }
    return p->crowd.heads ? vgdl_crowd_find(p->state, &p->crowd, a, found) : -1;
}

HOT bool meets_herd_within(const vgdl_state *state, const actor *a, window near, const herd *others)
{
    EACH_ACTOR(b, state, others) {
        if (RARELY(in_window(near, &b->now)) && a != b && overlaps(&a->now, &b->now)) {
            return true;
        }
    }
    return false;
}

HOT bool meets_herd(const vgdl_state *state, const actor *a, const herd *others)
{
    return meets_herd_within(state, a, window_round(&a->now, state->level->reach), others);
}

/* ---- Pairs that only block ----
 * Restoring A is all that can happen, so an A that has not moved needs no test, one overlap is as
 * good as many, and nothing is left to do afterwards. */

HOT bool meets_fixture_in(const vgdl_state *state, const pair *of, size_t cell)
{
    const vgdl_level *level = state->level;
    if (!(level->cell_lanes[cell] & of->lane)) {
        return false;
    }
    for (int32_t entry = level->cell_start[cell]; entry < level->cell_start[cell + 1]; entry++) {
        int32_t fixture = level->cell_fixtures[entry];
        if (fixture_stands(state, fixture) &&
            lists(of->second.fixtures, level->fixture_type[fixture])) {
            return true;
        }
    }
    return false;
}

HOT bool meets_fixture(const vgdl_state *state, const pair *of, const actor *a)
{
    box cells = cells_under(state->level, &a->now);
    for (int32_t row = cells.y + cells.h - 1; row >= cells.y; row--) {
        for (int32_t column = cells.x; column < cells.x + cells.w; column++) {
            if (meets_fixture_in(state, of,
                                 (size_t)row * (size_t)state->level->columns + (size_t)column)) {
                return true;
            }
        }
    }
    return false;
}

HOT bool meets_actor(pass *p, const actor *a)
{
    int32_t found[CROWD_MOST_FOUND];
    int count = find_in_crowd(p, a, found);
    if (count >= 0) {
        return count > 0;
    }
    window near = window_round(&a->now, p->state->level->reach);
    EACH(type, p->pair->second.actors) {
        if (meets_herd_within(p->state, a, near, herd_of(p->state, *type))) {
            return true;
        }
    }
    return false;
}

/* Returns whether it restored any. */
__attribute__((noinline)) static bool block_by_anything(vgdl_state *state, const pair *of)
{
    bool restored = false;
    pass p;
    begin_pass(&p, state, of, of->passes.items[0]);
    EACH(type, of->first.actors) {
        EACH_ACTOR(a, state, herd_of(state, *type)) {
            if (!displaced(a) || a->flags & DOOMED) {
                continue;
            }
            if ((a->touch & of->lane && meets_fixture(state, of, a)) || meets_actor(&p, a)) {
                restore(state, a);
                restored = true;
                if (p.crowd.heads) {
                    vgdl_crowd_refile(state, &p.crowd, of->second.actors, ref_of(state, a));
                }
            }
        }
    }
    return restored;
}

__attribute__((noinline)) static void block_by_terrain(vgdl_state *state, const pair *of)
{
    uint64_t lane = of->lane;
    EACH(type, of->first.actors) {
        EACH_ACTOR(a, state, herd_of(state, *type)) {
            if (a->touch & lane && !(a->flags & DOOMED) &&
                (of->touch_hits || meets_fixture(state, of, a))) {
                restore(state, a);
            }
        }
    }
}

HOT void block(vgdl_state *state, const pair *of)
{
    if (!(state->world->crowded & of->lane)) {
        block_by_terrain(state, of);
        return;
    }
    /* An A that is also a B can be put back onto another, which a later pass then finds. */
    for (int left = of->passes.count; left > 0 && block_by_anything(state, of);) {
        left--;
    }
}

/* ---- The sweep ----
 * Most pending lanes find nothing. One look at each two herds that share any settles them all. */

/* Two resting actors that overlap did so at the last sweep too, and their lanes have stayed
 * touched since. So only what has stirred needs a look. */
HOT bool stirred_meets(const vgdl_state *state, const herd *resting, const herd *other)
{
    return resting->stirred != NONE_STIRRED &&
           meets_herd(state, record_at(state, resting, resting->stirred), other);
}

__attribute__((noinline)) static bool herds_may_meet(const vgdl_state *state, const herd *one,
                                                     const herd *other)
{
    if (one->stirred != ANY_STIRRED && other->stirred != ANY_STIRRED) {
        return stirred_meets(state, one, other) ||
               (one != other && stirred_meets(state, other, one));
    }
    const herd *few = one->count < other->count ? one : other;
    const herd *many = few == one ? other : one;
    if (RARELY(few->count > CROWD_SCANS && many->count >= CROWD_SIZE)) {
        return true; /* The pass will use an index. */
    }
    EACH_ACTOR(a, state, few) {
        if (meets_herd(state, a, many)) {
            return true;
        }
    }
    return false;
}

/* The open lanes in which one herd may meet those of its encounters. */
HOT uint64_t sweep_herd(const vgdl_state *state, const encounter *first, uint64_t open)
{
    const herd *one = herd_of(state, first->one);
    const encounter *end = first + first->alike;
    uint64_t met = 0;
    if (one->count == 1) {
        /* Mostly the avatar. One window serves for all. */
        const actor *a = record_at(state, one, 0);
        window near = window_round(&a->now, state->level->reach);
        for (const encounter *each = first; each < end; each++) {
            if (each->lanes & open &&
                meets_herd_within(state, a, near, herd_of(state, each->other))) {
                met |= each->lanes;
            }
        }
    } else if (one->count > 1) {
        for (const encounter *each = first; each < end; each++) {
            const herd *other = herd_of(state, each->other);
            if (other->count && each->lanes & open && herds_may_meet(state, one, other)) {
                met |= each->lanes;
            }
        }
    }
    return met & open;
}

__attribute__((noinline)) static void sweep(const vgdl_state *state)
{
    const vgdl_game *game = state->game;
    world *w = state->world;
    uint64_t open = w->pending & ~game->blocking_lanes & ~w->touched;
    w->pending &= game->blocking_lanes;
    const encounter *end = game->encounters + game->encounter_count;
    for (const encounter *each = game->encounters; each < end; each += each->alike) {
        w->touched |= sweep_herd(state, each, open);
    }
    EACH(type, game->idle_types) {
        w->herds[*type].stirred = NONE_STIRRED;
    }
}

/* ---- One pass, in full ---- */

HOT void add_candidate(pass *p, ref which)
{
    ref *list = scratch_of(p->state, CANDIDATES, ((size_t)p->candidate_count + 1) * sizeof *list);
    if (list) {
        list[p->candidate_count++] = which;
        p->candidates = list;
    }
}

/* The Bs other than `a` itself that overlap `area`, in the order of the second party's members. */
HOT void collect(pass *p, const actor *a, box area, bool by_touch)
{
    const vgdl_state *state = p->state;
    const vgdl_level *level = state->level;
    bool look_in_cells = p->pair->second.fixtures.count && (!by_touch || a->touch & p->pair->lane);
    box cells = look_in_cells ? cells_under(level, &area) : (box){0};
    int32_t self = a->flags & STAND_IN ? a->count : -1;
    int32_t found[CROWD_MOST_FOUND];
    int found_count = p->pair->probes ? -1 : find_in_crowd(p, a, found);
    int next_found = 0;
    p->candidate_count = 0;
    EACH(type, p->pair->second.all) {
        span range = level->fixtures_of[*type];
        if (range.begin != range.end) {
            EACH_FIXTURE(fixture, level, cells) {
                if (stands_in(state, range, *fixture) && *fixture != self) {
                    add_candidate(p, (ref){*type, ~*fixture});
                }
            }
        }
        while (next_found < found_count && p->crowd.nodes[found[next_found]].who.type == *type) {
            add_candidate(p, p->crowd.nodes[found[next_found++]].who);
        }
        const herd *others = herd_of(state, *type);
        for (int i = 0; found_count < 0 && i < others->seen; i++) {
            const actor *b = record_at(state, others, i);
            if (overlaps(&area, &b->now) && a != b) {
                add_candidate(p, (ref){*type, i});
            }
        }
    }
}

HOT box probe_of(const actor *a)
{
    return (box){a->now.x, plus(a->now.y, PROBE_DEPTH), a->now.w, a->now.h};
}

HOT bool feels_for_ground(const pass *p, const actor *a)
{
    return p->pair->probes && type_of(p->state, a)->traits & CLASS_PROBES &&
           a->now.y > a->before.y && !(a->flags & GROUNDED);
}

static void feel(const vgdl_state *state, actor *a, const actor *b)
{
    box probe = probe_of(a);
    if (type_of(state, b)->solid && overlaps(&probe, &b->now) &&
        b->before.y > plus(a->before.y, a->now.h / 2)) {
        a->flags |= GROUNDED;
    }
}

/* Every test of A against a B is also a probe for ground, even where they do not overlap. */
static void feel_everything(pass *p, actor *a)
{
    collect(p, a, probe_of(a), false);
    for (int i = 0; i < p->candidate_count; i++) {
        actor stand_in;
        feel(p->state, a, resolve(p->state, p->candidates[i], &stand_in));
    }
}

HOT bool moves_others(const effect *fx)
{
    return fx->flags & VGDL_UNDOES_ALL || fx->traits & EFFECT_BATCH;
}

static void apply_to_each(pass *p, actor *a)
{
    parties is = {.a = a};
    for (int i = 0; i < p->candidate_count && !is_doomed(p->state, is.a); i++) {
        actor stand_in;
        is.b = resolve(p->state, p->candidates[i], &stand_in);
        if (feels_for_ground(p, is.a)) {
            feel(p->state, is.a, is.b);
        }
        if (overlaps(&is.a->now, &is.b->now)) {
            vgdl_apply(p->state, p->rule, &is);
        }
    }
}

/* Returns whether A had candidates. */
static bool test_first(pass *p, ref which)
{
    actor stand_in;
    actor *a = resolve(p->state, which, &stand_in);
    bool batch = p->fx->traits & EFFECT_BATCH;
    if (is_doomed(p->state, a) && !batch) {
        p->found |= p->pair->has_batch;
        return false;
    }
    if (feels_for_ground(p, a)) {
        feel_everything(p, a);
    }
    collect(p, a, a->now, which.index >= 0);
    if (p->candidate_count == 0) {
        return false;
    }
    p->found = true;
    if (batch) {
        vgdl_apply_batch(p->state, p->rule, a, p->candidates, p->candidate_count);
    } else {
        apply_to_each(p, a);
    }
    if (p->crowd.heads && moves_others(p->fx)) {
        p->crowd.heads = NULL;
    } else if (p->crowd.heads && which.index >= 0) {
        vgdl_crowd_refile(p->state, &p->crowd, p->pair->second.actors, which);
    }
    return true;
}

typedef struct fixture_list {
    int32_t *items;
    int count;
} fixture_list;

HOT void add_fixture(vgdl_state *state, fixture_list *list, int32_t fixture)
{
    int32_t *items = scratch_of(state, FIRST_FIXTURES, ((size_t)list->count + 1) * sizeof *items);
    if (items) {
        items[list->count++] = fixture;
        list->items = items;
    }
}

static int compare_fixtures(const void *a, const void *b)
{
    return *(const int32_t *)a - *(const int32_t *)b;
}

/* The fixtures in the range that lie under some B, in order; one may come several times. */
static fixture_list fixtures_under_seconds(const pass *p, span range)
{
    vgdl_state *state = p->state;
    const vgdl_level *level = state->level;
    fixture_list list = {0};
    EACH(type, p->pair->second.actors) {
        const herd *seconds = herd_of(state, *type);
        for (int i = 0; i < seconds->seen; i++) {
            const actor *b = record_at(state, seconds, i);
            if (!(b->touch & p->pair->lane)) {
                continue;
            }
            box cells = cells_under(level, &b->now);
            EACH_FIXTURE(fixture, level, cells) {
                if (stands_in(state, range, *fixture)) {
                    add_fixture(state, &list, *fixture);
                }
            }
        }
    }
    for (int i = 0; level->stacked_lanes & p->pair->lane && i < level->stacked_count; i++) {
        if (stands_in(state, range, level->stacked[i])) {
            add_fixture(state, &list, level->stacked[i]);
        }
    }
    if (list.count > 1) {
        qsort(list.items, (size_t)list.count, sizeof *list.items, compare_fixtures);
    }
    return list;
}

/* Fixtures as A are found from the Bs, and found again if an effect may have moved those. */
static void test_fixtures(pass *p, int type)
{
    span left = p->state->level->fixtures_of[type];
    fixture_list list = fixtures_under_seconds(p, left);
    for (int i = 0; i < list.count; i++) {
        if (list.items[i] < left.begin) {
            continue;
        }
        left.begin = list.items[i] + 1;
        if (test_first(p, (ref){type, ~list.items[i]}) && moves_others(p->fx)) {
            list = fixtures_under_seconds(p, left);
            i = -1;
        }
    }
}

/* Most As have no candidate, and this finds that out more cheaply than collecting does. */
static void test_actors(pass *p, int type)
{
    const vgdl_state *state = p->state;
    ref lone = {VGDL_NO_TYPE, 0};
    EACH(second, p->pair->second.actors) {
        lone.type = p->second_count == 1 && herd_of(state, *second)->seen ? *second : lone.type;
    }
    for (ref which = {type, 0}; which.index < herd_of(state, type)->seen; which.index++) {
        const actor *a = actor_at(state, which);
        if (a->touch & p->pair->lane ||
            (lone.type != VGDL_NO_TYPE ? overlaps(&a->now, &actor_at(state, lone)->now)
                                       : p->second_count > 0 && meets_actor(p, a))) {
            test_first(p, which);
        }
    }
}

static bool run_pass(vgdl_state *state, const pair *of, int rule)
{
    pass p;
    begin_pass(&p, state, of, rule);
    snapshot(state, of->first.actors);
    EACH(type, of->first.all) {
        if (herd_of(state, *type)->fixtures > 0) {
            test_fixtures(&p, *type);
        }
        if (herd_of(state, *type)->seen > 0) {
            test_actors(&p, *type);
        }
    }
    return p.found;
}

/* Returns whether the lane must stay pending. A pass that finds nothing changes nothing, so the
 * passes after it would find nothing either. */
__attribute__((noinline)) static bool run_passes(vgdl_state *state, const pair *of)
{
    EACH(rule, of->passes) {
        int shield = state->game->rules[*rule].shield_mark;
        if ((shield == NO_SLOT || !marks_of(state)[shield]) && !run_pass(state, of, *rule) &&
            state->game->shortcuts) {
            return rule != of->passes.items;
        }
    }
    return true;
}

void vgdl_run_pair_rules(vgdl_state *state)
{
    const vgdl_game *game = state->game;
    uint64_t ahead = ~EDGE_LANE;
    for (uint64_t due; (due = (state->world->pending | state->world->touched) & ahead);) {
        world *w = state->world;
        uint64_t bit = due & -due;
        if (!(bit & (w->touched | game->blocking_lanes))) {
            sweep(state);
            continue;
        }
        ahead &= -bit ^ bit;
        w->pending &= ~bit;
        w->touched &= ~bit;
        const pair *of = &game->pairs[game->lane_start[__builtin_ctzll(bit)]];
        do {
            if (of->only_blocks && !state->watcher) {
                block(state, of);
            } else if (run_passes(state, of)) {
                state->world->touched |= bit;
            }
        } while (RARELY(of++->shares_lane_with_next));
    }
}
