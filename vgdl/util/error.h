/* Errors are values: a function that can fail fills a vgdl_error and returns false or NULL. */
#ifndef VGDL_UTIL_ERROR_H
#define VGDL_UTIL_ERROR_H

#include <stdbool.h>

#define VGDL_PRINTF(format_at, first_at) __attribute__((format(printf, format_at, first_at)))

typedef struct vgdl_error {
    char message[1024]; /* "maze.txt:12:9: unknown sprite 'wal'" */
} vgdl_error;

/* Fills err, which may be NULL, and returns false. The arguments may point into err. */
bool vgdl_fail(vgdl_error *err, const char *format, ...) VGDL_PRINTF(2, 3);
bool vgdl_fail_memory(vgdl_error *err);

#endif
