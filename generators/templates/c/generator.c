/* A level generator: draws rooms, has the kit furnish them with the game's sprites, asks the host
 * whether the result is playable, and keeps the best. sdk/gvg_generator.h is the manual. */
#include "gvg_furnish.h"

#include <stddef.h>

/* Start here: a border and a few loose walls. sdk/gvg_layout.h has caves, mazes and dungeons. */
static void draw_walls(gvg_layout *layout, int walls, gvg_random *random)
{
    gvg_box whole = {0, 0, layout->width, layout->height};
    gvg_layout_fill(layout, whole, true);
    gvg_layout_dig(layout, whole);
    for (int i = 0; i < walls; i++) {
        gvg_box wall = {gvg_random_between(random, 1, layout->width - 2), 0, 1, 1};
        wall.y = gvg_random_between(random, 1, layout->height - 2);
        int length = gvg_random_between(random, 2, 5);
        *(gvg_random_chance(random, 0.5) ? &wall.width : &wall.height) = length;
        gvg_layout_fill(layout, wall, true);
    }
    gvg_layout_join(layout);
}

/* And here: what makes one level better than another? */
static double rate(const gvg_host *host, const gvg_grid *grid, uint64_t seed)
{
    gvg_level *level = gvg_grid_level(host, grid);
    gvg_assessment found = {.size = sizeof found, .seed = seed, .budget = 100000};
    found.stages = GVG_STAGE_PLAYABLE;
    found.stop_early = true;
    host->check(host, level, &found);
    host->level_free(host, level);
    return (found.playable == GVG_ANSWER_YES) * 1000 + (found.winnable == GVG_ANSWER_YES) * 100 +
           (found.win_length < 100 ? found.win_length : 100);
}

static int32_t generate(const gvg_host *host, const gvg_request *request)
{
    /* The palette is the game's sprites, each with the part that it plays: wall, key, hazard... */
    gvg_palette palette;
    if (!gvg_palette_init(&palette, request->game, host->analysis(host))) {
        return host->refuse(host, "the game has no avatar");
    }
    gvg_room_needed room = gvg_palette_room(&palette);
    gvg_xy size = {17, 11};
    if (!gvg_fit_size(request, room, &size)) {
        return gvg_refuse_size(host, request, room);
    }

    /* All chance comes from the request's seed, so that a run can be repeated. */
    gvg_random random = {request->seed};
    gvg_layout layout = {0};
    gvg_grid grid = {0};
    bool ready = gvg_layout_init(&layout, size) && gvg_grid_init(&grid, request->game, size);
    int tries = (int)host->setting_number(host, "tries");
    double best = -1;
    for (int i = 0; ready && i < tries && (best < 0 || !host->expired(host)); i++) {
        draw_walls(&layout, (int)host->setting_number(host, "walls"), &random);
        gvg_layout_widen(&layout, room.cells);
        gvg_furnishing furnishing;
        gvg_furnishing_init(&furnishing, &palette, gvg_layout_open_cells(&layout), 1, &random);
        ready = gvg_furnish(&palette, &furnishing, &layout, &grid);
        double rating = ready ? rate(host, &grid, gvg_random_next(&random)) : -1;
        if (rating > best) {
            best = rating;
            gvg_grid_submit(host, &grid); /* Submit as you go: the last level counts. */
        }
        host->progress(host, (i + 1.0) / tries, NULL);
    }
    gvg_grid_free(&grid);
    gvg_layout_free(&layout);
    return ready ? 0 : 1;
}

/* For `gvg generate --set walls=12`: name, default, help, choices, least, most, whole. */
static const gvg_setting settings[] = {
    {"walls", "8", "loose walls inside the border", NULL, 0, 1000, true},
    {"tries", "20", "levels to choose from", NULL, 1, 1000000, true},
    {0},
};

const gvg_generator gvg_generator_entry = {
    .abi = GVG_GENERATOR_ABI,
    .size = sizeof(gvg_generator),
    .name = "my_generator",
    .generate = generate,
    .summary = "the best of a few furnished rooms",
    .settings = settings,
};
