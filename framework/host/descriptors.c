#include "framework/host/entrant.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#ifndef MFD_EXEC
#define MFD_EXEC 0x10U /* Linux 6.3 */
#endif

void gvg_descriptor_close(int *descriptor)
{
    if (*descriptor >= 0) {
        int cause = errno;
        close(*descriptor);
        errno = cause;
    }
    *descriptor = -1;
}

int gvg_descriptor_raise(int descriptor)
{
    if (descriptor < 0 || descriptor >= GVG_FIRST_FREE_FD) {
        return descriptor;
    }
    int raised = fcntl(descriptor, F_DUPFD_CLOEXEC, GVG_FIRST_FREE_FD);
    gvg_descriptor_close(&descriptor);
    return raised;
}

static bool fill(int file, const char *bytes, size_t size)
{
    for (size_t done = 0; done < size;) {
        ssize_t put = pwrite(file, bytes + done, size - done, (off_t)done);
        if (put < 0 && errno != EINTR) {
            return false;
        }
        done += put > 0 ? (size_t)put : 0;
    }
    return fcntl(file, F_ADD_SEALS, F_SEAL_WRITE | F_SEAL_GROW | F_SEAL_SHRINK) == 0;
}

int gvg_memory_file(const char *name, const void *bytes, size_t size, vgdl_error *err)
{
    int file = memfd_create(name, MFD_CLOEXEC | MFD_ALLOW_SEALING | MFD_EXEC);
    if (file < 0 && errno == EINVAL) {
        file = memfd_create(name, MFD_CLOEXEC | MFD_ALLOW_SEALING);
    }
    file = gvg_descriptor_raise(file);
    if (file < 0 || !fill(file, bytes, size)) {
        vgdl_fail(err, "cannot make a file in memory (memfd_create): %s", strerror(errno));
        gvg_descriptor_close(&file);
    }
    return file;
}
