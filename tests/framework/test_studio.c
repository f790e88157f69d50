#include "framework/studio/studio.h"
#include "tests/support/unit.h"
#include "vgdl/bundle.h"
#include "vgdl/util/buffer.h"
#include "vgdl/util/file.h"

#include <ftw.h>
#include <stdio.h>
#include <unistd.h>

#define SKETCH "{\"width\": 3, \"height\": 1, \"cells\": [\"B\", \".\", \"B\"]}"

/* The studio works in ROOT/inside, beside ROOT/inside-not. */
typedef struct fixture {
    char root[32];
    vgdl_game *game;
    gvg_studio *studio;
    json_t *answer;
} fixture;

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk)
{
    (void)status, (void)kind, (void)walk;
    return remove(path);
}

static void put(const char *path, const char *text)
{
    assert_true(vgdl_file_write(path, text, strlen(text), NULL));
}

static void assert_file(const char *path, const char *expected)
{
    char *text = vgdl_file_read(path, 1 << 16, NULL, NULL);
    REQUIRE(text, "%s is missing", path);
    assert_string_equal(text, expected);
    free(text);
}

static void start(fixture *f, const char *game, const char *source)
{
    *f = (fixture){"/tmp/gvg-studio-XXXXXX"};
    REQUIRE(mkdtemp(f->root) && chdir(f->root) == 0, "no folder");
    assert_true(vgdl_folder_make("inside/sub", NULL) && vgdl_folder_make("inside-not", NULL));
    put("inside-not/other.sketch", "B#B\n");
    put("inside/sub/own.sketch", "B.R\n");
    put("inside/game.txt", "BasicGame\n  SpriteSet\n");
    assert_int_equal(symlink("../inside-not", "inside/away"), 0);
    assert_int_equal(symlink("../inside-not/other.sketch", "inside/link.sketch"), 0);
    vgdl_error err = {""};
    f->game = game ? vgdl_game_open(game, NULL, &err) : NULL;
    f->studio =
        gvg_studio_new(&(gvg_studio_options){"inside", f->game, source, .threads = 1}, &err);
    REQUIRE(f->studio, "%s", err.message);
}

static void stop(fixture *f)
{
    json_decref(f->answer);
    gvg_studio_free(f->studio);
    vgdl_game_free(f->game);
    assert_int_equal(chdir("/"), 0);
    assert_int_equal(nftw(f->root, remove_entry, 8, FTW_DEPTH | FTW_PHYS), 0);
}

/* Returns the status, and keeps the answer. */
static int call_with(fixture *f, const char *token, const char *path, const char *body)
{
    char credentials[80];
    snprintf(credentials, sizeof credentials, "Bearer %s", token);
    const char *const headers[] = {"Authorization", credentials, "Content-Type", "application/json",
                                   NULL};
    gvg_http_reply reply = gvg_http_answer(
        gvg_studio_server(f->studio), &(gvg_http_call){body ? "POST" : "GET", path, NULL, headers,
                                                       body, body ? strlen(body) : 0});
    json_decref(f->answer);
    f->answer = json_loads(reply.body, 0, NULL);
    free(reply.body);
    return reply.status;
}

static int get(fixture *f, const char *path)
{
    return call_with(f, gvg_studio_token(f->studio), path, NULL);
}

VGDL_PRINTF(3, 4) static int post(fixture *f, const char *path, const char *format, ...)
{
    char body[2048];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(body, sizeof body, format, arguments);
    va_end(arguments);
    return call_with(f, gvg_studio_token(f->studio), path, body);
}

static void assert_answer_has(const fixture *f, const char *part)
{
    char *text = json_dumps(f->answer, JSON_COMPACT);
    assert_contains(text, part);
    free(text);
}

TEST(every_route_needs_the_token)
{
    fixture f;
    start(&f, NULL, NULL);
    const char *const posts[] = {"/api/open",    "/api/save", "/api/measure", "/api/suggest",
                                 "/api/enlarge", "/api/text", "/api/check"};
    const char *wrong = "00000000000000000000000000000000";
    for (size_t i = 0; i < VGDL_COUNT(posts); i++) {
        assert_int_equal(call_with(&f, wrong, posts[i], "{}"), 401);
        assert_int_equal(post(&f, posts[i], "{}"), 400);
    }
    assert_int_equal(call_with(&f, "", "/api/start", NULL), 401);
    assert_int_equal(call_with(&f, wrong, "/api/files", NULL), 401);
    assert_int_equal(get(&f, "/api/start"), 200);
    stop(&f);
}

TEST(files_outside_the_folder_are_out_of_reach)
{
    fixture f;
    start(&f, NULL, NULL);
    char absolute[80];
    snprintf(absolute, sizeof absolute, "%s/inside-not/other.sketch", f.root);
    const char *const names[] = {"../inside-not/other.sketch",
                                 "sub/../../inside-not/other.sketch",
                                 "away/other.sketch",
                                 "link.sketch",
                                 absolute,
                                 ".hidden",
                                 "sub",
                                 ""};
    for (size_t i = 0; i < VGDL_COUNT(names); i++) {
        assert_int_equal(post(&f, "/api/open", "{\"name\": \"%s\"}", names[i]), 400);
        assert_int_equal(post(&f, "/api/save",
                              "{\"name\": \"%s\", \"replace\": true, \"draft\": " SKETCH "}",
                              names[i]),
                         400);
    }
    assert_file("inside-not/other.sketch", "B#B\n");
    assert_int_equal(get(&f, "/api/files"), 200);
    assert_answer_has(&f, "[\"sub/own.sketch\"]");
    stop(&f);
}

TEST(a_file_from_elsewhere_is_edited_as_a_copy)
{
    const char *const cases[][2] = {
        {"inside-not/other.sketch", "\"opened\":{\"name\":null"},
        {"inside/sub/own.sketch", "\"name\":\"sub/own.sketch\""},
        {"inside/new.sketch", "\"name\":\"new.sketch\",\"stamp\":null"}};
    for (size_t i = 0; i < VGDL_COUNT(cases); i++) {
        fixture f;
        start(&f, NULL, cases[i][0]);
        assert_int_equal(get(&f, "/api/start"), 200);
        assert_answer_has(&f, cases[i][1]);
        stop(&f);
    }
}

TEST(a_save_asks_before_it_replaces_what_the_user_has_not_seen)
{
    fixture f;
    start(&f, NULL, NULL);
#define SAVE(more) "{\"name\": \"sub/own.sketch\", \"draft\": " SKETCH more "}"
    assert_int_equal(post(&f, "/api/save", SAVE("")), 409);
    assert_int_equal(post(&f, "/api/open", "{\"name\": \"sub/own.sketch\"}"), 200);
    char stamp[64];
    snprintf(stamp, sizeof stamp, "%s", json_string_value(json_object_get(f.answer, "stamp")));
    assert_int_equal(post(&f, "/api/save", SAVE(", \"stamp\": \"%s\""), stamp), 200);
    assert_file("inside/sub/own.sketch", "B.B\n");
    put("inside/sub/own.sketch", "RRR\n");
    assert_int_equal(post(&f, "/api/save", SAVE(", \"stamp\": \"%s\""), stamp), 409);
    assert_file("inside/sub/own.sketch", "RRR\n");
    assert_int_equal(post(&f, "/api/save", SAVE(", \"replace\": true")), 200);
    assert_int_equal(
        post(&f, "/api/save", "{\"name\": \"game.txt\", \"replace\": true, \"draft\": " SKETCH "}"),
        400);
    assert_answer_has(&f, "is a game");
    stop(&f);
}

TEST(floors_hexagons_stairs_and_links_are_saved)
{
    fixture f;
    start(&f, NULL, NULL);
    const char *draft = "{\"width\":2,\"height\":1,\"floors\":2,\"hex\":true,\"stairs\":\"S\","
                        "\"links\":[[3,0]],\"cells\":[\"B\",\"S\",\"~\",\"S\"]}";
    assert_int_equal(post(&f, "/api/save", "{\"name\": \"é.sketch\", \"draft\": %s}", draft), 200);
    assert_int_equal(post(&f, "/api/open", "{\"name\": \"é.sketch\"}"), 200);
    assert_answer_has(&f, draft);
    stop(&f);
}

TEST(malformed_drafts_are_refused)
{
    const char *const drafts[] = {
        "3",
        "{\"width\": 2, \"height\": 1, \"cells\": [\".\"]}",
        "{\"width\": -1, \"height\": -1, \"cells\": [\".\"]}",
        "{\"width\": 1, \"height\": 1, \"cells\": [7]}",
        "{\"width\": 1, \"height\": 1, \"cells\": [\"nothing\"]}",
        "{\"width\": 1, \"height\": 1, \"cells\": [\".\"], \"links\": [[0, 1]]}",
    };
    for (int with_game = 0; with_game < 2; with_game++) {
        fixture f;
        start(&f, with_game ? "crypt" : NULL, NULL);
        for (size_t i = 0; i < VGDL_COUNT(drafts); i++) {
            assert_int_equal(
                post(&f, "/api/measure", "{\"objective\": \"f_e(B)\", \"draft\": %s}", drafts[i]),
                400);
        }
        stop(&f);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_route_needs_the_token),
        cmocka_unit_test(files_outside_the_folder_are_out_of_reach),
        cmocka_unit_test(a_file_from_elsewhere_is_edited_as_a_copy),
        cmocka_unit_test(a_save_asks_before_it_replaces_what_the_user_has_not_seen),
        cmocka_unit_test(floors_hexagons_stairs_and_links_are_saved),
        cmocka_unit_test(malformed_drafts_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
