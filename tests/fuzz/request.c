/* Requests to a contest's site, through the same checks and handlers as from the network.
 *
 * An input is a few lines, each a request:
 *     WHO METHOD PATH QUERY_NAME QUERY_VALUE HEADER_NAME HEADER_VALUE BODY
 * WHO is j, e or o for a good token, and otherwise is the token itself. In the body, $
 * stands for the judge's pair and # for its seed. No request may get a 5xx or a malformed reply. */
#include "tests/judging/site_fixture.h"

/* A fresh site now and then undoes erasures and switches, and refills the rate limits. */
enum { REQUESTS_A_SITE = 500, FIELD_COUNT = 7 };

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static site_fixture fixture;
static gvg_pair pair;
static int requests_left;

static void close_fixture(void)
{
    fixture_close(&fixture);
}

static void renew_site(void)
{
    if (fixture.site) {
        fixture_close(&fixture);
    } else {
        atexit(close_fixture);
    }
    fixture_open(&fixture);
    if (gvg_votes_deal(gvg_site_votes(fixture.site), 1, &pair, NULL) != GVG_VOTES_OK) {
        abort();
    }
    requests_left = REQUESTS_A_SITE;
}

static void write_body(vgdl_buffer *body, const char *text, const char *end)
{
    for (; text && text < end; text++) {
        if (*text == '$') {
            vgdl_buffer_puts(body, pair.id);
        } else if (*text == '#') {
            vgdl_buffer_printf(body, "%d", pair.sides[GVG_LEFT].seed);
        } else {
            vgdl_buffer_append(body, text, 1);
        }
    }
}

static void check_reply(const gvg_http_call *call, const gvg_http_reply *reply)
{
    json_t *json = json_loadb(reply->body, reply->size, 0, NULL);
    bool is_malformed = !json && strcmp(reply->content_type, "application/json") == 0;
    /* The fixture has nowhere to put an upload. */
    bool may_fail = strstr(call->path, "api/entrant/upload");
    if (is_malformed || (reply->status >= 500 && !may_fail)) {
        fprintf(stderr, "%s gave %d: %s\n", call->path, reply->status, reply->body);
        abort();
    }
    json_decref(json);
}

static void send_request(char *line, const char *end)
{
    const char *fields[FIELD_COUNT];
    for (int i = 0; i < FIELD_COUNT; i++) {
        fields[i] = line ? strsep(&line, " ") : "";
    }
    static const char roles[] = "jeo";
    const char *role = strlen(fields[0]) == 1 ? strchr(roles, fields[0][0]) : NULL;
    char *credentials = vgdl_format("Bearer %s", role ? fixture.tokens[role - roles] : fields[0]);
    vgdl_buffer body = {0};
    write_body(&body, line, end);

    const char *const query[] = {fields[3], fields[4], NULL};
    const char *const headers[] = {fields[5], fields[6], "Authorization", credentials, "Host",
                                   "gvg",     NULL};
    const gvg_http_call call = {fields[1], fields[2], query, headers, body.data, body.size};
    gvg_http_reply reply = gvg_http_answer(gvg_site_http(fixture.site), &call);
    check_reply(&call, &reply);
    requests_left = reply.status == 429 ? 0 : requests_left - 1;
    free(reply.body);
    free(credentials);
    vgdl_buffer_free(&body);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (requests_left <= 0) {
        renew_site();
    }
    vgdl_buffer input = {0};
    vgdl_buffer_append(&input, data, size);
    vgdl_buffer_puts(&input, "\n");
    for (char *line = input.data, *end; line && line < input.data + input.size; line = end + 1) {
        end = rawmemchr(line, '\n');
        *end = '\0';
        send_request(line, end);
    }
    vgdl_buffer_free(&input);
    return 0;
}
