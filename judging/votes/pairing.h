/* Chooses the two levels that a judge sees next. It knows no database: the caller fills in running
 * sums, none of which grows with the number of votes.
 *
 * The game is one with a level never shown, if any is left; then the one that this judge has had
 * least; then the one that all judges have. Within it, levels never shown come first. The two
 * entries are those that have met least in that game, or with `adaptive`, are drawn by how much
 * their meeting would reduce doubt about the winner. Their levels are those that the judge, and
 * then everyone, has seen least. Chance settles ties and sides. */
#ifndef GVG_JUDGING_PAIRING_H
#define GVG_JUDGING_PAIRING_H

#include "vgdl/util/random.h"

#include <stdbool.h>

typedef struct gvg_pairing_level {
    int game, entry;
    int64_t shown, voted; /* To and by all judges. */
    int shown_to_judge;
} gvg_pairing_level;

typedef struct gvg_pairing gvg_pairing;

struct gvg_pairing {
    int level_count, game_count, entry_count;
    gvg_pairing_level *levels;
    bool adaptive;
    bool *may_win;     /* By entry. */
    double *wins;      /* [winner * entry_count + loser], over all games. */
    int64_t *meetings; /* [first * entry_count + second], first < second, in one game. */

    void *context;
    /* Fills `meetings`, which is all zeros, with the pairs shown in that game. */
    void (*count_meetings)(gvg_pairing *pairing, int game);
    /* Whether this judge has had these two levels together, either way round. */
    bool (*repeats)(const gvg_pairing *pairing, int level, int other);
};

/* Every count starts at zero, and every entry may win. NULL when out of memory. */
gvg_pairing *gvg_pairing_new(int level_count, int game_count, int entry_count);
void gvg_pairing_free(gvg_pairing *pairing); /* Accepts NULL. */

/* Gives the left and the right level, or -1 twice if the judge has had every pair. False when out
 * of memory. */
bool gvg_pairing_choose(gvg_pairing *pairing, vgdl_random *random, int levels[2]);

#endif
