/* A dungeon dug by an agent, blind or looking ahead, and furnished by the kit. */
#include "gvg_furnish.h"

#include <stddef.h>

static void draw(const gvg_host *host, gvg_layout *layout, gvg_random *random)
{
    gvg_digger digger = {
        .looks_ahead = host->setting_number(host, "mode") != 0,
        .open = host->setting_number(host, "open"),
        .step = host->setting_number(host, "step"),
        .shortest = (int)host->setting_number(host, "shortest"),
        .longest = (int)host->setting_number(host, "longest"),
    };
    gvg_layout_digger(layout, &digger, random);
}

static int32_t generate(const gvg_host *host, const gvg_request *request)
{
    return gvg_generate_with(host, request, (gvg_xy){25, 17}, draw);
}

static const gvg_setting settings[] = {
    {"mode", "look-ahead", "whether the digger avoids what it has dug", "blind|look-ahead"},
    {"open", "0.5", "the share of the level to dig", NULL, 0.05, 1},
    {"step", "0.05", "blind: how fast the chances of a turn and a room grow", NULL, 0.001, 1},
    {"shortest", "3", "the shortest side of a room, and the shortest corridor", NULL, 1, 30, true},
    {"longest", "7", "the longest", NULL, 1, 30, true},
    {0},
};

const gvg_generator gvg_generator_entry = {
    .abi = GVG_GENERATOR_ABI,
    .size = sizeof(gvg_generator),
    .name = "digger",
    .generate = generate,
    .summary = "rooms and corridors dug by a wandering agent",
    .settings = settings,
};
