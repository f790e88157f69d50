/* The settings, and where they leave each entry: which levels count, and why others do not. */
#include "judging/store/store.h"
#include "vgdl/util/buffer.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

bool gvg_store_settings(gvg_store *store, gvg_settings *settings, vgdl_error *err)
{
    *settings = (gvg_settings){
        .screening = "none",
        .min_coverage = 0.8,
        .max_upload_bytes = GVG_DEFAULT_UPLOAD_BYTES,
    };
    gvg_query query = gvg_store_query(store, "SELECT key, value FROM settings", NULL);
    while (gvg_query_next(&query)) {
        const char *key = gvg_query_text(&query, 0);
        if (strcmp(key, "title") == 0) {
            snprintf(settings->title, sizeof settings->title, "%s", gvg_query_text(&query, 1));
        } else if (strcmp(key, "screening") == 0) {
            snprintf(settings->screening, sizeof settings->screening, "%s",
                     gvg_query_text(&query, 1));
        } else if (strcmp(key, "pairing") == 0) {
            settings->adaptive_pairing = strcmp(gvg_query_text(&query, 1), "adaptive") == 0;
        } else if (strcmp(key, "invitations") == 0) {
            settings->invitations = gvg_query_int(&query, 1);
        } else if (strcmp(key, "uploads") == 0) {
            settings->uploads = gvg_query_int(&query, 1);
        } else if (strcmp(key, "strict_deadline") == 0) {
            settings->strict_deadline = gvg_query_int(&query, 1);
        } else if (strcmp(key, "min_coverage") == 0) {
            settings->min_coverage = gvg_query_real(&query, 1);
        } else if (strcmp(key, "max_upload_bytes") == 0) {
            settings->max_upload_bytes = gvg_query_int(&query, 1);
        } else if (strcmp(key, "revision") == 0) {
            settings->revision = gvg_query_int(&query, 1);
        }
    }
    return gvg_query_end(&query, err);
}

bool gvg_store_set(gvg_store *store, const char *key, gvg_value value, vgdl_error *err)
{
    return gvg_store_run(store, "INSERT OR REPLACE INTO settings VALUES (?, ?)",
                         GVG_VALUES(GVG_TEXT(key), value), err);
}

vgdl_game *gvg_store_game(gvg_store *store, int64_t game_id, vgdl_error *err)
{
    gvg_query query = gvg_store_query(store, "SELECT name || '.txt', text FROM games WHERE id = ?",
                                      GVG_VALUES(GVG_INT(game_id)));
    vgdl_game *game = NULL;
    if (gvg_query_next(&query)) {
        const char *text = gvg_query_text(&query, 1);
        game = vgdl_game_parse(gvg_query_text(&query, 0), text, strlen(text), NULL, err);
    } else {
        vgdl_fail(err, "the contest has no game number %" PRId64, game_id);
    }
    gvg_query_end(&query, err);
    return game;
}

static bool raise_revision(gvg_store *store, vgdl_error *err)
{
    return gvg_store_run(store, "UPDATE settings SET value = value + 1 WHERE key = 'revision'",
                         NULL, err);
}

/* Of equal levels that pass otherwise, the lowest slot counts, whichever job finished first. */
#define SETTLE(jobs)                                                                               \
    "WITH faults AS ("                                                                             \
    "  SELECT l.id, l.hash, j.version_id, j.game_id, j.number,"                                    \
    "    CASE WHEN ?1 AND j.ending <> 'ok' THEN 'late'"                                            \
    "         WHEN NOT coalesce(CASE ?2 WHEN 'winnable' THEN c.winnable = 'yes'"                   \
    "                                   WHEN 'playable' THEN c.playable = 'yes'"                   \
    "                                   WHEN 'feasible' THEN c.feasible"                           \
    "                                   ELSE c.valid IS NOT 0 END, 0) THEN 'screened' END AS "     \
    "fault"                                                                                        \
    "  FROM jobs j JOIN levels l ON l.job_id = j.id LEFT JOIN checks c ON c.level_id = l.id"       \
    "  WHERE " jobs "),"                                                                           \
    "settled AS ("                                                                                 \
    "  SELECT id, coalesce(fault, iif(hash <> '' AND row_number() OVER ("                          \
    "    PARTITION BY version_id, game_id, hash, fault ORDER BY number) > 1, 'duplicate', NULL))"  \
    "    AS forfeit FROM faults)"                                                                  \
    "UPDATE levels SET forfeit = iif(withheld, 'withheld', settled.forfeit) FROM settled"          \
    " WHERE levels.id = settled.id"                                                                \
    "   AND levels.forfeit IS NOT iif(withheld, 'withheld', settled.forfeit)"

bool gvg_store_settle(gvg_store *store, int64_t version_id, int64_t game_id, vgdl_error *err)
{
    const char *sql =
        version_id ? SETTLE("j.version_id = ?3 AND j.game_id = ?4") : SETTLE("?3 = 0 AND ?4 = 0");
    gvg_settings settings;
    if (!gvg_store_begin(store, err)) {
        return false;
    }
    bool ok =
        gvg_store_settings(store, &settings, err) &&
        gvg_store_run(store, sql,
                      GVG_VALUES(GVG_INT(settings.strict_deadline), GVG_TEXT(settings.screening),
                                 GVG_INT(version_id), GVG_INT(game_id)),
                      err) &&
        raise_revision(store, err);
    return gvg_store_end(store, ok, err);
}

bool gvg_store_withhold_level(gvg_store *store, int64_t level_id, bool withheld, vgdl_error *err)
{
    if (!gvg_store_begin(store, err)) {
        return false;
    }
    bool ok = gvg_store_run(store, "UPDATE levels SET withheld = ? WHERE id = ?",
                            GVG_VALUES(GVG_INT(withheld), GVG_INT(level_id)), err) &&
              (gvg_store_changes(store) > 0 ||
               vgdl_fail(err, "the contest has no level number %" PRId64, level_id)) &&
              gvg_store_settle(store, 0, 0, err);
    return gvg_store_end(store, ok, err);
}

bool gvg_store_withdraw_entry(gvg_store *store, const char *name, bool withdrawn, vgdl_error *err)
{
    if (!gvg_store_begin(store, err)) {
        return false;
    }
    bool ok =
        gvg_store_run(store, "UPDATE entries SET withdrawn = ? WHERE name = ?",
                      GVG_VALUES(GVG_INT(withdrawn), GVG_TEXT(name)), err) &&
        (gvg_store_changes(store) > 0 || vgdl_fail(err, "the contest has no entry '%s'", name)) &&
        raise_revision(store, err);
    return gvg_store_end(store, ok, err);
}

json_t *gvg_store_entries(gvg_store *store, vgdl_error *err)
{
    gvg_settings settings;
    if (!gvg_store_settings(store, &settings, err)) {
        return NULL;
    }
    return gvg_store_rows(
        store,
        "SELECT e.name, v.number AS version, v.kind, v.hash, v.submitted_at,"
        "  e.withdrawn AS \"withdrawn?\", c.slots, c.filled, c.coverage,"
        "  c.current AND c.coverage >= ? AS \"eligible?\","
        "  (SELECT json_group_object(why, count) FROM ("
        "     SELECT iif(s.forfeit = 'missing', j.status, s.forfeit) AS why, count(*) AS count"
        "     FROM slots s JOIN jobs j ON j.id = s.job_id"
        "     WHERE s.version_id = v.id AND s.forfeit IS NOT NULL GROUP BY why)) AS \"forfeits{}\""
        " FROM entries e JOIN versions v ON v.entry_id = e.id AND v.latest"
        " JOIN coverage c ON c.version_id = v.id ORDER BY e.name",
        GVG_VALUES(GVG_REAL(settings.min_coverage)), err);
}

/* A level that a strict deadline disqualifies makes its job fail as the process ended. */
#define JOBS(details)                                                                              \
    "SELECT j.id, e.name AS entry, v.number AS version, g.name AS game, j.number, j.seed,"         \
    "  iif(l.forfeit = 'late', j.ending, j.status) AS status, j.ending, j.message, j.seconds,"     \
    "  l.id AS level_id,"                                                                          \
    "  iif(l.id IS NULL AND j.status <> 'pending', 'missing', l.forfeit) AS forfeit,"              \
    "  c.valid AS \"valid?\", c.winnable, c.playable, c.feasible AS \"feasible?\","                \
    "  iif(l.forfeit = 'screened', coalesce((SELECT f.value ->> 'text'"                            \
    "    FROM json_each(c.report, '$.findings') f WHERE f.value ->> 'verdict' ="                   \
    "    (SELECT value FROM settings WHERE key = 'screening')), c.report ->> '$.reasons[0]',"      \
    "    'it awaits its check'), NULL) AS screened_for,"                                           \
    "  coalesce(c.report -> 'reasons', '[]') AS \"reasons{}\"" details                             \
    " FROM entries e CROSS JOIN versions v ON v.entry_id = e.id AND v.latest"                      \
    " CROSS JOIN jobs j ON j.version_id = v.id JOIN games g ON g.id = j.game_id"                   \
    " LEFT JOIN levels l ON l.job_id = j.id LEFT JOIN checks c ON c.level_id = l.id"               \
    " WHERE j.number <= g.levels AND (?1 IS NULL OR e.name = ?1) AND (?2 IS NULL OR g.name = ?2"   \
    "   COLLATE NOCASE)"                                                                           \
    "   AND NOT (e.withdrawn AND j.status = 'pending')"                                            \
    " ORDER BY e.name, j.game_id, j.number"

gvg_query gvg_store_jobs(gvg_store *store, const gvg_job_filter *filter)
{
    const char *sql = filter->details ? JOBS(", l.text AS level, c.report AS \"report{}\","
                                             " (SELECT text FROM logs WHERE job_id = j.id) AS log")
                                      : JOBS("");
    return gvg_store_query(store, sql, GVG_VALUES(GVG_TEXT(filter->entry), GVG_TEXT(filter->game)));
}
