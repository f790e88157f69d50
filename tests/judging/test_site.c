#include "tests/judging/site_fixture.h"
#include "tests/support/unit.h"

enum { NOBODY = -1 };

typedef struct visit {
    site_fixture fixture;
    char *text;   /* The last reply, */
    json_t *json; /* and the same as JSON. */
    char pair[GVG_PAIR_ID_SIZE];
    json_int_t seed;
} visit;

static int open_visit(void **state)
{
    visit *v = calloc(1, sizeof *v);
    REQUIRE(v, "out of memory");
    fixture_open(&v->fixture);
    *state = v;
    return 0;
}

static int close_visit(void **state)
{
    visit *v = *state;
    fixture_close(&v->fixture);
    json_decref(v->json);
    free(v->text);
    free(v);
    return 0;
}

/* A body, which it takes over, makes the request a POST. Returns the status. */
static int ask(visit *v, int role, const char *path, json_t *body)
{
    char *credentials =
        vgdl_format("Bearer %s", role == NOBODY ? "guess" : v->fixture.tokens[role]);
    char *bytes = json_dumps(body, 0);
    const char *const headers[] = {"Authorization", credentials, NULL};
    const char *const query[] = {"name", "walk", "entry", "zebra", "id", "1", NULL};
    const gvg_http_call call = {body ? "POST" : "GET",    path, query, headers, bytes,
                                bytes ? strlen(bytes) : 0};
    gvg_http_reply reply = gvg_http_answer(gvg_site_http(v->fixture.site), &call);
    json_decref(body);
    json_decref(v->json);
    free(v->text);
    free(bytes);
    free(credentials);
    v->text = reply.body;
    v->json = json_loads(reply.body, 0, NULL);
    return reply.status;
}

static void deal(visit *v)
{
    const char *id;
    assert_int_equal(ask(v, GVG_ROLE_JUDGE, "/api/pair", json_object()), 200);
    REQUIRE(json_unpack(v->json, "{s:{s:s, s:{s:I}}}", "pair", "id", &id, "left", "seed",
                        &v->seed) == 0,
            "no pair in %s", v->text);
    snprintf(v->pair, sizeof v->pair, "%s", id);
}

static int play(visit *v, const char *side, json_int_t seed, const char *actions)
{
    return ask(v, GVG_ROLE_JUDGE, "/api/play",
               json_pack("{s:s, s:s, s:I, s:s}", "pair", v->pair, "side", side, "seed", seed,
                         "actions", actions));
}

static int vote(visit *v, const char *choice)
{
    return ask(v, GVG_ROLE_JUDGE, "/api/vote",
               json_pack("{s:s, s:s}", "pair", v->pair, "choice", choice));
}

static void play_both_and_vote(visit *v)
{
    deal(v);
    assert_int_equal(play(v, "left", v->seed, "444"), 200);
    assert_int_equal(play(v, "right", v->seed, "444"), 200);
    assert_int_equal(vote(v, "left"), 200);
}

static void set_switch(visit *v, const char *name, bool on)
{
    json_t *body = json_pack("{s:s, s:b}", "name", name, "on", on);
    assert_int_equal(ask(v, GVG_ROLE_ORGANISER, "/api/organiser/switch", body), 200);
}

static int64_t count(visit *v, const char *sql)
{
    int64_t number = -1;
    assert_true(gvg_store_int(gvg_site_borrow_store(v->fixture.site), sql, NULL, &number, NULL));
    gvg_site_return_store(v->fixture.site);
    return number;
}

static void assert_lacks(const char *text, const char *part)
{
    REQUIRE(!strstr(text, part), "'%s' is in %s", part, text);
}

static void every_route_refuses_the_other_roles(void **state)
{
    static const struct {
        gvg_role role;
        bool posts;
        const char *folder, *names[10];
    } groups[] = {
        {GVG_ROLE_JUDGE, true, "", {"pair", "play", "vote", "skip", "flag", "erase"}},
        {GVG_ROLE_ENTRANT, false, "", {"entrant"}},
        {GVG_ROLE_ENTRANT, true, "entrant/", {"upload"}},
        {GVG_ROLE_ORGANISER,
         false,
         "organiser/",
         {"progress", "entries", "jobs", "judges", "feedback", "level", "report"}},
        {GVG_ROLE_ORGANISER,
         true,
         "organiser/",
         {"switch", "invite", "exclude", "erase", "withhold", "withdraw", "entrant-link",
          "entrant-revoke"}},
    };
    for (size_t i = 0; i < VGDL_COUNT(groups); i++) {
        for (const char *const *name = groups[i].names; *name; name++) {
            char *path = vgdl_format("/api/%s%s", groups[i].folder, *name);
            for (int role = NOBODY; role <= GVG_ROLE_ORGANISER; role++) {
                if (role != (int)groups[i].role) {
                    int status = ask(*state, role, path, groups[i].posts ? json_object() : NULL);
                    REQUIRE(status == (role == NOBODY ? 401 : 403), "%s gave %d", path, status);
                }
            }
            free(path);
        }
    }
    assert_int_equal(ask(*state, NOBODY, "/api/game", NULL), 401);
}

static void a_pair_tells_nothing_of_its_entries(void **state)
{
    visit *v = *state;
    deal(v);
    json_t *pair = json_object_get(v->json, "pair");
    json_object_del(pair, "id");
    char *shown = json_dumps(pair, 0);
    const char *const secrets[] = {"aardvark", "zebra", "Q", "Z", "entry", "id\"", "version"};
    for (size_t i = 0; i < VGDL_COUNT(secrets); i++) {
        assert_lacks(shown, secrets[i]);
    }
    assert_contains(shown, "wAeew");
    free(shown);
}

static void a_vote_needs_both_plays_as_the_server_replays_them(void **state)
{
    visit *v = *state;
    deal(v);
    assert_int_equal(vote(v, "left"), 409);
    assert_int_equal(play(v, "left", v->seed, "4444444"), 200);
    assert_contains(v->text, "\"result\":\"win\"");
    assert_int_equal(play(v, "right", v->seed, "2222"), 200);
    assert_contains(v->text, "\"played\":false");
    assert_int_equal(vote(v, "left"), 409);

    assert_int_equal(play(v, "right", v->seed - 1, "444"), 400);
    assert_int_equal(play(v, "right", v->seed + (1LL << 32), "444"), 400);
    assert_int_equal(play(v, "right", v->seed, "6"), 400);
    assert_int_equal(play(v, "right", v->seed, ""), 400);
    assert_int_equal(play(v, "middle", v->seed, "444"), 400);
    char idle[VGDL_LAST_TICK + 3] = "";
    memset(idle, '0', sizeof idle - 1);
    assert_int_equal(play(v, "right", v->seed, idle), 400);
    idle[GVG_PLAYED_TICKS] = '\0';
    assert_int_equal(play(v, "right", v->seed + 1, idle), 200);
    assert_int_equal(vote(v, "best"), 400);
    assert_int_equal(vote(v, "left"), 200);
}

static void a_restart_keeps_the_pair_and_a_repeat_counts_once(void **state)
{
    visit *v = *state;
    play_both_and_vote(v);
    fixture_stop(&v->fixture);
    fixture_start(&v->fixture);
    assert_int_equal(play(v, "left", v->seed, "444"), 200);
    assert_int_equal(vote(v, "left"), 200);
    assert_int_equal(vote(v, "right"), 409);
    assert_int_equal(count(v, "SELECT count(*) FROM votes"), 1);
    assert_int_equal(count(v, "SELECT count(*) FROM plays"), 2);
}

static void results_are_hidden_until_the_close(void **state)
{
    visit *v = *state;
    play_both_and_vote(v);
    assert_int_equal(ask(v, GVG_ROLE_ORGANISER, "/api/results", NULL), 200);
    assert_int_equal(ask(v, GVG_ROLE_JUDGE, "/api/results", NULL), 403);
    assert_int_equal(ask(v, GVG_ROLE_ENTRANT, "/api/results", NULL), 403);
    set_switch(v, "voting", false);
    assert_int_equal(ask(v, NOBODY, "/api/results", NULL), 200);
    assert_true(json_is_string(json_object_get(v->json, "winner")));
    set_switch(v, "invitations", true);
    assert_int_equal(ask(v, NOBODY, "/api/results", NULL), 403);

    json_t *exclusion = json_pack("{s:i, s:b}", "judge", 1, "excluded", true);
    assert_int_equal(ask(v, GVG_ROLE_ORGANISER, "/api/organiser/exclude", exclusion), 200);
    assert_int_equal(ask(v, GVG_ROLE_JUDGE, "/api/results", NULL), 200);
    assert_true(json_is_null(json_object_get(v->json, "winner")));
}

static void an_entrant_sees_one_entry_and_no_seeds(void **state)
{
    visit *v = *state;
    assert_int_equal(ask(v, GVG_ROLE_ENTRANT, "/api/entrant", NULL), 200);
    assert_contains(v->text, "first log");
    assert_contains(v->text, "too short");
    assert_lacks(v->text, "second log");
    assert_lacks(v->text, "zebra");
    assert_lacks(v->text, "77700");
    assert_int_equal(ask(v, GVG_ROLE_ENTRANT, "/api/entrant/upload", json_object()), 403);
}

static void a_judge_can_erase_everything(void **state)
{
    visit *v = *state;
    play_both_and_vote(v);
    assert_int_equal(ask(v, GVG_ROLE_JUDGE, "/api/erase", json_object()), 200);
    assert_int_equal(count(v, "SELECT (SELECT count(*) FROM judges) + (SELECT count(*) FROM pairs)"
                              " + (SELECT count(*) FROM plays)"),
                     0);
    assert_int_equal(ask(v, GVG_ROLE_JUDGE, "/api/pair", json_object()), 401);
}

static void new_words_for_a_game_show_without_a_restart(void **state)
{
    visit *v = *state;
    assert_int_equal(ask(v, GVG_ROLE_JUDGE, "/api/game", NULL), 200);
    assert_contains(v->text, "Reach the exit.");
    gvg_store *store = gvg_site_borrow_store(v->fixture.site);
    assert_true(gvg_store_run(store, "UPDATE games SET goal = 'Get out.'", NULL, NULL));
    assert_true(
        gvg_store_run(store, "INSERT INTO legends VALUES (1, 'exit', 'way out')", NULL, NULL));
    gvg_site_return_store(v->fixture.site);
    assert_int_equal(ask(v, GVG_ROLE_JUDGE, "/api/game", NULL), 200);
    assert_contains(v->text, "Get out.");
    assert_contains(v->text, "way out");
}

#define VISIT(name) cmocka_unit_test_setup_teardown(name, open_visit, close_visit)

int main(void)
{
    const struct CMUnitTest tests[] = {
        VISIT(every_route_refuses_the_other_roles),
        VISIT(a_pair_tells_nothing_of_its_entries),
        VISIT(a_vote_needs_both_plays_as_the_server_replays_them),
        VISIT(a_restart_keeps_the_pair_and_a_repeat_counts_once),
        VISIT(results_are_hidden_until_the_close),
        VISIT(an_entrant_sees_one_entry_and_no_seeds),
        VISIT(a_judge_can_erase_everything),
        VISIT(new_words_for_a_game_show_without_a_restart),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
