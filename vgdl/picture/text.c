/* Lettering. art/font.txt has a line for each printable ASCII character: the character, then its
 * rows from the top. */
#include "vgdl/util/text.h"
#include "vgdl/picture/canvas.h"
#include "vgdl/picture/shapes.h"

#include <string.h>

enum { SPACE_WIDTH = 3 };

/* Latin letters lose their accents; anything else that the font lacks is a question mark. */
static char plain_character(uint32_t character)
{
    static const char latin1[] = "AAAAAAACEEEEIIIIDNOOOOOxOUUUUYPsaaaaaaaceeeeiiiidnooooo/ouuuuypy";
    if (character >= 0xC0 && character <= 0xFF) {
        return latin1[character - 0xC0];
    }
    return (char)(character <= ' ' ? ' ' : character <= '~' ? character : '?');
}

/* Returns the glyph's width. */
static int write_glyph(vgdl_image *image, vgdl_box dot, const char *rows, vgdl_pixel colour)
{
    int left = dot.x;
    for (const char *at = rows; image && *at != '\n'; at++) {
        if (*at == '#') {
            vgdl_canvas_fill(image, dot, colour);
        }
        dot.x = *at == ' ' ? left : dot.x + dot.width;
        dot.y += *at == ' ' ? dot.height : 0;
    }
    return (int)strcspn(rows, " \n");
}

int vgdl_canvas_text(vgdl_image *image, int x, int y, const char *text, int scale,
                     vgdl_pixel colour)
{
    const char *font = vgdl_asset_find(vgdl_art_files, "font.txt")->data;
    int width = 0;
    while (*text) {
        const char heading[] = {'\n', plain_character(vgdl_utf8_next(&text)), ' ', '\0'};
        const char *glyph = strstr(font, heading);
        vgdl_box dot = {x + width, y, scale, scale};
        width += scale * (glyph ? write_glyph(image, dot, glyph + 3, colour) + 1 : SPACE_WIDTH);
    }
    return width;
}
