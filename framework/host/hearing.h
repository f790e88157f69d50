/* Gathers what a run says, trusting none of it, and turns that into a gvg_run. */
#ifndef GVG_HOST_HEARING_H
#define GVG_HOST_HEARING_H

#include "framework/host/wire.h"
#include "vgdl/util/buffer.h"

/* Starts with `options` and `run` set, and the rest and the run zero. */
typedef struct gvg_hearing {
    const gvg_host_options *options;
    gvg_run *run;

    double started; /* On vgdl_clock_now(); 0 until the entry's code may have run. */
    bool stopped;   /* The ending is known, and the process must go. */
    bool faulted;   /* By a failure of ours, which run->reason tells. */
    bool refused, returned;
    int64_t code;
    vgdl_error refusal;

    vgdl_buffer level;
    vgdl_buffer head, tail; /* Of the log. */
    int64_t printed;
    size_t table_capacity;
} gvg_hearing;

void gvg_hear_frame(gvg_hearing *hearing, const gvg_frame *frame, const char *bytes);
void gvg_hear_output(gvg_hearing *hearing, const char *bytes, size_t size);

/* These record how the run ended, unless that is known already. */
void gvg_hear_ending(gvg_hearing *hearing, gvg_run_status ending, const char *format, ...)
    VGDL_PRINTF(3, 4);
void gvg_hear_signal(gvg_hearing *hearing, int signal);
void gvg_hear_exit(gvg_hearing *hearing, int64_t code);
void gvg_hear_fault(gvg_hearing *hearing, const char *message);

/* Completes the run and releases the rest. With a NULL game no level is expected. After a fault,
 * returns false and releases the run too. */
bool gvg_hearing_close(gvg_hearing *hearing, const vgdl_game *game, vgdl_error *err);

#endif
