/* A run: the queue of jobs that lack a result, and of levels that lack a current check. */
#include "framework/check/check.h"
#include "framework/contest/queue.h"
#include "framework/contest/ready_made.h"
#include "vgdl/util/file.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

enum { LOCK_RETRY_MS = 50 };

typedef struct run {
    gvg_queue queue; /* First, so that the queue's address is the run's. */
    gvg_contest_summary *summary;
} run;

#define DUE                                                                                        \
    GVG_JOB_TABLES " AND c.current AND j.number <= g.levels AND (j.status = 'pending'"             \
                   "  OR (l.id IS NOT NULL AND k.options IS NOT " GVG_CURRENT_CHECKS "))"

static bool next_due(gvg_queue *queue, int64_t after, json_t **job, vgdl_error *err)
{
    return gvg_queue_read(queue,
                          "SELECT " GVG_JOB_COLUMNS ", g.limits AS \"limits{}\", l.id AS level_id,"
                          " l.text AS level, " GVG_CURRENT_CHECKS " AS \"checks{}\"" DUE
                          " ORDER BY j.id LIMIT 1",
                          after, job, err);
}

/* The checker's version goes with the limits, since entries call its agents and solver too. */
static bool record_outcome(const run *self, const json_t *job, const json_t *result,
                           vgdl_error *err)
{
    gvg_store *store = self->queue.contest->store;
    gvg_value id = GVG_INT(gvg_json_int(job, "id"));
    const char *log = gvg_json_text(result, "log");
    const char *executor = self->queue.options->executor == GVG_SLURM ? "slurm" : "local";
    const json_t *limits = json_object_get(job, "limits");
    char *limits_text = json_dumps(limits, GVG_STORED_JSON);
    if (!limits_text) {
        return vgdl_fail_memory(err);
    }
    bool ok = gvg_store_run(
        store,
        "UPDATE jobs SET status = ?, ending = ?, message = ?, seconds = ?, cpu_seconds = ?,"
        " cpu_model = ?, executor = ?, limits = json_set(?, '$.checker', ?), cores = ?,"
        " finished_at = unixepoch() WHERE id = ?",
        GVG_VALUES(
            GVG_TEXT(gvg_json_text(result, "status")), GVG_TEXT(gvg_json_text(result, "ending")),
            GVG_TEXT(gvg_json_text(result, "message")), GVG_REAL(gvg_json_real(result, "seconds")),
            GVG_REAL(gvg_json_real(result, "cpu_seconds")),
            GVG_TEXT(gvg_json_text(result, "cpu_model")), GVG_TEXT(executor), GVG_TEXT(limits_text),
            GVG_INT(GVG_CHECKER_VERSION), GVG_INT(gvg_json_int(limits, "cores")), id),
        err);
    free(limits_text);
    return ok && (!log || !*log ||
                  gvg_store_run(store, "INSERT OR REPLACE INTO logs VALUES (?, ?)",
                                GVG_VALUES(id, GVG_TEXT(log)), err));
}

static bool record_level(gvg_store *store, const json_t *job, const json_t *result,
                         int64_t *level_id, vgdl_error *err)
{
    const char *canonical = gvg_json_text(result, "canonical");
    if (!canonical) {
        return true;
    }
    gvg_hash hash = gvg_hash_bytes(canonical, strlen(canonical));
    return gvg_store_int(
        store,
        "INSERT INTO levels (job_id, hash, text, canonical) VALUES (?, ?, ?, ?) RETURNING id",
        GVG_VALUES(GVG_INT(gvg_json_int(job, "id")), GVG_TEXT(hash.hex),
                   GVG_TEXT(gvg_json_text(result, "level")), GVG_TEXT(canonical)),
        level_id, err);
}

/* A stored level that a later engine finds invalid comes back without a report. */
static bool record_check(gvg_store *store, const json_t *job, const json_t *result,
                         int64_t level_id, vgdl_error *err)
{
    const json_t *plan = json_object_get(job, "checks");
    char *options = json_dumps(plan, GVG_STORED_JSON);
    char *report = json_dumps(json_object_get(result, "report"), GVG_STORED_JSON);
    bool ok =
        options && (report || !json_object_get(result, "report"))
            ? gvg_store_run(
                  store,
                  "INSERT OR REPLACE INTO checks (level_id, checker, options, valid, winnable,"
                  "  playable, feasible, report, witness)"
                  " VALUES (?1, ?2 ->> 'checker', ?2, coalesce(?3 ->> 'valid', 0),"
                  "  coalesce(?3 ->> 'winnable', 'unknown'), coalesce(?3 ->> 'playable', 'no'),"
                  "  iif(?4, ?3 ->> 'feasible', NULL), coalesce(?3, '{}'), ?5)",
                  GVG_VALUES(GVG_INT(level_id), GVG_TEXT(options), GVG_TEXT(report),
                             GVG_INT(gvg_json_int(plan, "stages") & GVG_CHECK_FEASIBLE),
                             GVG_TEXT(gvg_json_text(result, "witness"))),
                  err)
            : vgdl_fail_memory(err);
    free(options);
    free(report);
    return ok;
}

static bool record(run *self, const json_t *job, const json_t *result, vgdl_error *err)
{
    gvg_store *store = self->queue.contest->store;
    /* A new version may have replaced the job since it was read, outside this transaction. */
    int64_t exists = 0;
    if (!gvg_store_int(
            store, "SELECT 1 FROM jobs WHERE (id, version_id, game_id, number) = (?, ?, ?, ?)",
            GVG_VALUES(GVG_INT(gvg_json_int(job, "id")), GVG_INT(gvg_json_int(job, "version_id")),
                       GVG_INT(gvg_json_int(job, "game_id")), GVG_INT(gvg_json_int(job, "number"))),
            &exists, err)) {
        return false;
    }
    int64_t level_id = gvg_json_int(job, "level_id");
    if (exists && !level_id &&
        !(record_outcome(self, job, result, err) &&
          record_level(store, job, result, &level_id, err))) {
        return false;
    }
    return !level_id || (record_check(store, job, result, level_id, err) &&
                         gvg_store_settle(store, gvg_json_int(job, "version_id"),
                                          gvg_json_int(job, "game_id"), err));
}

static bool finish_due(gvg_queue *queue, const json_t *job, const json_t *result, vgdl_error *err)
{
    run *self = (run *)queue;
    gvg_store *store = queue->contest->store;
    if (!gvg_store_begin(store, err) ||
        !gvg_store_end(store, record(self, job, result, err), err)) {
        return false;
    }
    bool rechecked = gvg_json_int(job, "level_id") != 0;
    bool late = queue->contest->config->settings.strict_deadline && gvg_json_text(result, "level");
    const char *status = gvg_json_text(result, late ? "ending" : "status");
    self->summary->rechecked += rechecked;
    self->summary->finished += !rechecked;
    self->summary->failed += !rechecked && strcmp(status, "ok") != 0;
    gvg_queue_report(queue, job, status, gvg_json_text(result, "message"));
    return true;
}

static bool reopen_failed_jobs(gvg_queue *queue, vgdl_error *err)
{
    gvg_store *store = queue->contest->store;
    if (!gvg_store_begin(store, err)) {
        return false;
    }
    bool ok = gvg_store_run(store,
                            "UPDATE jobs SET status = 'pending', ending = NULL, message = NULL,"
                            " seconds = NULL WHERE id IN (SELECT j.id" GVG_JOB_TABLES
                            " AND c.current AND j.number <= g.levels AND l.id IS NULL)",
                            GVG_VALUES(GVG_INT(0), GVG_TEXT(queue->options->entry)), err) &&
              gvg_store_run(store,
                            "DELETE FROM logs WHERE job_id IN"
                            " (SELECT id FROM jobs WHERE status = 'pending')",
                            NULL, err);
    return gvg_store_end(store, ok, err);
}

static bool count_due(run *self, vgdl_error *err)
{
    bool ok = gvg_queue_count(&self->queue, "SELECT count(*)" DUE, &self->summary->pending, err);
    self->queue.total = self->queue.done + self->summary->pending;
    return ok;
}

/* Results that an earlier run never got to record come first. The queue is gone through again if
 * entries or games arrived meanwhile. */
static bool run_locked(run *self, vgdl_error *err)
{
    gvg_queue *queue = &self->queue;
    bool ok = vgdl_folder_make(queue->folder.text, err) &&
              (!queue->options->retry_failed || reopen_failed_jobs(queue, err)) &&
              count_due(self, err) && gvg_queue_collect_all(queue, err) && count_due(self, err);
    while (ok && self->summary->pending > 0 && !gvg_queue_stopped(queue)) {
        ok = queue->options->executor == GVG_SLURM ? gvg_execute_on_slurm(queue, err)
                                                   : gvg_execute_locally(queue, err);
        ok = count_due(self, ok ? err : NULL) && ok && gvg_queue_none_lost(queue, err);
    }
    if (ok && self->summary->pending == 0 && !queue->options->entry) {
        gvg_folder_remove(queue->folder.text);
    }
    return ok;
}

json_t *gvg_contest_totals(gvg_contest *contest, vgdl_error *err)
{
    json_t *rows = gvg_store_rows(
        contest->store,
        "SELECT count(*) AS jobs, count(*) FILTER (WHERE j.status = 'pending') AS pending,"
        " count(l.id) AS levels, count(l.id) FILTER (WHERE l.forfeit IS NULL) AS eligible,"
        " count(l.id) FILTER (WHERE k.options IS NOT " GVG_CURRENT_CHECKS ") AS stale_checks,"
        " count(*) FILTER (WHERE j.status <> 'pending'"
        "                  AND json_remove(j.limits, '$.checker') <> json(g.limits)"
        "                  AND v.kind <> '" GVG_READY_MADE_KIND "') AS other_limits" GVG_JOB_TABLES
        " AND c.current AND j.number <= g.levels",
        GVG_VALUES(GVG_INT(0), GVG_NULL), err);
    json_t *totals = json_incref(json_array_get(rows, 0));
    json_decref(rows);
    return totals;
}

/* The kernel drops the lock however its holder ends. */
static bool take_lock(run *self, int file, const char *path, vgdl_error *err)
{
    while (flock(file, LOCK_EX | LOCK_NB) != 0) {
        if (errno != EWOULDBLOCK) {
            return vgdl_fail(err, "%s: cannot lock: %s", path, strerror(errno));
        }
        if (!self->queue.options->wait || gvg_queue_stopped(&self->queue)) {
            self->summary->busy = true;
            return vgdl_fail(err, "another run is at work on %s", self->queue.contest->folder);
        }
        usleep(LOCK_RETRY_MS * 1000);
    }
    return true;
}

bool gvg_contest_run(gvg_contest *contest, const gvg_contest_options *options,
                     gvg_contest_summary *summary, vgdl_error *err)
{
    *summary = (gvg_contest_summary){0};
    run self = {
        .queue = {contest, options, gvg_path_from(contest->folder, GVG_WORK_FOLDER), next_due,
                  finish_due},
        .summary = summary,
    };
    /* The lock lies beside the database, whose file system is sure to have working locks. */
    gvg_path lock = gvg_path_format("%s-lock", gvg_store_path(contest->store));
    int file = open(lock.text, O_RDWR | O_CREAT | O_CLOEXEC, 0666);
    if (file < 0) {
        return vgdl_fail(err, "%s: %s", lock.text, strerror(errno));
    }
    bool ok = gvg_queue_check_entry(&self.queue, err) && take_lock(&self, file, lock.text, err) &&
              run_locked(&self, err);
    close(file);
    return ok;
}
