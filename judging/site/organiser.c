/* The organiser's routes. */
#include "judging/report/results.h"
#include "judging/site/internal.h"

#include <stdlib.h>
#include <string.h>

static gvg_votes_status status_of(bool succeeded)
{
    return succeeded ? GVG_VOTES_OK : GVG_VOTES_FAULT;
}

/* Whatever the organiser changes may change the results. */
static void conclude(gvg_http_request *request, gvg_site *site, gvg_votes_status status,
                     const vgdl_error *err)
{
    gvg_site_forget_results(site);
    gvg_site_conclude(request, status, err);
}

static void get_progress(gvg_http_request *request, void *context)
{
    gvg_site *site = context;
    vgdl_error err = {"out of memory"};
    gvg_site_reply(request, gvg_votes_progress(site->votes, &err), &err);
}

static void get_entries(gvg_http_request *request, void *context)
{
    gvg_site *site = context;
    vgdl_error err = {"out of memory"};
    json_t *entries = gvg_store_entries(gvg_site_borrow_store(site), &err);
    gvg_site_return_store(site);
    gvg_site_reply(request,
                   json_pack("{s:o, s:o}", "entries", entries, "entrants",
                             gvg_votes_entrants(site->votes, &err)),
                   &err);
}

static void get_jobs(gvg_http_request *request, void *context)
{
    vgdl_error err = {"out of memory"};
    const char *entry = gvg_http_query(request, "entry");
    if (entry) {
        gvg_site_reply(request, json_pack("{s:o}", "jobs", gvg_site_jobs(context, entry, &err)),
                       &err);
    } else {
        gvg_http_refuse(request, 400, "Name an entry.");
    }
}

static void get_judges(gvg_http_request *request, void *context)
{
    gvg_site *site = context;
    vgdl_error err = {"out of memory"};
    gvg_site_reply(request, json_pack("{s:o}", "judges", gvg_votes_judges(site->votes, &err)),
                   &err);
}

static void get_feedback(gvg_http_request *request, void *context)
{
    gvg_site *site = context;
    vgdl_error err = {"out of memory"};
    gvg_site_reply(request,
                   json_pack("{s:o, s:o}", "flags", gvg_votes_flags(site->votes, &err), "comments",
                             gvg_votes_comments(site->votes, &err)),
                   &err);
}

/* On failure the request has its reply. */
static bool check_exists(gvg_http_request *request, gvg_site *site, const char *sql, gvg_value key,
                         const char *noun)
{
    vgdl_error err;
    int64_t found = 0;
    bool asked = gvg_store_int(gvg_site_borrow_store(site), sql, GVG_VALUES(key), &found, &err);
    gvg_site_return_store(site);
    if (!asked) {
        return gvg_http_fail(request, &err);
    }
    return found || gvg_http_refuse(request, 404, "The contest has no such %s.", noun);
}

static bool check_level(gvg_http_request *request, gvg_site *site, int64_t id)
{
    return check_exists(request, site, "SELECT 1 FROM levels WHERE id = ?", GVG_INT(id), "level");
}

static void get_level(gvg_http_request *request, void *context)
{
    vgdl_error err = {"out of memory"};
    const char *number = gvg_http_query(request, "id");
    int64_t id = number ? strtoll(number, NULL, 10) : -1;
    if (check_level(request, context, id)) {
        char *text = gvg_site_level_text(context, id, &err);
        gvg_site_reply(request, json_pack("{s:s}", "level", text), &err);
        free(text);
    }
}

static void get_report(gvg_http_request *request, void *context)
{
    gvg_site *site = context;
    vgdl_error err;
    gvg_store *store = gvg_store_open(gvg_store_path(site->store), GVG_STORE_EXISTING, &err);
    char *html = store ? gvg_results_html(store, &err) : NULL;
    if (html) {
        gvg_http_reply_bytes(request, "text/html; charset=utf-8", html, strlen(html));
    } else {
        gvg_http_fail(request, &err);
    }
    free(html);
    gvg_store_close(store);
}

static void post_switch(gvg_http_request *request, void *context)
{
    static const char *const names[GVG_SWITCH_COUNT] = {"voting", "invitations", "uploads"};
    gvg_site *site = context;
    vgdl_error err;
    const char *name;
    int on;
    if (!gvg_http_unpack(request, "{s:s, s:b}", "name", &name, "on", &on)) {
        return;
    }
    for (int i = 0; i < GVG_SWITCH_COUNT; i++) {
        if (strcmp(name, names[i]) == 0) {
            conclude(request, site, gvg_votes_set_switch(site->votes, i, on, &err), &err);
            return;
        }
    }
    gvg_http_refuse(request, 400, "A switch is 'voting', 'invitations' or 'uploads'.");
}

static void post_invite(gvg_http_request *request, void *context)
{
    gvg_site *site = context;
    vgdl_error err;
    const char *name = NULL;
    char token[GVG_TOKEN_SIZE];
    if (gvg_http_unpack(request, "{s?s}", "name", &name) &&
        gvg_site_accept(request, gvg_votes_issue(site->votes, GVG_ROLE_JUDGE, name, token, &err),
                        &err)) {
        gvg_http_reply_json(request, json_pack("{s:s}", "token", token));
    }
}

static void post_exclude(gvg_http_request *request, void *context)
{
    gvg_site *site = context;
    vgdl_error err;
    json_int_t judge;
    int excluded;
    if (gvg_http_unpack(request, "{s:I, s:b}", "judge", &judge, "excluded", &excluded)) {
        conclude(request, site, gvg_votes_exclude(site->votes, judge, excluded, &err), &err);
    }
}

static void post_erase(gvg_http_request *request, void *context)
{
    gvg_site *site = context;
    vgdl_error err;
    json_int_t judge;
    if (gvg_http_unpack(request, "{s:I}", "judge", &judge)) {
        conclude(request, site, gvg_votes_erase(site->votes, judge, &err), &err);
    }
}

static void post_withhold(gvg_http_request *request, void *context)
{
    gvg_site *site = context;
    vgdl_error err;
    json_int_t level;
    int withheld;
    if (gvg_http_unpack(request, "{s:I, s:b}", "level", &level, "withheld", &withheld) &&
        check_level(request, site, level)) {
        bool done = gvg_store_withhold_level(gvg_site_borrow_store(site), level, withheld, &err);
        gvg_site_return_store(site);
        conclude(request, site, status_of(done), &err);
    }
}

static void post_withdraw(gvg_http_request *request, void *context)
{
    gvg_site *site = context;
    vgdl_error err;
    const char *entry;
    int withdrawn;
    if (gvg_http_unpack(request, "{s:s, s:b}", "entry", &entry, "withdrawn", &withdrawn) &&
        check_exists(request, site, "SELECT 1 FROM entries WHERE name = ?", GVG_TEXT(entry),
                     "entry")) {
        bool done = gvg_store_withdraw_entry(gvg_site_borrow_store(site), entry, withdrawn, &err);
        gvg_site_return_store(site);
        conclude(request, site, status_of(done), &err);
    }
}

const gvg_http_route gvg_organiser_routes[] = {
    {"GET", "api/organiser/progress", GVG_HTTP_ORGANISER, get_progress},
    {"GET", "api/organiser/entries", GVG_HTTP_ORGANISER, get_entries},
    {"GET", "api/organiser/jobs", GVG_HTTP_ORGANISER, get_jobs},
    {"GET", "api/organiser/judges", GVG_HTTP_ORGANISER, get_judges},
    {"GET", "api/organiser/feedback", GVG_HTTP_ORGANISER, get_feedback},
    {"GET", "api/organiser/level", GVG_HTTP_ORGANISER, get_level},
    {"GET", "api/organiser/report", GVG_HTTP_ORGANISER, get_report, .cost = 50},
    {"POST", "api/organiser/switch", GVG_HTTP_ORGANISER, post_switch},
    {"POST", "api/organiser/invite", GVG_HTTP_ORGANISER, post_invite},
    {"POST", "api/organiser/exclude", GVG_HTTP_ORGANISER, post_exclude},
    {"POST", "api/organiser/erase", GVG_HTTP_ORGANISER, post_erase},
    {"POST", "api/organiser/withhold", GVG_HTTP_ORGANISER, post_withhold},
    {"POST", "api/organiser/withdraw", GVG_HTTP_ORGANISER, post_withdraw},
    {0},
};
