#include "framework/host/project.h"

#include "vgdl/util/asset.h"
#include "vgdl/util/buffer.h"
#include "vgdl/util/file.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

/* The templates, as LANGUAGE/FILE and common/FILE, and the SDK, as sdk/FILE. */
extern const vgdl_asset gvg_project_bundle[];

/* What the templates say, so that they build as they stand. */
#define TEMPLATE_NAME "my_generator"
#define TEMPLATE_GVG "/usr/local/bin/gvg"
/* Characters that mean nothing to make, to a shell or to a compiler. */
#define PLAIN "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_-"

typedef struct writing {
    const char *folder, *language, *gvg;
    gvg_project *project;
} writing;

static const char *within(const char *path, const char *folder)
{
    size_t length = strlen(folder);
    return strncmp(path, folder, length) == 0 && path[length] == '/' ? path + length + 1 : NULL;
}

/* The file's name in the project, or NULL if this language does without it. */
static const char *destination(const vgdl_asset *asset, const char *language)
{
    if (strcmp(asset->name, "common/gitignore") == 0) {
        return ".gitignore";
    }
    bool links_kit = *language == 'c';
    bool manual = strcmp(asset->name, "sdk/gvg_generator.h") == 0;
    if (within(asset->name, "sdk") && (links_kit || manual)) {
        return asset->name;
    }
    return within(asset->name, language);
}

static void append_filled(vgdl_buffer *text, const char *source, const writing *w)
{
    const char *const swaps[][2] = {{TEMPLATE_NAME, w->project->name}, {TEMPLATE_GVG, w->gvg}};
    while (*source) {
        size_t i = 0;
        while (i < VGDL_COUNT(swaps) && strncmp(source, swaps[i][0], strlen(swaps[i][0])) != 0) {
            i++;
        }
        if (i < VGDL_COUNT(swaps)) {
            vgdl_buffer_puts(text, swaps[i][1]);
            source += strlen(swaps[i][0]);
        } else {
            vgdl_buffer_append(text, source++, 1);
        }
    }
}

static bool write_file(const writing *w, const vgdl_asset *asset, char *path, vgdl_error *err)
{
    vgdl_buffer text = {0};
    char *slash = strrchr(path, '/');
    append_filled(&text, asset->data, w);
    if (strcmp(slash, "/Makefile") == 0) {
        append_filled(&text, vgdl_asset_find(gvg_project_bundle, "common/Makefile")->data, w);
    }
    *slash = '\0';
    bool written = text.failed ? vgdl_fail_memory(err) : vgdl_folder_make(path, err);
    *slash = '/';
    written = written && vgdl_file_write(path, text.data, text.size, err);
    vgdl_buffer_free(&text);
    return written;
}

static bool is_free(const writing *w, const vgdl_asset *asset, char *path, vgdl_error *err)
{
    (void)w;
    (void)asset;
    struct stat found;
    return lstat(path, &found) != 0 ||
           vgdl_fail(err, "%s exists already; choose another folder", path);
}

typedef bool file_step(const writing *w, const vgdl_asset *asset, char *path, vgdl_error *err);

static bool for_each_file(const writing *w, file_step *step, vgdl_error *err)
{
    bool done = true;
    for (const vgdl_asset *asset = gvg_project_bundle; done && asset->name; asset++) {
        const char *name = destination(asset, w->language);
        if (name) {
            char *path = vgdl_format("%s/%s", w->folder, name);
            done = path ? step(w, asset, path, err) : vgdl_fail_memory(err);
            free(path);
        }
    }
    return done;
}

static void name_after(const char *folder, gvg_project *project)
{
    char *real = realpath(folder, NULL);
    const char *last = real ? strrchr(real, '/') + 1 : "";
    last += strspn(last, "-.");
    snprintf(project->name, sizeof project->name, "%s",
             strpbrk(last, PLAIN) ? last : TEMPLATE_NAME);
    for (char *at = project->name; *at; at++) {
        *at = strchr(PLAIN, *at) ? *at : '_';
    }
    free(real);
}

static const char *source_for(const char *language)
{
    for (const vgdl_asset *asset = gvg_project_bundle; asset->name; asset++) {
        const char *name = within(asset->name, language);
        if (name && strncmp(name, "generator.", 10) == 0) {
            return name;
        }
    }
    return NULL;
}

bool gvg_project_write(const char *folder, const char *language, const char *gvg,
                       gvg_project *project, vgdl_error *err)
{
    bool plain = gvg && !gvg[strspn(gvg, PLAIN "/.")];
    writing w = {folder, language, plain ? gvg : TEMPLATE_GVG, project};
    project->source = source_for(language);
    if (!project->source) {
        return vgdl_fail(err, "the language must be one of " GVG_PROJECT_LANGUAGES);
    }
    if (!vgdl_folder_make(folder, err) || !for_each_file(&w, is_free, err)) {
        return false;
    }
    name_after(folder, project);
    return for_each_file(&w, write_file, err);
}
