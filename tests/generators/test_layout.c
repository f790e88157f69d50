#include "generators/sdk/gvg_layout.h"
#include "tests/support/unit.h"

enum { METHODS = 5, LARGEST = 40 };

static void draw(gvg_layout *layout, int method, uint64_t seed)
{
    gvg_random random = {seed};

    if (method == 0) {
        gvg_layout_bsp(layout, 0.25, &random);
    } else if (method <= 2) {
        gvg_layout_digger(layout, &(gvg_digger){method == 2, 0.5, 0.05, 3, 7}, &random);
    } else if (method == 3) {
        gvg_layout_cave(layout, &(gvg_cave){0.5, 2, 5}, &random);
    } else {
        gvg_layout_maze(layout, 0.5, &random);
    }
}

static void assert_one_closed_region(gvg_layout *layout, int method)
{
    int distances[LARGEST * LARGEST], first = 0, cells = layout->width * layout->height;

    while (first < cells && layout->walls[first]) {
        first++;
    }
    REQUIRE(first < cells, "method %d opens nothing", method);
    gvg_layout_distances(layout, first, distances);
    for (int cell = 0; cell < cells; cell++) {
        int x = cell % layout->width, y = cell / layout->width;
        bool border = x == 0 || y == 0 || x == layout->width - 1 || y == layout->height - 1;
        REQUIRE(layout->walls[cell] || (distances[cell] >= 0 && !border),
                "method %d at %dx%d: cell %d, %d", method, layout->width, layout->height, x, y);
    }
}

TEST(every_method_leaves_one_region_in_a_closed_border)
{
    gvg_random random = {1};

    for (int i = 0; i < 1500; i++) {
        gvg_layout layout;
        int width = gvg_random_between(&random, 3, i % 2 ? LARGEST : 8);
        REQUIRE(gvg_layout_init(&layout, (gvg_xy){width, gvg_random_between(&random, 3, 24)}),
                "init");
        draw(&layout, i % METHODS, (uint64_t)i);
        assert_one_closed_region(&layout, i % METHODS);
        gvg_layout_free(&layout);
    }
}

TEST(the_seed_decides_the_layout)
{
    gvg_layout a, b;
    size_t bytes = (size_t)25 * 17;

    REQUIRE(gvg_layout_init(&a, (gvg_xy){25, 17}) && gvg_layout_init(&b, (gvg_xy){25, 17}), "init");
    for (int method = 0; method < METHODS; method++) {
        draw(&a, method, 7);
        draw(&b, method, 7);
        assert_memory_equal(a.walls, b.walls, bytes);
        draw(&b, method, 8);
        assert_memory_not_equal(a.walls, b.walls, bytes);
    }
    gvg_layout_free(&a);
    gvg_layout_free(&b);
}

TEST(closing_only_what_can_be_closed_never_parts_the_region)
{
    gvg_layout layout;
    gvg_random random = {3};

    REQUIRE(gvg_layout_init(&layout, (gvg_xy){15, 11}), "init");
    gvg_layout_fill(&layout, (gvg_box){0, 0, 15, 11}, true);
    assert_int_equal(gvg_layout_dig(&layout, (gvg_box){-5, -5, 50, 50}), 13 * 9);
    for (int tries = 0; tries < 200; tries++) {
        int x = gvg_random_between(&random, 1, 13), y = gvg_random_between(&random, 1, 9);
        if (gvg_layout_can_close(&layout, x, y)) {
            gvg_layout_fill(&layout, (gvg_box){x, y, 1, 1}, true);
            assert_one_closed_region(&layout, -1);
        }
    }
    assert_true(gvg_layout_open_cells(&layout) < 100);
    gvg_layout_widen(&layout, 100);
    assert_int_equal(gvg_layout_open_cells(&layout), 100);
    gvg_layout_free(&layout);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_method_leaves_one_region_in_a_closed_border),
        cmocka_unit_test(the_seed_decides_the_layout),
        cmocka_unit_test(closing_only_what_can_be_closed_never_parts_the_region),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
