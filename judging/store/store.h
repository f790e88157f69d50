/* A contest's SQLite database. The tables are in schema/, and are part of this interface.
 *
 * A file there named NNN-PART.sql belongs to version NNN. Opening a database runs the files of
 * every version that it lacks, in order of name and in one transaction. A released file is never
 * edited: a change is a new version.
 *
 * A store is one connection and belongs to one thread at a time. Any number of them, in any number
 * of processes on one host, may have a database open; a writer waits its turn.
 *
 * The table `settings` holds what contest.xml last said:
 *     title            text       screening     none, valid, winnable, playable or feasible
 *     pairing          uniform    strict_deadline, invitations, uploads     0 or 1
 *                   or adaptive   min_coverage  from 0 to 1
 *     max_upload_bytes integer    revision      rises when `eligible_levels` may have changed */
#ifndef GVG_JUDGING_STORE_H
#define GVG_JUDGING_STORE_H

#include "vgdl/util/asset.h"
#include "vgdl/vgdl.h"

#include <jansson.h>

typedef struct gvg_store gvg_store;

/* ---- Opening ---- */

typedef enum gvg_store_mode { GVG_STORE_EXISTING, GVG_STORE_CREATE } gvg_store_mode;

/* Brings an older database up to date. A newer one, or another program's, is refused untouched.
 * The path ":memory:" gives a private one, for simulations. */
gvg_store *gvg_store_open(const char *path, gvg_store_mode mode, vgdl_error *err);
/* The same with other schema files, to try a migration. */
gvg_store *gvg_store_open_schema(const char *path, gvg_store_mode mode, const vgdl_asset *schema,
                                 vgdl_error *err);
void gvg_store_close(gvg_store *store); /* Accepts NULL. */

extern const vgdl_asset gvg_store_schema[];

const char *gvg_store_path(const gvg_store *store); /* Another thread opens its own with this. */

/* Writes a consistent copy to a new file, while others go on writing. */
bool gvg_store_backup(gvg_store *store, const char *path, vgdl_error *err);

/* ---- Statements ----
 *
 *     gvg_query query = gvg_store_query(store, "SELECT name FROM games WHERE levels > ?",
 *                                       GVG_VALUES(GVG_INT(0)));
 *     while (gvg_query_next(&query)) {
 *         use(gvg_query_text(&query, 0));
 *     }
 *     return gvg_query_end(&query, err);
 *
 * Statements are compiled once and kept. Values are copied; NULL stands for none. */

typedef struct gvg_value {
    enum { GVG_IS_END, GVG_IS_NULL, GVG_IS_INT, GVG_IS_REAL, GVG_IS_TEXT, GVG_IS_BLOB } kind;
    int64_t integer; /* Also a blob's size. */
    double real;
    const void *bytes;
} gvg_value;

#define GVG_VALUES(...) ((const gvg_value[]){__VA_ARGS__, {GVG_IS_END}})
#define GVG_NULL ((gvg_value){GVG_IS_NULL})
#define GVG_INT(value) ((gvg_value){GVG_IS_INT, .integer = (int64_t)(value)})
#define GVG_REAL(value) ((gvg_value){GVG_IS_REAL, .real = (value)})
#define GVG_TEXT(text) ((gvg_value){GVG_IS_TEXT, .bytes = (text)}) /* NULL gives SQL's NULL. */
#define GVG_BLOB(data, size) ((gvg_value){GVG_IS_BLOB, .integer = (int64_t)(size), .bytes = (data)})

typedef struct gvg_query {
    gvg_store *store;
    struct sqlite3_stmt *statement;
    int code; /* SQLite's latest answer. */
    bool kept;
} gvg_query;

/* A failure shows at gvg_query_end, which every query must reach. */
gvg_query gvg_store_query(gvg_store *store, const char *sql, const gvg_value *values);
bool gvg_query_next(gvg_query *query);
bool gvg_query_end(gvg_query *query, vgdl_error *err);

/* Columns count from 0. Text and blobs last until the next row; SQL's NULL gives NULL or 0. */
bool gvg_query_is_null(const gvg_query *query, int column);
int64_t gvg_query_int(const gvg_query *query, int column);
double gvg_query_real(const gvg_query *query, int column);
const char *gvg_query_text(const gvg_query *query, int column);
const void *gvg_query_blob(const gvg_query *query, int column, size_t *size);

/* The row as a new object, keyed by column name; NULL when out of memory. A column named "won?"
 * becomes the boolean "won", and one named "report{}" holds JSON that becomes "report". */
json_t *gvg_query_json(const gvg_query *query);

/* Runs a statement for its effect. */
bool gvg_store_run(gvg_store *store, const char *sql, const gvg_value *values, vgdl_error *err);
/* The first column of the first row. Without a row, or for NULL, `result` is left as it is. */
bool gvg_store_int(gvg_store *store, const char *sql, const gvg_value *values, int64_t *result,
                   vgdl_error *err);
bool gvg_store_real(gvg_store *store, const char *sql, const gvg_value *values, double *result,
                    vgdl_error *err);
/* The caller frees the text. */
bool gvg_store_text(gvg_store *store, const char *sql, const gvg_value *values, char **result,
                    vgdl_error *err);
/* A new array with gvg_query_json of every row. */
json_t *gvg_store_rows(gvg_store *store, const char *sql, const gvg_value *values, vgdl_error *err);

int64_t gvg_store_last_id(const gvg_store *store); /* Of the latest INSERT. */
int64_t gvg_store_changes(const gvg_store *store); /* Rows that the latest statement changed. */

/* ---- Transactions ----
 *
 *     return gvg_store_begin(store, err) && gvg_store_end(store, do_the_work(store, err), err);
 *
 * They nest; an inner one that fails undoes only its own work. */

bool gvg_store_begin(gvg_store *store, vgdl_error *err);      /* Takes the write lock. */
bool gvg_store_begin_read(gvg_store *store, vgdl_error *err); /* One snapshot, and no lock. */
/* Commits if `succeeded`, else rolls back and leaves err alone. True once the work is on disk,
 * or for an inner transaction, part of the outer one. */
bool gvg_store_end(gvg_store *store, bool succeeded, vgdl_error *err);

/* ---- Settings ---- */

enum { GVG_DEFAULT_UPLOAD_BYTES = 32 << 20 };

typedef struct gvg_settings {
    char title[256];
    char screening[16];
    bool adaptive_pairing;
    bool invitations;
    bool uploads;
    bool strict_deadline;
    double min_coverage;
    int64_t max_upload_bytes;
    int64_t revision;
} gvg_settings;

/* Keys that the table lacks get their defaults. */
bool gvg_store_settings(gvg_store *store, gvg_settings *settings, vgdl_error *err);
bool gvg_store_set(gvg_store *store, const char *key, gvg_value value, vgdl_error *err);

/* ---- Games, entries and levels ---- */

/* The caller frees the game. */
vgdl_game *gvg_store_game(gvg_store *store, int64_t game_id, vgdl_error *err);

/* Works out again which levels are forfeit, for one version's levels of one game, or with two
 * zeros for all; then raises the revision. */
bool gvg_store_settle(gvg_store *store, int64_t version_id, int64_t game_id, vgdl_error *err);

/* Each takes something out of the judging, or puts it back. Votes are kept. */
bool gvg_store_withhold_level(gvg_store *store, int64_t level_id, bool withheld, vgdl_error *err);
bool gvg_store_withdraw_entry(gvg_store *store, const char *name, bool withdrawn, vgdl_error *err);

/* A new array with each entry's latest version, in order of name: {name, version, kind, hash,
 * submitted_at, withdrawn, slots, filled, coverage, eligible, forfeits: {why: count}}. `why` is a
 * job's status or a level's forfeit. */
json_t *gvg_store_entries(gvg_store *store, vgdl_error *err);

typedef struct gvg_job_filter {
    const char *entry, *game; /* Names; NULL for all. */
    bool details;             /* Adds {level, log, report}. */
} gvg_job_filter;

/* The jobs of the latest versions, by entry, game and number. gvg_query_json of a row is {id,
 * entry, version, game, number, seed, status, ending, message, seconds, level_id, forfeit, valid,
 * winnable, playable, feasible, screened_for, reasons}. */
gvg_query gvg_store_jobs(gvg_store *store, const gvg_job_filter *filter);

#endif
