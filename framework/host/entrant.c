/* Opening an entry of any kind. Whatever is wrong with the entry itself becomes its flaw, and the
 * functions here return false only for a failure of ours. */
#include "framework/host/entrant.h"

#include "framework/host/code.h"
#include "framework/host/folder.h"
#include "framework/host/zip.h"
#include "vgdl/util/asset.h"
#include "vgdl/util/file.h"
#include "vgdl/util/text.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

extern const vgdl_asset gvg_generator_bundle[], gvg_runner_bundle[];

/* The name of an executable in a zip that has several. */
#define PROGRAM_NAME "run"

const char *gvg_bundled_generator_at(int index)
{
    for (const vgdl_asset *asset = gvg_generator_bundle; asset->name; asset++) {
        if (index-- == 0) {
            return asset->name;
        }
    }
    return NULL;
}

static bool is_flawed(const gvg_entrant *entrant)
{
    return *entrant->flaw.message;
}

/* ---- Code ---- */

static bool add_file(gvg_entrant *entrant, const gvg_zip_file *file, vgdl_error *err)
{
    if (gvg_folder_add(entrant->folder, file->name, file->bytes, file->size)) {
        return true;
    }
    if (errno == EEXIST || errno == ENOTDIR || errno == EISDIR) {
        vgdl_fail(&entrant->flaw, "the zip holds '%s' twice, or as both file and folder",
                  file->name);
        return true;
    }
    return vgdl_fail(err, "%s: cannot unpack the entry: %s", entrant->folder, strerror(errno));
}

static bool unpack(gvg_entrant *entrant, const gvg_zip_file *files, size_t count, vgdl_error *err)
{
    gvg_folder_discard(entrant->folder);
    entrant->folder = gvg_folder_new(err);
    bool done = entrant->folder;
    for (size_t i = 0; done && i < count; i++) {
        done = add_file(entrant, &files[i], err);
    }
    return done;
}

static bool take_code(gvg_entrant *entrant, const gvg_zip_file *file, vgdl_error *err)
{
    if (!gvg_code_inspect(file->bytes, file->size, entrant->sandbox != GVG_SANDBOX_NONE,
                          &entrant->duty, &entrant->libraries, &entrant->flaw)) {
        return true;
    }
    if (entrant->duty == GVG_DUTY_LIBRARY) {
        entrant->library = gvg_memory_file("gvg-entry", file->bytes, file->size, err);
        return entrant->library >= 0;
    }
    entrant->program = vgdl_format("./%s", file->name);
    return entrant->program ? entrant->folder || unpack(entrant, file, 1, err)
                            : vgdl_fail_memory(err);
}

/* ---- Zips ---- */

static bool is_library_name(const char *name)
{
    size_t length = strlen(name);
    return length > 3 && strcmp(name + length - 3, ".so") == 0;
}

static bool is_product_name(const char *name)
{
    return !strchr(name, '/') && (is_library_name(name) || strcmp(name, PROGRAM_NAME) == 0);
}

static bool is_named_program(const gvg_zip_file *file)
{
    return strcmp(file->name, PROGRAM_NAME) == 0;
}

static bool is_product(const gvg_zip_file *file)
{
    return is_product_name(file->name);
}

static bool is_makefile(const gvg_zip_file *file)
{
    return strcmp(file->name, "Makefile") == 0 || strcmp(file->name, "makefile") == 0 ||
           strcmp(file->name, "GNUmakefile") == 0;
}

static bool is_top_code(const gvg_zip_file *file)
{
    return !strchr(file->name, '/') && gvg_code_is_recognised(file->bytes, file->size);
}

static bool is_any_library(const gvg_zip_file *file)
{
    return is_library_name(file->name);
}

/* The first of these that some file meets decides what a zip is. */
static const gvg_zip_file *main_file(const gvg_zip *zip, vgdl_error *why)
{
    static bool (*const tests[])(const gvg_zip_file *) = {
        is_named_program, is_product, is_makefile, is_top_code, is_any_library,
    };
    const gvg_zip_file *found = NULL;
    for (size_t test = 0; !found && test < VGDL_COUNT(tests); test++) {
        for (size_t i = 0; i < zip->count; i++) {
            const gvg_zip_file *file = &zip->files[i];
            if (found && tests[test](file) && !is_makefile(file)) {
                vgdl_fail(why,
                          "either '%s' or '%s' could be the zip's entry; keep one .so, or name "
                          "the executable '" PROGRAM_NAME "'",
                          found->name, file->name);
                return NULL;
            }
            found = tests[test](file) ? file : found;
        }
    }
    if (!found) {
        vgdl_fail(why, "the zip holds no .so, no Makefile and no executable");
    }
    return found;
}

/* Adds what the build left at the top of the folder. Its processes are gone by now. */
static bool collect_products(gvg_entrant *entrant, gvg_zip *zip, vgdl_error *err)
{
    size_t before = zip->count, room = GVG_ENTRANT_BYTES;
    DIR *items = opendir(entrant->folder);
    bool done = true;
    for (const struct dirent *item; done && items && (item = readdir(items));) {
        char *path = vgdl_format("%s/%s", entrant->folder, item->d_name);
        struct stat found;
        if (path && is_product_name(item->d_name) && lstat(path, &found) == 0 &&
            S_ISREG(found.st_mode)) {
            size_t size = 0;
            char *bytes = vgdl_file_read(path, room, &size, &entrant->flaw);
            done = !bytes || gvg_zip_add(zip, item->d_name, bytes, size) || vgdl_fail_memory(err);
            room -= size;
        }
        free(path);
    }
    if (items) {
        closedir(items);
    }
    if (zip->count == before && !is_flawed(entrant)) {
        vgdl_fail(&entrant->flaw, "`make` left no .so, and no executable named '" PROGRAM_NAME
                                  "', beside the Makefile");
    }
    return done;
}

static bool build_and_repack(gvg_entrant *entrant, gvg_zip *zip, vgdl_error *err)
{
    vgdl_buffer packed = {0};
    bool done = gvg_build(entrant, err) &&
                (is_flawed(entrant) || collect_products(entrant, zip, err)) &&
                (is_flawed(entrant) || gvg_zip_write(zip, &packed, err));
    if (done && packed.data) {
        free(entrant->bytes);
        entrant->size = packed.size;
        entrant->bytes = vgdl_buffer_take(&packed);
    }
    vgdl_buffer_free(&packed);
    return done;
}

static bool take_zip(gvg_entrant *entrant, vgdl_error *err)
{
    gvg_zip zip = {0};
    const gvg_zip_file *file = gvg_zip_read(&zip, entrant->bytes, entrant->size, &entrant->flaw)
                                   ? main_file(&zip, &entrant->flaw)
                                   : NULL;
    bool done = !file || unpack(entrant, zip.files, zip.count, err);
    bool sound = file && done && !is_flawed(entrant);
    bool sources = sound && is_makefile(file);
    if (sources) {
        done = build_and_repack(entrant, &zip, err);
    } else if (sound) {
        free(entrant->path);
        entrant->path = vgdl_format("%s/%s", entrant->folder, file->name);
        done = take_code(entrant, file, err);
    }
    gvg_zip_free(&zip);
    /* Unpacked afresh, the folder holds nothing else that the build left, such as links. */
    return done && (!sources || is_flawed(entrant) || take_zip(entrant, err));
}

/* ---- Opening ---- */

static bool fail_unknown(const char *source, vgdl_error *err)
{
    vgdl_nearest nearest = {.word = source};
    vgdl_error known = {""};
    for (const vgdl_asset *asset = gvg_generator_bundle; asset->name; asset++) {
        vgdl_nearest_offer(&nearest, asset->name);
        vgdl_fail(&known, "%s%s%s", known.message, *known.message ? ", " : "", asset->name);
    }
    if (nearest.best) {
        return vgdl_fail(err, "%s: no such file or generator; did you mean '%s'?", source,
                         nearest.best);
    }
    return vgdl_fail(err, "%s: no such file or generator; the bundled ones are %s", source,
                     known.message);
}

static bool read_bundled(gvg_entrant *entrant, const vgdl_asset *asset, vgdl_error *err)
{
    entrant->kind = "bundled";
    if (entrant->sandbox == GVG_SANDBOX_REQUIRED) {
        entrant->sandbox = GVG_SANDBOX_BEST_EFFORT; /* It is our own code. */
    }
    entrant->size = asset->size;
    entrant->bytes = malloc(asset->size + 1);
    if (!entrant->bytes) {
        return vgdl_fail_memory(err);
    }
    memcpy(entrant->bytes, asset->data, asset->size + 1);
    return true;
}

/* A stored copy of a bundled generator is still that generator. */
static const vgdl_asset *bundled_twin(const char *bytes, size_t size)
{
    for (const vgdl_asset *asset = gvg_generator_bundle; asset->name; asset++) {
        if (asset->size == size && memcmp(asset->data, bytes, size) == 0) {
            return asset;
        }
    }
    return NULL;
}

static bool read_source(gvg_entrant *entrant, const char *source, vgdl_error *err)
{
    const vgdl_asset *asset = vgdl_asset_find(gvg_generator_bundle, source);
    if (asset) {
        return read_bundled(entrant, asset, err);
    }
    if (!strpbrk(source, "/.") && access(source, F_OK) != 0) {
        return fail_unknown(source, err);
    }
    entrant->bytes = vgdl_file_read(source, GVG_ENTRANT_BYTES, &entrant->size, err);
    if (entrant->bytes && (asset = bundled_twin(entrant->bytes, entrant->size))) {
        free(entrant->bytes);
        return read_bundled(entrant, asset, err);
    }
    entrant->path = realpath(source, NULL);
    return entrant->bytes;
}

static bool prepare(gvg_entrant *entrant, vgdl_error *err)
{
    entrant->runner =
        gvg_memory_file("gvg-runner", gvg_runner_bundle->data, gvg_runner_bundle->size, err);
    if (entrant->runner < 0) {
        return false;
    }
    if (gvg_zip_is_one(entrant->bytes, entrant->size)) {
        entrant->kind = "zip";
        return take_zip(entrant, err);
    }
    char name[] = PROGRAM_NAME;
    bool done = take_code(entrant, &(gvg_zip_file){name, entrant->bytes, entrant->size}, err);
    if (!entrant->kind) {
        entrant->kind = entrant->duty == GVG_DUTY_PROGRAM ? "executable" : "so";
    }
    return done;
}

gvg_entrant *gvg_entrant_open(const char *source, const gvg_entrant_options *options,
                              vgdl_error *err)
{
    gvg_entrant *entrant = malloc(sizeof *entrant);
    if (!entrant) {
        vgdl_fail_memory(err);
        return NULL;
    }
    *entrant = (gvg_entrant){
        .name = vgdl_path_stem(source),
        .sandbox = options ? options->sandbox : GVG_SANDBOX_REQUIRED,
        .cancel = options ? options->cancel : NULL,
        .runner = -1,
        .library = -1,
    };
    if ((entrant->name || vgdl_fail_memory(err)) && read_source(entrant, source, err) &&
        prepare(entrant, err)) {
        return entrant;
    }
    gvg_entrant_free(entrant);
    return NULL;
}

void gvg_entrant_free(gvg_entrant *entrant)
{
    if (entrant) {
        gvg_descriptor_close(&entrant->runner);
        gvg_descriptor_close(&entrant->library);
        gvg_folder_discard(entrant->folder);
        free(entrant->name);
        free(entrant->bytes);
        free(entrant->build_log);
        free(entrant->path);
        free(entrant->program);
        free(entrant);
    }
}

const char *gvg_entrant_name(const gvg_entrant *entrant)
{
    return entrant->name;
}

const char *gvg_entrant_kind(const gvg_entrant *entrant)
{
    return entrant->kind;
}

const void *gvg_entrant_bytes(const gvg_entrant *entrant, size_t *size)
{
    *size = entrant->size;
    return entrant->bytes;
}
