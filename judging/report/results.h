/* A contest's results, from its store. */
#ifndef GVG_JUDGING_RESULTS_H
#define GVG_JUDGING_RESULTS_H

#include "vgdl/util/error.h"

#include <jansson.h>

typedef struct gvg_store gvg_store;

/* Each of these reads one snapshot, and holds up no judge meanwhile. Excluded judges' votes do not
 * count. The caller owns what is returned. */

/* The object that docs/statistics.md describes. */
json_t *gvg_results_json(gvg_store *store, vgdl_error *err);

/* A self-contained report. It has no scripts, and names no judge; its policy needs
 * `style-src 'unsafe-inline'; img-src data:`. */
char *gvg_results_html(gvg_store *store, vgdl_error *err);

/* Writes games, levels, plays and votes as plain files in the folder. */
bool gvg_results_export(gvg_store *store, const char *folder, vgdl_error *err);

#endif
