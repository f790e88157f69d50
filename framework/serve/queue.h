/* Runs entries' pending jobs in the background, one entry at a time. Safe for threads. */
#ifndef GVG_SERVE_QUEUE_H
#define GVG_SERVE_QUEUE_H

#include "framework/serve/uploads.h"

typedef struct gvg_entry_queue gvg_entry_queue;

gvg_entry_queue *gvg_entry_queue_new(const gvg_uploads_options *options, vgdl_error *err);
void gvg_entry_queue_free(gvg_entry_queue *queue); /* Stops what is running. Accepts NULL. */

bool gvg_entry_queue_add(gvg_entry_queue *queue, const char *entry, vgdl_error *err);

#endif
