/* Painting on images. */
#ifndef VGDL_PICTURE_CANVAS_H
#define VGDL_PICTURE_CANVAS_H

#include "vgdl/picture/picture.h"

enum { VGDL_TYPE_SLOTS = VGDL_MAX_TYPES + 2 }; /* With the implicit wall and avatar. */

typedef struct vgdl_box {
    int x, y, width, height;
} vgdl_box;

typedef struct vgdl_pose {
    double angle; /* Clockwise, in radians. */
    bool mirrored;
} vgdl_pose;

static inline vgdl_pixel vgdl_opaque(uint32_t rgb)
{
    return (vgdl_pixel){(uint8_t)(rgb >> 16), (uint8_t)(rgb >> 8), (uint8_t)rgb, 255};
}

static inline uint32_t vgdl_rgb(vgdl_pixel pixel)
{
    return (uint32_t)pixel.red << 16 | (uint32_t)pixel.green << 8 | pixel.blue;
}

/* Transparent outside the image. */
vgdl_pixel vgdl_canvas_get(const vgdl_image *image, int x, int y);

/* These clip to the image. Filling replaces what is there; stamping lays a picture over it. */
void vgdl_canvas_fill(vgdl_image *image, vgdl_box box, vgdl_pixel colour);
void vgdl_canvas_stamp(vgdl_image *image, vgdl_box box, const vgdl_image *picture, vgdl_pose pose);

/* Writes UTF-8 text in our own small type, VGDL_TEXT_HEIGHT times `scale` pixels high, and
 * returns its width. With a NULL image it only measures. */
enum { VGDL_TEXT_HEIGHT = 9 };
int vgdl_canvas_text(vgdl_image *image, int x, int y, const char *text, int scale,
                     vgdl_pixel colour);

/* Reads a PNG file of at most `max_side` pixels a side. */
vgdl_image *vgdl_image_load(const char *path, int max_side, vgdl_error *err);

#endif
