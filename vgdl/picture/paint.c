/* Turns a costume into pixels. The palette is here. */
#include "vgdl/picture/canvas.h"
#include "vgdl/picture/shapes.h"

#include <string.h>

enum { SIDE = VGDL_SHAPE_SIDE };

/* The inks '1', '2' and '3': shadow, body and light. */
static const uint32_t ramps[VGDL_TINTS][3] = {
    [VGDL_RED] = {0x9C2433, 0xE5484D, 0xFF9188},    [VGDL_BLUE] = {0x24499C, 0x3F7FE8, 0x8DBDFF},
    [VGDL_GREEN] = {0x22703D, 0x48B252, 0x9BE07A},  [VGDL_YELLOW] = {0xB87F1C, 0xF7C838, 0xFFF09A},
    [VGDL_VIOLET] = {0x5B3596, 0x9A62DE, 0xCDA6FA}, [VGDL_CYAN] = {0x1D7A8C, 0x3CC4D6, 0xA8F1F2},
    [VGDL_ORANGE] = {0xAE4A1C, 0xF28A30, 0xFFC57D}, [VGDL_PINK] = {0xAD3F82, 0xF279B8, 0xFFBEDD},
    [VGDL_WHITE] = {0x9AA3BA, 0xD9DEEA, 0xF7F8FC},  [VGDL_BROWN] = {0x633D24, 0x9E6838, 0xCF9A5C},
    [VGDL_GREY] = {0x4D546B, 0x858EA8, 0xB9C1D6},   [VGDL_SAND] = {0x7D6644, 0xC2A56E, 0xEBD7A4},
    [VGDL_BLACK] = {0x232636, 0x41465E, 0x6C7391},
};

static uint32_t fixed_ink(char ink)
{
    static const char letters[] = "kdglwroyYeEbBcnNsp";
    static const uint32_t colours[] = {
        0x0D0E16, 0x34384D, 0x757D96, 0xBFC6D9, 0xFFFFFF, 0xE5484D, 0xF28A30, 0xF7C838, 0xB87F1C,
        0x48B252, 0x22703D, 0x3F7FE8, 0x24499C, 0xA8F1F2, 0x9E6838, 0x55331F, 0xF5C49A, 0xF9A3C4,
    };
    const char *found = strchr(letters, ink);
    return colours[found ? found - letters : 0];
}

/* The colour at `percent` of its strength, over the backdrop. */
static vgdl_pixel dimmed(uint32_t rgb, int percent)
{
    vgdl_pixel colour = vgdl_opaque(rgb), back = vgdl_opaque(VGDL_BACKDROP);
    return (vgdl_pixel){(uint8_t)(back.red + (colour.red - back.red) * percent / 100),
                        (uint8_t)(back.green + (colour.green - back.green) * percent / 100),
                        (uint8_t)(back.blue + (colour.blue - back.blue) * percent / 100), 255};
}

static vgdl_pixel ink_colour(const vgdl_costume *costume, char ink)
{
    if (ink == '.') {
        return (vgdl_pixel){0};
    }
    int shade = ink >= '1' && ink <= '3' ? ink - '1' : -1;
    const uint32_t *ramp = ramps[costume->tint];
    if (vgdl_costume_is_dim(costume)) {
        static const int strengths[] = {15, 23, 30};
        return shade < 0 ? dimmed(fixed_ink(ink), 50) : dimmed(ramp[1], strengths[shade]);
    }
    uint32_t rgb = shade < 0 ? fixed_ink(ink) : ramp[shade];
    return costume->shape->kind & VGDL_KINDS_TILED ? dimmed(rgb, 76) : vgdl_opaque(rgb);
}

static char turned_ink(const vgdl_costume *costume, int x, int y)
{
    if (x < 0 || y < 0 || x >= SIDE || y >= SIDE) {
        return '.';
    }
    for (int turn = 0; turn < costume->quarter_turns; turn++) {
        int old_x = x;
        x = y;
        y = SIDE - 1 - old_x;
    }
    return vgdl_shape_ink(costume->shape, x, y);
}

static bool is_outline(const vgdl_costume *costume, int x, int y)
{
    return turned_ink(costume, x - 1, y) != '.' || turned_ink(costume, x + 1, y) != '.' ||
           turned_ink(costume, x, y - 1) != '.' || turned_ink(costume, x, y + 1) != '.';
}

static char outline_ink(const vgdl_costume *costume)
{
    if (costume->mark == VGDL_MARK_AVATAR) {
        return 'w';
    }
    return costume->tint == VGDL_BLACK ? 'g' : 'k';
}

/* `rows` are separated by spaces. */
static void add_badge(vgdl_image *image, int left, const char *rows)
{
    for (int x = left, y = 0; *rows; rows++, x++) {
        if (*rows == ' ') {
            x = left - 1;
            y++;
        } else if (*rows != '.') {
            image->pixels[y * SIDE + x] = vgdl_opaque(fixed_ink(*rows));
        }
    }
}

/* In binary, along the bottom. */
static void add_serial(vgdl_image *image, int serial)
{
    for (int x = 0; serial; serial >>= 1, x += 2) {
        vgdl_pixel dot = vgdl_opaque(fixed_ink(serial & 1 ? 'w' : 'k'));
        vgdl_canvas_fill(image, (vgdl_box){x, SIDE - 2, 2, 2}, dot);
    }
}

vgdl_image *vgdl_costume_paint(const vgdl_costume *costume, vgdl_error *err)
{
    vgdl_image *image = vgdl_image_new(SIDE, SIDE, err);
    if (!image) {
        return NULL;
    }
    for (int y = 0; y < SIDE; y++) {
        for (int x = 0; x < SIDE; x++) {
            char ink = turned_ink(costume, x, y);
            if (ink == '.' && is_outline(costume, x, y)) {
                ink = outline_ink(costume);
            }
            image->pixels[y * SIDE + x] = ink_colour(costume, ink);
        }
    }
    if (costume->mark == VGDL_MARK_DANGER) {
        add_badge(image, 0, "rrrrrk rwwrk rwrk rrk rk k");
    } else if (costume->mark == VGDL_MARK_GOAL) {
        add_badge(image, SIDE - 5, ".kyk kkykk yywyy kkykk .kyk");
    }
    add_serial(image, costume->serial);
    return image;
}
