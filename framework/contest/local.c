/* The local executor. Each worker has cores of its own, and runs one job at a time in a process of
 * its own, so that not even a level that upsets the checker can end the run. */
#include "agents/pool.h"
#include "framework/contest/command.h"
#include "framework/contest/queue.h"

#include <pthread.h>
#include <sched.h>

/* When this many jobs in a row are lost, the machine is at fault, and the rest would be too. */
enum { MAX_LOSSES_IN_A_ROW = 50 };

typedef struct crew {
    gvg_queue *queue;
    int cores; /* For each job. */
    cpu_set_t allowed;
    int first_cpu;

    pthread_mutex_t lock; /* Guards the queue and all below. */
    int64_t last_id;
    int losses_in_a_row;
    bool failed;
    vgdl_error error;
} crew;

static void pin(const crew *team, int worker)
{
    cpu_set_t own;
    CPU_ZERO(&own);
    for (int step = 0, seen = 0; step < CPU_SETSIZE; step++) {
        int cpu = (team->first_cpu + step) % CPU_SETSIZE;
        if (CPU_ISSET(cpu, &team->allowed) && seen++ / team->cores == worker) {
            CPU_SET(cpu, &own);
        }
    }
    sched_setaffinity(0, sizeof own, &own);
}

static json_t *take_job(crew *team)
{
    json_t *job = NULL;
    pthread_mutex_lock(&team->lock);
    if (!team->failed && team->losses_in_a_row < MAX_LOSSES_IN_A_ROW &&
        !gvg_queue_stopped(team->queue)) {
        team->failed = !team->queue->next(team->queue, team->last_id, &job, &team->error);
        team->last_id = job ? gvg_json_int(job, "id") : team->last_id;
    }
    pthread_mutex_unlock(&team->lock);
    return job;
}

static void carry_out(crew *team, const json_t *job)
{
    gvg_queue *queue = team->queue;
    int64_t id = gvg_json_int(job, "id");
    gvg_path stem = gvg_queue_file(queue, id, "");
    const char *program = queue->options->program ? queue->options->program : "/proc/self/exe";
    const char *words[] = {program, "contest", "job", queue->contest->folder, stem.text, NULL};
    vgdl_error err;
    bool written = gvg_queue_write_job(queue, job, &err);
    bool ran = written && gvg_command_run(words, queue->options->stop, NULL, &err);

    pthread_mutex_lock(&team->lock);
    team->losses_in_a_row = ran ? 0 : team->losses_in_a_row + 1;
    if (!written || (ran && !gvg_queue_collect(queue, id, &err))) {
        team->failed = true;
        team->error = err;
    } else if (!ran && !gvg_queue_stopped(queue)) {
        gvg_queue_lose(queue, job, err.message);
    }
    pthread_mutex_unlock(&team->lock);
}

static void work(void *context, int worker)
{
    crew *team = context;
    pin(team, worker);
    for (json_t *job; (job = take_job(team));) {
        carry_out(team, job);
        json_decref(job);
    }
    sched_setaffinity(0, sizeof team->allowed, &team->allowed);
}

bool gvg_execute_locally(gvg_queue *queue, vgdl_error *err)
{
    /* Starting from the core that the scheduler gave us spreads small runs over the machine. */
    crew team = {
        .queue = queue,
        .cores = queue->contest->config->cores,
        .first_cpu = abs(sched_getcpu()),
        .lock = PTHREAD_MUTEX_INITIALIZER,
    };
    sched_getaffinity(0, sizeof team.allowed, &team.allowed);
    int available = gvg_core_count();
    if (queue->options->threads > 0 && queue->options->threads < available) {
        available = queue->options->threads;
    }
    if (team.cores > available) {
        return vgdl_fail(err, "%s gives each job %d cores, but this run has %d",
                         queue->contest->config->path.text, team.cores, available);
    }
    gvg_pool *pool = gvg_pool_new(available / team.cores, err);
    if (!pool) {
        return false;
    }
    gvg_pool_for(pool, gvg_pool_threads(pool), work, &team);
    gvg_pool_free(pool);
    return !team.failed || vgdl_fail(err, "%s", team.error.message);
}
