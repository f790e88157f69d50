/* What a value is, judged by its spelling alone. */
#include "vgdl/read/reader.h"

#include <stdio.h>
#include <stdlib.h>
#include <strings.h>

#define DIGITS "0123456789"
#define HEX_DIGITS DIGITS "abcdefABCDEF"

static const struct {
    const char *name;
    vgdl_point way;
} directions[] = {{"UP", {0, -1}},   {"DOWN", {0, 1}}, {"LEFT", {-1, 0}},
                  {"RIGHT", {1, 0}}, {"NONE", {0, 0}}, {"NIL", {-1, -1}}};

static const char *const colours[] = {
    "BLACK", "BLUE",   "BROWN",     "DARKBLUE",  "DARKGRAY",   "DARKGREEN",   "GOLD",
    "GRAY",  "GREEN",  "LIGHTBLUE", "LIGHTGRAY", "LIGHTGREEN", "LIGHTORANGE", "LIGHTRED",
    "PINK",  "ORANGE", "RANDOM",    "RED",       "WHITE",      "LIGHTYELLOW", "YELLOW"};

static const char *const physics[] = {"GRID", "CONT"};

static const char *after_sign(const char *text)
{
    return text + (*text == '+' || *text == '-');
}

bool vgdl_read_integer(const char *text, int32_t *value)
{
    const char *digits = after_sign(text);
    if (!*digits || digits[strspn(digits, DIGITS)]) {
        return false;
    }
    long long read = strtoll(text, NULL, 10);
    *value = (int32_t)read;
    return read == *value;
}

/* strtod wants the locale's decimal point, so it is given none: 1.25 goes in as 125e-2. */
bool vgdl_read_real(const char *text, double *value)
{
    const char *at = after_sign(text);
    double sign = *text == '-' ? -1 : 1;
    if (strcmp(at, "NaN") == 0 || strcmp(at, "Infinity") == 0) {
        *value = *at == 'N' ? NAN : sign * INFINITY;
        return true;
    }
    bool hex = strncasecmp(at, "0x", 2) == 0;
    const char *whole = hex ? at + 2 : at;
    int whole_size = (int)strspn(whole, hex ? HEX_DIGITS : DIGITS);
    const char *fraction = whole + whole_size + (whole[whole_size] == '.');
    int fraction_size = (int)strspn(fraction, hex ? HEX_DIGITS : DIGITS);
    const char *end = fraction + fraction_size;
    long long exponent = 0;
    bool has_exponent =
        *end && strchr(hex ? "pP" : "eE", *end) && strspn(after_sign(end + 1), DIGITS);
    if (has_exponent) {
        exponent = strtoll(end + 1, NULL, 10);
        exponent = exponent > INT32_MAX ? INT32_MAX : exponent < -INT32_MAX ? -INT32_MAX : exponent;
        end = after_sign(end + 1);
        end += strspn(end, DIGITS);
    }
    end += *end && strchr("fFdD", *end);
    char plain[1200]; /* No double needs more digits than this. */
    if (*end || whole_size + fraction_size == 0 || (hex && !has_exponent) ||
        whole_size + fraction_size > (int)sizeof plain - 32) {
        return false;
    }
    snprintf(plain, sizeof plain, "%s%.*s%.*s%c%lld", hex ? "0x" : "", whole_size, whole,
             fraction_size, fraction, hex ? 'p' : 'e', exponent - fraction_size * (hex ? 4 : 1));
    *value = sign * strtod(plain, NULL);
    return true;
}

spelling vgdl_classify(const char *text, double *number, vgdl_point *direction)
{
    int32_t integer;
    if (vgdl_read_integer(text, &integer)) {
        *number = integer;
        return SPELT_INTEGER;
    }
    if (strcasecmp(text, "true") == 0 || strcasecmp(text, "false") == 0) {
        *number = strcasecmp(text, "true") == 0;
        return SPELT_BOOL;
    }
    if (vgdl_read_real(text, number)) {
        return SPELT_REAL;
    }
    for (size_t i = 0; i < VGDL_COUNT(directions); i++) {
        if (strcmp(text, directions[i].name) == 0 ||
            (*text == 'D' && strcmp(text + 1, directions[i].name) == 0)) {
            *direction = directions[i].way;
            return SPELT_DIRECTION;
        }
    }
    for (size_t i = 0; i < VGDL_COUNT(physics); i++) {
        if (strcmp(text, physics[i]) == 0) {
            *number = (double)i;
            return SPELT_CONSTANT;
        }
    }
    for (size_t i = 0; i < VGDL_COUNT(colours); i++) {
        if (strcmp(text, colours[i]) == 0) {
            return SPELT_COLOUR;
        }
    }
    return SPELT_TEXT;
}

void vgdl_offer_constants(vgdl_nearest *nearest, spelling kind)
{
    for (size_t i = 0; kind == SPELT_DIRECTION && i < VGDL_COUNT(directions); i++) {
        vgdl_nearest_offer(nearest, directions[i].name);
    }
    for (size_t i = 0; kind == SPELT_COLOUR && i < VGDL_COUNT(colours); i++) {
        vgdl_nearest_offer(nearest, colours[i]);
    }
    for (size_t i = 0; kind == SPELT_CONSTANT && i < VGDL_COUNT(physics); i++) {
        vgdl_nearest_offer(nearest, physics[i]);
    }
}
