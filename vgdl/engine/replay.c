/* Playing an action log, and the tick-by-tick trace of it. */
#include "vgdl/engine/world.h"

#include "vgdl/util/buffer.h"

#include <stdlib.h>

const char *vgdl_outcome_name(vgdl_outcome outcome)
{
    return outcome == VGDL_WIN ? "win" : outcome == VGDL_LOSE ? "lose" : "open";
}

static bool log_goes_on(const vgdl_log *log, const vgdl_state *state)
{
    return state->world->outcome == VGDL_OPEN && state->world->tick < log->last_tick;
}

static bool play_tick(const vgdl_log *log, vgdl_state *state)
{
    int tick = state->world->tick + 1;
    return vgdl_step(state, tick < log->count ? (vgdl_action)log->actions[tick] : VGDL_NIL);
}

vgdl_state *vgdl_log_replay(const vgdl_log *log, const vgdl_level *level)
{
    vgdl_state *state = vgdl_state_new(level, log->seed);
    while (state && log_goes_on(log, state)) {
        if (!play_tick(log, state)) {
            vgdl_state_free(state);
            return NULL;
        }
    }
    return state;
}

vgdl_state *vgdl_log_complete(vgdl_log *log, const vgdl_level *level)
{
    vgdl_state *state = vgdl_state_new(level, log->seed);
    if (!state) {
        return NULL;
    }
    log->last_tick = log->count - 1;
    while (log_goes_on(log, state)) {
        uint8_t *action = &log->actions[state->world->tick + 1];
        unsigned legal = type_of(state, player_of(state))->info.actions | 1u << VGDL_ESCAPE;
        *action = *action <= VGDL_ESCAPE && legal >> *action & 1 ? *action : VGDL_NIL;
        if (!play_tick(log, state)) {
            vgdl_state_free(state);
            return NULL;
        }
    }
    log->last_tick = state->world->tick;
    log->count = log->last_tick + 1;
    log->won = state->world->outcome == VGDL_WIN;
    log->score = (double)vgdl_state_final_score(state);
    return state;
}

bool vgdl_log_agrees(const vgdl_log *log, const vgdl_state *state)
{
    return log->won == (state->world->outcome == VGDL_WIN) &&
           log->score == (double)vgdl_state_final_score(state) &&
           log->last_tick == state->world->tick;
}

/* ---- The trace lists what has changed since it was last printed ---- */

typedef struct traced_type {
    const char *name;
    int id;
    vgdl_point *points; /* As last printed. */
    size_t capacity;
    int count;
} traced_type;

typedef struct tracer {
    vgdl_buffer text;
    traced_type *types; /* In byte order of their names. */
    vgdl_point *points;
    size_t capacity;
    char *avatar_line;
} tracer;

static int compare_names(const void *a, const void *b)
{
    return strcmp(((const traced_type *)a)->name, ((const traced_type *)b)->name);
}

static int compare_points(const void *a, const void *b)
{
    const vgdl_point *p = a;
    const vgdl_point *q = b;
    return p->y != q->y ? (p->y > q->y) - (p->y < q->y) : (p->x > q->x) - (p->x < q->x);
}

static void trace_type(tracer *t, const vgdl_state *state, traced_type *type)
{
    int count = vgdl_state_count(state, type->id);
    /* Fixtures only ever vanish, so the same number of them are the same ones. */
    if (count == type->count && (count == 0 || !state->game->types[type->id].can_act)) {
        return;
    }
    size_t bytes = (size_t)count * sizeof(vgdl_point);
    if (!vgdl_grow((void *)&t->points, &t->capacity, (size_t)count + 1, sizeof(vgdl_point)) ||
        !vgdl_grow((void *)&type->points, &type->capacity, (size_t)count + 1, sizeof(vgdl_point))) {
        t->text.failed = true;
        return;
    }
    vgdl_state_positions(state, type->id, t->points, count);
    qsort(t->points, (size_t)count, sizeof(vgdl_point), compare_points);
    if (count == type->count && memcmp(t->points, type->points, bytes) == 0) {
        return;
    }
    memcpy(type->points, t->points, bytes);
    type->count = count;
    vgdl_buffer_printf(&t->text, "= %s", type->name);
    for (int i = 0; i < count; i++) {
        vgdl_buffer_printf(&t->text, " %d,%d", (int)t->points[i].x, (int)t->points[i].y);
    }
    vgdl_buffer_puts(&t->text, "\n");
}

static void trace_avatar(tracer *t, const vgdl_state *state)
{
    const actor *avatar = player_of(state);
    vgdl_buffer line = {0};
    vgdl_buffer_printf(&line, "@ %s health %d", type_of(state, avatar)->info.name,
                       (int)avatar->health);
    for (int i = 0; i < state->game->type_count; i++) {
        int amount = amount_held(state, avatar, t->types[i].id);
        if (amount != 0) {
            vgdl_buffer_printf(&line, " %s=%d", t->types[i].name, amount);
        }
    }
    char *text = vgdl_buffer_take(&line);
    if (!text) {
        t->text.failed = true;
    } else if (!t->avatar_line || strcmp(text, t->avatar_line) != 0) {
        vgdl_buffer_printf(&t->text, "%s\n", text);
    }
    free(t->avatar_line);
    t->avatar_line = text;
}

static void trace_changes(tracer *t, const vgdl_state *state)
{
    for (int i = 0; i < state->game->type_count; i++) {
        trace_type(t, state, &t->types[i]);
    }
    trace_avatar(t, state);
}

static void trace_log(tracer *t, const vgdl_log *log, vgdl_state *state)
{
    const vgdl_level *level = state->level;
    for (int id = 0; id < level->game->type_count; id++) {
        t->types[id] = (traced_type){level->game->types[id].info.name, id};
    }
    qsort(t->types, (size_t)level->game->type_count, sizeof *t->types, compare_names);
    vgdl_buffer_printf(&t->text, "level %d %d block %d\n", (int)level->columns, (int)level->rows,
                       (int)level->block);
    trace_changes(t, state);
    while (!t->text.failed && log_goes_on(log, state)) {
        t->text.failed = !play_tick(log, state);
        vgdl_buffer_printf(&t->text, "tick %d score %lld rng %012llx\n", (int)state->world->tick,
                           (long long)state->world->score, (unsigned long long)state->world->rng);
        trace_changes(t, state);
    }
    vgdl_buffer_printf(&t->text, "end %s score %lld tick %d\n",
                       vgdl_outcome_name(vgdl_state_outcome(state)),
                       (long long)vgdl_state_final_score(state), (int)state->world->tick);
}

vgdl_state *vgdl_log_trace(const vgdl_log *log, const vgdl_level *level, char **trace)
{
    tracer t = {.types = calloc((size_t)level->game->type_count, sizeof(traced_type))};
    vgdl_state *state = vgdl_state_new(level, log->seed);
    *trace = NULL;
    if (state && t.types) {
        trace_log(&t, log, state);
        *trace = vgdl_buffer_take(&t.text);
        for (int i = 0; i < level->game->type_count; i++) {
            free(t.types[i].points);
        }
    }
    free(t.types);
    free(t.points);
    free(t.avatar_line);
    if (!*trace) {
        vgdl_state_free(state);
        return NULL;
    }
    return state;
}
