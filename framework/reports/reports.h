/* What `gvg check` found, as files. docs/reports.md describes them. */
#ifndef GVG_FRAMEWORK_REPORTS_H
#define GVG_FRAMEWORK_REPORTS_H

#include "framework/check/check.h"

/* Each returns a whole file, which the caller frees. The page has heat maps for the levels that
 * have a profile. */
char *gvg_report_html(const vgdl_game *game, const gvg_checked_level *levels, int count,
                      vgdl_error *err);
char *gvg_report_junit(const vgdl_game *game, const gvg_checked_level *levels, int count,
                       vgdl_error *err);
char *gvg_report_csv(const vgdl_game *game, const gvg_checked_level *levels, int count,
                     vgdl_error *err);

#endif
