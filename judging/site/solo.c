#include "judging/site/solo.h"
#include "judging/site/replay.h"
#include "judging/site/scene.h"
#include "vgdl/util/file.h"

#include <stdlib.h>
#include <string.h>

static void get_level(gvg_http_request *request, void *context)
{
    const gvg_solo *solo = context;
    vgdl_error err;
    char *text = vgdl_map_text(vgdl_level_map(solo->level), VGDL_FORM_GENERATED, &err);
    if (!text) {
        gvg_http_fail(request, &err);
        return;
    }
    /* json_string gives NULL for a path that is not UTF-8, and the page does without. */
    gvg_http_reply_json(request,
                        json_pack("{s:O, s:s, s:o?, s:o?, s:o?, s:b}", "scene", solo->scene,
                                  "level", text, "name", json_string(solo->level_name), "seed",
                                  solo->seed ? json_integer(*solo->seed) : NULL, "recording",
                                  solo->recording ? gvg_play_json(solo->recording) : NULL,
                                  "records", solo->record_path != NULL));
    free(text);
}

static void post_play(gvg_http_request *request, void *context)
{
    const gvg_solo *solo = context;
    json_int_t seed;
    const char *actions;
    vgdl_log log;
    vgdl_outcome outcome;
    if (!gvg_http_unpack(request, "{s:I, s:s}", "seed", &seed, "actions", &actions) ||
        !gvg_replay_for(request, solo->level, seed, actions, &log, &outcome)) {
        return;
    }
    vgdl_error err;
    char *text = vgdl_log_text(&log);
    if (text && solo->record_path &&
        !vgdl_file_write(solo->record_path, text, strlen(text), &err)) {
        gvg_http_refuse(request, 409, "%s", err.message);
    } else {
        solo->report(solo->context, &log, outcome);
        gvg_http_reply_json(request, json_pack("{s:s}", "log", text));
    }
    free(text);
}

gvg_http *gvg_solo_server(gvg_solo *solo, vgdl_error *err)
{
    static const gvg_http_route routes[] = {
        {"GET", "api/level", GVG_HTTP_ANYONE, get_level},
        {"POST", "api/play", GVG_HTTP_ANYONE, post_play},
        {0},
    };
    gvg_http *http = gvg_http_new(&(gvg_http_options){.home = "play.html"}, err);
    if (http && !gvg_http_add_routes(http, routes, solo, err)) {
        gvg_http_free(http);
        return NULL;
    }
    return http;
}
