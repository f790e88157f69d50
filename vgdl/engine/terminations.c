/* How games end. */
#include "vgdl/engine/world.h"

int vgdl_state_count(const vgdl_state *state, int type)
{
    if (type < 0 || type >= state->game->type_count) {
        return 0;
    }
    int count = instance_count(state, type);
    if (state->game->types[type].traits & CLASS_AVATAR) {
        EACH_ACTOR(avatar, state, herd_of(state, type)) {
            count -= (avatar->flags & DISABLED) != 0;
        }
    }
    return count;
}

int vgdl_state_live(const vgdl_state *state, int type)
{
    int count = 0;
    EACH(member, family_of(state->game, type < state->game->type_count ? type : VGDL_NO_TYPE)) {
        count += instance_count(state, *member) ? vgdl_state_count(state, *member) : 0;
    }
    return count;
}

int vgdl_count_kinds(const vgdl_state *state, int type)
{
    int kinds = 0;
    EACH(member, family_of(state->game, type)) {
        kinds += instance_count(state, *member) > 0 && vgdl_state_live(state, *member) > 0;
    }
    return kinds;
}

static int64_t head_count(const vgdl_state *state, const termination *end)
{
    int64_t sum = 0;
    EACH(type, end->info.types) {
        sum += vgdl_state_live(state, *type);
    }
    return sum;
}

static bool holds(const vgdl_state *state, const termination *end)
{
    if (end->info.test == VGDL_TIMEOUT) {
        return state->world->tick >= end->info.limit;
    }
    if (end->info.test == VGDL_GATE || state->world->gate_closed) {
        return false;
    }
    if (end->counts_kinds && (end->info.types.count == 0 ||
                              vgdl_count_kinds(state, end->info.types.items[0]) != end->kinds)) {
        return false;
    }
    int64_t count = head_count(state, end);
    return end->info.test == VGDL_AT_MOST    ? count <= end->info.limit
           : end->info.test == VGDL_AT_LEAST ? count >= end->info.limit
                                             : count == end->info.limit;
}

bool vgdl_termination_holds(const vgdl_state *state, int index)
{
    return index >= 0 && index < state->game->termination_count &&
           holds(state, &state->game->terminations[index]);
}

static bool is_win(const vgdl_state *state, const termination *end)
{
    if (!end->by_counters) {
        return end->by_score ? state->world->score != 0 : end->win;
    }
    const int32_t *counters = counters_of(state);
    int count = state->game->counter_count;
    if (!end->compare_counters) {
        return count == 1 && end->counter_limits.count > 0 &&
               counters[0] == end->counter_limits.items[0];
    }
    for (int i = 1; i < count; i++) {
        if (counters[i] != counters[0]) {
            return true;
        }
    }
    return false;
}

void vgdl_test_terminations(vgdl_state *state)
{
    world *w = state->world;
    bool was_closed = w->gate_closed;
    for (int i = 0; i < state->game->termination_count && w->outcome == VGDL_OPEN; i++) {
        const termination *end = &state->game->terminations[i];
        if (end->info.test == VGDL_GATE) {
            int64_t count = head_count(state, end);
            w->gate_closed = end->gate_above ? count > end->info.limit : count == end->info.limit;
        } else if (holds(state, end)) {
            w->outcome = is_win(state, end) ? VGDL_WIN : VGDL_LOSE;
        }
    }
    if (w->outcome == VGDL_OPEN && w->tick >= VGDL_LAST_TICK) {
        w->outcome = VGDL_LOSE;
    }
    /* Terminations listed before a gate see its change only in the next tick. */
    w->recount = w->gate_closed != was_closed;
}

bool vgdl_compile_termination(vgdl_game *game, termination *made, const termination_row *row,
                              const vgdl_params *params)
{
    static const char *const names[] = {"stype", "stype1", "stype2", "stype3"};
    int *types = VGDL_NEW(&game->arena, int, 4);
    int count = 0;
    for (int i = 0; types && i < 4; i++) {
        EACH(type, vgdl_param_types(params, names[i])) {
            types[count++] = *type;
        }
    }
    bool at_least = vgdl_param_number(params, "min");
    *made = (termination){
        .info = {.class_name = row->name,
                 .test = at_least && row->test == VGDL_EXACTLY ? VGDL_AT_LEAST : row->test,
                 .types = {types, count},
                 .limit = (int32_t)vgdl_param_number(params, "limit"),
                 .params = params},
        .win = vgdl_param_number(params, "win"),
        .by_score = vgdl_param_number(params, "count_score"),
        .by_counters = vgdl_param_number(params, "use_counter"),
        .compare_counters = vgdl_param_number(params, "compare"),
        .counts_kinds = vgdl_param_exists(params, "subTypesNum"),
        .kinds = (int32_t)vgdl_param_number(params, "subTypesNum"),
        .gate_above = at_least,
        .counter_limits = vgdl_param_find(params, "limits")->items,
    };
    if (vgdl_param_find(params, "limits")->is_garbled) {
        made->counter_limits.count = 0; /* Not an integer, so no counter equals it. */
    }
    if (row->test != VGDL_GATE) {
        bool either = made->by_score || made->by_counters;
        made->info.may_win = either || made->win;
        made->info.may_lose = either || !made->win;
    }
    if (row->test == VGDL_TIMEOUT) {
        game->hash_needs |= VGDL_HASH_TICK;
        game->first_timeout =
            made->info.limit < game->first_timeout ? made->info.limit : game->first_timeout;
    }
    game->hash_needs |= made->by_score ? VGDL_HASH_SCORE : 0;
    return types != NULL;
}

static const param_row one_type_rows[] = {
    {"stype", PARAM_TYPE, NULL, "What it counts.", REQUIRED},
    {0},
};
static const param_row three_types_rows[] = {
    {"stype1", PARAM_TYPE, NULL, "What it counts.", CHECKED},
    {"stype2", PARAM_TYPE, NULL, "And this.", CHECKED},
    {"stype3", PARAM_TYPE, NULL, "And this.", CHECKED},
    {"min", PARAM_BOOL, "false", "A larger sum will do."},
    {0},
};
static const param_row kinds_rows[] = {
    {"stype1", PARAM_TYPE, NULL, "What it counts.", CHECKED},
    {"subTypesNum", PARAM_INT, "-1", "How many types they must be of."},
    {0},
};
static const param_row timeout_rows[] = {
    {"use_counter", PARAM_BOOL, "false", "The game counters decide whether it is a win."},
    {"compare", PARAM_BOOL, "false", "Then it is a win unless they are all equal."},
    {"limits", PARAM_AMOUNTS, "0,", "Otherwise a lone counter must equal the first of these."},
    {0},
};

const termination_row vgdl_terminations[] = {
    {"SpriteCounter", "At most `limit` are alive.", VGDL_AT_MOST, one_type_rows},
    {"SpriteCounterMore", "At least `limit` are alive.", VGDL_AT_LEAST, one_type_rows},
    {"MultiSpriteCounter", "The living of up to three types sum to exactly `limit`.", VGDL_EXACTLY,
     three_types_rows},
    {"MultiSpriteCounterSubTypes", "Exactly `limit` are alive, of a given number of types.",
     VGDL_EXACTLY, kinds_rows},
    {"Timeout", "The tick number, which starts at 0, has reached `limit`.", VGDL_TIMEOUT,
     timeout_rows},
    {"StopCounter",
     "Ends nothing. While its sum equals `limit` (with `min`, exceeds it), no count ends the game.",
     VGDL_GATE, three_types_rows},
    {0},
};
