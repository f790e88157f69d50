/* An entry's insides, for the files of this folder. */
#ifndef GVG_HOST_ENTRANT_H
#define GVG_HOST_ENTRANT_H

#include "framework/host/hearing.h"

struct gvg_entrant {
    char *name;
    const char *kind;
    gvg_sandbox sandbox;
    const atomic_bool *cancel; /* For the build. */
    char *bytes;
    size_t size;

    vgdl_error flaw; /* Why it can never run; else "". */
    char *build_log; /* Or NULL. */

    gvg_duty duty;
    unsigned libraries;
    int runner;    /* A file in memory, or -1. */
    int library;   /* Likewise: a library entry's code. */
    char *path;    /* The same code on disk, for debuggers; or NULL. */
    char *folder;  /* A temporary one with a zip's files or an executable; or NULL. */
    char *program; /* An executable's name in that folder. */
};

/* Starts the runner on a duty and watches it to its end. `game` is NULL for a build. */
void gvg_supervise(const gvg_entrant *entrant, const vgdl_game *game, bool load_only,
                   gvg_hearing *hearing);

/* Answers one trapped call of a library entry. False once the socket has closed. */
bool gvg_answer_trap(const gvg_entrant *entrant, int socket, gvg_hearing *hearing);

/* Runs `make` in the entrant's folder under confinement, and keeps its log. A build that fails
 * sets the flaw; false is for a failure of ours. */
bool gvg_build(gvg_entrant *entrant, vgdl_error *err);

/* A sealed file in memory, above the descriptors that a runner is given; -1 on failure. */
int gvg_memory_file(const char *name, const void *bytes, size_t size, vgdl_error *err);
/* Moves a descriptor up there. Passes -1 on. */
int gvg_descriptor_raise(int descriptor);
/* Closes it unless it is -1, and makes it so. */
void gvg_descriptor_close(int *descriptor);

#endif
