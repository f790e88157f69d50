#include "../gvg_kit.h"

#include <stdlib.h>

static int32_t *stack_at(const gvg_grid *grid, int x, int y)
{
    bool inside = x >= 0 && y >= 0 && x < grid->width && y < grid->height;
    return inside ? grid->cells + ((size_t)y * grid->width + x) * grid->depth : NULL;
}

bool gvg_grid_init(gvg_grid *grid, const gvg_game_info *game, gvg_xy size)
{
    int32_t depth = 4;
    for (int32_t i = 0; i < game->mapping_count; i++) {
        int32_t needed = game->mappings[i]->types.count + 1;
        depth = needed > depth ? needed : depth;
    }
    *grid = (gvg_grid){size.x, size.y, depth < GVG_MAX_STACK ? depth : GVG_MAX_STACK, NULL};
    size_t count = (size_t)size.x * size.y * grid->depth;
    grid->cells = malloc(count * sizeof *grid->cells);
    for (size_t i = 0; grid->cells && i < count; i++) {
        grid->cells[i] = GVG_NO_TYPE;
    }
    return grid->cells;
}

void gvg_grid_free(gvg_grid *grid)
{
    free(grid->cells);
    grid->cells = NULL;
}

gvg_types gvg_grid_cell(const gvg_grid *grid, int x, int y)
{
    gvg_types types = {stack_at(grid, x, y), 0};
    while (types.items && types.count < grid->depth && types.items[types.count] != GVG_NO_TYPE) {
        types.count++;
    }
    return types;
}

void gvg_grid_clear(gvg_grid *grid, int x, int y)
{
    int32_t *stack = stack_at(grid, x, y);
    for (int32_t i = 0; stack && i < grid->depth; i++) {
        stack[i] = GVG_NO_TYPE;
    }
}

bool gvg_grid_add(gvg_grid *grid, int x, int y, int32_t type)
{
    int32_t *stack = stack_at(grid, x, y);
    int32_t count = gvg_grid_cell(grid, x, y).count;
    if (!stack || count == grid->depth) {
        return false;
    }
    stack[count] = type;
    return true;
}

/* Ground goes under a stack only if every sprite of it can have some. */
static int32_t ground_for(const gvg_analysis_info *analysis, gvg_types types)
{
    int32_t ground = analysis->ground;
    for (int32_t i = 0; i < types.count && ground != GVG_NO_TYPE; i++) {
        ground = analysis->profiles[types.items[i]]->ground;
    }
    return ground;
}

void gvg_grid_put(gvg_grid *grid, const gvg_analysis_info *analysis, int x, int y, gvg_types types)
{
    int32_t ground = ground_for(analysis, types);

    gvg_grid_clear(grid, x, y);
    if (ground != GVG_NO_TYPE && types.count < grid->depth) {
        gvg_grid_add(grid, x, y, ground);
    }
    for (int32_t i = 0; i < types.count; i++) {
        gvg_grid_add(grid, x, y, types.items[i]);
    }
}

void gvg_grid_swap(gvg_grid *grid, gvg_xy a, gvg_xy b)
{
    int32_t *first = stack_at(grid, a.x, a.y);
    int32_t *second = stack_at(grid, b.x, b.y);
    for (int32_t i = 0; first && second && i < grid->depth; i++) {
        int32_t held = first[i];
        first[i] = second[i];
        second[i] = held;
    }
}

int gvg_grid_count(const gvg_grid *grid, gvg_types types)
{
    int count = 0;
    for (size_t i = 0; i < (size_t)grid->width * grid->height * grid->depth; i++) {
        count += gvg_types_hold(types, grid->cells[i]);
    }
    return count;
}

gvg_level *gvg_grid_level(const gvg_host *host, const gvg_grid *grid)
{
    return host->level_new(host, grid->width, grid->height, grid->depth, grid->cells, NULL);
}

bool gvg_grid_submit(const gvg_host *host, const gvg_grid *grid)
{
    gvg_level *level = gvg_grid_level(host, grid);
    bool accepted = level && host->submit(host, level);
    host->level_free(host, level);
    return accepted;
}
