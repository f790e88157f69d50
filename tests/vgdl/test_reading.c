/* Games, levels and action logs: what is read, what is warned of, and what is refused. */
#include "tests/support/scene.h"
#include "tests/support/unit.h"
#include "vgdl/rules.h"
#include "vgdl/util/buffer.h"

#define HEAD "BasicGame\n SpriteSet\n  gem > Resource\n"
#define RULES HEAD " InteractionSet\n"
#define GAME RULES "  gem avatar > collectResource\n LevelMapping\n  g > gem\n  é > gem gem\n"

typedef struct finding {
    const char *text, *expected;
} finding;

static void collect(void *all, const vgdl_diagnostic *found)
{
    vgdl_buffer_printf(all, "%d:%d: %s: %s\n", found->line, found->column,
                       found->is_error ? "error" : "warning", found->message);
}

static char *lint(const char *game_text, const char *level_text)
{
    vgdl_buffer all = {0};
    vgdl_listener listener = {collect, &all};
    vgdl_game *game = vgdl_game_parse("game", game_text, strlen(game_text), &listener, NULL);
    vgdl_map *map = game && level_text ? vgdl_map_parse(game, "level", level_text,
                                                        strlen(level_text), &listener, NULL)
                                       : NULL;
    bool refused = level_text ? !map : !game;
    vgdl_map_free(map);
    vgdl_game_free(game);
    char *text = vgdl_buffer_take(&all);
    REQUIRE(text && refused == (strstr(text, ": error: ") != NULL), "only an error refuses:\n%s",
            text);
    return text;
}

static void assert_finds(const char *game_text, const char *level_text, const char *expected)
{
    char *found = lint(game_text, level_text);
    REQUIRE(*expected ? strstr(found, expected) != NULL : !*found, "wanted '%s' in\n%s", expected,
            found);
    free(found);
}

TEST(mistakes_in_a_game_are_named_with_their_place)
{
    static const finding findings[] = {
        {GAME, ""},
        {HEAD "####\n  npc > stype=gem\n   cat > Chaser\n   dog > RandomNPC\n", ""},
        {HEAD "  bat > Misile\n",
         "4:9: warning: unknown sprite class 'Misile'; did you mean 'Missile'?"},
        {HEAD "  bat > Missile sped=1\n",
         "4:17: warning: Missile has no parameter 'sped'; did you mean 'speed'?"},
        {HEAD "  bat > Missile cooldown=2.0\n", "4:17: warning: cooldown needs a whole number"},
        {HEAD "  bat > Missile orientation=up\n", "'up' is ignored; did you mean 'UP'?"},
        {HEAD "  bat > Missile speed= 1\n", "4:17: warning: nothing follows 'speed='"},
        {HEAD "  bat > Chaser stype=gme\n",
         "4:16: warning: unknown sprite 'gme'; did you mean 'gem'?"},
        {HEAD "  bat > Chaser\n", "4:3: warning: Chaser needs stype="},
        {HEAD "  bat >\n", "4:3: warning: 'bat' has no class"},
        {HEAD "   bat > Missile\n", "4:10: warning: the class Missile is overridden"},
        {HEAD "  bat>Missile\n  cat > Passive\n", "4:3: warning: this sprite has no '>'"},
        {HEAD "  gem > Passive\n", "4:3: warning: 'gem' is defined again"},
        {HEAD "   gem >\n", "4:4: error: 'gem' is defined inside itself"},
        {HEAD "  bat > Missile physicstype=2\n", "error: physicstype must be GRID or CONT"},
        {HEAD "bat > Missile\n", "4:1: warning: this line is not indented under BasicGame"},
        {HEAD " Terminations\n  Timeout\n", "4:2: warning: unknown section 'Terminations', which "
                                            "is ignored; did you mean 'TerminationSet'?"},
        {HEAD " levelmapping\n  g > gem\n", "did you mean 'LevelMapping'?"},
        {HEAD "  LevelMapping\n", "4:3: error: LevelMapping is indented too deeply"},
        {HEAD " SpriteSet\n", "4:2: error: a game has only one SpriteSet"},
        {HEAD " LevelMapping\n  g > gam\n", "5:7: warning: unknown sprite 'gam'"},
        {HEAD " TerminationSet\n  Timeout win=1\n", "5:11: warning: win needs True or False"},
        {HEAD " TerminationSet\n  TimeOut\n", "did you mean 'Timeout'? (reading stops here"},
        {RULES "  gem avatar > kilSprite\n",
         "5:16: warning: unknown effect 'kilSprite'; did you mean 'killSprite'? (reading stops"},
        {RULES "  gem avatar > oops\n  gem wal > stepBack\n",
         "6:7: warning: unknown sprite 'wal'; did you mean 'wall'?\n"},
        {RULES "  gem avatar > spawn\n", "5:3: warning: spawn needs stype= (reading stops"},
        {RULES "  gem avatar killSprite\n", "5:3: warning: this interaction has no '>'"},
        {RULES "  gem > killSprite\n", "5:3: warning: an interaction needs two parties"},
        {RULES "  gem wall > stepBack\n   gem avatar > killSprite\n",
         "6:4: warning: this line is indented deeper than line 5"},
        {RULES "  gem avatar > killSprite scoreChange=0.5\n", "'0.5' counts as 0"},
        {RULES "  gem EOS > killBoth\n", "killBoth needs a second sprite"},
        {RULES "  ghost EOS > killSprite\n", "5:3: error: unknown sprite 'ghost'"},
        {RULES "  gem wall > stepBack repeat=6000\n",
         "error: the rules make more than the limit of 5000"},
        {"BasicGame no_players=2\n SpriteSet\n",
         "1:11: error: no_players is 2, but only games for one player"},
        {"BasicGame square_size=0\n SpriteSet\n", "error: square_size must be from 1"},
        {"BasicGame\n gem > Resource\n", "2:2: error: a section must come first"},
        {"Game\n SpriteSet\n", "1:1: error: a game starts with BasicGame"},
        {"", "error: the file is empty"},
        {"www\nwAw\n", "error: this looks like a level, not a game"},
        {"\x89PNG\x01", "error: this is a binary file"},
    };
    for (size_t i = 0; i < VGDL_COUNT(findings); i++) {
        assert_finds(findings[i].text, NULL, findings[i].expected);
    }
}

TEST(mistakes_in_a_level_are_named_with_their_place)
{
    static const finding findings[] = {
        {"wAg\nwéw  \n", ""},
        {"wA\nwww\n",
         "2:3: warning: this row has 3 cells and the first has 2, so the rest is cut off"},
        {"wAw\nw\n", "2:2: warning: this row has 1 cells"},
        {"wAw\n\n", "2:1: warning: this empty line counts as a row"},
        {"wAw \nwww \n", "1:4: warning: the blanks that end the first row count as cells"},
        {"éAx\n", "1:3: warning: 'x' is not in the LevelMapping"},
        {"www\n", "warning: the level has no avatar"},
        {"wAw\nAww\n", "2:1: warning: a second avatar"},
        {"LevelMapping\n a > avatar\nLevelDescription\naw\n",
         "4:2: warning: 'w' is not in the LevelMapping"},
        {"LevelMapping\n a > avatar gme\nLevelDescription\na\n",
         "2:13: warning: unknown sprite 'gme'"},
        {"LevelMapping\n a avatar\nLevelDescription\na\n", "2:2: error: a mapping line reads"},
        {"\nwAw\n", "1:1: error: the first row, which sets the level's width, is empty"},
        {"", "error: the level is empty"},
        {GAME, "error: this looks like a game, not a level"},
        {"1 0 0.0 0\nACTION_UP\n", "error: this looks like an action log, not a level"},
    };
    for (size_t i = 0; i < VGDL_COUNT(findings); i++) {
        assert_finds(GAME, findings[i].text, findings[i].expected);
    }
}

static char *repeated(const char *head, const char *format_before, int times, const char *after)
{
    vgdl_buffer text = {0};
    vgdl_buffer_puts(&text, head);
    for (int i = 0; i < times; i++) {
        vgdl_buffer_printf(&text, "%s%d%s", format_before, i, after);
    }
    return vgdl_buffer_take(&text);
}

TEST(files_beyond_the_limits_are_refused)
{
    char *types = repeated(HEAD, "  s", VGDL_MAX_TYPES, " > Passive\n");
    assert_finds(types, NULL, "error: a game has at most 1000 sprite types");
    char *wide = repeated("A", "", VGDL_MAX_SIDE, "");
    assert_finds(GAME, wide, "is beyond the limits of 1 to 1000 a side");
    char *large = repeated(HEAD, "# a comment that takes up room ", VGDL_MAX_FILE_BYTES / 30, "\n");
    assert_finds(large, NULL, "error: the file is larger than the limit of 4 MiB");
    vgdl_buffer deep = {0};
    vgdl_buffer_puts(&deep, HEAD);
    for (int i = 0; i < VGDL_MAX_NESTING; i++) {
        vgdl_buffer_printf(&deep, "%*ss%d >\n", i + 3, "", i);
    }
    assert_finds(deep.data, NULL, "error: lines nest deeper than the limit of 32");
    vgdl_buffer_free(&deep);
    free(types);
    free(wide);
    free(large);
}

TEST(a_level_with_more_sprites_than_the_population_limit_plays)
{
    vgdl_buffer rows = {0};
    for (int cell = 0; cell < 200 * 200; cell++) {
        vgdl_buffer_printf(&rows, "%c%s", cell == 200 * 200 - 2 ? 'A' : 'w',
                           cell % 200 == 199 ? "\n" : "");
    }
    scene open = scene_open(RULES "  avatar wall > spawn stype=gem\n", rows.data, 0);
    scene_play(&open, "R");
    assert_int_equal(vgdl_state_count(open.state, 0), 200 * 200 - 1);
    assert_int_equal(vgdl_state_count(open.state, vgdl_type_find(open.game, "gem")), 1);
    assert_in_range(vgdl_state_size(open.state), 1, 1024);
    scene_close(&open);
    vgdl_buffer_free(&rows);
}

TEST(breeding_stops_at_the_population_limit_and_the_game_at_its_last_tick)
{
    scene open = scene_open(
        RULES "  gem avatar > cloneSprite\n  gem TIME > killSprite timer=20 nextExecution=0\n"
              " LevelMapping\n  A > avatar gem\n",
        "A", 0);
    scene_play(&open, "...............");
    assert_int_equal(vgdl_state_count(open.state, vgdl_type_find(open.game, "gem")), 10000);
    while (vgdl_state_outcome(open.state) == VGDL_OPEN) {
        scene_play(&open, ".");
    }
    assert_int_equal(vgdl_state_outcome(open.state), VGDL_LOSE);
    assert_int_equal(vgdl_state_tick(open.state), VGDL_LAST_TICK);
    scene_close(&open);
}

TEST(numbers_are_read_in_every_notation)
{
    static const struct {
        const char *text;
        double value;
    } numbers[] = {{".5", 0.5}, {"5.", 5},      {"1e3", 1000}, {"0.7f", 0.7},
                   {"-2D", -2}, {"0x1.8p1", 3}, {"CONT", 1},   {"0x10", 0},
                   {"1e", 0},   {"inf", 0},     {"1,5", 0}};
    for (size_t i = 0; i < VGDL_COUNT(numbers); i++) {
        char *text = vgdl_format(HEAD "  bat > Passive speed=%s\n", numbers[i].text);
        scene open = scene_open(text, "A", 0);
        const vgdl_type_info *bat = vgdl_type_at(open.game, vgdl_type_find(open.game, "bat"));
        REQUIRE(vgdl_param_number(bat->params, "speed") == numbers[i].value, "%s", numbers[i].text);
        scene_close(&open);
        free(text);
    }
}

TEST(implicit_sprites_are_marked_and_dead_ones_vanish)
{
    scene open = scene_open(GAME, "Ag", 0);
    assert_true(vgdl_type_at(open.game, 0)->flags & VGDL_TYPE_IMPLICIT);
    assert_false(vgdl_type_at(open.game, 2)->flags & VGDL_TYPE_IMPLICIT);
    scene_play(&open, "R");
    assert_int_equal(vgdl_state_positions(open.state, 2, NULL, 0), 0);
    scene_close(&open);
}

static void assert_text(const vgdl_map *map, vgdl_form form, const char *expected)
{
    char *text = vgdl_map_text(map, form, NULL);
    REQUIRE(text, "no text for %s", expected);
    assert_string_equal(text, expected);
    vgdl_map *again = vgdl_map_parse(vgdl_map_game(map), "again", text, strlen(text), NULL, NULL);
    REQUIRE(again, "cannot read %s", text);
    for (int column = 0; column < vgdl_map_width(map); column++) {
        vgdl_types cell = vgdl_map_cell(map, column, 0);
        assert_int_equal(vgdl_map_cell(again, column, 0).count, cell.count);
        assert_memory_equal(vgdl_map_cell(again, column, 0).items, cell.items,
                            cell.count * sizeof(int));
    }
    vgdl_map_free(again);
    free(text);
}

TEST(a_map_is_written_in_each_form)
{
    scene open = scene_open(GAME, "wé A\n", 0);
    vgdl_map *map = vgdl_map_clone(vgdl_level_map(open.level));
    assert_text(map, VGDL_FORM_AUTO, "wé A\n");
    assert_text(map, VGDL_FORM_CANONICAL,
                "LevelMapping\n    a > wall \n    b > gem gem \n    c > avatar "
                "\n\nLevelDescription\nab c\n");
    assert_true(vgdl_map_set_cell(map, 1, 0, (vgdl_types){(const int[]){2, 0, 2}, 3}, NULL));
    assert_text(map, VGDL_FORM_AUTO,
                "LevelMapping\n    A > avatar \n    a > gem wall gem \n    w > wall "
                "\n\nLevelDescription\nwa A\n");
    vgdl_error err;
    assert_null(vgdl_map_text(map, VGDL_FORM_PLAIN, &err));
    assert_contains(err.message, "row 1, column 2");
    vgdl_map_free(map);
    scene_close(&open);
}

TEST(an_invalid_map_names_the_cell)
{
    static const finding findings[] = {
        {"wA\nw?\n", "unknown character '?' at row 2, column 2"},
        {"wA\nAw\n", "a second avatar at row 2, column 1"},
        {"ww\n", "no avatar"},
    };
    scene open = scene_open(GAME, "A", 0);
    for (size_t i = 0; i < VGDL_COUNT(findings); i++) {
        vgdl_error why;
        vgdl_map *map = vgdl_map_parse(open.game, "level", findings[i].text,
                                       strlen(findings[i].text), NULL, NULL);
        assert_false(vgdl_map_valid(map, &why));
        assert_contains(why.message, findings[i].expected);
        vgdl_map_free(map);
    }
    scene_close(&open);
}

TEST(a_log_is_completed_written_and_read_back)
{
    scene open = scene_open(GAME " TerminationSet\n  SpriteCounter stype=gem win=True\n", "Ag", 0);
    vgdl_log log = {.seed = -7, .count = 3, .actions = {VGDL_USE, VGDL_RIGHT, VGDL_UP}};
    vgdl_state_free(vgdl_log_complete(&log, open.level));
    char *text = vgdl_log_text(&log);
    assert_string_equal(text, "-7 1 1.0 1\nACTION_NIL\nACTION_RIGHT\n");
    assert_true(vgdl_log_parse(&log, "log", text, strlen(text), NULL, NULL));
    vgdl_state *end = vgdl_log_replay(&log, open.level);
    assert_true(vgdl_log_agrees(&log, end));
    log.score = 2;
    assert_false(vgdl_log_agrees(&log, end));
    vgdl_state_free(end);
    free(text);
    scene_close(&open);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(mistakes_in_a_game_are_named_with_their_place),
        cmocka_unit_test(mistakes_in_a_level_are_named_with_their_place),
        cmocka_unit_test(files_beyond_the_limits_are_refused),
        cmocka_unit_test(a_level_with_more_sprites_than_the_population_limit_plays),
        cmocka_unit_test(breeding_stops_at_the_population_limit_and_the_game_at_its_last_tick),
        cmocka_unit_test(numbers_are_read_in_every_notation),
        cmocka_unit_test(implicit_sprites_are_marked_and_dead_ones_vanish),
        cmocka_unit_test(a_map_is_written_in_each_form),
        cmocka_unit_test(an_invalid_map_names_the_cell),
        cmocka_unit_test(a_log_is_completed_written_and_read_back),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
