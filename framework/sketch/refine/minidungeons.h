/* MiniDungeons, played on a square sketch of an entrance (E), an exit (X), monsters (M), treasures
 * (T) and potions (P). The hero has 40 hit points. A monster stands still, and takes 5 to 14 as it
 * dies; a potion gives back 10. Reaching the exit ends the game. */
#ifndef GVG_FRAMEWORK_SKETCH_MINIDUNGEONS_H
#define GVG_FRAMEWORK_SKETCH_MINIDUNGEONS_H

#include "generators/sdk/gvg_sketch.h"
#include "vgdl/util/random.h"

typedef enum gvg_persona {
    GVG_PERSONA_BASELINE,  /* Takes a shortest way to the exit. */
    GVG_PERSONA_KILLER,    /* Goes for the nearest monster until none is left. */
    GVG_PERSONA_COLLECTOR, /* Goes for the treasure with the fewest monsters on the way. */
} gvg_persona;

typedef struct gvg_dungeon_play {
    bool exited, died;
    int kills, treasures, potions;
    int explored; /* Different tiles stood on before the exit. */
} gvg_dungeon_play;

typedef struct gvg_dungeon gvg_dungeon; /* For one thread at a time. Borrows the sketch. */

gvg_dungeon *gvg_dungeon_new(const gvg_sketch *sketch); /* NULL when out of memory. */
void gvg_dungeon_free(gvg_dungeon *dungeon);

/* With NULL for `chance`, every monster does its worst. */
gvg_dungeon_play gvg_dungeon_run(gvg_dungeon *dungeon, gvg_persona persona, vgdl_random *chance);

#endif
