/* Sketches and progress curves as files, in the format that each path's ending names. */
#ifndef GVG_FRAMEWORK_SKETCH_EXPORT_H
#define GVG_FRAMEWORK_SKETCH_EXPORT_H

#include "framework/sketch/evolve.h"

bool gvg_path_ends_with(const char *path, const char *ending); /* In any case. */

/* A picture for .png and .svg, with floors side by side; otherwise a sketch file. If `objective`
 * is not NULL and has an f_a or b_a term, the picture tints the first such term's safe areas. */
bool gvg_sketch_export(const gvg_sketch *sketch, const gvg_objective *objective, const char *path,
                       vgdl_error *err);

/* A chart for .svg; otherwise CSV, a row for each generation. */
bool gvg_curves_export(const gvg_evolved *evolved, const char *path, vgdl_error *err);

#endif
