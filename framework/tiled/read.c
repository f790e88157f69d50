#include "framework/tiled/document.h"
#include "framework/tiled/stacks.h"
#include "framework/tiled/tiled.h"
#include "vgdl/util/text.h"

#include <stdlib.h>
#include <string.h>

enum { TILE_NUMBER = 0x0FFFFFFF, MAX_TILESETS = 256 }; /* The bits above flip and turn a tile. */

/* A tile that names sprites. Most tiles of a large set are never used, so a fault in one counts
 * only where it is. */
typedef struct tile {
    uint32_t number;
    char *names;
} tile;

typedef struct tileset {
    uint32_t first;
    char name[64];
} tileset;

typedef struct reader {
    const vgdl_game *game;
    const vgdl_listener *listener;
    vgdl_error *err;
    vgdl_map *map;
    tile *tiles;
    size_t tile_count, tile_capacity;
    tileset tilesets[MAX_TILESETS];
    int tileset_count;
    uint32_t *numbers; /* One layer's. */
    bool warned_of_flips;
} reader;

static void warn(const reader *work, const xmlNode *node, const vgdl_error *warning)
{
    if (work->listener) {
        vgdl_diagnostic diagnostic = {false, gvg_tmx_path(node), (int)xmlGetLineNo(node), 1,
                                      warning->message};
        work->listener->report(work->listener->context, &diagnostic);
    }
}

static bool unknown_sprite(const vgdl_game *game, const char *name, vgdl_error *err)
{
    vgdl_nearest nearest = {.word = name};
    for (int type = 0; type < vgdl_type_count(game); type++) {
        vgdl_nearest_offer(&nearest, vgdl_type_name(game, type));
    }
    return vgdl_fail(err, "%s has no sprite '%s'%s%s%s", vgdl_game_name(game), name,
                     nearest.best ? " (did you mean '" : "", nearest.best ? nearest.best : "",
                     nearest.best ? "'?)" : "");
}

/* Adds the sprites named up to the end or a lone '>', and moves the cursor past that. */
static bool push_names(const vgdl_game *game, const char **cursor, gvg_stack *stack,
                       vgdl_error *err)
{
    while (*(*cursor += strspn(*cursor, " \t\n"))) {
        size_t length = strcspn(*cursor, " \t\n");
        char *name = strndup(*cursor, length);
        if (!name) {
            return vgdl_fail_memory(err);
        }
        *cursor += length;
        int type = vgdl_type_find(game, name);
        bool ends = strcmp(name, ">") == 0;
        bool known = ends || type != VGDL_NO_TYPE || unknown_sprite(game, name, err);
        free(name);
        if (ends || !known) {
            return known;
        }
        if (stack->count == VGDL_MAX_STACK) {
            return vgdl_fail(err, "more than %d sprites in one cell", VGDL_MAX_STACK);
        }
        stack->types[stack->count++] = type;
    }
    return true;
}

/* ---- Tile sets ---- */

static const char *names_of(const xmlNode *node)
{
    const char *names = gvg_tmx_property(node, GVG_TILED_SPRITE_PROPERTY);
    names = *names ? names : gvg_tmx_attribute(node, "type");
    return *names ? names : gvg_tmx_attribute(node, "class");
}

static bool add_tiles(reader *work, const xmlNode *set, uint32_t first)
{
    if (work->tileset_count == MAX_TILESETS) {
        return gvg_tmx_fail(set, work->err, "more than %d tile sets", MAX_TILESETS);
    }
    tileset *added = &work->tilesets[work->tileset_count++];
    added->first = first;
    snprintf(added->name, sizeof added->name, "%s", gvg_tmx_attribute(set, "name"));
    for (const xmlNode *node = set->children; node; node = node->next) {
        uint32_t id;
        if (!gvg_tmx_is(node, "tile") || !*names_of(node)) {
            continue;
        }
        if (!gvg_tmx_number(node, "id", &id, work->err)) {
            return false;
        }
        char *names = strdup(names_of(node));
        if (!names ||
            !vgdl_grow(&work->tiles, &work->tile_capacity, work->tile_count + 1, sizeof(tile))) {
            free(names);
            return vgdl_fail_memory(work->err);
        }
        work->tiles[work->tile_count++] = (tile){first + id, names};
    }
    return true;
}

static bool read_tileset(reader *work, const xmlNode *node)
{
    uint32_t first;
    if (!gvg_tmx_number(node, "firstgid", &first, work->err)) {
        return false;
    }
    const char *source = gvg_tmx_attribute(node, "source");
    if (!*source) {
        return add_tiles(work, node, first);
    }
    const char *map_path = gvg_tmx_path(node), *slash = strrchr(map_path, '/');
    int folder = slash && source[0] != '/' ? (int)(slash + 1 - map_path) : 0;
    char *path = vgdl_format("%.*s%s", folder, map_path, source);
    if (!path) {
        return vgdl_fail_memory(work->err);
    }
    vgdl_error why;
    xmlDoc *document = gvg_tmx_load(path, "tileset", &why);
    bool read = document ? add_tiles(work, xmlDocGetRootElement(document), first)
                         : gvg_tmx_fail(node, work->err, "cannot read a tile set: %s", why.message);
    xmlFreeDoc(document);
    free(path);
    return read;
}

static int compare_tiles(const void *a, const void *b)
{
    uint32_t left = ((const tile *)a)->number, right = ((const tile *)b)->number;
    return (left > right) - (left < right);
}

static bool push_tile(const reader *work, uint32_t number, gvg_stack *stack, vgdl_error *why)
{
    const tile *found = work->tiles ? bsearch(&(tile){number}, work->tiles, work->tile_count,
                                              sizeof(tile), compare_tiles)
                                    : NULL;
    if (found) {
        const char *names = found->names;
        return push_names(work->game, &names, stack, why);
    }
    const tileset *set = NULL;
    for (const tileset *each = work->tilesets; each < work->tilesets + work->tileset_count;
         each++) {
        set = each->first <= number && (!set || each->first > set->first) ? each : set;
    }
    if (!set) {
        return vgdl_fail(why, "tile %u is in no tile set", number);
    }
    return vgdl_fail(why, "tile %u of the tile set '%s' names no sprite: give it a property '%s'",
                     number - set->first, set->name, GVG_TILED_SPRITE_PROPERTY);
}

/* ---- Layers ---- */

static bool place_tile(reader *work, const xmlNode *layer, int column, int row, uint32_t number)
{
    const char *name = gvg_tmx_attribute(layer, "name");
    gvg_stack stack = gvg_stack_of(vgdl_map_cell(work->map, column, row));
    vgdl_error why;
    if (!push_tile(work, number & TILE_NUMBER, &stack, &why) ||
        !vgdl_map_set_cell(work->map, column, row, (vgdl_types){stack.types, stack.count}, &why)) {
        return gvg_tmx_fail(layer, work->err, "layer '%s', row %d, column %d: %s", name, row + 1,
                            column + 1, why.message);
    }
    if (number > TILE_NUMBER && !work->warned_of_flips) {
        vgdl_fail(&why,
                  "layer '%s', row %d, column %d: flipped and turned tiles are read as plain ones, "
                  "because a sprite's type decides which way it faces",
                  name, row + 1, column + 1);
        warn(work, layer, &why);
        work->warned_of_flips = true;
    }
    return true;
}

static bool read_tile_layer(reader *work, const xmlNode *layer)
{
    int width = vgdl_map_width(work->map), count = width * vgdl_map_height(work->map);
    uint32_t own_width;
    if (!gvg_tmx_number(layer, "width", &own_width, work->err)) {
        return false;
    }
    if (own_width != (uint32_t)width) {
        return gvg_tmx_fail(layer, work->err, "layer '%s' is %u cells wide, but the map is %d",
                            gvg_tmx_attribute(layer, "name"), own_width, width);
    }
    bool read = gvg_tmx_tiles(layer, work->numbers, (size_t)count, work->err);
    for (int cell = 0; read && cell < count; cell++) {
        if (work->numbers[cell] & TILE_NUMBER) {
            read = place_tile(work, layer, cell % width, cell / width, work->numbers[cell]);
        }
    }
    return read;
}

static bool check_layer(const reader *work, const xmlNode *layer)
{
    static const char *const shifts[] = {"offsetx", "offsety", "x", "y"};
    const char *name = gvg_tmx_attribute(layer, "name");
    for (size_t i = 0; i < VGDL_COUNT(shifts); i++) {
        if (strtod(gvg_tmx_attribute(layer, shifts[i]), NULL) != 0) {
            return gvg_tmx_fail(layer, work->err,
                                "layer '%s' has an offset, but sprites start on whole cells", name);
        }
    }
    if (strcmp(gvg_tmx_attribute(layer, "visible"), "0") == 0) {
        vgdl_error warning;
        vgdl_fail(&warning, "layer '%s' is hidden in Tiled, but is part of the level", name);
        warn(work, layer, &warning);
    }
    return true;
}

static bool read_layers(reader *work, const xmlNode *parent)
{
    bool read = true;
    for (const xmlNode *node = parent->children; read && node; node = node->next) {
        bool objects = gvg_tmx_is(node, "objectgroup") && gvg_tmx_child(node, "object");
        if (gvg_tmx_is(node, "layer")) {
            read = check_layer(work, node) && read_tile_layer(work, node);
        } else if (gvg_tmx_is(node, "group")) {
            read = check_layer(work, node) && read_layers(work, node);
        } else if (objects || gvg_tmx_is(node, "imagelayer")) {
            read = gvg_tmx_fail(node, work->err,
                                "the %s layer '%s' cannot be part of a level: use tile layers only",
                                objects ? "object" : "image", gvg_tmx_attribute(node, "name"));
        }
    }
    return read;
}

/* ---- The map ---- */

static bool restore_order(reader *work, const xmlNode *root)
{
    gvg_stacks stacks = {0};
    for (const char *list = gvg_tmx_property(root, GVG_TILED_STACKS_PROPERTY); *list;) {
        gvg_stack stack = {0};
        /* A stack with a sprite that the game has since lost can match no cell. */
        if (push_names(work->game, &list, &stack, NULL) && !gvg_stacks_add(&stacks, &stack)) {
            break;
        }
    }
    for (int row = 0; row < vgdl_map_height(work->map); row++) {
        for (int column = 0; column < vgdl_map_width(work->map); column++) {
            gvg_stack layers = gvg_stack_of(vgdl_map_cell(work->map, column, row));
            gvg_stack stack = gvg_stacks_resolve(&stacks, &layers);
            vgdl_types types = {stack.types, stack.count};
            if (!vgdl_map_set_cell(work->map, column, row, types, work->err)) {
                return false;
            }
        }
    }
    return true;
}

static bool make_map(reader *work, const xmlNode *root)
{
    const char *orientation = gvg_tmx_attribute(root, "orientation");
    if (*orientation && strcmp(orientation, "orthogonal") != 0) {
        return gvg_tmx_fail(root, work->err, "the map is %s, but a level is orthogonal",
                            orientation);
    }
    if (strcmp(gvg_tmx_attribute(root, "infinite"), "1") == 0) {
        return gvg_tmx_fail(root, work->err,
                            "the map is infinite, but a level has a size: clear Infinite in Map "
                            "Properties");
    }
    uint32_t width, height;
    if (!gvg_tmx_number(root, "width", &width, work->err) ||
        !gvg_tmx_number(root, "height", &height, work->err)) {
        return false;
    }
    vgdl_error why;
    work->map = vgdl_map_new(work->game, width > INT32_MAX ? INT32_MAX : (int)width,
                             height > INT32_MAX ? INT32_MAX : (int)height, &why);
    if (!work->map) {
        return gvg_tmx_fail(root, work->err, "%s", why.message);
    }
    work->numbers = calloc((size_t)width * height, sizeof(uint32_t));
    return work->numbers || vgdl_fail_memory(work->err);
}

static bool read_map(reader *work, const xmlNode *root)
{
    bool read = make_map(work, root);
    for (const xmlNode *node = root->children; read && node; node = node->next) {
        read = !gvg_tmx_is(node, "tileset") || read_tileset(work, node);
    }
    if (work->tiles) {
        qsort(work->tiles, work->tile_count, sizeof(tile), compare_tiles);
    }
    return read && read_layers(work, root) && restore_order(work, root);
}

bool gvg_tiled_is_map(const char *path)
{
    const char *dot = strrchr(path, '.');
    return dot && strcasecmp(dot, ".tmx") == 0;
}

vgdl_map *gvg_tiled_load(const vgdl_game *game, const char *path, const vgdl_listener *listener,
                         vgdl_error *err)
{
    xmlDoc *document = gvg_tmx_load(path, "map", err);
    if (!document) {
        return NULL;
    }
    reader work = {game, listener, err};
    const xmlNode *root = xmlDocGetRootElement(document);
    vgdl_error why;
    if (!read_map(&work, root)) {
        vgdl_map_free(work.map);
        work.map = NULL;
    } else if (!vgdl_map_valid(work.map, &why)) {
        warn(&work, root, &why);
    }
    for (size_t i = 0; i < work.tile_count; i++) {
        free(work.tiles[i].names);
    }
    free(work.tiles);
    free(work.numbers);
    xmlFreeDoc(document);
    return work.map;
}
