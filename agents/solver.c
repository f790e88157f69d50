/* The portfolio. Its members run in rounds of so many ticks each, and the first in the list to win
 * in a round gives the answer, so that threads change nothing but the time taken. */
#include "agents/solver.h"

#include "agents/search/search.h"
#include "vgdl/util/buffer.h"
#include "vgdl/util/clock.h"

#include <inttypes.h>
#include <stdatomic.h>
#include <stdio.h>

enum {
    FIRST_SLICE = 250, /* Ticks for each share. They double from round to round. */
    LONGEST_SLICE = 8000,
    LEAST_SHORTENING = 4000,
    MOST_SHORTENING = 200000,
};

typedef struct member {
    const char *name;
    const gvg_strategy *strategy;
    int variant;
    int share; /* Of the ticks and of the memory. */
} member;

static const member PORTFOLIO[] = {
    {"breadth-first", &gvg_breadth_first, 0, 1},
    {"errands", &gvg_best_first, GVG_BY_ERRANDS, 5},
    {"beam", &gvg_beam, 0, 3},
    {"archive", &gvg_archive, 0, 3},
    {"archive", &gvg_archive, GVG_BY_LAYOUTS, 3},
    {"best-first", &gvg_best_first, 0, 2},
};

enum { MOST_MEMBERS = VGDL_COUNT(PORTFOLIO) };

typedef struct solver {
    const gvg_solve_options *options;
    const member *members;
    int count;
    gvg_guide guide;
    gvg_search *searches[MOST_MEMBERS];
    int64_t quotas[MOST_MEMBERS]; /* What each is to have spent by the end of the round. */
    int64_t spent[MOST_MEMBERS];
    atomic_int decider; /* The first member with an answer, or `count`. */
} solver;

const char *gvg_answer_name(gvg_answer answer)
{
    return answer == GVG_YES ? "yes" : answer == GVG_NO ? "no" : "unknown";
}

static void run_member(void *context, int index)
{
    solver *s = context;
    gvg_search *search = s->searches[index];
    if (index > s->decider) {
        return;
    }
    gvg_search_run(search, s->quotas[index], s->options->deadline);
    if (search->status == GVG_SEARCH_WON || search->status == GVG_SEARCH_EXHAUSTED) {
        int known = s->decider;
        while (index < known && !atomic_compare_exchange_weak(&s->decider, &known, index)) {
        }
    }
}

static int running_shares(const solver *s)
{
    int shares = 0;
    for (int i = 0; i < s->count; i++) {
        shares += s->searches[i]->status == GVG_SEARCH_RUNNING ? s->members[i].share : 0;
    }
    return shares;
}

static bool out_of_time(const solver *s)
{
    return s->options->deadline > 0 && vgdl_clock_now() >= s->options->deadline;
}

static int64_t run_rounds(solver *s, int64_t budget)
{
    int64_t spent = 0;
    int64_t slice = FIRST_SLICE;
    for (int shares; (shares = running_shares(s)) > 0 && s->decider == s->count && spent < budget &&
                     !out_of_time(s);) {
        int64_t affordable = (budget - spent - 1) / shares + 1;
        for (int i = 0; i < s->count; i++) {
            s->quotas[i] += s->members[i].share * (slice < affordable ? slice : affordable);
        }
        /* Waking threads would take longer than the first rounds do. */
        gvg_pool_for(slice > FIRST_SLICE ? s->options->pool : NULL, s->count, run_member, s);
        /* Members after the decider may or may not have run, so their ticks are left out. */
        for (int i = 0; i < s->count && i <= s->decider; i++) {
            spent += s->searches[i]->spent - s->spent[i];
            s->spent[i] = s->searches[i]->spent;
        }
        slice = 2 * slice < LONGEST_SLICE ? 2 * slice : LONGEST_SLICE;
    }
    return spent;
}

static size_t memory_bound(const gvg_solve_options *options)
{
    return options->memory > 0 ? options->memory : GVG_SOLVER_MEMORY;
}

static bool set_up(solver *s, const vgdl_level *level, int max_ticks)
{
    vgdl_state *start = vgdl_state_new(level, 0);
    bool ok = start && gvg_guide_init(&s->guide, start);
    vgdl_state_free(start);
    size_t shares = 0;
    for (int i = 0; i < s->count; i++) {
        shares += (size_t)s->members[i].share;
    }
    for (int i = 0; ok && i < s->count; i++) {
        const member *m = &s->members[i];
        s->searches[i] = gvg_search_new(m->strategy, m->variant, &s->guide,
                                        vgdl_random_derive(s->options->seed, (uint64_t)i),
                                        memory_bound(s->options) / shares * (size_t)m->share);
        ok = s->searches[i] != NULL;
        if (ok) {
            s->searches[i]->max_ticks = max_ticks;
        }
    }
    s->decider = s->count;
    return ok;
}

static void report_win(solver *s, const gvg_search *winner, gvg_solution *solution)
{
    solution->witness = winner->win;
    if (winner->strategy != &gvg_breadth_first) {
        int64_t budget = LEAST_SHORTENING + solution->spent / 2;
        solution->spent +=
            gvg_shorten(&s->guide, &solution->witness,
                        budget < MOST_SHORTENING ? budget : MOST_SHORTENING, s->options->deadline);
    }
    vgdl_state *end = vgdl_log_complete(&solution->witness, s->guide.level);
    if (end && vgdl_state_outcome(end) == VGDL_WIN) {
        solution->winnable = GVG_YES;
        solution->method = s->members[s->decider].name;
    } else {
        snprintf(solution->reason.text, GVG_REASON_SIZE, "the solver could not replay its win");
    }
    vgdl_state_free(end);
}

static void report_no_answer(const solver *s, int64_t budget, gvg_solution *solution)
{
    bool full = false;
    for (int i = 0; i < s->count; i++) {
        full |= s->searches[i]->status == GVG_SEARCH_FULL;
    }
    char limit[80] = "in its time";
    if (solution->spent >= budget) {
        snprintf(limit, sizeof limit, "in its %" PRId64 " ticks", budget);
    } else if (running_shares(s) == 0 && full) {
        snprintf(limit, sizeof limit, "in its %zu MiB of memory", memory_bound(s->options) >> 20);
    }
    snprintf(solution->reason.text, GVG_REASON_SIZE,
             "the solver found no win %s, and no proof that there is none", limit);
}

static void search_with(solver *s, const vgdl_level *level, int max_ticks, gvg_solution *solution)
{
    int64_t budget = s->options->budget > 0 ? s->options->budget : GVG_SOLVER_BUDGET;
    if (!set_up(s, level, max_ticks)) {
        snprintf(solution->reason.text, GVG_REASON_SIZE, "the solver ran out of memory");
    } else {
        solution->spent = run_rounds(s, budget);
        /* A search stops only between its steps, so it can overrun a very small budget. */
        const gvg_search *decider =
            s->decider < s->count && solution->spent <= budget ? s->searches[s->decider] : NULL;
        if (!decider) {
            report_no_answer(s, budget, solution);
        } else if (decider->status == GVG_SEARCH_WON) {
            report_win(s, decider, solution);
        } else if (max_ticks > VGDL_LAST_TICK) {
            solution->winnable = GVG_NO;
            solution->method = "exhaustion";
            snprintf(solution->reason.text, GVG_REASON_SIZE,
                     "play can reach %" PRId64 " state%s, chance has no part in it, and none "
                     "leads to a win",
                     decider->states_seen, decider->states_seen == 1 ? "" : "s");
        }
    }
    for (int i = 0; i < s->count; i++) {
        gvg_search_free(s->searches[i]);
    }
    gvg_guide_free(&s->guide);
}

void gvg_solve(const vgdl_level *level, const gvg_solve_options *options, gvg_solution *solution)
{
    *solution = (gvg_solution){.method = ""};
    if (gvg_prove_level(level, &solution->reason)) {
        solution->winnable = GVG_NO;
        solution->method = "rules";
        return;
    }
    solver s = {options, PORTFOLIO, MOST_MEMBERS};
    search_with(&s, level, VGDL_LAST_TICK + 1, solution);
}

void gvg_solve_shortest(const vgdl_level *level, const gvg_solve_options *options, int max_ticks,
                        gvg_solution *solution)
{

    *solution = (gvg_solution){.method = ""};
    solver s = {options, PORTFOLIO, 1};
    if (max_ticks > 0) {
        search_with(&s, level, max_ticks < VGDL_LAST_TICK ? max_ticks : VGDL_LAST_TICK, solution);
    }
}
