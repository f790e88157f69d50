/* Pictures of sprites, maps and states, for any game.
 *
 *     vgdl_game --> vgdl_art --+--> one picture per type, or all in one atlas
 *                              +--> a map or state as a vgdl_image --> PNG, or an SVG fragment
 *                              +--> a labelled sheet of maps, as a PNG or SVG file
 *
 * On failure every function returns NULL or false and fills err. Every `_free` accepts NULL. */
#ifndef VGDL_PICTURE_PICTURE_H
#define VGDL_PICTURE_PICTURE_H

#include "vgdl/util/buffer.h"
#include "vgdl/vgdl.h"

/* ---- Images ---- */

enum { VGDL_MAX_IMAGE_PIXELS = 64 << 20 };

typedef struct vgdl_pixel {
    uint8_t red, green, blue, alpha; /* Not premultiplied. */
} vgdl_pixel;

typedef struct vgdl_image {
    int width, height;
    vgdl_pixel pixels[]; /* Row by row, from the top. */
} vgdl_image;

vgdl_image *vgdl_image_new(int width, int height, vgdl_error *err); /* Transparent. */
void vgdl_image_free(vgdl_image *image);

/* These append to `out`: the bytes of a PNG file, and the same as "data:image/png;base64,...". */
bool vgdl_image_png(const vgdl_image *image, vgdl_buffer *out, vgdl_error *err);
bool vgdl_image_data_uri(const vgdl_image *image, vgdl_buffer *out, vgdl_error *err);

/* Appends one <svg> element for an HTML page or a larger SVG. It scales without blurring, has no
 * ids, and takes a few kilobytes for a level. `title` is any text, for screen readers. */
bool vgdl_image_svg(const vgdl_image *image, const char *title, vgdl_buffer *out, vgdl_error *err);

/* ---- A game's art ---- */

/* Immutable; threads may share it. It borrows the game. */
typedef struct vgdl_art vgdl_art;

/* NULL or {0} gives what a player or judge should see. */
typedef struct vgdl_art_options {
    /* A folder of the user's own pictures: IMG.png for a type with img=IMG, or else TYPE.png.
     * Types with neither get our art. */
    const char *sprite_folder;
    /* For designers: also draw, half transparent, the sprites that players never see. */
    bool reveal;
} vgdl_art_options;

vgdl_art *vgdl_art_new(const vgdl_game *game, const vgdl_art_options *options, vgdl_error *err);
void vgdl_art_free(vgdl_art *art);

/* How a picture follows its sprite. Pictures face right. */
typedef enum vgdl_turning {
    VGDL_TURN_NEVER,
    VGDL_TURN_MIRROR,   /* Mirrored while facing_x < 0. */
    VGDL_TURN_FACING,   /* Turned clockwise by atan2(facing_y, facing_x). */
    VGDL_TURN_ROTATION, /* Turned clockwise by `rotation`. */
} vgdl_turning;

typedef struct vgdl_look {
    const vgdl_image *image; /* Square, vgdl_art_tile a side; stretch it over the sprite's box. */
    vgdl_turning turning;
    bool pointer; /* The picture cannot show where it aims: mark the side that it faces. */
    bool ground;  /* Scenery that others stand on; a legend can leave it out. */
    bool drawn;   /* It is in vgdl_art_layers. */
} vgdl_look;

/* Every type has one, drawn or not. */
const vgdl_look *vgdl_art_look(const vgdl_art *art, int type);
/* The types to draw, bottom to top. Use this, not vgdl_draw_order. */
vgdl_types vgdl_art_layers(const vgdl_art *art);
/* Pixels along a picture's side: 16, or more with the user's own pictures. */
int vgdl_art_tile(const vgdl_art *art);
/* What shows where nothing is drawn, as 0xRRGGBB. */
uint32_t vgdl_art_backdrop(const vgdl_art *art);

/* Type t is in column t % VGDL_ATLAS_COLUMNS and row t / VGDL_ATLAS_COLUMNS, without gaps. */
enum { VGDL_ATLAS_COLUMNS = 16 };
vgdl_image *vgdl_art_atlas(const vgdl_art *art, vgdl_error *err);
/* The same for editors: each picture is already turned as it is at the start of a level. */
vgdl_image *vgdl_art_palette(const vgdl_art *art, vgdl_error *err);

/* ---- Levels ---- */

/* `cell` is the pixels along a cell's side. 0 means vgdl_art_tile, or less for a huge level. */
vgdl_image *vgdl_draw_map(const vgdl_art *art, const vgdl_map *map, int cell, vgdl_error *err);
vgdl_image *vgdl_draw_state(const vgdl_art *art, const vgdl_state *state, int cell,
                            vgdl_error *err);

/* ---- Sheets ---- */

typedef struct vgdl_panel {
    const vgdl_art *art; /* Panels may come from different games. */
    const vgdl_map *map;
    const char *label; /* Or NULL. */
} vgdl_panel;

typedef enum vgdl_format_kind { VGDL_PNG, VGDL_SVG } vgdl_format_kind;

typedef struct vgdl_sheet {
    const vgdl_panel *panels; /* A lone panel without a label or legend gets no margin. */
    int count;
    int columns; /* 0 chooses. */
    int cell;    /* 0 chooses. */
    bool legend; /* Under each panel, name the sprites in it. */
} vgdl_sheet;

/* Appends a whole file to `out`. */
bool vgdl_sheet_write(const vgdl_sheet *sheet, vgdl_format_kind format, vgdl_buffer *out,
                      vgdl_error *err);

#endif
