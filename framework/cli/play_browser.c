#include "framework/cli/play_browser.h"
#include "framework/cli/generating.h"
#include "judging/site/scene.h"
#include "judging/site/solo.h"
#include "vgdl/util/file.h"
#include "vgdl/util/text.h"

#include <stdlib.h>

static void print_play(void *context, const vgdl_log *log, vgdl_outcome outcome)
{
    FILE *out = context;
    fprintf(out, "%s, score %.0f, tick %d, seed %d\n", vgdl_outcome_name(outcome), log->score,
            log->last_tick, log->seed);
    fflush(out);
}

static int serve(const cli_args *args, gvg_solo *solo)
{
    vgdl_error err;
    gvg_http *http = gvg_solo_server(solo, &err);
    if (!http || !gvg_http_listen(http, cli_text(args, "host", NULL),
                                  (int)cli_integer(args, "port", 0), &err)) {
        gvg_http_free(http);
        return cli_fail_with(&err);
    }
    if (cli_json(args)) {
        cli_print_json(json_pack("{s:s}", "url", gvg_http_url(http)), CLI_OK);
    } else {
        printf("Play at %s (Ctrl-C stops)\n", gvg_http_url(http));
    }
    fflush(stdout);
    if (!cli_given(args, "no-open")) {
        gvg_http_open_browser(gvg_http_url(http));
    }
    gvg_http_wait(http);
    gvg_http_free(http);
    return CLI_OK;
}

int cli_play_in_browser(const cli_args *args, const vgdl_level *level)
{
    vgdl_error err;
    vgdl_log recording;
    const char *watch = cli_text(args, "watch", NULL);
    const char *record = cli_text(args, "record", NULL);
    if ((watch && !vgdl_log_load(&recording, watch, &cli_warnings, &err)) ||
        (record && !cli_prepare_file(record, &err))) {
        return cli_fail_with(&err);
    }
    const gvg_scene_options options = {.art.sprite_folder = cli_text(args, "sprites", NULL)};
    json_t *scene = gvg_scene_json(vgdl_level_game(level), &options, &err);
    if (!scene) {
        return cli_fail_with(&err);
    }
    int32_t seed = (int32_t)cli_seed(args);
    char *name = vgdl_path_stem(cli_operand(args, 1));
    gvg_solo solo = {
        .level = level,
        .level_name = name,
        .scene = scene,
        .seed = cli_given(args, "seed") ? &seed : NULL,
        .recording = watch ? &recording : NULL,
        .record_path = record,
        .report = print_play,
        .context = cli_json(args) ? stderr : stdout,
    };
    int status = serve(args, &solo);
    free(name);
    json_decref(scene);
    return status;
}
