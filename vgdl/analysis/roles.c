/* What each type means to the player, as far as the rules tell. trials.c corrects it. */
#include "vgdl/analysis/internal.h"

#include <math.h>
#include <string.h>

enum { USUAL_BLOCK = 20 }; /* Pixels to a cell, where the game leaves that to the level. */

bool vgdl_is_steered(const vgdl_analysis *analysis, int avatar)
{
    return strcmp(vgdl_type_at(analysis->game, avatar)->class_name, "MissileAvatar") != 0;
}

/* The avatar begins in a form that it can steer and, if there is one, that play does not make. */
static void find_starts(vgdl_analysis *analysis)
{
    int best_rank = -1;

    analysis->avatar = VGDL_NO_TYPE;
    for (int type = 0; type < analysis->type_count; type++) {
        vgdl_profile *profile = &analysis->profiles[type];
        if (!profile->listed || !vgdl_is_avatar(analysis, type)) {
            continue;
        }
        bool steered = vgdl_is_steered(analysis, type);
        int rank = 8 * profile->mapped + 4 * steered + 2 * (profile->priority > 0) +
                   !(profile->labels & VGDL_LABEL_SPAWNED);
        if (rank > best_rank) {
            best_rank = rank;
            analysis->avatar = type;
        }
        if (profile->mapped) {
            profile->roles |= VGDL_ROLE_START;
        }
    }
    if (analysis->avatar >= 0) {
        analysis->profiles[analysis->avatar].roles |= VGDL_ROLE_START;
    }
}

static double pace_of(const vgdl_game *game, const vgdl_type_info *info)
{
    if (!(info->flags & (VGDL_TYPE_MOVES | VGDL_TYPE_AVATAR))) {
        return 0;
    }
    double speed = fabs(vgdl_param_number(info->params, "speed"));
    if (info->flags & VGDL_TYPE_CONTINUOUS) {
        double block = vgdl_param_number(vgdl_game_params(game), "square_size");
        speed /= block >= 1 ? block : USUAL_BLOCK;
    }
    double pace = speed / fmax(1, vgdl_param_number(info->params, "cooldown"));
    return isfinite(pace) ? pace : 0;
}

static vgdl_point direction(const vgdl_params *params, const char *name)
{
    vgdl_point way = vgdl_param_direction(params, name);
    return way.x && way.y ? (vgdl_point){0, 0} : way; /* NIL, which stands for a random one. */
}

static bool travels_straight(const vgdl_type_info *info)
{
    return info->flags & VGDL_TYPE_MOVES && info->flags & VGDL_TYPE_ORIENTED &&
           !(info->flags & (VGDL_TYPE_CHASES | VGDL_TYPE_AVATAR)) &&
           strncmp(info->class_name, "Random", strlen("Random")) != 0;
}

/* The line along which a spawner's first straight-travelling product leaves it. */
static vgdl_point product_heading(const vgdl_game *game, const vgdl_type_info *info)
{
    for (int i = 0; i < info->products.count; i++) {
        const vgdl_type_info *product = vgdl_type_at(game, info->products.items[i]);
        if (!product->class_name || !travels_straight(product)) {
            continue;
        }
        const vgdl_point choices[] = {direction(info->params, "spawnorientation"),
                                      direction(product->params, "orientation"),
                                      direction(info->params, "orientation")};
        for (int k = 0; k < 3; k++) {
            if (choices[k].x || choices[k].y) {
                return choices[k];
            }
        }
    }
    return (vgdl_point){0, 0};
}

static void find_motion(vgdl_analysis *analysis, int type)
{
    const vgdl_type_info *info = vgdl_type_at(analysis->game, type);
    vgdl_profile *profile = &analysis->profiles[type];
    const unsigned upright = 1u << VGDL_UP | 1u << VGDL_DOWN;
    bool avatar = info->flags & VGDL_TYPE_AVATAR;
    bool moves = !avatar && info->flags & VGDL_TYPE_MOVES;

    profile->pace = pace_of(analysis->game, info);
    if (moves) {
        profile->roles |= VGDL_ROLE_MOVES;
    }
    if (travels_straight(info)) {
        profile->heading = direction(info->params, "orientation");
        profile->roles |= profile->heading.x || profile->heading.y ? VGDL_ROLE_LANE : 0;
    } else if (!moves && !(avatar && (info->actions & upright))) {
        profile->heading = product_heading(analysis->game, info);
        if (profile->heading.x || profile->heading.y) {
            profile->roles |= VGDL_ROLE_EDGE;
        } else if (!avatar) {
            profile->heading = direction(info->params, "orientation"); /* Arrows and belts. */
        }
    }
}

static void find_weapons(vgdl_analysis *analysis)
{
    for (size_t i = 0; i < analysis->link_count; i++) {
        const vgdl_link *link = &analysis->links[i];
        if (link->verb == VGDL_LINK_SPAWNS && link->via == VGDL_NO_TYPE &&
            vgdl_is_avatar(analysis, link->subject) &&
            vgdl_type_at(analysis->game, link->subject)->actions & (1u << VGDL_USE)) {
            analysis->profiles[link->object].roles |= VGDL_ROLE_WEAPON;
        }
    }
    /* What a weapon turns into or gives off, such as a bomb's blast, is a weapon too. */
    for (bool changed = true; changed;) {
        changed = false;
        for (size_t i = 0; i < analysis->link_count; i++) {
            const vgdl_link *link = &analysis->links[i];
            vgdl_profile *made = &analysis->profiles[link->object];
            if ((link->verb == VGDL_LINK_SPAWNS || link->verb == VGDL_LINK_BECOMES) &&
                vgdl_has_role(analysis, link->subject, VGDL_ROLE_WEAPON) && !made->mapped &&
                !vgdl_is_player(analysis, link->object) &&
                made->category != VGDL_CATEGORY_RESOURCE) {
                made->roles |= VGDL_ROLE_WEAPON;
                changed = true;
            }
        }
    }
}

static unsigned subject_role(const vgdl_analysis *analysis, const vgdl_link *link)
{
    bool to_avatar = vgdl_is_avatar(analysis, link->object);

    switch (link->verb) {
    case VGDL_LINK_REMOVES:
        return to_avatar ? VGDL_ROLE_HARMS : 0;
    case VGDL_LINK_BLOCKS:
        return link->object == analysis->avatar ? VGDL_ROLE_BLOCKS : 0;
    case VGDL_LINK_CARRIES:
    case VGDL_LINK_STEERS:
        return to_avatar ? VGDL_ROLE_CARRIES : 0;
    case VGDL_LINK_LEADS_TO:
        return vgdl_is_avatar(analysis, link->via) ? VGDL_ROLE_TELEPORTS : 0;
    case VGDL_LINK_CHASES:
        return VGDL_ROLE_CHASES;
    case VGDL_LINK_FLEES:
        return VGDL_ROLE_FLEES;
    case VGDL_LINK_SHELTERS:
        return VGDL_ROLE_SHELTERS;
    case VGDL_LINK_SWITCHES:
        return VGDL_ROLE_SWITCH;
    default:
        return 0;
    }
}

static void apply_link(vgdl_analysis *analysis, const vgdl_link *link)
{
    vgdl_profile *subject = &analysis->profiles[link->subject];
    vgdl_profile *object = &analysis->profiles[link->object];
    bool by_avatar = vgdl_is_avatar(analysis, link->subject);
    bool to_avatar = vgdl_is_avatar(analysis, link->object);

    if (!by_avatar) {
        subject->roles |= subject_role(analysis, link);
    }
    if (link->verb == VGDL_LINK_REMOVES && !to_avatar) {
        object->roles |= by_avatar ? VGDL_ROLE_COLLECTED : 0;
        object->roles |= subject->roles & VGDL_ROLE_WEAPON ? VGDL_ROLE_SHOT : 0;
    } else if (link->verb == VGDL_LINK_PUSHES && by_avatar) {
        object->roles |= VGDL_ROLE_PUSHED;
    } else if (link->verb == VGDL_LINK_LEADS_TO) {
        object->roles |= VGDL_ROLE_EXIT;
    } else if (link->verb == VGDL_LINK_BECOMES && by_avatar && to_avatar && link->via >= 0) {
        analysis->profiles[link->via].roles |= VGDL_ROLE_TRANSFORMS;
    }
}

/* A kicked sprite is one that the avatar's touch turns into a moving one and aims. */
static void find_kicked(vgdl_analysis *analysis)
{
    for (size_t i = 0; i < analysis->link_count; i++) {
        const vgdl_link *link = &analysis->links[i];
        if (link->verb == VGDL_LINK_BECOMES && vgdl_is_avatar(analysis, link->via) &&
            vgdl_linked(analysis, link->via, VGDL_LINK_STEERS, link->object)) {
            analysis->profiles[link->subject].roles |= VGDL_ROLE_PUSHED;
            analysis->profiles[link->subject].roles &=
                ~(unsigned)(VGDL_ROLE_COLLECTED | VGDL_ROLE_BLOCKS);
        }
    }
}

static void apply_contact(vgdl_analysis *analysis, const vgdl_contact *contact)
{
    const vgdl_rule_info *rule = contact->rule;
    vgdl_profile *profiles = analysis->profiles;

    if (contact->first >= 0 && vgdl_effect_is(rule, "wrapAround")) {
        profiles[contact->first].roles |= VGDL_ROLE_WRAPS;
    }
    if (contact->first < 0 || contact->second < 0) {
        return;
    }
    bool first_plays = vgdl_is_player(analysis, contact->first);
    if (rule->score > 0 && first_plays != vgdl_is_player(analysis, contact->second)) {
        profiles[first_plays ? contact->second : contact->first].roles |= VGDL_ROLE_SCORES;
    }
    if (vgdl_is_avatar(analysis, contact->first) &&
        (vgdl_effect_is(rule, "addHealthPoints") || vgdl_effect_is(rule, "addHealthPointsToMax"))) {
        profiles[contact->second].roles |= VGDL_ROLE_HEALS;
    }
}

static void find_breeders(vgdl_analysis *analysis)
{
    for (bool changed = true; changed;) {
        changed = false;
        for (size_t i = 0; i < analysis->link_count; i++) {
            const vgdl_link *link = &analysis->links[i];
            if (link->verb == VGDL_LINK_SPAWNS && !vgdl_is_avatar(analysis, link->subject) &&
                vgdl_has_role(analysis, link->object, VGDL_ROLE_HARMS | VGDL_ROLE_BREEDS_HARM) &&
                !vgdl_has_role(analysis, link->subject, VGDL_ROLE_BREEDS_HARM)) {
                analysis->profiles[link->subject].roles |= VGDL_ROLE_BREEDS_HARM;
                changed = true;
            }
        }
    }
}

void vgdl_find_roles(vgdl_analysis *analysis)
{
    find_starts(analysis);
    for (int type = 0; type < analysis->type_count; type++) {
        if (analysis->profiles[type].listed) {
            find_motion(analysis, type);
        }
    }
    find_weapons(analysis);
    for (size_t i = 0; i < analysis->link_count; i++) {
        apply_link(analysis, &analysis->links[i]);
    }
    for (size_t i = 0; i < analysis->contact_count; i++) {
        apply_contact(analysis, &analysis->contacts[i]);
    }
    find_kicked(analysis);
    find_breeders(analysis);
}
