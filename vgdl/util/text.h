/* Text as people save it. */
#ifndef VGDL_UTIL_TEXT_H
#define VGDL_UTIL_TEXT_H

#include "vgdl/util/buffer.h"

#include <stdint.h>

/* Turns a file's bytes into UTF-8 with LF line ends and no byte-order mark. Reads UTF-8, UTF-16
 * and, failing those, Windows-1252; refuses binary data, calling the file `name`.
 * The caller frees the result. */
char *vgdl_text_decode(const char *name, const void *bytes, size_t size, vgdl_error *err);

/* Reads one character of valid UTF-8 and moves the cursor past it. */
uint32_t vgdl_utf8_next(const char **cursor);
void vgdl_utf8_append(vgdl_buffer *buffer, uint32_t character);
bool vgdl_utf8_valid(const char *bytes, size_t size);

/* "levels/maze_lvl0.txt" gives "maze_lvl0". The caller frees it. */
char *vgdl_path_stem(const char *path);

/* Finds the known name that a mistyped word was meant to be. Start with `{.word = typed}`,
 * offer every known name, then read `best`: NULL if none is close. */
typedef struct vgdl_nearest {
    const char *word;
    const char *best;
    int distance;
} vgdl_nearest;

void vgdl_nearest_offer(vgdl_nearest *nearest, const char *name);

#endif
