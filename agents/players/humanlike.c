/* The paper's altered OLETS: it searches, holds the chosen action for a while, then pauses, for
 * lengths drawn as Khalifa et al. measured them in people. */
#include "agents/players/player.h"
#include "vgdl/util/buffer.h"

/* In thousandths. Holds last from 1 tick, pauses from 0. */
static const uint16_t HOLDS[] = {155, 460, 212, 44, 25, 22, 18, 15, 11, 11, 9, 7, 5, 3, 1, 0, 1, 1};
static const uint16_t PAUSES[] = {79, 228, 269, 89, 50, 43, 32, 31, 22, 19, 16, 15, 18, 20, 16,
                                  13, 8,   6,   5,  3,  3,  3,  2,  2,  1,  2,  1,  2,  1};

static int draw(const uint16_t *weights, size_t count, vgdl_random *random)
{
    uint32_t total = 0;
    for (size_t i = 0; i < count; i++) {
        total += weights[i];
    }
    int index = 0;
    for (uint32_t left = vgdl_random_below(random, total); left >= weights[index]; index++) {
        left -= weights[index];
    }
    return index;
}

static bool avatar_unmoved(const vgdl_state *before, const vgdl_state *after)
{
    vgdl_sprite a = vgdl_state_avatar(before), b = vgdl_state_avatar(after);
    return a.x == b.x && a.y == b.y && a.facing_x == b.facing_x && a.facing_y == b.facing_y &&
           a.rotation == b.rotation;
}

/* Whether to go on with an action: not if it would lose, or push against a wall. */
static bool worth_repeating(gvg_player *player, const vgdl_state *state, vgdl_action action)
{
    gvg_imagine(player, state);
    gvg_imagine_step(player, action);
    if (vgdl_state_outcome(player->imagined) == VGDL_LOSE) {
        gvg_olets_drop_tree(player->olets);
        gvg_olets_drop_taboo(player->olets);
        return false;
    }
    return action == VGDL_NIL || action == VGDL_USE || !avatar_unmoved(state, player->imagined);
}

vgdl_action gvg_humanlike_act(gvg_player *player, const vgdl_state *state)
{
    gvg_rhythm *rhythm = &player->rhythm;
    rhythm->ticks_since_search++;
    if (rhythm->hold_left > 0 && worth_repeating(player, state, rhythm->held)) {
        rhythm->hold_left--;
        return rhythm->held;
    }
    rhythm->hold_left = 0;
    if (rhythm->pause_left > 0 && worth_repeating(player, state, VGDL_NIL)) {
        rhythm->pause_left--;
        return VGDL_NIL;
    }
    if (rhythm->ticks_since_search > 1) {
        gvg_olets_drop_tree(player->olets); /* It describes the tick after the last search. */
    }
    rhythm->held = gvg_plain_olets_act(player, state);
    rhythm->hold_left = draw(HOLDS, VGDL_COUNT(HOLDS), &player->random);
    rhythm->pause_left = draw(PAUSES, VGDL_COUNT(PAUSES), &player->random);
    rhythm->ticks_since_search = 0;
    return rhythm->held;
}
