/* Sizes up a state: what makes it different from others, and how far it seems from a win. */
#include "agents/search/guide.h"

#include <limits.h>
#include <stdlib.h>

enum {
    DEAD_COST = 1000 * GVG_CELL,
    MOST_WHIM = 12,
    PLENTY = 100, /* Of a resource. */
};

gvg_taste gvg_plain_taste(void)
{
    return (gvg_taste){
        .gap = 40, .step = 30, .delivery = 3, .approach = 1, .margin = 30, .health = 4, .stock = 4};
}

static int pick(vgdl_random *random, int a, int b, int c, int d)
{
    return (const int[]){a, b, c, d}[vgdl_random_below(random, 4)];
}

gvg_taste gvg_random_taste(vgdl_random *random)
{
    gvg_taste taste;
    taste.gap = pick(random, 10, 20, 40, 80);
    taste.step = pick(random, 10, 30, 30, 60);
    taste.delivery = pick(random, 1, 2, 3, 6);
    taste.approach = pick(random, 0, 1, 1, 1);
    taste.margin = pick(random, 5, 30, 60, 120);
    taste.health = pick(random, 1, 4, 10, 40);
    taste.score = pick(random, 0, 0, 3, 15);
    taste.stock = pick(random, 0, 4, 15, 40);
    taste.obstacle = pick(random, 0, 3, 8, 20);
    taste.patient = pick(random, 0, 0, 0, 1);
    taste.whims = pick(random, 0, 1, 1, 1) ? vgdl_random_next(random) : 0;
    return taste;
}

bool gvg_scout_init(gvg_scout *scout, const vgdl_state *start)
{
    const gvg_guide *guide = scout->guide;
    scout->atlas = (gvg_atlas){guide, scout->purse};
    scout->taste = gvg_plain_taste();
    scout->counts = gvg_purse_alloc(scout->purse, 2 * (size_t)guide->type_count, sizeof(int));
    if (!scout->counts) {
        return false;
    }
    scout->stock = scout->counts + guide->type_count;
    for (int type = 0; type < guide->type_count; type++) {
        unsigned kinds = guide->kinds[type];
        scout->counts[type] = vgdl_state_count(start, type);
        if (kinds & GVG_KIND_STOCK) {
            gvg_ints_add(scout->purse, &scout->stocked, type);
        }
        if (kinds & GVG_KIND_OCCURS && kinds & GVG_KIND_CHANGES) {
            gvg_ints_add(scout->purse, &scout->counted, type);
        }
        if (kinds & GVG_KIND_OCCURS && kinds & (GVG_KIND_CHANGES | GVG_KIND_PUSHED) &&
            !(kinds & (GVG_KIND_AVATAR | GVG_KIND_FLEETING)) &&
            !(vgdl_type_at(guide->game, type)->flags & VGDL_TYPE_NPC)) {
            gvg_ints_add(scout->purse, &scout->placed, type);
        }
        if (kinds & GVG_KIND_OCCURS &&
            (kinds & GVG_KIND_WEAPON ||
             (kinds & GVG_KIND_ROAMS && !(kinds & GVG_KIND_FLEETING) &&
              !(vgdl_type_at(guide->game, type)->flags & VGDL_TYPE_NPC)))) {
            gvg_ints_add(scout->purse, &scout->stirring, type);
        }
    }
    return !scout->purse->empty;
}

void gvg_scout_free(gvg_scout *scout)
{
    gvg_atlas_free(&scout->atlas);
    gvg_table_free(&scout->plan_numbers);
    free(scout->counts);
    free(scout->counted.items);
    free(scout->stocked.items);
    free(scout->placed.items);
    free(scout->stirring.items);
    free(scout->plans.items);
    free(scout->points.items);
    free(scout->cells.items);
    free(scout->goals.items);
    free(scout->atoms.items);
}

/* The nearest cell to a sprite's corner. */
static int cell_of(const gvg_guide *guide, vgdl_point corner)
{
    int half = guide->block / 2;
    uint32_t x = corner.x > 0 ? ((uint32_t)corner.x + half) / (uint32_t)guide->block : 0;
    uint32_t y = corner.y > 0 ? ((uint32_t)corner.y + half) / (uint32_t)guide->block : 0;
    return (y < (uint32_t)guide->height ? (int)y : guide->height - 1) * guide->width +
           (x < (uint32_t)guide->width ? (int)x : guide->width - 1);
}

static int read_points(gvg_scout *scout, const vgdl_state *state, int type)
{
    int count = scout->counts[type];
    if (count == 0 || !GVG_RESERVE(scout->purse, scout->points, (size_t)count)) {
        return 0;
    }
    vgdl_state_positions(state, type, scout->points.items, count);
    return count;
}

void gvg_scout_locate(gvg_scout *scout, const vgdl_state *state, int type, gvg_ints *cells)
{
    int count = read_points(scout, state, type);
    cells->count = 0;
    if (GVG_RESERVE(scout->purse, *cells, (size_t)count)) {
        for (int i = 0; i < count; i++) {
            cells->items[cells->count++] = cell_of(scout->guide, scout->points.items[i]);
        }
    }
}

static uint64_t facing_of(const vgdl_sprite *sprite)
{
    return (sprite->facing_x > 0.3) + 2 * (sprite->facing_x < -0.3) + 4 * (sprite->facing_y > 0.3) +
           8 * (sprite->facing_y < -0.3);
}

/* With ammunition by the thousand, a shot must not make every place look new again. */
static int roughly(int stock)
{
    return stock < PLENTY ? stock : PLENTY + 31 - __builtin_clz((unsigned)stock);
}

void gvg_scout_glance(gvg_scout *scout, const vgdl_state *state, gvg_survey *survey)
{
    vgdl_sprite *avatar = &scout->avatar;
    *avatar = vgdl_state_avatar(state);
    uint64_t situation = (uint64_t)avatar->type;
    for (size_t i = 0; i < scout->counted.count; i++) {
        int type = scout->counted.items[i];
        scout->counts[type] = vgdl_state_count(state, type);
        if (!gvg_kind(scout->guide, type, GVG_KIND_FLEETING)) {
            situation = situation * 0x100000001B3u + (uint64_t)scout->counts[type];
        }
    }
    for (size_t i = 0; i < scout->stocked.count; i++) {
        int type = scout->stocked.items[i];
        scout->stock[type] = vgdl_state_resource(state, type);
        situation = situation * 0x100000001B3u + (uint64_t)roughly(scout->stock[type]);
    }
    survey->avatar_type = avatar->type;
    survey->cell = cell_of(scout->guide, (vgdl_point){avatar->x, avatar->y});
    survey->pose =
        gvg_mix((uint64_t)(uint32_t)avatar->x << 32 | (uint32_t)avatar->y, facing_of(avatar) << 28);
    survey->situation = gvg_mix(situation, 0);
}

/* ---- Counts ---- */

static int64_t counted_total(const gvg_scout *scout, const vgdl_termination_info *end)
{
    int64_t total = 0;
    for (int i = 0; i < end->types.count; i++) {
        vgdl_types family = gvg_party(scout->guide->game, end->types.items[i]);
        for (int j = 0; j < family.count; j++) {
            total += scout->counts[family.items[j]];
        }
    }
    return total;
}

/* Sprites to remove or make before the termination holds. */
static int gap_to(const gvg_scout *scout, const vgdl_termination_info *end)
{
    int64_t excess = counted_total(scout, end) - end->limit;
    int64_t gap = end->test == VGDL_AT_MOST    ? excess
                  : end->test == VGDL_AT_LEAST ? -excess
                                               : llabs(excess);
    return gap < 0 ? 0 : gap > 20000 ? 20000 : (int)gap;
}

static const gvg_plan *plan_for(gvg_scout *scout, int termination, bool above_limit)
{
    static const gvg_plan none;
    uint64_t key = 2 * (uint64_t)termination + above_limit;
    for (size_t i = 0; i < scout->counted.count; i++) {
        key = key * 0x100000001B3u + (scout->counts[scout->counted.items[i]] > 0);
    }
    for (size_t i = 0; i < scout->stocked.count; i++) {
        int amount = scout->stock[scout->stocked.items[i]];
        key = key * 0x100000001B3u + (uint64_t)(amount < PLENTY ? amount : PLENTY);
    }
    uint32_t *number = gvg_table_at(&scout->plan_numbers, scout->purse, gvg_mix(key, 0));
    if (*number == 0) {
        if (!GVG_RESERVE(scout->purse, scout->plans, 1)) {
            return &none;
        }
        scout->plans.items[scout->plans.count++] =
            gvg_make_plan(scout->guide, scout->counts, scout->stock, termination);
        *number = (uint32_t)scout->plans.count;
    }
    return &scout->plans.items[*number - 1];
}

/* Chooses the nearest win, and returns the margin by which the losses are kept off. */
static int weigh_terminations(gvg_scout *scout, gvg_survey *survey)
{
    const vgdl_game *game = scout->guide->game;
    int margin = 0, least = INT_MAX;
    scout->plan.target_count = scout->plan.delivery_count = 0;
    scout->plan.timed = false;
    survey->gap = survey->steps = 0;
    for (int index = 0, count = vgdl_termination_count(game); index < count; index++) {
        const vgdl_termination_info *end = vgdl_termination_at(game, index);
        if (end->test == VGDL_TIMEOUT || end->test == VGDL_GATE) {
            continue;
        }
        int gap = gap_to(scout, end);
        if (!end->may_win) {
            margin += gap;
            continue;
        }
        const gvg_plan *plan = plan_for(scout, index, counted_total(scout, end) > end->limit);
        if (gap + plan->steps < least) {
            least = gap + plan->steps;
            scout->plan = *plan;
            survey->gap = gap;
            survey->steps = plan->steps;
        }
    }
    return margin;
}

static int64_t whims_cost(const gvg_scout *scout)
{
    int64_t cost = 0;
    for (size_t i = 0; i < scout->counted.count && scout->taste.whims; i++) {
        int type = scout->counted.items[i];
        uint64_t draw = gvg_mix(scout->taste.whims, (uint64_t)type);
        int weight = draw & 1 ? 0 : (int)(draw >> 32) & 0xFFFF;
        /* Mostly dislikes: doing away with things is how most games go forward. */
        if (weight > 0 && !gvg_kind(scout->guide, type, GVG_KIND_AVATAR | GVG_KIND_WEAPON)) {
            cost += (int64_t)(weight % (2 * MOST_WHIM) - MOST_WHIM / 2) * scout->counts[type];
        }
    }
    return cost;
}

static int64_t standing(gvg_scout *scout, const vgdl_state *state, gvg_survey *survey)
{
    const gvg_taste *taste = &scout->taste;
    int64_t margin = weigh_terminations(scout, survey), stock = 0;
    for (size_t i = 0; i < scout->stocked.count; i++) {
        int amount = scout->stock[scout->stocked.items[i]];
        stock += amount < 30 ? amount : 30;
    }
    int64_t score = vgdl_state_score(state);
    score = score > 100000 ? 100000 : score < -100000 ? -100000 : score;
    int health = scout->avatar.health < 1000 ? scout->avatar.health : 1000;
    int64_t cost = (int64_t)taste->gap * survey->gap + taste->step * survey->steps -
                   taste->margin * margin - taste->stock * stock - taste->score * score -
                   taste->health * (health > 0 ? health : 0) + whims_cost(scout);
    return GVG_CELL * cost + (scout->avatar.alive ? 0 : DEAD_COST);
}

/* ---- Places ---- */

static uint64_t layout(gvg_scout *scout, const vgdl_state *state, uint64_t situation)
{
    uint64_t sum = situation;
    scout->atoms.count = 0;
    for (size_t i = 0; i < scout->placed.count; i++) {
        int type = scout->placed.items[i], count = read_points(scout, state, type);
        bool atomic =
            count <= GVG_MOST_CARGO && GVG_RESERVE(scout->purse, scout->atoms, (size_t)count);
        /* A push turns a mirror too, and then it matters from which side it came. */
        vgdl_sprite mirrors[GVG_MOST_CARGO];
        bool turns = atomic && gvg_kind(scout->guide, type, GVG_KIND_PUSHED) &&
                     gvg_kind(scout->guide, type, GVG_KIND_STEERS) &&
                     vgdl_state_sprites(state, type, mirrors, GVG_MOST_CARGO) == count;
        for (int j = 0; j < count; j++) {
            vgdl_point at = scout->points.items[j];
            uint64_t place = gvg_kind(scout->guide, type, GVG_KIND_ROAMS)
                                 ? (uint64_t)cell_of(scout->guide, at)
                                 : (uint64_t)(uint32_t)at.x << 24 ^ (uint32_t)at.y;
            uint64_t atom =
                gvg_mix(place, (uint64_t)type << 52 | (turns ? facing_of(&mirrors[j]) << 48 : 0));
            sum += atom;
            if (atomic) {
                scout->atoms.items[scout->atoms.count++] = atom;
            }
        }
    }
    vgdl_types shots = vgdl_type_at(scout->guide->game, scout->avatar.type)->products;
    for (int i = 0; i < shots.count; i++) {
        if (read_points(scout, state, shots.items[i]) > 0 &&
            GVG_RESERVE(scout->purse, scout->atoms, 1)) {
            uint64_t cell = (uint64_t)cell_of(scout->guide, scout->points.items[0]);
            scout->atoms.items[scout->atoms.count++] =
                gvg_mix(cell, (uint64_t)shots.items[i] << 52);
        }
    }
    return sum;
}

void gvg_scout_survey(gvg_scout *scout, const vgdl_state *state, gvg_survey *survey)
{
    survey->standing = standing(scout, state, survey);
    survey->layout = layout(scout, state, survey->situation);
    survey->standing += (int64_t)scout->taste.delivery * gvg_delivery_cost(scout, state);
    survey->waiting = scout->guide->wait_limit >= 0 || scout->taste.patient || scout->plan.timed;
    survey->cost = survey->standing;
    if (scout->taste.approach > 0) {
        survey->cost += (int64_t)scout->taste.approach * gvg_approach_cost(scout, state, survey);
    }
}

gvg_survey gvg_scout_study(gvg_scout *scout, const vgdl_state *state)
{
    gvg_survey survey;
    gvg_scout_glance(scout, state, &survey);
    gvg_scout_survey(scout, state, &survey);
    return survey;
}
