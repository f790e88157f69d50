/* The first generation. Constructive levels of one game hold much the same mix of sprites, and
 * mutation changes one sprite at a time: too slowly for runs of minutes rather than hours. So some
 * founders get another mix. */
#ifndef SEARCH_FOUNDERS_H
#define SEARCH_FOUNDERS_H

#include "gvg_kit.h"

typedef struct founders {
    const gvg_host *host;
    const gvg_game_info *game;
    const gvg_analysis_info *analysis;
    int border;
    double variety; /* The share that are varied. */
} founders;

void make_founder(const founders *maker, gvg_grid *grid, int index, gvg_random *random);

/* The sum of the scores of the constraints that need no play, each at most 1. */
enum { UNPLAYED_CONSTRAINTS = GVG_CONSTRAINT_SOLUTION_LENGTH };
double score_unplayed(const gvg_host *host, const gvg_level *level);

#endif
