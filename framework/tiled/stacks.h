/* The order of the sprites in a cell decides their ids, and need not be the order in which they
 * are drawn: many games list the floor last. Tiled's layers must follow the drawing, so a map
 * carries a list of its stacks in their true order. */
#ifndef GVG_FRAMEWORK_TILED_STACKS_H
#define GVG_FRAMEWORK_TILED_STACKS_H

#include "vgdl/vgdl.h"

#define GVG_TILED_STACKS_PROPERTY "stacks"
#define GVG_TILED_SPRITE_PROPERTY "sprite"

enum { GVG_MAX_STACKS = 256 };

typedef struct gvg_stack {
    int count;
    int types[VGDL_MAX_STACK];
} gvg_stack;

typedef struct gvg_stacks {
    int count;
    gvg_stack items[GVG_MAX_STACKS];
} gvg_stacks;

gvg_stack gvg_stack_of(vgdl_types types);
bool gvg_stacks_equal(const gvg_stack *a, const gvg_stack *b);

/* Skips repeats, and stacks too short to have an order. False if the list is full. */
bool gvg_stacks_add(gvg_stacks *stacks, const gvg_stack *stack);

/* What a cell's layers stand for: themselves if they are listed, or else the first listed stack of
 * the same sprites, or else themselves. */
gvg_stack gvg_stacks_resolve(const gvg_stacks *stacks, const gvg_stack *layers);

#endif
