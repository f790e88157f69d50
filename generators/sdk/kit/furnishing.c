/* The usual number and place for each piece, by the part that it plays. */
#include "../gvg_furnish.h"

#include <math.h>
#include <string.h>

enum { USUAL_CELLS = 130, MOST_GROUPS = 200, MOST_LANES = 6 };

typedef struct planner {
    const gvg_palette *palette;
    gvg_furnishing *furnishing;
    gvg_random *random;
    double scale, danger;
} planner;

static bool is_harmful(const gvg_piece *piece)
{
    return piece->roles & (GVG_ROLE_HARMS | GVG_ROLE_BREEDS_HARM);
}

static bool hunts_wards(const planner *plan, const gvg_piece *piece)
{
    return piece->partner >= 0 && plan->palette->pieces[piece->partner].part == GVG_PART_WARD &&
           piece->roles & GVG_ROLE_CHASES;
}

/* How the number of a piece follows the danger. Wards are lives to lose. */
static double pressure(const planner *plan, const gvg_piece *piece)
{
    return is_harmful(piece) || hunts_wards(plan, piece) ? plan->danger
           : piece->part == GVG_PART_WARD                ? 2 / (1 + plan->danger)
                                                         : 1;
}

/* This piece's share of about `total` groups, which all pieces of its part and temper divide. */
static int share(const planner *plan, const gvg_piece *piece, double total)
{
    int alike = 0;
    for (int i = 0; i < plan->palette->count; i++) {
        const gvg_piece *other = &plan->palette->pieces[i];
        alike += other->part == piece->part && is_harmful(other) == is_harmful(piece);
    }
    total *= plan->scale * pressure(plan, piece) / fmax(1, alike);
    total *= 0.8 + 0.4 * gvg_random_unit(plan->random);
    return (int)fmin(MOST_GROUPS, total + gvg_random_unit(plan->random));
}

static bool chance(const planner *plan, double probability)
{
    return gvg_random_chance(plan->random, probability);
}

static gvg_order singles(int count, gvg_spot spot)
{
    return (gvg_order){count, 1, 1, spot};
}

static gvg_order blocks(const planner *plan, int count, gvg_spot spot)
{
    int length = gvg_random_between(plan->random, 2, 3);
    return (gvg_order){count, length, chance(plan, 0.25) ? 2 : 1, spot};
}

static gvg_order order_goal(const planner *plan, const gvg_piece *piece)
{
    const gvg_profile_info *main = plan->palette->analysis->profiles[piece->main];
    bool exit = main->category == GVG_CATEGORY_PORTAL || piece->roles & GVG_ROLE_LOCK;

    if (exit || (!(piece->roles & GVG_ROLE_SCORES) && !piece->backdrop && chance(plan, 0.6))) {
        return singles(1, GVG_SPOT_FAR);
    }
    if (!(piece->roles & GVG_ROLE_COLLECTED)) {
        return singles(share(plan, piece, 2), GVG_SPOT_OPEN);
    }
    if (piece->backdrop) {
        return singles(1, GVG_SPOT_FILL);
    }
    return chance(plan, 0.7) ? singles(share(plan, piece, 5), GVG_SPOT_FAR)
                             : blocks(plan, share(plan, piece, 4), GVG_SPOT_OPEN);
}

/* The roles of what travels: the piece itself or, for a source, what it makes. */
static uint32_t traffic_roles(const planner *plan, const gvg_piece *piece)
{
    gvg_types products = plan->palette->game->types[piece->main]->products;

    return piece->part == GVG_PART_SOURCE && products.count > 0
               ? plan->palette->analysis->profiles[products.items[0]]->roles
               : piece->roles;
}

/* Whether that crosses the whole level: round and round, or as a raft. */
static bool wants_lane(const planner *plan, const gvg_piece *piece)
{
    return (piece->part == GVG_PART_SOURCE || piece->part == GVG_PART_TRAFFIC) &&
           traffic_roles(plan, piece) & (GVG_ROLE_WRAPS | GVG_ROLE_SHELTERS) &&
           (piece->heading.x || piece->heading.y);
}

/* Rows are few, so where many pieces want lanes each gets one, and none is left out. */
static int count_lanes(const planner *plan, const gvg_piece *piece)
{
    int rivals = 0;
    for (int i = 0; i < plan->palette->count; i++) {
        rivals += wants_lane(plan, &plan->palette->pieces[i]);
    }
    return (int)fmax(1, fmin(share(plan, piece, 2.5), MOST_LANES * plan->scale / rivals));
}

static gvg_order order_traveller(const planner *plan, const gvg_piece *piece)
{
    if (wants_lane(plan, piece)) {
        /* More danger means shorter rafts and longer convoys. */
        int bias = (plan->danger > 1.5) - (plan->danger < 0.5);
        int length = traffic_roles(plan, piece) & GVG_ROLE_SHELTERS
                         ? gvg_random_between(plan->random, 3, 4) - bias
                         : gvg_random_between(plan->random, 1, 2) + (bias > 0);
        return (gvg_order){count_lanes(plan, piece), length, 1, GVG_SPOT_LANE};
    }
    bool directed = piece->aim.x || piece->aim.y;
    return singles(share(plan, piece,
                         piece->part == GVG_PART_TRAFFIC && piece->roles & GVG_ROLE_TARGET ? 5 : 3),
                   directed ? GVG_SPOT_BEHIND : GVG_SPOT_NOOK);
}

static bool avatar_only_slides(const gvg_palette *palette)
{
    uint32_t actions = palette->game->types[palette->analysis->avatar]->actions;
    return !(actions & 1u << GVG_ACTION_UP) != !(actions & 1u << GVG_ACTION_LEFT);
}

/* Something to hide behind, and to shoot through, for an avatar that keeps to its edge. */
static bool is_bunker(const planner *plan, const gvg_piece *piece)
{
    return (piece->part == GVG_PART_DEVICE || piece->part == GVG_PART_OBSTACLE) &&
           piece->roles & GVG_ROLE_SHOT && !piece->backdrop && !plan->furnishing->grounded &&
           avatar_only_slides(plan->palette);
}

static gvg_order order_for(const planner *plan, const gvg_piece *piece)
{
    if (is_bunker(plan, piece)) {
        return (gvg_order){share(plan, piece, 2), 3, 2, GVG_SPOT_COVER};
    }
    switch (piece->part) {
    case GVG_PART_GOAL:
        return order_goal(plan, piece);
    case GVG_PART_DOOR:
        return singles(1, GVG_SPOT_DOORWAY);
    case GVG_PART_KEY:
        return piece->least > 4 ? (gvg_order){piece->least / 3 + 2, 3, 1, GVG_SPOT_NOOK}
                                : singles(1, GVG_SPOT_NOOK);
    case GVG_PART_WARD:
        return chance(plan, 0.5) ? singles(share(plan, piece, 4), GVG_SPOT_HOME)
                                 : blocks(plan, share(plan, piece, 2), GVG_SPOT_HOME);
    case GVG_PART_SOURCE:
    case GVG_PART_TRAFFIC:
        return order_traveller(plan, piece);
    case GVG_PART_SOCKET:
        return singles(share(plan, piece, 2), GVG_SPOT_OPEN);
    case GVG_PART_CRATE:
        return singles(share(plan, piece, piece->needed ? 5 : 4),
                       piece->partner >= 0 && chance(plan, 0.6) ? GVG_SPOT_IN_LINE : GVG_SPOT_OPEN);
    case GVG_PART_CREATURE:
        if (hunts_wards(plan, piece)) {
            return singles(share(plan, piece, 3), GVG_SPOT_BEHIND);
        }
        return singles(share(plan, piece, 4), is_harmful(piece) ? GVG_SPOT_ROUTE : GVG_SPOT_OPEN);
    case GVG_PART_HAZARD:
        return blocks(plan, share(plan, piece, 4), GVG_SPOT_ROUTE);
    case GVG_PART_OBSTACLE:
        return piece->roles & GVG_ROLE_SHOT && chance(plan, 0.5)
                   ? singles(share(plan, piece, 2), GVG_SPOT_DOORWAY)
                   : blocks(plan, share(plan, piece, 3), GVG_SPOT_OPEN);
    case GVG_PART_PRIZE:
        if (piece->roles & (GVG_ROLE_SWITCH | GVG_ROLE_HEALS)) {
            /* Power-ups are rare. */
            return piece->backdrop ? blocks(plan, share(plan, piece, 5), GVG_SPOT_NOOK)
                                   : singles(share(plan, piece, 3), GVG_SPOT_NOOK);
        }
        return piece->backdrop     ? singles(1, GVG_SPOT_FILL)
               : chance(plan, 0.6) ? singles(share(plan, piece, 5), GVG_SPOT_NOOK)
                                   : blocks(plan, share(plan, piece, 3), GVG_SPOT_OPEN);
    case GVG_PART_DEVICE:
        if (piece->roles & GVG_ROLE_SHELTERS && piece->roles & GVG_ROLE_HARMS) {
            return (gvg_order){1, 2, 1, GVG_SPOT_LANE}; /* Stepping stones. */
        }
        return piece->backdrop ? singles(1, GVG_SPOT_FILL)
               : piece->roles & GVG_ROLE_SHOT
                   ? blocks(plan, share(plan, piece, 3), GVG_SPOT_OPEN)
                   : singles(share(plan, piece, 3),
                             chance(plan, 0.5) ? GVG_SPOT_ROUTE : GVG_SPOT_OPEN);
    default:
        return singles(0, GVG_SPOT_OPEN);
    }
}

/* A piece that makes no sense alone brings one of its partners. */
static void add_partners(const planner *plan, int index)
{
    const gvg_palette *palette = plan->palette;
    gvg_order *orders = plan->furnishing->orders;
    int missing = GVG_NO_PIECE;

    for (int i = 0; i < palette->count; i++) {
        if (palette->pieces[i].main >= 0 &&
            gvg_find_link(palette->analysis, palette->pieces[index].main, GVG_LINK_PAIRS,
                          palette->pieces[i].main)) {
            if (orders[i].count > 0 || palette->pieces[i].part <= GVG_PART_AVATAR) {
                return;
            }
            missing = i;
        }
    }
    if (missing >= 0) {
        orders[missing].count = 1;
    }
}

/* Away from where things come from. An avatar that only slides or aims stands behind its shots. */
static gvg_xy start_side(const planner *plan)
{
    const gvg_palette *palette = plan->palette;
    const gvg_piece *avatar = &palette->pieces[palette->avatar];
    uint32_t actions = palette->game->types[palette->analysis->avatar]->actions;
    gvg_xy flow = {0, 0};
    bool defends = false;

    if (plan->furnishing->grounded) {
        return (gvg_xy){-1, 1};
    }
    if (avatar->heading.x || avatar->heading.y) {
        return (gvg_xy){-avatar->heading.x, -avatar->heading.y};
    }
    if (!(actions & 1u << GVG_ACTION_UP) || !(actions & 1u << GVG_ACTION_LEFT)) {
        return actions & 1u << GVG_ACTION_UP ? (gvg_xy){-1, 0} : (gvg_xy){0, 1};
    }
    for (int i = 0; i < palette->count; i++) {
        const gvg_order *order = &plan->furnishing->orders[i];
        if (order->spot == GVG_SPOT_LANE) {
            return (gvg_xy){gvg_random_between(plan->random, -1, 1), 1};
        }
        defends |= order->spot == GVG_SPOT_HOME;
        flow.x += order->spot == GVG_SPOT_BEHIND ? palette->pieces[i].aim.x : 0;
        flow.y += order->spot == GVG_SPOT_BEHIND ? palette->pieces[i].aim.y : 0;
    }
    if (flow.x || flow.y) {
        return flow.y ? (gvg_xy){0, flow.y > 0 ? 1 : -1} : (gvg_xy){flow.x > 0 ? 1 : -1, 0};
    }
    if (defends) {
        return (gvg_xy){0, 1};
    }
    static const gvg_xy sides[] = {{-1, 1}, {-1, -1}, {0, 1}, {0, 1}, {-1, 0}, {1, 1}};
    return sides[gvg_random_below(plan->random, sizeof sides / sizeof sides[0])];
}

static bool avatar_jumps(const gvg_palette *palette)
{
    const gvg_type_info *avatar = palette->game->types[palette->analysis->avatar];

    for (int32_t i = 0; i < avatar->params.count; i++) {
        if (strcmp(avatar->params.items[i]->name, "gravity") == 0) {
            return avatar->params.items[i]->number > 0 && avatar->actions & 1u << GVG_ACTION_USE &&
                   avatar->actions & 1u << GVG_ACTION_LEFT &&
                   !(avatar->actions & 1u << GVG_ACTION_DOWN);
        }
    }
    return false;
}

static bool has_dangerous_lane(const planner *plan)
{
    for (int i = 0; i < plan->palette->count; i++) {
        if (plan->furnishing->orders[i].spot == GVG_SPOT_LANE &&
            is_harmful(&plan->palette->pieces[i])) {
            return true;
        }
    }
    return false;
}

/* Some orders follow from others. A pit that a crate fills belongs across the way, with the crate
 * before it. A lane's underlay is not strewn about as well, nor does a source's traffic get lanes
 * that nothing would refill. */
static void relate_orders(const planner *plan, int index)
{
    const gvg_piece *pieces = plan->palette->pieces, *piece = &pieces[index];
    gvg_order *orders = plan->furnishing->orders;

    if (piece->part == GVG_PART_GOAL && orders[index].count > 1 && has_dangerous_lane(plan)) {
        /* One crossing for each, to the far bank. */
        orders[index] = (gvg_order){gvg_random_between(plan->random, 1, 3), 1, 1, GVG_SPOT_BEHIND,
                                    orders[index].seed};
    }
    if (orders[index].spot == GVG_SPOT_LANE && piece->underlay >= 0) {
        orders[piece->underlay].count = orders[piece->underlay].length = 0;
    }
    int product = gvg_palette_product(plan->palette, index);
    if (orders[index].spot == GVG_SPOT_LANE && product >= 0) {
        orders[product].count = orders[product].length = 0;
    }
    gvg_part partner = piece->partner >= 0 ? pieces[piece->partner].part : GVG_PART_FLOOR;
    bool opens =
        partner == GVG_PART_HAZARD || partner == GVG_PART_OBSTACLE || partner == GVG_PART_DOOR;
    if (piece->part == GVG_PART_CRATE && !piece->needed && opens && chance(plan, 0.8) &&
        gvg_find_link(plan->palette->analysis, piece->main, GVG_LINK_REMOVES,
                      pieces[piece->partner].main)) {
        int count = gvg_random_between(plan->random, 1, 2);
        orders[piece->partner] =
            (gvg_order){count, 1, 1, GVG_SPOT_DOORWAY, orders[piece->partner].seed};
        orders[index] = (gvg_order){count + 1, 1, 1, GVG_SPOT_IN_LINE, orders[index].seed};
    }
}

/* A game that fences its avatar in by a rule, and has no `wall`, is meant to be open. */
static bool wants_border(const gvg_palette *palette)
{
    const gvg_game_info *game = palette->game;

    for (int32_t i = 0; palette->wall >= 0 && i < game->rule_count; i++) {
        const gvg_rule_info *rule = game->rules[i];
        if (rule->second == GVG_EDGE && rule->flags & GVG_RULE_BLOCKS_FIRST &&
            gvg_types_hold(game->types[rule->first]->family, palette->analysis->avatar)) {
            return !(game->types[0]->flags & GVG_TYPE_IMPLICIT);
        }
    }
    return true;
}

void gvg_furnishing_init(gvg_furnishing *furnishing, const gvg_palette *palette, int open_cells,
                         double danger, gvg_random *random)
{
    planner plan = {palette, furnishing, random, (double)open_cells / USUAL_CELLS, danger};

    *furnishing = (gvg_furnishing){.avatar = palette->avatar,
                                   .border = wants_border(palette) ? palette->wall : GVG_NO_PIECE,
                                   .inner = palette->wall,
                                   .grounded = avatar_jumps(palette),
                                   .calm = 4};
    for (int i = 0; i < palette->count; i++) {
        const gvg_piece *piece = &palette->pieces[i];
        gvg_order *order = &furnishing->orders[i];
        *order = order_for(&plan, piece);
        order->seed = gvg_random_next(random);
        if (piece->part > GVG_PART_AVATAR && order->count == 0) {
            order->count = piece->needed;
        }
        int cells = order->length * order->breadth;
        if (piece->part > GVG_PART_AVATAR && order->count * cells < piece->least) {
            order->count = (piece->least + cells - 1) / cells;
        }
        bool bars = piece->part == GVG_PART_OBSTACLE || piece->part == GVG_PART_HAZARD;
        furnishing->inner = furnishing->inner < 0 && bars ? i : furnishing->inner;
    }
    for (int i = 0; i < palette->count; i++) {
        const gvg_piece *piece = &palette->pieces[i];
        if (furnishing->orders[i].count > 0 && piece->roles & GVG_ROLE_PAIRED) {
            add_partners(&plan, i);
        }
        relate_orders(&plan, i);
    }
    furnishing->start = start_side(&plan);
}

static bool furnish_and_submit(const gvg_host *host, const gvg_palette *palette, gvg_xy size,
                               gvg_draw *draw, gvg_random *random)
{
    gvg_layout layout;
    gvg_grid grid = {0};
    gvg_furnishing furnishing;
    bool ok = gvg_layout_init(&layout, size) && gvg_grid_init(&grid, palette->game, size);

    if (ok) {
        draw(host, &layout, random);
        gvg_layout_widen(&layout, 2 * gvg_palette_room(palette).cells + palette->count);
        gvg_furnishing_init(&furnishing, palette, gvg_layout_open_cells(&layout), 1, random);
        ok = gvg_furnish(palette, &furnishing, &layout, &grid) && gvg_grid_submit(host, &grid);
    }
    gvg_grid_free(&grid);
    gvg_layout_free(&layout);
    return ok;
}

int32_t gvg_generate_with(const gvg_host *host, const gvg_request *request, gvg_xy size,
                          gvg_draw *draw)
{
    gvg_palette palette;
    gvg_random random = {request->seed};

    if (!gvg_palette_init(&palette, request->game, host->analysis(host))) {
        return host->refuse(host, "this game has no avatar");
    }
    gvg_room_needed needed = {gvg_palette_room(&palette).cells, 1};
    if (!gvg_fit_size(request, needed, &size)) {
        return gvg_refuse_size(host, request, needed);
    }
    return furnish_and_submit(host, &palette, size, draw, &random)
               ? 0
               : host->refuse(host, "the layout could not be furnished");
}
