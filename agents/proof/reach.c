/* The bounds' starting point, the sprites' own turns, and movement between walls. */
#include "agents/proof/reach.h"

#include <stdlib.h>
#include <string.h>

enum { SETS_PER_TYPE = 6, SHARED_SETS = 4, MOST_EFFORT = 30000000, MOST_WORDS = 1 << 21 };

void gvg_reach_learn(gvg_reach *reach, int type, unsigned facts)
{
    reach->widened |= (facts & ~reach->types[type].facts) != 0;
    reach->types[type].facts |= facts;
}

void gvg_reach_widen(gvg_reach *reach, gvg_cells set, const uint64_t *more)
{
    reach->widened |= gvg_cells_add(&reach->shape, set, more);
}

void gvg_reach_make_crooked(gvg_reach *reach)
{
    reach->widened |= !reach->crooked;
    reach->crooked = true;
}

void gvg_reach_create(gvg_reach *reach, int type, const uint64_t *cells, unsigned facts)
{
    gvg_reach_learn(reach, type, GVG_OCCURS | GVG_CREATED | facts);
    gvg_reach_widen(reach, reach->types[type].rest, cells);
    gvg_reach_widen(reach, reach->types[type].touch, cells);
}

static bool is_among(const char *name, const char *const *names)
{
    for (; name && *names; names++) {
        if (strcmp(name, *names) == 0) {
            return true;
        }
    }
    return false;
}

/* ---- Walls ---- */

static bool can_be_shielded(const gvg_reach *reach, const vgdl_rule_info *rule)
{
    for (int index = 0; index < vgdl_rule_count(reach->game); index++) {
        const vgdl_rule_info *shield = vgdl_rule_at(reach->game, index);
        if (reach->fires[index] && shield->flags & VGDL_SHIELDS) {
            const char *effect = vgdl_param_text(shield->params, "ftype");
            if (!effect || strcmp(effect, rule->effect) == 0) {
                return true;
            }
        }
    }
    return false;
}

/* Whether no sprite of the type ends a tick alive on the rule's second party. */
static bool always_stops(const gvg_reach *reach, const vgdl_rule_info *rule, int type)
{
    if (!gvg_lists(gvg_party(reach->game, rule->first), type)) {
        return false;
    }
    bool stops =
        strcmp(rule->effect, "killSprite") == 0 ||
        (strcmp(rule->effect, "stepBack") == 0 &&
         vgdl_param_number(rule->params, "pixelPerfect") == 0) ||
        (strcmp(rule->effect, "undoAll") == 0 && gvg_lists(vgdl_draw_order(reach->game), type) &&
         !gvg_lists(vgdl_param_types(rule->params, "notStype"), type));
    int last_push = reach->types[type].last_push;
    if (rule->second == VGDL_EDGE) {
        return stops && last_push < 0;
    }
    return stops && rule->second >= 0 && rule->pass > last_push && !can_be_shielded(reach, rule);
}

static void find_walls(gvg_reach *reach, int type)
{
    gvg_cells_clear(&reach->shape, reach->walls);
    for (int index = 0; index < vgdl_rule_count(reach->game); index++) {
        const vgdl_rule_info *rule = vgdl_rule_at(reach->game, index);
        if (!always_stops(reach, rule, type)) {
            continue;
        }
        if (rule->second == VGDL_EDGE) {
            gvg_cells_put(reach->walls, reach->shape.outside);
        }
        vgdl_types blockers = gvg_party(reach->game, rule->second);
        for (int i = 0; i < blockers.count; i++) {
            const gvg_bounds *blocker = &reach->types[blockers.items[i]];
            for (int word = 0; word < reach->shape.words && !(blocker->facts & GVG_MOBILE);
                 word++) {
                reach->walls[word] |= blocker->placed[word] & ~blocker->removable[word];
            }
        }
    }
}

/* ---- Movement ---- */

typedef struct flood {
    gvg_reach *reach;
    gvg_cells rest, touch;
    int waiting;
    bool grown;
} flood;

static void enter(flood *f, int cell)
{
    f->grown |= !gvg_cells_has(f->touch, cell);
    gvg_cells_put(f->touch, cell);
    if (!gvg_cells_has(f->reach->walls, cell) && !gvg_cells_has(f->rest, cell)) {
        gvg_cells_put(f->rest, cell);
        f->reach->pending[f->waiting++] = cell;
        f->grown = true;
    }
}

/* Widens `rest` and `touch` by every step that the type can make. Needs find_walls. */
static bool spread(gvg_reach *reach, int type, gvg_cells rest, gvg_cells touch)
{
    const gvg_grid_shape *shape = &reach->shape;
    const gvg_bounds *bounds = &reach->types[type];
    flood f = {reach, rest, touch};
    for (int cell = 0; (cell = gvg_cells_next(shape, rest, cell)) >= 0; cell++) {
        reach->pending[f.waiting++] = cell;
    }
    for (; f.waiting > 0; reach->effort++) {
        int cell = reach->pending[--f.waiting];
        for (int inner = 0; cell == shape->outside && inner < shape->outside; inner++) {
            if (gvg_cell_is_outermost(shape, inner)) {
                enter(&f, inner);
            }
        }
        for (int way = 0; cell != shape->outside && way < 4; way++) {
            if (bounds->facts & GVG_ROAMS ||
                gvg_cells_has(bounds->shovers, gvg_cell_beside(shape, cell, way ^ 2))) {
                enter(&f, gvg_cell_beside(shape, cell, way));
            }
        }
    }
    return f.grown;
}

static void move(gvg_reach *reach, int type)
{
    gvg_bounds *bounds = &reach->types[type];
    double speed = vgdl_param_number(vgdl_type_at(reach->game, type)->params, "speed");
    bool steps = bounds->facts & (GVG_ROAMS | GVG_SHOVED);
    if ((steps && !(speed >= 0 && speed <= 1)) ||
        (reach->crooked && bounds->facts & (GVG_MOBILE | GVG_CREATED))) {
        gvg_reach_learn(reach, type, GVG_ANYWHERE);
    } else if (steps && speed != 0 && speed != 1) {
        gvg_reach_learn(reach, type, GVG_UNALIGNED);
    }
    if (bounds->facts & GVG_ANYWHERE) {
        gvg_reach_learn(reach, type, GVG_JUMPS | GVG_UNALIGNED);
        reach->widened |= gvg_cells_fill(&reach->shape, bounds->rest);
        reach->widened |= gvg_cells_fill(&reach->shape, bounds->touch);
    } else if (steps) {
        find_walls(reach, type);
        reach->widened |= spread(reach, type, bounds->rest, bounds->touch);
    }
}

bool gvg_reach_removable(gvg_reach *reach, int type, int cell)
{
    const gvg_grid_shape *shape = &reach->shape;
    const gvg_bounds *bounds = &reach->types[type];
    if (gvg_cells_has(bounds->removable, cell)) {
        return true;
    }
    if (!(bounds->facts & GVG_MOBILE) || gvg_cells_next(shape, bounds->removable, 0) < 0) {
        return false;
    }
    if (bounds->facts & GVG_JUMPS || reach->effort > MOST_EFFORT) {
        return true;
    }
    gvg_cells rest = reach->scratch, touch = reach->other_scratch;
    gvg_cells_clear(shape, rest);
    gvg_cells_clear(shape, touch);
    gvg_cells_put(rest, cell);
    find_walls(reach, type);
    spread(reach, type, rest, touch);
    return gvg_cells_meet(shape, touch, touch, bounds->removable);
}

/* ---- Turns ---- */

static bool is_diagonal(const vgdl_params *params, const char *name)
{
    vgdl_point direction = vgdl_param_direction(params, name);
    return direction.x != 0 && direction.y != 0;
}

static void learn_class(gvg_reach *reach, int type)
{
    static const char *const acrobats[] = {
        "AimedAvatar",      "BirdAvatar",   "CarAvatar", "LanderAvatar", "SpaceshipAvatar",
        "PlatformerAvatar", "WizardAvatar", "Walker",    "WalkerJumper", NULL,
    };
    const vgdl_type_info *info = vgdl_type_at(reach->game, type);
    bool acrobat = is_among(info->class_name, acrobats);
    bool drifts =
        !(info->flags & VGDL_TYPE_STATIC) && vgdl_param_number(info->params, "speed") != 0;
    if (acrobat || drifts || info->flags & (VGDL_TYPE_MOVES | VGDL_TYPE_AVATAR)) {
        gvg_reach_learn(reach, type, GVG_ROAMS);
    }
    bool odd_size = vgdl_param_number(info->params, "wMult") != 1 ||
                    vgdl_param_number(info->params, "hMult") != 1;
    if (odd_size) {
        gvg_reach_learn(reach, type, GVG_ANYWHERE);
    }
    if (acrobat || odd_size || info->flags & VGDL_TYPE_CONTINUOUS ||
        is_diagonal(info->params, "orientation") || is_diagonal(info->params, "spawnorientation")) {
        gvg_reach_make_crooked(reach);
    }
    if (info->flags & VGDL_TYPE_EXPIRES) {
        reach->widened |= gvg_cells_fill(&reach->shape, reach->types[type].removable);
    }
    vgdl_types ammunition = vgdl_param_types(info->params, "ammo");
    for (int i = 0; i < ammunition.count && vgdl_param_number(info->params, "ammoCost") < 0; i++) {
        reach->widened |= reach->types[ammunition.items[i]].supply != GVG_UNLIMITED;
        reach->types[ammunition.items[i]].supply = GVG_UNLIMITED;
    }
}

/* Every class that is not an acrobat creates its products on or beside itself. */
static void produce(gvg_reach *reach, int type)
{
    static const char *const in_place[] = {
        "SpawnPoint", "SpawnPointMultiSprite", "Bomber", "RandomBomber", "BomberRandomMissile",
        "FlakAvatar", "OngoingTurningAvatar",  NULL,
    };
    const vgdl_type_info *info = vgdl_type_at(reach->game, type);
    const gvg_bounds *bounds = &reach->types[type];
    if (info->products.count == 0) {
        return;
    }
    const uint64_t *cells = bounds->touch;
    if (!is_among(info->class_name, in_place)) {
        bool stands_to_shoot = strcmp(info->class_name, "ShootAvatar") == 0;
        gvg_cells_grow(&reach->shape, reach->scratch, stands_to_shoot ? bounds->rest : cells);
        reach->effort += reach->shape.outside;
        cells = reach->scratch;
    }
    for (int i = 0; i < info->products.count; i++) {
        gvg_reach_create(reach, info->products.items[i], cells,
                         GVG_STEERED | (bounds->facts & GVG_UNALIGNED));
    }
}

static int yielded_resource(const vgdl_game *game, int type)
{
    vgdl_types named = vgdl_param_types(vgdl_type_at(game, type)->params, "resource_name");
    return named.count > 0 ? named.items[0] : type;
}

/* A sprite that is collected dies, so it yields once. */
static int64_t total_yield(const gvg_reach *reach, int type)
{
    const gvg_bounds *bounds = &reach->types[type];
    double value = vgdl_param_number(vgdl_type_at(reach->game, type)->params, "value");
    if (value <= 0 || gvg_cells_next(&reach->shape, bounds->collected, 0) < 0) {
        return 0;
    }
    int64_t total = bounds->facts & GVG_CREATED ? GVG_UNLIMITED : 0;
    for (int i = 0; i < bounds->count; i++) {
        if (bounds->facts & GVG_MOBILE || gvg_cells_has(bounds->collected, bounds->starts[i])) {
            total += (int64_t)value;
        }
    }
    return total;
}

static void count_supplies(gvg_reach *reach)
{
    int64_t totals[VGDL_MAX_TYPES] = {0};
    for (int type = 0; type < reach->type_count; type++) {
        totals[yielded_resource(reach->game, type)] += total_yield(reach, type);
    }
    for (int type = 0; type < reach->type_count; type++) {
        int64_t total = totals[type] < GVG_UNLIMITED ? totals[type] : GVG_UNLIMITED;
        if (total > reach->types[type].supply) {
            reach->types[type].supply = total;
            reach->widened = true;
        }
    }
}

/* ---- From the start to the fixed point ---- */

static gvg_cells take_set(const gvg_reach *reach, uint64_t **block)
{
    *block += reach->shape.words;
    return *block - reach->shape.words;
}

static bool allocate(gvg_reach *reach)
{
    size_t words = (size_t)reach->shape.words * (SHARED_SETS + SETS_PER_TYPE * reach->type_count);
    uint64_t *block = words <= MOST_WORDS ? calloc(words, sizeof *block) : NULL;
    reach->meeting = block;
    reach->types = calloc((size_t)reach->type_count, sizeof *reach->types);
    reach->fires = calloc((size_t)vgdl_rule_count(reach->game) + 1, sizeof *reach->fires);
    reach->pending = malloc(((size_t)reach->shape.outside + 1) * sizeof *reach->pending);
    if (!block || !reach->types || !reach->fires || !reach->pending) {
        return false;
    }
    gvg_cells *shared[SHARED_SETS] = {&reach->meeting, &reach->walls, &reach->scratch,
                                      &reach->other_scratch};
    for (int i = 0; i < SHARED_SETS; i++) {
        *shared[i] = take_set(reach, &block);
    }
    for (gvg_bounds *bounds = reach->types; bounds < reach->types + reach->type_count; bounds++) {
        gvg_cells *own[SETS_PER_TYPE] = {&bounds->placed,    &bounds->rest,      &bounds->touch,
                                         &bounds->removable, &bounds->collected, &bounds->shovers};
        for (int i = 0; i < SETS_PER_TYPE; i++) {
            *own[i] = take_set(reach, &block);
        }
        bounds->last_push = -1;
    }
    return true;
}

/* From the state, not the map: a second singleton or avatar is never created. */
static bool place(gvg_reach *reach, const vgdl_state *start, int type)
{
    gvg_bounds *bounds = &reach->types[type];
    int count = vgdl_state_count(start, type), block = vgdl_level_block(vgdl_state_level(start));
    if (count == 0) {
        return true;
    }
    vgdl_point *points = malloc((size_t)count * sizeof *points);
    bounds->starts = malloc((size_t)count * sizeof *bounds->starts);
    if (points && bounds->starts) {
        vgdl_state_positions(start, type, points, count);
        for (int i = 0; i < count; i++) {
            bounds->starts[i] = points[i].y / block * reach->shape.width + points[i].x / block;
            gvg_cells_put(bounds->placed, bounds->starts[i]);
        }
        bounds->count = count;
        bounds->facts = GVG_OCCURS;
        gvg_cells_add(&reach->shape, bounds->rest, bounds->placed);
        gvg_cells_add(&reach->shape, bounds->touch, bounds->placed);
    }
    free(points);
    return bounds->count == count;
}

static void widen_once(gvg_reach *reach)
{
    for (int type = 0; type < reach->type_count; type++) {
        if (reach->types[type].facts & GVG_OCCURS) {
            learn_class(reach, type);
            move(reach, type);
            produce(reach, type);
            reach->effort += vgdl_rule_count(reach->game);
        }
    }
    for (int index = 0; index < vgdl_rule_count(reach->game) && reach->effort <= MOST_EFFORT;
         index++) {
        gvg_reach_apply_rule(reach, index);
    }
    count_supplies(reach);
}

bool gvg_reach_find(gvg_reach *reach, const vgdl_level *level)
{
    const vgdl_map *map = vgdl_level_map(level);
    const vgdl_game *game = vgdl_level_game(level);
    *reach = (gvg_reach){game, gvg_shape_of(vgdl_map_width(map), vgdl_map_height(map)),
                         vgdl_type_count(game)};
    vgdl_state *start = vgdl_state_new(level, 0);
    /* Positions must not wrap round, however far a sprite runs in a whole game. */
    bool ok =
        start && vgdl_level_block(level) <= INT32_MAX / (2 * VGDL_LAST_TICK) && allocate(reach);
    for (int type = 0; ok && type < reach->type_count; type++) {
        ok = place(reach, start, type);
    }
    vgdl_state_free(start);
    for (reach->widened = ok; ok && reach->widened; ok = reach->effort <= MOST_EFFORT) {
        reach->widened = false;
        widen_once(reach);
    }
    return ok;
}

void gvg_reach_free(gvg_reach *reach)
{
    for (int type = 0; reach->types && type < reach->type_count; type++) {
        free(reach->types[type].starts);
    }
    free(reach->types);
    free(reach->fires);
    free(reach->pending);
    free(reach->meeting);
}
