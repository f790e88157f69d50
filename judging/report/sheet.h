/* Reads a table as spreadsheets save it: any separator, title rows above the header, empty rows. */
#ifndef GVG_JUDGING_SHEET_H
#define GVG_JUDGING_SHEET_H

#include "vgdl/util/buffer.h"

/* Starts as {.at = text}; the text is UTF-8 with LF line ends. */
typedef struct gvg_sheet {
    const char *at;
    char separator;
    int lines_read;

    /* The latest row. */
    int line; /* Where it starts, from 1. */
    bool unclosed_quote;
    int cell_count;   /* Without empty ones at its end. */
    vgdl_buffer text; /* `failed` if memory ran out. */
    size_t *starts;
    size_t capacity;
} gvg_sheet;

/* Reads the first row that has all these headings, and learns the separator from it. If there is
 * none, returns false and reads the row that comes nearest, if any has one of them. */
bool gvg_sheet_find_header(gvg_sheet *sheet, const char *const *headings, int count);
/* Reads the next row that is not empty. */
bool gvg_sheet_next(gvg_sheet *sheet);
/* Without space around it; "" for a column that the row lacks, and for -1. */
const char *gvg_sheet_cell(const gvg_sheet *sheet, int column);
/* The first column from `from` on with this heading, or -1. Letter case is ignored, and "Left
 * level" is "left_level". */
int gvg_sheet_column(const gvg_sheet *sheet, const char *heading, int from);
void gvg_sheet_free(gvg_sheet *sheet);

#endif
