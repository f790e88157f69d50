/* SVG. A sheet is true vector art, so it stays sharp in print; a fragment wraps a PNG, which is
 * smaller and needs no ids. */
#include "vgdl/picture/sheet.h"

#include <libxml/xmlwriter.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Remembers a failure, so that callers check once. */
typedef struct document {
    xmlBufferPtr text;
    xmlTextWriterPtr writer;
    bool failed;
} document;

static document document_open(void)
{
    document svg = {xmlBufferCreate()};
    if (svg.text) {
        xmlBufferSetAllocationScheme(svg.text, XML_BUFFER_ALLOC_DOUBLEIT);
        svg.writer = xmlNewTextWriterMemory(svg.text, 0);
    }
    return svg;
}

static bool document_close(document *svg, vgdl_buffer *out, vgdl_error *err)
{
    svg->failed |= xmlTextWriterFlush(svg->writer) < 0;
    xmlFreeTextWriter(svg->writer);
    if (!svg->failed) {
        vgdl_buffer_append(out, xmlBufferContent(svg->text), (size_t)xmlBufferLength(svg->text));
    }
    xmlBufferFree(svg->text);
    return (!svg->failed && !out->failed) || vgdl_fail_memory(err);
}

static void begin(document *svg, const char *name)
{
    svg->failed |= xmlTextWriterStartElement(svg->writer, BAD_CAST name) < 0;
}

static void end(document *svg)
{
    svg->failed |= xmlTextWriterEndElement(svg->writer) < 0;
}

VGDL_PRINTF(3, 4) static void set(document *svg, const char *name, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    svg->failed |=
        xmlTextWriterWriteVFormatAttribute(svg->writer, BAD_CAST name, format, arguments) < 0;
    va_end(arguments);
}

/* For long values, which libxml2 formats slowly. */
static void set_buffer(document *svg, const char *name, const vgdl_buffer *value)
{
    svg->failed |= value->failed || xmlTextWriterWriteAttribute(svg->writer, BAD_CAST name,
                                                                BAD_CAST value->data) < 0;
}

static void add_text(document *svg, const char *text)
{
    svg->failed |= xmlTextWriterWriteString(svg->writer, BAD_CAST text) < 0;
}

static void set_size(document *svg, int width, int height)
{
    set(svg, "width", "%d", width);
    set(svg, "height", "%d", height);
}

static void begin_root(document *svg, int width, int height)
{
    begin(svg, "svg");
    set(svg, "xmlns", "http://www.w3.org/2000/svg");
    set_size(svg, width, height);
    set(svg, "viewBox", "0 0 %d %d", width, height);
}

bool vgdl_image_svg(const vgdl_image *image, const char *title, vgdl_buffer *out, vgdl_error *err)
{
    vgdl_buffer uri = {0};
    if (!vgdl_image_data_uri(image, &uri, err)) {
        vgdl_buffer_free(&uri);
        return false;
    }
    char clean[512];
    vgdl_clean_text(clean, sizeof clean, title ? title : "");
    document svg = document_open();
    begin_root(&svg, image->width, image->height);
    set(&svg, "role", "img");
    begin(&svg, "title");
    add_text(&svg, clean);
    end(&svg);
    begin(&svg, "image");
    set_size(&svg, image->width, image->height);
    set(&svg, "image-rendering", "pixelated");
    set_buffer(&svg, "href", &uri);
    end(&svg);
    end(&svg);
    vgdl_buffer_free(&uri);
    return document_close(&svg, out, err);
}

/* ---- Sheets ---- */

static bool same_colour(vgdl_pixel a, vgdl_pixel b)
{
    return memcmp(&a, &b, sizeof a) == 0;
}

/* Adds one path for all pixels like the one at `first`, and clears them. */
static void trace_colour(document *svg, vgdl_image *image, int first)
{
    vgdl_pixel colour = image->pixels[first];
    vgdl_buffer path = {0};
    for (int y = first / image->width; y < image->height; y++) {
        for (int x = 0; x < image->width; x++) {
            int run = 0;
            while (same_colour(vgdl_canvas_get(image, x + run, y), colour)) {
                image->pixels[y * image->width + x + run++] = (vgdl_pixel){0};
            }
            if (run > 0) {
                vgdl_buffer_printf(&path, "M%d %dh%dv1h-%dz", x, y, run, run);
            }
        }
    }
    begin(svg, "path");
    set(svg, "fill", "#%06x", vgdl_rgb(colour));
    if (colour.alpha < 255) {
        set(svg, "opacity", "%.2f", colour.alpha / 255.0);
    }
    set_buffer(svg, "d", &path);
    end(svg);
    vgdl_buffer_free(&path);
}

/* Writes the sprites of panels that share their art, with the first such panel's number in ids. */
typedef struct cast {
    document *svg;
    const vgdl_art *art;
    size_t number;
    bool defined[VGDL_TYPE_SLOTS];
} cast;

static void define_sprite(cast *sprites, int type)
{
    const vgdl_image *image = vgdl_art_look(sprites->art, type)->image;
    vgdl_image *left = vgdl_image_new(image->width, image->height, NULL);
    if (!left) {
        sprites->svg->failed = true;
        return;
    }
    int count = image->width * image->height;
    memcpy(left->pixels, image->pixels, (size_t)count * sizeof(vgdl_pixel));
    begin(sprites->svg, "defs");
    begin(sprites->svg, "g");
    set(sprites->svg, "id", "s%zu-%d", sprites->number, type);
    for (int i = 0; i < count; i++) {
        if (left->pixels[i].alpha > 0) {
            trace_colour(sprites->svg, left, i);
        }
    }
    end(sprites->svg);
    end(sprites->svg);
    vgdl_image_free(left);
    sprites->defined[type] = true;
}

static void use_sprite(void *context, const vgdl_placement *at)
{
    cast *sprites = context;
    document *svg = sprites->svg;
    double tile = vgdl_art_tile(sprites->art);
    if (!sprites->defined[at->type]) {
        define_sprite(sprites, at->type);
    }
    begin(svg, "use");
    set(svg, "xlink:href", "#s%zu-%d", sprites->number, at->type);
    if (at->width == 1 && at->height == 1 && at->pose.angle == 0 && !at->pose.mirrored) {
        set(svg, "x", "%g", at->x * tile);
        set(svg, "y", "%g", at->y * tile);
    } else {
        set(svg, "transform", "translate(%g %g)scale(%g %g)rotate(%g)translate(%g %g)",
            (at->x + at->width / 2) * tile, (at->y + at->height / 2) * tile,
            at->pose.mirrored ? -at->width : at->width, at->height, at->pose.angle * 180 / M_PI,
            -tile / 2, -tile / 2);
    }
    end(svg);
}

static void add_rectangle(document *svg, int width, int height, uint32_t colour)
{
    begin(svg, "rect");
    set_size(svg, width, height);
    set(svg, "fill", "#%06x", colour);
    end(svg);
}

static void add_picture(cast *sprites, const vgdl_piece *piece)
{
    document *svg = sprites->svg;
    const vgdl_map *map = piece->panel->map;
    bool whole = piece->kind == VGDL_PIECE_MAP;
    int width = vgdl_art_tile(sprites->art) * (whole ? vgdl_map_width(map) : 1);
    int height = vgdl_art_tile(sprites->art) * (whole ? vgdl_map_height(map) : 1);
    begin(svg, "svg");
    set(svg, "x", "%d", piece->box.x);
    set(svg, "y", "%d", piece->box.y);
    set_size(svg, piece->box.width, piece->box.height);
    set(svg, "viewBox", "0 0 %d %d", width, height);
    if (whole) {
        add_rectangle(svg, width, height, vgdl_art_backdrop(sprites->art));
        vgdl_place_map(sprites->art, map, use_sprite, sprites);
    } else {
        vgdl_pose pose = vgdl_first_pose(sprites->art, vgdl_map_game(map), piece->type);
        use_sprite(sprites, &(vgdl_placement){piece->type, 0, 0, 1, 1, pose});
    }
    end(svg);
}

static void add_words(document *svg, const vgdl_piece *piece)
{
    begin(svg, "text");
    set(svg, "x", "%d", piece->box.x);
    set(svg, "y", "%d", piece->box.y + piece->box.height * 7 / VGDL_TEXT_HEIGHT);
    set(svg, "font-size", "%d", piece->box.height);
    set(svg, "fill", "#%06x", VGDL_LETTERING);
    add_text(svg, piece->text);
    end(svg);
}

bool vgdl_layout_svg(const vgdl_layout *layout, vgdl_buffer *out, vgdl_error *err)
{
    document svg = document_open();
    svg.failed = xmlTextWriterStartDocument(svg.writer, NULL, "UTF-8", NULL) < 0;
    begin_root(&svg, layout->width, layout->height);
    set(&svg, "xmlns:xlink", "http://www.w3.org/1999/xlink");
    set(&svg, "shape-rendering", "crispEdges");
    set(&svg, "font-family", "Helvetica, Arial, sans-serif");
    add_rectangle(&svg, layout->width, layout->height, VGDL_PAPER);
    cast sprites = {&svg};
    for (size_t i = 0; i < layout->count && !svg.failed; i++) {
        const vgdl_piece *piece = &layout->pieces[i];
        if (piece->kind == VGDL_PIECE_TEXT) {
            add_words(&svg, piece);
            continue;
        }
        if (piece->panel->art != sprites.art) {
            sprites = (cast){&svg, piece->panel->art, i};
        }
        add_picture(&sprites, piece);
    }
    svg.failed |= xmlTextWriterEndDocument(svg.writer) < 0;
    return document_close(&svg, out, err);
}
