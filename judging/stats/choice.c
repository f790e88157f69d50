#include "judging/stats/choice.h"

#include <strings.h>

static const char *const names[GVG_CHOICE_COUNT] = {"left", "right", "both", "neither"};

const char *gvg_choice_name(gvg_choice choice)
{
    return names[choice];
}

bool gvg_choice_parse(const char *name, gvg_choice *choice)
{
    for (int i = 0; i < GVG_CHOICE_COUNT; i++) {
        if (strcasecmp(name, names[i]) == 0) {
            *choice = (gvg_choice)i;
            return true;
        }
    }
    return false;
}
