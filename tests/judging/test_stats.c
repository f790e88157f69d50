#include "judging/report/ballot_file.h"
#include "judging/stats/distributions.h"
#include "judging/stats/ranking.h"
#include "tests/support/simulation.h"
#include "tests/support/unit.h"
#include "vgdl/util/buffer.h"

#include <math.h>

#define assert_near(value, expected, within)                                                       \
    REQUIRE(fabs((value) - (expected)) <= (within), "%s is %.9g", #value, (double)(value))

typedef struct poll {
    vgdl_buffer text;
    gvg_ballots ballots;
    gvg_standings *standings;
} poll;

/* A row is "left,right,choice,judge,game,left_coverage,right_coverage", or its start. */
static void add(poll *p, int times, const char *row)
{
    if (p->text.size == 0) {
        vgdl_buffer_puts(&p->text, "left,right,choice,judge,game,left_coverage,right_coverage\n");
    }
    while (times-- > 0) {
        vgdl_buffer_printf(&p->text, "%s\n", row);
    }
}

static const gvg_ranking *rank(poll *p)
{
    vgdl_error err;
    REQUIRE(gvg_ballots_parse(&p->ballots, "votes", p->text.data, &(gvg_ballot_options){0}, &err) &&
                (p->standings = gvg_standings_new(&p->ballots, &err)),
            "%s", err.message);
    return &p->standings->overall;
}

static void end(poll *p)
{
    gvg_standings_free(p->standings);
    gvg_ballots_free(&p->ballots);
    vgdl_buffer_free(&p->text);
}

TEST(distributions_match_their_tables)
{
    assert_near(gvg_binomial_tail(8, 10), 56 / 1024.0, 1e-15);
    assert_near(gvg_binomial_tail(3, 10), 968 / 1024.0, 1e-15);
    assert_near(gvg_binomial_tail(1000, 1000) / ldexp(1, -1000), 1, 1e-12);
    assert_near(gvg_binomial_tail(500001, 1000001), 0.5, 1e-10);
    assert_near(gvg_binomial_two_sided(0, 0), 1, 0);
    assert_near(gvg_t_point(0.025, 1), 12.7062, 1e-4);
    assert_near(gvg_t_point(0.025, 10), 2.22814, 1e-5);
    assert_near(gvg_t_point(0.025, 2000), 1.96115, 1e-5);
    assert_near(gvg_t_point(0.025, INFINITY), 1.959964, 1e-6);
    assert_near(gvg_t_tail(-1, 1), 0.75, 1e-12);
}

TEST(the_papers_counts_give_its_p_values)
{
    poll p = {0};
    add(&p, 23, "search,constructive,left");
    add(&p, 12, "search,constructive,right");
    add(&p, 21, "random,search,right");
    add(&p, 10, "search,random,right");
    add(&p, 17, "constructive,random,left");
    add(&p, 24, "random,constructive,left");
    add(&p, 9, "random,constructive,both");
    const gvg_ranking *r = rank(&p);
    static const double expected[3][4] = {{0.89449, 0.17444, 0.34889, 0.34889},
                                          {0.97952, 0.04477, 0.08953, 3 * 0.070756},
                                          {0.98527, 0.03538, 0.07076, 3 * 0.070756}};
    assert_int_equal(r->duel_count, 3);
    for (int i = 0; i < 3; i++) {
        assert_near(r->duels[i].p_greater, expected[i][0], 6e-6);
        assert_near(r->duels[i].p_less, expected[i][1], 6e-6);
        assert_near(r->duels[i].p_two_sided, expected[i][2], 6e-6);
        assert_near(r->duels[i].p_holm, expected[i][3], 6e-6);
    }
    assert_string_equal(r->winner->name, "search");
    assert_int_equal(r->finish, GVG_TOO_CLOSE);
    assert_false(r->regularised);

    /* At the maximum of the likelihood, each entry's expected wins are its wins. */
    double s[] = {r->ratings[0].strength.value, r->ratings[1].strength.value,
                  r->ratings[2].strength.value};
    assert_near(s[0] + s[1] + s[2], 0, 1e-12);
    assert_near(31 * gvg_win_chance(s[0], s[1]) + 35 * gvg_win_chance(s[0], s[2]), 44, 1e-9);
    assert_near(31 * gvg_win_chance(s[1], s[0]) + 41 * gvg_win_chance(s[1], s[2]), 34, 1e-9);
    end(&p);
}

TEST(two_entries_give_the_log_odds_and_their_textbook_interval)
{
    poll p = {0};
    add(&p, 30, "a,b,left");
    add(&p, 10, "a,b,right");
    const gvg_ranking *r = rank(&p);
    double error = sqrt(1 / 30.0 + 1 / 10.0);
    assert_near(r->ratings[0].strength.value, log(3) / 2, 1e-9);
    assert_near(r->ratings[0].strength.high, (log(3) + 1.959964 * error) / 2, 1e-6);
    assert_near(r->confidence, 1 - gvg_t_tail(log(3) / error, INFINITY), 1e-6);
    assert_int_equal(r->finish, GVG_CLEAR_LEAD);
    end(&p);
}

TEST(an_unbeaten_entry_gets_a_finite_lead_that_grows_with_its_wins)
{
    double previous = 0;
    for (int wins = 1; wins <= 10000; wins *= 10) {
        poll p = {0};
        add(&p, wins, "a,b,left");
        const gvg_ranking *r = rank(&p);
        assert_true(r->regularised && r->lead.value > previous && r->lead.high < 20);
        assert_near(r->ratings[0].strength.value + r->ratings[1].strength.value, 0, 1e-9);
        assert_int_equal(gvg_ranking_decisive(r), wins >= 10);
        previous = r->lead.value;
        end(&p);
    }
}

TEST(groups_never_compared_keep_their_own_fits_and_settle_nothing)
{
    poll p = {0};
    add(&p, 90, "a,b,left");
    add(&p, 10, "a,b,right");
    add(&p, 5, "c,d,left");
    add(&p, 5, "c,d,right");
    add(&p, 1, "e,a,neither");
    const gvg_ranking *r = rank(&p);
    assert_near(r->ratings[0].strength.value, log(9) / 2, 1e-9);
    assert_int_equal(r->finish, GVG_NOT_COMPARED);
    assert_int_equal(r->group_count, 3);
    assert_false(r->regularised || r->ratings[4].rated);
    assert_true(r->ratings[0].strength.low < r->ratings[1].strength.value);
    end(&p);
}

TEST(without_preferences_there_is_no_winner)
{
    for (int votes = 0; votes < 2; votes++) {
        poll p = {0};
        add(&p, votes, "a,b,both");
        const gvg_ranking *r = rank(&p);
        assert_null(r->winner);
        assert_int_equal(r->finish, votes ? GVG_NO_PREFERENCES : GVG_NO_VOTES);
        end(&p);
    }
}

TEST(winning_needs_coverage)
{
    poll p = {0};
    add(&p, 40, "sparse,full,left,,,79%,0.8");
    add(&p, 2, "sparse,full,right");
    const gvg_ranking *r = rank(&p);
    assert_string_equal(r->ratings[0].name, "sparse");
    assert_string_equal(r->winner->name, "full");
    end(&p);
}

TEST(one_eager_judge_cannot_decide_a_contest)
{
    for (int others = 0; others <= 20; others += 20) {
        poll p = {0};
        add(&p, 300, "a,b,left,eager");
        for (int i = 0; i < others; i++) {
            vgdl_buffer_printf(&p.text, "a,b,left,%d\na,b,right,%d\n", i, i);
        }
        const gvg_ranking *r = rank(&p);
        assert_string_equal(r->winner->name, "a");
        assert_int_equal(r->finish, others ? GVG_TOO_CLOSE : GVG_ONE_JUDGE);
        end(&p);
    }
}

TEST(agreement_is_between_different_judges_in_one_game)
{
    poll p = {0};
    add(&p, 2, "a,b,left,1,maze");
    add(&p, 1, "b,a,right,2,maze");
    add(&p, 1, "b,a,left,3,maze");
    add(&p, 1, "b,a,both,4,maze");
    add(&p, 1, "a,b,right,4,crypt");
    const gvg_ranking *r = rank(&p);
    assert_int_equal(r->on_entries.couples, 5);
    assert_int_equal(r->on_entries.agreeing, 2);
    assert_int_equal(r->judges, 4);
    assert_int_equal(p.standings->game_count, 2);
    assert_string_equal(p.standings->games[0].winner->name, "b");
    assert_string_equal(p.standings->games[1].winner->name, "a");
    end(&p);
}

TEST(intervals_cover_when_judges_have_their_own_tastes)
{
    static const panel panels[] = {{"even", 4, 20, 30, 0, 0.3, 1},
                                   {"many", 4, 80, 15, 0, 0.3, 1},
                                   {"uneven", 4, 21, 10, 300, 0.3, 1}};
    for (size_t i = 0; i < VGDL_COUNT(panels); i++) {
        panel_score score = simulate_panel(&panels[i], 200, 1);
        assert_near(score.coverage, 0.955, 0.035);
        assert_true(score.naive_coverage < 0.85);
    }
}

TEST(adaptive_pairing_finds_the_winner_with_fewer_votes)
{
    int right[2] = {0};
    for (int trial = 0; trial < 100; trial++) {
        double strengths[SIMULATED_ENTRIES];
        for (int i = 0; i < SIMULATED_ENTRIES; i++) {
            strengths[(i + trial) % SIMULATED_ENTRIES] = 0.25 * i;
        }
        simulate_contest(strengths, false, trial, 500, 1, &right[0]);
        simulate_contest(strengths, true, trial, 350, 1, &right[1]);
    }
    REQUIRE(right[1] >= right[0], "adaptive %d, uniform %d", right[1], right[0]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(distributions_match_their_tables),
        cmocka_unit_test(the_papers_counts_give_its_p_values),
        cmocka_unit_test(two_entries_give_the_log_odds_and_their_textbook_interval),
        cmocka_unit_test(an_unbeaten_entry_gets_a_finite_lead_that_grows_with_its_wins),
        cmocka_unit_test(groups_never_compared_keep_their_own_fits_and_settle_nothing),
        cmocka_unit_test(without_preferences_there_is_no_winner),
        cmocka_unit_test(winning_needs_coverage),
        cmocka_unit_test(one_eager_judge_cannot_decide_a_contest),
        cmocka_unit_test(agreement_is_between_different_judges_in_one_game),
        cmocka_unit_test(intervals_cover_when_judges_have_their_own_tastes),
        cmocka_unit_test(adaptive_pairing_finds_the_winner_with_fewer_votes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
