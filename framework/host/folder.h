/* The temporary folder that holds an entry's files. When we are root, it belongs to nobody. */
#ifndef GVG_HOST_FOLDER_H
#define GVG_HOST_FOLDER_H

#include "vgdl/util/error.h"

#include <stddef.h>
#include <stdint.h>

/* Returns its absolute path. */
char *gvg_folder_new(vgdl_error *err);
/* Removes it with all that it holds, following no link, and frees the path. Accepts NULL. */
void gvg_folder_discard(char *folder);

/* Adds an executable file, and the folders that lead to it. errno tells a failure. */
bool gvg_folder_add(const char *folder, const char *name, const void *bytes, size_t size);
/* The bytes that it takes on disk, counting at least a block for each item. */
int64_t gvg_folder_weight(const char *folder);

/* Relative, and without a "..". */
bool gvg_path_stays_inside(const char *path);

#endif
