/* What must hold for any game on any level. GVG_TEST_GAMES=N tries more games than the default. */
#include "tests/support/random_game.h"
#include "tests/support/unit.h"
#include "vgdl/engine/world.h"

#include <stdio.h>

enum { DEFAULT_GAMES = 600, TICKS = 40, CROWDED_BYTES = 16000 };

typedef struct trial {
    vgdl_random random;
    char *game_text, *level_text;
    vgdl_game *games[2]; /* With and without shortcuts. */
    vgdl_level *levels[2];
    vgdl_state *states[2];
} trial;

/* cmocka would cut the game short. */
static void require_alike(const trial *t, const char *difference)
{
    if (difference) {
        fprintf(stderr, "%s\f%s", t->game_text, t->level_text);
        fail_msg("%s differs after tick %d", difference, vgdl_state_tick(t->states[0]));
    }
}

static void check_same(const trial *t, const vgdl_state *a, const vgdl_state *b)
{
    require_alike(t, state_difference(a, b));
}

static vgdl_action any_action(trial *t)
{
    return (vgdl_action)vgdl_random_below(&t->random, VGDL_ESCAPE);
}

/* Growth ends a trial early, to keep it quick. */
static bool goes_on(const trial *t, size_t starting_size)
{
    const vgdl_state *state = t->states[0];
    return vgdl_state_tick(state) < TICKS && vgdl_state_outcome(state) == VGDL_OPEN &&
           vgdl_state_size(state) < starting_size + CROWDED_BYTES && !state_is_swarming(state);
}

static void for_random_games(uint64_t seed, void (*check_tick)(trial *t))
{
    const char *asked = getenv("GVG_TEST_GAMES");
    long games = asked ? strtol(asked, NULL, 10) : DEFAULT_GAMES;
    long ticks = 0;
    for (long i = 0; i < games; i++) {
        trial t = {{vgdl_random_derive(seed, (uint64_t)i)}};
        vgdl_error err;
        t.game_text = random_game_text(&t.random);
        t.level_text = random_level_text(&t.random);
        t.games[0] = vgdl_game_parse("game", t.game_text, strlen(t.game_text), NULL, &err);
        t.games[1] = vgdl_game_parse_plain("game", t.game_text, strlen(t.game_text), &err);
        for (int way = 0; way < 2; way++) {
            REQUIRE(t.games[way], "%s\n%s", err.message, t.game_text);
            t.levels[way] = vgdl_level_parse(t.games[way], "level", t.level_text,
                                             strlen(t.level_text), NULL, &err);
            REQUIRE(t.levels[way], "%s\n%s", err.message, t.level_text);
            t.states[way] = vgdl_state_new(t.levels[way], (int32_t)i);
            REQUIRE(t.states[way], "out of memory");
            leave_little_room(t.states[way]);
        }
        for (size_t size = vgdl_state_size(t.states[0]); goes_on(&t, size); ticks++) {
            check_tick(&t);
        }
        for (int way = 0; way < 2; way++) {
            vgdl_state_free(t.states[way]);
            vgdl_level_free(t.levels[way]);
            vgdl_game_free(t.games[way]);
        }
        free(t.game_text);
        free(t.level_text);
    }
    assert_true(ticks > games * TICKS / 4);
}

static void step_both_ways(trial *t)
{
    vgdl_action action = any_action(t);
    assert_true(vgdl_step(t->states[0], action) && vgdl_step(t->states[1], action));
    check_same(t, t->states[0], t->states[1]);
}

TEST(shortcuts_change_nothing)
{
    for_random_games(1, step_both_ways);
}

static void add_event(void *sum, const vgdl_event *event)
{
    uint64_t fields = word_of(event->rule * 10000 + event->first_type * 100 + event->second_type,
                              plus(event->position.x, event->position.y));
    *(uint64_t *)sum = vgdl_random_derive(*(uint64_t *)sum, fields);
}

static void watch_both_ways(trial *t)
{
    vgdl_action action = any_action(t);
    bool watched = vgdl_random_below(&t->random, 2);
    uint64_t events[2] = {0, 0};
    for (int way = 0; way < 2; way++) {
        assert_true(
            vgdl_step_watched(t->states[way], action, watched ? add_event : NULL, &events[way]));
    }
    check_same(t, t->states[0], t->states[1]);
    require_alike(t, events[0] == events[1] ? NULL : "an event");
}

TEST(a_watcher_hears_every_effect_and_changes_nothing)
{
    for_random_games(2, watch_both_ways);
}

/* The spare state, which has no shortcuts, is reused as the copy: so copies cross levels too. */
static void copy_and_compare(trial *t)
{
    vgdl_state *original = t->states[0];
    vgdl_state *copy = t->states[1];
    size_t size = vgdl_state_size(original);
    char *before = malloc(2 * size);
    REQUIRE(before, "out of memory");
    vgdl_state_save(original, before);
    assert_true(vgdl_state_copy(copy, original) && vgdl_step(copy, any_action(t)));
    vgdl_state_save(original, before + size);
    assert_memory_equal(before, before + size, size);

    vgdl_action action = any_action(t);
    assert_true(vgdl_state_restore(copy, before) && vgdl_step(copy, action) &&
                vgdl_step(original, action));
    check_same(t, original, copy);
    assert_true(vgdl_state_hash(original, VGDL_HASH_ALL) == vgdl_state_hash(copy, VGDL_HASH_ALL));
    free(before);
}

TEST(a_copy_is_equal_and_independent)
{
    for_random_games(3, copy_and_compare);
}

/* Two actions often lead to one situation by different ways, such as a bump and a pause. */
static void follow_equal_hashes(trial *t)
{
    vgdl_state *one = t->states[0];
    vgdl_state *other = t->states[1];
    assert_true(vgdl_state_copy(other, one) && vgdl_step(one, any_action(t)) &&
                vgdl_step(other, any_action(t)));
    if (vgdl_state_hash(one, VGDL_HASH_ALL) == vgdl_state_hash(other, VGDL_HASH_ALL) &&
        !state_is_swarming(one)) {
        vgdl_action action = any_action(t);
        assert_true(vgdl_step(one, action) && vgdl_step(other, action));
        require_alike(t,
                      vgdl_state_hash(one, VGDL_HASH_ALL) == vgdl_state_hash(other, VGDL_HASH_ALL)
                          ? NULL
                          : "the hash");
    }
}

TEST(equal_hashes_have_equal_futures)
{
    for_random_games(4, follow_equal_hashes);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(shortcuts_change_nothing),
        cmocka_unit_test(a_watcher_hears_every_effect_and_changes_nothing),
        cmocka_unit_test(a_copy_is_equal_and_independent),
        cmocka_unit_test(equal_hashes_have_equal_futures),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
