#include "agents/agents.h"
#include "tests/agents/games.h"
#include "tests/support/scene.h"
#include "tests/support/unit.h"
#include "vgdl/rules.h"

#include <math.h>

static const char CORRIDOR[] = "wwwwwwwww\n"
                               "wA k   dw\n"
                               "wwwwwwwww\n";
static const char RAT_ROOM[] = "wwwwwwwww\n"
                               "wA     kw\n"
                               "w   r   w\n"
                               "wd    r w\n"
                               "wwwwwwwww\n";

static gvg_tally play(const scene *open, gvg_agent agent, int runs, int max_ticks)
{
    gvg_play *plays = calloc((size_t)runs, sizeof *plays);
    gvg_play_options options = {agent, 7, .move_budget = 400, .max_ticks = max_ticks};
    REQUIRE(plays && gvg_play_runs(open->level, &options, NULL, runs, plays), "out of memory");
    gvg_tally tally = {0};
    for (int run = 0; run < runs; run++) {
        gvg_tally_add(&tally, &plays[run]);
    }
    free(plays);
    return tally;
}

TEST(agents_are_found_by_name)
{
    gvg_agent found;
    vgdl_error err;
    for (gvg_agent agent = 0; agent < GVG_AGENT_COUNT; agent++) {
        assert_true(gvg_agent_find(gvg_agent_name(agent), &found, &err));
        assert_int_equal(found, agent);
    }
    assert_false(gvg_agent_find("oletz", &found, &err));
    assert_contains(err.message, "'oletz'");
    assert_contains(err.message, "rhea, olets, humanlike");
}

TEST(planners_win_a_corridor_and_idle_does_not)
{
    scene open = scene_open(VAULT, CORRIDOR, 0);
    for (gvg_agent agent = GVG_AGENT_ONESTEP; agent < GVG_AGENT_COUNT; agent++) {
        assert_int_equal(play(&open, agent, 3, 300).wins, 3);
    }
    assert_int_equal(play(&open, GVG_AGENT_IDLE, 3, 300).wins, 0);
    assert_int_equal(play(&open, GVG_AGENT_ONESTEP, 1, 0).shortest_win, 6);
    scene_close(&open);
}

TEST(planners_flee_a_wolf)
{
    scene open =
        scene_open(VIGIL, "wwwwwwwww\nw       w\nw A   x w\nw       w\nw       w\nwwwwwwwww\n", 0);
    gvg_tally idle = play(&open, GVG_AGENT_IDLE, 2, 0);
    assert_int_equal(idle.deaths, 2);
    assert_int_equal(idle.shortest_life, 11);
    for (gvg_agent agent = GVG_AGENT_MCTS; agent <= GVG_AGENT_OLETS; agent++) {
        int wins = play(&open, agent, 10, 0).wins;
        REQUIRE(wins >= 5, "%s won only %d", gvg_agent_name(agent), wins);
    }
    scene_close(&open);
}

/* Nothing scores on the way, and the taboo list is far shorter than the maze. */
TEST(olets_finds_its_way_through_a_long_maze)
{
    scene open = scene_open(VAULT,
                            "wwwwwwwwwwwwwwwwwwwww\n"
                            "wA    w     w      kw\n"
                            "w     w  w  w  wwwwww\n"
                            "w     w  w  w       w\n"
                            "w        w     w    w\n"
                            "www wwwwwwwwwwwwwwwww\n"
                            "w      w      w    dw\n"
                            "w          w        w\n"
                            "wwwwwwwwwwwwwwwwwwwww\n",
                            0);
    assert_int_equal(play(&open, GVG_AGENT_OLETS, 10, 1000).wins, 10);
    scene_close(&open);
}

TEST(idle_runs_without_chance_are_simulated_once)
{
    gvg_play plays[3], last;
    gvg_play_options options = {GVG_AGENT_IDLE, 5, .max_ticks = 30};
    for (int rats = 0; rats < 2; rats++) {
        scene open = scene_open(VAULT, rats ? RAT_ROOM : CORRIDOR, 0);
        assert_true(gvg_play_runs(open.level, &options, NULL, 3, plays));
        assert_true(gvg_play_runs_from(open.level, &options, NULL, 2, 1, &last));
        assert_int_equal(plays[2].log.seed, last.log.seed);
        assert_int_equal(plays[2].ticks, last.ticks);
        assert_int_equal(plays[2].spent, rats ? last.spent : 0);
        scene_close(&open);
    }
}

TEST(every_play_repeats_and_replays)
{
    scene open = scene_open(VAULT, RAT_ROOM, 0);
    gvg_pool *pool = gvg_pool_new(3, NULL);
    for (gvg_agent agent = 0; agent < GVG_AGENT_COUNT; agent++) {
        gvg_play alone[3], shared[3], described;
        gvg_play_options options = {agent, 11, .move_budget = 200, .max_ticks = 150};
        assert_true(gvg_play_runs(open.level, &options, NULL, 3, alone));
        assert_true(gvg_play_runs(open.level, &options, pool, 3, shared));
        assert_int_not_equal(alone[0].log.seed, alone[1].log.seed);
        for (int run = 0; run < 3; run++) {
            assert_int_equal(alone[run].spent, shared[run].spent);
            assert_memory_equal(alone[run].log.actions, shared[run].log.actions, 150);
            vgdl_state *end = vgdl_log_replay(&alone[run].log, open.level);
            assert_true(vgdl_log_agrees(&alone[run].log, end));
            vgdl_state_free(end);
            assert_true(gvg_play_log(open.level, &alone[run].log, &described));
            assert_memory_equal(described.fired, alone[run].fired, sizeof described.fired);
        }
    }
    gvg_pool_free(pool);
    scene_close(&open);
}

/* One of two gates leads to the prize, by chance; whoever knew the seed would wait for luck. */
TEST(agents_cannot_foresee_chance)
{
    static const char game[] = "BasicGame\n"
                               "  SpriteSet\n"
                               "    gate > Portal stype=landing\n"
                               "    landing > Immovable\n"
                               "    prize > Door\n"
                               "    spikes > Immovable\n"
                               "    moth > RandomNPC\n"
                               "  LevelMapping\n"
                               "    g > gate\n"
                               "    p > landing prize\n"
                               "    s > landing spikes\n"
                               "    m > moth\n"
                               "  InteractionSet\n"
                               "    avatar wall > stepBack\n"
                               "    moth wall > stepBack\n"
                               "    avatar gate > teleportToExit\n"
                               "    avatar spikes > killSprite\n"
                               "    prize avatar > killSprite\n"
                               "  TerminationSet\n"
                               "    SpriteCounter stype=prize win=True\n"
                               "    SpriteCounter stype=avatar win=False\n";
    scene open = scene_open(game, "wwwwwwwwww\nwAgwpwswmw\nwwwwwwwwww\n", 0);
    gvg_tally tally = play(&open, GVG_AGENT_ONESTEP, 60, 0);
    assert_in_range(tally.wins, 15, 45);
    assert_int_equal(tally.wins + tally.deaths, 60);
    scene_close(&open);
}

TEST(budgets_and_limits_hold)
{
    scene open = scene_open(VAULT, "wwwwwwww\nwA  wkdw\nwwwwwwww\n", 0);
    gvg_play made;
    for (gvg_agent agent = GVG_AGENT_MCTS; agent <= GVG_AGENT_OLETS; agent++) {
        gvg_play_options options = {agent, .move_budget = 300, .max_ticks = 10};
        assert_true(gvg_play_level(open.level, &options, &made));
        assert_int_equal(made.outcome, VGDL_OPEN);
        assert_int_equal(made.ticks, 10);
        assert_in_range(made.spent, 3010, 3200);
    }
    assert_true(gvg_play_level(open.level,
                               &(gvg_play_options){GVG_AGENT_OLETS, .total_budget = 5000}, &made));
    assert_int_equal(made.ticks, 3);
    assert_true(
        gvg_play_level(open.level, &(gvg_play_options){GVG_AGENT_OLETS, .deadline = 1e-9}, &made));
    assert_int_equal(made.ticks, 0);
    scene_close(&open);
}

TEST(the_humanlike_player_pauses)
{
    scene open =
        scene_open(VAULT, "wwwwwwwwwww\nwA     wkdw\nw      wwww\nw      wwww\nwwwwwwwwwww\n", 0);
    gvg_play made;
    gvg_play_options options = {GVG_AGENT_HUMANLIKE, .move_budget = 50};
    assert_true(gvg_play_level(open.level, &options, &made));
    int pauses = 0;
    for (int tick = 0; tick < made.ticks; tick++) {
        pauses += made.log.actions[tick] == VGDL_NIL;
    }
    /* Pauses average 4.24 ticks and holds 2.94, or less where a wall cuts them short. */
    assert_in_range(100 * pauses / made.ticks, 55, 72);
    scene_close(&open);
}

TEST(a_play_counts_its_rules)
{
    scene open = scene_open(VAULT, CORRIDOR, 0);
    gvg_play made;
    assert_true(gvg_play_level(open.level, &(gvg_play_options){GVG_AGENT_ONESTEP}, &made));
    assert_int_equal(made.score, 2);
    assert_int_equal(made.rules_fired, 2);
    assert_int_equal(made.encounters, 2);
    assert_true(gvg_play_fired(&made, vgdl_rule_count(open.game) - 1));
    assert_false(made.by_chance);
    scene_close(&open);
}

TEST(the_interval_is_wilsons)
{
    gvg_tally tally = {0};
    for (int run = 0; run < 10; run++) {
        gvg_tally_add(&tally, &(gvg_play){run < 8 ? VGDL_WIN : VGDL_LOSE, run, 20 - run});
    }
    assert_true(fabs(tally.win_low - 0.4902) < 1e-4 && fabs(tally.win_high - 0.9433) < 1e-4);
    assert_int_equal(tally.shortest_win, 13);
    assert_true(tally.mean_score == 4.5);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(agents_are_found_by_name),
        cmocka_unit_test(planners_win_a_corridor_and_idle_does_not),
        cmocka_unit_test(planners_flee_a_wolf),
        cmocka_unit_test(olets_finds_its_way_through_a_long_maze),
        cmocka_unit_test(idle_runs_without_chance_are_simulated_once),
        cmocka_unit_test(every_play_repeats_and_replays),
        cmocka_unit_test(agents_cannot_foresee_chance),
        cmocka_unit_test(budgets_and_limits_hold),
        cmocka_unit_test(the_humanlike_player_pauses),
        cmocka_unit_test(a_play_counts_its_rules),
        cmocka_unit_test(the_interval_is_wilsons),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
