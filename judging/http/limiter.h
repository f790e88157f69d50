/* Rate limits: a token bucket for each key, in a fixed amount of memory. Safe for threads. */
#ifndef GVG_HTTP_LIMITER_H
#define GVG_HTTP_LIMITER_H

#include <stdbool.h>
#include <stddef.h>

typedef struct gvg_limiter gvg_limiter;

gvg_limiter *gvg_limiter_new(double burst, double per_second);
void gvg_limiter_free(gvg_limiter *limiter);

/* Takes `cost` from the key's allowance at time `now`, in seconds, if that much is left. */
bool gvg_limiter_take(gvg_limiter *limiter, const void *key, size_t key_size, double cost,
                      double now);

#endif
