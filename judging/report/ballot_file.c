#include "judging/report/ballot_file.h"

#include "judging/report/markup.h"
#include "judging/report/sheet.h"
#include "vgdl/util/file.h"
#include "vgdl/util/text.h"

#include <locale.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <wctype.h>

enum { MAX_FILE_BYTES = 1 << 30, LISTED_BAD_ROWS = 5 };

/* Each right column follows its left one. */
enum {
    LEFT,
    RIGHT,
    CHOICE,
    REQUIRED_COUNT,
    JUDGE = REQUIRED_COUNT,
    GAME,
    LEFT_LEVEL,
    RIGHT_LEVEL,
    LEFT_COVERAGE,
    RIGHT_COVERAGE,
    LEFT_STATUS,
    RIGHT_STATUS,
    MIN_COVERAGE,
    COLUMN_COUNT,
};

static const char *const headings[COLUMN_COUNT] = {
    "left",        "right",         "choice",         "judge",       "game",         "left_level",
    "right_level", "left_coverage", "right_coverage", "left_status", "right_status", "min_coverage",
};

typedef struct reader {
    gvg_ballots *ballots;
    const char *name;
    const gvg_ballot_options *options;
    gvg_sheet sheet;
    int columns[COLUMN_COUNT]; /* Or -1. */
    int header_width;
    gvg_names levels;
    locale_t unicode; /* For letter case; without it, only ASCII's is known. */
    vgdl_buffer key;
    bool respelled[GVG_MAX_ENTRIES];
    bool warned_of_width;
    int bad_rows;
    vgdl_buffer complaints;
} reader;

static const char *cell(const reader *r, int column)
{
    return gvg_csv_unguard(gvg_sheet_cell(&r->sheet, r->columns[column]));
}

static void warn(const reader *r, int column, const char *message)
{
    const vgdl_listener *listener = r->options->listener;
    if (listener) {
        vgdl_diagnostic diagnostic = {false, r->name, r->sheet.line, column + 1, message};
        listener->report(listener->context, &diagnostic);
    }
}

/* ---- The header ---- */

static bool explain_missing_header(const reader *r, vgdl_error *err)
{
    for (int i = 0; r->sheet.cell_count > 0 && i < REQUIRED_COUNT; i++) {
        if (gvg_sheet_column(&r->sheet, headings[i], 0) < 0) {
            return vgdl_fail(err,
                             "%s:%d: no column '%s'; the header row needs left, right and choice",
                             r->name, r->sheet.line, headings[i]);
        }
    }
    return vgdl_fail(err, "%s: no header row with the columns left, right and choice", r->name);
}

static bool take_header(reader *r, vgdl_error *err)
{
    r->header_width = r->sheet.cell_count;
    for (int i = 0; i < COLUMN_COUNT; i++) {
        r->columns[i] = gvg_sheet_column(&r->sheet, headings[i], 0);
        if (r->columns[i] >= 0 &&
            gvg_sheet_column(&r->sheet, headings[i], r->columns[i] + 1) >= 0) {
            return vgdl_fail(err, "%s:%d: two columns are called '%s'; rename one", r->name,
                             r->sheet.line, headings[i]);
        }
    }
    return true;
}

/* Files that were joined repeat their header, perhaps in another order. */
static bool is_header(const reader *r)
{
    for (int i = REQUIRED_COUNT - 1; i >= 0; i--) {
        if (gvg_sheet_column(&r->sheet, headings[i], 0) < 0) {
            return false;
        }
    }
    return true;
}

static bool is_comment(const gvg_sheet *sheet)
{
    return sheet->cell_count == 1 && gvg_sheet_cell(sheet, 0)[0] == '#' && !sheet->unclosed_quote;
}

/* ---- Cells ---- */

/* The text in lower case, with each run of spaces as one. It lasts until the next call. */
static const char *key_of(reader *r, const char *text)
{
    const char *at = text;
    while ((unsigned char)*at > ' ' && (unsigned char)*at < 0x80 && (*at < 'A' || *at > 'Z')) {
        at++;
    }
    if (!*at) {
        return text;
    }
    r->key.size = 0;
    for (uint32_t previous = 0; *text;) {
        uint32_t c = vgdl_utf8_next(&text);
        c = c == 0xA0 ? ' ' : c;
        c = c >= 'A' && c <= 'Z' ? c + ('a' - 'A') : c;
        c = c >= 0x80 && r->unicode ? towlower_l(towupper_l(c, r->unicode), r->unicode) : c;
        if (c != ' ' || previous != ' ') {
            vgdl_utf8_append(&r->key, c);
        }
        previous = c;
    }
    return r->key.failed || r->key.size == 0 ? "" : r->key.data;
}

static bool read_name(reader *r, int column, gvg_names *names, int *number, vgdl_error *err)
{
    const char *name = cell(r, column);
    *number = *name ? gvg_names_number(names, key_of(r, name), name) : GVG_UNNAMED;
    return *number >= 0 || !*name || vgdl_fail_memory(err);
}

static bool read_entry(reader *r, int side, int *entry, vgdl_error *err)
{
    const char *name = cell(r, LEFT + side);
    *entry = gvg_ballots_entry(r->ballots, key_of(r, name), name, err);
    if (*entry < 0) {
        return vgdl_fail(err, "%s:%d: %s", r->name, r->sheet.line, err ? err->message : "");
    }
    const char *known = r->ballots->entries.names[*entry];
    if (!r->respelled[*entry] && strcmp(name, known) != 0) {
        vgdl_error note;
        vgdl_fail(&note, "'%s' is counted as '%s'", name, known);
        warn(r, r->columns[LEFT + side], note.message);
        r->respelled[*entry] = true;
    }
    return true;
}

/* Reads 0.8, 0,8 or 80%. An empty cell gives NAN. */
static bool read_share(const reader *r, int column, double *share, vgdl_error *why)
{
    const char *text = cell(r, column);
    *share = NAN;
    if (!*text) {
        return true;
    }
    char digits[40] = "";
    memcpy(digits, text, strnlen(text, sizeof digits - 1));
    char *comma = strchr(digits, ',');
    if (comma) {
        *comma = '.';
    }
    char *end = NULL;
    *share = strtod(digits, &end);
    bool is_number = end > digits;
    end += strspn(end, " ");
    *share /= *end == '%' ? 100 : 1;
    return (is_number && !end[*end == '%'] && *share >= 0 && *share <= 1) ||
           vgdl_fail(why, "%s is '%.40s'; it must be from 0 to 1, or a percentage",
                     headings[column], text);
}

static bool read_status(const reader *r, int column, bool *retired, vgdl_error *why)
{
    const char *text = cell(r, column);
    *retired = strcasecmp(text, "retired") == 0;
    return *retired || !*text || strcasecmp(text, "current") == 0 ||
           vgdl_fail(why, "%s is '%.40s'; it must be current or retired", headings[column], text);
}

/* ---- Rows ---- */

typedef struct row {
    gvg_ballot ballot;
    gvg_candidacy candidacies[2];
    double min_coverage;
} row;

static bool same_entry_twice(reader *r)
{
    char *left = strdup(key_of(r, cell(r, LEFT)));
    bool same = left && strcmp(left, key_of(r, cell(r, RIGHT))) == 0;
    r->key.failed |= !left;
    free(left);
    return same;
}

static bool check_row(reader *r, row *out, vgdl_error *why)
{
    if (r->sheet.unclosed_quote) {
        return vgdl_fail(why, "a quote is never closed, which hides the rest of the file");
    }
    for (int i = 0; i < REQUIRED_COUNT; i++) {
        if (!*cell(r, i)) {
            return vgdl_fail(why, "the cell under '%s' is empty", headings[i]);
        }
    }
    if (!gvg_choice_parse(cell(r, CHOICE), &out->ballot.choice)) {
        return vgdl_fail(why, "the choice is '%.40s'; it must be left, right, both or neither%s",
                         cell(r, CHOICE),
                         r->sheet.cell_count > r->header_width
                             ? " (the row has more cells than the header: is a quote missing?)"
                             : "");
    }
    if (same_entry_twice(r)) {
        return vgdl_fail(why, "'%.40s' is on both sides", cell(r, LEFT));
    }
    for (int side = 0; side < 2; side++) {
        if (!read_share(r, LEFT_COVERAGE + side, &out->candidacies[side].coverage, why) ||
            !read_status(r, LEFT_STATUS + side, &out->candidacies[side].retired, why)) {
            return false;
        }
    }
    return read_share(r, MIN_COVERAGE, &out->min_coverage, why);
}

static bool take_row(reader *r, row *taken, vgdl_error *err)
{
    gvg_ballots *ballots = r->ballots;
    gvg_ballot *ballot = &taken->ballot;
    if (r->sheet.cell_count > r->header_width && !r->warned_of_width) {
        warn(r, r->header_width, "cells without a heading are ignored; is a quote missing?");
        r->warned_of_width = true;
    }
    for (int side = 0; side < 2; side++) {
        if (!read_entry(r, side, &ballot->entries[side], err) ||
            !read_name(r, LEFT_LEVEL + side, &r->levels, &ballot->levels[side], err)) {
            return false;
        }
        gvg_candidacy *candidacy = &ballots->candidacies[ballot->entries[side]];
        candidacy->coverage = fmin(candidacy->coverage, taken->candidacies[side].coverage);
        candidacy->retired |= taken->candidacies[side].retired;
    }
    ballots->min_coverage =
        isnan(taken->min_coverage) ? ballots->min_coverage : taken->min_coverage;
    return read_name(r, JUDGE, &ballots->judges, &ballot->judge, err) &&
           read_name(r, GAME, &ballots->games, &ballot->game, err) &&
           gvg_ballots_add(ballots, ballot, err);
}

static void note_bad_row(reader *r, vgdl_error *why)
{
    if (r->options->skip_bad_rows) {
        vgdl_fail(why, "row skipped: %s", why->message);
        warn(r, 0, why->message);
    } else if (++r->bad_rows <= LISTED_BAD_ROWS) {
        vgdl_buffer_printf(&r->complaints, "%s:%d: %s\n", r->name, r->sheet.line, why->message);
    }
}

static bool read_rows(reader *r, vgdl_error *err)
{
    while (gvg_sheet_next(&r->sheet)) {
        row next = {0};
        vgdl_error why;
        if (is_header(r)) {
            if (!take_header(r, err)) {
                return false;
            }
        } else if (check_row(r, &next, &why)) {
            if (!take_row(r, &next, err)) {
                return false;
            }
        } else if (!is_comment(&r->sheet)) {
            note_bad_row(r, &why);
        }
    }
    if (r->sheet.text.failed || r->key.failed || r->complaints.failed) {
        return vgdl_fail_memory(err);
    }
    return r->bad_rows == 0 ||
           vgdl_fail(err, "%s%d bad row%s in all; --skip-bad-rows ranks the rest",
                     r->complaints.data, r->bad_rows, r->bad_rows == 1 ? "" : "s");
}

bool gvg_ballots_parse(gvg_ballots *ballots, const char *name, const char *text,
                       const gvg_ballot_options *options, vgdl_error *err)
{
    reader r = {
        .ballots = ballots,
        .name = name,
        .options = options,
        .sheet = {.at = text},
        .unicode = newlocale(LC_CTYPE_MASK, "C.UTF-8", NULL),
    };
    ballots->min_coverage = GVG_DEFAULT_MIN_COVERAGE;
    bool ok = gvg_sheet_find_header(&r.sheet, headings, REQUIRED_COUNT)
                  ? take_header(&r, err) && read_rows(&r, err)
                  : explain_missing_header(&r, err);
    if (r.unicode) {
        freelocale(r.unicode);
    }
    gvg_sheet_free(&r.sheet);
    gvg_names_free(&r.levels);
    vgdl_buffer_free(&r.key);
    vgdl_buffer_free(&r.complaints);
    return ok;
}

bool gvg_ballots_load(gvg_ballots *ballots, const char *path, const gvg_ballot_options *options,
                      vgdl_error *err)
{
    size_t size = 0;
    char *bytes = vgdl_file_read(path, MAX_FILE_BYTES, &size, err);
    if (bytes && (strncmp(bytes, "PK\3\4", 4) == 0 || strncmp(bytes, "\xD0\xCF\x11\xE0", 4) == 0)) {
        free(bytes);
        return vgdl_fail(err, "%s: this is a workbook or a zip file; save the sheet as CSV", path);
    }
    char *text = bytes ? vgdl_text_decode(path, bytes, size, err) : NULL;
    free(bytes);
    bool ok = text && gvg_ballots_parse(ballots, path, text, options, err);
    free(text);
    return ok;
}
