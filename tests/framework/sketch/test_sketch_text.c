/* Sketch files, objectives and tile counts. */
#include "framework/sketch/evolve.h"
#include "tests/support/sketches.h"
#include "tests/support/unit.h"

static void expect_read_as(const char *text, const char *canonical)
{
    gvg_sketch *sketch = sketch_from(text);
    char *written = gvg_sketch_text(sketch, NULL);
    assert_string_equal(written, canonical);
    free(written);
    gvg_sketch_free(sketch);
}

TEST(a_plain_sketch_needs_no_header)
{
    expect_read_as("B.#\n.R.", "B.#\n.R.\n");
    expect_read_as("sketch 1\ngrid square\nB.#\n.R.", "B.#\n.R.\n");
}

TEST(files_are_read_as_people_save_them)
{
    expect_read_as("\xEF\xBB\xBF\r\n  B.# \t\r\n\r\n  . R .\xC2\xA0\r\n\r\n", "B.#\n.R.\n");
    gvg_sketch *wide = gvg_sketch_parse("test",
                                        "\xFF\xFE"
                                        "B\0#\0\n\0",
                                        8, NULL);
    REQUIRE(wide && wide->width == 2 && wide->tiles[1] == GVG_TILE_WALL, "UTF-16 is misread");
    gvg_sketch_free(wide);
}

/* Users keep these files, so this text must always be read, and mean the same. */
TEST(format_1_stays_as_it_is)
{
    const char *text = "sketch 1\ngrid hex\nstairs S\nlink 1,1,1 -> 3,2,2\nlink 2,1,1 <-> 1,2,1\n"
                       "floor\nS . -\n . # B\nfloor\nS ~ -\n . . B\n";
    expect_read_as(text, text);
    gvg_sketch *sketch = sketch_from(text);
    assert_memory_equal(sketch->links, ((int[]){0, 11, 1, 3, 3, 1}), 6 * sizeof(int));
    assert_int_equal(sketch->tiles[7], GVG_TILE_AIR);
    gvg_sketch_free(sketch);
}

TEST(every_kind_of_sketch_survives_a_round_trip)
{
    for (uint64_t seed = 0; seed < 200; seed++) {
        gvg_sketch *sketch = random_sketch(seed);
        char *text = gvg_sketch_text(sketch, NULL);
        gvg_sketch *read = sketch_from(text);
        assert_int_equal(gvg_sketch_area(read), gvg_sketch_area(sketch));
        assert_memory_equal(read->tiles, sketch->tiles, gvg_sketch_area(read) * sizeof(gvg_tile));
        expect_read_as(text, text);
        free(text);
        gvg_sketch_free(read);
        gvg_sketch_free(sketch);
    }
}

TEST(a_bad_file_gets_its_line_and_column)
{
    static const char *const cases[][2] = {
        {"", "m:1:1: the sketch is empty"},
        {"B..\n.b.", "m:2:2: unknown tile 'b'"},
        {"B.\xC3\xA9", "m:1:3: unknown tile U+00E9"},
        {"B..\n..", "m:2:1: this row has 2 tiles, but the first has 3"},
        {"B~", "m:1:2: '~' needs the first line 'sketch 1'"},
        {"sketch 2\nB", "m:1:8: this gvg reads sketch format 1, not 2"},
        {"sketch\nB", "m:1:7: expected the format's version"},
        {"sketch 1\ngrid round\nB", "m:2:6: expected 'square' or 'hex'"},
        {"sketch 1\ngrid hexagon\nB", "m:2:9: expected the end of the line"},
        {"sketch 1\nladder L\nB", "m:2:1: unknown word 'ladder'"},
        {"sketch 1\nstairs s\nB", "m:2:8: expected the capital letter"},
        {"sketch 1\nlink 1,1 2,1\nB.", "m:2:10: expected '->' or '<->'"},
        {"sketch 1\nlink 1,1 -> 3,1\nB.", "m:2:13: there is no tile 3,1,1"},
        {"sketch 1\nB\n.\nfloor\nB", "m:5:1: floor 2 has 1 row, but the first has 2"},
        {"sketch 1\nB\nfloor", "m:3:1: a floor has no rows"},
    };
    for (size_t i = 0; i < VGDL_COUNT(cases); i++) {
        vgdl_error err;
        assert_null(gvg_sketch_parse("m", cases[i][0], strlen(cases[i][0]), &err));
        assert_contains(err.message, cases[i][1]);
    }
}

TEST(an_objective_is_a_weighted_sum)
{
    gvg_objective objective =
        objective_from(" -f_s( B , R|G ) + 0.5*f_a(X|E) - b_e(B)*2 + -1/4 * b_a(B)+f_e(B)/8");
    const char *names[] = {"f_s(B,G|R)", "f_a(E|X)", "b_e(B)", "b_a(B)", "f_e(B)"};
    double weights[] = {-1, 0.5, -2, -0.25, 0.125};
    assert_int_equal(objective.count, 5);
    for (int i = 0; i < 5; i++) {
        assert_string_equal(gvg_name_term(&objective.terms[i]).text, names[i]);
        assert_true(objective.terms[i].weight == weights[i]);
    }
}

TEST(a_bad_objective_gets_its_column)
{
    static const char *const cases[][2] = {
        {"", "column 1: expected a metric"},
        {"f_a(B) + f_x(B)", "column 10: expected a metric"},
        {"f_a(B) +", "column 9: expected a metric"},
        {"f_a(B) f_e(B)", "column 8: expected '+', '-' or the end"},
        {"f_a(b)", "column 5: expected a capital letter"},
        {"f_a(BR)", "column 6: expected '|'"},
        {"f_a(B,R)", "column 6: this metric takes one set"},
        {"f_s(B)", "column 6: expected ','"},
        {"f_e(B", "column 6: expected ')'"},
        {"2 f_e(B)", "column 3: expected '*'"},
        {"1e999*f_e(B)", "column 1: the weight is too large"},
        {"f_e(B)/0", "column 8: cannot divide by 0"},
    };
    for (size_t i = 0; i < VGDL_COUNT(cases); i++) {
        vgdl_error err;
        gvg_objective objective;
        assert_false(gvg_objective_parse(cases[i][0], &objective, &err));
        assert_contains(err.message, cases[i][1]);
    }
}

TEST(the_level_objective_is_as_written)
{
    gvg_objective written = objective_from(GVG_LEVEL_OBJECTIVE);
    gvg_objective built = gvg_level_objective();
    assert_int_equal(written.count, built.count);
    for (int i = 0; i < built.count; i++) {
        assert_string_equal(gvg_name_term(&written.terms[i]).text,
                            gvg_name_term(&built.terms[i]).text);
        assert_int_equal(built.terms[i].formula, i);
    }
}

TEST(tile_counts_are_numbers_or_ranges)
{
    gvg_sketch_plan plan;
    vgdl_error err;
    assert_true(gvg_quotas_parse("B=2, R = 4-10", &plan, &err));
    assert_int_equal(plan.quota_count, 2);
    assert_memory_equal(plan.quotas, ((gvg_quota[]){{GVG_TILE('B'), 2, 2}, {GVG_TILE('R'), 4, 10}}),
                        2 * sizeof(gvg_quota));
    assert_false(gvg_quotas_parse("B=2,B=3", &plan, &err));
    assert_contains(err.message, "column 5: this letter has a count already");
    assert_false(gvg_quotas_parse("B=5-2", &plan, &err));
    assert_contains(err.message, "column 5: the range runs backwards");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_plain_sketch_needs_no_header),
        cmocka_unit_test(files_are_read_as_people_save_them),
        cmocka_unit_test(format_1_stays_as_it_is),
        cmocka_unit_test(every_kind_of_sketch_survives_a_round_trip),
        cmocka_unit_test(a_bad_file_gets_its_line_and_column),
        cmocka_unit_test(an_objective_is_a_weighted_sum),
        cmocka_unit_test(a_bad_objective_gets_its_column),
        cmocka_unit_test(the_level_objective_is_as_written),
        cmocka_unit_test(tile_counts_are_numbers_or_ranges),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
