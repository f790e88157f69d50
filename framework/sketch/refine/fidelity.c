/* Refining the fidelity: MiniDungeons levels evolved for their shape are evolved further for how
 * personas fare in them. */
#include "framework/sketch/refine/minidungeons.h"
#include "framework/sketch/refine/study.h"

#include <math.h>

enum {
    SIMULATIONS = 10,
    REPORTED_SIMULATIONS = 200, /* Fresh ones, since evolution favours a level's lucky ten. */
    LEAST_EXPLORED = 12,
};

/* The share of its goals that a persona reached: each monster or treasure, and the exit. */
static double utility(const gvg_sketch *sketch, gvg_persona persona, gvg_dungeon_play play)
{
    bool kills = persona == GVG_PERSONA_KILLER;
    return ((kills ? play.kills : play.treasures) + play.exited) /
           (gvg_sketch_count(sketch, kills ? GVG_TILE('M') : GVG_TILE('T')) + 1.0);
}

static double simulate(gvg_dungeon *dungeon, const gvg_sketch *sketch, gvg_dungeon_fitness fitness,
                       uint64_t seed)
{
    gvg_persona persona =
        fitness == GVG_F_MK || fitness == GVG_D_MK ? GVG_PERSONA_KILLER : GVG_PERSONA_COLLECTOR;
    vgdl_random chance = {seed};
    gvg_spread spread = {0};
    for (int i = 0; i < SIMULATIONS; i++) {
        gvg_spread_add(&spread,
                       utility(sketch, persona, gvg_dungeon_run(dungeon, persona, &chance)));
    }
    return fitness == GVG_F_MK || fitness == GVG_F_TC ? spread.mean : gvg_spread_deviation(&spread);
}

static gvg_fitness judge(void *context, const gvg_sketch *sketch, uint64_t seed)
{
    gvg_dungeon *dungeon = gvg_dungeon_new(sketch);
    if (!dungeon) {
        return (gvg_fitness){false, 0};
    }
    gvg_dungeon_play worst = gvg_dungeon_run(dungeon, GVG_PERSONA_BASELINE, NULL);
    gvg_fitness fitness = {worst.exited && worst.explored >= LEAST_EXPLORED};
    fitness.value = fitness.feasible
                        ? simulate(dungeon, sketch, *(gvg_dungeon_fitness *)context, seed)
                        : (worst.exited + fmin(1, (double)worst.explored / LEAST_EXPLORED)) / 2;
    gvg_dungeon_free(dungeon);
    return fitness;
}

/* `names` are for the killer's kills, potions and deaths, then the collector's treasures and
 * deaths.
 */
static bool note_personas(gvg_evolved *result, const gvg_sketch *sketch, uint64_t seed,
                          const char *const names[5])
{
    gvg_dungeon *dungeon = gvg_dungeon_new(sketch);
    if (!dungeon) {
        return false;
    }
    vgdl_random chance = {seed};
    double totals[5] = {0};
    for (int i = 0; i < REPORTED_SIMULATIONS; i++) {
        gvg_dungeon_play killer = gvg_dungeon_run(dungeon, GVG_PERSONA_KILLER, &chance);
        gvg_dungeon_play collector = gvg_dungeon_run(dungeon, GVG_PERSONA_COLLECTOR, &chance);
        totals[0] += killer.kills;
        totals[1] += killer.potions;
        totals[2] += killer.died;
        totals[3] += collector.treasures;
        totals[4] += collector.died;
    }
    gvg_dungeon_free(dungeon);
    int out_of[5] = {gvg_sketch_count(sketch, GVG_TILE('M')),
                     gvg_sketch_count(sketch, GVG_TILE('P')), 1,
                     gvg_sketch_count(sketch, GVG_TILE('T')), 1};
    for (int i = 0; i < 5; i++) {
        gvg_evolved_note(result, names[i],
                         out_of[i] ? totals[i] / REPORTED_SIMULATIONS / out_of[i] : NAN);
    }
    return true;
}

static bool refine(gvg_second_stage *stage, gvg_evolved *result, vgdl_error *err)
{
    static const char *const before[] = {"first_killer_kills", "first_killer_potions",
                                         "first_killer_deaths", "first_collector_treasures",
                                         "first_collector_deaths"};
    static const char *const after[] = {"killer_kills", "killer_potions", "killer_deaths",
                                        "collector_treasures", "collector_deaths"};
    gvg_dungeon_fitness fitness = stage->refinement->fitness;
    gvg_sketch_plan plan = stage->plan;
    plan.sketch = *stage->first;
    plan.origin = stage->population ? GVG_ORIGIN_SEEDS : GVG_ORIGIN_SKETCH;
    plan.seeds = stage->population;
    plan.seed_count = stage->population ? stage->evolution->population : 0;
    plan.judge = judge;
    plan.judge_context = &fitness;
    if (!gvg_sketch_evolve(&plan, stage->evolution, result, NULL, err)) {
        return false;
    }
    return (note_personas(result, stage->first, stage->evolution->seed, before) &&
            note_personas(result, result->best, stage->evolution->seed, after)) ||
           vgdl_fail_memory(err);
}

const gvg_study_design gvg_fidelity_study = {
    .name = "fidelity",
    .grid = GVG_SKETCH_SQUARE,
    .side = 12,
    .first = {"E=1,X=1,M=8,T=7,P=4",
              "f_s(M,T|P) + b_s(M,T|P) + f_a(E|X|M) + b_a(E|X|M) + f_e(E|X) + b_e(E|X)"},
    .needs = "E=1,X=1",
    .refine = refine,
};
