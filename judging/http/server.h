/* What the files of the HTTP layer share. */
#ifndef GVG_HTTP_SERVER_H
#define GVG_HTTP_SERVER_H

#include "judging/http/http.h"
#include "judging/http/limiter.h"
#include "vgdl/util/buffer.h"

#include <signal.h>

typedef struct gvg_http_table {
    const gvg_http_route *routes; /* Or NULL, for a table of pages. */
    void *context;
    const vgdl_asset *pages;
} gvg_http_table;

struct gvg_http {
    gvg_http_options options;
    gvg_http_table *tables;
    size_t table_count, table_capacity;
    gvg_limiter *limiter;
    char pages_tag[40]; /* The ETag of every page: it changes when any of them does. */

    struct MHD_Daemon *daemon;
    char *host, *url;
    sigset_t old_signals;
};

typedef enum gvg_http_field { GVG_HTTP_HEADER, GVG_HTTP_PARAMETER } gvg_http_field;

struct gvg_http_request {
    /* Set by the transport. */
    gvg_http *http;
    const char *method, *path;
    const char *(*lookup)(const void *source, gvg_http_field field, const char *name);
    const void *source;
    const void *address; /* Of the peer. Only a keyed hash of it is kept, and only in memory. */
    size_t address_size;
    vgdl_buffer body;

    /* Set on admission. */
    const gvg_http_route *route;
    void *context;
    gvg_http_caller caller;
    size_t body_size;

    json_t *json;
    gvg_http_reply reply;   /* Its status is 0 until there is one. */
    const vgdl_asset *page; /* Stands for the reply's body. */
};

/* Decides from the request line and the headers alone. True if the body should be read and
 * gvg_http_handle called; otherwise the request has its reply. */
bool gvg_http_admit(gvg_http_request *request);
void gvg_http_handle(gvg_http_request *request);
void gvg_http_request_clear(gvg_http_request *request);

/* Stops listening. */
void gvg_http_stop(gvg_http *http);

#endif
