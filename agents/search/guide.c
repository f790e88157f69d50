#include "agents/search/guide.h"

#include <stdlib.h>
#include <string.h>

/* Returns whether that was news. */
static bool mark(gvg_guide *guide, vgdl_types types, unsigned kinds)
{
    bool news = false;
    for (int i = 0; i < types.count; i++) {
        news |= (guide->kinds[types.items[i]] & kinds) != kinds;
        guide->kinds[types.items[i]] |= kinds;
    }
    return news;
}

static bool any(const gvg_guide *guide, vgdl_types types, unsigned kinds)
{
    for (int i = 0; i < types.count; i++) {
        if (gvg_kind(guide, types.items[i], kinds)) {
            return true;
        }
    }
    return false;
}

static bool can_fire(const gvg_guide *guide, const vgdl_rule_info *rule)
{
    return (rule->first < 0 || any(guide, gvg_party(guide->game, rule->first), GVG_KIND_OCCURS)) &&
           (rule->second < 0 || any(guide, gvg_party(guide->game, rule->second), GVG_KIND_OCCURS));
}

static void find_what_occurs(gvg_guide *guide, const vgdl_state *start)
{
    for (int type = 0; type < guide->type_count; type++) {
        guide->kinds[type] = vgdl_state_count(start, type) > 0 ? GVG_KIND_OCCURS : 0;
    }
    for (bool news = true; news;) {
        news = false;
        for (int type = 0; type < guide->type_count; type++) {
            news |= gvg_kind(guide, type, GVG_KIND_OCCURS) &&
                    mark(guide, vgdl_type_at(guide->game, type)->products,
                         GVG_KIND_OCCURS | GVG_KIND_CHANGES);
        }
        for (int index = 0; index < vgdl_rule_count(guide->game); index++) {
            const vgdl_rule_info *rule = vgdl_rule_at(guide->game, index);
            news |= can_fire(guide, rule) &&
                    mark(guide, rule->products, GVG_KIND_OCCURS | GVG_KIND_CHANGES);
        }
    }
}

static void classify_type(gvg_guide *guide, int type)
{
    const vgdl_type_info *info = vgdl_type_at(guide->game, type);
    bool avatar = info->flags & VGDL_TYPE_AVATAR;
    guide->kinds[type] |= (avatar ? GVG_KIND_AVATAR : 0) |
                          (!avatar && info->flags & VGDL_TYPE_MOVES ? GVG_KIND_ROAMS : 0) |
                          (info->flags & VGDL_TYPE_EXPIRES ? GVG_KIND_CHANGES : 0) |
                          (info->flags & VGDL_TYPE_RESOURCE ? GVG_KIND_STOCK : 0);
    if (info->flags & VGDL_TYPE_EXPIRES && vgdl_param_number(info->params, "total") <= 0) {
        guide->kinds[type] |= GVG_KIND_FLEETING;
    }
    for (int i = 0; i < info->products.count; i++) {
        int product = info->products.items[i];
        bool moves = vgdl_type_at(guide->game, product)->flags & VGDL_TYPE_MOVES;
        guide->kinds[product] |= (avatar ? GVG_KIND_WEAPON : 0) | (moves ? GVG_KIND_FLEETING : 0);
    }
}

/* Traffic that changes its form on the way is still traffic. */
static void follow_traffic(gvg_guide *guide)
{
    for (bool news = true; news;) {
        news = false;
        for (int index = 0; index < vgdl_rule_count(guide->game); index++) {
            const vgdl_rule_info *rule = vgdl_rule_at(guide->game, index);
            vgdl_types first = gvg_party(guide->game, rule->first);
            news |= rule->flags & VGDL_REPLACES_FIRST && can_fire(guide, rule) &&
                    any(guide, first, GVG_KIND_FLEETING) && !any(guide, first, GVG_KIND_WEAPON) &&
                    any(guide, rule->products, GVG_KIND_ROAMS) &&
                    mark(guide, rule->products, GVG_KIND_FLEETING);
        }
    }
}

static int named_type(const vgdl_params *params, const char *name)
{
    vgdl_types types = vgdl_param_types(params, name);
    return types.count > 0 ? types.items[0] : VGDL_NO_TYPE;
}

static gvg_step describe_step(const vgdl_rule_info *rule)
{
    gvg_step step = {rule, VGDL_NO_TYPE, 0, VGDL_NO_TYPE, VGDL_NO_TYPE};
    int resource = named_type(rule->params, "resource");
    if (strstr(rule->effect, "HasMore")) {
        step.needs = resource;
        step.amount = (int)vgdl_param_number(rule->params, "limit");
    } else if (strcmp(rule->effect, "collectResourceIfHeld") == 0) {
        step.needs = named_type(rule->params, "heldResource");
        step.amount = (int)vgdl_param_number(rule->params, "value");
    } else if (strcmp(rule->effect, "changeResource") == 0) {
        *(vgdl_param_number(rule->params, "value") > 0 ? &step.gives : &step.takes) = resource;
    }
    return step;
}

/* Marks whatever the rule lets a `handler` do more to than bump into. */
static void mark_handled(gvg_guide *guide, const vgdl_rule_info *rule, unsigned handler,
                         unsigned kind)
{
    vgdl_types first = gvg_party(guide->game, rule->first);
    vgdl_types second = gvg_party(guide->game, rule->second);
    unsigned blocks = VGDL_BLOCKS_FIRST | VGDL_UNDOES_ALL;
    unsigned bumps = blocks | VGDL_KILLS_FIRST | VGDL_HURTS_FIRST | VGDL_CONDITIONAL;
    if (any(guide, second, handler) && !(rule->flags & blocks)) {
        mark(guide, first, kind);
    }
    if (any(guide, first, handler) &&
        (rule->flags & ~bumps || rule->products.count > 0 || rule->victims.count > 0)) {
        mark(guide, second, kind);
    }
}

static void classify_parties(gvg_guide *guide, const vgdl_rule_info *rule)
{
    vgdl_types first = gvg_party(guide->game, rule->first);
    vgdl_types second = gvg_party(guide->game, rule->second);
    if (rule->flags & (VGDL_KILLS_FIRST | VGDL_REPLACES_FIRST | VGDL_CLONES_FIRST)) {
        mark(guide, first, GVG_KIND_CHANGES);
    }
    if (rule->flags & VGDL_KILLS_SECOND) {
        mark(guide, second, GVG_KIND_CHANGES);
    }
    mark(guide, rule->victims, GVG_KIND_CHANGES);
    mark(guide, vgdl_param_types(rule->params, "resource"), GVG_KIND_STOCK);
    for (int i = 0; i < first.count && rule->flags & VGDL_MOVES_FIRST; i++) {
        if (!gvg_kind(guide, first.items[i], GVG_KIND_AVATAR | GVG_KIND_ROAMS) &&
            !(rule->flags & VGDL_BLOCKS_FIRST)) {
            guide->kinds[first.items[i]] |= GVG_KIND_PUSHED;
        }
    }
    if (rule->flags & VGDL_KILLS_FIRST && any(guide, first, GVG_KIND_AVATAR)) {
        mark(guide, second, GVG_KIND_DEADLY);
    }
    if (strcmp(rule->effect, "attractGaze") == 0) {
        mark(guide, second, GVG_KIND_STEERS);
    }
    mark_handled(guide, rule, GVG_KIND_AVATAR, GVG_KIND_TOUCHED);
    mark_handled(guide, rule, GVG_KIND_WEAPON, GVG_KIND_STRUCK);
}

static void read_clocks(gvg_guide *guide)
{
    guide->wait_limit = -1;
    guide->last_tick = VGDL_LAST_TICK;
    bool tick_matters = false;
    for (int index = 0; index < vgdl_termination_count(guide->game); index++) {
        const vgdl_termination_info *end = vgdl_termination_at(guide->game, index);
        if (end->test == VGDL_TIMEOUT) {
            tick_matters |= end->may_win;
            if (end->limit < guide->last_tick || (end->limit == guide->last_tick && end->may_win)) {
                guide->last_tick = end->limit;
                guide->wait_limit = end->may_win ? end->limit : -1;
            }
        }
    }
    /* Spawners read the tick too, but they draw chance, and the hash covers that. */
    for (int type = 0; type < guide->type_count; type++) {
        const char *class_name = vgdl_type_at(guide->game, type)->class_name;
        tick_matters |= class_name && strcmp(class_name, "WizardAvatar") == 0;
    }
    guide->hash_flags = (vgdl_game_hash_needs(guide->game) & ~(unsigned)VGDL_HASH_TICK) |
                        VGDL_HASH_CHANCE | (tick_matters ? VGDL_HASH_TICK : 0);
}

bool gvg_guide_init(gvg_guide *guide, const vgdl_state *start)
{
    const vgdl_level *level = vgdl_state_level(start);
    const vgdl_game *game = vgdl_level_game(level);
    int width = vgdl_map_width(vgdl_level_map(level));
    int height = vgdl_map_height(vgdl_level_map(level));
    *guide = (gvg_guide){level, game, width, height, width * height, vgdl_level_block(level)};
    guide->type_count = vgdl_type_count(game);
    guide->kinds = calloc((size_t)guide->type_count, sizeof *guide->kinds);
    guide->steps = calloc((size_t)vgdl_rule_count(game) + 1, sizeof *guide->steps);
    if (!guide->kinds || !guide->steps) {
        return false;
    }
    find_what_occurs(guide, start);
    for (int type = 0; type < guide->type_count; type++) {
        if (gvg_kind(guide, type, GVG_KIND_OCCURS)) {
            classify_type(guide, type);
        }
    }
    for (int index = 0; index < vgdl_rule_count(game); index++) {
        const vgdl_rule_info *rule = vgdl_rule_at(game, index);
        if (can_fire(guide, rule)) {
            guide->steps[guide->step_count++] = describe_step(rule);
            classify_parties(guide, rule);
        }
    }
    follow_traffic(guide);
    read_clocks(guide);
    return true;
}

void gvg_guide_free(gvg_guide *guide)
{
    free(guide->kinds);
    free(guide->steps);
}
