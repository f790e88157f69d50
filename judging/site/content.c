/* Games, levels and jobs from the database, as the pages get them. */
#include "judging/site/internal.h"
#include "judging/site/scene.h"

#include <stdlib.h>
#include <string.h>

static const char *text_of(const json_t *object, const char *key)
{
    return json_string_value(json_object_get(object, key));
}

static char *game_json(const vgdl_game *game, const char *source, vgdl_error *err)
{
    json_t *row = json_loads(source, 0, NULL);
    const gvg_scene_options options = {
        .art.sprite_folder = text_of(row, "sprites"),
        .title = text_of(row, "title"),
        .goal = text_of(row, "goal"),
        .controls = text_of(row, "controls"),
        .legend = json_object_get(row, "legend"),
    };
    vgdl_fail_memory(err);
    json_t *scene = row ? gvg_scene_json(game, &options, err) : NULL;
    json_t *whole = json_pack("{s:o, s:s?}", "scene", scene, "practice", text_of(row, "practice"));
    char *text = json_dumps(whole, JSON_COMPACT);
    json_decref(whole);
    json_decref(row);
    return text;
}

void gvg_served_games_free(gvg_served_game *games)
{
    while (games) {
        gvg_served_game *next = games->next;
        vgdl_game_free(games->game);
        free(games->source);
        free(games->json);
        free(games);
        games = next;
    }
}

static gvg_served_game *find_or_add(gvg_site *site, int64_t id, const char *source, vgdl_error *err)
{
    for (gvg_served_game *known = site->games; known; known = known->next) {
        if (strcmp(known->source, source) == 0) {
            return known;
        }
    }
    gvg_served_game *added = calloc(1, sizeof *added);
    if (!added) {
        vgdl_fail_memory(err);
        return NULL;
    }
    added->source = strdup(source);
    added->game = gvg_store_game(site->store, id, err);
    added->json = added->game ? game_json(added->game, source, err) : NULL;
    if (!added->json || !added->source) {
        gvg_served_games_free(added);
        return NULL;
    }
    added->next = site->games;
    return site->games = added;
}

const gvg_served_game *gvg_site_game(gvg_site *site, int64_t game_id, vgdl_error *err)
{
    static const char sql[] =
        "SELECT json_object('name', name, 'text', text, 'title', title, 'goal', goal,"
        " 'controls', controls, 'practice', practice, 'sprites', sprites, 'legend',"
        " json((SELECT json_group_object(sprite, words) FROM legends WHERE game_id = games.id)))"
        " FROM games WHERE id = ?";
    gvg_store *store = gvg_site_borrow_store(site);
    char *source = NULL;
    const gvg_served_game *game = NULL;
    vgdl_fail(err, "a game is missing from the database");
    if (gvg_store_text(store, sql, GVG_VALUES(GVG_INT(game_id)), &source, err) && source) {
        game = find_or_add(site, game_id, source, err);
    }
    gvg_site_return_store(site);
    free(source);
    return game;
}

char *gvg_site_level_text(gvg_site *site, int64_t level_id, vgdl_error *err)
{
    char *text = NULL;
    if (gvg_store_text(gvg_site_borrow_store(site), "SELECT canonical FROM levels WHERE id = ?",
                       GVG_VALUES(GVG_INT(level_id)), &text, err) &&
        !text) {
        vgdl_fail(err, "a level is missing from the database");
    }
    gvg_site_return_store(site);
    return text;
}

/* An entrant must not learn the checker's seed, so only a report's findings are passed on. */
static json_t *job_without_seeds(json_t *job)
{
    json_t *report = json_object_get(job, "report");
    json_object_set(job, "constraints", json_object_get(report, "constraints"));
    json_object_set(job, "fitness", json_object_get(report, "fitness"));
    json_object_del(job, "report");
    json_object_del(job, "seed");
    return job;
}

json_t *gvg_site_jobs(gvg_site *site, const char *entry, vgdl_error *err)
{
    const gvg_job_filter filter = {.entry = entry, .details = true};
    gvg_query query = gvg_store_jobs(gvg_site_borrow_store(site), &filter);
    json_t *jobs = json_array();
    bool complete = jobs;
    while (complete && gvg_query_next(&query)) {
        complete = json_array_append_new(jobs, job_without_seeds(gvg_query_json(&query))) == 0;
    }
    complete = gvg_query_end(&query, err) && (complete || vgdl_fail_memory(err));
    gvg_site_return_store(site);
    if (!complete) {
        json_decref(jobs);
        return NULL;
    }
    return jobs;
}
