/* The two stages that every case study goes through. */
#include "framework/sketch/refine/study.h"

#include "vgdl/util/random.h"

#include <stdlib.h>

static bool read_stage(gvg_stage_text text, gvg_sketch_plan *plan, vgdl_error *err)
{
    *plan = (gvg_sketch_plan){.operators = GVG_OPERATORS_MUTATION};
    return (!text.tiles || gvg_quotas_parse(text.tiles, plan, err)) &&
           (!text.objective || gvg_objective_parse(text.objective, &plan->objective, err));
}

static bool check_given(const gvg_study_design *design, const gvg_sketch *given, vgdl_error *err)
{
    if (given->grid != design->grid || given->floors > 1 || given->link_count > 0) {
        return vgdl_fail(err, "the %s study starts from a %s sketch of one floor, without links",
                         design->name, design->grid == GVG_SKETCH_HEX ? "hexagonal" : "square");
    }
    gvg_sketch_plan needs;
    if (!gvg_quotas_parse(design->needs, &needs, err)) {
        return false;
    }
    for (int i = 0; i < needs.quota_count; i++) {
        gvg_quota quota = needs.quotas[i];
        int count = gvg_sketch_count(given, quota.set);
        if (count < quota.least || count > quota.most) {
            return vgdl_fail(err,
                             "the %s study starts from a sketch with %s, but this has %d of %c",
                             design->name, design->needs, count, gvg_tile_character(quota.set));
        }
    }
    return true;
}

static gvg_sketch *evolve_first(const gvg_study_design *design, const gvg_evolution *evolution,
                                gvg_tile **population, vgdl_error *err)
{
    gvg_sketch_plan plan;
    gvg_evolved evolved = {0};
    gvg_sketch *best = NULL;
    gvg_sketch *blank = gvg_sketch_new(design->grid, design->side, design->side, 1, err);
    if (blank && read_stage(design->first, &plan, err)) {
        plan.sketch = *blank;
        if (gvg_sketch_evolve(&plan, evolution, &evolved, population, err)) {
            best = gvg_sketch_clone(evolved.best, err);
        }
    }
    gvg_evolved_clear(&evolved);
    gvg_sketch_free(blank);
    return best;
}

bool gvg_evolve_on_frozen(gvg_second_stage *stage, const gvg_sketch *start, gvg_evolved *result,
                          vgdl_error *err)
{
    int area = gvg_sketch_area(start);
    bool *locked = malloc((size_t)area * sizeof *locked);
    if (!locked) {
        return vgdl_fail_memory(err);
    }
    for (int tile = 0; tile < area; tile++) {
        locked[tile] = start->tiles[tile] != 0;
    }
    gvg_sketch_plan plan = stage->plan;
    plan.sketch = *start;
    plan.locked = locked;
    plan.origin = GVG_ORIGIN_SKETCH;
    for (int i = 0; i < plan.quota_count; i++) { /* A given sketch may have more already. */
        int count = gvg_sketch_count(start, plan.quotas[i].set);
        plan.quotas[i].most = count > plan.quotas[i].most ? count : plan.quotas[i].most;
    }
    bool ok = gvg_sketch_evolve(&plan, stage->evolution, result, NULL, err);
    free(locked);
    return ok;
}

bool gvg_sketch_refine(const void *refinement, const gvg_evolution *evolution, gvg_evolved *result,
                       vgdl_error *err)
{
    static const gvg_study_design *const designs[] = {&gvg_resolution_study, &gvg_fidelity_study,
                                                      &gvg_linked_study};
    const gvg_refinement *request = refinement;
    const gvg_study_design *design = designs[request->study];
    gvg_tile *population = NULL;
    if (!request->first) {
        result->first = evolve_first(design, evolution, &population, err);
    } else if (check_given(design, request->first, err)) {
        result->first = gvg_sketch_clone(request->first, err);
    }
    gvg_evolution second = *evolution;
    second.seed = vgdl_random_derive(evolution->seed, 2);
    gvg_second_stage stage = {request, &second, result->first, population};
    bool ok = result->first && read_stage(design->second, &stage.plan, err) &&
              design->refine(&stage, result, err);
    free(population);
    return ok;
}
