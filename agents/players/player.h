/* What the agents share: a copy of the game to plan on, and the count of ticks spent on it. */
#ifndef GVG_AGENTS_PLAYER_H
#define GVG_AGENTS_PLAYER_H

#include "agents/agents.h"
#include "vgdl/util/random.h"

#include <math.h>

typedef struct gvg_olets gvg_olets;

/* Where the human-like player is in its cycle of search, hold and pause. */
typedef struct gvg_rhythm {
    vgdl_action held;
    int hold_left, pause_left;
    int ticks_since_search;
} gvg_rhythm;

typedef struct gvg_player {
    vgdl_random random;
    int64_t move_budget;
    int64_t spent;
    bool failed;          /* Out of memory. */
    vgdl_state *imagined; /* The only state that an agent may step. */

    gvg_olets *olets;
    gvg_rhythm rhythm;
    void *scratch; /* An array that an agent refills at each move. */
    size_t scratch_capacity;
} gvg_player;

typedef struct gvg_choices {
    vgdl_action actions[VGDL_MAX_ACTIONS];
    int count;
} gvg_choices;

/* The legal actions. Without `with_nil`, VGDL_NIL is among them only if there is no other. */
static inline gvg_choices gvg_choices_of(const vgdl_state *state, bool with_nil)
{
    gvg_choices choices;
    choices.count = vgdl_state_actions(state, choices.actions);
    choices.count -= !with_nil && choices.count > 1;
    return choices;
}

static inline vgdl_action gvg_any_choice(const gvg_choices *choices, vgdl_random *random)
{
    return choices->actions[vgdl_random_below(random, (uint32_t)choices->count)];
}

/* Starts a line of thought: a copy of the state, with chance of its own. */
static inline void gvg_imagine(gvg_player *player, const vgdl_state *state)
{
    player->failed |= !vgdl_state_copy(player->imagined, state);
    vgdl_state_reseed(player->imagined, (int32_t)vgdl_random_next(&player->random));
}

/* Steps the copy. Returns whether its game goes on. */
static inline bool gvg_imagine_step(gvg_player *player, vgdl_action action)
{
    player->spent++;
    player->failed |= !vgdl_step(player->imagined, action);
    return vgdl_state_outcome(player->imagined) == VGDL_OPEN;
}

/* The natural logarithm to five digits, in arithmetic that every machine rounds alike. */
static inline double gvg_log(double x)
{
    int exponent;
    double mantissa = frexp(x, &exponent) * 2;
    double z = (mantissa - 1) / (mantissa + 1);
    double square = z * z;
    return (exponent - 1) * M_LN2 + z * (2 + square * (2.0 / 3 + square * (0.4 + square * 2 / 7)));
}

vgdl_action gvg_onestep_act(gvg_player *player, const vgdl_state *state);
vgdl_action gvg_mcts_act(gvg_player *player, const vgdl_state *state);
vgdl_action gvg_rhea_act(gvg_player *player, const vgdl_state *state);
vgdl_action gvg_olets_act(gvg_player *player, const vgdl_state *state);
/* The search as the paper has it, on which the `feasible` verdict rests. */
vgdl_action gvg_plain_olets_act(gvg_player *player, const vgdl_state *state);
vgdl_action gvg_humanlike_act(gvg_player *player, const vgdl_state *state);

/* These accept NULL. */
void gvg_olets_drop_tree(gvg_olets *olets);
void gvg_olets_drop_taboo(gvg_olets *olets);
void gvg_olets_free(gvg_olets *olets);

#endif
