/* What a case study is made of. */
#ifndef GVG_FRAMEWORK_SKETCH_STUDY_H
#define GVG_FRAMEWORK_SKETCH_STUDY_H

#include "framework/sketch/refine.h"

/* The second stage's inputs. The plan has its objective and quotas, and mutates only. */
typedef struct gvg_second_stage {
    const gvg_refinement *refinement;
    const gvg_evolution *evolution;
    const gvg_sketch *first;
    const gvg_tile *population; /* The first stage's last generation, or NULL if it was given. */
    gvg_sketch_plan plan;
} gvg_second_stage;

typedef struct gvg_stage_text {
    const char *tiles, *objective; /* Either may be NULL. */
} gvg_stage_text;

typedef struct gvg_study_design {
    const char *name;
    gvg_sketch_grid grid;
    int side;
    gvg_stage_text first, second;
    const char *needs; /* The tile counts that a given first sketch must meet. */
    bool (*refine)(gvg_second_stage *stage, gvg_evolved *result, vgdl_error *err);
} gvg_study_design;

extern const gvg_study_design gvg_resolution_study, gvg_fidelity_study, gvg_linked_study;

/* Evolves the stage's plan from `start`, whose walls and special tiles stay where they are. */
bool gvg_evolve_on_frozen(gvg_second_stage *stage, const gvg_sketch *start, gvg_evolved *result,
                          vgdl_error *err);

/* Each hexagon as seven, round its special tile. */
gvg_sketch *gvg_subdivide_hexagons(const gvg_sketch *sketch, vgdl_error *err);
/* The sketch with a floor above: stairs over its stairs, open air over its rooms without any. */
gvg_sketch *gvg_add_upper_floor(const gvg_sketch *sketch, vgdl_error *err);

#endif
