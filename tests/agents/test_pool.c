#include "agents/pool.h"
#include "tests/support/unit.h"

#include <pthread.h>
#include <stdatomic.h>

enum { SIDE = 40 };

typedef struct grid {
    gvg_pool *pool;
    atomic_int hits[SIDE][SIDE];
} grid;

static void hit_cell(void *row, int column)
{
    ((atomic_int *)row)[column]++;
}

static void hit_row(void *context, int row)
{
    grid *cells = context;
    gvg_pool_for(cells->pool, SIDE, hit_cell, cells->hits[row]);
}

static void *hit_grid(void *context)
{
    grid *cells = context;
    gvg_pool_for(cells->pool, SIDE, hit_row, cells);
    return NULL;
}

static void assert_all_hit(grid *cells, int times)
{
    for (int cell = 0; cell < SIDE * SIDE; cell++) {
        assert_int_equal(cells->hits[cell / SIDE][cell % SIDE], times);
    }
}

TEST(nested_loops_run_each_task_once)
{
    for (int threads = 0; threads <= 5; threads++) {
        grid cells = {.pool = threads ? gvg_pool_new(threads, NULL) : NULL};
        assert_int_equal(gvg_pool_threads(cells.pool), threads ? threads : 1);
        hit_grid(&cells);
        gvg_pool_for(cells.pool, 0, hit_row, &cells);
        assert_all_hit(&cells, 1);
        gvg_pool_free(cells.pool);
    }
}

TEST(threads_share_a_pool)
{
    grid cells = {.pool = gvg_pool_new(3, NULL)};
    pthread_t callers[4];
    for (int i = 0; i < 4; i++) {
        assert_int_equal(pthread_create(&callers[i], NULL, hit_grid, &cells), 0);
    }
    for (int i = 0; i < 4; i++) {
        pthread_join(callers[i], NULL);
    }
    assert_all_hit(&cells, 4);
    gvg_pool_free(cells.pool);
}

static void meet(void *barrier, int index)
{
    (void)index;
    pthread_barrier_wait(barrier);
}

/* It would hang if the tasks ran one after another. */
TEST(tasks_run_at_the_same_time)
{
    gvg_pool *pool = gvg_pool_new(3, NULL);
    pthread_barrier_t barrier;
    assert_int_equal(pthread_barrier_init(&barrier, NULL, 3), 0);
    gvg_pool_for(pool, 3, meet, &barrier);
    pthread_barrier_destroy(&barrier);
    gvg_pool_free(pool);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(nested_loops_run_each_task_once),
        cmocka_unit_test(threads_share_a_pool),
        cmocka_unit_test(tasks_run_at_the_same_time),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
