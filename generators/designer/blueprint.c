/* Studies the game, and drafts blueprints for it. */
#include "designer.h"

#include <math.h>

enum { WIDEST = 33, TALLEST = 19, RUNWAY_TICKS = 48 };

/* ---- Studying the game ---- */

typedef struct traits {
    bool lanes, streams, crates, chasers, locks, pellets, terrain, escorts, gravity;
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
            usual.orders[i].spot == GVG_SPOT_LANE && piece->roles & (DANGERS | GVG_ROLE_SHELTERS);
        found.streams |= usual.orders[i].spot == GVG_SPOT_BEHIND;
        found.crates |= piece->part == GVG_PART_CRATE && piece->needed;
        found.chasers |= piece->roles & GVG_ROLE_CHASES && piece->roles & DANGERS;

        found.locks |= piece->part == GVG_PART_DOOR || piece->roles & GVG_ROLE_LOCK;
        found.pellets |= target && piece->backdrop;
        found.terrain |= piece->backdrop && !target && piece->part != GVG_PART_FLOOR;

        found.escorts |= target && piece->part == GVG_PART_GOAL;
    }
    found.gravity = usual.grounded;
    return found;
}

static void choose_styles(game_brief *brief, traits game)
{
    /* In the order of `style`. */
    static const double open_only[STYLE_COUNT] = {0, 0, 0, 0.1, 0, 0, 0, 1};
    static const double crossing[STYLE_COUNT] = {0.05, 0, 0.05, 0.1, 0, 0, 1, 0.2};
    static const double shooter[STYLE_COUNT] = {0.1, 0, 0.1, 0.4, 0.05, 0.2, 0, 1};
    static const double puzzle[STYLE_COUNT] = {0.4, 0, 0.1, 0.5, 0.05, 1, 0, 0.1};
    static const double pellets[STYLE_COUNT] = {0.2, 1, 0.1, 0.3, 0, 0, 0, 0.05};
    static const double hunt[STYLE_COUNT] = {0.6, 0.2, 0.2, 1, 0.3, 0.2, 0, 0.2};
    static const double dungeon[STYLE_COUNT] = {1, 0.3, 0.4, 0.2, 0.15, 0.05, 0, 0.02};
    static const double journey[STYLE_COUNT] = {1, 0.7, 0.6, 0.4, 0.3, 0.1, 0, 0.05};
    static const double platforms[STYLE_COUNT] = {[FIELD] = 0.1, [LEDGES] = 1};
    const double *suits = game.gravity                           ? platforms
                          : !brief->walks || brief->runway       ? open_only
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
        brief->dangerous |= (brief->palette.pieces[i].roles & (DANGERS | GVG_ROLE_PROTECTED)) != 0;
    }
    const gvg_profile_info *profile =
        brief->palette.analysis->profiles[brief->palette.analysis->avatar];
    bool deadly_wall =
        brief->palette.wall >= 0 && brief->palette.pieces[brief->palette.wall].roles & DANGERS;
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
        weights[i] = brief->suits[i] * brief->suits[i] +
                     (i == CROSSING || i == LEDGES ? 0 : 0.15 * austerity);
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
void set_size(const game_brief *brief, blueprint *plan, int width, int height)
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

int least_groups(const gvg_piece *piece, const gvg_order *order)
{
    int cells = order->length * order->breadth;
    return piece->needed && cells > 0 ? (piece->least + cells - 1) / cells : 0;
}

static bool is_terrain(const gvg_piece *piece, const gvg_order *order)
{
    (void)order;
    return (piece->part == GVG_PART_HAZARD || piece->part == GVG_PART_OBSTACLE) && piece->most > 1;
}

int pick_piece(const game_brief *brief, const blueprint *plan, piece_test *test, gvg_random *random)
{
    int chosen = GVG_NO_PIECE;
    uint32_t seen = 0;

    for (int i = 0; i < brief->palette.count; i++) {
        const gvg_piece *piece = &brief->palette.pieces[i];
        const gvg_order *order = &plan->furnishing.orders[i];
        if (piece->part > GVG_PART_AVATAR && order->length > 0 && test(piece, order) &&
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
    bool open = plan->style >= CROSSING;

    if (terrain >= 0 && !open &&
        gvg_random_chance(random, brief->palette.pieces[terrain].backdrop ? 0.7 : 0.05)) {
        plan->oddities += brief->palette.pieces[terrain].backdrop ? 0 : 4;
        plan->furnishing.inner = terrain;
        plan->furnishing.orders[terrain].count = 0;
    }
}

/* Whether the level holds another piece that may do this one's job. */
bool has_stand_in(const game_brief *brief, const blueprint *plan, int index)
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
        [ROOMS] = {19, 13},    [MAZE] = {19, 13},  [HALLS] = {19, 13},
        [ARENA] = {19, 13},    [CAVE] = {23, 14},  [CHAMBER] = {13, 9},
        [CROSSING] = {21, 13}, [FIELD] = {21, 12}, [LEDGES] = {21, 12},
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
    if (plan->symmetric && plan->style != CROSSING && plan->style != LEDGES &&
        furnishing->start.y && gvg_random_chance(random, 0.7)) {
        furnishing->start.x = 0;
    }
    furnishing->start.x = brief->runway ? -1 : furnishing->start.x;
    choose_terrain(brief, plan, random);
    for (int i = 0; i < brief->palette.count; i++) {
        const gvg_piece *piece = &brief->palette.pieces[i];
        gvg_order *order = &furnishing->orders[i];
        if (piece->roles & GVG_ROLE_TARGET && order->count > 2) {
            order->count += (int)(order->count * 0.3) * ((int)brief->difficulty - MEDIUM);
        }
        plan->usual[i] = (float)order->count / (float)(plan->size.x * plan->size.y);
        if (order->count > 0 && gvg_random_chance(random, austerity)) {
            int least = least_groups(piece, order);
            bool kept =
                piece->needed && !(has_stand_in(brief, plan, i) && gvg_random_chance(random, 0.4));
            order->count = least > 0 ? least : kept;
        }
    }
}
