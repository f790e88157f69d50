/* The metrics against maps worked out on paper, and against the paper's formulas as printed. */
#include "tests/support/sketches.h"
#include "tests/support/unit.h"

#include <math.h>

#define ALL_SIX "f_s(B,R) + b_s(B,R) + f_a(B) + b_a(B) + f_e(B) + b_e(B)"

static gvg_sketch_score score_of(const gvg_sketch *sketch, double threshold)
{
    gvg_objective objective = objective_from(ALL_SIX);
    gvg_sketch_score score;
    objective.threshold = threshold;
    REQUIRE(gvg_sketch_evaluate(sketch, &objective, &score, NULL), "out of memory");
    return score;
}

/* `expected` has the six metrics, then the distance from feasibility. */
static void compare(gvg_sketch_score score, const double expected[7], const char *what)
{
    for (int i = 0; i < 7; i++) {
        double value = i < 6 ? score.terms[i] : score.distance;
        REQUIRE(fabs(value - expected[i]) < 1e-12, "%s is %.15g, not %.15g, for\n%s",
                i < 6 ? gvg_formula_name((gvg_formula)i) : "the distance", value, expected[i],
                what);
    }
    assert_int_equal(score.feasible, expected[6] == 0);
}

static void expect(const char *text, double threshold, const double expected[7])
{
    gvg_sketch *sketch = sketch_from(text);
    compare(score_of(sketch, threshold), expected, text);
    gvg_sketch_free(sketch);
}

/* Safeties are 1, 1/2, 0, 1/2, 1, 2/3, 1/2. The fills cover 5 tiles and all 7. */
TEST(a_corridor)
{
    expect("BR..B..", 0.35, (double[]){0.5, 0.5, 6.0 / 7, 0.5, 6.0 / 7, 5.0 / 7, 0});
}

TEST(a_tile_is_safe_only_above_the_threshold)
{
    expect("BR..B..", 0.5, (double[]){0.5, 0.5, 3.0 / 7, 0.5, 6.0 / 7, 5.0 / 7, 0});
    expect("BR..B..", 1, (double[]){0.5, 0.5, 0, 1, 6.0 / 7, 5.0 / 7, 0});
}

/* The bases are 6 apart, round the wall, and R is 2 from one and 4 from the other. */
TEST(paths_go_round_walls)
{
    expect("B#B\n.#.\nR..", 0.35, (double[]){1.0 / 3, 2.0 / 3, 4.0 / 7, 1, 1, 1, 0});
}

/* The fills from each base cover 3 and 5, 5 and 5, and 5 and 3 of the 5 tiles. */
TEST(three_references)
{
    expect("BRB.B", 0.35, (double[]){0, 1, 0.6, 1, 26.0 / 30, 1 - 0.4 / 3, 0});
}

/* On hexagons the second base is 2 from the first, not 3, and R touches both. */
TEST(hexagons_have_six_neighbours)
{
    expect("sketch 1\ngrid hex\nB . B\n R . .", 0.35,
           (double[]){1.0 / 3, 2.0 / 3, 3.0 / 6, 0.5, 11.0 / 12, 5.0 / 6, 0});
}

/* The upper base drops to the middle, 1 step from R and from the lower base, which cannot climb. */
TEST(open_air_is_one_way)
{
    expect("sketch 1\nfloor\nB.R\nfloor\n#~B", 0.35,
           (double[]){0, 1, 0.5, 1, 7.0 / 8, 0.75, 2.0 / 6});
}

TEST(stairs_and_links_are_one_step)
{
    gvg_sketch *sketch = sketch_from("sketch 1\nstairs S\nlink 1,1,2 -> 4,1,1\n"
                                     "floor\n.S#.\nfloor\n.S#S");
    int *outward = distances_from(sketch, 0);
    int *back = distances_from(sketch, 3);
    assert_memory_equal(outward, ((int[]){0, 1, -1, 4, 3, 2, -1, -1}), 8 * sizeof(int));
    assert_memory_equal(back, ((int[]){-1, -1, -1, 0, -1, -1, -1, -1}), 8 * sizeof(int));
    free(outward);
    free(back);
    gvg_sketch_free(sketch);
}

TEST(a_disconnected_map)
{
    expect("BR.#B#.", 0.35, (double[]){1, 0, 0.8, 1.0 / 3, 0.4, 1.0 / 3, 2.0 / 3});
}

TEST(sets_that_are_too_small_score_nothing)
{
    expect("B.R", 0.35, (double[7]){0});
    expect("###", 0.35, (double[7]){0});
    expect("B.B", 0.35, (double[]){0, 0, 2.0 / 3, 1, 1, 1, 0});
}

/* ---- The formulas, sum by sum ---- */

enum { MOST_TILES = 7 * 6 * 2 };

typedef struct model {
    int area, count;
    int bases[MOST_TILES];
    int *distances[MOST_TILES]; /* From each tile. */
} model;

static double safety(const model *map, int tile, int i)
{
    double own = map->distances[map->bases[i]][tile];
    double least = own < 0 ? 0 : 1;
    for (int j = 0; j < map->count; j++) {
        double other = map->distances[map->bases[j]][tile];
        if (j != i && own >= 0 && other >= 0) {
            least = fmin(least, fmax(0, (other - own) / (other + own)));
        }
    }
    return least;
}

static double balance(const double *values, int count)
{
    double sum = 0;
    for (int i = 0; i < count * count; i++) {
        double a = values[i / count];
        double b = values[i % count];
        sum += a == b ? 0 : fabs(a - b) / fmax(a, b);
    }
    return 1 - sum / (count * (count - 1));
}

static void model_safety(const model *map, const gvg_sketch *sketch, double *expected)
{
    int count = map->count;
    int targets = gvg_sketch_count(sketch, GVG_TILE('R'));
    expected[GVG_B_S] = targets > 0;
    for (int tile = 0; tile < map->area; tile++) {
        double best = 0;
        for (int i = 0; i < count * count && sketch->tiles[tile] == GVG_TILE('R'); i++) {
            double difference = fabs(safety(map, tile, i / count) - safety(map, tile, i % count));
            best = fmax(best, safety(map, tile, i % count));
            expected[GVG_B_S] -= difference / (targets * count * (count - 1));
        }
        expected[GVG_F_S] += best > 0 ? best / targets : 0;
    }
}

static void model_areas(const model *map, int passable, double *expected)
{
    double areas[MOST_TILES] = {0};
    double fills[MOST_TILES] = {0};
    for (int i = 0; i < map->count; i++) {
        const int *distances = map->distances[map->bases[i]];
        for (int tile = 0; tile < map->area; tile++) {
            areas[i] += safety(map, tile, i) > 0.35;
            for (int j = 0; j < map->count; j++) {
                int goal = distances[map->bases[j]];
                fills[i] += j != i && distances[tile] >= 0 && (goal < 0 || distances[tile] <= goal);
            }
        }
        expected[GVG_F_A] += areas[i] / passable;
        expected[GVG_F_E] += fills[i] / passable / (map->count - 1) / map->count;
    }
    expected[GVG_B_A] = balance(areas, map->count);
    expected[GVG_B_E] = balance(fills, map->count);
}

static double model_distance(const model *map, const gvg_sketch *sketch)
{
    double specials = gvg_sketch_count(sketch, GVG_TILE_SETS);
    int missing = 0;
    for (int from = 0; from < map->area; from++) {
        for (int to = 0; to < map->area; to++) {
            missing += (sketch->tiles[from] & GVG_TILE_SETS) &&
                       (sketch->tiles[to] & GVG_TILE_SETS) && map->distances[from][to] < 0;
        }
    }
    return missing ? missing / (specials * (specials - 1)) : 0;
}

TEST(the_quick_methods_agree_with_the_formulas)
{
    for (uint64_t seed = 0; seed < 600; seed++) {
        gvg_sketch *sketch = random_sketch(seed);
        model map = {gvg_sketch_area(sketch)};
        for (int tile = 0; tile < map.area; tile++) {
            map.distances[tile] = distances_from(sketch, tile);
            map.bases[map.count] = tile;
            map.count += sketch->tiles[tile] == GVG_TILE('B');
        }
        double expected[7] = {[6] = model_distance(&map, sketch)};
        if (map.count >= 2) {
            model_safety(&map, sketch, expected);
            model_areas(&map, map.area - gvg_sketch_count(sketch, GVG_TILE_IMPASSABLE), expected);
        }
        char *text = gvg_sketch_text(sketch, NULL);
        compare(score_of(sketch, 0.35), expected, text);
        free(text);
        for (int tile = 0; tile < map.area; tile++) {
            free(map.distances[tile]);
        }
        gvg_sketch_free(sketch);
    }
}

TEST(overlays_show_owners_fills_and_islands)
{
    gvg_sketch *sketch = sketch_from("BR..B.#.");
    json_t *overlays = gvg_sketch_overlays(sketch, GVG_TILE('B'), 0.35);
    char *text = json_dumps(overlays, JSON_COMPACT);
    assert_string_equal(text, "{\"owner\":[0,0,-1,4,4,4,-1,-1],"
                              "\"explored\":[1.0,1.0,1.0,1.0,1.0,0.5,0.0,0.0],"
                              "\"unreachable\":[false,false,false,false,false,false,false,true]}");
    free(text);
    json_decref(overlays);
    gvg_sketch_free(sketch);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_corridor),
        cmocka_unit_test(a_tile_is_safe_only_above_the_threshold),
        cmocka_unit_test(paths_go_round_walls),
        cmocka_unit_test(three_references),
        cmocka_unit_test(hexagons_have_six_neighbours),
        cmocka_unit_test(open_air_is_one_way),
        cmocka_unit_test(stairs_and_links_are_one_step),
        cmocka_unit_test(a_disconnected_map),
        cmocka_unit_test(sets_that_are_too_small_score_nothing),
        cmocka_unit_test(the_quick_methods_agree_with_the_formulas),
        cmocka_unit_test(overlays_show_owners_fills_and_islands),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
