/* The case studies of Liapis and Yannakakis, "Refining the Paradigm of Sketching in AI-Based Level
 * Design" (2015). Each evolves a rough sketch and then refines it. docs/sketch-experiments.md lists
 * what the paper leaves open, and what is chosen here. */
#ifndef GVG_FRAMEWORK_SKETCH_REFINE_H
#define GVG_FRAMEWORK_SKETCH_REFINE_H

#include "framework/sketch/evolve.h"

typedef enum gvg_study {
    GVG_STUDY_RESOLUTION, /* A hexagonal strategy map, each tile made seven. */
    GVG_STUDY_FIDELITY,   /* A MiniDungeons level, judged by simulated players. */
    GVG_STUDY_LINKED,     /* A shooter level, given a second floor. */
} gvg_study;

/* How well the monster killer or the treasure collector does (F), or how much that varies (D). */
typedef enum gvg_dungeon_fitness { GVG_F_MK, GVG_F_TC, GVG_D_MK, GVG_D_TC } gvg_dungeon_fitness;

typedef struct gvg_refinement {
    gvg_study study;
    const gvg_sketch *first; /* The rough sketch, or NULL to evolve one. */
    gvg_dungeon_fitness fitness;
} gvg_refinement;

/* A gvg_sketch_run whose context is a gvg_refinement. The result is the second stage's, with the
 * first stage's sketch and the figures that the paper reports. */
bool gvg_sketch_refine(const void *refinement, const gvg_evolution *evolution, gvg_evolved *result,
                       vgdl_error *err);

#endif
