/* A table that is filled once and then written for a terminal or into a page. */
#ifndef GVG_JUDGING_TABLE_H
#define GVG_JUDGING_TABLE_H

#include "judging/report/markup.h"

typedef struct gvg_table_cell {
    char *text;
    const char *row_style; /* Set on the cell that starts a row. */
    const char *style;
    bool links;
} gvg_table_cell;

/* Starts as {0}. The first row holds the headings, and each row's first cell names it. Styles are
 * classes of report.css; a column whose heading has the style "text" is aligned left. */
typedef struct gvg_table {
    gvg_table_cell *cells;
    size_t count, capacity;
    const char *next_row_style;
    bool failed;

    /* For pages: draws an extra column after the first. Row 0 is the headings. */
    void (*plot)(gvg_markup *page, int row, const void *context);
    const void *context;
} gvg_table;

void gvg_table_row(gvg_table *table, const char *style); /* "" for none. */
void gvg_table_add(gvg_table *table, const char *format, ...) VGDL_PRINTF(2, 3);
void gvg_table_style(gvg_table *table, const char *style); /* Of the cell just added. */
/* In a page, the cell just added leads to the element with the id "row-N", N being its row. */
void gvg_table_link(gvg_table *table);
/* Adds cells from "Entry|Votes|<Note", where "<" gives the style "text". */
void gvg_table_headings(gvg_table *table, const char *headings);

/* Each frees the table. Running out of memory shows in the buffer or the page. */
void gvg_table_to_text(gvg_table *table, vgdl_buffer *out);
void gvg_table_to_page(gvg_table *table, gvg_markup *page, const char *label);

/* For a sheet that is wider than a phone: opens a named region that scrolls. */
void gvg_markup_open_scroll(gvg_markup *page, const char *label);

#endif
