/* Calls that take a level. */
#include "framework/host/runner/calls.h"

#include <stdlib.h>
#include <string.h>

/* ---- Levels in and out ---- */

static bool read_cell(gvg_call *call, json_t *cell, int32_t *stack)
{
    if (!json_is_array(cell) || json_array_size(cell) > GVG_MAX_STACK) {
        return vgdl_fail(&call->error, "a cell must be a list of at most %d sprite names",
                         GVG_MAX_STACK);
    }
    for (size_t i = 0; i < GVG_MAX_STACK; i++) {
        const char *name = json_string_value(json_array_get(cell, i));
        stack[i] = name ? vgdl_type_find(call->dialogue->api->game, name) : GVG_NO_TYPE;
        if (i < json_array_size(cell) && stack[i] == GVG_NO_TYPE) {
            return vgdl_fail(&call->error, "the game has no sprite '%s'", name ? name : "");
        }
    }
    return true;
}

static bool read_rows(gvg_call *call, json_t *rows, size_t width, int32_t *cells)
{
    for (size_t y = 0; y < json_array_size(rows); y++) {
        json_t *row = json_array_get(rows, y);
        if (json_array_size(row) != width) {
            return vgdl_fail(&call->error, "row %zu is not as long as the first", y + 1);
        }
        for (size_t x = 0; x < width; x++) {
            if (!read_cell(call, json_array_get(row, x), cells + (y * width + x) * GVG_MAX_STACK)) {
                return vgdl_fail(&call->error, "%s, at row %zu, column %zu", call->error.message,
                                 y + 1, x + 1);
            }
        }
    }
    return true;
}

gvg_level *gvg_call_level_in(gvg_call *call, json_t *level)
{
    const gvg_host *host = call->host;
    gvg_why why;
    if (json_is_string(level)) {
        gvg_level *parsed = host->level_parse(host, json_string_value(level), &why);
        return parsed ? parsed : gvg_call_fail(call, "%s", why.text);
    }
    size_t height = json_array_size(level), width = json_array_size(json_array_get(level, 0));
    if (width == 0 || width * height > VGDL_MAX_CELLS) {
        return gvg_call_fail(call, "a level is text, or rows of cells: at least 1, at most %d",
                             VGDL_MAX_CELLS);
    }
    int32_t *cells =
        gvg_api_need(call->dialogue->api, calloc(width * height, GVG_MAX_STACK * sizeof *cells));
    gvg_level *made = NULL;
    if (read_rows(call, level, width, cells) &&
        !(made =
              host->level_new(host, (int32_t)width, (int32_t)height, GVG_MAX_STACK, cells, &why))) {
        gvg_call_fail(call, "%s", why.text);
    }
    free(cells);
    return made;
}

/* null for none. A sentence that was cut inside a character has no JSON string. */
static json_t *why_json(const gvg_why *why)
{
    json_t *text = *why->text ? json_string(why->text) : NULL;
    return text ? text : json_null();
}

json_t *gvg_call_level(gvg_call *call)
{
    const gvg_host *host = call->host;
    json_t *given;
    gvg_level *level =
        gvg_call_read(call, "{s:o}", "level", &given) ? gvg_call_level_in(call, given) : NULL;
    if (!level) {
        return NULL;
    }
    gvg_xy size = host->level_size(host, level);
    json_t *rows = json_array();
    for (int y = 0; y < size.y; y++) {
        json_t *row = json_array();
        for (int x = 0; x < size.x; x++) {
            json_array_append_new(row,
                                  gvg_types_json(call->game, host->level_cell(host, level, x, y)));
        }
        json_array_append_new(rows, row);
    }
    gvg_why why;
    bool valid = host->level_valid(host, level, &why);
    json_t *reply =
        json_pack("{s:b, s:o, s:i, s:i, s:s?, s:o}", "valid", valid, "why", why_json(&why), "width",
                  size.x, "height", size.y, "text", host->level_text(host, level), "cells", rows);
    host->level_free(host, level);
    return reply;
}

json_t *gvg_call_submit(gvg_call *call)
{
    const gvg_host *host = call->host;
    json_t *given;
    if (!gvg_call_read(call, "{s:o}", "level", &given)) {
        return NULL;
    }
    if (json_is_string(given)) {
        return json_pack("{s:b}", "accepted", host->submit_text(host, json_string_value(given)));
    }
    gvg_level *level = gvg_call_level_in(call, given);
    json_t *reply = level ? json_pack("{s:b}", "accepted", host->submit(host, level)) : NULL;
    host->level_free(host, level);
    return reply;
}

/* ---- Judging ---- */

json_t *gvg_action_json(int32_t action)
{
    return json_string(vgdl_action_name((vgdl_action)action));
}

static json_t *route_json(const gvg_route *route)
{
    if (route->length == 0) {
        return json_null();
    }
    json_t *actions = json_array();
    for (int i = 0; i < route->length; i++) {
        json_array_append_new(actions, gvg_action_json(route->actions[i]));
    }
    return json_pack("{s:i, s:o}", "seed", route->seed, "actions", actions);
}

static json_t *fired_json(const gvg_game_info *game, const uint8_t *fired)
{
    json_t *rules = json_array();
    for (int i = 0; i < game->rule_count; i++) {
        if (fired[i]) {
            json_array_append_new(rules, json_integer(i));
        }
    }
    return rules;
}

static gvg_level *valid_level_in(gvg_call *call, json_t *given)
{
    gvg_why why;
    gvg_level *level = gvg_call_level_in(call, given);
    if (level && !call->host->level_valid(call->host, level, &why)) {
        call->host->level_free(call->host, level);
        return gvg_call_fail(call, "the level is not valid: %s", why.text);
    }
    return level;
}

/* Frees the level, and says so if the host would not judge it. */
static bool conclude(gvg_call *call, gvg_level *level, bool judged)
{
    call->host->level_free(call->host, level);
    return judged || vgdl_fail(&call->error, "an argument is unfit; the log says which");
}

json_t *gvg_call_play(gvg_call *call)
{
    uint8_t fired[VGDL_MAX_RULES] = {0};
    gvg_route route;
    gvg_trial trial = {sizeof trial, .fired = fired, .route = &route};
    json_t *given;
    json_int_t seed = 0, move_budget = 0, total_budget = 0;
    gvg_level *level = NULL;
    if (!gvg_call_read(call, "{s:o, s:s, s?I, s?i, s?i, s?I, s?I}", "level", &given, "agent",
                       &trial.agent, "seed", &seed, "runs", &trial.runs, "max_ticks",
                       &trial.max_ticks, "move_budget", &move_budget, "total_budget",
                       &total_budget) ||
        !gvg_agent_find(trial.agent, &(gvg_agent){0}, &call->error) ||
        !(level = valid_level_in(call, given))) {
        return NULL;
    }
    trial.seed = (uint64_t)seed;
    trial.move_budget = move_budget;
    trial.total_budget = total_budget;
    if (!conclude(call, level, call->host->play(call->host, level, &trial))) {
        return NULL;
    }
    return json_pack("{s:i, s:i, s:i, s:i, s:i, s:I, s:f, s:f, s:b, s:o, s:o}", "wins", trial.wins,
                     "deaths", trial.deaths, "shortest_win", trial.shortest_win, "shortest_life",
                     trial.shortest_life, "encounters", trial.encounters, "best_score",
                     (json_int_t)trial.best_score, "mean_score", trial.mean_score, "mean_ticks",
                     trial.mean_ticks, "interrupted", trial.interrupted, "fired",
                     fired_json(call->game, fired), "route", route_json(&route));
}

json_t *gvg_call_solve(gvg_call *call)
{
    uint8_t fired[VGDL_MAX_RULES] = {0};
    gvg_route route;
    gvg_search search = {sizeof search, .fired = fired, .route = &route};
    json_t *given;
    json_int_t seed = 0, budget = 0;
    gvg_level *level = NULL;
    if (!gvg_call_read(call, "{s:o, s?I, s?I, s?i}", "level", &given, "seed", &seed, "budget",
                       &budget, "max_ticks", &search.max_ticks) ||
        !(level = valid_level_in(call, given))) {
        return NULL;
    }
    search.seed = (uint64_t)seed;
    search.budget = budget;
    if (!conclude(call, level, call->host->solve(call->host, level, &search))) {
        return NULL;
    }
    return json_pack("{s:s, s:i, s:i, s:I, s:o, s:o, s:o}", "winnable",
                     gvg_answer_name(search.winnable), "length", search.length, "encounters",
                     search.encounters, "score", (json_int_t)search.score, "why",
                     why_json(&search.why), "fired", fired_json(call->game, fired), "route",
                     route_json(&route));
}

static bool read_stages(gvg_call *call, json_t *names, uint32_t *stages)
{
    static const char *const known[] = {"winnable", "playable", "feasible"}; /* By bit. */
    bool read = !names || json_is_array(names);
    for (size_t i = 0; read && i < json_array_size(names); i++) {
        const char *name = json_string_value(json_array_get(names, i));
        uint32_t stage = 0;
        for (size_t bit = 0; name && bit < VGDL_COUNT(known); bit++) {
            stage |= strcmp(name, known[bit]) == 0 ? 1U << bit : 0;
        }
        *stages |= stage;
        read = stage;
    }
    return read || vgdl_fail(&call->error, "stages is a list of winnable, playable and feasible");
}

static json_t *assessment_json(const gvg_assessment *found)
{
    json_t *constraints = json_object();
    for (int i = 0; i < GVG_CONSTRAINTS; i++) {
        json_object_set_new(constraints, gvg_constraint_name((gvg_constraint)i),
                            json_real(found->constraints[i]));
    }
    return json_pack(
        "{s:b, s:s, s:s, s:b, s:b, s:b, s:b, s:i, s:i, s:o, s:f, s:f, s:f, s:f, s:f, s:o, s:o}",
        "valid", found->valid, "winnable", gvg_answer_name(found->winnable), "playable",
        gvg_answer_name(found->playable), "feasible", found->feasible, "unfair", found->unfair,
        "trivial", found->trivial, "interrupted", found->interrupted, "win_length",
        found->win_length, "solution_length", found->solution_length, "constraints", constraints,
        "constraint_fitness", found->constraint_fitness, "score_difference",
        found->score_difference, "unique_rules", found->unique_rules, "fitness", found->fitness,
        "cover", found->cover, "why", why_json(&found->why), "route", route_json(found->route));
}

json_t *gvg_call_check(gvg_call *call)
{
    gvg_route route;
    gvg_assessment assessment = {sizeof assessment, .route = &route};
    json_t *given, *stages = NULL;
    json_int_t seed = 0, budget = 0;
    int stop_early = 0;
    gvg_level *level = NULL;
    if (!gvg_call_read(call, "{s:o, s?o, s?I, s?I, s?b}", "level", &given, "stages", &stages,
                       "seed", &seed, "budget", &budget, "stop_early", &stop_early) ||
        !read_stages(call, stages, &assessment.stages) ||
        !(level = gvg_call_level_in(call, given))) {
        return NULL;
    }
    assessment.seed = (uint64_t)seed;
    assessment.budget = budget;
    assessment.stop_early = stop_early;
    bool judged = conclude(call, level, call->host->check(call->host, level, &assessment));
    return judged ? assessment_json(&assessment) : NULL;
}
