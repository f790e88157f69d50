/* The system calls that an entry may make. Any other is trapped in a library, so that it can be
 * named; kills an executable; and fails in a build, whose tools try many things and do without. */
#include "framework/host/runner/runner.h"

#include "vgdl/util/buffer.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/seccomp.h>
#include <sched.h>
#include <seccomp.h>
#include <signal.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <unistd.h>

/* Memory, threads, time, signals to oneself, and descriptors that are open already. */
static const char for_all[] =
    "brk munmap mremap mprotect madvise mincore msync membarrier futex set_robust_list rseq "
    "set_tid_address sched_yield sched_getaffinity getcpu exit exit_group restart_syscall "
    "clock_gettime clock_getres clock_nanosleep nanosleep gettimeofday time times getrusage "
    "alarm setitimer getitimer pause rt_sigaction rt_sigprocmask rt_sigreturn rt_sigpending "
    "rt_sigsuspend rt_sigtimedwait sigaltstack getpid gettid getppid getpgrp getuid geteuid "
    "getgid getegid getrlimit getrandom sysinfo uname read readv pread64 preadv write writev "
    "lseek fstat getdents64 close close_range dup dup2 dup3 poll ppoll select pselect6 fadvise64";

/* Files, which Landlock or a mount namespace holds in; and what interpreters need to start. */
static const char for_programs[] =
    "execve open openat stat lstat newfstatat statx access faccessat faccessat2 readlink "
    "readlinkat getcwd chdir fchdir statfs fstatfs umask arch_prctl pipe pipe2 eventfd2 "
    "epoll_create epoll_create1 epoll_ctl epoll_wait epoll_pwait wait4 waitid "
    "getresuid getresgid getgroups getpriority sched_getparam sched_getscheduler "
    "sched_get_priority_min sched_get_priority_max timer_create timer_settime timer_delete "
    "timerfd_create timerfd_settime getpgid getsid setrlimit";

static const char for_builds[] =
    "fork vfork creat mkdir mkdirat rmdir unlink unlinkat rename renameat renameat2 link linkat "
    "symlink symlinkat mknod mknodat pwrite64 ftruncate fsync fdatasync socketpair recvfrom "
    "setresuid setresgid";

/* Landlock does not guard these, so a build may make them only in a mount namespace. Elsewhere
 * they do nothing, since linkers and `touch` would not survive a failure. */
static const char for_walled_builds[] = "chmod fchmod fchmodat utime utimes utimensat";

/* Runtimes try these and fall back on something older. clone3 hides its flags from a filter. */
static const char absent[] =
    "clone3 openat2 io_uring_setup sched_setaffinity sched_setscheduler setpriority mlock mlock2 "
    "mlockall get_mempolicy set_mempolicy mbind pkey_alloc capget copy_file_range sendfile splice "
    "fallocate getxattr lgetxattr fgetxattr listxattr llistxattr flistxattr epoll_pwait2";
static const char absent_in_libraries[] = "statx readlink readlinkat getcwd";

/* Python caches compiled modules where it can. */
static const char read_only_in_programs[] = "mkdir mkdirat";
/* Runtimes ask what kind of file their standard streams are. */
static const char for_sockets[] = "getsockname getpeername getsockopt";

typedef struct filter {
    scmp_filter_ctx rules;
    uint32_t refusal;
    int failure; /* The first, as a negative errno. */
} filter;

static void add(filter *f, uint32_t action, int call, unsigned count,
                const struct scmp_arg_cmp *tests)
{
    if (!f->failure && action != f->refusal) {
        f->failure = seccomp_rule_add_array(f->rules, action, call, count, tests);
    }
}

/* Names that this architecture lacks are passed over. */
static void add_named(filter *f, uint32_t action, const char *names)
{
    while (*names) {
        char name[32];
        int length = (int)strcspn(names, " ");
        snprintf(name, sizeof name, "%.*s", length, names);
        int call = seccomp_syscall_resolve_name(name);
        if (call >= 0) {
            add(f, action, call, 0, NULL);
        }
        names += length + (names[length] == ' ');
    }
}

static void add_when(filter *f, uint32_t action, int call, unsigned argument, uint32_t mask,
                     uint32_t value)
{
    add(f, action, call, 1, &(struct scmp_arg_cmp){argument, SCMP_CMP_MASKED_EQ, mask, value});
}

static void allow_when(filter *f, int call, unsigned argument, uint32_t value)
{
    add_when(f, SCMP_ACT_ALLOW, call, argument, UINT32_MAX, value);
}

static void add_requests(filter *f, gvg_duty duty)
{
    /* Not F_SETOWN, which aims signals at other processes. */
    static const int commands[] = {F_DUPFD, F_DUPFD_CLOEXEC, F_GETFD, F_SETFD, F_GETFL, F_SETFL};
    for (size_t i = 0; i < VGDL_COUNT(commands); i++) {
        allow_when(f, SCMP_SYS(fcntl), 1, commands[i]);
    }
    if (duty == GVG_DUTY_BUILD) {
        allow_when(f, SCMP_SYS(fcntl), 1, F_SETLK);
        allow_when(f, SCMP_SYS(fcntl), 1, F_SETLKW);
        add_named(f, SCMP_ACT_ALLOW, "flock");
    }

    static const int allowed[] = {FIOCLEX, FIONCLEX, FIONBIO, FIONREAD};
    static const int terminal[] = {TCGETS, TIOCGWINSZ, TIOCGPGRP};
    for (size_t i = 0; i < VGDL_COUNT(allowed); i++) {
        allow_when(f, SCMP_SYS(ioctl), 1, allowed[i]);
    }
    for (size_t i = 0; i < VGDL_COUNT(terminal); i++) {
        add_when(f, SCMP_ACT_ERRNO(ENOTTY), SCMP_SYS(ioctl), 1, UINT32_MAX, terminal[i]);
    }

    allow_when(f, SCMP_SYS(prctl), 0, PR_SET_NAME);
    allow_when(f, SCMP_SYS(prctl), 0, PR_GET_NAME);
    add_when(f, SCMP_ACT_ERRNO(EINVAL), SCMP_SYS(prctl), 0, UINT32_MAX, PR_SET_VMA);
    add_when(f, SCMP_ACT_ERRNO(EINVAL), SCMP_SYS(prctl), 0, UINT32_MAX, PR_CAPBSET_READ);
    allow_when(f, SCMP_SYS(prlimit64), 0, 0);
}

static void add_memory(filter *f)
{
    /* Shared anonymous memory could be hoarded where no limit counts it. */
    const uint32_t uncounted = MAP_SHARED | MAP_ANONYMOUS;
    add_when(f, SCMP_ACT_ALLOW, SCMP_SYS(mmap), 3, MAP_SHARED, 0);
    add_when(f, SCMP_ACT_ALLOW, SCMP_SYS(mmap), 3, uncounted, MAP_SHARED);
    add_when(f, SCMP_ACT_ERRNO(EACCES), SCMP_SYS(mmap), 3, uncounted, uncounted);
}

static void add_processes(filter *f, gvg_duty duty, bool walled)
{
    const uint32_t namespaces = CLONE_NEWNS | CLONE_NEWCGROUP | CLONE_NEWUTS | CLONE_NEWIPC |
                                CLONE_NEWUSER | CLONE_NEWPID | CLONE_NEWNET | CLONE_PARENT;
    uint32_t needed = duty == GVG_DUTY_BUILD ? 0 : CLONE_THREAD;
    add_when(f, SCMP_ACT_ALLOW, SCMP_SYS(clone), 0, namespaces | needed, needed);

    /* In a namespace, the entry comes second, after bubblewrap's own init. */
    uint32_t self = walled ? 2 : (uint32_t)getpid();
    allow_when(f, SCMP_SYS(kill), 0, self);
    if (walled && duty == GVG_DUTY_BUILD) {
        add_named(f, SCMP_ACT_ALLOW, "tgkill");
    } else {
        allow_when(f, SCMP_SYS(tgkill), 0, self);
    }
}

static void add_rules(filter *f, gvg_duty duty, bool walled)
{
    add_named(f, SCMP_ACT_ALLOW, for_all);
    add_named(f, SCMP_ACT_ERRNO(ENOSYS), absent);
    add_requests(f, duty);
    add_memory(f);
    add_processes(f, duty, walled);
    if (duty == GVG_DUTY_LIBRARY) {
        add_named(f, SCMP_ACT_ERRNO(ENOSYS), absent_in_libraries);
        allow_when(f, SCMP_SYS(recvmsg), 0, GVG_TRAP_FD);
        return;
    }
    add_named(f, SCMP_ACT_ALLOW, for_programs);
    add_named(f, SCMP_ACT_ERRNO(ENOTSOCK), for_sockets);
    /* libc asks a local daemon first whenever it looks up a user. */
    add_when(f, SCMP_ACT_ERRNO(EACCES), SCMP_SYS(socket), 0, UINT32_MAX, AF_UNIX);
    if (duty == GVG_DUTY_BUILD) {
        add_named(f, SCMP_ACT_ALLOW, for_builds);
        add_named(f, walled ? SCMP_ACT_ALLOW : SCMP_ACT_ERRNO(0), for_walled_builds);
    } else {
        add_named(f, SCMP_ACT_ERRNO(EROFS), read_only_in_programs);
    }
}

static filter begin(uint32_t refusal)
{
    filter f = {seccomp_init(refusal), refusal};
    f.failure = f.rules ? seccomp_attr_set(f.rules, SCMP_FLTATR_ACT_BADARCH, SCMP_ACT_KILL_PROCESS)
                        : -ENOMEM;
    return f;
}

static uint32_t refusal_for(gvg_duty duty)
{
    if (duty == GVG_DUTY_BUILD) {
        return SCMP_ACT_ERRNO(EPERM);
    }
    return duty == GVG_DUTY_LIBRARY ? SCMP_ACT_TRAP : SCMP_ACT_KILL_PROCESS;
}

static bool end(filter *f, vgdl_error *err)
{
    seccomp_release(f->rules);
    return !f->failure ||
           vgdl_fail(err, "cannot confine the entry: seccomp: %s", strerror(-f->failure));
}

bool gvg_filter_exists(void)
{
    uint32_t action = SECCOMP_RET_KILL_PROCESS;
    return syscall(SYS_seccomp, SECCOMP_GET_ACTION_AVAIL, 0, &action) == 0;
}

bool gvg_filter_enter(gvg_duty duty, bool keeper, vgdl_error *err)
{
    filter f = begin(keeper ? SCMP_ACT_ERRNO(EPERM) : refusal_for(duty));
    add_rules(&f, duty, false);
    if (keeper) {
        add_named(&f, SCMP_ACT_ALLOW, "wait4");
        allow_when(&f, SCMP_SYS(kill), 0, 0);
    }
    if (!f.failure) {
        f.failure = seccomp_attr_set(f.rules, SCMP_FLTATR_CTL_TSYNC, 1);
    }
    if (!f.failure) {
        f.failure = seccomp_load(f.rules);
    }
    return end(&f, err);
}

int gvg_filter_export(gvg_duty duty, vgdl_error *err)
{
    filter f = begin(refusal_for(duty));
    add_rules(&f, duty, true);
    int file = memfd_create("gvg-filter", 0);
    if (!f.failure) {
        f.failure = file < 0 ? -errno : seccomp_export_bpf(f.rules, file);
    }
    return end(&f, err) && lseek(file, 0, SEEK_SET) == 0 ? file : -1;
}
