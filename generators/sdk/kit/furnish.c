/* Carries out a furnishing's orders, one part after another. spots.c chooses the cells. */
#include "floorplan.h"

#include <math.h>
#include <stdlib.h>

static const gvg_xy steps[] = {{0, -1}, {-1, 0}, {0, 1}, {1, 0}};

static int cell_count(const gvg_floorplan *plan)
{
    return plan->walls.width * plan->walls.height;
}

/* Walls that the game has nothing to build from are left open. */
static void raise_walls(gvg_floorplan *plan, const gvg_layout *layout)
{
    for (int cell = 0; cell < cell_count(plan); cell++) {
        gvg_xy at = gvg_floor_xy(plan, cell);
        bool outer =
            at.x == 0 || at.y == 0 || at.x == layout->width - 1 || at.y == layout->height - 1;
        int piece = outer && plan->furnishing->border >= 0 ? plan->furnishing->border
                                                           : plan->furnishing->inner;
        bool wall = layout->walls[cell] && piece >= 0;
        if (outer && plan->furnishing->border < 0 && wall) {
            /* Without a border, inner walls that reach it carry on to the edge. */
            wall = gvg_layout_wall(layout, at.x + (at.x == 0) - (at.x == layout->width - 1),
                                   at.y + (at.y == 0) - (at.y == layout->height - 1));
        }
        plan->walls.walls[cell] = wall;
        plan->cells[cell] = (gvg_floor_cell){wall ? piece : GVG_NO_PIECE, .space = GVG_ELBOW_ROOM};
    }
}

static void place(gvg_floorplan *plan, int cell, int piece)
{
    const gvg_piece *placed = &plan->palette->pieces[piece];
    gvg_xy at = gvg_floor_xy(plan, cell);

    plan->cells[cell].piece = piece;
    plan->placed[piece]++;
    for (int y = at.y - GVG_ELBOW_ROOM; y <= at.y + GVG_ELBOW_ROOM; y++) {
        for (int x = at.x - GVG_ELBOW_ROOM; x <= at.x + GVG_ELBOW_ROOM; x++) {
            int space = abs(x - at.x) + abs(y - at.y), other = y * plan->walls.width + x;
            if (!gvg_layout_wall(&plan->walls, x, y) && space < plan->cells[other].space) {
                plan->cells[other].space = (uint8_t)space;
            }
        }
    }
    if (placed->roles & (GVG_ROLE_BLOCKS | GVG_ROLE_HARMS) && !(placed->roles & GVG_ROLE_MOVES) &&
        placed->part > GVG_PART_KEY && gvg_layout_can_close(&plan->walls, at.x, at.y) &&
        cell != plan->end) {
        plan->walls.walls[cell] = true;
    }
}

static bool place_avatar(gvg_floorplan *plan)
{
    gvg_xy side = plan->furnishing->start;
    gvg_xy wanted = {(side.x + 1) * (plan->walls.width - 1) / 2,
                     (side.y + 1) * (plan->walls.height - 1) / 2};
    int least = INT32_MAX;

    plan->start = -1;
    for (int cell = 0; cell < cell_count(plan); cell++) {
        gvg_xy at = gvg_floor_xy(plan, cell);
        int distance =
            (at.x - wanted.x) * (at.x - wanted.x) + (at.y - wanted.y) * (at.y - wanted.y);
        if (!plan->walls.walls[cell] && distance < least) {
            least = distance;
            plan->start = cell;
        }
    }
    if (plan->start >= 0) {
        place(plan, plan->start, plan->furnishing->avatar);
        plan->end = gvg_layout_distances(&plan->walls, plan->start, plan->distances);
    }
    return plan->start >= 0;
}

/* A cell is as far off the route as the detour through it is long, one way. */
static void trace_route(gvg_floorplan *plan)
{
    gvg_layout_distances(&plan->walls, plan->end, plan->spare);
    for (int cell = 0; cell < cell_count(plan); cell++) {
        int detour = plan->distances[cell] + plan->spare[cell] - plan->distances[plan->end];
        plan->cells[cell].off_route = detour > 0 ? detour / 2 : 0;
    }
}

static void find_unlocked(gvg_floorplan *plan)
{
    int *queue = plan->spare, count = 0;

    for (int cell = 0; cell < cell_count(plan); cell++) {
        plan->cells[cell].unlocked = cell == plan->start;
    }
    queue[count++] = plan->start;
    for (int next = 0; next < count; next++) {
        gvg_xy at = gvg_floor_xy(plan, queue[next]);
        for (int way = 0; way < 4; way++) {
            int x = at.x + steps[way].x, y = at.y + steps[way].y, cell = y * plan->walls.width + x;
            if (gvg_layout_wall(&plan->walls, x, y) || plan->cells[cell].unlocked) {
                continue;
            }
            int piece = plan->cells[cell].piece;
            if (piece < 0 || !(plan->palette->pieces[piece].roles & GVG_ROLE_LOCK)) {
                plan->cells[cell].unlocked = true;
                queue[count++] = cell;
            }
        }
    }
}

/* ---- Lanes ---- */

/* Cell `along` of row or column `line`. */
static int lane_cell(const gvg_floorplan *plan, bool upright, int line, int along)
{
    return upright ? along * plan->walls.width + line : line * plan->walls.width + along;
}

/* Lanes gather by their underlay, into roads and rivers with banks between. */
static double score_lane(const gvg_floorplan *plan, const gvg_job *job, bool upright, int line)
{
    const gvg_piece *piece = &plan->palette->pieces[job->piece];
    int length = upright ? plan->walls.height : plan->walls.width;
    int lines = upright ? plan->walls.width : plan->walls.height;
    double score = 0;

    for (int along = 1; along < length - 1; along++) {
        const gvg_floor_cell *here = &plan->cells[lane_cell(plan, upright, line, along)];
        if (here->piece != GVG_NO_PIECE && (!here->in_lane || along == 1)) {
            return -HUGE_VAL;
        }
    }
    for (int side = -1; side <= 1; side += 2) {
        bool touching = true;
        for (int depth = 1; depth <= 3 && line + side * depth >= 0 && line + side * depth < lines;
             depth++) {
            const gvg_floor_cell *next =
                &plan->cells[lane_cell(plan, upright, line + side * depth, 1)];
            touching &= next->in_lane;
            if (next->in_lane && next->piece != piece->underlay &&
                plan->palette->pieces[next->piece].underlay != piece->underlay) {
                score -= 8.0 / depth;
            } else if (touching) {
                score += depth == 1 ? 2 : -1.5;
            }
        }
    }
    return score;
}

static void lay_lane(gvg_floorplan *plan, gvg_job *job, bool upright, int line)
{
    const gvg_piece *piece = &plan->palette->pieces[job->piece];
    int length = upright ? plan->walls.height : plan->walls.width;
    int under = piece->underlay >= 0 ? piece->underlay : plan->palette->floor;
    /* A source's lane starts out with its traffic under way. */
    int traffic = piece->part == GVG_PART_SOURCE ? gvg_palette_product(plan->palette, job->piece)
                                                 : job->piece;
    int gap = traffic >= 0 && plan->palette->pieces[traffic].roles & GVG_ROLE_SHELTERS ? 2 : 5;
    int period = job->order.length + gvg_random_between(&job->random, gap, gap + 2);
    int phase = gvg_random_between(&job->random, 0, period - 1);
    int first = plan->walls.walls[lane_cell(plan, upright, line, 0)];
    int origin = piece->heading.x + piece->heading.y > 0 ? first : length - 1 - first;

    for (int along = first; along < length - first; along++) {
        gvg_floor_cell *cell = &plan->cells[lane_cell(plan, upright, line, along)];
        int here = piece->part == GVG_PART_SOURCE && along == origin ? job->piece
                   : (along + phase) % period < job->order.length    ? traffic
                                                                     : GVG_NO_PIECE;
        if (cell->piece == GVG_NO_PIECE) {
            bool fits = here >= 0 && plan->placed[here] < plan->palette->pieces[here].most;
            cell->piece = fits ? here : under;
            cell->in_lane = true;
            plan->placed[cell->piece]++;
        }
    }
}

static bool place_lane(gvg_floorplan *plan, gvg_job *job)
{
    bool upright = plan->palette->pieces[job->piece].heading.y != 0;
    int lines = upright ? plan->walls.width : plan->walls.height, best = -1;
    double best_score = -HUGE_VAL;

    for (int line = 2; line < lines - 2 && plan->walls.width > 2 && plan->walls.height > 2;
         line++) {
        double score = score_lane(plan, job, upright, line) + gvg_random_unit(&job->random);
        best = score > best_score ? line : best;
        best_score = fmax(score, best_score);
    }
    if (best >= 0) {
        lay_lane(plan, job, upright, best);
    }
    return best >= 0;
}

/* ---- Groups ---- */

static void place_group(gvg_floorplan *plan, gvg_job *job, gvg_xy at, bool flipped)
{
    int most = plan->palette->pieces[job->piece].most;

    for (int i = 0; i < job->shape.x * job->shape.y; i++) {
        int across = i % job->shape.x - (job->shape.x - 1) / 2;
        int x = at.x + (flipped ? -across : across);
        int y = at.y + i / job->shape.x - (job->shape.y - 1) / 2;
        if (plan->placed[job->piece] < most && gvg_floor_allows(plan, job, x, y)) {
            place(plan, y * plan->walls.width + x, job->piece);
        }
    }
    job->recent[job->group++ % GVG_REMEMBERED] = at;
}

/* The partner's sprites take turns. */
static int find_partner(const gvg_floorplan *plan, const gvg_job *job)
{
    int partner = plan->palette->pieces[job->piece].partner;
    int skip = partner >= 0 && plan->placed[partner] ? job->group % plan->placed[partner] : -1;

    for (int cell = 0; skip >= 0 && cell < cell_count(plan); cell++) {
        if (plan->cells[cell].piece == partner && skip-- == 0) {
            return cell;
        }
    }
    return -1;
}

static void reserve_line(gvg_floorplan *plan, gvg_xy from, gvg_xy to)
{
    gvg_xy way = {(to.x > from.x) - (to.x < from.x), (to.y > from.y) - (to.y < from.y)};
    for (int i = -1; !way.x != !way.y && i < abs(to.x - from.x) + abs(to.y - from.y); i++) {
        int x = from.x + i * way.x, y = from.y + i * way.y;
        if (gvg_floor_free(plan, x, y)) {
            plan->cells[y * plan->walls.width + x].reserved = true;
        }
    }
}

static bool place_next(gvg_floorplan *plan, gvg_job *job)
{
    job->partner_cell = job->order.spot == GVG_SPOT_IN_LINE ? find_partner(plan, job) : -1;
    int cell = gvg_floor_choose(plan, job);
    if (cell < 0) {
        return false;
    }
    gvg_xy at = gvg_floor_xy(plan, cell), twin = {plan->walls.width - 1 - at.x, at.y};
    place_group(plan, job, at, false);
    if (job->partner_cell >= 0) {
        reserve_line(plan, at, gvg_floor_xy(plan, job->partner_cell));
    } else if (gvg_floor_in_pairs(plan, job) && job->group < job->order.count &&
               gvg_floor_allows(plan, job, twin.x, twin.y)) {
        place_group(plan, job, twin, true);
    }
    return true;
}

static void fill(gvg_floorplan *plan, const gvg_job *job)
{
    int most = plan->palette->pieces[job->piece].most;

    for (int cell = 0; cell < cell_count(plan) && plan->placed[job->piece] < most; cell++) {
        gvg_xy at = gvg_floor_xy(plan, cell);
        if (gvg_floor_allows(plan, job, at.x, at.y)) {
            plan->cells[cell].piece = job->piece;
            plan->placed[job->piece]++;
        }
    }
}

/* Groups at an edge lie along it. */
static bool stands_upright(const gvg_floorplan *plan, gvg_job *job)
{
    if (job->order.spot == GVG_SPOT_BEHIND) {
        return plan->palette->pieces[job->piece].aim.x != 0;
    }
    if (job->order.spot == GVG_SPOT_HOME || job->order.spot == GVG_SPOT_COVER) {
        return gvg_floor_home(plan).x != 0;
    }
    return gvg_random_chance(&job->random, 0.3) && !plan->furnishing->grounded;
}

static void carry_out(gvg_floorplan *plan, int piece, gvg_order order)
{
    const gvg_piece *placed = &plan->palette->pieces[piece];
    gvg_job job = {piece, order, {order.seed}, {order.length, order.breadth}};

    if (order.spot == GVG_SPOT_FILL) {
        fill(plan, &job);
        return;
    }
    job.shape = stands_upright(plan, &job) ? (gvg_xy){order.breadth, order.length} : job.shape;
    if (placed->roles & GVG_ROLE_KEY) {
        find_unlocked(plan);
    }
    for (int i = 0; order.spot == GVG_SPOT_LANE && i < order.count; i++) {
        job.group += place_lane(plan, &job);
    }
    if (order.spot == GVG_SPOT_LANE) {
        return;
    }
    /* Clipped shapes can leave a lock short of keys. */
    while ((job.group < order.count || plan->placed[piece] < placed->least) &&
           plan->placed[piece] < placed->most && job.group < cell_count(plan) &&
           place_next(plan, &job)) {
    }
}

/* Lanes need whole rows, so they come first; whatever bars a doorway is a door; fillings take what
 * is left. */
static int turn_of(const gvg_piece *piece, const gvg_order *order)
{
    if (order->spot == GVG_SPOT_DOORWAY && piece->part > GVG_PART_DOOR) {
        return GVG_PART_DOOR;
    }
    return order->spot == GVG_SPOT_LANE   ? GVG_PART_AVATAR
           : order->spot == GVG_SPOT_FILL ? GVG_PART_PRIZE + 1
                                          : (int)piece->part;
}

static void place_pieces(gvg_floorplan *plan)
{
    const gvg_palette *palette = plan->palette;
    bool has_goal = false;

    trace_route(plan);
    for (int turn = GVG_PART_AVATAR; turn <= GVG_PART_PRIZE + 1; turn++) {
        for (int i = 0; i < palette->count; i++) {
            const gvg_order *order = &plan->furnishing->orders[i];
            if (palette->pieces[i].part > GVG_PART_AVATAR && order->count > 0 &&
                order->length > 0 && order->breadth > 0 &&
                turn_of(&palette->pieces[i], order) == turn) {
                carry_out(plan, i, *order);
            }
        }
        for (int cell = 0; turn == GVG_PART_GOAL && cell < cell_count(plan); cell++) {
            int piece = plan->cells[cell].piece;
            if (piece >= 0 && palette->pieces[piece].part == GVG_PART_GOAL &&
                (!has_goal || plan->distances[cell] > plan->distances[plan->end])) {
                plan->end = cell;
                has_goal = true;
            }
        }
        if (turn == GVG_PART_GOAL && has_goal) {
            trace_route(plan);
        }
    }
}

/* ---- Keeping the game from ending at once ---- */

static int counted_in(const gvg_piece *piece, const gvg_need_info *need)
{
    int count = 0;
    for (int32_t i = 0; i < piece->type_count; i++) {
        count += gvg_types_hold(need->types, piece->types[i]);
    }
    return count;
}

static bool is_counted(const gvg_piece *piece)
{
    return piece->part == GVG_PART_AVATAR || piece->roles & (GVG_ROLE_TARGET | GVG_ROLE_PROTECTED);
}

static void top_up(gvg_floorplan *plan, const gvg_need_info *need)
{
    const gvg_palette *palette = plan->palette;
    int missing = need->least, supplier = GVG_NO_PIECE;

    for (int i = 0; i < palette->count; i++) {
        int each = counted_in(&palette->pieces[i], need);
        missing -= each * plan->placed[i];
        if (each > 0 && palette->pieces[i].part > GVG_PART_AVATAR &&
            (supplier < 0 || plan->placed[i] > plan->placed[supplier])) {
            supplier = i;
        }
    }
    if (missing <= 0 || supplier < 0) {
        return;
    }
    gvg_job job = {supplier, {missing, 1, 1, GVG_SPOT_FAR}, {(uint64_t)missing}, {1, 1}};
    while (missing > 0 && job.group < GVG_REMEMBERED && place_next(plan, &job)) {
        missing = job.order.count - job.group;
    }
    /* In a crowded level, whatever no termination counts gives way: free cells first. */
    for (int pass = 0; pass < 2; pass++) {
        for (int cell = cell_count(plan) - 1; cell >= 0 && missing > 0; cell--) {
            int piece = plan->cells[cell].piece;
            if (piece < 0 ||
                (pass == 1 && plan->distances[cell] > 0 && !is_counted(&palette->pieces[piece]))) {
                plan->cells[cell].piece = supplier;
                plan->placed[supplier]++;
                missing--;
            }
        }
    }
}

static void write_grid(const gvg_floorplan *plan, gvg_grid *grid)
{
    for (int cell = 0; cell < cell_count(plan); cell++) {
        int index = plan->cells[cell].piece;
        const gvg_piece *piece = &plan->palette->pieces[index >= 0 ? index : plan->palette->floor];
        gvg_xy at = gvg_floor_xy(plan, cell);
        gvg_grid_clear(grid, at.x, at.y);
        for (int32_t i = 0; i < piece->type_count; i++) {
            gvg_grid_add(grid, at.x, at.y, piece->types[i]);
        }
    }
}

bool gvg_furnish(const gvg_palette *palette, const gvg_furnishing *furnishing,
                 const gvg_layout *layout, gvg_grid *grid)
{
    size_t count = (size_t)layout->width * layout->height;
    gvg_floorplan plan = {palette, furnishing, .cells = calloc(count, sizeof(gvg_floor_cell)),
                          .distances = calloc(count, sizeof(int)),
                          .spare = calloc(count, sizeof(int))};
    bool ok = gvg_layout_init(&plan.walls, (gvg_xy){layout->width, layout->height}) && plan.cells &&
              plan.distances && plan.spare;

    if (ok) {
        raise_walls(&plan, layout);
        ok = place_avatar(&plan);
    }
    if (ok) {
        place_pieces(&plan);
        for (int32_t i = 0; i < palette->game->termination_count; i++) {
            if (!gvg_counts_avatar(palette->analysis, palette->analysis->needs[i])) {
                top_up(&plan, palette->analysis->needs[i]);
            }
        }
        write_grid(&plan, grid);
    }
    gvg_layout_free(&plan.walls);
    free(plan.cells);
    free(plan.distances);
    free(plan.spare);
    return ok;
}
