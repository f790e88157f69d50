#include "tests/support/field.h"

#include <stdio.h>
#include <stdlib.h>

#define UP_TO "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < ?1) "

static void require(bool ok, const vgdl_error *err)
{
    if (!ok) {
        fprintf(stderr, "%s\n", err->message);
        abort();
    }
}

static void run_with(gvg_store *store, const char *sql, const gvg_value *values)
{
    vgdl_error err;
    require(gvg_store_run(store, sql, values, &err), &err);
}

void field_run(gvg_store *store, const char *sql)
{
    run_with(store, sql, NULL);
}

int64_t field_count(gvg_store *store, const char *sql)
{
    vgdl_error err;
    int64_t count = 0;
    require(gvg_store_int(store, sql, NULL, &count, &err), &err);
    return count;
}

gvg_store *field_open(const char *path, int games, int entries, int levels)
{
    vgdl_error err;
    gvg_store *store = gvg_store_open(path, GVG_STORE_CREATE, &err);
    require(store, &err);
    run_with(store,
             UP_TO "INSERT INTO games (name, text, levels) SELECT 'game' || i, '', ?2 FROM n",
             GVG_VALUES(GVG_INT(games), GVG_INT(levels)));
    run_with(store, UP_TO "INSERT INTO entries (name) SELECT 'entry' || i FROM n",
             GVG_VALUES(GVG_INT(entries)));
    field_run(store, "INSERT INTO versions (id, entry_id, number) SELECT id, id, 1 FROM entries");
    run_with(store,
             UP_TO "INSERT INTO jobs (version_id, game_id, number, status)"
                   " SELECT v.id, g.id, i, 'ok' FROM versions v, games g, n ORDER BY 1, 2, 3",
             GVG_VALUES(GVG_INT(levels)));
    field_run(store,
              "INSERT INTO levels (id, job_id, text, canonical) SELECT id, id, '', '' FROM jobs");
    return store;
}
