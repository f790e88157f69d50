#include "framework/cli/cli.h"

#include "vgdl/reference.h"

#include <stdlib.h>

static int run(const cli_args *args)
{
    char *text = vgdl_reference();
    int status = CLI_OK;
    if (!text || cli_json(args)) {
        status = cli_print_json(json_pack("{ss}", "markdown", text), CLI_OK);
    } else {
        fputs(text, stdout);
    }
    free(text);
    return status;
}

const cli_command cli_reference = {
    .name = "reference",
    .group = CLI_GAMES,
    .rank = 90,
    .summary = "print every VGDL class, effect, termination and parameter",
    .example = "gvg reference | less",
    .run = run,
};
