/* The one thread pool: a parallel `for`. Wherever a pool is taken, NULL means the calling thread
 * alone. */
#ifndef GVG_AGENTS_POOL_H
#define GVG_AGENTS_POOL_H

#include "vgdl/util/error.h"

typedef struct gvg_pool gvg_pool;

/* The cores that this process may run on; at least 1. */
int gvg_core_count(void);

/* `threads` counts the caller, so 1 starts none. */
gvg_pool *gvg_pool_new(int threads, vgdl_error *err);
/* No loop may still be running. Accepts NULL. */
void gvg_pool_free(gvg_pool *pool);
int gvg_pool_threads(const gvg_pool *pool);

typedef void gvg_task(void *context, int index);

/* Calls `task` for each index from 0 to count - 1, starting them in that order, and returns when
 * all have ended. The caller works too, so a task may run a loop of its own, and several threads
 * may run loops at once. It cannot fail. For results that are the same at any thread count, give
 * each index its own output and its own seed (vgdl_random_derive). */
void gvg_pool_for(gvg_pool *pool, int count, gvg_task *task, void *context);

#endif
