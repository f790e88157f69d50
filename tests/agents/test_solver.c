#include "agents/search/search.h"
#include "agents/solver.h"
#include "tests/agents/games.h"
#include "tests/support/scene.h"
#include "tests/support/unit.h"
#include "vgdl/bundle.h"

static const char WAREHOUSE[] = "wwwwwwwwwwww\n"
                                "w    w     w\n"
                                "w c     c  w\n"
                                "w  ww c  w w\n"
                                "w A  c   w w\n"
                                "w c   ww  ow\n"
                                "w          w\n"
                                "wwwwwwwwwwww\n";
/* Two crates side by side against a wall: lost, but not by an argument on the map. */
static const char JAMMED[] = "wwwwwwwwwwww\n"
                             "w  cc     ow\n"
                             "w c   c  c w\n"
                             "w A c    m w\n"
                             "w   c  c   w\n"
                             "w          w\n"
                             "wwwwwwwwwwww\n";

static void assert_witness(const gvg_solution *solution, const vgdl_level *level)
{
    REQUIRE(solution->winnable == GVG_YES, "%s", solution->reason.text);
    vgdl_state *end = vgdl_log_replay(&solution->witness, level);
    assert_true(solution->witness.won && vgdl_log_agrees(&solution->witness, end));
    vgdl_state_free(end);
}

TEST(every_bundled_level_is_won)
{
    const vgdl_asset *game;
    for (int index = 0; (game = vgdl_bundled_game_at(index)); index++) {
        char name[64] = "";
        memcpy(name, game->name, strcspn(game->name, "/"));
        for (int number = 0; vgdl_bundled_level(name, number); number++) {
            scene open = scene_open_bundled(name, number, 0);
            gvg_solution solution;
            gvg_solve(open.level, &(gvg_solve_options){0}, &solution);
            assert_witness(&solution, open.level);
            scene_close(&open);
        }
    }
}

TEST(each_guided_search_clears_a_warehouse_alone)
{
    const gvg_strategy *strategies[] = {&gvg_best_first, &gvg_best_first, &gvg_beam, &gvg_archive,
                                        &gvg_archive};
    const int variants[] = {0, GVG_BY_ERRANDS, 0, 0, GVG_BY_LAYOUTS};
    scene open = scene_open(DEPOT, WAREHOUSE, 0);
    gvg_guide guide;
    assert_true(gvg_guide_init(&guide, open.state));
    for (int i = 0; i < 5; i++) {
        gvg_search *search =
            gvg_search_new(strategies[i], variants[i], &guide, 1, GVG_SOLVER_MEMORY);
        REQUIRE(search, "out of memory");
        gvg_search_run(search, 1000000, 0);
        assert_int_equal(search->status, GVG_SEARCH_WON);
        vgdl_state_free(vgdl_log_complete(&search->win, open.level));
        assert_true(search->win.won);
        gvg_search_free(search);
    }
    gvg_guide_free(&guide);
    scene_close(&open);
}

TEST(a_beam_is_led_to_what_it_must_melt)
{
    scene open = scene_open("BasicGame\n"
                            "  SpriteSet\n"
                            "    out > Door\n"
                            "    ice > Immovable\n"
                            "    lamp > SpawnPoint stype=ray\n"
                            "    prism > Passive\n"
                            "      down > orientation=DOWN\n"
                            "      left > orientation=LEFT\n"
                            "    ray > Missile orientation=RIGHT speed=0.5\n"
                            "  LevelMapping\n"
                            "    o > out\n"
                            "    i > ice\n"
                            "    l > lamp\n"
                            "    v > down\n"
                            "    < > left\n"
                            "  InteractionSet\n"
                            "    prism avatar > bounceForward\n"
                            "    prism wall prism lamp ice > undoAll\n"
                            "    avatar wall lamp ice > stepBack\n"
                            "    ray prism > attractGaze align=True\n"
                            "    ice ray > killSprite\n"
                            "    ray wall > killSprite\n"
                            "    out avatar > killSprite\n"
                            "  TerminationSet\n"
                            "    SpriteCounter stype=out win=True\n",
                            "wwwwwwwwwwwwwwwwwwww\n"
                            "wl    v            w\n"
                            "w                  w\n"
                            "w                  w\n"
                            "w                  w\n"
                            "w           <      w\n"
                            "w                  w\n"
                            "wwww     A         w\n"
                            "woi                w\n"
                            "wwww               w\n"
                            "w                  w\n"
                            "wwwwwwwwwwwwwwwwwwww\n",
                            0);
    gvg_solution solution;
    gvg_solve(open.level, &(gvg_solve_options){.budget = 200000}, &solution);
    assert_witness(&solution, open.level);
    scene_close(&open);
}

TEST(a_shot_from_a_large_store_makes_no_new_situation)
{
    scene open = scene_open("BasicGame\n"
                            "  SpriteSet\n"
                            "    quiver > Resource value=1000 limit=1000\n"
                            "    arrow > Missile\n"
                            "    avatar > ShootAvatar stype=arrow ammo=quiver\n"
                            "  LevelMapping\n"
                            "    A > avatar quiver\n"
                            "  InteractionSet\n"
                            "    quiver avatar > collectResource\n",
                            "A    \n", 0);
    gvg_guide guide;
    gvg_purse purse = {GVG_SOLVER_MEMORY};
    gvg_scout scout = {&guide, &purse};
    gvg_survey before, after;
    assert_true(gvg_guide_init(&guide, open.state) && gvg_scout_init(&scout, open.state));
    assert_true(vgdl_step(open.state, VGDL_NIL));
    gvg_scout_glance(&scout, open.state, &before);
    assert_true(vgdl_step(open.state, VGDL_USE));
    gvg_scout_glance(&scout, open.state, &after);
    assert_int_equal(scout.stock[scout.stocked.items[0]], 999);
    assert_int_equal(after.situation, before.situation);
    gvg_scout_free(&scout);
    gvg_guide_free(&guide);
    scene_close(&open);
}

TEST(threads_do_not_change_the_answer)
{
    scene scenes[] = {scene_open(DEPOT, WAREHOUSE, 0), scene_open(DEPOT, JAMMED, 0),
                      scene_open_bundled("maze", 2, 0)};
    for (int i = 0; i < 3; i++) {
        gvg_solution alone, shared;
        gvg_solve(scenes[i].level, &(gvg_solve_options){.seed = 5, .budget = 100000}, &alone);
        for (int threads = 2; threads <= 6; threads += 4) {
            gvg_pool *pool = gvg_pool_new(threads, NULL);
            gvg_solve(scenes[i].level, &(gvg_solve_options){5, 100000, .pool = pool}, &shared);
            assert_int_equal(shared.winnable, alone.winnable);
            assert_int_equal(shared.spent, alone.spent);
            assert_int_equal(shared.witness.seed, alone.witness.seed);
            assert_memory_equal(shared.witness.actions, alone.witness.actions, VGDL_LAST_TICK);
            gvg_pool_free(pool);
        }
        scene_close(&scenes[i]);
    }
}

TEST(exhaustion_proves_only_without_chance)
{
    scene still = scene_open(DEPOT, "wwwwwww\nw cc ow\nwA    w\nwwwwwww\n", 0);
    scene chancy = scene_open(DEPOT, "wwwwwww\nw cc ow\nwA   mw\nwwwwwww\n", 0);
    gvg_solution solution;
    gvg_solve(still.level, &(gvg_solve_options){0}, &solution);
    assert_int_equal(solution.winnable, GVG_NO);
    assert_string_equal(solution.method, "exhaustion");
    gvg_solve(chancy.level, &(gvg_solve_options){.budget = 60000}, &solution);
    assert_int_equal(solution.winnable, GVG_UNKNOWN);
    assert_contains(solution.reason.text, "60000 ticks");
    assert_in_range(solution.spent, 60000, 61000);
    scene_close(&still);
    scene_close(&chancy);
}

/* Nothing changes from tick to tick, which a hash without the tick would take for a dead end. */
TEST(waiting_is_not_exhaustion)
{
    scene open = scene_open(VIGIL, "www\nwAw\nwww\n", 0);
    gvg_solution solution;
    gvg_solve(open.level, &(gvg_solve_options){0}, &solution);
    assert_witness(&solution, open.level);
    assert_int_equal(solution.witness.count, 61);
    scene_close(&open);
}

TEST(memory_and_time_run_out_as_unknown)
{
    scene open = scene_open(DEPOT, JAMMED, 0);
    gvg_solution solution;
    for (size_t memory = 1; memory <= 1 << 20; memory *= 4) {
        gvg_solve(open.level, &(gvg_solve_options){.budget = INT64_MAX, .memory = memory},
                  &solution);
        assert_int_equal(solution.winnable, GVG_UNKNOWN);
        assert_contains(solution.reason.text, "memory");
    }
    gvg_solve(open.level, &(gvg_solve_options){.budget = INT64_MAX, .deadline = 1e-9}, &solution);
    assert_int_equal(solution.winnable, GVG_UNKNOWN);
    assert_contains(solution.reason.text, "time");
    scene_close(&open);
}

TEST(the_shortest_win_respects_its_limit)
{
    scene open = scene_open(VAULT, "wwwwwwwww\nwk  A  dw\nwwwwwwwww\n", 0);
    gvg_solution solution;
    gvg_solve_shortest(open.level, &(gvg_solve_options){0}, 8, &solution);
    assert_int_equal(solution.winnable, GVG_UNKNOWN);
    gvg_solve_shortest(open.level, &(gvg_solve_options){0}, 9, &solution);
    assert_witness(&solution, open.level);
    assert_int_equal(solution.witness.count, 9);
    scene_close(&open);
}

TEST(a_wandering_win_is_shortened)
{
    scene open = scene_open(VAULT, "wwwwwww\nwA k dw\nw     w\nwwwwwww\n", 0);
    vgdl_log log = {.count = 11,
                    .last_tick = 10,
                    .actions = {VGDL_DOWN, VGDL_NIL, VGDL_UP, VGDL_RIGHT, VGDL_USE, VGDL_RIGHT,
                                VGDL_LEFT, VGDL_RIGHT, VGDL_UP, VGDL_RIGHT, VGDL_RIGHT}};
    gvg_guide guide;
    assert_true(gvg_guide_init(&guide, open.state));
    gvg_shorten(&guide, &log, 1000, 0);
    vgdl_state_free(vgdl_log_complete(&log, open.level));
    assert_true(log.won);
    assert_int_equal(log.count, 4);
    gvg_guide_free(&guide);
    scene_close(&open);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_bundled_level_is_won),
        cmocka_unit_test(each_guided_search_clears_a_warehouse_alone),
        cmocka_unit_test(a_beam_is_led_to_what_it_must_melt),
        cmocka_unit_test(a_shot_from_a_large_store_makes_no_new_situation),
        cmocka_unit_test(threads_do_not_change_the_answer),
        cmocka_unit_test(exhaustion_proves_only_without_chance),
        cmocka_unit_test(waiting_is_not_exhaustion),
        cmocka_unit_test(memory_and_time_run_out_as_unknown),
        cmocka_unit_test(the_shortest_win_respects_its_limit),
        cmocka_unit_test(a_wandering_win_is_shortened),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
