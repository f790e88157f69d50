/* Sentences for what the bounds have proved. They trace a failure back to its first cause. */
#ifndef GVG_AGENTS_PROOF_EXPLAIN_H
#define GVG_AGENTS_PROOF_EXPLAIN_H

#include "agents/proof/reach.h"
#include "agents/solver.h"

/* Adds to the reason's sentence. */
void gvg_say(gvg_reason *reason, const char *format, ...) VGDL_PRINTF(2, 3);

/* Why the sprite that starts in the cell can never be removed. */
void gvg_explain_stuck(const gvg_reach *reach, int type, int cell, gvg_reason *reason);
/* Why there can never be enough of the types that a termination counts. */
void gvg_explain_shortage(const gvg_reach *reach, const vgdl_termination_info *end, int64_t most,
                          gvg_reason *reason);

/* Whether the rule may remove a sprite of exactly this type. */
bool gvg_rule_removes(const vgdl_game *game, const vgdl_rule_info *rule, int type);

#endif
