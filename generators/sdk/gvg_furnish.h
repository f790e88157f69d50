/* Furnishing: putting a game's sprites into a layout, by what the analysis says they are for.
 *
 *     gvg_palette_init(&palette, request->game, host->analysis(host));
 *     gvg_furnishing_init(&furnishing, &palette, gvg_layout_open_cells(&layout), 1, &random);
 *     gvg_furnish(&palette, &furnishing, &layout, &grid);
 *
 * Change the furnishing in between as you like. Goals go far from the start, locks in doorways with
 * their keys before them, and dangers along the route, never at the start or right across it. */
#ifndef GVG_FURNISH_H
#define GVG_FURNISH_H

#include "gvg_layout.h"

#ifdef __cplusplus
extern "C" {
#endif

/* ---- The palette: the game's characters, each with the part that it plays ---- */

/* Pieces are placed in this order. */
typedef enum gvg_part {
    GVG_PART_FLOOR,
    GVG_PART_WALL,
    GVG_PART_AVATAR,
    GVG_PART_GOAL, /* Stays put, and must be reached or removed. */
    GVG_PART_DOOR, /* Bars the way until a key or a switch opens it. */
    GVG_PART_KEY,
    GVG_PART_WARD,     /* Must be kept safe. */
    GVG_PART_SOURCE,   /* Stays put and spawns. */
    GVG_PART_TRAFFIC,  /* Travels in a lane. */
    GVG_PART_SOCKET,   /* Where a crate or a creature must be brought. */
    GVG_PART_CRATE,    /* Is pushed. */
    GVG_PART_DEVICE,   /* Teleports, levers and whatever else. */
    GVG_PART_CREATURE, /* Roams, chases or flees. */
    GVG_PART_HAZARD,
    GVG_PART_OBSTACLE,
    GVG_PART_PRIZE,
} gvg_part;

enum { GVG_MAX_PIECES = 96, GVG_NO_PIECE = -1 };

typedef struct gvg_piece {
    int32_t types[GVG_MAX_STACK];
    int32_t type_count;
    int32_t main;   /* The type that it is placed for; GVG_NO_TYPE in a floor. */
    uint32_t roles; /* Of all its types that are not in the floor. */
    gvg_part part;
    gvg_xy heading; /* Of `main`. */
    gvg_xy aim;     /* Of the last thing in the chain that it spawns, such as a raider's bombs. */
    bool backdrop;  /* Its character is `.`, which games give to what fills their levels. */
    bool needed;    /* It helps to win, or to put off a loss. */
    int least;      /* With fewer, a lock could not be opened. */
    int most;       /* With more, the game would end at once, or a singleton be doubled. */
    int partner;    /* The piece that it should be in line with, or GVG_NO_PIECE. */
    int underlay;   /* The piece that is left without `main`, such as a car's road; or none. */
} gvg_piece;

typedef struct gvg_palette {
    const gvg_game_info *game;
    const gvg_analysis_info *analysis;
    int floor, wall, avatar; /* Pieces. Only the wall may be GVG_NO_PIECE. */
    int count;
    gvg_piece pieces[GVG_MAX_PIECES];
} gvg_palette;

/* False if the game has no avatar. Characters beyond GVG_MAX_PIECES are left out. */
bool gvg_palette_init(gvg_palette *palette, const gvg_game_info *game,
                      const gvg_analysis_info *analysis);
/* The piece for what a source spawns, or GVG_NO_PIECE. */
int gvg_palette_product(const gvg_palette *palette, int source);
/* Room for an avatar, for what keeps the game from ending at once, and for keys. */
gvg_room_needed gvg_palette_room(const gvg_palette *palette);

/* ---- What goes where ---- */

typedef enum gvg_spot {
    GVG_SPOT_FAR,     /* A long walk from the start, and from others of its kind. */
    GVG_SPOT_NOOK,    /* Corners and dead ends, off the route. */
    GVG_SPOT_DOORWAY, /* Narrow places on the route. */
    GVG_SPOT_ROUTE,   /* Spaced along the route from the start to the far end. */
    GVG_SPOT_OPEN,    /* The middles of rooms. */
    GVG_SPOT_NEAR,    /* A few steps from the start. */
    GVG_SPOT_GUARD,   /* Around the far end. */
    GVG_SPOT_BEHIND,  /* At the edge that it heads away from, or else the one facing the start. */
    GVG_SPOT_HOME,    /* At the start's own edge. */
    GVG_SPOT_IN_LINE, /* In a clear line with its partner, with room to stand behind it. */
    GVG_SPOT_LANE,    /* A whole row or column of its underlay, with the piece at intervals. */
    GVG_SPOT_FILL,    /* Every cell that is left. */
    GVG_SPOT_COVER,   /* In a row a little ahead of the start's edge. */
    GVG_SPOT_COUNT,
} gvg_spot;

/* `count` groups of one piece, each a block of `length` by `breadth` cells where that fits.
 * A length of 0 marks a piece that has no place of its own, such as the water under rafts. */
typedef struct gvg_order {
    int count, length, breadth;
    gvg_spot spot;
    uint64_t seed; /* Its own, so that changing one order disturbs the others little. */
} gvg_order;

typedef struct gvg_furnishing {
    gvg_xy start; /* The side that the avatar begins at; each part -1, 0 (the middle) or 1. */
    int avatar, border, inner; /* Pieces for the avatar, the outer walls and the other walls. */
    bool mirrored;             /* Groups come in pairs, left and right, where they can. */
    bool grounded;             /* There is gravity, so things stand on walls where they can. */
    int calm;                  /* No danger begins within so many cells of the avatar. */
    gvg_order orders[GVG_MAX_PIECES]; /* One for each piece. */
} gvg_furnishing;

/* The usual choices for so many open cells. `danger`, usually 1, scales the number of harmful
 * things and how closely traffic is packed. */
void gvg_furnishing_init(gvg_furnishing *furnishing, const gvg_palette *palette, int open_cells,
                         double danger, gvg_random *random);

/* Overwrites the grid, which has the layout's size. What does not fit is left out, but no
 * termination holds at the start if gvg_palette_room is met. False when out of memory, or if no
 * cell is open. */
bool gvg_furnish(const gvg_palette *palette, const gvg_furnishing *furnishing,
                 const gvg_layout *layout, gvg_grid *grid);

/* A whole generator but for its walls: picks a size near `size`, has `draw` lay it out, furnishes
 * it and submits it, or else refuses. Reads no settings. Returns as `generate` should. */
typedef void gvg_draw(const gvg_host *host, gvg_layout *layout, gvg_random *random);
int32_t gvg_generate_with(const gvg_host *host, const gvg_request *request, gvg_xy size,
                          gvg_draw *draw);

#ifdef __cplusplus
}
#endif

#endif
