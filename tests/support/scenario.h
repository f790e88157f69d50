/* Small games, written in a line or two, with what must be true after some keys. */
#ifndef GVG_TESTS_SCENARIO_H
#define GVG_TESTS_SCENARIO_H

#include <stddef.h>

/* Lines are separated by ';' and rows by '|'. A cell is 10 pixels, the seed is 0, '.' is empty, and
 * a sprite whose name is one letter is mapped to that letter.
 *
 * `expected` holds words, all of which must describe the last state:
 *
 *     a=10,0/20,0   the living sprites of a type, oldest first; `a=` for none
 *     a.facing=1,0  a.speed=2  a.size=10x10  of the oldest
 *     score=1  health=3  has.r=2  tick=4  draws=2  open  win  lose
 *
 * With seed 0, successive draws fall at 0.73, 0.83, 0.24, 0.61, 0.64 and 0.31 of their range, so
 * random directions are DOWN, RIGHT, UP, DOWN, DOWN, LEFT. A double takes two draws. */
typedef struct scenario {
    const char *sprites;
    const char *rules;
    const char *level;
    const char *keys; /* As for scene_play. */
    const char *expected;
    const char *terminations;
    const char *game_params;
} scenario;

/* Plays each with and without the engine's shortcuts. */
void check_scenarios(const scenario *all, size_t count);
/* Fails unless some scenario uses the word. */
void assert_scenarios_use(const scenario *all, size_t count, const char *word);

#endif
