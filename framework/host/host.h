/* Runs an entry on a game: in a child process, confined, and timed from outside. Nothing that the
 * child says is trusted. docs/confinement.md says what is guarded.
 *
 *     gvg_entrant *entrant = gvg_entrant_open("my.zip", NULL, &err);
 *     gvg_run run;
 *     if (entrant && gvg_host_run(entrant, game, &(gvg_host_options){.seed = 7}, &run, &err)) {
 *         ... run.status, run.level ...
 *         gvg_run_free(&run);
 *     }
 *
 * An entry's failure is a status. A function returns false or NULL only for a failure of ours or of
 * the machine. Threads may share an entrant and run it at once. SIGCHLD must not be ignored. */
#ifndef GVG_HOST_HOST_H
#define GVG_HOST_HOST_H

#include "vgdl/vgdl.h"

#include <stdatomic.h>

enum {
    GVG_RUN_SECONDS = 10,            /* The default deadline, */
    GVG_RUN_BUDGET_SECONDS = 3600,   /* and that of a run with a budget. */
    GVG_RUN_MEMORY_MIB = 2048,       /* The default memory limit. */
    GVG_RUN_MAX_SIDE = 100,          /* The default limit on a level's width and height. */
    GVG_RUN_LOG_BYTES = 64 << 10,    /* A longer log loses its middle. */
    GVG_RUN_OUTPUT_BYTES = 64 << 20, /* An entry that prints more is stopped. */
    GVG_ENTRANT_BYTES = 256 << 20,   /* The most in an entry's file, and in a zip once unpacked. */
};

typedef enum gvg_run_status {
    GVG_RUN_OK,
    GVG_RUN_TIMEOUT, /* Wall time or CPU time. */
    GVG_RUN_CRASH,   /* A signal. */
    GVG_RUN_MEMORY,
    GVG_RUN_FORBIDDEN,  /* It tried what confinement forbids. */
    GVG_RUN_INVALID,    /* Its level is not valid, or not of the size asked for. */
    GVG_RUN_REFUSED,    /* It said why it cannot serve this request. */
    GVG_RUN_FAILED,     /* It ended without a level, or with a non-zero code. */
    GVG_RUN_OUTPUT,     /* It printed too much. */
    GVG_RUN_PROTOCOL,   /* It sent the host nonsense. */
    GVG_RUN_UNLOADABLE, /* A missing symbol or library, a bad zip, a failed build and the like. */
    GVG_RUN_CANCELLED,  /* By the caller. */
    GVG_RUN_STATUS_COUNT,
} gvg_run_status;

const char *gvg_run_status_name(gvg_run_status status); /* "ok", "timeout", ... */

/* ---- Entries ---- */

/* An entry that is ready to run. */
typedef struct gvg_entrant gvg_entrant;

typedef enum gvg_sandbox {
    GVG_SANDBOX_REQUIRED, /* Fail where the kernel cannot confine an entry that is not bundled. */
    GVG_SANDBOX_BEST_EFFORT, /* Use what the kernel has: `--allow-unconfined`. */
    GVG_SANDBOX_NONE,        /* Run a library in this very process, for debuggers; no limits. */
} gvg_sandbox;

/* Zero, or NULL for the whole, is the default. */
typedef struct gvg_entrant_options {
    gvg_sandbox sandbox;
    const atomic_bool *cancel; /* Once true, a build is given up. */
} gvg_entrant_options;

/* The names of the bundled generators, in order. */
const char *gvg_bundled_generator_at(int index); /* NULL after the last. */

/* `source` is a bundled generator's name or else the path of a .so, a .zip or an executable, told
 * apart by their contents. A zip of sources is built here, which takes a while. Fails if there is
 * nothing to read; an entry that is merely broken opens, and each run is GVG_RUN_UNLOADABLE. */
gvg_entrant *gvg_entrant_open(const char *source, const gvg_entrant_options *options,
                              vgdl_error *err);
void gvg_entrant_free(gvg_entrant *entrant); /* Accepts NULL. */

const char *gvg_entrant_name(const gvg_entrant *entrant); /* The source's stem. */
const char *gvg_entrant_kind(const gvg_entrant *entrant); /* "bundled", "so", "zip", "executable" */

/* The entry as one file, to store: under any name and mode, it opens again without a build. Of a
 * zip of sources, this is the zip with what was built. The bytes belong to the entrant. */
const void *gvg_entrant_bytes(const gvg_entrant *entrant, size_t *size);

/* ---- Runs ---- */

/* Zero is the default of every field. */
typedef struct gvg_host_options {
    uint64_t seed;
    double seconds; /* The deadline, from just before the entry's first instruction. */
    int64_t budget; /* In ticks. */
    int threads;    /* 0 is 1. CPU time is limited to so many times `seconds`. */
    int memory_mib;
    int min_width, max_width, min_height, max_height;
    const char *const *settings; /* "KEY=VALUE" */
    int setting_count;
    bool strict_deadline; /* A level counts only if the entry then returned in time. */

    const atomic_bool *cancel; /* Once true, the run ends within 20 ms. */
    /* Called on the caller's thread, except under GVG_SANDBOX_NONE. The words are the entry's. */
    void (*progress)(void *context, double done, const char *words);
    void *context;
} gvg_host_options;

/* The rows that an entry recorded. */
typedef struct gvg_run_table {
    int column_count, row_count;
    char **names;
    double *values; /* Row by row; NAN where there is none. */
} gvg_run_table;

/* Texts are valid UTF-8, but come from the entry: escape them. */
typedef struct gvg_run {
    /* GVG_RUN_OK if a level counts. The last one before the deadline does, even if the entry was
     * then stopped or crashed, but not after GVG_RUN_FORBIDDEN or GVG_RUN_PROTOCOL. */
    gvg_run_status status;
    gvg_run_status ending; /* How the process ended, whatever it had submitted. */
    char reason[1024];     /* A sentence on `status` or, if that is ok, on `ending`; else "". */
    bool bad_settings;     /* Refused because of `settings`: the caller's mistake. */
    int signal;            /* That of a crash; else 0. */

    char *level;   /* If ok: the level, checked and rewritten by us in VGDL_FORM_AUTO; else NULL. */
    vgdl_map *map; /* The same level. It borrows the game. */
    char *log;     /* Never NULL. */
    gvg_run_table table;
    /* A JSON object {name, summary, settings: [{name, default, help, choices, least, most}]}, if
     * the entry got as far as saying; else NULL. */
    char *about;

    int submissions;
    int64_t ticks; /* Simulated, by the child's own account. */
    double seconds, cpu_seconds;
    int64_t peak_memory; /* Resident bytes, sampled; 0 after a very short run. */
} gvg_run;

/* On success the caller releases `run` with gvg_run_free. */
bool gvg_host_run(const gvg_entrant *entrant, const vgdl_game *game,
                  const gvg_host_options *options, gvg_run *run, vgdl_error *err);

/* For a submission: loads or starts the entry under confinement, and asks for no level. The status
 * is GVG_RUN_OK or, with the reason and the log of any build, why it can never run. Of the
 * options, which may be NULL, only the settings count. */
bool gvg_host_try(const gvg_entrant *entrant, const gvg_host_options *options, gvg_run *run,
                  vgdl_error *err);

void gvg_run_free(gvg_run *run); /* Accepts one that is all zero. */

#endif
