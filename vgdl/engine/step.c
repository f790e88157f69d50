/* One tick. */
#include "vgdl/engine/motion.h"

HOT void avatar_turn(vgdl_state *state, vgdl_action action)
{
    actor *avatar = player_of(state);
    if (RARELY(avatar->flags & DISABLED)) {
        return;
    }
    const sprite_type *type = type_of(state, avatar);
    if (RARELY((unsigned)action >= VGDL_ESCAPE)) {
        state->world->outcome = action == VGDL_ESCAPE ? VGDL_LOSE : VGDL_OPEN;
        action = VGDL_NIL;
    }
    begin_turn(avatar);
    type->cls->act(state, type, avatar, type->info.actions >> action & 1 ? action : VGDL_NIL);
}

/* Beginning a turn changes nothing in an actor that has not moved and has no cooldown to wait out,
 * so a herd of such is left alone until an effect or a creation makes it restless again. */
static void idle_turns(vgdl_state *state, herd *idlers)
{
    int32_t waiting = 0;
    EACH_ACTOR(self, state, idlers) {
        begin_turn(self);
        waiting |= self->wait;
    }
    if (!waiting) {
        idlers->flags &= ~HERD_RESTLESS;
    }
}

HOT void other_turns(vgdl_state *state)
{
    EACH(id, state->game->movers) {
        herd *movers = herd_of(state, *id);
        if (movers->count == 0) {
            continue;
        }
        const sprite_type *type = &state->game->types[*id];
        if (!type->idle) {
            type->cls->turns(state, type);
        } else if (movers->flags & HERD_RESTLESS) {
            idle_turns(state, movers);
        }
    }
}

bool vgdl_step(vgdl_state *state, vgdl_action action)
{
    const vgdl_game *game = state->game;
    if (RARELY(state->world->outcome != VGDL_OPEN)) {
        return true;
    }
    state->world->tick++;
    state->world->touched |= game->always_pending;
    avatar_turn(state, action);
    other_turns(state);
    if (RARELY(timer_herd(state)->count)) {
        vgdl_run_timers(state);
    }
    if (state->world->touched & EDGE_LANE) {
        vgdl_run_edge_rules(state);
    }
    if ((state->world->pending | state->world->touched) & ~EDGE_LANE) {
        vgdl_run_pair_rules(state);
    }
    world *w = state->world;
    if (w->dooms) {
        vgdl_clean_up(state);
    }
    if (RARELY(w->shields_up)) {
        memset(marks_of(state), 0, (size_t)game->shield_count);
        w->shields_up = false;
    }
    if (w->recount || w->tick >= game->first_timeout) {
        vgdl_test_terminations(state);
    }
    if (RARELY(state->out_of_memory)) {
        state->out_of_memory = false;
        w->outcome = VGDL_LOSE;
        return false;
    }
    return true;
}

bool vgdl_step_watched(vgdl_state *state, vgdl_action action, vgdl_watcher *watcher, void *context)
{
    state->watcher = watcher;
    state->watcher_context = context;
    /* A watcher also hears of blocks that change nothing, for which no lane is raised. */
    state->world->touched |= watcher ? state->game->blocking_lanes : 0;
    bool stepped = vgdl_step(state, action);
    state->watcher = NULL;
    return stepped;
}
