/* Taking an entry in. */
#include "framework/contest/handle.h"
#include "framework/contest/ready_made.h"
#include "framework/host/host.h"
#include "vgdl/util/file.h"
#include "vgdl/util/text.h"

#include <errno.h>
#include <string.h>

enum { MAX_NAME_BYTES = 64, LOG_TAIL_BYTES = 2500 };

bool gvg_entry_name_valid(const char *name, vgdl_error *why)
{
    size_t length = strlen(name);
    if (length == 0 || length > MAX_NAME_BYTES || !vgdl_utf8_valid(name, length)) {
        return vgdl_fail(why, "a name must be 1 to %d bytes of UTF-8 text", MAX_NAME_BYTES);
    }
    if (name[0] == ' ' || name[0] == '.' || name[length - 1] == ' ') {
        return vgdl_fail(why, "the name '%s' starts with a space or a dot, or ends with a space",
                         name);
    }
    for (const char *at = name; *at;) {
        uint32_t character = vgdl_utf8_next(&at);
        if (character < ' ' || (character >= 0x7F && character < 0xA0) || character == '@' ||
            character == '/') {
            return vgdl_fail(why, "the name '%s' holds '@', '/' or a control character", name);
        }
    }
    return true;
}

/* What is to be stored. */
typedef struct candidate {
    const void *bytes;
    size_t size;
    const char *parameters; /* JSON */
    gvg_hash hash;
    gvg_path path; /* From the contest's folder. */
} candidate;

static bool add_version(gvg_store *store, int64_t entry_id, const candidate *entry,
                        const gvg_receipt *receipt, vgdl_error *err)
{
    return gvg_store_run(store, "UPDATE versions SET latest = 0 WHERE entry_id = ?",
                         GVG_VALUES(GVG_INT(entry_id)), err) &&
           gvg_store_run(store,
                         "INSERT INTO versions (entry_id, number, kind, hash, path, parameters)"
                         " SELECT ?1, count(*) + 1, ?2, ?3, ?4, ?5"
                         " FROM versions WHERE entry_id = ?1",
                         GVG_VALUES(GVG_INT(entry_id), GVG_TEXT(receipt->kind),
                                    GVG_TEXT(entry->hash.hex), GVG_TEXT(entry->path.text),
                                    GVG_TEXT(entry->parameters)),
                         err) &&
           gvg_contest_add_jobs(store, err);
}

static bool fill_receipt(gvg_store *store, int64_t entry_id, gvg_receipt *receipt, vgdl_error *err)
{
    gvg_query query = gvg_store_query(store,
                                      "SELECT entry, version, (SELECT count(*) FROM jobs j"
                                      "  WHERE j.version_id = c.version_id AND status = 'pending')"
                                      " FROM competitors c WHERE entry_id = ? AND current",
                                      GVG_VALUES(GVG_INT(entry_id)));
    if (gvg_query_next(&query)) {
        snprintf(receipt->name, sizeof receipt->name, "%s", gvg_query_text(&query, 0));
        receipt->version = (int)gvg_query_int(&query, 1);
        receipt->jobs = gvg_query_int(&query, 2);
    }
    return gvg_query_end(&query, err);
}

static bool record(gvg_store *store, const candidate *entry, gvg_receipt *receipt, vgdl_error *err)
{
    int64_t id = 0;
    int64_t same = 0;
    bool ok =
        gvg_store_int(store,
                      "INSERT INTO entries (name) VALUES (?)"
                      " ON CONFLICT (name) DO UPDATE SET name = name RETURNING id",
                      GVG_VALUES(GVG_TEXT(receipt->name)), &id, err) &&
        gvg_store_int(
            store, "SELECT hash = ? AND parameters = ? FROM versions WHERE entry_id = ? AND latest",
            GVG_VALUES(GVG_TEXT(entry->hash.hex), GVG_TEXT(entry->parameters), GVG_INT(id)), &same,
            err);
    receipt->admission = same ? GVG_UNCHANGED : GVG_ACCEPTED;
    return ok && (same || add_version(store, id, entry, receipt, err)) &&
           gvg_store_withdraw_entry(store, receipt->name, false, err) &&
           fill_receipt(store, id, receipt, err);
}

/* Submitting does not undo the organiser's withdrawal of an entry. */
static bool check_welcome(gvg_store *store, gvg_receipt *receipt, vgdl_error *err)
{
    int64_t withdrawn = 0;
    if (!gvg_store_int(store, "SELECT withdrawn FROM entries WHERE name = ?",
                       GVG_VALUES(GVG_TEXT(receipt->name)), &withdrawn, err)) {
        return false;
    }
    if (withdrawn) {
        receipt->admission = GVG_REFUSED;
        snprintf(receipt->status, sizeof receipt->status, "withdrawn");
        snprintf(receipt->message, sizeof receipt->message,
                 "the entry is withdrawn; 'gvg contest withdraw --undo' brings it back");
    }
    return true;
}

static bool keep(gvg_contest *contest, candidate *entry, gvg_receipt *receipt, vgdl_error *err)
{
    if (receipt->admission != GVG_REFUSED && !check_welcome(contest->store, receipt, err)) {
        return false;
    }
    if (receipt->admission == GVG_REFUSED) {
        return true;
    }
    entry->hash = gvg_hash_bytes(entry->bytes, entry->size);
    entry->path = gvg_path_from(GVG_ENTRIES_FOLDER, entry->hash.hex);
    gvg_path folder = gvg_path_from(contest->folder, GVG_ENTRIES_FOLDER);
    gvg_path file = gvg_path_from(contest->folder, entry->path.text);
    return vgdl_folder_make(folder.text, err) &&
           vgdl_file_write(file.text, entry->bytes, entry->size, err) &&
           gvg_store_begin(contest->store, err) &&
           gvg_store_end(contest->store, record(contest->store, entry, receipt, err), err);
}

static bool describe(gvg_receipt *receipt, const gvg_submission *submission, const char *own_name,
                     const char *kind, vgdl_error *err)
{
    const char *name = submission->name ? submission->name : own_name;
    snprintf(receipt->name, sizeof receipt->name, "%s", name);
    snprintf(receipt->kind, sizeof receipt->kind, "%s", kind);
    vgdl_error why;
    return gvg_entry_name_valid(name, &why) ||
           vgdl_fail(err, "%s%s", why.message, submission->name ? "" : "; give it a --name");
}

static bool submit_levels(gvg_contest *contest, const gvg_submission *submission,
                          gvg_receipt *receipt, vgdl_error *err)
{
    if (submission->parameters && submission->parameters[0]) {
        return vgdl_fail(err, "a folder of levels takes no settings");
    }
    char folder[PATH_MAX];
    if (!realpath(submission->source, folder)) {
        return vgdl_fail(err, "%s: %s", submission->source, strerror(errno));
    }
    if (!describe(receipt, submission, basename(folder), GVG_READY_MADE_KIND, err)) {
        return false;
    }
    char *pack = gvg_ready_made_pack(contest->store, folder, receipt, err);
    if (!pack) {
        return false;
    }
    bool ok = keep(contest, &(candidate){pack, strlen(pack), "[]"}, receipt, err);
    free(pack);
    return ok;
}

static bool try_entrant(const gvg_entrant *entrant, const char *const *parameters,
                        gvg_receipt *receipt, vgdl_error *err)
{
    gvg_host_options options = {.settings = parameters};
    while (parameters && parameters[options.setting_count]) {
        options.setting_count++;
    }
    gvg_run trial = {0};
    if (!gvg_host_try(entrant, &options, &trial, err)) {
        return false;
    }
    snprintf(receipt->status, sizeof receipt->status, "%s", gvg_run_status_name(trial.status));
    if (trial.status != GVG_RUN_OK) {
        size_t logged = strlen(trial.log);
        const char *tail = trial.log + (logged > LOG_TAIL_BYTES ? logged - LOG_TAIL_BYTES : 0);
        receipt->admission = GVG_REFUSED;
        snprintf(receipt->message, sizeof receipt->message, "%s%s%s", trial.reason,
                 logged ? "\n" : "", tail);
    }
    gvg_run_free(&trial);
    return true;
}

static char *encode_parameters(const char *const *parameters, vgdl_error *err)
{
    json_t *list = json_array();
    for (; parameters && *parameters; parameters++) {
        const char *equals = strchr(*parameters, '=');
        if (!equals || equals == *parameters ||
            json_array_append_new(list, json_string(*parameters)) != 0) {
            json_decref(list);
            vgdl_fail(err, "the setting '%s' is not KEY=VALUE", *parameters);
            return NULL;
        }
    }
    char *text = json_dumps(list, JSON_COMPACT);
    json_decref(list);
    if (!text) {
        vgdl_fail_memory(err);
    }
    return text;
}

static bool submit_generator(gvg_contest *contest, const gvg_submission *submission,
                             gvg_receipt *receipt, vgdl_error *err)
{
    char *parameters = encode_parameters(submission->parameters, err);
    gvg_entrant_options options = {
        .sandbox = submission->unconfined ? GVG_SANDBOX_BEST_EFFORT : GVG_SANDBOX_REQUIRED,
    };
    gvg_entrant *entrant = parameters ? gvg_entrant_open(submission->source, &options, err) : NULL;
    bool ok =
        entrant &&
        describe(receipt, submission, gvg_entrant_name(entrant), gvg_entrant_kind(entrant), err) &&
        try_entrant(entrant, submission->parameters, receipt, err);
    if (ok) {
        candidate entry = {.parameters = parameters};
        entry.bytes = gvg_entrant_bytes(entrant, &entry.size);
        ok = keep(contest, &entry, receipt, err);
    }
    gvg_entrant_free(entrant);
    free(parameters);
    return ok;
}

static bool is_bundled(const char *source)
{
    const char *name;
    for (int i = 0; (name = gvg_bundled_generator_at(i)); i++) {
        if (strcmp(name, source) == 0) {
            return true;
        }
    }
    return false;
}

bool gvg_contest_submit(gvg_contest *contest, const gvg_submission *submission,
                        gvg_receipt *receipt, vgdl_error *err)
{
    *receipt = (gvg_receipt){.status = "ok"};
    bool ok = gvg_path_is_folder(submission->source) && !is_bundled(submission->source)
                  ? submit_levels(contest, submission, receipt, err)
                  : submit_generator(contest, submission, receipt, err);
    gvg_text_mend(receipt->message);
    return ok;
}
