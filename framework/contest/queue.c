#include "framework/contest/queue.h"

#include "framework/contest/ready_made.h"

#include <inttypes.h>
#include <string.h>
#include <unistd.h>

/* Bundled generators are ours, so they may run where the kernel cannot confine them. */
static bool complete_job(gvg_queue *queue, json_t *job, vgdl_error *err)
{
    const char *kind = gvg_json_text(job, "kind");
    gvg_path path = gvg_path_from(queue->contest->folder, gvg_json_text(job, "path"));
    bool trusted = queue->options->unconfined || strcmp(kind, "bundled") == 0;
    if (strcmp(kind, GVG_READY_MADE_KIND) == 0 && !gvg_json_text(job, "level") &&
        !gvg_ready_made_pick(queue->contest->store, path.text, job, err)) {
        return false;
    }
    return !json_object_update_new(
               job, json_pack("{si sb}", "format", GVG_JOB_FORMAT, "trusted", trusted)) ||
           vgdl_fail_memory(err);
}

bool gvg_queue_read(gvg_queue *queue, const char *sql, int64_t after, json_t **job, vgdl_error *err)
{
    gvg_query query = gvg_store_query(queue->contest->store, sql,
                                      GVG_VALUES(GVG_INT(after), GVG_TEXT(queue->options->entry)));
    bool found = gvg_query_next(&query);
    *job = found ? gvg_query_json(&query) : NULL;
    if (gvg_query_end(&query, err) &&
        (!found || (*job ? complete_job(queue, *job, err) : vgdl_fail_memory(err)))) {
        return true;
    }
    json_decref(*job);
    *job = NULL;
    return false;
}

bool gvg_queue_count(gvg_queue *queue, const char *sql, int64_t *count, vgdl_error *err)
{
    return gvg_store_int(queue->contest->store, sql,
                         GVG_VALUES(GVG_INT(0), GVG_TEXT(queue->options->entry)), count, err);
}

bool gvg_queue_check_entry(gvg_queue *queue, vgdl_error *err)
{
    const char *name = queue->options->entry;
    int64_t id = 0;
    return !name || (gvg_store_int(queue->contest->store, "SELECT id FROM entries WHERE name = ?",
                                   GVG_VALUES(GVG_TEXT(name)), &id, err) &&
                     (id || vgdl_fail(err, "the contest has no entry '%s'", name)));
}

bool gvg_queue_stopped(const gvg_queue *queue)
{
    return queue->options->stop && atomic_load(queue->options->stop);
}

gvg_path gvg_queue_file(const gvg_queue *queue, int64_t id, const char *suffix)
{
    return gvg_path_format("%s/%" PRId64 "%s", queue->folder.text, id, suffix);
}

bool gvg_queue_write_job(const gvg_queue *queue, const json_t *job, vgdl_error *err)
{
    gvg_path path = gvg_queue_file(queue, gvg_json_int(job, "id"), GVG_JOB_SUFFIX);
    return gvg_json_write(path.text, job, err);
}

static bool answers(const json_t *result, const json_t *job)
{
    const char *asked = gvg_json_text(result, "job");
    gvg_hash hash = gvg_job_hash(job);
    return asked && strcmp(asked, hash.hex) == 0 && gvg_json_text(result, "status");
}

bool gvg_queue_collect(gvg_queue *queue, int64_t id, vgdl_error *err)
{
    gvg_path job_file = gvg_queue_file(queue, id, GVG_JOB_SUFFIX);
    gvg_path result_file = gvg_queue_file(queue, id, GVG_RESULT_SUFFIX);
    json_t *job = NULL;
    if (!queue->next(queue, id - 1, &job, err)) {
        return false;
    }
    json_t *result = gvg_json_read(result_file.text, NULL);
    bool ok = !job || !answers(result, job) || queue->finish(queue, job, result, err);
    if (ok) {
        unlink(job_file.text);
        ok = unlink(result_file.text) == 0 ||
             vgdl_fail(err, "%s: cannot remove it", result_file.text);
    }
    json_decref(result);
    json_decref(job);
    return ok;
}

static bool collect_file(void *queue, const char *folder, const char *name, vgdl_error *err)
{
    (void)folder;
    char *suffix = NULL;
    int64_t id = strtoll(name, &suffix, 10);
    return id <= 0 || strcmp(suffix, GVG_RESULT_SUFFIX) != 0 || gvg_queue_collect(queue, id, err);
}

bool gvg_queue_collect_all(gvg_queue *queue, vgdl_error *err)
{
    return gvg_folder_visit(queue->folder.text, collect_file, queue, err);
}

void gvg_queue_report(gvg_queue *queue, const json_t *job, const char *status, const char *message)
{
    queue->done++;
    gvg_job_news news = {
        .entry = gvg_json_text(job, "entry"),
        .game = gvg_json_text(job, "game"),
        .number = (int)gvg_json_int(job, "number"),
        .status = status,
        .message = message ? message : "",
        .done = queue->done,
        .total = queue->done > queue->total ? queue->done : queue->total,
    };
    if (queue->options->report) {
        queue->options->report(queue->options->context, &news);
    }
}

void gvg_queue_lose(gvg_queue *queue, const json_t *job, const char *cause)
{
    if (queue->lost++ == 0) {
        vgdl_fail(&queue->first_loss, "%s on %s, level %" PRId64 ": %s",
                  gvg_json_text(job, "entry"), gvg_json_text(job, "game"),
                  gvg_json_int(job, "number"), cause);
    }
}

bool gvg_queue_none_lost(const gvg_queue *queue, vgdl_error *err)
{
    return queue->lost == 0 ||
           vgdl_fail(err, "%" PRId64 " job%s could not be carried out; the first was %s",
                     queue->lost, queue->lost == 1 ? "" : "s", queue->first_loss.message);
}
