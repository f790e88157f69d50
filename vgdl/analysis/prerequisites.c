/* What must be had before what, and which types make sense only together. */
#include "vgdl/analysis/internal.h"

#include <math.h>

static void add_need(vgdl_analysis *analysis, int lock, int key, int amount)
{
    if (lock != key && !vgdl_is_avatar(analysis, lock)) {
        vgdl_add_link(analysis, (vgdl_link){VGDL_LINK_NEEDS, lock, key, VGDL_NO_TYPE, amount});
    }
}

static int named_type(const vgdl_params *params, const char *name)
{
    vgdl_types types = vgdl_param_types(params, name);
    return types.count ? types.items[0] : VGDL_NO_TYPE;
}

/* The type whose touch gives the avatar the resource in this contact, if any, and how much. */
static int source_in(const vgdl_analysis *analysis, const vgdl_contact *contact, int resource,
                     double *yield)
{
    const vgdl_rule_info *rule = contact->rule;

    if (rule->flags & VGDL_COLLECTS_FIRST && vgdl_is_avatar(analysis, contact->second)) {
        const vgdl_params *params = vgdl_type_at(analysis->game, contact->first)->params;
        int named = named_type(params, "resource_name");
        *yield = vgdl_param_number(params, "value");
        return (named >= 0 ? named : contact->first) == resource ? contact->first : VGDL_NO_TYPE;
    }
    if (vgdl_is_avatar(analysis, contact->first) && vgdl_effect_is(rule, "changeResource") &&
        named_type(rule->params, "resource") == resource) {
        *yield = vgdl_param_number(rule->params, "value");
        return contact->second;
    }
    return VGDL_NO_TYPE;
}

static void need_resource(vgdl_analysis *analysis, int lock, int resource, double amount)
{
    for (size_t i = 0; resource >= 0 && amount > 0 && i < analysis->contact_count; i++) {
        double yield = 0;
        int source = source_in(analysis, &analysis->contacts[i], resource, &yield);
        if (source < 0 || yield <= 0) {
            continue;
        }
        /* A raft that tops up a resource as fast as the water drains it is no key. */
        if (vgdl_has_role(analysis, source, VGDL_ROLE_CARRIES) &&
            vgdl_has_role(analysis, lock, VGDL_ROLE_HARMS)) {
            vgdl_add_link(analysis, (vgdl_link){VGDL_LINK_SHELTERS, source, lock, VGDL_NO_TYPE, 0});
            analysis->profiles[source].roles |= VGDL_ROLE_SHELTERS;
        } else {
            add_need(analysis, lock, source, (int)fmin(ceil(amount / yield), VGDL_MAX_CELLS));
        }
    }
}

static void find_resource_locks(vgdl_analysis *analysis, const vgdl_contact *contact)
{
    const vgdl_rule_info *rule = contact->rule;
    if (!(rule->flags & VGDL_CONDITIONAL) || contact->second < 0) {
        return;
    }
    int resource = named_type(rule->params, "resource");
    double limit = vgdl_param_number(rule->params, "limit");

    if (vgdl_is_avatar(analysis, contact->second)) {
        if (vgdl_effect_is(rule, "killIfOtherHasMore")) {
            need_resource(analysis, contact->first, resource, limit);
        } else if (vgdl_effect_is(rule, "collectResourceIfHeld")) {
            need_resource(analysis, contact->first, named_type(rule->params, "heldResource"),
                          vgdl_param_number(rule->params, "value"));
        }
    } else if (vgdl_is_avatar(analysis, contact->first)) {
        if (vgdl_effect_is(rule, "killIfHasLess")) {
            need_resource(analysis, contact->second, resource, limit + 1);
        } else if (vgdl_effect_is(rule, "spawnIfHasMore")) {
            need_resource(analysis, contact->second, resource, limit);
        }
    }
}

static void find_ammunition(vgdl_analysis *analysis, int avatar)
{
    const vgdl_params *params = vgdl_type_at(analysis->game, avatar)->params;
    vgdl_types weapons = vgdl_param_types(params, "stype"), ammo = vgdl_param_types(params, "ammo");

    for (int i = 0; i < weapons.count && i < ammo.count; i++) {
        need_resource(analysis, weapons.items[i], ammo.items[i],
                      fmax(0, vgdl_param_number(params, "minAmmo")) + 1);
    }
}

/* Whether a type gives way to this form of the avatar, and not to the form it begins in. */
static bool yields_to_form(const vgdl_analysis *analysis, int type, int form)
{
    int start = analysis->avatar;
    return (vgdl_linked(analysis, form, VGDL_LINK_REMOVES, type) &&
            !vgdl_linked(analysis, start, VGDL_LINK_REMOVES, type)) ||
           (vgdl_linked(analysis, type, VGDL_LINK_BLOCKS, start) &&
            !vgdl_linked(analysis, type, VGDL_LINK_BLOCKS, form)) ||
           (vgdl_linked(analysis, type, VGDL_LINK_REMOVES, start) &&
            !vgdl_linked(analysis, type, VGDL_LINK_REMOVES, form));
}

static void find_locks_of(vgdl_analysis *analysis, vgdl_link link)
{
    if (link.verb == VGDL_LINK_BECOMES && link.subject == analysis->avatar && link.via >= 0 &&
        vgdl_is_avatar(analysis, link.object) && vgdl_is_steered(analysis, link.object)) {
        for (int type = 0; type < analysis->type_count; type++) {
            if (yields_to_form(analysis, type, link.object)) {
                add_need(analysis, type, link.via, 1);
            }
        }
    } else if (link.verb == VGDL_LINK_SWITCHES &&
               vgdl_has_role(analysis, link.object, VGDL_ROLE_BLOCKS | VGDL_ROLE_HARMS) &&
               !vgdl_has_role(analysis, link.object, VGDL_ROLE_MOVES)) {
        add_need(analysis, link.object, link.subject, 1);
    }
}

static void add_pair(vgdl_analysis *analysis, int subject, int partner)
{
    if (subject != partner && subject >= 0 && partner >= 0 && !vgdl_is_player(analysis, subject) &&
        !vgdl_is_player(analysis, partner)) {
        vgdl_add_link(analysis, (vgdl_link){VGDL_LINK_PAIRS, subject, partner, VGDL_NO_TYPE, 0});
        analysis->profiles[subject].roles |= VGDL_ROLE_PAIRED;
    }
}

static void find_pairs_of(vgdl_analysis *analysis, vgdl_link link)
{
    if (link.verb == VGDL_LINK_NEEDS) {
        analysis->profiles[link.subject].roles |= VGDL_ROLE_LOCK;
        analysis->profiles[link.object].roles |= VGDL_ROLE_KEY;
    }
    bool pushed_home = link.verb == VGDL_LINK_REMOVES &&
                       vgdl_has_role(analysis, link.object, VGDL_ROLE_PUSHED) &&
                       analysis->profiles[link.subject].mapped;
    if (pushed_home) {
        add_pair(analysis, link.object, link.subject);
    } else if (link.verb == VGDL_LINK_NEEDS || link.verb == VGDL_LINK_LEADS_TO ||
               link.verb == VGDL_LINK_CHASES || link.verb == VGDL_LINK_SHELTERS) {
        add_pair(analysis, link.subject, link.object);
    } else if (link.verb == VGDL_LINK_SWITCHES) {
        add_pair(analysis, link.subject, link.via);
    }
}

void vgdl_find_prerequisites(vgdl_analysis *analysis)
{
    for (size_t i = 0; i < analysis->contact_count && analysis->link_count < VGDL_MAX_LINKS; i++) {
        find_resource_locks(analysis, &analysis->contacts[i]);
    }
    for (int type = 0; type < analysis->type_count; type++) {
        if (analysis->profiles[type].listed && vgdl_is_avatar(analysis, type)) {
            find_ammunition(analysis, type);
        }
    }
    /* Links are passed by value, since adding one moves the array. */
    for (size_t i = 0, count = analysis->link_count; i < count; i++) {
        find_locks_of(analysis, analysis->links[i]);
    }
    for (size_t i = 0, count = analysis->link_count; i < count; i++) {
        find_pairs_of(analysis, analysis->links[i]);
    }
}
