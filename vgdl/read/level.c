/* Level files, in the plain form and the generated one. */
#include "vgdl/read/reader.h"

#include "vgdl/engine/map.h"

#include <stdlib.h>

enum { MOST_MAPPINGS = 20000, MOST_UNKNOWN_NAMED = 32 };

typedef struct row {
    const char *text;
    int line;
} row;

typedef struct level_reader {
    const vgdl_game *game;
    report report;
    vgdl_arena arena;
    const legend_entry *legend; /* By ascending character. */
    int legend_count;
    row *rows;
    int row_count;
    uint32_t unknown[MOST_UNKNOWN_NAMED]; /* Each is warned of once. */
    int unknown_count;
    position avatar; /* The first; line 0 if there is none yet. */
    int sprite_count;
} level_reader;

static bool is_keyword(const char *text, const char *keyword)
{
    size_t size = strlen(keyword);
    if (strncmp(text, keyword, size) != 0) {
        return false;
    }
    char after = text[size + strspn(text + size, " \t")];
    return after == '\0' || after == '\n';
}

static bool is_generated(const char *text)
{
    for (const char *at = text; (at = strstr(at, "LevelDescription")); at++) {
        if ((at == text || at[-1] == '\n') && is_keyword(at, "LevelDescription")) {
            return true;
        }
    }
    return false;
}

static void read_mapping(level_reader *r, legend_entry *legend, char *text, int number)
{
    const char *start = text + strspn(text, " \t");
    char *rest = strchr(text, '>');
    position at = {number, (int)(start - text) + 1};
    if (!rest || rest == start) {
        vgdl_refuse(&r->report, at, "a mapping line reads: character > sprite ...");
        return;
    }
    legend_entry entry = {.info.character = vgdl_utf8_next(&start)};
    word names[VGDL_MAX_STACK + 1];
    int count = 0;
    rest++;
    rest[strcspn(rest, ">")] = '\0';
    for (rest += strspn(rest, " \t"); *rest && count <= VGDL_MAX_STACK;
         rest += strspn(rest, " \t")) {
        names[count++] = (word){rest, .at = {number, (int)(rest - text) + 1}};
        rest += strcspn(rest, " \t");
        if (*rest) {
            *rest++ = '\0';
        }
    }
    if (vgdl_read_legend_entry(r->game, &r->arena, &r->report, names, count, &entry)) {
        vgdl_legend_put(legend, &r->legend_count, entry);
    }
}

static bool split_rows(level_reader *r, char *text)
{
    bool generated = is_generated(text);
    int lines = 1;
    for (const char *at = text; (at = strchr(at, '\n')); at++) {
        lines++;
    }
    if (lines > MOST_MAPPINGS + VGDL_MAX_SIDE) {
        return vgdl_refuse(&r->report, (position){1, 1}, "a level has at most %d rows",
                           VGDL_MAX_SIDE);
    }
    r->rows = VGDL_NEW(&r->arena, row, lines);
    legend_entry *own = VGDL_NEW(&r->arena, legend_entry, generated ? lines : 0);
    r->legend = generated ? own : r->game->legend;
    r->legend_count = generated ? 0 : r->game->legend_count;
    if (!r->rows || !own) {
        return false;
    }
    bool mapping = generated;
    char *each;
    for (int number = 1; (each = vgdl_next_line(&text)); number++) {
        if (generated &&
            (is_keyword(each, "LevelMapping") || is_keyword(each, "LevelDescription"))) {
            mapping = is_keyword(each, "LevelMapping");
        } else if (!mapping) {
            r->rows[r->row_count++] = (row){each, number};
        } else if (each[strspn(each, " \t")]) {
            read_mapping(r, own, each, number);
        }
    }
    while (generated && r->row_count > 0 && !r->rows[r->row_count - 1].text[0]) {
        r->row_count--;
    }
    return !r->arena.failed && !r->report.refused;
}

static int character_count(const char *text, size_t size)
{
    int count = 0;
    for (size_t i = 0; i < size; i++) {
        count += (text[i] & 0xC0) != 0x80;
    }
    return count;
}

/* Without the blanks at its end. */
static size_t solid_size(const char *text)
{
    size_t size = strlen(text);
    while (size > 0 && (text[size - 1] == ' ' || text[size - 1] == '\t')) {
        size--;
    }
    return size;
}

static void warn_of_shape(level_reader *r, int width)
{
    int widest = 0;
    for (int i = 0; i < r->row_count; i++) {
        const row *each = &r->rows[i];
        int length = character_count(each->text, strlen(each->text));
        int solid = character_count(each->text, solid_size(each->text));
        widest = solid > widest ? solid : widest;
        if (length == 0) {
            vgdl_warn(&r->report, (position){each->line, 1},
                      "this empty line counts as a row, which changes the level's size");
        } else if (solid > width) {
            vgdl_warn(&r->report, (position){each->line, width + 1},
                      "this row has %d cells and the first has %d, so the rest is cut off", solid,
                      width);
        } else if (length < width) {
            vgdl_warn(&r->report, (position){each->line, length + 1},
                      "this row has %d cells and the first has %d, so the rest is empty", length,
                      width);
        }
    }
    int first_solid = character_count(r->rows[0].text, solid_size(r->rows[0].text));
    if (widest < width && first_solid == widest) {
        vgdl_warn(
            &r->report, (position){r->rows[0].line, widest + 1},
            "the blanks that end the first row count as cells, so the level is %d wide, not %d",
            width, widest);
    }
}

static void warn_of_unknown(level_reader *r, uint32_t character, position at)
{
    for (int i = 0; i < r->unknown_count; i++) {
        if (r->unknown[i] == character) {
            return;
        }
    }
    if (r->unknown_count < MOST_UNKNOWN_NAMED) {
        r->unknown[r->unknown_count++] = character;
        vgdl_warn(&r->report, at, "%s is not in the LevelMapping, so its cells are empty",
                  vgdl_name_character(character).text);
    }
}

static void count_avatars(level_reader *r, vgdl_types stack, position at)
{
    EACH(type, stack) {
        if (!(r->game->types[*type].traits & CLASS_AVATAR)) {
            continue;
        }
        if (r->avatar.line) {
            vgdl_warn(&r->report, at, "a second avatar, which is left out; the first is at %d:%d",
                      r->avatar.line, r->avatar.column);
        } else {
            r->avatar = at;
        }
    }
}

static void read_row(level_reader *r, vgdl_map *map, int index)
{
    const char *text = r->rows[index].text;
    const char *end = text + solid_size(text);
    for (int column = 0; text < end && column < map->width; column++) {
        uint32_t character = vgdl_utf8_next(&text);
        if (character == ' ') {
            continue;
        }
        position at = {r->rows[index].line, column + 1};
        int place = vgdl_legend_place(r->legend, r->legend_count, character);
        const legend_entry *entry = &r->legend[place];
        bool known = place < r->legend_count && entry->info.character == character;
        if (known) {
            r->sprite_count += entry->info.types.count;
            count_avatars(r, entry->info.types, at);
            r->report.out_of_memory |=
                !vgdl_map_set_cell(map, column, index, entry->info.types, NULL);
        } else {
            warn_of_unknown(r, character, at);
        }
        if (known && entry->undefined) {
            vgdl_warn(&r->report, at, "%s stands for '%s', which cannot be created",
                      vgdl_name_character(character).text, entry->undefined);
        }
        if (!known || entry->undefined) {
            map->cells[index * map->width + column].fault =
                known ? UNDEFINED_SPRITE : UNKNOWN_CHARACTER;
            map->cells[index * map->width + column].character = character;
        }
    }
}

static vgdl_map *read_map(level_reader *r, char *text)
{
    if (!split_rows(r, text)) {
        return NULL;
    }
    position start = {r->row_count ? r->rows[0].line : 1, 1};
    int width = r->row_count ? character_count(r->rows[0].text, strlen(r->rows[0].text)) : 0;
    if (width == 0) {
        vgdl_refuse(&r->report, start,
                    r->row_count ? "the first row, which sets the level's width, is empty"
                                 : "the level is empty");
        return NULL;
    }
    vgdl_error err;
    vgdl_map *map = vgdl_map_new(r->game, width, r->row_count, &err);
    if (!map) {
        vgdl_refuse(&r->report, start, "%s", err.message);
        return NULL;
    }
    warn_of_shape(r, width);
    for (int i = 0; i < r->row_count && r->sprite_count <= MAX_LEVEL_SPRITES; i++) {
        read_row(r, map, i);
    }
    if (r->sprite_count > MAX_LEVEL_SPRITES) {
        vgdl_refuse(&r->report, start, "the level holds more than the limit of %d sprites",
                    MAX_LEVEL_SPRITES);
    } else if (!r->avatar.line) {
        vgdl_warn(&r->report, start, "the level has no avatar");
    }
    return map;
}

vgdl_map *vgdl_map_parse(const vgdl_game *game, const char *name, const char *bytes, size_t size,
                         const vgdl_listener *listener, vgdl_error *err)
{
    level_reader r = {game, {.file = name}};
    char *text = vgdl_read_text(&r.report, LEVEL_FILE, bytes, size);
    vgdl_map *map = text ? read_map(&r, text) : NULL;
    r.report.out_of_memory |= r.arena.failed;
    free(text);
    vgdl_arena_free(&r.arena);
    if (!vgdl_report_close(&r.report, listener, err)) {
        vgdl_map_free(map);
        return NULL;
    }
    return map;
}

vgdl_level *vgdl_level_parse(const vgdl_game *game, const char *name, const char *bytes,
                             size_t size, const vgdl_listener *listener, vgdl_error *err)
{
    vgdl_map *map = vgdl_map_parse(game, name, bytes, size, listener, err);
    vgdl_level *level = map ? vgdl_level_build(map, err) : NULL;
    if (map && !level && err) {
        vgdl_fail(err, "%s: %s", name, err->message);
    }
    vgdl_map_free(map);
    return level;
}
