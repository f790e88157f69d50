#include "vgdl/util/text.h"

#include <ctype.h>
#include <string.h>

typedef enum encoding { UTF_8, UTF_16_LITTLE, UTF_16_BIG, WINDOWS_1252 } encoding;

enum { BYTE_ORDER_MARK = 0xFEFF, REPLACEMENT = 0xFFFD, DOS_END_OF_FILE = 0x1A, LONGEST_WORD = 63 };

static int sequence_length(unsigned char lead)
{
    return lead < 0x80 ? 1 : lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
}

uint32_t vgdl_utf8_next(const char **cursor)
{
    const unsigned char *bytes = (const unsigned char *)*cursor;
    int length = sequence_length(bytes[0]);
    uint32_t character = length == 1 ? bytes[0] : bytes[0] & (0x7Fu >> length);
    for (int i = 1; i < length; i++) {
        character = character << 6 | (bytes[i] & 0x3Fu);
    }
    *cursor += length;
    return character;
}

void vgdl_utf8_append(vgdl_buffer *buffer, uint32_t character)
{
    int length = character < 0x80 ? 1 : character < 0x800 ? 2 : character < 0x10000 ? 3 : 4;
    unsigned char bytes[4];
    for (int i = length - 1; i > 0; i--) {
        bytes[i] = (unsigned char)(0x80 | (character & 0x3F));
        character >>= 6;
    }
    bytes[0] = (unsigned char)(length == 1 ? character : (0xFF00u >> length) | character);
    vgdl_buffer_append(buffer, bytes, (size_t)length);
}

bool vgdl_utf8_valid(const char *bytes, size_t size)
{
    static const uint32_t smallest[] = {0, 0, 0x80, 0x800, 0x10000};
    const char *end = bytes + size;
    while (bytes < end) {
        unsigned char lead = (unsigned char)*bytes;
        int length = sequence_length(lead);
        if ((lead & 0xC0) == 0x80 || lead > 0xF4 || length > end - bytes) {
            return false;
        }
        for (int i = 1; i < length; i++) {
            if ((bytes[i] & 0xC0) != 0x80) {
                return false;
            }
        }
        uint32_t character = vgdl_utf8_next(&bytes);
        if (character < smallest[length] || character > 0x10FFFF || character >> 11 == 0x1B) {
            return false;
        }
    }
    return true;
}

static encoding detect_encoding(const unsigned char *bytes, size_t size)
{
    if (size >= 2 && size % 2 == 0) {
        /* Without a mark, UTF-16 shows as a zero in the high byte of most characters. */
        size_t zeros[2] = {0, 0};
        for (size_t i = 0; i < size; i++) {
            zeros[i % 2] += bytes[i] == 0;
        }
        if ((bytes[0] == 0xFF && bytes[1] == 0xFE) || (zeros[1] * 4 > size && zeros[0] == 0)) {
            return UTF_16_LITTLE;
        }
        if ((bytes[0] == 0xFE && bytes[1] == 0xFF) || (zeros[0] * 4 > size && zeros[1] == 0)) {
            return UTF_16_BIG;
        }
    }
    return vgdl_utf8_valid((const char *)bytes, size) ? UTF_8 : WINDOWS_1252;
}

static uint32_t next_utf16(const unsigned char **cursor, const unsigned char *end, int high)
{
    const unsigned char *bytes = *cursor;
    uint32_t unit = (uint32_t)bytes[high] << 8 | bytes[1 - high];
    *cursor += 2;
    if (unit >> 11 != 0x1B) {
        return unit;
    }
    uint32_t second = end - bytes >= 4 ? (uint32_t)bytes[2 + high] << 8 | bytes[3 - high] : 0;
    if (unit >= 0xDC00 || second >> 10 != 0x37) {
        return REPLACEMENT;
    }
    *cursor += 2;
    return 0x10000 + ((unit & 0x3FF) << 10 | (second & 0x3FF));
}

static uint32_t next_character(const unsigned char **cursor, const unsigned char *end, encoding as)
{
    static const uint16_t windows_extras[32] = {
        0x20AC, 0x81,   0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
        0x2039, 0x0152, 0x8D,   0x017D, 0x8F,   0x90,   0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
        0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0x9D,   0x017E, 0x0178};
    if (as == UTF_8) {
        const char *text = (const char *)*cursor;
        uint32_t character = vgdl_utf8_next(&text);
        *cursor = (const unsigned char *)text;
        return character;
    }
    if (as == WINDOWS_1252) {
        unsigned char byte = *(*cursor)++;
        return byte >= 0x80 && byte < 0xA0 ? windows_extras[byte - 0x80] : byte;
    }
    return next_utf16(cursor, end, as == UTF_16_LITTLE);
}

char *vgdl_text_decode(const char *name, const void *bytes, size_t size, vgdl_error *err)
{
    const unsigned char *cursor = size ? bytes : (const void *)"";
    const unsigned char *end = cursor + size;
    if (size >= 3 && memcmp(cursor, "\xEF\xBB\xBF", 3) == 0) {
        cursor += 3;
    }
    encoding as = detect_encoding(cursor, (size_t)(end - cursor));
    vgdl_buffer text = {0};
    uint32_t previous = 0;
    while (cursor < end) {
        uint32_t character = next_character(&cursor, end, as);
        if (character < '\t') {
            vgdl_buffer_free(&text);
            vgdl_fail(err, "%s: this is a binary file, not text", name);
            return NULL;
        }
        bool skipped = (character == BYTE_ORDER_MARK && text.size == 0) ||
                       (character == '\n' && previous == '\r') ||
                       (character == DOS_END_OF_FILE && cursor == end);
        if (!skipped) {
            vgdl_utf8_append(&text, character == '\r' ? '\n' : character);
        }
        previous = character;
    }
    char *result = vgdl_buffer_take(&text);
    if (!result) {
        vgdl_fail_memory(err);
    }
    return result;
}

static int least(int a, int b)
{
    return a < b ? a : b;
}

/* Edits between two words, ignoring case; swapping two neighbours is one edit. */
static int edit_distance(const char *a, int a_length, const char *b, int b_length)
{
    int rows[3][LONGEST_WORD + 1] = {{0}};
    for (int i = 0; i <= a_length; i++) {
        int *row = rows[i % 3];
        const int *above = rows[(i + 2) % 3];
        row[0] = i;
        for (int j = 1; j <= b_length; j++) {
            if (i == 0) {
                row[j] = j;
                continue;
            }
            bool same = tolower((unsigned char)a[i - 1]) == tolower((unsigned char)b[j - 1]);
            row[j] = least(least(above[j], row[j - 1]) + 1, above[j - 1] + !same);
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                row[j] = least(row[j], rows[(i + 1) % 3][j - 2] + 1);
            }
        }
    }
    return rows[a_length % 3][b_length];
}

void vgdl_nearest_offer(vgdl_nearest *nearest, const char *name)
{
    size_t word_length = strlen(nearest->word);
    size_t name_length = strlen(name);
    if (word_length > LONGEST_WORD || name_length > LONGEST_WORD) {
        return;
    }
    int distance = edit_distance(nearest->word, (int)word_length, name, (int)name_length);
    bool close = distance <= 1 + (int)word_length / 4 && distance < (int)word_length;
    if (close && (!nearest->best || distance < nearest->distance)) {
        nearest->best = name;
        nearest->distance = distance;
    }
}

char *vgdl_path_stem(const char *path)
{
    const char *slash = strrchr(path, '/');
    const char *name = slash ? slash + 1 : path;
    const char *dot = strrchr(name, '.');
    return strndup(name, dot && dot != name ? (size_t)(dot - name) : strlen(name));
}
