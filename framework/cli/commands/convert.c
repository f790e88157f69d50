#include "framework/cli/cli.h"
#include "framework/tiled/tiled.h"
#include "vgdl/bundle.h"
#include "vgdl/util/file.h"

#include <stdlib.h>
#include <string.h>

static bool save_tiled(const cli_args *args, const vgdl_map *map, const char *path, vgdl_error *err)
{
    vgdl_art_options options = {cli_text(args, "sprites", NULL), .reveal = true};
    vgdl_art *art = vgdl_art_new(vgdl_map_game(map), &options, err);
    bool saved = art && gvg_tiled_save(map, art, path, err);
    vgdl_art_free(art);
    return saved;
}

static bool save_text(const vgdl_map *map, const char *path, vgdl_error *err)
{
    char *text = vgdl_map_text(map, VGDL_FORM_AUTO, err);
    bool saved = text && vgdl_file_write(path, text, strlen(text), err);
    free(text);
    return saved;
}

static int report(const cli_args *args, const vgdl_map *map, const char *path, bool tiled)
{
    char *picture = tiled ? gvg_tiled_picture_path(path) : NULL;
    int status = CLI_OK;
    if (cli_json(args)) {
        status = cli_print_json(json_pack("{so so? si si}", "file", cli_json_string(path), "tiles",
                                          picture ? cli_json_string(picture) : NULL, "width",
                                          vgdl_map_width(map), "height", vgdl_map_height(map)),
                                CLI_OK);
    } else {
        fputs("Wrote ", stdout);
        cli_print_text(stdout, path);
        if (picture) {
            fputs(" and its tile set ", stdout);
            cli_print_text(stdout, picture);
        }
        putchar('\n');
    }
    free(picture);
    return status;
}

static int run(const cli_args *args)
{
    const char *in = cli_operand(args, 1), *out = cli_operand(args, 2);
    bool from_tiled = gvg_tiled_is_map(in), to_tiled = gvg_tiled_is_map(out);
    if (!from_tiled && !to_tiled) {
        return cli_fail(
            "either IN or OUT must be a Tiled map in XML, with a name that ends in .tmx");
    }
    vgdl_game *game = cli_open_game(cli_operand(args, 0));
    if (!game) {
        return CLI_BAD_INPUT;
    }
    vgdl_error err;
    vgdl_map *map = (from_tiled ? gvg_tiled_load : vgdl_map_open)(game, in, &cli_warnings, &err);
    bool saved = map && (to_tiled ? save_tiled(args, map, out, &err) : save_text(map, out, &err));
    int status = saved ? report(args, map, out, to_tiled) : cli_fail_with(&err);
    vgdl_map_free(map);
    vgdl_game_free(game);
    return status;
}

const cli_command cli_convert = {
    .name = "convert",
    .group = CLI_LEVELS,
    .rank = 70,
    .operands = "GAME IN OUT",
    .summary = "turn a level into a map for the Tiled editor, or back",
    .details =
        "A name that ends in .tmx is a Tiled map. OUT.tmx gets its tile set's picture beside it,\n"
        "as OUT.tiles.png.",
    .example = "gvg convert crypt 0 crypt.tmx && gvg convert crypt crypt.tmx level.txt",
    .options =
        (const cli_option[]){
            {"sprites", CLI_TEXT, "DIR", "use your own pictures: DIR/IMG.png or DIR/SPRITE.png"},
            {0},
        },
    .run = run,
};
