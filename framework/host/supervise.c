/* The outside of a run: starts the runner in a session of its own, listens to it, holds it to its
 * limits, and at the end kills the whole session. */
#include "framework/host/entrant.h"

#include "framework/host/folder.h"
#include "framework/host/usage.h"
#include "vgdl/util/clock.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

enum { FRAMES, OUTPUT, TRAPS, CHANNELS };

enum {
    SAMPLE_MILLISECONDS = 10,
    SETUP_SECONDS = 120, /* For the runner to read the game, on however busy a machine. */
    SPARE_THREADS = 256,
    BUILD_MIB = 1024, /* In a build's folder. */
    CHUNK_BYTES = 64 << 10,
    LAST_CHUNKS = 32, /* More than a pipe can hold. */
};

typedef struct watch {
    const gvg_entrant *entrant;
    gvg_hearing *hearing;
    pid_t runner;
    struct pollfd channels[CHANNELS];
    vgdl_buffer pending; /* The start of a frame. */
    bool garbled;
    double spawned, next_sample, next_weighing;
} watch;

/* ---- Starting ---- */

static void append_string(vgdl_buffer *buffer, const char *text)
{
    vgdl_buffer_append(buffer, text ? text : "", (text ? strlen(text) : 0) + 1);
}

static int write_order(const watch *w, const vgdl_game *game, bool load_only, vgdl_error *err)
{
    const gvg_entrant *entrant = w->entrant;
    gvg_runner_order order = {
        .duty = entrant->duty,
        .sandbox = entrant->sandbox,
        .load_only = load_only,
        .libraries = entrant->libraries,
        .parent = getpid(),
        .options = *w->hearing->options,
    };
    vgdl_buffer bytes = {0};
    vgdl_buffer_append(&bytes, &order, sizeof order);
    append_string(&bytes, entrant->folder);
    append_string(&bytes, entrant->program);
    append_string(&bytes, game ? vgdl_game_text(game) : NULL);
    for (int i = 0; i < order.options.setting_count; i++) {
        append_string(&bytes, order.options.settings[i]);
    }
    vgdl_fail_memory(err);
    int file = bytes.failed ? -1 : gvg_memory_file("gvg-order", bytes.data, bytes.size, err);
    vgdl_buffer_free(&bytes);
    return file;
}

static bool open_channels(watch *w, int theirs[CHANNELS])
{
    for (int i = 0; i < CHANNELS; i++) {
        int ends[2];
        if (i == TRAPS ? socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends)
                       : pipe2(ends, O_CLOEXEC)) {
            return false;
        }
        w->channels[i].fd = ends[0];
        theirs[i] = gvg_descriptor_raise(ends[1]);
        if (theirs[i] < 0 || fcntl(ends[0], F_SETFL, O_NONBLOCK) != 0) {
            return false;
        }
    }
    return true;
}

/* Returns an errno. */
static int spawn(watch *w, int order, const int theirs[CHANNELS])
{
    const int given[GVG_FIRST_FREE_FD] = {order, theirs[OUTPUT], theirs[OUTPUT], theirs[FRAMES],
                                          theirs[TRAPS]};
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    int failure = 0;
    for (int i = 0; i < GVG_FIRST_FREE_FD && !failure; i++) {
        failure = posix_spawn_file_actions_adddup2(&actions, given[i], i);
    }
    sigset_t none, all;
    sigemptyset(&none);
    sigfillset(&all);
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setsigmask(&attributes, &none);
    posix_spawnattr_setsigdefault(&attributes, &all);
    posix_spawnattr_setflags(&attributes,
                             POSIX_SPAWN_SETSID | POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF);

    char path[32], name[] = "gvg-runner";
    snprintf(path, sizeof path, "/proc/self/fd/%d", w->entrant->runner);
    char *arguments[] = {name, NULL}, *nothing[] = {NULL};
    bool debugging = w->entrant->sandbox == GVG_SANDBOX_NONE;
    if (!failure) {
        failure = posix_spawn(&w->runner, path, &actions, &attributes, arguments,
                              debugging ? environ : nothing);
    }
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    return failure;
}

static bool start(watch *w, const vgdl_game *game, bool load_only, vgdl_error *err)
{
    int order = write_order(w, game, load_only, err);
    if (order < 0) {
        return false;
    }
    int theirs[CHANNELS] = {-1, -1, -1};
    int failure = open_channels(w, theirs) ? spawn(w, order, theirs) : errno;
    close(order);
    for (int i = 0; i < CHANNELS; i++) {
        gvg_descriptor_close(&theirs[i]);
    }
    w->spawned = vgdl_clock_now();
    w->next_sample = w->spawned + SAMPLE_MILLISECONDS / 1e3;
    return w->runner > 0 ||
           vgdl_fail(err, "cannot start a process for the entry: %s%s", strerror(failure),
                     failure == ENOENT ? " (is /proc mounted?)" : "");
}

/* ---- Listening ---- */

static void hear_whole_frames(watch *w)
{
    vgdl_buffer *pending = &w->pending;
    size_t used = 0;
    gvg_frame frame;
    while (!w->garbled && pending->size - used >= sizeof frame) {
        memcpy(&frame, pending->data + used, sizeof frame);
        w->garbled = frame.size > GVG_FRAME_BYTES || frame.kind < GVG_FRAME_FAULT ||
                     frame.kind > GVG_FRAME_SIGNALLED;
        if (w->garbled || pending->size - used - sizeof frame < frame.size) {
            break;
        }
        gvg_hear_frame(w->hearing, &frame, pending->data + used + sizeof frame);
        used += sizeof frame + frame.size;
    }
    if (w->garbled) {
        gvg_hear_ending(w->hearing, GVG_RUN_PROTOCOL, "the entry sent the host nonsense");
        vgdl_buffer_free(pending);
    } else if (used > 0) {
        pending->size -= used;
        memmove(pending->data, pending->data + used, pending->size + 1);
    }
}

/* Whether there may be more to read at once. */
static bool listen_to(watch *w, int channel)
{
    int *descriptor = &w->channels[channel].fd;
    if (*descriptor < 0) {
        return false;
    }
    if (channel == TRAPS) {
        if (!gvg_answer_trap(w->entrant, *descriptor, w->hearing)) {
            gvg_descriptor_close(descriptor);
        }
        return false;
    }
    char chunk[CHUNK_BYTES];
    ssize_t got = read(*descriptor, chunk, sizeof chunk);
    if (got == 0) {
        gvg_descriptor_close(descriptor);
    } else if (got > 0 && channel == OUTPUT) {
        gvg_hear_output(w->hearing, chunk, (size_t)got);
    } else if (got > 0) {
        vgdl_buffer_append(&w->pending, chunk, (size_t)got);
        if (w->pending.failed) {
            gvg_hear_fault(w->hearing, "out of memory");
        }
        hear_whole_frames(w);
    }
    return got > 0;
}

/* ---- Limits ---- */

static void sample(watch *w, double now)
{
    const gvg_host_options *limits = w->hearing->options;
    gvg_run *run = w->hearing->run;
    gvg_duty duty = w->entrant->duty;
    gvg_usage usage = duty == GVG_DUTY_LIBRARY ? gvg_usage_of_process(w->runner)
                                               : gvg_usage_of_session(w->runner);
    /* On a machine with very many processes, looking must not take a core of its own. */
    w->next_sample =
        now + fmin(fmax(SAMPLE_MILLISECONDS / 1e3, (vgdl_clock_now() - now) * 10), 0.1);
    run->cpu_seconds = fmax(run->cpu_seconds, usage.cpu_seconds);
    if (usage.resident_bytes > run->peak_memory) {
        run->peak_memory = usage.resident_bytes;
    }
    double cpu_limit = limits->seconds * limits->threads;
    if (usage.resident_bytes > (int64_t)limits->memory_mib << 20) {
        gvg_hear_ending(w->hearing, GVG_RUN_MEMORY, "the entry used more than its %d MiB of memory",
                        limits->memory_mib);
    } else if (usage.cpu_seconds > cpu_limit * 1.05 + 0.5) {
        gvg_hear_ending(w->hearing, GVG_RUN_TIMEOUT, "the entry used up its %g s of CPU time",
                        cpu_limit);
    } else if (usage.threads > limits->threads + SPARE_THREADS) {
        gvg_hear_ending(w->hearing, GVG_RUN_FORBIDDEN, "the entry started more than %d threads",
                        SPARE_THREADS);
    } else if (duty == GVG_DUTY_BUILD && now >= w->next_weighing) {
        w->next_weighing = now + 0.25;
        if (gvg_folder_weight(w->entrant->folder) > (int64_t)BUILD_MIB << 20) {
            gvg_hear_ending(w->hearing, GVG_RUN_OUTPUT, "it wrote more than %d MiB", BUILD_MIB);
        }
    }
}

static void enforce(watch *w)
{
    gvg_hearing *hearing = w->hearing;
    const gvg_host_options *limits = hearing->options;
    double now = vgdl_clock_now();
    if (limits->cancel && *limits->cancel) {
        gvg_hear_ending(hearing, GVG_RUN_CANCELLED, "the run was cancelled");
    } else if (hearing->started == 0) {
        if (now > w->spawned + SETUP_SECONDS) {
            gvg_hear_fault(hearing, "the entry's process took too long to set up");
        }
    } else if (w->entrant->sandbox == GVG_SANDBOX_NONE) {
        return;
    } else if (now >= hearing->started + limits->seconds) {
        gvg_hear_ending(hearing, GVG_RUN_TIMEOUT, "the entry was stopped at its deadline of %g s",
                        limits->seconds);
    } else if (now >= w->next_sample) {
        sample(w, now);
    }
}

/* Leaves it unreaped, so that its id cannot pass to another process before we kill its session. */
static bool has_ended(pid_t runner)
{
    siginfo_t info = {0};
    return waitid(P_PID, (id_t)runner, &info, WEXITED | WNOHANG | WNOWAIT) != 0 || info.si_pid;
}

static void wait_for_news(watch *w)
{
    double wait = SAMPLE_MILLISECONDS / 1e3;
    if (w->channels[FRAMES].fd < 0) {
        wait = 0.0005; /* It is all but gone. */
    } else if (w->hearing->started != 0 && w->entrant->sandbox != GVG_SANDBOX_NONE) {
        double left = w->hearing->started + w->hearing->options->seconds - vgdl_clock_now();
        wait = fmin(wait, fmax(left, 0));
    }
    if (ppoll(w->channels, CHANNELS, &(struct timespec){0, (long)(wait * 1e9)}, NULL) > 0) {
        for (int i = 0; i < CHANNELS; i++) {
            if (w->channels[i].revents) {
                listen_to(w, i);
            }
        }
    }
}

/* ---- Ending ---- */

static void kill_session(const watch *w)
{
    kill(-w->runner, SIGKILL); /* Confinement keeps every process in the runner's group. */
    double patience = vgdl_clock_now() + 5;
    while (w->entrant->duty != GVG_DUTY_LIBRARY && vgdl_clock_now() < patience &&
           gvg_usage_of_session(w->runner).processes > 0) {
        nanosleep(&(struct timespec){0, 1000000}, NULL);
    }
}

static void finish(watch *w)
{
    gvg_hearing *hearing = w->hearing;
    hearing->run->seconds = hearing->started != 0 ? vgdl_clock_now() - hearing->started : 0;
    kill_session(w);
    int status = 0;
    struct rusage used = {0};
    while (wait4(w->runner, &status, 0, &used) < 0 && errno == EINTR) {
    }
    double cpu = (double)(used.ru_utime.tv_sec + used.ru_stime.tv_sec) +
                 (double)(used.ru_utime.tv_usec + used.ru_stime.tv_usec) / 1e6;
    hearing->run->cpu_seconds = fmax(hearing->run->cpu_seconds, cpu);
    for (int channel = 0; channel < CHANNELS; channel++) {
        for (int i = 0; i < LAST_CHUNKS && listen_to(w, channel); i++) {
        }
    }
    if (hearing->started == 0 && !hearing->stopped) {
        vgdl_error err;
        vgdl_fail(&err, "the entry's process failed while it was set up (wait status %d) %.300s",
                  status, hearing->head.data ? hearing->head.data : "");
        gvg_hear_fault(hearing, err.message);
    } else if (WIFSIGNALED(status)) {
        gvg_hear_signal(hearing, WTERMSIG(status));
    } else if (w->pending.size > 0) {
        gvg_hear_ending(hearing, GVG_RUN_PROTOCOL, "the entry sent the host nonsense");
    } else {
        gvg_hear_exit(hearing, hearing->returned ? hearing->code : WEXITSTATUS(status));
    }
}

void gvg_supervise(const gvg_entrant *entrant, const vgdl_game *game, bool load_only,
                   gvg_hearing *hearing)
{
    watch w = {entrant, hearing, .channels = {{-1, POLLIN}, {-1, POLLIN}, {-1, POLLIN}}};
    vgdl_error err;
    if (start(&w, game, load_only, &err)) {
        while (!hearing->stopped) {
            wait_for_news(&w);
            if (has_ended(w.runner)) {
                break;
            }
            enforce(&w);
        }
        finish(&w);
    } else {
        gvg_hear_fault(hearing, err.message);
    }
    for (int i = 0; i < CHANNELS; i++) {
        gvg_descriptor_close(&w.channels[i].fd);
    }
    vgdl_buffer_free(&w.pending);
}
