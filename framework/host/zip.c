#include "framework/host/zip.h"

#include "framework/host/folder.h"
#include "framework/host/host.h"

#include <archive.h>
#include <archive_entry.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_NAME_BYTES = 150 };

bool gvg_zip_is_one(const char *bytes, size_t size)
{
    return size >= 4 && (memcmp(bytes, "PK\3\4", 4) == 0 || memcmp(bytes, "PK\5\6", 4) == 0);
}

bool gvg_zip_add(gvg_zip *zip, const char *name, char *bytes, size_t size)
{
    char *copy = bytes ? strdup(name) : NULL;
    if (!copy || !vgdl_grow(&zip->files, &zip->capacity, zip->count + 1, sizeof *zip->files)) {
        free(copy);
        free(bytes);
        return false;
    }
    zip->files[zip->count++] = (gvg_zip_file){copy, bytes, size};
    return true;
}

void gvg_zip_free(gvg_zip *zip)
{
    for (size_t i = 0; i < zip->count; i++) {
        free(zip->files[i].name);
        free(zip->files[i].bytes);
    }
    free(zip->files);
    *zip = (gvg_zip){0};
}

/* libarchive gives up on names outside ASCII unless the thread's locale is UTF-8. */
static locale_t enter_utf8(void)
{
    locale_t utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0);
    return utf8 ? uselocale(utf8) : (locale_t)0;
}

static void leave_utf8(locale_t before)
{
    if (before) {
        freelocale(uselocale(before));
    }
}

static const char *trouble_of(struct archive *archive)
{
    const char *text = archive ? archive_error_string(archive) : NULL;
    return text ? text : "it is damaged";
}

/* ---- Reading ---- */

static bool check_item(struct archive_entry *item, vgdl_error *why)
{
    const char *name = archive_entry_pathname(item);
    if (!name || !*name || strlen(name) > MAX_NAME_BYTES) {
        return vgdl_fail(why, "a name in the zip is unreadable or longer than %d bytes",
                         MAX_NAME_BYTES);
    }
    if (!gvg_path_stays_inside(name)) {
        return vgdl_fail(why, "the zip's path '%s' escapes its folder", name);
    }
    if (archive_entry_is_encrypted(item)) {
        return vgdl_fail(why, "the zip's '%s' is encrypted", name);
    }
    mode_t type = archive_entry_filetype(item);
    return ((type == AE_IFREG || type == AE_IFDIR) && !archive_entry_hardlink(item)) ||
           vgdl_fail(why, "the zip's '%s' is a link or a device; only plain files are accepted",
                     name);
}

/* Counts the bytes as they come, since the sizes that a zip states may lie. */
static bool read_file(struct archive *archive, const char *name, gvg_zip *zip, size_t *total,
                      vgdl_error *why)
{
    vgdl_buffer bytes = {0};
    char chunk[16384];
    la_ssize_t got = 0;
    while (*total <= GVG_ENTRANT_BYTES &&
           (got = archive_read_data(archive, chunk, sizeof chunk)) > 0) {
        vgdl_buffer_append(&bytes, chunk, (size_t)got);
        *total += (size_t)got;
    }
    if (got != 0) {
        vgdl_buffer_free(&bytes);
        return got < 0
                   ? vgdl_fail(why, "the zip's '%s' cannot be read: %s", name, trouble_of(archive))
                   : vgdl_fail(why, "the zip holds more than %d MiB", GVG_ENTRANT_BYTES >> 20);
    }
    size_t size = bytes.size;
    return gvg_zip_add(zip, name, vgdl_buffer_take(&bytes), size) || vgdl_fail_memory(why);
}

/* What macOS adds to a zip. */
static bool is_litter(const char *name)
{
    const char *slash = strrchr(name, '/');
    const char *last = slash ? slash + 1 : name;
    return strncmp(name, "__MACOSX/", 9) == 0 || strncmp(last, "._", 2) == 0 ||
           strcmp(last, ".DS_Store") == 0;
}

static bool read_items(struct archive *archive, gvg_zip *zip, vgdl_error *why)
{
    size_t total = 0;
    for (int count = 0; count <= GVG_ZIP_FILES; count++) {
        struct archive_entry *item;
        int result = archive_read_next_header(archive, &item);
        if (result == ARCHIVE_EOF) {
            return zip->count > 0 || vgdl_fail(why, "the zip is empty");
        }
        if (result < ARCHIVE_WARN) {
            return vgdl_fail(why, "the zip cannot be read: %s", trouble_of(archive));
        }
        if (!check_item(item, why)) {
            return false;
        }
        const char *name = archive_entry_pathname(item);
        if (archive_entry_filetype(item) == AE_IFREG && !is_litter(name) &&
            !read_file(archive, name, zip, &total, why)) {
            return false;
        }
    }
    return vgdl_fail(why, "the zip holds more than %d files", GVG_ZIP_FILES);
}

static bool drop_shared_folder(gvg_zip *zip)
{
    const char *first = zip->files[0].name;
    size_t length = strcspn(first, "/") + 1;
    for (size_t i = 0; i < zip->count; i++) {
        if (!first[length - 1] || strncmp(zip->files[i].name, first, length) != 0) {
            return false;
        }
    }
    for (size_t i = 0; i < zip->count; i++) {
        char *name = zip->files[i].name;
        const char *rest = name + length + strspn(name + length, "/");
        memmove(name, rest, strlen(rest) + 1);
    }
    return true;
}

bool gvg_zip_read(gvg_zip *zip, const char *bytes, size_t size, vgdl_error *why)
{
    locale_t before = enter_utf8();
    struct archive *archive = archive_read_new();
    /* Only the directory at a zip's end tells links from files, and shows that nothing is cut. */
    bool read = archive && archive_read_support_format_zip_seekable(archive) == ARCHIVE_OK &&
                        archive_read_open_memory(archive, bytes, size) == ARCHIVE_OK
                    ? read_items(archive, zip, why)
                    : vgdl_fail(why, "the zip is cut short or damaged");
    archive_read_free(archive);
    leave_utf8(before);
    while (read && zip->count > 0 && drop_shared_folder(zip)) {
    }
    return read;
}

/* ---- Writing ---- */

static la_ssize_t append(struct archive *archive, void *buffer, const void *bytes, size_t size)
{
    (void)archive;
    vgdl_buffer_append(buffer, bytes, size);
    return ((vgdl_buffer *)buffer)->failed ? -1 : (la_ssize_t)size;
}

static bool write_file(struct archive *archive, const gvg_zip_file *file)
{
    struct archive_entry *item = archive_entry_new();
    if (!item) {
        return false;
    }
    archive_entry_set_pathname(item, file->name);
    archive_entry_set_mode(item, AE_IFREG | 0755);
    archive_entry_set_size(item, (la_int64_t)file->size);
    bool written = archive_write_header(archive, item) >= ARCHIVE_WARN &&
                   archive_write_data(archive, file->bytes, file->size) == (la_ssize_t)file->size;
    archive_entry_free(item);
    return written;
}

bool gvg_zip_write(const gvg_zip *zip, vgdl_buffer *bytes, vgdl_error *err)
{
    locale_t before = enter_utf8();
    struct archive *archive = archive_write_new();
    bool written = archive && archive_write_set_format_zip(archive) == ARCHIVE_OK &&
                   archive_write_set_bytes_per_block(archive, 0) == ARCHIVE_OK &&
                   archive_write_open(archive, bytes, NULL, append, NULL) == ARCHIVE_OK;
    for (size_t i = 0; written && i < zip->count; i++) {
        written = write_file(archive, &zip->files[i]);
    }
    written = (written && archive_write_close(archive) == ARCHIVE_OK) ||
              vgdl_fail(err, "cannot pack the built entry: %s", trouble_of(archive));
    archive_write_free(archive);
    leave_utf8(before);
    return written;
}
