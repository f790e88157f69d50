#include "framework/duration.h"

#include "vgdl/util/buffer.h"

#include <stdlib.h>
#include <string.h>

#define LONGEST_SECONDS (366.0 * 24 * 3600)

bool gvg_duration_parse(const char *text, double *seconds)
{
    static const struct {
        const char *suffix;
        double seconds;
    } units[] = {{"", 1}, {"ms", 0.001}, {"s", 1}, {"m", 60}, {"min", 60}, {"h", 3600}};
    char *suffix = NULL;
    double amount = strtod(text, &suffix);
    if (suffix != text + strspn(text, "0123456789.")) {
        return false;
    }
    for (size_t i = 0; i < VGDL_COUNT(units); i++) {
        if (strcmp(suffix, units[i].suffix) == 0) {
            *seconds = amount * units[i].seconds;
            return *seconds > 0 && *seconds <= LONGEST_SECONDS;
        }
    }
    return false;
}
