/* A short, cheap run of play for exploring: at random, or towards something that can be acted on.
 */
#ifndef GVG_AGENTS_SEARCH_TRIP_H
#define GVG_AGENTS_SEARCH_TRIP_H

#include "agents/search/search.h"

enum { GVG_LONGEST_TRIP = 120 };

typedef struct gvg_trip {
    gvg_search *search;
    vgdl_types sights; /* Types worth going to. */
    gvg_survey survey; /* The caller renews it with a glance after each tick. */
    int ticks, length;
    int target; /* A cell, or -1. */
    vgdl_action held;
    uint32_t change_odds, use_odds; /* In 256. */
    bool watches;                   /* It ends with one shot, and waits to see what that does. */
} gvg_trip;

/* From search->state. */
gvg_trip gvg_trip_begin(gvg_search *search, vgdl_types sights);
/* False once the trip is over. */
bool gvg_trip_next(gvg_trip *trip, vgdl_action *action);

#endif
