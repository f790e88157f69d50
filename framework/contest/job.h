/* One job: make a level, or take a given one, and check it. It reads NAME.job and writes
 * NAME.result, both JSON, and never opens the database, so it can run on any machine that sees the
 * folder. docs/slurm.md lists the keys. */
#ifndef GVG_CONTEST_JOB_H
#define GVG_CONTEST_JOB_H

#include "framework/contest/files.h"

#include <stdatomic.h>

#define GVG_JOB_SUFFIX ".job"
#define GVG_RESULT_SUFFIX ".result"

enum { GVG_JOB_FORMAT = 1 };

/* `contest` is the folder, and `stem` the job's path without its suffix. Does nothing if the result
 * is there already. An entry's failure is a result; on ours, or once `stop` is true, none is
 * written. */
bool gvg_job_perform(const char *contest, const char *stem, const atomic_bool *stop,
                     vgdl_error *err);

/* Ties a result to the very job that asked for it. All zeros when out of memory. */
gvg_hash gvg_job_hash(const json_t *job);

#endif
