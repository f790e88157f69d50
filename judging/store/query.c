/* Statements and transactions. */
#include "judging/store/connection.h"

#include <stdlib.h>
#include <string.h>

bool gvg_store_fail(const gvg_store *store, int code, vgdl_error *err)
{
    bool explained = store->db && sqlite3_errcode(store->db) == code;
    const char *cause = explained ? sqlite3_errmsg(store->db) : sqlite3_errstr(code);
    int system_error = explained ? sqlite3_system_errno(store->db) : 0;
    if ((code == SQLITE_IOERR || code == SQLITE_CANTOPEN) && system_error) {
        return vgdl_fail(err, "%s: %s: %s", store->path, cause, strerror(system_error));
    }
    return vgdl_fail(err, "%s: %s", store->path, cause);
}

bool gvg_store_script(gvg_store *store, const char *sql, vgdl_error *err)
{
    int code = sqlite3_exec(store->db, sql, NULL, NULL, NULL);
    return code == SQLITE_OK || gvg_store_fail(store, code, err);
}

static void acquire_statement(gvg_query *query, const char *sql)
{
    gvg_store *store = query->store;
    for (int i = 0; i < store->kept_count; i++) {
        if (!store->kept[i].in_use && strcmp(sqlite3_sql(store->kept[i].statement), sql) == 0) {
            query->statement = store->kept[i].statement;
            query->kept = store->kept[i].in_use = true;
            return;
        }
    }
    query->code = sqlite3_prepare_v2(store->db, sql, -1, &query->statement, NULL);
    if (query->statement && store->kept_count < GVG_STORE_KEPT_STATEMENTS) {
        store->kept[store->kept_count].statement = query->statement;
        query->kept = store->kept[store->kept_count++].in_use = true;
    }
}

static void release_statement(gvg_query *query)
{
    gvg_store *store = query->store;
    if (!query->kept) {
        sqlite3_finalize(query->statement);
    }
    for (int i = 0; query->kept && i < store->kept_count; i++) {
        if (store->kept[i].statement == query->statement) {
            sqlite3_clear_bindings(query->statement);
            store->kept[i].in_use = query->kept = false;
        }
    }
    query->statement = NULL;
}

static int bind(sqlite3_stmt *statement, int place, const gvg_value *value)
{
    /* NOLINTNEXTLINE(performance-no-int-to-ptr): SQLite's macro casts -1. */
    sqlite3_destructor_type copy = SQLITE_TRANSIENT;
    switch (value->kind) {
    case GVG_IS_INT:
        return sqlite3_bind_int64(statement, place, value->integer);
    case GVG_IS_REAL:
        return sqlite3_bind_double(statement, place, value->real);
    case GVG_IS_TEXT:
        return sqlite3_bind_text(statement, place, value->bytes, -1, copy);
    case GVG_IS_BLOB:
        return sqlite3_bind_blob64(statement, place, value->bytes, (uint64_t)value->integer, copy);
    default:
        return sqlite3_bind_null(statement, place);
    }
}

gvg_query gvg_store_query(gvg_store *store, const char *sql, const gvg_value *values)
{
    gvg_query query = {.store = store, .code = SQLITE_OK};
    acquire_statement(&query, sql);
    for (int i = 0; values && values[i].kind != GVG_IS_END && query.code == SQLITE_OK; i++) {
        query.code = bind(query.statement, i + 1, &values[i]);
    }
    return query;
}

bool gvg_query_next(gvg_query *query)
{
    if (query->code == SQLITE_OK || query->code == SQLITE_ROW) {
        query->code = sqlite3_step(query->statement);
    }
    return query->code == SQLITE_ROW;
}

bool gvg_query_end(gvg_query *query, vgdl_error *err)
{
    /* A statement with RETURNING commits when it is reset, which can fail too. */
    int at_reset = query->statement ? sqlite3_reset(query->statement) : SQLITE_OK;
    int code = query->code == SQLITE_ROW || query->code == SQLITE_DONE ? at_reset : query->code;
    bool ok = code == SQLITE_OK || gvg_store_fail(query->store, code, err);
    release_statement(query);
    return ok;
}

bool gvg_query_is_null(const gvg_query *query, int column)
{
    return sqlite3_column_type(query->statement, column) == SQLITE_NULL;
}

int64_t gvg_query_int(const gvg_query *query, int column)
{
    return sqlite3_column_int64(query->statement, column);
}

double gvg_query_real(const gvg_query *query, int column)
{
    return sqlite3_column_double(query->statement, column);
}

const char *gvg_query_text(const gvg_query *query, int column)
{
    return (const char *)sqlite3_column_text(query->statement, column);
}

const void *gvg_query_blob(const gvg_query *query, int column, size_t *size)
{
    const void *bytes = sqlite3_column_blob(query->statement, column);
    *size = (size_t)sqlite3_column_bytes(query->statement, column);
    return bytes;
}

static json_t *column_json(const gvg_query *query, int column, char mark)
{
    int type = sqlite3_column_type(query->statement, column);
    if (type == SQLITE_NULL || type == SQLITE_BLOB) {
        return json_null();
    }
    if (mark == '?') {
        return json_boolean(gvg_query_int(query, column));
    }
    if (type != SQLITE_TEXT) {
        return type == SQLITE_INTEGER ? json_integer(gvg_query_int(query, column))
                                      : json_real(gvg_query_real(query, column));
    }
    const char *text = gvg_query_text(query, column);
    return mark == '{' ? json_loads(text, JSON_DECODE_ANY, NULL) : json_string(text);
}

json_t *gvg_query_json(const gvg_query *query)
{
    json_t *row = json_object();
    for (int i = 0; row && i < sqlite3_column_count(query->statement); i++) {
        const char *name = sqlite3_column_name(query->statement, i);
        size_t length = name ? strcspn(name, "?{") : 0;
        if (!name || json_object_setn_new(row, name, length, column_json(query, i, name[length]))) {
            json_decref(row);
            return NULL;
        }
    }
    return row;
}

bool gvg_store_run(gvg_store *store, const char *sql, const gvg_value *values, vgdl_error *err)
{
    gvg_query query = gvg_store_query(store, sql, values);
    while (gvg_query_next(&query)) {
    }
    return gvg_query_end(&query, err);
}

bool gvg_store_int(gvg_store *store, const char *sql, const gvg_value *values, int64_t *result,
                   vgdl_error *err)
{
    gvg_query query = gvg_store_query(store, sql, values);
    if (gvg_query_next(&query) && !gvg_query_is_null(&query, 0)) {
        *result = gvg_query_int(&query, 0);
    }
    return gvg_query_end(&query, err);
}

bool gvg_store_real(gvg_store *store, const char *sql, const gvg_value *values, double *result,
                    vgdl_error *err)
{
    gvg_query query = gvg_store_query(store, sql, values);
    if (gvg_query_next(&query) && !gvg_query_is_null(&query, 0)) {
        *result = gvg_query_real(&query, 0);
    }
    return gvg_query_end(&query, err);
}

bool gvg_store_text(gvg_store *store, const char *sql, const gvg_value *values, char **result,
                    vgdl_error *err)
{
    gvg_query query = gvg_store_query(store, sql, values);
    if (gvg_query_next(&query) && !gvg_query_is_null(&query, 0)) {
        const char *text = gvg_query_text(&query, 0);
        *result = text ? strdup(text) : NULL;
        query.code = *result ? query.code : SQLITE_NOMEM;
    }
    return gvg_query_end(&query, err);
}

json_t *gvg_store_rows(gvg_store *store, const char *sql, const gvg_value *values, vgdl_error *err)
{
    json_t *rows = json_array();
    gvg_query query = gvg_store_query(store, sql, values);
    query.code = rows ? query.code : SQLITE_NOMEM;
    while (gvg_query_next(&query)) {
        if (json_array_append_new(rows, gvg_query_json(&query)) != 0) {
            query.code = SQLITE_NOMEM;
        }
    }
    if (!gvg_query_end(&query, err)) {
        json_decref(rows);
        return NULL;
    }
    return rows;
}

int64_t gvg_store_last_id(const gvg_store *store)
{
    return sqlite3_last_insert_rowid(store->db);
}

int64_t gvg_store_changes(const gvg_store *store)
{
    return sqlite3_changes64(store->db);
}

/* After a full disk or an I/O error SQLite may roll back everything by itself. What follows must
 * then not be committed piecemeal. */
static bool still_open(const gvg_store *store, vgdl_error *err)
{
    return !sqlite3_get_autocommit(store->db) ||
           vgdl_fail(err, "%s: an earlier error undid the transaction", store->path);
}

static bool begin(gvg_store *store, const char *outermost, vgdl_error *err)
{
    bool begun = store->depth == 0 ? gvg_store_run(store, outermost, NULL, err)
                                   : still_open(store, err) &&
                                         gvg_store_run(store, "SAVEPOINT nested", NULL, err);
    store->depth += begun;
    return begun;
}

bool gvg_store_begin(gvg_store *store, vgdl_error *err)
{
    return begin(store, "BEGIN IMMEDIATE", err);
}

bool gvg_store_begin_read(gvg_store *store, vgdl_error *err)
{
    return begin(store, "BEGIN", err);
}

bool gvg_store_end(gvg_store *store, bool succeeded, vgdl_error *err)
{
    bool outermost = --store->depth == 0;
    if (succeeded && still_open(store, err) &&
        gvg_store_run(store, outermost ? "COMMIT" : "RELEASE nested", NULL, err)) {
        return true;
    }
    gvg_store_script(store, outermost ? "ROLLBACK" : "ROLLBACK TO nested; RELEASE nested", NULL);
    return false;
}
