/* How to play a game, in a player's words. Sprites that cannot be seen are never named.
 * Each function returns a new value, or NULL when out of memory. */
#ifndef GVG_SITE_BRIEFING_H
#define GVG_SITE_BRIEFING_H

#include "judging/site/scene.h"
#include "vgdl/analysis/analysis.h"

typedef struct gvg_briefer {
    const vgdl_game *game;
    const vgdl_analysis *analysis;
    const vgdl_art *art;
    const gvg_scene_options *options;
} gvg_briefer;

json_t *gvg_goal_json(const gvg_briefer *briefer);     /* A few sentences. */
json_t *gvg_controls_json(const gvg_briefer *briefer); /* [{actions, words}] */
json_t *gvg_legend_json(const gvg_briefer *briefer);   /* [{type, name, words}] */

/* "monsterQuick" gives "monster quick". */
json_t *gvg_spoken_name(const vgdl_game *game, int type);
void gvg_write_spoken_name(vgdl_buffer *out, const vgdl_game *game, int type);

/* Frees the buffer. */
json_t *gvg_take_string(vgdl_buffer *text);

/* Whether it can be in a level, and be seen there. */
bool gvg_is_seen(const gvg_briefer *briefer, int type);
bool gvg_is_avatar(const gvg_briefer *briefer, int type);
/* Whether one goes to it, rather than picks it up. */
bool gvg_is_destination(const gvg_briefer *briefer, int type);

/* The other end of the first such link that joins `type` to a sprite that is seen and is not the
 * avatar, or VGDL_NO_TYPE. `amount` may be NULL. */
typedef enum gvg_link_end { GVG_AS_SUBJECT, GVG_AS_OBJECT } gvg_link_end;
int gvg_linked_type(const gvg_briefer *briefer, int type, gvg_link_end end, vgdl_verb verb,
                    int *amount);

#endif
