/* Any bytes as a game file. */
#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    vgdl_error err = {{0}};
    vgdl_game *game = vgdl_game_parse("game", (const char *)data, size, CHECKING_LISTENER, &err);
    must(game || strncmp(err.message, "game:", 5) == 0, "a refusal names the file");
    vgdl_game_free(game);
    return 0;
}
