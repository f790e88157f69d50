/* What a type's name and image name say about its looks. */
#ifndef VGDL_PICTURE_CLUES_H
#define VGDL_PICTURE_CLUES_H

#include "vgdl/picture/shapes.h"

/* The type's `img`, or else its `orientedImg`; NULL if it has neither. */
const char *vgdl_type_image_name(const vgdl_game *game, int type);

/* The shape of one of the `kinds` that the names suggest, or NULL. */
const vgdl_shape *vgdl_clue_shape(const vgdl_shapes *shapes, const vgdl_game *game, int type,
                                  unsigned kinds);
/* The tint that the names or `color` suggest for that shape, or VGDL_TINTS. */
vgdl_tint vgdl_clue_tint(const vgdl_shapes *shapes, const vgdl_game *game, int type,
                         const vgdl_shape *shape);
/* Quarter turns clockwise from the right to a direction that the names hold, or -1. */
int vgdl_clue_direction(const vgdl_game *game, int type);

#endif
