/* Whole files, in and out. Errors name the path and the cause. */
#ifndef VGDL_UTIL_FILE_H
#define VGDL_UTIL_FILE_H

#include "vgdl/util/error.h"

#include <stddef.h>

/* The bytes of a file or pipe of at most `limit` bytes, with a NUL after them. The caller frees
 * them. `size` may be NULL. */
char *vgdl_file_read(const char *path, size_t limit, size_t *size, vgdl_error *err);

/* As vgdl_file_read, then vgdl_text_decode. */
char *vgdl_file_read_text(const char *path, size_t limit, vgdl_error *err);

/* Replaces the file in one step, once the bytes are on disk: a crash leaves the old or the new.
 * A device or pipe is written to directly. */
bool vgdl_file_write(const char *path, const void *bytes, size_t size, vgdl_error *err);

/* Makes a folder and any missing parents. */
bool vgdl_folder_make(const char *path, vgdl_error *err);

#endif
