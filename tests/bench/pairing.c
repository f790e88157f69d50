/* pairing [TRIALS]: how many votes adaptive pairing needs to name the true winner of ten entries as
 * often as uniform pairing does. Fails unless it saves 30% in every row. */
#include "tests/support/simulation.h"

#include <stdio.h>
#include <stdlib.h>

enum { STEP = 25, STEPS = 48 };

typedef struct field {
    const char *name;
    double spacing, deviation;
} field;

static const field fields[] = {
    {"evenly spaced, 0.25 apart", .spacing = 0.25},
    {"evenly spaced, 0.1 apart", .spacing = 0.1},
    {"normal, deviation 0.5", .deviation = 0.5},
    {"normal, deviation 1", .deviation = 1},
};

static void run_trials(const field *f, int trials, int right[2][STEPS])
{
    for (int trial = 0; trial < trials; trial++) {
        vgdl_random random = {vgdl_random_derive(2016, trial)};
        double strengths[SIMULATED_ENTRIES];
        for (int i = 0; i < SIMULATED_ENTRIES; i++) {
            strengths[(i + trial) % SIMULATED_ENTRIES] =
                i * f->spacing + f->deviation * random_normal(&random);
        }
        for (int adaptive = 0; adaptive < 2; adaptive++) {
            simulate_contest(strengths, adaptive, vgdl_random_next(&random), STEP, STEPS,
                             right[adaptive]);
        }
    }
}

/* The votes from which the count stays at `wanted` or more. */
static int votes_to_reach(const int right[STEPS], int wanted)
{
    int step = STEPS;
    while (step > 0 && right[step - 1] >= wanted) {
        step--;
    }
    return (step + 1) * STEP;
}

int main(int argc, char **argv)
{
    int trials = argc > 1 ? (int)strtol(argv[1], NULL, 10) : 2000;
    bool met = trials > 0;
    puts("| Strengths | Uniform votes | Names the winner | Adaptive, as many votes |"
         " Adaptive votes for the same | Saved |\n| --- | ---: | ---: | ---: | ---: | ---: |");
    for (size_t i = 0; trials > 0 && i < sizeof fields / sizeof *fields; i++) {
        int right[2][STEPS] = {0};
        run_trials(&fields[i], trials, right);
        for (int votes = 600; votes <= STEP * STEPS; votes *= 2) {
            int uniform = right[0][votes / STEP - 1];
            int adaptive = right[1][votes / STEP - 1];
            int needed = votes_to_reach(right[1], uniform);
            printf("| %s | %d | %.0f%% | %.0f%% | %d | %.0f%% |\n", fields[i].name, votes,
                   100.0 * uniform / trials, 100.0 * adaptive / trials, needed,
                   100 - 100.0 * needed / votes);
            met = met && 10 * needed <= 7 * votes;
        }
        fflush(stdout);
    }
    return !met;
}
