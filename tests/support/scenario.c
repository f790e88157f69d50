#include "tests/support/scenario.h"

#include "tests/support/scene.h"
#include "tests/support/unit.h"
#include "vgdl/engine/game.h"
#include "vgdl/util/buffer.h"

#include <ctype.h>
#include <stdio.h>

enum { MOST_SPRITES = 32, MOST_DRAWS = 1000 };

static void write_section(vgdl_buffer *text, const char *header, const char *lines)
{
    vgdl_buffer_printf(text, " %s\n", header);
    for (const char *at = lines ? lines : ""; *at; at += *at == ';') {
        int size = (int)strcspn(at, ";");
        vgdl_buffer_printf(text, "  %.*s\n", size, at);
        at += size;
    }
}

static char *game_text(const scenario *each)
{
    vgdl_buffer text = {0};
    vgdl_buffer_printf(&text, "BasicGame square_size=10 %s\n",
                       each->game_params ? each->game_params : "");
    write_section(&text, "SpriteSet", each->sprites);
    write_section(&text, "InteractionSet", each->rules);
    write_section(&text, "TerminationSet", each->terminations);
    vgdl_buffer_puts(&text, " LevelMapping\n  . >\n");
    for (const char *at = each->sprites; *at; at++) {
        if (islower((unsigned char)*at) && strncmp(at + 1, " >", 2) == 0 &&
            (at == each->sprites || !isalpha((unsigned char)at[-1]))) {
            vgdl_buffer_printf(&text, "  %c > %c\n", *at, *at);
        }
    }
    return vgdl_buffer_take(&text);
}

static void describe_type(vgdl_buffer *text, const scene *open, int type)
{
    const char *name = vgdl_type_name(open->game, type);
    vgdl_sprite sprites[MOST_SPRITES];
    int count = vgdl_state_sprites(open->state, type, sprites, MOST_SPRITES);
    vgdl_buffer_printf(text, "has.%s=%d %s=", name, vgdl_state_resource(open->state, type), name);
    for (int i = 0; i < count && i < MOST_SPRITES; i++) {
        vgdl_buffer_printf(text, "%s%d,%d", i ? "/" : "", sprites[i].x, sprites[i].y);
    }
    if (count > 0) {
        vgdl_buffer_printf(text, " %s.facing=%.3g,%.3g %s.speed=%.3g %s.size=%dx%d", name,
                           sprites->facing_x + 0.0, sprites->facing_y + 0.0, name, sprites->speed,
                           name, sprites->width, sprites->height);
    }
    vgdl_buffer_puts(text, " ");
}

static char *describe(const scene *open)
{
    int draws = 0;
    for (uint64_t rng = seeded(0); rng != vgdl_state_rng(open->state) && draws < MOST_DRAWS;
         draws++) {
        draw_bits(&rng, 1);
    }
    vgdl_buffer text = {0};
    vgdl_buffer_printf(&text, " %s tick=%d score=%lld health=%d draws=%d ",
                       vgdl_outcome_name(vgdl_state_outcome(open->state)),
                       vgdl_state_tick(open->state), (long long)vgdl_state_score(open->state),
                       vgdl_state_avatar(open->state).health, draws);
    for (int type = 0; type < vgdl_type_count(open->game); type++) {
        describe_type(&text, open, type);
    }
    return vgdl_buffer_take(&text);
}

static char *play(const scenario *each, bool shortcuts)
{
    char *game = game_text(each);
    char *level = strdup(each->level);
    REQUIRE(game && level, "out of memory");
    for (char *bar = level; (bar = strchr(bar, '|'));) {
        *bar = '\n';
    }
    vgdl_error err;
    scene open = {shortcuts ? vgdl_game_parse("game", game, strlen(game), NULL, &err)
                            : vgdl_game_parse_plain("game", game, strlen(game), &err)};
    open.level =
        open.game ? vgdl_level_parse(open.game, "level", level, strlen(level), NULL, &err) : NULL;
    REQUIRE(open.level, "%s\n%s", err.message, game);
    open.state = vgdl_state_new(open.level, 0);
    scene_play(&open, each->keys);
    char *found = describe(&open);
    scene_close(&open);
    free(level);
    free(game);
    return found;
}

static bool check(const scenario *each, bool shortcuts)
{
    char *found = play(each, shortcuts);
    bool passed = true;
    for (const char *at = each->expected; passed && *at; at += strspn(at, " ")) {
        char word[128];
        int size = (int)strcspn(at, " ");
        snprintf(word, sizeof word, " %.*s ", size, at);
        passed = strstr(found, word) != NULL;
        if (!passed) {
            print_error("%s / %s / %s / %s\n  wanted%sin%s\n", each->sprites, each->rules,
                        each->level, each->keys, word, found);
        }
        at += size;
    }
    free(found);
    return passed;
}

void check_scenarios(const scenario *all, size_t count)
{
    int failures = 0;
    for (size_t i = 0; i < count; i++) {
        failures += !check(&all[i], true) || !check(&all[i], false);
    }
    assert_int_equal(failures, 0);
}

static bool has_word(const char *text, const char *word)
{
    for (const char *at = text; at && (at = strstr(at, word)); at++) {
        if ((at == text || !isalpha((unsigned char)at[-1])) &&
            !isalpha((unsigned char)at[strlen(word)])) {
            return true;
        }
    }
    return false;
}

void assert_scenarios_use(const scenario *all, size_t count, const char *word)
{
    for (size_t i = 0; i < count; i++) {
        if (has_word(all[i].sprites, word) || has_word(all[i].rules, word) ||
            has_word(all[i].terminations, word)) {
            return;
        }
    }
    fail_msg("no scenario uses %s", word);
}
