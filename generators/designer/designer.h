/* The designer plans a level as a blueprint, builds it, playtests it, and revises the blueprint by
 * what went wrong. It searches among blueprints and never among cells, so every level that it tries
 * is as orderly as the first.
 *
 *     blueprint.c  drafts      layouts.c  draws the walls      playtest.c  judges a level
 *     revise.c     revises     build.c    makes the grid       designer.c  runs the search */
#ifndef GVG_DESIGNER_H
#define GVG_DESIGNER_H

#include "gvg_furnish.h"

typedef enum difficulty { EASY, MEDIUM, HARD } difficulty;

typedef enum style {
    ROOMS,
    MAZE,
    HALLS,
    ARENA,
    CAVE,
    CHAMBER,
    CROSSING,
    FIELD,
    LEDGES,
    STYLE_COUNT
} style;

/* What is known before any level is tried. */
typedef struct game_brief {
    const gvg_request *request;
    gvg_palette palette;
    gvg_room_needed room;
    difficulty difficulty;
    double suits[STYLE_COUNT]; /* How well each style fits the game, from 0 to 1. */
    bool walks;                /* The avatar moves along both axes, cell by cell. */
    int runway; /* Cells that an avatar that cannot stop needs ahead of it; else 0. */
    bool waiting_wins;
    bool dangerous; /* Something can make the player lose. */
} game_brief;

typedef struct blueprint {
    style style;
    gvg_xy size;  /* Of the main part. */
    int approach; /* Columns of winding passage on its left, in which the avatar starts; or 0. */
    bool symmetric;
    double loops; /* How often there is more than one way round. */
    int oddities; /* Departures from where things usually go, which may not look meant. */
    float usual[GVG_MAX_PIECES]; /* Each piece's groups for each cell, as first drafted. */
    uint64_t layout_seed;
    gvg_furnishing furnishing;
} blueprint;

/* From worst to best. */
typedef enum test_verdict { BROKEN, UNSOLVED, UNFAIR, TRIVIAL, PLAYABLE } test_verdict;

typedef struct test_outcome {
    test_verdict verdict;
    double quality;   /* Of a playable level; about 6 to 15. */
    bool confirmed;   /* Tested in full, which only a level that might be the best is. */
    bool wins_itself; /* Waiting or flailing wins, so only the score can show skill. */
    bool near_miss;   /* It passed in brief, and failed in full. */
    int length;       /* Of the win that was found; else 0. */
} test_outcome;

void study_game(game_brief *brief);
/* `austerity`, from 0 to 1, makes the level smaller and leaves out what a win does not need. */
void draft(const game_brief *brief, double austerity, gvg_random *random, blueprint *plan);
void revise(const game_brief *brief, const test_outcome *outcome, gvg_random *random,
            blueprint *plan);

/* ---- What drafting and revising share ---- */

enum { DANGERS = GVG_ROLE_HARMS | GVG_ROLE_BREEDS_HARM };

typedef bool piece_test(const gvg_piece *piece, const gvg_order *order);

/* A random piece of those that pass the test, or GVG_NO_PIECE. */
int pick_piece(const game_brief *brief, const blueprint *plan, piece_test *test,
               gvg_random *random);
int least_groups(const gvg_piece *piece, const gvg_order *order);
bool has_stand_in(const game_brief *brief, const blueprint *plan, int index);
void set_size(const game_brief *brief, blueprint *plan, int width, int height);

/* ---- Building and playtesting ---- */

void draw_layout(const blueprint *plan, gvg_layout *layout);
/* The caller frees the grid, even on failure. */
bool build(const game_brief *brief, const blueprint *plan, gvg_grid *grid);

typedef struct playtest_terms {
    uint64_t seed;
    int64_t solver_budget;
    double to_beat; /* The quality of the best level so far; negative if there is none. */
    bool patient;   /* Go on with a level that waiting wins, to see whether skill scores more. */
    /* NULL for brief tests. Or what those gave, to test the level in full, on the host's threads.
     */
    const test_outcome *to_confirm;
} playtest_terms;

test_outcome playtest(const gvg_host *host, const game_brief *brief, const blueprint *plan,
                      const playtest_terms *terms);

#endif
