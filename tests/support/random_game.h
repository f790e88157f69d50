/* Random games and levels, drawn from the engine's own tables, so that a new class or effect is
 * tried without anyone adding it here. Needs no test library. */
#ifndef GVG_TESTS_RANDOM_GAME_H
#define GVG_TESTS_RANDOM_GAME_H

#include "vgdl/util/random.h"
#include "vgdl/vgdl.h"

/* The caller frees these. Every level suits every game. */
char *random_game_text(vgdl_random *random);
char *random_level_text(vgdl_random *random);

/* NULL if all that can be seen of two states is the same; otherwise what differs. Their games may
 * be two readings of one text. */
const char *state_difference(const vgdl_state *a, const vgdl_state *b);

/* Sprites that breed can square their number in one tick. This brings the limit near. */
void leave_little_room(vgdl_state *state);
/* Whether the state holds so many sprites that ticks get slow. */
bool state_is_swarming(const vgdl_state *state);

#endif
