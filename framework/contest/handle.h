/* What the contest's own files share. */
#ifndef GVG_CONTEST_HANDLE_H
#define GVG_CONTEST_HANDLE_H

#include "framework/contest/config.h"
#include "framework/contest/contest.h"

#define GVG_ENTRIES_FOLDER "entries"
#define GVG_WORK_FOLDER "work"

/* Limits and options are compared as text, so they are always written this way. */
#define GVG_STORED_JSON (JSON_COMPACT | JSON_REAL_PRECISION(15))

struct gvg_contest {
    char *folder;
    gvg_config *config;
    gvg_store *store;
};

/* Makes the database say what contest.xml does. It writes only if that has changed. */
bool gvg_contest_sync(gvg_contest *contest, vgdl_error *err);

/* Gives every current version a job for each slot that lacks one. Needs a transaction. */
bool gvg_contest_add_jobs(gvg_store *store, vgdl_error *err);

#endif
