/* Caves grown by a cellular automaton, joined by tunnels and furnished by the kit. */
#include "gvg_furnish.h"

#include <stddef.h>

static void draw(const gvg_host *host, gvg_layout *layout, gvg_random *random)
{
    gvg_cave cave = {
        .rock = host->setting_number(host, "rock"),
        .steps = (int)host->setting_number(host, "steps"),
        .threshold = (int)host->setting_number(host, "threshold"),
    };
    gvg_layout_cave(layout, &cave, random);
}

static int32_t generate(const gvg_host *host, const gvg_request *request)
{
    return gvg_generate_with(host, request, (gvg_xy){25, 17}, draw);
}

static const gvg_setting settings[] = {
    {"rock", "0.42", "the share of cells that start as rock", NULL, 0, 1},
    {"steps", "2", "of the automaton", NULL, 0, 100, true},
    {"threshold", "5", "a cell becomes rock if so many of the nine at it are", NULL, 1, 9, true},
    {0},
};

const gvg_generator gvg_generator_entry = {
    .abi = GVG_GENERATOR_ABI,
    .size = sizeof(gvg_generator),
    .name = "cave",
    .generate = generate,
    .summary = "caves by cellular automata, with their regions joined",
    .settings = settings,
};
