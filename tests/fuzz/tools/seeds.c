/* seeds FOLDER: writes the inputs that the engine's fuzzers start from, a folder for each. */
#include "tests/support/random_game.h"
#include "vgdl/util/buffer.h"
#include "vgdl/util/file.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { SEED_COUNT = 60 };

static bool save(const char *folder, const char *target, int number, const char *text,
                 vgdl_error *err)
{
    char *place = vgdl_format("%s/%s", folder, target);
    char *path = vgdl_format("%s/%s/seed-%d", folder, target, number);
    bool saved = place && path && text ? vgdl_folder_make(place, err) &&
                                             vgdl_file_write(path, text, strlen(text), err)
                                       : vgdl_fail_memory(err);
    free(place);
    free(path);
    return saved;
}

int main(int argc, char **argv)
{
    static const char generated[] =
        "LevelMapping\n    x > a avatar \n    é > b\n\nLevelDescription\nxé\né \n";
    vgdl_error err = {"usage: seeds FOLDER"};
    vgdl_random random = {1};
    bool saved =
        argc == 2 && save(argv[1], "level", -1, generated, &err) &&
        save(argv[1], "log", 0, "-17 1 5.0 2\nACTION_USE\naction_left\r\nACTION_NIL\n", &err);
    for (int i = 0; saved && i < SEED_COUNT; i++) {
        char *game = random_game_text(&random);
        char *level = random_level_text(&random);
        char *both = game && level ? vgdl_format("%s\f%s", game, level) : NULL;
        saved = save(argv[1], "game", i, game, &err) && save(argv[1], "level", i, level, &err) &&
                save(argv[1], "step", i, both, &err);
        free(game);
        free(level);
        free(both);
    }
    if (!saved) {
        fprintf(stderr, "%s\n", err.message);
    }
    return !saved;
}
