/* A game, a level and a state from two strings. Any failure fails the test. */
#ifndef GVG_TESTS_SCENE_H
#define GVG_TESTS_SCENE_H

#include "vgdl/vgdl.h"

typedef struct scene {
    vgdl_game *game;
    vgdl_level *level;
    vgdl_state *state;
} scene;

scene scene_open(const char *game_text, const char *level_text, int32_t seed);
scene scene_open_bundled(const char *game_name, int level_number, int32_t seed);
void scene_close(scene *open);

/* One tick a letter: U, L, D, R, X for use, and '.' for no action. */
void scene_play(scene *open, const char *keys);

#endif
