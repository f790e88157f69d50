/* A contest as plain files. docs/statistics.md lists them. */
#include "judging/report/results.h"

#include "judging/report/markup.h"
#include "judging/store/store.h"
#include "vgdl/util/file.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <sqlite3.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define MARKER "export.json"
#define MARKER_TEXT "{\"format\": \"gvg contest export\", \"version\": 1}\n"

/* Files are named by number, so no name of a user's becomes a path; a game's is kept if plain. */
#define GAME_FILE                                                                                  \
    "'games/' || iif(g.name GLOB '[A-Za-z]*' AND g.name NOT GLOB '*[^A-Za-z0-9_.-]*', g.name, "    \
    "g.id)"                                                                                        \
    " || '.txt'"
#define TIME(column) "strftime('%Y-%m-%dT%H:%M:%SZ', " column ", 'unixepoch')"
#define SIDE_LEVEL "iif(side = 'left', p.left_level, p.right_level)"

#define VOTES(condition)                                                                           \
    "WITH standing AS MATERIALIZED (SELECT a.level_id, a.label, c.coverage,"                       \
    "  iif(a.current, 'current', 'retired') AS status"                                             \
    "  FROM authored_levels a LEFT JOIN coverage c USING (version_id))"                            \
    "SELECT l.label AS [left], r.label AS [right], v.choice, v.judge_id AS judge, g.name AS game," \
    " v.left_level, v.right_level, v.pair_id AS pair, " TIME(                                      \
        "v.answered_at") " AS time,"                                                               \
                         " v.comment, l.coverage AS left_coverage, r.coverage AS right_coverage,"  \
                         " l.status AS left_status, r.status AS right_status, ?1 AS min_coverage"  \
                         " FROM votes v CROSS JOIN games g ON g.id = v.game_id"                    \
                         " CROSS JOIN standing l ON l.level_id = v.left_level"                     \
                         " CROSS JOIN standing r ON r.level_id = v.right_level WHERE " condition   \
                         " ORDER BY v.pair_id"

static const struct {
    const char *name, *sql;
    bool takes_min_coverage;
} sheets[] = {
    {"votes.csv", VOTES("NOT v.excluded"), true},
    {"excluded.csv", VOTES("v.excluded"), true},
    {"entries.csv",
     "SELECT label AS entry, iif(current, 'current', 'retired') AS status, slots, filled, coverage,"
     " iif(current AND coverage >= ?1, 'yes', 'no') AS eligible, v.hash AS sha256"
     " FROM coverage JOIN versions v ON v.id = version_id ORDER BY label",
     true},
    {"levels.csv",
     "SELECT a.level_id AS level, g.name AS game, a.label AS entry, a.number, j.seed, a.forfeit,"
     " c.winnable, c.playable, CASE c.feasible WHEN 1 THEN 'yes' WHEN 0 THEN 'no' END AS feasible,"
     " " GAME_FILE " AS game_file, 'levels/' || a.level_id || '.txt' AS level_file,"
     " iif(c.witness IS NULL, NULL, 'levels/' || a.level_id || '.actions') AS witness_file"
     " FROM authored_levels a JOIN games g ON g.id = a.game_id JOIN jobs j ON j.id = a.job_id"
     " LEFT JOIN checks c USING (level_id) ORDER BY a.level_id"},
    {"plays.csv",
     "SELECT y.id AS play, p.id AS pair, side, " SIDE_LEVEL " AS level, p.judge_id AS judge,"
     " iif(j.excluded, 'yes', 'no') AS excluded, y.seed, result, score, length(actions) AS ticks,"
     " " TIME("played_at") " AS time, 'plays/' || y.id || '.actions' AS actions_file"
                           " FROM plays y CROSS JOIN pairs p ON p.id = y.pair_id JOIN judges j ON "
                           "j.id = p.judge_id"
                           " ORDER BY y.id"},
    {"flags.csv", "SELECT " SIDE_LEVEL " AS level, p.id AS pair, p.judge_id AS judge, reason,"
                  " " TIME("flagged_at") " AS time FROM flags CROSS JOIN pairs p ON p.id = pair_id"
                                         " ORDER BY p.id, side"},
};

static const char texts_sql[] =
    "SELECT " GAME_FILE ", g.text FROM games g"
    " UNION ALL SELECT 'levels/' || id || '.txt', text FROM levels"
    " UNION ALL SELECT 'levels/' || level_id || '.actions', witness FROM checks"
    "  WHERE witness IS NOT NULL";

typedef struct export
{
    gvg_store *store;
    const char *folder;
    vgdl_error *err;
}
export;

/* There may be very many and they are only copies, so none waits for the disk. */
static bool write_small_file(const export *e, const char *name, const char *text)
{
    char *path = name && text ? vgdl_format("%s/%s", e->folder, name) : NULL;
    if (!path) {
        return vgdl_fail_memory(e->err);
    }
    FILE *file = fopen(path, "we");
    bool written = file && fputs(text, file) >= 0;
    written = (file && fclose(file) == 0 && written) ||
              vgdl_fail(e->err, "%s: %s", path, strerror(errno));
    free(path);
    return written;
}

static bool write_sheet(const export *e, const char *name, gvg_query query)
{
    gvg_csv csv = {0};
    int columns = sqlite3_column_count(query.statement);
    for (int i = 0; i < columns; i++) {
        gvg_csv_text(&csv, sqlite3_column_name(query.statement, i));
    }
    gvg_csv_end_row(&csv);
    while (gvg_query_next(&query)) {
        for (int i = 0; i < columns; i++) {
            int type = sqlite3_column_type(query.statement, i);
            if (type == SQLITE_FLOAT) {
                gvg_csv_number(&csv, gvg_query_real(&query, i));
            } else if (type == SQLITE_INTEGER) {
                gvg_csv_integer(&csv, gvg_query_int(&query, i));
            } else {
                gvg_csv_text(&csv, gvg_query_text(&query, i));
            }
        }
        gvg_csv_end_row(&csv);
    }
    char *path = vgdl_format("%s/%s", e->folder, name);
    bool saved = gvg_query_end(&query, e->err) &&
                 (path ? gvg_csv_save(&csv, path, e->err) : vgdl_fail_memory(e->err));
    vgdl_buffer_free(&csv.text);
    free(path);
    return saved;
}

static bool write_sheets(const export *e)
{
    gvg_settings settings;
    bool ok = gvg_store_settings(e->store, &settings, e->err);
    for (size_t i = 0; ok && i < VGDL_COUNT(sheets); i++) {
        const gvg_value *least = GVG_VALUES(GVG_REAL(settings.min_coverage));
        ok = write_sheet(
            e, sheets[i].name,
            gvg_store_query(e->store, sheets[i].sql, sheets[i].takes_min_coverage ? least : NULL));
    }
    return ok;
}

static bool write_texts(const export *e)
{
    gvg_query query = gvg_store_query(e->store, texts_sql, NULL);
    bool ok = true;
    while (ok && gvg_query_next(&query)) {
        ok = write_small_file(e, gvg_query_text(&query, 0), gvg_query_text(&query, 1));
    }
    return gvg_query_end(&query, e->err) && ok;
}

static bool write_play(const export *e, const gvg_query *row)
{
    vgdl_log log = {
        .seed = (int32_t)gvg_query_int(row, 1),
        .won = gvg_query_int(row, 2),
        .score = gvg_query_real(row, 3),
        .last_tick = (int)gvg_query_int(row, 4),
    };
    const char *digit = gvg_query_text(row, 5);
    while (digit && *digit >= '0' && *digit <= '0' + VGDL_ESCAPE && log.count <= VGDL_LAST_TICK) {
        log.actions[log.count++] = (uint8_t)(*digit++ - '0');
    }
    char *text = vgdl_log_text(&log);
    bool written = write_small_file(e, gvg_query_text(row, 0), text);
    free(text);
    return written;
}

static bool write_plays(const export *e)
{
    gvg_query query = gvg_store_query(e->store,
                                      "SELECT 'plays/' || id || '.actions', seed, result = 'win',"
                                      " score, last_tick, actions FROM plays",
                                      NULL);
    bool ok = true;
    while (ok && gvg_query_next(&query)) {
        ok = write_play(e, &query);
    }
    return gvg_query_end(&query, e->err) && ok;
}

/* ---- The folder ---- */

static bool check_free(const export *e, DIR *folder)
{
    if (faccessat(dirfd(folder), MARKER, F_OK, 0) == 0) {
        return true;
    }
    for (const struct dirent *item; (item = readdir(folder));) {
        if (strcmp(item->d_name, ".") != 0 && strcmp(item->d_name, "..") != 0) {
            return vgdl_fail(
                e->err, "%s holds other files; name a new folder, or an earlier export", e->folder);
        }
    }
    return true;
}

static bool make_part(const export *e, const char *name)
{
    char *path = vgdl_format("%s/%s", e->folder, name);
    bool made = path ? vgdl_folder_make(path, e->err) : vgdl_fail_memory(e->err);
    free(path);
    return made;
}

/* An earlier export may hold the plays of a judge who has since been erased. */
static bool remove_old_plays(const export *e)
{
    char *path = vgdl_format("%s/plays", e->folder);
    DIR *plays = path ? opendir(path) : NULL;
    bool ok = plays != NULL;
    for (const struct dirent *item; ok && (item = readdir(plays));) {
        const char *name = item->d_name;
        ok = strcmp(name + strspn(name, "0123456789"), ".actions") != 0 ||
             unlinkat(dirfd(plays), name, 0) == 0;
    }
    ok = ok || vgdl_fail(e->err, "%s/plays: %s", e->folder, strerror(errno));
    if (plays) {
        closedir(plays);
    }
    free(path);
    return ok;
}

bool gvg_results_export(gvg_store *store, const char *folder, vgdl_error *err)
{
    if (!vgdl_folder_make(folder, err)) {
        return false;
    }
    DIR *opened = opendir(folder);
    if (!opened) {
        return vgdl_fail(err, "%s: %s", folder, strerror(errno));
    }
    export e = {store, folder, err};
    bool ok = check_free(&e, opened) && write_small_file(&e, MARKER, MARKER_TEXT) &&
              make_part(&e, "games") && make_part(&e, "levels") && make_part(&e, "plays") &&
              remove_old_plays(&e) && gvg_store_begin_read(store, err) &&
              gvg_store_end(store, write_sheets(&e) && write_texts(&e) && write_plays(&e), err);
    closedir(opened);
    return ok;
}
