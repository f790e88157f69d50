#!/bin/sh
# task.sh GVG ARRAY: one task of a Slurm job array, started in the contest's work folder.
exec >> "$2.batch.log" 2>&1
job=$(sed -n "$((SLURM_ARRAY_TASK_ID + 1))p" "$2.batch")
# A task that is repeated after its result was recorded finds its job gone.
[ -e "$job.job" ] || exit 0
exec "$1" contest job .. "$job"
