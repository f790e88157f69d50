/* A game, a form feed and a level, played with and without the engine's shortcuts. */
#include "tests/fuzz/fuzz.h"
#include "tests/support/random_game.h"
#include "vgdl/engine/game.h"

/* The limits allow games that are merely slow; these keep to quick ones. */
enum { TICKS = 24, MOST_CELLS = 400, MOST_REPEATS = 4 };

static bool is_quick(const vgdl_level *level)
{
    const vgdl_game *game = vgdl_level_game(level);
    for (int i = 0; i < vgdl_rule_count(game); i++) {
        if (vgdl_param_number(vgdl_rule_at(game, i)->params, "repeat") > MOST_REPEATS) {
            return false;
        }
    }
    return vgdl_map_width(vgdl_level_map(level)) * vgdl_map_height(vgdl_level_map(level)) <=
           MOST_CELLS;
}

static void play(vgdl_level *const levels[2], uint64_t seed)
{
    vgdl_random random = {seed};
    vgdl_state *fast = vgdl_state_new(levels[0], 1);
    vgdl_state *plain = vgdl_state_new(levels[1], 1);
    leave_little_room(fast);
    leave_little_room(plain);
    for (int tick = 0; tick < TICKS && !state_is_swarming(fast); tick++) {
        vgdl_action action = (vgdl_action)vgdl_random_below(&random, VGDL_ESCAPE);
        must(vgdl_step(fast, action) && vgdl_step(plain, action), "a step succeeds");
        const char *difference = state_difference(fast, plain);
        must(!difference, difference);
        vgdl_state_hash(fast, VGDL_HASH_ALL);
    }
    vgdl_state_free(fast);
    vgdl_state_free(plain);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const char *text = (const char *)data;
    const char *feed = size ? memchr(text, '\f', size) : NULL;
    if (!feed) {
        return 0;
    }
    size_t game_size = (size_t)(feed - text);
    vgdl_game *games[2] = {vgdl_game_parse("game", text, game_size, NULL, NULL),
                           vgdl_game_parse_plain("game", text, game_size, NULL)};
    vgdl_level *levels[2] = {NULL, NULL};
    for (int way = 0; way < 2 && games[way]; way++) {
        levels[way] =
            vgdl_level_parse(games[way], "level", feed + 1, size - game_size - 1, NULL, NULL);
    }
    if (levels[0] && is_quick(levels[0])) {
        play(levels, size);
    }
    for (int way = 0; way < 2; way++) {
        vgdl_level_free(levels[way]);
        vgdl_game_free(games[way]);
    }
    return 0;
}
