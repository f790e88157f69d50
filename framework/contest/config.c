#include "framework/contest/config.h"

#include "framework/check/check.h"
#include "framework/contest/contest.h"
#include "framework/duration.h"
#include "framework/host/host.h"
#include "vgdl/util/file.h"
#include "vgdl/util/text.h"

#include <libxml/xmlschemas.h>
#include <stdarg.h>
#include <string.h>

extern const vgdl_asset gvg_contest_files[];

#define MEBIBYTE 1048576.0

bool gvg_config_fail(const gvg_config *config, const xmlNode *node, vgdl_error *err,
                     const char *format, ...)
{
    vgdl_error cause;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause.message, sizeof cause.message, format, arguments);
    va_end(arguments);
    return vgdl_fail(err, "%s:%ld: %s", config->path.text, xmlGetLineNo(node), cause.message);
}

const char *gvg_config_attribute(const xmlNode *node, const char *name)
{
    const xmlAttr *attribute = node ? xmlHasProp(node, BAD_CAST name) : NULL;
    if (!attribute) {
        return NULL;
    }
    return attribute->children ? (const char *)attribute->children->content : "";
}

bool gvg_config_is(const xmlNode *node, const char *element)
{
    return node->type == XML_ELEMENT_NODE && xmlStrEqual(node->name, BAD_CAST element);
}

/* ---- The document ---- */

typedef struct first_fault {
    const gvg_config *config;
    vgdl_error *err;
    bool found;
} first_fault;

/* Every attribute that the schema knows, to suggest one for a slip. */
static void offer_attributes(const xmlNode *node, vgdl_nearest *nearest)
{
    for (; node; node = node->next) {
        if (gvg_config_is(node, "attribute")) {
            vgdl_nearest_offer(nearest, gvg_config_attribute(node, "name"));
        }
        offer_attributes(node->children, nearest);
    }
}

static xmlDoc *read_schema(void)
{
    const vgdl_asset *file = vgdl_asset_find(gvg_contest_files, "contest.xsd");
    return xmlReadMemory(file->data, (int)file->size, NULL, NULL, XML_PARSE_NONET);
}

static void suggest_attribute(const char *typed, vgdl_error *err)
{
    xmlDoc *schema = read_schema();
    vgdl_nearest nearest = {.word = typed};
    offer_attributes(xmlDocGetRootElement(schema), &nearest);
    if (nearest.best && strcmp(nearest.best, typed) == 0) {
        vgdl_fail(err, "%s It belongs to another element.", err->message);
    } else if (nearest.best) {
        vgdl_fail(err, "%s Did you mean '%s'?", err->message, nearest.best);
    }
    xmlFreeDoc(schema);
}

static void note_fault(void *context, xmlError *error)
{
    first_fault *fault = context;
    if (fault->found || error->level < XML_ERR_ERROR || !error->message) {
        return;
    }
    fault->found = true;
    vgdl_fail(fault->err, "%s:%d: %.*s", fault->config->path.text, error->line,
              (int)strcspn(error->message, "\n"), error->message);
    if (fault->err && error->code == XML_SCHEMAV_CVC_COMPLEX_TYPE_3_2_1 && error->str1) {
        suggest_attribute(error->str1, fault->err);
    }
}

static void note_parser_fault(void *parser, xmlError *error)
{
    note_fault(((xmlParserCtxt *)parser)->_private, error);
}

/* Without a DOCTYPE there are no entities, to fetch or to blow up. */
static void refuse_doctype(void *parser, const xmlChar *name, const xmlChar *id, const xmlChar *uri)
{
    (void)name, (void)id, (void)uri;
    char message[] = "a DOCTYPE is not allowed";
    note_parser_fault(parser, &(xmlError){.level = XML_ERR_ERROR,
                                          .line = xmlSAX2GetLineNumber(parser),
                                          .message = message});
    xmlStopParser(parser);
}

static bool parse(gvg_config *config, const char *text, vgdl_error *err)
{
    if (text[strspn(text, " \t\n")] == '\0') {
        return vgdl_fail(err, "%s:1: the file is empty", config->path.text);
    }
    xmlParserCtxt *parser = xmlNewParserCtxt();
    if (!parser) {
        return vgdl_fail_memory(err);
    }
    first_fault fault = {config, err, false};
    parser->_private = &fault;
    parser->sax->serror = note_parser_fault;
    parser->sax->internalSubset = refuse_doctype;
    config->document =
        xmlCtxtReadMemory(parser, text, (int)strlen(text), NULL, "UTF-8",
                          XML_PARSE_NONET | XML_PARSE_BIG_LINES | XML_PARSE_IGNORE_ENC);
    xmlFreeParserCtxt(parser);
    return !fault.found && (config->document || vgdl_fail_memory(err));
}

static bool validate(const gvg_config *config, vgdl_error *err)
{
    const xmlNode *root = xmlDocGetRootElement(config->document);
    const char *version = gvg_config_attribute(root, "version");
    if (version && strtol(version, NULL, 10) > GVG_CONFIG_VERSION) {
        return gvg_config_fail(config, root, err, "version %s needs a newer gvg", version);
    }
    xmlDoc *source = read_schema();
    xmlSchemaParserCtxt *reader = source ? xmlSchemaNewDocParserCtxt(source) : NULL;
    xmlSchema *schema = reader ? xmlSchemaParse(reader) : NULL;
    xmlSchemaValidCtxt *validator = schema ? xmlSchemaNewValidCtxt(schema) : NULL;
    first_fault fault = {config, err, false};
    bool valid = false;
    if (validator) {
        xmlSchemaSetValidStructuredErrors(validator, note_fault, &fault);
        valid = xmlSchemaValidateDoc(validator, config->document) == 0;
    }
    xmlSchemaFreeValidCtxt(validator);
    xmlSchemaFree(schema);
    xmlSchemaFreeParserCtxt(reader);
    xmlFreeDoc(source);
    return valid || (!fault.found && vgdl_fail_memory(err));
}

static xmlNode *section(const gvg_config *config, const char *name)
{
    xmlNode *node = xmlFirstElementChild(xmlDocGetRootElement(config->document));
    while (node && !gvg_config_is(node, name)) {
        node = xmlNextElementSibling(node);
    }
    return node;
}

/* ---- Values. The schema has vouched for integers, booleans and words. ---- */

static int64_t integer(const xmlNode *node, const char *name, int64_t otherwise)
{
    const char *text = gvg_config_attribute(node, name);
    return text ? strtoll(text, NULL, 10) : otherwise;
}

static bool flag(const xmlNode *node, const char *name)
{
    const char *text = gvg_config_attribute(node, name);
    return text && strpbrk(text, "t1");
}

static const char *word(const xmlNode *node, const char *name, const char *otherwise)
{
    const char *text = gvg_config_attribute(node, name);
    return text ? text : otherwise;
}

static bool read_time(const gvg_config *config, const xmlNode *node, double *seconds,
                      vgdl_error *err)
{
    const char *text = gvg_config_attribute(node, "time");
    return !text || gvg_duration_parse(text, seconds) ||
           gvg_config_fail(config, node, err, "time=\"%s\" is not a time such as 500ms, 10s or 5h",
                           text);
}

static bool read_bytes(const gvg_config *config, const xmlNode *node, const char *name,
                       double most_mib, int64_t *bytes, vgdl_error *err)
{
    const char *text = gvg_config_attribute(node, name);
    if (!text) {
        return true;
    }
    char *unit = NULL;
    double mib = strtod(text, &unit);
    unit += strspn(unit, " ");
    mib *= *unit == 'G' || *unit == 'g' ? 1024 : 1;
    bool known = *unit && strchr("MmGg", *unit) &&
                 (!unit[1] || !strcasecmp(unit + 1, "B") || !strcasecmp(unit + 1, "iB"));
    if (!known || !(mib >= 1 && mib <= most_mib)) {
        return gvg_config_fail(config, node, err,
                               "%s=\"%s\" is not a size such as 64M or 2G, from 1M to %.0fM", name,
                               text, most_mib);
    }
    *bytes = (int64_t)(mib * MEBIBYTE);
    return true;
}

static bool read_coverage(gvg_config *config, const xmlNode *node, vgdl_error *err)
{
    const char *text = word(node, "min_coverage", "80%");
    char *rest = NULL;
    double share = strtod(text, &rest);
    bool has_number = rest != text;
    rest += strspn(rest, " ");
    share /= *rest == '%' ? 100 : 1;
    config->settings.min_coverage = share;
    return (has_number && !rest[*rest == '%'] && share >= 0 && share <= 1) ||
           gvg_config_fail(config, node, err,
                           "min_coverage=\"%s\" is not a share such as 80%% or 0.8", text);
}

bool gvg_config_size_parse(const char *text, gvg_size *size, vgdl_error *why)
{
    char *rest = NULL;
    long width = strtol(text, &rest, 10);
    long height = *rest == 'x' || *rest == 'X' ? strtol(rest + 1, &rest, 10) : 0;
    if (*rest || width < 1 || height < 1 || width > VGDL_MAX_SIDE || height > VGDL_MAX_SIDE ||
        width * height > VGDL_MAX_CELLS) {
        return vgdl_fail(why, "'%s' is not a size such as 20x12, of at most %d a side and %d cells",
                         text, VGDL_MAX_SIDE, VGDL_MAX_CELLS);
    }
    *size = (gvg_size){(int)width, (int)height};
    return true;
}

static bool read_size(const gvg_config *config, const xmlNode *node, gvg_size *size,
                      vgdl_error *err)
{
    const char *text = gvg_config_attribute(node, "size");
    vgdl_error why;
    return !text || gvg_config_size_parse(text, size, &why) ||
           gvg_config_fail(config, node, err, "%s", why.message);
}

/* ---- Sections ---- */

static bool read_settings(gvg_config *config, vgdl_error *err)
{
    const xmlNode *root = xmlDocGetRootElement(config->document);
    const xmlNode *limits = section(config, "limits");
    const xmlNode *checks = section(config, "checks");
    const xmlNode *judging = section(config, "judging");
    gvg_settings *settings = &config->settings;

    const char *title = word(root, "title", "");
    if (strlen(title) >= sizeof settings->title) {
        return gvg_config_fail(config, root, err, "the title is longer than %zu bytes",
                               sizeof settings->title - 1);
    }
    snprintf(settings->title, sizeof settings->title, "%s", title);
    config->seed = integer(root, "seed", 0);
    config->database =
        gvg_path_from(config->folder.text, word(root, "database", GVG_DEFAULT_DATABASE));

    config->budget = integer(limits, "budget", 0);
    config->seconds = config->budget ? GVG_RUN_BUDGET_SECONDS : GVG_RUN_SECONDS;
    config->memory = (int64_t)GVG_RUN_MEMORY_MIB << 20;
    config->cores = (int)integer(limits, "cores", 1);
    settings->strict_deadline = flag(limits, "strict_deadline");

    snprintf(settings->screening, sizeof settings->screening, "%s",
             word(checks, "screening", "none"));
    config->all_verdicts = strcmp(word(checks, "verdicts", "all"), "all") == 0;
    config->check_budget = integer(checks, "budget", GVG_SOLVER_BUDGET);
    config->check_seconds = GVG_CONFIG_CHECK_SECONDS;

    settings->adaptive_pairing = strcmp(word(judging, "pairing", ""), "adaptive") == 0;
    settings->invitations = flag(judging, "invitations");
    settings->uploads = flag(judging, "uploads");
    settings->max_upload_bytes = GVG_DEFAULT_UPLOAD_BYTES;

    return read_time(config, limits, &config->seconds, err) &&
           read_bytes(config, limits, "memory", 1 << 20, &config->memory, err) &&
           read_time(config, checks, &config->check_seconds, err) &&
           read_coverage(config, judging, err) &&
           read_bytes(config, judging, "max_upload", GVG_ENTRANT_BYTES / MEBIBYTE,
                      &settings->max_upload_bytes, err);
}

/* Leaves `text` NULL if the attribute is missing. */
static bool read_named_file(const gvg_config *config, const xmlNode *node, const char *attribute,
                            char **text, vgdl_error *err)
{
    const char *name = gvg_config_attribute(node, attribute);
    if (!name) {
        return true;
    }
    gvg_path path = gvg_path_from(config->folder.text, name);
    vgdl_error why;
    *text = vgdl_file_read_text(path.text, VGDL_MAX_FILE_BYTES, &why);
    return *text || gvg_config_fail(config, node, err, "%s", why.message);
}

static bool name_game(const gvg_config *config, gvg_config_game *game, vgdl_error *err)
{
    const char *name = gvg_config_attribute(game->node, "name");
    game->name = name ? strdup(name) : vgdl_path_stem(gvg_config_attribute(game->node, "file"));
    if (!game->name) {
        return vgdl_fail_memory(err);
    }
    vgdl_error why;
    if (!gvg_entry_name_valid(game->name, &why)) {
        return gvg_config_fail(config, game->node, err, "%s", why.message);
    }
    for (const gvg_config_game *other = config->games; other < game; other++) {
        if (strcasecmp(other->name, game->name) == 0) {
            return gvg_config_fail(config, game->node, err,
                                   "line %ld has a game called '%s' too; give one a name=\"...\"",
                                   xmlGetLineNo(other->node), game->name);
        }
    }
    return true;
}

static bool read_games(gvg_config *config, vgdl_error *err)
{
    xmlNode *games = section(config, "games");
    gvg_size size = {0};
    config->games = calloc(xmlChildElementCount(games), sizeof *config->games);
    bool ok = config->games ? read_size(config, section(config, "limits"), &size, err)
                            : vgdl_fail_memory(err);
    for (xmlNode *node = xmlFirstElementChild(games); ok && config->games && node;
         node = xmlNextElementSibling(node)) {
        gvg_config_game *game = &config->games[config->game_count++];
        game->node = node;
        game->levels = (int)integer(node, "levels", integer(games, "levels", 1));
        game->size = size;
        ok = name_game(config, game, err) && read_size(config, node, &game->size, err) &&
             read_named_file(config, node, "file", &game->text, err) &&
             read_named_file(config, node, "practice", &game->practice, err);
    }
    return ok;
}

static bool hash_all(gvg_config *config, const char *text, vgdl_error *err)
{
    vgdl_buffer all = {0};
    vgdl_buffer_puts(&all, text);
    for (int i = 0; i < config->game_count; i++) {
        const gvg_config_game *game = &config->games[i];
        vgdl_buffer_printf(&all, "%c%s%c%s", 0, game->text, 0,
                           game->practice ? game->practice : "");
    }
    config->hash = gvg_hash_bytes(all.data, all.size);
    bool ok = !all.failed || vgdl_fail_memory(err);
    vgdl_buffer_free(&all);
    return ok;
}

gvg_config *gvg_config_read(const char *folder, vgdl_error *err)
{
    gvg_config *config = calloc(1, sizeof *config);
    if (!config) {
        vgdl_fail_memory(err);
        return NULL;
    }
    size_t length = strlen(folder);
    length -= length > 1 && folder[length - 1] == '/';
    config->folder = gvg_path_format("%.*s", (int)length, folder);
    config->path = gvg_path_from(config->folder.text, GVG_CONFIG_FILE);
    xmlInitParser();
    char *text = vgdl_file_read_text(config->path.text, VGDL_MAX_FILE_BYTES, err);
    bool ok = text && parse(config, text, err) && validate(config, err) &&
              read_settings(config, err) && read_games(config, err) && hash_all(config, text, err);
    free(text);
    if (!ok) {
        gvg_config_free(config);
        return NULL;
    }
    return config;
}

void gvg_config_free(gvg_config *config)
{
    if (!config) {
        return;
    }
    for (int i = 0; i < config->game_count; i++) {
        free(config->games[i].name);
        free(config->games[i].text);
        free(config->games[i].practice);
    }
    free(config->games);
    xmlFreeDoc(config->document);
    free(config);
}

/* ---- Writing ---- */

static bool place_file(const char *folder, const char *shelf, const char *name, const char *text,
                       xmlNode *node, const char *attribute, vgdl_error *err)
{
    gvg_path parent = gvg_path_from(folder, shelf);
    gvg_path relative = gvg_path_format("%s/%s.txt", shelf, name);
    gvg_path path = gvg_path_from(folder, relative.text);
    return vgdl_folder_make(parent.text, err) &&
           vgdl_file_write(path.text, text, strlen(text), err) &&
           (xmlSetProp(node, BAD_CAST attribute, BAD_CAST relative.text) || vgdl_fail_memory(err));
}

bool gvg_config_place_game(const char *folder, xmlNode *node, const char *name, const char *text,
                           const char *practice, vgdl_error *err)
{
    return place_file(folder, "games", name, text, node, "file", err) &&
           (!practice || place_file(folder, "practice", name, practice, node, "practice", err));
}

bool gvg_config_write(const char *folder, xmlDoc *document, vgdl_error *err)
{
    xmlChar *text = NULL;
    int size = 0;
    xmlDocDumpFormatMemoryEnc(document, &text, &size, "UTF-8", 1);
    gvg_path path = gvg_path_from(folder, GVG_CONFIG_FILE);
    bool ok = text ? vgdl_file_write(path.text, text, (size_t)size, err) : vgdl_fail_memory(err);
    xmlFree(text);
    return ok;
}
