#include "tests/support/scene.h"
#include "tests/support/unit.h"
#include "vgdl/picture/canvas.h"
#include "vgdl/picture/casting.h"
#include "vgdl/rules.h"
#include "vgdl/util/file.h"

#include <stdio.h>
#include <unistd.h>

static const char nameless_game[] = "BasicGame\n"
                                    "  SpriteSet\n"
                                    "    q1 > Immovable\n"
                                    "    q2 > Immovable\n"
                                    "    q3 > RandomNPC\n"
                                    "    q4 > Door\n"
                                    "    q5 > Immovable invisible=True\n"
                                    "    q6 > Missile orientation=LEFT img=car\n"
                                    "    q7 > Missile orientation=RIGHT img=car\n"
                                    "    q8 > Passive\n"
                                    "  InteractionSet\n"
                                    "    avatar q2 wall > stepBack\n"
                                    "    avatar q3 q5 > killSprite\n"
                                    "    q4 avatar > killSprite\n"
                                    "    q8 avatar > bounceForward\n"
                                    "  TerminationSet\n"
                                    "    SpriteCounter stype=avatar win=False\n"
                                    "    SpriteCounter stype=q4 win=True\n"
                                    "  LevelMapping\n"
                                    "    . > q1\n"
                                    "    A > avatar q1\n"
                                    "    w > wall q1\n"
                                    "    2 > q1 q2\n"
                                    "    3 > q1 q3\n"
                                    "    4 > q1 q4\n"
                                    "    5 > q1 q5\n"
                                    "    6 > q1 q6\n"
                                    "    7 > q1 q7\n"
                                    "    8 > q1 q8\n";

static vgdl_costume costume_of(const vgdl_game *game, const vgdl_shapes *shapes, const char *name)
{
    vgdl_costume costumes[VGDL_TYPE_SLOTS];
    assert_true(vgdl_cast(game, shapes, costumes, NULL));
    return costumes[vgdl_type_find(game, name)];
}

static vgdl_image *draw(const vgdl_level *level, const vgdl_art_options *options)
{
    vgdl_error err = {""};
    vgdl_art *art = vgdl_art_new(vgdl_level_game(level), options, &err);
    vgdl_image *image = art ? vgdl_draw_map(art, vgdl_level_map(level), 0, &err) : NULL;
    REQUIRE(image, "%s", err.message);
    vgdl_art_free(art);
    return image;
}

static bool same_image(const vgdl_image *a, const vgdl_image *b)
{
    return a->width == b->width && a->height == b->height &&
           memcmp(a->pixels, b->pixels, (size_t)a->width * a->height * sizeof(vgdl_pixel)) == 0;
}

/* Compares two cells of the top row. */
static bool same_cells(const vgdl_image *image, int first, int second)
{
    int side = image->height;
    for (int i = 0; i < side * side; i++) {
        int x = i % side, y = i / side;
        if (vgdl_rgb(vgdl_canvas_get(image, first * side + x, y)) !=
            vgdl_rgb(vgdl_canvas_get(image, second * side + x, y))) {
            return false;
        }
    }
    return true;
}

TEST(every_shape_is_well_formed)
{
    vgdl_shapes shapes;
    vgdl_shapes_read(&shapes);
    assert_true(shapes.count > 100);
    for (const vgdl_shape *shape = shapes.items; shape < shapes.items + shapes.count; shape++) {
        char name[32];
        snprintf(name, sizeof name, "%.*s", shape->name.length, shape->name.text);
        REQUIRE(vgdl_shape_named(&shapes, name) == shape, "%s is defined twice", name);
        REQUIRE(shape->kind & VGDL_KINDS_ALL && shape->tint < VGDL_TINTS, "%s: bad heading", name);
        REQUIRE(shape->width * (1 + shape->half) <= 16 && shape->height <= 16, "%s: too big", name);
        for (int i = 0; i < 16 * 16; i++) {
            char ink = vgdl_shape_ink(shape, i % 16, i / 16);
            REQUIRE(strchr(".123kdglwroyYeEbBcnNsp", ink), "%s: unknown ink '%c'", name, ink);
        }
    }
}

TEST(roles_alone_tell_the_parts_apart)
{
    scene play = scene_open(nameless_game, "A4\n", 1);
    vgdl_shapes shapes;
    vgdl_shapes_read(&shapes);
    assert_int_equal(costume_of(play.game, &shapes, "avatar").mark, VGDL_MARK_AVATAR);
    assert_int_equal(costume_of(play.game, &shapes, "q1").mark, VGDL_MARK_GROUND);
    assert_int_equal(costume_of(play.game, &shapes, "q2").shape->kind, VGDL_KIND_WALL);
    assert_int_equal(costume_of(play.game, &shapes, "q3").shape->kind, VGDL_KIND_MONSTER);
    assert_int_equal(costume_of(play.game, &shapes, "q3").mark, VGDL_MARK_DANGER);
    assert_int_equal(costume_of(play.game, &shapes, "q4").mark, VGDL_MARK_GOAL);
    assert_ptr_equal(costume_of(play.game, &shapes, "q8").shape,
                     vgdl_shape_named(&shapes, "crate"));
    scene_close(&play);
}

TEST(names_and_images_choose_shapes_and_tints)
{
    scene play = scene_open("BasicGame\n"
                            "  SpriteSet\n"
                            "    greenKey > Resource\n"
                            "    thing > RandomNPC img=someset/scorpion2\n"
                            "    butterfly > RandomNPC img=someset/bat1\n"
                            "    wall > Immovable img=someset/ghost1\n"
                            "    carcass > Passive color=PINK\n"
                            "    avatar > MovingAvatar\n"
                            "  InteractionSet\n"
                            "    avatar wall > stepBack\n",
                            "Aw\n", 1);
    vgdl_shapes shapes;
    vgdl_shapes_read(&shapes);
    const char *const expected[][2] = {
        {"greenKey", "key"}, {"thing", "crab"}, {"butterfly", "butterfly"}, {"wall", "bricks"}};
    for (size_t i = 0; i < VGDL_COUNT(expected); i++) {
        assert_ptr_equal(costume_of(play.game, &shapes, expected[i][0]).shape,
                         vgdl_shape_named(&shapes, expected[i][1]));
    }
    assert_int_equal(costume_of(play.game, &shapes, "greenKey").tint, VGDL_GREEN);
    assert_int_equal(costume_of(play.game, &shapes, "carcass").tint, VGDL_PINK);
    assert_ptr_not_equal(costume_of(play.game, &shapes, "carcass").shape,
                         vgdl_shape_named(&shapes, "car"));
    scene_close(&play);
}

TEST(many_types_with_one_image_all_differ)
{
    vgdl_buffer text = {0};
    vgdl_buffer_puts(&text, "BasicGame\n  SpriteSet\n");
    for (int i = 0; i < 60; i++) {
        vgdl_buffer_printf(&text, "    t%d > Immovable img=%s\n", i, i % 2 ? "coin" : "plain");
    }
    scene play = scene_open(text.data, "A\n", 1);
    vgdl_art *art = vgdl_art_new(play.game, NULL, NULL);
    REQUIRE(art, "no art");
    for (int a = 0; a < vgdl_type_count(play.game); a++) {
        for (int b = 0; b < a; b++) {
            assert_false(same_image(vgdl_art_look(art, a)->image, vgdl_art_look(art, b)->image));
        }
    }
    vgdl_art_free(art);
    scene_close(&play);
    vgdl_buffer_free(&text);
}

TEST(invisible_sprites_show_only_when_revealed)
{
    scene play = scene_open(nameless_game, "A.5w\n", 1);
    vgdl_image *judges = draw(play.level, NULL);
    vgdl_image *designers = draw(play.level, &(vgdl_art_options){.reveal = true});
    assert_true(same_cells(judges, 1, 2));
    assert_false(same_cells(designers, 1, 2));
    assert_false(same_cells(judges, 1, 3)); /* The floor, defined later, hides no wall. */
    vgdl_image_free(judges);
    vgdl_image_free(designers);
    scene_close(&play);
}

TEST(a_state_is_drawn_as_its_map_until_something_moves)
{
    scene play = scene_open(nameless_game, "A.467\n", 1);
    vgdl_art *art = vgdl_art_new(play.game, NULL, NULL);
    vgdl_image *map = draw(play.level, NULL), *before = vgdl_draw_state(art, play.state, 0, NULL);
    scene_play(&play, "R");
    vgdl_image *after = vgdl_draw_state(art, play.state, 0, NULL);
    assert_true(same_image(map, before));
    assert_false(same_image(map, after));
    assert_false(same_cells(map, 3, 4)); /* The cars face opposite ways. */
    vgdl_image_free(map);
    vgdl_image_free(before);
    vgdl_image_free(after);
    vgdl_art_free(art);
    scene_close(&play);
}

static void save_png(const vgdl_image *image, const char *path)
{
    vgdl_buffer png = {0};
    assert_true(vgdl_image_png(image, &png, NULL));
    assert_true(vgdl_file_write(path, png.data, png.size, NULL));
    vgdl_buffer_free(&png);
}

TEST(the_users_own_pictures_survive_with_few_colours_or_many)
{
    char folder[] = "/tmp/gvg-picture-XXXXXX", path[64];
    REQUIRE(mkdtemp(folder), "no folder");
    snprintf(path, sizeof path, "%s/q4.png", folder);
    scene play = scene_open(nameless_game, "A4\n", 1);
    for (int colours = 4; colours <= 1024; colours *= 256) {
        vgdl_image *own = vgdl_image_new(32, 32, NULL);
        for (int i = 0; i < 32 * 32; i++) {
            own->pixels[i] = (vgdl_pixel){(uint8_t)(i % colours), (uint8_t)(i % colours / 256), 9,
                                          (uint8_t)(i % 2 ? 255 : 100)};
        }
        save_png(own, path);
        vgdl_art *art = vgdl_art_new(play.game, &(vgdl_art_options){folder}, NULL);
        REQUIRE(art, "no art");
        assert_true(same_image(vgdl_art_look(art, vgdl_type_find(play.game, "q4"))->image, own));
        assert_int_equal(vgdl_art_look(art, 1)->image->width, 32);
        vgdl_art_free(art);
        vgdl_image_free(own);
    }
    vgdl_error err;
    assert_int_equal(truncate(path, 60), 0);
    assert_null(vgdl_art_new(play.game, &(vgdl_art_options){folder}, &err));
    assert_contains(err.message, "q4.png: a damaged PNG file");
    unlink(path);
    rmdir(folder);
    scene_close(&play);
}

TEST(a_fragment_is_small_has_no_ids_and_keeps_text_as_text)
{
    scene play = scene_open_bundled("crypt", 2, 1);
    vgdl_image *image = draw(play.level, NULL);
    vgdl_buffer svg = {0};
    assert_true(vgdl_image_svg(image, "<b>&\x01\xff", &svg, NULL));
    assert_contains(svg.data, "<title>&lt;b&gt;&amp;?\?</title>");
    assert_null(strstr(svg.data, " id="));
    assert_true(svg.size < 10000);
    vgdl_buffer_free(&svg);
    vgdl_image_free(image);
    scene_close(&play);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_shape_is_well_formed),
        cmocka_unit_test(roles_alone_tell_the_parts_apart),
        cmocka_unit_test(names_and_images_choose_shapes_and_tints),
        cmocka_unit_test(many_types_with_one_image_all_differ),
        cmocka_unit_test(invisible_sprites_show_only_when_revealed),
        cmocka_unit_test(a_state_is_drawn_as_its_map_until_something_moves),
        cmocka_unit_test(the_users_own_pictures_survive_with_few_colours_or_many),
        cmocka_unit_test(a_fragment_is_small_has_no_ids_and_keeps_text_as_text),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
