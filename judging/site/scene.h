/* What the player in the browser needs of a game, and the player itself for pages without a server.
 */
#ifndef GVG_SITE_SCENE_H
#define GVG_SITE_SCENE_H

#include "vgdl/picture/picture.h"

#include <jansson.h>

enum { GVG_TICKS_PER_SECOND = 15 };

/* Whatever is NULL is worked out from the rules. */
typedef struct gvg_scene_options {
    vgdl_art_options art;
    const char *title, *goal, *controls;
    const json_t *legend; /* An object: words by sprite name. A parent's reach its children. */
} gvg_scene_options;

/* A new object, the `Scene` of judging/pages/art.js: the game's text, its pictures and how to play.
 * `options` may be NULL. */
json_t *gvg_scene_json(const vgdl_game *game, const gvg_scene_options *options, vgdl_error *err);

/* A new object, the `Play` of judging/pages/player.js, for Player.watch. */
json_t *gvg_play_json(const vgdl_log *log);

/* The text of an inline <script type="module"> that defines `Player`, the helpers of dom.js, and
 * `ENGINE` to pass as a player's `engine`. Append the page's own code. The caller frees it. */
char *gvg_player_script(vgdl_error *err);
const char *gvg_player_style(void);

#endif
