/* A contest's levels, pictured with their records. */
#ifndef GVG_JUDGING_GALLERY_H
#define GVG_JUDGING_GALLERY_H

#include "judging/report/outcome.h"

/* Writes a section for each game that has levels. */
bool gvg_gallery_write(const gvg_outcome *outcome, gvg_markup *page, vgdl_error *err);

#endif
