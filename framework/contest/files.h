/* Paths, hashes and JSON files, for the contest's own use. */
#ifndef GVG_CONTEST_FILES_H
#define GVG_CONTEST_FILES_H

#include "vgdl/util/error.h"

#include <jansson.h>
#include <limits.h>

/* One that was too long is cut to a length that the system refuses. */
typedef struct gvg_path {
    char text[PATH_MAX + 1];
} gvg_path;

gvg_path gvg_path_format(const char *format, ...) VGDL_PRINTF(1, 2);
/* `path` itself if it is absolute. */
gvg_path gvg_path_from(const char *folder, const char *path);
bool gvg_path_exists(const char *path);
bool gvg_path_is_folder(const char *path);

/* Calls `visit` with the name of each item that does not start with a dot, in natural order
 * ("2" before "10"), until it returns false. */
typedef bool gvg_visitor(void *context, const char *folder, const char *name, vgdl_error *err);
bool gvg_folder_visit(const char *folder, gvg_visitor *visit, void *context, vgdl_error *err);

/* Runs `fill` on a folder that is new or empty, and on failure leaves it as it was. */
typedef bool gvg_filler(const void *context, const char *folder, vgdl_error *err);
bool gvg_folder_fill(const char *folder, gvg_filler *fill, const void *context, vgdl_error *err);

/* Copies the plain files at the top of a folder, if it exists. */
bool gvg_folder_copy(const char *from, const char *to, vgdl_error *err);
void gvg_folder_remove(const char *folder);

typedef struct gvg_hash {
    char hex[65]; /* SHA-256 */
} gvg_hash;

gvg_hash gvg_hash_bytes(const void *bytes, size_t size);
/* Whether the file still has the contents that were hashed. */
bool gvg_file_intact(const char *path, const char *hash, vgdl_error *err);

json_t *gvg_json_read(const char *path, vgdl_error *err);
/* The file appears in one step but, unlike with vgdl_file_write, is not forced to disk: that would
 * make five syncs of each job's one, and a job whose files a power cut spoils is just run again. */
bool gvg_json_write(const char *path, const json_t *value, vgdl_error *err);
/* The string under a key, or NULL. */
const char *gvg_json_text(const json_t *object, const char *key);
/* The number under a key, or 0. */
int64_t gvg_json_int(const json_t *object, const char *key);
double gvg_json_real(const json_t *object, const char *key);

/* Replaces with '?' whatever is not UTF-8, such as half a character at the end of a cut text. */
void gvg_text_mend(char *text);

#endif
