/* Finds, among many actors, those that overlap a box, in time that does not grow with their number.
 *
 * Each actor is filed under the cell that holds its corner, in a table that wraps round. The
 * index lives in the state's scratch memory and serves one pass. */
#ifndef VGDL_ENGINE_CROWD_H
#define VGDL_ENGINE_CROWD_H

#include "vgdl/engine/world.h"

typedef struct crowd_node {
    int32_t next; /* Or -1. */
    int32_t square;
    ref who;
} crowd_node;

typedef struct crowd {
    int32_t *heads; /* NULL when there is no index. */
    crowd_node *nodes;
    int side_bits;
    int64_t per_pixel; /* Cells, in units of 2^-30. */
    /* How many cells past its corner's any actor reaches: none, where all keep to the grid. */
    int64_t spill_across, spill_down;
} crowd;

enum { CROWD_MOST_FOUND = 32 };

/* Files the `seen` actors of the types, of which there are `count`. Nodes are numbered in the
 * order of the types, and then of the herd. */
void vgdl_crowd_build(vgdl_state *state, crowd *index, vgdl_types types, int count);

/* Call when an actor may have moved. */
void vgdl_crowd_refile(const vgdl_state *state, crowd *index, vgdl_types types, ref who);

/* Writes the nodes that overlap `a`, in ascending order, and returns how many; or -1 if a plain
 * scan would serve better. */
int vgdl_crowd_find(const vgdl_state *state, const crowd *index, const actor *a,
                    int32_t found[CROWD_MOST_FOUND]);

#endif
