/* The pictures of one checked level. */
#ifndef GVG_FRAMEWORK_REPORTS_VIEWS_H
#define GVG_FRAMEWORK_REPORTS_VIEWS_H

#include "framework/check/check.h"
#include "judging/report/figure.h"

/* Writes the level with its findings and the witness's route, a place for the replay, and the heat
 * maps. `number` is unique on the page. */
bool gvg_views_write(gvg_markup *page, const vgdl_art *art, const gvg_checked_level *level,
                     int number, vgdl_error *err);

#endif
