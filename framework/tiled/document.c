#include "framework/tiled/document.h"

#include "vgdl/util/file.h"

#include <endian.h>
#include <libxml/parser.h>
#include <sodium.h>
#include <stdlib.h>
#include <string.h>

#define ZLIB_CONST
#include <zlib.h>

enum { MAX_FILE_BYTES = 64 << 20, ZLIB_OR_GZIP = 32 + MAX_WBITS };
static const char blanks[] = " \t\r\n";

static xmlDoc *parse(const char *path, const char *text, vgdl_error *err)
{
    xmlParserCtxt *parser = xmlNewParserCtxt();
    if (!parser) {
        vgdl_fail_memory(err);
        return NULL;
    }
    /* The text is UTF-8 by now, whatever it declares. */
    xmlDoc *document =
        xmlCtxtReadMemory(parser, text, (int)strlen(text), NULL, "UTF-8",
                          XML_PARSE_NONET | XML_PARSE_NOERROR | XML_PARSE_NOWARNING |
                              XML_PARSE_NOCDATA | XML_PARSE_BIG_LINES | XML_PARSE_IGNORE_ENC);
    if (document) {
        document->name = (char *)xmlStrdup(BAD_CAST path);
    } else {
        const xmlError *fault = xmlCtxtGetLastError(parser);
        const char *message = fault && fault->message ? fault->message : "unreadable";
        vgdl_fail(err, "%s:%d: broken XML: %.*s", path, fault ? fault->line : 1,
                  (int)strcspn(message, "\n"), message);
    }
    xmlFreeParserCtxt(parser);
    return document;
}

static bool check_root(const xmlDoc *document, const char *root, vgdl_error *err)
{
    const xmlNode *found = xmlDocGetRootElement(document);
    if (document->intSubset && document->intSubset->children) {
        return gvg_tmx_fail(found, err, "declarations in a DOCTYPE are not supported");
    }
    return gvg_tmx_is(found, root) ||
           gvg_tmx_fail(found, err, "expected Tiled's <%s>, but found <%s>", root, found->name);
}

xmlDoc *gvg_tmx_load(const char *path, const char *root, vgdl_error *err)
{
    char *text = vgdl_file_read_text(path, MAX_FILE_BYTES, err);
    if (!text) {
        return NULL;
    }
    xmlDoc *document = NULL;
    const char *start = text + strspn(text, blanks);
    if (*start == '{') {
        vgdl_fail(err, "%s: Tiled's JSON format is not supported: save the %s as XML", path, root);
    } else if (*start != '<') {
        vgdl_fail(err, "%s: not a Tiled %s: the file is %s", path, root,
                  *start ? "not XML" : "empty");
    } else {
        document = parse(path, start, err);
    }
    free(text);
    if (document && !check_root(document, root, err)) {
        xmlFreeDoc(document);
        return NULL;
    }
    return document;
}

const char *gvg_tmx_path(const xmlNode *node)
{
    return node->doc->name ? node->doc->name : "";
}

bool gvg_tmx_fail(const xmlNode *node, vgdl_error *err, const char *format, ...)
{
    char message[sizeof err->message];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    return vgdl_fail(err, "%s:%ld: %s", gvg_tmx_path(node), xmlGetLineNo(node), message);
}

bool gvg_tmx_is(const xmlNode *node, const char *name)
{
    return node->type == XML_ELEMENT_NODE && xmlStrEqual(node->name, BAD_CAST name);
}

const xmlNode *gvg_tmx_child(const xmlNode *node, const char *name)
{
    const xmlNode *child = node->children;
    while (child && !gvg_tmx_is(child, name)) {
        child = child->next;
    }
    return child;
}

static const char *text_of(const xmlNode *node)
{
    return node && node->type == XML_TEXT_NODE ? (const char *)node->content : "";
}

const char *gvg_tmx_attribute(const xmlNode *node, const char *name)
{
    const xmlAttr *attribute = xmlHasProp(node, BAD_CAST name);
    return text_of(attribute ? attribute->children : NULL);
}

const char *gvg_tmx_property(const xmlNode *node, const char *name)
{
    const xmlNode *list = gvg_tmx_child(node, "properties");
    for (const xmlNode *item = list ? list->children : NULL; item; item = item->next) {
        if (gvg_tmx_is(item, "property") && strcmp(gvg_tmx_attribute(item, "name"), name) == 0) {
            const char *value = gvg_tmx_attribute(item, "value");
            return *value ? value : text_of(item->children); /* Where a value of many lines is. */
        }
    }
    return "";
}

/* Moves the cursor past the number and the blanks round it. */
static bool read_number(const char **cursor, uint32_t *number)
{
    const char *start = *cursor + strspn(*cursor, blanks);
    size_t digits = strspn(start, "0123456789");
    unsigned long long value = strtoull(start, NULL, 10);
    *cursor = start + digits + strspn(start + digits, blanks);
    *number = (uint32_t)value;
    return digits > 0 && value <= UINT32_MAX;
}

bool gvg_tmx_number(const xmlNode *node, const char *name, uint32_t *number, vgdl_error *err)
{
    const char *text = gvg_tmx_attribute(node, name), *cursor = text;
    return (read_number(&cursor, number) && !*cursor) ||
           gvg_tmx_fail(node, err, "<%s> needs a whole number for %s, not '%.40s'", node->name,
                        name, text);
}

/* ---- A layer's tiles ---- */

typedef struct tile_list {
    const xmlNode *data;
    const char *layer;
    uint32_t *tiles;
    size_t count;
} tile_list;

static bool check_count(const tile_list *list, size_t found, vgdl_error *err)
{
    return found == list->count ||
           gvg_tmx_fail(list->data, err, "layer '%s' has too %s tiles for the map's %zu cells",
                        list->layer, found < list->count ? "few" : "many", list->count);
}

static bool read_elements(const tile_list *list, vgdl_error *err)
{
    size_t found = 0;
    for (const xmlNode *tile = list->data->children; tile; tile = tile->next) {
        uint32_t number = 0;
        if (!gvg_tmx_is(tile, "tile")) {
            continue;
        }
        if (*gvg_tmx_attribute(tile, "gid") && !gvg_tmx_number(tile, "gid", &number, err)) {
            return false;
        }
        if (found++ < list->count) {
            list->tiles[found - 1] = number;
        }
    }
    return check_count(list, found, err);
}

static bool read_csv(const tile_list *list, const char *text, vgdl_error *err)
{
    size_t found = 0;
    while (*(text += strspn(text, blanks))) {
        const char *start = text;
        uint32_t number;
        if (!read_number(&text, &number) || (*text && *text++ != ',')) {
            return gvg_tmx_fail(list->data, err, "layer '%s': '%.*s' is not a tile's number",
                                list->layer, (int)strcspn(start, ",\n"), start);
        }
        if (found++ < list->count) {
            list->tiles[found - 1] = number;
        }
    }
    return check_count(list, found, err);
}

/* Leaves the bytes in the list's own memory, and never unpacks more than that holds. */
static bool inflate_tiles(const tile_list *list, const uint8_t *packed, size_t size,
                          vgdl_error *err)
{
    z_stream stream = {
        .next_in = packed,
        .avail_in = (uInt)size,
        .next_out = (Bytef *)list->tiles,
        .avail_out = (uInt)(list->count * sizeof(uint32_t)),
    };
    if (inflateInit2(&stream, ZLIB_OR_GZIP) != Z_OK) {
        return vgdl_fail_memory(err);
    }
    int status = inflate(&stream, Z_FINISH);
    inflateEnd(&stream);
    if (status == Z_STREAM_END) {
        return check_count(list, stream.total_out / sizeof(uint32_t), err);
    }
    if (status == Z_BUF_ERROR && stream.avail_out == 0 && stream.avail_in > 0) {
        return check_count(list, list->count + 1, err);
    }
    return gvg_tmx_fail(list->data, err, "layer '%s': its compressed data is damaged", list->layer);
}

static bool read_base64(const tile_list *list, const char *text, vgdl_error *err)
{
    const char *compression = gvg_tmx_attribute(list->data, "compression");
    if (*compression && strcmp(compression, "zlib") != 0 && strcmp(compression, "gzip") != 0) {
        return gvg_tmx_fail(
            list->data, err,
            "layer '%s': %s compression is not supported: in Map Properties, choose "
            "CSV, zlib or gzip as the Tile Layer Format",
            list->layer, compression);
    }
    size_t length = strlen(text), size = 0;
    uint8_t *bytes = malloc(length + 1);
    if (!bytes) {
        return vgdl_fail_memory(err);
    }
    bool read = sodium_base642bin(bytes, length, text, length, blanks, &size, NULL,
                                  sodium_base64_VARIANT_ORIGINAL) == 0 ||
                gvg_tmx_fail(list->data, err, "layer '%s': its base64 is damaged", list->layer);
    if (read && *compression) {
        read = inflate_tiles(list, bytes, size, err);
    } else if (read && (read = check_count(list, size / sizeof(uint32_t), err))) {
        memcpy(list->tiles, bytes, list->count * sizeof(uint32_t));
    }
    free(bytes);
    for (size_t i = 0; read && i < list->count; i++) {
        list->tiles[i] = le32toh(list->tiles[i]);
    }
    return read;
}

bool gvg_tmx_tiles(const xmlNode *layer, uint32_t *tiles, size_t count, vgdl_error *err)
{
    tile_list list = {gvg_tmx_child(layer, "data"), gvg_tmx_attribute(layer, "name"), tiles, count};
    if (!list.data) {
        return gvg_tmx_fail(layer, err, "layer '%s' has no <data>", list.layer);
    }
    const char *encoding = gvg_tmx_attribute(list.data, "encoding");
    if (!*encoding) {
        return read_elements(&list, err);
    }
    if (strcmp(encoding, "csv") != 0 && strcmp(encoding, "base64") != 0) {
        return gvg_tmx_fail(list.data, err, "layer '%s': unknown encoding '%s'", list.layer,
                            encoding);
    }
    char *text = (char *)xmlNodeGetContent(list.data);
    bool read = text ? (encoding[0] == 'c' ? read_csv : read_base64)(&list, text, err)
                     : vgdl_fail_memory(err);
    xmlFree(text);
    return read;
}
