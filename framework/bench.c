#include "framework/bench.h"

#include "vgdl/util/clock.h"
#include "vgdl/util/random.h"

enum { ROLLOUTS = 20, ROLLOUT_TICKS = 10, ROOT_TICKS = 50 };

/* Reading the CPU clock is a system call, so it is read about this often. */
#define SECONDS_BETWEEN_READINGS 0.002

static bool step_at_random(vgdl_state *state, vgdl_random *random)
{
    vgdl_action actions[VGDL_MAX_ACTIONS];
    int count = vgdl_state_actions(state, actions);
    return vgdl_step(state, actions[vgdl_random_below(random, (uint32_t)count)]);
}

static bool play_round(vgdl_state *root, vgdl_state *copy, vgdl_random *random, int64_t *ticks)
{
    for (int rollout = 0; rollout < ROLLOUTS; rollout++) {
        if (!vgdl_state_copy(copy, root)) {
            return false;
        }
        vgdl_state_reseed(copy, (int32_t)vgdl_random_next(random));
        int tick = 0;
        for (; tick < ROLLOUT_TICKS && vgdl_state_outcome(copy) == VGDL_OPEN; tick++) {
            if (!step_at_random(copy, random)) {
                return false;
            }
        }
        *ticks += tick;
    }
    if (!step_at_random(root, random)) {
        return false;
    }
    bool over = vgdl_state_outcome(root) != VGDL_OPEN || vgdl_state_tick(root) + 1 >= ROOT_TICKS;
    return !over || vgdl_state_reset(root, (int32_t)vgdl_random_next(random));
}

bool gvg_bench_run(const vgdl_level *level, double seconds, uint64_t seed, gvg_bench *result)
{
    vgdl_random random = {seed};
    vgdl_state *root = vgdl_state_new(level, (int32_t)vgdl_random_next(&random));
    vgdl_state *copy = root ? vgdl_state_clone(root) : NULL;
    bool working = copy != NULL;
    double start = vgdl_thread_seconds();
    gvg_bench so_far = {0}; /* Not in *result, whose cache line other threads may share. */
    while (working && so_far.seconds < seconds) {
        double until = vgdl_clock_now() + SECONDS_BETWEEN_READINGS;
        do {
            working = play_round(root, copy, &random, &so_far.ticks);
        } while (working && vgdl_clock_now() < until);
        so_far.seconds = vgdl_thread_seconds() - start;
    }
    *result = so_far;
    vgdl_state_free(copy);
    vgdl_state_free(root);
    return working;
}
