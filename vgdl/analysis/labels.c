/* The paper's analyser: labels, priorities and weights. */
#include "vgdl/analysis/internal.h"

enum {
    ONLY_IF_MAPPED = VGDL_LABEL_AVATAR | VGDL_LABEL_SOLID | VGDL_LABEL_HARMFUL |
                     VGDL_LABEL_COLLECTIBLE | VGDL_LABEL_GOAL | VGDL_LABEL_OTHER,
};

static void count_priorities(vgdl_analysis *analysis)
{
    for (size_t i = 0; i < analysis->contact_count; i++) {
        const vgdl_contact *contact = &analysis->contacts[i];
        if (contact->second >= 0) {
            analysis->profiles[contact->first].priority++;
            analysis->profiles[contact->second].priority++;
        }
    }
}

/* Solid: it blocks an avatar, and every rule between them, or acting on it, only blocks. */
static void label_solids(vgdl_analysis *analysis)
{
    vgdl_profile *profiles = analysis->profiles;

    for (int type = 0; type < analysis->type_count; type++) {
        if (profiles[type].category == VGDL_CATEGORY_STATIC &&
            vgdl_linked_to_avatar(analysis, type, VGDL_LINK_BLOCKS)) {
            profiles[type].labels |= VGDL_LABEL_SOLID;
        }
    }
    for (size_t i = 0; i < analysis->contact_count; i++) {
        const vgdl_contact *contact = &analysis->contacts[i];
        if (contact->second < 0 || contact->rule->flags & (VGDL_BLOCKS_FIRST | VGDL_UNDOES_ALL)) {
            continue;
        }
        profiles[contact->first].labels &= ~(unsigned)VGDL_LABEL_SOLID;
        if (vgdl_linked(analysis, contact->second, VGDL_LINK_BLOCKS, contact->first) &&
            vgdl_is_avatar(analysis, contact->first)) {
            profiles[contact->second].labels &= ~(unsigned)VGDL_LABEL_SOLID;
        }
    }
}

static void label_by_links(vgdl_analysis *analysis)
{
    vgdl_profile *profiles = analysis->profiles;

    for (size_t i = 0; i < analysis->link_count; i++) {
        const vgdl_link *link = &analysis->links[i];
        bool by_avatar = vgdl_is_avatar(analysis, link->subject);
        bool to_avatar = vgdl_is_avatar(analysis, link->object);
        if (link->verb == VGDL_LINK_REMOVES && to_avatar && !by_avatar) {
            profiles[link->subject].labels |= VGDL_LABEL_HARMFUL;
        } else if (link->verb == VGDL_LINK_REMOVES && by_avatar && !to_avatar) {
            profiles[link->object].labels |= VGDL_LABEL_COLLECTIBLE;
        } else if (link->verb == VGDL_LINK_SPAWNS || link->verb == VGDL_LINK_BECOMES) {
            profiles[link->object].labels |= VGDL_LABEL_SPAWNED;
        }
    }
}

static void label_spawners(vgdl_analysis *analysis)
{
    for (bool changed = true; changed;) {
        changed = false;
        for (int type = 0; type < analysis->type_count; type++) {
            vgdl_profile *profile = &analysis->profiles[type];
            vgdl_types products = vgdl_type_at(analysis->game, type)->products;
            unsigned before = profile->labels;
            for (int i = 0; profile->listed && i < products.count; i++) {
                profile->labels |= VGDL_LABEL_SPAWNER;
                if (!vgdl_is_avatar(analysis, type)) {
                    profile->labels |=
                        analysis->profiles[products.items[i]].labels & VGDL_LABEL_HARMFUL;
                }
            }
            changed |= profile->labels != before;
        }
    }
}

static void label_goals(vgdl_analysis *analysis)
{
    for (int i = 0; i < vgdl_termination_count(analysis->game); i++) {
        vgdl_types names = vgdl_termination_at(analysis->game, i)->types;
        for (int k = 0; k < names.count; k++) {
            vgdl_types family = vgdl_type_at(analysis->game, names.items[k])->family;
            for (int m = 0; m < family.count; m++) {
                analysis->profiles[family.items[m]].labels |= VGDL_LABEL_GOAL;
            }
        }
    }
}

/* A type that play creates still weighs something if the game's designer places it too. */
static int weight_of(const vgdl_profile *profile, unsigned flags)
{
    if (!profile->listed || (profile->labels & VGDL_LABEL_SPAWNED && !profile->mapped)) {
        return 0;
    }
    if (profile->priority == 0 && !(profile->labels & VGDL_LABEL_SPAWNER)) {
        return 0;
    }
    return flags & VGDL_TYPE_SINGLETON ? 1 : 2;
}

void vgdl_find_labels(vgdl_analysis *analysis)
{
    count_priorities(analysis);
    label_solids(analysis);
    label_by_links(analysis);
    label_spawners(analysis);
    label_goals(analysis);
    for (int type = 0; type < analysis->type_count; type++) {
        vgdl_profile *profile = &analysis->profiles[type];
        if (vgdl_is_avatar(analysis, type)) {
            profile->labels |= VGDL_LABEL_AVATAR;
        }
        if (profile->labels & VGDL_LABEL_HARMFUL) {
            profile->labels &= ~(unsigned)(VGDL_LABEL_COLLECTIBLE | VGDL_LABEL_SOLID);
        }
        if (!(profile->labels & ONLY_IF_MAPPED)) {
            profile->labels |= VGDL_LABEL_OTHER;
        }
        if (!profile->mapped) {
            profile->labels &= ~(unsigned)ONLY_IF_MAPPED;
        }
        profile->weight = weight_of(profile, vgdl_type_at(analysis->game, type)->flags);
    }
}
