#include "judging/site/replay.h"

#include "vgdl/util/clock.h"

#include <string.h>

static bool read_log(gvg_http_request *request, json_int_t seed, const char *actions, vgdl_log *log)
{
    size_t count = strlen(actions);
    if (seed < INT32_MIN || seed > INT32_MAX) {
        return gvg_http_refuse(request, 400, "A seed has 32 bits.");
    }
    if (count == 0 || count > sizeof log->actions || strspn(actions, "012345") != count) {
        return gvg_http_refuse(request, 400,
                               "A play is 1 to %zu actions, each a digit from 0 to 5.",
                               sizeof log->actions);
    }
    *log = (vgdl_log){.seed = (int32_t)seed, .count = (int)count};
    for (size_t i = 0; i < count; i++) {
        log->actions[i] = (uint8_t)(actions[i] - '0');
    }
    return true;
}

/* A game can breed sprites without end, so a log is first tried against the clock. */
static bool is_affordable(const vgdl_level *level, const vgdl_log *log)
{
    double deadline = vgdl_thread_seconds() + GVG_REPLAY_CPU_SECONDS;
    vgdl_state *state = vgdl_state_new(level, log->seed);
    bool affordable = state;
    for (int i = 0; affordable && i < log->count && vgdl_state_outcome(state) == VGDL_OPEN; i++) {
        affordable =
            vgdl_step(state, log->actions[i]) && (i % 8 || vgdl_thread_seconds() < deadline);
    }
    vgdl_state_free(state);
    return affordable;
}

bool gvg_replay_for(gvg_http_request *request, const vgdl_level *level, json_int_t seed,
                    const char *actions, vgdl_log *log, vgdl_outcome *outcome)
{
    if (!read_log(request, seed, actions, log)) {
        return false;
    }
    vgdl_state *last = is_affordable(level, log) ? vgdl_log_complete(log, level) : NULL;
    if (!last) {
        return gvg_http_refuse(request, 422,
                               "That play is too much work to check. Play a shorter one, or flag "
                               "the level.");
    }
    *outcome = vgdl_state_outcome(last);
    vgdl_state_free(last);
    return true;
}
