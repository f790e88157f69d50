#include "framework/host/folder.h"

#include "framework/host/wire.h"
#include "vgdl/util/buffer.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MAX_DEPTH = 100, BLOCK_BYTES = 4096 };

bool gvg_path_stays_inside(const char *path)
{
    for (const char *part = path; *part; part += strspn(part, "/")) {
        size_t length = strcspn(part, "/");
        if (length == 2 && strncmp(part, "..", 2) == 0) {
            return false;
        }
        part += length;
    }
    return *path != '/';
}

/* A root that cannot give files away cannot become nobody either, and so still owns them. */
static bool hand_over(const char *path)
{
    return chmod(path, 0700) == 0 && (geteuid() != 0 || lchown(path, GVG_NOBODY, GVG_NOBODY) == 0 ||
                                      errno == EPERM || errno == EINVAL);
}

static bool anyone_can_reach(char *path)
{
    struct stat found;
    bool open = stat(path, &found) == 0 && (found.st_mode & S_IXOTH);
    char *slash = strrchr(path, '/');
    if (open && slash && slash != path) {
        *slash = '\0';
        open = anyone_can_reach(path);
        *slash = '/';
    }
    return open;
}

char *gvg_folder_new(vgdl_error *err)
{
    const char *chosen = getenv("TMPDIR");
    char *parent = chosen ? realpath(chosen, NULL) : NULL;
    bool usable = parent && (geteuid() != 0 || anyone_can_reach(parent));
    char *folder = vgdl_format("%s/gvg-entry-XXXXXX", usable ? parent : "/tmp");
    free(parent);
    if (!folder) {
        vgdl_fail_memory(err);
    } else if (!mkdtemp(folder) || !hand_over(folder)) {
        vgdl_fail(err, "%s: cannot make a folder for the entry: %s", folder, strerror(errno));
        free(folder);
        folder = NULL;
    }
    return folder;
}

static bool make_parents(char *path, size_t known)
{
    bool made = true;
    for (char *slash = strchr(path + known, '/'); made && slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        made = mkdir(path, 0700) == 0 ? hand_over(path) : errno == EEXIST;
        *slash = '/';
    }
    return made;
}

bool gvg_folder_add(const char *folder, const char *name, const void *bytes, size_t size)
{
    char *path = vgdl_format("%s/%s", folder, name);
    FILE *file = path && make_parents(path, strlen(folder) + 1) ? fopen(path, "wbxe") : NULL;
    bool written = file && fwrite(bytes, 1, size, file) == size;
    written = file && fclose(file) == 0 && written && hand_over(path);
    free(path);
    return written;
}

/* Returns the item's weight. What cannot be looked into weighs more than any limit. */
static int64_t visit(int parent, const char *name, int depth, bool removing)
{
    struct stat found;
    if (fstatat(parent, name, &found, AT_SYMLINK_NOFOLLOW) != 0) {
        return 0;
    }
    int64_t weight = BLOCK_BYTES + (int64_t)found.st_blocks * 512;
    bool is_folder = S_ISDIR(found.st_mode);
    if (is_folder && removing) {
        fchmodat(parent, name, 0700, 0);
    }
    int flags = O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC;
    int inside = is_folder && depth < MAX_DEPTH ? openat(parent, name, flags) : -1;
    DIR *items = inside >= 0 ? fdopendir(inside) : NULL;
    if (items) {
        for (const struct dirent *item; (item = readdir(items));) {
            if (strcmp(item->d_name, ".") != 0 && strcmp(item->d_name, "..") != 0) {
                weight += visit(inside, item->d_name, depth + 1, removing);
            }
        }
        closedir(items);
    } else if (inside >= 0) {
        close(inside);
    } else if (is_folder && (depth == MAX_DEPTH || errno == EACCES)) {
        weight = INT32_MAX;
    }
    if (removing) {
        unlinkat(parent, name, is_folder ? AT_REMOVEDIR : 0);
    }
    return weight;
}

int64_t gvg_folder_weight(const char *folder)
{
    return visit(AT_FDCWD, folder, 0, false);
}

void gvg_folder_discard(char *folder)
{
    if (folder) {
        visit(AT_FDCWD, folder, 0, true);
        free(folder);
    }
}
