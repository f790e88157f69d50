/* Rooms by binary space partitioning, furnished by the kit. */
#include "gvg_furnish.h"

#include <stddef.h>

static void draw(const gvg_host *host, gvg_layout *layout, gvg_random *random)
{
    gvg_layout_bsp(layout, host->setting_number(host, "least_share"), random);
}

static int32_t generate(const gvg_host *host, const gvg_request *request)
{
    return gvg_generate_with(host, request, (gvg_xy){25, 17}, draw);
}

static const gvg_setting settings[] = {
    {"least_share", "0.25", "the smallest part, as a share of each side", NULL, 0.01, 1},
    {0},
};

const gvg_generator gvg_generator_entry = {
    .abi = GVG_GENERATOR_ABI,
    .size = sizeof(gvg_generator),
    .name = "bsp",
    .generate = generate,
    .summary = "rooms and corridors by binary space partitioning",
    .settings = settings,
};
