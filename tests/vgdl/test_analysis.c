#include "tests/support/unit.h"
#include "vgdl/analysis/analysis.h"
#include "vgdl/util/buffer.h"

typedef struct study {
    vgdl_game *game;
    vgdl_analysis *analysis;
} study;

/* Every game here has a floor, a wall and a gem that wins; the arguments add to each section. */
static study open_study(const char *sprites, const char *rules, const char *ends, const char *map)
{
    char *text = vgdl_format("BasicGame\n SpriteSet\n  floor > Immovable\n  wall > Immovable\n"
                             "  gem > Immovable\n%s InteractionSet\n  avatar wall > stepBack\n%s"
                             " TerminationSet\n  SpriteCounter stype=gem win=True\n%s"
                             " LevelMapping\n  . > floor\n  g > floor gem\n%s",
                             sprites, rules, ends, map);
    vgdl_error err;
    study made = {vgdl_game_parse("test", text, strlen(text), NULL, &err)};
    free(text);
    REQUIRE(made.game, "%s", err.message);
    made.analysis = vgdl_analyse(made.game, &err);
    REQUIRE(made.analysis, "%s", err.message);
    return made;
}

static void close_study(study *open)
{
    vgdl_analysis_free(open->analysis);
    vgdl_game_free(open->game);
}

static int type(const study *open, const char *name)
{
    int found = vgdl_type_find(open->game, name);
    REQUIRE(found >= 0, "no type %s", name);
    return found;
}

static const vgdl_profile *profile(const study *open, const char *name)
{
    return vgdl_profile_of(open->analysis, type(open, name));
}

static bool has(const study *open, const char *name, unsigned roles)
{
    return (profile(open, name)->roles & roles) == roles;
}

/* The link's amount, or -1 if there is none. */
static int amount(const study *open, const char *subject, vgdl_verb verb, const char *object)
{
    for (int i = 0; i < vgdl_link_count(open->analysis); i++) {
        const vgdl_link *link = vgdl_link_at(open->analysis, i);
        if (link->subject == type(open, subject) && link->verb == verb &&
            link->object == type(open, object)) {
            return link->amount;
        }
    }
    return -1;
}

static void assert_words(char *words, const char *part)
{
    assert_contains(words, part);
    free(words);
}

TEST(the_papers_labels_priorities_and_weights)
{
    study s = open_study("  avatar > MovingAvatar\n  coin > Resource\n"
                         "  den > SpawnPoint stype=nest\n  nest > SpawnPoint stype=wasp\n"
                         "  wasp > RandomNPC\n  idol > Immovable singleton=True\n",
                         "  coin avatar > collectResource\n  avatar wasp > killSprite\n"
                         "  wasp wall idol EOS > stepBack\n",
                         "", "  c > coin\n  d > den\n  i > idol\n");

    assert_int_equal(profile(&s, "wall")->labels, VGDL_LABEL_SOLID);
    assert_int_equal(profile(&s, "coin")->labels, VGDL_LABEL_COLLECTIBLE);
    assert_int_equal(profile(&s, "den")->labels, VGDL_LABEL_HARMFUL | VGDL_LABEL_SPAWNER);
    assert_int_equal(profile(&s, "wasp")->labels, VGDL_LABEL_SPAWNED);
    assert_int_equal(profile(&s, "gem")->labels, VGDL_LABEL_GOAL);
    assert_int_equal(profile(&s, "floor")->labels, VGDL_LABEL_OTHER);
    assert_int_equal(profile(&s, "coin")->category, VGDL_CATEGORY_RESOURCE);
    assert_int_equal(profile(&s, "wasp")->priority, 3);
    assert_int_equal(profile(&s, "wasp")->weight, 0);
    assert_int_equal(profile(&s, "floor")->weight, 0);
    assert_int_equal(profile(&s, "idol")->weight, 1);
    assert_int_equal(profile(&s, "den")->weight, 2);
    assert_true(has(&s, "den", VGDL_ROLE_BREEDS_HARM));
    close_study(&s);
}

TEST(ground_is_what_lies_under_things_and_never_hides_them)
{
    study s = open_study("  road > Immovable\n  lava > Immovable\n  cart > Passive\n"
                         "  avatar > MovingAvatar\n",
                         "  avatar lava > killSprite\n", "",
                         "  A > floor avatar\n  c > road cart\n  l > lava cart\n");

    assert_int_equal(vgdl_analysis_ground(s.analysis), type(&s, "floor"));
    assert_int_equal(vgdl_analysis_wall(s.analysis), type(&s, "wall"));
    assert_true(has(&s, "road", VGDL_ROLE_GROUND));
    assert_false(has(&s, "lava", VGDL_ROLE_GROUND));
    assert_int_equal(profile(&s, "cart")->ground, type(&s, "road"));
    assert_int_equal(profile(&s, "wall")->ground, type(&s, "floor"));
    close_study(&s);
}

TEST(a_lock_needs_its_keys)
{
    study s = open_study("  avatar > MovingAvatar\n  shard > Resource limit=9 value=2\n",
                         "  shard avatar > collectResource\n"
                         "  gem avatar > killIfOtherHasMore resource=shard limit=5\n",
                         "", "  s > floor shard\n");

    assert_int_equal(amount(&s, "gem", VGDL_LINK_NEEDS, "shard"), 3);
    assert_true(has(&s, "gem", VGDL_ROLE_LOCK | VGDL_ROLE_TARGET));
    assert_true(has(&s, "shard", VGDL_ROLE_KEY | VGDL_ROLE_COLLECTED));
    assert_int_equal(vgdl_need_of(s.analysis, 0)->suppliers.count, 2);
    assert_words(vgdl_type_in_words(s.analysis, type(&s, "gem")), "first needs 3 of shard");
    close_study(&s);
}

TEST(a_change_of_form_or_a_switch_is_a_key)
{
    study s = open_study("  avatar > MovingAvatar\n   bare >\n   gloved >\n  glove > Immovable\n"
                         "  gate > Immovable\n  lever > Immovable\n",
                         "  bare glove > transformTo stype=gloved killSecond=True\n"
                         "  gem gloved > killSprite\n  avatar gate > stepBack\n"
                         "  avatar lever > killAll stype=gate\n",
                         "", "  A > floor bare\n  v > glove\n  t > gate\n  l > lever\n");

    assert_int_equal(vgdl_analysis_avatar(s.analysis), type(&s, "bare"));
    assert_int_equal(amount(&s, "gem", VGDL_LINK_NEEDS, "glove"), 1);
    assert_int_equal(amount(&s, "gate", VGDL_LINK_NEEDS, "lever"), 1);
    assert_true(has(&s, "glove", VGDL_ROLE_TRANSFORMS | VGDL_ROLE_COLLECTED));
    assert_true(has(&s, "lever", VGDL_ROLE_SWITCH));
    assert_false(profile(&s, "gloved")->labels & VGDL_LABEL_GOAL);
    close_study(&s);
}

TEST(pairs_lanes_and_edges)
{
    study s = open_study("  avatar > MovingAvatar\n  sea > Immovable\n  out > Immovable\n"
                         "  in > Portal stype=out\n  cask > Passive\n  pit > Immovable\n"
                         "  ferry > Missile orientation=LEFT speed=0.5 cooldown=2\n"
                         "  dock > SpawnPoint stype=ferry\n",
                         "  avatar in > teleportToExit\n  cask avatar > bounceForward\n"
                         "  cask pit > killSprite\n  avatar ferry > pullWithIt\n"
                         "  avatar ferry > shieldFrom stype=sea ftype=killSprite\n"
                         "  avatar sea > killSprite\n",
                         "", "  s > sea\n  o > out\n  i > in\n  c > cask\n  p > pit\n  d > dock\n");

    assert_true(has(&s, "in", VGDL_ROLE_TELEPORTS | VGDL_ROLE_PAIRED));
    assert_true(has(&s, "out", VGDL_ROLE_EXIT));
    assert_true(has(&s, "cask", VGDL_ROLE_PUSHED));
    assert_int_equal(amount(&s, "cask", VGDL_LINK_PAIRS, "pit"), 0);
    assert_true(has(&s, "ferry", VGDL_ROLE_LANE | VGDL_ROLE_CARRIES | VGDL_ROLE_SHELTERS));
    assert_true(profile(&s, "ferry")->pace == 0.25);
    assert_int_equal(profile(&s, "dock")->heading.x, -1);
    assert_words(vgdl_type_in_words(s.analysis, type(&s, "dock")), "belongs at the right edge");
    close_study(&s);
}

TEST(trials_see_what_no_one_rule_says)
{
    study s = open_study("  avatar > MovingAvatar\n  mine > Immovable\n  blast > Immovable\n"
                         "  curtain > Immovable\n  rug > Immovable\n",
                         "  avatar mine > spawn stype=blast\n  avatar blast > killSprite\n"
                         "  avatar curtain > shieldFrom stype=curtain ftype=stepBack\n"
                         "  avatar curtain > stepBack\n",
                         "", "  m > mine\n  c > curtain\n  r > rug\n");

    assert_true(has(&s, "mine", VGDL_ROLE_HARMS));
    assert_false(has(&s, "curtain", VGDL_ROLE_BLOCKS));
    assert_true(has(&s, "wall", VGDL_ROLE_BLOCKS));
    assert_int_equal(profile(&s, "rug")->roles, 0);
    close_study(&s);
}

TEST(terminations_say_what_they_need)
{
    study s = open_study("  avatar > MovingAvatar\n  egg > Passive\n  pan > Immovable\n"
                         "  meal > Immovable\n  hen > Immovable\n",
                         "  egg pan > transformTo stype=meal\n",
                         "  SpriteCounterMore stype=meal limit=3 win=True\n"
                         "  SpriteCounter stype=hen limit=2 win=False\n  Timeout limit=90\n",
                         "  e > egg\n  p > pan\n  h > hen\n");
    const vgdl_need *meals = vgdl_need_of(s.analysis, 1), *hens = vgdl_need_of(s.analysis, 2);

    assert_int_equal(meals->aim, VGDL_AIM_CREATE);
    assert_int_equal(meals->most, 2);
    assert_int_equal(meals->suppliers.count, 2);
    assert_int_equal(hens->least, 3);
    assert_true(has(&s, "hen", VGDL_ROLE_PROTECTED));
    assert_int_equal(vgdl_need_of(s.analysis, 3)->aim, VGDL_AIM_WAIT);
    assert_words(vgdl_termination_in_words(s.analysis, 0), "Win when no gem is left.");
    assert_words(vgdl_termination_in_words(s.analysis, 3), "Lose at tick 90.");
    close_study(&s);
}

TEST(a_wall_that_the_game_never_mentions_is_not_listed)
{
    static const char text[] = "BasicGame\n SpriteSet\n  hero > MovingAvatar\n"
                               " LevelMapping\n  h > hero\n";
    study s = {vgdl_game_parse("test", text, strlen(text), NULL, NULL)};
    REQUIRE(s.game, "unreadable");
    s.analysis = vgdl_analyse(s.game, NULL);
    REQUIRE(s.analysis, "no analysis");

    assert_false(profile(&s, "wall")->listed);
    assert_false(profile(&s, "avatar")->listed);
    assert_int_equal(vgdl_analysis_wall(s.analysis), VGDL_NO_TYPE);
    assert_int_equal(vgdl_analysis_ground(s.analysis), VGDL_NO_TYPE);
    assert_int_equal(vgdl_analysis_avatar(s.analysis), type(&s, "hero"));
    close_study(&s);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_papers_labels_priorities_and_weights),
        cmocka_unit_test(ground_is_what_lies_under_things_and_never_hides_them),
        cmocka_unit_test(a_lock_needs_its_keys),
        cmocka_unit_test(a_change_of_form_or_a_switch_is_a_key),
        cmocka_unit_test(pairs_lanes_and_edges),
        cmocka_unit_test(trials_see_what_no_one_rule_says),
        cmocka_unit_test(terminations_say_what_they_need),
        cmocka_unit_test(a_wall_that_the_game_never_mentions_is_not_listed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
