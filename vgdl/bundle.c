#include "vgdl/bundle.h"

#include "vgdl/util/text.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum { NAME_SIZE = 256 };

static bool is_game_file(const char *path)
{
    const char *slash = strchr(path, '/');
    size_t length = slash ? (size_t)(slash - path) : 0;
    return slash && strncmp(slash + 1, path, length) == 0 &&
           strcmp(slash + 1 + length, ".txt") == 0;
}

const vgdl_asset *vgdl_bundled_game_at(int index)
{
    for (const vgdl_asset *asset = vgdl_bundle; asset->name; asset++) {
        if (is_game_file(asset->name) && index-- == 0) {
            return asset;
        }
    }
    return NULL;
}

const vgdl_asset *vgdl_bundled_game(const char *name)
{
    char path[NAME_SIZE];
    snprintf(path, sizeof path, "%.100s/%.100s.txt", name, name);
    return vgdl_asset_find(vgdl_bundle, path);
}

const vgdl_asset *vgdl_bundled_level(const char *game_name, int number)
{
    char path[NAME_SIZE];
    snprintf(path, sizeof path, "%.100s/%.100s_lvl%d.txt", game_name, game_name, number);
    return vgdl_asset_find(vgdl_bundle, path);
}

/* A folder does not hide a bundled name: a contest or project may well be called after its game. */
static bool is_file(const char *path)
{
    struct stat found;
    return stat(path, &found) == 0 && !S_ISDIR(found.st_mode);
}

static bool is_bare_missing_name(const char *source)
{
    struct stat found;
    return !strpbrk(source, "/.") && stat(source, &found) != 0;
}

static const char *file_name(const vgdl_asset *asset)
{
    return strchr(asset->name, '/') + 1;
}

vgdl_game *vgdl_game_open(const char *source, const vgdl_listener *listener, vgdl_error *err)
{
    const vgdl_asset *asset = is_file(source) ? NULL : vgdl_bundled_game(source);
    if (asset) {
        return vgdl_game_parse(file_name(asset), asset->data, asset->size, listener, err);
    }
    if (!is_bare_missing_name(source)) {
        return vgdl_game_load(source, listener, err);
    }
    vgdl_buffer names = {0};
    for (int i = 0; (asset = vgdl_bundled_game_at(i)); i++) {
        vgdl_buffer_printf(&names, "%s%.*s", i ? ", " : "", (int)strcspn(asset->name, "/"),
                           asset->name);
    }
    vgdl_fail(err, "%s: no such file, and no such bundled game (there are %s)", source,
              names.data ? names.data : "none");
    vgdl_buffer_free(&names);
    return NULL;
}

static const vgdl_asset *find_level(const vgdl_game *game, const char *source)
{
    const char *name = vgdl_game_name(game);
    size_t length = strlen(name);
    if (strncmp(source, name, length) == 0 && strncmp(source + length, "_lvl", 4) == 0) {
        source += length + 4;
    }
    size_t digits = strspn(source, "0123456789");
    bool is_number = digits > 0 && digits < 4 && source[digits] == '\0';
    return is_number ? vgdl_bundled_level(name, (int)strtol(source, NULL, 10)) : NULL;
}

/* False if the source names nothing. Sets *asset to NULL for a path. */
static bool locate_level(const vgdl_game *game, const char *source, const vgdl_asset **asset,
                         vgdl_error *err)
{
    *asset = is_file(source) ? NULL : find_level(game, source);
    int count = 0;
    while (!*asset && vgdl_bundled_level(vgdl_game_name(game), count)) {
        count++;
    }
    return count == 0 || !is_bare_missing_name(source) ||
           vgdl_fail(err, "%s: no such file, and the bundled levels of %s are 0 to %d", source,
                     vgdl_game_name(game), count - 1);
}

vgdl_map *vgdl_map_open(const vgdl_game *game, const char *source, const vgdl_listener *listener,
                        vgdl_error *err)
{
    const vgdl_asset *asset;
    if (!locate_level(game, source, &asset, err)) {
        return NULL;
    }
    return asset ? vgdl_map_parse(game, file_name(asset), asset->data, asset->size, listener, err)
                 : vgdl_map_load(game, source, listener, err);
}

vgdl_level *vgdl_level_open(const vgdl_game *game, const char *source,
                            const vgdl_listener *listener, vgdl_error *err)
{
    const vgdl_asset *asset;
    if (!locate_level(game, source, &asset, err)) {
        return NULL;
    }
    return asset ? vgdl_level_parse(game, file_name(asset), asset->data, asset->size, listener, err)
                 : vgdl_level_load(game, source, listener, err);
}
