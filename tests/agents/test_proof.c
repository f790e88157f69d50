/* Each way round a wall comes as a pair: a level that is proved lost, and the same with the way
 * round, which the solver must win. */
#include "agents/solver.h"
#include "tests/agents/games.h"
#include "tests/support/scene.h"
#include "tests/support/unit.h"

static gvg_reason assert_proved(const char *game, const char *level, const char *words)
{
    scene open = scene_open(game, level, 0);
    gvg_reason reason;
    REQUIRE(gvg_prove_level(open.level, &reason), "not proved:\n%s", level);
    assert_contains(reason.text, words);
    scene_close(&open);
    return reason;
}

static void assert_won(const char *game, const char *level)
{
    scene open = scene_open(game, level, 0);
    gvg_solution solution;
    gvg_solve(open.level, &(gvg_solve_options){.budget = 200000}, &solution);
    REQUIRE(solution.winnable == GVG_YES, "%s:\n%s", solution.reason.text, level);
    scene_close(&open);
}

static const char SEALED[] = "wwwwwwwwww\n"
                             "wA    w kw\n"
                             "w d r w  w\n"
                             "wwwwwwwwww\n";

TEST(a_missing_key)
{
    gvg_reason reason =
        assert_proved(VAULT, "wwwwww\nwA rdw\nwwwwww\n",
                      "there is no key, so the door at row 2, column 5 can never be removed");
    assert_int_equal(reason.column, 5);
}

TEST(a_sealed_key_while_a_rat_wanders)
{
    gvg_reason reason =
        assert_proved(VAULT, SEALED, "the key at row 2, column 9 cannot be reached");
    assert_int_equal(reason.row, 2);
    assert_int_equal(reason.column, 9);
}

TEST(a_sealed_door)
{
    assert_proved(VAULT, "wwwwwwww\nwAk rwdw\nwwwwwwww\n",
                  "the door at row 2, column 7 cannot be reached");
    assert_proved(VAULT, "wwwwww\nwAkwww\nw  wdw\nwwwwww\n", "cannot be reached");
}

TEST(a_crate_in_a_corner_or_along_a_wall)
{
    assert_proved(DEPOT, "wwwwwww\nwc    w\nw Ac ow\nw  m  w\nwwwwwww\n",
                  "the crate at row 2, column 2 cannot be pushed to any pit");
    assert_proved(DEPOT, "wwwwwww\nw  c  w\nw A  ow\nw  m  w\nwwwwwww\n", "row 2, column 4");
    assert_won(DEPOT, "wwwwwww\nw  c ow\nw A   w\nw  m  w\nwwwwwww\n");
    assert_proved(DEPOT, "wwwwwww\nw     w\nw Ac  w\nw  m  w\nwwwwwww\n", "there is no pit");
}

#define SHOVE(rules)                                                                               \
    "BasicGame\n  SpriteSet\n    pit > Immovable\n    crate > Passive\n  LevelMapping\n"           \
    "    o > pit\n    c > crate\n  InteractionSet\n" rules "    crate avatar > bounceForward\n"    \
    "    crate wall > stepBack\n    avatar wall > stepBack\n    crate pit > killSprite\n"          \
    "  TerminationSet\n    SpriteCounter stype=crate win=True\n"

/* Rules run by pair, so even a disabled line can put the wall's turn before the push. */
TEST(a_crate_goes_through_a_wall_whose_rule_comes_first)
{
    static const char level[] = "wwwwww\nwAcwow\nwwwwww\n";
    assert_proved(SHOVE(""), level, "cannot be pushed");
    assert_won(SHOVE("    crate wall > killSprite enabled=False\n"), level);
}

TEST(digging)
{
    assert_won(VAULT_WITH("", "", "    wall blade > killSprite\n"), SEALED);
    assert_won(VAULT_WITH("", "", "    wall seeker > transformTo stype=blade\n"), SEALED);
}

TEST(pushing_a_wall)
{
    assert_won(VAULT_WITH("", "", "    wall avatar > bounceForward\n"),
               "wwwwww\nwAdwww\nww  ww\nwwwwww\nww kww\nww  ww\nwwwwww\n");
}

#define PORTALS                                                                                    \
    VAULT_WITH("    gate > Portal stype=landing\n    landing > Immovable\n",                       \
               "    g > gate\n    l > landing\n", "    avatar gate > teleportToExit\n")

TEST(portals)
{
    assert_won(PORTALS, "wwwwwwwwww\nwA  gwlkdw\nwwwwwwwwww\n");
    assert_proved(PORTALS, "wwwwwwwwww\nwA l wgkdw\nwwwwwwwwww\n", "the key");
    assert_proved(PORTALS, "wwwwwwwwww\nwA gwlwkdw\nwwwwwwwwww\n", "the key");
}

TEST(edges_and_wrapping)
{
    static const char level[] = "wwwwwww\n Awkd  \nwwwwwww\n";
    assert_proved(VAULT_WITH("", "", "    avatar EOS > stepBack\n"), level, "the key");
    assert_won(VAULT_WITH("", "", "    avatar EOS > wrapAround\n"), level);
    assert_won(VAULT, level); /* By walking round the outside. */
}

#define RANGE(bolt, rules)                                                                         \
    "BasicGame\n  SpriteSet\n    lamp > Immovable\n    bolt > Missile " bolt "\n"                  \
    "    avatar > ShootAvatar stype=bolt\n  LevelMapping\n    l > lamp\n  InteractionSet\n"        \
    "    avatar wall > stepBack\n    lamp bolt > killSprite\n    bolt EOS > killSprite\n" rules    \
    "  TerminationSet\n    SpriteCounter stype=lamp win=True\n"

TEST(projectiles)
{
    static const char level[] = "wwwwwwwwww\nwwwwwwwwww\nwwA ww lww\nwwwwwwwwww\nwwwwwwwwww\n";
    assert_won(RANGE("", ""), level);
    assert_proved(RANGE("", "    bolt wall > killSprite\n"), level, "the lamp at row 3, column 8");
    assert_won(RANGE("speed=4", "    bolt wall > killSprite\n"), level);
}

#define WALKER(avatar, rules)                                                                      \
    "BasicGame\n  SpriteSet\n    flag > Immovable\n    raft > Immovable\n    sea > Immovable\n"    \
    "    gem > Resource limit=9\n    avatar > MovingAvatar " avatar "\n      man >\n"              \
    "      ghost >\n  LevelMapping\n    A > man\n    f > flag\n    s > sea\n    r > sea raft\n"    \
    "    g > gem\n    F > wall flag\n  InteractionSet\n" rules "    man wall > stepBack\n"         \
    "    man sea > killSprite\n    gem avatar > collectResource\n"                                 \
    "  TerminationSet\n    SpriteCounter stype=flag win=True\n"
#define TAKE_FLAG "    flag avatar > killSprite\n"

TEST(speed_size_and_form_get_past_walls)
{
    static const char level[] = "wwwwwwww\nwgA wf w\nwwwwwwww\n";
    assert_proved(WALKER("", TAKE_FLAG), level, "cannot be reached");
    assert_proved(WALKER("speed=0.5", TAKE_FLAG), level, "cannot be reached");
    assert_won(WALKER("speed=3", TAKE_FLAG), level);
    assert_won(WALKER("wMult=2.5", TAKE_FLAG), level);
    assert_won(WALKER("", TAKE_FLAG "    man gem > transformTo stype=ghost\n"), level);
    assert_won(WALKER("", TAKE_FLAG "    man gem > setSpeedForAll stype=man value=2\n"), level);
    assert_won(WALKER("", TAKE_FLAG "    man gem > killAll stype=wall\n"), level);
    assert_won(WALKER("", "    flag TIME > killSprite timer=5 nextExecution=5\n"), level);
}

TEST(a_sprite_in_a_wall_can_be_touched)
{
    assert_won(WALKER("", TAKE_FLAG), "wwwww\nwA Fw\nwwwww\n");
}

TEST(a_moat_holds_unless_a_shield_bridges_it)
{
    assert_proved(WALKER("", TAKE_FLAG), "wwwwww\nwArsfw\nwwwwww\n", "cannot be reached");
    assert_won(WALKER("", TAKE_FLAG "    man raft > shieldFrom stype=sea ftype=killSprite\n"),
               "wwwwww\nwArrfw\nwwwwww\n");
}

TEST(too_few_resources)
{
#define TOLL WALKER("", "    flag avatar > killIfOtherHasMore resource=gem limit=3\n")
    assert_won(TOLL, "wwwwwww\nwAgggfw\nwwwwwww\n");
    assert_proved(TOLL, "wwwwwww\nwAgg fw\nwwwwwww\n", "only 2 of gem can be had, and it takes 3");
    assert_proved(TOLL, "wwwwwwww\nwAggfwgw\nwwwwwwww\n",
                  "the gem at row 2, column 7 cannot be reached");
}

#define ENDING(lines)                                                                              \
    "BasicGame\n  SpriteSet\n    flag > Immovable\n  LevelMapping\n    f > flag\n"                 \
    "  InteractionSet\n    avatar EOS > stepBack\n  TerminationSet\n" lines

static void assert_game_ruling(const char *game, const char *words)
{
    scene open = scene_open(game, "Af\n", 0);
    gvg_reason reason;
    assert_int_equal(gvg_prove_game(open.game, &reason), words != NULL);
    assert_contains(reason.text, words ? words : "");
    scene_close(&open);
}

TEST(games_that_cannot_be_won)
{
    assert_game_ruling(ENDING("    Timeout limit=10\n"), "no termination that wins");
    assert_game_ruling(ENDING("    Timeout limit=2001 win=True\n"), "every game ends at tick 2000");
    assert_game_ruling(ENDING("    Timeout limit=9 win=True\n    Timeout limit=8\n"),
                       "loses before");
    assert_game_ruling(ENDING("    SpriteCounter stype=flag win=True\n"), "which no rule removes");
    assert_game_ruling(ENDING("    Timeout limit=8 win=True\n    Timeout limit=8\n"), NULL);
    assert_game_ruling(ENDING("    SpriteCounterMore stype=flag limit=2 win=True\n"), NULL);
}

TEST(counts_that_cannot_be_reached)
{
    assert_proved(ENDING("    SpriteCounterMore stype=flag limit=2 win=True\n"), "Af\n",
                  "can never have more than 1");
    assert_proved(ENDING("    Timeout limit=9 win=True\n    SpriteCounter stype=flag\n"), "A \n",
                  "lost at the first tick");
    assert_won(ENDING("    Timeout limit=2000 win=True\n"), "Af\n");
    assert_won(ENDING("    SpriteCounter stype=flag limit=1 win=True\n"), "Af\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_missing_key),
        cmocka_unit_test(a_sealed_key_while_a_rat_wanders),
        cmocka_unit_test(a_sealed_door),
        cmocka_unit_test(a_crate_in_a_corner_or_along_a_wall),
        cmocka_unit_test(a_crate_goes_through_a_wall_whose_rule_comes_first),
        cmocka_unit_test(digging),
        cmocka_unit_test(pushing_a_wall),
        cmocka_unit_test(portals),
        cmocka_unit_test(edges_and_wrapping),
        cmocka_unit_test(projectiles),
        cmocka_unit_test(speed_size_and_form_get_past_walls),
        cmocka_unit_test(a_sprite_in_a_wall_can_be_touched),
        cmocka_unit_test(a_moat_holds_unless_a_shield_bridges_it),
        cmocka_unit_test(too_few_resources),
        cmocka_unit_test(games_that_cannot_be_won),
        cmocka_unit_test(counts_that_cannot_be_reached),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
