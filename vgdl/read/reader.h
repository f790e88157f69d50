/* Reading files: what the parts of the reader share. */
#ifndef VGDL_READ_READER_H
#define VGDL_READ_READER_H

#include "vgdl/engine/game.h"
#include "vgdl/util/text.h"

/* ---- Diagnostics ---- */

typedef struct position {
    int line, column;
} position;

/* Collects a file's diagnostics, to report them in the order of the file. */
typedef struct report {
    const char *file;
    struct noted *items;
    size_t count, capacity;
    int unlisted; /* Warnings beyond the number that anyone would read. */
    bool refused, out_of_memory;
} report;

void vgdl_warn(report *to, position at, const char *format, ...) VGDL_PRINTF(3, 4);
/* Returns false. */
bool vgdl_refuse(report *to, position at, const char *format, ...) VGDL_PRINTF(3, 4);
/* Tells the listener and frees the report. If the file was refused, fills err and returns false. */
bool vgdl_report_close(report *done, const vgdl_listener *listener, vgdl_error *err);

/* "; did you mean 'wall'?", or nothing. */
typedef struct hint {
    char text[96];
} hint;

hint vgdl_hint(const vgdl_nearest *nearest);

/* A file's text, or NULL if it is too large, binary, or plainly another kind of file than wanted.
 * The caller frees it. */
typedef enum file_kind { GAME_FILE, LEVEL_FILE, LOG_FILE } file_kind;

char *vgdl_read_text(report *to, file_kind wanted, const char *bytes, size_t size);

/* Cuts the next line off the text, in place; NULL after the last. */
char *vgdl_next_line(char **text);

/* ---- A game file as a tree of lines ---- */

typedef struct word {
    const char *text;  /* A parameter's key. */
    const char *value; /* NULL unless it is a parameter. */
    position at;
    bool known;   /* Some line that it reaches has a parameter of that name. */
    bool checked; /* Its value has been warned of, if need be. */
} word;

typedef struct line {
    word *words;
    int count;
    int indent, depth;
    struct line *parent, *child, *last_child, *next;
} line;

typedef enum section { NO_SECTION, SPRITES, INTERACTIONS, MAPPING, TERMINATIONS } section;

typedef struct reader {
    vgdl_game *game;
    report report;
    vgdl_arena scratch; /* For what the game does not keep. */
    int stopped_at;     /* The fatal line. Later ones are checked, but not used. */
    clause *clauses;
    size_t clause_count, clause_capacity;
    int64_t pass_count;
} reader;

/* Returns the game line, or NULL. The words live in the game's arena. */
line *vgdl_read_outline(reader *r, const char *text);
/* Which section a line heads, in any letter case. */
section vgdl_section_of(const line *header);
const char *vgdl_section_name(section which);

/* Reports a line that stops the reading of the file. Returns false. */
bool vgdl_stop(reader *r, position at, const char *format, ...) VGDL_PRINTF(3, 4);
hint vgdl_hint_sprite(const vgdl_game *game, const char *name);
/* The place of the line's first ">" word, or -1. */
int vgdl_arrow_of(const line *in);
/* The last bare word from that place on, other than ">"; NULL if there is none. */
const word *vgdl_last_bare_word(const line *in, int from);

/* ---- Parameters ---- */

typedef struct param_request {
    const char *owner;        /* For messages: "Missile". */
    const param_row *rows[4]; /* Any may be NULL. */
    const char *defaults;
    line *from;
    bool inherits; /* Also from the enclosing sprite lines. */
} param_request;

/* NULL when out of memory. Sets *fatal, unless that is NULL, if a name stops the reading. */
vgdl_params *vgdl_read_params(reader *r, const param_request *request, bool *fatal);
/* Warns of the line's parameters that no vgdl_read_params has known. */
void vgdl_warn_of_unknown_params(reader *r, const line *in, const char *owner,
                                 const vgdl_params *known);

typedef enum spelling {
    SPELT_DIRECTION,
    SPELT_COLOUR,
    SPELT_CONSTANT, /* GRID or CONT. */
    SPELT_INTEGER,
    SPELT_REAL,
    SPELT_BOOL,
    SPELT_TEXT,
} spelling;

/* What a value is, from its spelling alone. Fills in `number` or `direction`. */
spelling vgdl_classify(const char *text, double *number, vgdl_point *direction);
bool vgdl_read_integer(const char *text, int32_t *value);
/* The same in every locale. */
bool vgdl_read_real(const char *text, double *value);
void vgdl_offer_constants(vgdl_nearest *nearest, spelling kind);

/* ---- Sections ---- */

/* `header` is NULL if there is no SpriteSet. */
bool vgdl_read_sprites(reader *r, line *header);
void vgdl_read_interaction(reader *r, line *in);

/* Looks a mapping line's names up, and warns of those that cannot be created. */
bool vgdl_read_legend_entry(const vgdl_game *game, vgdl_arena *arena, report *to, const word *names,
                            int count, legend_entry *entry);
/* Where the character is, or would go, in a legend. */
int vgdl_legend_place(const legend_entry *legend, int count, uint32_t character);
/* The legend must have room. False if the entry replaces one that a file wrote. */
bool vgdl_legend_put(legend_entry *legend, int *count, legend_entry entry);

#endif
