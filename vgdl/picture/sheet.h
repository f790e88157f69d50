/* The layout of a sheet, which the PNG and SVG writers share. */
#ifndef VGDL_PICTURE_SHEET_H
#define VGDL_PICTURE_SHEET_H

#include "vgdl/picture/scene.h"

enum { VGDL_PAPER = 0x0B0C12, VGDL_LETTERING = 0xD9DEEA };

typedef enum vgdl_piece_kind { VGDL_PIECE_MAP, VGDL_PIECE_SPRITE, VGDL_PIECE_TEXT } vgdl_piece_kind;

typedef struct vgdl_piece {
    vgdl_piece_kind kind;
    vgdl_box box;
    const vgdl_panel *panel;
    int type;       /* Of a sprite. */
    char text[160]; /* Valid UTF-8, without control characters. */
} vgdl_piece;

typedef struct vgdl_layout {
    vgdl_piece *pieces;
    size_t count, capacity;
    int width, height;
    bool failed;
} vgdl_layout;

bool vgdl_layout_svg(const vgdl_layout *layout, vgdl_buffer *out, vgdl_error *err);

/* Copies as much of any bytes as fits, as text that XML can hold. */
void vgdl_clean_text(char *clean, size_t size, const char *text);

#endif
