/* The layout methods: space partitioning, diggers, caves and mazes. */
#include "../gvg_layout.h"

#include <stdlib.h>

enum { SMALLEST_PART = 4 }; /* A room of three cells and its wall. */

static const gvg_xy steps[] = {{0, -1}, {-1, 0}, {0, 1}, {1, 0}};

static int larger(int a, int b)
{
    return a > b ? a : b;
}

/* Fills the layout with rock. False if there is nothing inside the border to dig. */
static bool begin(gvg_layout *layout)
{
    gvg_layout_fill(layout, (gvg_box){0, 0, layout->width, layout->height}, true);
    return layout->width > 2 && layout->height > 2;
}

static gvg_xy cell_in(gvg_box box, gvg_random *random)
{
    int x = box.x + gvg_random_between(random, 0, box.width - 1);
    return (gvg_xy){x, box.y + gvg_random_between(random, 0, box.height - 1)};
}

static gvg_box inside_of(const gvg_layout *layout)
{
    return (gvg_box){1, 1, layout->width - 2, layout->height - 2};
}

static gvg_box spanning(gvg_xy a, gvg_xy b)
{
    return (gvg_box){a.x < b.x ? a.x : b.x, a.y < b.y ? a.y : b.y, abs(a.x - b.x) + 1,
                     abs(a.y - b.y) + 1};
}

/* ---- Binary space partitioning ---- */

/* A part's last column and row stay rock, so that rooms never touch. */
static gvg_box room_in(gvg_box part, gvg_random *random)
{
    gvg_box room;
    int across = part.width - 1, down = part.height - 1;

    room.width = gvg_random_between(random, across < 3 ? across : larger(3, across / 2), across);
    room.height = gvg_random_between(random, down < 3 ? down : larger(3, down / 2), down);
    room.x = part.x + gvg_random_between(random, 0, across - room.width);
    room.y = part.y + gvg_random_between(random, 0, down - room.height);
    return room;
}

static gvg_xy open_cell_nearest(const gvg_layout *layout, gvg_box part, gvg_xy to)
{
    gvg_xy best = to;
    int least = INT32_MAX;

    for (int y = part.y; y < part.y + part.height; y++) {
        for (int x = part.x; x < part.x + part.width; x++) {
            int distance = abs(x - to.x) + abs(y - to.y);
            if (!gvg_layout_wall(layout, x, y) && distance < least) {
                least = distance;
                best = (gvg_xy){x, y};
            }
        }
    }
    return best;
}

static void partition(gvg_layout *layout, gvg_box part, gvg_xy least, gvg_random *random)
{
    bool wide = part.width >= 2 * least.x, tall = part.height >= 2 * least.y;
    gvg_box first = part, second = part;

    if (!wide && !tall) {
        gvg_layout_dig(layout, room_in(part, random));
        return;
    }
    if (wide && (!tall || gvg_random_chance(random, 0.5))) {
        first.width = gvg_random_between(random, least.x, part.width - least.x);
        second.x += first.width;
        second.width -= first.width;
    } else {
        first.height = gvg_random_between(random, least.y, part.height - least.y);
        second.y += first.height;
        second.height -= first.height;
    }
    partition(layout, first, least, random);
    partition(layout, second, least, random);

    gvg_xy from = open_cell_nearest(layout, first, cell_in(second, random));
    gvg_xy to = open_cell_nearest(layout, second, from);
    gvg_xy bend = {to.x, from.y};
    gvg_layout_dig(layout, spanning(from, bend));
    gvg_layout_dig(layout, spanning(bend, to));
}

void gvg_layout_bsp(gvg_layout *layout, double least_share, gvg_random *random)
{
    gvg_xy least = {larger(SMALLEST_PART, (int)(layout->width * least_share)),
                    larger(SMALLEST_PART, (int)(layout->height * least_share))};
    if (begin(layout)) {
        partition(layout, (gvg_box){1, 1, layout->width - 1, layout->height - 1}, least, random);
    }
}

/* ---- Diggers ---- */

static bool is_inside(const gvg_layout *layout, gvg_box box)
{
    return box.x >= 1 && box.y >= 1 && box.x + box.width < layout->width &&
           box.y + box.height < layout->height;
}

static gvg_box centred(gvg_xy at, int width, int height)
{
    return (gvg_box){at.x - width / 2, at.y - height / 2, width, height};
}

static void dig_blindly(gvg_layout *layout, const gvg_digger *digger, int wanted,
                        gvg_random *random)
{
    gvg_xy at = cell_in(inside_of(layout), random), way = steps[gvg_random_below(random, 4)];
    double turn = digger->step, room = digger->step;
    int dug = gvg_layout_dig(layout, centred(at, 1, 1));

    /* A digger that never turns would pace the border for ever. */
    for (int64_t left = 200 * (int64_t)wanted; dug < wanted && left > 0; left--) {
        gvg_xy next = {at.x + way.x, at.y + way.y};
        bool stuck = !is_inside(layout, centred(next, 1, 1));
        at = stuck ? at : next;
        dug += gvg_layout_dig(layout, centred(at, 1, 1));
        turn += digger->step;
        room += digger->step;
        if (stuck || gvg_random_chance(random, turn - digger->step)) {
            way = steps[gvg_random_below(random, 4)];
            turn = 0;
        }
        if (gvg_random_chance(random, room - digger->step)) {
            int width = gvg_random_between(random, digger->shortest, digger->longest);
            int height = gvg_random_between(random, digger->shortest, digger->longest);
            dug += gvg_layout_dig(layout, centred(at, width, height));
            room = 0;
        }
    }
}

/* The look-ahead digger marks its rooms in the layout's scratch memory. */
static bool touches_room(const gvg_layout *layout, gvg_box box)
{
    for (int y = box.y - 1; y <= box.y + box.height; y++) {
        for (int x = box.x - 1; x <= box.x + box.width; x++) {
            if (layout->scratch[y * layout->width + x]) {
                return true;
            }
        }
    }
    return false;
}

static int try_room(gvg_layout *layout, const gvg_digger *digger, gvg_xy at, gvg_random *random)
{
    int sides = larger(1, digger->longest - digger->shortest + 1);
    int first = gvg_random_between(random, 0, sides * sides - 1);

    for (int i = 0; i < sides * sides; i++) {
        int size = (first + i) % (sides * sides);
        gvg_box room =
            centred(at, digger->shortest + size % sides, digger->shortest + size / sides);
        if (is_inside(layout, room) && !touches_room(layout, room)) {
            for (int cell = 0; cell < room.width * room.height; cell++) {
                int x = room.x + cell % room.width, y = room.y + cell / room.width;
                layout->scratch[y * layout->width + x] = 1;
            }
            return gvg_layout_dig(layout, room);
        }
    }
    return 0;
}

/* Once out of the digger's own room, a corridor has rock ahead and on both sides. */
static bool corridor_fits(const gvg_layout *layout, gvg_xy at, gvg_xy way, int length)
{
    bool in_rock = false;

    for (int i = 1; i <= length; i++) {
        int x = at.x + i * way.x, y = at.y + i * way.y;
        if (!is_inside(layout, (gvg_box){x, y, 1, 1})) {
            return false;
        }
        in_rock |= gvg_layout_wall(layout, x, y);
        if (in_rock && !(gvg_layout_wall(layout, x + way.x, y + way.y) &&
                         gvg_layout_wall(layout, x + way.y, y + way.x) &&
                         gvg_layout_wall(layout, x - way.y, y - way.x))) {
            return false;
        }
    }
    return in_rock;
}

static int try_corridor(gvg_layout *layout, const gvg_digger *digger, gvg_xy *at,
                        gvg_random *random)
{
    int choices = 4 * larger(1, digger->longest - digger->shortest + 1);
    int first = gvg_random_between(random, 0, choices - 1);

    for (int i = 0; i < choices; i++) {
        int choice = (first + i) % choices, length = digger->shortest + choice / 4;
        gvg_xy way = steps[choice % 4], from = *at;
        if (corridor_fits(layout, from, way, length)) {
            *at = (gvg_xy){from.x + length * way.x, from.y + length * way.y};
            return gvg_layout_dig(layout, spanning(from, *at));
        }
    }
    return 0;
}

/* The book's digger stops when it is stuck. This one goes back to try an earlier stop. */
static void dig_looking_ahead(gvg_layout *layout, const gvg_digger *digger, int wanted,
                              gvg_random *random)
{
    int cells = layout->width * layout->height, *stops = layout->scratch + cells, depth = 0;
    gvg_xy at = cell_in(inside_of(layout), random);

    for (int cell = 0; cell < cells; cell++) {
        layout->scratch[cell] = 0;
    }
    stops[depth++] = at.y * layout->width + at.x;
    for (int dug = gvg_layout_dig(layout, centred(at, 1, 1)); depth > 0;) {
        at = (gvg_xy){stops[depth - 1] % layout->width, stops[depth - 1] / layout->width};
        dug += try_room(layout, digger, at, random);
        int corridor = dug < wanted ? try_corridor(layout, digger, &at, random) : 0;
        if (corridor > 0) {
            stops[depth++] = at.y * layout->width + at.x;
        } else {
            depth = dug < wanted ? depth - 1 : 0;
        }
        dug += corridor;
    }
}

void gvg_layout_digger(gvg_layout *layout, const gvg_digger *digger, gvg_random *random)
{
    if (begin(layout)) {
        int wanted = (int)(digger->open * (layout->width - 2) * (layout->height - 2));
        (digger->looks_ahead ? dig_looking_ahead : dig_blindly)(layout, digger, wanted, random);
    }
}

/* ---- Caves ---- */

static void step_automaton(gvg_layout *layout, int threshold)
{
    int *rock = layout->scratch;

    for (int y = 1; y < layout->height - 1; y++) {
        for (int x = 1; x < layout->width - 1; x++) {
            rock[y * layout->width + x] = 0;
            for (int around = 0; around < 9; around++) {
                rock[y * layout->width + x] +=
                    gvg_layout_wall(layout, x + around % 3 - 1, y + around / 3 - 1);
            }
        }
    }
    for (int y = 1; y < layout->height - 1; y++) {
        for (int x = 1; x < layout->width - 1; x++) {
            layout->walls[y * layout->width + x] = rock[y * layout->width + x] >= threshold;
        }
    }
}

void gvg_layout_cave(gvg_layout *layout, const gvg_cave *cave, gvg_random *random)
{
    if (!begin(layout)) {
        return;
    }
    for (int y = 1; y < layout->height - 1; y++) {
        for (int x = 1; x < layout->width - 1; x++) {
            layout->walls[y * layout->width + x] = gvg_random_chance(random, cave->rock);
        }
    }
    for (int step = 0; step < cave->steps; step++) {
        step_automaton(layout, cave->threshold);
    }
    gvg_layout_join(layout);
}

/* ---- Mazes: junctions lie at odd coordinates ---- */

/* Opens the wall to a random neighbouring junction that is still rock, or with `any` to one that is
 * merely walled off. Returns that junction's cell, or -1. */
static int open_passage(gvg_layout *layout, int cell, bool any, gvg_random *random)
{
    int ways[] = {0, 1, 2, 3};
    gvg_xy at = {cell % layout->width, cell / layout->width};

    gvg_random_shuffle(random, ways, 4);
    for (int i = 0; i < 4; i++) {
        gvg_xy way = steps[ways[i]], to = {at.x + 2 * way.x, at.y + 2 * way.y};
        if (is_inside(layout, centred(to, 1, 1)) &&
            gvg_layout_wall(layout, at.x + way.x, at.y + way.y) &&
            (any || gvg_layout_wall(layout, to.x, to.y))) {
            gvg_layout_dig(layout, spanning(at, to));
            return to.y * layout->width + to.x;
        }
    }
    return -1;
}

void gvg_layout_maze(gvg_layout *layout, double loops, gvg_random *random)
{
    int *path = layout->scratch, depth = 0;

    if (!begin(layout)) {
        return;
    }
    gvg_xy first =
        cell_in((gvg_box){0, 0, (layout->width - 1) / 2, (layout->height - 1) / 2}, random);
    path[depth++] = (2 * first.y + 1) * layout->width + 2 * first.x + 1;
    layout->walls[path[0]] = false;
    while (depth > 0) {
        int next = open_passage(layout, path[depth - 1], false, random);
        if (next < 0) {
            depth--;
        } else {
            path[depth++] = next;
        }
    }
    for (int y = 1; y < layout->height - 1; y += 2) {
        for (int x = 1; x < layout->width - 1; x += 2) {
            int exits = 0;
            for (int way = 0; way < 4; way++) {
                exits += !gvg_layout_wall(layout, x + steps[way].x, y + steps[way].y);
            }
            if (exits == 1 && gvg_random_chance(random, loops)) {
                open_passage(layout, y * layout->width + x, true, random);
            }
        }
    }
}
