#include "vgdl/util/arena.h"

#include <stdalign.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

/* Under AddressSanitizer every allocation stands alone, so that an overrun is seen. */
#ifdef __SANITIZE_ADDRESS__
enum { CHUNK_BYTES = 0, ALIGNMENT = 1 };
#else
enum { CHUNK_BYTES = 32 * 1024, ALIGNMENT = alignof(max_align_t) };
#endif

struct vgdl_chunk {
    struct vgdl_chunk *older;
    size_t size;
    alignas(max_align_t) char bytes[];
};

void *vgdl_arena_array(vgdl_arena *arena, size_t count, size_t item_size)
{
    if (count > SIZE_MAX / 2 / item_size) {
        arena->failed = true;
        return NULL;
    }
    size_t size = (count * item_size + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    if (!arena->chunk || size > arena->chunk->size - arena->used) {
        size_t room = size > CHUNK_BYTES ? size : CHUNK_BYTES;
        struct vgdl_chunk *chunk = malloc(sizeof *chunk + room);
        if (!chunk) {
            arena->failed = true;
            return NULL;
        }
        chunk->older = arena->chunk;
        chunk->size = room;
        arena->chunk = chunk;
        arena->used = 0;
    }
    arena->used += size;
    return memset(arena->chunk->bytes + arena->used - size, 0, size);
}

char *vgdl_arena_copy(vgdl_arena *arena, const void *bytes, size_t size)
{
    char *copy = vgdl_arena_array(arena, size + 1, 1);
    return copy && size ? memcpy(copy, bytes, size) : copy;
}

void vgdl_arena_free(vgdl_arena *arena)
{
    while (arena->chunk) {
        struct vgdl_chunk *older = arena->chunk->older;
        free(arena->chunk);
        arena->chunk = older;
    }
    *arena = (vgdl_arena){0};
}
