/* Checking many levels of one game: files, bundled levels and whole folders. */
#ifndef GVG_CHECK_BATCH_H
#define GVG_CHECK_BATCH_H

#include "framework/check/check.h"

/* Starts as {.game = game}. */
typedef struct gvg_batch {
    const vgdl_game *game;
    gvg_checked_level *levels;
    int count;
    size_t capacity;
} gvg_batch;

/* Reads a level, or a folder's .txt, .lvl and .level files in order of name. Game files in a
 * folder are left out, and if it holds several games, so are levels not named GAME_*. What cannot
 * be read is listed with its error. False only when out of memory. */
bool gvg_batch_add(gvg_batch *batch, const char *source, const vgdl_listener *listener);

/* `done` levels have been checked, among them the first `ready`. Calls never overlap. */
typedef void gvg_batch_progress(void *context, int done, int ready);

/* Runs on options->pool. `progress` may be NULL. Fails only when out of memory. */
bool gvg_batch_check(gvg_batch *batch, const gvg_check_options *options,
                     gvg_batch_progress *progress, void *context, vgdl_error *err);

/* Writes FOLDER/STEM.actions for each level that has a witness. Fails before writing anything if
 * two levels share a stem, so it may also be called ahead of the checks. */
bool gvg_batch_save_witnesses(const gvg_batch *batch, const char *folder, vgdl_error *err);

void gvg_batch_free(gvg_batch *batch);

#endif
