/* The server behind `gvg studio`, an editor for map sketches and for the levels of one game.
 *
 * The page holds the work and sends the whole map with each question, so the server keeps nothing
 * between requests and its handlers need no lock but the one round saving. */
#ifndef GVG_FRAMEWORK_STUDIO_H
#define GVG_FRAMEWORK_STUDIO_H

#include "judging/http/http.h"
#include "vgdl/vgdl.h"

enum { GVG_STUDIO_MAX_SIDE = 256 };

typedef struct gvg_studio gvg_studio;

/* All of it is borrowed. */
typedef struct gvg_studio_options {
    const char *folder;    /* The only place where the page can list, open and save files. */
    const vgdl_game *game; /* NULL edits sketches. */
    /* What to start with, or NULL: a bundled level's number or a path, which may be a new file in
     * the folder. One outside the folder is edited as a copy. */
    const char *source;
    const char *sprite_folder;
    int threads;
} gvg_studio_options;

gvg_studio *gvg_studio_new(const gvg_studio_options *options, vgdl_error *err);
void gvg_studio_free(gvg_studio *studio); /* Accepts NULL. */

/* It has yet to listen, and belongs to the studio. */
gvg_http *gvg_studio_server(gvg_studio *studio);
/* Every call needs it. It goes after a '#' in the link. */
const char *gvg_studio_token(const gvg_studio *studio);

#endif
