/* The readers, from files. The engine proper opens none. */
#include "vgdl/util/file.h"
#include "vgdl/vgdl.h"

#include <stdlib.h>

vgdl_game *vgdl_game_load(const char *path, const vgdl_listener *listener, vgdl_error *err)
{
    size_t size = 0;
    char *bytes = vgdl_file_read(path, VGDL_MAX_FILE_BYTES, &size, err);
    vgdl_game *game = bytes ? vgdl_game_parse(path, bytes, size, listener, err) : NULL;
    free(bytes);
    return game;
}

vgdl_map *vgdl_map_load(const vgdl_game *game, const char *path, const vgdl_listener *listener,
                        vgdl_error *err)
{
    size_t size = 0;
    char *bytes = vgdl_file_read(path, VGDL_MAX_FILE_BYTES, &size, err);
    vgdl_map *map = bytes ? vgdl_map_parse(game, path, bytes, size, listener, err) : NULL;
    free(bytes);
    return map;
}

vgdl_level *vgdl_level_load(const vgdl_game *game, const char *path, const vgdl_listener *listener,
                            vgdl_error *err)
{
    size_t size = 0;
    char *bytes = vgdl_file_read(path, VGDL_MAX_FILE_BYTES, &size, err);
    vgdl_level *level = bytes ? vgdl_level_parse(game, path, bytes, size, listener, err) : NULL;
    free(bytes);
    return level;
}

bool vgdl_log_load(vgdl_log *log, const char *path, const vgdl_listener *listener, vgdl_error *err)
{
    size_t size = 0;
    char *bytes = vgdl_file_read(path, VGDL_MAX_FILE_BYTES, &size, err);
    bool read = bytes && vgdl_log_parse(log, path, bytes, size, listener, err);
    free(bytes);
    return read;
}
