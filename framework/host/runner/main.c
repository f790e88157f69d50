#include "framework/host/runner/runner.h"

#include "vgdl/util/buffer.h"

#include <dlfcn.h>
#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <unistd.h>

static void write_all(const void *bytes, size_t size)
{
    for (size_t done = 0; done < size;) {
        ssize_t put = write(GVG_FRAME_FD, (const char *)bytes + done, size - done);
        if (put < 0 && errno != EINTR) {
            return;
        }
        done += put > 0 ? (size_t)put : 0;
    }
}

static void put_frame(void *context, const gvg_frame *frame, const char *bytes)
{
    (void)context;
    if (frame->kind == GVG_FRAME_LOG) { /* Keeps its place among what the entry prints. */
        bool ended = frame->size > 0 && bytes[frame->size - 1] == '\n';
        fprintf(stderr, "%.*s%s", (int)frame->size, bytes, ended ? "" : "\n");
        return;
    }
    write_all(frame, sizeof *frame);
    write_all(bytes, frame->size);
}

static const char *next_string(const char **cursor)
{
    const char *text = *cursor;
    *cursor += strlen(text) + 1;
    return text;
}

static bool read_order(gvg_runner *runner, vgdl_error *err)
{
    struct stat file;
    const char *bytes = MAP_FAILED;
    if (fstat(STDIN_FILENO, &file) == 0 && (size_t)file.st_size > sizeof runner->order) {
        bytes = mmap(NULL, (size_t)file.st_size, PROT_READ, MAP_PRIVATE, STDIN_FILENO, 0);
    }
    if (bytes == MAP_FAILED) {
        return vgdl_fail(err, "the runner got no order");
    }
    memcpy(&runner->order, bytes, sizeof runner->order);
    const char *cursor = bytes + sizeof runner->order;
    runner->folder = next_string(&cursor);
    runner->program = next_string(&cursor);
    runner->game_text = next_string(&cursor);

    gvg_host_options *options = &runner->order.options;
    const char **settings = calloc((size_t)options->setting_count + 1, sizeof *settings);
    for (int i = 0; settings && i < options->setting_count; i++) {
        settings[i] = next_string(&cursor);
    }
    options->settings = settings;
    lseek(STDIN_FILENO, 0, SEEK_END); /* An entry that reads its input finds none. */
    return settings || vgdl_fail_memory(err);
}

static bool may_run(const gvg_runner_order *order, vgdl_error *err)
{
    return order->sandbox != GVG_SANDBOX_REQUIRED || gvg_filter_exists() ||
           vgdl_fail(err, "this kernel lacks seccomp filters, so entries cannot be "
                          "confined" GVG_UNCONFINED_HINT);
}

/* The pool's threads start here, and inherit what is in force by now. */
static gvg_api *open_api(const gvg_runner *runner, vgdl_error *err)
{
    const char *text = runner->game_text;
    vgdl_game *game = vgdl_game_parse("game", text, strlen(text), NULL, err);
    return game ? gvg_api_new(game, &runner->order.options, (gvg_sink){put_frame}, err) : NULL;
}

/* ---- A library ---- */

static bool preload(unsigned libraries, vgdl_error *err)
{
    for (int i = 0; gvg_offered_library(i); i++) {
        /* libc loads the first by itself, to end a thread. */
        bool wanted = i == 0 || (libraries >> i & 1);
        if (wanted && !dlopen(gvg_offered_library(i), RTLD_NOW)) {
            return vgdl_fail(err, "the entry needs a library that is missing here: %s", dlerror());
        }
    }
    return true;
}

static bool run_library(const gvg_runner *runner, vgdl_error *err)
{
    const gvg_runner_order *order = &runner->order;
    bool filtered = gvg_filter_exists();
    if (!preload(order->libraries, err) || !gvg_set_limits(order, err) ||
        !gvg_drop_privileges(err) || !gvg_follow_parent(order->parent, SIGKILL) ||
        (filtered && gvg_landlock_exists() && !gvg_landlock_enter(order->duty, NULL, err))) {
        return false;
    }
    gvg_api *api = open_api(runner, err);
    if (!api || !gvg_traps_install(err) ||
        (filtered && !gvg_filter_enter(order->duty, false, err))) {
        return false;
    }
    if (!filtered && *runner->folder && chdir(runner->folder) != 0) {
        return vgdl_fail(err, "%s: %s", runner->folder, strerror(errno));
    }
    const char *path = filtered ? GVG_LIBRARY_PATH : gvg_traps_fetch_library();
    /* By lines, so that the log is whole after a crash. With a buffer given, libc does not examine
     * the descriptor, which a thread that blocks signals would not survive. */
    static char output[BUFSIZ];
    setvbuf(stdout, output, _IOLBF, sizeof output);
    gvg_api_start(api);
    errno = 0;
    gvg_api_run_library(api, path, order->load_only);
    fflush(NULL);
    return true;
}

/* ---- An executable or a build ---- */

static void end_session(int signal)
{
    (void)signal;
    kill(0, SIGKILL);
}

static bool start_child(const gvg_runner *runner, gvg_child *child, vgdl_error *err)
{
    const gvg_runner_order *order = &runner->order;
    signal(SIGTERM, end_session);
    close(GVG_TRAP_FD);
    return (order->sandbox == GVG_SANDBOX_NONE ||
            (gvg_set_limits(order, err) && gvg_drop_privileges(err))) &&
           gvg_follow_parent(order->parent, SIGTERM) && gvg_child_start(runner, child, err);
}

static bool run_program(const gvg_runner *runner, vgdl_error *err)
{
    gvg_child child;
    gvg_api *api = start_child(runner, &child, err) ? open_api(runner, err) : NULL;
    /* We are about to parse the entry's words, so we give up what we no longer need. */
    bool filtered = runner->order.sandbox != GVG_SANDBOX_NONE && gvg_filter_exists();
    if (!api || (filtered && !gvg_filter_enter(GVG_DUTY_LIBRARY, true, err))) {
        return false;
    }
    signal(SIGPIPE, SIG_IGN);
    gvg_api_start(api);
    gvg_child_release(&child);
    if (gvg_serve_protocol(api, &child, runner->order.load_only)) {
        gvg_frame ending = gvg_child_wait(&child);
        gvg_api_send(api, ending.kind, ending.number, NULL);
    }
    return true;
}

static bool run_build(const gvg_runner *runner, vgdl_error *err)
{
    gvg_child child;
    if (!start_child(runner, &child, err)) {
        return false;
    }
    put_frame(NULL, &(gvg_frame){GVG_FRAME_STARTED}, "");
    gvg_child_release(&child);
    gvg_frame ending = gvg_child_wait(&child);
    put_frame(NULL, &ending, "");
    return true;
}

int main(void)
{
    static bool (*const duties[])(const gvg_runner *, vgdl_error *) = {
        [GVG_DUTY_LIBRARY] = run_library,
        [GVG_DUTY_PROGRAM] = run_program,
        [GVG_DUTY_BUILD] = run_build,
    };
    closefrom(GVG_FIRST_FREE_FD);
    prctl(PR_SET_NAME, "gvg-runner");
    gvg_runner runner = {.folder = "", .program = "", .game_text = ""};
    vgdl_error err = {"gvg ended before its runner began"};
    if (!read_order(&runner, &err) || !may_run(&runner.order, &err) ||
        !duties[runner.order.duty](&runner, &err)) {
        put_frame(NULL, &(gvg_frame){GVG_FRAME_FAULT, (uint32_t)strlen(err.message)}, err.message);
    }
    _exit(0); /* An entry's destructors and leftover threads are of no interest. */
}
