#include "framework/cli/cli.h"

#include "vgdl/bundle.h"

#include <string.h>

typedef struct findings {
    json_t *list; /* NULL when they are printed as they come. */
    int warnings, errors;
} findings;

static void record(void *context, const vgdl_diagnostic *found)
{
    findings *all = context;
    const char *severity = found->is_error ? "error" : "warning";
    ++*(found->is_error ? &all->errors : &all->warnings);
    if (all->list) {
        json_array_append_new(all->list,
                              json_pack("{so si si ss so}", "file", cli_json_string(found->file),
                                        "line", found->line, "column", found->column, "severity",
                                        severity, "message", cli_json_string(found->message)));
        return;
    }
    cli_print_text(stdout, found->file);
    printf(":%d:%d: %s: ", found->line, found->column, severity);
    cli_print_text(stdout, found->message);
    putchar('\n');
}

/* For a failure that the listener has not heard of, such as a missing file. */
static void record_failure(findings *all, int errors_before, const char *file,
                           const vgdl_error *err)
{
    size_t length = strlen(file);
    bool names_file = strncmp(err->message, file, length) == 0 && err->message[length] == ':';
    if (all->errors == errors_before) {
        record(all,
               &(vgdl_diagnostic){true, file, 1, 1, err->message + (names_file ? length + 2 : 0)});
    }
}

static void lint_files(const cli_args *args, findings *all)
{
    vgdl_listener listener = {record, all};
    vgdl_error err;
    vgdl_game *game = vgdl_game_open(cli_operand(args, 0), &listener, &err);
    if (!game) {
        record_failure(all, 0, cli_operand(args, 0), &err);
        return;
    }
    for (int i = 1; i < cli_operand_count(args); i++) {
        int errors = all->errors;
        vgdl_level *level = vgdl_level_open(game, cli_operand(args, i), &listener, &err);
        if (!level) {
            record_failure(all, errors, cli_operand(args, i), &err);
        }
        vgdl_level_free(level);
    }
    vgdl_game_free(game);
}

static int run(const cli_args *args)
{
    findings all = {.list = cli_json(args) ? json_array() : NULL};
    lint_files(args, &all);
    int status = all.errors ? CLI_BAD_INPUT : all.warnings ? CLI_NO : CLI_OK;
    if (cli_json(args)) {
        return cli_print_json(json_pack("{si si so}", "errors", all.errors, "warnings",
                                        all.warnings, "diagnostics", all.list),
                              status);
    }
    fflush(stdout);
    fprintf(stderr, "%d error%s, %d warning%s\n", all.errors, all.errors == 1 ? "" : "s",
            all.warnings, all.warnings == 1 ? "" : "s");
    return status;
}

const cli_command cli_lint = {
    .name = "lint",
    .group = CLI_GAMES,
    .rank = 20,
    .operands = "GAME [LEVEL...]",
    .summary = "find the mistakes in a game and its levels",
    .details =
        "Prints each as file:line:column: message. A file with warnings still plays, exactly as\n"
        "it does in GVGAI. Exits 1 on warnings and 2 on errors.",
    .example = "gvg lint mygame.txt mygame_lvl0.txt mygame_lvl1.txt",
    .run = run,
};
