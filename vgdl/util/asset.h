/* Files embedded in the library. The Makefile's `embed` function makes the tables. */
#ifndef VGDL_UTIL_ASSET_H
#define VGDL_UTIL_ASSET_H

#include <stddef.h>

/* A table of these is sorted by name and ends with a NULL name. */
typedef struct vgdl_asset {
    const char *name;
    const char *data; /* Followed by a NUL that `size` does not count. */
    size_t size;
} vgdl_asset;

const vgdl_asset *vgdl_asset_find(const vgdl_asset *table, const char *name);

#endif
