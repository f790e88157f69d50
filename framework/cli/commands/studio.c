#include "framework/studio/studio.h"
#include "framework/cli/cli.h"
#include "vgdl/util/buffer.h"

#include <stdlib.h>
#include <string.h>

/* Browsers keep unsaved work by port, so using the same one lets it outlive the command. */
enum { USUAL_PORT = 8642 };

static bool listen_on_loopback(const cli_args *args, gvg_http *http, vgdl_error *err)
{
    return gvg_http_listen(http, NULL, (int)cli_integer(args, "port", USUAL_PORT), err) ||
           (!cli_given(args, "port") && gvg_http_listen(http, NULL, 0, err));
}

static int serve(const cli_args *args, gvg_studio *studio)
{
    gvg_http *http = gvg_studio_server(studio);
    vgdl_error err;
    if (!listen_on_loopback(args, http, &err)) {
        return cli_fail_with(&err);
    }
    char *link = vgdl_format("%s#%s", gvg_http_url(http), gvg_studio_token(studio));
    if (!link) {
        return cli_fail("out of memory");
    }
    if (cli_json(args)) {
        cli_print_json(json_pack("{s:s}", "url", link), CLI_OK);
    } else {
        printf("Edit at %s (Ctrl-C stops)\n", link);
    }
    fflush(stdout);
    if (!cli_given(args, "no-open")) {
        gvg_http_open_browser(link);
    }
    free(link);
    gvg_http_wait(http);
    return CLI_OK;
}

static bool is_sketch_name(const char *path)
{
    const char *ending = strrchr(path, '.');
    return ending && strcasecmp(ending, ".sketch") == 0;
}

static int run(const cli_args *args)
{
    const char *game_source = cli_operand(args, 0), *sketch = cli_text(args, "sketch", NULL);
    if (!sketch && cli_operand_count(args) == 1 && is_sketch_name(game_source)) {
        sketch = game_source;
        game_source = NULL;
    }
    if (sketch && game_source) {
        return cli_fail("give either a game or --sketch, not both");
    }
    vgdl_game *game = game_source ? cli_open_game(game_source) : NULL;
    if (game_source && !game) {
        return CLI_BAD_INPUT;
    }
    gvg_studio_options options = {
        .folder = cli_text(args, "folder", "."),
        .game = game,
        .source = game ? cli_operand(args, 1) : sketch,
        .sprite_folder = cli_text(args, "sprites", NULL),
        .threads = cli_threads(args),
    };
    vgdl_error err;
    gvg_studio *studio = gvg_studio_new(&options, &err);
    int status = studio ? serve(args, studio) : cli_fail_with(&err);
    gvg_studio_free(studio);
    vgdl_game_free(game);
    return status;
}

const cli_command cli_studio = {
    .name = "studio",
    .group = CLI_SKETCHES,
    .rank = 90,
    .operands = "[GAME [LEVEL]]",
    .summary = "edit levels or sketches in the browser, with live checks and suggestions",
    .details =
        "Without a game it edits map sketches. It listens on loopback, needs the link that it\n"
        "prints, and opens and saves files only inside its folder.",
    .example = "gvg studio crypt 0",
    .options =
        (const cli_option[]){
            {"sketch", CLI_TEXT, "FILE", "start with this sketch"},
            {"folder", CLI_TEXT, "DIR", "where it opens and saves files (default: here)"},
            {"sprites", CLI_TEXT, "DIR", "use your own pictures: DIR/IMG.png or DIR/SPRITE.png"},
            {"port", CLI_INTEGER, "N", "the port; 0 is any (default: 8642 if it is free)",
             .least = 0, .most = 65535},
            {"no-open", CLI_FLAG, NULL, "only print the link"},
            CLI_THREADS_OPTION,
            {0},
        },
    .run = run,
};
