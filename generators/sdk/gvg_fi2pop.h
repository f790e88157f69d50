/* The feasible-infeasible two-population genetic algorithm (FI-2pop), for any kind of genome.
 *
 * Individuals that meet every constraint breed towards quality, the rest towards feasibility, and
 * a child joins whichever population it qualifies for. A run depends on its seed alone, never on
 * how many threads evaluate it.
 *
 *     gvg_fi2pop *run = gvg_fi2pop_new(&problem, &options);
 *     while (there_is_time() && gvg_fi2pop_step(run)) {
 *         use(gvg_fi2pop_genome(run, 0), gvg_fi2pop_fitness(run, 0));
 *     }
 *     gvg_fi2pop_free(run);
 */
#ifndef GVG_FI2POP_H
#define GVG_FI2POP_H

#include "gvg_kit.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct gvg_fi2pop gvg_fi2pop;

typedef struct gvg_fitness {
    bool feasible;
    double value; /* Higher is better: quality if feasible, else nearness to feasibility. */
} gvg_fitness;

/* A genome is `genome_size` bytes that can be copied and compared as bytes; they start as zeros.
 * Only `evaluate` is ever called from several threads. */
typedef struct gvg_fi2pop_problem {
    size_t genome_size;
    void *context;
    /* Makes a member of a first generation. `index` counts the calls, from 0. */
    void (*create)(void *context, void *genome, int index, gvg_random *random);
    /* Turns copies of two parents into their two children. May be NULL. */
    void (*cross)(void *context, void *a, void *b, gvg_random *random);
    void (*mutate)(void *context, void *genome, gvg_random *random);
    /* Runs on every new genome, before it is evaluated. May be NULL. */
    void (*repair)(void *context, void *genome, gvg_random *random);
    /* `seed` follows from the run's seed and the genome. `host` is the one to call from this
     * thread: NULL unless the options' `parallel` gives one. */
    gvg_fitness (*evaluate)(void *context, const gvg_host *host, const void *genome, uint64_t seed);
} gvg_fi2pop_problem;

/* Calls `work` for each index below `count`, on any threads, and returns when all are done. */
typedef void gvg_fi2pop_parallel(const void *context, int32_t count, gvg_work *work, void *data);

typedef struct gvg_fi2pop_options {
    uint64_t seed;
    int population;        /* Both populations together; at least 2. */
    int elites;            /* The best so far pass on unchanged, feasible ones first. */
    double crossover;      /* The chance that two parents are crossed rather than copied. */
    double mutation;       /* The chance that a crossed child mutates. */
    double copy_mutation;  /* The chance that a copied child mutates. */
    int pressure;          /* Infeasible roulette weights are raised to this power; 0 is 1. */
    bool even_populations; /* Each population breeds half the children, whatever its size. */
    bool remember;         /* Never evaluate a genome twice; costs some 100 bytes each. */
    gvg_fi2pop_parallel *parallel; /* NULL evaluates on the calling thread. */
    const void *parallel_context;
} gvg_fi2pop_options;

/* 100 individuals, one elite, always crossed, mutated once in a hundred. */
gvg_fi2pop_options gvg_fi2pop_defaults(void);

/* Evaluates nothing yet. NULL if memory runs out or the options are out of range. */
gvg_fi2pop *gvg_fi2pop_new(const gvg_fi2pop_problem *problem, const gvg_fi2pop_options *options);
void gvg_fi2pop_free(gvg_fi2pop *run);

/* Makes and evaluates a generation: the first from `create`, later ones from parents chosen by
 * roulette within each population. False when out of memory; the last generation then stands. */
bool gvg_fi2pop_step(gvg_fi2pop *run);

/* Makes the next step start afresh from `create`, without elites. What is remembered stays. */
void gvg_fi2pop_restart(gvg_fi2pop *run);

/* After a step, individuals are ranked from 0: the feasible by value, then the infeasible.
 * A genome lasts until the next step. */
const void *gvg_fi2pop_genome(const gvg_fi2pop *run, int rank);
gvg_fitness gvg_fi2pop_fitness(const gvg_fi2pop *run, int rank);

/* Corrects the fitness of an individual and of its copies, when a closer look shows that its
 * evaluation was lucky, and ranks the generation again. */
void gvg_fi2pop_revise(gvg_fi2pop *run, int rank, gvg_fitness fitness);

typedef struct gvg_fi2pop_group {
    int count;
    double best, mean; /* 0 for an empty population. */
} gvg_fi2pop_group;

typedef struct gvg_fi2pop_progress {
    int generation;      /* 0 after the first step. */
    int64_t evaluations; /* So far. */
    gvg_fi2pop_group feasible, infeasible;
} gvg_fi2pop_progress;

gvg_fi2pop_progress gvg_fi2pop_report(const gvg_fi2pop *run);

#ifdef __cplusplus
}
#endif

#endif
