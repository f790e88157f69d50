#include "framework/cli/args.h"
#include "framework/version.h"
#include "vgdl/util/text.h"

#include <errno.h>
#include <string.h>

#define COMMAND(name) extern const cli_command cli_##name;
#include "commands.inc"
#undef COMMAND

const cli_command *const cli_commands[] = {
#define COMMAND(name) &cli_##name,
#include "commands.inc"
    NULL,
};

static bool asks_for_help(const char *word)
{
    return strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0 || strcmp(word, "help") == 0;
}

/* Whether the word is the first half of some command's name, as "contest" is. */
static bool is_family(const char *word)
{
    size_t length = strlen(word);
    for (const cli_command *const *each = cli_commands; *each; each++) {
        if (strncmp((*each)->name, word, length) == 0 && (*each)->name[length] == ' ') {
            return true;
        }
    }
    return false;
}

static int dispatch(int count, char **words, bool help_only)
{
    int used = count > 0 && is_family(words[0]) ? 2 : 1;
    const char *family = used == 2 ? words[0] : NULL;
    if (count < used || asks_for_help(words[used - 1])) {
        bool asked = help_only || count >= used;
        cli_print_overview(asked ? stdout : stderr, family);
        return asked ? CLI_OK : CLI_BAD_INPUT;
    }
    char name[128];
    snprintf(name, sizeof name, "%s%s%s", words[0], used == 2 ? " " : "",
             used == 2 ? words[1] : "");
    vgdl_nearest nearest = {.word = name};
    for (const cli_command *const *each = cli_commands; *each; each++) {
        if (strcmp((*each)->name, name) != 0) {
            vgdl_nearest_offer(&nearest, (*each)->name);
        } else if (help_only) {
            cli_print_help(*each);
            return CLI_OK;
        } else {
            return cli_run(*each, count - used, words + used);
        }
    }
    return nearest.best ? cli_fail("no command '%s'; did you mean '%s'?", name, nearest.best)
                        : cli_fail("no command '%s'; 'gvg --help' lists them", name);
}

int main(int argc, char **argv)
{
    setvbuf(stderr, NULL, _IOLBF, BUFSIZ);
    int status = CLI_OK;
    if (argc == 2 && strcmp(argv[1], "--version") == 0) {
        puts("gvg " GVG_VERSION);
    } else if (argc > 1 && strcmp(argv[1], "help") == 0) {
        status = dispatch(argc - 2, argv + 2, true);
    } else {
        status = dispatch(argc - 1, argv + 1, false);
    }
    if (fflush(stdout) != 0 || ferror(stdout)) {
        return cli_fail("cannot write the output: %s", strerror(errno));
    }
    return status;
}
