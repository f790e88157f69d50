/* Diagnostics, and the first look at a file. */
#include "vgdl/read/reader.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <strings.h>

enum { MOST_LISTED = 200 };

struct noted {
    bool is_error;
    position at;
    char message[400];
};

/* Drops a character that a full buffer has cut in two. */
static void trim_to_whole_characters(char *message)
{
    for (size_t size = strlen(message); !vgdl_utf8_valid(message, size);) {
        message[--size] = '\0';
    }
}

VGDL_PRINTF(4, 0)
static void note(report *to, bool is_error, position at, const char *format, va_list arguments)
{
    bool first_error = is_error && !to->refused;
    to->refused |= is_error;
    if (to->count >= MOST_LISTED && !first_error) {
        to->unlisted++;
        return;
    }
    if (!vgdl_grow((void *)&to->items, &to->capacity, to->count + 1, sizeof *to->items)) {
        to->out_of_memory = true;
        return;
    }
    size_t place = to->count++;
    for (; place > 0; place--) {
        position before = to->items[place - 1].at;
        if (before.line < at.line || (before.line == at.line && before.column <= at.column)) {
            break;
        }
        to->items[place] = to->items[place - 1];
    }
    struct noted *noted = &to->items[place];
    noted->is_error = is_error;
    noted->at = at;
    vsnprintf(noted->message, sizeof noted->message, format, arguments);
    trim_to_whole_characters(noted->message);
}

void vgdl_warn(report *to, position at, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    note(to, false, at, format, arguments);
    va_end(arguments);
}

bool vgdl_refuse(report *to, position at, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    note(to, true, at, format, arguments);
    va_end(arguments);
    return false;
}

bool vgdl_stop(reader *r, position at, const char *format, ...)
{
    char cause[256];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    trim_to_whole_characters(cause);
    r->stopped_at = r->stopped_at ? r->stopped_at : at.line;
    vgdl_warn(&r->report, at, "%s%s", cause,
              r->stopped_at == at.line ? " (reading stops here: the rest of the file is lost)"
                                       : "");
    return false;
}

bool vgdl_report_close(report *done, const vgdl_listener *listener, vgdl_error *err)
{
    bool accepted = true;
    vgdl_diagnostic diagnostic = {0};
    for (size_t i = 0; i < done->count; i++) {
        const struct noted *each = &done->items[i];
        diagnostic = (vgdl_diagnostic){each->is_error, done->file, each->at.line, each->at.column,
                                       each->message};
        if (listener) {
            listener->report(listener->context, &diagnostic);
        }
        if (each->is_error && accepted) {
            accepted = vgdl_fail(err, "%s:%d:%d: %s", done->file, each->at.line, each->at.column,
                                 each->message);
        }
    }
    if (listener && done->unlisted) {
        char more[64];
        snprintf(more, sizeof more, "%d more faults are not listed", done->unlisted);
        diagnostic.is_error = false;
        diagnostic.message = more;
        listener->report(listener->context, &diagnostic);
    }
    free(done->items);
    return accepted && (!done->out_of_memory || vgdl_fail_memory(err));
}

hint vgdl_hint(const vgdl_nearest *nearest)
{
    hint made = {{0}};
    if (nearest->best) {
        snprintf(made.text, sizeof made.text, "; did you mean '%s'?", nearest->best);
    }
    return made;
}

hint vgdl_hint_sprite(const vgdl_game *game, const char *name)
{
    vgdl_nearest nearest = {.word = name};
    for (int type = 0; type < game->type_count; type++) {
        vgdl_nearest_offer(&nearest, game->types[type].info.name);
    }
    return vgdl_hint(&nearest);
}

char *vgdl_next_line(char **text)
{
    char *start = *text;
    if (!*start) {
        return NULL;
    }
    *text += strcspn(start, "\n");
    if (**text) {
        *(*text)++ = '\0';
    }
    return start;
}

static bool is_log(const char *text)
{
    const char *second = strchr(text, '\n');
    return second && strspn(text, "-0123456789") > 0 && strncasecmp(second + 1, "ACTION_", 7) == 0;
}

/* Rows of one length and nothing else. */
static bool is_level(const char *text)
{
    size_t width = strcspn(text, "\n");
    return strstr(text, "\nLevelDescription") ||
           (text[width] && width > 1 && strcspn(text + width + 1, "\n") == width &&
            !strstr(text, "SpriteSet") && !strstr(text, "ACTION_"));
}

char *vgdl_read_text(report *to, file_kind wanted, const char *bytes, size_t size)
{
    static const char *const names[] = {"a game", "a level", "an action log"};
    const position start = {1, 1};
    if (size > VGDL_MAX_FILE_BYTES) {
        vgdl_refuse(to, start, "the file is larger than the limit of %d MiB",
                    VGDL_MAX_FILE_BYTES >> 20);
        return NULL;
    }
    vgdl_error err;
    char *text = vgdl_text_decode("", bytes, size, &err);
    if (!text) {
        vgdl_refuse(to, start, "%s", err.message + strspn(err.message, ": "));
        return NULL;
    }
    file_kind found = strstr(text, "BasicGame")                ? GAME_FILE
                      : is_log(text)                           ? LOG_FILE
                      : wanted != LEVEL_FILE && is_level(text) ? LEVEL_FILE
                                                               : wanted;
    if (found != wanted) {
        vgdl_refuse(to, start, "this looks like %s, not %s; are the arguments in the right order?",
                    names[found], names[wanted]);
        free(text);
        return NULL;
    }
    return text;
}
