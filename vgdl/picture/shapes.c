/* Reads the catalogue of shapes. */
#include "vgdl/picture/shapes.h"

#include <assert.h>
#include <string.h>

enum { INDENT = 2 };

static bool span_is(vgdl_span span, const char *word)
{
    return strncmp(span.text, word, (size_t)span.length) == 0 && word[span.length] == '\0';
}

/* `count` if it is absent. */
static int index_of(vgdl_span word, const char *const *names, int count)
{
    int index = 0;
    while (index < count && !span_is(word, names[index])) {
        index++;
    }
    return index;
}

vgdl_tint vgdl_tint_named(vgdl_span name)
{
    static const char *const names[VGDL_TINTS] = {
        "red",  "blue",  "green", "yellow", "violet", "cyan",  "orange",
        "pink", "white", "brown", "grey",   "sand",   "black",
    };
    return (vgdl_tint)index_of(name, names, VGDL_TINTS);
}

static unsigned kind_named(vgdl_span name)
{
    static const char *const names[] = {
        "ground", "terrain", "wall",  "person", "beast",  "monster", "vehicle",
        "item",   "block",   "place", "sign",   "hazard", "shot",
    };
    return 1u << index_of(name, names, VGDL_COUNT(names));
}

/* The text up to any of the `stops`, without leading spaces. */
static vgdl_span take(const char **cursor, const char *stops)
{
    *cursor += strspn(*cursor, " ");
    vgdl_span span = {*cursor, (int)strcspn(*cursor, stops)};
    *cursor += span.length;
    return span;
}

/* NAME KIND TINT [half] [side|turn|up] [: WORDS [| VAGUE WORDS]] */
static void read_heading(vgdl_shape *shape, const char **cursor)
{
    shape->name = take(cursor, " \n");
    shape->kind = kind_named(take(cursor, " \n"));
    shape->tint = vgdl_tint_named(take(cursor, " \n"));
    for (vgdl_span flag; (flag = take(cursor, " :\n")).length;) {
        shape->half |= span_is(flag, "half");
        shape->side |= span_is(flag, "side");
        shape->turns |= span_is(flag, "turn");
        shape->upright |= span_is(flag, "up");
    }
    *cursor += **cursor == ':';
    shape->words = take(cursor, "|\n");
    *cursor += **cursor == '|';
    shape->vague_words = take(cursor, "\n");
    *cursor += **cursor == '\n';
}

static void read_rows(vgdl_shape *shape, const char **cursor)
{
    shape->rows = *cursor + INDENT;
    shape->width = (int)strcspn(shape->rows, "\n");
    while (**cursor == ' ') {
        int width = take(cursor, "\n").length;
        assert(width == shape->width);
        (void)width;
        *cursor += **cursor == '\n';
        shape->height++;
    }
}

void vgdl_shapes_read(vgdl_shapes *shapes)
{
    /* Where two shapes answer to a word, the earlier one has it. */
    static const char *const files[] = {"terrain.txt", "figures.txt", "things.txt"};
    shapes->count = 0;
    for (size_t i = 0; i < VGDL_COUNT(files); i++) {
        const char *cursor = vgdl_asset_find(vgdl_art_files, files[i])->data;
        while (*(cursor += strspn(cursor, "\n"))) {
            assert(shapes->count < VGDL_MAX_SHAPES);
            vgdl_shape *shape = &shapes->items[shapes->count++];
            *shape = (vgdl_shape){0};
            read_heading(shape, &cursor);
            read_rows(shape, &cursor);
        }
    }
}

const vgdl_shape *vgdl_shape_named(const vgdl_shapes *shapes, const char *name)
{
    for (int i = 0; i < shapes->count; i++) {
        if (span_is(shapes->items[i].name, name)) {
            return &shapes->items[i];
        }
    }
    return NULL;
}

char vgdl_shape_ink(const vgdl_shape *shape, int x, int y)
{
    int width = shape->half ? 2 * shape->width : shape->width;
    if (shape->kind & VGDL_KINDS_TILED) {
        x %= width;
        y %= shape->height;
    } else {
        x -= (VGDL_SHAPE_SIDE - width) / 2;
        y -= (VGDL_SHAPE_SIDE - shape->height + 1) / 2;
    }
    if (x < 0 || y < 0 || x >= width || y >= shape->height) {
        return '.';
    }
    return shape->rows[y * (INDENT + shape->width + 1) + (x < shape->width ? x : width - 1 - x)];
}
