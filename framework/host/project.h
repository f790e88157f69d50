/* A new entrant's project, from generators/templates. */
#ifndef GVG_HOST_PROJECT_H
#define GVG_HOST_PROJECT_H

#include "vgdl/util/error.h"

#define GVG_PROJECT_LANGUAGES "c|c++|rust|python"

typedef struct gvg_project {
    char name[41];      /* Of the generator and its files: the folder's, made safe. */
    const char *source; /* The file to edit. */
} gvg_project;

/* Overwrites nothing: it fails, before it writes, if any of its files is there already.
 * `gvg` is the path of the program that the Makefile should call, or NULL. */
bool gvg_project_write(const char *folder, const char *language, const char *gvg,
                       gvg_project *project, vgdl_error *err);

#endif
