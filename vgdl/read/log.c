/* Action logs as text. */
#include "vgdl/read/reader.h"

#include <stdio.h>
#include <stdlib.h>
#include <strings.h>

enum { FIELDS = 4 };

const char *vgdl_action_name(vgdl_action action)
{
    static const char *const names[] = {"ACTION_NIL",   "ACTION_UP",  "ACTION_LEFT",  "ACTION_DOWN",
                                        "ACTION_RIGHT", "ACTION_USE", "ACTION_ESCAPE"};
    return names[(unsigned)action <= VGDL_ESCAPE ? action : VGDL_NIL];
}

static bool read_header(report *to, vgdl_log *log, char *text)
{
    static const char *const meanings[FIELDS] = {
        "the seed must be a 32-bit whole number", "the result must be 1 for a win, or 0",
        "the score must be a number", "the last tick must be a whole number"};
    char *at = text;
    int32_t won = 0;
    int32_t last_tick = 0;
    int32_t *const integers[FIELDS] = {&log->seed, &won, NULL, &last_tick};
    for (int i = 0; i < FIELDS; i++) {
        const char *field = at + strspn(at, " \t");
        position where = {1, (int)(field - text) + 1};
        if (!*field) {
            return vgdl_refuse(
                to, where,
                "an action log starts with a line of four numbers: seed, won, score, last tick");
        }
        at += (field - at) + (ptrdiff_t)strcspn(field, " \t");
        if (*at) {
            *at++ = '\0';
        }
        bool good = integers[i] ? vgdl_read_integer(field, integers[i])
                                : vgdl_read_real(field, &log->score);
        if (!good || won < 0 || won > 1 || last_tick < -1) {
            return vgdl_refuse(to, where, "in an action log's first line, %s, not '%.40s'",
                               meanings[i], field);
        }
    }
    if (at[strspn(at, " \t")]) {
        vgdl_warn(to, (position){1, (int)(at - text) + 1}, "the rest of the first line is ignored");
    }
    log->won = won == 1;
    log->last_tick = last_tick;
    return true;
}

typedef struct slip {
    int line, times;
    char text[48];
} slip;

static void warn_of_slip(report *to, const slip *first)
{
    vgdl_nearest nearest = {.word = first->text};
    for (vgdl_action each = VGDL_NIL; each <= VGDL_ESCAPE; each++) {
        vgdl_nearest_offer(&nearest, vgdl_action_name(each));
    }
    bool blanks = strpbrk(first->text, " \t") != NULL;
    char others[48] = "";
    if (first->times > 1) {
        snprintf(others, sizeof others, ", as do %d later lines", first->times - 1);
    }
    vgdl_warn(to, (position){first->line, 1}, "'%s' is no action%s, so it counts as ACTION_NIL%s%s",
              first->text, blanks ? " (blanks matter here)" : "", others, vgdl_hint(&nearest).text);
}

static void read_actions(report *to, vgdl_log *log, char *text)
{
    slip first = {0};
    const char *each;
    for (; log->count <= VGDL_LAST_TICK && (each = vgdl_next_line(&text)); log->count++) {
        vgdl_action action = VGDL_NIL;
        while (action <= VGDL_ESCAPE && strcasecmp(each, vgdl_action_name(action)) != 0) {
            action++;
        }
        log->actions[log->count] = action <= VGDL_ESCAPE ? action : VGDL_NIL;
        if (action > VGDL_ESCAPE && log->count <= log->last_tick && first.times++ == 0) {
            first.line = log->count + 2;
            snprintf(first.text, sizeof first.text, "%s", each);
        }
    }
    if (first.times > 0) {
        warn_of_slip(to, &first);
    }
}

bool vgdl_log_parse(vgdl_log *log, const char *name, const char *bytes, size_t size,
                    const vgdl_listener *listener, vgdl_error *err)
{
    report faults = {.file = name};
    char *text = vgdl_read_text(&faults, LOG_FILE, bytes, size);
    char *rest = text;
    *log = (vgdl_log){0};
    if (text && read_header(&faults, log, *text ? vgdl_next_line(&rest) : text)) {
        read_actions(&faults, log, rest);
    }
    free(text);
    return vgdl_report_close(&faults, listener, err);
}

char *vgdl_log_text(const vgdl_log *log)
{
    vgdl_buffer text = {0};
    vgdl_buffer_printf(&text, "%d %d %.0f.0 %d\n", (int)log->seed, log->won, log->score,
                       log->last_tick);
    for (int i = 0; i < log->count; i++) {
        vgdl_buffer_printf(&text, "%s\n", vgdl_action_name((vgdl_action)log->actions[i]));
    }
    return vgdl_buffer_take(&text);
}
