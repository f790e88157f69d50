#include "judging/report/markup.h"

#include "vgdl/util/asset.h"
#include "vgdl/util/file.h"
#include "vgdl/util/text.h"

#include <inttypes.h>
#include <libxml/xmlwriter.h>
#include <math.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_DEPTH = 64, REPLACEMENT = 0xFFFD };

extern const vgdl_asset gvg_report_assets[];

struct gvg_markup {
    vgdl_buffer text;
    xmlTextWriterPtr writer;
    bool html;
    bool failed;
    int depth;
    bool needs_end_tag[MAX_DEPTH];
};

static void note(gvg_markup *markup, int libxml_result)
{
    markup->failed = markup->failed || libxml_result < 0;
}

static int take_output(void *context, const char *bytes, int size)
{
    vgdl_buffer_append(context, bytes, (size_t)size);
    return size;
}

static gvg_markup *markup_new(bool html)
{
    gvg_markup *markup = calloc(1, sizeof *markup);
    if (!markup) {
        return NULL;
    }
    xmlOutputBufferPtr output = xmlOutputBufferCreateIO(take_output, NULL, &markup->text, NULL);
    markup->writer = output ? xmlNewTextWriter(output) : NULL;
    if (!markup->writer) {
        xmlOutputBufferClose(output);
        free(markup);
        return NULL;
    }
    markup->html = html;
    return markup;
}

gvg_markup *gvg_markup_xml(void)
{
    gvg_markup *markup = markup_new(false);
    if (markup) {
        note(markup, xmlTextWriterSetIndent(markup->writer, 1));
        note(markup, xmlTextWriterSetIndentString(markup->writer, BAD_CAST "  "));
        note(markup, xmlTextWriterStartDocument(markup->writer, NULL, "UTF-8", NULL));
    }
    return markup;
}

gvg_markup *gvg_markup_page(const char *title, const char *const *styles)
{
    gvg_markup *page = markup_new(true);
    gvg_markup_trusted(page, "<!DOCTYPE html>\n");
    gvg_markup_open(page, "html");
    gvg_markup_set(page, "lang", "en");
    gvg_markup_open(page, "head");
    gvg_markup_trusted(page,
                       "<meta charset=\"utf-8\"/>"
                       "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\"/>"
                       "<link rel=\"icon\" href=\"data:,\"/>");
    gvg_markup_leaf(page, "title", "%s", title);
    gvg_markup_open(page, "style");
    gvg_markup_trusted(page, vgdl_asset_find(gvg_report_assets, "report.css")->data);
    for (; styles && *styles; styles++) {
        gvg_markup_trusted(page, *styles);
    }
    gvg_markup_close(page);
    gvg_markup_close(page);
    gvg_markup_open(page, "body");
    gvg_markup_open(page, "main");
    return page;
}

void gvg_markup_discard(gvg_markup *markup)
{
    if (markup) {
        xmlFreeTextWriter(markup->writer);
        vgdl_buffer_free(&markup->text);
        free(markup);
    }
}

char *gvg_markup_finish(gvg_markup *markup, vgdl_error *err)
{
    char *text = NULL;
    if (markup) {
        while (markup->depth > 0) {
            gvg_markup_close(markup);
        }
        note(markup, xmlTextWriterEndDocument(markup->writer));
        note(markup, xmlTextWriterFlush(markup->writer));
        text = markup->failed ? NULL : vgdl_buffer_take(&markup->text);
    }
    gvg_markup_discard(markup);
    if (!text) {
        vgdl_fail_memory(err);
    }
    return text;
}

bool gvg_markup_save(gvg_markup *markup, const char *path, vgdl_error *err)
{
    char *text = gvg_markup_finish(markup, err);
    bool saved = text && vgdl_file_write(path, text, strlen(text), err);
    free(text);
    return saved;
}

/* HTML reads <p/> as an opening tag, and refuses an end tag for these. */
static bool is_void_element(const char *name)
{
    static const char *const names[] = {"br", "col", "hr", "img", "input", "link", "meta", "wbr"};
    for (size_t i = 0; i < VGDL_COUNT(names); i++) {
        if (strcmp(name, names[i]) == 0) {
            return true;
        }
    }
    return false;
}

void gvg_markup_open(gvg_markup *markup, const char *tag)
{
    if (!markup) {
        return;
    }
    char name[128];
    snprintf(name, sizeof name, "%s", tag);
    char *classes = strchr(name, '.');
    for (char *dot = classes; dot; dot = strchr(dot + 1, '.')) {
        *dot = dot == classes ? '\0' : ' ';
    }
    markup->failed = markup->failed || markup->depth >= MAX_DEPTH;
    markup->needs_end_tag[markup->depth++ % MAX_DEPTH] = markup->html && !is_void_element(name);
    note(markup, xmlTextWriterStartElement(markup->writer, BAD_CAST name));
    if (classes) {
        gvg_markup_set(markup, "class", "%s", classes + 1);
    }
}

void gvg_markup_close(gvg_markup *markup)
{
    if (markup && markup->depth > 0) {
        note(markup, markup->needs_end_tag[--markup->depth % MAX_DEPTH]
                         ? xmlTextWriterFullEndElement(markup->writer)
                         : xmlTextWriterEndElement(markup->writer));
    }
}

/* Reads one character, or one byte of something that is none. */
static uint32_t next_character(const char **cursor)
{
    for (size_t size = 1; size <= 4 && (*cursor)[size - 1]; size++) {
        if (vgdl_utf8_valid(*cursor, size)) {
            return vgdl_utf8_next(cursor);
        }
    }
    ++*cursor;
    return REPLACEMENT;
}

/* Appends what XML can hold of the text, which is also all that a spreadsheet shows. */
static void append_printable(vgdl_buffer *out, const char *text)
{
    vgdl_buffer_puts(out, "");
    while (*text) {
        uint32_t c = next_character(&text);
        bool control = c < ' ' && c != '\t' && c != '\n' && c != '\r';
        vgdl_utf8_append(out, control || c == 0xFFFE || c == 0xFFFF ? REPLACEMENT : c);
    }
}

/* Writes an attribute, or without a name, text. */
VGDL_PRINTF(3, 0)
static void write_value(gvg_markup *markup, const char *name, const char *format, va_list arguments)
{
    char *raw = NULL;
    if (!markup || vasprintf(&raw, format, arguments) < 0) {
        if (markup) {
            markup->failed = true;
        }
        return;
    }
    vgdl_buffer value = {0};
    append_printable(&value, raw);
    const xmlChar *text = BAD_CAST(value.data ? value.data : "");
    markup->failed = markup->failed || value.failed;
    note(markup, name ? xmlTextWriterWriteAttribute(markup->writer, BAD_CAST name, text)
                      : xmlTextWriterWriteString(markup->writer, text));
    vgdl_buffer_free(&value);
    free(raw);
}

void gvg_markup_set(gvg_markup *markup, const char *name, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    write_value(markup, name, format, arguments);
    va_end(arguments);
}

void gvg_markup_text(gvg_markup *markup, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    write_value(markup, NULL, format, arguments);
    va_end(arguments);
}

void gvg_markup_leaf(gvg_markup *markup, const char *tag, const char *format, ...)
{
    gvg_markup_open(markup, tag);
    va_list arguments;
    va_start(arguments, format);
    write_value(markup, NULL, format, arguments);
    va_end(arguments);
    gvg_markup_close(markup);
}

void gvg_markup_trusted(gvg_markup *markup, const char *markup_text)
{
    if (markup) {
        note(markup,
             markup_text ? xmlTextWriterWriteRaw(markup->writer, BAD_CAST markup_text) : -1);
    }
}

/* ---- CSV ---- */

/* Apostrophes are looked past, so that the one we add can always be told from the text's own. */
static bool looks_like_formula(const char *text)
{
    text += strspn(text, "' \n");
    return *text && strchr("=+-@\t\r", *text);
}

static void start_cell(gvg_csv *csv)
{
    vgdl_buffer_puts(&csv->text, csv->in_row ? "," : "");
    csv->in_row = true;
}

/* Semicolons and tabs are quoted too, since some spreadsheets split on them. */
void gvg_csv_text(gvg_csv *csv, const char *text)
{
    start_cell(csv);
    vgdl_buffer cell = {0};
    append_printable(&cell, text ? text : "");
    csv->text.failed = csv->text.failed || cell.failed;
    const char *at = cell.data ? cell.data : "";
    const char *quote = strpbrk(at, "\",;\t\r\n") ? "\"" : "";
    vgdl_buffer_puts(&csv->text, quote);
    vgdl_buffer_puts(&csv->text, looks_like_formula(at) ? "'" : "");
    for (; *at; at++) {
        vgdl_buffer_append(&csv->text, *at == '"' ? "\"\"" : at, *at == '"' ? 2 : 1);
    }
    vgdl_buffer_puts(&csv->text, quote);
    vgdl_buffer_free(&cell);
}

void gvg_csv_integer(gvg_csv *csv, int64_t number)
{
    start_cell(csv);
    vgdl_buffer_printf(&csv->text, "%" PRId64, number);
}

void gvg_csv_number(gvg_csv *csv, double number)
{
    start_cell(csv);
    if (isfinite(number)) {
        vgdl_buffer_printf(&csv->text, "%.15g", number);
    }
}

void gvg_csv_end_row(gvg_csv *csv)
{
    vgdl_buffer_puts(&csv->text, "\r\n");
    csv->in_row = false;
}

void gvg_csv_header(gvg_csv *csv, const char *names)
{
    start_cell(csv);
    vgdl_buffer_puts(&csv->text, names);
    gvg_csv_end_row(csv);
}

bool gvg_csv_save(gvg_csv *csv, const char *path, vgdl_error *err)
{
    bool saved = csv->text.failed ? vgdl_fail_memory(err)
                                  : vgdl_file_write(path, csv->text.data ? csv->text.data : "",
                                                    csv->text.size, err);
    vgdl_buffer_free(&csv->text);
    return saved;
}

const char *gvg_csv_unguard(const char *cell)
{
    return cell + (cell[0] == '\'' && looks_like_formula(cell));
}
