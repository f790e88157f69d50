#ifndef GVG_DURATION_H
#define GVG_DURATION_H

#include <stdbool.h>

/* Reads a positive time such as "500ms", "1.5s", "2m" or "5h". A bare number is seconds. */
bool gvg_duration_parse(const char *text, double *seconds);

#endif
