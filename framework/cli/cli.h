/* The command line. A command is one file, commands/NAME.c, that defines `cli_NAME`; the build
 * lists them. It parses arguments and prints: the work belongs in the library. */
#ifndef GVG_CLI_H
#define GVG_CLI_H

#include "vgdl/vgdl.h"

#include <jansson.h>
#include <stdio.h>

enum { CLI_OK = 0, CLI_NO = 1, CLI_BAD_INPUT = 2 };

/* A value is checked against its kind before the command runs. */
typedef enum cli_kind {
    CLI_FLAG,
    CLI_TEXT,
    CLI_LIST,    /* Text, and the option may be repeated. */
    CLI_INTEGER, /* From `least` to `most`; both 0 means any from 1 up. */
    CLI_REAL,    /* From `least` to `most`; both 0 means any above 0. */
    CLI_TIME,    /* 500ms, 10s, 2m, 5h */
    CLI_CHOICE,  /* One of the words in `value`: "local|slurm". */
} cli_kind;

typedef struct cli_option {
    const char *name; /* Without the dashes. */
    cli_kind kind;
    const char *value; /* What the help calls it: "FILE". */
    const char *help;
    char letter;
    bool required;
    int64_t least, most;
} cli_option;

#define CLI_MAX_SEED 9007199254740991 /* JavaScript reads JSON numbers exactly up to here. */
#define CLI_SEED_OPTION                                                                            \
    {                                                                                              \
        "seed", CLI_INTEGER, "N", "repeat a run (default: a fresh seed, which is reported)",       \
            .least = INT32_MIN, .most = CLI_MAX_SEED                                               \
    }
#define CLI_THREADS_OPTION                                                                         \
    {                                                                                              \
        "threads", CLI_INTEGER, "N", "threads to use (default: all cores)", .least = 1,            \
                                                                            .most = 1024           \
    }

typedef enum cli_group {
    CLI_GAMES,
    CLI_LEVELS,
    CLI_CONTESTS,
    CLI_SKETCHES,
    CLI_INTERNAL, /* Left out of the help. */
} cli_group;

typedef struct cli_args cli_args;

typedef struct cli_command {
    const char *name; /* "check", "contest init" */
    cli_group group;
    int rank;             /* Its place within the group, in the help. */
    const char *operands; /* "GAME [LEVEL...]": this also sets how many are accepted. */
    const char *summary;  /* One line, in lower case. */
    const char *details;  /* More for --help, or NULL. */
    const char *example;
    const cli_option *options; /* Ends with {0}; may be NULL. --json and --help are implied. */
    int (*run)(const cli_args *args);
} cli_command;

extern const cli_command *const cli_commands[]; /* Ends with NULL. */

/* ---- Arguments ---- */

int cli_operand_count(const cli_args *args);
const char *cli_operand(const cli_args *args, int index); /* NULL after the last. */

int cli_given(const cli_args *args, const char *option); /* How many times. */
const char *cli_text(const cli_args *args, const char *option, const char *otherwise);
const char *cli_list_item(const cli_args *args, const char *option, int index); /* Or NULL. */
int64_t cli_integer(const cli_args *args, const char *option, int64_t otherwise);
double cli_real(const cli_args *args, const char *option, double otherwise);
double cli_seconds(const cli_args *args, const char *option, double otherwise);
bool cli_json(const cli_args *args);
int cli_threads(const cli_args *args);
/* --seed, or a fresh one from 0 to 2^31 - 1, which the command must report. */
int64_t cli_seed(const cli_args *args);

/* ---- Output ---- */

/* These print "gvg: ..." on standard error and return CLI_BAD_INPUT. */
int cli_fail(const char *format, ...) VGDL_PRINTF(1, 2);
int cli_fail_with(const vgdl_error *err);

/* Prints a file's warnings on standard error. */
extern const vgdl_listener cli_warnings;

/* Prints the object and releases it. Returns `status`, or CLI_BAD_INPUT if it is NULL. */
int cli_print_json(json_t *object, int status);
/* A JSON string for any bytes, such as a path that is not UTF-8. */
json_t *cli_json_string(const char *text);
/* Prints text from users or entries, with control characters made harmless to a terminal. */
void cli_print_text(FILE *out, const char *text);

/* A bar on standard error, drawn only on a terminal. It is erased when done reaches total. */
void cli_progress(const char *label, int64_t done, int64_t total);

/* These print their warnings and errors, and return NULL on failure. */
vgdl_game *cli_open_game(const char *source);
vgdl_level *cli_open_level(const vgdl_game *game, const char *source);
/* Opens the first two operands as GAME and LEVEL for the work, and returns its exit status. */
int cli_with_level(const cli_args *args,
                   int (*work)(const cli_args *args, const vgdl_level *level));

#endif
