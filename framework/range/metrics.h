/* Numbers that describe a level of any game. docs/range.md defines each. */
#ifndef GVG_FRAMEWORK_RANGE_METRICS_H
#define GVG_FRAMEWORK_RANGE_METRICS_H

#include "generators/sdk/gvg_sketch.h"
#include "vgdl/analysis/analysis.h"

typedef enum gvg_trait {
    GVG_TRAIT_DENSITY,
    GVG_TRAIT_OPENNESS,
    GVG_TRAIT_SYMMETRY,
    GVG_TRAIT_LENIENCY,
    GVG_TRAIT_SOLUTION_LENGTH,
    GVG_TRAIT_SKETCH, /* The first of the sketch metrics, in the order of gvg_formula. */
    GVG_TRAIT_COUNT = GVG_TRAIT_SKETCH + GVG_FORMULA_COUNT,
} gvg_trait;

const char *gvg_trait_name(gvg_trait trait);    /* "solution_length" */
const char *gvg_trait_meaning(gvg_trait trait); /* A phrase in lower case. */
/* Letter case is ignored, and '-' or ' ' is '_'. The error lists the names. */
bool gvg_trait_find(const char *name, gvg_trait *trait, vgdl_error *err);

/* Gives NAN for a trait that the level lacks, and for the solution length, which takes a solver. */
bool gvg_traits_measure(const vgdl_analysis *analysis, const vgdl_map *map,
                        double values[GVG_TRAIT_COUNT], vgdl_error *err);

/* What a level holds, without its ground and its border of walls. */
typedef struct gvg_imprint {
    int width, height;
    uint32_t cells[]; /* Equal where the sprites are; 0 where there are none. */
} gvg_imprint;

/* The caller frees it. NULL when out of memory. */
gvg_imprint *gvg_imprint_new(const vgdl_analysis *analysis, const vgdl_map *map);
/* Of the cells where either has something, the share where they differ. The smaller is stretched
 * over the larger. */
double gvg_imprint_distance(const gvg_imprint *a, const gvg_imprint *b);

#endif
