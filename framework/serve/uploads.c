#include "framework/serve/uploads.h"
#include "framework/contest/contest.h"
#include "framework/serve/queue.h"
#include "vgdl/util/buffer.h"
#include "vgdl/util/file.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

/* Each trial may build and run a stranger's code. */
enum { MOST_TRIALS_AT_ONCE = 2 };

struct gvg_uploads {
    gvg_site *site;
    gvg_uploads_options options;
    gvg_entry_queue *queue;
    atomic_int trials;
    size_t max_bytes;
    gvg_http_route routes[5];
};

static void post_link(gvg_http_request *request, void *context)
{
    gvg_uploads *uploads = context;
    vgdl_error err;
    const char *name;
    char token[GVG_TOKEN_SIZE];
    if (!gvg_http_unpack(request, "{s:s}", "name", &name)) {
        return;
    }
    if (!gvg_entry_name_valid(name, &err)) {
        gvg_http_refuse(request, 400, "%s", err.message);
        return;
    }
    gvg_votes *votes = gvg_site_votes(uploads->site);
    if (gvg_site_accept(request, gvg_votes_issue(votes, GVG_ROLE_ENTRANT, name, token, &err),
                        &err)) {
        gvg_http_reply_json(request, json_pack("{s:s}", "token", token));
    }
}

static void post_revoke(gvg_http_request *request, void *context)
{
    gvg_uploads *uploads = context;
    vgdl_error err;
    const char *name;
    gvg_votes *votes = gvg_site_votes(uploads->site);
    if (gvg_http_unpack(request, "{s:s}", "name", &name) &&
        gvg_site_accept(request, gvg_votes_revoke(votes, GVG_ROLE_ENTRANT, name, &err), &err)) {
        gvg_http_reply_json(request, json_object());
    }
}

/* A new reference to the element of that name, or JSON's null. */
static json_t *find_named(const json_t *array, const char *name)
{
    size_t i;
    json_t *element;
    json_array_foreach(array, i, element)
    {
        if (strcasecmp(json_string_value(json_object_get(element, "name")), name) == 0) {
            return json_incref(element);
        }
    }
    return array ? json_null() : NULL;
}

static void get_entry(gvg_http_request *request, void *context)
{
    gvg_uploads *uploads = context;
    gvg_site *site = uploads->site;
    vgdl_error err = {"out of memory"};
    bool on[GVG_SWITCH_COUNT];
    if (!gvg_site_accept(request, gvg_votes_switches(gvg_site_votes(site), on, &err), &err)) {
        return;
    }
    const char *name = gvg_site_entrant(site, request);
    json_t *entries = gvg_store_entries(gvg_site_borrow_store(site), &err);
    gvg_site_return_store(site);
    gvg_site_reply(request,
                   json_pack("{s:s, s:b, s:I, s:o, s:o}", "name", name, "uploads",
                             on[GVG_SWITCH_UPLOADS], "max_bytes", (json_int_t)uploads->max_bytes,
                             "entry", find_named(entries, name), "jobs",
                             gvg_site_jobs(site, name, &err)),
                   &err);
    json_decref(entries);
}

static bool submit_file(gvg_uploads *uploads, const char *path, const char *name,
                        gvg_receipt *receipt, vgdl_error *err)
{
    const gvg_submission submission = {path, name, .unconfined = uploads->options.unconfined};
    gvg_contest *contest = gvg_contest_open(uploads->options.folder, err);
    bool submitted = contest && gvg_contest_submit(contest, &submission, receipt, err);
    gvg_contest_close(contest);
    return submitted;
}

/* The file's name is ours: nothing that the entrant chose becomes part of a path. */
static bool submit_bytes(gvg_uploads *uploads, const char *bytes, size_t size, const char *name,
                         gvg_receipt *receipt, vgdl_error *err)
{
    char *path = vgdl_format("%s/.upload-XXXXXX", uploads->options.folder);
    int file = path ? mkstemp(path) : -1;
    if (file < 0) {
        vgdl_fail(err, "cannot write in %s: %s", uploads->options.folder, strerror(errno));
        free(path);
        return false;
    }
    close(file);
    bool submitted =
        vgdl_file_write(path, bytes, size, err) && submit_file(uploads, path, name, receipt, err);
    unlink(path);
    free(path);
    return submitted;
}

static void try_upload(gvg_http_request *request, gvg_uploads *uploads)
{
    vgdl_error err;
    gvg_receipt receipt;
    size_t size;
    const char *bytes = gvg_http_body(request, &size);
    const char *name = gvg_site_entrant(uploads->site, request);
    if (size == 0) {
        gvg_http_refuse(request, 400, "The file is empty.");
    } else if (!submit_bytes(uploads, bytes, size, name, &receipt, &err) ||
               (receipt.admission != GVG_REFUSED &&
                !gvg_entry_queue_add(uploads->queue, name, &err))) {
        gvg_http_fail(request, &err);
    } else {
        static const char *const admissions[] = {"accepted", "unchanged", "refused"};
        gvg_http_reply_json(request,
                            json_pack("{s:s, s:i, s:s}", "admission", admissions[receipt.admission],
                                      "version", receipt.version, "message", receipt.message));
    }
}

static void post_upload(gvg_http_request *request, void *context)
{
    gvg_uploads *uploads = context;
    vgdl_error err;
    bool on[GVG_SWITCH_COUNT];
    if (!gvg_site_accept(request, gvg_votes_switches(gvg_site_votes(uploads->site), on, &err),
                         &err)) {
        return;
    }
    if (!on[GVG_SWITCH_UPLOADS]) {
        gvg_http_refuse(request, 403, "Uploads are closed.");
        return;
    }
    if (++uploads->trials <= MOST_TRIALS_AT_ONCE) {
        try_upload(request, uploads);
    } else {
        gvg_http_refuse(request, 429,
                        "Other uploads are being tried. Send yours again in a minute.");
    }
    uploads->trials--;
}

static bool queue_leftovers(gvg_uploads *uploads, vgdl_error *err)
{
    static const char sql[] = "SELECT count(*) FROM competitors JOIN slots USING (version_id)"
                              " WHERE entry = ? AND current AND forfeit = 'pending'";
    json_t *entrants = gvg_votes_entrants(gvg_site_votes(uploads->site), err);
    bool queued = entrants;
    for (size_t i = 0; queued && i < json_array_size(entrants); i++) {
        const char *name = json_string_value(json_object_get(json_array_get(entrants, i), "name"));
        int64_t pending = 0;
        queued = gvg_store_int(gvg_site_borrow_store(uploads->site), sql,
                               GVG_VALUES(GVG_TEXT(name)), &pending, err);
        gvg_site_return_store(uploads->site);
        queued = queued && (pending == 0 || gvg_entry_queue_add(uploads->queue, name, err));
    }
    json_decref(entrants);
    return queued;
}

static bool start(gvg_uploads *uploads, vgdl_error *err)
{
    gvg_settings settings;
    bool on[GVG_SWITCH_COUNT];
    bool known = gvg_store_settings(gvg_site_borrow_store(uploads->site), &settings, err);
    gvg_site_return_store(uploads->site);
    if (!known || gvg_votes_switches(gvg_site_votes(uploads->site), on, err) != GVG_VOTES_OK) {
        return false;
    }
    uploads->max_bytes = (size_t)settings.max_upload_bytes;
    const gvg_http_route routes[VGDL_COUNT(uploads->routes)] = {
        {"POST", "api/organiser/entrant-link", GVG_HTTP_ORGANISER, post_link},
        {"POST", "api/organiser/entrant-revoke", GVG_HTTP_ORGANISER, post_revoke},
        {"GET", "api/entrant", GVG_HTTP_ENTRANT, get_entry, .cost = 10},
        {"POST", "api/entrant/upload", GVG_HTTP_ENTRANT, post_upload, uploads->max_bytes,
         .cost = 60},
    };
    memcpy(uploads->routes, routes, sizeof routes);
    uploads->queue = gvg_entry_queue_new(&uploads->options, err);
    return uploads->queue && (!on[GVG_SWITCH_UPLOADS] || queue_leftovers(uploads, err)) &&
           gvg_http_add_routes(gvg_site_http(uploads->site), uploads->routes, uploads, err);
}

gvg_uploads *gvg_uploads_new(gvg_site *site, const gvg_uploads_options *options, vgdl_error *err)
{
    gvg_uploads *uploads = calloc(1, sizeof *uploads);
    if (!uploads) {
        vgdl_fail_memory(err);
        return NULL;
    }
    uploads->site = site;
    uploads->options = *options;
    if (!start(uploads, err)) {
        gvg_uploads_free(uploads);
        return NULL;
    }
    return uploads;
}

void gvg_uploads_free(gvg_uploads *uploads)
{
    if (uploads) {
        gvg_entry_queue_free(uploads->queue);
        free(uploads);
    }
}
