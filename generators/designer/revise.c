/* Revises a blueprint by how it failed. Each change returns whether it applied. */
#include "designer.h"

#include <stddef.h>

enum { MOST_GROUPS = 200, LONGEST_APPROACH = 12 };

static bool is_any(const gvg_piece *piece, const gvg_order *order)
{
    (void)order;
    return piece->most > 0;
}

static bool is_placed(const gvg_piece *piece, const gvg_order *order)
{
    return piece->most > 0 && order->count > 0;
}

static bool is_missing(const gvg_piece *piece, const gvg_order *order)
{
    return piece->most > 0 && order->count == 0;
}

static bool is_spare(const gvg_piece *piece, const gvg_order *order)
{
    return order->count > least_groups(piece, order) && (!piece->needed || order->count > 1);
}

static bool is_needed(const gvg_piece *piece, const gvg_order *order)
{
    (void)order;
    return piece->needed && piece->most > 0;
}

static bool is_danger(const gvg_piece *piece, const gvg_order *order)
{
    (void)order;
    return piece->roles & DANGERS && piece->most > 0;
}

static bool is_restless(const gvg_piece *piece, const gvg_order *order)
{
    return order->count > 0 && (piece->roles & GVG_ROLE_MOVES || piece->part == GVG_PART_SOURCE);
}

/* Placed with the start's edge in mind. */
static bool takes_a_side(const gvg_piece *piece, const gvg_order *order)
{
    return is_placed(piece, order) &&
           (order->spot == GVG_SPOT_BEHIND || order->spot == GVG_SPOT_HOME ||
            order->spot == GVG_SPOT_LANE);
}

typedef struct reviser {
    const game_brief *brief;
    blueprint *plan;
    gvg_random *random;
} reviser;

static gvg_order *pick_order(const reviser *r, piece_test *test)
{
    int piece = pick_piece(r->brief, r->plan, test, r->random);
    return piece >= 0 ? &r->plan->furnishing.orders[piece] : NULL;
}

static bool thin_out(const reviser *r)
{
    int piece = pick_piece(r->brief, r->plan, is_spare, r->random);
    if (piece >= 0) {
        gvg_order *order = &r->plan->furnishing.orders[piece];
        int least = least_groups(&r->brief->palette.pieces[piece], order);
        order->count = order->count / 2 > least ? order->count / 2 : least;
    }
    return piece >= 0;
}

static bool thin_out_all(const reviser *r)
{
    bool changed = false;
    for (int i = 0; i < 1 + r->brief->palette.count / 3; i++) {
        changed |= thin_out(r);
    }
    return changed;
}

/* A lock brings a key, and a place that something must be pushed to brings that thing. */
static void bring_partners(const reviser *r, int index)
{
    const gvg_palette *palette = &r->brief->palette;
    const gvg_link_info *needs =
        gvg_find_link(palette->analysis, palette->pieces[index].main, GVG_LINK_PAIRS, GVG_NO_TYPE);

    for (int i = 0; i < palette->count; i++) {
        const gvg_piece *other = &palette->pieces[i];
        gvg_order *order = &r->plan->furnishing.orders[i];
        bool partner = (needs && other->main == needs->object) ||
                       (other->part == GVG_PART_CRATE && other->partner == index);
        if (partner && other->part > GVG_PART_AVATAR && order->count == 0) {
            order->count = 1;
            bring_partners(r, i);
        }
    }
}

/* A level has one way out. */
static bool is_exit(const game_brief *brief, const gvg_piece *piece)
{
    return piece->part == GVG_PART_GOAL &&
           (piece->roles & GVG_ROLE_LOCK ||
            brief->palette.analysis->profiles[piece->main]->category == GVG_CATEGORY_PORTAL) &&
           piece->roles & GVG_ROLE_COLLECTED;
}

static bool add_more(const reviser *r, piece_test *test)
{
    int piece = pick_piece(r->brief, r->plan, test, r->random);
    gvg_order *order = piece >= 0 ? &r->plan->furnishing.orders[piece] : NULL;

    if (!order || (order->count > 0 && is_exit(r->brief, &r->brief->palette.pieces[piece]))) {
        return false;
    }
    order->count += order->count < MOST_GROUPS
                        ? gvg_random_between(r->random, 1, 1 + (order->count + 1) / 2)
                        : 0;
    bring_partners(r, piece);
    return true;
}

static bool add_danger(const reviser *r)
{
    return add_more(r, is_danger);
}

static bool add_needed(const reviser *r)
{
    return add_more(r, is_needed);
}

static bool add_anything(const reviser *r)
{
    return add_more(r, is_any);
}

static bool add_missing(const reviser *r)
{
    return add_more(r, is_missing);
}

static bool drop_alternative(const reviser *r)
{
    int piece = pick_piece(r->brief, r->plan, is_placed, r->random);
    bool applies = piece >= 0 && has_stand_in(r->brief, r->plan, piece);
    if (applies) {
        r->plan->furnishing.orders[piece].count = 0;
    }
    return applies;
}

static bool drop_restless(const reviser *r)
{
    gvg_order *order = pick_order(r, is_restless);
    if (order) {
        order->count /= 2;
    }
    return order;
}

static bool move_to_new_spot(const reviser *r, piece_test *test)
{
    static const gvg_spot spots[] = {GVG_SPOT_FAR,     GVG_SPOT_NOOK,   GVG_SPOT_DOORWAY,
                                     GVG_SPOT_ROUTE,   GVG_SPOT_OPEN,   GVG_SPOT_NEAR,
                                     GVG_SPOT_GUARD,   GVG_SPOT_BEHIND, GVG_SPOT_HOME,
                                     GVG_SPOT_IN_LINE, GVG_SPOT_OPEN,   GVG_SPOT_IN_LINE};
    gvg_order *order = pick_order(r, test);
    if (order) {
        order->spot = spots[gvg_random_below(r->random, sizeof spots / sizeof spots[0])];
        order->count += order->count == 0;
        r->plan->oddities++;
    }
    return order;
}

static bool move_any(const reviser *r)
{
    return move_to_new_spot(r, is_placed);
}

static bool move_needed(const reviser *r)
{
    return move_to_new_spot(r, is_needed);
}

static bool nudge(const reviser *r)
{
    gvg_order *order = pick_order(r, is_placed);
    if (order) {
        order->seed = gvg_random_next(r->random);
    }
    return order;
}

static bool redraw(const reviser *r)
{
    r->plan->layout_seed = gvg_random_next(r->random);
    return r->plan->style != FIELD;
}

static bool close_loops(const reviser *r)
{
    bool applies = r->plan->style <= HALLS && (r->plan->loops > 0 || r->plan->symmetric);
    if (applies) {
        r->plan->loops = 0;
        r->plan->symmetric = r->plan->furnishing.mirrored = false;
        r->plan->furnishing.start.x = -1;
    }
    return applies;
}

static bool resize(const reviser *r, int sign)
{
    gvg_xy before = r->plan->size;
    set_size(r->brief, r->plan, before.x + 2 * sign * gvg_random_between(r->random, 1, 2),
             before.y + 2 * sign * gvg_random_between(r->random, 0, 1));
    return before.x != r->plan->size.x || before.y != r->plan->size.y;
}

static bool enlarge(const reviser *r)
{
    return resize(r, 1);
}

static bool shrink(const reviser *r)
{
    return resize(r, -1);
}

static bool move_start(const reviser *r)
{
    gvg_xy *start = &r->plan->furnishing.start;
    start->x = gvg_random_between(r->random, -1, 1);
    start->y = r->brief->walks ? gvg_random_between(r->random, -1, 1) : start->y;
    r->plan->oddities += !r->brief->walks || pick_order(r, takes_a_side);
    return r->plan->approach == 0;
}

static bool calm_start(const reviser *r)
{
    r->plan->furnishing.calm += 3;
    return r->brief->dangerous;
}

/* The last resort for a puzzle that is sound but over too soon. */
static bool lengthen_approach(const reviser *r)
{
    const gvg_palette *palette = &r->brief->palette;
    blueprint *plan = r->plan;

    if (!r->brief->walks || palette->wall < 0 || plan->approach >= LONGEST_APPROACH ||
        plan->size.x > 15) {
        return false;
    }
    plan->approach += plan->approach ? 2 : 4;
    plan->furnishing.start.x = -1;
    set_size(r->brief, plan, plan->size.x, plan->size.y);
    return plan->approach > 0;
}

void revise(const game_brief *brief, const test_outcome *outcome, gvg_random *random,
            blueprint *plan)
{
    /* A level that waiting wins needs denser dangers, or prizes that flailing does not find. */
    enum { MOST_CHANGES = 14, WINS_ITSELF = PLAYABLE + 1 };
    static bool (*const changes[][MOST_CHANGES])(const reviser *) = {
        [BROKEN] = {enlarge, redraw, thin_out_all, add_needed},
        [UNSOLVED] = {thin_out_all, thin_out_all, thin_out, thin_out, shrink, shrink, move_needed,
                      move_needed, add_needed, redraw, nudge, move_any, drop_alternative,
                      drop_alternative},
        [UNFAIR] = {calm_start, calm_start, drop_restless, drop_restless, enlarge, move_start,
                    redraw, move_any},
        [TRIVIAL] = {add_danger, add_danger, add_needed, add_needed, enlarge, enlarge, close_loops,
                     move_start, move_needed, lengthen_approach, add_anything, redraw},
        [PLAYABLE] = {add_missing, add_missing, add_missing, add_anything, add_danger, add_needed,
                      thin_out, redraw, nudge, enlarge},
        [WINS_ITSELF] = {add_danger, add_danger, add_danger, add_needed, add_missing, enlarge,
                         enlarge, shrink, close_loops, move_start, move_any, drop_alternative,
                         drop_restless, thin_out},
    };
    int kind =
        outcome->verdict == TRIVIAL && outcome->wins_itself ? WINS_ITSELF : (int)outcome->verdict;
    reviser r = {brief, plan, random};

    for (int tries = 0; tries < 4 * MOST_CHANGES; tries++) {
        bool (*change)(const reviser *) = changes[kind][gvg_random_below(random, MOST_CHANGES)];
        if (change && change(&r)) {
            return;
        }
    }
}
