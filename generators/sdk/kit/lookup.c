#include "../gvg_kit.h"

#include <stddef.h>

bool gvg_types_hold(gvg_types types, int32_t type)
{
    const int32_t *item = types.items;
    for (int32_t left = types.count; left > 0; left--) {
        if (*item++ == type) {
            return true;
        }
    }
    return false;
}

const gvg_link_info *gvg_find_link(const gvg_analysis_info *analysis, int32_t subject, int32_t verb,
                                   int32_t object)
{
    int32_t low = 0, high = analysis->link_count;

    while (low < high) {
        int32_t middle = low + (high - low) / 2;
        const gvg_link_info *link = analysis->links[middle];
        bool before = link->subject != subject ? link->subject < subject
                      : link->verb != verb     ? link->verb < verb
                                               : link->object < object;
        if (before) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    const gvg_link_info *link = low < analysis->link_count ? analysis->links[low] : NULL;
    bool found = link && link->subject == subject && link->verb == verb &&
                 (object == GVG_NO_TYPE || link->object == object);
    return found ? link : NULL;
}

bool gvg_counts_avatar(const gvg_analysis_info *analysis, const gvg_need_info *need)
{
    for (int32_t i = 0; i < need->types.count; i++) {
        if (analysis->profiles[need->types.items[i]]->category == GVG_CATEGORY_AVATAR) {
            return true;
        }
    }
    return false;
}
