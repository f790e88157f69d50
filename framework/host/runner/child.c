/* Starts an executable entry or a build. Its files are walled in by bubblewrap where that works,
 * and otherwise by Landlock; its system calls are filtered either way. */
#include "framework/host/runner/runner.h"

#include "vgdl/util/buffer.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#define BUBBLEWRAP "/usr/bin/bwrap"
#define WALLED_FOLDER "/entry"

enum { MAX_WORDS = 96, CANNOT_START = 127 };

typedef struct command {
    const char *words[MAX_WORDS];
    int count;
} command;

/* The words end with NULL. */
__attribute__((sentinel)) static void say(command *line, ...)
{
    va_list words;
    va_start(words, line);
    for (const char *word; (word = va_arg(words, const char *));) {
        line->words[line->count++] = word;
    }
    va_end(words);
}

static command bubblewrap_for(const gvg_runner *runner)
{
    command line = {0};
    say(&line, BUBBLEWRAP, "--unshare-all", "--unshare-user", "--die-with-parent", "--cap-drop",
        "ALL", NULL);
    for (int i = 0; gvg_system_path(i); i++) {
        say(&line, "--ro-bind-try", gvg_system_path(i), gvg_system_path(i), NULL);
    }
    say(&line, "--dev-bind", "/dev/null", "/dev/null", "--dev-bind", "/dev/urandom", "/dev/urandom",
        "--proc", "/proc", "--remount-ro", "/proc", NULL);
    say(&line, runner->order.duty == GVG_DUTY_BUILD ? "--bind" : "--ro-bind", runner->folder,
        WALLED_FOLDER, "--chdir", WALLED_FOLDER, "--remount-ro", "/", NULL);
    return line;
}

static _Noreturn void become(const command *line)
{
    execvp(line->words[0], (char *const *)line->words);
    fprintf(stderr, "gvg: cannot start %s: %s\n", line->words[0], strerror(errno));
    _exit(CANNOT_START);
}

/* Many containers forbid the namespaces that it needs. */
static bool bubblewrap_works(const gvg_runner *runner)
{
    pid_t probe = access(BUBBLEWRAP, X_OK) == 0 ? fork() : -1;
    if (probe == 0) {
        command line = bubblewrap_for(runner);
        say(&line, "/bin/true", NULL);
        close(STDERR_FILENO);
        become(&line);
    }
    gvg_frame ending = probe > 0 ? gvg_child_wait(&(gvg_child){probe, true}) : (gvg_frame){0};
    return ending.kind == GVG_FRAME_RETURNED && ending.number == 0;
}

static bool set_environment(const gvg_runner *runner, const char *folder)
{
    char threads[16];
    snprintf(threads, sizeof threads, "%d", runner->order.options.threads);
    const char *const values[][2] = {
        {"PATH", GVG_SYSTEM_PATH},    {"HOME", folder},        {"TMPDIR", folder},
        {"LANG", "C.UTF-8"},          {"PYTHONHASHSEED", "0"}, {"PYTHONDONTWRITEBYTECODE", "1"},
        {"OMP_NUM_THREADS", threads},
    };
    for (size_t i = 0; i < VGDL_COUNT(values); i++) {
        if (setenv(values[i][0], values[i][1], 1) != 0) {
            return false;
        }
    }
    return true;
}

/* In the child: confines it, or else begins the command with what will. */
static bool confine(const gvg_runner *runner, bool wrapped, command *line, vgdl_error *err)
{
    gvg_duty duty = runner->order.duty;
    if (chdir(runner->folder) != 0) {
        return vgdl_fail(err, "%s: %s", runner->folder, strerror(errno));
    }
    if (runner->order.sandbox == GVG_SANDBOX_NONE) {
        return true;
    }
    if (!set_environment(runner, wrapped ? WALLED_FOLDER : runner->folder)) {
        return vgdl_fail_memory(err);
    }
    if (!wrapped) {
        return (!gvg_landlock_exists() || gvg_landlock_enter(duty, runner->folder, err)) &&
               (!gvg_filter_exists() || gvg_filter_enter(duty, false, err));
    }
    *line = bubblewrap_for(runner);
    if (!gvg_filter_exists()) {
        return true;
    }
    int filter = gvg_filter_export(duty, err);
    char *number = filter >= 0 ? vgdl_format("%d", filter) : NULL;
    say(line, "--seccomp", number, NULL);
    return number;
}

enum { GATE, REPORT, TO, FROM, PIPES };
enum { READ, WRITE };

static _Noreturn void run_child(const gvg_runner *runner, bool wrapped, int pipes[PIPES][2])
{
    bool build = runner->order.duty == GVG_DUTY_BUILD;
    dup2(pipes[TO][READ], STDIN_FILENO);
    if (!build) {
        dup2(pipes[FROM][WRITE], STDOUT_FILENO);
    }
    close(pipes[GATE][WRITE]);
    signal(SIGTERM, SIG_DFL);

    command line = {0};
    vgdl_error err = {"out of memory"};
    if (!confine(runner, wrapped, &line, &err)) {
        _exit(write(pipes[REPORT][WRITE], &err, sizeof err) < 0);
    }
    close(pipes[REPORT][WRITE]);
    char go;
    if (read(pipes[GATE][READ], &go, 1) != 1) {
        _exit(CANNOT_START);
    }
    say(&line, build ? "make" : runner->program, NULL);
    become(&line);
}

bool gvg_child_start(const gvg_runner *runner, gvg_child *child, vgdl_error *err)
{
    gvg_sandbox sandbox = runner->order.sandbox;
    fcntl(GVG_FRAME_FD, F_SETFD, FD_CLOEXEC);
    prctl(PR_SET_CHILD_SUBREAPER, 1);
    bool wrapped = sandbox != GVG_SANDBOX_NONE && bubblewrap_works(runner);
    if (sandbox == GVG_SANDBOX_REQUIRED && !wrapped && !gvg_landlock_exists()) {
        return vgdl_fail(err,
                         "this kernel lacks Landlock, and bubblewrap is missing or may not make "
                         "namespaces, so executables and builds cannot be confined (a .so "
                         "can)" GVG_UNCONFINED_HINT);
    }
    int pipes[PIPES][2];
    bool piped = true;
    for (int i = 0; piped && i < PIPES; i++) {
        piped = pipe2(pipes[i], O_CLOEXEC) == 0;
    }
    pid_t id = piped ? fork() : -1;
    if (id < 0) {
        return vgdl_fail(err, "cannot start a process for the entry: %s", strerror(errno));
    }
    if (id == 0) {
        run_child(runner, wrapped, pipes);
    }
    close(pipes[GATE][READ]);
    close(pipes[REPORT][WRITE]);
    close(pipes[TO][READ]);
    close(pipes[FROM][WRITE]);
    if (runner->order.duty == GVG_DUTY_BUILD) {
        close(pipes[TO][WRITE]);
    }
    *child = (gvg_child){id, wrapped, pipes[GATE][WRITE], pipes[TO][WRITE], pipes[FROM][READ]};
    return read(pipes[REPORT][READ], err, sizeof *err) == 0;
}

void gvg_child_release(gvg_child *child)
{
    if (write(child->gate, "", 1) == 1) {
        close(child->gate);
    }
}

gvg_frame gvg_child_wait(const gvg_child *child)
{
    int status = 0;
    while (waitpid(child->id, &status, 0) < 0 && errno == EINTR) {
    }
    /* bubblewrap leaves its init to us, and tells of a signal as a shell does. */
    while (child->wrapped && wait(NULL) > 0) {
    }
    int code = WEXITSTATUS(status);
    if (WIFSIGNALED(status) || (child->wrapped && code > 128 && code < 128 + SIGRTMIN)) {
        return (gvg_frame){GVG_FRAME_SIGNALLED,
                           .number = WIFSIGNALED(status) ? WTERMSIG(status) : code - 128};
    }
    return (gvg_frame){GVG_FRAME_RETURNED, .number = code};
}
