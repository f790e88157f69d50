/* Making, reading and submitting levels. */
#include "framework/host/api/api.h"

#include <stdlib.h>
#include <string.h>

/* Threads share a level, so what is made on demand is set by compare-and-swap. */
struct gvg_level {
    vgdl_map *map;
    _Atomic(char *) text;
    _Atomic(vgdl_level *) built;
};

const vgdl_map *gvg_level_map_of(const gvg_level *level)
{
    return level->map;
}

const vgdl_level *gvg_level_playable(const gvg_host *host, const gvg_level *level,
                                     const char *caller)
{
    if (level && level->built) {
        return level->built;
    }
    vgdl_error why = {"it is NULL"};
    vgdl_level *built =
        level && vgdl_map_valid(level->map, &why) ? vgdl_level_build(level->map, &why) : NULL;
    if (!built) {
        gvg_api_complain(host, "%s: the level cannot be played: %s", caller, why.message);
        return NULL;
    }
    vgdl_level *first = NULL;
    if (!atomic_compare_exchange_strong(&((gvg_level *)level)->built, &first, built)) {
        vgdl_level_free(built);
    }
    return level->built;
}

static gvg_level *wrap(const gvg_host *host, vgdl_map *map, const vgdl_error *err, gvg_why *why)
{
    if (!map) {
        gvg_why_set(why, err->message);
        return NULL;
    }
    gvg_level *level = gvg_api_need(gvg_api_of(host), calloc(1, sizeof *level));
    level->map = map;
    return level;
}

static bool set_cell(vgdl_map *map, int x, int y, const int32_t *stack, int depth, vgdl_error *err)
{
    int types[VGDL_MAX_STACK];
    int count = 0;
    for (int i = 0; i < depth; i++) {
        if (stack[i] == GVG_NO_TYPE) {
            continue;
        }
        if (stack[i] < 0 || stack[i] >= vgdl_type_count(vgdl_map_game(map))) {
            return vgdl_fail(err, "the game has no type %d, at x %d, y %d", stack[i], x, y);
        }
        if (count == VGDL_MAX_STACK) {
            return vgdl_fail(err, "more than %d sprites at x %d, y %d", VGDL_MAX_STACK, x, y);
        }
        types[count++] = stack[i];
    }
    return vgdl_map_set_cell(map, x, y, (vgdl_types){types, count}, err);
}

static gvg_level *level_new(const gvg_host *host, int32_t width, int32_t height, int32_t depth,
                            const int32_t *cells, gvg_why *why)
{
    vgdl_error err = {"a level needs cells, and a depth of at least 1"};
    vgdl_map *map =
        cells && depth > 0 ? vgdl_map_new(gvg_api_of(host)->game, width, height, &err) : NULL;
    for (int i = 0; map && i < width * height; i++) {
        if (!set_cell(map, i % width, i / width, cells + (size_t)i * depth, depth, &err)) {
            vgdl_map_free(map);
            map = NULL;
        }
    }
    return wrap(host, map, &err, why);
}

static gvg_level *level_parse(const gvg_host *host, const char *text, gvg_why *why)
{
    gvg_api *api = gvg_api_of(host);
    vgdl_error err;
    text = text ? text : "";
    gvg_level *level =
        wrap(host, vgdl_map_parse(api->game, "level", text, strlen(text), NULL, &err), &err, why);
    if (level) {
        /* Only the text itself still has its unknown characters. */
        level->text = gvg_api_need(api, strdup(text));
    }
    return level;
}

static void level_free(const gvg_host *host, gvg_level *level)
{
    (void)host;
    if (level) {
        vgdl_level_free(level->built);
        vgdl_map_free(level->map);
        free(level->text);
        free(level);
    }
}

static bool level_valid(const gvg_host *host, const gvg_level *level, gvg_why *why)
{
    (void)host;
    vgdl_error err = {"the level is NULL"};
    bool valid = level && vgdl_map_valid(level->map, &err);
    gvg_why_set(why, valid ? "" : err.message);
    return valid;
}

static gvg_xy level_size(const gvg_host *host, const gvg_level *level)
{
    (void)host;
    return (gvg_xy){vgdl_map_width(level->map), vgdl_map_height(level->map)};
}

static gvg_types level_cell(const gvg_host *host, const gvg_level *level, int32_t x, int32_t y)
{
    (void)host;
    static const int32_t none[1];
    vgdl_types cell = vgdl_map_cell(level->map, x, y);
    return (gvg_types){cell.count ? cell.items : none, cell.count};
}

static const char *level_text(const gvg_host *host, const gvg_level *level)
{
    if (!level->text) {
        vgdl_error err;
        char *text = vgdl_map_text(level->map, VGDL_FORM_AUTO, &err);
        char *first = NULL;
        if (!text) {
            gvg_api_complain(host, "the level cannot be written: %s", err.message);
        } else if (!atomic_compare_exchange_strong(&((gvg_level *)level)->text, &first, text)) {
            free(text);
        }
    }
    return level->text;
}

static bool acceptable(const gvg_host *host, const gvg_level *level)
{
    return level && gvg_level_acceptable(level->map, gvg_api_of(host)->options, NULL);
}

static bool submit(const gvg_host *host, const gvg_level *level)
{
    if (!level) {
        return gvg_api_complain(host, "submit: the level is NULL");
    }
    const char *text = level_text(host, level);
    if (text) {
        gvg_api_send(gvg_api_of(host), GVG_FRAME_LEVEL, 0, text);
    }
    return text && acceptable(host, level);
}

static bool submit_text(const gvg_host *host, const char *text)
{
    gvg_api_send(gvg_api_of(host), GVG_FRAME_LEVEL, 0, text);
    gvg_level *level = level_parse(host, text, NULL);
    bool accepted = acceptable(host, level);
    level_free(host, level);
    return accepted;
}

void gvg_api_add_levels(gvg_host *table)
{
    table->submit = submit;
    table->submit_text = submit_text;
    table->level_new = level_new;
    table->level_parse = level_parse;
    table->level_free = level_free;
    table->level_valid = level_valid;
    table->level_size = level_size;
    table->level_cell = level_cell;
    table->level_text = level_text;
}
