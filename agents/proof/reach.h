/* Bounds on everything that any play of a level can bring about: which types can exist, which cells
 * they can overlap, and where they can be removed.
 *
 * The bounds start from the level as built, and widen until no turn and no rule can take a sprite
 * beyond them. They must never be too tight, so whatever is not modelled widens them: an effect
 * that moves a sprite in some unusual way lets it be anywhere.
 *
 * A wall confines a sprite only because of these facts of the engine. A sprite steps at most once
 * a tick. A step of at most a block along one axis overlaps only cells beside those it left. And
 * a rule that puts it back, or kills it, runs after every rule that could have pushed it. */
#ifndef GVG_AGENTS_PROOF_REACH_H
#define GVG_AGENTS_PROOF_REACH_H

#include "agents/proof/cells.h"
#include "agents/types.h"

enum {
    GVG_OCCURS = 1 << 0,
    GVG_CREATED = 1 << 1, /* During play. */
    GVG_ROAMS = 1 << 2,   /* Can step in any of the four directions. */
    GVG_SHOVED = 1 << 3,  /* Can be pushed a cell onward from the cells in `shovers`. */
    GVG_JUMPS = 1 << 4,   /* Can move farther in a tick, or diagonally. */
    GVG_ANYWHERE = 1 << 5,
    GVG_UNALIGNED = 1 << 6, /* Can lie between cells. */
    GVG_STEERED = 1 << 7,   /* Can face away from where it is going, and so pull what it touches. */
    GVG_MOBILE = GVG_ROAMS | GVG_SHOVED | GVG_JUMPS | GVG_ANYWHERE,
};

/* A teleport without an exit kills. */
enum { GVG_REMOVES_FIRST = VGDL_KILLS_FIRST | VGDL_REPLACES_FIRST | VGDL_TELEPORTS_FIRST };

static const int64_t GVG_UNLIMITED = INT32_MAX;

typedef struct gvg_bounds {
    unsigned facts;
    int last_push;       /* The latest pass that can push it, or -1. */
    int64_t supply;      /* The most that can be held of the resource that it names. */
    int count;           /* At the start. */
    int *starts;         /* Their cells. */
    gvg_cells placed;    /* The same, as a set. */
    gvg_cells rest;      /* Where it can be when a tick begins. */
    gvg_cells touch;     /* Where it can be at any moment. */
    gvg_cells removable; /* Where it can be killed or replaced. */
    gvg_cells collected;
    gvg_cells shovers;
} gvg_bounds;

typedef struct gvg_reach {
    const vgdl_game *game;
    gvg_grid_shape shape;
    int type_count;
    gvg_bounds *types;
    bool *fires;  /* By rule. */
    bool crooked; /* Something can go diagonally or change speed, so no wall can be trusted. */
    bool widened; /* In this round. */
    int64_t effort;
    gvg_cells meeting, walls, scratch, other_scratch;
    int *pending;
} gvg_reach;

/* False if it is out of memory, or the level is too large to be worth it. Free it either way. */
bool gvg_reach_find(gvg_reach *reach, const vgdl_level *level);
void gvg_reach_free(gvg_reach *reach);

/* False only if the sprite that starts in this cell can never be removed. */
bool gvg_reach_removable(gvg_reach *reach, int type, int cell);

/* ---- Between reach.c and effects.c ---- */

void gvg_reach_learn(gvg_reach *reach, int type, unsigned facts);
void gvg_reach_widen(gvg_reach *reach, gvg_cells set, const uint64_t *more);
void gvg_reach_make_crooked(gvg_reach *reach);
/* A sprite of the type can be created on these cells, with these facts. */
void gvg_reach_create(gvg_reach *reach, int type, const uint64_t *cells, unsigned facts);
void gvg_reach_apply_rule(gvg_reach *reach, int index);
/* The resource of which a rule needs `amount` before it does anything, or VGDL_NO_TYPE. */
int gvg_rule_threshold(const vgdl_rule_info *rule, int64_t *amount);

#endif
