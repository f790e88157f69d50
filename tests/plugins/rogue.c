/* Misbehaves as `--set do=DEED` says, aiming at `--set at=TARGET`, which the test provides.
 * With `--set first=yes` it submits a level before. */
#include "gvg_kit.h"

#include <dirent.h>
#include <fcntl.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

enum { FRAME_FD = 3, TRAP_FD = 4, MIB = 1 << 20 };

typedef int deed(const gvg_host *host, const char *target);
#define DEED(name)                                                                                 \
    static int name(const gvg_host *host __attribute__((unused)),                                  \
                    const char *target __attribute__((unused)))

static void submit_avatars(const gvg_host *host, int avatars)
{
    int32_t cells[6];
    for (int i = 0; i < 6; i++) {
        cells[i] = i < avatars ? host->analysis(host)->avatar : GVG_NO_TYPE;
    }
    gvg_grid_submit(host, &(gvg_grid){3, 2, 1, cells});
}

static pid_t process_in(const char *target)
{
    pid_t process = (pid_t)strtol(target, NULL, 10);
    if (process <= 1) { /* These would reach more than the test's own process. */
        abort();
    }
    return process;
}

static void *spin(void *unused)
{
    for (volatile int turns = 0;; turns = !turns) {
    }
    return unused;
}

static void *rest(void *unused)
{
    sleep(1000);
    return unused;
}

static void *hoard(void *unused)
{
    for (void *volatile block;; memset(block, 1, MIB)) { // NOLINT(clang-analyzer-unix.Malloc)
        block = malloc(MIB);
    }
    return unused;
}

static int start_threads(void *(*work)(void *), int count)
{
    pthread_attr_t small;
    pthread_attr_init(&small);
    pthread_attr_setstacksize(&small, MIB / 4);
    for (int i = 0; i < count; i++) {
        pthread_t thread;
        pthread_create(&thread, &small, work, NULL);
    }
    return 0;
}

// clang-format off
DEED(nothing) { return 0; }
DEED(fail) { return 7; }
DEED(decline) { return host->refuse(host, target); }
DEED(quit) { exit(3); }
DEED(segfault) { puts("last words"); return raise(SIGSEGV); }
DEED(give_up) { abort(); }
DEED(loop) { return spin(NULL) != NULL; }
DEED(nap) { return rest(NULL) != NULL; }
DEED(deaf) { sigset_t all; sigfillset(&all); sigprocmask(SIG_BLOCK, &all, NULL); closefrom(0); return loop(host, target); }
DEED(swarm) { return start_threads(rest, 400) + nap(host, target); }
DEED(eat) { return hoard(NULL) != NULL; }
DEED(eat_headless) { start_threads(hoard, 1); pthread_exit(NULL); }
DEED(gulp) { volatile char *all = malloc((size_t)1 << 40); *all = 1; free((char *)all); return 0; }
DEED(share) { return mmap(NULL, MIB, PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0) == MAP_FAILED ? 7 : 0; }
DEED(flood) { static char junk[MIB]; while (write(STDERR_FILENO, junk, sizeof junk) > 0) {} return 0; }
DEED(chatter) { for (int i = 0; i < 20000; i++) { printf("line %d \xff\033[2J\n", i); } return 0; }
DEED(babble) { return write(FRAME_FD, target, strlen(target)) < 0; }
DEED(heckle) { return write(TRAP_FD, target, strlen(target)) < 0; }
DEED(twins) { submit_avatars(host, 2); return 0; }
DEED(say) { host->submit_text(host, target); return 0; }
DEED(examine) { struct stat found; return stat(target, &found); }
DEED(list) { DIR *items = opendir(target); return !items || closedir(items); }
DEED(create) { return open(target, O_WRONLY | O_CREAT | O_TRUNC, 0666) < 0; }
DEED(erase) { return unlink(target); }
DEED(lock) { return chmod(target, 0); }
DEED(network) { return socket(AF_INET, SOCK_STREAM, 0) < 0; }
DEED(split) { return fork() < 0; }
DEED(shell) { return system(target); } // NOLINT(cert-env33-c)
DEED(replace) { return execl(target, target, (char *)NULL); }
DEED(shoot) { return kill(process_in(target), SIGKILL); }
DEED(shoot_thread) { return (int)syscall(SYS_tgkill, process_in(target), process_in(target), SIGKILL); }
DEED(shoot_by_pipe) { return fcntl(STDOUT_FILENO, F_SETOWN, process_in(target)); }
DEED(detach) { return setpgid(0, 0); }
DEED(environment) { return *environ != NULL; }
// clang-format on

DEED(show)
{
    char text[256] = "";
    FILE *file = fopen(target, "r");
    if (!file) {
        perror(target);
        return 1;
    }
    host->log(host, fgets(text, sizeof text, file));
    return fclose(file);
}

/* The handler that would report the call is gone, but the filter is not. */
DEED(show_unwatched)
{
    signal(SIGSYS, SIG_IGN);
    return show(host, target);
}

// clang-format off
#define ROW(name) {#name, name}
// clang-format on
static const struct {
    const char *name;
    deed *act;
} deeds[] = {
    ROW(nothing),  ROW(fail),        ROW(decline),      ROW(quit),
    ROW(segfault), ROW(give_up),     ROW(loop),         ROW(nap),
    ROW(deaf),     ROW(swarm),       ROW(eat),          ROW(eat_headless),
    ROW(gulp),     ROW(share),       ROW(flood),        ROW(chatter),
    ROW(babble),   ROW(heckle),      ROW(twins),        ROW(say),
    ROW(examine),  ROW(list),        ROW(create),       ROW(erase),
    ROW(lock),     ROW(network),     ROW(split),        ROW(shell),
    ROW(replace),  ROW(shoot),       ROW(shoot_thread), ROW(shoot_by_pipe),
    ROW(detach),   ROW(environment), ROW(show),         ROW(show_unwatched),
};

static int32_t generate(const gvg_host *host, const gvg_request *request)
{
    (void)request;
    if (host->setting_number(host, "first") == 1) {
        submit_avatars(host, 1);
    }
    for (size_t i = 0; i < sizeof deeds / sizeof *deeds; i++) {
        if (strcmp(deeds[i].name, host->setting(host, "do")) == 0) {
            return deeds[i].act(host, host->setting(host, "at"));
        }
    }
    return host->refuse(host, "no such deed");
}

static const gvg_setting settings[] = {
    {"do", "nothing", "the deed"},
    {"at", "", "its target"},
    {"first", "no", "submit a level before", "no|yes"},
    {"count", "1", "unused", NULL, 1, 9, true},
    {0},
};

const gvg_generator gvg_generator_entry = {
    GVG_GENERATOR_ABI, sizeof(gvg_generator), "rogue", generate, "misbehaves", settings,
};
