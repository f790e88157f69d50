#include "framework/check/check.h"
#include "tests/agents/games.h"
#include "tests/support/unit.h"

#include <math.h>

/* The key is 9 steps from the start, and the door 18 more. The rat is caged. */
static const char GALLERY[] = "wwwwwwwwwwwwwwwwwwwww\n"
                              "wd        A        kw\n"
                              "wwwwwwwwwwwwwwwwwwwww\n"
                              "wrwwwwwwwwwwwwwwwwwww\n"
                              "wwwwwwwwwwwwwwwwwwwww\n";

static gvg_check *check_with(const char *game_text, const char *level, gvg_check_options options)
{
    vgdl_error err;
    vgdl_game *game = vgdl_game_parse("game.txt", game_text, strlen(game_text), NULL, &err);
    REQUIRE(game, "%s", err.message);
    vgdl_map *map = vgdl_map_parse(game, "level.txt", level, strlen(level), NULL, &err);
    gvg_checker *checker = gvg_checker_new(game, &err);
    REQUIRE(map && checker, "%s", err.message);
    gvg_check *check = gvg_check_map(checker, map, &options, &err);
    REQUIRE(check, "%s", err.message);
    gvg_checker_free(checker);
    vgdl_map_free(map);
    vgdl_game_free(game);
    return check;
}

static gvg_check *check_stages(const char *game, const char *level, unsigned stages)
{
    return check_with(game, level, (gvg_check_options){stages});
}

static const gvg_reason *finding(const gvg_check *check, const char *test, const char *words)
{
    for (int i = 0; i < check->finding_count; i++) {
        if (strcmp(check->findings[i].test, test) == 0 &&
            strstr(check->findings[i].reason.text, words)) {
            return &check->findings[i].reason;
        }
    }
    REQUIRE(false, "no finding of '%s' says '%s'", test, words);
}

static void assert_near(double value, double expected)
{
    REQUIRE(fabs(value - expected) < 1e-9, "%.12g is not %.12g", value, expected);
}

TEST(constraints_that_need_no_play)
{
    gvg_check *check = check_stages(VAULT, "wwwwwww\nwA   kw\nw     w\nw r  dw\nwwwwwww\n", 0);
    assert_true(check->valid);
    assert_near(check->cover, 4.0 / 15);
    assert_near(check->constraint_fitness, 4.0 / 7);
    assert_int_equal(check->finding_count + check->spent, 0);
    gvg_check_free(check);

    check = check_stages(VAULT, "wwwww\nwAkkw\nwk  w\nwwwww\n", 0);
    assert_near(check->constraints[GVG_SPRITE_NUMBER], 3.0 / 5);
    assert_near(check->constraints[GVG_GOAL_NUMBER], 0.5);
    assert_near(check->constraints[GVG_COVER], (1 - 4.0 / 6) / 0.7);
    finding(check, "sprite_number", "door, rat");
    finding(check, "goal_number", "won at the start");
    finding(check, "cover", "4 of 6 cells");
    gvg_check_free(check);
}

TEST(a_level_without_a_border_is_covered_as_a_whole)
{
    gvg_check *check = check_stages(VIGIL, "A         \n          \n          \n          \n", 0);
    assert_near(check->constraints[GVG_COVER], 0.5);
    assert_near(check->constraints[GVG_GOAL_NUMBER], 1);
    gvg_check_free(check);
}

TEST(invalid_levels)
{
    gvg_check *check = check_stages(VAULT, "wwwwww\nwAk?dw\nwwwwww\n", GVG_CHECK_PLAYABLE);
    assert_false(check->valid);
    assert_int_equal(check->winnable, GVG_YES);
    assert_int_equal(check->playable, GVG_NO);
    assert_int_equal(finding(check, "valid", "'?'")->column, 4);
    gvg_check_free(check);

    check = check_stages(VAULT, "wwwww\nw kdw\nwwwww\n", GVG_CHECK_ALL | GVG_CHECK_PROFILE);
    assert_int_equal(check->winnable, GVG_NO);
    assert_false(check->valid || check->feasible || check->profile);
    gvg_check_free(check);

    check = check_stages(VAULT, "wwwwww\nwAkAdw\nwwwwww\n", 0);
    assert_false(check->valid);
    assert_int_equal(finding(check, "avatar_number", "2 avatars")->column, 4);
    gvg_check_free(check);
}

#define DASH                                                                                       \
    "BasicGame\n  SpriteSet\n    flag > Door\n    lava > Immovable\n"                              \
    "    dart > Missile orientation=DOWN cooldown=8\n  LevelMapping\n    f > flag\n    ~ > lava\n" \
    "    v > dart\n  InteractionSet\n    avatar wall > stepBack\n    avatar lava > killSprite\n"   \
    "    avatar dart > killSprite\n    flag avatar > killSprite\n  TerminationSet\n"               \
    "    SpriteCounter stype=flag win=True\n    SpriteCounter stype=avatar\n"

TEST(twenty_ticks_are_not_trivial_and_nineteen_are)
{
    gvg_check *check = check_stages(
        DASH, "~~~~~~~~~~~~~~~~~~~~~~\n~A                   f\n~~~~~~~~~~~~~~~~~~~~~~\n",
        GVG_CHECK_PLAYABLE);
    assert_int_equal(check->playable, GVG_YES);
    gvg_check_free(check);
    check =
        check_stages(DASH, "~~~~~~~~~~~~~~~~~~~~~\n~A                  f\n~~~~~~~~~~~~~~~~~~~~~\n",
                     GVG_CHECK_PLAYABLE);
    assert_int_equal(check->playable, GVG_NO);
    assert_int_equal(finding(check, "trivial", "in 19 ticks")->column, 21);
    gvg_check_free(check);
}

TEST(a_level_that_random_play_wins_is_trivial)
{
    gvg_check *check = check_stages(
        DASH, "wwwwwwwwwwwwwwwwwwwwww\nwA                   f\nwwwwwwwwwwwwwwwwwwwwww\n",
        GVG_CHECK_PLAYABLE);
    assert_int_equal(check->playable, GVG_NO);
    finding(check, "trivial", "a random player wins");
    gvg_check_free(check);
}

TEST(an_early_death_is_unfair)
{
    /* The dart falls a cell every 8 ticks. */
    gvg_check *check =
        check_stages(DASH, "wvww\nwwww\nwwww\nwwww\nwwww\nwAfw\nwwww\n", GVG_CHECK_ALL);
    assert_int_equal(finding(check, "fair", "can die at row 6, column 2 after 40 ticks")->row, 6);
    assert_near(check->constraints[GVG_DEATH], 0.75 * 39 / 40 + 0.25);
    gvg_check_free(check);
    check =
        check_stages(DASH, "wvww\nwwww\nwwww\nwwww\nwwww\nwwww\nwAfw\nwwww\n", GVG_CHECK_FEASIBLE);
    assert_near(check->constraints[GVG_DEATH], 1);
    gvg_check_free(check);
}

TEST(where_waiting_wins_skill_must_score)
{
    gvg_check *check = check_stages(VIGIL, "wwwww\nwAc w\nwwwww\n", GVG_CHECK_PLAYABLE);
    assert_int_equal(check->playable, GVG_NO);
    finding(check, "trivial", "idle player wins 50 of 50 runs, and olets's mean score of 1.0");
    gvg_check_free(check);
    check = check_stages(VIGIL,
                         "wwwwwwwwwwwwwwwwwwwwwwwwwwwwww\nwAcccccccccccccccccccccccccccw\nwwwwwwwww"
                         "wwwwwwwwwwwwwwwwwwwww\n",
                         GVG_CHECK_PLAYABLE);
    assert_int_equal(check->playable, GVG_YES);
    gvg_check_free(check);
}

TEST(only_winnability_left_open)
{
    gvg_check *check =
        check_with(VAULT, GALLERY, (gvg_check_options){GVG_CHECK_WINNABLE, .budget = 1});
    assert_int_equal(check->winnable, GVG_UNKNOWN);
    finding(check, "winnable", "no proof");
    gvg_check_free(check);
    check = check_with(DEPOT, "wwwwwww\nw cc ow\nwA   mw\nwwwwwww\n",
                       (gvg_check_options){GVG_CHECK_PLAYABLE, .budget = 1000});
    assert_int_equal(check->playable, GVG_UNKNOWN);
    gvg_check_free(check);
}

TEST(the_papers_players_give_the_fitnesses)
{
    gvg_check *check = check_stages(VAULT, "wwwwwwww\nwA k  dw\nwwwwwwww\n", GVG_CHECK_FEASIBLE);
    assert_near(check->constraints[GVG_WIN_CONSTRAINT], 1);
    assert_int_equal(check->solution_length, 5);
    assert_near(check->constraints[GVG_SOLUTION_LENGTH], 5.0 / 200);
    assert_near(check->score_difference, 0);
    assert_true(check->unique_rules >= tanh(1));
    assert_near(check->fitness, check->unique_rules / 2);
    assert_false(check->feasible);
    gvg_check_free(check);
}

/* The flag can be taken only once a slow fuse has opened the gate. */
TEST(a_feasible_level)
{
    static const char game[] =
        "BasicGame\n  SpriteSet\n    flag > Door\n    gate > Immovable\n"
        "    fuse > Missile orientation=LEFT cooldown=110\n  LevelMapping\n    f > flag\n"
        "    g > gate\n    u > fuse\n  InteractionSet\n    avatar wall gate > stepBack\n"
        "    gate fuse > killSprite\n    flag avatar > killSprite\n  TerminationSet\n"
        "    SpriteCounter stype=flag win=True\n";
    gvg_check *check = check_stages(game, "wwwwwwwww\nwfg u   w\nww A    w\nw       w\nwwwwwwwww\n",
                                    GVG_CHECK_FEASIBLE);
    assert_true(check->feasible);
    assert_true(check->solution_length > 220);
    assert_near(check->score_difference, 1);
    assert_int_equal(check->winnable, GVG_YES);
    gvg_check_free(check);
}

TEST(stopping_early_and_the_deadline)
{
    gvg_check *check = check_with(VAULT, GALLERY, (gvg_check_options){GVG_CHECK_FEASIBLE, true});
    assert_int_equal(check->spent, 0); /* It is too full. */
    gvg_check_free(check);
    check = check_with(VAULT, GALLERY, (gvg_check_options){GVG_CHECK_ALL, .deadline = 1e-9});
    assert_true(check->interrupted);
    assert_int_equal(check->playable, GVG_UNKNOWN);
    gvg_check_free(check);
}

TEST(the_profile_adds_up_and_threads_change_nothing)
{
    static const char level[] = "wwwwwww\nwA k dw\nw  r  w\nwwwwwww\n";
    gvg_check_options options = {GVG_CHECK_ALL | GVG_CHECK_PROFILE, .profile_runs = 2};
    gvg_check *alone = check_with(VAULT, level, options);
    options.pool = gvg_pool_new(4, NULL);
    gvg_check *shared = check_with(VAULT, level, options);
    json_t *a = gvg_check_json(alone), *b = gvg_check_json(shared);
    assert_true(json_equal(a, b));
    for (int index = 0; index < GVG_RUNG_COUNT; index++) {
        const gvg_rung *rung = &alone->profile->rungs[index];
        int visits = 0, deaths = 0;
        for (int cell = 0; cell < 7 * 4; cell++) {
            visits += rung->visits[cell];
            deaths += rung->deaths[cell];
        }
        assert_int_equal(rung->tally.runs, index == GVG_AGENT_COUNT ? 1 : 2);
        assert_int_equal(visits, (int)rung->tally.total_ticks);
        assert_int_equal(deaths, rung->tally.runs - rung->tally.wins);
    }
    assert_int_equal(alone->profile->rungs[GVG_AGENT_IDLE].deaths[7 + 1], 2);
    json_decref(a);
    json_decref(b);
    gvg_check_free(alone);
    gvg_check_free(shared);
    gvg_pool_free(options.pool);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(constraints_that_need_no_play),
        cmocka_unit_test(a_level_without_a_border_is_covered_as_a_whole),
        cmocka_unit_test(invalid_levels),
        cmocka_unit_test(twenty_ticks_are_not_trivial_and_nineteen_are),
        cmocka_unit_test(a_level_that_random_play_wins_is_trivial),
        cmocka_unit_test(an_early_death_is_unfair),
        cmocka_unit_test(where_waiting_wins_skill_must_score),
        cmocka_unit_test(only_winnability_left_open),
        cmocka_unit_test(the_papers_players_give_the_fitnesses),
        cmocka_unit_test(a_feasible_level),
        cmocka_unit_test(stopping_early_and_the_deadline),
        cmocka_unit_test(the_profile_adds_up_and_threads_change_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
