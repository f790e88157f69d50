#include "agents/proof/explain.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { MOST_DEPTH = 6 };

void gvg_say(gvg_reason *reason, const char *format, ...)
{
    size_t length = strlen(reason->text);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(reason->text + length, sizeof reason->text - length, format, arguments);
    va_end(arguments);
}

static bool removes_as_first(const vgdl_game *game, const vgdl_rule_info *rule, int type)
{
    return rule->flags & GVG_REMOVES_FIRST && gvg_lists(gvg_party(game, rule->first), type);
}

bool gvg_rule_removes(const vgdl_game *game, const vgdl_rule_info *rule, int type)
{
    return removes_as_first(game, rule, type) || gvg_lists(rule->victims, type) ||
           (rule->flags & VGDL_KILLS_SECOND && gvg_lists(gvg_party(game, rule->second), type));
}

/* The first sprite that a sentence names gives the reason its place. */
static void name_sprite(const gvg_reach *reach, int type, int cell, gvg_reason *reason)
{
    int row = cell / reach->shape.width + 1, column = cell % reach->shape.width + 1;
    gvg_say(reason, "the %.40s at row %d, column %d", vgdl_type_name(reach->game, type), row,
            column);
    if (reason->row == 0) {
        reason->row = row;
        reason->column = column;
    }
}

/* A member of the party that can exist, if possible one that is in the level; or VGDL_NO_TYPE. */
static int occurring_member(const gvg_reach *reach, int party)
{
    vgdl_types members = gvg_party(reach->game, party);
    int found = VGDL_NO_TYPE;
    for (int i = members.count - 1; i >= 0; i--) {
        const gvg_bounds *bounds = &reach->types[members.items[i]];
        if (bounds->count > 0 || (found == VGDL_NO_TYPE && bounds->facts & GVG_OCCURS)) {
            found = members.items[i];
        }
    }
    return found;
}

static bool is_absent(const gvg_reach *reach, int party)
{
    return party >= 0 && occurring_member(reach, party) == VGDL_NO_TYPE;
}

static void explain_lack(const gvg_reach *reach, int resource, int64_t amount, gvg_reason *reason)
{
    const gvg_bounds *bounds = &reach->types[resource];
    const char *name = vgdl_type_name(reach->game, resource);
    for (int i = 0; i < bounds->count; i++) {
        if (!gvg_cells_has(bounds->collected, bounds->starts[i])) {
            name_sprite(reach, resource, bounds->starts[i], reason);
            gvg_say(reason, " cannot be reached");
            return;
        }
    }
    if (bounds->supply == 0) {
        gvg_say(reason, "there is no %.40s", name);
    } else {
        gvg_say(reason, "only %" PRId64 " of %.40s can be had, and it takes %" PRId64,
                bounds->supply, name, amount);
    }
}

static void explain_idle_rule(const gvg_reach *reach, const vgdl_rule_info *rule, int depth,
                              gvg_reason *reason);

static void explain_absence(const gvg_reach *reach, int party, int depth, gvg_reason *reason)
{
    const vgdl_rule_info *nearest = NULL;
    for (int index = 0; index < vgdl_rule_count(reach->game) && depth < MOST_DEPTH; index++) {
        const vgdl_rule_info *rule = vgdl_rule_at(reach->game, index);
        bool makes = false;
        for (int i = 0; i < rule->products.count; i++) {
            makes |= gvg_lists(gvg_party(reach->game, party), rule->products.items[i]);
        }
        /* Best is a rule that lacks nothing but a meeting. One that needs its own product is no
         * use. */
        if (makes && !reach->fires[index] && rule->first != party && rule->second != party &&
            (!nearest || (!is_absent(reach, rule->first) && !is_absent(reach, rule->second)))) {
            nearest = rule;
        }
    }
    if (nearest) {
        explain_idle_rule(reach, nearest, depth + 1, reason);
    } else {
        gvg_say(reason, "there is no %.40s", vgdl_type_name(reach->game, party));
    }
}

/* Returns false if the rule has all that it needs but a meeting of its parties. */
static bool explain_missing_part(const gvg_reach *reach, const vgdl_rule_info *rule, int depth,
                                 gvg_reason *reason)
{
    int64_t amount = 0;
    int resource = gvg_rule_threshold(rule, &amount);
    if (is_absent(reach, rule->first) || is_absent(reach, rule->second)) {
        explain_absence(reach, is_absent(reach, rule->first) ? rule->first : rule->second, depth,
                        reason);
    } else if (resource != VGDL_NO_TYPE && reach->types[resource].supply < amount) {
        explain_lack(reach, resource, amount, reason);
    } else {
        return false;
    }
    return true;
}

/* The sprite cannot meet the rule's other party. */
static void explain_distance(const gvg_reach *reach, int type, int cell, int other,
                             gvg_reason *reason)
{
    int member = occurring_member(reach, other);
    name_sprite(reach, type, cell, reason);
    if (member == VGDL_NO_TYPE) {
        gvg_say(reason, " cannot get to the edge");
    } else if (reach->types[member].facts & (GVG_MOBILE | GVG_CREATED)) {
        gvg_say(reason, " cannot be reached");
    } else {
        gvg_say(reason, " cannot %s any %.40s",
                reach->types[type].facts & GVG_ROAMS ? "get to" : "be pushed to",
                vgdl_type_name(reach->game, other));
    }
}

static void explain_idle_rule(const gvg_reach *reach, const vgdl_rule_info *rule, int depth,
                              gvg_reason *reason)
{
    if (explain_missing_part(reach, rule, depth, reason)) {
        return;
    }
    int first = occurring_member(reach, rule->first),
        second = occurring_member(reach, rule->second);
    bool first_placed = first != VGDL_NO_TYPE && reach->types[first].count > 0;
    bool second_placed = second != VGDL_NO_TYPE && reach->types[second].count > 0;
    if (second_placed &&
        (!first_placed || vgdl_type_at(reach->game, first)->flags & VGDL_TYPE_AVATAR)) {
        explain_distance(reach, second, reach->types[second].starts[0], rule->first, reason);
    } else if (first_placed) {
        explain_distance(reach, first, reach->types[first].starts[0], rule->second, reason);
    } else {
        gvg_say(reason, "the rule on line %d can never fire", rule->line);
    }
}

void gvg_explain_stuck(const gvg_reach *reach, int type, int cell, gvg_reason *reason)
{
    const vgdl_game *game = reach->game;
    const vgdl_rule_info *nearest = NULL;
    for (int index = 0; index < vgdl_rule_count(game); index++) {
        const vgdl_rule_info *rule = vgdl_rule_at(game, index);
        if (gvg_rule_removes(game, rule, type) &&
            (!nearest || is_absent(reach, nearest->first) || is_absent(reach, nearest->second))) {
            nearest = rule;
        }
    }
    if (!nearest) {
        gvg_say(reason, "no rule can remove ");
        name_sprite(reach, type, cell, reason);
        return;
    }
    if (gvg_lists(nearest->victims, type)) {
        explain_idle_rule(reach, nearest, 0, reason);
    } else if (!explain_missing_part(reach, nearest, 0, reason)) {
        int other = removes_as_first(game, nearest, type) ? nearest->second : nearest->first;
        explain_distance(reach, type, cell, other, reason);
        return;
    }
    gvg_say(reason, ", so ");
    name_sprite(reach, type, cell, reason);
    gvg_say(reason, " can never be removed");
}

void gvg_explain_shortage(const gvg_reach *reach, const vgdl_termination_info *end, int64_t most,
                          gvg_reason *reason)
{
    for (int i = 0; i < end->types.count; i++) {
        if (is_absent(reach, end->types.items[i])) {
            explain_absence(reach, end->types.items[i], 0, reason);
            gvg_say(reason, ", so ");
            break;
        }
    }
    gvg_say(reason, "the win on line %d, which takes %d of ", end->line, end->limit);
    for (int i = 0; i < end->types.count; i++) {
        gvg_say(reason, "%s%.40s", i > 0 ? " and " : "",
                vgdl_type_name(reach->game, end->types.items[i]));
    }
    gvg_say(reason, ", can never have more than %" PRId64, most);
}
