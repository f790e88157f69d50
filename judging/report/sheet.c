#include "judging/report/sheet.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { HEADER_LINES = 200 /* How far down the header may be. */ };

/* Spaces, tabs and their invisible kin: no-break and zero-width spaces, byte-order marks. */
static size_t space_at(const char *text)
{
    static const char *const spaces[] = {"\xC2\xA0", "\xE2\x80\x8B", "\xE2\x80\xAF",
                                         "\xEF\xBB\xBF"};
    if (!(*text & 0x80)) {
        return *text == ' ' || *text == '\t' || *text == '\n';
    }
    for (size_t i = 0; i < VGDL_COUNT(spaces); i++) {
        if (strncmp(text, spaces[i], strlen(spaces[i])) == 0) {
            return strlen(spaces[i]);
        }
    }
    return 0;
}

/* Cuts the space from around the text at `start`, and returns where it then starts. */
static size_t trim(char *text, size_t start)
{
    for (size_t space = 0; (space = space_at(text + start)) > 0;) {
        start += space;
    }
    size_t end = start;
    for (size_t at = start; text[at];) {
        size_t space = space_at(text + at);
        at += space > 0 ? space : 1;
        end = space > 0 ? end : at;
    }
    text[end] = '\0';
    return start;
}

static void read_quoted(gvg_sheet *sheet)
{
    for (sheet->at++;;) {
        size_t length = strcspn(sheet->at, "\"");
        vgdl_buffer_append(&sheet->text, sheet->at, length);
        for (const char *end = sheet->at + length; sheet->at < end; sheet->at++) {
            sheet->lines_read += *sheet->at == '\n';
        }
        if (!*sheet->at) {
            sheet->unclosed_quote = true;
            return;
        }
        if (*++sheet->at != '"') {
            return;
        }
        vgdl_buffer_append(&sheet->text, sheet->at++, 1);
    }
}

static void read_cell(gvg_sheet *sheet, int column)
{
    size_t start = sheet->text.size;
    sheet->at += strspn(sheet->at, " ");
    if (*sheet->at == '"') {
        read_quoted(sheet);
    }
    const char *end = sheet->at;
    while (*end && *end != '\n' && *end != sheet->separator) {
        end++;
    }
    vgdl_buffer_append(&sheet->text, sheet->at, (size_t)(end - sheet->at));
    vgdl_buffer_append(&sheet->text, "", 1);
    sheet->at = end;
    sheet->text.failed |= !vgdl_grow(&sheet->starts, &sheet->capacity, column + 1, sizeof start);
    if (!sheet->text.failed) {
        sheet->starts[column] = trim(sheet->text.data, start);
        sheet->cell_count =
            sheet->text.data[sheet->starts[column]] ? column + 1 : sheet->cell_count;
    }
}

static void read_row(gvg_sheet *sheet)
{
    sheet->line = ++sheet->lines_read;
    sheet->unclosed_quote = false;
    sheet->cell_count = 0;
    sheet->text.size = 0;
    for (int column = 0; column == 0 || (*sheet->at && *sheet->at++ != '\n'); column++) {
        read_cell(sheet, column);
    }
}

bool gvg_sheet_next(gvg_sheet *sheet)
{
    while (*sheet->at && !sheet->text.failed) {
        read_row(sheet);
        if (sheet->cell_count > 0) {
            return !sheet->text.failed;
        }
    }
    return false;
}

const char *gvg_sheet_cell(const gvg_sheet *sheet, int column)
{
    return column >= 0 && column < sheet->cell_count ? sheet->text.data + sheet->starts[column]
                                                     : "";
}

static bool is_heading(const char *cell, const char *heading)
{
    for (; *heading; cell++, heading++) {
        int c = *cell == ' ' || *cell == '-' ? '_' : tolower((unsigned char)*cell);
        if (c != *heading) {
            return false;
        }
    }
    return cell[strspn(cell, ":* ")] == '\0';
}

int gvg_sheet_column(const gvg_sheet *sheet, const char *heading, int from)
{
    for (int column = from; column < sheet->cell_count; column++) {
        if (is_heading(gvg_sheet_cell(sheet, column), heading)) {
            return column;
        }
    }
    return -1;
}

typedef struct attempt {
    const char *line;
    int number;
    char separator;
    int found;
} attempt;

static void read_attempt(gvg_sheet *sheet, const attempt *a)
{
    sheet->at = a->line;
    sheet->lines_read = a->number;
    sheet->separator = a->separator;
    read_row(sheet);
}

/* Each line is tried afresh, so that a stray quote in a title cannot swallow the header. */
bool gvg_sheet_find_header(gvg_sheet *sheet, const char *const *headings, int count)
{
    attempt best = {.line = "", .separator = ','};
    const char *line = sheet->at;
    for (int number = 0; number < HEADER_LINES && *line && best.found < count; number++) {
        for (const char *separator = ",;\t|"; *separator; separator++) {
            attempt a = {line, number, *separator};
            read_attempt(sheet, &a);
            for (int i = 0; i < count; i++) {
                a.found += gvg_sheet_column(sheet, headings[i], 0) >= 0;
            }
            best = a.found > best.found ? a : best;
        }
        line += strcspn(line, "\n");
        line += *line == '\n';
    }
    read_attempt(sheet, &best);
    return best.found == count && !sheet->text.failed;
}

void gvg_sheet_free(gvg_sheet *sheet)
{
    vgdl_buffer_free(&sheet->text);
    free(sheet->starts);
    *sheet = (gvg_sheet){0};
}
