/* Writing a map as a level file. */
#include "vgdl/engine/map.h"
#include "vgdl/util/text.h"

#include <stdlib.h>

enum { MOST_STACKS = 20000, FIRST_WIDE_CHARACTER = 0x4E00 };

typedef struct symbol {
    vgdl_types stack;
    uint32_t character; /* 0 until it is given one. */
} symbol;

typedef struct alphabet {
    symbol *items;
    size_t count, capacity;
} alphabet;

static bool same_stack(vgdl_types a, vgdl_types b)
{
    return a.count == b.count &&
           (a.count == 0 || memcmp(a.items, b.items, (size_t)a.count * sizeof *a.items) == 0);
}

static symbol *symbol_for(const alphabet *in, vgdl_types stack)
{
    for (size_t i = 0; i < in->count; i++) {
        if (same_stack(in->items[i].stack, stack)) {
            return &in->items[i];
        }
    }
    return NULL;
}

/* The generated form has no way to map '>'. */
static uint32_t game_character(const vgdl_game *game, vgdl_types stack, bool plain)
{
    for (int i = 0; i < game->mapping_count; i++) {
        if (same_stack(game->mapping[i].types, stack) &&
            (plain || game->mapping[i].character != '>')) {
            return game->mapping[i].character;
        }
    }
    return stack.count == 0 ? ' ' : 0;
}

static bool list_stacks(const vgdl_map *map, alphabet *into, vgdl_error *err)
{
    for (int cell = 0; cell < map->width * map->height; cell++) {
        if (symbol_for(into, stack_at(map, cell))) {
            continue;
        }
        if (into->count == MOST_STACKS) {
            return vgdl_fail(err, "a level file holds at most %d different cells", MOST_STACKS);
        }
        if (!vgdl_grow((void *)&into->items, &into->capacity, into->count + 1, sizeof(symbol))) {
            return vgdl_fail_memory(err);
        }
        into->items[into->count++] = (symbol){stack_at(map, cell)};
    }
    return true;
}

static bool spell_plainly(const vgdl_map *map, alphabet *with, vgdl_error *err)
{
    for (size_t i = 0; i < with->count; i++) {
        symbol *each = &with->items[i];
        each->character = game_character(map->game, each->stack, true);
        for (int cell = 0; !each->character; cell++) {
            if (same_stack(stack_at(map, cell), each->stack)) {
                return vgdl_fail(err,
                                 "the game has no character for the sprites at row %d, column %d",
                                 cell / map->width + 1, cell % map->width + 1);
            }
        }
    }
    return true;
}

static uint32_t fresh_character(size_t index)
{
    static const char ascii[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789"
                                "!$%&()*+,-./:;<=?@[]^_{|}~";
    size_t count = sizeof ascii - 1;
    return index < count ? (uint32_t)ascii[index]
                         : FIRST_WIDE_CHARACTER + (uint32_t)(index - count);
}

static bool game_maps(const vgdl_game *game, uint32_t character)
{
    for (int i = 0; i < game->mapping_count; i++) {
        if (game->mapping[i].character == character) {
            return true;
        }
    }
    return false;
}

static void spell_freely(const vgdl_game *game, alphabet *with, bool canonical)
{
    size_t next = 0;
    for (size_t i = 0; i < with->count; i++) {
        symbol *each = &with->items[i];
        /* The reference cannot read a mapping to nothing, so an empty cell is a space. */
        each->character = each->stack.count == 0 ? ' '
                          : canonical            ? 0
                                                 : game_character(game, each->stack, false);
        while (!each->character) {
            uint32_t fresh = fresh_character(next++);
            each->character = canonical || !game_maps(game, fresh) ? fresh : 0;
        }
    }
}

static int compare_symbols(const void *a, const void *b)
{
    return (int)((const symbol *)a)->character - (int)((const symbol *)b)->character;
}

static void write_mapping(vgdl_buffer *text, const vgdl_game *game, alphabet *with)
{
    if (with->count > 1) {
        qsort(with->items, with->count, sizeof(symbol), compare_symbols);
    }
    vgdl_buffer_puts(text, "LevelMapping\n");
    for (size_t i = 0; i < with->count; i++) {
        if (with->items[i].stack.count == 0) {
            continue;
        }
        vgdl_buffer_puts(text, "    ");
        vgdl_utf8_append(text, with->items[i].character);
        vgdl_buffer_puts(text, " > ");
        EACH(type, with->items[i].stack) {
            vgdl_buffer_printf(text, "%s ", vgdl_type_name(game, *type));
        }
        vgdl_buffer_puts(text, "\n");
    }
    vgdl_buffer_puts(text, "\nLevelDescription\n");
}

static char *write_level(const vgdl_map *map, alphabet *with, vgdl_form form, vgdl_error *err)
{
    vgdl_buffer text = {0};
    if (form > VGDL_FORM_PLAIN || !spell_plainly(map, with, form == VGDL_FORM_PLAIN ? err : NULL)) {
        if (form == VGDL_FORM_PLAIN) {
            return NULL;
        }
        spell_freely(map->game, with, form == VGDL_FORM_CANONICAL);
        write_mapping(&text, map->game, with);
    }
    for (int cell = 0; cell < map->width * map->height; cell++) {
        const symbol *spelt = symbol_for(with, stack_at(map, cell));
        vgdl_utf8_append(&text, spelt ? spelt->character : ' ');
        if ((cell + 1) % map->width == 0) {
            vgdl_buffer_puts(&text, "\n");
        }
    }
    char *result = vgdl_buffer_take(&text);
    if (!result) {
        vgdl_fail_memory(err);
    }
    return result;
}

char *vgdl_map_text(const vgdl_map *map, vgdl_form form, vgdl_error *err)
{
    alphabet stacks = {0};
    char *text = list_stacks(map, &stacks, err) ? write_level(map, &stacks, form, err) : NULL;
    free(stacks.items);
    return text;
}
