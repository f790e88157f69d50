/* Reading sketch files: a bare grid, or a versioned header with directives among the rows. */
#include "framework/sketch/sketch.h"

#include "vgdl/util/file.h"
#include "vgdl/util/text.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_FILE_BYTES = 16 << 20 };

typedef struct place {
    int line, column;
} place;

typedef struct link_end {
    int column, row, floor; /* From 1. */
    place place;
} link_end;

typedef struct written_link {
    link_end from, to;
} written_link;

typedef struct reader {
    const char *name;
    const char *at;
    place place;
    vgdl_error *err;

    bool has_header;
    gvg_sketch shape; /* `height` is known once the first floor has ended. */
    int rows;         /* Of the floor being read. */
    size_t tile_count, tile_capacity;
    written_link *links;
    size_t link_count, link_capacity;
} reader;

static bool fail_at(const reader *in, place where, const char *format, ...) VGDL_PRINTF(3, 4);

static bool fail_at(const reader *in, place where, const char *format, ...)
{
    char message[256];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    return vgdl_fail(in->err, "%s:%d:%d: %s", in->name, where.line, where.column, message);
}

/* ---- Characters and words ---- */

static uint32_t peek(const reader *in)
{
    const char *at = in->at;
    return *at ? vgdl_utf8_next(&at) : 0;
}

static void advance(reader *in)
{
    bool ends_line = vgdl_utf8_next(&in->at) == '\n';
    in->place =
        ends_line ? (place){in->place.line + 1, 1} : (place){in->place.line, in->place.column + 1};
}

static bool is_blank(uint32_t character)
{
    const uint32_t no_break_space = 0xA0, end_of_dos_file = 0x1A;
    return character == ' ' || character == '\t' || character == '\f' ||
           character == no_break_space || character == end_of_dos_file;
}

/* Skips blanks, and says whether the line ends there. */
static bool at_line_end(reader *in)
{
    while (is_blank(peek(in))) {
        advance(in);
    }
    return *in->at == '\0' || *in->at == '\n';
}

static bool accept(reader *in, const char *text)
{
    size_t length = strlen(text);
    if (at_line_end(in) || strncmp(in->at, text, length) != 0) {
        return false;
    }
    in->at += length;
    in->place.column += (int)length;
    return true;
}

static bool read_number(reader *in, const char *what, int *number)
{
    if (at_line_end(in) || *in->at < '0' || *in->at > '9') {
        return fail_at(in, in->place, "expected %s", what);
    }
    for (*number = 0; *in->at >= '0' && *in->at <= '9'; advance(in)) {
        *number = *number > 99999999 ? *number : *number * 10 + (*in->at - '0');
    }
    return true;
}

/* ---- Rows and floors ---- */

static bool read_tile(reader *in, gvg_tile *tile)
{
    uint32_t character = peek(in);
    if (character >= 'A' && character <= 'Z') {
        *tile = GVG_TILE(character);
    } else if (character == '.' || character == '#') {
        *tile = character == '#' ? GVG_TILE_WALL : 0;
    } else if (in->has_header && (character == '~' || character == '-')) {
        *tile = character == '~' ? GVG_TILE_AIR : GVG_TILE_VOID;
    } else if (character == '~' || character == '-') {
        return fail_at(in, in->place, "'%c' needs the first line 'sketch %d'", (char)character,
                       GVG_SKETCH_VERSION);
    } else {
        char shown[16];
        snprintf(shown, sizeof shown, character > ' ' && character < 127 ? "'%c'" : "U+%04X",
                 character);
        return fail_at(in, in->place,
                       "unknown tile %s: use '.' (empty), '#' (impassable) or a capital letter",
                       shown);
    }
    advance(in);
    return true;
}

/* Blanks between tiles are only for the eye, as in a hexagonal map. */
static bool read_row(reader *in)
{
    int width = 0;
    place start = in->place;
    for (; !at_line_end(in); width++) {
        if (in->tile_count == GVG_SKETCH_MAX_AREA) {
            return fail_at(in, in->place, "a sketch has at most %d tiles", GVG_SKETCH_MAX_AREA);
        }
        if (!vgdl_grow(&in->shape.tiles, &in->tile_capacity, in->tile_count + 1,
                       sizeof(gvg_tile))) {
            return vgdl_fail_memory(in->err);
        }
        if (!read_tile(in, &in->shape.tiles[in->tile_count++])) {
            return false;
        }
    }
    if (in->shape.width > 0 && width != in->shape.width) {
        return fail_at(in, start, "this row has %d tile%s, but the first has %d", width,
                       width == 1 ? "" : "s", in->shape.width);
    }
    in->shape.width = width;
    in->rows++;
    return true;
}

static bool end_floor(reader *in, place where)
{
    if (in->rows == 0) {
        return fail_at(in, where, in->shape.floors ? "a floor has no rows" : "the sketch is empty");
    }
    if (in->shape.floors > 0 && in->rows != in->shape.height) {
        return fail_at(in, where, "floor %d has %d row%s, but the first has %d",
                       in->shape.floors + 1, in->rows, in->rows == 1 ? "" : "s", in->shape.height);
    }
    in->shape.height = in->rows;
    in->shape.floors++;
    in->rows = 0;
    return true;
}

/* ---- Directives ---- */

static bool read_header(reader *in)
{
    int version = 0;
    at_line_end(in);
    place where = in->place;
    if (!read_number(in, "the format's version, as in 'sketch 1'", &version)) {
        return false;
    }
    in->has_header = true;
    return version == GVG_SKETCH_VERSION ||
           fail_at(in, where, "this gvg reads sketch format %d, not %d", GVG_SKETCH_VERSION,
                   version);
}

static bool read_grid(reader *in)
{
    if (accept(in, "hex")) {
        in->shape.grid = GVG_SKETCH_HEX;
    } else if (accept(in, "square")) {
        in->shape.grid = GVG_SKETCH_SQUARE;
    } else {
        return fail_at(in, in->place, "expected 'square' or 'hex'");
    }
    return true;
}

static bool read_stairs(reader *in)
{
    do {
        if (at_line_end(in) || *in->at < 'A' || *in->at > 'Z') {
            return fail_at(in, in->place, "expected the capital letter of the stairs");
        }
        in->shape.stairs |= GVG_TILE(*in->at);
        advance(in);
    } while (!at_line_end(in));
    return true;
}

static bool read_link_end(reader *in, link_end *end)
{
    at_line_end(in);
    *end = (link_end){.floor = 1, .place = in->place};
    return read_number(in, "COLUMN,ROW or COLUMN,ROW,FLOOR", &end->column) &&
           (accept(in, ",") || fail_at(in, in->place, "expected ',' and a row")) &&
           read_number(in, "a row", &end->row) &&
           (!accept(in, ",") || read_number(in, "a floor", &end->floor));
}

static bool read_link(reader *in)
{
    written_link link;
    if (!read_link_end(in, &link.from)) {
        return false;
    }
    bool both_ways = accept(in, "<->");
    if (!both_ways && !accept(in, "->")) {
        return fail_at(in, in->place, "expected '->' or '<->'");
    }
    if (!read_link_end(in, &link.to)) {
        return false;
    }
    if (!vgdl_grow(&in->links, &in->link_capacity, in->link_count + 2, sizeof link)) {
        return vgdl_fail_memory(in->err);
    }
    in->links[in->link_count++] = link;
    if (both_ways) {
        in->links[in->link_count++] = (written_link){link.to, link.from};
    }
    return true;
}

static bool read_line(reader *in)
{
    place start = in->place;
    if (!in->has_header) {
        return in->tile_count == 0 && accept(in, "sketch") ? read_header(in) : read_row(in);
    }
    if (accept(in, "floor")) {
        return in->tile_count == 0 || end_floor(in, start);
    }
    if (accept(in, "grid")) {
        return read_grid(in);
    }
    if (accept(in, "stairs")) {
        return read_stairs(in);
    }
    if (accept(in, "link")) {
        return read_link(in);
    }
    int letters = (int)strspn(in->at, "abcdefghijklmnopqrstuvwxyz");
    if (letters > 1) {
        return fail_at(in, start, "unknown word '%.*s': expected grid, stairs, link or floor",
                       letters < 40 ? letters : 40, in->at);
    }
    return read_row(in);
}

static bool read_lines(reader *in)
{
    place last = in->place;
    while (*in->at) {
        if (!at_line_end(in)) {
            last = in->place;
            if (!read_line(in)) {
                return false;
            }
            if (!at_line_end(in)) {
                return fail_at(in, in->place, "expected the end of the line");
            }
        }
        if (*in->at) {
            advance(in);
        }
    }
    return end_floor(in, last);
}

/* ---- The result ---- */

static bool find_tile(const reader *in, link_end end, int *tile)
{
    const gvg_sketch *shape = &in->shape;
    if (end.column < 1 || end.column > shape->width || end.row < 1 || end.row > shape->height ||
        end.floor < 1 || end.floor > shape->floors) {
        return fail_at(in, end.place, "there is no tile %d,%d,%d: the last is %d,%d,%d", end.column,
                       end.row, end.floor, shape->width, shape->height, shape->floors);
    }
    *tile = ((end.floor - 1) * shape->height + end.row - 1) * shape->width + end.column - 1;
    return true;
}

static gvg_sketch *finish(reader *in)
{
    in->shape.links = calloc(in->link_count + 1, sizeof(gvg_sketch_link));
    if (!in->shape.links) {
        vgdl_fail_memory(in->err);
        return NULL;
    }
    for (size_t i = 0; i < in->link_count; i++) {
        gvg_sketch_link *link = &in->shape.links[in->shape.link_count++];
        if (!find_tile(in, in->links[i].from, &link->from) ||
            !find_tile(in, in->links[i].to, &link->to)) {
            return NULL;
        }
    }
    vgdl_error why;
    gvg_sketch *sketch = gvg_sketch_clone(&in->shape, &why);
    if (!sketch) {
        fail_at(in, (place){1, 1}, "%s", why.message);
    }
    return sketch;
}

gvg_sketch *gvg_sketch_parse(const char *name, const char *bytes, size_t size, vgdl_error *err)
{
    char *text = vgdl_text_decode(name, bytes, size, err);
    if (!text) {
        return NULL;
    }
    reader in = {.name = name, .at = text, .place = {1, 1}, .err = err};
    gvg_sketch *sketch = read_lines(&in) ? finish(&in) : NULL;
    free(in.shape.tiles);
    free(in.shape.links);
    free(in.links);
    free(text);
    return sketch;
}

gvg_sketch *gvg_sketch_load(const char *path, vgdl_error *err)
{
    size_t size;
    char *bytes = vgdl_file_read(path, MAX_FILE_BYTES, &size, err);
    gvg_sketch *sketch = bytes ? gvg_sketch_parse(path, bytes, size, err) : NULL;
    free(bytes);
    return sketch;
}
