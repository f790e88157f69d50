/* The games that come with the library. Under vgdl/games, NAME/NAME.txt is a game and
 * NAME/NAME_lvlN.txt are its levels. */
#ifndef VGDL_BUNDLE_H
#define VGDL_BUNDLE_H

#include "vgdl/util/asset.h"
#include "vgdl/vgdl.h"

/* Everything under vgdl/games, named by its path from there. */
extern const vgdl_asset vgdl_bundle[];

/* The file of the index-th game, in order of name; NULL after the last. */
const vgdl_asset *vgdl_bundled_game_at(int index);
const vgdl_asset *vgdl_bundled_game(const char *name);
const vgdl_asset *vgdl_bundled_level(const char *game_name, int number);

/* `source` is a path or, if there is no such file, a bundled game's name. */
vgdl_game *vgdl_game_open(const char *source, const vgdl_listener *listener, vgdl_error *err);

/* `source` is a path or, if there is no such file, the number of one of the game's bundled
 * levels, or that level's name ("NAME_lvl0"). */
vgdl_map *vgdl_map_open(const vgdl_game *game, const char *source, const vgdl_listener *listener,
                        vgdl_error *err);
vgdl_level *vgdl_level_open(const vgdl_game *game, const char *source,
                            const vgdl_listener *listener, vgdl_error *err);

#endif
