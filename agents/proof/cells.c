#include "agents/proof/cells.h"

#include <string.h>

gvg_grid_shape gvg_shape_of(int width, int height)
{
    return (gvg_grid_shape){width, height, width * height, width * height / 64 + 1};
}

int gvg_cell_beside(const gvg_grid_shape *shape, int cell, int way)
{
    int x = cell % shape->width + (way == 3) - (way == 1);
    int y = cell / shape->width + (way == 2) - (way == 0);
    bool inside = x >= 0 && y >= 0 && x < shape->width && y < shape->height;
    return inside ? y * shape->width + x : shape->outside;
}

bool gvg_cell_is_outermost(const gvg_grid_shape *shape, int cell)
{
    int x = cell % shape->width, y = cell / shape->width;
    return x == 0 || y == 0 || x == shape->width - 1 || y == shape->height - 1;
}

int gvg_cells_next(const gvg_grid_shape *shape, const uint64_t *set, int cell)
{
    for (; cell <= shape->outside; cell = (cell | 63) + 1) {
        uint64_t rest = set[cell / 64] >> (cell % 64);
        if (rest) {
            return cell + __builtin_ctzll(rest);
        }
    }
    return -1;
}

void gvg_cells_clear(const gvg_grid_shape *shape, gvg_cells set)
{
    memset(set, 0, (size_t)shape->words * sizeof *set);
}

bool gvg_cells_fill(const gvg_grid_shape *shape, gvg_cells set)
{
    bool grown = false;
    for (int word = 0; word < shape->words; word++) {
        uint64_t all = UINT64_MAX >> (word + 1 < shape->words ? 0 : 63 - shape->outside % 64);
        grown |= set[word] != all;
        set[word] = all;
    }
    return grown;
}

bool gvg_cells_add(const gvg_grid_shape *shape, gvg_cells set, const uint64_t *more)
{
    uint64_t added = 0;
    for (int word = 0; word < shape->words; word++) {
        added |= more[word] & ~set[word];
        set[word] |= more[word];
    }
    return added != 0;
}

bool gvg_cells_meet(const gvg_grid_shape *shape, gvg_cells common, const uint64_t *a,
                    const uint64_t *b)
{
    uint64_t any = 0;
    for (int word = 0; word < shape->words; word++) {
        common[word] = a[word] & b[word];
        any |= common[word];
    }
    return any != 0;
}

void gvg_cells_grow(const gvg_grid_shape *shape, gvg_cells grown, const uint64_t *set)
{
    memcpy(grown, set, (size_t)shape->words * sizeof *set);
    for (int cell = 0; (cell = gvg_cells_next(shape, set, cell)) >= 0 && cell < shape->outside;
         cell++) {
        for (int way = 0; way < 4; way++) {
            gvg_cells_put(grown, gvg_cell_beside(shape, cell, way));
        }
    }
    for (int cell = 0; gvg_cells_has(set, shape->outside) && cell < shape->outside; cell++) {
        if (gvg_cell_is_outermost(shape, cell)) {
            gvg_cells_put(grown, cell);
        }
    }
}
