#include "vgdl/util/error.h"

#include <stdarg.h>
#include <stdio.h>

bool vgdl_fail(vgdl_error *err, const char *format, ...)
{
    if (!err) {
        return false;
    }
    vgdl_error fresh;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(fresh.message, sizeof fresh.message, format, arguments);
    va_end(arguments);
    *err = fresh;
    return false;
}

bool vgdl_fail_memory(vgdl_error *err)
{
    return vgdl_fail(err, "out of memory");
}
