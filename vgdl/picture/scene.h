/* Where a level's pictures go, whatever then draws them. */
#ifndef VGDL_PICTURE_SCENE_H
#define VGDL_PICTURE_SCENE_H

#include "vgdl/picture/canvas.h"

typedef struct vgdl_placement {
    int type;
    double x, y, width, height; /* In cells. */
    vgdl_pose pose;
} vgdl_placement;

typedef void vgdl_placer(void *context, const vgdl_placement *placement);

/* Calls `place` for every sprite that is drawn, bottom to top. */
void vgdl_place_map(const vgdl_art *art, const vgdl_map *map, vgdl_placer *place, void *context);

/* The pose in which a level shows the type. */
vgdl_pose vgdl_first_pose(const vgdl_art *art, const vgdl_game *game, int type);

/* Sets present[type] for each type in the map, and clears the rest. */
void vgdl_find_present(const vgdl_map *map, bool present[VGDL_TYPE_SLOTS]);

#endif
