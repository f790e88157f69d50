/* A folder of ready-made levels as an entry. It is kept as one JSON file, a "pack":
 * {"format": 1, "levels": {"maze_lvl0.txt": "...", ...}}, in natural order of path. */
#ifndef GVG_CONTEST_READY_MADE_H
#define GVG_CONTEST_READY_MADE_H

#include "framework/contest/contest.h"

#define GVG_READY_MADE_KIND "levels"

/* The pack's text, which the caller frees. The receipt gets a refusal or any warning. */
char *gvg_ready_made_pack(gvg_store *store, const char *folder, gvg_receipt *receipt,
                          vgdl_error *err);

/* Sets `level` in a job to the text for its slot, or `missing` to a sentence. */
bool gvg_ready_made_pick(gvg_store *store, const char *pack_path, json_t *job, vgdl_error *err);

#endif
