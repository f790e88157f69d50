/* The designer's styles of layout. Regular spacing and symmetry are what make walls look meant. */
#include "designer.h"

enum { MOST_BAYS = 24 }; /* Rooms along one side. */

static gvg_box whole(const gvg_layout *layout)
{
    return (gvg_box){0, 0, layout->width, layout->height};
}

static void draw_border(gvg_layout *layout)
{
    gvg_layout_fill(layout, whole(layout), true);
    gvg_layout_dig(layout, whole(layout));
}

/* Divides a side into bays of about `pitch` cells, alike at both ends. Fills in their walls'
 * places, the border's included, and returns how many bays there are. */
static int divide(int side, int pitch, int walls[MOST_BAYS + 1])
{
    int bays = (side - 1 + pitch / 2) / pitch;

    bays = bays < 1 ? 1 : bays > MOST_BAYS ? MOST_BAYS : bays;
    for (int i = 0; i <= bays; i++) {
        walls[i] = 2 * i <= bays ? i * (side - 1) / bays : side - 1 - walls[bays - i];
    }
    return bays;
}

typedef struct room_grid {
    gvg_layout *layout;
    gvg_random *random;
    int columns, rows;
    int xs[MOST_BAYS + 1], ys[MOST_BAYS + 1];
    bool visited[MOST_BAYS][MOST_BAYS];
} room_grid;

static gvg_box room_at(const room_grid *house, int column, int row)
{
    return (gvg_box){house->xs[column] + 1, house->ys[row] + 1,
                     house->xs[column + 1] - house->xs[column] - 1,
                     house->ys[row + 1] - house->ys[row] - 1};
}

/* Through the right or the lower wall of a room: a door in the middle, or the whole wall. */
static void open_wall(room_grid *house, int column, int row, bool right, bool wholly)
{
    gvg_box room = room_at(house, column, row);
    gvg_box gap = right ? (gvg_box){room.x + room.width, room.y + room.height / 2, 1, 1}
                        : (gvg_box){room.x + room.width / 2, room.y + room.height, 1, 1};
    if (wholly) {
        gap = right ? (gvg_box){gap.x, room.y, 1, room.height}
                    : (gvg_box){room.x, gap.y, room.width, 1};
    }
    gvg_layout_dig(house->layout, gap);
}

/* A depth-first walk, which gives one long route with a few side rooms. */
static void visit(room_grid *house, int column, int row)
{
    int ways[] = {0, 1, 2, 3};

    house->visited[column][row] = true;
    gvg_random_shuffle(house->random, ways, 4);
    for (int i = 0; i < 4; i++) {
        int x = column + (ways[i] == 0) - (ways[i] == 1), y = row + (ways[i] == 2) - (ways[i] == 3);
        if (x >= 0 && y >= 0 && x < house->columns && y < house->rows && !house->visited[x][y]) {
            open_wall(house, x < column ? x : column, y < row ? y : row, y == row,
                      gvg_random_chance(house->random, 0.2));
            visit(house, x, y);
        }
    }
}

static void decorate_room(room_grid *house, gvg_box room)
{
    bool corners = gvg_random_chance(house->random, 0.2);

    if (room.width < 5 || room.height < 4) {
        return;
    }
    for (int i = 0; corners && i < 4; i++) {
        gvg_layout_fill(
            house->layout,
            (gvg_box){room.x + i % 2 * (room.width - 1), room.y + i / 2 * (room.height - 1), 1, 1},
            true);
    }
    if (!corners && room.height >= 5 && gvg_random_chance(house->random, 0.4)) {
        gvg_layout_fill(house->layout,
                        (gvg_box){room.x + (room.width - 1) / 2, room.y + (room.height - 1) / 2,
                                  2 - room.width % 2, 2 - room.height % 2},
                        true);
    }
}

static void draw_rooms(const blueprint *plan, gvg_layout *layout, gvg_random *random)
{
    room_grid house = {layout, random};

    house.columns = divide(layout->width, gvg_random_between(random, 5, 6), house.xs);
    house.rows = divide(layout->height, gvg_random_between(random, 4, 5), house.ys);
    gvg_layout_fill(layout, whole(layout), true);
    for (int i = 0; i < house.columns * house.rows; i++) {
        gvg_box room = room_at(&house, i % house.columns, i / house.columns);
        gvg_layout_dig(layout, room);
        decorate_room(&house, room);
    }
    visit(&house, 0, house.rows - 1);
    for (int i = 0; i < 2 * house.columns * house.rows; i++) {
        if (gvg_random_chance(random, 0.3 * plan->loops)) {
            open_wall(&house, i / 2 % house.columns, i / 2 / house.columns, i % 2, false);
        }
    }
}

static void draw_maze(const blueprint *plan, gvg_layout *layout, gvg_random *random)
{
    gvg_layout_maze(layout, plan->loops, random);
    if (layout->width >= 15 && layout->height >= 11 && gvg_random_chance(random, 0.6)) {
        int x = (layout->width / 2 - 2) | 1, y = (layout->height / 2 - 1) | 1;
        gvg_layout_dig(layout, (gvg_box){x, y, layout->width - 2 * x, 3});
    }
}

/* Long walls with gaps at alternate ends, so that the route doubles back. */
static void draw_halls(const blueprint *plan, gvg_layout *layout, gvg_random *random)
{
    bool upright = gvg_random_chance(random, 0.5) && !plan->symmetric;
    int length = upright ? layout->height : layout->width, walls[MOST_BAYS + 1];
    int bays = divide(upright ? layout->width : layout->height, 4, walls);
    int gap = gvg_random_between(random, 1, 3), spacing = gvg_random_between(random, 4, 6);

    draw_border(layout);
    for (int i = 1; i < bays; i++) {
        bool near_end = upright ? i % 2 : (bays - i) % 2 == 0;
        int from = near_end ? 1 + gap : 1, span = length - 2 - gap;
        if (plan->symmetric && !near_end) {
            span = length / 2 - 1 - gap / 2;
        }
        gvg_layout_fill(layout,
                        upright ? (gvg_box){walls[i], from, 1, span}
                                : (gvg_box){from, walls[i], span, 1},
                        true);
        for (int along = spacing; along < length - 3; along += spacing) {
            if (along > from && along < from + span - 1 && walls[i + 1] - walls[i] > 3) {
                gvg_xy pier =
                    upright ? (gvg_xy){walls[i] + 1, along} : (gvg_xy){along, walls[i] + 1};
                gvg_layout_fill(layout, (gvg_box){pier.x, pier.y, 1, 1}, true);
            }
        }
    }
}

static bool is_clear(const gvg_layout *layout, gvg_box box)
{
    for (int y = box.y - 1; y <= box.y + box.height; y++) {
        for (int x = box.x - 1; x <= box.x + box.width; x++) {
            if (gvg_layout_wall(layout, x, y)) {
                return false;
            }
        }
    }
    return true;
}

/* A few bars, corners and blocks, set down in one quarter and reflected into the others. */
static void draw_arena(const blueprint *plan, gvg_layout *layout, gvg_random *random)
{
    static const gvg_xy shapes[] = {{4, 1}, {3, 1}, {1, 3}, {2, 2}, {3, 2}, {3, 3}, {1, 2}};
    bool both_ways = gvg_random_chance(random, 0.7);
    int wanted = layout->width * layout->height / (both_ways ? 90 : 55) + 1;

    (void)plan;
    draw_border(layout);
    for (int tries = 20 * wanted; tries > 0 && wanted > 0; tries--) {
        gvg_xy shape = shapes[gvg_random_below(random, sizeof shapes / sizeof shapes[0])];
        gvg_box box = {0, 0, shape.x, shape.y};
        box.x = gvg_random_between(random, 2, layout->width / 2);
        box.y = gvg_random_between(random, 2, both_ways ? layout->height / 2 : layout->height - 3);
        if (is_clear(layout, (gvg_box){box.x - 1, box.y - 1, box.width + 2, box.height + 2})) {
            gvg_layout_fill(layout, box, true);
            if (shape.x == 3 && shape.y > 1) {
                gvg_layout_dig(layout, (gvg_box){box.x + 1, box.y + 1, 2, 2});
            }
            wanted--;
        }
    }
    int corner = gvg_random_between(random, 0, 2);
    gvg_layout_fill(layout, (gvg_box){1, 1, corner, 1}, true);
    gvg_layout_fill(layout, (gvg_box){1, 1, 1, corner}, true);
    gvg_layout_mirror(layout, true, both_ways);
}

static void draw_cave(const blueprint *plan, gvg_layout *layout, gvg_random *random)
{
    gvg_layout_cave(layout, &(gvg_cave){0.38 - 0.06 * plan->loops, 2, 5}, random);
}

/* One room for a puzzle, with bites out of its corners and stubs from its walls. */
static void draw_chamber(const blueprint *plan, gvg_layout *layout, gvg_random *random)
{
    (void)plan;
    draw_border(layout);
    for (int corner = 0; corner < 4; corner++) {
        int across = gvg_random_between(random, 0, layout->width / 4);
        int down = gvg_random_between(random, 1, layout->height / 4);
        gvg_layout_fill(layout,
                        (gvg_box){corner % 2 ? layout->width - 1 - across : 1,
                                  corner / 2 ? layout->height - 1 - down : 1, across, down},
                        true);
    }
    for (int stubs = layout->width * layout->height / 45; stubs > 0; stubs--) {
        int x = gvg_random_between(random, 3, layout->width - 4);
        int depth = gvg_random_between(random, 1, layout->height / 3);
        int y = gvg_random_between(random, 0, 2) * (layout->height - 2 - depth) / 2 + 1;
        if (is_clear(layout, (gvg_box){x, y + 1, 1, depth > 2 ? depth - 2 : 1})) {
            gvg_layout_fill(layout, (gvg_box){x, y, 1, depth}, true);
        }
    }
}

/* Rows are left free for lanes, but for hedges: bays along the top, and a rest half way. */
static void draw_crossing(const blueprint *plan, gvg_layout *layout, gvg_random *random)
{
    (void)plan;
    draw_border(layout);
    for (int hedge = 0; hedge < 1 + (layout->height >= 11); hedge++) {
        int period = gvg_random_between(random, 4, 6), length = gvg_random_between(random, 1, 2);
        for (int x = period - 1; x < layout->width / 2; x += period) {
            gvg_layout_fill(layout, (gvg_box){x, hedge ? layout->height / 2 : 1, length, 1}, true);
        }
    }
    gvg_layout_mirror(layout, true, false);
}

/* Platforms in tiers that a jump can climb, each tier set off from the one below. */
static void draw_ledges(const blueprint *plan, gvg_layout *layout, gvg_random *random)
{
    int rise = 2 + (plan->loops > 0.7);

    draw_border(layout);
    for (int y = layout->height - 1 - rise, tier = 0; y > 2; y -= rise, tier++) {
        for (int x = tier % 2 ? 1 : gvg_random_between(random, 4, 6); x < layout->width - 2;) {
            int length = gvg_random_between(random, 2, 5);
            gvg_layout_fill(layout, (gvg_box){x, y, length, 1}, true);
            x += length + gvg_random_between(random, 3, 6);
        }
    }
}

static void draw_field(const blueprint *plan, gvg_layout *layout, gvg_random *random)
{
    (void)plan;
    (void)random;
    draw_border(layout);
}

void draw_layout(const blueprint *plan, gvg_layout *layout)
{
    static void (*const styles[STYLE_COUNT])(const blueprint *, gvg_layout *, gvg_random *) = {
        [ROOMS] = draw_rooms,       [MAZE] = draw_maze,   [HALLS] = draw_halls,
        [ARENA] = draw_arena,       [CAVE] = draw_cave,   [CHAMBER] = draw_chamber,
        [CROSSING] = draw_crossing, [FIELD] = draw_field, [LEDGES] = draw_ledges,
    };
    gvg_random random = {plan->layout_seed};

    if (layout->width < 3 || layout->height < 3) {
        return;
    }
    bool cramped = layout->width < 6 || layout->height < 6;
    styles[cramped ? FIELD : plan->style](plan, layout, &random);
    gvg_layout_mirror(layout, plan->symmetric, false);
    gvg_layout_join(layout);
    if (plan->symmetric) {
        /* A tunnel on one side gets its twin. */
        for (int cell = 0; cell < layout->width * layout->height; cell++) {
            int x = cell % layout->width;
            layout->walls[cell] &= layout->walls[cell - x + layout->width - 1 - x];
        }
    }
}
