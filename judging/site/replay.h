/* A play that a browser sends is only a claim, until it has been played again here. */
#ifndef GVG_SITE_REPLAY_H
#define GVG_SITE_REPLAY_H

#include "judging/http/http.h"
#include "vgdl/vgdl.h"

enum { GVG_REPLAY_CPU_SECONDS = 2 };

/* Plays `actions`, a digit for each tick, and fills in the log and the outcome. On failure the
 * request has its reply. */
bool gvg_replay_for(gvg_http_request *request, const vgdl_level *level, json_int_t seed,
                    const char *actions, vgdl_log *log, vgdl_outcome *outcome);

#endif
