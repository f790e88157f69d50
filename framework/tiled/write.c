#include "framework/tiled/stacks.h"
#include "framework/tiled/tiled.h"
#include "judging/report/markup.h"
#include "vgdl/rules.h"
#include "vgdl/util/file.h"

#include <stdlib.h>
#include <string.h>

typedef struct writer {
    const vgdl_map *map;
    const vgdl_game *game;
    const vgdl_art *art;
    gvg_markup *xml;
    gvg_stacks stacks;
    bool reorders; /* `stacks` has every stack of the map. */
    int depth;
    int heights[VGDL_MAX_TYPES + 2]; /* Each type's place in the drawing. */
} writer;

char *gvg_tiled_picture_path(const char *path)
{
    const char *dot = strrchr(path, '.');
    size_t length = dot && !strchr(dot, '/') ? (size_t)(dot - path) : strlen(path);
    return vgdl_format("%.*s.tiles.png", (int)length, path);
}

static void survey(writer *work)
{
    vgdl_types layers = vgdl_art_layers(work->art);
    for (int i = 0; i < layers.count; i++) {
        work->heights[layers.items[i]] = i;
    }
    work->reorders = true;
    work->depth = 1;
    for (int row = 0; row < vgdl_map_height(work->map); row++) {
        for (int column = 0; column < vgdl_map_width(work->map); column++) {
            gvg_stack stack = gvg_stack_of(vgdl_map_cell(work->map, column, row));
            work->reorders = work->reorders && gvg_stacks_add(&work->stacks, &stack);
            work->depth = stack.count > work->depth ? stack.count : work->depth;
        }
    }
    /* So that what the user paints comes back as the game's own characters. */
    for (int i = 0; i < vgdl_mapping_count(work->game); i++) {
        gvg_stack stack = gvg_stack_of(vgdl_mapping_at(work->game, i)->types);
        stack = gvg_stacks_resolve(&work->stacks, &stack); /* The map's own order prevails. */
        gvg_stacks_add(&work->stacks, &stack);
    }
}

/* In drawing order, if reading that back gives the true order. */
static gvg_stack layers_at(const writer *work, int column, int row)
{
    gvg_stack stack = gvg_stack_of(vgdl_map_cell(work->map, column, row)), drawn = stack;
    for (int i = 1; i < drawn.count; i++) {
        int type = drawn.types[i], place = i;
        for (; place > 0 && work->heights[drawn.types[place - 1]] > work->heights[type]; place--) {
            drawn.types[place] = drawn.types[place - 1];
        }
        drawn.types[place] = type;
    }
    gvg_stack read_back = gvg_stacks_resolve(&work->stacks, &drawn);
    return work->reorders && gvg_stacks_equal(&read_back, &stack) ? drawn : stack;
}

static void write_property(gvg_markup *xml, const char *name, const char *value)
{
    gvg_markup_open(xml, "property");
    gvg_markup_set(xml, "name", "%s", name);
    gvg_markup_set(xml, "value", "%s", value);
    gvg_markup_close(xml);
}

/* "key floor > avatar floor": no name can be a lone '>'. */
static bool write_properties(const writer *work)
{
    vgdl_buffer list = {0};
    for (int i = 0; work->reorders && i < work->stacks.count; i++) {
        const gvg_stack *stack = &work->stacks.items[i];
        for (int j = 0; j < stack->count; j++) {
            vgdl_buffer_puts(&list, j > 0 ? " " : i > 0 ? " > " : "");
            vgdl_buffer_puts(&list, vgdl_type_name(work->game, stack->types[j]));
        }
    }
    gvg_markup_open(work->xml, "properties");
    write_property(work->xml, "game", vgdl_game_name(work->game));
    if (list.data) {
        write_property(work->xml, GVG_TILED_STACKS_PROPERTY, list.data);
    }
    gvg_markup_close(work->xml);
    bool written = !list.failed;
    vgdl_buffer_free(&list);
    return written;
}

static void set_size(gvg_markup *xml, int width, int height)
{
    gvg_markup_set(xml, "width", "%d", width);
    gvg_markup_set(xml, "height", "%d", height);
}

static void set_tile_size(gvg_markup *xml, int side)
{
    gvg_markup_set(xml, "tilewidth", "%d", side);
    gvg_markup_set(xml, "tileheight", "%d", side);
}

static void write_tileset(const writer *work, const vgdl_image *picture, const char *picture_path)
{
    gvg_markup *xml = work->xml;
    int tile = vgdl_art_tile(work->art);
    const char *slash = strrchr(picture_path, '/');
    const char *name = slash ? slash + 1 : picture_path;
    gvg_markup_open(xml, "tileset");
    gvg_markup_set(xml, "firstgid", "1");
    gvg_markup_set(xml, "name", "%s", vgdl_game_name(work->game));
    set_tile_size(xml, tile);
    gvg_markup_set(xml, "tilecount", "%d", picture->height / tile * VGDL_ATLAS_COLUMNS);
    gvg_markup_set(xml, "columns", "%d", VGDL_ATLAS_COLUMNS);
    gvg_markup_open(xml, "image");
    gvg_markup_set(xml, "source", "%s%s", strchr(name, ':') ? "./" : "", name); /* Not a URL. */
    set_size(xml, picture->width, picture->height);
    gvg_markup_close(xml);
    for (int type = 0; type < vgdl_type_count(work->game); type++) {
        gvg_markup_open(xml, "tile");
        gvg_markup_set(xml, "id", "%d", type);
        gvg_markup_open(xml, "properties");
        write_property(xml, GVG_TILED_SPRITE_PROPERTY, vgdl_type_name(work->game, type));
        gvg_markup_close(xml);
        gvg_markup_close(xml);
    }
    gvg_markup_close(xml);
}

static bool write_layer(const writer *work, int layer)
{
    int width = vgdl_map_width(work->map), height = vgdl_map_height(work->map);
    vgdl_buffer csv = {0};
    for (int cell = 0; cell < width * height; cell++) {
        gvg_stack stack = layers_at(work, cell % width, cell / width);
        vgdl_buffer_printf(&csv, "%s%s%d", cell ? "," : "", cell % width ? "" : "\n",
                           layer < stack.count ? stack.types[layer] + 1 : 0);
    }
    gvg_markup_open(work->xml, "layer");
    gvg_markup_set(work->xml, "id", "%d", layer + 1);
    gvg_markup_set(work->xml, "name", "Layer %d", layer + 1);
    set_size(work->xml, width, height);
    gvg_markup_open(work->xml, "data");
    gvg_markup_set(work->xml, "encoding", "csv");
    gvg_markup_text(work->xml, "%s\n", csv.data ? csv.data : "");
    gvg_markup_close(work->xml);
    gvg_markup_close(work->xml);
    bool written = !csv.failed;
    vgdl_buffer_free(&csv);
    return written;
}

static char *map_text(writer *work, const vgdl_image *picture, const char *picture_path,
                      vgdl_error *err)
{
    survey(work);
    gvg_markup *xml = work->xml = gvg_markup_xml();
    gvg_markup_open(xml, "map");
    gvg_markup_set(xml, "version", "1.8");
    gvg_markup_set(xml, "orientation", "orthogonal");
    gvg_markup_set(xml, "renderorder", "right-down");
    set_size(xml, vgdl_map_width(work->map), vgdl_map_height(work->map));
    set_tile_size(xml, vgdl_art_tile(work->art));
    gvg_markup_set(xml, "infinite", "0");
    gvg_markup_set(xml, "backgroundcolor", "#%06x", vgdl_art_backdrop(work->art));
    gvg_markup_set(xml, "nextlayerid", "%d", work->depth + 1);
    gvg_markup_set(xml, "nextobjectid", "1");
    bool written = write_properties(work);
    write_tileset(work, picture, picture_path);
    for (int layer = 0; written && layer < work->depth; layer++) {
        written = write_layer(work, layer);
    }
    if (!written) {
        gvg_markup_discard(xml);
        vgdl_fail_memory(err);
        return NULL;
    }
    return gvg_markup_finish(xml, err);
}

bool gvg_tiled_save(const vgdl_map *map, const vgdl_art *art, const char *path, vgdl_error *err)
{
    char *picture_path = gvg_tiled_picture_path(path);
    if (!picture_path) {
        return vgdl_fail_memory(err);
    }
    writer work = {map, vgdl_map_game(map), art};
    vgdl_buffer png = {0};
    vgdl_image *picture = vgdl_art_palette(art, err);
    char *text = picture ? map_text(&work, picture, picture_path, err) : NULL;
    bool saved = text && vgdl_image_png(picture, &png, err) &&
                 vgdl_file_write(path, text, strlen(text), err) &&
                 vgdl_file_write(picture_path, png.data, png.size, err);
    free(text);
    vgdl_image_free(picture);
    vgdl_buffer_free(&png);
    free(picture_path);
    return saved;
}
