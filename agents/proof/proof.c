/* A level cannot be won if each termination that could give the win can be shown never to hold. */
#include "agents/proof/explain.h"

typedef bool ruling(void *context, int index, gvg_reason *reason);

static bool has_gate(const vgdl_game *game)
{
    for (int index = 0; index < vgdl_termination_count(game); index++) {
        if (vgdl_termination_at(game, index)->test == VGDL_GATE) {
            return true;
        }
    }
    return false;
}

static bool timeout_comes_too_late(const vgdl_game *game, int index, gvg_reason *reason)
{
    const vgdl_termination_info *win = vgdl_termination_at(game, index);
    if (win->limit > VGDL_LAST_TICK) {
        gvg_say(reason, "the win on line %d comes at tick %d, and every game ends at tick %d",
                win->line, win->limit, VGDL_LAST_TICK);
        return true;
    }
    int tick = win->limit > 0 ? win->limit : 0;
    for (int other = 0; other < vgdl_termination_count(game); other++) {
        const vgdl_termination_info *loss = vgdl_termination_at(game, other);
        if (loss->test == VGDL_TIMEOUT && !loss->may_win &&
            (other < index ? loss->limit <= tick : tick > 0 && loss->limit < tick)) {
            gvg_say(reason, "the Timeout on line %d loses before the one on line %d can win",
                    loss->line, win->line);
            return true;
        }
    }
    return false;
}

/* `rules_out` judges the terminations that a timeout's own limit does not. */
static bool rule_out_every_win(const vgdl_game *game, ruling *rules_out, void *context,
                               gvg_reason *reason)
{
    *reason = (gvg_reason){0};
    int wins = 0;
    for (int index = 0; index < vgdl_termination_count(game); index++) {
        const vgdl_termination_info *end = vgdl_termination_at(game, index);
        gvg_reason later = {0};
        if (!end->may_win || end->test == VGDL_GATE) {
            continue;
        }
        gvg_reason *why = wins++ == 0 ? reason : &later;
        if (!(end->test == VGDL_TIMEOUT && timeout_comes_too_late(game, index, why)) &&
            !rules_out(context, index, why)) {
            *reason = (gvg_reason){0};
            return false;
        }
    }
    if (wins == 0) {
        gvg_say(reason, "the game has no termination that wins");
    } else if (wins > 1) {
        gvg_say(reason, "; nor can the game be won in its other way%s", wins > 2 ? "s" : "");
    }
    return true;
}

/* ---- Levels ---- */

/* The most sprites that the termination can ever count. */
static int64_t most_counted(const gvg_reach *reach, const vgdl_termination_info *end)
{
    int64_t most = 0;
    for (int i = 0; i < end->types.count; i++) {
        vgdl_types members = gvg_party(reach->game, end->types.items[i]);
        for (int j = 0; j < members.count; j++) {
            const gvg_bounds *bounds = &reach->types[members.items[j]];
            most += bounds->facts & GVG_CREATED ? GVG_UNLIMITED : bounds->count;
        }
    }
    return most;
}

static bool too_many_stay(gvg_reach *reach, const vgdl_termination_info *end, gvg_reason *reason)
{
    int stuck = 0;
    for (int i = 0; i < end->types.count; i++) {
        vgdl_types members = gvg_party(reach->game, end->types.items[i]);
        for (int j = 0; j < members.count; j++) {
            int type = members.items[j];
            for (int k = 0; k < reach->types[type].count; k++) {
                int cell = reach->types[type].starts[k];
                if (!gvg_reach_removable(reach, type, cell) && ++stuck > end->limit) {
                    gvg_explain_stuck(reach, type, cell, reason);
                    return true;
                }
            }
        }
    }
    return false;
}

/* A loss that holds from the first tick on forestalls every termination after it. */
static bool lost_first(const gvg_reach *reach, int index, gvg_reason *reason)
{
    const vgdl_termination_info *win = vgdl_termination_at(reach->game, index);
    bool never_at_once = win->test == VGDL_TIMEOUT && win->limit > 0;
    int end = never_at_once ? vgdl_termination_count(reach->game) : index;
    for (int other = 0; other < end && !has_gate(reach->game); other++) {
        const vgdl_termination_info *loss = vgdl_termination_at(reach->game, other);
        int64_t most = most_counted(reach, loss);
        if (!loss->may_win && loss->test == VGDL_AT_MOST && loss->types.count == 1 &&
            most < GVG_UNLIMITED && most <= loss->limit) {
            gvg_say(reason, "there is %s %.40s, so the game is lost at the first tick, by line %d",
                    most == 0 ? "no" : "too little of",
                    vgdl_type_name(reach->game, loss->types.items[0]), loss->line);
            return true;
        }
    }
    return false;
}

static bool rules_out_in_level(void *context, int index, gvg_reason *reason)
{
    gvg_reach *reach = context;
    const vgdl_termination_info *end = vgdl_termination_at(reach->game, index);
    if (lost_first(reach, index, reason)) {
        return true;
    }
    int64_t most = most_counted(reach, end);
    if ((end->test == VGDL_AT_LEAST || end->test == VGDL_EXACTLY) && most < end->limit) {
        gvg_explain_shortage(reach, end, most, reason);
        return true;
    }
    return (end->test == VGDL_AT_MOST || end->test == VGDL_EXACTLY) &&
           too_many_stay(reach, end, reason);
}

static bool rules_out_nothing(void *context, int index, gvg_reason *reason)
{
    (void)context;
    (void)index;
    (void)reason;
    return false;
}

bool gvg_prove_level(const vgdl_level *level, gvg_reason *reason)
{
    gvg_reach reach;
    ruling *rules_out = gvg_reach_find(&reach, level) ? rules_out_in_level : rules_out_nothing;
    bool proved = rule_out_every_win(reach.game, rules_out, &reach, reason);
    gvg_reach_free(&reach);
    return proved;
}

/* ---- Games ---- */

static bool can_be_removed(const vgdl_game *game, int type)
{
    bool removed = vgdl_type_at(game, type)->flags & VGDL_TYPE_EXPIRES;
    for (int index = 0; index < vgdl_rule_count(game); index++) {
        removed |= gvg_rule_removes(game, vgdl_rule_at(game, index), type);
    }
    return removed;
}

/* If play cannot lower a count, a level can only be won by starting with it low enough. */
static bool rules_out_in_game(void *context, int index, gvg_reason *reason)
{
    const vgdl_game *game = *(const vgdl_game **)context;
    const vgdl_termination_info *end = vgdl_termination_at(game, index);
    bool downward = end->test == VGDL_AT_MOST || (end->test == VGDL_EXACTLY && end->limit <= 0);
    if (!downward || end->types.count == 0 || has_gate(game)) {
        return false;
    }
    for (int i = 0; i < end->types.count; i++) {
        vgdl_types members = gvg_party(game, end->types.items[i]);
        for (int j = 0; j < members.count; j++) {
            if (can_be_removed(game, members.items[j])) {
                return false;
            }
        }
    }
    gvg_say(reason, "the win on line %d takes the removal of %.40s, which no rule removes",
            end->line, vgdl_type_name(game, end->types.items[0]));
    return true;
}

bool gvg_prove_game(const vgdl_game *game, gvg_reason *reason)
{
    return rule_out_every_win(game, rules_out_in_game, &game, reason);
}
