#include "framework/host/wire.h"

#include "vgdl/util/buffer.h"

const char *gvg_offered_library(int index)
{
    static const char *const names[] = {
        "libgcc_s.so.1", "libc.so.6",  "libm.so.6",    "libstdc++.so.6", "libpthread.so.0",
        "libdl.so.2",    "librt.so.1", "libutil.so.1", "libatomic.so.1", "libmvec.so.1",
    };
    return index >= 0 && (size_t)index < VGDL_COUNT(names) ? names[index] : NULL;
}

static bool side_fits(const char *word, int side, int least, int most, vgdl_error *why)
{
    if (least == most) {
        return side == least ||
               vgdl_fail(why, "the level is %d cells %s, not the %d asked for", side, word, least);
    }
    return (side >= least && side <= most) ||
           vgdl_fail(why, "the level is %d cells %s, outside the limits of %d to %d", side, word,
                     least, most);
}

bool gvg_level_acceptable(const vgdl_map *map, const gvg_host_options *options, vgdl_error *why)
{
    return vgdl_map_valid(map, why) &&
           side_fits("wide", vgdl_map_width(map), options->min_width, options->max_width, why) &&
           side_fits("high", vgdl_map_height(map), options->min_height, options->max_height, why);
}
