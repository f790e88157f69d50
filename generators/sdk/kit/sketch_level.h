/* A VGDL level as a sketch. Generators and the framework hold levels differently, so each gives a
 * view. Not part of the SDK. */
#ifndef GVG_KIT_SKETCH_LEVEL_H
#define GVG_KIT_SKETCH_LEVEL_H

#include "../gvg_sketch.h"

typedef struct gvg_level_view {
    int width, height;
    const void *context;
    gvg_types (*cell)(const void *context, int x, int y);
    gvg_profile_info (*profile)(const void *context, int type); /* Its labels and roles. */
    int link_count;
    gvg_link_info (*link)(const void *context, int index);
} gvg_level_view;

/* One allocation, like gvg_sketch_allocate's. NULL when out of memory. */
gvg_sketch *gvg_sketch_of_view(const gvg_level_view *view);

/* A sketch like `shape`, in one allocation with its empty tiles and its links, which are left to
 * be filled in. */
gvg_sketch *gvg_sketch_allocate(gvg_sketch shape);

#endif
