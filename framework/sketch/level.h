/* The sketch metrics on any VGDL level, with the analyser's roles as the sets. */
#ifndef GVG_FRAMEWORK_SKETCH_LEVEL_H
#define GVG_FRAMEWORK_SKETCH_LEVEL_H

#include "framework/sketch/sketch.h"
#include "vgdl/analysis/analysis.h"

/* A cell is in each set that one of its sprites belongs to: A avatar, G goal, H harmful,
 * C collectible, O anything else but ground. A cell that blocks for good is a wall, and teleports
 * are links. Score it with gvg_sketch_evaluate and gvg_sketch_overlays. The caller frees it. */
gvg_sketch *gvg_level_sketch(const vgdl_analysis *analysis, const vgdl_map *map, vgdl_error *err);

typedef struct gvg_level_metrics {
    /* By gvg_formula, for the terms of GVG_LEVEL_OBJECTIVE. */
    double values[GVG_FORMULA_COUNT];
    bool defined[GVG_FORMULA_COUNT]; /* False, and the value 0, if a set is too small. */
    double distance;                 /* From feasibility: the share of pairs without a path. */
} gvg_level_metrics;

bool gvg_level_measure(const vgdl_analysis *analysis, const vgdl_map *map,
                       gvg_level_metrics *metrics, vgdl_error *err);

/* As gvg_sketch_suggest, for a level: sprites move and walls come and go, but every other sprite is
 * kept, as is a border of walls. `request->sketch` is not read. Whether a suggestion can be won is
 * for the checker to say. */
int gvg_level_suggest(const vgdl_analysis *analysis, const vgdl_map *map,
                      const gvg_suggestion_request *request,
                      vgdl_map *suggestions[GVG_MAX_SUGGESTIONS], vgdl_error *err);

#endif
