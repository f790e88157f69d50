/* Which types are the ground and the wall. The level mapping shows what a game's designer lays
 * under what. */
#include "vgdl/analysis/internal.h"

#include <stdlib.h>

enum {
    NOT_GROUND = VGDL_ROLE_HARMS | VGDL_ROLE_COLLECTED | VGDL_ROLE_PUSHED | VGDL_ROLE_MOVES |
                 VGDL_ROLE_TELEPORTS | VGDL_ROLE_EXIT | VGDL_ROLE_TARGET | VGDL_ROLE_PROTECTED |
                 VGDL_ROLE_BLOCKS | VGDL_ROLE_SWITCH | VGDL_ROLE_HEALS,
};

typedef struct usage {
    int layer;                /* Its place in the drawing order. */
    int stacks;               /* Characters of the mapping that hold it. */
    int lowest;               /* Those in which it lies under something else. */
    bool under_avatar, blank; /* Blank: alone on a character that people use for empty cells. */
} usage;

static void survey(const vgdl_analysis *analysis, const vgdl_mapping_info *entry, usage *usages)
{
    vgdl_types types = entry->types;
    bool has_avatar = vgdl_types_hold(types, analysis->avatar);
    int lowest = types.items[0];

    for (int i = 0; i < types.count; i++) {
        usage *used = &usages[types.items[i]];
        used->stacks++;
        used->under_avatar |= has_avatar;
        lowest = used->layer < usages[lowest].layer ? types.items[i] : lowest;
    }
    if (types.count > 1) {
        usages[lowest].lowest++;
    } else {
        usages[lowest].blank |= entry->character == '.' || entry->character == '_';
    }
}

static bool is_ground(const vgdl_analysis *analysis, int type, const usage *used)
{
    const vgdl_profile *profile = &analysis->profiles[type];
    unsigned flags = vgdl_type_at(analysis->game, type)->flags;

    if (!profile->mapped || profile->roles & NOT_GROUND || profile->labels & VGDL_LABEL_SPAWNER ||
        flags & (VGDL_TYPE_AVATAR | VGDL_TYPE_RESOURCE | VGDL_TYPE_EXPIRES)) {
        return false;
    }
    bool everywhere = used->stacks > 1 && 2 * used->stacks > vgdl_mapping_count(analysis->game);
    bool backdrop = profile->priority == 0 && !(profile->labels & VGDL_LABEL_GOAL) &&
                    (used->blank || (flags & VGDL_TYPE_HIDDEN && !(flags & VGDL_TYPE_INVISIBLE)));
    return used->lowest > 0 || everywhere || backdrop;
}

/* The ground that the mapping lays under a type, or else the game's own if that stays under it. */
static int ground_under(const vgdl_analysis *analysis, int type, const usage *usages)
{
    int found = VGDL_NO_TYPE;

    for (int i = 0; i < vgdl_mapping_count(analysis->game); i++) {
        vgdl_types types = vgdl_mapping_at(analysis->game, i)->types;
        for (int k = 0; k < types.count && vgdl_types_hold(types, type); k++) {
            if (vgdl_has_role(analysis, types.items[k], VGDL_ROLE_GROUND) &&
                (found == VGDL_NO_TYPE || types.items[k] == analysis->ground)) {
                found = types.items[k];
            }
        }
    }
    if (found == VGDL_NO_TYPE && analysis->ground >= 0 &&
        (usages[analysis->ground].layer < usages[type].layer ||
         vgdl_type_at(analysis->game, type)->flags & VGDL_TYPE_INVISIBLE)) {
        found = analysis->ground;
    }
    return found;
}

void vgdl_find_ground(vgdl_analysis *analysis)
{
    usage *usages = calloc((size_t)analysis->type_count, sizeof *usages);
    if (!usages) {
        analysis->out_of_memory = true;
        return;
    }
    vgdl_types order = vgdl_draw_order(analysis->game);
    for (int type = 0; type < analysis->type_count; type++) {
        usages[type].layer = order.count;
    }
    for (int i = 0; i < order.count; i++) {
        usages[order.items[i]].layer = i;
    }
    for (int i = 0; i < vgdl_mapping_count(analysis->game); i++) {
        if (vgdl_mapping_at(analysis->game, i)->types.count > 0) {
            survey(analysis, vgdl_mapping_at(analysis->game, i), usages);
        }
    }
    int best_rank = -1;
    analysis->ground = VGDL_NO_TYPE;
    for (int type = 0; type < analysis->type_count; type++) {
        if (is_ground(analysis, type, &usages[type])) {
            int rank = 1000 * usages[type].under_avatar + 2 * usages[type].stacks +
                       (usages[type].lowest > 0);
            analysis->profiles[type].roles |= VGDL_ROLE_GROUND;
            analysis->ground = rank > best_rank ? type : analysis->ground;
            best_rank = rank > best_rank ? rank : best_rank;
        }
    }
    for (int type = 0; type < analysis->type_count; type++) {
        if (analysis->profiles[type].listed && !vgdl_has_role(analysis, type, VGDL_ROLE_GROUND)) {
            analysis->profiles[type].ground = ground_under(analysis, type, usages);
        }
    }
    free(usages);
}

/* The best wall stays put, is seen, and stops the most types. */
static int wall_rank(const vgdl_analysis *analysis, int type)
{
    const vgdl_profile *profile = &analysis->profiles[type];
    const unsigned unfit = VGDL_ROLE_MOVES | VGDL_ROLE_TARGET | VGDL_ROLE_PROTECTED |
                           VGDL_ROLE_COLLECTED | VGDL_ROLE_HARMS | VGDL_ROLE_PUSHED;
    if (!profile->mapped || !(profile->roles & VGDL_ROLE_BLOCKS) || profile->roles & unfit ||
        profile->labels & VGDL_LABEL_SPAWNER || vgdl_is_avatar(analysis, type)) {
        return -1;
    }
    int rank = !(profile->roles & (VGDL_ROLE_SHOT | VGDL_ROLE_LOCK)) + (type == 0) * 3;
    if (!(vgdl_type_at(analysis->game, type)->flags & VGDL_TYPE_INVISIBLE)) {
        rank += 4 * VGDL_MAX_TYPES;
    }
    for (int other = 0; other < analysis->type_count; other++) {
        rank += 2 * (vgdl_linked(analysis, type, VGDL_LINK_BLOCKS, other) ||
                     vgdl_linked(analysis, type, VGDL_LINK_REMOVES, other));
    }
    return rank;
}

void vgdl_find_wall(vgdl_analysis *analysis)
{
    int best_rank = -1;

    analysis->wall = VGDL_NO_TYPE;
    for (int type = 0; type < analysis->type_count; type++) {
        int rank = wall_rank(analysis, type);
        if (rank > best_rank) {
            best_rank = rank;
            analysis->wall = type;
        }
    }
}
