/* Images to and from PNG. */
#include "vgdl/picture/canvas.h"
#include "vgdl/util/file.h"

#include <png.h>
#include <sodium.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_COLOURS = 256, SLOTS = 1024, MAX_PNG_BYTES = 32 << 20 };

typedef struct palette {
    vgdl_pixel colours[MAX_COLOURS];
    int count;
    uint16_t slots[SLOTS]; /* A hash table of indices plus one. */
} palette;

/* -1 when the palette is full. */
static int palette_index(palette *table, vgdl_pixel colour)
{
    uint32_t slot = (vgdl_rgb(colour) << 8 | colour.alpha) * 2654435761u >> 22;
    for (; table->slots[slot]; slot = (slot + 1) % SLOTS) {
        if (memcmp(&table->colours[table->slots[slot] - 1], &colour, sizeof colour) == 0) {
            return table->slots[slot] - 1;
        }
    }
    if (table->count == MAX_COLOURS) {
        return -1;
    }
    table->colours[table->count++] = colour;
    table->slots[slot] = (uint16_t)table->count;
    return table->count - 1;
}

/* Pixel art has few colours, and a palette makes its file several times smaller. */
static uint8_t *index_colours(const vgdl_image *image, palette *table)
{
    size_t count = (size_t)image->width * image->height;
    uint8_t *indices = malloc(count);
    for (size_t i = 0; indices && i < count; i++) {
        int index = palette_index(table, image->pixels[i]);
        if (index < 0) {
            free(indices);
            return NULL;
        }
        indices[i] = (uint8_t)index;
    }
    return indices;
}

bool vgdl_image_png(const vgdl_image *image, vgdl_buffer *out, vgdl_error *err)
{
    palette table = {0};
    uint8_t *indices = index_colours(image, &table);
    png_image png = {
        .version = PNG_IMAGE_VERSION,
        .width = (png_uint_32)image->width,
        .height = (png_uint_32)image->height,
        .format = indices ? PNG_FORMAT_RGBA_COLORMAP : PNG_FORMAT_RGBA,
        .colormap_entries = indices ? (png_uint_32)table.count : 0,
    };
    png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(png);
    void *bytes = malloc(size);
    const void *rows = indices ? (const void *)indices : image->pixels;
    bool written =
        bytes && png_image_write_to_memory(&png, bytes, &size, 0, rows, 0, table.colours);
    if (written) {
        vgdl_buffer_append(out, bytes, size);
    }
    free(bytes);
    free(indices);
    if (!written && png.message[0]) {
        return vgdl_fail(err, "cannot make a PNG file: %s", png.message);
    }
    return (written && !out->failed) || vgdl_fail_memory(err);
}

bool vgdl_image_data_uri(const vgdl_image *image, vgdl_buffer *out, vgdl_error *err)
{
    vgdl_buffer png = {0};
    if (!vgdl_image_png(image, &png, err)) {
        vgdl_buffer_free(&png);
        return false;
    }
    size_t size = sodium_base64_encoded_len(png.size, sodium_base64_VARIANT_ORIGINAL);
    char *text = malloc(size);
    bool encoded = text != NULL;
    if (encoded) {
        sodium_bin2base64(text, size, (const unsigned char *)png.data, png.size,
                          sodium_base64_VARIANT_ORIGINAL);
        vgdl_buffer_puts(out, "data:image/png;base64,");
        vgdl_buffer_puts(out, text);
    }
    free(text);
    vgdl_buffer_free(&png);
    return (encoded && !out->failed) || vgdl_fail_memory(err);
}

static vgdl_image *decode(png_image *png, const char *path, int max_side, vgdl_error *err)
{
    if (png->width > (png_uint_32)max_side || png->height > (png_uint_32)max_side) {
        vgdl_fail(err, "%s: the picture is %u x %u pixels, and the most is %d a side", path,
                  png->width, png->height, max_side);
        return NULL;
    }
    png->format = PNG_FORMAT_RGBA;
    vgdl_image *image = vgdl_image_new((int)png->width, (int)png->height, err);
    if (image && !png_image_finish_read(png, NULL, image->pixels, 0, NULL)) {
        vgdl_fail(err, "%s: a damaged PNG file (%s)", path, png->message);
        vgdl_image_free(image);
        return NULL;
    }
    return image;
}

vgdl_image *vgdl_image_load(const char *path, int max_side, vgdl_error *err)
{
    size_t size = 0;
    char *bytes = vgdl_file_read(path, MAX_PNG_BYTES, &size, err);
    if (!bytes) {
        return NULL;
    }
    png_image png = {.version = PNG_IMAGE_VERSION};
    vgdl_image *image = NULL;
    if (size < 8 || png_sig_cmp((png_const_bytep)bytes, 0, 8) != 0) {
        vgdl_fail(err, "%s: not a PNG file", path);
    } else if (!png_image_begin_read_from_memory(&png, bytes, size)) {
        vgdl_fail(err, "%s: a damaged PNG file (%s)", path, png.message);
    } else {
        image = decode(&png, path, max_side, err);
    }
    png_image_free(&png);
    free(bytes);
    return image;
}
