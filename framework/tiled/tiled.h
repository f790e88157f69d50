/* Levels to and from the TMX files of the Tiled map editor. docs/tiled.md describes them. */
#ifndef GVG_FRAMEWORK_TILED_H
#define GVG_FRAMEWORK_TILED_H

#include "vgdl/picture/picture.h"

/* Writes the map at `path`, and its tile set's picture at gvg_tiled_picture_path. */
bool gvg_tiled_save(const vgdl_map *map, const vgdl_art *art, const char *path, vgdl_error *err);
/* "a/level.tmx" gives "a/level.tiles.png". The caller frees it. */
char *gvg_tiled_picture_path(const char *path);

/* Whether the name ends in ".tmx". */
bool gvg_tiled_is_map(const char *path);

/* The listener hears of what a level cannot keep but can do without. The caller frees the map. */
vgdl_map *gvg_tiled_load(const vgdl_game *game, const char *path, const vgdl_listener *listener,
                         vgdl_error *err);

#endif
