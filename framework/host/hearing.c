#include "framework/host/hearing.h"

#include "vgdl/util/clock.h"
#include "vgdl/util/text.h"

#include <jansson.h>
#include <math.h>
#include <signal.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

enum {
    HALF_LOG = GVG_RUN_LOG_BYTES / 2 - 64, /* Leaves room for the line that marks the cut. */
    MAX_COLUMNS = 64,
    MAX_TABLE_CELLS = 1 << 20,
    MAX_JSON_BYTES = 64 << 10,
};

/* Makes bytes into valid UTF-8 without NULs, in place. */
static void mend(char *text, size_t size)
{
    for (size_t at = 0; at < size;) {
        unsigned char first = (unsigned char)text[at];
        size_t length = first < 0xC0 ? 1 : first < 0xE0 ? 2 : first < 0xF0 ? 3 : 4;
        if (first && length <= size - at && vgdl_utf8_valid(text + at, length)) {
            at += length;
        } else {
            text[at++] = '?';
        }
    }
}

/* ---- Endings ---- */

void gvg_hear_ending(gvg_hearing *hearing, gvg_run_status ending, const char *format, ...)
{
    if (!hearing->stopped) {
        hearing->stopped = true;
        hearing->run->ending = ending;
        va_list arguments;
        va_start(arguments, format);
        vsnprintf(hearing->run->reason, sizeof hearing->run->reason, format, arguments);
        va_end(arguments);
    }
}

void gvg_hear_fault(gvg_hearing *hearing, const char *message)
{
    if (!hearing->faulted) {
        hearing->stopped = false;
        gvg_hear_ending(hearing, GVG_RUN_FAILED, "%s", message);
        hearing->faulted = true;
    }
}

void gvg_hear_signal(gvg_hearing *hearing, int signal)
{
    const char *name = sigabbrev_np(signal);
    if (signal == SIGSYS) {
        gvg_hear_ending(hearing, GVG_RUN_FORBIDDEN,
                        "the entry made a forbidden system call, such as one that starts a "
                        "process, sends a signal or opens a socket");
    } else if (signal == SIGXCPU) {
        gvg_hear_ending(hearing, GVG_RUN_TIMEOUT, "the entry used up its CPU time");
    } else if (signal == SIGXFSZ) {
        gvg_hear_ending(hearing, GVG_RUN_OUTPUT, "the entry wrote too large a file");
    } else if (!hearing->stopped) {
        hearing->run->signal = signal;
        gvg_hear_ending(hearing, GVG_RUN_CRASH, "the entry was ended by signal %d (SIG%s, %s)",
                        signal, name ? name : "?", name ? sigdescr_np(signal) : "unknown");
    }
}

void gvg_hear_exit(gvg_hearing *hearing, int64_t code)
{
    if (hearing->refused) {
        gvg_hear_ending(hearing, GVG_RUN_REFUSED, "%s", hearing->refusal.message);
    } else if (code != 0) {
        gvg_hear_ending(hearing, GVG_RUN_FAILED, "the entry %s %lld",
                        hearing->returned ? "returned" : "exited with status", (long long)code);
    } else {
        gvg_hear_ending(hearing, GVG_RUN_OK, "%s", "");
    }
}

/* ---- The log ---- */

static void keep_last(vgdl_buffer *buffer, size_t size)
{
    if (buffer->size > size) {
        memmove(buffer->data, buffer->data + buffer->size - size, size + 1);
        buffer->size = size;
    }
}

void gvg_hear_output(gvg_hearing *hearing, const char *bytes, size_t size)
{
    size_t room = HALF_LOG - hearing->head.size;
    size_t early = size < room ? size : room;
    vgdl_buffer_append(&hearing->head, bytes, early);
    vgdl_buffer_append(&hearing->tail, bytes + early, size - early);
    if (hearing->tail.size > GVG_RUN_LOG_BYTES) {
        keep_last(&hearing->tail, HALF_LOG);
    }
    hearing->printed += (int64_t)size;
    if (hearing->printed > GVG_RUN_OUTPUT_BYTES) {
        gvg_hear_ending(hearing, GVG_RUN_OUTPUT, "the entry printed more than %d MiB",
                        GVG_RUN_OUTPUT_BYTES >> 20);
    }
}

static char *take_log(gvg_hearing *hearing)
{
    vgdl_buffer *log = &hearing->head;
    keep_last(&hearing->tail, HALF_LOG);
    int64_t cut = hearing->printed - (int64_t)(log->size + hearing->tail.size);
    if (cut > 0) {
        vgdl_buffer_printf(log, "\n[... %lld bytes left out ...]\n", (long long)cut);
    }
    if (hearing->tail.size) {
        vgdl_buffer_append(log, hearing->tail.data, hearing->tail.size);
    }
    mend(log->data, log->size);
    return vgdl_buffer_take(log);
}

/* ---- Frames ---- */

static json_t *object_in(const gvg_frame *frame, const char *bytes)
{
    json_t *value = frame->size <= MAX_JSON_BYTES ? json_loadb(bytes, frame->size, 0, NULL) : NULL;
    if (!json_is_object(value)) {
        json_decref(value);
        return NULL;
    }
    return value;
}

static bool name_columns(gvg_run_table *table, json_t *row)
{
    table->names = calloc(MAX_COLUMNS, sizeof *table->names);
    for (void *at = json_object_iter(row); table->names && at && table->column_count < MAX_COLUMNS;
         at = json_object_iter_next(row, at)) {
        char *name = strdup(json_object_iter_key(at));
        if (!name) {
            return false;
        }
        table->names[table->column_count++] = name;
    }
    return table->names;
}

/* False when out of memory. */
static bool add_row(gvg_hearing *hearing, json_t *row)
{
    gvg_run_table *table = &hearing->run->table;
    if (json_object_size(row) == 0) {
        return true;
    }
    if (!table->names && !name_columns(table, row)) {
        return false;
    }
    size_t used = (size_t)table->row_count * table->column_count;
    size_t needed = used + table->column_count;
    if (needed > MAX_TABLE_CELLS) {
        return true;
    }
    if (!vgdl_grow(&table->values, &hearing->table_capacity, needed, sizeof *table->values)) {
        return false;
    }
    for (int i = 0; i < table->column_count; i++) {
        json_t *value = json_object_get(row, table->names[i]);
        table->values[used + i] = json_is_number(value) ? json_number_value(value) : NAN;
    }
    table->row_count++;
    return true;
}

static void hear_json(gvg_hearing *hearing, const gvg_frame *frame, const char *bytes)
{
    json_t *object = object_in(frame, bytes);
    if (object && frame->kind == GVG_FRAME_ABOUT) {
        free(hearing->run->about);
        hearing->run->about = json_dumps(object, JSON_COMPACT);
    } else if (object && !add_row(hearing, object)) {
        gvg_hear_fault(hearing, "out of memory");
    }
    json_decref(object);
}

static void hear_level(gvg_hearing *hearing, const gvg_frame *frame, const char *bytes)
{
    vgdl_buffer_free(&hearing->level);
    vgdl_buffer_append(&hearing->level, bytes, frame->size);
    hearing->run->submissions += hearing->run->submissions < INT32_MAX;
    hearing->refused = false;
}

static void hear_progress(const gvg_hearing *hearing, int64_t millionths, const char *words)
{
    const gvg_host_options *options = hearing->options;
    if (options->progress) {
        options->progress(options->context, fmin(fmax((double)millionths / 1e6, 0), 1), words);
    }
}

void gvg_hear_frame(gvg_hearing *hearing, const gvg_frame *frame, const char *bytes)
{
    char text[900];
    size_t size = frame->size < sizeof text ? frame->size : sizeof text - 1;
    memcpy(text, bytes, size);
    text[size] = '\0';
    mend(text, size);

    if (hearing->started == 0) {
        if (frame->kind == GVG_FRAME_STARTED) {
            hearing->started = vgdl_clock_now();
        } else {
            gvg_hear_fault(hearing, text);
        }
        return;
    }
    hearing->run->ticks = frame->ticks > 0 ? frame->ticks : 0;
    switch (frame->kind) {
    case GVG_FRAME_ABOUT:
    case GVG_FRAME_RECORD:
        hear_json(hearing, frame, bytes);
        break;
    case GVG_FRAME_LEVEL:
        hear_level(hearing, frame, bytes);
        break;
    case GVG_FRAME_PROGRESS:
        hear_progress(hearing, frame->number, text);
        break;
    case GVG_FRAME_LOG:
        gvg_hear_output(hearing, bytes, frame->size);
        gvg_hear_output(hearing, "\n", frame->size == 0 || bytes[frame->size - 1] != '\n');
        break;
    case GVG_FRAME_REFUSED:
        hearing->refused = true;
        hearing->run->bad_settings = frame->number == 1 && hearing->options->setting_count > 0;
        vgdl_fail(&hearing->refusal, "%s", *text ? text : "the entry refused, and gave no reason");
        break;
    case GVG_FRAME_UNLOADABLE:
        gvg_hear_ending(hearing, GVG_RUN_UNLOADABLE, "%s", text);
        break;
    case GVG_FRAME_NONSENSE:
        gvg_hear_ending(hearing, GVG_RUN_PROTOCOL, "%s", text);
        break;
    case GVG_FRAME_MEMORY:
        gvg_hear_ending(hearing, GVG_RUN_MEMORY, "the entry ran out of memory; its limit is %d MiB",
                        hearing->options->memory_mib);
        break;
    case GVG_FRAME_RETURNED:
        hearing->returned = true;
        hearing->code = frame->number;
        break;
    case GVG_FRAME_SIGNALLED:
        gvg_hear_signal(hearing, (int)(frame->number & 0x7F));
        break;
    default:
        gvg_hear_ending(hearing, GVG_RUN_PROTOCOL, "the entry sent the host nonsense");
    }
}

/* ---- The outcome ---- */

static bool level_may_count(const gvg_hearing *hearing)
{
    switch (hearing->run->ending) {
    case GVG_RUN_OK:
        return true;
    case GVG_RUN_TIMEOUT:
    case GVG_RUN_CRASH:
    case GVG_RUN_MEMORY:
    case GVG_RUN_FAILED:
    case GVG_RUN_OUTPUT:
        return !hearing->options->strict_deadline;
    default:
        return false;
    }
}

static void judge_level(gvg_hearing *hearing, const vgdl_game *game)
{
    gvg_run *run = hearing->run;
    vgdl_error why;
    const char *text = hearing->level.data ? hearing->level.data : "";
    run->map = vgdl_map_parse(game, "level", text, hearing->level.size, NULL, &why);
    if (run->map && gvg_level_acceptable(run->map, hearing->options, &why)) {
        run->level = vgdl_map_text(run->map, VGDL_FORM_AUTO, &why);
    }
    run->status = run->level ? GVG_RUN_OK : GVG_RUN_INVALID;
    if (!run->level) {
        vgdl_map_free(run->map);
        run->map = NULL;
        if (run->ending != GVG_RUN_OK) {
            vgdl_fail(&why, "%s; after that, %s", why.message, run->reason);
        }
        snprintf(run->reason, sizeof run->reason, "%s", why.message);
    }
}

bool gvg_hearing_close(gvg_hearing *hearing, const vgdl_game *game, vgdl_error *err)
{
    gvg_run *run = hearing->run;
    run->log = take_log(hearing);
    if (!run->log || hearing->level.failed) {
        gvg_hear_fault(hearing, "out of memory");
    }
    run->status = run->ending;
    run->bad_settings &= run->ending == GVG_RUN_REFUSED;
    if (game && !hearing->faulted && run->submissions > 0 && level_may_count(hearing)) {
        judge_level(hearing, game);
    } else if (game && !hearing->faulted && run->ending == GVG_RUN_OK) {
        run->status = GVG_RUN_FAILED;
        snprintf(run->reason, sizeof run->reason, "the entry ended without submitting a level");
    }
    mend(run->reason, strlen(run->reason));
    vgdl_buffer_free(&hearing->level);
    vgdl_buffer_free(&hearing->tail);
    if (hearing->faulted) {
        vgdl_fail(err, "%s", run->reason);
        gvg_run_free(run);
    }
    return !hearing->faulted;
}
