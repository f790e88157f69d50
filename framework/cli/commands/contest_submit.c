#include "framework/cli/contest_cli.h"

#include <stdlib.h>

static int report(const cli_args *args, const gvg_receipt *receipt)
{
    bool refused = receipt->admission == GVG_REFUSED;
    if (*receipt->message) {
        fputs(refused ? "gvg: " : "gvg: warning: ", stderr);
        cli_print_text(stderr, receipt->name);
        fputs(refused ? " was refused: " : ": ", stderr);
        cli_print_text(stderr, receipt->message);
        fputc('\n', stderr);
    }
    if (cli_json(args)) {
        return cli_print_json(json_pack("{ss ss ss sb sb si sI ss}", "name", receipt->name, "kind",
                                        receipt->kind, "status", receipt->status, "accepted",
                                        !refused, "changed", receipt->admission == GVG_ACCEPTED,
                                        "version", receipt->version, "pending",
                                        (json_int_t)receipt->jobs, "message", receipt->message),
                              refused ? CLI_NO : CLI_OK);
    }
    if (receipt->admission == GVG_UNCHANGED) {
        printf("%s is unchanged since version %d.\n", receipt->name, receipt->version);
    } else if (!refused) {
        printf("Entered %s (%s) as version %d%s; %lld job%s for 'gvg contest run'.\n",
               receipt->name, receipt->kind, receipt->version,
               receipt->version > 1 ? ", which replaces the last" : "", (long long)receipt->jobs,
               cli_plural(receipt->jobs));
    }
    return refused ? CLI_NO : CLI_OK;
}

static int run(const cli_args *args)
{
    gvg_contest *contest = cli_open_contest(args);
    if (!contest) {
        return CLI_BAD_INPUT;
    }
    const char **parameters = cli_list(args, "set");
    gvg_submission submission = {
        .source = cli_operand(args, 1),
        .name = cli_text(args, "name", NULL),
        .parameters = parameters,
        .unconfined = cli_given(args, "allow-unconfined"),
    };
    gvg_receipt receipt;
    vgdl_error err = {"out of memory"};
    int status = parameters && gvg_contest_submit(contest, &submission, &receipt, &err)
                     ? report(args, &receipt)
                     : cli_fail_with(&err);
    free(parameters);
    gvg_contest_close(contest);
    return status;
}

const cli_command cli_contest_submit = {
    .name = "contest submit",
    .group = CLI_CONTESTS,
    .rank = 2,
    .operands = "DIR ENTRY",
    .summary = "enter a generator, or a folder of levels",
    .details =
        "ENTRY is a .so, a .zip, an executable, a bundled generator's name, or a folder of\n"
        "levels named GAME_1.txt or GAME/1.txt. It is copied into the contest and tried once.\n"
        "Under a name that is in use it becomes a new version; votes stay with the old levels.",
    .example = "gvg contest submit spring build/mine.so --name mine",
    .options =
        (const cli_option[]){
            {"name", CLI_TEXT, "NAME", "the entry's name (default: that of the file)"},
            {"set", CLI_LIST, "KEY=VALUE", "a setting for the generator; repeat it for more"},
            CLI_UNCONFINED_CONTEST_OPTION,
            {0},
        },
    .run = run,
};
