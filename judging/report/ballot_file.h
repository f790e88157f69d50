/* Votes from a spreadsheet. docs/statistics.md describes the columns. */
#ifndef GVG_JUDGING_BALLOT_FILE_H
#define GVG_JUDGING_BALLOT_FILE_H

#include "judging/stats/ballots.h"

typedef struct gvg_ballot_options {
    bool skip_bad_rows;            /* They become warnings. */
    const vgdl_listener *listener; /* Hears warnings; may be NULL. */
} gvg_ballot_options;

/* Each fills `ballots`, which starts as {0} and which the caller frees either way. An error lists
 * the first bad rows by line. `text` is as vgdl_text_decode gives it. */
bool gvg_ballots_parse(gvg_ballots *ballots, const char *name, const char *text,
                       const gvg_ballot_options *options, vgdl_error *err);
bool gvg_ballots_load(gvg_ballots *ballots, const char *path, const gvg_ballot_options *options,
                      vgdl_error *err);

#endif
