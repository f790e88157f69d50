/* The random generator of Khalifa et al., section 4.1: every character once, then a sprinkling. */
#include "gvg_kit.h"

#include <stdlib.h>

/* The game's characters, as indices into its mapping. */
typedef struct characters {
    int *others, other_count; /* Those without an avatar. */
    gvg_types avatar, border;
} characters;

static int count_labelled(const gvg_analysis_info *analysis, gvg_types types, uint32_t label)
{
    int count = 0;
    for (int32_t i = 0; i < types.count; i++) {
        count += (analysis->profiles[types.items[i]]->labels & label) != 0;
    }
    return count;
}

static void sort_characters(const gvg_game_info *game, const gvg_analysis_info *analysis,
                            gvg_random *random, characters *sorted)
{
    uint32_t avatar_count = 0;

    sorted->avatar = (gvg_types){&analysis->avatar, 1};
    for (int32_t i = 0; i < game->mapping_count; i++) {
        gvg_types types = game->mappings[i]->types;
        if (types.count == 0 || !analysis->profiles[types.items[0]]->mapped) {
            continue; /* A default `w` or `A` that the game has no use for. */
        }
        int avatars = count_labelled(analysis, types, GVG_LABEL_AVATAR);
        if (avatars == 1 && gvg_random_below(random, ++avatar_count) == 0) {
            sorted->avatar = types;
        } else if (avatars == 0) {
            sorted->others[sorted->other_count++] = i;
            if (count_labelled(analysis, types, GVG_LABEL_SOLID) > 0 &&
                (sorted->border.count == 0 || types.count < sorted->border.count)) {
                sorted->border = types;
            }
        }
    }
}

static bool scatter(const gvg_host *host, const gvg_game_info *game, const characters *sorted,
                    gvg_random *random, gvg_grid *grid)
{
    const gvg_analysis_info *analysis = host->analysis(host);
    int across = grid->width - 2, inner = across * (grid->height - 2);
    int *cells = malloc((size_t)inner * sizeof *cells);
    double fill = host->setting_number(host, "fill");

    if (!cells) {
        return false;
    }
    for (int cell = 0; cell < grid->width * grid->height; cell++) {
        gvg_grid_put(grid, analysis, cell % grid->width, cell / grid->width, sorted->border);
    }
    for (int i = 0; i < inner; i++) {
        cells[i] = i;
    }
    gvg_random_shuffle(random, cells, inner);
    for (int i = 0; i < inner; i++) {
        gvg_types types = {NULL, 0};
        if (i < sorted->other_count) {
            types = game->mappings[sorted->others[i]]->types;
        } else if (i == sorted->other_count) {
            types = sorted->avatar;
        } else if (sorted->other_count > 0 && gvg_random_chance(random, fill)) {
            int pick = gvg_random_between(random, 0, sorted->other_count - 1);
            types = game->mappings[sorted->others[pick]]->types;
        }
        gvg_grid_put(grid, analysis, 1 + cells[i] % across, 1 + cells[i] / across, types);
    }
    free(cells);
    return true;
}

static int32_t generate(const gvg_host *host, const gvg_request *request)
{
    const gvg_game_info *game = request->game;
    const gvg_analysis_info *analysis = host->analysis(host);
    gvg_random random = {request->seed};

    if (analysis->avatar == GVG_NO_TYPE) {
        return host->refuse(host, "this game has no avatar");
    }
    characters sorted = {calloc((size_t)game->mapping_count + 1, sizeof(int))};
    if (!sorted.others) {
        return host->refuse(host, "out of memory");
    }
    sort_characters(game, analysis, &random, &sorted);

    gvg_room_needed needed = {sorted.other_count + 1, 1};
    gvg_xy size = gvg_proportional_size(game, analysis, host->setting_number(host, "least_scale"),
                                        host->setting_number(host, "most_scale"),
                                        (int)host->setting_number(host, "shortest_side"),
                                        (int)host->setting_number(host, "longest_side"), &random);
    gvg_grid grid = {0};
    int32_t status;
    if (!gvg_fit_size(request, needed, &size)) {
        status = gvg_refuse_size(host, request, needed);
    } else if (gvg_grid_init(&grid, game, size) && scatter(host, game, &sorted, &random, &grid)) {
        status = !gvg_grid_submit(host, &grid);
    } else {
        status = host->refuse(host, "out of memory");
    }
    gvg_grid_free(&grid);
    free(sorted.others);
    return status;
}

static const gvg_setting settings[] = {
    {"fill", "0.1", "the chance that a spare cell gets a sprite", NULL, 0, 1},
    {"least_scale", "1", "a side is at least this times the number of types", NULL, 0, 100},
    {"most_scale", "1.25", "and at most this times it", NULL, 0, 100},
    {"shortest_side", "4", "but no shorter than this, border included", NULL, 3, 500, true},
    {"longest_side", "18", "and no longer than this, if the sprites fit", NULL, 3, 500, true},
    {0},
};

const gvg_generator gvg_generator_entry = {
    .abi = GVG_GENERATOR_ABI,
    .size = sizeof(gvg_generator),
    .name = "random",
    .generate = generate,
    .summary = "the paper's baseline: a border, and sprites scattered inside it",
    .settings = settings,
};
