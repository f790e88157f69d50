/* Applying an effect, and the two phases that do so to one sprite at a time: timers and edges. */
#include "vgdl/engine/effect.h"

HOT hit begin_hit(vgdl_state *state, int rule, const effect *fx, parties is)
{
    return (hit){.state = state,
                 .fx = fx,
                 .rule = rule,
                 .is = is,
                 .pays = fx->pays,
                 .counts = true,
                 .counts_else = true,
                 .times = 1,
                 .score = fx->score};
}

HOT void run(hit *h)
{
    unsigned present = (h->is.a ? NEEDS_A : 0) | (h->is.b ? NEEDS_B : 0);
    if (h->fx->traits & NEEDS_BOTH & ~present) {
        return;
    }
    h->fx->row->run(h);
    if (h->fx->traits & EFFECT_CHANGES_A && h->is.a && !(h->is.a->flags & STAND_IN)) {
        stir(h->state, h->is.a);
        h->is.a->gait = (gait){0};
    }
}

static void add_to_counters(const hit *h, vgdl_types amounts)
{
    int32_t *counters = counters_of(h->state);
    for (int i = 0; amounts.count > 0 && i < h->state->game->counter_count; i++) {
        for (int time = 0; time < h->times; time++) {
            counters[i] = plus(counters[i], amounts.items[i < amounts.count ? i : 0]);
        }
    }
}

static void count(const hit *h)
{
    add_to_counters(h, h->counts ? h->fx->counter : (vgdl_types){0});
    add_to_counters(h, h->counts_else ? h->fx->counter_else : (vgdl_types){0});
}

static bool acts_for_player(const vgdl_state *state, const actor *sprite)
{
    return type_of(state, sprite)->traits & CLASS_AVATAR || sprite->flags & FROM_AVATAR;
}

static void tell_watcher(const vgdl_state *state, int rule, const actor *a, const actor *b)
{
    vgdl_event event = {
        .rule = rule,
        .first_type = a ? a->type : VGDL_NO_TYPE,
        .second_type = b ? b->type : VGDL_NO_TYPE,
        .position = a ? corner(&a->now) : (vgdl_point){0, 0},
        .player_type = VGDL_NO_TYPE,
        .other_type = VGDL_NO_TYPE,
    };
    if (a && b && (acts_for_player(state, a) || acts_for_player(state, b))) {
        const actor *active = acts_for_player(state, a) ? a : b;
        event.player_type = active->type;
        event.other_type = active == a ? b->type : a->type;
        event.by_projectile = !(type_of(state, active)->traits & CLASS_AVATAR);
    }
    state->watcher(state->watcher_context, &event);
}

HOT void run_and_pay(hit *h)
{
    vgdl_state *state = h->state;
    int mark = h->fx->pay_mark;
    if (RARELY(mark != NO_SLOT)) {
        h->pays = marks_of(state)[mark];
    }
    run(h);
    if (RARELY(mark != NO_SLOT)) {
        marks_of(state)[mark] = h->pays;
    }
    state->world->score += h->pays ? (int64_t)h->score * h->times : 0;
    if (RARELY(state->game->counter_count)) {
        count(h);
    }
}

void vgdl_apply(vgdl_state *state, int rule, parties *is)
{
    hit h = begin_hit(state, rule, state->game->rules[rule].fx, *is);
    run_and_pay(&h);
    *is = h.is;
    if (RARELY(state->watcher)) {
        tell_watcher(state, rule, is->a, is->b);
    }
}

void vgdl_apply_batch(vgdl_state *state, int rule, actor *a, const ref *candidates, int count)
{
    actor stand_in;
    parties is = {a, resolve(state, candidates[0], &stand_in)};
    hit h = begin_hit(state, rule, state->game->rules[rule].fx, is);
    h.candidates = candidates;
    h.candidate_count = count;
    run_and_pay(&h);
    for (int i = 0; state->watcher && i < count; i++) {
        tell_watcher(state, rule, a, resolve(state, candidates[i], &stand_in));
    }
}

/* ---- Timers: kept latest first, so that the next to fire is at the end ---- */

void vgdl_add_timer(vgdl_state *state, timer added, parties *keep)
{
    const herd *full = timer_herd(state);
    if (full->count == MAX_TIMERS ||
        (full->count == full->capacity && !vgdl_grow_herd(state, state->game->type_count, keep))) {
        return;
    }
    timer *queue = record_at(state, timer_herd(state), 0);
    int count = timer_herd(state)->count;
    set_count(timer_herd(state), count + 1);
    int place = 0;
    for (int end = count; place < end;) {
        int middle = (place + end) / 2;
        if (queue[middle].due >= added.due) {
            place = middle + 1;
        } else {
            end = middle;
        }
    }
    memmove(queue + place + 1, queue + place, (size_t)(count - place) * sizeof *queue);
    queue[place] = added;
}

/* A timer pays its line's score whatever the effect decides. */
static void fire_at(vgdl_state *state, int rule, const effect *fx, actor *subject)
{
    hit h = begin_hit(state, rule, fx, (parties){.a = subject});
    run(&h);
    state->world->score += fx->pays ? fx->score : 0;
    if (subject) {
        count(&h);
    }
    if (state->watcher) {
        tell_watcher(state, rule, h.is.a, NULL);
    }
}

static void fire(vgdl_state *state, timer due)
{
    const game_rule *source = &state->game->rules[due.rule < 0 ? ~due.rule : due.rule];
    if (due.rule < 0) {
        fire_at(state, ~due.rule, source->fx->delayed, NULL);
    } else if (source->info.first == VGDL_NO_TYPE) {
        fire_at(state, due.rule, source->fx, NULL);
    } else {
        EACH(type, family_of(state->game, source->info.first)) {
            for (walk each = walk_over(state, *type); walk_on(state, &each);) {
                actor stand_in;
                actor *subject = resolve(state, each.at, &stand_in);
                if (!is_doomed(state, subject) && !(subject->flags & DISABLED)) {
                    fire_at(state, due.rule, source->fx, subject);
                }
            }
        }
    }
    if (source->fx->repeating) {
        due.due = plus(state->world->tick, source->fx->period > 0 ? source->fx->period : 1);
        due.due = due.due < 0 ? INT32_MAX : due.due;
        vgdl_add_timer(state, due, &(parties){0});
    }
}

void vgdl_run_timers(vgdl_state *state)
{
    while (timer_herd(state)->count > 0) {
        herd *queue = timer_herd(state);
        timer next = *(timer *)record_at(state, queue, queue->count - 1);
        if (next.due > state->world->tick) {
            return;
        }
        set_count(queue, queue->count - 1);
        fire(state, next);
    }
}

/* ---- Edges. A fixture fills a cell, so it is never at the edge. ---- */

HOT bool at_edge(const vgdl_state *state, const actor *sprite)
{
    box screen = {0, 0, state->level->width, state->level->height};
    return sprite->touch & EDGE_LANE && !(sprite->flags & (DOOMED | DISABLED)) &&
           !contains(&screen, &sprite->now);
}

HOT void run_edge_rule(vgdl_state *state, int rule, int type)
{
    int count = herd_of(state, type)->count;
    for (int i = 0; i < count; i++) {
        parties is = {.a = actor_at(state, (ref){type, i})};
        if (!at_edge(state, is.a)) {
            continue;
        }
        vgdl_apply(state, rule, &is);
        state->world->touched |= is.a->flags & DOOMED ? 0 : is.a->touch & EDGE_LANE;
        if (herd_of(state, type)->count != count) {
            /* A newcomer to the very herd being walked cuts the walk short. */
            state->world->touched |= EDGE_LANE;
            return;
        }
    }
}

void vgdl_run_edge_rules(vgdl_state *state)
{
    const vgdl_game *game = state->game;
    state->world->touched &= ~EDGE_LANE;
    for (int pass = 0; pass < game->edge_pass_count; pass++) {
        EACH(rule, game->edge_passes[pass].rules) {
            EACH(type, game->edge_passes[pass].types) {
                run_edge_rule(state, *rule, *type);
            }
        }
    }
}
