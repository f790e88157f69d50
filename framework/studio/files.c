/* Listing, opening and saving, inside the studio's folder and nowhere else. */
#include "framework/studio/internal.h"
#include "vgdl/bundle.h"
#include "vgdl/util/file.h"
#include "vgdl/util/text.h"

#include <dirent.h>
#include <sodium.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum { MAX_DEPTH = 3, MAX_LISTED = 1000, MAX_VISITED = 20000, MAX_WARNINGS = 3 };

/* The part of an absolute path below the folder, or NULL if it is not there. */
static const char *below_folder(const gvg_studio *studio, const char *path)
{
    size_t length = strcmp(studio->folder, "/") == 0 ? 0 : strlen(studio->folder);
    bool inside = strncmp(path, studio->folder, length) == 0 && path[length] == '/';
    return inside ? path + length + 1 : NULL;
}

/* The same file, by a path in which only the last part can be a symbolic link. */
static char *resolve_parent(const char *path)
{
    const char *slash = strrchr(path, '/');
    char *parent = slash ? strndup(path, (size_t)(slash - path) + 1) : strdup(".");
    char *real = parent ? realpath(parent, NULL) : NULL;
    char *resolved =
        real ? vgdl_format("%s/%s", real[1] ? real : "", slash ? slash + 1 : path) : NULL;
    free(real);
    free(parent);
    return resolved;
}

static bool is_plain_name(const char *name)
{
    for (const char *at = name; *at; at++) {
        if ((unsigned char)*at < ' ') {
            return false;
        }
    }
    return name[0] && !strchr("./", name[0]) && !strstr(name, "/.") &&
           name[strlen(name) - 1] != '/';
}

/* The path of a name that the page gives. The file need not exist. The caller frees it. */
static char *locate(const gvg_studio *studio, const char *name, vgdl_error *err)
{
    if (!is_plain_name(name)) {
        vgdl_fail(err, "'%s' is not the name of a visible file inside %s", name, studio->folder);
        return NULL;
    }
    char *joined = vgdl_format("%s/%s", studio->folder, name);
    char *path = joined ? resolve_parent(joined) : NULL;
    free(joined);
    struct stat found;
    if (!path || !below_folder(studio, path)) {
        vgdl_fail(err, "%s: there is no such folder inside %s", name, studio->folder);
    } else if (lstat(path, &found) == 0 && !S_ISREG(found.st_mode)) {
        vgdl_fail(err, "%s is a folder or a link, not a plain file", name);
    } else {
        return path;
    }
    free(path);
    return NULL;
}

static bool is_game(const char *text)
{
    const char *word = strstr(text, "BasicGame");
    return word && strstr(word, "SpriteSet");
}

/* Tells a later save whether someone else has changed the file. */
typedef struct stamp {
    char text[2 * crypto_generichash_BYTES_MIN + 1];
} stamp;

static stamp stamp_of(const char *bytes, size_t size)
{
    unsigned char hash[crypto_generichash_BYTES_MIN];
    stamp result;
    crypto_generichash(hash, sizeof hash, (const unsigned char *)bytes, size, NULL, 0);
    sodium_bin2hex(result.text, sizeof result.text, hash, sizeof hash);
    return result;
}

/* ---- Listing ---- */

typedef struct listing {
    const gvg_studio *studio;
    json_t *names;
    int visited;
} listing;

static bool is_editable(const gvg_studio *studio, const char *path)
{
    const char *ending = strrchr(path, '.');
    const char *other = studio->game ? ".lvl" : ".sketch";
    if (!ending || (strcasecmp(ending, ".txt") != 0 && strcasecmp(ending, other) != 0)) {
        return false;
    }
    char *text = vgdl_file_read_text(path, VGDL_MAX_FILE_BYTES, NULL);
    gvg_sketch *sketch =
        text && !studio->game ? gvg_sketch_parse(path, text, strlen(text), NULL) : NULL;
    bool editable = studio->game ? text && !is_game(text) : sketch != NULL;
    gvg_sketch_free(sketch);
    free(text);
    return editable;
}

static void list_folder(listing *list, const char *folder, int depth)
{
    struct dirent **entries = NULL;
    int count = scandir(folder, &entries, NULL, versionsort);
    for (int i = 0; i < count; i++) {
        bool wanted = entries[i]->d_name[0] != '.' && list->visited++ < MAX_VISITED &&
                      json_array_size(list->names) < MAX_LISTED;
        char *path =
            wanted ? vgdl_format("%s/%s", folder[1] ? folder : "", entries[i]->d_name) : NULL;
        struct stat found;
        if (path && lstat(path, &found) == 0) {
            if (S_ISDIR(found.st_mode) && depth < MAX_DEPTH) {
                list_folder(list, path, depth + 1);
            } else if (S_ISREG(found.st_mode) && is_editable(list->studio, path)) {
                /* A name that is not UTF-8 cannot be JSON, and is left out. */
                json_array_append_new(list->names, json_string(below_folder(list->studio, path)));
            }
        }
        free(path);
        free(entries[i]);
    }
    free(entries);
}

static void get_files(gvg_http_request *request, void *context)
{
    listing list = {context, json_array()};
    list_folder(&list, list.studio->folder, 1);
    gvg_http_reply_json(request, json_pack("{so}", "files", list.names));
}

/* ---- Opening ---- */

static void collect_warning(void *warnings, const vgdl_diagnostic *diagnostic)
{
    if (json_array_size(warnings) < MAX_WARNINGS) {
        json_array_append_new(warnings,
                              json_sprintf("Line %d: %s", diagnostic->line, diagnostic->message));
    }
}

/* `name` is NULL for a file that is edited as a copy. */
static json_t *open_path(const gvg_studio *studio, const char *path, const char *name,
                         vgdl_error *err)
{
    size_t size = 0;
    char *bytes = vgdl_file_read(path, VGDL_MAX_FILE_BYTES, &size, err);
    if (!bytes) {
        return NULL;
    }
    const char *shown = name ? name : path;
    json_t *warnings = json_array(), *opened = NULL;
    gvg_draft draft = {0};
    if (is_game(bytes)) {
        vgdl_fail(err, "%s is a game, not a %s", shown, studio->game ? "level" : "sketch");
    } else if (studio->game) {
        vgdl_listener listener = {collect_warning, warnings};
        draft.map = vgdl_map_parse(studio->game, shown, bytes, size, &listener, err);
    } else {
        draft.sketch = gvg_sketch_parse(shown, bytes, size, err);
    }
    if ((draft.map || draft.sketch) && gvg_draft_fits(draft, shown, err)) {
        opened = json_pack("{ss? ss so sO}", "name", name, "stamp", stamp_of(bytes, size).text,
                           "draft", gvg_draft_json(draft), "warnings", warnings);
        if (!opened) {
            vgdl_fail_memory(err);
        }
    }
    gvg_draft_free(draft);
    json_decref(warnings);
    free(bytes);
    return opened;
}

static void post_open(gvg_http_request *request, void *context)
{
    const char *name;
    if (!gvg_http_unpack(request, "{s:s}", "name", &name)) {
        return;
    }
    vgdl_error err;
    char *path = locate(context, name, &err);
    json_t *opened = path ? open_path(context, path, name, &err) : NULL;
    free(path);
    if (opened) {
        gvg_http_reply_json(request, opened);
    } else {
        gvg_http_refuse(request, 400, "%s", err.message);
    }
}

/* A bundled level, or else a file that has yet to be made. */
static json_t *open_missing(const gvg_studio *studio, const char *source, const char *name,
                            vgdl_error *err)
{
    gvg_draft draft = {studio->game ? vgdl_map_open(studio->game, source, NULL, err) : NULL};
    if (!draft.map && !(name && strchr(name, '.'))) {
        if (!studio->game) {
            vgdl_fail(err, "%s: no such file", source);
        }
        return NULL;
    }
    json_t *opened = json_pack("{ss? sn so s[]}", "name", draft.map ? NULL : name, "stamp", "draft",
                               draft.map ? gvg_draft_json(draft) : json_null(), "warnings");
    gvg_draft_free(draft);
    if (!opened) {
        vgdl_fail_memory(err);
    }
    return opened;
}

json_t *gvg_studio_open_source(const gvg_studio *studio, const char *source, vgdl_error *err)
{
    if (!source) {
        return json_null();
    }
    char *existing = realpath(source, NULL);
    char *path = existing ? existing : resolve_parent(source);
    const char *name = path ? below_folder(studio, path) : NULL;
    if (name && !(is_plain_name(name) && vgdl_utf8_valid(name, strlen(name)))) {
        name = NULL;
    }
    json_t *opened =
        existing ? open_path(studio, source, name, err) : open_missing(studio, source, name, err);
    free(path);
    return opened;
}

/* ---- Saving ---- */

typedef struct save {
    const char *name;
    const char *stamp; /* Of the file as the page last saw it, or NULL. */
    int replace;       /* The user has agreed to replace whatever is there. */
} save;

/* The status to refuse with, or 0. The page asks its user about a 409. */
static int objection(const gvg_studio *studio, const save *order, const char *path, vgdl_error *err)
{
    struct stat found;
    if (stat(path, &found) != 0) {
        return 0;
    }
    size_t size = 0;
    char *bytes = vgdl_file_read(path, VGDL_MAX_FILE_BYTES, &size, err);
    int status = bytes ? 0 : 400;
    if (bytes && is_game(bytes)) {
        vgdl_fail(err, "%s is a game: save the %s under another name", order->name,
                  studio->game ? "level" : "sketch");
        status = 400;
    } else if (bytes && !order->replace &&
               (!order->stamp || strcmp(order->stamp, stamp_of(bytes, size).text) != 0)) {
        vgdl_fail(err, "%s %s", order->name,
                  order->stamp ? "has changed on disk since you opened it." : "already exists.");
        status = 409;
    }
    free(bytes);
    return status;
}

static void post_save(gvg_http_request *request, void *context)
{
    gvg_studio *studio = context;
    save order = {0};
    json_t *value;
    gvg_draft draft;
    if (!gvg_http_unpack(request, "{s:s, s:o, s?s, s?b}", "name", &order.name, "draft", &value,
                         "stamp", &order.stamp, "replace", &order.replace) ||
        !gvg_draft_of_request(&draft, studio, request, value)) {
        return;
    }
    vgdl_error err;
    char *text = draft.map ? vgdl_map_text(draft.map, VGDL_FORM_AUTO, &err)
                           : gvg_sketch_text(draft.sketch, &err);
    pthread_mutex_lock(&studio->saving);
    char *path = text ? locate(studio, order.name, &err) : NULL;
    int refusal = path ? objection(studio, &order, path, &err) : 400;
    if (refusal || !vgdl_file_write(path, text, strlen(text), &err)) {
        gvg_http_refuse(request, refusal ? refusal : 400, "%s", err.message);
    } else {
        gvg_http_reply_json(request, json_pack("{ss}", "stamp", stamp_of(text, strlen(text)).text));
    }
    pthread_mutex_unlock(&studio->saving);
    free(path);
    free(text);
    gvg_draft_free(draft);
}

const gvg_http_route gvg_studio_file_routes[] = {
    {"GET", "api/files", GVG_STUDIO_USER, get_files},
    {"POST", "api/open", GVG_STUDIO_USER, post_open},
    {"POST", "api/save", GVG_STUDIO_USER, post_save, GVG_STUDIO_BODY},
    {0},
};
