/* Entrants' links: they upload through the contest's site, and see how their entries fared. */
#ifndef GVG_SERVE_UPLOADS_H
#define GVG_SERVE_UPLOADS_H

#include "judging/site/site.h"

typedef struct gvg_uploads gvg_uploads;

typedef struct gvg_uploads_options {
    const char *folder; /* The contest's. Borrowed. */
    bool unconfined;    /* Run entries even where the kernel cannot confine them. */
    void (*log)(void *context, const char *message); /* Hears why jobs could not be run. */
    void *context;
} gvg_uploads_options;

/* Adds the routes to a site that is not yet listening. An accepted upload's jobs run in the
 * background, one entry at a time, as do any that were left from the last time. */
gvg_uploads *gvg_uploads_new(gvg_site *site, const gvg_uploads_options *options, vgdl_error *err);
/* After the site has been closed. Jobs that are running stay pending. Accepts NULL. */
void gvg_uploads_free(gvg_uploads *uploads);

#endif
