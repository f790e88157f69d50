/* The search. A few strands each draft a blueprint and revise it until it plays well or is given
 * up. They meet after every round, so the result does not depend on the number of threads. */
#include "designer.h"

#include <math.h>
#include <stdlib.h>

enum {
    STRANDS = 4,
    ROUND_TICKS = 60000, /* A strand starts no new playtest in a round once it has used these. */
    REVISIONS = 7,       /* That a blueprint gets before a fresh draft replaces it. */
    FIRST_SOLVER_BUDGET = 40000,
    LAST_SOLVER_BUDGET = 300000,
};

typedef struct candidate {
    blueprint plan;
    test_outcome outcome;
} candidate;

typedef struct search_strand {
    gvg_random random;
    candidate current;
    candidate found; /* Its best of this round. */
    int revisions_left, drafts, tests;
} search_strand;

typedef struct design_search {
    game_brief brief;
    search_strand strands[STRANDS];
    candidate best;
    int round;
    int stale; /* Playtests since the best level changed. */
} design_search;

/* Short of being playable, a level that can be won beats one that cannot, and a near miss beats
 * the rest. */
static double standing(const test_outcome *outcome)
{
    double rank =
        (outcome->near_miss ? PLAYABLE - 0.5 : outcome->verdict) + 10.0 * (outcome->length > 0);
    return outcome->verdict == PLAYABLE ? rank + outcome->quality : rank;
}

static void next_blueprint(const design_search *search, search_strand *strand, int index)
{
    const game_brief *brief = &search->brief;
    bool succeeded = search->best.outcome.confirmed;

    if (strand->revisions_left-- > 0) {
        revise(brief, &strand->current.outcome, &strand->random, &strand->current.plan);
        /* A sound level that is too easy is close: it earns more revisions. */
        bool close = strand->current.outcome.verdict == TRIVIAL && !succeeded;
        strand->revisions_left += close && gvg_random_chance(&strand->random, 0.6);
        return;
    }
    if ((succeeded && index % 2) || (search->best.outcome.near_miss && index == 1)) {
        strand->current = search->best;
        strand->revisions_left = 1;
        revise(brief, &search->best.outcome, &strand->random, &strand->current.plan);
        return;
    }
    /* The longer nothing works, the plainer the drafts. */
    double reach = succeeded ? 0.25 : fmin(1, 0.3 * index + 0.3 * strand->drafts);
    draft(brief, reach * sqrt(gvg_random_unit(&strand->random)), &strand->random,
          &strand->current.plan);
    strand->revisions_left = succeeded ? REVISIONS / 2 : REVISIONS;
    strand->drafts++;
}

static playtest_terms terms_for(design_search *search, int index)
{
    const test_outcome *best = &search->best.outcome;

    return (playtest_terms){
        .seed = gvg_random_next(&search->strands[index].random),
        .solver_budget =
            (int64_t)fmin(LAST_SOLVER_BUDGET, FIRST_SOLVER_BUDGET * (1 + 0.15 * search->round)),
        .to_beat = best->confirmed ? best->quality : -1,
        .patient = !search->brief.dangerous || (index < STRANDS / 2 && search->round >= 2),
    };
}

static bool is_promising(const design_search *search, const test_outcome *outcome)
{
    return outcome->verdict == PLAYABLE &&
           (!search->best.outcome.confirmed || outcome->quality > search->best.outcome.quality);
}

static void advance(const gvg_host *host, void *context, int32_t index)
{
    design_search *search = context;
    search_strand *strand = &search->strands[index];
    int64_t stop = host->spent(host) + ROUND_TICKS;

    strand->found.outcome = (test_outcome){BROKEN};
    strand->tests = 0;
    while (host->spent(host) < stop && !host->expired(host) &&
           !is_promising(search, &strand->found.outcome)) {
        next_blueprint(search, strand, index);
        playtest_terms terms = terms_for(search, index);
        strand->current.outcome = playtest(host, &search->brief, &strand->current.plan, &terms);
        strand->tests++;
        if (standing(&strand->current.outcome) > standing(&strand->found.outcome)) {
            strand->found = strand->current;
        }
    }
}

static int leading_strand(const design_search *search)
{
    int leader = 0;
    for (int i = 1; i < STRANDS; i++) {
        if (standing(&search->strands[i].found.outcome) >
            standing(&search->strands[leader].found.outcome)) {
            leader = i;
        }
    }
    return leader;
}

/* Tests the round's promising levels in full, best first, until one passes. Returns whether the
 * best level has changed. When time is up, one that passed in brief beats one that failed. */
static bool settle_round(const gvg_host *host, design_search *search)
{
    for (;;) {
        int index = leading_strand(search);
        candidate *found = &search->strands[index].found;
        if (is_promising(search, &found->outcome) && !host->expired(host)) {
            playtest_terms terms = terms_for(search, index);
            terms.to_confirm = &found->outcome;
            test_outcome outcome = playtest(host, &search->brief, &found->plan, &terms);
            if (outcome.confirmed || !host->expired(host)) {
                search->strands[index].current.outcome = found->outcome = outcome;
            }
            if (!outcome.confirmed) {
                continue;
            }
        }
        bool better = found->outcome.confirmed ||
                      (!search->best.outcome.confirmed &&
                       (found->outcome.near_miss ||
                        standing(&found->outcome) > standing(&search->best.outcome)));
        if (better) {
            search->best = *found;
        }
        return better;
    }
}

static bool submit(const gvg_host *host, const design_search *search)
{
    gvg_grid grid;
    bool accepted =
        build(&search->brief, &search->best.plan, &grid) && gvg_grid_submit(host, &grid);
    gvg_grid_free(&grid);
    return accepted;
}

static void report(const gvg_host *host, const design_search *search, int patience)
{
    static const char *const names[] = {"round", "ticks", "playable", "quality", "win_length"};
    const test_outcome *best = &search->best.outcome;
    const double values[] = {search->round, (double)host->spent(host), best->confirmed,
                             best->confirmed ? best->quality : NAN, best->length};
    int64_t budget = search->brief.request->budget;
    double done = budget ? (double)host->spent(host) / (double)budget
                         : 1 - host->seconds_left(host) / search->brief.request->seconds;

    host->record(host, sizeof names / sizeof names[0], names, values);
    host->progress(host, fmax(done, best->confirmed ? (double)search->stale / patience : 0),
                   best->confirmed ? "improving a playable level" : "looking for a playable level");
}

/* The first playable level was submitted before any agent had rated it. */
static void rate_best(const gvg_host *host, design_search *search)
{
    playtest_terms terms = terms_for(search, 0);

    terms.to_beat = 0;
    terms.patient = search->best.outcome.wins_itself;
    test_outcome rated = playtest(host, &search->brief, &search->best.plan, &terms);
    search->best.outcome.quality = fmax(search->best.outcome.quality, rated.quality);
}

static void run_search(const gvg_host *host, design_search *search)
{
    int patience = (int)host->setting_number(host, "patience");

    while (!host->expired(host) && !(search->best.outcome.confirmed && search->stale >= patience)) {
        host->parallel(host, STRANDS, advance, search);
        for (int i = 0; i < STRANDS; i++) {
            search->stale += search->strands[i].tests;
        }
        bool had_one = search->best.outcome.confirmed;
        if (settle_round(host, search)) {
            search->stale = 0;
            submit(host, search);
        }
        if (!had_one && search->best.outcome.confirmed && patience > 0) {
            rate_best(host, search);
        }
        search->round++;
        report(host, search, patience);
    }
    if (!search->best.outcome.confirmed) {
        host->log(host, "no level was shown to be playable; this is the nearest");
    }
}

static bool has_a_win(const gvg_game_info *game)
{
    for (int32_t i = 0; i < game->termination_count; i++) {
        if (game->terminations[i]->may_win) {
            return true;
        }
    }
    return false;
}

static int32_t design(const gvg_host *host, const gvg_request *request, design_search *search)
{
    game_brief *brief = &search->brief;
    gvg_random random = {request->seed};

    brief->request = request;
    brief->difficulty = (difficulty)host->setting_number(host, "difficulty");
    if (!gvg_palette_init(&brief->palette, request->game, host->analysis(host))) {
        return host->refuse(host, "this game has no avatar");
    }
    study_game(brief);
    if (!gvg_fit_size(request, brief->room, &(gvg_xy){1, 1})) {
        return gvg_refuse_size(host, request, brief->room);
    }
    draft(brief, 0, &random, &search->best.plan);
    if (!submit(host, search)) {
        return host->refuse(host, "no valid level could be built from this game's sprites");
    }
    if (!has_a_win(request->game)) {
        host->log(host, "no termination of this game wins, so the first draft stands");
        return 0;
    }
    for (int i = 0; i < STRANDS; i++) {
        search->strands[i].random.state = gvg_random_next(&random);
    }
    run_search(host, search);
    return 0;
}

static int32_t generate(const gvg_host *host, const gvg_request *request)
{
    design_search *search = calloc(1, sizeof *search);
    int32_t status = search ? design(host, request, search) : host->refuse(host, "out of memory");
    free(search);
    return status;
}

static const gvg_setting settings[] = {
    {"difficulty", "medium", "how hard the level should be", "easy|medium|hard"},
    {"patience", "60", "stop after so many playtests that better no playable level", NULL, 0, 1e9,
     true},
    {0},
};

const gvg_generator gvg_generator_entry = {
    .abi = GVG_GENERATOR_ABI,
    .size = sizeof(gvg_generator),
    .name = "designer",
    .generate = generate,
    .summary = "plans a level from the analysis, then playtests and revises it",
    .settings = settings,
};
