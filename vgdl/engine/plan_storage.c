/* Decides, from what the rules can do to each type, where its sprites are kept and what their
 * records hold. */
#include "vgdl/engine/effect.h"

/* What may happen to sprites of a type. */
enum {
    CHANGED = 1 << 0,
    KILLED = 1 << 1,
    CREATED = 1 << 2,
    STOCKED = 1 << 3,
    PULLED = 1 << 4,
    FACING_READ = 1 << 5,
    MADE_ORIENTED = 1 << 6,
    HUNTED = 1 << 7,
};

static void mark(uint8_t *fates, vgdl_types types, bool condition, unsigned fate)
{
    EACH(type, types) {
        if (condition && *type >= 0) {
            fates[*type] |= fate;
        }
    }
}

static void add_resource_slot(vgdl_game *game, int type)
{
    if (type >= 0 && game->types[type].resource_slot == NO_SLOT) {
        game->types[type].resource_slot = game->resource_count++;
    }
}

static void mark_effect(vgdl_game *game, uint8_t *fates, const effect *fx, vgdl_types firsts,
                        vgdl_types seconds)
{
    bool stocks = fx->flags & VGDL_CHANGES_STOCK;
    bool stocks_a = stocks && fx->traits & EFFECT_CHANGES_A && fx->resource >= 0;
    mark(fates, firsts, fx->traits & EFFECT_CHANGES_A, CHANGED);
    mark(fates, firsts, stocks_a, STOCKED);
    mark(fates, firsts,
         fx->flags & (VGDL_KILLS_FIRST | VGDL_REPLACES_FIRST) || fx->traits & EFFECT_MAY_KILL_A,
         KILLED);
    mark(fates, firsts, fx->flags & VGDL_CLONES_FIRST, CREATED);
    mark(fates, firsts, fx->traits & EFFECT_PULLS, PULLED);
    mark(fates, firsts, fx->traits & EFFECT_READS_FACING_A || fx->force_facing, FACING_READ);
    mark(fates, seconds, fx->traits & EFFECT_CHANGES_B, CHANGED | STOCKED);
    mark(fates, seconds, fx->flags & VGDL_KILLS_SECOND, KILLED);
    mark(fates, seconds, fx->traits & EFFECT_READS_FACING_B, FACING_READ);
    mark(fates, fx->victims, true,
         KILLED | (stocks ? CHANGED : 0) | (fx->force_facing ? FACING_READ : 0));
    mark(fates, fx->products, true, CREATED | (fx->traits & EFFECT_TRANSFORMS ? STOCKED : 0));
    mark(fates, family_of(game, fx->stype), fx->flags & VGDL_CHANGES_SPEEDS, CHANGED);
    mark(fates, just(game, fx->stype), fx->traits & EFFECT_ORIENTS_STYPE, MADE_ORIENTED);
    if (stocks) {
        add_resource_slot(game, fx->resource);
    }
    EACH(type, firsts) {
        if (fx->flags & VGDL_COLLECTS_FIRST && game->types[*type].traits & CLASS_RESOURCE) {
            add_resource_slot(game, game->types[*type].yields);
        }
    }
}

static void mark_class(vgdl_game *game, uint8_t *fates, const sprite_type *type)
{
    mark(fates, type->info.products, true, CREATED);
    /* All but the first sprite of a trail-laying type lay walls. */
    mark(fates, just(game, 0), type->first_differs && type->traits & CLASS_AVATAR, CREATED);
    EACH(named, type->stypes) {
        mark(fates, family_of(game, *named), type->traits & CLASS_HUNTER, HUNTED);
    }
}

static bool plan_type(vgdl_game *game, sprite_type *type, unsigned fate)
{
    bool oriented = type->info.flags & VGDL_TYPE_ORIENTED || fate & MADE_ORIENTED;
    type->drifts = !type->is_static && !vgdl_param_number(type->info.params, "only_active") &&
                   (oriented || type->continuous);
    bool still = type->traits & CLASS_PLAIN && !type->drifts && type->time_to_live < 0;
    type->idle = still && game->shortcuts;
    type->fixture = type->idle && !(fate & CHANGED) && !type->first_differs;
    type->keeps_pace =
        game->shortcuts && !type->continuous && !type->stationary && !(type->traits & CLASS_PROBES);
    type->keeps_course =
        type->keeps_pace && !type->turns_in_place && !(type->traits & CLASS_AVATAR);
    type->mortal = fate & KILLED;
    type->can_act = type->cls && (!type->fixture || fate & CREATED);
    type->is_quarry = fate & HUNTED;
    type->facing_matters = !still || oriented || type->continuous || fate & FACING_READ;
    return vgdl_design_record(game, type, fate & STOCKED, fate & PULLED);
}

bool vgdl_plan_storage(vgdl_game *game)
{
    uint8_t *fates = VGDL_NEW(&game->arena, uint8_t, game->type_count);
    int *actor_types = VGDL_NEW(&game->arena, int, game->type_count);
    int *idle_types = VGDL_NEW(&game->arena, int, game->type_count);
    int *movers = VGDL_NEW(&game->arena, int, game->type_count);
    if (game->arena.failed) {
        return false;
    }
    for (int id = 0; id < game->type_count; id++) {
        mark_class(game, fates, &game->types[id]);
    }
    for (const game_rule *each = game->rules; each < game->rules + game->rule_count; each++) {
        mark_effect(game, fates, each->fx, family_of(game, each->info.first),
                    family_of(game, each->info.second));
        if (each->fx->delayed) {
            mark_effect(game, fates, each->fx->delayed, (vgdl_types){0}, (vgdl_types){0});
        }
    }
    game->actor_types.items = actor_types;
    game->idle_types.items = idle_types;
    for (int id = 0; id < game->type_count; id++) {
        if (!plan_type(game, &game->types[id], fates[id])) {
            return false;
        }
        if (game->types[id].can_act) {
            actor_types[game->actor_types.count++] = id;
            if (game->types[id].idle) {
                idle_types[game->idle_types.count++] = id;
            }
        }
    }
    game->movers.items = movers;
    for (int i = game->draw_order.count - 1; i >= 0; i--) {
        const sprite_type *type = &game->types[game->draw_order.items[i]];
        if (type->can_act && !(type->traits & CLASS_AVATAR)) {
            movers[game->movers.count++] = type->id;
        }
    }
    return true;
}
