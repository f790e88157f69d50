/* A zip entry's files, in memory. */
#ifndef GVG_HOST_ZIP_H
#define GVG_HOST_ZIP_H

#include "vgdl/util/buffer.h"

enum { GVG_ZIP_FILES = 10000 };

typedef struct gvg_zip_file {
    char *name;
    char *bytes; /* Followed by a NUL. */
    size_t size;
} gvg_zip_file;

/* Starts as {0}. */
typedef struct gvg_zip {
    gvg_zip_file *files;
    size_t count, capacity;
} gvg_zip;

bool gvg_zip_is_one(const char *bytes, size_t size);

/* Refuses paths that escape, anything but plain files and folders, and too much. If one folder
 * holds everything, the names leave it out. */
bool gvg_zip_read(gvg_zip *zip, const char *bytes, size_t size, vgdl_error *why);
/* Takes `bytes` over, even if it fails for lack of memory. */
bool gvg_zip_add(gvg_zip *zip, const char *name, char *bytes, size_t size);
/* Equal files give equal bytes. */
bool gvg_zip_write(const gvg_zip *zip, vgdl_buffer *bytes, vgdl_error *err);
void gvg_zip_free(gvg_zip *zip);

#endif
