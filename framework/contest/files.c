#include "framework/contest/files.h"

#include "framework/host/folder.h"
#include "framework/host/host.h"
#include "vgdl/util/file.h"
#include "vgdl/util/text.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <sodium.h>
#include <stdarg.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

gvg_path gvg_path_format(const char *format, ...)
{
    gvg_path path;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(path.text, sizeof path.text, format, arguments);
    va_end(arguments);
    return path;
}

gvg_path gvg_path_from(const char *folder, const char *path)
{
    return path[0] == '/' ? gvg_path_format("%s", path) : gvg_path_format("%s/%s", folder, path);
}

bool gvg_path_exists(const char *path)
{
    return access(path, F_OK) == 0;
}

bool gvg_path_is_folder(const char *path)
{
    struct stat found;
    return stat(path, &found) == 0 && S_ISDIR(found.st_mode);
}

static int is_visible(const struct dirent *item)
{
    return item->d_name[0] != '.';
}

bool gvg_folder_visit(const char *folder, gvg_visitor *visit, void *context, vgdl_error *err)
{
    struct dirent **items = NULL;
    int count = scandir(folder, &items, is_visible, versionsort);
    bool ok = count >= 0 || vgdl_fail(err, "%s: cannot list: %s", folder, strerror(errno));
    for (int i = 0; i < count; i++) {
        ok = ok && visit(context, folder, items[i]->d_name, err);
        free(items[i]);
    }
    free(items);
    return ok;
}

void gvg_folder_remove(const char *folder)
{
    gvg_folder_discard(strdup(folder));
}

static bool refuse_item(void *context, const char *folder, const char *name, vgdl_error *err)
{
    (void)context;
    return strcmp(name, "lost+found") == 0 ||
           vgdl_fail(err, "%s: the folder is not empty (it holds %s); name a new one", folder,
                     name);
}

static bool discard_item(void *context, const char *folder, const char *name, vgdl_error *err)
{
    if (!refuse_item(context, folder, name, NULL)) {
        gvg_path path = gvg_path_from(folder, name);
        gvg_folder_remove(path.text);
    }
    (void)err;
    return true;
}

bool gvg_folder_fill(const char *folder, gvg_filler *fill, const void *context, vgdl_error *err)
{
    bool existed = gvg_path_exists(folder);
    if (!vgdl_folder_make(folder, err) || !gvg_folder_visit(folder, refuse_item, NULL, err)) {
        return false;
    }
    if (fill(context, folder, err)) {
        return true;
    }
    gvg_folder_visit(folder, discard_item, NULL, NULL);
    if (!existed) {
        rmdir(folder);
    }
    return false;
}

static bool copy_item(void *to, const char *from, const char *name, vgdl_error *err)
{
    gvg_path source = gvg_path_from(from, name);
    gvg_path target = gvg_path_from(to, name);
    struct stat found;
    if (stat(source.text, &found) != 0 || !S_ISREG(found.st_mode)) {
        return true;
    }
    size_t size = 0;
    char *bytes = vgdl_file_read(source.text, GVG_ENTRANT_BYTES, &size, err);
    bool ok = bytes && vgdl_file_write(target.text, bytes, size, err);
    free(bytes);
    return ok;
}

bool gvg_folder_copy(const char *from, const char *to, vgdl_error *err)
{
    return !gvg_path_exists(from) ||
           (vgdl_folder_make(to, err) && gvg_folder_visit(from, copy_item, (void *)to, err));
}

gvg_hash gvg_hash_bytes(const void *bytes, size_t size)
{
    unsigned char digest[crypto_hash_sha256_BYTES];
    gvg_hash hash;
    crypto_hash_sha256(digest, bytes, size);
    sodium_bin2hex(hash.hex, sizeof hash.hex, digest, sizeof digest);
    return hash;
}

bool gvg_file_intact(const char *path, const char *hash, vgdl_error *err)
{
    size_t size = 0;
    char *bytes = vgdl_file_read(path, GVG_ENTRANT_BYTES, &size, err);
    if (!bytes) {
        return false;
    }
    gvg_hash found = gvg_hash_bytes(bytes, size);
    free(bytes);
    return strcmp(found.hex, hash) == 0 ||
           vgdl_fail(err, "%s: the file has changed since it was submitted", path);
}

json_t *gvg_json_read(const char *path, vgdl_error *err)
{
    size_t size = 0;
    char *bytes = vgdl_file_read(path, GVG_ENTRANT_BYTES, &size, err);
    if (!bytes) {
        return NULL;
    }
    json_error_t fault;
    json_t *value = json_loadb(bytes, size, 0, &fault);
    free(bytes);
    if (!value) {
        vgdl_fail(err, "%s:%d:%d: %s", path, fault.line, fault.column, fault.text);
    }
    return value;
}

bool gvg_json_write(const char *path, const json_t *value, vgdl_error *err)
{
    gvg_path temporary = gvg_path_format("%s.XXXXXX", path);
    int descriptor = mkostemp(temporary.text, O_CLOEXEC);
    if (descriptor < 0) {
        return vgdl_fail(err, "%s: cannot write: %s", path, strerror(errno));
    }
    FILE *file = fdopen(descriptor, "w");
    bool written = file && json_dumpf(value, file, JSON_COMPACT) == 0;
    bool closed = (file ? fclose(file) : close(descriptor)) == 0;
    if (written && closed && rename(temporary.text, path) == 0) {
        return true;
    }
    vgdl_fail(err, "%s: cannot write: %s", path, strerror(errno));
    unlink(temporary.text);
    return false;
}

const char *gvg_json_text(const json_t *object, const char *key)
{
    return json_string_value(json_object_get(object, key));
}

int64_t gvg_json_int(const json_t *object, const char *key)
{
    return json_integer_value(json_object_get(object, key));
}

double gvg_json_real(const json_t *object, const char *key)
{
    return json_number_value(json_object_get(object, key));
}

void gvg_text_mend(char *text)
{
    for (size_t left = strlen(text), size = 0; left > 0; text += size, left -= size) {
        size = 1;
        while (size <= 4 && size <= left && !vgdl_utf8_valid(text, size)) {
            size++;
        }
        if (size > 4 || size > left) {
            *text = '?';
            size = 1;
        }
    }
}
