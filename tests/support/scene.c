#include "tests/support/scene.h"

#include "tests/support/unit.h"
#include "vgdl/bundle.h"

scene scene_open(const char *game_text, const char *level_text, int32_t seed)
{
    vgdl_error err;
    scene made = {.game = vgdl_game_parse("game.txt", game_text, strlen(game_text), NULL, &err)};
    REQUIRE(made.game, "%s", err.message);
    made.level =
        vgdl_level_parse(made.game, "level.txt", level_text, strlen(level_text), NULL, &err);
    REQUIRE(made.level, "%s", err.message);
    made.state = vgdl_state_new(made.level, seed);
    REQUIRE(made.state, "out of memory");
    return made;
}

scene scene_open_bundled(const char *game_name, int level_number, int32_t seed)
{
    const vgdl_asset *game = vgdl_bundled_game(game_name);
    const vgdl_asset *level = vgdl_bundled_level(game_name, level_number);
    REQUIRE(game && level, "%s has no bundled level %d", game_name, level_number);
    return scene_open(game->data, level->data, seed);
}

void scene_close(scene *open)
{
    vgdl_state_free(open->state);
    vgdl_level_free(open->level);
    vgdl_game_free(open->game);
}

void scene_play(scene *open, const char *keys)
{
    static const char letters[] = ".ULDRX";
    for (; *keys; keys++) {
        const char *found = strchr(letters, *keys);
        REQUIRE(found, "'%c' is no key", *keys);
        assert_true(vgdl_step(open->state, (vgdl_action)(found - letters)));
    }
}
