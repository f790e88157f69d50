/* Copies the game's description and analysis into the ABI's structs. Flags and kinds keep their
 * numbers, which tests/framework/host/test_abi.c pins. */
#include "framework/host/api/api.h"

#include "vgdl/util/text.h"

#include <stdlib.h>
#include <string.h>

_Static_assert(sizeof(int) == sizeof(int32_t), "lists of types are copied as they are");

typedef struct copier {
    gvg_hoard *hoard;
    bool failed;
} copier;

/* Zeroed. */
static void *take(copier *c, size_t count, size_t size)
{
    gvg_hoard *hoard = c->hoard;
    void *block = calloc(count + 1, size);
    if (!block || !vgdl_grow(&hoard->blocks, &hoard->capacity, hoard->count + 1, sizeof block)) {
        free(block);
        c->failed = true;
        return NULL;
    }
    return hoard->blocks[hoard->count++] = block;
}

typedef void item_filler(copier *c, const void *source, int index, void *item);

/* An array of pointers to `count` items. */
static const void *list_of(copier *c, int count, size_t size, item_filler *fill, const void *source)
{
    void **pointers = take(c, (size_t)count, sizeof *pointers);
    char *items = take(c, (size_t)count, size);
    for (int i = 0; pointers && items && i < count; i++) {
        pointers[i] = items + i * size;
        fill(c, source, i, pointers[i]);
    }
    return pointers;
}

/* Never NULL, so that a language with slices can make one. */
static gvg_types types_of(copier *c, vgdl_types types)
{
    static const int32_t none[1];
    if (types.count == 0) {
        return (gvg_types){none, 0};
    }
    int32_t *items = take(c, (size_t)types.count, sizeof *items);
    if (items) {
        memcpy(items, types.items, types.count * sizeof *items);
    }
    return (gvg_types){items, types.count};
}

/* ---- The description ---- */

static void fill_param(copier *c, const void *params, int index, void *item)
{
    const char *name = vgdl_param_name(params, index);
    vgdl_point direction = vgdl_param_direction(params, name);
    *(gvg_param *)item = (gvg_param){
        .name = name,
        .text = vgdl_param_text(params, name),
        .number = vgdl_param_number(params, name),
        .types = types_of(c, vgdl_param_types(params, name)),
        .direction = {direction.x, direction.y},
    };
}

static gvg_params params_of(copier *c, const vgdl_params *params)
{
    int count = 0;
    while (params && vgdl_param_name(params, count)) {
        count++;
    }
    return (gvg_params){list_of(c, count, sizeof(gvg_param), fill_param, params), count};
}

static void fill_type(copier *c, const void *game, int index, void *item)
{
    const vgdl_type_info *type = vgdl_type_at(game, index);
    *(gvg_type_info *)item = (gvg_type_info){
        .name = type->name,
        .class_name = type->class_name,
        .parent = type->parent,
        .flags = type->flags,
        .family = types_of(c, type->family),
        .products = types_of(c, type->products),
        .actions = type->actions,
        .resource_limit = vgdl_resource_limit(game, index),
        .params = params_of(c, type->params),
    };
}

static void fill_rule(copier *c, const void *game, int index, void *item)
{
    const vgdl_rule_info *rule = vgdl_rule_at(game, index);
    *(gvg_rule_info *)item = (gvg_rule_info){
        .first = rule->first,
        .second = rule->second,
        .effect = rule->effect,
        .score = rule->score,
        .flags = rule->flags,
        .products = types_of(c, rule->products),
        .victims = types_of(c, rule->victims),
        .params = params_of(c, rule->params),
    };
}

static void fill_termination(copier *c, const void *game, int index, void *item)
{
    const vgdl_termination_info *termination = vgdl_termination_at(game, index);
    *(gvg_termination_info *)item = (gvg_termination_info){
        .class_name = termination->class_name,
        .test = (int32_t)termination->test,
        .limit = termination->limit,
        .types = types_of(c, termination->types),
        .may_win = termination->may_win,
        .may_lose = termination->may_lose,
        .params = params_of(c, termination->params),
    };
}

static void fill_mapping(copier *c, const void *game, int index, void *item)
{
    const vgdl_mapping_info *mapping = vgdl_mapping_at(game, index);
    vgdl_buffer encoded = {0};
    vgdl_utf8_append(&encoded, mapping->character);
    char *character = take(c, encoded.size, 1);
    if (character && encoded.data) {
        memcpy(character, encoded.data, encoded.size);
    }
    c->failed |= encoded.failed;
    vgdl_buffer_free(&encoded);
    *(gvg_mapping_info *)item =
        (gvg_mapping_info){character, types_of(c, mapping->types), mapping->implicit};
}

const gvg_game_info *gvg_describe_game(gvg_api *api)
{
    const vgdl_game *game = api->game;
    copier c = {&api->hoard};
    gvg_game_info *info = take(&c, 1, sizeof *info);
    if (!info) {
        return NULL;
    }
    info->text = vgdl_game_text(game);
    info->type_count = vgdl_type_count(game);
    info->rule_count = vgdl_rule_count(game);
    info->termination_count = vgdl_termination_count(game);
    info->mapping_count = vgdl_mapping_count(game);
    info->types = list_of(&c, info->type_count, sizeof(gvg_type_info), fill_type, game);
    info->rules = list_of(&c, info->rule_count, sizeof(gvg_rule_info), fill_rule, game);
    info->terminations =
        list_of(&c, info->termination_count, sizeof(gvg_termination_info), fill_termination, game);
    info->mappings = list_of(&c, info->mapping_count, sizeof(gvg_mapping_info), fill_mapping, game);
    info->params = params_of(&c, vgdl_game_params(game));
    return c.failed ? NULL : info;
}

/* ---- The analysis ---- */

static void fill_profile(copier *c, const void *analysis, int index, void *item)
{
    (void)c;
    const vgdl_profile *profile = vgdl_profile_of(analysis, index);
    *(gvg_profile_info *)item = (gvg_profile_info){
        .listed = profile->listed,
        .mapped = profile->mapped,
        .category = (int32_t)profile->category,
        .labels = profile->labels,
        .roles = profile->roles,
        .priority = profile->priority,
        .weight = profile->weight,
        .heading = {profile->heading.x, profile->heading.y},
        .pace = profile->pace,
        .ground = profile->ground,
    };
}

static void fill_link(copier *c, const void *analysis, int index, void *item)
{
    (void)c;
    const vgdl_link *link = vgdl_link_at(analysis, index);
    *(gvg_link_info *)item = (gvg_link_info){
        .verb = (int32_t)link->verb,
        .subject = link->subject,
        .object = link->object,
        .via = link->via,
        .amount = link->amount,
    };
}

static void fill_need(copier *c, const void *analysis, int index, void *item)
{
    const vgdl_need *need = vgdl_need_of(analysis, index);
    *(gvg_need_info *)item = (gvg_need_info){
        .aim = (int32_t)need->aim,
        .least = need->least,
        .most = need->most,
        .types = types_of(c, need->types),
        .suppliers = types_of(c, need->suppliers),
    };
}

const gvg_analysis_info *gvg_describe_analysis(gvg_api *api)
{
    const gvg_game_info *game = api->request.game;
    vgdl_analysis *analysis = vgdl_analyse(api->game, NULL);
    copier c = {&api->hoard};
    gvg_analysis_info *info = analysis ? take(&c, 1, sizeof *info) : NULL;
    if (info) {
        info->ground = vgdl_analysis_ground(analysis);
        info->wall = vgdl_analysis_wall(analysis);
        info->avatar = vgdl_analysis_avatar(analysis);
        info->link_count = vgdl_link_count(analysis);
        info->links = list_of(&c, info->link_count, sizeof(gvg_link_info), fill_link, analysis);
        info->profiles =
            list_of(&c, game->type_count, sizeof(gvg_profile_info), fill_profile, analysis);
        info->needs =
            list_of(&c, game->termination_count, sizeof(gvg_need_info), fill_need, analysis);
    }
    vgdl_analysis_free(analysis);
    return c.failed ? NULL : info;
}
