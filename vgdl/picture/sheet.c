/* Lays levels out in rows, with labels and legends, and paints them. */
#include "vgdl/picture/sheet.h"

#include "vgdl/util/text.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { GAP = 16, ICON = 32, ICON_GAP = 4, LEAST_COLUMN = 160, LARGEST_SHEET = 1 << 24 };

void vgdl_clean_text(char *clean, size_t size, const char *text)
{
    bool valid = vgdl_utf8_valid(text, strlen(text));
    size_t length = 0;
    while (*text && length + 5 <= size) {
        const char *start = text;
        uint32_t character = valid ? vgdl_utf8_next(&text) : (unsigned char)*text++;
        if (character < ' ' || character == 0xFFFE || character == 0xFFFF ||
            (!valid && character > '~')) {
            clean[length++] = '?';
        } else {
            memcpy(clean + length, start, (size_t)(text - start));
            length += (size_t)(text - start);
        }
    }
    clean[length] = '\0';
}

static int larger(int a, int b)
{
    return a > b ? a : b;
}

static void add(vgdl_layout *layout, const vgdl_piece *piece)
{
    if (layout->failed ||
        !vgdl_grow(&layout->pieces, &layout->capacity, layout->count + 1, sizeof *piece)) {
        layout->failed = true;
        return;
    }
    layout->pieces[layout->count++] = *piece;
    layout->width = larger(layout->width, piece->box.x + piece->box.width);
    layout->height = larger(layout->height, piece->box.y + piece->box.height);
}

static int text_width(const char *text, int scale)
{
    return vgdl_canvas_text(NULL, 0, 0, text, scale, (vgdl_pixel){0});
}

/* Text that is too long loses its middle, since names of levels differ at either end. */
static vgdl_piece fit_text(const char *text, int scale, int room)
{
    vgdl_piece piece = {.kind = VGDL_PIECE_TEXT};
    vgdl_clean_text(piece.text, sizeof piece.text, text);
    for (size_t length;
         text_width(piece.text, scale) > room && (length = strlen(piece.text)) > 12;) {
        size_t from = length / 2 - 2, to = from + 4;
        while ((piece.text[from] & 0xC0) == 0x80) {
            from--;
        }
        while ((piece.text[to] & 0xC0) == 0x80) {
            to++;
        }
        memmove(piece.text + from + 3, piece.text + to, length - to + 1);
        memset(piece.text + from, '.', 3);
    }
    piece.box = (vgdl_box){0, 0, text_width(piece.text, scale), VGDL_TEXT_HEIGHT * scale};
    return piece;
}

/* Flows entries along `area`, whose height means nothing. */
static void add_legend(vgdl_layout *layout, const vgdl_panel *panel, vgdl_box area, int scale)
{
    bool present[VGDL_TYPE_SLOTS];
    vgdl_find_present(panel->map, present);
    vgdl_types layers = vgdl_art_layers(panel->art);
    int icon = ICON * scale / 2, x = area.x, y = area.y;
    for (int i = layers.count - 1; i >= 0; i--) {
        int type = layers.items[i];
        if (!present[type]) {
            continue;
        }
        const char *name = vgdl_type_name(vgdl_map_game(panel->map), type);
        vgdl_piece words = fit_text(name, scale, area.width - icon - ICON_GAP);
        if (x > area.x && x + icon + ICON_GAP + words.box.width > area.x + area.width) {
            x = area.x;
            y += icon + ICON_GAP;
        }
        add(layout, &(vgdl_piece){VGDL_PIECE_SPRITE, {x, y, icon, icon}, panel, type});
        words.box.x = x + icon + ICON_GAP;
        words.box.y = y + (icon - words.box.height) / 2 + scale;
        add(layout, &words);
        x = words.box.x + words.box.width + ICON_GAP * scale * 2;
    }
}

static void add_panel(vgdl_layout *layout, const vgdl_sheet *sheet, const vgdl_panel *panel,
                      vgdl_box slot)
{
    if (panel->label) {
        int scale = slot.width >= 240 ? 2 : 1;
        vgdl_piece label = fit_text(panel->label, scale, slot.width);
        label.box.x = slot.x;
        label.box.y = slot.y;
        add(layout, &label);
        slot.y += label.box.height + ICON_GAP;
    }
    vgdl_box box = {slot.x, slot.y, vgdl_map_width(panel->map) * sheet->cell,
                    vgdl_map_height(panel->map) * sheet->cell};
    add(layout, &(vgdl_piece){VGDL_PIECE_MAP, box, panel});
    if (sheet->legend) {
        slot.y += box.height + 2 * ICON_GAP;
        add_legend(layout, panel, slot, sheet->cell >= ICON ? 2 : 1);
    }
}

/* Fills in the cell size and the columns, and returns a column's width. */
static int choose_grid(vgdl_sheet *sheet)
{
    int width = 1, height = 1;
    for (int i = 0; i < sheet->count; i++) {
        width = larger(width, vgdl_map_width(sheet->panels[i].map));
        height = larger(height, vgdl_map_height(sheet->panels[i].map));
    }
    if (sheet->cell == 0) {
        double cells = (double)width * height * sheet->count;
        sheet->cell = larger(vgdl_art_tile(sheet->panels[0].art), ICON);
        while (sheet->cell > 1 &&
               cells * sheet->cell * sheet->cell > (sheet->cell > 16 ? 2e6 : 16e6)) {
            sheet->cell /= 2;
        }
    }
    if (sheet->columns == 0) {
        int rows = larger(1, (int)lround(sqrt(sheet->count * (double)width / height / 1.6)));
        sheet->columns = (sheet->count + rows - 1) / rows;
    }
    return larger(width * sheet->cell, LEAST_COLUMN);
}

static bool lay_out(vgdl_layout *layout, vgdl_sheet sheet, vgdl_error *err)
{
    int column_width = choose_grid(&sheet);
    int margin = sheet.count == 1 && !sheet.panels[0].label && !sheet.legend ? 0 : GAP;
    vgdl_box slot = {margin, margin, column_width, 0};
    for (int i = 0; i < sheet.count; i++) {
        if (i > 0 && i % sheet.columns == 0) {
            slot.x = margin;
            slot.y = layout->height + GAP;
        }
        add_panel(layout, &sheet, &sheet.panels[i], slot);
        slot.x += column_width + GAP;
        if (layout->width > LARGEST_SHEET || layout->height > LARGEST_SHEET) {
            return vgdl_fail(err, "the sheet is too large: use smaller cells or fewer levels");
        }
    }
    layout->width += margin;
    layout->height += margin;
    return !layout->failed || vgdl_fail_memory(err);
}

static bool paint_piece(vgdl_image *image, const vgdl_piece *piece, vgdl_error *err)
{
    const vgdl_panel *panel = piece->panel;
    vgdl_box box = piece->box;
    if (piece->kind == VGDL_PIECE_TEXT) {
        vgdl_canvas_text(image, box.x, box.y, piece->text, box.height / VGDL_TEXT_HEIGHT,
                         vgdl_opaque(VGDL_LETTERING));
    } else if (piece->kind == VGDL_PIECE_SPRITE) {
        vgdl_canvas_stamp(image, box, vgdl_art_look(panel->art, piece->type)->image,
                          vgdl_first_pose(panel->art, vgdl_map_game(panel->map), piece->type));
    } else {
        int cell = box.width / vgdl_map_width(panel->map);
        vgdl_image *level = vgdl_draw_map(panel->art, panel->map, cell, err);
        if (!level) {
            return false;
        }
        vgdl_canvas_stamp(image, box, level, (vgdl_pose){0});
        vgdl_image_free(level);
    }
    return true;
}

static bool write_png(const vgdl_layout *layout, vgdl_buffer *out, vgdl_error *err)
{
    vgdl_image *image = vgdl_image_new(layout->width, layout->height, err);
    if (!image) {
        return false;
    }
    vgdl_canvas_fill(image, (vgdl_box){0, 0, image->width, image->height}, vgdl_opaque(VGDL_PAPER));
    bool painted = true;
    for (size_t i = 0; painted && i < layout->count; i++) {
        painted = paint_piece(image, &layout->pieces[i], err);
    }
    painted = painted && vgdl_image_png(image, out, err);
    vgdl_image_free(image);
    return painted;
}

bool vgdl_sheet_write(const vgdl_sheet *sheet, vgdl_format_kind format, vgdl_buffer *out,
                      vgdl_error *err)
{
    if (sheet->count < 1 || sheet->columns < 0 || sheet->cell < 0 || sheet->cell > 1024) {
        return vgdl_fail(err, "a sheet needs a level, and cells of at most 1024 pixels");
    }
    vgdl_layout layout = {0};
    bool written = lay_out(&layout, *sheet, err) &&
                   (format == VGDL_SVG ? vgdl_layout_svg : write_png)(&layout, out, err);
    free(layout.pieces);
    return written;
}
