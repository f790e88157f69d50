#include "framework/range/metrics.h"
#include "tests/support/unit.h"

#include <math.h>

#define assert_near(value, expected)                                                               \
    REQUIRE(fabs((value) - (expected)) < 1e-9, "%s is %.9g", #value, (double)(value))

static const char rules[] = "BasicGame\n"
                            "    SpriteSet\n"
                            "        floor > Immovable hidden=True\n"
                            "        wall > Immovable\n"
                            "        spike > Immovable\n"
                            "        gem > Immovable\n"
                            "        avatar > MovingAvatar\n"
                            "    InteractionSet\n"
                            "        avatar wall EOS > stepBack\n"
                            "        avatar spike > killSprite\n"
                            "        gem avatar > killSprite\n"
                            "    TerminationSet\n"
                            "        SpriteCounter stype=avatar limit=0 win=False\n"
                            "        SpriteCounter stype=gem limit=0 win=True\n"
                            "    LevelMapping\n"
                            "        . > floor\n"
                            "        w > floor wall\n"
                            "        x > floor spike\n"
                            "        g > floor gem\n"
                            "        A > floor avatar\n";

/* Fills `values` unless it is NULL. The caller frees the imprint. */
static gvg_imprint *measure(const char *level, double *values)
{
    vgdl_error err;
    vgdl_game *game = vgdl_game_parse("spikes.txt", rules, strlen(rules), NULL, &err);
    vgdl_analysis *analysis = game ? vgdl_analyse(game, &err) : NULL;
    vgdl_map *map =
        analysis ? vgdl_map_parse(game, "level", level, strlen(level), NULL, &err) : NULL;
    REQUIRE(map && (!values || gvg_traits_measure(analysis, map, values, &err)), "%s", err.message);
    gvg_imprint *imprint = gvg_imprint_new(analysis, map);
    REQUIRE(imprint, "no imprint");
    vgdl_map_free(map);
    vgdl_analysis_free(analysis);
    vgdl_game_free(game);
    return imprint;
}

TEST(a_corridor_has_the_values_worked_out_by_hand_with_or_without_a_border)
{
    static const char *const levels[] = {"Agxw...g\n", "wwwwwwwwww\nwAgxw...gw\nwwwwwwwwww\n"};
    for (int i = 0; i < 2; i++) {
        double values[GVG_TRAIT_COUNT] = {0};
        free(measure(levels[i], values));
        assert_near(values[GVG_TRAIT_DENSITY], 5 / 8.0);
        assert_near(values[GVG_TRAIT_OPENNESS], 10 / 12.0);
        assert_near(values[GVG_TRAIT_SYMMETRY], 0);
        assert_near(values[GVG_TRAIT_LENIENCY], 4 / 7.0); /* The wall shields the right half. */
        assert_true(isnan(values[GVG_TRAIT_SOLUTION_LENGTH]));
    }
}

TEST(symmetry_takes_the_best_mirror_and_ignores_its_line)
{
    static const char *const levels[] = {"g.A.g\nw...w\n", "gw.\n..A\ngw.\n", "gw.\n.A.\n.wg\n"};
    for (int i = 0; i < 3; i++) {
        double values[GVG_TRAIT_COUNT] = {0};
        free(measure(levels[i], values));
        assert_near(values[GVG_TRAIT_SYMMETRY], 1);
        assert_near(values[GVG_TRAIT_LENIENCY], 1);
    }
}

TEST(matches_that_chance_would_give_are_not_symmetry)
{
    /* Four of the six filled cells match; shuffled, 20 in 42 would. */
    double values[GVG_TRAIT_COUNT] = {0};
    free(measure("wwwA..ww\n", values));
    assert_near(values[GVG_TRAIT_SYMMETRY], (4 / 6.0 - 20 / 42.0) / (1 - 20 / 42.0));
}

TEST(distance_counts_filled_cells_at_any_scale)
{
    gvg_imprint *a = measure("A.g.\n", NULL);
    gvg_imprint *moved = measure("A..g\n", NULL);
    gvg_imprint *larger = measure("AA..gg..\nAA..gg..\n", NULL);
    assert_near(gvg_imprint_distance(a, moved), 2 / 3.0);
    assert_near(gvg_imprint_distance(a, larger), 0);
    assert_near(gvg_imprint_distance(larger, moved), 2 / 3.0);
    free(a);
    free(moved);
    free(larger);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_corridor_has_the_values_worked_out_by_hand_with_or_without_a_border),
        cmocka_unit_test(symmetry_takes_the_best_mirror_and_ignores_its_line),
        cmocka_unit_test(matches_that_chance_would_give_are_not_symmetry),
        cmocka_unit_test(distance_counts_filled_cells_at_any_scale),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
