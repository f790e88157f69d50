/* The three case studies. */
#include "framework/sketch/refine/minidungeons.h"
#include "framework/sketch/refine/study.h"
#include "tests/support/sketches.h"
#include "tests/support/unit.h"

static gvg_evolved refine(gvg_study study, const gvg_sketch *first, gvg_dungeon_fitness fitness)
{
    vgdl_error err;
    gvg_evolved result = {0};
    REQUIRE(gvg_sketch_refine(&(gvg_refinement){study, first, fitness},
                              &(gvg_evolution){20, 15, -1, 1}, &result, &err),
            "%s", err.message);
    return result;
}

static double figure(const gvg_evolved *result, const char *name)
{
    int i = 0;
    while (i < result->figure_count && strcmp(result->figures[i].name, name) != 0) {
        i++;
    }
    REQUIRE(i < result->figure_count, "no figure is called %s", name);
    return result->figures[i].spread.mean;
}

TEST(each_hexagon_becomes_seven_with_the_same_connections)
{
    for (uint64_t seed = 1; seed < 400; seed += 4) {
        gvg_sketch *rough = random_sketch(seed);
        gvg_sketch *fine = gvg_subdivide_hexagons(rough, NULL);
        gvg_objective none = {0};
        gvg_sketch_score before, after;
        REQUIRE(fine, "out of memory");
        assert_int_equal(gvg_sketch_area(fine) - gvg_sketch_count(fine, GVG_TILE_VOID),
                         7 * gvg_sketch_area(rough));
        assert_int_equal(gvg_sketch_count(fine, GVG_TILE_WALL),
                         7 * gvg_sketch_count(rough, GVG_TILE_WALL));
        assert_int_equal(gvg_sketch_count(fine, GVG_TILE('B')),
                         gvg_sketch_count(rough, GVG_TILE('B')));
        assert_true(gvg_sketch_evaluate(rough, &none, &before, NULL));
        assert_true(gvg_sketch_evaluate(fine, &none, &after, NULL));
        assert_true(before.distance == after.distance);
        gvg_sketch_free(fine);
        gvg_sketch_free(rough);
    }
}

TEST(the_terrain_is_frozen_while_regions_evolve)
{
    gvg_evolved result = refine(GVG_STUDY_RESOLUTION, NULL, 0);
    gvg_sketch *terrain = gvg_subdivide_hexagons(result.first, NULL);
    gvg_tile added = GVG_TILE('E') | GVG_TILE('G') | GVG_TILE('M');
    for (int tile = 0; tile < gvg_sketch_area(terrain); tile++) {
        assert_int_equal(result.best->tiles[tile] & ~added, terrain->tiles[tile]);
    }
    assert_int_equal(gvg_sketch_count(result.best, added), 14);
    assert_true(result.fitness.feasible && result.objective.threshold == 0);
    assert_true(figure(&result, "first_water") ==
                gvg_sketch_count(result.first, GVG_TILE_WALL) / 100.0);
    gvg_sketch_free(terrain);
    gvg_evolved_clear(&result);
}

TEST(a_room_without_stairs_is_open_to_the_air)
{
    gvg_sketch *lower = sketch_from("S.#...\n......\n..#...\n####.#\n###S.#\n");
    gvg_sketch *both = gvg_add_upper_floor(lower, NULL);
    char *text = gvg_sketch_text(both, NULL);
    assert_contains(text, "floor\nS..~~~\n...~~~\n...~~~\n......\n...S..\n");
    free(text);
    gvg_sketch_free(both);
    gvg_sketch_free(lower);
}

TEST(walls_stairs_and_open_air_are_frozen)
{
    gvg_evolved result = refine(GVG_STUDY_LINKED, NULL, 0);
    gvg_sketch *start = gvg_add_upper_floor(result.first, NULL);
    for (int tile = 0; tile < gvg_sketch_area(start); tile++) {
        assert_true(start->tiles[tile] == 0 || start->tiles[tile] == result.best->tiles[tile]);
    }
    assert_true(result.fitness.feasible && figure(&result, "upper_walls") > 0);
    assert_int_equal(gvg_sketch_count(result.best, GVG_TILE('P')), 2);
    gvg_sketch_free(start);
    gvg_evolved_clear(&result);
}

static gvg_dungeon_play play(const char *text, gvg_persona persona, vgdl_random *chance)
{
    gvg_sketch *sketch = sketch_from(text);
    gvg_dungeon *dungeon = gvg_dungeon_new(sketch);
    REQUIRE(dungeon, "out of memory");
    gvg_dungeon_play result = gvg_dungeon_run(dungeon, persona, chance);
    gvg_dungeon_free(dungeon);
    gvg_sketch_free(sketch);
    return result;
}

TEST(the_worst_monsters_kill_at_the_third_fight_unless_healed)
{
    assert_true(play("EMMX", GVG_PERSONA_BASELINE, NULL).exited);
    assert_true(play("EMMMX", GVG_PERSONA_BASELINE, NULL).died);
    assert_true(play("EMMPMX", GVG_PERSONA_BASELINE, NULL).exited);
    assert_true(play("EPMMMX", GVG_PERSONA_BASELINE, NULL).died);
    assert_int_equal(play("E...X\n.....", GVG_PERSONA_BASELINE, NULL).explored, 4);
}

/* Three rolls of 5 to 14 reach 40 in 10 ways of 1,000. */
TEST(damage_is_from_5_to_14)
{
    vgdl_random chance = {1};
    int deaths = 0;
    for (int i = 0; i < 10000; i++) {
        deaths += play("EMMMX", GVG_PERSONA_BASELINE, &chance).died;
    }
    assert_in_range(deaths, 70, 130);
}

TEST(each_persona_goes_its_own_way)
{
    const char *text = "EMT.X\n.#.##\n...PM";
    gvg_dungeon_play baseline = play(text, GVG_PERSONA_BASELINE, NULL);
    gvg_dungeon_play killer = play(text, GVG_PERSONA_KILLER, NULL);
    gvg_dungeon_play collector = play(text, GVG_PERSONA_COLLECTOR, NULL);
    assert_true(baseline.exited && killer.exited && collector.exited);
    assert_true(baseline.kills == 1 && killer.kills == 2 && collector.kills == 0);
    assert_int_equal(collector.treasures, 1);
    assert_int_equal(play("EXT", GVG_PERSONA_COLLECTOR, NULL).treasures, 0);
    assert_int_equal(play("P.EMMMX", GVG_PERSONA_KILLER, NULL).potions, 1);
}

TEST(refined_dungeons_meet_the_baseline_s_constraints)
{
    for (gvg_dungeon_fitness fitness = GVG_F_MK; fitness <= GVG_D_TC; fitness++) {
        gvg_evolved result = refine(GVG_STUDY_FIDELITY, NULL, fitness);
        char *text = gvg_sketch_text(result.best, NULL);
        gvg_dungeon_play worst = play(text, GVG_PERSONA_BASELINE, NULL);
        assert_true(result.fitness.feasible && worst.exited && worst.explored >= 12);
        assert_true(fitness <= GVG_F_TC ? result.fitness.value > 0.9 : result.fitness.value < 0.53);
        assert_int_equal(gvg_sketch_count(result.best, GVG_TILE_SETS), 21);
        free(text);
        gvg_evolved_clear(&result);
    }
}

TEST(a_dungeon_too_small_to_explore_is_infeasible)
{
    gvg_sketch *first = sketch_from("E.M\nT.X");
    gvg_evolved result = refine(GVG_STUDY_FIDELITY, first, GVG_F_TC);
    assert_false(result.fitness.feasible);
    gvg_evolved_clear(&result);
    gvg_sketch_free(first);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_hexagon_becomes_seven_with_the_same_connections),
        cmocka_unit_test(the_terrain_is_frozen_while_regions_evolve),
        cmocka_unit_test(a_room_without_stairs_is_open_to_the_air),
        cmocka_unit_test(walls_stairs_and_open_air_are_frozen),
        cmocka_unit_test(the_worst_monsters_kill_at_the_third_fight_unless_healed),
        cmocka_unit_test(damage_is_from_5_to_14),
        cmocka_unit_test(each_persona_goes_its_own_way),
        cmocka_unit_test(refined_dungeons_meet_the_baseline_s_constraints),
        cmocka_unit_test(a_dungeon_too_small_to_explore_is_infeasible),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
