/* Matches a line's key=value words with the parameters that its class, effect or termination
 * declares. */
#include "vgdl/read/reader.h"

#include <stdio.h>
#include <strings.h>

/* One parameter being read. */
typedef struct reading {
    reader *r;
    param *into;
    word *from; /* NULL for a default, which needs no checking. */
    bool fatal;
} reading;

static bool suits(param_kind kind, spelling spelt)
{
    bool integer = spelt == SPELT_INTEGER || spelt == SPELT_CONSTANT;
    switch (kind) {
    case PARAM_INT:
    case PARAM_FLOAT:
        return integer;
    case PARAM_REAL:
        return integer || spelt == SPELT_REAL;
    case PARAM_BOOL:
        return spelt == SPELT_BOOL;
    case PARAM_DIRECTION:
        return spelt == SPELT_DIRECTION;
    case PARAM_COLOUR:
        return spelt == SPELT_COLOUR;
    case PARAM_TRUTHS:
        return spelt == SPELT_BOOL || spelt == SPELT_TEXT;
    case PARAM_SCORES:
        return spelt >= SPELT_INTEGER;
    default:
        return spelt == SPELT_TEXT;
    }
}

static void warn_of_kind(const reading *now)
{
    static const char *const wanted[] = {
        [PARAM_INT] = "a whole number",
        [PARAM_REAL] = "a number",
        [PARAM_FLOAT] = "a whole number",
        [PARAM_BOOL] = "True or False",
        [PARAM_DIRECTION] = "UP, DOWN, LEFT, RIGHT or NONE",
        [PARAM_COLOUR] = "a colour such as RED",
        [PARAM_TEXT] = "text that is no number or constant",
        [PARAM_TRUTHS] = "True or False",
        [PARAM_SCORES] = "a whole number",
        [PARAM_AMOUNTS] = "a list with a comma, such as 1,0",
        [PARAM_TYPE] = "a sprite's name that is no number or constant",
        [PARAM_TYPES] = "sprites' names that are no numbers or constants",
        [PARAM_EFFECT] = "an effect's name",
    };
    param_kind kind = now->into->row->kind;
    vgdl_nearest nearest = {.word = now->from->value};
    vgdl_offer_constants(&nearest, kind == PARAM_DIRECTION ? SPELT_DIRECTION
                                   : kind == PARAM_COLOUR  ? SPELT_COLOUR
                                   : kind == PARAM_INT     ? SPELT_CONSTANT
                                                           : SPELT_TEXT);
    vgdl_warn(&now->r->report, now->from->at, "%s needs %s, so '%s' is ignored%s", now->from->text,
              wanted[kind], now->from->value, vgdl_hint(&nearest).text);
}

static int read_type(reading *now, const char *name)
{
    const vgdl_game *game = now->r->game;
    int type = vgdl_type_find(game, name);
    param_need need = now->into->row->need;
    if (type < 0 && now->from && (need == REQUIRED || need == CHECKED)) {
        now->fatal = !vgdl_stop(now->r, now->from->at, "unknown sprite '%s'%s", name,
                                vgdl_hint_sprite(game, name).text);
    } else if (type < 0 && now->from && !now->from->checked) {
        vgdl_warn(&now->r->report, now->from->at, "unknown sprite '%s'%s", name,
                  vgdl_hint_sprite(game, name).text);
    }
    return type;
}

static int read_item(reading *now, const char *item, int index)
{
    param *into = now->into;
    param_kind kind = into->row->kind;
    if (kind == PARAM_TYPE || kind == PARAM_TYPES) {
        return read_type(now, item);
    }
    int32_t value = strcasecmp(item, "true") == 0;
    bool good = kind == PARAM_TRUTHS ? value || strcasecmp(item, "false") == 0
                                     : vgdl_read_integer(item, &value);
    if (!good && now->from && !now->from->checked && (index == 0 || kind == PARAM_AMOUNTS)) {
        vgdl_warn(&now->r->report, now->from->at, "%s needs %s, so '%s' counts as %s",
                  now->from->text, kind == PARAM_TRUTHS ? "True or False" : "a whole number", item,
                  kind == PARAM_TRUTHS ? "False" : "0");
    }
    if (index == 0) {
        into->number = good ? value : 0;
        into->is_garbled = !good;
    }
    return good ? value : 0;
}

static void read_list(reading *now, const char *text)
{
    param *into = now->into;
    const char *separator = into->row->kind == PARAM_TYPE ? "" : ",";
    size_t size = strlen(text);
    while (size > 0 && text[size - 1] == *separator) {
        size--;
    }
    int count = size > 0;
    for (size_t i = 0; i < size; i++) {
        count += text[i] == *separator;
    }
    if (count > MAX_LIST && now->from) {
        vgdl_refuse(&now->r->report, now->from->at, "a list holds at most %d items", MAX_LIST);
        return;
    }
    char *rest = vgdl_arena_copy(&now->r->scratch, text, size);
    int *items = VGDL_NEW(&now->r->game->arena, int, 2 * count);
    if (!rest || !items) {
        return;
    }
    into->items = (vgdl_types){items, count};
    into->types = (vgdl_types){items + count, 0};
    into->number = 0;
    for (int i = 0; i < count; i++) {
        size_t length = strcspn(rest, separator);
        rest[length] = '\0';
        items[i] = read_item(now, rest, i);
        if (into->row->kind >= PARAM_TYPE && items[i] >= 0) {
            items[count + into->types.count++] = items[i];
        }
        rest += length + 1;
    }
}

static void read_value(reading *now, const char *text)
{
    param *into = now->into;
    param_kind kind = into->row->kind;
    double number = 0;
    vgdl_point direction = {0, 0};
    if (!suits(kind, vgdl_classify(text, &number, &direction))) {
        if (now->from && !now->from->checked) {
            warn_of_kind(now);
        }
        return;
    }
    into->text = now->from ? text : NULL;
    into->number = kind == PARAM_FLOAT ? (float)number : number;
    into->direction = direction;
    if (kind > PARAM_TEXT && kind != PARAM_EFFECT) {
        read_list(now, text);
    }
}

static void read_defaults(reader *r, param *into, const char *defaults)
{
    reading now = {r, into};
    if (into->row->fallback) {
        read_value(&now, into->row->fallback);
    }
    size_t size = strlen(into->row->name);
    for (const char *at = defaults; at && (at = strstr(at, into->row->name)); at += size) {
        if ((at == defaults || at[-1] == ' ') && at[size] == '=') {
            char value[32];
            snprintf(value, sizeof value, "%.*s", (int)strcspn(at + size + 1, " "), at + size + 1);
            read_value(&now, value);
        }
    }
}

/* The last on the nearest line wins. */
static word *find_word(const param_request *request, const char *name)
{
    word *found = NULL;
    for (line *in = request->from; in;
         in = request->inherits && in->depth > 2 ? in->parent : NULL) {
        for (word *each = in->words + in->count - 1; each > in->words; each--) {
            if (each->value && each->text[0] == name[0] && strcmp(each->text, name) == 0) {
                each->known = true;
                found = found ? found : each;
            }
        }
    }
    return found;
}

static bool read_param(reader *r, const param_request *request, param *into)
{
    read_defaults(r, into, request->defaults);
    reading now = {r, into, find_word(request, into->row->name)};
    if (now.from) {
        read_value(&now, now.from->value);
        now.from->checked = true;
    }
    param_need need = into->row->need;
    if (!into->text && (need == REQUIRED || need == UNCHECKED)) {
        return vgdl_stop(r, request->from->words[0].at, "%s needs %s=", request->owner,
                         into->row->name);
    }
    if (!into->text && need == EXPECTED && request->from && !request->from->child) {
        vgdl_warn(&r->report, request->from->words[0].at, "%s needs %s=, and '%s' has none",
                  request->owner, into->row->name, request->from->words[0].text);
    }
    return !now.fatal;
}

vgdl_params *vgdl_read_params(reader *r, const param_request *request, bool *fatal)
{
    int count = 0;
    for (size_t i = 0; i < VGDL_COUNT(request->rows); i++) {
        for (const param_row *row = request->rows[i]; row && row->name; row++) {
            count++;
        }
    }
    vgdl_params *params = VGDL_NEW(&r->game->arena, vgdl_params, 1);
    param *items = VGDL_NEW(&r->game->arena, param, count);
    if (!params || !items) {
        return NULL;
    }
    params->items = items;
    for (size_t i = 0; i < VGDL_COUNT(request->rows); i++) {
        for (const param_row *row = request->rows[i]; row && row->name; row++) {
            if (i == VGDL_COUNT(request->rows) - 1 && vgdl_param_exists(params, row->name)) {
                continue; /* addTimer in a TIME rule shares two with it. */
            }
            items[params->count].row = row;
            if (!read_param(r, request, &items[params->count++]) && fatal) {
                *fatal = true;
            }
        }
    }
    return params;
}

void vgdl_warn_of_unknown_params(reader *r, const line *in, const char *owner,
                                 const vgdl_params *known)
{
    for (const word *each = in->words; each < in->words + in->count; each++) {
        if (!each->value || each->known) {
            continue;
        }
        vgdl_nearest nearest = {.word = each->text};
        for (int i = 0; i < known->count; i++) {
            vgdl_nearest_offer(&nearest, known->items[i].row->name);
        }
        vgdl_warn(&r->report, each->at, "%s has no parameter '%s'%s", owner, each->text,
                  vgdl_hint(&nearest).text);
    }
}
