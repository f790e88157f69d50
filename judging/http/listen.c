/* The network side, on libmicrohttpd. */
#include "judging/http/server.h"
#include "vgdl/util/clock.h"

#include <errno.h>
#include <microhttpd.h>
#include <netdb.h>
#include <netinet/in.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

enum { SLOWEST_BYTES_PER_SECOND = 8 << 10 };

static const char *const security_headers[][2] = {
    {"Content-Security-Policy",
     "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; style-src 'self'; "
     "img-src 'self' data: blob:; connect-src 'self'; base-uri 'none'; form-action 'none'; "
     "frame-ancestors 'none'; require-trusted-types-for 'script'"},
    {"Cross-Origin-Resource-Policy", "same-origin"},
    {"Referrer-Policy", "same-origin"},
    {"X-Content-Type-Options", "nosniff"},
};

/* A request while it arrives. */
typedef struct exchange {
    gvg_http_request request;
    bool admitted;
    double deadline; /* For the body, so that a trickle cannot hold a connection for ever. */
} exchange;

static const char *look_in_connection(const void *source, gvg_http_field field, const char *name)
{
    enum MHD_ValueKind kind = field == GVG_HTTP_HEADER ? MHD_HEADER_KIND : MHD_GET_ARGUMENT_KIND;
    return MHD_lookup_connection_value((struct MHD_Connection *)source, kind, name);
}

static void note_address(gvg_http_request *request, struct MHD_Connection *connection)
{
    const void *peer =
        MHD_get_connection_info(connection, MHD_CONNECTION_INFO_CLIENT_ADDRESS)->client_addr;
    if (((const struct sockaddr *)peer)->sa_family == AF_INET6) {
        const struct in6_addr *address = &((const struct sockaddr_in6 *)peer)->sin6_addr;
        request->address = address;
        /* One subscriber has a whole /64. */
        request->address_size = IN6_IS_ADDR_V4MAPPED(address) ? sizeof *address : 8;
    } else {
        request->address = &((const struct sockaddr_in *)peer)->sin_addr;
        request->address_size = sizeof(struct in_addr);
    }
}

static exchange *begin(gvg_http *http, struct MHD_Connection *connection, const char *path,
                       const char *method)
{
    exchange *current = calloc(1, sizeof *current);
    if (!current) {
        return NULL;
    }
    const char *length = look_in_connection(connection, GVG_HTTP_HEADER, "Content-Length");
    current->request = (gvg_http_request){
        .http = http,
        .method = method,
        .path = path,
        .lookup = look_in_connection,
        .source = connection,
        .body_size = length ? strtoull(length, NULL, 10) : 0,
    };
    note_address(&current->request, connection);
    current->admitted = gvg_http_admit(&current->request);
    current->deadline = vgdl_clock_now() + GVG_HTTP_IDLE_SECONDS +
                        (double)current->request.body_size / SLOWEST_BYTES_PER_SECOND;
    return current;
}

static void add_headers(struct MHD_Response *response, const gvg_http_request *request)
{
    for (size_t i = 0; i < VGDL_COUNT(security_headers); i++) {
        MHD_add_response_header(response, security_headers[i][0], security_headers[i][1]);
    }
    MHD_add_response_header(response, "Content-Type", request->reply.content_type);
    MHD_add_response_header(response, "Cache-Control", request->page ? "no-cache" : "no-store");
    if (request->page) {
        MHD_add_response_header(response, "ETag", request->http->pages_tag);
    } else if (request->reply.status == MHD_HTTP_TOO_MANY_REQUESTS) {
        MHD_add_response_header(response, "Retry-After", "3");
    } else if (request->reply.status == MHD_HTTP_UNAUTHORIZED) {
        MHD_add_response_header(response, "WWW-Authenticate", "Bearer");
    }
}

static enum MHD_Result send_reply(struct MHD_Connection *connection,
                                  const gvg_http_request *request)
{
    const vgdl_asset *page = request->page;
    /* The request, which owns the body, lasts until the reply has been sent. */
    struct MHD_Response *response = MHD_create_response_from_buffer(
        page ? page->size : request->reply.size, page ? (void *)page->data : request->reply.body,
        MHD_RESPMEM_PERSISTENT);
    if (!response) {
        return MHD_NO;
    }
    add_headers(response, request);
    enum MHD_Result result = MHD_queue_response(connection, request->reply.status, response);
    MHD_destroy_response(response);
    return result;
}

/* An early reply closes the connection, and a client that is still sending may never read it.
 * So the body of a refused request is read and dropped, if it is small. */
static bool should_cut_short(const exchange *current)
{
    const gvg_http_request *request = &current->request;
    return !current->admitted &&
           (request->body_size > 4 * (size_t)GVG_HTTP_DEFAULT_BODY ||
            look_in_connection(request->source, GVG_HTTP_HEADER, "Transfer-Encoding"));
}

/* Called after the headers, for each piece of the body, and at the end. */
static enum MHD_Result on_request(void *http, struct MHD_Connection *connection, const char *path,
                                  const char *method, const char *version, const char *piece,
                                  size_t *piece_size, void **slot)
{
    (void)version;
    exchange *current = *slot;
    if (!current) {
        *slot = current = begin(http, connection, path, method);
        if (!current) {
            return MHD_NO;
        }
        return should_cut_short(current) ? send_reply(connection, &current->request) : MHD_YES;
    }
    if (*piece_size) {
        if (current->admitted) {
            vgdl_buffer_append(&current->request.body, piece, *piece_size);
        }
        *piece_size = 0;
        return vgdl_clock_now() < current->deadline ? MHD_YES : MHD_NO;
    }
    if (current->admitted) {
        gvg_http_handle(&current->request);
    }
    return send_reply(connection, &current->request);
}

static void on_finished(void *context, struct MHD_Connection *connection, void **slot,
                        enum MHD_RequestTerminationCode how)
{
    (void)context, (void)connection, (void)how;
    exchange *current = *slot;
    if (current) {
        gvg_http_request_clear(&current->request);
        free(current);
        *slot = NULL;
    }
}

static int bind_socket(const struct addrinfo *address)
{
    int listener = socket(address->ai_family, SOCK_STREAM | SOCK_CLOEXEC, 0);
    int yes = 1;
    if (listener >= 0 && (setsockopt(listener, SOL_SOCKET, SO_REUSEADDR, &yes, sizeof yes) != 0 ||
                          bind(listener, address->ai_addr, address->ai_addrlen) != 0 ||
                          listen(listener, SOMAXCONN) != 0)) {
        int cause = errno;
        close(listener);
        errno = cause;
        return -1;
    }
    return listener;
}

/* The socket is made here because libmicrohttpd would not say why it could not. */
static int open_listener(const char *host, int port, vgdl_error *err)
{
    char service[16];
    snprintf(service, sizeof service, "%d", port);
    struct addrinfo hints = {.ai_socktype = SOCK_STREAM, .ai_flags = AI_NUMERICSERV}, *addresses;
    int status = getaddrinfo(host, service, &hints, &addresses);
    if (status != 0) {
        vgdl_fail(err, "cannot listen on '%s': %s", host, gai_strerror(status));
        return -1;
    }
    int listener = bind_socket(addresses);
    if (listener < 0) {
        vgdl_fail(err, "cannot listen on %s, port %d: %s%s", host, port, strerror(errno),
                  errno == EADDRINUSE ? " (choose another with --port)" : "");
    }
    freeaddrinfo(addresses);
    return listener;
}

static char *url_of(int listener, const char *host)
{
    struct sockaddr_storage address;
    socklen_t size = sizeof address;
    char port[NI_MAXSERV], machine[256] = "";
    if (getsockname(listener, (struct sockaddr *)&address, &size) != 0 ||
        getnameinfo((struct sockaddr *)&address, size, NULL, 0, port, sizeof port,
                    NI_NUMERICSERV) != 0) {
        return NULL;
    }
    bool everywhere = strcmp(host, "0.0.0.0") == 0 || strcmp(host, "::") == 0;
    if (everywhere && gethostname(machine, sizeof machine - 1) == 0) {
        host = machine;
    }
    return strchr(host, ':') ? vgdl_format("http://[%s]:%s/", host, port)
                             : vgdl_format("http://%s:%s/", host, port);
}

static void allow_many_descriptors(void)
{
    const rlim_t wanted = 2 * (rlim_t)GVG_HTTP_MAX_CONNECTIONS;
    struct rlimit limit;
    if (getrlimit(RLIMIT_NOFILE, &limit) == 0 && limit.rlim_cur < wanted) {
        limit.rlim_cur = limit.rlim_max < wanted ? limit.rlim_max : wanted;
        setrlimit(RLIMIT_NOFILE, &limit);
    }
}

static sigset_t stop_signals(void)
{
    sigset_t signals;
    sigemptyset(&signals);
    sigaddset(&signals, SIGINT);
    sigaddset(&signals, SIGTERM);
    return signals;
}

static bool start(gvg_http *http, int listener)
{
    /* The server's threads inherit the mask, which leaves these signals to gvg_http_wait. */
    sigset_t signals = stop_signals();
    pthread_sigmask(SIG_BLOCK, &signals, &http->old_signals);
    allow_many_descriptors();
    struct MHD_OptionItem options[] = {
        {MHD_OPTION_LISTEN_SOCKET, listener, NULL},
        {MHD_OPTION_CONNECTION_LIMIT, GVG_HTTP_MAX_CONNECTIONS, NULL},
        {MHD_OPTION_CONNECTION_TIMEOUT, GVG_HTTP_IDLE_SECONDS, NULL},
        {MHD_OPTION_CONNECTION_MEMORY_LIMIT, GVG_HTTP_MAX_HEADER_BYTES, NULL},
        {MHD_OPTION_END, 0, NULL},
    };
    http->daemon =
        MHD_start_daemon(MHD_USE_THREAD_PER_CONNECTION | MHD_USE_POLL_INTERNAL_THREAD | MHD_USE_ITC,
                         0, NULL, NULL, on_request, http, MHD_OPTION_NOTIFY_COMPLETED, on_finished,
                         NULL, MHD_OPTION_ARRAY, options, MHD_OPTION_END);
    if (!http->daemon) {
        pthread_sigmask(SIG_SETMASK, &http->old_signals, NULL);
    }
    return http->daemon;
}

bool gvg_http_listen(gvg_http *http, const char *host, int port, vgdl_error *err)
{
    host = host ? host : "127.0.0.1";
    int listener = open_listener(host, port, err);
    if (listener < 0) {
        return false;
    }
    http->url = url_of(listener, host);
    /* The name in the URL, which differs from `host` when that stands for every address. */
    const char *name = http->url ? http->url + strlen("http://") : "";
    http->host = strndup(name, strcspn(name, ":"));
    if (!http->url || !http->host || !start(http, listener)) {
        close(listener);
        gvg_http_stop(http);
        return vgdl_fail(err, "cannot start the server: out of memory or threads");
    }
    return true;
}

const char *gvg_http_url(const gvg_http *http)
{
    return http->url;
}

void gvg_http_wait(gvg_http *http)
{
    sigset_t signals = stop_signals();
    int received;
    sigwait(&signals, &received);
    /* A second signal need not wait for the handlers. */
    pthread_sigmask(SIG_SETMASK, &http->old_signals, NULL);
}

void gvg_http_stop(gvg_http *http)
{
    if (http->daemon) {
        MHD_stop_daemon(http->daemon);
        pthread_sigmask(SIG_SETMASK, &http->old_signals, NULL);
    }
    free(http->host);
    free(http->url);
    http->daemon = NULL;
    http->host = http->url = NULL;
}
