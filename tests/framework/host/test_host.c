#include "tests/support/unit.h"

#include "agents/pool.h"
#include "framework/host/hearing.h"
#include "framework/host/host.h"
#include "vgdl/bundle.h"
#include "vgdl/util/file.h"
#include "vgdl/util/random.h"
#include "vgdl/util/text.h"

#include <stdio.h>
#include <unistd.h>

enum { RUNS = 12 };

typedef struct bench {
    vgdl_game *game;
    gvg_entrant *entrant;
    gvg_run runs[RUNS];
} bench;

static bench bench_open(const char *game, const char *entry, gvg_sandbox sandbox)
{
    vgdl_error err;
    bench b = {vgdl_game_open(game, NULL, &err)};
    REQUIRE(b.game, "%s", err.message);
    b.entrant = gvg_entrant_open(entry, &(gvg_entrant_options){sandbox}, &err);
    REQUIRE(b.entrant, "%s", err.message);
    return b;
}

static bench bench_open_plugin(const char *name, gvg_sandbox sandbox)
{
    const char *build = getenv("GVG_BUILD");
    char path[4096];
    snprintf(path, sizeof path, "%s/tests/plugins/%s.so", build ? build : "build", name);
    return bench_open("tests/plugins/corridor.txt", path, sandbox);
}

static void bench_close(bench *b)
{
    for (int i = 0; i < RUNS; i++) {
        gvg_run_free(&b->runs[i]);
    }
    gvg_entrant_free(b->entrant);
    vgdl_game_free(b->game);
}

static void run_one(void *context, int index)
{
    bench *b = context;
    gvg_host_options options = {.seed = (uint64_t)index % 2, .budget = 1000};
    gvg_host_run(b->entrant, b->game, &options, &b->runs[index], NULL);
}

TEST(threads_share_an_entrant)
{
    bench b = bench_open("crypt", "random", GVG_SANDBOX_REQUIRED);
    gvg_pool *pool = gvg_pool_new(4, NULL);
    gvg_pool_for(pool, RUNS, run_one, &b);
    gvg_pool_free(pool);
    for (int i = 0; i < RUNS; i++) {
        REQUIRE(b.runs[i].level, "%s", b.runs[i].reason);
        assert_string_equal(b.runs[i].level, b.runs[i % 2].level);
    }
    assert_string_not_equal(b.runs[0].level, b.runs[1].level);
    bench_close(&b);
}

/* In this process, so that the sanitizers watch the host functions. */
TEST(every_host_function_answers)
{
    bench b = bench_open_plugin("tour", GVG_SANDBOX_NONE);
    gvg_host_options options = {.threads = 3, .budget = 100000000};
    assert_true(gvg_host_run(b.entrant, b.game, &options, b.runs, NULL));
    REQUIRE(b.runs->status == GVG_RUN_OK, "%s", b.runs->reason);
    assert_int_equal(b.runs->table.row_count, 6);
    assert_true(b.runs->ticks > options.budget);
    bench_close(&b);
}

TEST(a_run_can_be_cancelled)
{
    bench b = bench_open_plugin("rogue", GVG_SANDBOX_REQUIRED);
    atomic_bool cancel = true;
    gvg_host_options options = {
        .settings = (const char *[]){"do=nap"}, .setting_count = 1, .cancel = &cancel};
    assert_true(gvg_host_run(b.entrant, b.game, &options, b.runs, NULL));
    assert_int_equal(b.runs->status, GVG_RUN_CANCELLED);
    bench_close(&b);
}

TEST(a_stored_entry_opens_under_any_name)
{
    bench b = bench_open("crypt", "random", GVG_SANDBOX_REQUIRED);
    char path[] = "/tmp/gvg-test-XXXXXX";
    close(mkstemp(path));
    size_t size;
    const void *bytes = gvg_entrant_bytes(b.entrant, &size);
    assert_true(vgdl_file_write(path, bytes, size, NULL));
    bench stored = bench_open("crypt", path, GVG_SANDBOX_REQUIRED);
    unlink(path);
    assert_string_equal(gvg_entrant_kind(stored.entrant), "bundled");
    assert_true(gvg_host_try(stored.entrant, NULL, stored.runs, NULL));
    assert_int_equal(stored.runs->status, GVG_RUN_OK);
    assert_contains(stored.runs->about, "\"name\":\"random\"");
    bench_close(&stored);
    bench_close(&b);
}

static void hear_noise(gvg_hearing *hearing, vgdl_random *random)
{
    static const char *const bodies[] = {
        "",         "{}", "{\"a\":1,\"b\":null}", "{\"b\":\"x\"}", "[1]",
        "\xF0\x9F", "A",  "LevelDescription",
    };
    const char *body = bodies[vgdl_random_below(random, VGDL_COUNT(bodies))];
    gvg_frame frame = {
        GVG_FRAME_FAULT + vgdl_random_below(random, GVG_FRAME_SIGNALLED - GVG_FRAME_FAULT + 2),
        (uint32_t)strlen(body) + vgdl_random_below(random, 2),
        (int64_t)vgdl_random_next(random),
        (int64_t)vgdl_random_next(random),
    };
    gvg_hear_frame(hearing, &frame, body);
}

TEST(no_frames_make_a_started_run_our_failure)
{
    vgdl_game *game = vgdl_game_open("crypt", NULL, NULL);
    vgdl_random random = {1};
    for (int round = 0; round < 2000; round++) {
        gvg_run run = {0};
        gvg_hearing hearing = {&(gvg_host_options){.max_width = 9, .max_height = 9}, &run};
        gvg_hear_frame(&hearing, &(gvg_frame){GVG_FRAME_STARTED}, "");
        for (int i = 0; i < round % 8; i++) {
            hear_noise(&hearing, &random);
        }
        gvg_hear_exit(&hearing, hearing.code);
        assert_true(gvg_hearing_close(&hearing, game, NULL));
        assert_int_equal(run.status == GVG_RUN_OK, run.level != NULL);
        assert_true(vgdl_utf8_valid(run.log, strlen(run.log)));
        assert_true(vgdl_utf8_valid(run.reason, strlen(run.reason)));
        gvg_run_free(&run);
    }
    vgdl_game_free(game);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(threads_share_an_entrant),
        cmocka_unit_test(every_host_function_answers),
        cmocka_unit_test(a_run_can_be_cancelled),
        cmocka_unit_test(a_stored_entry_opens_under_any_name),
        cmocka_unit_test(no_frames_make_a_started_run_our_failure),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
