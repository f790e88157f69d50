/* intervals [TRIALS]: how often the 95% intervals hold the true strength, with simulated judges.
 * Fails if any row is under 93%. */
#include "tests/support/simulation.h"

#include <stdio.h>
#include <stdlib.h>

static const panel panels[] = {
    {"3 entries, 25 like-minded judges, 5 votes each", 3, 25, 5, 0, 0.3, 0},
    {"3 entries, 25 judges, 5 votes each", 3, 25, 5, 0, 0.3, 1},
    {"3 equal entries, 25 judges, 20 votes each", 3, 25, 20, 0, 0, 1},
    {"5 entries, 5 judges, 100 votes each", 5, 5, 100, 0, 0.3, 1},
    {"5 entries, 30 judges with 10 votes and one with 500", 5, 31, 10, 500, 0.3, 1},
    {"5 entries, 30 judges with 10 votes and one with 100", 5, 31, 10, 100, 0.3, 1},
    {"10 entries, 10 judges, 5 votes each", 10, 10, 5, 0, 0.3, 1},
    {"10 entries, 200 judges, 20 votes each", 10, 200, 20, 0, 0.3, 1},
};

int main(int argc, char **argv)
{
    int trials = argc > 1 ? (int)strtol(argv[1], NULL, 10) : 2000;
    bool met = trials > 0;
    puts("| Panel | Covered | If judges were ignored | Decisive | Wrongly decisive |"
         " Mean confidence | Winner right |\n| --- | ---: | ---: | ---: | ---: | ---: | ---: |");
    for (size_t i = 0; trials > 0 && i < sizeof panels / sizeof *panels; i++) {
        panel_score s = simulate_panel(&panels[i], trials, 2016 + i);
        printf("| %s | %.1f%% | %.1f%% | %.1f%% | %.1f%% | %.0f%% | %.0f%% |\n", panels[i].name,
               100 * s.coverage, 100 * s.naive_coverage, 100 * s.decisive, 100 * s.wrongly_decisive,
               100 * s.confidence, 100 * s.right);
        met = met && s.coverage >= 0.93;
    }
    return !met;
}
