/* Work to be done, and the executors that do it. A run and a verification are both queues. */
#ifndef GVG_CONTEST_QUEUE_H
#define GVG_CONTEST_QUEUE_H

#include "framework/contest/handle.h"
#include "framework/contest/job.h"

typedef struct gvg_queue gvg_queue;

/* Executors never call into a queue from two threads at once. */
struct gvg_queue {
    gvg_contest *contest;
    const gvg_contest_options *options;
    gvg_path folder; /* Holds ID.job and ID.result. */

    /* Sets `job` to the first whose id is above `after`, or leaves it NULL. */
    bool (*next)(gvg_queue *queue, int64_t after, json_t **job, vgdl_error *err);
    /* Takes the result of a job that `next` gave. */
    bool (*finish)(gvg_queue *queue, const json_t *job, const json_t *result, vgdl_error *err);

    int64_t done, total;
    int64_t lost; /* Jobs that we failed to carry out. They stay in the queue. */
    vgdl_error first_loss;
};

/* For a query that `next` can pass to gvg_queue_read: the columns that every job has, and the
 * tables. ?1 is the id to be above, and ?2 the one entry's name or NULL. */
#define GVG_JOB_COLUMNS                                                                            \
    "j.id, j.version_id, c.label AS entry, j.game_id, g.name AS game, j.number, j.seed,"           \
    " g.text AS rules, v.kind, v.path, v.hash, v.parameters AS \"parameters{}\""
#define GVG_JOB_TABLES                                                                             \
    " FROM jobs j CROSS JOIN versions v ON v.id = j.version_id"                                    \
    " CROSS JOIN competitors c ON c.version_id = v.id CROSS JOIN games g ON g.id = j.game_id"      \
    " LEFT JOIN levels l ON l.job_id = j.id LEFT JOIN checks k ON k.level_id = l.id"               \
    " WHERE j.id > ?1 AND (?2 IS NULL OR c.entry = ?2)"
#define GVG_CURRENT_CHECKS "(SELECT value FROM settings WHERE key = 'checks')"

/* Makes the first row into a job, or leaves `job` NULL. */
bool gvg_queue_read(gvg_queue *queue, const char *sql, int64_t after, json_t **job,
                    vgdl_error *err);
bool gvg_queue_count(gvg_queue *queue, const char *sql, int64_t *count, vgdl_error *err);

/* Fails unless the options name no entry, or one that exists. */
bool gvg_queue_check_entry(gvg_queue *queue, vgdl_error *err);

bool gvg_queue_stopped(const gvg_queue *queue);
gvg_path gvg_queue_file(const gvg_queue *queue, int64_t id, const char *suffix);
bool gvg_queue_write_job(const gvg_queue *queue, const json_t *job, vgdl_error *err);

/* Passes a result file to `finish`, unless it is damaged or its job is no longer due as it was
 * written; then removes it. */
bool gvg_queue_collect(gvg_queue *queue, int64_t id, vgdl_error *err);
bool gvg_queue_collect_all(gvg_queue *queue, vgdl_error *err);

void gvg_queue_report(gvg_queue *queue, const json_t *job, const char *status, const char *message);
void gvg_queue_lose(gvg_queue *queue, const json_t *job, const char *cause);
/* Fails, with the first cause, if any job was lost. */
bool gvg_queue_none_lost(const gvg_queue *queue, vgdl_error *err);

/* Each goes through the queue once. */
bool gvg_execute_locally(gvg_queue *queue, vgdl_error *err);
bool gvg_execute_on_slurm(gvg_queue *queue, vgdl_error *err);

#endif
