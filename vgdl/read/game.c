/* A game file from top to bottom: the game line, the sections, the mapping and the terminations. */
#include "vgdl/read/reader.h"

#include "vgdl/engine/map.h"
#include "vgdl/util/text.h"

#include <stdlib.h>

enum { MOST_TERMINATIONS = 1000 };

/* ---- LevelMapping ---- */

static void add_to_legend(reader *r, position at, legend_entry entry, const word *names, int count)
{
    vgdl_game *game = r->game;
    if (!vgdl_read_legend_entry(game, &game->arena, &r->report, names, count, &entry) ||
        r->stopped_at) {
        return;
    }
    if (!vgdl_legend_put(game->legend, &game->legend_count, entry)) {
        vgdl_warn(&r->report, at, "%s is mapped again, which replaces the earlier line",
                  vgdl_name_character(entry.info.character).text);
    }
}

static void read_mapping(reader *r, const line *in)
{
    const word *key = &in->words[0];
    const char *rest = key->text;
    legend_entry entry = {.info.character = vgdl_utf8_next(&rest)};
    if (in->count < 2) {
        vgdl_warn(&r->report, key->at,
                  "this mapping is ignored; it needs '>' with a space on each side");
        return;
    }
    if (strcmp(in->words[1].text, ">") != 0) {
        vgdl_warn(&r->report, in->words[1].at, "'%s' stands where '>' belongs, and is skipped",
                  in->words[1].text);
    } else if (*rest) {
        vgdl_warn(&r->report, key->at, "only the first character of '%s' is mapped", key->text);
    }
    add_to_legend(r, key->at, entry, in->words + 2, in->count - 2);
}

static bool publish_mapping(vgdl_game *game)
{
    game->mapping = VGDL_NEW(&game->arena, vgdl_mapping_info, game->legend_count);
    for (int i = 0; game->mapping && i < game->legend_count; i++) {
        if (!game->legend[i].undefined) {
            game->mapping[game->mapping_count++] = game->legend[i].info;
        }
    }
    return game->mapping != NULL;
}

/* ---- TerminationSet ---- */

static void warn_of_bare_words(reader *r, const line *in)
{
    for (const word *each = in->words + 1; each < in->words + in->count; each++) {
        if (!each->value && strcmp(each->text, ">") != 0) {
            vgdl_warn(&r->report, each->at, "'%s' is ignored; a parameter is written key=value",
                      each->text);
        }
    }
}

static void read_termination(reader *r, line *in)
{
    vgdl_game *game = r->game;
    const word *name = &in->words[0];
    vgdl_nearest nearest = {.word = name->text};
    const termination_row *row = vgdl_terminations;
    for (; row->name && strcmp(row->name, name->text) != 0; row++) {
        vgdl_nearest_offer(&nearest, row->name);
    }
    if (!row->name) {
        vgdl_stop(r, name->at, "unknown termination '%s'%s", name->text, vgdl_hint(&nearest).text);
        return;
    }
    param_request request = {row->name, {row->params, vgdl_termination_rows}, .from = in};
    vgdl_params *params = vgdl_read_params(r, &request, NULL);
    if (!params) {
        return;
    }
    vgdl_warn_of_unknown_params(r, in, row->name, params);
    warn_of_bare_words(r, in);
    if (game->termination_count == MOST_TERMINATIONS) {
        vgdl_refuse(&r->report, name->at, "a game has at most %d terminations", MOST_TERMINATIONS);
    } else if (!r->stopped_at) {
        termination *made = &game->terminations[game->termination_count++];
        vgdl_compile_termination(game, made, row, params);
        made->info.line = name->at.line;
    }
}

/* ---- The game line and the sections ---- */

static void read_game_line(reader *r, line *root)
{
    vgdl_game *game = r->game;
    position at = root->words[0].at;
    game->params =
        vgdl_read_params(r, &(param_request){"BasicGame", {vgdl_game_rows}, .from = root}, NULL);
    if (!game->params) {
        return;
    }
    vgdl_warn_of_unknown_params(r, root, "BasicGame", game->params);
    warn_of_bare_words(r, root);
    game->block = (int32_t)vgdl_param_number(game->params, "square_size");
    game->counter_count = (int)vgdl_param_number(game->params, "no_counters");
    game->obstacles = vgdl_param_types(game->params, "obs");
    if (game->block != -1 && (game->block < 1 || game->block > MAX_BLOCK)) {
        vgdl_refuse(&r->report, at, "square_size must be from 1 to %d, or -1", MAX_BLOCK);
    }
    if (game->counter_count < 0 || game->counter_count > MAX_COUNTERS) {
        vgdl_refuse(&r->report, at, "no_counters must be from 0 to %d", MAX_COUNTERS);
    }
    if (game->follows_paths && !vgdl_param_text(game->params, "obs")) {
        vgdl_warn(&r->report, at, "sprites follow paths, but without obs= nothing is in their way");
    }
}

/* Comes before anything else is judged: a game for two has classes that mean nothing here. */
static bool check_game_line(report *to, const line *root)
{
    const word *name = &root->words[0];
    if (strcmp(name->text, "BasicGame") != 0) {
        return vgdl_refuse(to, name->at, "a game starts with BasicGame, not '%.40s'", name->text);
    }
    for (const word *each = name + root->count - 1; each > name; each--) {
        int32_t players;
        if (each->value && strcmp(each->text, "no_players") == 0) {
            return !vgdl_read_integer(each->value, &players) || players == 1 ||
                   vgdl_refuse(to, each->at,
                               "no_players is %d, but only games for one player are supported",
                               (int)players);
        }
    }
    return true;
}

/* NO_SECTION also for a header in the wrong letter case. */
static section usable_section(const line *header)
{
    section which = vgdl_section_of(header);
    return strcmp(header->words[0].text, vgdl_section_name(which)) == 0 ? which : NO_SECTION;
}

static void check_header(report *to, const line *header, bool is_first)
{
    const word *name = &header->words[0];
    vgdl_nearest nearest = {.word = name->text};
    for (section each = SPRITES; each <= TERMINATIONS; each++) {
        vgdl_nearest_offer(&nearest, vgdl_section_name(each));
    }
    if (is_first && !vgdl_section_of(header)) {
        vgdl_refuse(to, name->at, "a section must come first, not '%s'%s", name->text,
                    vgdl_hint(&nearest).text);
    } else if (header->count == 1) {
        vgdl_warn(to, name->at, "unknown section '%s', which is ignored%s", name->text,
                  vgdl_hint(&nearest).text);
    } else {
        vgdl_warn(to, name->at, "this line is level with the section headers, so it is ignored%s",
                  header->child ? ", and so are the lines under it" : "");
    }
}

static void refuse_buried_headers(report *to, const line *first)
{
    for (const line *each = first; each; each = each->next) {
        if (each->depth > 1 && vgdl_section_of(each)) {
            vgdl_refuse(to, each->words[0].at, "%s is indented too deeply to start a section",
                        each->words[0].text);
        }
        refuse_buried_headers(to, each->child);
    }
}

/* Returns the SpriteSet, if there is one, and counts the lines directly under all headers. */
static line *check_sections(report *to, const line *root, int *line_count)
{
    line *sprites = NULL;
    bool names_used = false;
    refuse_buried_headers(to, root->child);
    for (line *header = root->child; header; header = header->next) {
        section which = usable_section(header);
        if (which == NO_SECTION) {
            check_header(to, header, header == root->child);
        } else if (which == SPRITES && (sprites || names_used)) {
            vgdl_refuse(to, header->words[0].at,
                        sprites ? "a game has only one SpriteSet"
                                : "SpriteSet must come before InteractionSet and TerminationSet");
        }
        sprites = which == SPRITES ? header : sprites;
        names_used |= which == INTERACTIONS || which == TERMINATIONS;
        for (const line *each = header->child; each; each = each->next) {
            ++*line_count;
        }
    }
    if (!root->child) {
        vgdl_refuse(to, root->words[0].at, "no section is indented under BasicGame");
    }
    return sprites;
}

static void warn_of_hidden(report *to, const line *first, const line *under)
{
    for (const line *each = first; each; each = each->next) {
        vgdl_warn(to, each->words[0].at,
                  "this line is indented deeper than line %d, so it is ignored",
                  under->words[0].at.line);
        warn_of_hidden(to, each->child, under);
    }
}

static void read_section(reader *r, const line *header)
{
    section which = usable_section(header);
    for (line *each = which > SPRITES ? header->child : NULL; each; each = each->next) {
        if (which == INTERACTIONS) {
            vgdl_read_interaction(r, each);
        } else if (which == MAPPING) {
            read_mapping(r, each);
        } else {
            read_termination(r, each);
        }
        warn_of_hidden(&r->report, each->child, each);
    }
}

static void read_game(reader *r)
{
    vgdl_game *game = r->game;
    line *root = vgdl_read_outline(r, game->text);
    if (!root || !check_game_line(&r->report, root)) {
        return;
    }
    int line_count = 0;
    line *sprites = check_sections(&r->report, root, &line_count);
    game->legend = VGDL_NEW(&game->arena, legend_entry, line_count + 2);
    game->terminations = VGDL_NEW(&game->arena, termination, line_count);
    if (r->report.refused || game->arena.failed || !vgdl_read_sprites(r, sprites)) {
        return;
    }
    read_game_line(r, root);
    add_to_legend(r, root->words[0].at, (legend_entry){{'w', .implicit = true}}, &(word){"wall"},
                  1);
    add_to_legend(r, root->words[0].at, (legend_entry){{'A', .implicit = true}}, &(word){"avatar"},
                  1);
    for (const line *header = root->child; header; header = header->next) {
        read_section(r, header);
    }
    if (!r->report.refused && !game->arena.failed && !r->scratch.failed && publish_mapping(game)) {
        vgdl_compile_rules(game, r->clauses ? r->clauses : &(clause){0}, (int)r->clause_count);
    }
}

static vgdl_game *parse(const char *name, const char *bytes, size_t size, bool shortcuts,
                        const vgdl_listener *listener, vgdl_error *err)
{
    vgdl_game *game = calloc(1, sizeof *game);
    if (!game) {
        vgdl_fail_memory(err);
        return NULL;
    }
    reader r = {game, {.file = name}};
    char *text = vgdl_read_text(&r.report, GAME_FILE, bytes, size);
    game->shortcuts = shortcuts;
    game->first_timeout = VGDL_LAST_TICK;
    char *stem = vgdl_path_stem(name);
    game->name = stem ? vgdl_arena_copy(&game->arena, stem, strlen(stem)) : NULL;
    free(stem);
    game->text = text ? vgdl_arena_copy(&game->arena, text, strlen(text)) : NULL;
    if (game->name && game->text) {
        read_game(&r);
    }
    r.report.out_of_memory |= !game->name || game->arena.failed || r.scratch.failed;
    free(text);
    free(r.clauses);
    vgdl_arena_free(&r.scratch);
    if (!vgdl_report_close(&r.report, listener, err)) {
        vgdl_game_free(game);
        return NULL;
    }
    return game;
}

vgdl_game *vgdl_game_parse(const char *name, const char *bytes, size_t size,
                           const vgdl_listener *listener, vgdl_error *err)
{
    return parse(name, bytes, size, true, listener, err);
}

vgdl_game *vgdl_game_parse_plain(const char *name, const char *bytes, size_t size, vgdl_error *err)
{
    return parse(name, bytes, size, false, NULL, err);
}
