/* Drawing on layouts, and finding ways through them. */
#include "../gvg_layout.h"

#include <stdlib.h>

enum { SCRATCH_ARRAYS = 3, UNSEEN = -2 };

static const gvg_xy steps[] = {{0, -1}, {-1, 0}, {0, 1}, {1, 0}};

bool gvg_layout_init(gvg_layout *layout, gvg_xy size)
{
    size_t cells = (size_t)size.x * size.y;
    *layout = (gvg_layout){size.x, size.y, calloc(cells, sizeof(bool)),
                           calloc(cells * SCRATCH_ARRAYS, sizeof(int))};
    if (!layout->walls || !layout->scratch) {
        gvg_layout_free(layout);
        return false;
    }
    return true;
}

void gvg_layout_free(gvg_layout *layout)
{
    free(layout->walls);
    free(layout->scratch);
    *layout = (gvg_layout){0};
}

static bool within(const gvg_layout *layout, int x, int y, int margin)
{
    return x >= margin && y >= margin && x < layout->width - margin && y < layout->height - margin;
}

bool gvg_layout_wall(const gvg_layout *layout, int x, int y)
{
    return !within(layout, x, y, 0) || layout->walls[y * layout->width + x];
}

static int paint(gvg_layout *layout, gvg_box box, bool wall, int margin)
{
    int changed = 0;
    for (int y = box.y; y < box.y + box.height; y++) {
        for (int x = box.x; x < box.x + box.width; x++) {
            if (within(layout, x, y, margin)) {
                changed += layout->walls[y * layout->width + x] != wall;
                layout->walls[y * layout->width + x] = wall;
            }
        }
    }
    return changed;
}

void gvg_layout_fill(gvg_layout *layout, gvg_box box, bool wall)
{
    paint(layout, box, wall, 0);
}

int gvg_layout_dig(gvg_layout *layout, gvg_box box)
{
    return paint(layout, box, false, 1);
}

int gvg_layout_open_cells(const gvg_layout *layout)
{
    int count = 0;
    for (int cell = 0; cell < layout->width * layout->height; cell++) {
        count += !layout->walls[cell];
    }
    return count;
}

void gvg_layout_mirror(gvg_layout *layout, bool left_right, bool top_bottom)
{
    for (int y = 0; y < layout->height; y++) {
        for (int x = 0; x < layout->width; x++) {
            int from_x = left_right && 2 * x >= layout->width ? layout->width - 1 - x : x;
            int from_y = top_bottom && 2 * y >= layout->height ? layout->height - 1 - y : y;
            layout->walls[y * layout->width + x] = layout->walls[from_y * layout->width + from_x];
        }
    }
}

int gvg_layout_distances(gvg_layout *layout, int from, int *distances)
{
    int *queue = layout->scratch, count = 1;

    for (int cell = 0; cell < layout->width * layout->height; cell++) {
        distances[cell] = -1;
    }
    distances[from] = 0;
    queue[0] = from;
    for (int next = 0; next < count; next++) {
        for (int way = 0; way < 4; way++) {
            int x = queue[next] % layout->width + steps[way].x;
            int y = queue[next] / layout->width + steps[way].y;
            if (!gvg_layout_wall(layout, x, y) && distances[y * layout->width + x] < 0) {
                distances[y * layout->width + x] = distances[queue[next]] + 1;
                queue[count++] = y * layout->width + x;
            }
        }
    }
    return queue[count - 1];
}

bool gvg_layout_can_close(const gvg_layout *layout, int x, int y)
{
    int sides = 0, joins = 0;

    for (int way = 0; way < 4; way++) {
        gvg_xy a = steps[way], b = steps[(way + 1) % 4];
        bool open = !gvg_layout_wall(layout, x + a.x, y + a.y);
        sides += open;
        joins += open && !gvg_layout_wall(layout, x + b.x, y + b.y) &&
                 !gvg_layout_wall(layout, x + a.x + b.x, y + a.y + b.y);
    }
    return sides - joins <= 1;
}

/* A search outwards from the joined region, through rock, in which open cells cost nothing. */
typedef struct tunneller {
    gvg_layout *layout;
    int *queue, *stack;
    int *came_from; /* -1 in the joined region. */
    int queued;
} tunneller;

static int inner_neighbour(const gvg_layout *layout, int cell, int way)
{
    int x = cell % layout->width + steps[way].x, y = cell / layout->width + steps[way].y;
    return within(layout, x, y, 1) ? y * layout->width + x : -1;
}

/* Takes in the region around an open cell, and queues the rock that touches it. */
static void absorb(tunneller *work, int first)
{
    int depth = 0;

    work->came_from[first] = -1;
    work->stack[depth++] = first;
    while (depth > 0) {
        int cell = work->stack[--depth];
        for (int way = 0; way < 4; way++) {
            int next = inner_neighbour(work->layout, cell, way);
            if (next < 0 || work->came_from[next] != UNSEEN) {
                continue;
            }
            if (work->layout->walls[next]) {
                work->came_from[next] = cell;
                work->queue[work->queued++] = next;
            } else {
                work->came_from[next] = -1;
                work->stack[depth++] = next;
            }
        }
    }
}

void gvg_layout_join(gvg_layout *layout)
{
    int cells = layout->width * layout->height, first = -1;
    tunneller work = {layout, layout->scratch, layout->scratch + cells, layout->scratch + 2 * cells,
                      0};

    for (int cell = cells - 1; cell >= 0; cell--) {
        work.came_from[cell] = UNSEEN;
        first = layout->walls[cell] ? first : cell;
    }
    if (first < 0) {
        gvg_layout_dig(layout, (gvg_box){layout->width / 2, layout->height / 2, 1, 1});
        return;
    }
    absorb(&work, first);
    for (int at = 0; at < work.queued; at++) {
        for (int way = 0; way < 4; way++) {
            int rock = work.queue[at], next = inner_neighbour(layout, rock, way);
            if (next < 0 || work.came_from[next] != UNSEEN) {
                continue;
            }
            if (layout->walls[next]) {
                work.came_from[next] = rock;
                work.queue[work.queued++] = next;
                continue;
            }
            for (; layout->walls[rock]; rock = work.came_from[rock]) {
                layout->walls[rock] = false;
            }
            absorb(&work, next);
        }
    }
}

void gvg_layout_widen(gvg_layout *layout, int open_cells)
{
    int *queue = layout->scratch, count = 0;

    for (int cell = 0; cell < layout->width * layout->height; cell++) {
        if (!layout->walls[cell]) {
            queue[count++] = cell;
        }
    }
    for (int at = 0; at < count; at++) {
        for (int way = 0; way < 4 && count < open_cells; way++) {
            int next = inner_neighbour(layout, queue[at], way);
            if (next >= 0 && layout->walls[next]) {
                layout->walls[next] = false;
                queue[count++] = next;
            }
        }
    }
}
