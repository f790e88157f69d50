/* A judge's answer to "which level is better?" */
#ifndef GVG_JUDGING_CHOICE_H
#define GVG_JUDGING_CHOICE_H

#include <stdbool.h>

typedef enum gvg_choice {
    GVG_CHOICE_LEFT,
    GVG_CHOICE_RIGHT,
    GVG_CHOICE_BOTH,
    GVG_CHOICE_NEITHER,
    GVG_CHOICE_COUNT,
} gvg_choice;

const char *gvg_choice_name(gvg_choice choice); /* "left", "right", "both" or "neither" */
/* Reads a name in any letter case. */
bool gvg_choice_parse(const char *name, gvg_choice *choice);

#endif
