/* A verification: queues that do stored work again, and compare instead of recording. */
#include "framework/check/check.h"
#include "framework/contest/queue.h"
#include "vgdl/util/buffer.h"

#include <errno.h>
#include <string.h>

typedef struct audit {
    gvg_queue queue; /* First, so that the queue's address is the audit's. */
    gvg_verify_summary *summary;
} audit;

/* `excuse` is why a difference would prove nothing, or NULL. */
static void conclude(gvg_queue *queue, const json_t *job, const char *difference,
                     const char *excuse)
{
    gvg_verify_summary *summary = ((audit *)queue)->summary;
    if (!*difference) {
        summary->same++;
        gvg_queue_report(queue, job, "same", "");
    } else if (excuse) {
        summary->skipped++;
        gvg_queue_report(queue, job, "skipped", excuse);
    } else {
        summary->different++;
        gvg_queue_report(queue, job, "differs", difference);
    }
}

static bool same_text(const char *a, const char *b)
{
    return a && b ? strcmp(a, b) == 0 : a == b;
}

/* ---- Levels and their verdicts ---- */

#define LEVELS GVG_JOB_TABLES " AND l.id IS NOT NULL"

static bool next_level(gvg_queue *queue, int64_t after, json_t **job, vgdl_error *err)
{
    return gvg_queue_read(
        queue,
        "SELECT " GVG_JOB_COLUMNS ", g.limits AS \"limits{}\", l.text AS level, l.canonical,"
        " l.hash AS level_hash, k.witness, k.valid AS \"valid?\", k.winnable, k.playable,"
        " k.feasible AS \"feasible?\", k.checker,"
        " json_set(coalesce(k.options, " GVG_CURRENT_CHECKS "), '$.checker',"
        "  " GVG_CURRENT_CHECKS " ->> 'checker') AS \"checks{}\"" LEVELS " ORDER BY j.id LIMIT 1",
        after, job, err);
}

static bool witness_wins(gvg_store *store, const json_t *job)
{
    const char *text = gvg_json_text(job, "level");
    const char *witness = gvg_json_text(job, "witness");
    vgdl_game *game = gvg_store_game(store, gvg_json_int(job, "game_id"), NULL);
    vgdl_level *level = game ? vgdl_level_parse(game, "", text, strlen(text), NULL, NULL) : NULL;
    vgdl_log log;
    vgdl_state *last =
        level && witness && vgdl_log_parse(&log, "", witness, strlen(witness), NULL, NULL)
            ? vgdl_log_replay(&log, level)
            : NULL;
    bool wins = last && vgdl_state_outcome(last) == VGDL_WIN;
    vgdl_state_free(last);
    vgdl_level_free(level);
    vgdl_game_free(game);
    return wins;
}

/* What must hold of a stored level under any checker; "" if it does. */
static const char *damage(gvg_store *store, const json_t *job, const json_t *result)
{
    const char *canonical = gvg_json_text(job, "canonical");
    gvg_hash hash = gvg_hash_bytes(canonical, strlen(canonical));
    if (!gvg_json_text(result, "canonical")) {
        return "the stored level is not valid";
    }
    if (!same_text(gvg_json_text(result, "canonical"), canonical) ||
        !same_text(gvg_json_text(job, "level_hash"), hash.hex)) {
        return "the stored level no longer matches its hash";
    }
    if (same_text(gvg_json_text(job, "winnable"), "yes") && !witness_wins(store, job)) {
        return "the stored witness does not replay to a win";
    }
    return "";
}

static const char *verdict_word(const json_t *verdict)
{
    return json_is_string(verdict) ? json_string_value(verdict)
           : json_is_true(verdict) ? "yes"
                                   : "no";
}

static bool compare_check(gvg_queue *queue, const json_t *job, const json_t *result,
                          vgdl_error *err)
{
    (void)err;
    const char *fault = damage(queue->contest->store, job, result);
    if (*fault) {
        conclude(queue, job, fault, NULL);
        return true;
    }
    static const char *const verdicts[] = {"valid", "winnable", "playable", "feasible"};
    char difference[256] = "";
    for (size_t i = 0; i < VGDL_COUNT(verdicts); i++) {
        const json_t *stored = json_object_get(job, verdicts[i]);
        const json_t *found = json_object_get(json_object_get(result, "report"), verdicts[i]);
        size_t used = strlen(difference);
        if (!json_is_null(stored) && !json_equal(stored, found)) {
            snprintf(difference + used, sizeof difference - used, "%s%s is stored as %s but is %s",
                     used ? "; " : "", verdicts[i], verdict_word(stored), verdict_word(found));
        }
    }
    const char *excuse = NULL;
    if (gvg_json_int(job, "checker") != gvg_json_int(json_object_get(job, "checks"), "checker")) {
        excuse = "another version of the checker gave its verdicts";
    } else if (json_is_true(json_object_get(result, "interrupted"))) {
        excuse = "the check ran out of time";
    }
    conclude(queue, job, difference, excuse);
    return true;
}

/* ---- Generating again ---- */

#define FINISHED GVG_JOB_TABLES " AND j.status <> 'pending'"

static bool next_finished(gvg_queue *queue, int64_t after, json_t **job, vgdl_error *err)
{
    return gvg_queue_read(queue,
                          "SELECT " GVG_JOB_COLUMNS
                          ", j.limits AS \"limits{}\", j.status, j.ending,"
                          " coalesce(j.limits ->> 'checker', 1) AS checker,"
                          " l.canonical" FINISHED " ORDER BY j.id LIMIT 1",
                          after, job, err);
}

static bool compare_level(gvg_queue *queue, const json_t *job, const json_t *result,
                          vgdl_error *err)
{
    (void)err;
    char difference[128] = "";
    if (!same_text(gvg_json_text(job, "status"), gvg_json_text(result, "status"))) {
        snprintf(difference, sizeof difference, "the status is stored as %s but is %s",
                 gvg_json_text(job, "status"), gvg_json_text(result, "status"));
    } else if (!same_text(gvg_json_text(job, "canonical"), gvg_json_text(result, "canonical"))) {
        snprintf(difference, sizeof difference, "the entry now gives another level");
    }
    bool generated = !gvg_json_text(job, "level") && !gvg_json_text(job, "missing");
    bool timed = gvg_json_int(json_object_get(job, "limits"), "budget") == 0 ||
                 same_text(gvg_json_text(job, "ending"), "timeout") ||
                 same_text(gvg_json_text(result, "ending"), "timeout");
    const char *excuse = NULL;
    if (generated && timed) {
        excuse = "it ran against the clock, so it need not repeat";
    } else if (generated && gvg_json_int(job, "checker") != GVG_CHECKER_VERSION) {
        excuse = "it ran with another version of the agents and the checker";
    }
    conclude(queue, job, difference, excuse);
    return true;
}

/* ---- The files ---- */

static void report_damage(audit *self, const char *entry, const char *message)
{
    const gvg_contest_options *options = self->queue.options;
    self->summary->different++;
    gvg_job_news news = {entry, "", 0, "differs", message, 0, self->queue.total};
    if (options->report) {
        options->report(options->context, &news);
    }
}

static bool check_files(audit *self, vgdl_error *err)
{
    gvg_contest *contest = self->queue.contest;
    gvg_query faults = gvg_store_query(
        contest->store,
        "SELECT 'the database is damaged: ' || integrity_check FROM pragma_integrity_check(5)"
        " WHERE integrity_check <> 'ok' UNION ALL SELECT DISTINCT 'rows of ' || \"table\" ||"
        " ' refer to missing ' || parent FROM pragma_foreign_key_check",
        NULL);
    while (gvg_query_next(&faults)) {
        report_damage(self, "", gvg_query_text(&faults, 0));
    }
    if (!gvg_query_end(&faults, err)) {
        return false;
    }
    gvg_query files = gvg_store_query(contest->store,
                                      "SELECT c.label, v.path, v.hash FROM competitors c"
                                      " JOIN versions v ON v.id = c.version_id"
                                      " WHERE ?1 IS NULL OR c.entry = ?1",
                                      GVG_VALUES(GVG_TEXT(self->queue.options->entry)));
    while (gvg_query_next(&files)) {
        gvg_path path = gvg_path_from(contest->folder, gvg_query_text(&files, 1));
        vgdl_error why;
        if (!gvg_file_intact(path.text, gvg_query_text(&files, 2), &why)) {
            report_damage(self, gvg_query_text(&files, 0), why.message);
        }
    }
    return gvg_query_end(&files, err);
}

static bool run_audit(audit *self, bool regenerate, vgdl_error *err)
{
    gvg_queue *queue = &self->queue;
    int64_t finished = 0;
    if (!gvg_queue_check_entry(queue, err) ||
        !gvg_queue_count(queue, "SELECT count(*)" LEVELS, &queue->total, err) ||
        (regenerate && !gvg_queue_count(queue, "SELECT count(*)" FINISHED, &finished, err))) {
        return false;
    }
    queue->total += finished;
    bool ok = check_files(self, err) && gvg_execute_locally(queue, err);
    queue->next = next_finished;
    queue->finish = compare_level;
    return ok && (!regenerate || gvg_execute_locally(queue, err)) &&
           gvg_queue_none_lost(queue, err);
}

bool gvg_contest_verify(gvg_contest *contest, const gvg_contest_options *options, bool regenerate,
                        gvg_verify_summary *summary, vgdl_error *err)
{
    *summary = (gvg_verify_summary){0};
    const char *scratch = getenv("TMPDIR");
    audit self = {
        .queue = {contest, options,
                  gvg_path_from(scratch && *scratch ? scratch : "/tmp", "gvg-verify-XXXXXX"),
                  next_level, compare_check},
        .summary = summary,
    };
    if (!mkdtemp(self.queue.folder.text)) {
        return vgdl_fail(err, "%s: %s", self.queue.folder.text, strerror(errno));
    }
    bool ok = run_audit(&self, regenerate, err);
    gvg_folder_remove(self.queue.folder.text);
    return ok;
}
