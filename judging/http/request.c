/* What a handler sees of a request, and its reply. */
#include "judging/http/server.h"
#include "vgdl/util/text.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void gvg_http_handle(gvg_http_request *request)
{
    vgdl_error err;
    if (request->body.failed) {
        vgdl_fail_memory(&err);
    } else {
        request->route->handle(request, request->context);
        if (request->reply.status) {
            return;
        }
        vgdl_fail(&err, "the handler gave no reply");
    }
    gvg_http_fail(request, &err);
}

void gvg_http_request_clear(gvg_http_request *request)
{
    vgdl_buffer_free(&request->body);
    json_decref(request->json);
    free(request->reply.body);
}

gvg_http_caller gvg_http_caller_of(const gvg_http_request *request)
{
    return request->caller;
}

const char *gvg_http_query(const gvg_http_request *request, const char *name)
{
    const char *value = request->lookup(request->source, GVG_HTTP_PARAMETER, name);
    return value && vgdl_utf8_valid(value, strlen(value)) ? value : NULL;
}

const char *gvg_http_body(const gvg_http_request *request, size_t *size)
{
    if (size) {
        *size = request->body.size;
    }
    return request->body.data ? request->body.data : "";
}

bool gvg_http_unpack(gvg_http_request *request, const char *format, ...)
{
    json_error_t why;
    if (!request->json) {
        request->json = json_loadb(gvg_http_body(request, NULL), request->body.size,
                                   JSON_REJECT_DUPLICATES, &why);
    }
    bool understood = false;
    if (request->json) {
        va_list targets;
        va_start(targets, format);
        understood = json_vunpack_ex(request->json, &why, 0, format, targets) == 0;
        va_end(targets);
    }
    return understood || gvg_http_refuse(request, 400, "The request is malformed: %s.", why.text);
}

/* Takes over `body`. */
static void set_reply(gvg_http_request *request, int status, const char *content_type, char *body,
                      size_t size)
{
    free(request->reply.body);
    request->reply = (gvg_http_reply){body ? status : 500, content_type, body, body ? size : 0};
}

static void set_json_reply(gvg_http_request *request, int status, json_t *value)
{
    char *text = json_dumps(value, JSON_COMPACT | JSON_ENCODE_ANY);
    json_decref(value);
    set_reply(request, status, "application/json", text, text ? strlen(text) : 0);
}

void gvg_http_reply_json(gvg_http_request *request, json_t *value)
{
    if (value) {
        set_json_reply(request, 200, value);
    } else {
        gvg_http_fail(request, &(vgdl_error){"the reply could not be built"});
    }
}

void gvg_http_reply_bytes(gvg_http_request *request, const char *content_type, const void *bytes,
                          size_t size)
{
    vgdl_buffer copy = {0};
    vgdl_buffer_append(&copy, size ? bytes : "", size);
    set_reply(request, 200, content_type, vgdl_buffer_take(&copy), size);
}

/* A message may quote any bytes, or be cut inside a character, and JSON holds only UTF-8. */
static void replace_invalid_utf8(char *text)
{
    for (size_t left = strlen(text); left > 0;) {
        size_t length = 1;
        while (length <= 4 && length <= left && !vgdl_utf8_valid(text, length)) {
            length++;
        }
        if (length > 4 || length > left) {
            *text = '?';
            length = 1;
        }
        text += length;
        left -= length;
    }
}

bool gvg_http_refuse(gvg_http_request *request, int status, const char *format, ...)
{
    vgdl_error why;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(why.message, sizeof why.message, format, arguments);
    va_end(arguments);
    replace_invalid_utf8(why.message);
    set_json_reply(request, status, json_pack("{s:s}", "error", why.message));
    return false;
}

bool gvg_http_fail(gvg_http_request *request, const vgdl_error *err)
{
    const gvg_http_options *options = &request->http->options;
    if (options->log) {
        vgdl_error line;
        vgdl_fail(&line, "/%s: %s", request->route->path, err->message);
        options->log(options->context, line.message);
    }
    return gvg_http_refuse(request, 500, "The server could not do that; its log says why.");
}
