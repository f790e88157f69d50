#include "judging/http/http.h"
#include "judging/http/limiter.h"
#include "tests/support/unit.h"
#include "vgdl/util/buffer.h"

#include <arpa/inet.h>
#include <stdio.h>
#include <unistd.h>

#define HEADERS(...) ((const char *const[]){__VA_ARGS__, NULL})

static void echo(gvg_http_request *request, void *calls)
{
    const char *word;
    ++*(int *)calls;
    if (gvg_http_unpack(request, "{s:s}", "word", &word)) {
        gvg_http_reply_json(request, json_pack("[s]", word));
    }
}

static void stumble(gvg_http_request *request, void *calls)
{
    (void)calls;
    gvg_http_fail(request, &(vgdl_error){"/secret/path is unreadable"});
}

static const gvg_http_route routes[] = {
    {"POST", "api/echo", GVG_HTTP_ANYONE, echo, .max_body = 32},
    {"POST", "api/judges", GVG_HTTP_JUDGE, echo, .cost = GVG_HTTP_BURST},
    {"GET", "api/stumble", GVG_HTTP_ANYONE, stumble},
    {0},
};

static bool identify(void *context, const char *token, gvg_http_caller *caller, vgdl_error *err)
{
    (void)context, (void)err;
    if (token[0] == 'j' || token[0] == 'e') {
        *caller = (gvg_http_caller){token[0] == 'j' ? GVG_HTTP_JUDGE : GVG_HTTP_ENTRANT, token[1]};
    }
    return true;
}

static gvg_http *new_server(bool is_public, int *calls)
{
    vgdl_error err;
    gvg_http *http =
        gvg_http_new(&(gvg_http_options){"play.html", is_public ? identify : NULL}, &err);
    REQUIRE(http && gvg_http_add_routes(http, routes, calls, &err), "%s", err.message);
    return http;
}

static void expect(gvg_http *http, gvg_http_call call, int status, const char *part)
{
    call.body_size = call.body ? strlen(call.body) : 0;
    gvg_http_reply reply = gvg_http_answer(http, &call);
    REQUIRE(reply.status == status, "%s: %d, not %d: %s", call.path, reply.status, status,
            reply.body);
    assert_contains(reply.body, part);
    free(reply.body);
}

static gvg_http_call post(const char *path, const char *const *headers, const char *body)
{
    return (gvg_http_call){"POST", path, NULL, headers, body ? body : "{\"word\": \"hi\"}"};
}

TEST(only_embedded_pages_are_served)
{
    gvg_http *http = new_server(true, NULL);
    expect(http, (gvg_http_call){"GET", "/"}, 200, "play.js");
    expect(http, (gvg_http_call){"GET", "/organiser"}, 200, "organiser.js");
    expect(http, (gvg_http_call){"GET", "/../Makefile"}, 404, "nothing");
    expect(http, (gvg_http_call){"GET", "/a/../play.js"}, 404, "nothing");
    expect(http, (gvg_http_call){"POST", "/play.js"}, 405, "method");
    expect(http, (gvg_http_call){"GET", "/api/echo"}, 405, "method");
    gvg_http_free(http);
}

TEST(a_bad_body_is_refused_with_its_cause)
{
    int calls = 0;
    gvg_http *http = new_server(true, &calls);
    expect(http, post("/api/echo", NULL, NULL), 200, "[\"hi\"]");
    expect(http, post("/api/echo", NULL, "{\"word\": 1}"), 400, "Expected string");
    expect(http, post("/api/echo", NULL, "{\"word\":\"a\",\"word\":\"b\"}"), 400, "duplicate");
    expect(http, post("/api/echo", NULL, "{\"word\": \"\xff\"}"), 400, "malformed");
    expect(http, post("/api/echo", NULL, ""), 400, "malformed");
    calls = 0;
    expect(http, post("/api/echo", NULL, "{\"word\": \"one byte past the end\"}"), 413, "32");
    expect(http, post("/api/echo", HEADERS("Transfer-Encoding", "chunked"), NULL), 411, "Length");
    assert_int_equal(calls, 0);
    gvg_http_free(http);
}

TEST(other_sites_cannot_call_routes)
{
    int calls = 0;
    gvg_http *http = new_server(true, &calls);
    expect(http, post("/api/echo", HEADERS("Sec-Fetch-Site", "cross-site"), NULL), 403, "other");
    expect(http, post("/api/echo", HEADERS("Sec-Fetch-Site", "same-site"), NULL), 403, "other");
    expect(http, post("/api/echo", HEADERS("Origin", "null", "Host", "a"), NULL), 403, "other");
    expect(http, post("/api/echo", HEADERS("Origin", "http://a:2", "Host", "a:1"), NULL), 403,
           "other");
    assert_int_equal(calls, 0);
    expect(http, post("/api/echo", HEADERS("Origin", "http://a:1", "Host", "a:1"), NULL), 200,
           "hi");
    expect(http, (gvg_http_call){"GET", "/", NULL, HEADERS("Sec-Fetch-Site", "cross-site")}, 200,
           "html");
    gvg_http_free(http);
}

TEST(a_private_server_answers_only_its_own_names)
{
    int calls = 0;
    gvg_http *http = new_server(false, &calls);
    expect(http, post("/api/echo", HEADERS("Host", "127.0.0.1.example.org:80"), NULL), 403,
           "address");
    expect(http, post("/api/echo", HEADERS("Host", "localhost.example.org"), NULL), 403, "address");
    expect(http, post("/api/echo", HEADERS("Host", "localhost:80"), NULL), 200, "hi");
    expect(http, post("/api/echo", HEADERS("Host", "[::1]:80"), NULL), 200, "hi");
    gvg_http_free(http);
}

TEST(roles_and_rates_are_checked_for_each_caller)
{
    int calls = 0;
    gvg_http *http = new_server(true, &calls);
    expect(http, post("/api/judges", NULL, NULL), 401, "not valid");
    expect(http, post("/api/judges", HEADERS("Authorization", "Bearer x"), NULL), 401, "not valid");
    expect(http, post("/api/judges", HEADERS("Authorization", "Bearer e1"), NULL), 403, "allow");
    expect(http, post("/api/judges", HEADERS("Authorization", "Bearer j1"), NULL), 200, "hi");
    expect(http, post("/api/judges", HEADERS("Authorization", "Bearer j1"), NULL), 429, "Too many");
    assert_int_equal(calls, 1);
    gvg_http_free(http);
}

TEST(an_allowance_grows_back_up_to_the_burst)
{
    gvg_limiter *limiter = gvg_limiter_new(10, 2);
    assert_true(gvg_limiter_take(limiter, "a", 1, 10, 100));
    assert_false(gvg_limiter_take(limiter, "a", 1, 3, 101));
    assert_true(gvg_limiter_take(limiter, "a", 1, 2, 101));
    assert_false(gvg_limiter_take(limiter, "a", 1, 11, 1000));
    assert_true(gvg_limiter_take(limiter, "a", 1, 10, 1000));
    gvg_limiter_free(limiter);
}

TEST(a_fault_keeps_its_details_from_the_caller)
{
    gvg_http *http = new_server(true, NULL);
    gvg_http_reply reply = gvg_http_answer(http, &(gvg_http_call){"GET", "/api/stumble"});
    assert_int_equal(reply.status, 500);
    assert_null(strstr(reply.body, "secret"));
    free(reply.body);
    gvg_http_free(http);
}

static int port_of(const gvg_http *http)
{
    return (int)strtol(strrchr(gvg_http_url(http), ':') + 1, NULL, 10);
}

static void expect_on_the_wire(const gvg_http *http, const char *request, const char *part)
{
    struct sockaddr_in address = {AF_INET, htons(port_of(http)), {htonl(INADDR_LOOPBACK)}};
    int line = socket(AF_INET, SOCK_STREAM, 0);
    assert_int_equal(connect(line, (struct sockaddr *)&address, sizeof address), 0);
    assert_int_equal(write(line, request, strlen(request)), strlen(request));
    vgdl_buffer reply = {0};
    char piece[4096];
    for (ssize_t size; (size = read(line, piece, sizeof piece)) > 0;) {
        vgdl_buffer_append(&reply, piece, size);
    }
    assert_contains(reply.data, part);
    assert_contains(reply.data, "Content-Security-Policy: default-src 'none'");
    vgdl_buffer_free(&reply);
    close(line);
}

TEST(it_serves_on_loopback_and_refuses_a_huge_body_unread)
{
    int calls = 0;
    vgdl_error err;
    gvg_http *http = new_server(true, &calls), *second = new_server(true, &calls);
    REQUIRE(gvg_http_listen(http, NULL, 0, &err), "%s", err.message);
    assert_contains(gvg_http_url(http), "http://127.0.0.1:");
    expect_on_the_wire(http, "GET /engine.wasm HTTP/1.0\r\n\r\n", "application/wasm");
    expect_on_the_wire(
        http, "POST /api/echo HTTP/1.0\r\nContent-Length: 12\r\n\r\n{\"word\":\"a\"}", "[\"a\"]");
    expect_on_the_wire(
        http, "POST /api/echo HTTP/1.1\r\nHost: a\r\nContent-Length: 99999999999\r\n\r\n", " 413 ");

    assert_false(gvg_http_listen(second, NULL, port_of(http), &err));
    assert_contains(err.message, "--port");
    gvg_http_free(second);
    gvg_http_free(http);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(only_embedded_pages_are_served),
        cmocka_unit_test(a_bad_body_is_refused_with_its_cause),
        cmocka_unit_test(other_sites_cannot_call_routes),
        cmocka_unit_test(a_private_server_answers_only_its_own_names),
        cmocka_unit_test(roles_and_rates_are_checked_for_each_caller),
        cmocka_unit_test(an_allowance_grows_back_up_to_the_burst),
        cmocka_unit_test(a_fault_keeps_its_details_from_the_caller),
        cmocka_unit_test(it_serves_on_loopback_and_refuses_a_huge_body_unread),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
