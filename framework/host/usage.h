/* What a runner and its descendants are using, as /proc shows it. */
#ifndef GVG_HOST_USAGE_H
#define GVG_HOST_USAGE_H

#include <stdint.h>
#include <sys/types.h>

typedef struct gvg_usage {
    int64_t resident_bytes;
    double cpu_seconds;
    int threads;
    int processes; /* Living ones. */
} gvg_usage;

gvg_usage gvg_usage_of_process(pid_t process);
/* Slower: it looks at every process of the machine. */
gvg_usage gvg_usage_of_session(pid_t session);

#endif
