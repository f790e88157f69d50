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

/* Steps from tile t lead to steps[first[t]] up to steps[first[t + 1] - 1]. */
typedef struct sketch_graph {
    int *first, *steps;
} sketch_graph;

typedef struct sketch_flood {
    int *distance; /* For each tile. */
    int *queue;    /* The tiles reached, nearest first. */
    int reached;
} sketch_flood;

struct gvg_paths {
    const gvg_tile *tiles;
    int area, passable;
    sketch_graph graph;
    sketch_flood flood;

    bool directed; /* Some step may have no way back. Only then are the next two in use. */
    sketch_graph reversed;
    sketch_flood backflood;

    int *members;    /* Tile numbers of the set last gathered. */
    double *amounts; /* Room for a number for each tile. */

    sketch_claim *claims;
    sketch_arrival *arrivals;
    gvg_tile claimed_for; /* The references that `claims` holds for, or 0. */
};

/* Fills `members` and returns how many. */
int gvg_paths_gather(gvg_paths *paths, gvg_tile sets);
/* Fills `flood`, in time proportional to what it reaches. */
void gvg_paths_flood(gvg_paths *paths, int from);
/* Finds the tiles with a path to `to`, after a flood from it. Returns the distances. */
const int *gvg_paths_flood_back(gvg_paths *paths, int to);
/* Gathers the references, fills `claims`, and returns how many references there are. */
int gvg_paths_claim(gvg_paths *paths, gvg_tile references);

#endif
