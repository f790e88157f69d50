/* Maps and states as images. */
#include "vgdl/picture/scene.h"

#include "vgdl/rules.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { COMFORTABLE_SIDE = 2400, FARTHEST_PIXEL = 1 << 24 };

static vgdl_pose pose_of(const vgdl_look *look, double x, double y, double rotation)
{
    switch (look->turning) {
    case VGDL_TURN_MIRROR:
        return (vgdl_pose){.mirrored = x < 0};
    case VGDL_TURN_FACING:
        return (vgdl_pose){.angle = isfinite(x + y) && (x != 0 || y != 0) ? atan2(y, x) : 0};
    case VGDL_TURN_ROTATION:
        return (vgdl_pose){.angle = isfinite(rotation) ? rotation : 0};
    default:
        return (vgdl_pose){0};
    }
}

vgdl_pose vgdl_first_pose(const vgdl_art *art, const vgdl_game *game, int type)
{
    const vgdl_params *params = vgdl_type_at(game, type)->params;
    vgdl_point facing = vgdl_param_direction(params, "orientation");
    if (facing.x && facing.y) { /* NIL: it has yet to pick a direction. */
        facing = (vgdl_point){0};
    }
    return pose_of(vgdl_art_look(art, type), facing.x, facing.y,
                   vgdl_param_number(params, "rotation"));
}

void vgdl_find_present(const vgdl_map *map, bool present[VGDL_TYPE_SLOTS])
{
    memset(present, 0, VGDL_TYPE_SLOTS * sizeof(bool));
    for (int row = 0; row < vgdl_map_height(map); row++) {
        for (int column = 0; column < vgdl_map_width(map); column++) {
            vgdl_types cell = vgdl_map_cell(map, column, row);
            for (int i = 0; i < cell.count; i++) {
                present[cell.items[i]] = true;
            }
        }
    }
}

static bool holds(vgdl_types cell, int type)
{
    for (int i = 0; i < cell.count; i++) {
        if (cell.items[i] == type) {
            return true;
        }
    }
    return false;
}

static double extent(const vgdl_params *params, const char *name)
{
    double cells = vgdl_param_exists(params, name) ? vgdl_param_number(params, name) : 1;
    return cells > 0 ? fmin(cells, VGDL_MAX_SIDE) : 0;
}

void vgdl_place_map(const vgdl_art *art, const vgdl_map *map, vgdl_placer *place, void *context)
{
    bool present[VGDL_TYPE_SLOTS];
    vgdl_find_present(map, present);
    const vgdl_game *game = vgdl_map_game(map);
    vgdl_types layers = vgdl_art_layers(art);
    for (int i = 0; i < layers.count; i++) {
        int type = layers.items[i];
        const vgdl_params *params = vgdl_type_at(game, type)->params;
        vgdl_placement placement = {type, .width = extent(params, "wMult"),
                                    .height = extent(params, "hMult"),
                                    .pose = vgdl_first_pose(art, game, type)};
        for (int row = 0; present[type] && row < vgdl_map_height(map); row++) {
            for (int column = 0; column < vgdl_map_width(map); column++) {
                if (holds(vgdl_map_cell(map, column, row), type)) {
                    placement.x = column;
                    placement.y = row;
                    place(context, &placement);
                }
            }
        }
    }
}

typedef struct easel {
    const vgdl_art *art;
    vgdl_image *image;
    int cell;
} easel;

static int pixels(const easel *work, double cells)
{
    return (int)lround(fmax(-FARTHEST_PIXEL, fmin(FARTHEST_PIXEL, cells * work->cell)));
}

static void paint(void *context, const vgdl_placement *placement)
{
    const easel *work = context;
    vgdl_box box = {pixels(work, placement->x), pixels(work, placement->y),
                    pixels(work, placement->width), pixels(work, placement->height)};
    vgdl_canvas_stamp(work->image, box, vgdl_art_look(work->art, placement->type)->image,
                      placement->pose);
}

static easel prepare(const vgdl_art *art, const vgdl_map *map, int cell, vgdl_error *err)
{
    int width = vgdl_map_width(map), height = vgdl_map_height(map);
    if (cell == 0) {
        cell = vgdl_art_tile(art);
        while (cell > 2 && cell * (width > height ? width : height) > COMFORTABLE_SIDE) {
            cell /= 2;
        }
    }
    easel work = {art, .cell = cell};
    work.image = vgdl_image_new(pixels(&work, width), pixels(&work, height), err);
    if (work.image) {
        vgdl_canvas_fill(work.image, (vgdl_box){0, 0, work.image->width, work.image->height},
                         vgdl_opaque(vgdl_art_backdrop(art)));
    }
    return work;
}

vgdl_image *vgdl_draw_map(const vgdl_art *art, const vgdl_map *map, int cell, vgdl_error *err)
{
    easel work = prepare(art, map, cell, err);
    if (work.image) {
        vgdl_place_map(art, map, paint, &work);
    }
    return work.image;
}

static bool paint_type(easel *work, const vgdl_state *state, int type)
{
    int count = vgdl_state_count(state, type);
    vgdl_sprite *sprites = calloc((size_t)count + 1, sizeof *sprites);
    if (!sprites) {
        return false;
    }
    vgdl_state_sprites(state, type, sprites, count);
    double block = vgdl_level_block(vgdl_state_level(state));
    const vgdl_look *look = vgdl_art_look(work->art, type);
    for (const vgdl_sprite *one = sprites; one < sprites + count; one++) {
        paint(work, &(vgdl_placement){type, one->x / block, one->y / block, one->width / block,
                                      one->height / block,
                                      pose_of(look, one->facing_x, one->facing_y, one->rotation)});
    }
    free(sprites);
    return true;
}

vgdl_image *vgdl_draw_state(const vgdl_art *art, const vgdl_state *state, int cell, vgdl_error *err)
{
    easel work = prepare(art, vgdl_level_map(vgdl_state_level(state)), cell, err);
    vgdl_types layers = vgdl_art_layers(art);
    for (int i = 0; work.image && i < layers.count; i++) {
        if (!paint_type(&work, state, layers.items[i])) {
            vgdl_image_free(work.image);
            vgdl_fail_memory(err);
            return NULL;
        }
    }
    return work.image;
}
