/* Distances over a level as one type of sprite would travel it, worked out when first asked for. */
#include "agents/search/guide.h"

#include <stdlib.h>
#include <string.h>

enum {
    WALL = 255,
    DETOUR = 4,         /* The cost of a cell that is barred or deadly, but perhaps not for good. */
    MOST_CELLS = 12000, /* In a larger level, distance ignores what is in the way. */
    MOST_KEPT_BYTES = 16 << 20,
    UNREACHED = UINT16_MAX,
    CHARTS = 1024,
    MOST_CHART_CELLS = 1500,
};

struct gvg_terrain {
    bool pushed, wraps, teleports;
    uint8_t type_costs[VGDL_MAX_TYPES];
    uint8_t *costs;    /* By cell. */
    int *exits;        /* By cell: the type at which a teleport there ends, or VGDL_NO_TYPE. */
    uint16_t **fields; /* By source. */
};

static bool has_shield(const gvg_guide *guide)
{
    for (int index = 0; index < guide->step_count; index++) {
        if (guide->steps[index].rule->flags & VGDL_SHIELDS) {
            return true;
        }
    }
    return false;
}

static bool is_wanted_gone(const gvg_guide *guide, int type)
{
    for (int index = 0; index < vgdl_termination_count(guide->game); index++) {
        const vgdl_termination_info *end = vgdl_termination_at(guide->game, index);
        for (int i = 0; i < end->types.count && end->may_win; i++) {
            if (vgdl_type_in_family(guide->game, type, end->types.items[i])) {
                return true;
            }
        }
    }
    return false;
}

/* What a cell that holds `other` costs a traveller, by one rule between them. */
static uint8_t rule_cost(const gvg_guide *guide, const vgdl_rule_info *rule, int traveller,
                         int other)
{
    bool blocks = rule->flags & (VGDL_BLOCKS_FIRST | VGDL_UNDOES_ALL);
    bool kills = rule->flags & VGDL_KILLS_FIRST && !is_wanted_gone(guide, traveller);
    if ((!blocks && !kills) || gvg_kind(guide, other, GVG_KIND_ROAMS | GVG_KIND_AVATAR)) {
        return 1;
    }
    if (gvg_kind(guide, other, GVG_KIND_PUSHED)) {
        return gvg_kind(guide, traveller, GVG_KIND_PUSHED) ? 1 : 2;
    }
    bool lasting = !gvg_kind(guide, other, GVG_KIND_CHANGES) && !(rule->flags & VGDL_CONDITIONAL);
    return lasting && (blocks || !has_shield(guide)) ? WALL : DETOUR;
}

static void lay_rule(const gvg_guide *guide, const vgdl_rule_info *rule, int traveller,
                     uint8_t *type_costs, int *type_exits)
{
    vgdl_types others = gvg_party(guide->game, rule->second);
    for (int i = 0; i < others.count; i++) {
        int other = others.items[i];
        uint8_t cost = rule_cost(guide, rule, traveller, other);
        type_costs[other] = cost > type_costs[other] ? cost : type_costs[other];
        vgdl_types exits = vgdl_param_types(vgdl_type_at(guide->game, other)->params, "stype");
        if (strcmp(rule->effect, "teleportToExit") == 0 && exits.count > 0) {
            type_exits[other] = exits.items[0];
        }
    }
}

static void lay_terrain(const gvg_guide *guide, int traveller, gvg_terrain *terrain)
{
    uint8_t *type_costs = terrain->type_costs;
    int type_exits[VGDL_MAX_TYPES];
    for (int type = 0; type < guide->type_count; type++) {
        type_exits[type] = VGDL_NO_TYPE;
    }
    terrain->pushed = gvg_kind(guide, traveller, GVG_KIND_PUSHED);
    for (int index = 0; index < guide->step_count; index++) {
        const vgdl_rule_info *rule = guide->steps[index].rule;
        if (rule->first >= 0 && vgdl_type_in_family(guide->game, traveller, rule->first)) {
            terrain->wraps |= strcmp(rule->effect, "wrapAround") == 0;
            lay_rule(guide, rule, traveller, type_costs, type_exits);
        }
    }
    for (int cell = 0; cell < guide->cells; cell++) {
        vgdl_types stack =
            vgdl_map_cell(vgdl_level_map(guide->level), cell % guide->width, cell / guide->width);
        terrain->costs[cell] = 1;
        terrain->exits[cell] = VGDL_NO_TYPE;
        for (int i = 0; i < stack.count; i++) {
            int type = stack.items[i];
            if (type_costs[type] > terrain->costs[cell]) {
                terrain->costs[cell] = type_costs[type];
            }
            if (type_exits[type] != VGDL_NO_TYPE) {
                terrain->exits[cell] = type_exits[type];
                terrain->teleports = true;
            }
        }
    }
}

static gvg_terrain *terrain_of(gvg_atlas *atlas, int type)
{
    size_t cells = (size_t)atlas->guide->cells;
    if (!atlas->terrains) {
        atlas->terrains =
            gvg_purse_alloc(atlas->purse, (size_t)atlas->guide->type_count, sizeof(gvg_terrain *));
        atlas->pending = gvg_purse_alloc(atlas->purse, 2 * cells, sizeof *atlas->pending);
    }
    if (atlas->purse->empty || !atlas->terrains) {
        return NULL;
    }
    if (!atlas->terrains[type]) {
        gvg_terrain *terrain = gvg_purse_alloc(atlas->purse, 1, sizeof *terrain);
        if (!terrain) {
            return NULL;
        }
        atlas->terrains[type] = terrain;
        terrain->costs = gvg_purse_alloc(atlas->purse, cells, sizeof *terrain->costs);
        terrain->exits = gvg_purse_alloc(atlas->purse, cells, sizeof *terrain->exits);
        terrain->fields = gvg_purse_alloc(atlas->purse, cells, sizeof *terrain->fields);
        if (!terrain->costs || !terrain->exits || !terrain->fields) {
            return NULL;
        }
        lay_terrain(atlas->guide, type, terrain);
    }
    return atlas->terrains[type];
}

/* ---- Fields ---- */

/* Shortest paths by a queue of cells whose distance has fallen. */
typedef struct flood {
    const gvg_guide *guide;
    const gvg_terrain *terrain;
    const uint8_t *costs;
    uint16_t *field;
    uint32_t *ring, *queued;
    int head, waiting;
} flood;

static void reach(flood *f, int cell, int distance)
{
    if (distance < f->field[cell]) {
        f->field[cell] = (uint16_t)distance;
        if (!f->queued[cell]) {
            int tail = f->head + f->waiting++;
            f->ring[tail < f->guide->cells ? tail : tail - f->guide->cells] = (uint32_t)cell;
            f->queued[cell] = true;
        }
    }
}

/* Or -1 beyond the edge. */
static int cell_at(const flood *f, int x, int y)
{
    int width = f->guide->width, height = f->guide->height;
    if (x >= 0 && y >= 0 && x < width && y < height) {
        return y * width + x;
    }
    return f->terrain->wraps ? (y + height) % height * width + (x + width) % width : -1;
}

static void teleport(flood *f, int exit_type, int distance)
{
    const vgdl_map *map = vgdl_level_map(f->guide->level);
    for (int cell = 0; cell < f->guide->cells; cell++) {
        vgdl_types stack = vgdl_map_cell(map, cell % f->guide->width, cell / f->guide->width);
        for (int i = 0; i < stack.count; i++) {
            if (stack.items[i] == exit_type) {
                reach(f, cell, distance);
            }
        }
    }
}

static void spread_from(flood *f, int cell)
{
    static const int dx[] = {0, -1, 0, 1}, dy[] = {-1, 0, 1, 0};
    const uint8_t *costs = f->costs;
    int x = cell % f->guide->width, y = cell / f->guide->width;
    for (int way = 0; way < 4; way++) {
        int next = cell_at(f, x + dx[way], y + dy[way]);
        int behind = f->terrain->pushed ? cell_at(f, x - dx[way], y - dy[way]) : -1;
        if (next < 0 || (behind >= 0 && costs[behind] == WALL)) {
            continue;
        }
        if (costs[next] != WALL) {
            reach(f, next, f->field[cell] + costs[next]);
        } else if (f->field[cell] + 1 < f->field[next]) {
            f->field[next] = f->field[cell] + 1; /* It can be touched, but not crossed. */
        }
    }
    if (f->terrain->exits[cell] != VGDL_NO_TYPE) {
        teleport(f, f->terrain->exits[cell], f->field[cell]);
    }
}

static void fill_field(gvg_atlas *atlas, const gvg_terrain *terrain, const uint8_t *costs,
                       vgdl_types sources, uint16_t *field)
{
    int cells = atlas->guide->cells;
    flood f = {atlas->guide, terrain, costs, field, atlas->pending, atlas->pending + cells};
    memset(field, 0xFF, (size_t)cells * sizeof *field);
    for (int i = 0; i < sources.count; i++) {
        reach(&f, sources.items[i], 0);
    }
    while (f.waiting > 0) {
        int cell = (int)f.ring[f.head];
        f.head = f.head + 1 < cells ? f.head + 1 : 0;
        f.waiting--;
        f.queued[cell] = false;
        spread_from(&f, cell);
    }
}

/* Forgets every field, to make room. */
static void drop_fields(gvg_atlas *atlas)
{
    for (int type = 0; type < atlas->guide->type_count; type++) {
        gvg_terrain *terrain = atlas->terrains[type];
        for (int cell = 0; terrain && terrain->fields && cell < atlas->guide->cells; cell++) {
            gvg_purse_release(atlas->purse, terrain->fields[cell],
                              (size_t)atlas->guide->cells * sizeof(uint16_t));
            terrain->fields[cell] = NULL;
        }
    }
    atlas->kept_bytes = 0;
}

const uint16_t *gvg_distances(gvg_atlas *atlas, int type, int source)
{
    size_t cells = (size_t)atlas->guide->cells;
    gvg_terrain *terrain = cells <= MOST_CELLS ? terrain_of(atlas, type) : NULL;
    if (terrain && !terrain->fields[source]) {
        if (atlas->kept_bytes > MOST_KEPT_BYTES) {
            drop_fields(atlas);
        }
        terrain->fields[source] = gvg_purse_alloc(atlas->purse, cells, sizeof(uint16_t));
        atlas->kept_bytes += cells * sizeof(uint16_t);
        if (terrain->fields[source]) {
            fill_field(atlas, terrain, terrain->costs, (vgdl_types){&source, 1},
                       terrain->fields[source]);
        }
    }
    return terrain ? terrain->fields[source] : NULL;
}

int gvg_distance(const gvg_guide *guide, const uint16_t *field, int source, int cell)
{
    if (field && field[cell] != UNREACHED) {
        return field[cell];
    }
    return (field ? GVG_FAR : 0) + abs(source % guide->width - cell % guide->width) +
           abs(source / guide->width - cell / guide->width);
}

/* ---- Charts ---- */

gvg_chart *gvg_chart_slot(gvg_atlas *atlas, uint64_t key)
{
    size_t cells = (size_t)atlas->guide->cells;
    if (!atlas->charts && cells <= MOST_CHART_CELLS) {
        atlas->charts = gvg_purse_alloc(atlas->purse, CHARTS, sizeof *atlas->charts);
        atlas->chart_costs = gvg_purse_alloc(atlas->purse, cells, sizeof *atlas->chart_costs);
    }
    if (!atlas->charts || !atlas->chart_costs) {
        return NULL;
    }
    gvg_chart *chart = &atlas->charts[key % CHARTS];
    if (!chart->field) {
        chart->field = gvg_purse_alloc(atlas->purse, cells, sizeof *chart->field);
    }
    return chart->field ? chart : NULL;
}

bool gvg_chart_begin(gvg_atlas *atlas, int type)
{
    /* A chart runs backwards from its targets, which a teleport does not. */
    const gvg_terrain *terrain = terrain_of(atlas, type);
    if (!terrain || terrain->teleports) {
        return false;
    }
    for (int cell = 0; cell < atlas->guide->cells; cell++) {
        atlas->chart_costs[cell] = terrain->costs[cell] == WALL ? WALL : 1;
    }
    return true;
}

bool gvg_is_obstacle(const gvg_atlas *atlas, int type, int other)
{
    return atlas->terrains[type]->type_costs[other] > 1;
}

void gvg_chart_obstruct(gvg_atlas *atlas, const gvg_ints *cells, int cost)
{
    for (size_t i = 0; i < cells->count; i++) {
        uint8_t *known = &atlas->chart_costs[cells->items[i]];
        *known = (uint8_t)(cost > *known ? cost : *known);
    }
}

void gvg_chart_finish(gvg_atlas *atlas, int type, const gvg_ints *targets, gvg_chart *chart)
{
    fill_field(atlas, atlas->terrains[type], atlas->chart_costs,
               (vgdl_types){targets->items, (int)targets->count}, chart->field);
}

void gvg_atlas_free(gvg_atlas *atlas)
{
    if (atlas->terrains) {
        drop_fields(atlas);
    }
    for (int type = 0; atlas->terrains && type < atlas->guide->type_count; type++) {
        if (atlas->terrains[type]) {
            free(atlas->terrains[type]->costs);
            free(atlas->terrains[type]->exits);
            free(atlas->terrains[type]->fields);
            free(atlas->terrains[type]);
        }
    }
    for (int slot = 0; atlas->charts && slot < CHARTS; slot++) {
        free(atlas->charts[slot].field);
    }
    free(atlas->charts);
    free(atlas->chart_costs);
    free(atlas->terrains);
    free(atlas->pending);
}

bool gvg_is_wall(gvg_atlas *atlas, int type, int cell)
{
    const gvg_terrain *terrain = atlas->guide->cells <= MOST_CELLS ? terrain_of(atlas, type) : NULL;
    return terrain && terrain->costs[cell] == WALL;
}

bool gvg_has_terrain(gvg_atlas *atlas, int type)
{
    return atlas->guide->cells <= MOST_CELLS && terrain_of(atlas, type);
}

int gvg_cell_towards(const gvg_atlas *atlas, int type, int cell, int way)
{
    int x = cell % atlas->guide->width, y = cell / atlas->guide->width;
    return cell_at(&(flood){atlas->guide, atlas->terrains[type]}, x + (way == 3) - (way == 1),
                   y + (way == 2) - (way == 0));
}
