#include "judging/http/http.h"

#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

void gvg_http_open_browser(const char *url)
{
    if (!isatty(STDOUT_FILENO) || (!getenv("DISPLAY") && !getenv("WAYLAND_DISPLAY"))) {
        return;
    }
    posix_spawn_file_actions_t silence;
    posix_spawn_file_actions_init(&silence);
    for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++) {
        posix_spawn_file_actions_addopen(&silence, stream, "/dev/null", O_RDWR, 0);
    }
    sigset_t none;
    sigemptyset(&none);
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setsigmask(&attributes, &none);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK);

    /* setsid returns at once, and keeps our Ctrl-C from closing the browser. */
    const char *words[] = {"setsid", "--fork", "xdg-open", url, NULL};
    pid_t child;
    if (posix_spawnp(&child, words[0], &silence, &attributes, (char **)words, environ) == 0) {
        waitpid(child, NULL, 0);
    }
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&silence);
}
