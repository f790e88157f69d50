/* What the machine says about a draft: metrics, overlays, suggestions and verdicts. */
#include "framework/studio/internal.h"
#include "judging/site/scene.h"
#include "vgdl/util/clock.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { SUGGESTIONS = 6, MOST_ENLARGED_TILES = 1 << 18 };

static bool read_objective(gvg_http_request *request, const char *text, double threshold,
                           gvg_objective *objective)
{
    vgdl_error err;
    if (!gvg_objective_parse(text, objective, &err)) {
        return gvg_http_refuse(request, 422, "%s", err.message);
    }
    objective->threshold = threshold;
    return (threshold >= 0 && threshold <= 1) ||
           gvg_http_refuse(request, 422, "The safety threshold is from 0 to 1.");
}

static gvg_sketch *sketch_of(const gvg_studio *studio, gvg_draft draft, vgdl_error *err)
{
    return draft.map ? gvg_level_sketch(studio->analysis, draft.map, err)
                     : gvg_sketch_clone(draft.sketch, err);
}

/* ---- Metrics ---- */

/* An overlay shows the sets of the objective's own term for it. */
static gvg_tile overlay_references(const gvg_studio *studio, const gvg_objective *objective,
                                   const char *overlay)
{
    if (studio->game && strcmp(overlay, "unreachable") == 0) {
        return GVG_SET_AVATAR;
    }
    gvg_formula amount = strcmp(overlay, "owner") == 0 ? GVG_F_A : GVG_F_E;
    for (int i = 0; i < objective->count; i++) {
        if (objective->terms[i].formula == amount || objective->terms[i].formula == amount + 1) {
            return objective->terms[i].references;
        }
    }
    return objective->count ? objective->terms[0].references : GVG_TILE_SETS;
}

static json_t *measure(const gvg_studio *studio, const gvg_sketch *sketch,
                       const gvg_objective *objective, const char *overlay, vgdl_error *err)
{
    gvg_sketch_score score;
    if (!gvg_sketch_evaluate(sketch, objective, &score, err)) {
        return NULL;
    }
    gvg_tile references = overlay_references(studio, objective, overlay);
    json_t *all = *overlay ? gvg_sketch_overlays(sketch, references, objective->threshold) : NULL;
    json_t *answer = json_pack("{so sO?}", "score", gvg_sketch_score_json(&score, objective),
                               "overlay", json_object_get(all, overlay));
    json_decref(all);
    if (!answer) {
        vgdl_fail_memory(err);
    }
    return answer;
}

static void post_measure(gvg_http_request *request, void *context)
{
    json_t *value;
    const char *text, *overlay = "";
    double threshold = GVG_SKETCH_THRESHOLD;
    gvg_objective objective;
    gvg_draft draft;
    if (!gvg_http_unpack(request, "{s:o, s:s, s?F, s?s}", "draft", &value, "objective", &text,
                         "threshold", &threshold, "overlay", &overlay) ||
        !read_objective(request, text, threshold, &objective) ||
        !gvg_draft_of_request(&draft, context, request, value)) {
        return;
    }
    vgdl_error err;
    gvg_sketch *sketch = sketch_of(context, draft, &err);
    json_t *answer = sketch ? measure(context, sketch, &objective, overlay, &err) : NULL;
    if (answer) {
        gvg_http_reply_json(request, answer);
    } else {
        gvg_http_fail(request, &err);
    }
    gvg_sketch_free(sketch);
    gvg_draft_free(draft);
}

/* ---- Suggestions ---- */

/* Takes over the draft. */
static json_t *suggestion_json(const gvg_studio *studio, gvg_draft draft,
                               const gvg_objective *objective)
{
    gvg_sketch *sketch = sketch_of(studio, draft, NULL);
    gvg_sketch_score score;
    json_t *item = NULL;
    if (sketch && gvg_sketch_evaluate(sketch, objective, &score, NULL)) {
        item = json_pack("{so so}", "draft", gvg_draft_json(draft), "score",
                         gvg_sketch_score_json(&score, objective));
    }
    gvg_sketch_free(sketch);
    gvg_draft_free(draft);
    return item;
}

static void suggest(gvg_http_request *request, const gvg_studio *studio, gvg_draft draft,
                    const gvg_suggestion_request *wish)
{
    vgdl_map *maps[GVG_MAX_SUGGESTIONS] = {0};
    gvg_sketch *sketches[GVG_MAX_SUGGESTIONS] = {0};
    gvg_sketch_score now;
    vgdl_error err;
    int count = -1;
    if (gvg_sketch_evaluate(wish->sketch, wish->objective, &now, &err)) {
        count = draft.map ? gvg_level_suggest(studio->analysis, draft.map, wish, maps, &err)
                          : gvg_sketch_suggest(wish, sketches, &err);
    }
    if (count < 0) {
        gvg_http_refuse(request, 422, "%s", err.message);
        return;
    }
    json_t *items = json_array();
    for (int i = 0; i < count; i++) {
        gvg_draft found = {maps[i], sketches[i]};
        gvg_studio_append(&items, suggestion_json(studio, found, wish->objective));
    }
    gvg_http_reply_json(request, json_pack("{sf so}", "value", now.value, "suggestions", items));
}

static bool *read_locks(const json_t *cells, int area)
{
    bool *locked = calloc((size_t)area, sizeof *locked);
    for (size_t i = 0; locked && i < json_array_size(cells); i++) {
        json_int_t cell = json_integer_value(json_array_get(cells, i));
        if (cell >= 0 && cell < area) {
            locked[cell] = true;
        }
    }
    return locked;
}

static void post_suggest(gvg_http_request *request, void *context)
{
    const gvg_studio *studio = context;
    json_t *value, *locks = NULL;
    const char *text;
    double threshold = GVG_SKETCH_THRESHOLD;
    double caution = 0;
    json_int_t seed;
    gvg_objective objective;
    gvg_draft draft;
    if (!gvg_http_unpack(request, "{s:o, s:s, s:I, s?F, s?o, s?F}", "draft", &value, "objective",
                         &text, "seed", &seed, "threshold", &threshold, "locked", &locks, "caution",
                         &caution) ||
        !read_objective(request, text, threshold, &objective) ||
        !gvg_draft_of_request(&draft, studio, request, value)) {
        return;
    }
    gvg_sketch *sketch = sketch_of(studio, draft, NULL);
    bool *locked = sketch ? read_locks(locks, gvg_sketch_area(sketch)) : NULL;
    if (locked) {
        suggest(request, studio, draft,
                &(gvg_suggestion_request){.sketch = sketch,
                                          .locked = locked,
                                          .objective = &objective,
                                          .count = SUGGESTIONS,
                                          .seed = (uint64_t)seed,
                                          .pool = studio->pool,
                                          .change_cost = caution / sqrt(gvg_sketch_area(sketch))});
    } else {
        gvg_http_reply_json(request, NULL);
    }
    free(locked);
    gvg_sketch_free(sketch);
    gvg_draft_free(draft);
}

/* ---- Sketches only ---- */

static void post_enlarge(gvg_http_request *request, void *context)
{
    json_t *value;
    json_int_t seed;
    gvg_draft draft;
    if (!gvg_http_unpack(request, "{s:o, s:I}", "draft", &value, "seed", &seed) ||
        !gvg_draft_of_request(&draft, context, request, value)) {
        return;
    }
    int scale = GVG_SKETCH_SCALE;
    while (draft.sketch && scale >= 3 &&
           gvg_sketch_area(draft.sketch) * scale * scale > MOST_ENLARGED_TILES) {
        scale--;
    }
    vgdl_error err = {"Only a sketch of moderate size has a full-size map."};
    gvg_draft large = {0};
    if (draft.sketch && scale >= 3) {
        large.sketch = gvg_sketch_enlarge(draft.sketch, scale, (uint64_t)seed, &err);
    }
    if (large.sketch) {
        gvg_http_reply_json(request, json_pack("{so}", "draft", gvg_draft_json(large)));
    } else {
        gvg_http_refuse(request, 422, "%s", err.message);
    }
    gvg_draft_free(large);
    gvg_draft_free(draft);
}

/* ---- Levels only ---- */

/* The caller frees it. On failure it has replied. */
static vgdl_map *level_of_request(gvg_http_request *request, const gvg_studio *studio,
                                  json_t *value)
{
    gvg_draft draft = {0};
    if (!studio->game) {
        gvg_http_refuse(request, 422, "A sketch cannot be played.");
    } else {
        gvg_draft_of_request(&draft, studio, request, value);
    }
    return draft.map;
}

static void post_text(gvg_http_request *request, void *context)
{
    json_t *value;
    vgdl_map *map = gvg_http_unpack(request, "{s:o}", "draft", &value)
                        ? level_of_request(request, context, value)
                        : NULL;
    if (map) {
        char *text = vgdl_map_text(map, VGDL_FORM_GENERATED, NULL);
        gvg_http_reply_json(request, json_pack("{ss}", "level", text));
        free(text);
        vgdl_map_free(map);
    }
}

/* A check cannot be called off when the next stroke makes it stale, so the page starts with short
 * ones. Each takes one thread, and leaves the pool to the suggestions. */
static void post_check(gvg_http_request *request, void *context)
{
    static const struct {
        unsigned stages;
        double seconds;
    } efforts[] = {{GVG_CHECK_WINNABLE, 0.25}, {GVG_CHECK_PLAYABLE, 1}, {GVG_CHECK_ALL, 8}};
    const gvg_studio *studio = context;
    json_t *value;
    int effort;
    if (!gvg_http_unpack(request, "{s:o, s:i}", "draft", &value, "effort", &effort)) {
        return;
    }
    if (effort < 0 || effort >= (int)VGDL_COUNT(efforts)) {
        gvg_http_refuse(request, 400, "The effort is 0, 1 or 2.");
        return;
    }
    vgdl_map *map = level_of_request(request, studio, value);
    if (!map) {
        return;
    }
    gvg_check_options options = {efforts[effort].stages,
                                 .deadline = vgdl_clock_now() + efforts[effort].seconds};
    gvg_check *check = gvg_check_map(studio->checker, map, &options, NULL);
    json_t *answer = NULL;
    if (check) {
        answer = json_pack("{so sb so?}", "check", gvg_check_json(check), "interrupted",
                           check->interrupted, "win",
                           check->winnable == GVG_YES ? gvg_play_json(&check->witness) : NULL);
    }
    gvg_http_reply_json(request, answer);
    gvg_check_free(check);
    vgdl_map_free(map);
}

const gvg_http_route gvg_studio_advice_routes[] = {
    {"POST", "api/measure", GVG_STUDIO_USER, post_measure, GVG_STUDIO_BODY},
    {"POST", "api/suggest", GVG_STUDIO_USER, post_suggest, GVG_STUDIO_BODY},
    {"POST", "api/enlarge", GVG_STUDIO_USER, post_enlarge, GVG_STUDIO_BODY},
    {"POST", "api/text", GVG_STUDIO_USER, post_text, GVG_STUDIO_BODY},
    {"POST", "api/check", GVG_STUDIO_USER, post_check, GVG_STUDIO_BODY},
    {0},
};
