#include "framework/contest/command.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

enum { POLL_MS = 50, NOT_STARTED = 127, COMPLAINT_BYTES = 600 };

/* The child's own process group keeps the terminal's Ctrl-C and Ctrl-Z from it. */
static _Noreturn void become(const char *const *words, int output, pid_t parent)
{
    sigset_t none;
    sigemptyset(&none);
    signal(SIGTERM, SIG_DFL);
    sigprocmask(SIG_SETMASK, &none, NULL);
    setpgid(0, 0);
    prctl(PR_SET_PDEATHSIG, SIGTERM);
    if (getppid() == parent && dup2(output, STDOUT_FILENO) >= 0 &&
        dup2(output, STDERR_FILENO) >= 0) {
        close_range(STDERR_FILENO + 1, ~0U, 0);
        execvp(words[0], (char *const *)words);
    }
    _exit(NOT_STARTED);
}

static void read_to_end(int pipe, pid_t child, const atomic_bool *stop, vgdl_buffer *output)
{
    for (bool told = false;;) {
        if (!told && stop && atomic_load(stop)) {
            told = kill(child, SIGTERM) == 0;
        }
        if (poll(&(struct pollfd){.fd = pipe, .events = POLLIN}, 1, POLL_MS) <= 0) {
            continue;
        }
        char chunk[4096];
        ssize_t got = read(pipe, chunk, sizeof chunk);
        if (got > 0) {
            vgdl_buffer_append(output, chunk, (size_t)got);
        } else if (got == 0 || errno != EINTR) {
            return;
        }
    }
}

static bool explain(const char *program, int status, const vgdl_buffer *output, vgdl_error *err)
{
    if (WIFSIGNALED(status)) {
        return vgdl_fail(err, "its process was ended by a signal: %s", strsignal(WTERMSIG(status)));
    }
    if (WEXITSTATUS(status) == 0) {
        return !output->failed || vgdl_fail_memory(err);
    }
    if (output->size == 0) {
        return WEXITSTATUS(status) == NOT_STARTED
                   ? vgdl_fail(err, "cannot run %s; is it installed?", program)
                   : vgdl_fail(err, "%s ended with status %d", program, WEXITSTATUS(status));
    }
    size_t size = output->size - (output->data[output->size - 1] == '\n');
    size_t skipped = size > COMPLAINT_BYTES ? size - COMPLAINT_BYTES : 0;
    skipped += strncmp(output->data + skipped, "gvg: ", 5) == 0 ? 5 : 0;
    return vgdl_fail(err, "%.*s", (int)(size - skipped), output->data + skipped);
}

bool gvg_command_run(const char *const *words, const atomic_bool *stop, vgdl_buffer *output,
                     vgdl_error *err)
{
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0) {
        return vgdl_fail(err, "cannot run %s: %s", words[0], strerror(errno));
    }
    pid_t parent = getpid();
    pid_t child = fork();
    if (child == 0) {
        become(words, ends[1], parent);
    }
    bool ok = child > 0 || vgdl_fail(err, "cannot run %s: %s", words[0], strerror(errno));
    close(ends[1]);
    vgdl_buffer own = {0};
    if (ok) {
        output = output ? output : &own;
        read_to_end(ends[0], child, stop, output);
        int status = 0;
        while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
        }
        ok = explain(words[0], status, output, err);
    }
    close(ends[0]);
    vgdl_buffer_free(&own);
    return ok;
}
