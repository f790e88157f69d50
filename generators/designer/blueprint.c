/* Drafts blueprints from the analysis, and revises them by how they failed. */
#include "designer.h"

#include <math.h>
#include <stddef.h>

enum { MOST_GROUPS = 200, LONGEST_APPROACH = 12, WIDEST = 33, TALLEST = 19, RUNWAY_TICKS = 48 };

static const uint32_t dangers = GVG_ROLE_HARMS | GVG_ROLE_BREEDS_HARM;

/* ---- Studying the game ---- */

typedef struct traits {
    bool lanes, streams, crates, chasers, quarry, locks, pellets, terrain, wards, escorts;
} traits;

static traits find_traits(const game_brief *brief)
{
    const gvg_palette *palette = &brief->palette;
    gvg_furnishing usual;
    traits found = {0};

    gvg_furnishing_init(&usual, palette, 200, 1, &(gvg_random){0});
    for (int i = 0; i < palette->count; i++) {
        const gvg_piece *piece = &palette->pieces[i];
        bool target = piece->roles & GVG_ROLE_TARGET;
        found.lanes |=
            usual.orders[i].spot == GVG_SPOT_LANE && piece->roles & (dangers | GVG_ROLE_SHELTERS);
        found.streams |= usual.orders[i].spot == GVG_SPOT_BEHIND;
        found.crates |= piece->part == GVG_PART_CRATE && piece->needed;
        found.chasers |= piece->roles & GVG_ROLE_CHASES && piece->roles & dangers;
        found.quarry |= target && piece->roles & GVG_ROLE_MOVES;
        found.locks |= piece->part == GVG_PART_DOOR || piece->roles & GVG_ROLE_LOCK;
        found.pellets |= target && piece->backdrop;
        found.terrain |= piece->backdrop && !target && piece->part != GVG_PART_FLOOR;
        found.wards |= piece->part == GVG_PART_WARD;
        found.escorts |= target && piece->part == GVG_PART_GOAL;
    }
    return found;
}

static void choose_styles(game_brief *brief, traits game)
{
    /* In the order of `style`. */
    static const double open_only[] = {0, 0, 0, 0.1, 0, 0, 0, 1};
    static const double crossing[] = {0.05, 0, 0.05, 0.1, 0, 0, 1, 0.2};
    static const double shooter[] = {0.1, 0, 0.1, 0.4, 0.05, 0.2, 0, 1};
    static const double puzzle[] = {0.4, 0, 0.1, 0.5, 0.05, 1, 0, 0.1};
    static const double pellets[] = {0.2, 1, 0.1, 0.3, 0, 0, 0, 0.05};
    static const double hunt[] = {0.6, 0.2, 0.2, 1, 0.3, 0.2, 0, 0.2};
    static const double dungeon[] = {1, 0.3, 0.4, 0.2, 0.15, 0.05, 0, 0.02};
    static const double journey[] = {1, 0.7, 0.6, 0.4, 0.3, 0.1, 0, 0.05};
    const double *suits = !brief->walks || brief->runway         ? open_only
                          : game.lanes                           ? crossing
                          : game.crates                          ? puzzle
                          : game.pellets                         ? pellets
                          : game.streams && !game.escorts        ? shooter
                          : game.locks                           ? dungeon
                          : game.escorts && !brief->waiting_wins ? journey
                                                                 : hunt;
    for (int i = 0; i < STYLE_COUNT; i++) {
        brief->suits[i] = suits[i];
    }
    if (game.terrain && brief->walks) {
        brief->suits[CAVE] = fmax(brief->suits[CAVE], 0.7);
    }
    if (game.chasers && brief->walks && !game.lanes) {
        brief->suits[MAZE] = fmax(brief->suits[MAZE], 0.7);
    }
}

void study_game(game_brief *brief)
{
    const gvg_game_info *game = brief->palette.game;
    const gvg_type_info *avatar = game->types[brief->palette.analysis->avatar];

    brief->room = gvg_palette_room(&brief->palette);
    brief->walks =
        avatar->actions & 1u << GVG_ACTION_LEFT && avatar->actions & 1u << GVG_ACTION_DOWN;
    for (int32_t i = 0; i < game->termination_count; i++) {
        brief->waiting_wins |=
            game->terminations[i]->test == GVG_TEST_TIMEOUT && game->terminations[i]->may_win;
    }
    for (int i = 0; i < brief->palette.count; i++) {
        brief->dangerous |= (brief->palette.pieces[i].roles & (dangers | GVG_ROLE_PROTECTED)) != 0;
    }
    const gvg_profile_info *profile =
        brief->palette.analysis->profiles[brief->palette.analysis->avatar];
    bool deadly_wall =
        brief->palette.wall >= 0 && brief->palette.pieces[brief->palette.wall].roles & dangers;
    if (avatar->flags & GVG_TYPE_MOVES && !(avatar->flags & GVG_TYPE_CONTINUOUS) && deadly_wall) {
        brief->runway = (int)fmin(RUNWAY_TICKS * profile->pace, 4 * RUNWAY_TICKS);
    }
    choose_styles(brief, find_traits(brief));
}

/* ---- Drafting ---- */

static style pick_style(const game_brief *brief, double austerity, gvg_random *random)
{
    double weights[STYLE_COUNT], total = 0;

    for (int i = 0; i < STYLE_COUNT; i++) {
        weights[i] = brief->suits[i] * brief->suits[i] + (i == CROSSING ? 0 : 0.15 * austerity);
        total += weights[i];
    }
    double draw = total * gvg_random_unit(random);
    int chosen = 0;
    while (chosen < STYLE_COUNT - 1 && draw >= weights[chosen]) {
        draw -= weights[chosen++];
    }
    return (style)chosen;
}

static int clamp(int value, int least, int most)
{
    return value < least ? least : value > most ? most : value;
}

/* Odd sides have a middle. The request has the last word, and the approach counts towards it. */
static void set_size(const game_brief *brief, blueprint *plan, int width, int height)
{
    gvg_xy size = {(clamp(width, 5, WIDEST) | 1) + plan->approach, clamp(height, 5, TALLEST) | 1};

    size.x = size.x > brief->runway + 2 ? size.x : brief->runway + 3;
    gvg_fit_size(brief->request, brief->room, &size);
    if (size.x - plan->approach < 5 || size.y < 5 ||
        (size.x - plan->approach - 2) * (size.y - 2) < brief->room.cells) {
        plan->approach = 0;
    }
    plan->size = (gvg_xy){size.x - plan->approach, size.y};
}

static int count_open_cells(const blueprint *plan)
{
    gvg_layout layout;
    int count = plan->size.x * plan->size.y;

    if (gvg_layout_init(&layout, plan->size)) {
        draw_layout(plan, &layout);
        count = gvg_layout_open_cells(&layout);
        gvg_layout_free(&layout);
    }
    return count;
}

static int least_groups(const gvg_piece *piece, const gvg_order *order)
{
    int cells = order->length * order->breadth;
    return piece->needed ? (piece->least + cells - 1) / cells : 0;
}

typedef bool piece_test(const gvg_piece *piece, const gvg_order *order);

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
    return piece->roles & dangers && piece->most > 0;
}

static bool is_restless(const gvg_piece *piece, const gvg_order *order)
{
    return order->count > 0 && (piece->roles & GVG_ROLE_MOVES || piece->part == GVG_PART_SOURCE);
}

static bool is_terrain(const gvg_piece *piece, const gvg_order *order)
{
    (void)order;
    return (piece->part == GVG_PART_HAZARD || piece->part == GVG_PART_OBSTACLE) && piece->most > 1;
}

static int pick_piece(const game_brief *brief, const blueprint *plan, piece_test *test,
                      gvg_random *random)
{
    int chosen = GVG_NO_PIECE;
    uint32_t seen = 0;

    for (int i = 0; i < brief->palette.count; i++) {
        const gvg_piece *piece = &brief->palette.pieces[i];
        if (piece->part > GVG_PART_AVATAR && test(piece, &plan->furnishing.orders[i]) &&
            gvg_random_below(random, ++seen) == 0) {
            chosen = i;
        }
    }
    return chosen;
}

/* Water or thicket in place of inner walls: likely if the game fills its levels with it. */
static void choose_terrain(const game_brief *brief, blueprint *plan, gvg_random *random)
{
    int terrain = pick_piece(brief, plan, is_terrain, random);
    bool open = plan->style == CROSSING || plan->style == FIELD;

    if (terrain >= 0 && !open &&
        gvg_random_chance(random, brief->palette.pieces[terrain].backdrop ? 0.7 : 0.08)) {
        plan->furnishing.inner = terrain;
        plan->furnishing.orders[terrain].count = 0;
    }
}

/* Whether the level holds another piece that may do this one's job. */
static bool has_stand_in(const game_brief *brief, const blueprint *plan, int index)
{
    const gvg_piece *piece = &brief->palette.pieces[index];

    for (int i = 0; i < brief->palette.count; i++) {
        const gvg_piece *other = &brief->palette.pieces[i];
        if (i != index && other->needed && other->part == piece->part &&
            plan->furnishing.orders[i].count > 0) {
            return true;
        }
    }
    return piece->part == GVG_PART_HAZARD || piece->part == GVG_PART_OBSTACLE;
}

void draft(const game_brief *brief, double austerity, gvg_random *random, blueprint *plan)
{
    static const gvg_xy sizes[STYLE_COUNT] = {
        [ROOMS] = {19, 13}, [MAZE] = {19, 13},   [HALLS] = {19, 13},    [ARENA] = {19, 13},
        [CAVE] = {23, 14},  [CHAMBER] = {13, 9}, [CROSSING] = {21, 13}, [FIELD] = {21, 12},
    };
    static const double danger[] = {[EASY] = 0.4, [MEDIUM] = 1, [HARD] = 1.9};

    *plan = (blueprint){.style = pick_style(brief, austerity, random)};
    plan->layout_seed = gvg_random_next(random);
    plan->symmetric = gvg_random_chance(
        random, plan->style == ROOMS || plan->style == HALLS || plan->style == CAVE ? 0.4 : 0.75);
    plan->loops = gvg_random_unit(random);
    double scale = (0.85 + 0.3 * gvg_random_unit(random)) * (0.9 + 0.1 * brief->difficulty) *
                   (1 - 0.5 * austerity);
    set_size(brief, plan, (int)(sizes[plan->style].x * scale), (int)(sizes[plan->style].y * scale));

    gvg_furnishing *furnishing = &plan->furnishing;
    gvg_furnishing_init(furnishing, &brief->palette, count_open_cells(plan),
                        danger[brief->difficulty], random);
    furnishing->mirrored = plan->symmetric || plan->style >= ARENA;
    furnishing->mirrored &= plan->symmetric || (plan->style != CAVE && plan->style != CHAMBER);
    if (plan->symmetric && plan->style != CROSSING && furnishing->start.y &&
        gvg_random_chance(random, 0.7)) {
        furnishing->start.x = 0;
    }
    furnishing->start.x = brief->runway ? -1 : furnishing->start.x;
    choose_terrain(brief, plan, random);
    for (int i = 0; i < brief->palette.count; i++) {
        const gvg_piece *piece = &brief->palette.pieces[i];
        gvg_order *order = &furnishing->orders[i];
        if (order->count > 0 && gvg_random_chance(random, austerity)) {
            int least = least_groups(piece, order);
            bool kept =
                piece->needed && !(has_stand_in(brief, plan, i) && gvg_random_chance(random, 0.4));
            order->count = least > 0 ? least : kept;
        }
    }
}

/* ---- Revising. Each change returns whether it applied. ---- */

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

static bool add_more(const reviser *r, piece_test *test)
{
    gvg_order *order = pick_order(r, test);
    if (order) {
        order->count = clamp(order->count + gvg_random_between(r->random, 1, 2 + order->count / 3),
                             1, MOST_GROUPS);
    }
    return order;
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

void revise(const game_brief *brief, test_verdict verdict, gvg_random *random, blueprint *plan)
{
    enum { MOST_CHANGES = 14 };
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
    };
    reviser r = {brief, plan, random};

    for (int tries = 0; tries < 4 * MOST_CHANGES; tries++) {
        bool (*change)(const reviser *) = changes[verdict][gvg_random_below(random, MOST_CHANGES)];
        if (change && change(&r)) {
            return;
        }
    }
}
