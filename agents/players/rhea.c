/* Rolling-horizon evolution: evolves short plans afresh at each move, and plays the best one's
 * first action. */
#include "agents/players/player.h"

enum { PLANS = 10, HORIZON = 10 };
static const double OUTCOME_WORTH = 1000;

typedef struct plan {
    vgdl_action actions[HORIZON];
    double value;
} plan;

typedef struct population {
    plan plans[PLANS];
} population;

static void evaluate(gvg_player *player, const vgdl_state *state, plan *tried)
{
    gvg_imagine(player, state);
    for (int tick = 0; tick < HORIZON && gvg_imagine_step(player, tried->actions[tick]); tick++) {
    }
    /* Counted from the present score, so that no score outweighs a win. */
    vgdl_outcome outcome = vgdl_state_outcome(player->imagined);
    if (outcome == VGDL_OPEN) {
        tried->value = (double)(vgdl_state_score(player->imagined) - vgdl_state_score(state));
    } else {
        tried->value = outcome == VGDL_WIN ? OUTCOME_WORTH : -OUTCOME_WORTH;
    }
}

static const plan *tournament(const population *parents, vgdl_random *random)
{
    const plan *a = &parents->plans[vgdl_random_below(random, PLANS)];
    const plan *b = &parents->plans[vgdl_random_below(random, PLANS)];
    return b->value > a->value ? b : a;
}

static plan breed(const population *parents, const gvg_choices *choices, vgdl_random *random)
{
    const plan *mother = tournament(parents, random);
    const plan *father = tournament(parents, random);
    uint64_t mask = vgdl_random_next(random);
    plan child = {0};
    for (int tick = 0; tick < HORIZON; tick++) {
        child.actions[tick] = (mask >> tick & 1 ? mother : father)->actions[tick];
    }
    uint32_t mutated = vgdl_random_below(random, HORIZON);
    child.actions[mutated] = gvg_any_choice(choices, random);
    return child;
}

static plan random_plan(const gvg_choices *choices, vgdl_random *random)
{
    plan made = {0};
    for (int tick = 0; tick < HORIZON; tick++) {
        made.actions[tick] = gvg_any_choice(choices, random);
    }
    return made;
}

vgdl_action gvg_rhea_act(gvg_player *player, const vgdl_state *state)
{
    gvg_choices choices = gvg_choices_of(state, true);
    population parents = {0}, children = {0};
    plan elite = {.value = -INFINITY};
    int64_t start = player->spent;
    for (int filled = 0, generation = 0; player->spent - start < player->move_budget;) {
        plan *child = &children.plans[filled++];
        *child = generation == 0 ? random_plan(&choices, &player->random)
                                 : breed(&parents, &choices, &player->random);
        evaluate(player, state, child);
        if (child->value > elite.value) {
            elite = *child;
        }
        if (filled == PLANS) {
            parents = children;
            children.plans[0] = elite;
            filled = 1;
            generation++;
        }
    }
    return elite.actions[0];
}
