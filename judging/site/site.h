/* A contest's site: the routes of the judge's and the organiser's pages, over its database. */
#ifndef GVG_SITE_H
#define GVG_SITE_H

#include "judging/http/http.h"
#include "judging/store/store.h"
#include "judging/votes/votes.h"

typedef struct gvg_site gvg_site;

/* `log` hears of faults on our side, from any thread, and may be NULL. */
gvg_site *gvg_site_open(const char *database, void (*log)(void *context, const char *message),
                        void *log_context, vgdl_error *err);
void gvg_site_close(gvg_site *site); /* Stops the server first. Accepts NULL. */

/* Add any further routes, then listen. */
gvg_http *gvg_site_http(gvg_site *site);
gvg_votes *gvg_site_votes(gvg_site *site);

/* ---- For handlers. On failure, each has replied to the request. ---- */

/* A connection to the database that is this thread's until it is given back. */
gvg_store *gvg_site_borrow_store(gvg_site *site);
void gvg_site_return_store(gvg_site *site);

/* Turns any status but GVG_VOTES_OK into a refusal. */
bool gvg_site_accept(gvg_http_request *request, gvg_votes_status status, const vgdl_error *err);
/* Replies with `value`, which it takes over, or with the fault if that is NULL. */
void gvg_site_reply(gvg_http_request *request, json_t *value, const vgdl_error *err);

/* The entry whose link the caller holds. It lasts as long as the site. */
const char *gvg_site_entrant(gvg_site *site, const gvg_http_request *request);

/* A new array of an entry's jobs, with their levels, logs and verdicts, but no seeds. */
json_t *gvg_site_jobs(gvg_site *site, const char *entry, vgdl_error *err);

#endif
