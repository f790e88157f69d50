#include "framework/cli/args.h"

#include <string.h>

const char *cli_group_title(cli_group group)
{
    static const char *const titles[] = {
        [CLI_GAMES] = "Games",       [CLI_LEVELS] = "Levels and generators",
        [CLI_CONTESTS] = "Contests", [CLI_SKETCHES] = "Sketches and editing",
        [CLI_INTERNAL] = "Internal",
    };
    return titles[group];
}

static bool comes_before(const cli_command *a, const cli_command *b)
{
    if (a->group != b->group) {
        return a->group < b->group;
    }
    return a->rank != b->rank ? a->rank < b->rank : strcmp(a->name, b->name) < 0;
}

const cli_command *cli_next_listed(const cli_command *previous)
{
    const cli_command *next = NULL;
    for (const cli_command *const *each = cli_commands; *each; each++) {
        if ((*each)->group != CLI_INTERNAL && (!previous || comes_before(previous, *each)) &&
            (!next || comes_before(*each, next))) {
            next = *each;
        }
    }
    return next;
}

void cli_print_usage(FILE *out, const cli_command *command)
{
    fprintf(out, "usage: gvg %s", command->name);
    if (command->operands && *command->operands) {
        fprintf(out, " %s", command->operands);
    }
    for (const cli_option *option = command->options; option && option->name; option++) {
        if (option->required) {
            fprintf(out, " --%s %s", option->name, option->value);
        }
    }
    fputs(" [options]\n", out);
}

void cli_print_help(const cli_command *command)
{
    printf("gvg %s: %s\n\n", command->name, command->summary);
    cli_print_usage(stdout, command);
    if (command->details) {
        printf("\n%s\n", command->details);
    }
    puts("\nOptions:");
    const cli_option *option;
    for (int i = 0; (option = cli_option_at(command, i)); i++) {
        int width = option->letter ? printf("  -%c, ", option->letter) : printf("      ");
        width += printf("--%s %s", option->name, option->kind == CLI_FLAG ? "" : option->value);
        printf("%*s %s\n", width < 27 ? 27 - width : 0, "", option->help);
    }
    printf("\nExample:\n  %s\n", command->example);
}

void cli_print_overview(FILE *out, const char *family)
{
    if (!family) {
        fputs("gvg: level generation competitions for VGDL games\n\n", out);
    }
    fprintf(out, "usage: gvg %s%sCOMMAND [arguments]\n", family ? family : "", family ? " " : "");
    const cli_command *shown = NULL;
    const cli_command *first = NULL;
    for (const cli_command *each = cli_next_listed(NULL); each; each = cli_next_listed(each)) {
        if (family && strncmp(each->name, family, strlen(family)) != 0) {
            continue;
        }
        if (!shown || shown->group != each->group) {
            fprintf(out, "\n%s:\n", cli_group_title(each->group));
        }
        fprintf(out, "  %-16s %s\n", each->name, each->summary);
        first = first ? first : each;
        shown = each;
    }
    if (first) {
        fprintf(out, "\nExample:\n  %s\n", first->example);
    }
    fputs("\n'gvg COMMAND --help' tells more. Exit status: 0 success, 1 the answer is no,\n"
          "2 bad usage or unreadable input.\n",
          out);
}
