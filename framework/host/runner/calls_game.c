/* The game's description and analysis, as JSON. */
#include "framework/host/runner/calls.h"

#include <math.h>

json_t *gvg_type_json(const gvg_game_info *game, int32_t type)
{
    if (type == GVG_EDGE || type == GVG_TIME) {
        return json_string(type == GVG_EDGE ? "EOS" : "TIME");
    }
    return type >= 0 ? json_string(game->types[type]->name) : json_null();
}

json_t *gvg_types_json(const gvg_game_info *game, gvg_types types)
{
    json_t *names = json_array();
    for (int i = 0; i < types.count; i++) {
        json_array_append_new(names, gvg_type_json(game, types.items[i]));
    }
    return names;
}

typedef const char *bit_namer(unsigned bit);

static json_t *bits_json(uint32_t bits, bit_namer *name_of)
{
    json_t *names = json_array();
    for (unsigned bit = 1; bit; bit <<= 1) {
        if ((bits & bit) && name_of(bit)) {
            json_array_append_new(names, json_string(name_of(bit)));
        }
    }
    return names;
}

static const char *type_flag_name(unsigned bit)
{
    static const char *const names[32] = {
        "avatar",     "resource", "portal",    "npc",       "static", "oriented",
        "continuous", "hidden",   "invisible", "singleton", "leaf",   "implicit",
        "moves",      "expires",  "random",    "chases",
    };
    return names[__builtin_ctz(bit)];
}

static const char *rule_flag_name(unsigned bit)
{
    static const char *const names[32] = {
        "kills_first",    "kills_second",    "hurts_first",    "blocks_first",   "undoes_all",
        "moves_first",    "teleports_first", "steers_first",   "replaces_first", "clones_first",
        "collects_first", "changes_stock",   "changes_speeds", "shields",        "conditional",
        "random",         "delayed",
    };
    return names[__builtin_ctz(bit)];
}

static const char *action_bit_name(unsigned bit)
{
    return vgdl_action_name((vgdl_action)__builtin_ctz(bit));
}

static json_t *number_json(double number)
{
    return isfinite(number) ? json_real(number) : json_null();
}

static json_t *params_json(const gvg_game_info *game, gvg_params params)
{
    json_t *object = json_object();
    for (int i = 0; i < params.count; i++) {
        const gvg_param *param = params.items[i];
        json_object_set_new(object, param->name,
                            json_pack("{s:s?, s:o, s:o, s:[ii]}", "text", param->text, "number",
                                      number_json(param->number), "types",
                                      gvg_types_json(game, param->types), "direction",
                                      param->direction.x, param->direction.y));
    }
    return object;
}

typedef json_t *item_writer(const gvg_call *call, int index);

static json_t *list_json(const gvg_call *call, int count, item_writer *write)
{
    json_t *list = json_array();
    for (int i = 0; i < count; i++) {
        json_array_append_new(list, write(call, i));
    }
    return list;
}

/* ---- The description ---- */

static json_t *type_json(const gvg_call *call, int index)
{
    const gvg_game_info *game = call->game;
    const gvg_type_info *type = game->types[index];
    return json_pack("{s:s, s:s?, s:o, s:o, s:o, s:o, s:o, s:i, s:o}", "name", type->name,
                     "class_name", type->class_name, "parent", gvg_type_json(game, type->parent),
                     "flags", bits_json(type->flags, type_flag_name), "family",
                     gvg_types_json(game, type->family), "products",
                     gvg_types_json(game, type->products), "actions",
                     bits_json(type->actions, action_bit_name), "resource_limit",
                     type->resource_limit, "params", params_json(game, type->params));
}

static json_t *rule_json(const gvg_call *call, int index)
{
    const gvg_game_info *game = call->game;
    const gvg_rule_info *rule = game->rules[index];
    return json_pack(
        "{s:o, s:o, s:s, s:i, s:o, s:o, s:o, s:o}", "first", gvg_type_json(game, rule->first),
        "second", gvg_type_json(game, rule->second), "effect", rule->effect, "score", rule->score,
        "flags", bits_json(rule->flags, rule_flag_name), "products",
        gvg_types_json(game, rule->products), "victims", gvg_types_json(game, rule->victims),
        "params", params_json(game, rule->params));
}

static json_t *termination_json(const gvg_call *call, int index)
{
    static const char *const tests[] = {"at_most", "at_least", "exactly", "timeout", "gate"};
    const gvg_termination_info *termination = call->game->terminations[index];
    return json_pack("{s:s, s:s, s:i, s:o, s:b, s:b, s:o}", "class_name", termination->class_name,
                     "test", tests[termination->test], "limit", termination->limit, "types",
                     gvg_types_json(call->game, termination->types), "may_win",
                     termination->may_win, "may_lose", termination->may_lose, "params",
                     params_json(call->game, termination->params));
}

static json_t *mapping_json(const gvg_call *call, int index)
{
    const gvg_mapping_info *mapping = call->game->mappings[index];
    return json_pack("{s:s, s:o, s:b}", "character", mapping->character, "types",
                     gvg_types_json(call->game, mapping->types), "implicit", mapping->implicit);
}

json_t *gvg_call_game(gvg_call *call)
{
    const gvg_game_info *game = call->game;
    if (!gvg_call_read(call, "{}")) {
        return NULL;
    }
    return json_pack("{s:s, s:o, s:o, s:o, s:o, s:o}", "text", game->text, "types",
                     list_json(call, game->type_count, type_json), "rules",
                     list_json(call, game->rule_count, rule_json), "terminations",
                     list_json(call, game->termination_count, termination_json), "mappings",
                     list_json(call, game->mapping_count, mapping_json), "params",
                     params_json(game, game->params));
}

/* ---- The analysis ---- */

static json_t *profile_json(const gvg_call *call, int index)
{
    const gvg_profile_info *profile = call->host->analysis(call->host)->profiles[index];
    return json_pack("{s:o, s:b, s:b, s:s, s:o, s:o, s:i, s:i, s:[ii], s:o, s:o}", "name",
                     gvg_type_json(call->game, index), "listed", profile->listed, "mapped",
                     profile->mapped, "category", vgdl_category_name(profile->category), "labels",
                     bits_json(profile->labels, vgdl_label_name), "roles",
                     bits_json(profile->roles, vgdl_role_name), "priority", profile->priority,
                     "weight", profile->weight, "heading", profile->heading.x, profile->heading.y,
                     "pace", number_json(profile->pace), "ground",
                     gvg_type_json(call->game, profile->ground));
}

static json_t *link_json(const gvg_call *call, int index)
{
    const gvg_link_info *link = call->host->analysis(call->host)->links[index];
    return json_pack("{s:s, s:o, s:o, s:o, s:i}", "verb", vgdl_verb_name(link->verb), "subject",
                     gvg_type_json(call->game, link->subject), "object",
                     gvg_type_json(call->game, link->object), "via",
                     gvg_type_json(call->game, link->via), "amount", link->amount);
}

static json_t *need_json(const gvg_call *call, int index)
{
    const gvg_need_info *need = call->host->analysis(call->host)->needs[index];
    return json_pack("{s:s, s:i, s:i, s:o, s:o}", "aim", vgdl_aim_name(need->aim), "least",
                     need->least, "most", need->most, "types",
                     gvg_types_json(call->game, need->types), "suppliers",
                     gvg_types_json(call->game, need->suppliers));
}

json_t *gvg_call_analysis(gvg_call *call)
{
    const gvg_game_info *game = call->game;
    if (!gvg_call_read(call, "{}")) {
        return NULL;
    }
    const gvg_analysis_info *analysis = call->host->analysis(call->host);
    return json_pack(
        "{s:o, s:o, s:o, s:o, s:o, s:o}", "ground", gvg_type_json(game, analysis->ground), "wall",
        gvg_type_json(game, analysis->wall), "avatar", gvg_type_json(game, analysis->avatar),
        "profiles", list_json(call, game->type_count, profile_json), "links",
        list_json(call, analysis->link_count, link_json), "needs",
        list_json(call, game->termination_count, need_json));
}
