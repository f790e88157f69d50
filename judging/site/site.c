#include "judging/site/internal.h"
#include "vgdl/util/buffer.h"

#include <stdlib.h>
#include <string.h>

static int64_t entrant_number(gvg_site *site, const char *name)
{
    pthread_mutex_lock(&site->lock);
    size_t at = 0, count = json_array_size(site->entrants);
    while (at < count && strcmp(json_string_value(json_array_get(site->entrants, at)), name) != 0) {
        at++;
    }
    bool known = at < count || json_array_append_new(site->entrants, json_string(name)) == 0;
    pthread_mutex_unlock(&site->lock);
    return known ? (int64_t)at : -1;
}

const char *gvg_site_entrant(gvg_site *site, const gvg_http_request *request)
{
    pthread_mutex_lock(&site->lock);
    json_t *name = json_array_get(site->entrants, gvg_http_caller_of(request).id);
    pthread_mutex_unlock(&site->lock);
    return json_string_value(name);
}

static bool identify(void *context, const char *token, gvg_http_caller *caller, vgdl_error *err)
{
    gvg_site *site = context;
    gvg_identity identity;
    gvg_votes_status status = gvg_votes_identify(site->votes, token, &identity, err);
    if (status != GVG_VOTES_OK) {
        return status != GVG_VOTES_FAULT;
    }
    if (identity.role == GVG_ROLE_JUDGE) {
        *caller = (gvg_http_caller){GVG_HTTP_JUDGE, identity.judge};
    } else if (identity.role == GVG_ROLE_ENTRANT) {
        *caller = (gvg_http_caller){GVG_HTTP_ENTRANT, entrant_number(site, identity.name)};
    } else {
        *caller = (gvg_http_caller){GVG_HTTP_ORGANISER, 0};
    }
    return caller->id >= 0 || vgdl_fail_memory(err);
}

static void pass_on_fault(void *context, const char *message)
{
    const gvg_site *site = context;
    if (site->log) {
        site->log(site->log_context, message);
    }
}

/* A game that cannot be shown is better found now than by the first judge. */
static bool prepare_games(gvg_site *site, vgdl_error *err)
{
    json_t *rows = gvg_store_rows(site->store, "SELECT id FROM games WHERE levels > 0", NULL, err);
    bool ready = rows;
    for (size_t i = 0; ready && i < json_array_size(rows); i++) {
        json_int_t id = json_integer_value(json_object_get(json_array_get(rows, i), "id"));
        ready = gvg_site_game(site, id, err);
    }
    json_decref(rows);
    return ready;
}

static bool start(gvg_site *site, const char *database, vgdl_error *err)
{
    const gvg_http_options options = {"judge.html", identify, pass_on_fault, site};
    site->entrants = json_array();
    site->store = gvg_store_open(database, GVG_STORE_EXISTING, err);
    site->votes_store = site->store ? gvg_store_open(database, GVG_STORE_EXISTING, err) : NULL;
    site->votes = site->votes_store ? gvg_votes_open(site->votes_store, err) : NULL;
    site->http = site->votes ? gvg_http_new(&options, err) : NULL;
    return site->http && gvg_http_add_routes(site->http, gvg_public_routes, site, err) &&
           gvg_http_add_routes(site->http, gvg_judge_routes, site, err) &&
           gvg_http_add_routes(site->http, gvg_organiser_routes, site, err) &&
           prepare_games(site, err);
}

gvg_site *gvg_site_open(const char *database, void (*log)(void *context, const char *message),
                        void *log_context, vgdl_error *err)
{
    gvg_site *site = calloc(1, sizeof *site);
    if (!site) {
        vgdl_fail_memory(err);
        return NULL;
    }
    site->log = log;
    site->log_context = log_context;
    pthread_mutex_init(&site->lock, NULL);
    pthread_mutex_init(&site->results_lock, NULL);
    if (!start(site, database, err)) {
        gvg_site_close(site);
        return NULL;
    }
    return site;
}

void gvg_site_close(gvg_site *site)
{
    if (!site) {
        return;
    }
    gvg_http_free(site->http);
    gvg_votes_close(site->votes);
    gvg_store_close(site->votes_store);
    gvg_store_close(site->store);
    gvg_served_games_free(site->games);
    json_decref(site->entrants);
    free(site->results);
    pthread_mutex_destroy(&site->lock);
    pthread_mutex_destroy(&site->results_lock);
    free(site);
}

gvg_http *gvg_site_http(gvg_site *site)
{
    return site->http;
}

gvg_votes *gvg_site_votes(gvg_site *site)
{
    return site->votes;
}

gvg_store *gvg_site_borrow_store(gvg_site *site)
{
    pthread_mutex_lock(&site->lock);
    return site->store;
}

void gvg_site_return_store(gvg_site *site)
{
    pthread_mutex_unlock(&site->lock);
}

bool gvg_site_accept(gvg_http_request *request, gvg_votes_status status, const vgdl_error *err)
{
    static const int codes[] = {
        [GVG_VOTES_UNKNOWN] = 404, [GVG_VOTES_INVALID] = 400,   [GVG_VOTES_CONFLICT] = 409,
        [GVG_VOTES_CLOSED] = 403,  [GVG_VOTES_UNINVITED] = 403, [GVG_VOTES_NONE_LEFT] = 409,
    };
    if (status == GVG_VOTES_OK) {
        return true;
    }
    if (status >= VGDL_COUNT(codes) || !codes[status]) {
        return gvg_http_fail(request, err);
    }
    return gvg_http_refuse(request, codes[status], "%s", err->message);
}

void gvg_site_conclude(gvg_http_request *request, gvg_votes_status status, const vgdl_error *err)
{
    if (gvg_site_accept(request, status, err)) {
        gvg_http_reply_json(request, json_object());
    }
}

void gvg_site_reply(gvg_http_request *request, json_t *value, const vgdl_error *err)
{
    if (value) {
        gvg_http_reply_json(request, value);
    } else {
        gvg_http_fail(request, err);
    }
}
