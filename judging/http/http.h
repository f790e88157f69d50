/* The one HTTP server, behind `contest serve`, `play` and `studio`.
 *
 * A server is tables of routes and of embedded pages. Before a handler runs, the server has turned
 * away cross-site requests, checked the caller's role and rate, and read a body within the route's
 * limit. Every reply carries a strict Content-Security-Policy: no inline scripts or styles.
 *
 * Callers identify themselves by `Authorization: Bearer TOKEN`; there are no cookies. Pages all
 * live in one URL folder and use relative URLs ("api/pair"), so a site works under any sub-path.
 *
 * Each connection has a thread, so a handler may block, and must lock whatever it shares. */
#ifndef GVG_HTTP_H
#define GVG_HTTP_H

#include "vgdl/util/asset.h"
#include "vgdl/util/error.h"

#include <jansson.h>
#include <stdint.h>

typedef struct gvg_http gvg_http;
typedef struct gvg_http_request gvg_http_request;

enum {
    GVG_HTTP_MAX_CONNECTIONS = 2000,
    GVG_HTTP_MAX_HEADER_BYTES = 32 << 10, /* With the URL. */
    GVG_HTTP_IDLE_SECONDS = 20,
    GVG_HTTP_DEFAULT_BODY = 16 << 10,
    /* Requests are paid for in units. A caller with a token has an allowance of its own; those
     * without share a larger one with their address, since a class may sit behind one router. */
    GVG_HTTP_BURST = 300,
    GVG_HTTP_UNITS_PER_SECOND = 20,
    GVG_HTTP_ANONYMOUS_FACTOR = 20,
};

typedef enum gvg_http_role {
    GVG_HTTP_ANYONE = 1 << 0, /* Every caller has this one too. */
    GVG_HTTP_JUDGE = 1 << 1,
    GVG_HTTP_ENTRANT = 1 << 2,
    GVG_HTTP_ORGANISER = 1 << 3,
} gvg_http_role;

typedef struct gvg_http_caller {
    gvg_http_role role;
    int64_t id; /* Which judge or entrant. */
} gvg_http_caller;

/* A table of these ends with {0}. */
typedef struct gvg_http_route {
    const char *method; /* "GET", which answers HEAD too, or "POST". */
    const char *path;   /* Exact, without the leading slash: "api/vote". */
    unsigned roles;     /* Who may call it. With none, nobody may. */
    void (*handle)(gvg_http_request *request, void *context); /* Replies once. */
    size_t max_body;                                          /* 0 for the default. */
    int cost;                                                 /* In units; 0 counts as 1. */
} gvg_http_route;

typedef struct gvg_http_options {
    const char *home; /* The page at "/": "play.html". */

    /* Fills in who holds a token, and leaves `caller` alone for an unknown one; false if it cannot
     * tell. NULL makes a private tool for whoever sits at this machine: it answers only requests
     * addressed to a loopback name or to the host it listens on, and limits no rates. */
    bool (*identify)(void *context, const char *token, gvg_http_caller *caller, vgdl_error *err);
    /* Hears of faults on our side, from any thread. May be NULL. */
    void (*log)(void *context, const char *message);
    void *context;
} gvg_http_options;

/* ---- Servers ---- */

/* It starts with the files of judging/pages and "engine.wasm". */
gvg_http *gvg_http_new(const gvg_http_options *options, vgdl_error *err);
/* Waits for the handlers that are running. Accepts NULL. */
void gvg_http_free(gvg_http *http);

/* Tables are borrowed, and added before listening. "NAME.html" is also served as "NAME". */
bool gvg_http_add_routes(gvg_http *http, const gvg_http_route *routes, void *context,
                         vgdl_error *err);
bool gvg_http_add_pages(gvg_http *http, const vgdl_asset *pages, vgdl_error *err);

/* Starts answering, on threads of its own. A NULL host is 127.0.0.1; port 0 is any free one. */
bool gvg_http_listen(gvg_http *http, const char *host, int port, vgdl_error *err);
const char *gvg_http_url(const gvg_http *http); /* "http://127.0.0.1:8080/" */

/* Returns after SIGINT or SIGTERM. Call it from the thread that called gvg_http_listen. */
void gvg_http_wait(gvg_http *http);

/* Shows the URL in the user's browser, if there is a terminal and a desktop. */
void gvg_http_open_browser(const char *url);

/* The files of judging/pages and "engine.wasm", for reports that inline the player. */
extern const vgdl_asset gvg_pages[];

/* ---- In a handler ---- */

gvg_http_caller gvg_http_caller_of(const gvg_http_request *request);
/* A query parameter as valid UTF-8, or NULL. */
const char *gvg_http_query(const gvg_http_request *request, const char *name);
/* The body, with a NUL after it. `size` may be NULL. */
const char *gvg_http_body(const gvg_http_request *request, size_t *size);

/* Reads a body that is a JSON object, as json_unpack does; what it yields lasts as long as the
 * request. On failure it has replied 400, and the handler just returns. */
bool gvg_http_unpack(gvg_http_request *request, const char *format, ...);

/* Takes over `value`. NULL, as json_pack gives on failure, replies 500. */
void gvg_http_reply_json(gvg_http_request *request, json_t *value);
/* Copies the bytes. */
void gvg_http_reply_bytes(gvg_http_request *request, const char *content_type, const void *bytes,
                          size_t size);
/* Replies {"error": message}, in words for the user. Returns false. */
bool gvg_http_refuse(gvg_http_request *request, int status, const char *format, ...)
    VGDL_PRINTF(3, 4);
/* A fault on our side: logs it, and replies 500 without the details. Returns false. */
bool gvg_http_fail(gvg_http_request *request, const vgdl_error *err);

/* ---- Without a socket, for tests and fuzzers ---- */

typedef struct gvg_http_call {
    const char *method;
    const char *path;           /* "/api/vote" */
    const char *const *query;   /* Names and values in turn, then NULL. May be NULL. */
    const char *const *headers; /* Likewise. */
    const char *body;
    size_t body_size;
} gvg_http_call;

typedef struct gvg_http_reply {
    int status;
    const char *content_type;
    char *body; /* With a NUL after it. The caller frees it. NULL when out of memory. */
    size_t size;
} gvg_http_reply;

/* Takes a request through the same checks and handlers as one from the network. */
gvg_http_reply gvg_http_answer(gvg_http *http, const gvg_http_call *call);

#endif
