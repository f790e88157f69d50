/* Writing sketch files. */
#include "framework/sketch/sketch.h"

#include "vgdl/util/file.h"

#include <stdlib.h>
#include <string.h>

static bool needs_header(const gvg_sketch *sketch)
{
    return sketch->grid != GVG_SKETCH_SQUARE || sketch->floors > 1 || sketch->stairs ||
           sketch->link_count > 0 || gvg_sketch_count(sketch, GVG_TILE_AIR | GVG_TILE_VOID) > 0;
}

static void write_link_end(vgdl_buffer *out, const gvg_sketch *sketch, int tile)
{
    int row = tile / sketch->width;
    vgdl_buffer_printf(out, "%d,%d", tile % sketch->width + 1, row % sketch->height + 1);
    if (sketch->floors > 1) {
        vgdl_buffer_printf(out, ",%d", row / sketch->height + 1);
    }
}

static void write_header(vgdl_buffer *out, const gvg_sketch *sketch)
{
    vgdl_buffer_printf(out, "sketch %d\n", GVG_SKETCH_VERSION);
    if (sketch->grid == GVG_SKETCH_HEX) {
        vgdl_buffer_puts(out, "grid hex\n");
    }
    for (int letter = 'A'; letter <= 'Z'; letter++) {
        if (sketch->stairs & GVG_TILE(letter)) {
            vgdl_buffer_printf(out, "stairs %c\n", letter);
        }
    }
    for (int i = 0; i < sketch->link_count; i++) {
        const gvg_sketch_link *link = &sketch->links[i];
        bool both_ways =
            i + 1 < sketch->link_count && link[1].from == link->to && link[1].to == link->from;
        vgdl_buffer_puts(out, "link ");
        write_link_end(out, sketch, link->from);
        vgdl_buffer_puts(out, both_ways ? " <-> " : " -> ");
        write_link_end(out, sketch, link->to);
        vgdl_buffer_puts(out, "\n");
        i += both_ways;
    }
}

static void write_row(vgdl_buffer *out, const gvg_sketch *sketch, int floor, int row)
{
    const gvg_tile *tiles = sketch->tiles + (floor * sketch->height + row) * sketch->width;
    for (int column = 0; column < sketch->width; column++) {
        if (sketch->grid == GVG_SKETCH_HEX && (column > 0 || row % 2 == 1)) {
            vgdl_buffer_puts(out, " ");
        }
        char character = gvg_tile_character(tiles[column]);
        vgdl_buffer_append(out, &character, 1);
    }
    vgdl_buffer_puts(out, "\n");
}

char *gvg_sketch_text(const gvg_sketch *sketch, vgdl_error *err)
{
    vgdl_buffer out = {0};
    if (needs_header(sketch)) {
        write_header(&out, sketch);
    }
    for (int floor = 0; floor < sketch->floors; floor++) {
        if (sketch->floors > 1) {
            vgdl_buffer_puts(&out, "floor\n");
        }
        for (int row = 0; row < sketch->height; row++) {
            write_row(&out, sketch, floor, row);
        }
    }
    char *text = vgdl_buffer_take(&out);
    if (!text) {
        vgdl_fail_memory(err);
    }
    return text;
}

bool gvg_sketch_save(const gvg_sketch *sketch, const char *path, vgdl_error *err)
{
    char *text = gvg_sketch_text(sketch, err);
    bool saved = text && vgdl_file_write(path, text, strlen(text), err);
    free(text);
    return saved;
}
