#include "judging/report/table.h"

#include "vgdl/util/text.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_COLUMNS = 32 };

void gvg_table_row(gvg_table *table, const char *style)
{
    table->next_row_style = style;
}

void gvg_table_add(gvg_table *table, const char *format, ...)
{
    char *text = NULL;
    va_list arguments;
    va_start(arguments, format);
    table->failed =
        table->failed ||
        !vgdl_grow(&table->cells, &table->capacity, table->count + 1, sizeof *table->cells) ||
        vasprintf(&text, format, arguments) < 0;
    va_end(arguments);
    if (!table->failed) {
        const char *row_style = table->count == 0 ? "" : table->next_row_style;
        table->cells[table->count++] = (gvg_table_cell){text, row_style};
    }
    table->next_row_style = NULL;
}

void gvg_table_style(gvg_table *table, const char *style)
{
    if (!table->failed) {
        table->cells[table->count - 1].style = style;
    }
}

void gvg_table_link(gvg_table *table)
{
    if (!table->failed) {
        table->cells[table->count - 1].links = true;
    }
}

void gvg_table_headings(gvg_table *table, const char *headings)
{
    for (const char *at = headings; *at; at += *at == '|') {
        bool left = *at == '<' || table->count == 0;
        at += *at == '<';
        int length = (int)strcspn(at, "|");
        gvg_table_add(table, "%.*s", length, at);
        gvg_table_style(table, left ? "text" : NULL);
        at += length;
    }
}

static void free_table(gvg_table *table)
{
    for (size_t i = 0; i < table->count; i++) {
        free(table->cells[i].text);
    }
    free(table->cells);
    *table = (gvg_table){0};
}

static bool aligned_left(const gvg_table *table, size_t column)
{
    return table->cells[column].style != NULL;
}

static bool ends_row(const gvg_table *table, size_t index)
{
    return index + 1 == table->count || table->cells[index + 1].row_style;
}

/* ---- Text ---- */

/* The places that a character takes in a terminal: marks none; East Asian text and emoji two. */
static int places_of(uint32_t c)
{
    bool wide = (c >= 0x2E80 && c <= 0xD7A3) || (c >= 0xF900 && c <= 0xFAFF) ||
                (c >= 0xFF01 && c <= 0xFF60) || (c >= 0x1F300 && c <= 0x3FFFD);
    return c >= 0x300 && c <= 0x36F ? 0 : 1 + wide;
}

static int width_of(const char *text)
{
    if (!vgdl_utf8_valid(text, strlen(text))) {
        return (int)strlen(text);
    }
    int width = 0;
    while (*text) {
        width += places_of(vgdl_utf8_next(&text));
    }
    return width;
}

void gvg_table_to_text(gvg_table *table, vgdl_buffer *out)
{
    int widths[MAX_COLUMNS] = {0};
    for (size_t i = 0, column = 0; i < table->count; i++, column++) {
        column = table->cells[i].row_style ? 0 : column % MAX_COLUMNS;
        for (char *at = table->cells[i].text; (at = strpbrk(at, "\t\n"));) {
            *at = ' ';
        }
        int width = width_of(table->cells[i].text);
        widths[column] = width > widths[column] ? width : widths[column];
    }
    for (size_t i = 0, column = 0; i < table->count; i++, column++) {
        column = table->cells[i].row_style ? 0 : column % MAX_COLUMNS;
        int spare = widths[column] - width_of(table->cells[i].text);
        bool left = aligned_left(table, column);
        vgdl_buffer_printf(out, "%*s%s%*s", (column > 0 ? 2 : 0) + (left ? 0 : spare), "",
                           table->cells[i].text, left ? spare : 0, "");
        if (ends_row(table, i)) {
            while (out->size > 0 && out->data[out->size - 1] == ' ') {
                out->size--;
            }
            vgdl_buffer_puts(out, "\n");
        }
    }
    out->failed = out->failed || table->failed;
    free_table(table);
}

/* ---- Pages ---- */

void gvg_markup_open_scroll(gvg_markup *page, const char *label)
{
    gvg_markup_open(page, "div.scroll");
    gvg_markup_set(page, "role", "group");
    gvg_markup_set(page, "aria-label", "%s", label);
    gvg_markup_set(page, "tabindex", "0");
}

/* Figures get true minus signs. */
static void write_figures(const char *text, gvg_markup *page)
{
    for (const char *dash; (dash = strchr(text, '-')); text = dash + 1) {
        gvg_markup_text(page, "%.*s%s", (int)(dash - text), text, dash[1] ? "−" : "–");
    }
    gvg_markup_text(page, "%s", text);
}

static void write_words(const gvg_table_cell *cell, int row, gvg_markup *page)
{
    if (cell->links) {
        gvg_markup_open(page, "a");
        gvg_markup_set(page, "href", "#row-%d", row);
    }
    gvg_markup_text(page, "%s", cell->text);
    if (cell->links) {
        gvg_markup_close(page);
    }
}

/* Returns where the next row starts. */
static size_t write_row(const gvg_table *table, size_t start, int row, gvg_markup *page)
{
    gvg_markup_open(page, "tr");
    if (*table->cells[start].row_style) {
        gvg_markup_set(page, "class", "%s", table->cells[start].row_style);
    }
    size_t index = start;
    do {
        const gvg_table_cell *cell = &table->cells[index];
        bool left = aligned_left(table, index - start);
        gvg_markup_open(page, row == 0 || index == start ? "th" : "td");
        if (left || cell->style) {
            gvg_markup_set(page, "class", "%s %s", left && row > 0 ? "text" : "",
                           cell->style ? cell->style : "");
        }
        if (row == 0 || (left && strcmp(cell->text, "-") != 0)) {
            write_words(cell, row, page);
        } else {
            write_figures(cell->text, page);
        }
        gvg_markup_close(page);
        if (index == start && table->plot) {
            gvg_markup_open(page, "td.plot");
            table->plot(page, row, table->context);
            gvg_markup_close(page);
        }
    } while (!ends_row(table, index++));
    gvg_markup_close(page);
    return index;
}

void gvg_table_to_page(gvg_table *table, gvg_markup *page, const char *label)
{
    if (table->failed) {
        gvg_markup_trusted(page, NULL);
    } else if (table->count > 0) {
        gvg_markup_open_scroll(page, label);
        gvg_markup_open(page, "table");
        gvg_markup_open(page, "thead");
        size_t next = write_row(table, 0, 0, page);
        gvg_markup_close(page);
        gvg_markup_open(page, "tbody");
        for (int row = 1; next < table->count; row++) {
            next = write_row(table, next, row, page);
        }
        gvg_markup_close(page);
        gvg_markup_close(page);
        gvg_markup_close(page);
    }
    free_table(table);
}
