/* What each termination asks of a level: how many sprites at the start, and which other types
 * play needs in order to bring it about. */
#include "vgdl/analysis/internal.h"

#include <limits.h>
#include <stdlib.h>

/* Marks on a type, in the walk back from a termination. */
enum { COUNTED = 1, WANTED = 2, EXPLORED = 4 };

static bool makes(const vgdl_link *link)
{
    return link->verb == VGDL_LINK_SPAWNS || link->verb == VGDL_LINK_BECOMES;
}

static void want(uint8_t *marks, int type)
{
    if (type >= 0) {
        marks[type] |= WANTED;
    }
}

static void want_makers(const vgdl_analysis *analysis, uint8_t *marks, int type)
{
    for (size_t i = 0; i < analysis->link_count; i++) {
        const vgdl_link *link = &analysis->links[i];
        if (link->object != type) {
            continue;
        }
        if (makes(link)) {
            want(marks, link->subject);
            want(marks, link->via);
        }
        /* What a switch turns into this type needs the switch. */
        for (int lever = 0; link->verb == VGDL_LINK_BECOMES && link->via == VGDL_NO_TYPE &&
                            lever < analysis->type_count;
             lever++) {
            if (vgdl_linked(analysis, lever, VGDL_LINK_SWITCHES, link->subject)) {
                want(marks, lever);
            }
        }
    }
}

/* The player, where the player can remove the type; otherwise whatever else does. */
static void want_removers(const vgdl_analysis *analysis, uint8_t *marks, int type)
{
    bool by_player = vgdl_has_role(analysis, type, VGDL_ROLE_COLLECTED | VGDL_ROLE_SHOT);

    if (vgdl_linked(analysis, analysis->avatar, VGDL_LINK_REMOVES, type)) {
        return;
    }
    for (int other = 0; other < analysis->type_count; other++) {
        bool removes = vgdl_linked(analysis, other, VGDL_LINK_REMOVES, type) ||
                       vgdl_linked(analysis, other, VGDL_LINK_SWITCHES, type);
        if (removes && (!by_player || vgdl_is_player(analysis, other))) {
            want(marks, other);
        }
    }
}

static void explore(const vgdl_analysis *analysis, uint8_t *marks, int type)
{
    marks[type] |= EXPLORED;
    if (!analysis->profiles[type].mapped) {
        want_makers(analysis, marks, type);
    }
    for (int other = 0; other < analysis->type_count; other++) {
        bool partner = vgdl_linked(analysis, type, VGDL_LINK_PAIRS, other) &&
                       vgdl_has_role(analysis, type, VGDL_ROLE_SWITCH | VGDL_ROLE_TELEPORTS);
        if (partner || vgdl_linked(analysis, type, VGDL_LINK_NEEDS, other)) {
            want(marks, other);
        }
    }
}

static void mark_suppliers(const vgdl_analysis *analysis, const vgdl_need *need, uint8_t *marks)
{
    for (int i = 0; i < need->types.count; i++) {
        int type = need->types.items[i];
        if (need->aim == VGDL_AIM_REMOVE) {
            want(marks, type);
            want_removers(analysis, marks, type);
        } else if (need->aim == VGDL_AIM_CREATE) {
            want_makers(analysis, marks, type);
        }
    }
    for (bool changed = true; changed;) {
        changed = false;
        for (int type = 0; type < analysis->type_count; type++) {
            if ((marks[type] & (WANTED | EXPLORED)) == WANTED) {
                explore(analysis, marks, type);
                changed = true;
            }
        }
    }
}

static void find_aim(const vgdl_analysis *analysis, const vgdl_termination_info *termination,
                     vgdl_need *need)
{
    bool made_in_play = false;
    for (int i = 0; i < need->types.count; i++) {
        made_in_play |= (analysis->profiles[need->types.items[i]].labels & VGDL_LABEL_SPAWNED) != 0;
    }
    int limit = termination->limit < VGDL_MAX_CELLS ? termination->limit : VGDL_MAX_CELLS;

    need->most = INT_MAX;
    if (termination->test == VGDL_TIMEOUT) {
        need->aim = VGDL_AIM_WAIT;
    } else if (termination->test == VGDL_GATE) {
        need->aim = VGDL_AIM_NONE;
    } else if (termination->test == VGDL_AT_LEAST ||
               (termination->test == VGDL_EXACTLY && limit > 0 && made_in_play)) {
        need->aim = VGDL_AIM_CREATE;
        need->most = limit > 0 ? limit - 1 : 0;
    } else {
        need->aim = VGDL_AIM_REMOVE;
        need->least = limit >= 0 ? limit + 1 : 0;
    }
}

static void find_need(vgdl_analysis *analysis, int index, int *storage)
{
    const vgdl_termination_info *termination = vgdl_termination_at(analysis->game, index);
    vgdl_need *need = &analysis->needs[index];
    uint8_t marks[VGDL_MAX_TYPES] = {0};

    for (int i = 0; i < termination->types.count; i++) {
        vgdl_types family = vgdl_type_at(analysis->game, termination->types.items[i])->family;
        for (int k = 0; k < family.count; k++) {
            marks[family.items[k]] = COUNTED;
        }
    }
    need->types.items = storage;
    for (int type = 0; type < analysis->type_count; type++) {
        if (marks[type] && analysis->profiles[type].listed) {
            storage[need->types.count++] = type;
        }
    }
    find_aim(analysis, termination, need);
    mark_suppliers(analysis, need, marks);

    storage += need->types.count;
    need->suppliers.items = storage;
    for (int type = 0; type < analysis->type_count; type++) {
        vgdl_profile *profile = &analysis->profiles[type];
        if (!profile->listed || vgdl_is_avatar(analysis, type)) {
            continue;
        }
        if (marks[type] & WANTED && profile->mapped) {
            storage[need->suppliers.count++] = type;
        }
        if (marks[type] & COUNTED && need->aim == VGDL_AIM_REMOVE) {
            profile->roles |= termination->may_win ? VGDL_ROLE_TARGET : VGDL_ROLE_PROTECTED;
        }
    }
}

void vgdl_find_needs(vgdl_analysis *analysis)
{
    size_t count = (size_t)vgdl_termination_count(analysis->game);
    size_t each = 2 * (size_t)analysis->type_count;

    analysis->needs = calloc(count + 1, sizeof *analysis->needs);
    analysis->need_types = calloc(count * each + 1, sizeof *analysis->need_types);
    if (!analysis->needs || !analysis->need_types) {
        analysis->out_of_memory = true;
        return;
    }
    for (size_t i = 0; i < count; i++) {
        find_need(analysis, (int)i, analysis->need_types + i * each);
    }
}
