/* Jansson's setters and json_pack take over their values and fail on NULL, so running out of
 * memory anywhere surfaces at the top. */
#include "framework/describe/describe.h"
#include "vgdl/util/text.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

static json_t *append(json_t *array, json_t *item)
{
    if (json_array_append_new(array, item) != 0) {
        json_decref(array);
        return NULL;
    }
    return array;
}

static json_t *taken_string(char *text)
{
    json_t *string = json_string(text);
    free(text);
    return string;
}

static const char *name_of(const vgdl_game *game, int type)
{
    return type >= 0           ? vgdl_type_name(game, type)
           : type == VGDL_EDGE ? "EOS"
           : type == VGDL_TIME ? "TIME"
                               : NULL;
}

static json_t *names_of(const vgdl_game *game, vgdl_types types)
{
    json_t *names = json_array();
    for (int i = 0; i < types.count; i++) {
        names = append(names, json_string(vgdl_type_name(game, types.items[i])));
    }
    return names;
}

static json_t *bit_names(unsigned bits, const char *(*name)(unsigned))
{
    json_t *names = json_array();
    for (unsigned bit = 1; bit; bit <<= 1) {
        names = bits & bit ? append(names, json_string(name(bit))) : names;
    }
    return names;
}

static const char *action_name(unsigned bit)
{
    return vgdl_action_name((vgdl_action)__builtin_ctz(bit));
}

static json_t *parameters_of(const vgdl_params *params)
{
    json_t *list = json_array();
    const char *name;

    for (int i = 0; params && (name = vgdl_param_name(params, i)); i++) {
        const char *text = vgdl_param_text(params, name);
        list = text ? append(list, json_pack("{ss ss}", "name", name, "value", text)) : list;
    }
    return list;
}

static json_t *sprite_json(const vgdl_analysis *analysis, int type)
{
    const vgdl_game *game = vgdl_analysis_game(analysis);
    const vgdl_type_info *info = vgdl_type_at(game, type);
    const vgdl_profile *profile = vgdl_profile_of(analysis, type);

    return json_pack(
        "{ss ss? so ss so si si sb sb sb sb ss? s{si si} sf so so so so}", "name", info->name,
        "class", info->class_name, "roles", bit_names(profile->roles, vgdl_role_name), "category",
        vgdl_category_name(profile->category), "labels",
        bit_names(profile->labels, vgdl_label_name), "priority", profile->priority, "weight",
        profile->weight, "mapped", profile->mapped, "implicit",
        (info->flags & VGDL_TYPE_IMPLICIT) != 0, "singleton",
        (info->flags & VGDL_TYPE_SINGLETON) != 0, "invisible",
        (info->flags & VGDL_TYPE_INVISIBLE) != 0, "ground", name_of(game, profile->ground),
        "heading", "x", profile->heading.x, "y", profile->heading.y, "pace", profile->pace,
        "products", names_of(game, info->products), "actions",
        bit_names(info->actions, action_name), "parameters", parameters_of(info->params), "words",
        taken_string(vgdl_type_in_words(analysis, type)));
}

static json_t *rule_json(const vgdl_analysis *analysis, int index)
{
    const vgdl_game *game = vgdl_analysis_game(analysis);
    const vgdl_rule_info *rule = vgdl_rule_at(game, index);

    return json_pack("{ss? ss? ss si si so so}", "first", name_of(game, rule->first), "second",
                     name_of(game, rule->second), "effect", rule->effect, "score", rule->score,
                     "line", rule->line, "products", names_of(game, rule->products), "parameters",
                     parameters_of(rule->params));
}

static json_t *termination_json(const vgdl_analysis *analysis, int index)
{
    const vgdl_game *game = vgdl_analysis_game(analysis);
    const vgdl_termination_info *info = vgdl_termination_at(game, index);
    const vgdl_need *need = vgdl_need_of(analysis, index);

    return json_pack("{ss si sb sb si ss so si so so so}", "class", info->class_name, "limit",
                     info->limit, "may_win", info->may_win, "may_lose", info->may_lose, "line",
                     info->line, "aim", vgdl_aim_name(need->aim), "types",
                     names_of(game, need->types), "least", need->least, "most",
                     need->most == INT_MAX ? json_null() : json_integer(need->most), "suppliers",
                     names_of(game, need->suppliers), "words",
                     taken_string(vgdl_termination_in_words(analysis, index)));
}

static json_t *mapping_json(const vgdl_analysis *analysis, int index)
{
    const vgdl_game *game = vgdl_analysis_game(analysis);
    const vgdl_mapping_info *entry = vgdl_mapping_at(game, index);
    vgdl_buffer character = {0};

    vgdl_utf8_append(&character, entry->character);
    return json_pack("{so so sb}", "character", taken_string(vgdl_buffer_take(&character)), "types",
                     names_of(game, entry->types), "implicit", entry->implicit);
}

static json_t *link_json(const vgdl_analysis *analysis, int index)
{
    const vgdl_game *game = vgdl_analysis_game(analysis);
    const vgdl_link *link = vgdl_link_at(analysis, index);

    return json_pack("{ss ss ss ss? si}", "subject", name_of(game, link->subject), "verb",
                     vgdl_verb_name(link->verb), "object", name_of(game, link->object), "via",
                     name_of(game, link->via), "amount", link->amount);
}

static json_t *list_of(const vgdl_analysis *analysis, int count,
                       json_t *(*item)(const vgdl_analysis *, int))
{
    json_t *list = json_array();
    for (int i = 0; i < count; i++) {
        if (item != sprite_json || vgdl_profile_of(analysis, i)->listed) {
            list = append(list, item(analysis, i));
        }
    }
    return list;
}

json_t *gvg_describe_json(const vgdl_analysis *analysis)
{
    const vgdl_game *game = vgdl_analysis_game(analysis);
    const char *name = vgdl_game_name(game); /* From a path, which need not be UTF-8. */

    return json_pack("{ss ss? ss? ss? so so so so so}", "name",
                     vgdl_utf8_valid(name, strlen(name)) ? name : "game", "avatar",
                     name_of(game, vgdl_analysis_avatar(analysis)), "ground",
                     name_of(game, vgdl_analysis_ground(analysis)), "wall",
                     name_of(game, vgdl_analysis_wall(analysis)), "sprites",
                     list_of(analysis, vgdl_type_count(game), sprite_json), "rules",
                     list_of(analysis, vgdl_rule_count(game), rule_json), "terminations",
                     list_of(analysis, vgdl_termination_count(game), termination_json), "mappings",
                     list_of(analysis, vgdl_mapping_count(game), mapping_json), "links",
                     list_of(analysis, vgdl_link_count(analysis), link_json));
}
