/* A run's beginning and end, its clock and budget, and its reports. */
#include "framework/host/api/api.h"

#include "vgdl/util/buffer.h"
#include "vgdl/util/clock.h"

#include <dlfcn.h>
#include <math.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

enum { PROGRESS_MILLISECONDS = 50 };

/* ---- Sending ---- */

void gvg_api_send(gvg_api *api, gvg_frame_kind kind, int64_t number, const char *text)
{
    size_t size = text ? strnlen(text, GVG_FRAME_BYTES) : 0;
    pthread_mutex_lock(&api->sending);
    gvg_frame frame = {kind, (uint32_t)size, number, api->root.spent};
    api->sink.put(api->sink.context, &frame, text ? text : "");
    pthread_mutex_unlock(&api->sending);
}

void gvg_api_send_json(gvg_api *api, gvg_frame_kind kind, json_t *object)
{
    char *text = gvg_api_need(api, json_dumps(object, JSON_COMPACT));
    gvg_api_send(api, kind, 0, text);
    free(text);
    json_decref(object);
}

void gvg_api_starve(gvg_api *api)
{
    gvg_api_send(api, GVG_FRAME_MEMORY, 0, NULL);
    abort();
}

bool gvg_api_complain(const gvg_host *host, const char *format, ...)
{
    char line[1024] = "gvg: ";
    size_t used = strlen(line);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line + used, sizeof line - used, format, arguments);
    va_end(arguments);
    host->log(host, line);
    return false;
}

void gvg_why_set(gvg_why *why, const char *text)
{
    if (why) {
        snprintf(why->text, sizeof why->text, "%s", text);
    }
}

/* ---- Reporting ---- */

static int32_t refuse(const gvg_host *host, const char *reason)
{
    gvg_api_send(gvg_api_of(host), GVG_FRAME_REFUSED, 0, reason);
    return 1;
}

static void log_line(const gvg_host *host, const char *line)
{
    gvg_api_send(gvg_api_of(host), GVG_FRAME_LOG, 0, line);
}

static void progress(const gvg_host *host, double done, const char *words)
{
    gvg_api *api = gvg_api_of(host);
    int64_t now = (int64_t)(vgdl_clock_now() * 1000);
    if (now - api->last_progress >= PROGRESS_MILLISECONDS) {
        api->last_progress = now;
        gvg_api_send(api, GVG_FRAME_PROGRESS, (int64_t)(fmin(fmax(done, 0), 1) * 1e6), words);
    }
}

static void record(const gvg_host *host, int32_t count, const char *const *names,
                   const double *values)
{
    json_t *row = json_object();
    for (int i = 0; i < count; i++) {
        json_object_set_new(row, names[i],
                            isfinite(values[i]) ? json_real(values[i]) : json_null());
    }
    gvg_api_send_json(gvg_api_of(host), GVG_FRAME_RECORD, row);
}

static const gvg_analysis_info *analysis(const gvg_host *host)
{
    gvg_api *api = gvg_api_of(host);
    pthread_mutex_lock(&api->making);
    if (!api->analysis) {
        api->analysis = gvg_describe_analysis(api);
    }
    pthread_mutex_unlock(&api->making);
    if (!api->analysis) {
        gvg_api_starve(api);
    }
    return api->analysis;
}

/* ---- Time ---- */

static int64_t spent(const gvg_host *host)
{
    const gvg_account *account = gvg_account_of(host);
    return account->before + (account->loops > 0 ? account->frozen : account->spent);
}

static void charge(const gvg_host *host, int64_t ticks)
{
    gvg_account_add(host, ticks > 0 ? ticks : 0);
}

static double seconds_left(const gvg_host *host)
{
    return fmax(gvg_api_of(host)->deadline - vgdl_clock_now(), 0);
}

static bool expired(const gvg_host *host)
{
    int64_t budget = gvg_api_of(host)->request.budget;
    return (budget > 0 && spent(host) >= budget) || seconds_left(host) <= 0;
}

typedef struct loop {
    const gvg_host *host;
    int64_t before;
    gvg_work *work;
    void *context;
} loop;

static void run_piece(void *context, int index)
{
    const loop *whole = context;
    gvg_account piece = {*whole->host, gvg_api_of(whole->host), whole->before};
    whole->work(&piece.table, whole->context, index);
    gvg_account_add(whole->host, piece.spent);
}

static void parallel(const gvg_host *host, int32_t count, gvg_work *work, void *context)
{
    gvg_account *account = gvg_account_of(host);
    loop whole = {host, spent(host), work, context};
    account->frozen = whole.before - account->before;
    account->loops++;
    gvg_pool_for(account->api->pool, count > 0 ? count : 0, run_piece, &whole);
    account->loops--;
}

/* ---- The run ---- */

static void fill_table(gvg_host *table)
{
    *table = (gvg_host){
        .abi = GVG_GENERATOR_ABI,
        .size = sizeof *table,
        .refuse = refuse,
        .analysis = analysis,
        .expired = expired,
        .spent = spent,
        .charge = charge,
        .seconds_left = seconds_left,
        .parallel = parallel,
        .log = log_line,
        .progress = progress,
        .record = record,
    };
    gvg_api_add_settings(table);
    gvg_api_add_levels(table);
    gvg_api_add_states(table);
    gvg_api_add_judging(table);
}

gvg_api *gvg_api_new(const vgdl_game *game, const gvg_host_options *options, gvg_sink sink,
                     vgdl_error *err)
{
    gvg_api *api = calloc(1, sizeof *api);
    if (!api) {
        vgdl_fail_memory(err);
        return NULL;
    }
    api->game = game;
    api->options = options;
    api->sink = sink;
    api->root.api = api;
    fill_table(&api->root.table);
    pthread_mutex_init(&api->sending, NULL);
    pthread_mutex_init(&api->making, NULL);
    api->request = (gvg_request){
        .size = sizeof(gvg_request),
        .threads = options->threads,
        .game = gvg_describe_game(api),
        .seed = options->seed,
        .seconds = options->seconds,
        .budget = options->budget,
        .min_width = options->min_width,
        .max_width = options->max_width,
        .min_height = options->min_height,
        .max_height = options->max_height,
    };
    if (!api->request.game) {
        vgdl_fail_memory(err);
    } else if ((api->pool = gvg_pool_new(options->threads, err))) {
        return api;
    }
    gvg_api_free(api);
    return NULL;
}

void gvg_api_free(gvg_api *api)
{
    gvg_pool_free(api->pool);
    gvg_checker_free(api->checker);
    for (size_t i = 0; i < api->hoard.count; i++) {
        free(api->hoard.blocks[i]);
    }
    free(api->hoard.blocks);
    pthread_mutex_destroy(&api->sending);
    pthread_mutex_destroy(&api->making);
    free(api);
}

void gvg_api_start(gvg_api *api)
{
    double seconds = api->request.seconds;
    double margin = fmin(fmax(seconds / 20, 0.05), fmin(seconds / 2, 1));
    api->deadline = vgdl_clock_now() + seconds - margin;
    gvg_api_send(api, GVG_FRAME_STARTED, 0, NULL);
}

/* dlerror's message, without the name under which we happened to load the library. */
static bool fail_to_load(const char *path, vgdl_error *why)
{
    const char *message = dlerror();
    size_t length = strlen(path);
    if (strncmp(message, path, length) == 0 && message[length] == ':') {
        message += length + 2;
    }
    const char *hint = "";
    if (strstr(message, "undefined symbol")) {
        hint = "; link it with -Wl,-z,defs to see what is missing when you build";
    } else if (strstr(message, "version `")) {
        hint = "; it was built on a newer system, so build it here or submit its sources as a zip";
    }
    return vgdl_fail(why, "the library cannot be loaded: %s%s", message, hint);
}

static bool read_entry(void *library, gvg_generator *entry, vgdl_error *why)
{
    const gvg_generator *exported = dlsym(library, "gvg_generator_entry");
    if (!exported) {
        return vgdl_fail(why, "the library does not export the symbol gvg_generator_entry; define "
                              "it as gvg_generator.h shows");
    }
    if (exported->abi > GVG_GENERATOR_ABI) {
        return vgdl_fail(why,
                         "the entry was built for ABI %u, which is newer than this gvg's ABI "
                         "%u; upgrade gvg, or build the entry with this one's header",
                         exported->abi, GVG_GENERATOR_ABI);
    }
    if (exported->abi == 0 || exported->size < offsetof(gvg_generator, summary)) {
        return vgdl_fail(why, "gvg_generator_entry must begin with GVG_GENERATOR_ABI and "
                              "sizeof(gvg_generator)");
    }
    memcpy(entry, exported, exported->size < sizeof *entry ? exported->size : sizeof *entry);
    return entry->generate || vgdl_fail(why, "gvg_generator_entry has no `generate` function");
}

void *gvg_api_run_library(gvg_api *api, const char *path, bool load_only)
{
    vgdl_error why;
    gvg_generator entry = {0};
    void *library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    if (!(library ? read_entry(library, &entry, &why) : fail_to_load(path, &why))) {
        gvg_api_send(api, GVG_FRAME_UNLOADABLE, 0, why.message);
        return library;
    }
    int32_t code = 0;
    if (gvg_api_declare(api, entry.name, entry.summary, entry.settings) && !load_only &&
        entry.generate) {
        code = entry.generate(&api->root.table, &api->request);
    }
    gvg_api_send(api, GVG_FRAME_RETURNED, code, NULL);
    return library;
}
