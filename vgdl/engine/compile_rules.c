/* From interaction lines to effects and rules. */
#include "vgdl/engine/effect.h"

static int type_named(const param *named)
{
    return named->items.count ? named->items.items[0] : VGDL_NO_TYPE;
}

static int32_t integer(const vgdl_params *params, const char *name)
{
    return truncated(vgdl_param_number(params, name));
}

effect *vgdl_compile_effect(vgdl_game *game, const effect_row *row, const vgdl_params *params,
                            effect *delayed)
{
    effect *fx = VGDL_NEW(&game->arena, effect, 1);
    if (!fx) {
        return NULL;
    }
    *fx = (effect){
        .row = row,
        .traits = row->traits,
        .flags = row->flags,
        .score = integer(params, "scoreChange"),
        .score_if_killed = integer(params, "scoreChangeIfKilled"),
        .pays = vgdl_param_number(params, "applyScore"),
        .pay_mark = NO_SLOT,
        .stype = type_named(vgdl_param_find(params, "stype")),
        .other_type = type_named(PARAM_AMONG(params, "stypeTo", "estype", "stype_other")),
        .counted_type = type_named(PARAM_AMONG(params, "stypeCount", "spawnPoint")),
        .resource = type_named(PARAM_AMONG(params, "resource", "heldResource")),
        .limit = integer(params, "limit"),
        .amount = integer(params, "value"),
        .spend = integer(params, "spend"),
        .least = integer(params, "geq"),
        .most = integer(params, "leq"),
        .kinds = integer(params, "subTypesNum"),
        .period = integer(params, "timer"),
        .first_due = integer(params, "nextExecution") == -1 ? -1 : integer(params, "timer"),
        .repeat = integer(params, "repeat"),
        .chance = vgdl_param_number(params, "prob"),
        .real = PARAM_AMONG(params, "value", "limspeed", "offset", "maxBounceAngleDeg")->number,
        .option = PARAM_AMONG(params, "pixelPerfect", "killResource", "subtract", "orient", "align",
                              "stepBack", "takeOrientation")
                      ->number,
        .kill_second = vgdl_param_number(params, "killSecond"),
        .force_facing = vgdl_param_number(params, "forceOrientation"),
        .repeating = vgdl_param_number(params, "repeating"),
        .enabled = vgdl_param_number(params, "enabled"),
        .listed = vgdl_param_types(params, "notStype"),
        .counter = vgdl_param_find(params, "counter")->items,
        .counter_else = vgdl_param_find(params, "counterElse")->items,
        .delayed = delayed,
        .params = params,
    };
    fx->flags |= fx->kill_second ? VGDL_KILLS_SECOND : 0;
    if (row->refine) {
        row->refine(game, fx);
    }
    if (fx->flags & (VGDL_MOVES_FIRST | VGDL_STEERS_FIRST)) {
        fx->traits |= EFFECT_CHANGES_A;
    }
    if (fx->traits & EFFECT_PULLS) {
        fx->stamp = game->stamp_count++;
    }
    return game->arena.failed ? NULL : fx;
}

static bool runs(const clause *each)
{
    return each->fx->enabled && (each->second < 0 || each->fx->repeat > 0);
}

static bool can_be_created(const vgdl_game *game, int type)
{
    return game->types[type].cls != NULL;
}

static vgdl_rule_info describe(vgdl_game *game, const clause *each)
{
    const effect *fx = each->fx;
    vgdl_rule_info info = {each->first, each->second, fx->row->name,
                           each->line,  fx->score,    .params = fx->params};
    bool lacks_a = each->first < 0;
    bool lacks_b = each->second < 0;
    if ((lacks_a && fx->traits & NEEDS_A) || (lacks_b && fx->traits & NEEDS_B)) {
        return info;
    }
    info.flags = fx->flags & (lacks_b ? ~(unsigned)VGDL_KILLS_SECOND : ~0u);
    info.victims = fx->victims;
    EACH(type, fx->products) {
        if (can_be_created(game, *type)) {
            vgdl_list_types(game, &info.products, just(game, *type));
        }
    }
    return info;
}

/* Whether an application can leave the pay flag as the last one set it. */
static bool may_keep_pay_flag(const vgdl_game *game, const game_rule *each)
{
    if (each->info.second == VGDL_EDGE) {
        return each->fx->traits & NEEDS_B;
    }
    EACH(type, family_of(game, each->info.first)) {
        if (each->fx->flags & VGDL_COLLECTS_FIRST && can_be_created(game, *type) &&
            !(game->types[*type].traits & CLASS_RESOURCE)) {
            return true;
        }
    }
    return false;
}

/* A mark for each (first, second, effect) that both a rule and a shield name. */
static bool link_shield(vgdl_game *game, effect *shield)
{
    int *marks = VGDL_NEW(&game->arena, int, game->type_count);
    if (!marks) {
        return false;
    }
    memset(marks, 0xFF, (size_t)game->type_count * sizeof *marks);
    const char *name = vgdl_param_text(shield->params, "ftype");
    for (game_rule *each = game->rules; each < game->rules + game->rule_count; each++) {
        if (each->info.second == shield->stype && strcmp(each->info.effect, name) == 0) {
            int *mark = &marks[each->info.first];
            if (*mark == NO_SLOT) {
                *mark = each->shield_mark == NO_SLOT ? game->shield_count++ : each->shield_mark;
            }
            each->shield_mark = *mark;
        }
    }
    shield->shields = (vgdl_types){marks, game->type_count};
    return true;
}

static bool assign_marks(vgdl_game *game)
{
    for (int i = 0; i < game->rule_count; i++) {
        effect *fx = game->rules[i].fx;
        if (fx->flags & VGDL_SHIELDS && !fx->shields.items && !link_shield(game, fx)) {
            return false;
        }
    }
    game->mark_count = game->shield_count;
    for (int i = 0; i < game->rule_count; i++) {
        effect *fx = game->rules[i].fx;
        if (fx->traits & EFFECT_DECIDES_PAY && fx->pay_mark == NO_SLOT &&
            may_keep_pay_flag(game, &game->rules[i])) {
            fx->pay_mark = game->mark_count++;
        }
    }
    return true;
}

static int first_with_parties(const clause *clauses, const clause *like)
{
    int index = 0;
    while (clauses[index].first != like->first || clauses[index].second != like->second) {
        index++;
    }
    return index;
}

bool vgdl_compile_rules(vgdl_game *game, clause *clauses, int count)
{
    game->rules = VGDL_NEW(&game->arena, game_rule, count);
    if (!game->rules) {
        return false;
    }
    for (clause *each = clauses; each < clauses + count; each++) {
        each->rule = runs(each) ? game->rule_count++ : NO_SLOT;
        if (each->rule != NO_SLOT) {
            game->rules[each->rule] = (game_rule){each->fx, NO_SLOT, describe(game, each)};
            game->rules[each->rule].info.pass = first_with_parties(clauses, each);
        }
    }
    return assign_marks(game) && vgdl_plan_storage(game) &&
           vgdl_plan_passes(game, clauses, count) && !game->arena.failed;
}
