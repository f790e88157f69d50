/* A level while it is being furnished. Private to the kit. */
#ifndef GVG_KIT_FLOORPLAN_H
#define GVG_KIT_FLOORPLAN_H

#include "../gvg_furnish.h"

enum { GVG_ELBOW_ROOM = 5, GVG_REMEMBERED = 32 };

typedef struct gvg_floor_cell {
    int piece;     /* GVG_NO_PIECE while it is free. */
    bool reserved; /* Kept free: a lane's way, or a crate's. */
    bool in_lane;
    bool unlocked; /* It can be reached with every door shut. */
    uint8_t space; /* To the nearest thing placed, up to GVG_ELBOW_ROOM. */
    int off_route; /* Steps from the route. */
} gvg_floor_cell;

typedef struct gvg_floorplan {
    const gvg_palette *palette;
    const gvg_furnishing *furnishing;
    gvg_layout walls; /* The layout's, and whatever else bars the way for good. */
    gvg_floor_cell *cells;
    int *distances; /* From the start. */
    int *spare;     /* An array for any one step to use. */
    int start, end; /* Of the route. */
    int placed[GVG_MAX_PIECES];
} gvg_floorplan;

/* An order that is being carried out. */
typedef struct gvg_job {
    int piece;
    gvg_order order;
    gvg_random random;
    gvg_xy shape;
    int group;                     /* How many are in place. */
    gvg_xy recent[GVG_REMEMBERED]; /* Where the last of them are. */
    int partner_cell;              /* For GVG_SPOT_IN_LINE; or -1. */
} gvg_job;

static inline gvg_xy gvg_floor_xy(const gvg_floorplan *plan, int cell)
{
    return (gvg_xy){cell % plan->walls.width, cell / plan->walls.width};
}

static inline bool gvg_floor_free(const gvg_floorplan *plan, int x, int y)
{
    return !gvg_layout_wall(&plan->walls, x, y) &&
           plan->cells[y * plan->walls.width + x].piece == GVG_NO_PIECE;
}

/* The side of the level that the avatar starts at, as one direction. */
static inline gvg_xy gvg_floor_home(const gvg_floorplan *plan)
{
    gvg_xy side = plan->furnishing->start;
    return side.y || !side.x ? (gvg_xy){0, side.y ? side.y : 1} : side;
}

/* The way that a job at an edge faces: GVG_SPOT_BEHIND follows the piece's aim, if it has one. */
static inline gvg_xy gvg_floor_facing(const gvg_floorplan *plan, const gvg_job *job)
{
    gvg_xy aim = plan->palette->pieces[job->piece].aim;
    return job->order.spot == GVG_SPOT_BEHIND && (aim.x || aim.y) ? aim : gvg_floor_home(plan);
}

/* What belongs at the left or the right edge gets no twin at the other. */
static inline bool gvg_floor_in_pairs(const gvg_floorplan *plan, const gvg_job *job)
{
    gvg_spot spot = job->order.spot;
    bool edged = spot == GVG_SPOT_BEHIND || spot == GVG_SPOT_HOME || spot == GVG_SPOT_COVER;

    return plan->furnishing->mirrored && !(edged && gvg_floor_facing(plan, job).x);
}

/* Whether the job's piece may go at (x, y) at all. */
bool gvg_floor_allows(const gvg_floorplan *plan, const gvg_job *job, int x, int y);
/* The best cell for the job's next group, or -1. */
int gvg_floor_choose(gvg_floorplan *plan, gvg_job *job);

#endif
