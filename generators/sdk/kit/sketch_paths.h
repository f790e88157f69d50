/* What the metrics share with the searches beneath them. Not part of the SDK. */
#ifndef GVG_KIT_SKETCH_PATHS_H
#define GVG_KIT_SKETCH_PATHS_H

#include "../gvg_sketch.h"

enum { UNREACHED = -1 };

/* The two references nearest to a tile, which are all that its safety depends on. */
typedef struct sketch_claim {
    int owner;           /* Index into `members`, or UNREACHED. */
    int nearest, second; /* Distances, or UNREACHED. */
} sketch_claim;

typedef struct sketch_arrival {
    int tile, owner, distance;
} sketch_arrival;

struct gvg_paths {
    const gvg_tile *tiles;
    int area, passable;
    bool directed;
    /* Steps from tile t lead to exits[first_exit[t]] up to exits[first_exit[t + 1] - 1]. */
    int *first_exit, *exits;

    int *members;    /* Tile numbers of the references last gathered. */
    double *amounts; /* One for each of them. */

    int *distance; /* Of the last flood. */
    int *queue;    /* Its tiles, nearest first. */

    sketch_claim *claims;
    sketch_arrival *arrivals;
    gvg_tile claimed_for; /* The references that `claims` holds for, or 0. */
};

/* Fills `members` and returns how many. */
int gvg_paths_gather(gvg_paths *paths, gvg_tile sets);
/* Fills `distance` and `queue`, and returns how many tiles were reached. */
int gvg_paths_flood(gvg_paths *paths, int from);
/* Gathers the references, fills `claims`, and returns how many references there are. */
int gvg_paths_claim(gvg_paths *paths, gvg_tile references);

#endif
