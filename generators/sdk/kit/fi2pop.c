/* Breeding draws on one stream of chance, on one thread. Only evaluation is parallel, and each
 * evaluation's seed follows from its genome, so no result depends on the order of threads. */
#include "../gvg_fi2pop.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define ROULETTE_FLOOR 1e-6 /* Gives a fitness of 0 a chance. */

typedef struct individual {
    int slot; /* Of its genome. */
    int twin; /* While evaluating: an earlier individual with the same genome, or -1. */
    uint64_t hash;
    gvg_fitness fitness;
} individual;

typedef struct generation {
    individual *members;
    unsigned char *genomes;
} generation;

typedef struct memory_entry {
    uint64_t hash; /* 0 marks a free entry. */
    gvg_fitness fitness;
    int pending; /* The individual that is being evaluated for it, or -1. */
} memory_entry;

struct gvg_fi2pop {
    gvg_fi2pop_problem problem;
    gvg_fi2pop_options options;
    gvg_random random;
    size_t stride;
    generation now, next; /* With a spare genome, for the second child of the last pair. */
    int feasible_count;
    double *wheel; /* Running sums of roulette weights, afresh for each population. */
    int *unevaluated;
    memory_entry *memory;
    size_t memory_capacity, memory_count;
    int steps, created;
    bool under_way; /* There is a generation to breed from. */
    int64_t evaluations;
};

gvg_fi2pop_options gvg_fi2pop_defaults(void)
{
    return (gvg_fi2pop_options){
        .population = 100, .elites = 1, .crossover = 1, .mutation = 0.01, .copy_mutation = 1};
}

static bool allocate_generation(generation *made, size_t population, size_t stride)
{
    made->members = calloc(population, sizeof *made->members);
    made->genomes = calloc(population + 1, stride);
    return made->members && made->genomes;
}

gvg_fi2pop *gvg_fi2pop_new(const gvg_fi2pop_problem *problem, const gvg_fi2pop_options *options)
{
    if (options->population < 2 || options->elites < 0 || options->elites >= options->population ||
        problem->genome_size == 0) {
        return NULL;
    }
    gvg_fi2pop *run = calloc(1, sizeof *run);
    if (!run) {
        return NULL;
    }
    size_t population = (size_t)options->population;
    size_t alignment = _Alignof(max_align_t);
    run->problem = *problem;
    run->options = *options;
    run->random = (gvg_random){options->seed};
    run->stride = (problem->genome_size + alignment - 1) / alignment * alignment;
    run->wheel = calloc(population, sizeof *run->wheel);
    run->unevaluated = calloc(population, sizeof *run->unevaluated);
    if (!run->wheel || !run->unevaluated ||
        !allocate_generation(&run->now, population, run->stride) ||
        !allocate_generation(&run->next, population, run->stride)) {
        gvg_fi2pop_free(run);
        return NULL;
    }
    return run;
}

void gvg_fi2pop_free(gvg_fi2pop *run)
{
    if (!run) {
        return;
    }
    free(run->now.members);
    free(run->now.genomes);
    free(run->next.members);
    free(run->next.genomes);
    free(run->wheel);
    free(run->unevaluated);
    free(run->memory);
    free(run);
}

static void *next_genome(const gvg_fi2pop *run, int slot)
{
    return run->next.genomes + (size_t)slot * run->stride;
}

const void *gvg_fi2pop_genome(const gvg_fi2pop *run, int rank)
{
    return run->now.genomes + (size_t)run->now.members[rank].slot * run->stride;
}

gvg_fitness gvg_fi2pop_fitness(const gvg_fi2pop *run, int rank)
{
    return run->now.members[rank].fitness;
}

/* ---- Remembering genomes ---- */

static uint64_t hash_genome(const unsigned char *bytes, size_t size)
{
    uint64_t hash = size;
    for (size_t at = 0; at < size; at += sizeof(uint64_t)) {
        uint64_t word = 0;
        if (size - at >= sizeof word) {
            memcpy(&word, bytes + at, sizeof word);
        } else {
            memcpy(&word, bytes + at, size - at);
        }
        gvg_random mixer = {hash ^ word};
        hash = gvg_random_next(&mixer);
    }
    return hash ? hash : 1;
}

/* The entry for this hash, or the free one where it belongs. */
static memory_entry *find_entry(memory_entry *table, size_t capacity, uint64_t hash)
{
    size_t at = hash & (capacity - 1);
    while (table[at].hash && table[at].hash != hash) {
        at = (at + 1) & (capacity - 1);
    }
    return &table[at];
}

/* Makes room for one more generation. */
static bool reserve_memory(gvg_fi2pop *run)
{
    size_t needed = 2 * (run->memory_count + (size_t)run->options.population);
    if (needed <= run->memory_capacity) {
        return true;
    }
    size_t capacity = 256;
    while (capacity < needed) {
        capacity *= 2;
    }
    memory_entry *table = calloc(capacity, sizeof *table);
    if (!table) {
        return false;
    }
    for (size_t i = 0; i < run->memory_capacity; i++) {
        if (run->memory[i].hash) {
            *find_entry(table, capacity, run->memory[i].hash) = run->memory[i];
        }
    }
    free(run->memory);
    run->memory = table;
    run->memory_capacity = capacity;
    return true;
}

/* Whether the child's fitness is known, or soon will be through its twin. */
static bool recall(gvg_fi2pop *run, individual *child)
{
    memory_entry *entry = find_entry(run->memory, run->memory_capacity, child->hash);
    if (!entry->hash) {
        *entry = (memory_entry){.hash = child->hash, .pending = child->slot};
        run->memory_count++;
        return false;
    }
    child->twin = entry->pending;
    child->fitness = entry->fitness;
    return true;
}

static void memorise(gvg_fi2pop *run, uint64_t hash, gvg_fitness fitness)
{
    if (run->options.remember) {
        *find_entry(run->memory, run->memory_capacity, hash) = (memory_entry){hash, fitness, -1};
    }
}

/* ---- Evaluating ---- */

static gvg_fitness made_finite(gvg_fitness fitness)
{
    return isfinite(fitness.value) ? fitness : (gvg_fitness){false, 0};
}

static void evaluate_one(const gvg_host *host, void *data, int32_t index)
{
    gvg_fi2pop *run = data;
    individual *child = &run->next.members[run->unevaluated[index]];
    uint64_t seed = gvg_random_derive(run->options.seed, child->hash);
    child->fitness = made_finite(
        run->problem.evaluate(run->problem.context, host, next_genome(run, child->slot), seed));
}

static void evaluate_children(gvg_fi2pop *run, int first)
{
    individual *members = run->next.members;
    int count = 0;
    for (int i = first; i < run->options.population; i++) {
        members[i] =
            (individual){i, -1, hash_genome(next_genome(run, i), run->problem.genome_size)};
        if (!run->options.remember || !recall(run, &members[i])) {
            run->unevaluated[count++] = i;
        }
    }
    if (run->options.parallel) {
        run->options.parallel(run->options.parallel_context, count, evaluate_one, run);
    } else {
        for (int i = 0; i < count; i++) {
            evaluate_one(NULL, run, i);
        }
    }
    run->evaluations += count;
    for (int i = first; i < run->options.population; i++) {
        if (members[i].twin >= 0) {
            members[i].fitness = members[members[i].twin].fitness;
        }
        memorise(run, members[i].hash, members[i].fitness);
    }
}

/* Elites hold the first slots, so an equal newcomer does not unseat one. */
static int by_rank(const void *left, const void *right)
{
    const individual *a = left;
    const individual *b = right;
    if (a->fitness.feasible != b->fitness.feasible) {
        return a->fitness.feasible ? -1 : 1;
    }
    if (a->fitness.value != b->fitness.value) {
        return a->fitness.value > b->fitness.value ? -1 : 1;
    }
    return a->slot - b->slot;
}

static void rank_generation(gvg_fi2pop *run)
{
    int population = run->options.population;
    qsort(run->now.members, (size_t)population, sizeof(individual), by_rank);
    run->feasible_count = 0;
    while (run->feasible_count < population &&
           run->now.members[run->feasible_count].fitness.feasible) {
        run->feasible_count++;
    }
}

/* ---- Breeding ---- */

typedef struct span {
    int first, end;
} span;

/* Weights are the fitnesses themselves, raised where some are below 0. */
static void build_wheel(gvg_fi2pop *run, span group, int power)
{
    if (group.first == group.end) {
        return;
    }
    double worst = run->now.members[group.end - 1].fitness.value;
    double raise = (worst < 0 ? -worst : 0) + ROULETTE_FLOOR;
    double sum = 0;
    for (int i = group.first; i < group.end; i++) {
        double weight = run->now.members[i].fitness.value + raise;
        double share = weight / (run->now.members[group.first].fitness.value + raise);
        for (int k = 1; k < power; k++) { /* pow() may round differently on another machine. */
            weight *= share;
        }
        sum += weight;
        run->wheel[i] = sum;
    }
}

static int spin_wheel(gvg_fi2pop *run, span group)
{
    double stop = gvg_random_unit(&run->random) * run->wheel[group.end - 1];
    int low = group.first;
    int high = group.end - 1;
    while (low < high) {
        int middle = low + (high - low) / 2;
        if (run->wheel[middle] > stop) {
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    return low;
}

static span choose_population(gvg_fi2pop *run)
{
    int population = run->options.population;
    double share = (double)run->feasible_count / population;
    if (run->options.even_populations && share > 0 && share < 1) {
        share = 0.5;
    }
    return gvg_random_chance(&run->random, share) ? (span){0, run->feasible_count}
                                                  : (span){run->feasible_count, population};
}

static void repair(gvg_fi2pop *run, void *genome)
{
    if (run->problem.repair) {
        run->problem.repair(run->problem.context, genome, &run->random);
    }
}

static void breed_pair(gvg_fi2pop *run, int slot)
{
    const gvg_fi2pop_problem *problem = &run->problem;
    span group = choose_population(run);
    void *children[2] = {next_genome(run, slot), next_genome(run, slot + 1)};
    for (int i = 0; i < 2; i++) {
        memcpy(children[i], gvg_fi2pop_genome(run, spin_wheel(run, group)), problem->genome_size);
    }
    bool crossed = problem->cross && gvg_random_chance(&run->random, run->options.crossover);
    if (crossed) {
        problem->cross(problem->context, children[0], children[1], &run->random);
    }
    for (int i = 0; i < 2; i++) {
        if (gvg_random_chance(&run->random,
                              crossed ? run->options.mutation : run->options.copy_mutation)) {
            problem->mutate(problem->context, children[i], &run->random);
        }
        repair(run, children[i]);
    }
}

static void breed(gvg_fi2pop *run)
{
    int population = run->options.population;
    for (int i = 0; i < run->options.elites; i++) {
        memcpy(next_genome(run, i), gvg_fi2pop_genome(run, i), run->problem.genome_size);
        run->next.members[i] = run->now.members[i];
        run->next.members[i].slot = i;
    }
    build_wheel(run, (span){0, run->feasible_count}, 1);
    build_wheel(run, (span){run->feasible_count, population}, run->options.pressure);
    for (int slot = run->options.elites; slot < population; slot += 2) {
        breed_pair(run, slot);
    }
}

static void create(gvg_fi2pop *run)
{
    for (int i = 0; i < run->options.population; i++) {
        memset(next_genome(run, i), 0, run->stride);
        run->problem.create(run->problem.context, next_genome(run, i), run->created++,
                            &run->random);
        repair(run, next_genome(run, i));
    }
}

bool gvg_fi2pop_step(gvg_fi2pop *run)
{
    if (run->options.remember && !reserve_memory(run)) {
        return false;
    }
    if (run->under_way) {
        breed(run);
    } else {
        create(run);
    }
    evaluate_children(run, run->under_way ? run->options.elites : 0);

    generation old = run->now;
    run->now = run->next;
    run->next = old;
    run->steps++;
    run->under_way = true;
    rank_generation(run);
    return true;
}

void gvg_fi2pop_restart(gvg_fi2pop *run)
{
    run->under_way = false;
}

void gvg_fi2pop_revise(gvg_fi2pop *run, int rank, gvg_fitness fitness)
{
    uint64_t hash = run->now.members[rank].hash;
    fitness = made_finite(fitness);
    for (int i = 0; i < run->options.population; i++) {
        if (run->now.members[i].hash == hash) {
            run->now.members[i].fitness = fitness;
        }
    }
    memorise(run, hash, fitness);
    rank_generation(run);
}

static gvg_fi2pop_group describe_group(const gvg_fi2pop *run, span group)
{
    gvg_fi2pop_group result = {.count = group.end - group.first};
    if (result.count > 0) {
        result.best = run->now.members[group.first].fitness.value;
        for (int i = group.first; i < group.end; i++) {
            result.mean += run->now.members[i].fitness.value;
        }
        result.mean /= result.count;
    }
    return result;
}

gvg_fi2pop_progress gvg_fi2pop_report(const gvg_fi2pop *run)
{
    return (gvg_fi2pop_progress){
        .generation = run->steps - 1,
        .evaluations = run->evaluations,
        .feasible = describe_group(run, (span){0, run->feasible_count}),
        .infeasible = describe_group(run, (span){run->feasible_count, run->options.population}),
    };
}
