#include "framework/cli/cli.h"

#include "vgdl/bundle.h"
#include "vgdl/util/text.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

void cli_print_text(FILE *out, const char *text)
{
    for (const unsigned char *at = (const unsigned char *)text; *at; at++) {
        if (at[0] == 0xC2 && at[1] >= 0x80 && at[1] < 0xA0) { /* The C1 controls, in UTF-8. */
            fprintf(out, "\\x%02x", *++at);
        } else if ((*at < ' ' && *at != '\n' && *at != '\t') || *at == 0x7F) {
            fprintf(out, "\\x%02x", *at);
        } else {
            fputc(*at, out);
        }
    }
}

int cli_fail_with(const vgdl_error *err)
{
    fputs("gvg: ", stderr);
    cli_print_text(stderr, err->message);
    fputc('\n', stderr);
    return CLI_BAD_INPUT;
}

int cli_fail(const char *format, ...)
{
    vgdl_error err;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(err.message, sizeof err.message, format, arguments);
    va_end(arguments);
    return cli_fail_with(&err);
}

static void print_warning(void *context, const vgdl_diagnostic *diagnostic)
{
    (void)context;
    if (!diagnostic->is_error) {
        cli_print_text(stderr, diagnostic->file);
        fprintf(stderr, ":%d:%d: warning: ", diagnostic->line, diagnostic->column);
        cli_print_text(stderr, diagnostic->message);
        fputc('\n', stderr);
    }
}

const vgdl_listener cli_warnings = {print_warning, NULL};

int cli_print_json(json_t *object, int status)
{
    if (!object) {
        return cli_fail("out of memory");
    }
    json_dumpf(object, stdout, JSON_INDENT(2) | JSON_REAL_PRECISION(15));
    putchar('\n');
    json_decref(object);
    return status;
}

json_t *cli_json_string(const char *text)
{
    json_t *string = json_string(text);
    if (!string && text) {
        char *decoded = vgdl_text_decode("", text, strlen(text), NULL);
        string = json_string(decoded ? decoded : "?");
        free(decoded);
    }
    return string;
}

void cli_progress(const char *label, int64_t done, int64_t total)
{
    static const char full[] = "##############################";
    if (!isatty(STDERR_FILENO)) {
        return;
    }
    fputs("\r\033[K", stderr);
    if (done < total) {
        int width = (int)sizeof full - 1;
        fprintf(stderr, "%.30s [%-*.*s] %lld/%lld", label, width, (int)(done * width / total), full,
                (long long)done, (long long)total);
    }
    fflush(stderr);
}

vgdl_game *cli_open_game(const char *source)
{
    vgdl_error err;
    vgdl_game *game = vgdl_game_open(source, &cli_warnings, &err);
    if (!game) {
        cli_fail_with(&err);
    }
    return game;
}

vgdl_level *cli_open_level(const vgdl_game *game, const char *source)
{
    vgdl_error err;
    vgdl_level *level = vgdl_level_open(game, source, &cli_warnings, &err);
    if (!level) {
        cli_fail_with(&err);
    }
    return level;
}

int cli_with_level(const cli_args *args, int (*work)(const cli_args *args, const vgdl_level *level))
{
    vgdl_game *game = cli_open_game(cli_operand(args, 0));
    vgdl_level *level = game ? cli_open_level(game, cli_operand(args, 1)) : NULL;
    int status = level ? work(args, level) : CLI_BAD_INPUT;
    vgdl_level_free(level);
    vgdl_game_free(game);
    return status;
}
