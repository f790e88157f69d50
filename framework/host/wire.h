/* What passes between the host and its runner, which are built together.
 *
 *     host ---- order, on standard input ----> runner ---- dlopen ----> a library
 *          <--- frames, on a pipe ------------        <--- JSON lines -> an executable
 *          <--- the log, on a pipe -----------
 *          <--> trapped calls, on a socket --->
 *
 * Until GVG_FRAME_STARTED no code of the entry has run. After it, nothing is trusted. */
#ifndef GVG_HOST_WIRE_H
#define GVG_HOST_WIRE_H

#include "framework/host/host.h"

enum { GVG_FRAME_FD = 3, GVG_TRAP_FD = 4, GVG_FIRST_FREE_FD = 5 };

/* Whom a root's runner becomes. */
enum { GVG_NOBODY = 65534 };

/* Where executables and builds find programs. */
#define GVG_SYSTEM_PATH "/usr/local/bin:/usr/bin:/bin"

/* ---- The order ---- */

typedef enum gvg_duty { GVG_DUTY_LIBRARY, GVG_DUTY_PROGRAM, GVG_DUTY_BUILD } gvg_duty;

/* Strings follow, each ended by a NUL: the folder, the program, the game, then the settings. */
typedef struct gvg_runner_order {
    gvg_duty duty;
    gvg_sandbox sandbox;
    bool load_only;
    unsigned libraries; /* A bit for each gvg_offered_library that the entry needs. */
    int32_t parent;
    gvg_host_options options; /* With defaults applied. Its pointers mean nothing on the wire. */
} gvg_runner_order;

/* The system libraries that an entry may link to; NULL after the last. */
const char *gvg_offered_library(int index);

/* Whether a level is valid and within the sizes. Both sides ask; the host decides. */
bool gvg_level_acceptable(const vgdl_map *map, const gvg_host_options *options, vgdl_error *why);

/* ---- Frames ---- */

typedef enum gvg_frame_kind {
    GVG_FRAME_FAULT = 0x67760001, /* Text: the runner could not be set up. */
    GVG_FRAME_STARTED,
    GVG_FRAME_ABOUT,      /* JSON, as gvg_run.about. */
    GVG_FRAME_LEVEL,      /* Text. */
    GVG_FRAME_PROGRESS,   /* Text, and `number` in millionths. */
    GVG_FRAME_RECORD,     /* JSON: an object of numbers. */
    GVG_FRAME_LOG,        /* Text. */
    GVG_FRAME_REFUSED,    /* Text, and `number` 1 if the settings are at fault. */
    GVG_FRAME_UNLOADABLE, /* Text. */
    GVG_FRAME_NONSENSE,   /* Text: how an executable broke the protocol. */
    GVG_FRAME_MEMORY,
    GVG_FRAME_RETURNED,  /* `number` is the entry's code. */
    GVG_FRAME_SIGNALLED, /* `number` is the signal that ended an executable or a build. */
} gvg_frame_kind;

enum { GVG_FRAME_BYTES = VGDL_MAX_FILE_BYTES };

/* `size` bytes follow. */
typedef struct gvg_frame {
    uint32_t kind, size;
    int64_t number;
    int64_t ticks; /* Simulated so far. */
} gvg_frame;

/* Where frames go: down the pipe or, without a sandbox, straight to the listener. */
typedef struct gvg_sink {
    void (*put)(void *context, const gvg_frame *frame, const char *bytes);
    void *context;
} gvg_sink;

/* ---- Trapped calls ---- */

/* The name under which the runner loads a library entry. */
#define GVG_LIBRARY_PATH "/gvg-entry.so"

typedef enum gvg_trap_kind {
    GVG_TRAP_OPEN,      /* Answered by an errno, which is 0 if a descriptor comes with it. */
    GVG_TRAP_FORBIDDEN, /* Not answered. */
    GVG_TRAP_MEMORY,    /* An allocation failed just before the entry died. Not answered. */
} gvg_trap_kind;

typedef struct gvg_trap {
    int32_t kind, call, flags;
    char path[1024];
} gvg_trap;

#endif
