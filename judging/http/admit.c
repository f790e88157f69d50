/* The checks that a request passes before its body is read. */
#include "judging/http/server.h"
#include "vgdl/util/clock.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

static const char *header(const gvg_http_request *request, const char *name)
{
    return request->lookup(request->source, GVG_HTTP_HEADER, name);
}

static bool is_private(const gvg_http *http)
{
    return !http->options.identify;
}

/* Whether a Host header, "name" or "[name]" with an optional port, has this name. */
static bool host_is(const char *host, const char *name)
{
    bool bracketed = host[0] == '[';
    size_t length = strcspn(host + bracketed, bracketed ? "]" : ":");
    return name && length == strlen(name) && strncasecmp(host + bracketed, name, length) == 0;
}

/* Another site can point its own name at 127.0.0.1, and would then count as the same origin.
 * It cannot do that with a name made of digits and colons. */
static bool check_host(gvg_http_request *request)
{
    const char *host = header(request, "Host");
    if (!is_private(request->http) || !host || host[0] == '[' ||
        host[strspn(host, "0123456789.:")] == '\0' || host_is(host, "localhost") ||
        host_is(host, request->http->host)) {
        return true;
    }
    return gvg_http_refuse(request, 403, "Open this page at the address that gvg printed.");
}

/* Browsers send Sec-Fetch-Site only over TLS and loopback; elsewhere the Origin tells. */
static bool is_cross_site(const gvg_http_request *request)
{
    const char *site = header(request, "Sec-Fetch-Site");
    if (site) {
        return strcmp(site, "same-origin") != 0 && strcmp(site, "none") != 0;
    }
    const char *origin = header(request, "Origin");
    if (!origin) {
        return false;
    }
    const char *authority = strstr(origin, "://");
    const char *host = header(request, "Host");
    return !authority || !host || strcasecmp(authority + 3, host) != 0;
}

static const char *content_type(const char *name)
{
    static const char *const types[][2] = {
        {".html", "text/html; charset=utf-8"},
        {".js", "text/javascript; charset=utf-8"},
        {".css", "text/css; charset=utf-8"},
        {".json", "application/json"},
        {".wasm", "application/wasm"},
        {".svg", "image/svg+xml"},
        {".png", "image/png"},
    };
    const char *extension = strrchr(name, '.');
    for (size_t i = 0; extension && i < VGDL_COUNT(types); i++) {
        if (strcmp(extension, types[i][0]) == 0) {
            return types[i][1];
        }
    }
    return "application/octet-stream";
}

static const vgdl_asset *find_page(const gvg_http *http, const char *path)
{
    const char *name = path[0] || !http->options.home ? path : http->options.home;
    char html_name[128];
    bool fits = snprintf(html_name, sizeof html_name, "%s.html", name) < (int)sizeof html_name;
    const vgdl_asset *page = NULL;
    for (size_t i = 0; fits && !page && i < http->table_count; i++) {
        const vgdl_asset *pages = http->tables[i].pages;
        if (pages) {
            page = vgdl_asset_find(pages, name);
            page = page ? page : vgdl_asset_find(pages, html_name);
        }
    }
    return page;
}

static void serve_page(gvg_http_request *request, const vgdl_asset *page)
{
    const char *known = header(request, "If-None-Match");
    bool unchanged = known && strstr(known, request->http->pages_tag);
    request->page = page;
    request->reply.status = unchanged ? 304 : 200;
    request->reply.content_type = content_type(page->name);
}

/* True if a route will answer. Otherwise a page or a refusal has. */
static bool find_route(gvg_http_request *request)
{
    const gvg_http *http = request->http;
    const char *method = strcmp(request->method, "HEAD") == 0 ? "GET" : request->method;
    const char *path = request->path + (request->path[0] == '/');
    bool exists = false;
    for (size_t i = 0; i < http->table_count; i++) {
        for (const gvg_http_route *route = http->tables[i].routes; route && route->path; route++) {
            if (strcmp(route->path, path) != 0) {
                continue;
            }
            exists = true;
            if (strcmp(route->method, method) == 0) {
                request->route = route;
                request->context = http->tables[i].context;
                return true;
            }
        }
    }
    const vgdl_asset *page = find_page(http, path);
    if (page && strcmp(method, "GET") == 0) {
        serve_page(request, page);
    } else if (page || exists) {
        gvg_http_refuse(request, 405, "This address does not take that method.");
    } else {
        gvg_http_refuse(request, 404, "There is nothing at this address.");
    }
    return false;
}

static bool identify(gvg_http_request *request)
{
    static const char scheme[] = "Bearer ";
    const gvg_http_options *options = &request->http->options;
    const char *credentials = header(request, "Authorization");
    request->caller = (gvg_http_caller){GVG_HTTP_ANYONE, 0};
    if (!options->identify || !credentials ||
        strncasecmp(credentials, scheme, strlen(scheme)) != 0) {
        return true;
    }
    vgdl_error err;
    return options->identify(options->context, credentials + strlen(scheme), &request->caller,
                             &err) ||
           gvg_http_fail(request, &err);
}

static bool may_call(const gvg_http_request *request)
{
    return request->route->roles & (request->caller.role | GVG_HTTP_ANYONE);
}

static bool check_rate(gvg_http_request *request)
{
    gvg_http *http = request->http;
    if (is_private(http)) {
        return true;
    }
    double cost = request->route->cost && may_call(request) ? request->route->cost : 1;
    int64_t caller[] = {request->caller.role, request->caller.id};
    bool allowed =
        request->caller.role == GVG_HTTP_ANYONE
            ? gvg_limiter_take(http->limiter, request->address, request->address_size,
                               cost / GVG_HTTP_ANONYMOUS_FACTOR, vgdl_clock_now())
            : gvg_limiter_take(http->limiter, caller, sizeof caller, cost, vgdl_clock_now());
    return allowed || gvg_http_refuse(request, 429, "Too many requests. Wait a few seconds.");
}

static bool check_role(gvg_http_request *request)
{
    if (may_call(request)) {
        return true;
    }
    if (request->caller.role == GVG_HTTP_ANYONE) {
        return gvg_http_refuse(request, 401, "This link is not valid, or has been replaced.");
    }
    return gvg_http_refuse(request, 403, "Your link does not allow this.");
}

static bool check_size(gvg_http_request *request)
{
    if (header(request, "Transfer-Encoding")) {
        return gvg_http_refuse(request, 411, "Send a Content-Length.");
    }
    size_t limit = request->route->max_body ? request->route->max_body : GVG_HTTP_DEFAULT_BODY;
    return request->body_size <= limit ||
           gvg_http_refuse(request, 413, "That is %zu bytes, and the limit is %zu.",
                           request->body_size, limit);
}

bool gvg_http_admit(gvg_http_request *request)
{
    if (!check_host(request) || !find_route(request)) {
        return false;
    }
    if (is_cross_site(request)) {
        return gvg_http_refuse(request, 403, "Requests from other sites are refused.");
    }
    return identify(request) && check_rate(request) && check_role(request) && check_size(request);
}
