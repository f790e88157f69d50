#include "judging/store/store.h"
#include "tests/support/unit.h"
#include "vgdl/util/buffer.h"
#include "vgdl/util/file.h"

#include <sqlite3.h>
#include <unistd.h>

#define SCHEMA_FILE(name, sql)                                                                     \
    {                                                                                              \
        name, sql, sizeof(sql) - 1                                                                 \
    }

static const vgdl_asset first_schema[] = {
    SCHEMA_FILE("001-a.sql", "CREATE TABLE parents (id INTEGER PRIMARY KEY, name TEXT)"),
    SCHEMA_FILE("001-b.sql",
                "CREATE TABLE children (parent REFERENCES parents);"
                "INSERT INTO parents VALUES (1, 'x'); INSERT INTO children VALUES (1)"),
    {0},
};

typedef struct scratch {
    char folder[32], path[64];
} scratch;

static scratch scratch_open(void)
{
    scratch made = {.folder = "/tmp/gvg-store-XXXXXX"};
    REQUIRE(mkdtemp(made.folder), "no scratch folder");
    snprintf(made.path, sizeof made.path, "%s/test.db", made.folder);
    return made;
}

static void scratch_close(const scratch *place)
{
    static const char *const suffixes[] = {"", "-wal", "-shm", "-copy"};
    for (size_t i = 0; i < VGDL_COUNT(suffixes); i++) {
        char path[80];
        snprintf(path, sizeof path, "%s%s", place->path, suffixes[i]);
        unlink(path);
    }
    assert_int_equal(rmdir(place->folder), 0);
}

static gvg_store *open_with(const char *path, const vgdl_asset *schema)
{
    vgdl_error err;
    gvg_store *store = gvg_store_open_schema(path, GVG_STORE_CREATE, schema, &err);
    REQUIRE(store, "%s", err.message);
    return store;
}

static void run(gvg_store *store, const char *sql)
{
    vgdl_error err;
    REQUIRE(gvg_store_run(store, sql, NULL, &err), "%s", err.message);
}

static int64_t number(gvg_store *store, const char *sql)
{
    vgdl_error err;
    int64_t result = -1;
    REQUIRE(gvg_store_int(store, sql, NULL, &result, &err), "%s", err.message);
    return result;
}

/* Opening must fail with these words and leave every byte as it was. */
static void assert_refused(const char *path, const vgdl_asset *schema, const char *words)
{
    size_t size_before = 0;
    size_t size_after = 0;
    char *before = vgdl_file_read(path, 1 << 20, &size_before, NULL);
    vgdl_error err;
    assert_null(gvg_store_open_schema(path, GVG_STORE_CREATE, schema, &err));
    assert_contains(err.message, words);
    char *after = vgdl_file_read(path, 1 << 20, &size_after, NULL);
    assert_int_equal(size_before, size_after);
    assert_memory_equal(before, after, size_before);
    free(before);
    free(after);
}

TEST(a_new_database_is_durable_and_checks_references)
{
    scratch place = scratch_open();
    assert_null(gvg_store_open(place.path, GVG_STORE_EXISTING, NULL));
    gvg_store *store = open_with(place.path, gvg_store_schema);
    assert_int_equal(number(store, "SELECT journal_mode = 'wal' FROM pragma_journal_mode"), 1);
    assert_int_equal(number(store, "PRAGMA synchronous"), 2);
    assert_false(gvg_store_run(store, "INSERT INTO logs VALUES (9, '')", NULL, NULL));
    gvg_store_close(store);
    scratch_close(&place);
}

TEST(a_migration_runs_once_and_may_rebuild_a_table)
{
    const vgdl_asset second_schema[] = {
        first_schema[0],
        first_schema[1],
        SCHEMA_FILE("002-a.sql", "CREATE TABLE wider (id INTEGER PRIMARY KEY, name TEXT, age);"
                                 "INSERT INTO wider SELECT *, 40 FROM parents; DROP TABLE parents;"
                                 "ALTER TABLE wider RENAME TO parents"),
        SCHEMA_FILE("003-a.sql", "UPDATE parents SET age = age + 1"),
        {0},
    };
    scratch place = scratch_open();
    gvg_store_close(open_with(place.path, first_schema));
    gvg_store_close(open_with(place.path, second_schema));
    gvg_store *store = open_with(place.path, second_schema);
    assert_int_equal(number(store, "PRAGMA user_version"), 3);
    assert_int_equal(number(store, "SELECT age FROM parents JOIN children ON parent = id"), 41);
    gvg_store_close(store);
    assert_refused(place.path, first_schema, "newer gvg");
    scratch_close(&place);
}

TEST(a_migration_that_fails_changes_nothing)
{
    const vgdl_asset faulty[] = {SCHEMA_FILE("002-a.sql", "DROP TABLE children; nonsense"), {0}};
    const vgdl_asset orphaning[] = {SCHEMA_FILE("002-a.sql", "DELETE FROM parents"), {0}};
    scratch place = scratch_open();
    gvg_store_close(open_with(place.path, first_schema));
    assert_refused(place.path, faulty, "002-a.sql");
    assert_refused(place.path, orphaning, "references");
    scratch_close(&place);
}

TEST(other_files_are_refused_untouched)
{
    scratch place = scratch_open();
    sqlite3 *other = NULL;
    sqlite3_open(place.path, &other);
    sqlite3_exec(other, "CREATE TABLE recipes (name)", NULL, NULL, NULL);
    sqlite3_close(other);
    assert_refused(place.path, gvg_store_schema, "not a contest's database");
    const char *text = "This is a letter, long enough to be mistaken for a database's header.";
    assert_true(vgdl_file_write(place.path, text, strlen(text), NULL));
    assert_refused(place.path, gvg_store_schema, "not a database");
    scratch_close(&place);
}

TEST(an_inner_transaction_fails_alone)
{
    gvg_store *store = open_with(":memory:", first_schema);
    assert_true(gvg_store_begin(store, NULL));
    run(store, "INSERT INTO parents VALUES (2, 'kept')");
    assert_true(gvg_store_begin(store, NULL));
    run(store, "INSERT INTO parents VALUES (4, 'undone')");
    assert_false(gvg_store_end(store, false, NULL));
    assert_true(gvg_store_end(store, true, NULL));
    assert_int_equal(number(store, "SELECT sum(id) FROM parents"), 3);

    /* As SQLite does by itself when the disk is full. */
    assert_true(gvg_store_begin(store, NULL));
    run(store, "ROLLBACK");
    assert_false(gvg_store_begin(store, NULL));
    assert_false(gvg_store_end(store, true, NULL));
    assert_true(gvg_store_begin(store, NULL) && gvg_store_end(store, true, NULL));
    gvg_store_close(store);
}

TEST(one_statement_can_be_open_twice)
{
    gvg_store *store = open_with(":memory:", first_schema);
    gvg_query outer = gvg_store_query(store, "SELECT ?", GVG_VALUES(GVG_INT(1)));
    gvg_query inner = gvg_store_query(store, "SELECT ?", GVG_VALUES(GVG_INT(2)));
    assert_true(gvg_query_next(&outer) && gvg_query_next(&inner));
    assert_int_equal(gvg_query_int(&outer, 0), 1);
    assert_int_equal(gvg_query_int(&inner, 0), 2);
    assert_true(gvg_query_end(&inner, NULL) && gvg_query_end(&outer, NULL));
    for (int i = 0; i < 300; i++) { /* More than are kept. */
        char sql[32];
        snprintf(sql, sizeof sql, "SELECT %d", i);
        assert_int_equal(number(store, sql), i);
    }
    vgdl_error err;
    assert_false(gvg_store_run(store, "SELECT nothing_ FROM parents", NULL, &err));
    assert_contains(err.message, "no such column");
    gvg_store_close(store);
}

TEST(rows_become_json)
{
    gvg_store *store = open_with(":memory:", first_schema);
    json_t *rows =
        gvg_store_rows(store, "SELECT ? AS a, ? AS b, ? AS c, 1 AS \"d?\", '[1]' AS \"e{}\"",
                       GVG_VALUES(GVG_TEXT("it's"), GVG_REAL(0.5), GVG_TEXT(NULL)), NULL);
    char *text = json_dumps(rows, JSON_COMPACT);
    assert_string_equal(text, "[{\"a\":\"it's\",\"b\":0.5,\"c\":null,\"d\":true,\"e\":[1]}]");
    free(text);
    json_decref(rows);
    gvg_store_close(store);
}

TEST(a_backup_holds_what_was_committed_while_another_writes)
{
    scratch place = scratch_open();
    gvg_store *writer = open_with(place.path, first_schema);
    gvg_store *reader = open_with(place.path, first_schema);
    run(writer, "INSERT INTO parents VALUES (2, 'committed')");
    assert_true(gvg_store_begin(writer, NULL));
    run(writer, "INSERT INTO parents VALUES (4, 'not yet')");
    char path[80];
    snprintf(path, sizeof path, "%s-copy", place.path);
    assert_true(gvg_store_backup(reader, path, NULL));
    assert_false(gvg_store_backup(reader, path, NULL));
    assert_true(gvg_store_end(writer, true, NULL));
    gvg_store *copy = open_with(path, first_schema);
    assert_int_equal(number(copy, "SELECT sum(id) FROM parents"), 3);
    gvg_store_close(copy);
    gvg_store_close(reader);
    gvg_store_close(writer);
    scratch_close(&place);
}

static void assert_forfeits(gvg_store *store, const char *expected)
{
    char *found = NULL;
    assert_true(gvg_store_settle(store, 0, 0, NULL));
    assert_true(gvg_store_text(store,
                               "SELECT group_concat(coalesce(forfeit, '-'), ' ')"
                               " FROM (SELECT forfeit FROM slots ORDER BY number)",
                               NULL, &found, NULL));
    assert_string_equal(found, expected);
    free(found);
}

TEST(forfeits_follow_the_settings)
{
    gvg_store *store = open_with(":memory:", gvg_store_schema);
    run(store, "INSERT INTO games (name, text, levels) VALUES ('g', '', 5)");
    run(store, "INSERT INTO entries (name) VALUES ('e')");
    run(store, "INSERT INTO versions (entry_id, number) VALUES (1, 1)");
    run(store, "INSERT INTO jobs (version_id, game_id, number, status, ending) VALUES"
               " (1, 1, 1, 'ok', 'timeout'), (1, 1, 2, 'ok', 'ok'), (1, 1, 3, 'ok', 'ok'),"
               " (1, 1, 4, 'crash', 'crash'), (1, 1, 5, 'pending', NULL)");
    run(store, "INSERT INTO levels (id, job_id, hash, text, canonical) VALUES"
               " (1, 2, 'a', '', ''), (2, 1, 'a', '', ''), (3, 3, 'b', '', '')");
    run(store, "INSERT INTO checks (level_id, valid, winnable, playable) VALUES"
               " (1, 1, 'yes', 'yes'), (2, 1, 'yes', 'yes'), (3, 1, 'unknown', 'unknown')");
    assert_forfeits(store, "- duplicate - missing pending");
    assert_int_equal(number(store, "SELECT 100 * coverage FROM coverage"), 40);
    assert_true(gvg_store_set(store, "strict_deadline", GVG_INT(1), NULL));
    assert_forfeits(store, "late - - missing pending");
    assert_true(gvg_store_set(store, "screening", GVG_TEXT("winnable"), NULL));
    assert_forfeits(store, "late - screened missing pending");

    int64_t revision = number(store, "SELECT value FROM settings WHERE key = 'revision'");
    assert_true(gvg_store_withhold_level(store, 1, true, NULL));
    assert_true(number(store, "SELECT value FROM settings WHERE key = 'revision'") > revision);
    assert_forfeits(store, "late withheld screened missing pending");
    assert_int_equal(number(store, "SELECT count(*) FROM eligible_levels"), 0);
    assert_false(gvg_store_withhold_level(store, 9, true, NULL));
    gvg_store_close(store);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_new_database_is_durable_and_checks_references),
        cmocka_unit_test(a_migration_runs_once_and_may_rebuild_a_table),
        cmocka_unit_test(a_migration_that_fails_changes_nothing),
        cmocka_unit_test(other_files_are_refused_untouched),
        cmocka_unit_test(an_inner_transaction_fails_alone),
        cmocka_unit_test(one_statement_can_be_open_twice),
        cmocka_unit_test(rows_become_json),
        cmocka_unit_test(a_backup_holds_what_was_committed_while_another_writes),
        cmocka_unit_test(forfeits_follow_the_settings),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
