/* Who does what to whom, read straight from the rules and the sprite classes. */
#include "vgdl/analysis/internal.h"
#include "vgdl/util/buffer.h"

#include <string.h>

bool vgdl_linked(const vgdl_analysis *analysis, int subject, vgdl_verb verb, int object)
{
    return subject >= 0 && object >= 0 &&
           (analysis->verbs[subject * analysis->type_count + object] >> verb & 1);
}

bool vgdl_linked_to_avatar(const vgdl_analysis *analysis, int subject, vgdl_verb verb)
{
    for (int type = 0; type < analysis->type_count; type++) {
        if (vgdl_is_avatar(analysis, type) && vgdl_linked(analysis, subject, verb, type)) {
            return true;
        }
    }
    return false;
}

void vgdl_add_link(vgdl_analysis *analysis, vgdl_link link)
{
    if (link.subject < 0 || link.object < 0 || !analysis->profiles[link.subject].listed ||
        !analysis->profiles[link.object].listed || analysis->link_count == VGDL_MAX_LINKS) {
        return;
    }
    if (!vgdl_grow(&analysis->links, &analysis->link_capacity, analysis->link_count + 1,
                   sizeof link)) {
        analysis->out_of_memory = true;
        return;
    }
    analysis->links[analysis->link_count++] = link;
    analysis->verbs[link.subject * analysis->type_count + link.object] |= 1u << link.verb;
}

static void add(vgdl_analysis *analysis, int subject, vgdl_verb verb, int object, int via)
{
    vgdl_add_link(analysis, (vgdl_link){verb, subject, object, via, 0});
}

static void add_each(vgdl_analysis *analysis, int subject, vgdl_verb verb, vgdl_types objects,
                     int via)
{
    for (int i = 0; i < objects.count; i++) {
        add(analysis, subject, verb, objects.items[i], via);
    }
}

static void add_families(vgdl_analysis *analysis, int subject, vgdl_verb verb, vgdl_types names)
{
    for (int i = 0; i < names.count; i++) {
        add_each(analysis, subject, verb, vgdl_type_at(analysis->game, names.items[i])->family,
                 VGDL_NO_TYPE);
    }
}

static void link_class(vgdl_analysis *analysis, int type)
{
    const vgdl_type_info *info = vgdl_type_at(analysis->game, type);

    add_each(analysis, type, VGDL_LINK_SPAWNS, info->products, VGDL_NO_TYPE);
    if (info->flags & VGDL_TYPE_CHASES) {
        /* Only the plain chasers ever flee. */
        bool flees = vgdl_param_number(info->params, "fleeing") != 0 &&
                     !strstr(info->class_name, "Path") && !strstr(info->class_name, "Alt");
        vgdl_verb verb = flees ? VGDL_LINK_FLEES : VGDL_LINK_CHASES;
        add_families(analysis, type, verb, vgdl_param_types(info->params, "stype"));
        add_families(analysis, type, verb, vgdl_param_types(info->params, "stype1"));
    }
}

/* A rule that acts on sprites elsewhere. The switch is the party that waits to be touched. */
static void link_switch(vgdl_analysis *analysis, const vgdl_contact *contact)
{
    const vgdl_rule_info *rule = contact->rule;
    bool first_waits = vgdl_is_avatar(analysis, contact->second) ||
                       (contact->first >= 0 &&
                        analysis->profiles[contact->first].category == VGDL_CATEGORY_STATIC);
    int lever = first_waits ? contact->first : contact->second;
    int toucher = first_waits ? contact->second : contact->first;

    add_each(analysis, lever, VGDL_LINK_SWITCHES, rule->victims, toucher);
    for (int i = 0; !(rule->flags & VGDL_REPLACES_FIRST) && i < rule->victims.count; i++) {
        add_each(analysis, rule->victims.items[i], VGDL_LINK_BECOMES, rule->products, VGDL_NO_TYPE);
    }
}

static bool makes_an_avatar(const vgdl_analysis *analysis, const vgdl_rule_info *rule)
{
    for (int i = 0; i < rule->products.count; i++) {
        if (vgdl_is_avatar(analysis, rule->products.items[i])) {
            return true;
        }
    }
    return false;
}

static void link_fates(vgdl_analysis *analysis, const vgdl_contact *contact)
{
    const vgdl_rule_info *rule = contact->rule;
    int first = contact->first, second = contact->second;

    if (rule->flags & VGDL_REPLACES_FIRST) {
        add_each(analysis, first, VGDL_LINK_BECOMES, rule->products, second);
        if (!vgdl_is_avatar(analysis, first) || !makes_an_avatar(analysis, rule)) {
            add(analysis, second, VGDL_LINK_REMOVES, first, VGDL_NO_TYPE);
        }
    } else {
        if (rule->flags & VGDL_KILLS_FIRST) {
            add(analysis, second, VGDL_LINK_REMOVES, first, VGDL_NO_TYPE);
        }
        if (rule->victims.count == 0) {
            add_each(analysis, first, VGDL_LINK_SPAWNS, rule->products, second);
        }
    }
    if (rule->flags & VGDL_KILLS_SECOND) {
        add(analysis, first, VGDL_LINK_REMOVES, second, VGDL_NO_TYPE);
    }
    if (rule->victims.count > 0) {
        link_switch(analysis, contact);
    }
}

static void link_movement(vgdl_analysis *analysis, const vgdl_contact *contact)
{
    const vgdl_rule_info *rule = contact->rule;
    int first = contact->first, second = contact->second;

    if (rule->flags & VGDL_TELEPORTS_FIRST && vgdl_effect_is(rule, "teleportToExit")) {
        const vgdl_params *portal = vgdl_type_at(analysis->game, second)->params;
        add_each(analysis, second, VGDL_LINK_LEADS_TO, vgdl_param_types(portal, "stype"), first);
    } else if (vgdl_effect_is(rule, "bounceForward")) {
        add(analysis, second, VGDL_LINK_PUSHES, first, VGDL_NO_TYPE);
    } else if (vgdl_effect_is(rule, "pullWithIt")) {
        add(analysis, second, VGDL_LINK_CARRIES, first, VGDL_NO_TYPE);
    } else if (vgdl_effect_is(rule, "attractGaze")) {
        add(analysis, second, VGDL_LINK_STEERS, first, VGDL_NO_TYPE);
    } else if (rule->flags & (VGDL_BLOCKS_FIRST | VGDL_UNDOES_ALL)) {
        add(analysis, second, VGDL_LINK_BLOCKS, first, VGDL_NO_TYPE);
    } else if (rule->flags & VGDL_SHIELDS && vgdl_is_avatar(analysis, first)) {
        add_families(analysis, second, VGDL_LINK_SHELTERS, vgdl_param_types(rule->params, "stype"));
    }
}

void vgdl_find_links(vgdl_analysis *analysis)
{
    for (int type = 0; type < analysis->type_count; type++) {
        if (analysis->profiles[type].listed) {
            link_class(analysis, type);
        }
    }
    for (size_t i = 0; i < analysis->contact_count; i++) {
        link_fates(analysis, &analysis->contacts[i]);
        if (analysis->contacts[i].second >= 0) {
            link_movement(analysis, &analysis->contacts[i]);
        }
    }
}
