/* The numbers that every replay rests on. */
#include "tests/support/unit.h"
#include "vgdl/engine/arith.h"
#include "vgdl/util/random.h"

TEST(the_generator_gives_the_published_sequence)
{
    uint64_t rng = seeded(-1789618577);
    assert_int_equal(draw_below(&rng, 4), 3);
    assert_int_equal(draw_below(&rng, 3), 2);
    assert_int_equal(draw_below(&rng, 1), 0);
    assert_int_equal(draw_below(&rng, 1000), 630);
    assert_true(draw_float(&rng) * 0x1p24 == 2452443);
    assert_true(draw_double(&rng) == 0.17408414713933562);
    assert_int_equal(draw_bits(&rng, 1), 1);
    assert_int_equal(rng, 0xDACF033C948A);
}

TEST(truncation_saturates)
{
    assert_int_equal(truncated(0.7 * 90), 62);
    assert_int_equal(truncated(-1.9), -1);
    assert_int_equal(truncated(1e30), INT32_MAX);
    assert_int_equal(truncated(-INFINITY), INT32_MIN);
    assert_int_equal(truncated(NAN), 0);
}

/* Long double has at least eleven more bits, so rounding it is right in all but rare cases. */
TEST(sine_and_cosine_are_correctly_rounded)
{
    assert_true(vgdl_heading(PI).y == 1.2246467991473532e-16 && vgdl_heading(PI).x == -1);
    assert_true(vgdl_heading(-10.358407346410218).y == 0.8037844265516273);
    vgdl_random random = {1};
    int differences = 0;
    for (int i = 0; i < 20000; i++) {
        double angle = 1200 * vgdl_random_unit(&random) - 600;
        vector heading = vgdl_heading(angle);
        differences += heading.x != (double)cosl(angle) || heading.y != (double)sinl(angle);
        assert_true(fabsl(heading.x - cosl(angle)) < 0x1.01p-54 &&
                    fabsl(heading.y - sinl(angle)) < 0x1.01p-54);
        assert_true(fabs(vgdl_atan2(heading.y, heading.x) - atan2(heading.y, heading.x)) < 1e-15);
    }
    assert_in_range(differences, 0, 60);
}

TEST(the_window_lets_every_overlap_through)
{
    vgdl_random random = {2};
    int overlapping = 0;
    for (int i = 0; i < 200000; i++) {
        box boxes[2];
        for (int j = 0; j < 2; j++) {
            boxes[j].x = (int)vgdl_random_below(&random, 16) - 8;
            boxes[j].y = (int)vgdl_random_below(&random, 16) - 8;
            boxes[j].w = (int)vgdl_random_below(&random, 6);
            boxes[j].h = (int)vgdl_random_below(&random, 6);
        }
        const box *a = &boxes[0];
        const box *b = &boxes[1];
        bool expected = a->w && a->h && b->w && b->h && a->x < b->x + b->w && b->x < a->x + a->w &&
                        a->y < b->y + b->h && b->y < a->y + a->h;
        assert_true(overlaps(a, b) == expected);
        assert_true(!expected || in_window(window_round(a, 5), b));
        overlapping += expected;
    }
    assert_true(overlapping > 5000);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_generator_gives_the_published_sequence),
        cmocka_unit_test(truncation_saturates),
        cmocka_unit_test(sine_and_cosine_are_correctly_rounded),
        cmocka_unit_test(the_window_lets_every_overlap_through),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
