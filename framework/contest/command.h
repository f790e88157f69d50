/* Running a program that we trust, such as sbatch or gvg itself. Entries go through the host. */
#ifndef GVG_CONTEST_COMMAND_H
#define GVG_CONTEST_COMMAND_H

#include "vgdl/util/buffer.h"

#include <stdatomic.h>

/* Runs words[0], found along PATH, to its end, and appends what it prints to `output` (or NULL).
 * It is sent SIGTERM once `stop` (or NULL) is true, or if the calling thread dies. Any ending but
 * success fails, with the program's complaint. */
bool gvg_command_run(const char *const *words, const atomic_bool *stop, vgdl_buffer *output,
                     vgdl_error *err);

#endif
