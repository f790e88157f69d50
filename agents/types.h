/* Small questions about lists of sprite types, for the searches and the proofs. */
#ifndef GVG_AGENTS_TYPES_H
#define GVG_AGENTS_TYPES_H

#include "vgdl/rules.h"

static inline bool gvg_lists(vgdl_types types, int type)
{
    for (int i = 0; i < types.count; i++) {
        if (types.items[i] == type) {
            return true;
        }
    }
    return false;
}

/* The types that a rule's party stands for; none for an edge or a timer. */
static inline vgdl_types gvg_party(const vgdl_game *game, int party)
{
    return party >= 0 ? vgdl_type_at(game, party)->family : (vgdl_types){0};
}

#endif
