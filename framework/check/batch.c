#include "framework/check/batch.h"

#include "vgdl/bundle.h"
#include "vgdl/util/buffer.h"
#include "vgdl/util/clock.h"
#include "vgdl/util/file.h"
#include "vgdl/util/text.h"

#include <dirent.h>
#include <errno.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

/* ---- Reading ---- */

static gvg_checked_level *append(gvg_batch *batch, const char *source)
{
    char *copy = strdup(source);
    if (!copy ||
        !vgdl_grow(&batch->levels, &batch->capacity, batch->count + 1, sizeof *batch->levels)) {
        free(copy);
        return NULL;
    }
    batch->levels[batch->count] = (gvg_checked_level){.source = copy};
    return &batch->levels[batch->count++];
}

static bool add_level(gvg_batch *batch, const char *source, const vgdl_listener *listener)
{
    /* A bundled level's number would make a poor name for it, or for its witness. */
    const char *game = vgdl_game_name(batch->game);
    size_t digits = strspn(source, "0123456789");
    bool bundled = digits > 0 && digits < 5 && !source[digits] && access(source, F_OK) != 0 &&
                   vgdl_bundled_level(game, (int)strtol(source, NULL, 10));
    char *name = bundled ? vgdl_format("%s_lvl%s", game, source) : NULL;
    gvg_checked_level *level = append(batch, name ? name : source);
    if (level) {
        level->map = vgdl_map_open(batch->game, source, listener, &level->error);
    }
    free(name);
    return level != NULL;
}

static bool add_failure(gvg_batch *batch, const char *source, const char *why)
{
    gvg_checked_level *level = append(batch, source);
    if (level) {
        vgdl_fail(&level->error, "%s: %s", source, why);
    }
    return level != NULL;
}

static bool is_folder(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

static int named_like_a_level(const struct dirent *entry)
{
    const char *dot = strrchr(entry->d_name, '.');
    return entry->d_name[0] != '.' && dot &&
           (strcasecmp(dot, ".txt") == 0 || strcasecmp(dot, ".lvl") == 0 ||
            strcasecmp(dot, ".level") == 0);
}

typedef enum file_kind { LEVEL_FILE, GAME_FILE, NO_FILE } file_kind;

static file_kind kind_of(const char *path)
{
    struct stat status;
    if (stat(path, &status) == 0 && !S_ISREG(status.st_mode)) {
        return NO_FILE;
    }
    char *text = vgdl_file_read_text(path, VGDL_MAX_FILE_BYTES, NULL);
    bool game = text && strstr(text, "BasicGame") && strstr(text, "SpriteSet");
    free(text);
    return game ? GAME_FILE : LEVEL_FILE;
}

/* Gives the path of each entry that may be a level, else NULL, and counts the games. */
static bool sort_entries(const char *folder, struct dirent **entries, int count, char **paths,
                         int *games)
{
    const char *slash = folder[strlen(folder) - 1] == '/' ? "" : "/";
    for (int i = 0; i < count; i++) {
        char *path = vgdl_format("%s%s%s", folder, slash, entries[i]->d_name);
        if (!path) {
            return false;
        }
        file_kind kind = kind_of(path);
        *games += kind == GAME_FILE;
        if (kind == LEVEL_FILE) {
            paths[i] = path;
        } else {
            free(path);
        }
    }
    return true;
}

static bool add_folder(gvg_batch *batch, const char *folder, const vgdl_listener *listener)
{
    struct dirent **entries;
    int count = scandir(folder, &entries, named_like_a_level, versionsort);
    if (count < 0) {
        return add_failure(batch, folder, strerror(errno));
    }
    const char *game = vgdl_game_name(batch->game);
    size_t length = strlen(game);
    char **paths = calloc((size_t)count + 1, sizeof *paths);
    int games = 0, before = batch->count;
    bool ok = paths && sort_entries(folder, entries, count, paths, &games);
    for (int i = 0; i < count; i++) {
        const char *name = entries[i]->d_name;
        if (ok && paths[i] &&
            (games <= 1 || (strncmp(name, game, length) == 0 && name[length] == '_'))) {
            ok = add_level(batch, paths[i], listener);
        }
        free(paths ? paths[i] : NULL);
        free(entries[i]);
    }
    free(paths);
    free(entries);
    if (ok && batch->count == before) {
        return add_failure(batch, folder,
                           games > 1 ? "the folder holds several games, and no level whose name "
                                       "starts with this game's"
                                     : "the folder holds no .txt, .lvl or .level files of levels");
    }
    return ok;
}

bool gvg_batch_add(gvg_batch *batch, const char *source, const vgdl_listener *listener)
{
    return is_folder(source) ? add_folder(batch, source, listener)
                             : add_level(batch, source, listener);
}

void gvg_batch_free(gvg_batch *batch)
{
    for (int i = 0; i < batch->count; i++) {
        free(batch->levels[i].source);
        vgdl_map_free(batch->levels[i].map);
        gvg_check_free(batch->levels[i].check);
    }
    free(batch->levels);
    *batch = (gvg_batch){batch->game};
}

/* ---- Checking ---- */

typedef struct run {
    gvg_batch *batch;
    const gvg_checker *checker;
    const gvg_check_options *options;
    gvg_batch_progress *progress;
    void *context;
    bool *finished; /* Has a spare false at the end. The lock guards it and what follows. */
    int done, ready;
    pthread_mutex_t lock;
} run;

static void check_one(void *context, int index)
{
    run *all = context;
    gvg_checked_level *level = &all->batch->levels[index];
    if (level->map) {
        double start = vgdl_clock_now();
        level->check = gvg_check_map(all->checker, level->map, all->options, &level->error);
        level->seconds = vgdl_clock_now() - start;
    }
    pthread_mutex_lock(&all->lock);
    all->finished[index] = true;
    all->done++;
    while (all->finished[all->ready]) {
        all->ready++;
    }
    if (all->progress) {
        all->progress(all->context, all->done, all->ready);
    }
    pthread_mutex_unlock(&all->lock);
}

bool gvg_batch_check(gvg_batch *batch, const gvg_check_options *options,
                     gvg_batch_progress *progress, void *context, vgdl_error *err)
{
    gvg_checker *checker = gvg_checker_new(batch->game, err);
    bool *finished = calloc((size_t)batch->count + 1, sizeof *finished);
    bool ok = checker && finished;
    if (ok) {
        run all = {batch, checker, options, progress, context, finished};
        pthread_mutex_init(&all.lock, NULL);
        gvg_pool_for(options->pool, batch->count, check_one, &all);
        pthread_mutex_destroy(&all.lock);
    }
    free(finished);
    gvg_checker_free(checker);
    return ok || vgdl_fail_memory(err);
}

/* ---- Witnesses ---- */

typedef struct witness_file {
    char *path;
    const gvg_checked_level *level;
} witness_file;

static int compare_paths(const void *a, const void *b)
{
    const witness_file *first = a, *second = b;
    int order = strcmp(first->path, second->path);
    return order != 0 ? order : strcmp(first->level->source, second->level->source);
}

static bool write_witnesses(witness_file *files, int count, const char *folder, vgdl_error *err)
{
    qsort(files, (size_t)count, sizeof *files, compare_paths);
    for (int i = 1; i < count; i++) {
        if (strcmp(files[i - 1].path, files[i].path) == 0 &&
            strcmp(files[i - 1].level->source, files[i].level->source) != 0) {
            return vgdl_fail(err, "the witnesses of %s and %s would both be %s; check them apart",
                             files[i - 1].level->source, files[i].level->source, files[i].path);
        }
    }
    bool ok = vgdl_folder_make(folder, err);
    for (int i = 0; ok && i < count; i++) {
        const gvg_check *check = files[i].level->check;
        if (check && check->winnable == GVG_YES) {
            char *text = vgdl_log_text(&check->witness);
            ok = text ? vgdl_file_write(files[i].path, text, strlen(text), err)
                      : vgdl_fail_memory(err);
            free(text);
        }
    }
    return ok;
}

bool gvg_batch_save_witnesses(const gvg_batch *batch, const char *folder, vgdl_error *err)
{
    witness_file *files = calloc((size_t)batch->count + 1, sizeof *files);
    bool ok = files != NULL;
    int count = 0;
    for (int i = 0; ok && i < batch->count; i++) {
        if (batch->levels[i].map) {
            char *stem = vgdl_path_stem(batch->levels[i].source);
            char *path = stem ? vgdl_format("%s/%s.actions", folder, stem) : NULL;
            files[count++] = (witness_file){path, &batch->levels[i]};
            ok = path != NULL;
            free(stem);
        }
    }
    ok = ok ? write_witnesses(files, count, folder, err) : vgdl_fail_memory(err);
    for (int i = 0; i < count; i++) {
        free(files[i].path);
    }
    free(files);
    return ok;
}
