/* How well a cell suits each kind of spot. Scores are in steps, more or less. */
#include "floorplan.h"

#include <math.h>
#include <stdlib.h>

enum { MOST_CANDIDATES = 2500, LONGEST_RUN = 40, COVER_DEPTH = 3 };

static const gvg_xy steps[] = {{0, -1}, {-1, 0}, {0, 1}, {1, 0}};

static int apart(gvg_xy a, gvg_xy b)
{
    return abs(a.x - b.x) + abs(a.y - b.y);
}

static const gvg_piece *piece_of(const gvg_floorplan *plan, const gvg_job *job)
{
    return &plan->palette->pieces[job->piece];
}

static int walls_around(const gvg_floorplan *plan, gvg_xy at)
{
    int count = 0;
    for (int way = 0; way < 4; way++) {
        count += gvg_layout_wall(&plan->walls, at.x + steps[way].x, at.y + steps[way].y);
    }
    return count;
}

static bool is_narrow(const gvg_floorplan *plan, gvg_xy at)
{
    return walls_around(plan, at) == 2 && gvg_layout_wall(&plan->walls, at.x - 1, at.y) ==
                                              gvg_layout_wall(&plan->walls, at.x + 1, at.y);
}

static int run_from(const gvg_floorplan *plan, gvg_xy at, gvg_xy way)
{
    int run = 0;
    while (run < LONGEST_RUN &&
           !gvg_layout_wall(&plan->walls, at.x + (run + 1) * way.x, at.y + (run + 1) * way.y)) {
        run++;
    }
    return run;
}

/* High in the very middle of a room. */
static double centredness(const gvg_floorplan *plan, gvg_xy at)
{
    int runs[4], clearance = 3;
    for (int way = 0; way < 4; way++) {
        runs[way] = run_from(plan, at, steps[way]);
        clearance = runs[way] < clearance ? runs[way] : clearance;
    }
    return (clearance ? 2 + 0.5 * clearance : 0) + 0.7 * (abs(runs[0] - runs[2]) <= 1) +
           0.7 * (abs(runs[1] - runs[3]) <= 1) - 2 * is_narrow(plan, at);
}

static int from_kin(const gvg_job *job, gvg_xy at, int most)
{
    for (int i = 0; i < job->group && i < GVG_REMEMBERED; i++) {
        most = apart(at, job->recent[i]) < most ? apart(at, job->recent[i]) : most;
    }
    return most;
}

/* The next group's place, from 0 to 1, if the order's groups are evenly spread. Mirrored groups
 * come in pairs, so only the first of each pair asks. */
static double even_share(const gvg_floorplan *plan, const gvg_job *job, bool across)
{
    int index = across && plan->furnishing->mirrored ? job->group / 2 : job->group;
    return (index + 0.5) / job->order.count;
}

/* Along an edge that faces `way`. */
static double off_even(const gvg_floorplan *plan, const gvg_job *job, gvg_xy at, gvg_xy way)
{
    double wanted = even_share(plan, job, way.y) * (way.y ? plan->walls.width : plan->walls.height);
    return fabs((way.y ? at.x : at.y) + 0.5 - wanted);
}

static double score_behind(const gvg_floorplan *plan, const gvg_job *job, gvg_xy at)
{
    const gvg_piece *piece = piece_of(plan, job);
    gvg_xy aim = gvg_floor_facing(plan, job);
    gvg_xy start = gvg_floor_xy(plan, plan->start);
    int run = run_from(plan, at, aim);
    int ahead = (start.x - at.x) * aim.x + (start.y - at.y) * aim.y;
    bool at_start = ahead > 0 && ahead <= run && ahead == apart(at, start);
    bool sideways = (piece->heading.x && aim.y) || (piece->heading.y && aim.x);

    double score = run + 5 * gvg_layout_wall(&plan->walls, at.x - aim.x, at.y - aim.y) -
                   0.6 * off_even(plan, job, at, aim) + 0.8 * from_kin(job, at, 3);
    /* Nobody can slip past what patrols a corridor. */
    for (int i = 0; piece->roles & GVG_ROLE_HARMS && i <= run; i++) {
        score -= 5 * is_narrow(plan, (gvg_xy){at.x + i * aim.x, at.y + i * aim.y});
    }
    score += sideways ? fmin(4, run_from(plan, at, piece->heading)) : 0;
    return score - 8 * (at_start && piece->roles & (GVG_ROLE_HARMS | GVG_ROLE_BREEDS_HARM));
}

static double score_in_line(const gvg_floorplan *plan, const gvg_job *job, gvg_xy at)
{
    gvg_xy partner = gvg_floor_xy(plan, job->partner_cell);
    gvg_xy way = {(partner.x > at.x) - (partner.x < at.x), (partner.y > at.y) - (partner.y < at.y)};
    gvg_xy heading = piece_of(plan, job)->heading;
    int distance = apart(at, partner);

    if (way.x && way.y) {
        return -20;
    }
    for (int i = 1; i < distance; i++) {
        if (!gvg_floor_free(plan, at.x + i * way.x, at.y + i * way.y)) {
            return -20;
        }
    }
    if (heading.x || heading.y) {
        return heading.x == way.x && heading.y == way.y ? distance : -20;
    }
    return 6 * gvg_floor_free(plan, at.x - way.x, at.y - way.y) - 0.5 * abs(distance - 3) +
           4 * (plan->distances[at.y * plan->walls.width + at.x] <
                plan->distances[job->partner_cell]) -
           walls_around(plan, at);
}

/* Whether a wall at this cell would cut the start from the end. */
static bool cuts_route(gvg_floorplan *plan, int cell)
{
    if (plan->walls.width * plan->walls.height > MOST_CANDIDATES) {
        return false;
    }
    plan->walls.walls[cell] = true;
    gvg_layout_distances(&plan->walls, plan->start, plan->spare);
    plan->walls.walls[cell] = false;
    return plan->spare[plan->end] < 0;
}

static double score_spot(gvg_floorplan *plan, const gvg_job *job, int cell)
{
    const gvg_floor_cell *here = &plan->cells[cell];
    gvg_xy at = gvg_floor_xy(plan, cell), home = gvg_floor_home(plan);
    int distance = plan->distances[cell], length = plan->distances[plan->end];
    double off_step = fabs(distance - length * (0.25 + 0.75 * even_share(plan, job, false)));

    switch (job->order.spot) {
    case GVG_SPOT_FAR:
        return fmin(distance, 1.5 * from_kin(job, at, distance)) + 1.5 * walls_around(plan, at) +
               0.5 * here->space - 3 * is_narrow(plan, at);
    case GVG_SPOT_NOOK:
        return 3 * walls_around(plan, at) - 5 * is_narrow(plan, at) + here->space +
               0.5 * fmin(8, here->off_route) + 0.3 * from_kin(job, at, 10);
    case GVG_SPOT_DOORWAY:
        return is_narrow(plan, at) && here->off_route == 0
                   ? 40 + 30 * cuts_route(plan, cell) - off_step + here->space
                   : 10 * is_narrow(plan, at) - apart(at, gvg_floor_xy(plan, plan->end));
    case GVG_SPOT_ROUTE:
        return centredness(plan, at) - 0.4 * off_step - 0.6 * here->off_route + here->space;
    case GVG_SPOT_NEAR:
        return centredness(plan, at) - 1.5 * abs(distance - 3) + 0.5 * here->space;
    case GVG_SPOT_GUARD:
        return -3.0 * apart(at, gvg_floor_xy(plan, plan->end));
    case GVG_SPOT_BEHIND:
        return score_behind(plan, job, at);
    case GVG_SPOT_HOME:
        return 2.0 * (at.x * home.x + at.y * home.y) - off_even(plan, job, at, home);
    case GVG_SPOT_COVER:
        return -4.0 * abs(run_from(plan, at, home) - COVER_DEPTH) - off_even(plan, job, at, home);
    case GVG_SPOT_IN_LINE:
        if (job->partner_cell >= 0) {
            return score_in_line(plan, job, at) + 0.3 * centredness(plan, at);
        }
        break;
    default:
        break;
    }
    return centredness(plan, at) + here->space + 0.2 * from_kin(job, at, 8);
}

/* How near the start a danger may begin. What hunts the avatar must be a fair time away. */
static bool too_near(const gvg_floorplan *plan, const gvg_piece *piece, int x, int y)
{
    if (!(piece->roles & (GVG_ROLE_HARMS | GVG_ROLE_BREEDS_HARM))) {
        return false;
    }
    int calm = plan->furnishing->calm;
    if (!(piece->roles & (GVG_ROLE_MOVES | GVG_ROLE_BREEDS_HARM))) {
        return apart((gvg_xy){x, y}, gvg_floor_xy(plan, plan->start)) <= calm / 2;
    }
    double pace = plan->palette->analysis->profiles[piece->main]->pace;
    double reach = calm + pace * (piece->roles & GVG_ROLE_CHASES ? 30 : 8);
    return plan->distances[y * plan->walls.width + x] <=
           fmin(reach, 0.7 * plan->distances[plan->end]);
}

bool gvg_floor_allows(const gvg_floorplan *plan, const gvg_job *job, int x, int y)
{
    if (!gvg_floor_free(plan, x, y)) {
        return false;
    }
    const gvg_piece *piece = piece_of(plan, job);
    const gvg_floor_cell *cell = &plan->cells[y * plan->walls.width + x];
    gvg_spot spot = job->order.spot;
    bool bars = piece->roles & (GVG_ROLE_BLOCKS | GVG_ROLE_HARMS) &&
                !(piece->roles & GVG_ROLE_MOVES) && spot != GVG_SPOT_DOORWAY &&
                spot != GVG_SPOT_GUARD && spot != GVG_SPOT_FILL;

    return (!cell->reserved || spot == GVG_SPOT_FILL) && !too_near(plan, piece, x, y) &&
           (!bars || gvg_layout_can_close(&plan->walls, x, y));
}

static double share_that_fits(const gvg_floorplan *plan, const gvg_job *job, gvg_xy at)
{
    int cells = job->shape.x * job->shape.y, fitting = 0;
    for (int i = 0; i < cells; i++) {
        fitting += gvg_floor_free(plan, at.x - (job->shape.x - 1) / 2 + i % job->shape.x,
                                  at.y - (job->shape.y - 1) / 2 + i / job->shape.x);
    }
    return (double)fitting / cells;
}

/* What holds for every spot: whole shapes, keys before doors, and pairs or the middle. */
static double score_manners(const gvg_floorplan *plan, const gvg_job *job, int cell)
{
    const gvg_piece *piece = piece_of(plan, job);
    gvg_xy at = gvg_floor_xy(plan, cell);
    double score = 8 * share_that_fits(plan, job, at);

    if (plan->distances[cell] < 0 || (piece->roles & GVG_ROLE_KEY && !plan->cells[cell].unlocked)) {
        score -= 100;
    }
    if (plan->furnishing->grounded) {
        score += 12 * gvg_layout_wall(&plan->walls, at.x, at.y + 1);
    }
    if (gvg_floor_in_pairs(plan, job)) {
        int twin = plan->walls.width - 1 - at.x;
        bool last = job->group + 1 == job->order.count;
        bool paired = abs(twin - at.x) > job->shape.x && gvg_floor_free(plan, twin, at.y);
        score += 3 * (last ? abs(twin - at.x) <= 1 : paired);
    }
    return score;
}

int gvg_floor_choose(gvg_floorplan *plan, gvg_job *job)
{
    int cells = plan->walls.width * plan->walls.height, best = -1;
    double best_score = -HUGE_VAL;

    for (int i = 0; i < cells && i < MOST_CANDIDATES; i++) {
        int cell = cells > MOST_CANDIDATES ? gvg_random_between(&job->random, 0, cells - 1) : i;
        double luck = gvg_random_unit(&job->random);
        gvg_xy at = gvg_floor_xy(plan, cell);
        if (gvg_floor_allows(plan, job, at.x, at.y)) {
            double score =
                score_spot(plan, job, cell) + score_manners(plan, job, cell) + 1.5 * luck;
            best = score > best_score ? cell : best;
            best_score = fmax(score, best_score);
        }
    }
    return best;
}
