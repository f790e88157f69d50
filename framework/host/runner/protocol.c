/* The JSON-lines protocol of executable entries: one call a line, and one reply to each. */
#include "framework/host/runner/calls.h"

#include "vgdl/util/text.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

enum { PROTOCOL_VERSION = 1, MAX_LINE_BYTES = 16 << 20, MAX_COLUMNS = 64, MAX_SETTINGS = 100 };

void *gvg_call_fail(gvg_call *call, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(call->error.message, sizeof call->error.message, format, arguments);
    va_end(arguments);
    return NULL;
}

bool gvg_call_read(gvg_call *call, const char *format, ...)
{
    json_error_t error;
    va_list places;
    va_start(places, format);
    int result = json_vunpack_ex(call->arguments, &error, JSON_STRICT, format, places);
    va_end(places);
    return result == 0 || vgdl_fail(&call->error, "%s", error.text);
}

/* ---- Small calls ---- */

static bool read_setting(gvg_call *call, json_t *object, gvg_setting *setting)
{
    gvg_call part = {.arguments = object};
    int whole = 0;
    bool read = gvg_call_read(&part, "{s:s, s?s, s?s, s?s, s?F, s?F, s?b}", "name", &setting->name,
                              "default", &setting->fallback, "help", &setting->help, "choices",
                              &setting->choices, "least", &setting->least, "most", &setting->most,
                              "whole", &whole);
    setting->whole = whole;
    call->error = part.error;
    return read;
}

static json_t *declare(gvg_call *call)
{
    static gvg_setting settings[MAX_SETTINGS + 1]; /* The runner serves one run. */
    const char *name = NULL, *summary = NULL;
    json_t *list = NULL;
    if (call->dialogue->declared) {
        return gvg_call_fail(call, "it must be the first call");
    }
    if (!gvg_call_read(call, "{s?s, s?s, s?o}", "name", &name, "summary", &summary, "settings",
                       &list)) {
        return NULL;
    }
    if (list && (!json_is_array(list) || json_array_size(list) > MAX_SETTINGS)) {
        return gvg_call_fail(call, "settings must be a list of at most %d", MAX_SETTINGS);
    }
    memset(settings, 0, sizeof settings);
    for (size_t i = 0; i < json_array_size(list); i++) {
        if (!read_setting(call, json_array_get(list, i), &settings[i])) {
            return NULL;
        }
    }
    json_incref(list); /* The settings point into it from now on. */
    call->dialogue->declared = true;
    call->dialogue->over = !gvg_api_declare(call->dialogue->api, name, summary, settings);
    json_t *values = json_object();
    for (const gvg_setting *setting = settings; setting->name; setting++) {
        const char *value = call->host->setting(call->host, setting->name);
        json_object_set_new(values, setting->name, json_string(value));
    }
    return json_pack("{s:o}", "settings", values);
}

static json_t *refuse(gvg_call *call)
{
    const char *reason;
    if (!gvg_call_read(call, "{s:s}", "reason", &reason)) {
        return NULL;
    }
    call->host->refuse(call->host, reason);
    return json_object();
}

static json_t *tell_time(gvg_call *call)
{
    const gvg_host *host = call->host;
    json_int_t ticks = 0;
    if (!gvg_call_read(call, "{s?I}", "charge", &ticks)) {
        return NULL;
    }
    host->charge(host, ticks);
    return json_pack("{s:b, s:I, s:f}", "expired", host->expired(host), "spent",
                     (json_int_t)host->spent(host), "seconds_left", host->seconds_left(host));
}

static json_t *log_line(gvg_call *call)
{
    const char *line;
    if (!gvg_call_read(call, "{s:s}", "line", &line)) {
        return NULL;
    }
    call->host->log(call->host, line);
    return json_object();
}

static json_t *progress(gvg_call *call)
{
    double done;
    const char *words = NULL;
    if (!gvg_call_read(call, "{s:F, s?s}", "done", &done, "words", &words)) {
        return NULL;
    }
    call->host->progress(call->host, done, words);
    return json_object();
}

static json_t *record(gvg_call *call)
{
    json_t *row;
    if (!gvg_call_read(call, "{s:o}", "row", &row)) {
        return NULL;
    }
    if (!json_is_object(row) || json_object_size(row) > MAX_COLUMNS) {
        return gvg_call_fail(call, "row must be an object of at most %d numbers", MAX_COLUMNS);
    }
    gvg_api_send_json(call->dialogue->api, GVG_FRAME_RECORD, json_incref(row));
    return json_object();
}

/* ---- Dispatch ---- */

static gvg_handler parallel;

static const struct {
    const char *name;
    gvg_handler *handle;
    bool shareable; /* It may run beside others. */
} handlers[] = {
    {"declare", declare},
    {"game", gvg_call_game},
    {"analysis", gvg_call_analysis},
    {"submit", gvg_call_submit},
    {"refuse", refuse},
    {"time", tell_time},
    {"parallel", parallel},
    {"level", gvg_call_level, true},
    {"play", gvg_call_play, true},
    {"solve", gvg_call_solve, true},
    {"check", gvg_call_check, true},
    {"state_new", gvg_call_state_new},
    {"state_clone", gvg_call_state_clone},
    {"state_step", gvg_call_state_step},
    {"state_inspect", gvg_call_state_inspect},
    {"state_free", gvg_call_state_free},
    {"log", log_line},
    {"progress", progress},
    {"record", record},
};

static json_t *dispatch(gvg_call *call, const char *name, bool shared)
{
    vgdl_nearest nearest = {.word = name};
    for (size_t i = 0; i < VGDL_COUNT(handlers); i++) {
        if (strcmp(handlers[i].name, name) == 0) {
            return !shared || handlers[i].shareable
                       ? handlers[i].handle(call)
                       : gvg_call_fail(call, "only level, play, solve and check run in parallel");
        }
        vgdl_nearest_offer(&nearest, handlers[i].name);
    }
    return nearest.best ? gvg_call_fail(call, "no such call; did you mean '%s'?", nearest.best)
                        : gvg_call_fail(call, "no such call");
}

static const char *name_of(const json_t *request)
{
    const char *name = json_string_value(json_object_get(request, "call"));
    return name ? name : "";
}

static json_t *reply_to(gvg_dialogue *dialogue, const gvg_host *host, json_t *request, bool shared)
{
    gvg_call call = {dialogue, host, dialogue->api->request.game, json_copy(request)};
    json_object_del(call.arguments, "call");
    json_t *reply = dispatch(&call, name_of(request), shared);
    json_decref(call.arguments);
    if (!reply && *call.error.message) {
        gvg_api_complain(host, "%.40s: %s", name_of(request), call.error.message);
        json_t *text = json_string(call.error.message);
        reply = json_pack("{s:o}", "error", text ? text : json_string("see the log"));
    }
    return gvg_api_need(dialogue->api, reply);
}

typedef struct batch {
    gvg_dialogue *dialogue;
    json_t *calls;
    json_t **replies;
} batch;

static void reply_to_one(const gvg_host *host, void *context, int32_t index)
{
    const batch *all = context;
    all->replies[index] = reply_to(all->dialogue, host, json_array_get(all->calls, index), true);
}

static json_t *parallel(gvg_call *call)
{
    batch all = {call->dialogue};
    if (!gvg_call_read(call, "{s:o}", "calls", &all.calls)) {
        return NULL;
    }
    if (!json_is_array(all.calls)) {
        return gvg_call_fail(call, "calls must be a list");
    }
    size_t count = json_array_size(all.calls);
    all.replies = gvg_api_need(call->dialogue->api, calloc(count + 1, sizeof(json_t *)));
    call->host->parallel(call->host, (int32_t)count, reply_to_one, &all);
    json_t *replies = json_array();
    for (size_t i = 0; i < count; i++) {
        json_array_append_new(replies, all.replies[i]);
    }
    free(all.replies);
    return json_pack("{s:o}", "replies", replies);
}

/* ---- Lines ---- */

/* A failure means that the entry does not listen, which is its right. */
static void send_line(gvg_api *api, FILE *to, json_t *object)
{
    json_dumpf(gvg_api_need(api, object), to, JSON_COMPACT | JSON_ENSURE_ASCII);
    fputc('\n', to);
    fflush(to);
    json_decref(object);
}

static json_t *request_json(const gvg_request *request)
{
    /* Many languages read a JSON number exactly only up to 2^53. */
    json_int_t seed = (json_int_t)(request->seed & ((UINT64_C(1) << 53) - 1));
    return json_pack("{s:i, s:I, s:f, s:I, s:i, s:i, s:i, s:i, s:i}", "protocol", PROTOCOL_VERSION,
                     "seed", seed, "seconds", request->seconds, "budget",
                     (json_int_t)request->budget, "threads", request->threads, "min_width",
                     request->min_width, "max_width", request->max_width, "min_height",
                     request->min_height, "max_height", request->max_height);
}

/* Stops after MAX_LINE_BYTES. False at the end of the input. */
static bool read_line(gvg_api *api, FILE *from, vgdl_buffer *line)
{
    line->size = 0;
    for (int got; line->size <= MAX_LINE_BYTES && (got = getc_unlocked(from)) != EOF;) {
        vgdl_buffer_append(line, &(char){(char)got}, 1);
        gvg_api_need(api, line->failed ? NULL : line);
        if (got == '\n') {
            break;
        }
    }
    return line->size > 0;
}

static json_t *parse_line(gvg_api *api, const vgdl_buffer *line, long number)
{
    json_error_t error = {.text = "it is too long"};
    json_t *request =
        line->size <= MAX_LINE_BYTES ? json_loadb(line->data, line->size, 0, &error) : NULL;
    if (*name_of(request)) {
        return request;
    }
    vgdl_error why;
    int shown = (int)strcspn(line->data, "\n");
    vgdl_fail(&why,
              "line %ld of the entry's output, '%.*s', is not a call (%s); anything else "
              "belongs on standard error",
              number, shown < 60 ? shown : 60, line->data,
              request ? "it has no \"call\"" : error.text);
    gvg_api_send(api, GVG_FRAME_NONSENSE, 0, why.message);
    json_decref(request);
    return NULL;
}

/* False if the run is over. */
static bool serve_line(gvg_dialogue *dialogue, json_t *request, FILE *to, bool load_only)
{
    gvg_api *api = dialogue->api;
    bool declaring = strcmp(name_of(request), "declare") == 0;
    if (!dialogue->declared && !declaring) {
        dialogue->declared = true;
        dialogue->over = !gvg_api_declare(api, NULL, NULL, NULL);
    }
    if (!dialogue->over && (declaring || !load_only)) {
        json_t *reply = reply_to(dialogue, &api->root.table, request, false);
        if (!dialogue->over && !load_only) {
            send_line(api, to, reply);
            return true;
        }
        json_decref(reply);
    }
    gvg_api_send(api, GVG_FRAME_RETURNED, 0, NULL);
    return false;
}

bool gvg_serve_protocol(gvg_api *api, const gvg_child *child, bool load_only)
{
    FILE *to = gvg_api_need(api, fdopen(child->to, "w"));
    FILE *from = gvg_api_need(api, fdopen(child->from, "r"));
    gvg_dialogue dialogue = {api};
    vgdl_buffer line = {0};
    send_line(api, to, request_json(&api->request));
    bool going = true;
    for (long number = 1; going && read_line(api, from, &line); number++) {
        if (strspn(line.data, " \t\r\n") < line.size) {
            json_t *request = parse_line(api, &line, number);
            going = request && serve_line(&dialogue, request, to, load_only);
            json_decref(request);
        }
    }
    vgdl_buffer_free(&line);
    if (going) {
        fclose(to);
    }
    return going;
}
