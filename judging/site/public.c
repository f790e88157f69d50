/* Routes that more than one page uses: the contest's state, its games and its results. */
#include "judging/report/results.h"
#include "judging/site/internal.h"
#include "vgdl/util/clock.h"

#include <stdlib.h>
#include <string.h>

/* Ranking is the costliest thing that a stranger can ask for, so an answer serves this long. */
enum { RESULTS_SECONDS = 30 };

static void get_contest(gvg_http_request *request, void *context)
{
    gvg_site *site = context;
    vgdl_error err;
    gvg_settings settings;
    bool on[GVG_SWITCH_COUNT] = {0};
    bool known = gvg_store_settings(gvg_site_borrow_store(site), &settings, &err);
    gvg_site_return_store(site);
    if (gvg_site_accept(
            request, known ? gvg_votes_switches(site->votes, on, &err) : GVG_VOTES_FAULT, &err)) {
        gvg_http_reply_json(request, json_pack("{s:s, s:b, s:b}", "title", settings.title, "voting",
                                               on[GVG_SWITCH_VOTING], "invitations",
                                               on[GVG_SWITCH_INVITATIONS]));
    }
}

static void get_game(gvg_http_request *request, void *context)
{
    gvg_site *site = context;
    vgdl_error err;
    int64_t id = -1;
    bool asked = gvg_store_int(gvg_site_borrow_store(site), "SELECT id FROM games WHERE name = ?",
                               GVG_VALUES(GVG_TEXT(gvg_http_query(request, "name"))), &id, &err);
    gvg_site_return_store(site);
    if (asked && id < 0) {
        gvg_http_refuse(request, 404, "The contest has no such game.");
        return;
    }
    const gvg_served_game *game = asked ? gvg_site_game(site, id, &err) : NULL;
    if (game) {
        gvg_http_reply_bytes(request, "application/json", game->json, strlen(game->json));
    } else {
        gvg_http_fail(request, &err);
    }
}

void gvg_site_forget_results(gvg_site *site)
{
    pthread_mutex_lock(&site->results_lock);
    free(site->results);
    site->results = NULL;
    pthread_mutex_unlock(&site->results_lock);
}

static bool may_see_results(gvg_http_request *request, gvg_site *site)
{
    gvg_http_role role = gvg_http_caller_of(request).role;
    vgdl_error err;
    bool on[GVG_SWITCH_COUNT];
    if (role == GVG_HTTP_ORGANISER) {
        return true;
    }
    if (!gvg_site_accept(request, gvg_votes_switches(site->votes, on, &err), &err)) {
        return false;
    }
    if (on[GVG_SWITCH_VOTING]) {
        return gvg_http_refuse(request, 403, "The results are hidden until the voting closes.");
    }
    return role != GVG_HTTP_ANYONE || !on[GVG_SWITCH_INVITATIONS] ||
           gvg_http_refuse(request, 403, "The results are for those who were invited.");
}

/* On a connection of its own, so that no judge waits for it. */
static char *rank(gvg_site *site, vgdl_error *err)
{
    gvg_store *store = gvg_store_open(gvg_store_path(site->store), GVG_STORE_EXISTING, err);
    json_t *results = store ? gvg_results_json(store, err) : NULL;
    char *text = json_dumps(results, JSON_COMPACT);
    if (results && !text) {
        vgdl_fail_memory(err);
    }
    json_decref(results);
    gvg_store_close(store);
    return text;
}

static void get_results(gvg_http_request *request, void *context)
{
    gvg_site *site = context;
    vgdl_error err;
    if (!may_see_results(request, site)) {
        return;
    }
    pthread_mutex_lock(&site->results_lock);
    if (!site->results || vgdl_clock_now() - site->results_time > RESULTS_SECONDS ||
        gvg_http_caller_of(request).role == GVG_HTTP_ORGANISER) {
        free(site->results);
        site->results = rank(site, &err);
        site->results_time = vgdl_clock_now();
    }
    if (site->results) {
        gvg_http_reply_bytes(request, "application/json", site->results, strlen(site->results));
    } else {
        gvg_http_fail(request, &err);
    }
    pthread_mutex_unlock(&site->results_lock);
}

const gvg_http_route gvg_public_routes[] = {
    {"GET", "api/contest", GVG_HTTP_ANYONE, get_contest},
    {"GET", "api/game", GVG_HTTP_JUDGE | GVG_HTTP_ENTRANT | GVG_HTTP_ORGANISER, get_game,
     .cost = 2},
    {"GET", "api/results", GVG_HTTP_ANYONE, get_results, .cost = 10},
    {0},
};
