#include "framework/contest/job.h"

#include "framework/check/check.h"
#include "framework/host/host.h"
#include "vgdl/util/buffer.h"
#include "vgdl/util/clock.h"

#include <string.h>
#include <sys/utsname.h>

enum { MAX_SETTINGS = 256 };

typedef struct work {
    const char *contest;
    const json_t *job;
    const atomic_bool *stop;
    vgdl_game *game;
    vgdl_map *map; /* The valid level, once there is one. */
    json_t *result;
    bool out_of_memory;
} work;

gvg_hash gvg_job_hash(const json_t *job)
{
    char *text = json_dumps(job, JSON_COMPACT);
    gvg_hash hash = text ? gvg_hash_bytes(text, strlen(text)) : (gvg_hash){{0}};
    free(text);
    return hash;
}

static void put(work *task, const char *key, json_t *value)
{
    task->out_of_memory |= json_object_set_new(task->result, key, value) != 0;
}

/* Takes the text, which may be NULL for lack of memory. */
static void put_owned(work *task, const char *key, char *text)
{
    if (text) {
        gvg_text_mend(text);
    }
    put(task, key, json_string(text));
    free(text);
}

static void put_outcome(work *task, gvg_run_status status, gvg_run_status ending,
                        const char *message)
{
    put(task, "status", json_string(gvg_run_status_name(status)));
    put(task, "ending", json_string(gvg_run_status_name(ending)));
    put_owned(task, "message", strdup(message));
}

static char *cpu_model(void)
{
    FILE *file = fopen("/proc/cpuinfo", "re");
    char line[256];
    char *model = NULL;
    while (file && !model && fgets(line, sizeof line, file)) {
        const char *colon = strstr(line, ": ");
        if (colon && strncmp(line, "model name", strlen("model name")) == 0) {
            model = strndup(colon + 2, strcspn(colon + 2, "\n"));
        }
    }
    if (file) {
        fclose(file);
    }
    struct utsname system;
    return model ? model : strdup(uname(&system) == 0 ? system.machine : "unknown");
}

static gvg_entrant *open_entry(const work *task, vgdl_error *err)
{
    const json_t *job = task->job;
    const char *path = gvg_json_text(job, "path");
    const char *hash = gvg_json_text(job, "hash");
    if (!path || !hash) {
        vgdl_fail(err, "the job names neither an entry nor a level");
        return NULL;
    }
    gvg_entrant_options options = {
        .sandbox = json_is_true(json_object_get(job, "trusted")) ? GVG_SANDBOX_BEST_EFFORT
                                                                 : GVG_SANDBOX_REQUIRED,
    };
    gvg_path file = gvg_path_from(task->contest, path);
    return gvg_file_intact(file.text, hash, err) ? gvg_entrant_open(file.text, &options, err)
                                                 : NULL;
}

static bool generate(work *task, vgdl_error *err)
{
    const json_t *limits = json_object_get(task->job, "limits");
    const json_t *parameters = json_object_get(task->job, "parameters");
    const char *settings[MAX_SETTINGS];
    gvg_host_options options = {
        .seed = (uint64_t)gvg_json_int(task->job, "seed"),
        .seconds = gvg_json_real(limits, "seconds"),
        .budget = gvg_json_int(limits, "budget"),
        .threads = (int)gvg_json_int(limits, "cores"),
        .memory_mib = (int)gvg_json_int(limits, "memory_mib"),
        .settings = settings,
        .cancel = task->stop,
    };
    options.min_width = options.max_width = (int)gvg_json_int(limits, "width");
    options.min_height = options.max_height = (int)gvg_json_int(limits, "height");
    for (size_t i = 0; i < json_array_size(parameters) && i < MAX_SETTINGS; i++) {
        settings[options.setting_count++] = json_string_value(json_array_get(parameters, i));
    }
    gvg_entrant *entrant = open_entry(task, err);
    gvg_run run = {0};
    bool ran = entrant && gvg_host_run(entrant, task->game, &options, &run, err);
    if (ran) {
        put_outcome(task, run.status, run.ending, run.reason);
        put(task, "log", json_string(run.log));
        put(task, "seconds", json_real(run.seconds));
        put(task, "cpu_seconds", json_real(run.cpu_seconds));
        task->map = run.map;
        run.map = NULL;
    }
    gvg_run_free(&run);
    gvg_entrant_free(entrant);
    return ran;
}

static void take_level(work *task, const char *text)
{
    vgdl_error why = {""};
    task->map = vgdl_map_parse(task->game, "level", text, strlen(text), NULL, &why);
    if (task->map && !vgdl_map_valid(task->map, &why)) {
        vgdl_map_free(task->map);
        task->map = NULL;
    }
    put_outcome(task, task->map ? GVG_RUN_OK : GVG_RUN_INVALID, GVG_RUN_OK, why.message);
}

static bool obtain_level(work *task, vgdl_error *err)
{
    const char *given = gvg_json_text(task->job, "level");
    const char *missing = gvg_json_text(task->job, "missing");
    if (given) {
        take_level(task, given);
    } else if (missing) {
        put_outcome(task, GVG_RUN_FAILED, GVG_RUN_OK, missing);
    } else if (!generate(task, err)) {
        return false;
    }
    if (task->map) {
        put_owned(task, "level", vgdl_map_text(task->map, VGDL_FORM_AUTO, NULL));
        put_owned(task, "canonical", vgdl_map_text(task->map, VGDL_FORM_CANONICAL, NULL));
    }
    /* A signal to everything on the node reaches the entry too, which is not its fault. */
    return !atomic_load(task->stop) || vgdl_fail(err, "the job was stopped");
}

static bool check_level(work *task, const json_t *plan, vgdl_error *err)
{
    int cores = (int)gvg_json_int(json_object_get(task->job, "limits"), "cores");
    gvg_check_options options = {
        .stages = (unsigned)gvg_json_int(plan, "stages"),
        .seed = (uint64_t)gvg_json_int(plan, "seed"),
        .budget = gvg_json_int(plan, "budget"),
        .deadline = vgdl_clock_now() + gvg_json_real(plan, "seconds"),
        .pool = cores > 1 ? gvg_pool_new(cores, NULL) : NULL,
    };
    gvg_checker *checker = gvg_checker_new(task->game, err);
    gvg_check *check = checker ? gvg_check_map(checker, task->map, &options, err) : NULL;
    bool checked = check != NULL;
    if (check) {
        put(task, "report", gvg_check_json(check));
        put(task, "interrupted", json_boolean(check->interrupted));
        if (check->winnable == GVG_YES) {
            put_owned(task, "witness", vgdl_log_text(&check->witness));
        }
    }
    gvg_check_free(check);
    gvg_checker_free(checker);
    gvg_pool_free(options.pool);
    return checked;
}

static bool do_work(work *task, vgdl_error *err)
{
    const json_t *plan = json_object_get(task->job, "checks");
    const char *rules = gvg_json_text(task->job, "rules");
    if (gvg_json_int(task->job, "format") != GVG_JOB_FORMAT || !rules ||
        (plan && gvg_json_int(plan, "checker") != GVG_CHECKER_VERSION)) {
        return vgdl_fail(err, "the job was written by another version of gvg");
    }
    gvg_path name = gvg_path_format("%s.txt", gvg_json_text(task->job, "game"));
    task->game = vgdl_game_parse(name.text, rules, strlen(rules), NULL, err);
    gvg_hash hash = gvg_job_hash(task->job);
    put(task, "format", json_integer(GVG_JOB_FORMAT));
    put(task, "job", json_string(hash.hex));
    put_owned(task, "cpu_model", cpu_model());
    return task->game && obtain_level(task, err) &&
           (!task->map || !plan || check_level(task, plan, err)) &&
           (!task->out_of_memory || vgdl_fail_memory(err));
}

bool gvg_job_perform(const char *contest, const char *stem, const atomic_bool *stop,
                     vgdl_error *err)
{
    gvg_path job_file = gvg_path_format("%s" GVG_JOB_SUFFIX, stem);
    gvg_path result_file = gvg_path_format("%s" GVG_RESULT_SUFFIX, stem);
    if (gvg_path_exists(result_file.text)) {
        return true;
    }
    json_t *job = gvg_json_read(job_file.text, err);
    work task = {.contest = contest, .job = job, .stop = stop, .result = json_object()};
    bool ok = job && do_work(&task, err) && gvg_json_write(result_file.text, task.result, err);
    vgdl_map_free(task.map);
    vgdl_game_free(task.game);
    json_decref(task.result);
    json_decref(job);
    return ok;
}
