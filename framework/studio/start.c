/* What the page is told when it loads: the palette, the presets and the first file. */
#include "framework/studio/internal.h"
#include "judging/site/scene.h"
#include "vgdl/bundle.h"
#include "vgdl/util/text.h"

#include <stdlib.h>

static json_t *colour_json(uint32_t rgb)
{
    return json_sprintf("#%06x", (unsigned)rgb);
}

static json_t *sketch_kit(void)
{
    static const gvg_tile plain[] = {0, GVG_TILE_WALL, GVG_TILE_AIR, GVG_TILE_VOID};
    json_t *colours = json_object(), *presets = json_array();
    for (int i = 0; i < (int)VGDL_COUNT(plain) + 26; i++) {
        gvg_tile tile = i < 26 ? GVG_TILE('A' + i) : plain[i - 26];
        const char key[] = {gvg_tile_character(tile), '\0'};
        json_object_set_new(colours, key, colour_json(gvg_tile_colour(tile)));
    }
    for (const gvg_sketch_preset *preset = gvg_sketch_presets; preset->name; preset++) {
        gvg_studio_append(&presets, json_pack("{ss ss ss ss si si}", "name", preset->name, "legend",
                                              preset->legend, "tiles", preset->tiles, "objective",
                                              preset->objective, "width", preset->width, "height",
                                              preset->height));
    }
    return json_pack("{so so}", "colours", colours, "presets", presets);
}

static json_t *types_json(const gvg_studio *studio, const vgdl_art *art)
{
    json_t *types = json_array();
    vgdl_types layers = vgdl_art_layers(art);
    for (int i = 0; i < layers.count; i++) {
        int type = layers.items[i];
        const vgdl_type_info *info = vgdl_type_at(studio->game, type);
        char *words = vgdl_type_in_words(studio->analysis, type);
        gvg_studio_append(&types,
                          json_pack("{si ss ss sb sb sf sf}", "number", type, "name", info->name,
                                    "words", words, "avatar", (info->flags & VGDL_TYPE_AVATAR) != 0,
                                    "ground", vgdl_art_look(art, type)->ground, "width",
                                    vgdl_param_number(info->params, "wMult"), "height",
                                    vgdl_param_number(info->params, "hMult")));
        free(words);
    }
    return types;
}

/* The game's own characters, without a default `w` or `A` that it has no use for. */
static json_t *mapping_json(const gvg_studio *studio)
{
    json_t *entries = json_array();
    for (int i = 0; i < vgdl_mapping_count(studio->game); i++) {
        const vgdl_mapping_info *entry = vgdl_mapping_at(studio->game, i);
        if (entry->implicit && !vgdl_profile_of(studio->analysis, entry->types.items[0])->listed) {
            continue;
        }
        vgdl_buffer character = {0};
        vgdl_utf8_append(&character, entry->character);
        gvg_studio_append(&entries, json_pack("{ss so}", "character", character.data, "cell",
                                              gvg_stack_json(studio->game, entry->types)));
        vgdl_buffer_free(&character);
    }
    return entries;
}

static json_t *examples_json(const vgdl_game *game)
{
    json_t *examples = json_array();
    const vgdl_asset *asset;
    for (int i = 0; (asset = vgdl_bundled_level(vgdl_game_name(game), i)); i++) {
        vgdl_map *map = vgdl_map_parse(game, asset->name, asset->data, asset->size, NULL, NULL);
        if (map && vgdl_map_valid(map, NULL)) {
            gvg_studio_append(&examples, gvg_draft_json((gvg_draft){map}));
        }
        vgdl_map_free(map);
    }
    return examples;
}

static const char *name_or_null(const vgdl_game *game, int type)
{
    return type == VGDL_NO_TYPE ? NULL : vgdl_type_name(game, type);
}

static json_t *level_kit(const gvg_studio *studio, const char *sprite_folder, vgdl_error *err)
{
    const vgdl_game *game = studio->game;
    vgdl_art *art = vgdl_art_new(game, &(vgdl_art_options){sprite_folder, .reveal = true}, err);
    vgdl_image *palette = art ? vgdl_art_palette(art, err) : NULL;
    vgdl_buffer uri = {0};
    json_t *scene = NULL, *kit = NULL;
    if (palette && vgdl_image_data_uri(palette, &uri, err)) {
        scene = gvg_scene_json(game, &(gvg_scene_options){.art.sprite_folder = sprite_folder}, err);
    }
    if (scene) {
        kit = json_pack("{so ss so so so ss ss? ss? ss?}", "scene", scene, "palette", uri.data,
                        "types", types_json(studio, art), "mapping", mapping_json(studio),
                        "examples", examples_json(game), "objective", GVG_LEVEL_OBJECTIVE, "ground",
                        name_or_null(game, vgdl_analysis_ground(studio->analysis)), "wall",
                        name_or_null(game, vgdl_analysis_wall(studio->analysis)), "avatar",
                        name_or_null(game, vgdl_analysis_avatar(studio->analysis)));
        if (!kit) {
            vgdl_fail_memory(err);
        }
    }
    vgdl_buffer_free(&uri);
    vgdl_image_free(palette);
    vgdl_art_free(art);
    return kit;
}

json_t *gvg_studio_start(const gvg_studio *studio, const gvg_studio_options *options,
                         vgdl_error *err)
{
    json_t *opened = gvg_studio_open_source(studio, options->source, err);
    if (!opened) {
        return NULL;
    }
    json_t *level = studio->game ? level_kit(studio, options->sprite_folder, err) : json_null();
    if (!level) {
        json_decref(opened);
        return NULL;
    }
    /* json_string gives NULL for a path that is not UTF-8, and the page does without. */
    json_t *start = json_pack("{so? so? so so so si sf}", "folder", json_string(studio->folder),
                              "source", options->source ? json_string(options->source) : NULL,
                              "opened", opened, "level", level, "sketch", sketch_kit(), "max_side",
                              GVG_STUDIO_MAX_SIDE, "threshold", GVG_SKETCH_THRESHOLD);
    if (!start) {
        vgdl_fail_memory(err);
    }
    return start;
}
