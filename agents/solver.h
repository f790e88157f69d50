/* Looks for a win, or for a proof that there is none. Unlike an agent, the solver knows the game's
 * seed, so whatever it finds can be replayed. It knows no game by name. */
#ifndef GVG_AGENTS_SOLVER_H
#define GVG_AGENTS_SOLVER_H

#include "agents/pool.h"
#include "vgdl/vgdl.h"

typedef enum gvg_answer { GVG_UNKNOWN, GVG_NO, GVG_YES } gvg_answer;

const char *gvg_answer_name(gvg_answer answer); /* "unknown", "no" or "yes" */

enum { GVG_SOLVER_BUDGET = 1500000, GVG_SOLVER_MEMORY = 1 << 30, GVG_REASON_SIZE = 400 };

/* A sentence for people, and the cell that it is about. */
typedef struct gvg_reason {
    char text[GVG_REASON_SIZE]; /* "the key at row 2, column 8 cannot be reached" */
    int row, column;            /* From 1; both 0 if it is about no one cell. */
} gvg_reason;

/* Zero is the default of every field. */
typedef struct gvg_solve_options {
    uint64_t seed;
    int64_t
        budget; /* Ticks to simulate; 0 is GVG_SOLVER_BUDGET, INT64_MAX leaves it to the clock. */
    double deadline; /* On vgdl_clock_now(). */
    size_t memory;   /* Bytes that the searches may hold; 0 is GVG_SOLVER_MEMORY. */
    gvg_pool *pool;  /* Changes the time taken, never the answer to a budget. */
} gvg_solve_options;

typedef struct gvg_solution {
    gvg_answer winnable;
    vgdl_log witness;   /* For GVG_YES: shortened, and replayed to a win. */
    gvg_reason reason;  /* For GVG_NO, the proof; for GVG_UNKNOWN, what ran out. */
    const char *method; /* Static: the search that won or the argument that proved; else "". */
    int64_t spent;      /* Ticks simulated. */
} gvg_solution;

/* Tries gvg_prove_level, then the searches. Running out of memory gives GVG_UNKNOWN. */
void gvg_solve(const vgdl_level *level, const gvg_solve_options *options, gvg_solution *solution);

/* Breadth-first search alone, for a win of at most `max_ticks`. The answer is never GVG_NO. */
void gvg_solve_shortest(const vgdl_level *level, const gvg_solve_options *options, int max_ticks,
                        gvg_solution *solution);

/* ---- Proofs from the rules and the map, which simulate nothing ---- */

/* True only if no play of the level can win, whatever the seed. */
bool gvg_prove_level(const vgdl_level *level, gvg_reason *reason);
/* True only if no level of the game can be won, but for one that is already won at its start. */
bool gvg_prove_game(const vgdl_game *game, gvg_reason *reason);

#endif
