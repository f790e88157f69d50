#include "framework/contest/ready_made.h"

#include "framework/contest/files.h"
#include "vgdl/util/buffer.h"
#include "vgdl/util/file.h"

#include <string.h>

enum { PACK_FORMAT = 1, MAX_PACK_BYTES = 32 << 20, MAX_DEPTH = 3 };

typedef struct gathering {
    json_t *levels;
    size_t root_length;
    size_t bytes;
    int depth;
} gathering;

static bool is_level_name(const char *name)
{
    const char *extension = strrchr(name, '.');
    return extension && strcasecmp(extension, ".txt") == 0 && strncasecmp(name, "readme", 6) != 0 &&
           strncasecmp(name, "licen", 5) != 0 && strcmp(name, "CMakeLists.txt") != 0;
}

static bool gather(void *context, const char *folder, const char *name, vgdl_error *err)
{
    gathering *found = context;
    gvg_path path = gvg_path_from(folder, name);
    if (gvg_path_is_folder(path.text)) {
        bool ok = ++found->depth > MAX_DEPTH || gvg_folder_visit(path.text, gather, found, err);
        found->depth--;
        return ok;
    }
    if (!is_level_name(name)) {
        return true;
    }
    char *text = vgdl_file_read_text(path.text, VGDL_MAX_FILE_BYTES, err);
    bool ok = text != NULL;
    if (text && !strstr(text, "InteractionSet")) { /* Games often lie beside their levels. */
        found->bytes += strlen(text);
        gvg_text_mend(path.text + found->root_length);
        ok = found->bytes > MAX_PACK_BYTES
                 ? vgdl_fail(err, "%s: the levels exceed %d MiB", folder, MAX_PACK_BYTES >> 20)
                 : !json_object_set_new(found->levels, path.text + found->root_length + 1,
                                        json_string(text)) ||
                       vgdl_fail_memory(err);
    }
    free(text);
    return ok;
}

/* "maze/a.txt", "maze_lvl0.txt" and "maze2.txt" are levels of maze, but "mazes_0.txt" is not. */
static bool names_game(const char *part, const char *game)
{
    size_t length = strlen(game);
    if (strncasecmp(part, game, length) != 0) {
        return false;
    }
    const char *rest = part + length;
    bool is_file = !strchr(part, '/');
    return *rest == '/' || (is_file && (strchr("_- .", *rest) ||
                                        !strcasecmp(rest + strspn(rest, "0123456789"), ".txt")));
}

/* The game that the outermost part of the path names; of several, the longest. */
static const char *game_of(const char *path, const json_t *games)
{
    const char *best = NULL;
    for (const char *part = path; part && !best;) {
        for (size_t i = 0; i < json_array_size(games); i++) {
            const char *game = gvg_json_text(json_array_get(games, i), "name");
            if (names_game(part, game) && (!best || strlen(game) > strlen(best))) {
                best = game;
            }
        }
        part = strchr(part, '/');
        part += part != NULL;
    }
    return best;
}

/* The path of a game's level number `number`, or NULL; `count` gets how many it has. */
static const char *level_path(json_t *levels, const json_t *games, const char *game, int64_t number,
                              int *count)
{
    const char *chosen = NULL;
    *count = 0;
    for (void *at = json_object_iter(levels); at; at = json_object_iter_next(levels, at)) {
        const char *owner = game_of(json_object_iter_key(at), games);
        if (owner && strcmp(owner, game) == 0 && ++*count == number) {
            chosen = json_object_iter_key(at);
        }
    }
    return chosen;
}

static json_t *list_games(gvg_store *store, vgdl_error *err)
{
    return gvg_store_rows(store, "SELECT id, name, levels FROM games WHERE levels > 0", NULL, err);
}

/* With one game in the contest, files need not be named after it. */
static json_t *claim_for_only_game(json_t *levels, const json_t *games)
{
    const char *game = gvg_json_text(json_array_get(games, 0), "name");
    int count = 0;
    if (json_array_size(games) != 1 || level_path(levels, games, game, 1, &count)) {
        return json_incref(levels);
    }
    json_t *claimed = json_object();
    for (void *at = json_object_iter(levels); at; at = json_object_iter_next(levels, at)) {
        gvg_path path = gvg_path_format("%s/%s", game, json_object_iter_key(at));
        if (json_object_set(claimed, path.text, json_object_iter_value(at)) != 0) {
            json_decref(claimed);
            return NULL;
        }
    }
    return claimed;
}

static void keep_first_warning(void *warning, const vgdl_diagnostic *diagnostic)
{
    if (!*((vgdl_error *)warning)->message) {
        vgdl_fail(warning, "%s:%d:%d: %s", diagnostic->file, diagnostic->line, diagnostic->column,
                  diagnostic->message);
    }
}

static bool review_level(const vgdl_game *game, const char *path, const char *text,
                         vgdl_buffer *notes)
{
    vgdl_error warning = {""};
    vgdl_error why;
    vgdl_map *map = vgdl_map_parse(game, path, text, strlen(text),
                                   &(vgdl_listener){keep_first_warning, &warning}, &why);
    bool valid = map && vgdl_map_valid(map, &why);
    if (!valid) {
        vgdl_buffer_printf(notes, "%s is not valid: %s\n", path, why.message);
    } else if (*warning.message) {
        vgdl_buffer_printf(notes, "%s\n", warning.message);
    }
    vgdl_map_free(map);
    return valid;
}

/* Notes each slot that will be forfeit, and counts those that will not. */
static bool review_game(gvg_store *store, json_t *levels, const json_t *games, const json_t *row,
                        vgdl_buffer *notes, int *usable, vgdl_error *err)
{
    vgdl_game *game = gvg_store_game(store, gvg_json_int(row, "id"), err);
    if (!game) {
        return false;
    }
    const char *name = gvg_json_text(row, "name");
    int slots = (int)gvg_json_int(row, "levels");
    int count = slots;
    for (int number = 1; number <= slots && number <= count; number++) {
        const char *path = level_path(levels, games, name, number, &count);
        *usable += path && review_level(game, path, gvg_json_text(levels, path), notes);
    }
    if (count < slots) {
        vgdl_buffer_printf(notes, "%s has levels for %d of its %d slots\n", name, count, slots);
    }
    vgdl_game_free(game);
    return true;
}

static bool review(gvg_store *store, json_t *levels, const json_t *games, gvg_receipt *receipt,
                   vgdl_error *err)
{
    vgdl_buffer notes = {0};
    int usable = 0;
    bool ok = true;
    for (size_t i = 0; ok && i < json_array_size(games); i++) {
        ok = review_game(store, levels, games, json_array_get(games, i), &notes, &usable, err);
    }
    if (!usable) {
        receipt->admission = GVG_REFUSED;
        snprintf(receipt->status, sizeof receipt->status, "invalid");
        vgdl_buffer_puts(&notes, "the folder has no valid level of the contest's games; name them "
                                 "GAME_1.txt or GAME/1.txt. A generator's project goes in as its "
                                 ".so or .zip\n");
    }
    snprintf(receipt->message, sizeof receipt->message, "%.*s",
             notes.size ? (int)notes.size - 1 : 0, notes.size ? notes.data : "");
    vgdl_buffer_free(&notes);
    return ok;
}

char *gvg_ready_made_pack(gvg_store *store, const char *folder, gvg_receipt *receipt,
                          vgdl_error *err)
{
    gathering found = {.levels = json_object(), .root_length = strlen(folder)};
    json_t *games = list_games(store, err);
    char *text = NULL;
    if (games && gvg_folder_visit(folder, gather, &found, err)) {
        json_t *levels = claim_for_only_game(found.levels, games);
        json_t *pack = json_pack("{si so}", "format", PACK_FORMAT, "levels", levels);
        text = json_dumps(pack, JSON_INDENT(1));
        if (text ? !review(store, levels, games, receipt, err) : !vgdl_fail_memory(err)) {
            free(text);
            text = NULL;
        }
        json_decref(pack);
    }
    json_decref(games);
    json_decref(found.levels);
    return text;
}

bool gvg_ready_made_pick(gvg_store *store, const char *pack_path, json_t *job, vgdl_error *err)
{
    json_t *pack = gvg_json_read(pack_path, err);
    json_t *games = pack ? list_games(store, err) : NULL;
    bool ok = games != NULL;
    if (ok) {
        json_t *levels = json_object_get(pack, "levels");
        int count = 0;
        const char *path = level_path(levels, games, gvg_json_text(job, "game"),
                                      gvg_json_int(job, "number"), &count);
        int fault = path
                        ? json_object_set(job, "level", json_object_get(levels, path))
                        : json_object_set_new(job, "missing",
                                              json_sprintf("the folder has %d level%s of this game",
                                                           count, count == 1 ? "" : "s"));
        ok = !fault || vgdl_fail_memory(err);
    }
    json_decref(games);
    json_decref(pack);
    return ok;
}
