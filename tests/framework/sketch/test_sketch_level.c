/* The metrics on VGDL levels. */
#include "framework/sketch/level.h"
#include "tests/support/scene.h"
#include "tests/support/sketches.h"
#include "tests/support/unit.h"

static const char GAME[] = "BasicGame\n"
                           "  SpriteSet\n"
                           "    floor > Immovable hidden=True\n"
                           "    wall > Immovable\n"
                           "    exit > Door\n"
                           "    coin > Immovable\n"
                           "    bat > RandomNPC\n"
                           "    pad > Immovable\n"
                           "    gate > Portal stype=pad\n"
                           "    avatar > MovingAvatar\n"
                           "  LevelMapping\n"
                           "    . > floor\n"
                           "    w > floor wall\n"
                           "    x > floor exit\n"
                           "    c > floor coin\n"
                           "    b > floor bat\n"
                           "    p > floor pad\n"
                           "    g > floor gate\n"
                           "    A > floor avatar\n"
                           "  InteractionSet\n"
                           "    avatar wall > stepBack\n"
                           "    bat wall > stepBack\n"
                           "    avatar bat > killSprite\n"
                           "    coin avatar > killSprite scoreChange=1\n"
                           "    exit avatar > killSprite\n"
                           "    avatar gate > teleportToExit\n"
                           "  TerminationSet\n"
                           "    SpriteCounter stype=exit limit=0 win=True\n"
                           "    SpriteCounter stype=avatar limit=0 win=False\n";

TEST(roles_are_sets_and_teleports_are_links)
{
    scene level = scene_open(GAME, "wwwwwwwwww\nwA.cgwpbxw\nwwwwwwwwww\n", 0);
    vgdl_analysis *analysis = vgdl_analyse(level.game, NULL);
    gvg_sketch *sketch = gvg_level_sketch(analysis, vgdl_level_map(level.level), NULL);
    const gvg_tile row[] = {
        GVG_TILE_WALL,       GVG_SET_AVATAR,  0,
        GVG_SET_COLLECTIBLE, GVG_SET_OTHER,   GVG_TILE_WALL,
        GVG_SET_OTHER,       GVG_SET_HARMFUL, GVG_SET_GOAL | GVG_SET_COLLECTIBLE};
    REQUIRE(sketch, "out of memory");
    assert_memory_equal(sketch->tiles + 10, row, sizeof row);
    assert_true(sketch->link_count == 1 && sketch->links[0].from == 14 &&
                sketch->links[0].to == 16);

    /* The avatar's fill covers all 7 tiles, and the goal's the 3 on its side. */
    gvg_level_metrics metrics;
    assert_true(gvg_level_measure(analysis, vgdl_level_map(level.level), &metrics, NULL));
    assert_true(metrics.defined[GVG_F_E] && metrics.values[GVG_F_E] == 10.0 / 14);
    assert_true(metrics.distance == 9.0 / 30);
    gvg_sketch_free(sketch);
    vgdl_analysis_free(analysis);
    scene_close(&level);
}

static int count_character(const char *text, char character)
{
    int count = 0;
    for (; *text; text++) {
        count += *text == character;
    }
    return count;
}

TEST(suggested_levels_keep_their_sprites_border_and_locked_cells)
{
    scene level = scene_open(GAME, "wwwwwwww\nwAxc...w\nw..bb..w\nw...c..w\nwwwwwwww\n", 0);
    vgdl_analysis *analysis = vgdl_analyse(level.game, NULL);
    gvg_objective objective = gvg_level_objective();
    bool locked[40] = {[9] = true};
    vgdl_map *found[GVG_MAX_SUGGESTIONS];
    gvg_suggestion_request request = {NULL, locked, &objective, 3, 1};
    assert_int_equal(
        gvg_level_suggest(analysis, vgdl_level_map(level.level), &request, found, NULL), 3);
    for (int i = 0; i < 3; i++) {
        char *text = vgdl_map_text(found[i], VGDL_FORM_PLAIN, NULL);
        REQUIRE(text && !strstr(text, "Ax"), "the exit has not moved");
        assert_memory_equal(text, "wwwwwwww\nwA", 11);
        assert_true(count_character(text, 'b') == 2 && count_character(text, 'c') == 2 &&
                    count_character(text, 'x') == 1);
        free(text);
        vgdl_map_free(found[i]);
    }
    vgdl_analysis_free(analysis);
    scene_close(&level);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(roles_are_sets_and_teleports_are_links),
        cmocka_unit_test(suggested_levels_keep_their_sprites_border_and_locked_cells),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
