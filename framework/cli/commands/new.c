#include "framework/cli/cli.h"

#include "framework/host/project.h"

#include <stdlib.h>

static int run(const cli_args *args)
{
    const char *folder = cli_operand(args, 0), *language = cli_text(args, "lang", "c");
    char *self = realpath("/proc/self/exe", NULL);
    gvg_project project;
    vgdl_error err;
    bool written = gvg_project_write(folder, language, self, &project, &err);
    free(self);
    if (!written) {
        return cli_fail_with(&err);
    }
    if (cli_json(args)) {
        return cli_print_json(json_pack("{s:o, s:s, s:s, s:s}", "folder", cli_json_string(folder),
                                        "name", project.name, "language", language, "source",
                                        project.source),
                              CLI_OK);
    }
    fputs("Wrote a working generator to ", stdout);
    cli_print_text(stdout, folder);
    printf(". In that folder, edit %s, and:\n\n"
           "  make         builds it\n"
           "  make check   tries it on the bundled games\n"
           "  make pack    makes %s.zip, to submit\n",
           project.source, project.name);
    return CLI_OK;
}

static const cli_option options[] = {
    {"lang", CLI_CHOICE, GVG_PROJECT_LANGUAGES, "the language to write it in (default: c)"},
    {0},
};

const cli_command cli_new = {
    .name = "new",
    .group = CLI_LEVELS,
    .rank = 90,
    .operands = "DIR",
    .summary = "start a generator of your own",
    .details = "The folder gets a small, working generator, a Makefile and a copy of the SDK.\n"
               "No file is overwritten.",
    .example = "gvg new caverns && make -C caverns check",
    .options = options,
    .run = run,
};
