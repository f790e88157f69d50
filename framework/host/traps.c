/* A library entry cannot open files itself: its runner asks us. It gets its own code and the data
 * files of its own zip, to read. */
#include "framework/host/entrant.h"

#include "framework/host/folder.h"

#include <errno.h>
#include <fcntl.h>
#include <seccomp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

/* The C, C++ and Rust libraries look for these of their own accord, and do without. */
static bool looked_for_by_runtimes(const char *path)
{
    static const char *const prefixes[] = {
        "/proc/self/",    "/proc/sys/vm/",    "/proc/meminfo",      "/proc/stat",
        "/proc/cpuinfo",  "/sys/devices/",    "/sys/fs/cgroup/",    "/sys/kernel/mm/",
        "/etc/localtime", "/usr/lib/locale/", "/usr/share/locale/", "/usr/share/zoneinfo/",
        "/usr/lib/debug", "/dev/urandom",     "/dev/tty",
    };
    for (size_t i = 0; i < VGDL_COUNT(prefixes); i++) {
        if (strncmp(path, prefixes[i], strlen(prefixes[i])) == 0) {
            return true;
        }
    }
    return !*path || strstr(path, "/gconv/");
}

static void answer(int socket, int32_t error, int file)
{
    union {
        struct cmsghdr header;
        char bytes[CMSG_SPACE(sizeof(int))];
    } control = {.bytes = {0}};
    struct iovec data = {&error, sizeof error};
    struct msghdr message = {.msg_iov = &data, .msg_iovlen = 1};
    if (file >= 0) {
        message.msg_control = &control;
        message.msg_controllen = sizeof control;
        control.header.cmsg_len = CMSG_LEN(sizeof file);
        control.header.cmsg_level = SOL_SOCKET;
        control.header.cmsg_type = SCM_RIGHTS;
        memcpy(CMSG_DATA(&control.header), &file, sizeof file);
    }
    sendmsg(socket, &message, MSG_DONTWAIT | MSG_NOSIGNAL);
}

/* Takes the path over. */
static void answer_with_file(int socket, char *path)
{
    int file = path ? open(path, O_RDONLY | O_CLOEXEC) : -1;
    answer(socket, file < 0 ? errno : 0, file);
    gvg_descriptor_close(&file);
    free(path);
}

static void forbid(const gvg_trap *trap, const char *deed, gvg_hearing *hearing)
{
    char *call = seccomp_syscall_resolve_num_arch(SCMP_ARCH_NATIVE, trap->call);
    const char *name = call ? call : "an unknown call";
    if (deed) {
        gvg_hear_ending(hearing, GVG_RUN_FORBIDDEN, "the entry tried to %s '%.300s' (%s)", deed,
                        trap->path, name);
    } else {
        gvg_hear_ending(hearing, GVG_RUN_FORBIDDEN, "the entry made a forbidden system call: %s",
                        name);
    }
    free(call);
}

static void open_for(const gvg_entrant *entrant, int socket, const gvg_trap *trap,
                     gvg_hearing *hearing)
{
    if ((trap->flags & O_ACCMODE) != O_RDONLY || (trap->flags & (O_CREAT | O_TRUNC))) {
        forbid(trap, "write to", hearing);
    } else if (strcmp(trap->path, GVG_LIBRARY_PATH) == 0) {
        /* Opened anew, so that runs at the same time do not share a position in it. */
        answer_with_file(socket, vgdl_format("/proc/self/fd/%d", entrant->library));
    } else if (looked_for_by_runtimes(trap->path)) {
        answer(socket, ENOENT, -1);
    } else if (entrant->folder && gvg_path_stays_inside(trap->path)) {
        answer_with_file(socket, vgdl_format("%s/%s", entrant->folder, trap->path));
    } else {
        forbid(trap, "read", hearing);
    }
}

bool gvg_answer_trap(const gvg_entrant *entrant, int socket, gvg_hearing *hearing)
{
    gvg_trap trap;
    ssize_t got = recv(socket, &trap, sizeof trap, 0);
    if (got <= 0) {
        return got < 0 && (errno == EAGAIN || errno == EINTR);
    }
    trap.path[sizeof trap.path - 1] = '\0';
    int kind = got == sizeof trap ? trap.kind : -1;
    if (kind == GVG_TRAP_OPEN) {
        open_for(entrant, socket, &trap, hearing);
    } else if (kind == GVG_TRAP_FORBIDDEN) {
        forbid(&trap, NULL, hearing);
    } else if (kind == GVG_TRAP_MEMORY) {
        gvg_frame frame = {GVG_FRAME_MEMORY, .ticks = hearing->run->ticks};
        gvg_hear_frame(hearing, &frame, "");
    } else {
        gvg_hear_ending(hearing, GVG_RUN_PROTOCOL, "the entry sent the host nonsense");
    }
    return true;
}
