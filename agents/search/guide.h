/* What guides the searches. It reads the rules for what a win takes, and measures how far a state
 * is from that. All of it is advice: a wrong guess costs time, never a wrong answer. */
#ifndef GVG_AGENTS_SEARCH_GUIDE_H
#define GVG_AGENTS_SEARCH_GUIDE_H

#include "agents/search/memory.h"
#include "agents/types.h"
#include "vgdl/util/random.h"

/* ---- The guide: made once for a level, then shared ---- */

enum {
    GVG_KIND_OCCURS = 1 << 0, /* In the level, or play can create it. */
    GVG_KIND_AVATAR = 1 << 1,
    GVG_KIND_CHANGES = 1 << 2,  /* Sprites of it can come or go. */
    GVG_KIND_PUSHED = 1 << 3,   /* Rules move it, and it does not move by itself. */
    GVG_KIND_ROAMS = 1 << 4,    /* It moves by itself. */
    GVG_KIND_FLEETING = 1 << 5, /* Shots, flickers and spawned traffic. */
    GVG_KIND_WEAPON = 1 << 6,   /* An avatar's turn creates it. */
    GVG_KIND_STOCK = 1 << 7,    /* Names a resource. */
    GVG_KIND_TOUCHED = 1 << 8,  /* An avatar does more than bump into it. */
    GVG_KIND_STRUCK = 1 << 9,   /* So does a weapon. */
    GVG_KIND_DEADLY = 1 << 10,  /* To an avatar. */
    GVG_KIND_STEERS = 1 << 11,  /* What meets it may turn the way it faces. */
};

/* A rule, as a step towards a win. */
typedef struct gvg_step {
    const vgdl_rule_info *rule;
    int needs, amount; /* The resource of which so much must be held, or VGDL_NO_TYPE. */
    int gives, takes;  /* The resource that it adds to or takes from, or VGDL_NO_TYPE. */
} gvg_step;

typedef struct gvg_guide {
    const vgdl_level *level;
    const vgdl_game *game;
    int width, height, cells, block;
    int type_count, step_count;
    uint16_t *kinds; /* By type. */
    gvg_step *steps;
    int wait_limit;      /* The tick at which waiting wins, or -1. */
    int last_tick;       /* After which nothing wins. */
    unsigned hash_flags; /* For telling states apart when the earliest visit is the best. */
} gvg_guide;

bool gvg_guide_init(gvg_guide *guide, const vgdl_state *start);
void gvg_guide_free(gvg_guide *guide);

static inline bool gvg_kind(const gvg_guide *guide, int type, unsigned kinds)
{
    return guide->kinds[type] & kinds;
}

/* ---- Plans: what to do next, given which types are present ---- */

enum { GVG_PLAN_ITEMS = 12 };

/* Sprites of `cargo` should come to those of `goal`. */
typedef struct gvg_delivery {
    int cargo, goal;
    int fills; /* The type that then occupies the goal, or VGDL_NO_TYPE. */

} gvg_delivery;

typedef struct gvg_plan {
    int steps;  /* Rules that have to fire, were space and time no obstacle. */
    bool timed; /* It waits for a timer, or for something to expire. */
    int target_count, delivery_count;
    int targets[GVG_PLAN_ITEMS]; /* Types that the avatar should go to. */
    gvg_delivery deliveries[GVG_PLAN_ITEMS];
} gvg_plan;

/* `counts` and `stock` are by type. */
gvg_plan gvg_make_plan(const gvg_guide *guide, const int *counts, const int *stock,
                       int termination);

/* ---- Distances ---- */

enum { GVG_FAR = 200 }; /* Added to the distance to what cannot be reached. */

typedef struct gvg_terrain gvg_terrain;

/* Starts as {guide, purse}. */
typedef struct gvg_atlas {
    const gvg_guide *guide;
    gvg_purse *purse;
    gvg_terrain **terrains; /* By type. */
    uint32_t *pending;
    size_t kept_bytes;
    struct gvg_chart *charts;
    uint8_t *chart_costs;
} gvg_atlas;

/* What it costs a sprite of the type to get from `source` to each cell, by the level's first
 * layout. The field lasts until the next call. It may be NULL: read it with gvg_distance. */
const uint16_t *gvg_distances(gvg_atlas *atlas, int type, int source);
int gvg_distance(const gvg_guide *guide, const uint16_t *field, int source, int cell);
/* The same for the way to the nearest of some cells, over a layout that play has changed. A chart
 * is found again by its key, until it makes way for another. */
typedef struct gvg_chart {
    uint64_t key;
    uint16_t *field;
} gvg_chart;

/* If the chart's key is not `key`, make it: begin, add the obstacles, and finish. These may give
 * NULL or false, and then there is no chart to be had. */
gvg_chart *gvg_chart_slot(gvg_atlas *atlas, uint64_t key);
bool gvg_chart_begin(gvg_atlas *atlas, int type);

void gvg_chart_obstruct(gvg_atlas *atlas, const gvg_ints *cells, int cost);
void gvg_chart_finish(gvg_atlas *atlas, int type, const gvg_ints *targets, gvg_chart *chart);

bool gvg_is_wall(gvg_atlas *atlas, int type, int cell);
/* Once this has said yes for a type, the next two may be asked about it. */
bool gvg_has_terrain(gvg_atlas *atlas, int type);
bool gvg_is_obstacle(const gvg_atlas *atlas, int type, int other);
/* Ways are up, left, down, right. -1 beyond the edge, unless the type wraps. */
int gvg_cell_towards(const gvg_atlas *atlas, int type, int cell, int way);
void gvg_atlas_free(gvg_atlas *atlas);

/* ---- The scout: one search's view of states ---- */

enum {
    GVG_CELL = 16,       /* The cost of one cell's distance. */
    GVG_MOST_CARGO = 24, /* Sprites of a type that are followed one by one. */
};

/* What a search cares for. Different tastes get round different traps. */
typedef struct gvg_taste {
    int gap, step, delivery, approach, margin, health, score, stock;
    int obstacle;   /* What it costs to cross a thing that now bars the way; 0 trusts the first
                       layout. */
    bool patient;   /* Takes the passing of time for progress. */
    uint64_t whims; /* Seeds a like or dislike of each type; 0 for none. */
} gvg_taste;

gvg_taste gvg_plain_taste(void);
gvg_taste gvg_random_taste(vgdl_random *random);

typedef struct gvg_survey {
    /* From gvg_scout_glance. */
    int avatar_type, cell;
    uint64_t pose;      /* The avatar's place and facing. */
    uint64_t situation; /* How many there are of each lasting type, and what the avatar holds. */
    /* From gvg_scout_survey. */
    uint64_t layout;  /* The situation, and where the things are that play can rearrange. */
    int gap, steps;   /* Sprites to remove or make; gvg_plan.steps. */
    bool waiting;     /* Time itself may be what brings the win. */
    int64_t standing; /* The cost, wherever the avatar stands. */
    int64_t cost;     /* Lower is nearer to a win. */
} gvg_survey;

/* Starts as {guide, purse}, then gvg_scout_init. */
typedef struct gvg_scout {
    const gvg_guide *guide;
    gvg_purse *purse;
    gvg_atlas atlas;
    gvg_taste taste;
    vgdl_sprite avatar;
    int *counts, *stock;                         /* By type, of the last state seen. */
    gvg_ints counted, stocked, placed, stirring; /* The types that it looks at. */
    gvg_table plan_numbers;
    GVG_ARRAY(gvg_plan) plans;
    gvg_plan plan; /* Of the last survey. */
    GVG_ARRAY(vgdl_point) points;
    gvg_ints cells, goals;
    GVG_ARRAY(uint64_t) atoms; /* Of the last survey: a hash for each thing that has been moved. */
} gvg_scout;

bool gvg_scout_init(gvg_scout *scout, const vgdl_state *start);
void gvg_scout_free(gvg_scout *scout);

void gvg_scout_glance(gvg_scout *scout, const vgdl_state *state, gvg_survey *survey);
/* Follows a glance at the same state. */
void gvg_scout_survey(gvg_scout *scout, const vgdl_state *state, gvg_survey *survey);
/* Both of those. */
gvg_survey gvg_scout_study(gvg_scout *scout, const vgdl_state *state);
/* Replaces `cells` by the cells of the type's sprites. */
void gvg_scout_locate(gvg_scout *scout, const vgdl_state *state, int type, gvg_ints *cells);
/* The two parts of a survey's cost that follow scout->plan over the map. */
int gvg_approach_cost(gvg_scout *scout, const vgdl_state *state, const gvg_survey *survey);
int gvg_delivery_cost(gvg_scout *scout, const vgdl_state *state);

#endif
