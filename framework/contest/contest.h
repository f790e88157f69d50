/* A contest: a folder with contest.xml, the games, the entries' files and a database.
 *
 * A contest handle belongs to one thread at a time. Other threads and processes may open the same
 * folder, and submit or judge while jobs run. */
#ifndef GVG_FRAMEWORK_CONTEST_H
#define GVG_FRAMEWORK_CONTEST_H

#include "judging/store/store.h"

#include <stdatomic.h>

typedef struct gvg_contest gvg_contest;

/* ---- The folder ---- */

/* Zero or NULL gives a field its default. */
typedef struct gvg_contest_plan {
    const char *const *games; /* Paths or bundled games' names; ends with NULL. */
    const char *title;
    const char *screening;
    const char *database;
    const char *size; /* "WxH" */
    int64_t seed;
    int levels;
    double seconds;
    int64_t budget;
    int64_t check_budget;
    int cores;
    const vgdl_listener *listener; /* Hears warnings about the games. */
} gvg_contest_plan;

/* Makes the folder, which must be new or empty. A failure leaves nothing behind. */
bool gvg_contest_init(const char *folder, const gvg_contest_plan *plan, vgdl_error *err);

/* Reads contest.xml and brings the database into line with it: settings, games, pending jobs. */
gvg_contest *gvg_contest_open(const char *folder, vgdl_error *err);
void gvg_contest_close(gvg_contest *contest); /* Accepts NULL. */

gvg_store *gvg_contest_store(gvg_contest *contest);         /* Lasts until the contest is closed. */
const char *gvg_contest_folder(const gvg_contest *contest); /* An absolute path. */

/* Copies the contest into a new folder that works by itself. Others may go on using it. */
bool gvg_contest_backup(gvg_contest *contest, const char *folder, vgdl_error *err);

/* ---- Entries ---- */

/* Up to 64 bytes of letters in any script, digits, spaces and punctuation, but no '@' or '/'. */
bool gvg_entry_name_valid(const char *name, vgdl_error *why);

typedef struct gvg_submission {
    const char *source; /* A file of any kind of entry, a folder of levels or a bundled name. */
    const char *name;   /* NULL takes it from the source. */
    const char *const *parameters; /* "KEY=VALUE", ending with NULL; may be NULL. */
    bool unconfined;               /* Go ahead even where the kernel cannot confine it. */
} gvg_submission;

typedef enum gvg_admission {
    GVG_ACCEPTED,
    GVG_UNCHANGED, /* The entry's latest version is the same. */
    GVG_REFUSED,   /* The entry is at fault, and `message` says how. */
} gvg_admission;

typedef struct gvg_receipt {
    gvg_admission admission;
    char name[128];
    char kind[32];
    char status[32]; /* "ok", or how the trial ended. */
    int version;
    int64_t jobs;       /* That now wait for a run. */
    char message[4096]; /* Why it was refused, or a warning; UTF-8, and safe to show the entrant. */
} gvg_receipt;

/* Copies the entry into the contest, tries it once and adds its jobs. A zip's build can take
 * minutes. False means that the source or the contest could not be read or written. */
bool gvg_contest_submit(gvg_contest *contest, const gvg_submission *submission,
                        gvg_receipt *receipt, vgdl_error *err);

/* ---- Jobs ---- */

typedef struct gvg_job_news {
    const char *entry, *game;
    int number;
    const char *status;  /* From a verification: "same", "differs" or "skipped". */
    const char *message; /* May be empty. */
    int64_t done, total;
} gvg_job_news;

typedef enum gvg_executor { GVG_LOCAL, GVG_SLURM } gvg_executor;

/* {0} runs every pending job here, on all cores. */
typedef struct gvg_contest_options {
    gvg_executor executor;
    int threads;       /* Cores to fill. */
    const char *entry; /* Only this entry's jobs. */
    bool retry_failed; /* Jobs that gave no level are run again. */
    bool wait;         /* If another run has the contest, wait for it to end. */
    bool unconfined;
    const char *program; /* The gvg that runs each job; NULL if that is this very program. */
    const char *const *sbatch_options; /* Ends with NULL; may be NULL. */
    const atomic_bool *stop;           /* Once true, unfinished jobs are left pending. */
    /* Called after each job, never by two threads at once. */
    void (*report)(void *context, const gvg_job_news *news);
    void *context;
} gvg_contest_options;

typedef struct gvg_contest_summary {
    int64_t finished;  /* Jobs recorded by this run. */
    int64_t failed;    /* Those of them that gave no level. */
    int64_t rechecked; /* Levels checked again because contest.xml or the checker had changed. */
    int64_t pending;   /* Still to do. */
    bool busy;         /* Why it failed: another run has the contest. */
} gvg_contest_summary;

/* Runs pending jobs until none is left, those submitted meanwhile included. Each is on disk as soon
 * as it ends. An entry's failure is its job's status; false is for our own, such as a full disk. */
bool gvg_contest_run(gvg_contest *contest, const gvg_contest_options *options,
                     gvg_contest_summary *summary, vgdl_error *err);

/* A new object that counts the current entries' {jobs, pending, levels, eligible, stale_checks,
 * other_limits}. The last two were done under settings that contest.xml has since changed. */
json_t *gvg_contest_totals(gvg_contest *contest, vgdl_error *err);

typedef struct gvg_verify_summary {
    int64_t same, different;
    int64_t skipped; /* Could not be compared: made under a clock, or by another checker. */
} gvg_verify_summary;

/* Checks stored levels, verdicts and entries' files again, and with `regenerate` also runs the
 * entries again. Changes nothing. */
bool gvg_contest_verify(gvg_contest *contest, const gvg_contest_options *options, bool regenerate,
                        gvg_verify_summary *summary, vgdl_error *err);

#endif
