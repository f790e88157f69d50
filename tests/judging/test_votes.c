#include "judging/votes/votes.h"
#include "tests/support/field.h"
#include "tests/support/unit.h"
#include "vgdl/util/file.h"

#include <pthread.h>
#include <stdio.h>
#include <unistd.h>

#define OK(call) REQUIRE((call) == GVG_VOTES_OK, "%s: %s", #call, f.err.message)

typedef struct fixture {
    gvg_store *store;
    gvg_votes *votes;
    vgdl_error err;
} fixture;

static fixture open_at(const char *path, int games, int entries, int levels)
{
    fixture f = {field_open(path, games, entries, levels)};
    f.votes = gvg_votes_open(f.store, &f.err);
    REQUIRE(f.votes, "%s", f.err.message);
    return f;
}

static fixture open_field(int games, int entries, int levels)
{
    return open_at(":memory:", games, entries, levels);
}

static void close_field(fixture f)
{
    gvg_votes_close(f.votes);
    gvg_store_close(f.store);
}

static int64_t join(fixture f, const char *name)
{
    char token[GVG_TOKEN_SIZE];
    gvg_identity identity;
    OK(gvg_votes_join(f.votes, name, token, &f.err));
    OK(gvg_votes_identify(f.votes, token, &identity, &f.err));
    return identity.judge;
}

static gvg_pair deal(fixture f, int64_t judge)
{
    gvg_pair pair;
    OK(gvg_votes_deal(f.votes, judge, &pair, &f.err));
    return pair;
}

static gvg_votes_status play(fixture f, int64_t judge, gvg_pair *pair, gvg_side side, int ticks,
                             vgdl_outcome outcome)
{
    vgdl_log log = {.seed = pair->sides[side].seed, .count = ticks, .last_tick = ticks - 1};
    return gvg_votes_add_play(f.votes, judge, pair->id, side, &log, outcome, pair, NULL);
}

static gvg_votes_status judge_pair(fixture f, int64_t judge, gvg_choice choice, const char *comment)
{
    gvg_pair pair;
    gvg_votes_status status = gvg_votes_deal(f.votes, judge, &pair, NULL);
    status = status ? status : play(f, judge, &pair, GVG_LEFT, 3, VGDL_LOSE);
    status = status ? status : play(f, judge, &pair, GVG_RIGHT, 3, VGDL_WIN);
    return status ? status : gvg_votes_cast(f.votes, judge, pair.id, choice, comment, NULL);
}

static void assert_tallies_match_the_pairs(fixture f)
{
    assert_int_equal(
        field_count(f.store,
                    "SELECT count(*) FROM levels l LEFT JOIN level_tallies ON level_id = l.id"
                    " WHERE coalesce(shown, 0) <> (SELECT count(*) FROM pairs JOIN judges j ON "
                    "j.id = judge_id"
                    "  WHERE NOT excluded AND l.id IN (left_level, right_level))"
                    " OR coalesce(voted, 0) <> (SELECT count(*) FROM votes"
                    "  WHERE NOT excluded AND l.id IN (left_level, right_level))"),
        0);
    assert_int_equal(
        field_count(f.store, "SELECT sum(wins * winner_version) FROM win_tallies"),
        field_count(f.store,
                    "SELECT sum(version_id) FROM votes JOIN authored_levels ON level_id ="
                    " CASE choice WHEN 'left' THEN left_level WHEN 'right' THEN right_level END"
                    " WHERE NOT excluded"));
    assert_int_equal(field_count(f.store, "SELECT 2 * sum(shown) FROM meeting_tallies"),
                     field_count(f.store, "SELECT sum(shown) FROM level_tallies"));
    assert_int_equal(field_count(f.store, "SELECT sum(votes) FROM judge_tallies"),
                     field_count(f.store, "SELECT count(*) FROM votes"));
}

TEST(tokens_give_their_role_until_they_are_revoked)
{
    fixture f = open_field(1, 2, 1);
    char organiser[GVG_TOKEN_SIZE];
    char old[GVG_TOKEN_SIZE];
    char entrant[GVG_TOKEN_SIZE];
    gvg_identity who;
    OK(gvg_votes_issue(f.votes, GVG_ROLE_ORGANISER, NULL, organiser, &f.err));
    OK(gvg_votes_issue(f.votes, GVG_ROLE_ENTRANT, "Team", old, &f.err));
    OK(gvg_votes_issue(f.votes, GVG_ROLE_ENTRANT, "team", entrant, &f.err));
    assert_int_equal(strlen(organiser), GVG_TOKEN_SIZE - 1);
    OK(gvg_votes_identify(f.votes, organiser, &who, &f.err));
    assert_int_equal(who.role, GVG_ROLE_ORGANISER);
    assert_int_equal(gvg_votes_identify(f.votes, old, &who, NULL), GVG_VOTES_UNKNOWN);
    assert_int_equal(gvg_votes_identify(f.votes, NULL, &who, NULL), GVG_VOTES_UNKNOWN);
    OK(gvg_votes_revoke(f.votes, GVG_ROLE_ORGANISER, NULL, &f.err));
    assert_int_equal(gvg_votes_identify(f.votes, organiser, &who, NULL), GVG_VOTES_UNKNOWN);
    OK(gvg_votes_identify(f.votes, entrant, &who, &f.err));
    assert_int_equal(who.role, GVG_ROLE_ENTRANT);
    assert_string_equal(who.name, "team");
    json_t *entrants = gvg_votes_entrants(f.votes, NULL);
    assert_int_equal(json_array_size(entrants), 1);
    json_decref(entrants);
    close_field(f);
}

TEST(invitations_shut_out_everyone_else)
{
    fixture f = open_field(1, 2, 1);
    int64_t stranger = join(f, NULL);
    char token[GVG_TOKEN_SIZE];
    gvg_identity guest;
    gvg_pair pair;
    OK(gvg_votes_set_switch(f.votes, GVG_SWITCH_INVITATIONS, true, &f.err));
    assert_int_equal(gvg_votes_join(f.votes, NULL, token, NULL), GVG_VOTES_UNINVITED);
    assert_int_equal(gvg_votes_deal(f.votes, stranger, &pair, NULL), GVG_VOTES_UNINVITED);
    OK(gvg_votes_issue(f.votes, GVG_ROLE_JUDGE, "guest", token, &f.err));
    OK(gvg_votes_identify(f.votes, token, &guest, &f.err));
    OK(judge_pair(f, guest.judge, GVG_CHOICE_BOTH, NULL));
    close_field(f);
}

TEST(a_switch_holds_until_the_contest_file_changes_that_setting)
{
    fixture f = open_field(1, 2, 1);
    bool on[GVG_SWITCH_COUNT];
    OK(gvg_votes_set_switch(f.votes, GVG_SWITCH_UPLOADS, true, &f.err));
    static const struct {
        bool configured, expected;
    } steps[] = {{false, true}, {true, true}, {false, false}};
    for (int i = 0; i < 3; i++) {
        assert_true(gvg_store_set(f.store, "uploads", GVG_INT(steps[i].configured), NULL));
        OK(gvg_votes_switches(f.votes, on, &f.err));
        assert_int_equal(on[GVG_SWITCH_UPLOADS], steps[i].expected);
    }
    close_field(f);
}

TEST(a_vote_needs_both_plays_and_counts_once)
{
    fixture f = open_field(1, 3, 1);
    int64_t judge = join(f, NULL);
    gvg_pair pair = deal(f, judge);
    gvg_pair again = deal(f, judge);
    assert_string_equal(pair.id, again.id);
    assert_true(pair.first_of_game);
    OK(play(f, judge, &pair, GVG_LEFT, 1, VGDL_LOSE));
    OK(play(f, judge, &pair, GVG_RIGHT, GVG_PLAYED_TICKS - 1, VGDL_OPEN));
    assert_int_equal(gvg_votes_cast(f.votes, judge, pair.id, GVG_CHOICE_LEFT, NULL, NULL),
                     GVG_VOTES_CONFLICT);
    for (int i = 0; i < 2; i++) {
        OK(play(f, judge, &pair, GVG_RIGHT, GVG_PLAYED_TICKS, VGDL_OPEN));
        OK(gvg_votes_cast(f.votes, judge, pair.id, GVG_CHOICE_LEFT, "fun", &f.err));
    }
    assert_int_equal(pair.sides[GVG_RIGHT].plays, 2);
    assert_int_equal(gvg_votes_cast(f.votes, judge, pair.id, GVG_CHOICE_RIGHT, NULL, NULL),
                     GVG_VOTES_CONFLICT);
    assert_int_equal(gvg_votes_skip(f.votes, judge, pair.id, NULL), GVG_VOTES_CONFLICT);
    again = deal(f, judge);
    assert_int_equal(again.judge_votes, 1);
    assert_false(again.first_of_game);
    assert_tallies_match_the_pairs(f);
    close_field(f);
}

TEST(bad_requests_are_refused)
{
    fixture f = open_field(1, 2, 1);
    int64_t judge = join(f, NULL);
    gvg_pair pair = deal(f, judge);
    assert_int_equal(gvg_votes_skip(f.votes, join(f, NULL), pair.id, NULL), GVG_VOTES_UNKNOWN);
    assert_int_equal(gvg_votes_skip(f.votes, judge, NULL, NULL), GVG_VOTES_UNKNOWN);
    assert_int_equal(gvg_votes_exclude(f.votes, 99, true, NULL), GVG_VOTES_UNKNOWN);
    gvg_pair forged = pair;
    forged.sides[GVG_LEFT].seed += GVG_SEEDS_PER_SIDE;
    assert_int_equal(play(f, judge, &forged, GVG_LEFT, 1, VGDL_WIN), GVG_VOTES_INVALID);
    char text[GVG_MAX_COMMENT + 2] = {0};
    memset(text, 'a', GVG_MAX_COMMENT + 1);
    assert_int_equal(judge_pair(f, judge, GVG_CHOICE_LEFT, text), GVG_VOTES_INVALID);
    assert_int_equal(judge_pair(f, judge, GVG_CHOICE_LEFT, "\xFF"), GVG_VOTES_INVALID);
    OK(judge_pair(f, judge, GVG_CHOICE_LEFT, text + 1));
    close_field(f);
}

TEST(endless_restarts_are_not_all_kept_but_still_open_the_vote)
{
    fixture f = open_field(1, 2, 1);
    int64_t judge = join(f, NULL);
    gvg_pair pair = deal(f, judge);
    for (int i = 0; i < GVG_PLAYS_PER_SIDE + 5; i++) {
        vgdl_log log = {.seed = pair.sides[GVG_LEFT].seed + i, .count = 1};
        OK(gvg_votes_add_play(f.votes, judge, pair.id, GVG_LEFT, &log, VGDL_OPEN, &pair, &f.err));
    }
    assert_int_equal(pair.sides[GVG_LEFT].plays, GVG_PLAYS_PER_SIDE);
    OK(judge_pair(f, judge, GVG_CHOICE_LEFT, NULL));
    close_field(f);
}

TEST(closing_refuses_new_votes_but_not_a_repeat)
{
    fixture f = open_field(1, 3, 1);
    int64_t judge = join(f, NULL);
    gvg_pair first = deal(f, judge);
    OK(judge_pair(f, judge, GVG_CHOICE_LEFT, NULL));
    gvg_pair second = deal(f, judge);
    OK(gvg_votes_set_switch(f.votes, GVG_SWITCH_VOTING, false, &f.err));
    OK(gvg_votes_cast(f.votes, judge, first.id, GVG_CHOICE_LEFT, NULL, &f.err));
    assert_int_equal(gvg_votes_skip(f.votes, judge, second.id, NULL), GVG_VOTES_CLOSED);
    assert_int_equal(gvg_votes_deal(f.votes, judge, &first, NULL), GVG_VOTES_CLOSED);
    assert_int_equal(first.judge_votes, 1);
    OK(gvg_votes_set_switch(f.votes, GVG_SWITCH_VOTING, true, &f.err));
    first = deal(f, judge);
    assert_string_equal(first.id, second.id);
    close_field(f);
}

TEST(one_judge_gets_every_pair_once)
{
    for (int adaptive = 0; adaptive < 2; adaptive++) {
        fixture f = open_field(2, 3, 2);
        assert_true(
            gvg_store_set(f.store, "pairing", GVG_TEXT(adaptive ? "adaptive" : "uniform"), NULL));
        int64_t judge = join(f, NULL);
        for (int i = 0; i < 2 * 3 * 4; i++) {
            OK(judge_pair(f, judge, GVG_CHOICE_LEFT, NULL));
        }
        assert_int_equal(judge_pair(f, judge, GVG_CHOICE_LEFT, NULL), GVG_VOTES_NONE_LEFT);
        assert_int_equal(
            field_count(
                f.store,
                "SELECT count(*) FROM pairs p JOIN authored_levels l ON l.level_id = left_level"
                " JOIN authored_levels r ON r.level_id = right_level"
                " WHERE l.game_id = p.game_id AND r.game_id = p.game_id AND l.entry <> r.entry"),
            24);
        close_field(f);
    }
}

TEST(levels_never_shown_come_first_even_when_they_arrive_late)
{
    fixture f = open_field(3, 4, 2);
    assert_true(gvg_store_withhold_level(f.store, 9, true, NULL));
    for (int64_t shown = 0; shown < 23;) {
        deal(f, join(f, NULL));
        int64_t before = shown;
        shown = field_count(f.store, "SELECT count(*) FROM level_tallies");
        assert_in_range(shown - before, before < 12 ? 2 : 1, 2);
    }
    assert_true(gvg_store_withhold_level(f.store, 9, false, NULL));
    gvg_pair pair = deal(f, join(f, NULL));
    assert_true(pair.sides[0].level == 9 || pair.sides[1].level == 9);
    close_field(f);
}

TEST(a_pair_with_a_withheld_level_is_replaced)
{
    fixture f = open_field(1, 3, 1);
    int64_t judge = join(f, NULL);
    gvg_pair pair = deal(f, judge);
    assert_true(gvg_store_withhold_level(f.store, pair.sides[0].level, true, NULL));
    gvg_pair next = deal(f, judge);
    assert_int_equal(next.sides[0].level + next.sides[1].level + pair.sides[0].level, 1 + 2 + 3);
    assert_int_equal(gvg_votes_skip(f.votes, judge, pair.id, NULL), GVG_VOTES_CONFLICT);
    assert_true(gvg_store_withhold_level(f.store, next.sides[0].level, true, NULL));
    assert_int_equal(gvg_votes_deal(f.votes, judge, &next, NULL), GVG_VOTES_NONE_LEFT);
    close_field(f);
}

static json_int_t number_in(json_t *value, const char *key)
{
    json_t *object = json_is_array(value) ? json_array_get(value, 0) : value;
    REQUIRE(json_is_integer(json_object_get(object, key)), "no number '%s'", key);
    json_int_t number = json_integer_value(json_object_get(object, key));
    json_decref(value);
    return number;
}

TEST(exclusion_can_be_undone_and_the_lists_follow)
{
    fixture f = open_field(1, 4, 2);
    int64_t judges[] = {join(f, "first"), join(f, "second")};
    for (int i = 0; i < 8; i++) {
        OK(judge_pair(f, judges[i % 2], (gvg_choice)(i / 2), i == 3 ? "dull" : " "));
    }
    gvg_pair pair = deal(f, judges[0]);
    OK(gvg_votes_flag(f.votes, judges[0], pair.id, GVG_RIGHT, "no exit", &f.err));
    OK(gvg_votes_flag(f.votes, judges[0], pair.id, GVG_RIGHT, NULL, &f.err));
    OK(gvg_votes_skip(f.votes, judges[0], pair.id, &f.err));
    OK(gvg_votes_exclude(f.votes, judges[0], true, &f.err));
    OK(gvg_votes_exclude(f.votes, judges[0], true, &f.err));
    OK(judge_pair(f, judges[0], GVG_CHOICE_LEFT, NULL));
    assert_tallies_match_the_pairs(f);
    assert_int_equal(number_in(gvg_votes_progress(f.votes, NULL), "votes"), 4);
    assert_int_equal(number_in(gvg_votes_progress(f.votes, NULL), "excluded_votes"), 5);
    OK(gvg_votes_exclude(f.votes, judges[0], false, &f.err));
    assert_tallies_match_the_pairs(f);
    json_t *progress = gvg_votes_progress(f.votes, NULL);
    assert_int_equal(number_in(json_incref(json_object_get(progress, "games")), "votes"), 9);
    assert_int_equal(number_in(json_incref(json_object_get(progress, "games")), "levels_shown"), 8);
    assert_int_equal(number_in(progress, "flags"), 1);
    assert_int_equal(number_in(gvg_votes_judges(f.votes, NULL), "skips"), 1);
    assert_int_equal(number_in(gvg_votes_judges(f.votes, NULL), "left"), 2);
    assert_int_equal(number_in(gvg_votes_flags(f.votes, NULL), "level"), pair.sides[1].level);
    assert_int_equal(number_in(gvg_votes_comments(f.votes, NULL), "judge"), judges[1]);
    close_field(f);
}

static bool on_disk(const char *path, const char *text)
{
    bool found = false;
    for (int log = 0; log < 2; log++) {
        char name[128];
        snprintf(name, sizeof name, "%s%s", path, log ? "-wal" : "");
        size_t size = 0;
        char *bytes = vgdl_file_read(name, 1 << 26, &size, NULL);
        REQUIRE(bytes, "cannot read %s", name);
        found |= memmem(bytes, size, text, strlen(text)) != NULL;
        free(bytes);
    }
    return found;
}

TEST(erasing_leaves_no_trace_on_disk_and_tokens_never_reach_it)
{
    char path[] = "/tmp/gvg-votes-XXXXXX";
    close(mkstemp(path));
    fixture f = open_at(path, 1, 3, 1);
    char token[GVG_TOKEN_SIZE];
    OK(gvg_votes_join(f.votes, "a-private-name", token, &f.err));
    OK(judge_pair(f, 1, GVG_CHOICE_LEFT, "a-private-comment"));
    OK(judge_pair(f, join(f, NULL), GVG_CHOICE_RIGHT, NULL));
    assert_true(on_disk(path, "a-private-name") && on_disk(path, "a-private-comment"));
    assert_false(on_disk(path, token));
    OK(gvg_votes_erase(f.votes, 1, &f.err));
    assert_false(on_disk(path, "a-private"));
    gvg_identity who;
    assert_int_equal(gvg_votes_identify(f.votes, token, &who, NULL), GVG_VOTES_UNKNOWN);
    assert_int_equal(field_count(f.store, "SELECT count(*) FROM plays"), 2);
    assert_tallies_match_the_pairs(f);
    close_field(f);
    unlink(path);
}

enum { CROWD = 30, VOTES_EACH = 12 };

typedef struct visitor {
    fixture f;
    int64_t judge;
    int failures;
    pthread_t thread;
} visitor;

/* A refusal shares a transaction with others' votes, and must not undo them. */
static void *visit(void *context)
{
    visitor *v = context;
    for (int i = 0; i < VOTES_EACH; i++) {
        v->failures += judge_pair(v->f, v->judge, (gvg_choice)(i % 4), NULL) != GVG_VOTES_OK;
        v->failures += gvg_votes_skip(v->f.votes, v->judge, "none", NULL) != GVG_VOTES_UNKNOWN;
    }
    return NULL;
}

TEST(a_crowd_is_spread_evenly_and_loses_no_vote)
{
    fixture f = open_field(3, 4, 3);
    visitor crowd[CROWD];
    for (int i = 0; i < CROWD; i++) {
        crowd[i] = (visitor){f, join(f, NULL)};
        assert_int_equal(pthread_create(&crowd[i].thread, NULL, visit, &crowd[i]), 0);
    }
    for (int i = 0; i < CROWD; i++) {
        pthread_join(crowd[i].thread, NULL);
        assert_int_equal(crowd[i].failures, 0);
    }
    assert_int_equal(field_count(f.store, "SELECT count(*) FROM votes"), CROWD * VOTES_EACH);
    assert_int_equal(field_count(f.store, "SELECT max(n) - min(n) FROM (SELECT count(*) AS n"
                                          " FROM pairs GROUP BY judge_id, game_id)"),
                     0);
    assert_in_range(field_count(f.store, "SELECT max(shown) - min(shown) FROM meeting_tallies"), 0,
                    1);
    /* Six deviations either side of a half. */
    assert_in_range(field_count(f.store, "SELECT sum(left_level < right_level) FROM pairs"), 123,
                    237);
    assert_tallies_match_the_pairs(f);
    close_field(f);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(tokens_give_their_role_until_they_are_revoked),
        cmocka_unit_test(invitations_shut_out_everyone_else),
        cmocka_unit_test(a_switch_holds_until_the_contest_file_changes_that_setting),
        cmocka_unit_test(a_vote_needs_both_plays_and_counts_once),
        cmocka_unit_test(bad_requests_are_refused),
        cmocka_unit_test(endless_restarts_are_not_all_kept_but_still_open_the_vote),
        cmocka_unit_test(closing_refuses_new_votes_but_not_a_repeat),
        cmocka_unit_test(one_judge_gets_every_pair_once),
        cmocka_unit_test(levels_never_shown_come_first_even_when_they_arrive_late),
        cmocka_unit_test(a_pair_with_a_withheld_level_is_replaced),
        cmocka_unit_test(exclusion_can_be_undone_and_the_lists_follow),
        cmocka_unit_test(erasing_leaves_no_trace_on_disk_and_tokens_never_reach_it),
        cmocka_unit_test(a_crowd_is_spread_evenly_and_loses_no_vote),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
