/* One level in the browser, for whoever sits at this machine: the site behind `gvg play`. */
#ifndef GVG_SITE_SOLO_H
#define GVG_SITE_SOLO_H

#include "judging/http/http.h"
#include "vgdl/vgdl.h"

typedef struct gvg_solo {
    const vgdl_level *level;
    const char *level_name;
    json_t *scene;             /* From gvg_scene_json. */
    const int32_t *seed;       /* Of every play; NULL gives each a fresh one. */
    const vgdl_log *recording; /* To watch first, or NULL. */
    const char *record_path;   /* Gets the log of each play that ends or is saved; may be NULL. */
    /* Hears of each such play, from any thread. */
    void (*report)(void *context, const vgdl_log *log, vgdl_outcome outcome);
    void *context;
} gvg_solo;

/* A server that has yet to listen. It borrows `solo`. */
gvg_http *gvg_solo_server(gvg_solo *solo, vgdl_error *err);

#endif
