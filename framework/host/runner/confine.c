/* The steps of confinement, apart from the filter on system calls. */
#include "framework/host/runner/runner.h"

#include "vgdl/util/buffer.h"

#include <errno.h>
#include <fcntl.h>
#include <grp.h>
#include <linux/capability.h>
#include <linux/landlock.h>
#include <math.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

static bool fail_to(const char *step, vgdl_error *err)
{
    return vgdl_fail(err, "cannot confine the entry: %s: %s", step, strerror(errno));
}

bool gvg_drop_privileges(vgdl_error *err)
{
    /* The root of a container may have no other user to become. It still loses its capabilities. */
    if (geteuid() == 0) {
        setgroups(0, NULL);
        if ((setresgid(GVG_NOBODY, GVG_NOBODY, GVG_NOBODY) != 0 ||
             setresuid(GVG_NOBODY, GVG_NOBODY, GVG_NOBODY) != 0) &&
            errno != EPERM && errno != EINVAL) {
            return fail_to("becoming nobody", err);
        }
    }
    struct __user_cap_header_struct header = {_LINUX_CAPABILITY_VERSION_3};
    struct __user_cap_data_struct none[_LINUX_CAPABILITY_U32S_3] = {{0}};
    return (syscall(SYS_capset, &header, none) == 0 &&
            prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) == 0) ||
           fail_to("dropping privileges", err);
}

bool gvg_follow_parent(pid_t parent, int signal)
{
    return prctl(PR_SET_PDEATHSIG, signal) == 0 && getppid() == parent;
}

/* ---- Limits ---- */

static bool lower(int resource, double soft, double hard)
{
    struct rlimit limit;
    if (getrlimit(resource, &limit) != 0) {
        return false;
    }
    limit.rlim_max = hard < (double)limit.rlim_max ? (rlim_t)hard : limit.rlim_max;
    limit.rlim_cur = soft < (double)limit.rlim_max ? (rlim_t)soft : limit.rlim_max;
    return setrlimit(resource, &limit) == 0;
}

/* The host watches time and memory closely. These catch what comes between two of its looks, and
 * leave room for what runtimes reserve and never touch. */
bool gvg_set_limits(const gvg_runner_order *order, vgdl_error *err)
{
    const double mib = 1 << 20;
    const gvg_host_options *options = &order->options;
    bool build = order->duty == GVG_DUTY_BUILD;
    double cpu = ceil(options->seconds * options->threads * 1.1) + 2;
    double data = (options->memory_mib * 2.0 + options->threads * 8.0 + 512) * mib;
    double space = data + 128 * 1024 * mib;
    double file = build ? GVG_ENTRANT_BYTES : mib;
    double files = build ? 1024 : 256;
    return (lower(RLIMIT_CPU, cpu, cpu + 1) && lower(RLIMIT_DATA, data, data) &&
            lower(RLIMIT_AS, space, space) && lower(RLIMIT_STACK, 8 * mib, 256 * mib) &&
            lower(RLIMIT_CORE, 0, 0) && lower(RLIMIT_FSIZE, file, file) &&
            lower(RLIMIT_NOFILE, files, files) && (!build || lower(RLIMIT_NPROC, 4096, 4096))) ||
           fail_to("setting limits", err);
}

/* ---- Landlock ---- */

/* Debian 12's header stops at Landlock's ABI 2. */
enum {
    ACCESS_TRUNCATE = 1 << 14, /* ABI 3 */
    ALL_TCP = 3,               /* ABI 4 */
    ALL_SCOPES = 3,            /* ABI 6: abstract sockets and signals. */
    FILE_READING = LANDLOCK_ACCESS_FS_READ_FILE | LANDLOCK_ACCESS_FS_EXECUTE,
    FILE_WRITING = LANDLOCK_ACCESS_FS_WRITE_FILE | ACCESS_TRUNCATE,
    READING = FILE_READING | LANDLOCK_ACCESS_FS_READ_DIR,
    BUILDING = READING | FILE_WRITING | LANDLOCK_ACCESS_FS_REMOVE_DIR |
               LANDLOCK_ACCESS_FS_REMOVE_FILE | LANDLOCK_ACCESS_FS_MAKE_DIR |
               LANDLOCK_ACCESS_FS_MAKE_REG | LANDLOCK_ACCESS_FS_MAKE_SYM |
               LANDLOCK_ACCESS_FS_MAKE_FIFO | LANDLOCK_ACCESS_FS_REFER,
};

typedef struct ruleset {
    uint64_t files, network, scopes;
} ruleset;

const char *gvg_system_path(int index)
{
    static const char *const paths[] = {
        "/usr",
        "/bin",
        "/lib",
        "/lib64",
        "/etc/alternatives",
        "/etc/ld.so.cache",
        "/etc/ld.so.conf",
        "/etc/ld.so.conf.d",
        "/etc/ssl/openssl.cnf",
    };
    return (size_t)index < VGDL_COUNT(paths) ? paths[index] : NULL;
}

static long landlock_abi(void)
{
    return syscall(SYS_landlock_create_ruleset, NULL, 0, LANDLOCK_CREATE_RULESET_VERSION);
}

bool gvg_landlock_exists(void)
{
    return landlock_abi() >= 1;
}

/* A path that is not there needs no rule. */
static bool grant(int rules, const char *path, uint64_t access)
{
    struct stat found;
    int file = open(path, O_PATH | O_CLOEXEC);
    if (file < 0) {
        return true;
    }
    if (fstat(file, &found) == 0 && !S_ISDIR(found.st_mode)) {
        access &= FILE_READING | FILE_WRITING;
    }
    struct landlock_path_beneath_attr rule = {access, file};
    bool added = syscall(SYS_landlock_add_rule, rules, LANDLOCK_RULE_PATH_BENEATH, &rule, 0) == 0;
    close(file);
    return added;
}

static bool grant_program(int rules, gvg_duty duty, const char *folder, uint64_t known)
{
    for (int i = 0; gvg_system_path(i); i++) {
        if (!grant(rules, gvg_system_path(i), READING)) {
            return false;
        }
    }
    return grant(rules, "/dev/null", (FILE_READING | FILE_WRITING) & known) &&
           grant(rules, "/dev/urandom", FILE_READING) &&
           grant(rules, folder, (duty == GVG_DUTY_BUILD ? BUILDING : READING) & known);
}

bool gvg_landlock_enter(gvg_duty duty, const char *folder, vgdl_error *err)
{
    long abi = landlock_abi();
    int file_rights = abi >= 3 ? 15 : abi == 2 ? 14 : 13;
    ruleset handled = {(1U << file_rights) - 1, abi >= 4 ? ALL_TCP : 0, abi >= 6 ? ALL_SCOPES : 0};
    int rules = (int)syscall(SYS_landlock_create_ruleset, &handled, sizeof handled, 0);
    bool entered =
        rules >= 0 &&
        (duty == GVG_DUTY_LIBRARY || grant_program(rules, duty, folder, handled.files)) &&
        syscall(SYS_landlock_restrict_self, rules, 0) == 0;
    if (!entered) {
        fail_to("Landlock", err);
    }
    if (rules >= 0) {
        close(rules);
    }
    return entered;
}
