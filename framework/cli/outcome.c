#include "framework/cli/outcome.h"

#include "vgdl/util/file.h"

#include <stdlib.h>
#include <string.h>

static bool save_page(const gvg_outcome *outcome, const char *path, vgdl_error *err)
{
    char *html = gvg_outcome_html(outcome, err);
    bool saved = html && vgdl_file_write(path, html, strlen(html), err);
    free(html);
    return saved;
}

static int print(const cli_args *args, const gvg_outcome *outcome, vgdl_error *err)
{
    const char *page = cli_text(args, "html", NULL);
    if (page && !save_page(outcome, page, err)) {
        return cli_fail_with(err);
    }
    if (cli_json(args)) {
        return cli_print_json(gvg_outcome_json(outcome, NULL), CLI_OK);
    }
    char *text = gvg_outcome_text(outcome, cli_given(args, "by-game"), err);
    if (!text) {
        return cli_fail_with(err);
    }
    cli_print_text(stdout, text);
    free(text);
    return CLI_OK;
}

int cli_print_outcome(const cli_args *args, gvg_outcome *outcome, vgdl_error *err)
{
    int status = outcome ? print(args, outcome, err) : cli_fail_with(err);
    gvg_outcome_free(outcome);
    return status;
}
