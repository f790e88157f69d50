/* The one writer of HTML, SVG, XML and CSV.
 *
 * Whatever is passed as text or as an attribute's value stays text: it is escaped, and bytes that
 * the format cannot hold are replaced. A writer remembers running out of memory, so only its
 * `finish` can fail.
 *
 *     gvg_markup *page = gvg_markup_page("Results", NULL);
 *     gvg_markup_open(page, "p.note");
 *     gvg_markup_leaf(page, "b", "%s", name);
 *     gvg_markup_text(page, " has %d votes", votes);
 *     gvg_markup_close(page);
 *     char *html = gvg_markup_finish(page, err);
 */
#ifndef GVG_JUDGING_MARKUP_H
#define GVG_JUDGING_MARKUP_H

#include "vgdl/util/buffer.h"

#include <stdint.h>

/* Every function accepts NULL, which is what the first two return when out of memory. */
typedef struct gvg_markup gvg_markup;

/* An indented XML or SVG document. Open its root next. */
gvg_markup *gvg_markup_xml(void);
/* A self-contained HTML page with the reports' style sheet (report.css), open inside <main>.
 * `styles` are more sheets of our own, ending with NULL; it may be NULL. */
gvg_markup *gvg_markup_page(const char *title, const char *const *styles);

/* Closes what is open, frees the writer and returns the text, which the caller frees. */
char *gvg_markup_finish(gvg_markup *markup, vgdl_error *err);
/* The same, into a file. */
bool gvg_markup_save(gvg_markup *markup, const char *path, vgdl_error *err);
void gvg_markup_discard(gvg_markup *markup);

/* `tag` is a name and any classes: "td", "td.number.best". */
void gvg_markup_open(gvg_markup *markup, const char *tag);
void gvg_markup_close(gvg_markup *markup);
/* For the element just opened, before its content. */
void gvg_markup_set(gvg_markup *markup, const char *name, const char *format, ...)
    VGDL_PRINTF(3, 4);
void gvg_markup_text(gvg_markup *markup, const char *format, ...) VGDL_PRINTF(2, 3);
/* Open, text, close. */
void gvg_markup_leaf(gvg_markup *markup, const char *tag, const char *format, ...)
    VGDL_PRINTF(3, 4);
/* Unescaped, so only for what the project wrote itself: a script, a style sheet, a picture. NULL,
 * as from an allocation that failed, fails the writer. */
void gvg_markup_trusted(gvg_markup *markup, const char *markup_text);

/* ---- CSV, as RFC 4180 has it, in UTF-8 ---- */

/* Starts as {0}. */
typedef struct gvg_csv {
    vgdl_buffer text;
    bool in_row;
} gvg_csv;

/* Text that a spreadsheet would run as a formula gets an apostrophe in front. NULL is empty. */
void gvg_csv_text(gvg_csv *csv, const char *text);
void gvg_csv_integer(gvg_csv *csv, int64_t number);
void gvg_csv_number(gvg_csv *csv, double number); /* NaN is empty. */
void gvg_csv_end_row(gvg_csv *csv);
/* A whole row of names, given as "level,valid,winnable". */
void gvg_csv_header(gvg_csv *csv, const char *names);
/* Writes the file and frees the text, whether or not that works. */
bool gvg_csv_save(gvg_csv *csv, const char *path, vgdl_error *err);

/* A cell that gvg_csv_text wrote, without the apostrophe that it may have added. */
const char *gvg_csv_unguard(const char *cell);

#endif
