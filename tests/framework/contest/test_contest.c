/* The contest as a library: a program that is not gvg runs one from start to end. */
#include "framework/contest/contest.h"
#include "framework/contest/files.h"
#include "tests/support/unit.h"
#include "vgdl/util/file.h"

typedef struct setting {
    char folder[32];
    gvg_contest *contest;
    vgdl_error err;
} setting;

#define SUCCEEDS(place, call) REQUIRE(call, "%s", (place)->err.message)

static void submit(setting *place, const char *source)
{
    gvg_receipt receipt;
    SUCCEEDS(place,
             gvg_contest_submit(place->contest, &(gvg_submission){source}, &receipt, &place->err));
    assert_int_equal(receipt.admission, GVG_ACCEPTED);
    assert_int_equal(receipt.jobs, 2);
}

/* Two entries, and none of the checks that play. */
static void set_up(setting *place)
{
    *place = (setting){.folder = "/tmp/gvg-contest-XXXXXX"};
    REQUIRE(mkdtemp(place->folder), "no scratch folder");
    gvg_contest_plan plan = {.games = (const char *[]){"maze", NULL}};
    SUCCEEDS(place, gvg_contest_init(place->folder, &plan, &place->err));
    const char *config = "<contest seed='3'><games levels='2'><game file='games/maze.txt'/></games>"
                         "<limits budget='1000'/><checks verdicts='screening'/></contest>";
    gvg_path path = gvg_path_from(place->folder, "contest.xml");
    SUCCEEDS(place, vgdl_file_write(path.text, config, strlen(config), &place->err));
    place->contest = gvg_contest_open(place->folder, &place->err);
    SUCCEEDS(place, place->contest);
    submit(place, "random");
    gvg_path practice = gvg_path_from(place->folder, "practice");
    submit(place, practice.text);
}

static void tear_down(setting *place)
{
    gvg_contest_close(place->contest);
    gvg_folder_remove(place->folder);
}

static void stop_after_a_job(void *stop, const gvg_job_news *news)
{
    assert_int_equal(news->total, 4);
    atomic_store((atomic_bool *)stop, true);
}

TEST(a_stopped_run_goes_on_and_verifies)
{
    setting place;
    set_up(&place);
    const char *program = getenv("GVG") ? getenv("GVG") : "build/gvg";
    atomic_bool stop = false;
    gvg_contest_options options = {
        .threads = 1,
        .program = program,
        .stop = &stop,
        .report = stop_after_a_job,
        .context = &stop,
    };
    gvg_contest_summary summary;
    SUCCEEDS(&place, gvg_contest_run(place.contest, &options, &summary, &place.err));
    assert_int_equal(summary.finished, 1);
    assert_int_equal(summary.pending, 3);

    options = (gvg_contest_options){.program = program};
    SUCCEEDS(&place, gvg_contest_run(place.contest, &options, &summary, &place.err));
    assert_int_equal(summary.finished, 3);
    assert_int_equal(summary.failed, 1); /* The folder has one level for two slots. */

    gvg_verify_summary audit;
    SUCCEEDS(&place, gvg_contest_verify(place.contest, &options, true, &audit, &place.err));
    assert_int_equal(audit.same, 3 + 4);
    assert_int_equal(audit.different + audit.skipped, 0);
    tear_down(&place);
}

TEST(no_entry_is_blamed_when_jobs_cannot_start)
{
    setting place;
    set_up(&place);
    gvg_contest_summary summary;
    assert_false(gvg_contest_run(place.contest, &(gvg_contest_options){.program = "/no/gvg"},
                                 &summary, &place.err));
    assert_contains(place.err.message, "cannot run /no/gvg");
    assert_int_equal(summary.finished, 0);
    assert_int_equal(summary.pending, 4);
    tear_down(&place);
}

TEST(names_are_plain_text)
{
    assert_true(gvg_entry_name_valid("Équipe =1, \"bis\" 隊", NULL));
    static const char *const refused[] = {"",    " a",   "a ",   "..",      "a/b",
                                          "a@1", "a\nb", "\xC3", "\xC2\x9B"};
    for (size_t i = 0; i < sizeof refused / sizeof *refused; i++) {
        assert_false(gvg_entry_name_valid(refused[i], NULL));
    }
}

TEST(cut_characters_are_mended)
{
    char text[] = "\x80 caf\xC3\xA9 \xE2\x82";
    gvg_text_mend(text);
    assert_string_equal(text, "? caf\xC3\xA9 ??");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_stopped_run_goes_on_and_verifies),
        cmocka_unit_test(no_entry_is_blamed_when_jobs_cannot_start),
        cmocka_unit_test(names_are_plain_text),
        cmocka_unit_test(cut_characters_are_mended),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
