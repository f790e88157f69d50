/* A range's figures as tables, CSV and JSON. */
#include "framework/range/range.h"

#include "judging/report/json.h"

#include <math.h>

void gvg_range_summary(const gvg_range *range, gvg_table *table)
{
    gvg_table_headings(table, "Generator|Levels|Distinct|Winnable|Playable|Diversity");
    for (int i = 0; i < range->repertoire_count; i++) {
        const gvg_repertoire *r = &range->repertoires[i];
        gvg_table_row(table, "");
        gvg_table_add(table, "%s", r->name);
        gvg_table_add(table, "%d of %d", r->made, range->count);
        gvg_table_add(table, "%d", r->distinct);
        gvg_table_add(table, "%.0f%%", 100.0 * r->winnable / range->count);
        gvg_table_add(table, "%.0f%%", 100.0 * r->playable / range->count);
        if (isnan(r->diversity)) {
            gvg_table_add(table, "-");
        } else {
            gvg_table_add(table, "%.2f", r->diversity);
        }
    }
}

void gvg_range_spreads(const gvg_range *range, gvg_table *table)
{
    gvg_table_headings(table, "Metric");
    for (int i = 0; i < range->repertoire_count; i++) {
        gvg_table_add(table, "%s", range->repertoires[i].name);
    }
    for (gvg_trait trait = 0; trait < GVG_TRAIT_COUNT; trait++) {
        int places = trait == GVG_TRAIT_SOLUTION_LENGTH ? 0 : 2;
        gvg_table_row(table, "");
        gvg_table_add(table, "%s", gvg_trait_name(trait));
        for (int i = 0; i < range->repertoire_count; i++) {
            const gvg_spread *spread = &range->repertoires[i].spreads[trait];
            if (spread->count > 1) {
                gvg_table_add(table, "%.*f ± %.*f", places, spread->mean, places,
                              spread->deviation);
            } else if (spread->count == 1) {
                gvg_table_add(table, "%.*f", places, spread->mean);
            } else {
                gvg_table_add(table, "-");
            }
        }
    }
}

static void write_sample(const gvg_sample *sample, gvg_csv *csv)
{
    const vgdl_map *map = sample->map;
    gvg_csv_integer(csv, sample->seed);
    gvg_csv_text(csv, gvg_run_status_name(sample->status));
    gvg_csv_number(csv, map ? (double)vgdl_map_width(map) : NAN);
    gvg_csv_number(csv, map ? (double)vgdl_map_height(map) : NAN);
    gvg_csv_text(csv, map ? gvg_answer_name(sample->winnable) : NULL);
    gvg_csv_text(csv, map ? gvg_answer_name(sample->playable) : NULL);
    for (gvg_trait trait = 0; trait < GVG_TRAIT_COUNT; trait++) {
        gvg_csv_number(csv, rint(sample->values[trait] * 1e6) / 1e6);
    }
}

void gvg_range_csv(const gvg_range *range, gvg_csv *csv)
{
    static const char *const headings[] = {"generator", "seed",     "status",  "width",
                                           "height",    "winnable", "playable"};
    for (size_t i = 0; i < VGDL_COUNT(headings); i++) {
        gvg_csv_text(csv, headings[i]);
    }
    for (gvg_trait trait = 0; trait < GVG_TRAIT_COUNT; trait++) {
        gvg_csv_text(csv, gvg_trait_name(trait));
    }
    gvg_csv_end_row(csv);
    for (int r = 0; r < range->repertoire_count; r++) {
        for (int i = 0; i < range->count; i++) {
            gvg_csv_text(csv, range->repertoires[r].name);
            write_sample(&range->repertoires[r].samples[i], csv);
            gvg_csv_end_row(csv);
        }
    }
}

static json_t *repertoire_json(const gvg_repertoire *r, int count)
{
    json_t *metrics = json_object();
    for (gvg_trait trait = 0; trait < GVG_TRAIT_COUNT; trait++) {
        const gvg_spread *s = &r->spreads[trait];
        metrics = gvg_json_merged(
            metrics,
            json_pack("{s{si so so so so}}", gvg_trait_name(trait), "count", s->count, "mean",
                      gvg_json_number(s->mean), "deviation", gvg_json_number(s->deviation), "least",
                      gvg_json_number(s->least), "most", gvg_json_number(s->most)));
    }
    const gvg_sample *failure = r->first_failure;
    return json_pack("{ss ss ss? si si si si sf so so}", "name", r->name, "status",
                     gvg_run_status_name(failure && r->made == 0 ? failure->status : GVG_RUN_OK),
                     "first_failure", failure ? failure->reason : NULL, "levels", r->made,
                     "distinct", r->distinct, "winnable", r->winnable, "playable", r->playable,
                     "playable_share", (double)r->playable / count, "diversity",
                     gvg_json_number(r->diversity), "metrics", metrics);
}

json_t *gvg_range_json(const gvg_range *range)
{
    json_t *generators = json_array();
    for (int i = 0; i < range->repertoire_count; i++) {
        generators =
            gvg_json_appended(generators, repertoire_json(&range->repertoires[i], range->count));
    }
    return json_pack("{sI si so}", "seed", (json_int_t)range->seed, "count", range->count,
                     "generators", generators);
}
