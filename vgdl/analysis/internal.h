/* What the analyser's stages share. analysis.c runs them in the order declared here. */
#ifndef VGDL_ANALYSIS_INTERNAL_H
#define VGDL_ANALYSIS_INTERNAL_H

#include "vgdl/analysis/analysis.h"

/* Rules between large families multiply out to millions of pairs; the rest are left unread. */
enum { VGDL_MAX_CONTACTS = 200000, VGDL_MAX_LINKS = 200000 };

/* One rule, for one pair of listed types. */
typedef struct vgdl_contact {
    const vgdl_rule_info *rule;
    int first;  /* VGDL_NO_TYPE only in a TIME rule. */
    int second; /* VGDL_NO_TYPE in edge and TIME rules. */
} vgdl_contact;

struct vgdl_analysis {
    const vgdl_game *game;
    int type_count;
    vgdl_profile *profiles;
    int ground, wall, avatar;

    vgdl_contact *contacts;
    size_t contact_count, contact_capacity;

    vgdl_link *links;
    size_t link_count, link_capacity;
    uint16_t *verbs; /* For each subject and object, a bit for each verb that links them. */

    vgdl_need *needs;
    int *need_types; /* Backs their lists. */
    bool out_of_memory;
};

void vgdl_find_links(vgdl_analysis *analysis);
void vgdl_find_labels(vgdl_analysis *analysis);
void vgdl_find_roles(vgdl_analysis *analysis);
void vgdl_find_prerequisites(vgdl_analysis *analysis);
void vgdl_find_needs(vgdl_analysis *analysis);
void vgdl_find_ground(vgdl_analysis *analysis);
void vgdl_run_trials(vgdl_analysis *analysis);
void vgdl_find_wall(vgdl_analysis *analysis);

/* Ignores a link whose subject or object is not a listed type. */
void vgdl_add_link(vgdl_analysis *analysis, vgdl_link link);
bool vgdl_linked(const vgdl_analysis *analysis, int subject, vgdl_verb verb, int object);
/* Whether the subject does that to any form of the avatar. */
bool vgdl_linked_to_avatar(const vgdl_analysis *analysis, int subject, vgdl_verb verb);
/* Whether the keys move this form of the avatar, which they do not while it is flung. */
bool vgdl_is_steered(const vgdl_analysis *analysis, int avatar);
bool vgdl_effect_is(const vgdl_rule_info *rule, const char *effect);
bool vgdl_types_hold(vgdl_types types, int type);

/* These three accept VGDL_NO_TYPE. */
static inline bool vgdl_is_avatar(const vgdl_analysis *analysis, int type)
{
    return type >= 0 && analysis->profiles[type].category == VGDL_CATEGORY_AVATAR;
}

static inline bool vgdl_has_role(const vgdl_analysis *analysis, int type, unsigned roles)
{
    return type >= 0 && (analysis->profiles[type].roles & roles);
}

static inline bool vgdl_is_player(const vgdl_analysis *analysis, int type)
{
    return vgdl_is_avatar(analysis, type) || vgdl_has_role(analysis, type, VGDL_ROLE_WEAPON);
}

#endif
