/* The man page, written from the table of commands so that it cannot fall behind. */
#include "framework/cli/args.h"
#include "framework/version.h"

#include <ctype.h>

static void put_roff(const char *text)
{
    for (bool line_start = true; *text; line_start = *text++ == '\n') {
        if (line_start && (*text == '.' || *text == '\'')) {
            fputs("\\&", stdout);
        }
        switch (*text) {
        case '\\':
            fputs("\\e", stdout);
            break;
        case '-':
            fputs("\\-", stdout);
            break;
        case '\'':
            fputs("\\(aq", stdout);
            break;
        default:
            putchar(*text);
        }
    }
}

static void put_line(const char *before, const char *text, const char *after)
{
    fputs(before, stdout);
    put_roff(text);
    fputs(after, stdout);
}

static void put_option(const cli_option *option)
{
    fputs(".TP\n", stdout);
    if (option->letter) {
        printf("\\fB\\-%c\\fR, ", option->letter);
    }
    put_line("\\fB\\-\\-", option->name, "\\fR");
    if (option->kind != CLI_FLAG) {
        put_line(" \\fI", option->value, "\\fR");
    }
    put_line("\n", option->help, option->required ? " (required)\n" : "\n");
}

static void put_command(const cli_command *command)
{
    put_line(".SS gvg ", command->name, " ");
    put_line("", command->operands ? command->operands : "", "\n");
    putchar(toupper(command->summary[0]));
    put_line("", command->summary + 1, ".\n");
    if (command->details) {
        put_line("", command->details, "\n");
    }
    for (const cli_option *option = command->options; option && option->name; option++) {
        put_option(option);
    }
    put_line(".PP\nExample:\n\\fB", command->example, "\\fR\n");
}

static int run(const cli_args *args)
{
    (void)args;
    puts(
        ".TH GVG 1 \"\" \"gvg " GVG_VERSION "\" \"User Commands\"\n"
        ".nh\n.ad l\n"
        ".SH NAME\n"
        "gvg \\- level generation competitions for VGDL games\n"
        ".SH SYNOPSIS\n"
        ".B gvg\n.I COMMAND\n.RI [ arguments ]\n"
        ".SH DESCRIPTION\n"
        "gvg plays VGDL games, runs level generators under confinement, checks their levels,\n"
        "and lets people play them in pairs and vote.\n"
        ".PP\n"
        "GAME is a path or a bundled game's name. Times read 500ms, 10s or 5h. Every command\n"
        "takes \\fB\\-\\-help\\fR, and \\fB\\-\\-json\\fR to print its result as one JSON object.\n"
        "Warnings and progress go to standard error.");
    const cli_command *previous = NULL;
    for (const cli_command *each = cli_next_listed(NULL); each; each = cli_next_listed(each)) {
        if (!previous || previous->group != each->group) {
            fputs(".SH ", stdout);
            for (const char *at = cli_group_title(each->group); *at; at++) {
                putchar(toupper(*at));
            }
            putchar('\n');
        }
        put_command(each);
        previous = each;
    }
    puts(".SH EXIT STATUS\n"
         "0 on success; 1 when the answer is no (a level is not playable, an entry failed, a\n"
         "replay disagrees); 2 on bad usage or unreadable input.\n"
         ".SH SEE ALSO\n"
         "The manual, in \\fIshare/doc/gvg\\fR under the prefix that gvg was installed to.");
    return CLI_OK;
}

const cli_command cli_manual = {
    .name = "manual",
    .group = CLI_INTERNAL,
    .summary = "print the man page",
    .example = "gvg manual | man -l -",
    .run = run,
};
