/* Judges a level by playing it. The cheapest tests come first, and each leaves a margin, since
 * whoever checks the level later has other seeds. */
#include "designer.h"

#include <math.h>
#include <stdlib.h>

enum {
    FAIR_TICKS = 46,    /* That an idle player must live; the checker asks 40. */
    SHORTEST_WIN = 23,  /* The checker asks 20. */
    MOVE_BUDGET = 150,  /* For a hasty player, who stands in for a person. */
    LONGEST_PLAY = 400, /* Of that player. */
    SHORT_CUT_BUDGET = 200000,
    PLAY_POINTS = 3, /* The most that plays by agents add to the quality. */
};

typedef struct tester {
    const gvg_host *host;
    const game_brief *brief;
    const blueprint *plan;
    const playtest_terms *terms;
    const gvg_grid *grid;
    const gvg_level *level;
    gvg_random random;
    int64_t move_budget;
    gvg_search win;
    gvg_trial aimless;   /* The random player's. */
    int64_t blind_score; /* The best of the idle and random players. */
    bool wins_itself;    /* Waiting or flailing wins, so only the score can show skill. */
} tester;

static gvg_trial play(tester *test, const char *agent, int runs, int max_ticks)
{
    gvg_trial trial = {sizeof trial, .agent = agent,         .seed = gvg_random_next(&test->random),
                       .runs = runs, .max_ticks = max_ticks, .move_budget = test->move_budget};
    test->host->play(test->host, test->level, &trial);
    return trial;
}

static gvg_search solve(tester *test, int64_t budget, int max_ticks)
{
    gvg_search search = {sizeof search, .seed = gvg_random_next(&test->random), .budget = budget,
                         .max_ticks = max_ticks};
    test->host->solve(test->host, test->level, &search);
    return search;
}

/* Each test is run first in brief and later, on a level that may be the best, in full. */

static test_verdict test_start(tester *test, bool fully)
{
    gvg_trial idle = play(test, "idle", fully ? 250 : 12, FAIR_TICKS);
    return idle.deaths > 0 ? UNFAIR : idle.wins > 0 ? TRIVIAL : PLAYABLE;
}

static test_verdict test_luck(tester *test, bool fully)
{
    bool waiting_wins = test->brief->waiting_wins;
    bool forgiven = waiting_wins && test->terms->patient;
    gvg_trial idle = play(test, "idle", !fully ? 3 : test->wins_itself ? 20 : 150, 0);

    test->wins_itself |= idle.wins > 0;
    if (forgiven || !test->wins_itself) {
        /* A best score is one lucky run's, so where it counts it takes many runs to know. */
        test->aimless = play(test, "random", !fully ? 8 : test->wins_itself ? 250 : 60, 0);
        test->wins_itself |= test->aimless.wins > (fully ? 7 : 2);
        test->blind_score =
            idle.best_score > test->aimless.best_score ? idle.best_score : test->aimless.best_score;
    }
    return test->wins_itself && !forgiven ? TRIVIAL : PLAYABLE;
}

/* Where waiting or flailing wins, planning must score clearly more than either. */
static test_verdict test_skill(tester *test, bool fully)
{
    if (!test->wins_itself) {
        return PLAYABLE;
    }
    gvg_trial hasty = play(test, "olets", fully ? 3 : 1, 0);
    double blind = (double)test->blind_score;
    return hasty.mean_score > blind + 1 + 0.2 * fabs(blind) ? PLAYABLE : TRIVIAL;
}

static test_verdict test_win(tester *test, bool fully)
{
    if (test->wins_itself && fully) {
        return PLAYABLE;
    }
    gvg_search win = solve(test, test->terms->solver_budget * (fully ? 5 : 1), 0);

    /* The solver's wins are not the shortest, so one near the limit gets second opinions. */
    for (int i = 0; fully && i < 3 && win.length >= SHORTEST_WIN && win.length < 2 * SHORTEST_WIN;
         i++) {
        gvg_search other = solve(test, test->terms->solver_budget, 0);
        win = other.winnable == GVG_ANSWER_YES && other.length < win.length ? other : win;
    }
    test->win = fully ? test->win : win;
    return win.winnable != GVG_ANSWER_YES ? UNSOLVED
           : win.length < SHORTEST_WIN    ? TRIVIAL
                                          : PLAYABLE;
}

static test_verdict test_short_cut(tester *test, bool fully)
{
    gvg_search win =
        solve(test, fully ? SHORT_CUT_BUDGET : SHORT_CUT_BUDGET / 50, SHORTEST_WIN - 2);
    return win.winnable == GVG_ANSWER_YES ? TRIVIAL : PLAYABLE;
}

typedef test_verdict level_test(tester *test, bool fully);

/* Runs a list that ends with NULL. A test that the deadline or budget cut short proves nothing. */
static test_verdict run_tests(tester *test, level_test *const *tests, bool fully)
{
    test_verdict found = PLAYABLE;

    for (; *tests && found == PLAYABLE; tests++) {
        found = (*tests)(test, fully);
        found = test->host->expired(test->host) ? UNSOLVED : found;
    }
    return found;
}

/* 1 at the ideal, falling to 0 at `tolerance` times or one part in `tolerance` of it. */
static double nearness(double value, double ideal, double tolerance)
{
    double ratio = value > ideal ? value / ideal : ideal / fmax(value, 1e-9);
    return fmax(0, 1 - (ratio - 1) / (tolerance - 1));
}

/* How far revisions have heaped pieces up beyond the draft's proportions. More keys or sockets than
 * a level needs look like a mistake at once. */
static double excess(const gvg_palette *palette, const blueprint *plan)
{
    double total = 0;

    for (int i = 0; i < palette->count; i++) {
        gvg_part part = palette->pieces[i].part;
        double usual = fmax(1, (double)plan->usual[i] * plan->size.x * plan->size.y);
        double allowed = part == GVG_PART_KEY || part == GVG_PART_SOCKET ? usual : 1.3 * usual + 1;
        total += fmax(0, plan->furnishing.orders[i].count - allowed) / (allowed + 1);
    }
    return total;
}

/* What can be told from the level and one win: the game's sprites and rules get used, the style
 * suits the game, and it is neither bare nor cluttered, neither a sprint nor a slog. */
static double appeal(const tester *test)
{
    static const double lengths[] = {[EASY] = 45, [MEDIUM] = 75, [HARD] = 120};
    const gvg_palette *palette = &test->brief->palette;
    const blueprint *plan = test->plan;
    int kinds = 0, used = 0, things = 0, area = test->grid->width * test->grid->height;

    for (int i = 0; i < palette->count; i++) {
        const gvg_piece *piece = &palette->pieces[i];
        if (piece->part > GVG_PART_AVATAR && piece->most > 0) {
            int count = gvg_grid_count(test->grid, (gvg_types){&piece->main, 1});
            bool scenery =
                i == plan->furnishing.inner || plan->furnishing.orders[i].spot == GVG_SPOT_FILL;
            kinds++;
            used += count > 0;
            things += scenery ? 0 : count;
        }
    }
    double pace = palette->analysis->profiles[palette->analysis->avatar]->pace;
    double met = test->win.encounters + test->win.rules_fired;
    double length = lengths[test->brief->difficulty] / fmin(1, fmax(0.25, pace));
    return 2.0 * used / fmax(1, kinds) + 2.5 * met / (met + 6) +
           2 * test->brief->suits[plan->style] + 0.4 * plan->symmetric +
           nearness(test->win.length, length, 4) + nearness(area, 240, 3) +
           nearness(things, 0.08 * area, 5) + 0.8 * !plan->approach + 0.8 * !test->wins_itself +
           1 / (1 + 0.4 * plan->oddities) + 2 / (1 + excess(palette, plan));
}

/* Skill should pay, and a hasty player should win about as often as the difficulty asks. */
static double challenge(tester *test)
{
    static const double wanted[] = {[EASY] = 1, [MEDIUM] = 0.6, [HARD] = 0.15};
    /* A hard level should trouble a careful player too. */
    test->move_budget *= test->brief->difficulty == HARD ? 3 : 1;
    gvg_trial hasty = play(test, "olets", 3, LONGEST_PLAY);
    gvg_trial greedy = play(test, "onestep", 4, LONGEST_PLAY);
    double success = (hasty.wins + 0.4 * (3 - hasty.wins - hasty.deaths)) / 3;
    double ease =
        0.75 * success + 0.25 * (greedy.wins + 0.4 * (4 - greedy.wins - greedy.deaths)) / 4;
    bool skill_pays = hasty.wins > 0 || hasty.mean_score > test->aimless.mean_score;

    if (test->brief->waiting_wins) {
        ease = 1 - 0.25 * hasty.deaths - 0.0625 * greedy.deaths;
    }
    return (PLAY_POINTS - 0.7) * (1 - fabs(ease - wanted[test->brief->difficulty])) +
           0.7 * skill_pays;
}

static test_outcome test_briefly(tester *test)
{
    static level_test *const tests[] = {test_start,     test_luck,  test_win,
                                        test_short_cut, test_skill, NULL};
    test_outcome result = {run_tests(test, tests, false)};

    result.length = test->win.length;
    result.wins_itself = test->wins_itself;
    if (result.verdict == PLAYABLE) {
        /* The first playable level is worth having at once, without its plays by agents. */
        result.quality = appeal(test);
        if (test->terms->to_beat >= 0 && result.quality + PLAY_POINTS > test->terms->to_beat) {
            result.quality += challenge(test);
        }
    }
    return result;
}

enum { PANELS = 3 };

typedef struct hearing {
    const tester *test;
    test_verdict verdicts[PANELS];
    bool wins_itself; /* As the first panel found. */
} hearing;

static void run_panel(const gvg_host *host, void *context, int32_t index)
{
    static level_test *const panels[PANELS][3] = {
        {test_luck, test_skill}, {test_short_cut}, {test_win}};
    hearing *shared = context;
    tester test = *shared->test;

    test.host = host;
    test.random.state = gvg_random_derive(test.random.state, (uint64_t)index);
    shared->verdicts[index] = run_tests(&test, panels[index], true);
    if (index == 0) {
        shared->wins_itself = test.wins_itself;
    }
}

static test_outcome test_fully(tester *test, test_outcome result)
{
    hearing shared = {test};

    test->wins_itself = result.wins_itself;
    result.verdict = test_start(test, true);
    if (result.verdict == PLAYABLE) {
        test->host->parallel(test->host, PANELS, run_panel, &shared);
    }
    for (int i = 0; i < PANELS && result.verdict == PLAYABLE; i++) {
        result.verdict = shared.verdicts[i];
    }
    result.confirmed = result.verdict == PLAYABLE;
    result.near_miss = !result.confirmed;
    result.wins_itself |= shared.wins_itself;
    return result;
}

test_outcome playtest(const gvg_host *host, const game_brief *brief, const blueprint *plan,
                      const playtest_terms *terms)
{
    gvg_grid grid;
    gvg_level *level = build(brief, plan, &grid) ? gvg_grid_level(host, &grid) : NULL;
    tester test = {host, brief, plan, terms, &grid, level, {terms->seed}, MOVE_BUDGET};
    test_outcome result = {BROKEN};

    if (level && host->level_valid(host, level, NULL)) {
        result = terms->to_confirm ? test_fully(&test, *terms->to_confirm) : test_briefly(&test);
    }
    host->charge(host, 10 * (int64_t)plan->size.x * plan->size.y);
    host->level_free(host, level);
    gvg_grid_free(&grid);
    return result;
}
