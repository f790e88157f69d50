#include "agents/pool.h"

#include <pthread.h>
#include <sched.h>
#include <stdlib.h>
#include <string.h>

/* Stated, because the default follows `ulimit -s`, and confined entries have little address space.
 */
enum { STACK_BYTES = 4 << 20 };

/* One call of gvg_pool_for. It lives on that call's stack. */
typedef struct loop {
    gvg_task *task;
    void *context;
    int count, started, ended;
    struct loop *parent; /* The loop whose task began this one, if any. */
    struct loop *next;
} loop;

struct gvg_pool {
    pthread_mutex_t lock;
    pthread_cond_t changed; /* A loop has begun or ended, or the pool is closing. */
    pthread_key_t current;  /* The loop whose task this thread is running. */
    loop *open;             /* Loops with tasks left to start, oldest first. */
    bool closing;
    int worker_count;
    pthread_t workers[];
};

int gvg_core_count(void)
{
    cpu_set_t cores;
    if (sched_getaffinity(0, sizeof cores, &cores) != 0) {
        return 1;
    }
    return CPU_COUNT(&cores);
}

static loop **link_to(gvg_pool *pool, const loop *target)
{
    loop **link = &pool->open;
    while (*link != target) {
        link = &(*link)->next;
    }
    return link;
}

/* Called with the lock held, which it gives up while the task runs. */
static void run_next_task(gvg_pool *pool, loop *from)
{
    int index = from->started++;
    if (from->started == from->count) {
        *link_to(pool, from) = from->next;
    }
    pthread_mutex_unlock(&pool->lock);

    void *outer = pthread_getspecific(pool->current);
    pthread_setspecific(pool->current, from);
    from->task(from->context, index);
    pthread_setspecific(pool->current, outer);

    pthread_mutex_lock(&pool->lock);
    if (++from->ended == from->count) {
        pthread_cond_broadcast(&pool->changed);
    }
}

/* An open loop that `root` is waiting for: itself, or one nested in it. Any other might keep the
 * waiting thread busy long after `root` has ended. */
static loop *open_loop_under(const gvg_pool *pool, const loop *root)
{
    for (loop *open = pool->open; open; open = open->next) {
        for (const loop *above = open; above; above = above->parent) {
            if (above == root) {
                return open;
            }
        }
    }
    return NULL;
}

static void *work(void *context)
{
    gvg_pool *pool = context;
    pthread_mutex_lock(&pool->lock);
    while (!pool->closing) {
        if (pool->open) {
            run_next_task(pool, pool->open);
        } else {
            pthread_cond_wait(&pool->changed, &pool->lock);
        }
    }
    pthread_mutex_unlock(&pool->lock);
    return NULL;
}

/* Returns 0 or an errno. */
static int start_workers(gvg_pool *pool, int count)
{
    pthread_attr_t attributes;
    int status = pthread_attr_init(&attributes);
    if (status != 0) {
        return status;
    }
    status = pthread_attr_setstacksize(&attributes, STACK_BYTES);
    while (status == 0 && pool->worker_count < count) {
        status = pthread_create(&pool->workers[pool->worker_count], &attributes, work, pool);
        pool->worker_count += status == 0;
    }
    pthread_attr_destroy(&attributes);
    return status;
}

gvg_pool *gvg_pool_new(int threads, vgdl_error *err)
{
    int workers = threads > 1 ? threads - 1 : 0;
    gvg_pool *pool = calloc(1, sizeof *pool + (size_t)workers * sizeof(pthread_t));
    if (!pool || pthread_key_create(&pool->current, NULL) != 0) {
        free(pool);
        vgdl_fail_memory(err);
        return NULL;
    }
    pthread_mutex_init(&pool->lock, NULL);
    pthread_cond_init(&pool->changed, NULL);
    int status = start_workers(pool, workers);
    if (status != 0) {
        vgdl_fail(err, "cannot start %d threads: %s", threads, strerror(status));
        gvg_pool_free(pool);
        return NULL;
    }
    return pool;
}

void gvg_pool_free(gvg_pool *pool)
{
    if (!pool) {
        return;
    }
    pthread_mutex_lock(&pool->lock);
    pool->closing = true;
    pthread_cond_broadcast(&pool->changed);
    pthread_mutex_unlock(&pool->lock);
    for (int i = 0; i < pool->worker_count; i++) {
        pthread_join(pool->workers[i], NULL);
    }
    pthread_key_delete(pool->current);
    pthread_cond_destroy(&pool->changed);
    pthread_mutex_destroy(&pool->lock);
    free(pool);
}

int gvg_pool_threads(const gvg_pool *pool)
{
    return pool ? pool->worker_count + 1 : 1;
}

void gvg_pool_for(gvg_pool *pool, int count, gvg_task *task, void *context)
{
    if (gvg_pool_threads(pool) == 1 || count <= 1) {
        for (int index = 0; index < count; index++) {
            task(context, index);
        }
        return;
    }
    loop own = {task, context, count, .parent = pthread_getspecific(pool->current)};
    pthread_mutex_lock(&pool->lock);
    *link_to(pool, NULL) = &own;
    pthread_cond_broadcast(&pool->changed);
    while (own.ended < count) {
        loop *open = open_loop_under(pool, &own);
        if (open) {
            run_next_task(pool, open);
        } else {
            pthread_cond_wait(&pool->changed, &pool->lock);
        }
    }
    pthread_mutex_unlock(&pool->lock);
}
