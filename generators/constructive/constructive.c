/* The constructive generator of Khalifa et al., section 4.2. The method itself is in the kit. */
#include "gvg_kit.h"

#include <stddef.h>

static gvg_construct_options options_from(const gvg_host *host)
{
    return (gvg_construct_options){
        .cover = host->setting_number(host, "cover"),
        .margin = host->setting_number(host, "margin"),
        .jitter = host->setting_number(host, "jitter"),
        .turn = host->setting_number(host, "turn"),
        .shortest_wall = (int)host->setting_number(host, "shortest_wall"),
        .longest_wall = (int)host->setting_number(host, "longest_wall"),
    };
}

static int32_t generate(const gvg_host *host, const gvg_request *request)
{
    const gvg_analysis_info *analysis = host->analysis(host);
    gvg_construct_options options = options_from(host);
    gvg_room_needed needed = gvg_construct_room(request->game, analysis);
    gvg_random random = {request->seed};
    gvg_grid grid;

    if (analysis->avatar == GVG_NO_TYPE) {
        return host->refuse(host, "this game has no avatar");
    }
    gvg_xy inside = gvg_proportional_size(
        request->game, analysis, host->setting_number(host, "least_scale"),
        host->setting_number(host, "most_scale"), (int)host->setting_number(host, "shortest_side"),
        (int)host->setting_number(host, "longest_side"), &random);
    gvg_xy size = {inside.x + 2 * needed.border, inside.y + 2 * needed.border};
    if (!gvg_fit_size(request, needed, &size)) {
        return gvg_refuse_size(host, request, needed);
    }
    bool built = gvg_grid_init(&grid, request->game, size) &&
                 gvg_construct(request->game, analysis, &options, &random, &grid);
    int32_t status = built ? !gvg_grid_submit(host, &grid) : host->refuse(host, "out of memory");
    gvg_grid_free(&grid);
    return status;
}

static const gvg_setting settings[] = {
    {"cover", "0.1", "the share of cells to fill, before harmful types lower it", NULL, 0, 1},
    {"margin", "0.05", "added to the cover and to each category's share", NULL, 0, 1},
    {"jitter", "0.025", "by which those vary, either way", NULL, 0, 1},
    {"turn", "0.2", "the chance that a growing wall picks its directions anew", NULL, 0, 1},
    {"shortest_wall", "2", "the fewest cells that a wall grows by", NULL, 0, 1000, true},
    {"longest_wall", "4", "the most", NULL, 0, 1000, true},
    {"least_scale", "0.75", "a side is at least this times the number of types", NULL, 0, 100},
    {"most_scale", "1.5", "and at most this times it", NULL, 0, 100},
    {"shortest_side", "4", "but no shorter than this, without the border", NULL, 1, 498, true},
    {"longest_side", "18", "and no longer than this, if the goals fit", NULL, 1, 498, true},
    {0},
};

const gvg_generator gvg_generator_entry = {
    .abi = GVG_GENERATOR_ABI,
    .size = sizeof(gvg_generator),
    .name = "constructive",
    .generate = generate,
    .summary = "the paper's one-pass builder: walls, avatar, dangers, prizes, goals",
    .settings = settings,
};
