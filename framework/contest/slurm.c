/* The Slurm executor. Jobs go out in batches, each one job array, and come back as result files.
 *
 * A batch is a file work/gvg-TOKEN.batch that lists job ids, one for each task; the array is called
 * gvg-TOKEN. The file is written before the array is submitted and removed after it has left the
 * queue, so a run that was killed leaves enough for the next to wait instead of submitting twice.
 * Nothing relies on accounting: a job without a result when its array is gone was lost, and goes
 * out again. */
#include "framework/contest/command.h"
#include "framework/contest/queue.h"
#include "vgdl/util/file.h"

#include <errno.h>
#include <inttypes.h>
#include <math.h>
#include <sodium.h>
#include <string.h>
#include <unistd.h>

#define BATCH_SUFFIX ".batch"

enum {
    MAX_BATCH = 1000,
    MAX_ACTIVE_BATCHES = 4, /* Keeps well below Slurm's default MaxJobCount of 10,000. */
    MAX_ATTEMPTS = 3,
    MAX_SILENT_POLLS = 20, /* Of squeue, in a row, as while the controller restarts. */
    FIRST_PAUSE_MS = 200,
    LONGEST_PAUSE_MS = 10000,
    MAX_SBATCH_OPTIONS = 64,
    SPARE_MINUTES = 2,
};

extern const vgdl_asset gvg_contest_files[];

typedef struct cluster {
    gvg_queue *queue;
    char program[PATH_MAX];
    int batch_size, most_active;
    bool deferred;        /* Slurm had no room for a batch, which waits for the next round. */
    vgdl_buffer listing;  /* The names in Slurm's queue, each between line ends. */
    int active;           /* Batches among them. */
    vgdl_error complaint; /* The end of the latest log that said anything. */
    struct {
        bool out;
        uint8_t attempts;
    } * jobs; /* By id. */
    size_t job_capacity;
} cluster;

static bool know_job(cluster *slurm, int64_t id, vgdl_error *err)
{
    size_t known = slurm->job_capacity;
    if (!vgdl_grow(&slurm->jobs, &slurm->job_capacity, (size_t)id + 1, sizeof *slurm->jobs)) {
        return vgdl_fail_memory(err);
    }
    memset(slurm->jobs + known, 0, (slurm->job_capacity - known) * sizeof *slurm->jobs);
    return true;
}

static bool prepare(cluster *slurm, vgdl_error *err)
{
    const char *program = slurm->queue->options->program;
    if (!realpath(program ? program : "/proc/self/exe", slurm->program)) {
        return vgdl_fail(err, "cannot find gvg's own path: %s", strerror(errno));
    }
    vgdl_buffer settings = {0};
    vgdl_error why;
    bool ok = gvg_command_run((const char *[]){"scontrol", "show", "config", NULL},
                              slurm->queue->options->stop, &settings, &why) ||
              vgdl_fail(err, "cannot reach Slurm: %s", why.message);
    const char *line = settings.data ? strstr(settings.data, "\nMaxArraySize") : NULL;
    long most = line ? strtol(line + strcspn(line, "0123456789"), NULL, 10) : MAX_BATCH;
    slurm->batch_size = most < MAX_BATCH ? (int)most : MAX_BATCH;
    vgdl_buffer_free(&settings);
    const vgdl_asset *script = vgdl_asset_find(gvg_contest_files, "task.sh");
    gvg_path path = gvg_path_from(slurm->queue->folder.text, script->name);
    return ok && (most > 0 || vgdl_fail(err, "this Slurm allows no job arrays")) &&
           vgdl_file_write(path.text, script->data, script->size, err);
}

/* ---- Batches that are out ---- */

static bool list_queue(cluster *slurm, vgdl_error *err)
{
    vgdl_buffer_free(&slurm->listing);
    vgdl_buffer_puts(&slurm->listing, "\n");
    return gvg_command_run(
        (const char *[]){"squeue", "--me", "--all", "--noheader", "--format=%j", NULL},
        slurm->queue->options->stop, &slurm->listing, err);
}

static bool mark_out(cluster *slurm, const char *path, vgdl_error *err)
{
    char *ids = vgdl_file_read(path, VGDL_MAX_FILE_BYTES, NULL, err);
    bool ok = ids != NULL;
    int64_t id;
    for (char *at = ids; ok && (id = strtoll(at, &at, 10)) > 0;) {
        ok = know_job(slurm, id, err);
        if (ok) {
            slurm->jobs[id].out = true;
        }
    }
    free(ids);
    return ok;
}

static void retire(cluster *slurm, const char *path)
{
    gvg_path log = gvg_path_format("%s.log", path);
    size_t size = 0;
    char *text = vgdl_file_read(log.text, VGDL_MAX_FILE_BYTES, &size, NULL);
    if (text && size > 1) {
        text[size - 1] = '\0';
        const char *last = strrchr(text, '\n');
        vgdl_fail(&slurm->complaint, "; a task said: %s", last ? last + 1 : text);
    }
    free(text);
    unlink(log.text);
    unlink(path);
}

/* The length of the array's name, or 0 if the file is no batch. */
static int array_name_length(const char *name)
{
    const char *suffix = strchr(name, '.');
    return suffix && strcmp(suffix, BATCH_SUFFIX) == 0 ? (int)(suffix - name) : 0;
}

static bool review_batch(void *context, const char *folder, const char *name, vgdl_error *err)
{
    cluster *slurm = context;
    if (!array_name_length(name)) {
        return true;
    }
    gvg_path path = gvg_path_from(folder, name);
    gvg_path line = gvg_path_format("\n%.*s\n", array_name_length(name), name);
    if (!strstr(slurm->listing.data, line.text)) {
        retire(slurm, path.text);
        return true;
    }
    slurm->active++;
    return mark_out(slurm, path.text, err);
}

static bool cancel_batch(void *context, const char *folder, const char *name, vgdl_error *err)
{
    (void)context;
    if (!array_name_length(name)) {
        return true;
    }
    gvg_path path = gvg_path_from(folder, name);
    gvg_path option = gvg_path_format("--name=%.*s", array_name_length(name), name);
    if (!gvg_command_run((const char *[]){"scancel", option.text, NULL}, NULL, NULL, err)) {
        return false;
    }
    unlink(path.text);
    return true;
}

/* Results are gathered after the listing, so those of an array that had gone are all seen. */
static bool take_stock(cluster *slurm, vgdl_error *err)
{
    slurm->active = 0;
    for (size_t id = 0; id < slurm->job_capacity; id++) {
        slurm->jobs[id].out = false;
    }
    return gvg_folder_visit(slurm->queue->folder.text, review_batch, slurm, err) &&
           gvg_queue_collect_all(slurm->queue, err);
}

/* ---- Sending jobs out ---- */

static bool call_sbatch(cluster *slurm, const char *array, int count, vgdl_error *err)
{
    const gvg_queue *queue = slurm->queue;
    const gvg_config *config = queue->contest->config;
    char name[64];
    char tasks[32];
    char cores[32];
    char minutes[32];
    snprintf(name, sizeof name, "--job-name=%s", array);
    snprintf(tasks, sizeof tasks, "--array=0-%d", count - 1);
    snprintf(cores, sizeof cores, "--cpus-per-task=%d", config->cores);
    snprintf(minutes, sizeof minutes, "--time=%.0f",
             ceil((config->seconds + config->check_seconds) / 60) + SPARE_MINUTES);
    gvg_path folder = gvg_path_format("--chdir=%s", queue->folder.text);
    gvg_path script = gvg_path_from(queue->folder.text, "task.sh");

    /* Of two options the later holds, so the user's may change the first few but not the rest. */
    const char *words[MAX_SBATCH_OPTIONS + 16] = {"sbatch", "--output=/dev/null", minutes};
    int used = 3;
    const char *const *own = queue->options->sbatch_options;
    for (int i = 0; own && own[i]; i++) {
        if (i == MAX_SBATCH_OPTIONS) {
            return vgdl_fail(err, "more than %d options for sbatch", MAX_SBATCH_OPTIONS);
        }
        words[used++] = own[i];
    }
    const char *rest[] = {name, tasks, cores, folder.text, script.text, slurm->program, array};
    memcpy(words + used, rest, sizeof rest);
    return gvg_command_run(words, NULL, NULL, err);
}

/* Many clusters cap a user's queued tasks. Then we keep fewer arrays out, or else smaller ones. */
static bool make_room(cluster *slurm, const vgdl_buffer *ids, int count, const char *refusal)
{
    if (!strstr(refusal, "MaxSubmit") || (slurm->active == 0 && count == 1)) {
        return false;
    }
    slurm->most_active = slurm->active > 0 ? slurm->active : 1;
    slurm->batch_size = slurm->active > 0 ? slurm->batch_size : count / 2;
    slurm->deferred = true;
    int64_t id;
    for (char *at = ids->data; (id = strtoll(at, &at, 10)) > 0;) {
        slurm->jobs[id].attempts--;
    }
    return true;
}

static bool submit(cluster *slurm, const vgdl_buffer *ids, int count, vgdl_error *err)
{
    uint8_t token[8];
    char array[32] = "gvg-";
    randombytes_buf(token, sizeof token);
    sodium_bin2hex(array + strlen(array), sizeof array - strlen(array), token, sizeof token);
    gvg_path path = gvg_path_format("%s/%s" BATCH_SUFFIX, slurm->queue->folder.text, array);
    if (ids->failed || !ids->data) {
        return vgdl_fail_memory(err);
    }
    if (!vgdl_file_write(path.text, ids->data, ids->size, err)) {
        return false;
    }
    vgdl_error refusal;
    if (!call_sbatch(slurm, array, count, &refusal)) {
        return make_room(slurm, ids, count, refusal.message) ||
               vgdl_fail(err, "%s", refusal.message);
    }
    slurm->active++;
    return true;
}

/* Adds the job to the batch, unless it is out already or has been lost too often. */
static bool consider(cluster *slurm, const json_t *job, vgdl_buffer *ids, int *count,
                     vgdl_error *err)
{
    int64_t id = gvg_json_int(job, "id");
    if (!know_job(slurm, id, err)) {
        return false;
    }
    if (slurm->jobs[id].out || slurm->jobs[id].attempts > MAX_ATTEMPTS) {
        return true;
    }
    if (++slurm->jobs[id].attempts > MAX_ATTEMPTS) {
        vgdl_error cause;
        vgdl_fail(&cause, "Slurm ran it %d times without a result%s", MAX_ATTEMPTS,
                  slurm->complaint.message);
        gvg_queue_lose(slurm->queue, job, cause.message);
        return true;
    }
    vgdl_buffer_printf(ids, "%" PRId64 "\n", id);
    ++*count;
    return gvg_queue_write_job(slurm->queue, job, err);
}

static bool send_batches(cluster *slurm, vgdl_error *err)
{
    gvg_queue *queue = slurm->queue;
    bool ok = true;
    bool more = true;
    slurm->deferred = false;
    for (int64_t after = 0; ok && more && !slurm->deferred && slurm->active < slurm->most_active;) {
        vgdl_buffer ids = {0};
        int count = 0;
        while (ok && more && count < slurm->batch_size) {
            json_t *job = NULL;
            ok = queue->next(queue, after, &job, err) &&
                 (!job || consider(slurm, job, &ids, &count, err));
            more = job && !gvg_queue_stopped(queue);
            after = gvg_json_int(job, "id");
            json_decref(job);
        }
        ok = ok && (count == 0 || submit(slurm, &ids, count, err));
        vgdl_buffer_free(&ids);
    }
    return ok;
}

/* ---- The loop ---- */

static void pause_for(const gvg_queue *queue, int milliseconds)
{
    for (; milliseconds > 0 && !gvg_queue_stopped(queue); milliseconds -= 50) {
        usleep(50 * 1000);
    }
}

/* Pauses grow, since clusters ask that squeue is not called often. */
static bool supervise(cluster *slurm, vgdl_error *err)
{
    int silent_polls = 0;
    for (int pause = FIRST_PAUSE_MS; !gvg_queue_stopped(slurm->queue);) {
        if (list_queue(slurm, err)) {
            silent_polls = 0;
            if (!take_stock(slurm, err) || !send_batches(slurm, err)) {
                return false;
            }
            if (slurm->active == 0 && !slurm->deferred) {
                return true;
            }
        } else if (++silent_polls == MAX_SILENT_POLLS) {
            return false;
        }
        pause_for(slurm->queue, pause);
        pause += pause < LONGEST_PAUSE_MS ? pause / 16 : 0;
    }
    return gvg_folder_visit(slurm->queue->folder.text, cancel_batch, NULL, err) &&
           gvg_queue_collect_all(slurm->queue, err);
}

bool gvg_execute_on_slurm(gvg_queue *queue, vgdl_error *err)
{
    cluster slurm = {.queue = queue, .most_active = MAX_ACTIVE_BATCHES};
    bool ok = (sodium_init() >= 0 || vgdl_fail(err, "no source of random numbers")) &&
              prepare(&slurm, err) && supervise(&slurm, err);
    vgdl_buffer_free(&slurm.listing);
    free(slurm.jobs);
    return ok;
}
