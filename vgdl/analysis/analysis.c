/* Lists a game's types, spells its rules out pair by pair, and runs the other stages. */
#include "vgdl/analysis/internal.h"
#include "vgdl/util/buffer.h"

#include <stdlib.h>
#include <string.h>

bool vgdl_effect_is(const vgdl_rule_info *rule, const char *effect)
{
    return strcmp(rule->effect, effect) == 0;
}

bool vgdl_types_hold(vgdl_types types, int type)
{
    for (int i = 0; i < types.count; i++) {
        if (types.items[i] == type) {
            return true;
        }
    }
    return false;
}

static vgdl_category category_of(unsigned flags)
{
    static const unsigned in_order[] = {VGDL_TYPE_AVATAR, VGDL_TYPE_RESOURCE, VGDL_TYPE_PORTAL,
                                        VGDL_TYPE_NPC, VGDL_TYPE_STATIC};
    for (size_t i = 0; i < VGDL_COUNT(in_order); i++) {
        if (flags & in_order[i]) {
            return (vgdl_category)i;
        }
    }
    return VGDL_CATEGORY_MOVING;
}

static bool named_in_rules(const vgdl_game *game, int type)
{
    for (int i = 0; i < vgdl_rule_count(game); i++) {
        if (vgdl_rule_at(game, i)->first == type || vgdl_rule_at(game, i)->second == type) {
            return true;
        }
    }
    return false;
}

static void list_types(vgdl_analysis *analysis, vgdl_types types)
{
    for (int i = 0; i < types.count; i++) {
        if (vgdl_type_at(analysis->game, types.items[i])->class_name) {
            analysis->profiles[types.items[i]].listed = true;
        }
    }
}

static bool avatar_is_mapped(const vgdl_analysis *analysis)
{
    for (int type = 0; type < analysis->type_count; type++) {
        if (analysis->profiles[type].mapped && vgdl_is_avatar(analysis, type)) {
            return true;
        }
    }
    return false;
}

/* Every game has `w` and `A`, but they count only if it has a use for them. */
static bool default_counts(const vgdl_analysis *analysis, int type)
{
    if (vgdl_is_avatar(analysis, type)) {
        return !avatar_is_mapped(analysis);
    }
    return !(vgdl_type_at(analysis->game, type)->flags & VGDL_TYPE_IMPLICIT) ||
           named_in_rules(analysis->game, type);
}

static void mark_mapped(vgdl_analysis *analysis, bool implicit)
{
    for (int i = 0; i < vgdl_mapping_count(analysis->game); i++) {
        const vgdl_mapping_info *entry = vgdl_mapping_at(analysis->game, i);
        for (int k = 0; entry->implicit == implicit && k < entry->types.count; k++) {
            int type = entry->types.items[k];
            if (!implicit || default_counts(analysis, type)) {
                analysis->profiles[type].mapped = analysis->profiles[type].listed = true;
            }
        }
    }
}

static void find_listed(vgdl_analysis *analysis)
{
    const vgdl_game *game = analysis->game;

    for (int type = 0; type < analysis->type_count; type++) {
        const vgdl_type_info *info = vgdl_type_at(game, type);
        analysis->profiles[type] = (vgdl_profile){
            .listed = info->class_name && (info->flags & VGDL_TYPE_LEAF) &&
                      !(info->flags & VGDL_TYPE_IMPLICIT),
            .category = category_of(info->flags),
            .ground = VGDL_NO_TYPE,
        };
    }
    mark_mapped(analysis, false);
    mark_mapped(analysis, true);
    for (int type = 0; type < analysis->type_count; type++) {
        if (analysis->profiles[type].listed) {
            list_types(analysis, vgdl_type_at(game, type)->products);
        }
    }
    for (int i = 0; i < vgdl_rule_count(game); i++) {
        list_types(analysis, vgdl_rule_at(game, i)->products);
    }
}

/* The listed types that a rule's party reaches; for a party that is no sprite, VGDL_NO_TYPE. */
static int reached_by(const vgdl_analysis *analysis, int party, int types[VGDL_MAX_TYPES])
{
    if (party < 0) {
        types[0] = VGDL_NO_TYPE;
        return 1;
    }
    vgdl_types family = vgdl_type_at(analysis->game, party)->family;
    int count = 0;
    for (int i = 0; i < family.count && count < VGDL_MAX_TYPES; i++) {
        if (analysis->profiles[family.items[i]].listed) {
            types[count++] = family.items[i];
        }
    }
    return count;
}

static void find_contacts(vgdl_analysis *analysis)
{
    int firsts[VGDL_MAX_TYPES], seconds[VGDL_MAX_TYPES];

    for (int i = 0; i < vgdl_rule_count(analysis->game); i++) {
        const vgdl_rule_info *rule = vgdl_rule_at(analysis->game, i);
        int first_count = reached_by(analysis, rule->first, firsts);
        int second_count = reached_by(analysis, rule->second, seconds);
        size_t needed = analysis->contact_count + (size_t)(first_count * second_count);
        if (needed > VGDL_MAX_CONTACTS) {
            continue;
        }
        if (!vgdl_grow(&analysis->contacts, &analysis->contact_capacity, needed + 1,
                       sizeof(vgdl_contact))) {
            analysis->out_of_memory = true;
            return;
        }
        for (int a = 0; a < first_count; a++) {
            for (int b = 0; b < second_count; b++) {
                analysis->contacts[analysis->contact_count++] =
                    (vgdl_contact){rule, firsts[a], seconds[b]};
            }
        }
    }
}

static int compare_links(const void *left, const void *right)
{
    const vgdl_link *a = left, *b = right;
    const int differences[] = {a->subject - b->subject, (int)a->verb - (int)b->verb,
                               a->object - b->object, a->via - b->via,
                               (a->amount < b->amount) - (a->amount > b->amount)};
    for (size_t i = 0; i < VGDL_COUNT(differences); i++) {
        if (differences[i]) {
            return differences[i];
        }
    }
    return 0;
}

/* Of links that differ only in their amount, the greatest stays. */
static void sort_links(vgdl_analysis *analysis)
{
    if (!analysis->links) {
        return;
    }
    qsort(analysis->links, analysis->link_count, sizeof(vgdl_link), compare_links);
    size_t kept = 0;
    for (size_t i = 0; i < analysis->link_count; i++) {
        vgdl_link link = analysis->links[i];
        const vgdl_link *last = kept ? &analysis->links[kept - 1] : NULL;
        if (!last || last->subject != link.subject || last->verb != link.verb ||
            last->object != link.object || last->via != link.via) {
            analysis->links[kept++] = link;
        }
    }
    analysis->link_count = kept;
}

vgdl_analysis *vgdl_analyse(const vgdl_game *game, vgdl_error *err)
{
    static void (*const stages[])(vgdl_analysis *) = {
        find_listed,     find_contacts,           vgdl_find_links, vgdl_find_labels,
        vgdl_find_roles, vgdl_find_prerequisites, vgdl_find_needs, vgdl_find_ground,
        vgdl_run_trials, vgdl_find_wall,          sort_links,
    };
    vgdl_analysis *analysis = calloc(1, sizeof *analysis);
    if (!analysis) {
        vgdl_fail_memory(err);
        return NULL;
    }
    size_t types = (size_t)vgdl_type_count(game);
    analysis->game = game;
    analysis->type_count = (int)types;
    analysis->profiles = calloc(types, sizeof *analysis->profiles);
    analysis->verbs = calloc(types * types, sizeof *analysis->verbs);
    analysis->out_of_memory = !analysis->profiles || !analysis->verbs;
    for (size_t i = 0; i < VGDL_COUNT(stages) && !analysis->out_of_memory; i++) {
        stages[i](analysis);
    }
    if (analysis->out_of_memory) {
        vgdl_analysis_free(analysis);
        vgdl_fail_memory(err);
        return NULL;
    }
    return analysis;
}

void vgdl_analysis_free(vgdl_analysis *analysis)
{
    if (analysis) {
        free(analysis->profiles);
        free(analysis->contacts);
        free(analysis->links);
        free(analysis->verbs);
        free(analysis->needs);
        free(analysis->need_types);
        free(analysis);
    }
}

const vgdl_game *vgdl_analysis_game(const vgdl_analysis *analysis)
{
    return analysis->game;
}

const vgdl_profile *vgdl_profile_of(const vgdl_analysis *analysis, int type)
{
    return &analysis->profiles[type];
}

int vgdl_analysis_ground(const vgdl_analysis *analysis)
{
    return analysis->ground;
}

int vgdl_analysis_wall(const vgdl_analysis *analysis)
{
    return analysis->wall;
}

int vgdl_analysis_avatar(const vgdl_analysis *analysis)
{
    return analysis->avatar;
}

int vgdl_link_count(const vgdl_analysis *analysis)
{
    return (int)analysis->link_count;
}

const vgdl_link *vgdl_link_at(const vgdl_analysis *analysis, int index)
{
    return &analysis->links[index];
}

const vgdl_need *vgdl_need_of(const vgdl_analysis *analysis, int termination)
{
    return &analysis->needs[termination];
}
