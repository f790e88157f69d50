#include "vgdl/util/file.h"

#include "vgdl/util/text.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { TEMPORARY_NAME_TRIES = 1000 };

static bool read_all(int file, const char *path, size_t limit, vgdl_buffer *bytes, vgdl_error *err)
{
    for (;;) {
        char chunk[16384];
        ssize_t got = read(file, chunk, sizeof chunk);
        if (got == 0) {
            return true;
        }
        if (got > 0) {
            vgdl_buffer_append(bytes, chunk, (size_t)got);
        } else if (errno == EISDIR) {
            return vgdl_fail(err, "%s: this is a folder, not a file", path);
        } else if (errno != EINTR) {
            return vgdl_fail(err, "%s: cannot read: %s", path, strerror(errno));
        }
        if (bytes->failed) {
            return vgdl_fail_memory(err);
        }
        if (bytes->size > limit) {
            return vgdl_fail(err, "%s: the file is larger than the limit of %zu KiB", path,
                             limit / 1024);
        }
    }
}

char *vgdl_file_read(const char *path, size_t limit, size_t *size, vgdl_error *err)
{
    int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0) {
        vgdl_fail(err, "%s: cannot open: %s", path, strerror(errno));
        return NULL;
    }
    vgdl_buffer bytes = {0};
    bool complete = read_all(file, path, limit, &bytes, err);
    close(file);
    if (!complete) {
        vgdl_buffer_free(&bytes);
        return NULL;
    }
    if (size) {
        *size = bytes.size;
    }
    char *result = vgdl_buffer_take(&bytes);
    if (!result) {
        vgdl_fail_memory(err);
    }
    return result;
}

char *vgdl_file_read_text(const char *path, size_t limit, vgdl_error *err)
{
    size_t size = 0;
    char *bytes = vgdl_file_read(path, limit, &size, err);
    char *text = bytes ? vgdl_text_decode(path, bytes, size, err) : NULL;
    free(bytes);
    return text;
}

/* Closes the file in any case; errno tells the first failure. */
static bool write_and_close(int file, const char *bytes, size_t size, bool sync)
{
    bool written = true;
    while (written && size > 0) {
        ssize_t put = write(file, bytes, size);
        if (put >= 0) {
            bytes += put;
            size -= (size_t)put;
        }
        written = put >= 0 || errno == EINTR;
    }
    if (written && (!sync || fsync(file) == 0)) {
        return close(file) == 0;
    }
    int cause = errno;
    close(file);
    errno = cause;
    return false;
}

/* The folder is synced so that the new name, too, survives a power cut. */
static void sync_folder_of(char *path)
{
    char *slash = strrchr(path, '/');
    if (slash) {
        slash[1] = '\0';
    }
    int folder = open(slash ? path : ".", O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (folder >= 0) {
        fsync(folder);
        close(folder);
    }
}

static bool replace(const char *path, const struct stat *old, const void *bytes, size_t size)
{
    char *temporary = NULL;
    int file = -1;
    errno = EEXIST;
    for (int try = 0; file < 0 && errno == EEXIST && try < TEMPORARY_NAME_TRIES; try++) {
        free(temporary);
        temporary = vgdl_format("%s.%d-%d.tmp", path, (int)getpid(), try);
        file = temporary ? open(temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666) : -1;
    }
    if (file >= 0 && old) {
        fchmod(file, old->st_mode & 0777);
    }
    bool done =
        file >= 0 && write_and_close(file, bytes, size, true) && rename(temporary, path) == 0;
    int cause = errno;
    if (done) {
        sync_folder_of(temporary);
    } else if (file >= 0) {
        unlink(temporary);
    }
    free(temporary);
    errno = cause;
    return done;
}

bool vgdl_file_write(const char *path, const void *bytes, size_t size, vgdl_error *err)
{
    struct stat old;
    bool done;
    if (stat(path, &old) != 0) {
        done = replace(path, NULL, bytes, size);
    } else if (S_ISREG(old.st_mode)) {
        /* Through a symbolic link, it is the target that changes. */
        char *target = realpath(path, NULL);
        done = replace(target ? target : path, &old, bytes, size);
        free(target);
    } else {
        int file = open(path, O_WRONLY | O_CLOEXEC);
        done = file >= 0 && write_and_close(file, bytes, size, false);
    }
    return done || vgdl_fail(err, "%s: cannot write: %s", path, strerror(errno));
}

bool vgdl_folder_make(const char *path, vgdl_error *err)
{
    char *prefix = strdup(path);
    if (!prefix) {
        return vgdl_fail_memory(err);
    }
    for (char *slash = strchr(prefix, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(prefix, 0777); /* A failure here shows in the last step. */
        *slash = '/';
    }
    free(prefix);
    if (mkdir(path, 0777) == 0) {
        return true;
    }
    int cause = errno;
    struct stat found;
    return (stat(path, &found) == 0 && S_ISDIR(found.st_mode)) ||
           vgdl_fail(err, "%s: cannot make the folder: %s", path, strerror(cause));
}
