/* The sentences and tables that the text, the JSON and the page of an outcome share. */
#ifndef GVG_JUDGING_WORDING_H
#define GVG_JUDGING_WORDING_H

#include "judging/report/outcome.h"
#include "judging/report/table.h"

/* These append to `out`. */
void gvg_say_totals(const gvg_ranking *ranking, vgdl_buffer *out);   /* "107 votes by 25 judges" */
void gvg_say_headline(const gvg_ranking *ranking, vgdl_buffer *out); /* Who wins. */
void gvg_say_certainty(const gvg_ranking *ranking, vgdl_buffer *out);
/* A line each, ending with a newline: what a reader of the strengths must know; then ties, side
 * bias and agreement. */
void gvg_say_caveats(const gvg_outcome *outcome, const gvg_ranking *ranking, vgdl_buffer *out);
void gvg_say_judging(const gvg_ranking *ranking, vgdl_buffer *out);

/* These fill a table that starts as {0}. */
void gvg_tabulate_ratings(const gvg_outcome *outcome, const gvg_ranking *ranking, gvg_table *table);
void gvg_tabulate_duels(const gvg_ranking *ranking, gvg_table *table);
void gvg_tabulate_games(const gvg_standings *standings, gvg_table *table);
void gvg_tabulate_checks(const gvg_outcome *outcome, gvg_table *table);

/* Whether any vote was between two levels that the machine tells apart. */
bool gvg_checks_were_tested(const gvg_outcome *outcome);

static inline const char *gvg_plural(int64_t count)
{
    return count == 1 ? "" : "s";
}

#endif
