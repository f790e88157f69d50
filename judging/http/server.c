/* A server's tables, and requests that come without a socket. */
#include "judging/http/server.h"

#include <sodium.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

gvg_http *gvg_http_new(const gvg_http_options *options, vgdl_error *err)
{
    gvg_http *http = calloc(1, sizeof *http);
    if (!http) {
        vgdl_fail_memory(err);
        return NULL;
    }
    http->options = *options;
    http->limiter = gvg_limiter_new(GVG_HTTP_BURST, GVG_HTTP_UNITS_PER_SECOND);
    if (!http->limiter || !gvg_http_add_pages(http, gvg_pages, err)) {
        vgdl_fail_memory(err);
        gvg_http_free(http);
        return NULL;
    }
    return http;
}

void gvg_http_free(gvg_http *http)
{
    if (http) {
        gvg_http_stop(http);
        gvg_limiter_free(http->limiter);
        free(http->tables);
        free(http);
    }
}

static bool add_table(gvg_http *http, gvg_http_table table, vgdl_error *err)
{
    if (!vgdl_grow(&http->tables, &http->table_capacity, http->table_count + 1, sizeof table)) {
        return vgdl_fail_memory(err);
    }
    http->tables[http->table_count++] = table;
    return true;
}

bool gvg_http_add_routes(gvg_http *http, const gvg_http_route *routes, void *context,
                         vgdl_error *err)
{
    return add_table(http, (gvg_http_table){.routes = routes, .context = context}, err);
}

static void extend_pages_tag(gvg_http *http, const vgdl_asset *pages)
{
    unsigned char hash[crypto_generichash_BYTES_MIN];
    crypto_generichash_state state;
    crypto_generichash_init(&state, (const unsigned char *)http->pages_tag, sizeof http->pages_tag,
                            sizeof hash);
    for (const vgdl_asset *page = pages; page->name; page++) {
        crypto_generichash_update(&state, (const unsigned char *)page->data, page->size);
    }
    crypto_generichash_final(&state, hash, sizeof hash);

    char hex[2 * sizeof hash + 1];
    sodium_bin2hex(hex, sizeof hex, hash, sizeof hash);
    snprintf(http->pages_tag, sizeof http->pages_tag, "\"%s\"", hex);
}

bool gvg_http_add_pages(gvg_http *http, const vgdl_asset *pages, vgdl_error *err)
{
    extend_pages_tag(http, pages);
    return add_table(http, (gvg_http_table){.pages = pages}, err);
}

static const char *look_in_call(const void *source, gvg_http_field field, const char *name)
{
    const gvg_http_call *call = source;
    const char *const *pair = field == GVG_HTTP_HEADER ? call->headers : call->query;
    for (; pair && pair[0]; pair += 2) {
        if (strcasecmp(pair[0], name) == 0) {
            return pair[1];
        }
    }
    return NULL;
}

gvg_http_reply gvg_http_answer(gvg_http *http, const gvg_http_call *call)
{
    gvg_http_request request = {
        .http = http,
        .method = call->method,
        .path = call->path,
        .lookup = look_in_call,
        .source = call,
        .address = "",
        .body_size = call->body_size,
    };
    if (gvg_http_admit(&request)) {
        vgdl_buffer_append(&request.body, call->body ? call->body : "", call->body_size);
        gvg_http_handle(&request);
    }
    if (request.page) {
        gvg_http_reply_bytes(&request, request.reply.content_type, request.page->data,
                             request.page->size);
    }
    gvg_http_reply reply = request.reply;
    request.reply.body = NULL;
    gvg_http_request_clear(&request);
    return reply;
}
