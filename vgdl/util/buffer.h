/* Growing bytes and arrays. */
#ifndef VGDL_UTIL_BUFFER_H
#define VGDL_UTIL_BUFFER_H

#include "vgdl/util/error.h"

#include <stddef.h>

#define VGDL_COUNT(array) (sizeof(array) / sizeof((array)[0]))

/* Starts as {0}. Running out of memory sets `failed` and later appends do nothing, so a writer
 * checks once, at the end. `data` is NULL or ends with a NUL that `size` does not count. */
typedef struct vgdl_buffer {
    char *data;
    size_t size;
    size_t capacity;
    bool failed;
} vgdl_buffer;

void vgdl_buffer_append(vgdl_buffer *buffer, const void *bytes, size_t size);
void vgdl_buffer_puts(vgdl_buffer *buffer, const char *text);
void vgdl_buffer_printf(vgdl_buffer *buffer, const char *format, ...) VGDL_PRINTF(2, 3);
/* Hands the text to the caller, who frees it, and empties the buffer. NULL if it has failed. */
char *vgdl_buffer_take(vgdl_buffer *buffer);
void vgdl_buffer_free(vgdl_buffer *buffer);

/* A new string that the caller frees, or NULL. */
char *vgdl_format(const char *format, ...) VGDL_PRINTF(1, 2);

/* Makes room for `needed` items in the array whose pointer is at `array_address`.
 * On failure the array is unchanged. */
bool vgdl_grow(void *array_address, size_t *capacity, size_t needed, size_t item_size);

#endif
