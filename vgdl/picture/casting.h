/* Chooses a costume for every type of a game. */
#ifndef VGDL_PICTURE_CASTING_H
#define VGDL_PICTURE_CASTING_H

#include "vgdl/picture/shapes.h"

/* Fills one costume per type. They point into `shapes`. */
bool vgdl_cast(const vgdl_game *game, const vgdl_shapes *shapes, vgdl_costume *costumes,
               vgdl_error *err);

/* How a picture that is seen from above and faces right should follow sprites of this type. */
vgdl_turning vgdl_type_turning(const vgdl_game *game, int type);

#endif
