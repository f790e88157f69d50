/* Many allocations with one lifetime. */
#ifndef VGDL_UTIL_ARENA_H
#define VGDL_UTIL_ARENA_H

#include <stdbool.h>
#include <stddef.h>

/* Starts as {0}. `failed` stays set once an allocation has returned NULL. */
typedef struct vgdl_arena {
    struct vgdl_chunk *chunk;
    size_t used;
    bool failed;
} vgdl_arena;

/* Zeroed, and aligned for any type. */
void *vgdl_arena_array(vgdl_arena *arena, size_t count, size_t item_size);
/* A copy with a NUL after it. */
char *vgdl_arena_copy(vgdl_arena *arena, const void *bytes, size_t size);
void vgdl_arena_free(vgdl_arena *arena);

#define VGDL_NEW(arena, type, count)                                                               \
    ((type *)vgdl_arena_array(arena, (size_t)(count), sizeof(type)))

#endif
