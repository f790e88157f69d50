#include "framework/cli/cli.h"
#include "framework/tiled/tiled.h"
#include "vgdl/bundle.h"
#include "vgdl/picture/picture.h"
#include "vgdl/util/file.h"
#include "vgdl/util/text.h"

#include <stdlib.h>
#include <string.h>

static bool format_of(const char *path, vgdl_format_kind *format)
{
    const char *ending = strrchr(path, '.');
    *format = ending && strcasecmp(ending, ".svg") == 0 ? VGDL_SVG : VGDL_PNG;
    return *format == VGDL_SVG || (ending && strcasecmp(ending, ".png") == 0);
}

static bool stems_repeat(const vgdl_panel *panels, int count)
{
    for (int i = 0; i < count; i++) {
        for (int j = 0; j < i; j++) {
            if (strcmp(panels[i].label, panels[j].label) == 0) {
                return true;
            }
        }
    }
    return false;
}

typedef struct levels {
    vgdl_panel *panels;
    vgdl_map **maps;
    char **stems;
    int count;
} levels;

static void close_levels(levels *all)
{
    for (int i = 0; i < all->count; i++) {
        vgdl_map_free(all->maps[i]);
        free(all->stems[i]);
    }
    free(all->panels);
    free(all->maps);
    free(all->stems);
}

/* A level is labelled by its file's stem, or by its whole path if two stems are the same. */
static bool open_levels(levels *all, const cli_args *args, const vgdl_game *game,
                        const vgdl_art *art, vgdl_error *err)
{
    int count = cli_operand_count(args) - 1;
    all->panels = calloc((size_t)count, sizeof(vgdl_panel));
    all->maps = calloc((size_t)count, sizeof(vgdl_map *));
    all->stems = calloc((size_t)count, sizeof(char *));
    if (!all->panels || !all->maps || !all->stems) {
        return vgdl_fail_memory(err);
    }
    all->count = count;
    for (int i = 0; i < count; i++) {
        const char *source = cli_operand(args, i + 1);
        all->maps[i] = (gvg_tiled_is_map(source) ? gvg_tiled_load
                                                 : vgdl_map_open)(game, source, &cli_warnings, err);
        if (!all->maps[i]) {
            return false;
        }
        bool is_number = source[strspn(source, "0123456789")] == '\0';
        all->stems[i] =
            is_number ? vgdl_format("%s %s", vgdl_game_name(game), source) : vgdl_path_stem(source);
        if (!all->stems[i]) {
            return vgdl_fail_memory(err);
        }
        all->panels[i] = (vgdl_panel){art, all->maps[i], count > 1 ? all->stems[i] : NULL};
    }
    bool by_path = count > 1 && stems_repeat(all->panels, count);
    for (int i = 0; by_path && i < count; i++) {
        all->panels[i].label = cli_operand(args, i + 1);
    }
    return true;
}

static int render(const cli_args *args, const vgdl_game *game, vgdl_format_kind format)
{
    const char *path = cli_text(args, "output", NULL);
    vgdl_art_options options = {cli_text(args, "sprites", NULL), cli_given(args, "reveal") > 0};
    vgdl_error err;
    levels all = {0};
    vgdl_buffer file = {0};
    vgdl_art *art = vgdl_art_new(game, &options, &err);
    bool done = art && open_levels(&all, args, game, art, &err);
    vgdl_sheet sheet = {all.panels, all.count, (int)cli_integer(args, "columns", 0),
                        (int)cli_integer(args, "cell", 0), cli_given(args, "legend") > 0};
    done = done && vgdl_sheet_write(&sheet, format, &file, &err) &&
           vgdl_file_write(path, file.data, file.size, &err);
    vgdl_buffer_free(&file);
    close_levels(&all);
    vgdl_art_free(art);
    if (!done) {
        return cli_fail_with(&err);
    }
    if (cli_json(args)) {
        return cli_print_json(json_pack("{so ss si}", "file", cli_json_string(path), "format",
                                        format == VGDL_SVG ? "svg" : "png", "levels", sheet.count),
                              CLI_OK);
    }
    printf("Drew %d level%s in ", sheet.count, sheet.count == 1 ? "" : "s");
    cli_print_text(stdout, path);
    putchar('\n');
    return CLI_OK;
}

static int run(const cli_args *args)
{
    vgdl_format_kind format;
    if (!format_of(cli_text(args, "output", ""), &format)) {
        return cli_fail("%s: the picture's name must end in .png or .svg",
                        cli_text(args, "output", ""));
    }
    vgdl_game *game = cli_open_game(cli_operand(args, 0));
    int status = game ? render(args, game, format) : CLI_BAD_INPUT;
    vgdl_game_free(game);
    return status;
}

const cli_command cli_render = {
    .name = "render",
    .group = CLI_LEVELS,
    .rank = 60,
    .operands = "GAME LEVEL...",
    .summary = "draw a level, or a labelled sheet of many",
    .details =
        "The avatar has a white outline, a triangle marks a danger, and a sparkle marks a goal.",
    .example = "gvg render crypt 0 1 2 --legend -o crypt.png",
    .options =
        (const cli_option[]){
            {"output", CLI_TEXT, "FILE", "the picture: a .png or .svg file", 'o', true},
            {"legend", CLI_FLAG, NULL, "name the sprites under each level"},
            {"cell", CLI_INTEGER, "PIXELS", "the side of a cell (default: to suit the sheet)",
             .least = 1, .most = 256},
            {"columns", CLI_INTEGER, "N", "levels in a row of the sheet", .least = 1, .most = 1000},
            {"sprites", CLI_TEXT, "DIR", "use your own pictures: DIR/IMG.png or DIR/SPRITE.png"},
            {"reveal", CLI_FLAG, NULL, "also draw invisible sprites, half transparent"},
            {0},
        },
    .run = run,
};
