#include "judging/site/scene.h"
#include "tests/support/unit.h"

/* The briefing of a game with these sections, as JSON text that the caller frees. */
static char *briefing_of(const char *sprites, const char *rules, const char *ends,
                         const char *mapping)
{
    vgdl_error err;
    char *text =
        vgdl_format("BasicGame\n  SpriteSet\n%s  InteractionSet\n    avatar wall > stepBack\n"
                    "%s  TerminationSet\n%s  LevelMapping\n%s",
                    sprites, rules, ends, mapping);
    vgdl_game *game = vgdl_game_parse("trial", text, strlen(text), NULL, &err);
    json_t *scene = game ? gvg_scene_json(game, NULL, &err) : NULL;
    REQUIRE(scene, "%s", err.message);
    char *briefing = json_dumps(json_object_get(scene, "briefing"), JSON_COMPACT);
    json_decref(scene);
    vgdl_game_free(game);
    free(text);
    return briefing;
}

TEST(a_key_comes_before_its_door_and_the_invisible_is_not_named)
{
    char *briefing =
        briefing_of("    avatar > MovingAvatar\n    door > Door\n    key > Resource limit=1\n"
                    "    giantBat > RandomNPC\n    snare > Immovable invisible=True\n",
                    "    key avatar > collectResource\n"
                    "    door avatar > killIfOtherHasMore resource=key limit=1\n"
                    "    avatar giantBat snare > killSprite\n",
                    "    SpriteCounter stype=door limit=0 win=True\n"
                    "    SpriteCounter stype=snare limit=0 win=False\n"
                    "    SpriteCounter stype=avatar limit=0 win=False\n"
                    "    Timeout limit=900 win=False\n",
                    "    d > door\n    k > key\n    b > giantBat\n    s > snare\n");
    assert_contains(briefing, "\"Get the key, then reach the door. You have 60 seconds.\"");
    assert_contains(briefing, "\"name\":\"giant bat\",\"words\":\"dangerous\"");
    assert_contains(briefing, "[{\"actions\":[2,1,3,4],\"words\":\"Move\"}]");
    assert_null(strstr(briefing, "snare"));
    free(briefing);
}

TEST(pushing_and_surviving_are_told_apart)
{
    char *briefing =
        briefing_of("    avatar > MovingAvatar\n    crate > Passive\n    pit > Immovable\n",
                    "    crate avatar > bounceForward\n    crate pit > killSprite\n",
                    "    SpriteCounter stype=crate limit=0 win=True\n"
                    "    Timeout limit=450 win=True\n",
                    "    c > crate\n    p > pit\n");
    assert_contains(briefing, "\"Push every crate to a pit. Or hold out for 30 seconds.\"");
    free(briefing);
}

TEST(controls_follow_the_avatar)
{
    char *briefing =
        briefing_of("    dart > Missile orientation=UP\n    avatar > FlakAvatar stype=dart\n", "",
                    "    Timeout limit=90 win=True\n", "");
    assert_contains(
        briefing, "[{\"actions\":[2,4],\"words\":\"Move\"},{\"actions\":[5],\"words\":\"Shoot\"}]");
    free(briefing);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_key_comes_before_its_door_and_the_invisible_is_not_named),
        cmocka_unit_test(pushing_and_surviving_are_told_apart),
        cmocka_unit_test(controls_follow_the_avatar),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
