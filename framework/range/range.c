#include "framework/range/range.h"

#include <math.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

enum { SOLVER_MEMORY = 256 << 20, COMPARED_LEVELS = 200 };

typedef struct sampling {
    const gvg_range_request *request;
    gvg_range *range;
    vgdl_analysis *analysis;
    gvg_checker *checker;
    atomic_bool failed;
    pthread_mutex_t lock; /* Guards the rest. */
    int done;
    vgdl_error *err;
} sampling;

static bool measure(const sampling *s, gvg_sample *sample, vgdl_error *err)
{
    gvg_check_options options = {
        .stages = GVG_CHECK_PLAYABLE,
        .budget = s->request->check_budget,
        .memory = SOLVER_MEMORY,
    };
    gvg_check *check = gvg_check_map(s->checker, sample->map, &options, err);
    bool ok = check && gvg_traits_measure(s->analysis, sample->map, sample->values, err);
    if (ok) {
        sample->winnable = check->winnable;
        sample->playable = check->playable;
        sample->values[GVG_TRAIT_SOLUTION_LENGTH] =
            check->winnable == GVG_YES ? (double)check->witness.count : NAN;
        sample->imprint = gvg_imprint_new(s->analysis, sample->map);
        ok = sample->imprint || vgdl_fail_memory(err);
    }
    gvg_check_free(check);
    return ok;
}

static bool make(sampling *s, const gvg_range_source *source, gvg_sample *sample, vgdl_error *err)
{
    gvg_host_options options = s->request->run;
    options.seed = (uint64_t)sample->seed;
    options.threads = 1;
    options.settings = source->settings;
    options.setting_count = source->setting_count;
    options.cancel = &s->failed;
    gvg_run run;
    if (!gvg_host_run(source->entrant, s->request->game, &options, &run, err)) {
        return false;
    }
    sample->status = run.status;
    sample->map = run.map;
    run.map = NULL;
    bool ok = false;
    if (run.bad_settings) {
        vgdl_fail(err, "%s: %s", source->name, run.reason);
    } else if (sample->map) {
        ok = measure(s, sample, err);
    } else {
        sample->reason = strdup(run.reason);
        ok = sample->reason || vgdl_fail_memory(err);
    }
    gvg_run_free(&run);
    return ok;
}

/* The sources take turns, so that one with bad settings is found at once. */
static void take_sample(void *context, int index)
{
    sampling *s = context;
    const gvg_range_request *request = s->request;
    int source = index % request->source_count;
    int number = index / request->source_count;
    gvg_sample *sample = &s->range->repertoires[source].samples[number];
    sample->seed = s->range->seed + number;
    for (int i = 0; i < GVG_TRAIT_COUNT; i++) {
        sample->values[i] = NAN;
    }
    vgdl_error err;
    bool ok = s->failed || make(s, &request->sources[source], sample, &err);
    pthread_mutex_lock(&s->lock);
    if (!ok && !atomic_exchange(&s->failed, true)) {
        vgdl_fail(s->err, "%s", err.message);
    }
    s->done++;
    if (request->progress) {
        request->progress(s->done, request->source_count * request->count);
    }
    pthread_mutex_unlock(&s->lock);
}

/* ---- Summing up ---- */

static gvg_spread spread_of(const gvg_sample *samples, int count, gvg_trait trait)
{
    gvg_spread spread = {0, 0, 0, NAN, NAN};
    for (int i = 0; i < count; i++) {
        double value = samples[i].values[trait];
        if (!isnan(value)) {
            double from_old_mean = value - spread.mean;
            spread.mean += from_old_mean / ++spread.count;
            spread.deviation += from_old_mean * (value - spread.mean);
            spread.least = fmin(spread.least, value);
            spread.most = fmax(spread.most, value);
        }
    }
    spread.mean = spread.count > 0 ? spread.mean : NAN;
    spread.deviation = spread.count > 1 ? sqrt(spread.deviation / (spread.count - 1)) : NAN;
    return spread;
}

static bool same_imprint(const gvg_imprint *a, const gvg_imprint *b)
{
    return a && a->width == b->width && a->height == b->height &&
           memcmp(a->cells, b->cells, sizeof *a->cells * a->width * a->height) == 0;
}

static bool is_repeat(const gvg_sample *samples, int index)
{
    for (int i = 0; i < index; i++) {
        if (same_imprint(samples[i].imprint, samples[index].imprint)) {
            return true;
        }
    }
    return false;
}

static double diversity_of(const gvg_sample *samples, int count)
{
    const gvg_imprint *compared[COMPARED_LEVELS];
    int taken = 0;
    double sum = 0;
    for (int i = 0; i < count && taken < COMPARED_LEVELS; i++) {
        if (samples[i].imprint) {
            for (int earlier = 0; earlier < taken; earlier++) {
                sum += gvg_imprint_distance(compared[earlier], samples[i].imprint);
            }
            compared[taken++] = samples[i].imprint;
        }
    }
    return taken > 1 ? 2 * sum / (taken * (taken - 1)) : NAN;
}

static void sum_up(gvg_repertoire *r, int count)
{
    for (int i = 0; i < count; i++) {
        const gvg_sample *sample = &r->samples[i];
        if (sample->imprint) {
            r->made++;
            r->distinct += !is_repeat(r->samples, i);
            r->winnable += sample->winnable == GVG_YES;
            r->playable += sample->playable == GVG_YES;
        } else if (!r->first_failure) {
            r->first_failure = sample;
        }
    }
    r->diversity = diversity_of(r->samples, count);
    for (gvg_trait trait = 0; trait < GVG_TRAIT_COUNT; trait++) {
        r->spreads[trait] = spread_of(r->samples, count, trait);
    }
}

/* ---- The whole ---- */

static gvg_range *range_new(const gvg_range_request *request)
{
    gvg_range *range = calloc(1, sizeof *range + request->source_count * sizeof(gvg_repertoire));
    if (!range) {
        return NULL;
    }
    range->game = request->game;
    range->seed = (int64_t)request->run.seed;
    range->count = request->count;
    for (int i = 0; i < request->source_count; i++) {
        gvg_sample *samples = calloc(request->count, sizeof *samples);
        if (!samples) {
            gvg_range_free(range);
            return NULL;
        }
        range->repertoires[range->repertoire_count++] =
            (gvg_repertoire){request->sources[i].name, samples};
    }
    return range;
}

gvg_range *gvg_range_sample(const gvg_range_request *request, vgdl_error *err)
{
    sampling s = {request, range_new(request), .lock = PTHREAD_MUTEX_INITIALIZER, .err = err};
    if (!s.range) {
        vgdl_fail_memory(err);
        return NULL;
    }
    s.analysis = vgdl_analyse(request->game, err);
    s.checker = s.analysis ? gvg_checker_new(request->game, err) : NULL;
    if (s.checker) {
        gvg_pool_for(request->pool, request->source_count * request->count, take_sample, &s);
    }
    bool ok = s.checker && !s.failed;
    gvg_checker_free(s.checker);
    vgdl_analysis_free(s.analysis);
    if (!ok) {
        gvg_range_free(s.range);
        return NULL;
    }
    for (int i = 0; i < request->source_count; i++) {
        sum_up(&s.range->repertoires[i], request->count);
    }
    return s.range;
}

void gvg_range_free(gvg_range *range)
{
    for (int r = 0; range && r < range->repertoire_count; r++) {
        gvg_sample *samples = range->repertoires[r].samples;
        for (int i = 0; i < range->count; i++) {
            free(samples[i].reason);
            vgdl_map_free(samples[i].map);
            free(samples[i].imprint);
        }
        free(samples);
    }
    free(range);
}
