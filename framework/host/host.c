/* Runs, tries and builds. */
#include "framework/host/entrant.h"

#include "framework/host/api/api.h"
#include "vgdl/bundle.h"
#include "vgdl/util/clock.h"

#include <dlfcn.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { TRY_SECONDS = 5, BUILD_SECONDS = 300, BUILD_THREADS = 2, BUILD_MEMORY_MIB = 4096 };

const char *gvg_run_status_name(gvg_run_status status)
{
    static const char *const names[GVG_RUN_STATUS_COUNT] = {
        "ok",      "timeout", "crash",  "memory",   "forbidden",  "invalid",
        "refused", "failed",  "output", "protocol", "unloadable", "cancelled",
    };
    return names[status];
}

void gvg_run_free(gvg_run *run)
{
    for (int i = 0; i < run->table.column_count; i++) {
        free(run->table.names[i]);
    }
    free(run->table.names);
    free(run->table.values);
    vgdl_map_free(run->map);
    free(run->level);
    free(run->log);
    free(run->about);
    *run = (gvg_run){0};
}

static void default_sides(int *least, int *most)
{
    *least = *least > 0 ? *least : 1;
    if (*most <= 0) {
        *most = *least > GVG_RUN_MAX_SIDE ? *least : GVG_RUN_MAX_SIDE;
    }
}

static gvg_host_options with_defaults(gvg_host_options options)
{
    if (options.seconds <= 0) {
        options.seconds = options.budget > 0 ? GVG_RUN_BUDGET_SECONDS : GVG_RUN_SECONDS;
    }
    options.threads = options.threads > 0 ? options.threads : 1;
    options.memory_mib = options.memory_mib > 0 ? options.memory_mib : GVG_RUN_MEMORY_MIB;
    default_sides(&options.min_width, &options.max_width);
    default_sides(&options.min_height, &options.max_height);
    return options;
}

/* ---- Without a sandbox ---- */

static void hear_directly(void *hearing, const gvg_frame *frame, const char *bytes)
{
    gvg_hear_frame(hearing, frame, bytes);
}

static void load_and_run(const gvg_entrant *entrant, gvg_api *api, bool load_only)
{
    char in_memory[48]; /* Not /proc/self: a debugger opens this path too. */
    snprintf(in_memory, sizeof in_memory, "/proc/%d/fd/%d", (int)getpid(), entrant->library);
    gvg_api_start(api);
    void *library = gvg_api_run_library(api, entrant->path ? entrant->path : in_memory, load_only);
    /* An entrant's own library stays loaded, so that a report of leaks can name its functions. */
    if (library && !entrant->path) {
        dlclose(library);
    }
}

static void run_in_process(const gvg_entrant *entrant, const vgdl_game *game, bool load_only,
                           gvg_hearing *hearing)
{
    vgdl_error err = {"cannot enter the entry's folder"};
    int home = entrant->folder ? open(".", O_PATH | O_CLOEXEC) : -1;
    gvg_api *api =
        !entrant->folder || (home >= 0 && chdir(entrant->folder) == 0)
            ? gvg_api_new(game, hearing->options, (gvg_sink){hear_directly, hearing}, &err)
            : NULL;
    if (api) {
        clock_t before = clock();
        load_and_run(entrant, api, load_only);
        hearing->run->seconds = vgdl_clock_now() - hearing->started;
        hearing->run->cpu_seconds = (double)(clock() - before) / CLOCKS_PER_SEC;
        gvg_hear_exit(hearing, hearing->code);
        gvg_api_free(api);
    } else {
        gvg_hear_fault(hearing, err.message);
    }
    if (home >= 0 && fchdir(home) != 0) {
        gvg_hear_fault(hearing, "cannot return to the working folder");
    }
    gvg_descriptor_close(&home);
}

/* ---- Runs ---- */

static bool carry_out(const gvg_entrant *entrant, const vgdl_game *game, gvg_host_options options,
                      bool load_only, gvg_run *run, vgdl_error *err)
{
    *run = (gvg_run){0};
    options = with_defaults(options);
    gvg_hearing hearing = {&options, run};
    if (*entrant->flaw.message) {
        if (entrant->build_log) {
            gvg_hear_output(&hearing, entrant->build_log, strlen(entrant->build_log));
        }
        gvg_hear_ending(&hearing, GVG_RUN_UNLOADABLE, "%s", entrant->flaw.message);
    } else if (entrant->sandbox == GVG_SANDBOX_NONE && entrant->duty == GVG_DUTY_LIBRARY) {
        run_in_process(entrant, game, load_only, &hearing);
    } else {
        gvg_supervise(entrant, game, load_only, &hearing);
    }
    return gvg_hearing_close(&hearing, load_only ? NULL : game, err);
}

bool gvg_host_run(const gvg_entrant *entrant, const vgdl_game *game,
                  const gvg_host_options *options, gvg_run *run, vgdl_error *err)
{
    return carry_out(entrant, game, options ? *options : (gvg_host_options){0}, false, run, err);
}

bool gvg_host_try(const gvg_entrant *entrant, const gvg_host_options *options, gvg_run *run,
                  vgdl_error *err)
{
    gvg_host_options brief = {
        .seconds = TRY_SECONDS,
        .settings = options ? options->settings : NULL,
        .setting_count = options ? options->setting_count : 0,
    };
    *run = (gvg_run){0};
    const vgdl_asset *file = vgdl_bundled_game_at(0);
    vgdl_game *game = vgdl_game_parse(file->name, file->data, file->size, NULL, err);
    bool done = game && carry_out(entrant, game, brief, true, run, err);
    vgdl_game_free(game);
    /* A slow start may suit a contest's longer deadline. */
    if (done && run->status == GVG_RUN_TIMEOUT) {
        run->status = GVG_RUN_OK;
    }
    return done;
}

bool gvg_build(gvg_entrant *entrant, vgdl_error *err)
{
    gvg_host_options limits = {
        .seconds = BUILD_SECONDS,
        .threads = BUILD_THREADS,
        .memory_mib = BUILD_MEMORY_MIB,
        .cancel = entrant->cancel,
    };
    gvg_run run = {0};
    gvg_hearing hearing = {&limits, &run};
    entrant->duty = GVG_DUTY_BUILD;
    gvg_supervise(entrant, NULL, false, &hearing);
    if (!gvg_hearing_close(&hearing, NULL, err)) {
        return false;
    }
    if (run.status == GVG_RUN_FAILED) {
        vgdl_fail(&entrant->flaw, "the build failed: `make` ended with status %lld; see its log",
                  (long long)hearing.code);
    } else if (run.status != GVG_RUN_OK) {
        vgdl_fail(&entrant->flaw, "the build failed: %s", run.reason);
    }
    entrant->build_log = run.log;
    run.log = NULL;
    gvg_run_free(&run);
    return true;
}
