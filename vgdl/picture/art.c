/* A game's pictures: ours, or the user's own. */
#include "vgdl/picture/casting.h"
#include "vgdl/picture/clues.h"
#include "vgdl/picture/scene.h"
#include "vgdl/rules.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum { MAX_OWN_SIDE = 2048, MAX_TILE = 96, REVEALED_ALPHA = 120 };

struct vgdl_art {
    const vgdl_game *game;
    int type_count;
    int tile;
    int *layers;
    int layer_count;
    vgdl_image **images;
    vgdl_look looks[];
};

static bool is_file(const char *path)
{
    struct stat found;
    return stat(path, &found) == 0 && S_ISREG(found.st_mode);
}

/* Leaves *image NULL if the folder has no picture of that name. */
static bool load_named(const char *folder, const char *name, vgdl_image **image, vgdl_error *err)
{
    /* NAME_0.png is the first frame of an animation. */
    static const char *const endings[] = {".png", "", "_0.png", ".PNG"};
    /* A game may come from anyone, and must not reach outside the folder. */
    if (!name || strstr(name, "..")) {
        return true;
    }
    for (size_t i = 0; i < VGDL_COUNT(endings); i++) {
        char *path = vgdl_format("%s/%s%s", folder, name, endings[i]);
        if (!path) {
            return vgdl_fail_memory(err);
        }
        bool found = (endings[i][0] || strcasestr(name, ".png")) && is_file(path);
        *image = found ? vgdl_image_load(path, MAX_OWN_SIDE, err) : NULL;
        free(path);
        if (found) {
            return *image != NULL;
        }
    }
    return true;
}

static bool load_own(vgdl_art *art, const char *folder, int type, vgdl_error *err)
{
    const char *image = vgdl_type_image_name(art->game, type);
    const char *slash = image ? strrchr(image, '/') : NULL;
    const char *names[] = {image, slash ? slash + 1 : NULL, vgdl_type_name(art->game, type)};
    for (size_t i = 0; i < VGDL_COUNT(names) && !art->images[type]; i++) {
        if (!load_named(folder, names[i], &art->images[type], err)) {
            return false;
        }
    }
    return true;
}

static bool load_folder(vgdl_art *art, const char *folder, vgdl_error *err)
{
    struct stat found;
    if (stat(folder, &found) != 0) {
        return vgdl_fail(err, "%s: %s", folder, strerror(errno));
    }
    if (!S_ISDIR(found.st_mode)) {
        return vgdl_fail(err, "%s: not a folder of PNG files", folder);
    }
    for (int type = 0; type < art->type_count; type++) {
        if (!load_own(art, folder, type, err)) {
            return false;
        }
        const vgdl_image *own = art->images[type];
        /* A multiple of our own side, so that our art stays crisp beside the user's. */
        while (own && art->tile < MAX_TILE && (own->width > art->tile || own->height > art->tile)) {
            art->tile += VGDL_SHAPE_SIDE;
        }
    }
    return true;
}

static bool fit_to_tile(vgdl_image **image, int tile, vgdl_error *err)
{
    if ((*image)->width == tile && (*image)->height == tile) {
        return true;
    }
    vgdl_image *fitted = vgdl_image_new(tile, tile, err);
    if (fitted) {
        vgdl_canvas_stamp(fitted, (vgdl_box){0, 0, tile, tile}, *image, (vgdl_pose){0});
    }
    vgdl_image_free(*image);
    *image = fitted;
    return fitted != NULL;
}

static bool make_look(vgdl_art *art, int type, const vgdl_costume *costume, vgdl_error *err)
{
    const vgdl_type_info *info = vgdl_type_at(art->game, type);
    vgdl_look *look = &art->looks[type];
    if (!art->images[type]) {
        art->images[type] = vgdl_costume_paint(costume, err);
        look->turning = costume->turning;
    } else if (vgdl_type_turning(art->game, type) == VGDL_TURN_ROTATION) {
        look->turning = VGDL_TURN_ROTATION;
    }
    if (!art->images[type] || !fit_to_tile(&art->images[type], art->tile, err)) {
        return false;
    }
    look->image = art->images[type];
    look->ground = costume->mark == VGDL_MARK_GROUND;
    bool aim_matters = info->actions & 1u << VGDL_USE && info->products.count > 0;
    look->pointer = info->flags & VGDL_TYPE_ORIENTED && aim_matters &&
                    (look->turning == VGDL_TURN_NEVER || look->turning == VGDL_TURN_MIRROR);
    return true;
}

static bool make_looks(vgdl_art *art, vgdl_error *err)
{
    int count = art->type_count;
    vgdl_shapes shapes;
    vgdl_shapes_read(&shapes);
    vgdl_costume *costumes = calloc((size_t)count, sizeof *costumes);
    if (!costumes) {
        return vgdl_fail_memory(err);
    }
    bool made = vgdl_cast(art->game, &shapes, costumes, err);
    for (int type = 0; made && type < count; type++) {
        made = make_look(art, type, &costumes[type], err);
    }
    free(costumes);
    return made;
}

static void add_layer(vgdl_art *art, int type)
{
    art->layers[art->layer_count++] = type;
    art->looks[type].drawn = true;
}

static void fade(vgdl_image *image)
{
    for (int i = 0; i < image->width * image->height; i++) {
        image->pixels[i].alpha = (uint8_t)(image->pixels[i].alpha * REVEALED_ALPHA / 255);
    }
}

/* Ground goes first: a game that defines its floor after its walls still shows them. */
static void stack_layers(vgdl_art *art, bool reveal)
{
    vgdl_types order = vgdl_draw_order(art->game);
    for (int ground = 1; ground >= 0; ground--) {
        for (int i = 0; i < order.count; i++) {
            int type = order.items[i];
            bool invisible = vgdl_type_at(art->game, type)->flags & VGDL_TYPE_INVISIBLE;
            if (art->looks[type].ground == ground && !invisible && !art->looks[type].drawn) {
                add_layer(art, type);
            }
        }
    }
    for (int type = 0; reveal && type < art->type_count; type++) {
        if (art->images[type] && !art->looks[type].drawn) {
            fade(art->images[type]);
            add_layer(art, type);
        }
    }
}

vgdl_art *vgdl_art_new(const vgdl_game *game, const vgdl_art_options *options, vgdl_error *err)
{
    size_t count = (size_t)vgdl_type_count(game);
    vgdl_art *art = calloc(1, sizeof *art + count * sizeof(vgdl_look));
    if (art) {
        art->game = game;
        art->type_count = (int)count;
        art->tile = VGDL_SHAPE_SIDE;
        art->layers = calloc(count, sizeof(int));
        art->images = calloc(count, sizeof(vgdl_image *));
    }
    if (!art || !art->layers || !art->images) {
        vgdl_art_free(art);
        vgdl_fail_memory(err);
        return NULL;
    }
    const char *folder = options ? options->sprite_folder : NULL;
    if ((folder && !load_folder(art, folder, err)) || !make_looks(art, err)) {
        vgdl_art_free(art);
        return NULL;
    }
    stack_layers(art, options && options->reveal);
    return art;
}

void vgdl_art_free(vgdl_art *art)
{
    if (!art) {
        return;
    }
    for (int type = 0; art->images && type < art->type_count; type++) {
        vgdl_image_free(art->images[type]);
    }
    free(art->images);
    free(art->layers);
    free(art);
}

const vgdl_look *vgdl_art_look(const vgdl_art *art, int type)
{
    return &art->looks[type];
}

vgdl_types vgdl_art_layers(const vgdl_art *art)
{
    return (vgdl_types){art->layers, art->layer_count};
}

int vgdl_art_tile(const vgdl_art *art)
{
    return art->tile;
}

uint32_t vgdl_art_backdrop(const vgdl_art *art)
{
    (void)art;
    return VGDL_BACKDROP;
}

static vgdl_image *tabulate(const vgdl_art *art, bool posed, vgdl_error *err)
{
    int rows = (art->type_count + VGDL_ATLAS_COLUMNS - 1) / VGDL_ATLAS_COLUMNS, tile = art->tile;
    vgdl_image *atlas = vgdl_image_new(VGDL_ATLAS_COLUMNS * tile, rows * tile, err);
    for (int type = 0; atlas && type < art->type_count; type++) {
        vgdl_box box = {type % VGDL_ATLAS_COLUMNS * tile, type / VGDL_ATLAS_COLUMNS * tile, tile,
                        tile};
        vgdl_pose pose = posed ? vgdl_first_pose(art, art->game, type) : (vgdl_pose){0};
        pose.angle = round(pose.angle / M_PI_2) * M_PI_2; /* Or its corners would stick out. */
        vgdl_canvas_stamp(atlas, box, art->images[type], pose);
    }
    return atlas;
}

vgdl_image *vgdl_art_atlas(const vgdl_art *art, vgdl_error *err)
{
    return tabulate(art, false, err);
}

vgdl_image *vgdl_art_palette(const vgdl_art *art, vgdl_error *err)
{
    return tabulate(art, true, err);
}
