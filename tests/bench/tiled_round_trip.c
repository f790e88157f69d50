/* tiled_round_trip SCRATCH.tmx GAME LEVEL...: fails unless each level comes back from a Tiled map,
 * and then from text, with the same sprites in the same order. */
#include "framework/tiled/stacks.h"
#include "framework/tiled/tiled.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static bool same_map(const vgdl_map *a, const vgdl_map *b, vgdl_error *err)
{
    int width = vgdl_map_width(a), height = vgdl_map_height(a);
    if (width != vgdl_map_width(b) || height != vgdl_map_height(b)) {
        return vgdl_fail(err, "the size has changed");
    }
    for (int i = 0; i < width * height; i++) {
        gvg_stack before = gvg_stack_of(vgdl_map_cell(a, i % width, i / width));
        gvg_stack after = gvg_stack_of(vgdl_map_cell(b, i % width, i / width));
        if (!gvg_stacks_equal(&before, &after)) {
            return vgdl_fail(err, "row %d, column %d has changed", i / width + 1, i % width + 1);
        }
    }
    return true;
}

static bool survives(const vgdl_game *game, const vgdl_art *art, const char *path,
                     const char *scratch, vgdl_error *err)
{
    vgdl_map *map = vgdl_map_load(game, path, NULL, err);
    bool saved = map && gvg_tiled_save(map, art, scratch, err);
    vgdl_map *tiled = saved ? gvg_tiled_load(game, scratch, NULL, err) : NULL;
    char *text = tiled ? vgdl_map_text(tiled, VGDL_FORM_AUTO, err) : NULL;
    vgdl_map *back = text ? vgdl_map_parse(game, path, text, strlen(text), NULL, err) : NULL;
    bool same = back && same_map(map, back, err);
    vgdl_map_free(back);
    free(text);
    vgdl_map_free(tiled);
    vgdl_map_free(map);
    return same;
}

int main(int count, char **words)
{
    vgdl_error err = {"usage: tiled_round_trip SCRATCH.tmx GAME LEVEL..."};
    vgdl_game *game = count > 3 ? vgdl_game_load(words[2], NULL, &err) : NULL;
    vgdl_art *art = game ? vgdl_art_new(game, &(vgdl_art_options){.reveal = true}, &err) : NULL;
    bool passed = art != NULL;
    for (int i = 3; passed && i < count; i++) {
        passed = survives(game, art, words[i], words[1], &err) ||
                 vgdl_fail(&err, "%s: %s", words[i], err.message);
    }
    if (!passed) {
        fprintf(stderr, "%s\n", err.message);
    }
    vgdl_art_free(art);
    vgdl_game_free(game);
    return passed ? 0 : 1;
}
