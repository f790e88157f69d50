#include "tests/support/random_game.h"

#include "vgdl/engine/world.h"
#include "vgdl/util/buffer.h"

#include <string.h>

/* The sprites a to i, in three families p, q and r; the avatars x and y under `avatar`. */
enum { FAMILIES = 3, CHILDREN = 3, ROOM = 60, SWARM = 700 };

#define PICK(random, ...) pick(random, (const char *const[]){__VA_ARGS__, NULL})

static const char *pick(vgdl_random *random, const char *const *choices)
{
    uint32_t count = 0;
    while (choices[count]) {
        count++;
    }
    return choices[vgdl_random_below(random, count)];
}

static bool one_in(vgdl_random *random, uint32_t times)
{
    return vgdl_random_below(random, times) == 0;
}

static const char *any_name(vgdl_random *random)
{
    return PICK(random, "a", "b", "c", "d", "e", "f", "g", "h", "i", "p", "q", "r", "wall",
                "avatar", "avatar", "x", "y");
}

static const effect_row *any_effect(vgdl_random *random)
{
    uint32_t count = 0;
    while (vgdl_effect_row((int)count)) {
        count++;
    }
    return vgdl_effect_row((int)vgdl_random_below(random, count));
}

static void write_params(vgdl_buffer *text, vgdl_random *random, const param_row *rows,
                         uint32_t rarity);

static void write_value(vgdl_buffer *text, vgdl_random *random, const param_row *row)
{
    const effect_row *named = any_effect(random);
    switch (row->kind) {
    case PARAM_REAL:
        vgdl_buffer_puts(text, PICK(random, "0", "0.3", "0.5", "1", "1", "1.5", "2", "-1", "7"));
        break;
    case PARAM_BOOL:
    case PARAM_TRUTHS:
        vgdl_buffer_puts(text, PICK(random, "True", "True", "False"));
        break;
    case PARAM_DIRECTION:
        vgdl_buffer_puts(text, PICK(random, "UP", "DOWN", "LEFT", "RIGHT", "NIL"));
        break;
    case PARAM_TYPE:
        vgdl_buffer_puts(text, any_name(random));
        break;
    case PARAM_TYPES:
        vgdl_buffer_puts(text, any_name(random));
        if (one_in(random, 2)) {
            vgdl_buffer_printf(text, ",%s", any_name(random));
        }
        break;
    case PARAM_AMOUNTS:
        vgdl_buffer_puts(text, "1,2");
        break;
    case PARAM_EFFECT:
        named = named->flags & (VGDL_DELAYED | VGDL_SHIELDS) || one_in(random, 2)
                    ? vgdl_effect_row(0)
                    : named;
        vgdl_buffer_puts(text, named->name);
        write_params(text, random, named->params[0], 2);
        write_params(text, random, named->params[1], 2);
        break;
    default:
        vgdl_buffer_puts(text, strcmp(row->name, "physicstype") == 0
                                   ? "CONT"
                                   : PICK(random, "0", "1", "1", "2", "3", "20", "-1"));
    }
}

static void write_params(vgdl_buffer *text, vgdl_random *random, const param_row *rows,
                         uint32_t rarity)
{
    for (const param_row *row = rows; row && row->name; row++) {
        if (row->need != OPTIONAL || one_in(random, rarity)) {
            vgdl_buffer_printf(text, " %s=", row->name);
            write_value(text, random, row);
        }
    }
}

static void write_sprite(vgdl_buffer *text, vgdl_random *random, char name, bool avatar)
{
    const class_row *row = !avatar && one_in(random, 3) ? vgdl_class_row(0) : NULL;
    while (!row || avatar != ((row->traits & CLASS_AVATAR) != 0)) {
        row = vgdl_class_row((int)vgdl_random_below(random, 100));
    }
    vgdl_buffer_printf(text, "   %c > %s", name, row->name);
    write_params(text, random, vgdl_sprite_rows, 25);
    if (one_in(random, 3)) {
        vgdl_buffer_printf(text, " speed=%s", PICK(random, "0.25", "0.5", "1", "3"));
        vgdl_buffer_printf(text, " orientation=%s", PICK(random, "UP", "DOWN", "LEFT", "RIGHT"));
    }
    write_params(text, random, row->params[0], 2);
    write_params(text, random, row->params[1], 2);
    vgdl_buffer_puts(text, "\n");
}

static void write_rule(vgdl_buffer *text, vgdl_random *random)
{
    const effect_row *row = any_effect(random);
    bool timed = one_in(random, 15);
    vgdl_buffer_printf(text, "  %s", any_name(random));
    vgdl_buffer_printf(text, " %s", timed ? "TIME" : one_in(random, 8) ? "EOS" : any_name(random));
    if (!timed && one_in(random, 4)) {
        vgdl_buffer_printf(text, " %s", any_name(random));
    }
    if (one_in(random, 4)) {
        vgdl_buffer_puts(text, " > stepBack\n");
        return;
    }
    vgdl_buffer_printf(text, " > %s", row->name);
    write_params(text, random, row->params[0], 2);
    write_params(text, random, row->params[1], 2);
    write_params(text, random, timed ? vgdl_timer_rows : NULL, 2);
    vgdl_buffer_puts(text, PICK(random, "", " scoreChange=1", " scoreChange=3 prob=0.5",
                                " repeat=2 counter=1,0"));
    vgdl_buffer_puts(text, "\n");
}

char *random_game_text(vgdl_random *random)
{
    vgdl_buffer text = {0};
    vgdl_buffer_printf(&text, "BasicGame obs=wall,a %s\n SpriteSet\n",
                       PICK(random, "", "", "square_size=7", "square_size=32", "no_counters=2"));
    for (int family = 0; family < FAMILIES; family++) {
        vgdl_buffer_printf(&text, "  %c >\n", 'p' + family);
        for (int child = 0; child < CHILDREN; child++) {
            write_sprite(&text, random, (char)('a' + family * CHILDREN + child), false);
        }
    }
    vgdl_buffer_puts(&text, "  avatar >\n");
    write_sprite(&text, random, 'x', true);
    write_sprite(&text, random, 'y', true);
    vgdl_buffer_puts(&text, " LevelMapping\n  A > x\n  1 > a b\n  2 > d g d\n  3 > wall i\n");
    for (int name = 'a'; name < 'a' + FAMILIES * CHILDREN; name++) {
        vgdl_buffer_printf(&text, "  %c > %c\n", name, name);
    }
    vgdl_buffer_puts(&text, " InteractionSet\n");
    /* Now and then there are more pairs than lanes. */
    for (uint32_t left = one_in(random, 12) ? 90 : 1 + vgdl_random_below(random, 14); left > 0;
         left--) {
        write_rule(&text, random);
    }
    vgdl_buffer_puts(&text, " TerminationSet\n");
    for (const termination_row *row = vgdl_terminations; row->name; row++) {
        if (one_in(random, 6)) {
            vgdl_buffer_printf(&text, "  %s limit=%s", row->name,
                               row->test == VGDL_AT_LEAST || row->test == VGDL_TIMEOUT ? "30"
                                                                                       : "0");
            write_params(&text, random, row->params, 3);
            vgdl_buffer_puts(&text, PICK(random, "\n", " win=True\n", " count_score=True\n"));
        }
    }
    return vgdl_buffer_take(&text);
}

char *random_level_text(vgdl_random *random)
{
    static const char cells[] = "abcdefghiw123";
    /* Now and then the level is large enough for herds to be indexed. */
    uint32_t most = one_in(random, 10) ? 24 : 8;
    uint32_t width = most / 2 + vgdl_random_below(random, most / 2);
    uint32_t height = most / 2 + vgdl_random_below(random, most / 2);
    uint32_t sparseness = 1 + vgdl_random_below(random, 4);
    vgdl_buffer text = {0};
    for (uint32_t cell = 0; cell < width * height; cell++) {
        char drawn =
            one_in(random, sparseness) ? cells[vgdl_random_below(random, sizeof cells - 1)] : ' ';
        vgdl_buffer_printf(&text, "%c%s", cell == width + 1 ? 'A' : drawn,
                           (cell + 1) % width ? "" : "\n");
    }
    return vgdl_buffer_take(&text);
}

static bool same_real(double a, double b)
{
    return a == b || (a != a && b != b); /* NOLINT(misc-redundant-expression): both are NaN. */
}

static bool same_sprite(const vgdl_sprite *a, const vgdl_sprite *b)
{
    return a->type == b->type && a->x == b->x && a->y == b->y && a->width == b->width &&
           a->height == b->height && same_real(a->facing_x, b->facing_x) &&
           same_real(a->facing_y, b->facing_y) && same_real(a->speed, b->speed) &&
           same_real(a->rotation, b->rotation) && a->health == b->health &&
           a->max_health == b->max_health && a->alive == b->alive &&
           a->from_avatar == b->from_avatar;
}

const char *state_difference(const vgdl_state *a, const vgdl_state *b)
{
    const vgdl_game *game = vgdl_level_game(vgdl_state_level(a));
    vgdl_sprite of_a[SWARM];
    vgdl_sprite of_b[SWARM];
    for (int type = 0; type < vgdl_type_count(game); type++) {
        int count = vgdl_state_sprites(a, type, of_a, SWARM);
        if (count != vgdl_state_sprites(b, type, of_b, SWARM) ||
            vgdl_state_resource(a, type) != vgdl_state_resource(b, type)) {
            return vgdl_type_name(game, type);
        }
        for (int i = 0; i < count && i < SWARM; i++) {
            if (!same_sprite(&of_a[i], &of_b[i])) {
                return vgdl_type_name(game, type);
            }
        }
    }
    of_a[0] = vgdl_state_avatar(a);
    of_b[0] = vgdl_state_avatar(b);
    return !same_sprite(of_a, of_b)                         ? "the avatar"
           : vgdl_state_score(a) != vgdl_state_score(b)     ? "the score"
           : vgdl_state_chance(a) != vgdl_state_chance(b)   ? "the generators"
           : vgdl_state_outcome(a) != vgdl_state_outcome(b) ? "the outcome"
           : vgdl_state_tick(a) != vgdl_state_tick(b)       ? "the tick"
                                                            : NULL;
}

void leave_little_room(vgdl_state *state)
{
    state->world->population = POPULATION_LIMIT - ROOM;
}

bool state_is_swarming(const vgdl_state *state)
{
    int count = 0;
    for (int type = 0; type < vgdl_type_count(vgdl_level_game(vgdl_state_level(state))); type++) {
        count += vgdl_state_count(state, type);
    }
    return count > SWARM;
}
