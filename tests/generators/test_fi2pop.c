/* FI-2pop on a toy: as many ones as possible, while the first few bits are zeros. */
#include "generators/sdk/gvg_fi2pop.h"
#include "tests/support/unit.h"

#include <math.h>

enum { BITS = 27, ZEROS = 9, MOST_SEEN = 8192 };

typedef struct toy {
    int seen_count;
    uint32_t seen[MOST_SEEN];
    bool noisy;
} toy;

static void create(void *context, void *genome, int index, gvg_random *random)
{
    (void)context;
    for (int i = 0; i < BITS; i++) { /* The forced one makes every founder infeasible. */
        ((bool *)genome)[i] = i == index % ZEROS || gvg_random_chance(random, 0.5);
    }
}

static void cross(void *context, void *a, void *b, gvg_random *random)
{
    bool held[BITS];
    size_t cut = gvg_random_below(random, BITS);
    (void)context;
    memcpy(held, a, cut);
    memcpy(a, b, cut);
    memcpy(b, held, cut);
}

static void mutate(void *context, void *genome, gvg_random *random)
{
    (void)context;
    ((bool *)genome)[gvg_random_below(random, BITS)] ^= true;
}

static gvg_fitness evaluate(void *context, const gvg_host *host, const void *genome, uint64_t seed)
{
    toy *state = context;
    uint32_t bits = 0;
    (void)host;
    for (int i = 0; i < BITS; i++) {
        bits |= (uint32_t)((const bool *)genome)[i] << i;
    }
    REQUIRE(state->seen_count < MOST_SEEN, "too many evaluations");
    state->seen[state->seen_count++] = bits;
    int faults = __builtin_popcount(bits % (1 << ZEROS));
    double noise = state->noisy ? (double)(seed % 100) / 100 : 0;
    return (gvg_fitness){faults == 0, (faults ? -faults : exp2(__builtin_popcount(bits))) + noise};
}

static gvg_fi2pop *start(toy *state, gvg_fi2pop_parallel *parallel, uint64_t seed)
{
    gvg_fi2pop_problem problem = {BITS, state, create, cross, mutate, NULL, evaluate};
    gvg_fi2pop_options options = gvg_fi2pop_defaults();
    options.seed = seed;
    options.population = 41;
    options.mutation = 0.5;
    options.remember = true;
    options.parallel = parallel;
    gvg_fi2pop *run = gvg_fi2pop_new(&problem, &options);
    REQUIRE(run && gvg_fi2pop_step(run), "out of memory");
    return run;
}

static void run_for(gvg_fi2pop *run, int generations)
{
    for (int i = 0; i < generations; i++) {
        gvg_fitness before = gvg_fi2pop_fitness(run, 0);
        assert_true(gvg_fi2pop_step(run));
        gvg_fitness after = gvg_fi2pop_fitness(run, 0);
        assert_true(after.feasible > before.feasible ||
                    (after.feasible == before.feasible && after.value >= before.value));
    }
}

TEST(infeasible_founders_breed_their_way_to_the_optimum)
{
    toy state = {0};
    gvg_fi2pop *run = start(&state, NULL, 1);
    assert_int_equal(gvg_fi2pop_report(run).feasible.count, 0);
    run_for(run, 150);
    gvg_fi2pop_progress progress = gvg_fi2pop_report(run);
    assert_int_equal(progress.generation, 150);
    assert_int_equal(progress.feasible.count + progress.infeasible.count, 41);
    assert_true(progress.feasible.best == exp2(BITS - ZEROS));
    gvg_fi2pop_free(run);
}

TEST(no_genome_is_evaluated_twice)
{
    toy state = {0};
    gvg_fi2pop *run = start(&state, NULL, 2);
    run_for(run, 60);
    assert_int_equal(gvg_fi2pop_report(run).evaluations, state.seen_count);
    for (int i = 0; i < state.seen_count; i++) {
        for (int j = 0; j < i; j++) {
            REQUIRE(state.seen[i] != state.seen[j], "evaluation %d repeats %d", i, j);
        }
    }
    gvg_fi2pop_free(run);
}

static void backwards(const void *context, int32_t count, gvg_work *work, void *data)
{
    (void)context;
    while (count > 0) {
        work(NULL, data, --count);
    }
}

TEST(the_order_of_evaluation_does_not_matter)
{
    toy first = {.noisy = true};
    toy second = {.noisy = true};
    gvg_fi2pop *a = start(&first, NULL, 3);
    gvg_fi2pop *b = start(&second, backwards, 3);
    run_for(a, 30);
    run_for(b, 30);
    for (int rank = 0; rank < 41; rank++) {
        assert_memory_equal(gvg_fi2pop_genome(a, rank), gvg_fi2pop_genome(b, rank), BITS);
        assert_true(gvg_fi2pop_fitness(a, rank).value == gvg_fi2pop_fitness(b, rank).value);
    }
    gvg_fi2pop_free(a);
    gvg_fi2pop_free(b);
}

TEST(a_revised_leader_does_not_come_back)
{
    toy state = {0};
    bool leader[BITS];
    gvg_fi2pop *run = start(&state, NULL, 1);
    run_for(run, 150);
    memcpy(leader, gvg_fi2pop_genome(run, 0), BITS);
    gvg_fi2pop_revise(run, 0, (gvg_fitness){true, NAN});
    for (int generation = 0; generation < 20; generation++) {
        assert_memory_not_equal(gvg_fi2pop_genome(run, 0), leader, BITS);
        run_for(run, 1);
    }
    gvg_fi2pop_free(run);
}

TEST(a_restart_forgets_the_population)
{
    toy state = {0};
    gvg_fi2pop *run = start(&state, NULL, 1);
    run_for(run, 50);
    assert_true(gvg_fi2pop_fitness(run, 0).feasible);
    gvg_fi2pop_restart(run);
    assert_true(gvg_fi2pop_step(run));
    assert_int_equal(gvg_fi2pop_report(run).feasible.count, 0);
    gvg_fi2pop_free(run);
}

TEST(impossible_options_are_refused)
{
    gvg_fi2pop_problem problem = {BITS, NULL, create, cross, mutate, NULL, evaluate};
    assert_null(gvg_fi2pop_new(&problem, &(gvg_fi2pop_options){.population = 1}));
    assert_null(gvg_fi2pop_new(&problem, &(gvg_fi2pop_options){.population = 4, .elites = 4}));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(infeasible_founders_breed_their_way_to_the_optimum),
        cmocka_unit_test(no_genome_is_evaluated_twice),
        cmocka_unit_test(the_order_of_evaluation_does_not_matter),
        cmocka_unit_test(a_revised_leader_does_not_come_back),
        cmocka_unit_test(a_restart_forgets_the_population),
        cmocka_unit_test(impossible_options_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
