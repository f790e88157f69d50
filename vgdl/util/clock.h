#ifndef VGDL_UTIL_CLOCK_H
#define VGDL_UTIL_CLOCK_H

#include <time.h>

static inline double vgdl_seconds_on(clockid_t clock)
{
    struct timespec now;
    clock_gettime(clock, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

/* Seconds on a clock that never goes back. Only differences mean anything. */
static inline double vgdl_clock_now(void)
{
    return vgdl_seconds_on(CLOCK_MONOTONIC);
}

/* The CPU time that the calling thread has used. */
static inline double vgdl_thread_seconds(void)
{
    return vgdl_seconds_on(CLOCK_THREAD_CPUTIME_ID);
}

#endif
