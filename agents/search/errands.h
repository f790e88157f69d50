/* Long moves for puzzles. An errand is a walk over open floor to some thing, one push or shot at
 * it, and a wait for the dust to settle. Searching by errands skips the many states that differ
 * only in where the avatar stands. */
#ifndef GVG_AGENTS_SEARCH_ERRANDS_H
#define GVG_AGENTS_SEARCH_ERRANDS_H

#include "agents/search/search.h"

enum { GVG_LONGEST_ERRAND = 400 };

typedef enum gvg_deed { GVG_ENTER, GVG_SHOOT, GVG_WAIT } gvg_deed;

typedef struct gvg_errand {
    int cell, way; /* Where to stand, and which way to act from there. */
    gvg_deed deed;
} gvg_errand;

/* Starts as {search}. */
typedef struct gvg_errands {
    gvg_search *search;
    GVG_ARRAY(gvg_errand) list;
    uint8_t *ground; /* By cell: what is there. */
    int8_t *arrival; /* By cell: the way in which the walk enters it, or -1. */
    int *pending;
    int start, walker; /* The avatar's cell and type. */
    int count;         /* Of `actions`, from the last errand run. */
    uint8_t actions[GVG_LONGEST_ERRAND];
} gvg_errands;

/* Lists the errands of search->state, which the scout has just glanced at. Returns a hash of the
 * floor that the avatar can walk to. */
uint64_t gvg_errands_list(gvg_errands *errands, const gvg_survey *survey);
/* Plays one on search->state, which must be the state that was listed. False if it went wrong. */
bool gvg_errand_run(gvg_errands *errands, gvg_errand errand);
void gvg_errands_free(gvg_errands *errands);

#endif
