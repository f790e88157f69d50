/* Shell completion. The shells' scripts ask this command, so they never fall behind the program. */
#include "framework/cli/args.h"
#include "framework/host/host.h"
#include "vgdl/bundle.h"

#include <string.h>

static void offer(const char *typed, const char *word, size_t length)
{
    if (strlen(typed) <= length && strncmp(typed, word, strlen(typed)) == 0) {
        printf("%.*s\n", (int)length, word);
    }
}

/* The next word of each command whose name starts with `family`: "" or "contest ". */
static void offer_commands(const char *typed, const char *family)
{
    for (const cli_command *each = cli_next_listed(NULL); each; each = cli_next_listed(each)) {
        if (strncmp(each->name, family, strlen(family)) == 0) {
            const char *word = each->name + strlen(family);
            offer(typed, word, strcspn(word, " "));
        }
    }
}

static void offer_options(const char *typed, const cli_command *command)
{
    const cli_option *option;
    for (int i = 0; (option = cli_option_at(command, i)); i++) {
        char word[64];
        offer(typed, word, (size_t)snprintf(word, sizeof word, "--%s", option->name));
    }
}

static void offer_bundled(const char *typed, const char *placeholder)
{
    const vgdl_asset *game;
    const char *generator;
    for (int i = 0; !strncmp(placeholder, "GAME", 4) && (game = vgdl_bundled_game_at(i)); i++) {
        offer(typed, game->name, strcspn(game->name, "/"));
    }
    for (int i = 0; !strncmp(placeholder, "ENTRY", 5) && (generator = gvg_bundled_generator_at(i));
         i++) {
        offer(typed, generator, strlen(generator));
    }
}

/* This and offer_arguments return whether a file would do too. */
static bool offer_option_values(const char *typed, const cli_option *option)
{
    if (option->kind == CLI_TEXT || option->kind == CLI_LIST) {
        offer_bundled(typed, strcmp(option->name, "generator") == 0 ? "ENTRY" : option->value);
        return true;
    }
    for (const char *at = option->value; option->kind == CLI_CHOICE && *at; at += *at == '|') {
        offer(typed, at, strcspn(at, "|"));
        at += strcspn(at, "|");
    }
    return false;
}

static const cli_option *option_awaiting_value(const cli_command *command, const char *word)
{
    const cli_option *option;
    for (int i = 0; word[0] == '-' && word[1] && (option = cli_option_at(command, i)); i++) {
        if (word[1] == '-' ? !strcmp(word + 2, option->name) : word[1] == option->letter) {
            return option->kind == CLI_FLAG ? NULL : option;
        }
    }
    return NULL;
}

static bool offer_arguments(const cli_args *args, const cli_command *command, int first)
{
    int last = cli_operand_count(args) - 1;
    const char *typed = cli_operand(args, last);
    const char *operand = command->operands ? command->operands : "";
    const cli_option *awaiting = NULL;
    for (int i = first; i < last; i++) {
        const char *word = cli_operand(args, i);
        if (!awaiting && word[0] != '-' && strchr(operand, ' ')) {
            operand = strchr(operand, ' ') + 1;
        }
        awaiting = awaiting ? NULL : option_awaiting_value(command, word);
    }
    if (awaiting) {
        return offer_option_values(typed, awaiting);
    }
    if (typed[0] == '-') {
        offer_options(typed, command);
        return false;
    }
    offer_bundled(typed, operand + strspn(operand, "["));
    return true;
}

static int run(const cli_args *args)
{
    int last = cli_operand_count(args) - 1;
    int first = last > 0 && strcmp(cli_operand(args, 0), "help") == 0;
    char name[128] = "";
    for (int i = first; i < last && i < first + 2; i++) {
        size_t used = strlen(name);
        snprintf(name + used, sizeof name - used, "%s ", cli_operand(args, i));
        for (const cli_command *each = cli_next_listed(NULL); each; each = cli_next_listed(each)) {
            if (strlen(each->name) + 1 == strlen(name) &&
                strncmp(each->name, name, strlen(each->name)) == 0) {
                return offer_arguments(args, each, i + 1) ? CLI_OK : CLI_NO;
            }
        }
    }
    offer_commands(cli_operand(args, last), name);
    return CLI_NO;
}

const cli_command cli_complete = {
    .name = "complete",
    .group = CLI_INTERNAL,
    .operands = "WORD...",
    .summary = "list what the last word could become; the exit status is 0 if a file would do too",
    .example = "gvg complete -- contest run spring --ex",
    .run = run,
};
