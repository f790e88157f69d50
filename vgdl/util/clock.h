#ifndef VGDL_UTIL_CLOCK_H
#define VGDL_UTIL_CLOCK_H

#include <time.h>

/* Seconds on a clock that never goes back. Only differences mean anything. */
static inline double vgdl_clock_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

#endif
