/* Orders the rules into passes, and deals the pairs into lanes. */
#include "vgdl/engine/effect.h"

static roster roster_of(vgdl_game *game, int named)
{
    vgdl_types family = family_of(game, named);
    int *all = VGDL_NEW(&game->arena, int, 3 * family.count);
    if (!all) {
        return (roster){0};
    }
    int *actors = all + family.count;
    int *fixtures = actors + family.count;
    roster made = {{all, 0}, {actors, 0}, {fixtures, 0}};
    EACH(id, family) {
        const sprite_type *type = &game->types[*id];
        if (type->cls) {
            all[made.all.count++] = *id;
        }
        if (type->can_act) {
            actors[made.actors.count++] = *id;
        }
        if (type->fixture) {
            fixtures[made.fixtures.count++] = *id;
        }
    }
    return made;
}

static bool same_parties(const clause *a, const clause *b)
{
    return a->first == b->first && a->second == b->second;
}

/* The rule numbers of the clauses with the same parties as `like`, in file order. */
static vgdl_types passes_like(vgdl_game *game, const clause *like, const clause *clauses, int count)
{
    int total = 0;
    int *passes = NULL;
    for (int filling = 0; filling <= 1; filling++) {
        passes = filling ? VGDL_NEW(&game->arena, int, total) : NULL;
        total = 0;
        for (const clause *each = clauses; each < clauses + count; each++) {
            if (each->rule == NO_SLOT || !same_parties(each, like)) {
                continue;
            }
            for (int i = 0; i < (each->second < 0 ? 1 : each->fx->repeat); i++, total++) {
                if (passes) {
                    passes[total] = each->rule;
                }
            }
        }
    }
    return (vgdl_types){passes, passes ? total : 0};
}

/* A type with k edge rules goes through all k of them k times. */
static bool plan_edges(vgdl_game *game, const clause *clauses, int count)
{
    game->edge_passes = VGDL_NEW(&game->arena, edge_pass, count);
    for (const clause *each = clauses; game->edge_passes && each < clauses + count; each++) {
        if (each->second != VGDL_EDGE) {
            continue;
        }
        vgdl_types types = roster_of(game, each->first).actors;
        game->edge_passes[game->edge_pass_count++] =
            (edge_pass){passes_like(game, each, clauses, count), types};
        EACH(type, types) {
            game->types[*type].edge_lane = EDGE_LANE;
        }
    }
    return game->edge_passes != NULL;
}

static bool only_restores(const vgdl_game *game, const game_rule *each)
{
    const effect *fx = each->fx;
    return fx->traits & EFFECT_RESTORES && !fx->option && fx->score == 0 &&
           each->shield_mark == NO_SLOT && game->counter_count == 0;
}

static void classify(const vgdl_game *game, pair *of, bool lane_is_shared)
{
    EACH(type, of->first.actors) {
        of->probes |= (game->types[*type].traits & CLASS_PROBES) != 0;
    }
    of->only_blocks = game->shortcuts && !of->probes;
    EACH(number, of->passes) {
        of->only_blocks &= only_restores(game, &game->rules[*number]);
        of->has_batch |= (game->rules[*number].fx->traits & EFFECT_BATCH) != 0;
    }

    of->touch_hits = !lane_is_shared && of->first.fixtures.count == 0;
    EACH(type, of->second.fixtures) {
        of->touch_hits &= !game->types[*type].mortal;
    }
}

static void join_lane(vgdl_game *game, const pair *of)
{
    EACH(id, of->first.all) {
        sprite_type *type = &game->types[*id];
        type->first_lanes |= of->lane;
        type->lanes |= of->lane;
        type->touch_lanes |= of->second.fixtures.count ? of->lane : 0;
        /* A probe reaches cells that its box does not, so every move counts. */
        type->sure_lanes |= type->traits & CLASS_PROBES ? of->lane : 0;
    }
    EACH(id, of->second.all) {
        sprite_type *type = &game->types[*id];
        type->second_lanes |= of->lane;
        type->lanes |= of->lane;
        type->touch_lanes |= of->first.fixtures.count ? of->lane : 0;
    }
    game->blocking_lanes |= of->only_blocks ? of->lane : 0;
}

static bool is_first_of_its_pair(const clause *clauses, const clause *which)
{
    for (const clause *earlier = clauses; earlier < which; earlier++) {
        if (same_parties(earlier, which)) {
            return false;
        }
    }
    return true;
}

static bool plan_pairs(vgdl_game *game, const clause *clauses, int count)
{
    game->pairs = VGDL_NEW(&game->arena, pair, count);
    if (!game->pairs) {
        return false;
    }
    for (const clause *each = clauses; each < clauses + count; each++) {
        if (each->second < 0 || !is_first_of_its_pair(clauses, each)) {
            continue;
        }
        pair made = {roster_of(game, each->first), roster_of(game, each->second),
                     .passes = passes_like(game, each, clauses, count)};
        if (made.passes.count && made.first.all.count && made.second.all.count) {
            game->pairs[game->pair_count++] = made;
        }
    }
    int lanes = game->pair_count < PAIR_LANES ? game->pair_count : PAIR_LANES;
    for (int lane = 0; lane <= PAIR_LANES; lane++) {
        game->lane_start[lane] = lane < lanes ? lane * game->pair_count / lanes : game->pair_count;
    }
    for (int lane = 0; lane < lanes; lane++) {
        for (int i = game->lane_start[lane]; i < game->lane_start[lane + 1]; i++) {
            game->pairs[i].lane = (uint64_t)1 << lane;
            game->pairs[i].shares_lane_with_next = i + 1 < game->lane_start[lane + 1];
            classify(game, &game->pairs[i],
                     game->lane_start[lane + 1] - game->lane_start[lane] > 1);
            join_lane(game, &game->pairs[i]);
        }
    }
    return true;
}

static uint64_t lanes_between(const vgdl_game *game, int one, int other)
{
    const sprite_type *a = &game->types[one];
    const sprite_type *b = &game->types[other];
    return ((a->first_lanes & b->second_lanes) | (a->second_lanes & b->first_lanes)) &
           ~game->blocking_lanes;
}

/* Each is listed under an avatar, of which there is one at most times, or else under the type that
 * has more of them, so that one empty herd rules out many. */
static bool plan_encounters(vgdl_game *game)
{
    int *partners = VGDL_NEW(&game->arena, int, game->type_count);
    int total = 0;
    EACH(one, game->actor_types) {
        EACH(other, game->actor_types) {
            if (partners && lanes_between(game, *one, *other)) {
                partners[*one] += game->types[*one].traits & CLASS_AVATAR ? VGDL_MAX_TYPES : 1;
                total += *one <= *other;
            }
        }
    }
    game->encounters = VGDL_NEW(&game->arena, encounter, total);
    if (!partners || !game->encounters) {
        return false;
    }
    EACH(one, game->actor_types) {
        int first = game->encounter_count;
        EACH(other, game->actor_types) {
            uint64_t lanes = lanes_between(game, *one, *other);
            int lead = partners[*one] - partners[*other];
            if (lanes && (lead > 0 || (lead == 0 && *one <= *other))) {
                game->encounters[game->encounter_count++] =
                    (encounter){lanes, (uint16_t)*one, (uint16_t)*other};
            }
        }
        for (int i = first; i < game->encounter_count; i++) {
            game->encounters[i].alike = game->encounter_count - i;
        }
    }
    return true;
}

static void switch_off_shortcuts(vgdl_game *game)
{
    game->always_pending = EDGE_LANE;
    for (int i = 0; i < game->pair_count; i++) {
        game->always_pending |= game->pairs[i].lane;
    }
    game->first_timeout = INT32_MIN;
    for (int id = 0; id < game->type_count; id++) {
        game->types[id].sure_lanes = game->always_pending;
    }
}

bool vgdl_plan_passes(vgdl_game *game, const clause *clauses, int count)
{
    if (!plan_edges(game, clauses, count) || !plan_pairs(game, clauses, count) ||
        !plan_encounters(game)) {
        return false;
    }
    if (!game->shortcuts) {
        switch_off_shortcuts(game);
    }
    return true;
}
