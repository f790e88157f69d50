/* Signal handlers in a library entry's process. They are a convenience, not a guard: an entry that
 * replaces them still cannot make the calls, and only loses its data files and a clear message. */
#include "framework/host/runner/runner.h"

#include "vgdl/util/buffer.h"

#include <errno.h>
#include <fcntl.h>
#include <sched.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <ucontext.h>
#include <unistd.h>

/* The trapped call's registers. */
#if defined(__x86_64__)
static long argument(const ucontext_t *context, int index)
{
    static const int registers[] = {REG_RDI, REG_RSI, REG_RDX};
    return context->uc_mcontext.gregs[registers[index]];
}

static void set_result(ucontext_t *context, long result)
{
    context->uc_mcontext.gregs[REG_RAX] = result;
}
#elif defined(__aarch64__)
static long argument(const ucontext_t *context, int index)
{
    return (long)context->uc_mcontext.regs[index];
}

static void set_result(ucontext_t *context, long result)
{
    context->uc_mcontext.regs[0] = (unsigned long)result;
}
#else
#error "The runner reads trapped calls on x86-64 and AArch64 only."
#endif

static bool tell(const gvg_trap *trap)
{
    return write(GVG_TRAP_FD, trap, sizeof *trap) == sizeof *trap;
}

/* A descriptor, or a negative errno. */
static long receive(void)
{
    int32_t error = 0;
    union {
        struct cmsghdr header;
        char bytes[CMSG_SPACE(sizeof(int))];
    } control = {.bytes = {0}};
    struct iovec data = {&error, sizeof error};
    struct msghdr message = {NULL, 0, &data, 1, &control, sizeof control};
    if (recvmsg(GVG_TRAP_FD, &message, 0) != sizeof error || error) {
        return error ? -error : -EIO;
    }
    int file = -EMFILE;
    if (message.msg_controllen >= CMSG_LEN(sizeof file)) {
        memcpy(&file, CMSG_DATA(&control.header), sizeof file);
    }
    return file;
}

static long ask_to_open(int call, const char *path, long flags)
{
    /* A signal handler has no context to keep this in. */
    static atomic_flag asking = ATOMIC_FLAG_INIT;
    gvg_trap trap = {GVG_TRAP_OPEN, call, (int32_t)flags};
    size_t length = strnlen(path, sizeof trap.path);
    if (length == sizeof trap.path) {
        return -ENAMETOOLONG;
    }
    memcpy(trap.path, path, length);
    while (atomic_flag_test_and_set(&asking)) {
        sched_yield();
    }
    long result = tell(&trap) ? receive() : -EIO;
    atomic_flag_clear(&asking);
    return result;
}

static long examine_open(long file, long status)
{
    return status && syscall(SYS_fstat, file, status) != 0 ? -errno : 0;
}

/* stat, or with no `status`, access. */
static long examine(int call, const char *path, long status)
{
    long file = ask_to_open(call, path, O_RDONLY);
    if (file < 0) {
        return file;
    }
    long result = examine_open(file, status);
    close((int)file);
    return result;
}

static const char *path_in(const ucontext_t *context, int index)
{
    const char *path = (const char *)argument(context, index); // NOLINT(performance-no-int-to-ptr)
    return path ? path : "";
}

static long stand_in_for(int call, const ucontext_t *context)
{
    switch (call) {
#ifdef SYS_open
    case SYS_open:
        return ask_to_open(call, path_in(context, 0), argument(context, 1));
    case SYS_stat:
    case SYS_lstat:
        return examine(call, path_in(context, 0), argument(context, 1));
    case SYS_access:
        return examine(call, path_in(context, 0), 0);
#endif
    case SYS_openat:
        return ask_to_open(call, path_in(context, 1), argument(context, 2));
    case SYS_faccessat:
    case SYS_faccessat2:
        return examine(call, path_in(context, 1), 0);
    case SYS_newfstatat: /* Which is also how libc does fstat. */
        return *path_in(context, 1) ? examine(call, path_in(context, 1), argument(context, 2))
                                    : examine_open(argument(context, 0), argument(context, 2));
    default:
        tell(&(gvg_trap){GVG_TRAP_FORBIDDEN, call});
        _exit(1);
    }
}

static void on_trap(int signal, siginfo_t *info, void *context)
{
    (void)signal;
    int cause = errno;
    set_result(context, stand_in_for(info->si_syscall, context));
    errno = cause;
}

/* Code that cannot allocate dies in many ways: a null pointer, abort, exit. errno tells why. */
static void on_death(int signal)
{
    if (errno == ENOMEM) {
        tell(&(gvg_trap){GVG_TRAP_MEMORY});
    }
    raise(signal);
}

static void on_exit_with(int status, void *unused)
{
    (void)unused;
    if (status != 0 && errno == ENOMEM) {
        tell(&(gvg_trap){GVG_TRAP_MEMORY});
    }
}

bool gvg_traps_install(vgdl_error *err)
{
    struct sigaction trap = {.sa_sigaction = on_trap, .sa_flags = SA_SIGINFO};
    struct sigaction death = {.sa_handler = on_death, .sa_flags = SA_RESETHAND};
    sigfillset(&trap.sa_mask);
    sigdelset(&trap.sa_mask, SIGSEGV);
    return (sigaction(SIGSYS, &trap, NULL) == 0 && sigaction(SIGSEGV, &death, NULL) == 0 &&
            sigaction(SIGABRT, &death, NULL) == 0 && on_exit(on_exit_with, NULL) == 0) ||
           vgdl_fail(err, "cannot set the runner's signal handlers: %s", strerror(errno));
}

const char *gvg_traps_fetch_library(void)
{
    return vgdl_format("/proc/self/fd/%ld", ask_to_open(SYS_openat, GVG_LIBRARY_PATH, O_RDONLY));
}
