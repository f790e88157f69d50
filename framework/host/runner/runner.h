/* The runner: the small program in which an entry runs. The library embeds it and starts it afresh
 * for each run, so an entry shares no memory, descriptor or environment with gvg.
 *
 * For a library, the runner confines itself and then loads the entry. For an executable or a build
 * it starts a confined child, and stays behind to serve it and to take it along when gvg dies. */
#ifndef GVG_HOST_RUNNER_H
#define GVG_HOST_RUNNER_H

#include "framework/host/api/api.h"

#include <stdio.h>

typedef struct gvg_runner {
    gvg_runner_order order;
    const char *folder, *program, *game_text;
} gvg_runner;

/* Ends a refusal to run others' code. */
#define GVG_UNCONFINED_HINT "; pass --allow-unconfined to run an entry that you trust all the same"

/* ---- confine.c: the steps. main.c has their order ---- */

bool gvg_drop_privileges(vgdl_error *err);
/* The signal comes when the parent dies. False if it is dead already. */
bool gvg_follow_parent(pid_t parent, int signal);
bool gvg_set_limits(const gvg_runner_order *order, vgdl_error *err);
/* What an executable or a build may read besides its folder; NULL after the last. */
const char *gvg_system_path(int index);
bool gvg_landlock_exists(void);
bool gvg_landlock_enter(gvg_duty duty, const char *folder, vgdl_error *err);

/* ---- filter.c ---- */

bool gvg_filter_exists(void);
/* Confines every thread of this process. A `keeper` may also wait for and kill its session. */
bool gvg_filter_enter(gvg_duty duty, bool keeper, vgdl_error *err);
/* A file with the filter for a process in namespaces of its own, for bubblewrap; -1 on failure. */
int gvg_filter_export(gvg_duty duty, vgdl_error *err);

/* ---- trap.c ---- */

/* Catches the calls that a library's filter traps, and deaths for lack of memory. */
bool gvg_traps_install(vgdl_error *err);
/* Where there is no filter to trap the loader: a path that leads to the entry's code. */
const char *gvg_traps_fetch_library(void);

/* ---- child.c ---- */

typedef struct gvg_child {
    pid_t id;
    bool wrapped; /* In bubblewrap. */
    int gate;     /* The child waits until this is written to. */
    int to, from; /* An executable's standard input and output. */
} gvg_child;

/* Returns once the child is as confined as it can be before it is released. */
bool gvg_child_start(const gvg_runner *runner, gvg_child *child, vgdl_error *err);
void gvg_child_release(gvg_child *child);
/* Gives the frame that tells how it ended. */
gvg_frame gvg_child_wait(const gvg_child *child);

/* ---- protocol.c ---- */

/* Answers an executable's calls until it closes its output, which returns true, or until the run's
 * ending is settled and has been sent. */
bool gvg_serve_protocol(gvg_api *api, const gvg_child *child, bool load_only);

#endif
