/* Pictures of sketches. Both formats draw from one layout and one colour for each tile. */
#include "framework/sketch/export.h"
#include "framework/sketch/hex.h"
#include "judging/report/markup.h"
#include "vgdl/picture/canvas.h"
#include "vgdl/util/file.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define HEX_ROW 0.8660254037844386 /* The distance between rows of hexagons one unit wide. */

enum { MARGIN = 12, USUAL_WIDTH = 640, LARGEST_CELL = 48, SMALLEST_MARKER = 8, WHITE = 0xFFFFFF };

typedef struct point {
    double x, y;
} point;

typedef struct drawing {
    const gvg_sketch *sketch;
    uint32_t *colours; /* Of the ground under each tile. */
    bool hex;
    int cell, floor_width, width, height;
    double marker; /* The radius of a special tile's disc. */
} drawing;

bool gvg_path_ends_with(const char *path, const char *ending)
{
    size_t length = strlen(path);
    return length >= strlen(ending) && strcasecmp(path + length - strlen(ending), ending) == 0;
}

/* ---- Layout and colours ---- */

static uint32_t blend(uint32_t from, uint32_t to, double share)
{
    uint32_t mixed = 0;
    for (int shift = 0; shift < 24; shift += 8) {
        double part = (from >> shift & 255) * (1 - share) + (to >> shift & 255) * share;
        mixed |= (uint32_t)lround(part) << shift;
    }
    return mixed;
}

static bool tint_safe_areas(drawing *picture, gvg_tile references, double threshold)
{
    static const uint32_t tints[] = {0x3D7DD8, 0xD1495B, 0x3FA34D, 0xE8B320, 0x8E5BD0,
                                     0x1FA6A0, 0xEE7B22, 0xE0609B, 0x8C6D46};
    const gvg_sketch *sketch = picture->sketch;
    size_t area = (size_t)gvg_sketch_area(sketch);
    gvg_paths *paths = gvg_paths_new(sketch);
    int *owners = malloc(2 * area * sizeof *owners);
    double *safety = malloc(area * sizeof *safety);
    bool ok = paths && owners && safety;
    if (ok) {
        int *earlier_references = owners + area;
        gvg_paths_owners(paths, references, owners, safety);
        for (size_t tile = 0, count = 0; tile < area; tile++) {
            earlier_references[tile] = (int)count;
            count += (sketch->tiles[tile] & references) != 0;
        }
        for (size_t tile = 0; tile < area; tile++) {
            if (safety[tile] > threshold) {
                uint32_t tint = tints[(size_t)earlier_references[owners[tile]] % VGDL_COUNT(tints)];
                picture->colours[tile] = blend(picture->colours[tile], tint, 0.3);
            }
        }
    }
    gvg_paths_free(paths);
    free(owners);
    free(safety);
    return ok;
}

static bool plan_drawing(drawing *picture, const gvg_sketch *sketch, const gvg_objective *objective)
{
    int side = sketch->width > sketch->height ? sketch->width : sketch->height;
    int cell = (int)fmax(2, fmin(LARGEST_CELL, (double)USUAL_WIDTH / side));
    bool hex = sketch->grid == GVG_SKETCH_HEX;
    *picture =
        (drawing){sketch, malloc((size_t)gvg_sketch_area(sketch) * sizeof(uint32_t)), hex, cell};
    picture->floor_width = cell * sketch->width + (hex ? cell / 2 : 0) + MARGIN;
    picture->width = picture->floor_width * sketch->floors + MARGIN;
    picture->height =
        (int)ceil(cell * (hex ? (sketch->height + 1.0 / 3) * HEX_ROW : sketch->height)) +
        2 * MARGIN;
    picture->marker = fmax(0.38 * cell, SMALLEST_MARKER);
    for (int tile = 0; picture->colours && tile < gvg_sketch_area(sketch); tile++) {
        picture->colours[tile] = gvg_tile_colour(sketch->tiles[tile] & GVG_TILE_IMPASSABLE);
    }
    for (int i = 0; picture->colours && objective && i < objective->count; i++) {
        const gvg_term *term = &objective->terms[i];
        if (term->formula == GVG_F_A || term->formula == GVG_B_A) {
            return tint_safe_areas(picture, term->references, objective->threshold);
        }
    }
    return picture->colours != NULL;
}

static point centre_of(const drawing *picture, int tile)
{
    const gvg_sketch *sketch = picture->sketch;
    int row = tile / sketch->width % sketch->height;
    int floor = tile / sketch->width / sketch->height;
    double x = tile % sketch->width + (picture->hex && row % 2 ? 1 : 0.5);
    double y = picture->hex ? (row + 2.0 / 3) * HEX_ROW : row + 0.5;
    return (point){MARGIN + floor * picture->floor_width + x * picture->cell,
                   MARGIN + y * picture->cell};
}

/* The tile under a pixel, or -1. */
static int tile_under(const drawing *picture, int pixel_x, int pixel_y)
{
    const gvg_sketch *sketch = picture->sketch;
    int storey = (pixel_x - MARGIN / 2) / picture->floor_width;
    double x = (pixel_x + 0.5 - MARGIN - storey * picture->floor_width) / picture->cell;
    double y = (pixel_y + 0.5 - MARGIN) / picture->cell;
    int column = (int)floor(x);
    int row = (int)floor(y);
    if (picture->hex) {
        y = y / HEX_ROW - 2.0 / 3;
        gvg_hex hex = gvg_hex_nearest(x - 0.5 - y / 2, y);
        column = gvg_hex_column(hex);
        row = hex.row;
    }
    bool inside = storey < sketch->floors && column >= 0 && column < sketch->width && row >= 0 &&
                  row < sketch->height;
    return inside ? (storey * sketch->height + row) * sketch->width + column : -1;
}

static bool has_grid_lines(const drawing *picture)
{
    return picture->cell >= 16;
}

/* Open air is marked too, where there is room, so as not to pass for a tinted area. */
static bool has_marker(const drawing *picture, int tile)
{
    return picture->sketch->tiles[tile] &
           (GVG_TILE_SETS | (has_grid_lines(picture) ? GVG_TILE_AIR : 0));
}

/* ---- PNG ---- */

static void paint_disc(vgdl_image *image, point centre, double radius, uint32_t colour)
{
    for (int y = (int)(centre.y - radius - 1); y <= centre.y + radius; y++) {
        for (int x = (int)(centre.x - radius - 1); x <= centre.x + radius; x++) {
            double inside = radius + 0.5 - hypot(x + 0.5 - centre.x, y + 0.5 - centre.y);
            uint32_t under = vgdl_rgb(vgdl_canvas_get(image, x, y));
            vgdl_canvas_fill(image, (vgdl_box){x, y, 1, 1},
                             vgdl_opaque(blend(under, colour, fmax(0, fmin(1, inside)))));
        }
    }
}

static void paint_ground(const drawing *picture, vgdl_image *image)
{
    for (int y = 0; y < image->height; y++) {
        for (int x = 0; x < image->width; x++) {
            int tile = tile_under(picture, x, y);
            uint32_t colour = tile < 0 ? WHITE : picture->colours[tile];
            if (has_grid_lines(picture) && colour != WHITE &&
                (tile_under(picture, x + 1, y) != tile || tile_under(picture, x, y + 1) != tile)) {
                colour = blend(colour, 0x808080, 0.3);
            }
            image->pixels[y * image->width + x] = vgdl_opaque(colour);
        }
    }
}

/* A link is a dotted line that swells towards its end. */
static void paint_link(const drawing *picture, vgdl_image *image, gvg_sketch_link link)
{
    point from = centre_of(picture, link.from);
    point to = centre_of(picture, link.to);
    int dots = (int)(hypot(to.x - from.x, to.y - from.y) / 8) + 1;
    for (int i = 0; i <= dots; i++) {
        double along = (double)i / dots;
        paint_disc(image,
                   (point){from.x + (to.x - from.x) * along, from.y + (to.y - from.y) * along},
                   1 + 2 * along, gvg_tile_colour(GVG_TILE('Q')));
    }
}

static void paint_marker(const drawing *picture, vgdl_image *image, int tile)
{
    point centre = centre_of(picture, tile);
    char letter[2] = {gvg_tile_character(picture->sketch->tiles[tile])};
    int scale = picture->marker >= 14 ? 2 : 1;
    int width = vgdl_canvas_text(NULL, 0, 0, letter, scale, vgdl_opaque(WHITE));
    paint_disc(image, centre, picture->marker, gvg_tile_colour(picture->sketch->tiles[tile]));
    vgdl_canvas_text(image, (int)lround(centre.x - (width - scale) / 2.0),
                     (int)lround(centre.y - (VGDL_TEXT_HEIGHT - 2) * scale / 2.0), letter, scale,
                     vgdl_opaque(WHITE));
}

static bool save_png(const drawing *picture, const char *path, vgdl_error *err)
{
    const gvg_sketch *sketch = picture->sketch;
    vgdl_image *image = vgdl_image_new(picture->width, picture->height, err);
    if (!image) {
        return false;
    }
    paint_ground(picture, image);
    for (int i = 0; i < sketch->link_count; i++) {
        paint_link(picture, image, sketch->links[i]);
    }
    for (int tile = 0; tile < gvg_sketch_area(sketch); tile++) {
        if (has_marker(picture, tile)) {
            paint_marker(picture, image, tile);
        }
    }
    vgdl_buffer png = {0};
    bool saved = vgdl_image_png(image, &png, err) && vgdl_file_write(path, png.data, png.size, err);
    vgdl_buffer_free(&png);
    vgdl_image_free(image);
    return saved;
}

/* ---- SVG ---- */

/* Draws the tile and, where no lines part them, the like squares after it. Returns how many. */
static int draw_ground(const drawing *picture, gvg_markup *svg, int tile)
{
    point centre = centre_of(picture, tile);
    double half = picture->cell / 2.0;
    double side = half / HEX_ROW;
    int count = 1;
    while (!picture->hex && !has_grid_lines(picture) && (tile + count) % picture->sketch->width &&
           picture->colours[tile + count] == picture->colours[tile]) {
        count++;
    }
    if (picture->colours[tile] == WHITE) {
        return count;
    }
    gvg_markup_open(svg, "path");
    if (picture->hex) {
        gvg_markup_set(svg, "d", "M%.2f %.2fl%g %.2fv%.2fl%g %.2fl%g %.2fv%.2fz", centre.x,
                       centre.y - side, half, side / 2, side, -half, side / 2, -half, -side / 2,
                       -side);
    } else {
        gvg_markup_set(svg, "d", "M%g %gh%dv%dh%dz", centre.x - half, centre.y - half,
                       count * picture->cell, picture->cell, -count * picture->cell);
    }
    uint32_t colour = picture->colours[tile];
    gvg_markup_set(svg, "fill", "#%06x", colour);
    gvg_markup_set(svg, "stroke", "#%06x",
                   has_grid_lines(picture) ? blend(colour, 0x808080, 0.3) : colour);
    gvg_markup_close(svg);
    return count;
}

static void draw_link(const drawing *picture, gvg_markup *svg, gvg_sketch_link link)
{
    point from = centre_of(picture, link.from);
    point to = centre_of(picture, link.to);
    double angle = atan2(to.y - from.y, to.x - from.x);
    gvg_markup_open(svg, "path");
    gvg_markup_set(svg, "d", "M%.1f %.1fL%.1f %.1fm%.1f %.1fL%.1f %.1fl%.1f %.1f", from.x, from.y,
                   to.x, to.y, -9 * cos(angle - 0.5), -9 * sin(angle - 0.5), to.x, to.y,
                   -9 * cos(angle + 0.5), -9 * sin(angle + 0.5));
    gvg_markup_set(svg, "style", "fill:none;stroke-width:2;stroke:#%06x",
                   gvg_tile_colour(GVG_TILE('Q')));
    gvg_markup_close(svg);
}

static void draw_marker(const drawing *picture, gvg_markup *svg, int tile)
{
    point centre = centre_of(picture, tile);
    gvg_markup_open(svg, "circle");
    gvg_markup_set(svg, "cx", "%.1f", centre.x);
    gvg_markup_set(svg, "cy", "%.1f", centre.y);
    gvg_markup_set(svg, "r", "%.1f", picture->marker);
    gvg_markup_set(svg, "fill", "#%06x", gvg_tile_colour(picture->sketch->tiles[tile]));
    gvg_markup_close(svg);
    gvg_markup_open(svg, "text");
    gvg_markup_set(svg, "x", "%.1f", centre.x);
    gvg_markup_set(svg, "y", "%.1f", centre.y + 0.43 * picture->marker);
    gvg_markup_text(svg, "%c", gvg_tile_character(picture->sketch->tiles[tile]));
    gvg_markup_close(svg);
}

static bool save_svg(const drawing *picture, const char *path, vgdl_error *err)
{
    const gvg_sketch *sketch = picture->sketch;
    gvg_markup *svg = gvg_markup_xml();
    gvg_markup_open(svg, "svg");
    gvg_markup_set(svg, "xmlns", "http://www.w3.org/2000/svg");
    gvg_markup_set(svg, "width", "%d", picture->width);
    gvg_markup_set(svg, "viewBox", "0 0 %d %d", picture->width, picture->height);
    gvg_markup_set(svg, "style", "fill:#fff;text-anchor:middle;font:bold %.0fpx sans-serif",
                   1.2 * picture->marker);
    gvg_markup_leaf(svg, "title", "A map sketch of %d by %d tiles", sketch->width, sketch->height);
    for (int tile = 0; tile < gvg_sketch_area(sketch);) {
        tile += draw_ground(picture, svg, tile);
    }
    for (int i = 0; i < sketch->link_count; i++) {
        draw_link(picture, svg, sketch->links[i]);
    }
    for (int tile = 0; tile < gvg_sketch_area(sketch); tile++) {
        if (has_marker(picture, tile)) {
            draw_marker(picture, svg, tile);
        }
    }
    return gvg_markup_save(svg, path, err);
}

bool gvg_sketch_export(const gvg_sketch *sketch, const gvg_objective *objective, const char *path,
                       vgdl_error *err)
{
    bool png = gvg_path_ends_with(path, ".png");
    if (!png && !gvg_path_ends_with(path, ".svg")) {
        return gvg_sketch_save(sketch, path, err);
    }
    drawing picture;
    bool saved = plan_drawing(&picture, sketch, objective)
                     ? (png ? save_png : save_svg)(&picture, path, err)
                     : vgdl_fail_memory(err);
    free(picture.colours);
    return saved;
}
