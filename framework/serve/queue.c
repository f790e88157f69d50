#include "framework/serve/queue.h"
#include "framework/contest/contest.h"

#include <pthread.h>
#include <signal.h>
#include <stdlib.h>

struct gvg_entry_queue {
    gvg_uploads_options options;
    pthread_t thread;
    pthread_mutex_t lock;
    pthread_cond_t wake;
    json_t *waiting; /* An object as an ordered set of names. */
    atomic_bool stop;
};

static void run_entry(gvg_entry_queue *queue, const char *entry)
{
    const gvg_contest_options options = {
        .entry = entry,
        .wait = true,
        .unconfined = queue->options.unconfined,
        .stop = &queue->stop,
    };
    vgdl_error err;
    gvg_contest_summary summary;
    gvg_contest *contest = gvg_contest_open(queue->options.folder, &err);
    if ((!contest || !gvg_contest_run(contest, &options, &summary, &err)) && !queue->stop) {
        vgdl_fail(&err, "the jobs of '%s' were not run: %s", entry, err.message);
        queue->options.log(queue->options.context, err.message);
    }
    gvg_contest_close(contest);
}

static void *work(void *context)
{
    gvg_entry_queue *queue = context;
    pthread_mutex_lock(&queue->lock);
    while (!queue->stop) {
        json_t *entry = json_incref(json_object_iter_value(json_object_iter(queue->waiting)));
        if (!entry) {
            pthread_cond_wait(&queue->wake, &queue->lock);
            continue;
        }
        json_object_del(queue->waiting, json_string_value(entry));
        pthread_mutex_unlock(&queue->lock);
        run_entry(queue, json_string_value(entry));
        json_decref(entry);
        pthread_mutex_lock(&queue->lock);
    }
    pthread_mutex_unlock(&queue->lock);
    return NULL;
}

/* Ctrl-C is for the thread that waits for it. */
static bool start_thread(gvg_entry_queue *queue)
{
    sigset_t signals, before;
    sigemptyset(&signals);
    sigaddset(&signals, SIGINT);
    sigaddset(&signals, SIGTERM);
    pthread_sigmask(SIG_BLOCK, &signals, &before);
    bool started = pthread_create(&queue->thread, NULL, work, queue) == 0;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return started;
}

static void release(gvg_entry_queue *queue)
{
    json_decref(queue->waiting);
    pthread_cond_destroy(&queue->wake);
    pthread_mutex_destroy(&queue->lock);
    free(queue);
}

gvg_entry_queue *gvg_entry_queue_new(const gvg_uploads_options *options, vgdl_error *err)
{
    gvg_entry_queue *queue = calloc(1, sizeof *queue);
    if (queue) {
        queue->options = *options;
        queue->waiting = json_object();
        pthread_mutex_init(&queue->lock, NULL);
        pthread_cond_init(&queue->wake, NULL);
        if (queue->waiting && start_thread(queue)) {
            return queue;
        }
        release(queue);
    }
    vgdl_fail(err, "cannot start the queue for uploads: out of memory or threads");
    return NULL;
}

void gvg_entry_queue_free(gvg_entry_queue *queue)
{
    if (queue) {
        pthread_mutex_lock(&queue->lock);
        queue->stop = true;
        pthread_cond_signal(&queue->wake);
        pthread_mutex_unlock(&queue->lock);
        pthread_join(queue->thread, NULL);
        release(queue);
    }
}

bool gvg_entry_queue_add(gvg_entry_queue *queue, const char *entry, vgdl_error *err)
{
    pthread_mutex_lock(&queue->lock);
    bool added = json_object_set_new(queue->waiting, entry, json_string(entry)) == 0;
    pthread_cond_signal(&queue->wake);
    pthread_mutex_unlock(&queue->lock);
    return added || vgdl_fail_memory(err);
}
