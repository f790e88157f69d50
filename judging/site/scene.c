#include "judging/site/scene.h"
#include "judging/site/briefing.h"

#include <string.h>
#include <strings.h>

static json_t *atlas_json(const vgdl_art *art, vgdl_error *err)
{
    vgdl_image *image = vgdl_art_atlas(art, err);
    vgdl_buffer uri = {0};
    json_t *atlas = NULL;
    if (image && vgdl_image_data_uri(image, &uri, err)) {
        atlas = json_pack("{s:s, s:i, s:i, s:o}", "image", uri.data, "columns", VGDL_ATLAS_COLUMNS,
                          "tile", vgdl_art_tile(art), "backdrop",
                          json_sprintf("#%06x", (unsigned)vgdl_art_backdrop(art)));
    }
    vgdl_buffer_free(&uri);
    vgdl_image_free(image);
    return atlas;
}

static json_t *type_json(const vgdl_game *game, const vgdl_art *art, int type)
{
    static const char *const turnings[] = {"never", "mirror", "facing", "rotation"};
    const vgdl_look *look = vgdl_art_look(art, type);
    const vgdl_type_info *info = vgdl_type_at(game, type);
    json_t *object = json_pack("{s:o, s:s, s:b, s:i}", "name", gvg_spoken_name(game, type),
                               "turning", turnings[look->turning], "pointer", look->pointer,
                               "limit", vgdl_resource_limit(game, type));
    if (info->flags & VGDL_TYPE_AVATAR) {
        int cooldown = (int)vgdl_param_number(info->params, "cooldown");
        bool hops =
            !(info->flags & VGDL_TYPE_CONTINUOUS) && vgdl_param_number(info->params, "speed") >= 1;
        json_object_set_new(object, "hops", json_boolean(hops));
        json_object_set_new(object, "jumps",
                            json_boolean(vgdl_param_exists(info->params, "air_slowdown_factor")));
        json_object_set_new(object, "cooldown", json_integer(cooldown));
    }
    return object;
}

static json_t *types_json(const vgdl_game *game, const vgdl_art *art)
{
    json_t *types = json_array();
    for (int type = 0; type < vgdl_type_count(game); type++) {
        if (json_array_append_new(types, type_json(game, art, type)) != 0) {
            json_decref(types);
            return NULL;
        }
    }
    return types;
}

static json_t *layers_json(const vgdl_art *art)
{
    vgdl_types layers = vgdl_art_layers(art);
    json_t *array = json_array();
    for (int i = 0; i < layers.count; i++) {
        json_array_append_new(array, json_integer(layers.items[i]));
    }
    return array;
}

static int time_limit(const vgdl_game *game)
{
    int limit = 0;
    for (int i = 0; i < vgdl_termination_count(game); i++) {
        const vgdl_termination_info *info = vgdl_termination_at(game, i);
        if (info->test == VGDL_TIMEOUT && info->limit > 0 && (!limit || info->limit < limit)) {
            limit = info->limit;
        }
    }
    return limit && limit < VGDL_LAST_TICK ? limit : VGDL_LAST_TICK;
}

static json_t *pack_scene(const gvg_briefer *briefer, json_t *atlas)
{
    const vgdl_game *game = briefer->game;
    const gvg_scene_options *options = briefer->options;
    const char *keys = vgdl_param_text(vgdl_game_params(game), "key_handler");
    json_t *title = json_string(options->title ? options->title : vgdl_game_name(game));
    return json_pack("{s:o, s:s, s:o, s:o, s:o, s:b, s:i, s:{s:o, s:o, s:s*, s:o}}", "name",
                     title ? title : json_string("game"), "text", vgdl_game_text(game), "atlas",
                     atlas, "types", types_json(game, briefer->art), "layers",
                     layers_json(briefer->art), "pulse", keys && strcasecmp(keys, "Pulse") == 0,
                     "time_limit", time_limit(game), "briefing", "goal",
                     options->goal ? json_string(options->goal) : gvg_goal_json(briefer),
                     "controls", gvg_controls_json(briefer), "controls_text", options->controls,
                     "legend", gvg_legend_json(briefer));
}

json_t *gvg_scene_json(const vgdl_game *game, const gvg_scene_options *options, vgdl_error *err)
{
    const gvg_scene_options defaults = {0};
    options = options ? options : &defaults;
    vgdl_art *art = vgdl_art_new(game, &options->art, err);
    vgdl_analysis *analysis = art ? vgdl_analyse(game, err) : NULL;
    json_t *atlas = analysis ? atlas_json(art, err) : NULL;
    json_t *scene = atlas ? pack_scene(&(gvg_briefer){game, analysis, art, options}, atlas) : NULL;
    if (atlas && !scene) {
        vgdl_fail_memory(err);
    }
    vgdl_analysis_free(analysis);
    vgdl_art_free(art);
    return scene;
}

json_t *gvg_play_json(const vgdl_log *log)
{
    char digits[sizeof log->actions];
    for (int i = 0; i < log->count; i++) {
        digits[i] = (char)('0' + log->actions[i]);
    }
    return json_pack("{s:i, s:s#}", "seed", log->seed, "actions", digits, log->count);
}
