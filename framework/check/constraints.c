/* The paper's four constraints that can be read off a level without playing it. */
#include "framework/check/job.h"

#include <stdio.h>

static const double LEAST_COVER = 0.05, MOST_COVER = 0.30;

typedef struct census {
    bool present[VGDL_MAX_TYPES];
    int avatars;
    int avatar_type;        /* Of the last one found. */
    vgdl_point avatar_cell; /* From 1. */
    int ring_cells, ring_walls, ring_covered;
    int covered;
} census;

static void count_cell(const gvg_check_job *job, int column, int row, census *seen)
{
    vgdl_types cell = vgdl_map_cell(job->map, column, row);
    bool covered = false, walled = false;
    for (int i = 0; i < cell.count; i++) {
        int type = cell.items[i];
        const vgdl_profile *profile = vgdl_profile_of(job->checker->analysis, type);
        seen->present[type] = true;
        covered |= !(profile->roles & VGDL_ROLE_GROUND);
        walled |= profile->roles & VGDL_ROLE_BLOCKS || profile->labels & VGDL_LABEL_SOLID ||
                  type == vgdl_analysis_wall(job->checker->analysis);
        if (vgdl_type_at(job->game, type)->flags & VGDL_TYPE_AVATAR) {
            seen->avatars++;
            seen->avatar_type = type;
            seen->avatar_cell = (vgdl_point){column + 1, row + 1};
        }
    }
    seen->covered += covered;
    if (row == 0 || column == 0 || row == vgdl_map_height(job->map) - 1 ||
        column == vgdl_map_width(job->map) - 1) {
        seen->ring_cells++;
        seen->ring_walls += walled;
        seen->ring_covered += covered;
    }
}

static bool some_avatar_is_mapped(const gvg_check_job *job)
{
    for (int type = 0; type < vgdl_type_count(job->game); type++) {
        if (vgdl_profile_of(job->checker->analysis, type)->labels & VGDL_LABEL_AVATAR) {
            return true;
        }
    }
    return false;
}

static double avatar_number(gvg_check_job *job, const census *seen)
{
    const char *test = gvg_constraint_name(GVG_AVATAR_NUMBER);
    vgdl_point cell = seen->avatar_cell;
    if (seen->avatars == 0) {
        gvg_job_finding(job, GVG_FEASIBLE, test, 0, 0, "there is no avatar");
    } else if (seen->avatars > 1) {
        gvg_job_finding(job, GVG_FEASIBLE, test, cell.y, cell.x,
                        "there are %d avatars, the last at row %d, column %d", seen->avatars,
                        cell.y, cell.x);
    } else if (!vgdl_profile_of(job->checker->analysis, seen->avatar_type)->mapped &&
               some_avatar_is_mapped(job)) {
        gvg_job_finding(job, GVG_FEASIBLE, test, cell.y, cell.x,
                        "the avatar at row %d, column %d is a %.60s, which the game's mapping does "
                        "not offer",
                        cell.y, cell.x, vgdl_type_name(job->game, seen->avatar_type));
    } else {
        return 1;
    }
    return 0;
}

/* A level holds one avatar, so all of its forms make one requirement. */
static double sprite_number(gvg_check_job *job, const census *seen)
{
    char missing[GVG_REASON_SIZE - 100] = "avatar";
    int length = seen->avatars > 0 ? 0 : (int)sizeof "avatar" - 1;
    int wanted = 1, found = seen->avatars > 0;
    for (int type = 0; type < vgdl_type_count(job->game); type++) {
        const vgdl_profile *profile = vgdl_profile_of(job->checker->analysis, type);
        if (!profile->listed || profile->weight == 0 || profile->category == VGDL_CATEGORY_AVATAR) {
            continue;
        }
        wanted++;
        found += seen->present[type];
        if (!seen->present[type] && length < (int)sizeof missing) {
            length += snprintf(missing + length, sizeof missing - length, "%s%s",
                               length > 0 ? ", " : "", vgdl_type_name(job->game, type));
        }
    }
    if (found < wanted) {
        gvg_job_finding(job, GVG_FEASIBLE, gvg_constraint_name(GVG_SPRITE_NUMBER), 0, 0,
                        "the level lacks %d of the %d kinds of sprite that it should hold: %s",
                        wanted - found, wanted, missing);
    }
    return (double)found / wanted;
}

static void report_termination(gvg_check_job *job, const vgdl_state *start, int index)
{
    const vgdl_termination_info *end = vgdl_termination_at(job->game, index);
    char count[120] = "";
    if (end->types.count > 0) {
        snprintf(count, sizeof count, ", with %d of %.60s",
                 vgdl_state_live(start, end->types.items[0]),
                 vgdl_type_name(job->game, end->types.items[0]));
    }
    gvg_job_finding(job, GVG_FEASIBLE, gvg_constraint_name(GVG_GOAL_NUMBER), 0, 0,
                    "the game is %s at the start: the %s on line %d already holds%s",
                    end->may_win ? "won" : "lost", end->class_name, end->line, count);
}

static double goal_number(gvg_check_job *job)
{
    vgdl_state *start = job->level ? vgdl_state_new(job->level, 0) : NULL;
    if (!start) {
        job->failed |= job->level != NULL;
        return 0;
    }
    int count = vgdl_termination_count(job->game), holding = 0;
    for (int index = 0; index < count; index++) {
        if (vgdl_termination_holds(start, index) && holding++ == 0) {
            report_termination(job, start, index);
        }
    }
    vgdl_state_free(start);
    return holding == 0 ? 1 : (double)(count - holding) / count;
}

/* The outer ring of cells is a border if at least half of it is wall. */
static double cover(gvg_check_job *job, const census *seen)
{
    int cells = vgdl_map_width(job->map) * vgdl_map_height(job->map);
    int covered = seen->covered;
    if (2 * seen->ring_walls >= seen->ring_cells && cells > seen->ring_cells) {
        cells -= seen->ring_cells;
        covered -= seen->ring_covered;
    }
    double share = job->check->cover = (double)covered / cells;
    if (share >= LEAST_COVER && share <= MOST_COVER) {
        return 1;
    }
    gvg_job_finding(job, GVG_FEASIBLE, gvg_constraint_name(GVG_COVER), 0, 0,
                    "sprites cover %d of %d cells (%.1f%%), and should cover from %.0f%% to %.0f%%",
                    covered, cells, 100 * share, 100 * LEAST_COVER, 100 * MOST_COVER);
    return share < LEAST_COVER ? share / LEAST_COVER : (1 - share) / (1 - MOST_COVER);
}

void gvg_check_constraints(gvg_check_job *job)
{
    census seen = {0};
    for (int row = 0; row < vgdl_map_height(job->map); row++) {
        for (int column = 0; column < vgdl_map_width(job->map); column++) {
            count_cell(job, column, row, &seen);
        }
    }
    double *scores = job->check->constraints;
    scores[GVG_AVATAR_NUMBER] = avatar_number(job, &seen);
    scores[GVG_SPRITE_NUMBER] = sprite_number(job, &seen);
    scores[GVG_GOAL_NUMBER] = goal_number(job);
    scores[GVG_COVER] = cover(job, &seen);
}
