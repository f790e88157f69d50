/* Our pixel art: the shapes in art/, and the tints that they come in. docs/pictures.md describes
 * the files. */
#ifndef VGDL_PICTURE_SHAPES_H
#define VGDL_PICTURE_SHAPES_H

#include "vgdl/picture/picture.h"
#include "vgdl/util/asset.h"

extern const vgdl_asset vgdl_art_files[];

enum { VGDL_SHAPE_SIDE = 16, VGDL_MAX_SHAPES = 200, VGDL_BACKDROP = 0x14161F };

/* Kinds of shape, as bits so that they can form sets. */
enum {
    VGDL_KIND_GROUND = 1 << 0,
    VGDL_KIND_TERRAIN = 1 << 1,
    VGDL_KIND_WALL = 1 << 2,
    VGDL_KIND_PERSON = 1 << 3,
    VGDL_KIND_BEAST = 1 << 4,
    VGDL_KIND_MONSTER = 1 << 5,
    VGDL_KIND_VEHICLE = 1 << 6,
    VGDL_KIND_ITEM = 1 << 7,
    VGDL_KIND_BLOCK = 1 << 8,
    VGDL_KIND_PLACE = 1 << 9,
    VGDL_KIND_SIGN = 1 << 10,
    VGDL_KIND_HAZARD = 1 << 11,
    VGDL_KIND_SHOT = 1 << 12,
    VGDL_KINDS_TILED = VGDL_KIND_GROUND | VGDL_KIND_TERRAIN | VGDL_KIND_WALL, /* Fill the cell. */
    VGDL_KINDS_ALL = (1 << 13) - 1,
};

typedef enum vgdl_tint {
    VGDL_RED,
    VGDL_BLUE,
    VGDL_GREEN,
    VGDL_YELLOW,
    VGDL_VIOLET,
    VGDL_CYAN,
    VGDL_ORANGE,
    VGDL_PINK,
    VGDL_WHITE,
    VGDL_BROWN,
    VGDL_GREY,
    VGDL_SAND,
    VGDL_BLACK,
    VGDL_TINTS, /* How many there are; also "none". */
} vgdl_tint;

typedef struct vgdl_span {
    const char *text;
    int length;
} vgdl_span;

typedef struct vgdl_shape {
    vgdl_span name;
    vgdl_span words;       /* Other names for it, between spaces. */
    vgdl_span vague_words; /* Names that it answers to only if nothing better is known. */
    unsigned kind;
    vgdl_tint tint;
    bool half;    /* The rows are its left half. */
    bool side;    /* Seen from the side, facing right. */
    bool turns;   /* Seen from above, facing right. */
    bool upright; /* Seen from above, facing up. */
    const char *rows;
    int width, height;
} vgdl_shape;

typedef struct vgdl_shapes {
    vgdl_shape items[VGDL_MAX_SHAPES];
    int count;
} vgdl_shapes;

void vgdl_shapes_read(vgdl_shapes *shapes);
/* NULL if there is no such shape. */
const vgdl_shape *vgdl_shape_named(const vgdl_shapes *shapes, const char *name);
/* The letter at a pixel of the whole picture: '.' where there is none. */
char vgdl_shape_ink(const vgdl_shape *shape, int x, int y);
/* A lower-case name such as "red"; VGDL_TINTS if it is none. */
vgdl_tint vgdl_tint_named(vgdl_span name);

/* What tells a sprite's part in the game without the help of colour. */
typedef enum vgdl_mark {
    VGDL_MARK_NONE,
    VGDL_MARK_GROUND, /* Dim and flat. */
    VGDL_MARK_AVATAR, /* A white outline. */
    VGDL_MARK_DANGER, /* A triangle at the top left. */
    VGDL_MARK_GOAL,   /* A sparkle at the top right. */
} vgdl_mark;

/* All that decides one type's picture. */
typedef struct vgdl_costume {
    const vgdl_shape *shape;
    vgdl_tint tint;
    vgdl_mark mark;
    int quarter_turns; /* Clockwise. */
    int serial;        /* If not 0, shown in dots: the shape has run out of tints. */
    vgdl_turning turning;
} vgdl_costume;

static inline bool vgdl_costume_is_dim(const vgdl_costume *costume)
{
    return costume->mark == VGDL_MARK_GROUND || costume->shape->kind == VGDL_KIND_GROUND;
}

vgdl_image *vgdl_costume_paint(const vgdl_costume *costume, vgdl_error *err);

#endif
