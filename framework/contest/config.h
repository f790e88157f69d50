/* contest.xml, read and validated, with the files that it names. */
#ifndef GVG_CONTEST_CONFIG_H
#define GVG_CONTEST_CONFIG_H

#include "framework/contest/files.h"
#include "judging/store/store.h"

#include <libxml/tree.h>

#define GVG_CONFIG_FILE "contest.xml"
#define GVG_DEFAULT_DATABASE "contest.db"

enum { GVG_CONFIG_VERSION = 1, GVG_CONFIG_CHECK_SECONDS = 600 };

/* Both 0 leaves the size to the entry. */
typedef struct gvg_size {
    int width, height;
} gvg_size;

typedef struct gvg_config_game {
    xmlNode *node; /* Has its title, and its children the other words for judges. */
    char *name;
    char *text;
    char *practice; /* A level's text, or NULL. */
    int levels;
    gvg_size size;
} gvg_config_game;

typedef struct gvg_config {
    gvg_path folder, path; /* As the user spelt them, for messages. */
    xmlDoc *document;
    gvg_hash hash; /* Of everything that was read. */

    int64_t seed;
    gvg_path database;
    gvg_settings settings;

    double seconds;
    int64_t budget; /* 0 for none. */
    int64_t memory;
    int cores;

    bool all_verdicts;
    int64_t check_budget;
    double check_seconds;

    int game_count;
    gvg_config_game *games;
} gvg_config;

/* The caller frees it. */
gvg_config *gvg_config_read(const char *folder, vgdl_error *err);
void gvg_config_free(gvg_config *config); /* Accepts NULL. */

/* Puts the file's name and the node's line before the message; returns false. */
bool gvg_config_fail(const gvg_config *config, const xmlNode *node, vgdl_error *err,
                     const char *format, ...) VGDL_PRINTF(4, 5);

/* An attribute's value, which lasts as long as the node; NULL if either is missing. */
const char *gvg_config_attribute(const xmlNode *node, const char *name);
bool gvg_config_is(const xmlNode *node, const char *element);

bool gvg_config_size_parse(const char *text, gvg_size *size, vgdl_error *why);

/* Puts a game's text, and a practice level if there is one, in a contest's folder, and names them
 * in the <game> element. */
bool gvg_config_place_game(const char *folder, xmlNode *node, const char *name, const char *text,
                           const char *practice, vgdl_error *err);
bool gvg_config_write(const char *folder, xmlDoc *document, vgdl_error *err);

#endif
