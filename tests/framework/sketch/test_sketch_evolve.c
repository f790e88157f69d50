/* Evolution, suggestions and full-size maps. */
#include "framework/sketch/evolve.h"
#include "tests/support/sketches.h"
#include "tests/support/unit.h"

#include <math.h>

#define ROOM "B.......\n........\n..###...\n..R.....\n....R...\n...B....\n"

static gvg_sketch_plan strategy_plan(const gvg_sketch *blank, gvg_operators operators)
{
    gvg_sketch_plan plan = {*blank, .operators = operators,
                            .objective = objective_from("f_e(B) - f_a(B) + f_s(B,R)")};
    assert_true(gvg_quotas_parse("B=2,R=4-10", &plan, NULL));
    return plan;
}

static double curve(const gvg_evolved *result, int generation, int column)
{
    return gvg_evolved_curve(result, generation, column)->mean;
}

TEST(each_set_of_operators_improves_and_keeps_the_quotas)
{
    gvg_sketch *blank = gvg_sketch_new(GVG_SKETCH_SQUARE, 8, 8, 1, NULL);
    for (gvg_operators operators = 0; operators <= GVG_OPERATORS_MUTATION; operators++) {
        gvg_sketch_plan plan = strategy_plan(blank, operators);
        gvg_evolved result = {0};
        gvg_sketch_score score;
        assert_true(gvg_sketch_evolve(&plan, &(gvg_evolution){40, 40, -1, 5}, &result, NULL, NULL));
        assert_true(gvg_sketch_evaluate(result.best, &plan.objective, &score, NULL));
        assert_true(score.feasible && result.fitness.feasible);
        assert_true(score.value == result.fitness.value);
        assert_true(score.value == curve(&result, 40, GVG_CURVE_FEASIBLE_BEST));
        assert_true(score.value > curve(&result, 0, GVG_CURVE_FEASIBLE_BEST));
        assert_true(score.terms[1] == curve(&result, 40, GVG_CURVE_TERMS + 1));
        assert_int_equal(gvg_sketch_count(result.best, GVG_TILE('B')), 2);
        assert_in_range(gvg_sketch_count(result.best, GVG_TILE('R')), 4, 10);
        gvg_evolved_clear(&result);
    }
    gvg_sketch_free(blank);
}

static double fitness_of_seed(const char *text, gvg_operators operators)
{
    gvg_sketch *sketch = sketch_from(text);
    gvg_sketch_plan plan = strategy_plan(sketch, operators);
    gvg_evolved result = {0};
    plan.origin = GVG_ORIGIN_SEEDS;
    plan.seeds = sketch->tiles;
    plan.seed_count = 1;
    assert_true(gvg_sketch_evolve(&plan, &(gvg_evolution){2, 0, -1}, &result, NULL, NULL));
    assert_false(result.fitness.feasible);
    double value = result.fitness.value;
    gvg_evolved_clear(&result);
    gvg_sketch_free(sketch);
    return value;
}

TEST(the_papers_differ_on_the_infeasible_fitness)
{
    /* Of 15 pairs, 5 are apart. Then: the one pair of bases, and half the bases' resources. */
    assert_true(fabs(fitness_of_seed("BRRRR#B", GVG_OPERATORS_GENERIC) - (1 - 5.0 / 15)) < 1e-12);
    assert_true(fitness_of_seed("BRRRR#B", GVG_OPERATORS_STRATEGY) == 1 - 0.25 - 0.125);
    assert_true(fitness_of_seed("BRR..BB", GVG_OPERATORS_STRATEGY) == 1 - 0.25 - 0.5);
}

static bool evolve(const void *plan, const gvg_evolution *evolution, gvg_evolved *result,
                   vgdl_error *err)
{
    return gvg_sketch_evolve(plan, evolution, result, NULL, err);
}

TEST(repeated_runs_are_the_single_runs_of_the_next_seeds)
{
    gvg_sketch *blank = gvg_sketch_new(GVG_SKETCH_HEX, 17, 16, 1, NULL);
    gvg_sketch_plan plan = strategy_plan(blank, GVG_OPERATORS_GENERIC);
    gvg_spread singles = {0};
    for (uint64_t seed = 7; seed < 10; seed++) {
        gvg_evolved one = {0};
        assert_true(gvg_sketch_evolve(&plan, &(gvg_evolution){10, 5, -1, seed}, &one, NULL, NULL));
        gvg_spread_add(&singles, one.fitness.value);
        gvg_evolved_clear(&one);
    }
    gvg_evolution evolution = {10, 5, -1, 7, gvg_pool_new(2, NULL)};
    gvg_evolved all = {0};
    assert_true(gvg_sketch_repeat(evolve, &plan, &evolution, 3, &all, NULL));
    const gvg_spread *merged = gvg_evolved_curve(&all, 5, GVG_CURVE_FEASIBLE_BEST);
    assert_true(all.runs == 3 && all.fitness.value == singles.most && merged->mean == singles.mean);
    assert_true(gvg_spread_deviation(merged) == gvg_spread_deviation(&singles));
    gvg_evolved_clear(&all);
    gvg_pool_free(evolution.pool);
    gvg_sketch_free(blank);
}

TEST(the_deviation_is_the_sample_s)
{
    gvg_spread spread = {0};
    for (int value = -7; value <= -1; value += 3) {
        gvg_spread_add(&spread, value);
    }
    assert_true(spread.mean == -4 && spread.most == -1 && gvg_spread_deviation(&spread) == 3);
}

TEST(suggestions_differ_improve_and_keep_what_is_locked)
{
    gvg_sketch *sketch = sketch_from(ROOM);
    gvg_objective objective = objective_from("f_e(B) + f_s(B,R)");
    gvg_sketch_score before, after;
    bool locked[48] = {0};
    memset(locked, true, 24);
    gvg_sketch *found[GVG_MAX_SUGGESTIONS];
    gvg_suggestion_request request = {sketch, locked, &objective, 4, 1};
    assert_int_equal(gvg_sketch_suggest(&request, found, NULL), 4);
    assert_true(gvg_sketch_evaluate(sketch, &objective, &before, NULL));
    for (int i = 3; i >= 0; i--) {
        assert_true(gvg_sketch_evaluate(found[i], &objective, &after, NULL));
        assert_true(after.feasible && after.value > before.value);
        assert_memory_equal(found[i]->tiles, sketch->tiles, 24 * sizeof(gvg_tile));
        assert_int_equal(gvg_sketch_count(found[i], GVG_TILE('R')), 2);
        for (int j = 0; j < i; j++) {
            assert_memory_not_equal(found[i]->tiles, found[j]->tiles, 48 * sizeof(gvg_tile));
        }
        gvg_sketch_free(found[i]);
    }
    memset(locked, true, sizeof locked);
    assert_int_equal(gvg_sketch_suggest(&request, found, NULL), 0);
    gvg_sketch_free(sketch);
}

static int next_special(const gvg_sketch *sketch, int tile)
{
    do {
        tile++;
    } while (tile < gvg_sketch_area(sketch) && !(sketch->tiles[tile] & GVG_TILE_SETS));
    return tile < gvg_sketch_area(sketch) ? tile : -1;
}

/* Special tiles come in the same order in both, so they can be paired off. */
static void expect_same_connections(const gvg_sketch *sketch, const gvg_sketch *map)
{
    assert_int_equal(gvg_sketch_count(map, GVG_TILE_SETS), gvg_sketch_count(sketch, GVG_TILE_SETS));
    for (int a = -1, big_a = -1; (a = next_special(sketch, a)) >= 0;) {
        big_a = next_special(map, big_a);
        assert_int_equal(map->tiles[big_a], sketch->tiles[a]);
        int *steps = distances_from(sketch, a);
        int *big_steps = distances_from(map, big_a);
        for (int b = -1, big_b = -1; (b = next_special(sketch, b)) >= 0;) {
            big_b = next_special(map, big_b);
            assert_int_equal(big_steps[big_b] >= 0, steps[b] >= 0);
        }
        free(steps);
        free(big_steps);
    }
}

TEST(a_full_size_map_has_the_sketch_s_connections)
{
    for (uint64_t seed = 0; seed < 200; seed++) {
        gvg_sketch *sketch = random_sketch(seed);
        gvg_sketch *map = gvg_sketch_enlarge(sketch, 3 + (int)(seed % 7), seed, NULL);
        REQUIRE(map, "out of memory");
        expect_same_connections(sketch, map);
        gvg_sketch_free(map);
        gvg_sketch_free(sketch);
    }
}

TEST(a_full_size_map_is_worn_but_follows_the_sketch)
{
    gvg_sketch *sketch = sketch_from(ROOM);
    gvg_sketch *map = gvg_sketch_enlarge(sketch, 8, 1, NULL);
    REQUIRE(map && map->width == 64 && map->height == 48, "the size is wrong");
    int changed = 0;
    for (int cell = 0; cell < 64 * 48; cell++) {
        changed += ((map->tiles[cell] ^ sketch->tiles[cell / 512 * 8 + cell % 64 / 8]) &
                    GVG_TILE_WALL) != 0;
    }
    assert_in_range(changed, 10, 150);
    gvg_sketch_free(map);
    gvg_sketch_free(sketch);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_set_of_operators_improves_and_keeps_the_quotas),
        cmocka_unit_test(the_papers_differ_on_the_infeasible_fitness),
        cmocka_unit_test(repeated_runs_are_the_single_runs_of_the_next_seeds),
        cmocka_unit_test(the_deviation_is_the_sample_s),
        cmocka_unit_test(suggestions_differ_improve_and_keep_what_is_locked),
        cmocka_unit_test(a_full_size_map_has_the_sketch_s_connections),
        cmocka_unit_test(a_full_size_map_is_worn_but_follows_the_sketch),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
