#include "framework/cli/contest_cli.h"
#include "framework/contest/job.h"

static int run(const cli_args *args)
{
    /* The grace is for the host to end the entry and tidy up; a check need not be waited for. */
    const atomic_bool *stop = cli_stop_on_signals(1);
    vgdl_error err;
    bool done = gvg_job_perform(cli_operand(args, 0), cli_operand(args, 1), stop, &err);
    return done ? CLI_OK : cli_fail_with(&err);
}

const cli_command cli_contest_job = {
    .name = "contest job",
    .group = CLI_INTERNAL,
    .operands = "DIR JOB",
    .summary = "read JOB.job and write JOB.result, as 'contest run' does for each job",
    .example = "gvg contest job spring spring/work/17",
    .run = run,
};
