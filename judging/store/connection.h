/* What the store's own files share. */
#ifndef GVG_JUDGING_STORE_CONNECTION_H
#define GVG_JUDGING_STORE_CONNECTION_H

#include "judging/store/store.h"

#include <sqlite3.h>

enum { GVG_STORE_KEPT_STATEMENTS = 128 };

struct gvg_store {
    sqlite3 *db;
    char *path;
    int depth; /* Of open transactions. */
    int kept_count;
    struct {
        sqlite3_stmt *statement;
        bool in_use;
    } kept[GVG_STORE_KEPT_STATEMENTS];
};

/* Puts SQLite's answer into words, and returns false. */
bool gvg_store_fail(const gvg_store *store, int code, vgdl_error *err);
/* Runs any number of statements that take no values. */
bool gvg_store_script(gvg_store *store, const char *sql, vgdl_error *err);

#endif
