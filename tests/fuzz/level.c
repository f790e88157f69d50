/* Any bytes as a level file. What is read must survive being written and read again. */
#include "tests/fuzz/fuzz.h"

static const char rules[] =
    "BasicGame obs=wall\n SpriteSet\n  a > Immovable\n  b > PathChaser stype=avatar\n"
    "  c > Passive singleton=True\n  d >\n InteractionSet\n  a a avatar > killSprite\n"
    " LevelMapping\n  . >\n  a > a a\n  b > a b\n  c > c\n  d > d\n  > > wall c\n";

static void check_round_trip(const vgdl_map *map, vgdl_form form)
{
    char *text = vgdl_map_text(map, form, NULL);
    must(text != NULL, "a valid map can be written");
    vgdl_map *again = vgdl_map_parse(vgdl_map_game(map), "again", text, strlen(text), NULL, NULL);
    must(again != NULL, "what is written can be read");
    char *before = vgdl_map_text(map, VGDL_FORM_CANONICAL, NULL);
    char *after = vgdl_map_text(again, VGDL_FORM_CANONICAL, NULL);
    must(strcmp(before, after) == 0, "it is the same map");
    free(before);
    free(after);
    free(text);
    vgdl_map_free(again);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static vgdl_game *game;
    game = game ? game : vgdl_game_parse("game", rules, sizeof rules - 1, NULL, NULL);
    vgdl_map *map =
        vgdl_map_parse(game, "level", (const char *)data, size, CHECKING_LISTENER, NULL);
    vgdl_level *level = map ? vgdl_level_build(map, NULL) : NULL;
    if (level && vgdl_map_valid(map, NULL)) {
        check_round_trip(map, VGDL_FORM_AUTO);
        check_round_trip(map, VGDL_FORM_GENERATED);
    }
    vgdl_level_free(level);
    vgdl_map_free(map);
    return 0;
}
