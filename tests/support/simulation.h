/* Simulated judges of entries whose strengths are known. Nothing here touches a store. */
#ifndef GVG_TESTS_SIMULATION_H
#define GVG_TESTS_SIMULATION_H

#include "vgdl/util/random.h"

#include <stdbool.h>

enum { SIMULATED_ENTRIES = 10 };

double random_normal(vgdl_random *random);

/* A contest of three games with five levels an entry, dealt by the real pairing. Twenty judges play
 * at once, each gives ten votes, and 15% of votes prefer neither side. `right[i]` gains 1 if the
 * strongest entry leads after (i + 1) * step votes. */
void simulate_contest(const double strengths[SIMULATED_ENTRIES], bool adaptive, uint64_t seed,
                      int step, int steps, int *right);

typedef struct panel {
    const char *name;
    int entries, judges, votes_each;
    int first_judge_votes; /* 0 for as many as the others. */
    double spacing;        /* Between neighbouring strengths. */
    double taste;          /* The deviation of a judge's own strengths around the true ones. */
} panel;

typedef struct panel_score {
    double coverage;       /* The share of 95% intervals that held the true strength. */
    double naive_coverage; /* The same if votes were taken as independent. */
    double decisive;       /* The share of trials with a decisive winner. */
    double wrongly_decisive;
    double confidence, right; /* The mean stated chance, and how often the winner was right. */
} panel_score;

panel_score simulate_panel(const panel *p, int trials, uint64_t seed);

#endif
