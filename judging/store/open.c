/* Opening, migrating, copying and closing a database. */
#include "judging/store/connection.h"
#include "vgdl/util/buffer.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { APPLICATION_ID = 0x67766721 /* "gvg!" */, PATIENCE_MS = 30000, RETRY_MS = 2 };

/* SQLite's own handler backs off to 100 ms, which would keep a vote waiting behind a run. */
static int wait_for_lock(void *unused, int attempts)
{
    (void)unused;
    usleep(RETRY_MS * 1000);
    return attempts < PATIENCE_MS / RETRY_MS;
}

static int64_t version_of(const vgdl_asset *file)
{
    return strtol(file->name, NULL, 10);
}

static int64_t latest_version(const vgdl_asset *schema)
{
    int64_t latest = 0;
    for (; schema->name; schema++) {
        latest = version_of(schema);
    }
    return latest;
}

/* Only reads, so that whatever is refused stays as it was. */
static bool read_version(gvg_store *store, gvg_store_mode mode, int64_t latest, int64_t *version,
                         vgdl_error *err)
{
    int64_t application = 0;
    int64_t tables = 0;
    if (!gvg_store_int(store, "PRAGMA user_version", NULL, version, err) ||
        !gvg_store_int(store, "PRAGMA application_id", NULL, &application, err) ||
        !gvg_store_int(store, "SELECT count(*) FROM sqlite_schema", NULL, &tables, err)) {
        return false;
    }
    bool blank = application == 0 && tables == 0 && *version == 0;
    if (application != APPLICATION_ID && !(blank && mode == GVG_STORE_CREATE)) {
        return vgdl_fail(err, "%s: not a contest's database", store->path);
    }
    if (*version > latest) {
        return vgdl_fail(err,
                         "%s: written by a newer gvg (schema version %" PRId64
                         ", and this one knows %" PRId64 "); it was left untouched",
                         store->path, *version, latest);
    }
    return true;
}

static bool check_references(gvg_store *store, vgdl_error *err)
{
    int64_t broken = 0;
    return gvg_store_int(store, "SELECT count(*) FROM pragma_foreign_key_check", NULL, &broken,
                         err) &&
           (broken == 0 || vgdl_fail(err, "%s: updating it would break references", store->path));
}

static bool migrate(gvg_store *store, gvg_store_mode mode, const vgdl_asset *schema,
                    vgdl_error *err)
{
    /* Read again under the lock: another process may have been first. */
    int64_t latest = latest_version(schema);
    int64_t version = 0;
    if (!read_version(store, mode, latest, &version, err)) {
        return false;
    }
    for (const vgdl_asset *file = schema; file->name; file++) {
        if (version_of(file) > version && !gvg_store_script(store, file->data, err)) {
            return vgdl_fail(err, "%s (in %s)", err ? err->message : "", file->name);
        }
    }
    char stamp[96];
    snprintf(stamp, sizeof stamp, "PRAGMA application_id = %d; PRAGMA user_version = %" PRId64,
             APPLICATION_ID, latest);
    return check_references(store, err) && gvg_store_script(store, stamp, err);
}

static bool prepare(gvg_store *store, gvg_store_mode mode, const vgdl_asset *schema,
                    vgdl_error *err)
{
    sqlite3_busy_handler(store->db, wait_for_lock, NULL);
    /* Closing would otherwise fold a refused database's log into it. */
    sqlite3_db_config(store->db, SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, 1, NULL);
    int64_t latest = latest_version(schema);
    int64_t version = 0;
    if (!gvg_store_begin_read(store, err) ||
        !gvg_store_end(store, read_version(store, mode, latest, &version, err), err)) {
        return false;
    }
    sqlite3_db_config(store->db, SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, 0, NULL);
    if (!gvg_store_script(store, "PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL", err)) {
        return false;
    }
    /* A migration may rebuild a table, so references are enforced only after it. */
    if (version < latest && (!gvg_store_begin(store, err) ||
                             !gvg_store_end(store, migrate(store, mode, schema, err), err))) {
        return false;
    }
    return gvg_store_script(store, "PRAGMA foreign_keys = ON", err);
}

/* Debian's SQLite reads a name that starts with "file:" as a URI. */
static char *literal_path(const char *path)
{
    return vgdl_format("%s%s", strncmp(path, "file:", 5) == 0 ? "./" : "", path);
}

gvg_store *gvg_store_open_schema(const char *path, gvg_store_mode mode, const vgdl_asset *schema,
                                 vgdl_error *err)
{
    gvg_store *store = calloc(1, sizeof *store);
    if (!store || !(store->path = literal_path(path))) {
        free(store);
        vgdl_fail_memory(err);
        return NULL;
    }
    int flags = SQLITE_OPEN_READWRITE | SQLITE_OPEN_NOMUTEX;
    int code = sqlite3_open_v2(store->path, &store->db,
                               flags | (mode == GVG_STORE_CREATE ? SQLITE_OPEN_CREATE : 0), NULL);
    if (code == SQLITE_OK ? prepare(store, mode, schema, err) : gvg_store_fail(store, code, err)) {
        return store;
    }
    gvg_store_close(store);
    return NULL;
}

gvg_store *gvg_store_open(const char *path, gvg_store_mode mode, vgdl_error *err)
{
    return gvg_store_open_schema(path, mode, gvg_store_schema, err);
}

void gvg_store_close(gvg_store *store)
{
    if (!store) {
        return;
    }
    for (int i = 0; i < store->kept_count; i++) {
        sqlite3_finalize(store->kept[i].statement);
    }
    sqlite3_close(store->db);
    free(store->path);
    free(store);
}

const char *gvg_store_path(const gvg_store *store)
{
    return store->path;
}

bool gvg_store_backup(gvg_store *store, const char *path, vgdl_error *err)
{
    int file = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
    if (file < 0) {
        return vgdl_fail(err, "%s: %s", path, strerror(errno));
    }
    char *target = literal_path(path);
    bool ok = target ? gvg_store_run(store, "VACUUM INTO ?", GVG_VALUES(GVG_TEXT(target)), err)
                     : vgdl_fail_memory(err);
    ok = ok && (fsync(file) == 0 || vgdl_fail(err, "%s", strerror(errno)));
    if (!ok) {
        vgdl_fail(err, "cannot write %s: %s", path, err ? err->message : "");
        unlink(path);
    }
    close(file);
    free(target);
    return ok;
}
