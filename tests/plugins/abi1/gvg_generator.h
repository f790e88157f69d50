/* The level generator interface. This header is all that an entry needs, and is its manual.
 *
 * An entry is a shared library that exports one object, gvg_generator_entry:
 *
 *     static int32_t generate(const gvg_host *host, const gvg_request *request)
 *     {
 *         host->submit_text(host, "wwwww\nwA.gw\nwwwww\n");
 *         return 0;
 *     }
 *
 *     const gvg_generator gvg_generator_entry = {
 *         GVG_GENERATOR_ABI, sizeof(gvg_generator), "example", generate,
 *     };
 *
 *     cc -shared -fPIC example.c -o example.so
 *     gvg generate crypt --generator ./example.so
 *
 * A run is one call of `generate`, in a process of its own. It reads the game from request->game
 * and host->analysis, tries ideas with the host's simulator, agents and checks, and submits a
 * level. It may submit as often as it likes: the last level before the deadline counts.
 *
 * Limits    The process may compute, start threads, print (to its log) and read the data files of
 *           its own zip. It may link to the C, maths and C++ libraries. Opening another file or a
 *           socket, starting a process or signalling one ends the run as `forbidden`.
 * Chance    Draw everything from request->seed, and stop on host->expired. The same seed and
 *           budget then give the same level on any machine, with any number of threads.
 * Memory    What the host passes or returns is borrowed until `generate` returns, except levels and
 *           states, which are yours to free. The host keeps no pointer that you pass to it.
 * Threads   Any thread may call the host. Threads may share a level, but not a state.
 * Growth    Structs grow at the end only, so lists of them are arrays of pointers. In a struct that
 *           you allocate, set `size` and zero the rest: `gvg_trial trial = {sizeof trial};`. Zero
 * is the default of every option. An entry built today loads in every later gvg. */
#ifndef GVG_GENERATOR_H
#define GVG_GENERATOR_H

#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Goes up whenever this header gains something. A host refuses an entry that is newer than it. */
#define GVG_GENERATOR_ABI 1u

enum {
    GVG_NO_TYPE = -1,
    GVG_EDGE = -2, /* The second party of a rule about leaving the level. */
    GVG_TIME = -3, /* The second party of a timer. */
    GVG_MAX_ACTIONS = 6,
    GVG_MAX_TICKS = 2001, /* No game lasts longer. */
    GVG_MAX_STACK = 32,   /* Sprites in one cell of a level. */
};

/* Sprite types, as indices into gvg_game_info.types. */
typedef struct gvg_types {
    const int32_t *items;
    int32_t count;
} gvg_types;

/* x runs to the right and y down, from 0. */
typedef struct gvg_xy {
    int32_t x, y;
} gvg_xy;

/* A sentence on why a call failed. Wherever one is taken, NULL will do. */
typedef struct gvg_why {
    char text[512];
} gvg_why;

/* ---- The game's description: what its file says ---- */

/* One parameter of a line, with inheritance and defaults applied. */
typedef struct gvg_param {
    const char *name;
    const char *text; /* As the file spells it; NULL if it is left at its default. */
    double number;    /* For a number or a boolean; else 0. */
    gvg_types types;  /* For one that names sprites. */
    gvg_xy direction; /* For an orientation; else (0, 0). */
} gvg_param;

typedef struct gvg_params {
    const gvg_param *const *items;
    int32_t count;
} gvg_params;

enum {
    GVG_TYPE_AVATAR = 1 << 0,
    GVG_TYPE_RESOURCE = 1 << 1,
    GVG_TYPE_PORTAL = 1 << 2,
    GVG_TYPE_NPC = 1 << 3,
    GVG_TYPE_STATIC = 1 << 4,
    GVG_TYPE_ORIENTED = 1 << 5,
    GVG_TYPE_CONTINUOUS = 1 << 6, /* Moves by physics, not by cells. */
    GVG_TYPE_HIDDEN = 1 << 7,     /* From agents. */
    GVG_TYPE_INVISIBLE = 1 << 8,  /* To people. */
    GVG_TYPE_SINGLETON = 1 << 9,
    GVG_TYPE_LEAF = 1 << 10,
    GVG_TYPE_IMPLICIT = 1 << 11, /* `wall` or `avatar`, and the file does not define it. */
    GVG_TYPE_MOVES = 1 << 12,    /* Of its own accord. */
    GVG_TYPE_EXPIRES = 1 << 13,  /* Can die of its own accord. */
    GVG_TYPE_RANDOM = 1 << 14,   /* Draws random numbers. */
    GVG_TYPE_CHASES = 1 << 15,   /* Or flees. */
};

typedef struct gvg_type_info {
    const char *name;
    const char *class_name; /* "RandomNPC". NULL if it has none, and so cannot be placed. */
    int32_t parent;         /* Or GVG_NO_TYPE. */
    uint32_t flags;         /* GVG_TYPE_... */
    gvg_types family;   /* Ancestors, itself and descendants: whom its name reaches in a rule. */
    gvg_types products; /* What its own turn can create: spawns, shots, trails. */
    uint32_t actions;   /* For an avatar, 1 << action for each legal one but GVG_ACTION_NIL. */
    int32_t resource_limit; /* The most that can be held of the resource that it names. */
    gvg_params params;
} gvg_type_info;

/* What a rule may do. An absent flag is a promise. */
enum {
    GVG_RULE_KILLS_FIRST = 1 << 0,
    GVG_RULE_KILLS_SECOND = 1 << 1,
    GVG_RULE_HURTS_FIRST = 1 << 2,
    GVG_RULE_BLOCKS_FIRST = 1 << 3,
    GVG_RULE_UNDOES_ALL = 1 << 4,
    GVG_RULE_MOVES_FIRST = 1 << 5,
    GVG_RULE_TELEPORTS_FIRST = 1 << 6,
    GVG_RULE_STEERS_FIRST = 1 << 7,
    GVG_RULE_REPLACES_FIRST = 1 << 8, /* By one of `products`. */
    GVG_RULE_CLONES_FIRST = 1 << 9,
    GVG_RULE_COLLECTS_FIRST = 1 << 10, /* The second party gains the first as a resource. */
    GVG_RULE_CHANGES_STOCK = 1 << 11,  /* Resources or health. */
    GVG_RULE_CHANGES_SPEEDS = 1 << 12,
    GVG_RULE_SHIELDS = 1 << 13,
    GVG_RULE_CONDITIONAL = 1 << 14, /* It depends on more than the collision. */
    GVG_RULE_RANDOM = 1 << 15,
    GVG_RULE_DELAYED = 1 << 16,
};

/* One pair of parties from one line of the InteractionSet. The effect acts on the first. */
typedef struct gvg_rule_info {
    int32_t first;      /* GVG_NO_TYPE only in a timer. */
    int32_t second;     /* A type, GVG_EDGE or GVG_TIME. */
    const char *effect; /* "killSprite" */
    int32_t score;
    uint32_t flags;     /* GVG_RULE_... */
    gvg_types products; /* What it may create. */
    gvg_types victims;  /* What it may kill or replace, wherever they are. */
    gvg_params params;
} gvg_rule_info;

enum {
    GVG_TEST_AT_MOST, /* These three compare the living sprites of `types` with `limit`. */
    GVG_TEST_AT_LEAST,
    GVG_TEST_EXACTLY,
    GVG_TEST_TIMEOUT, /* The tick number reaches `limit`. */
    GVG_TEST_GATE,    /* Ends nothing itself; suspends the counting terminations. */
};

typedef struct gvg_termination_info {
    const char *class_name; /* "SpriteCounter" */
    int32_t test;           /* GVG_TEST_... */
    int32_t limit;
    gvg_types types;
    bool may_win, may_lose;
    gvg_params params;
} gvg_termination_info;

/* A character of the game's LevelMapping, and the sprites that it puts in a cell. */
typedef struct gvg_mapping_info {
    const char *character; /* UTF-8. */
    gvg_types types;
    bool implicit; /* The default `w` or `A`. */
} gvg_mapping_info;

typedef struct gvg_game_info {
    const char *text; /* The VGDL source. */
    int32_t type_count, rule_count, termination_count, mapping_count;
    const gvg_type_info *const *types;
    const gvg_rule_info *const *rules; /* In file order. */
    const gvg_termination_info *const *terminations;
    const gvg_mapping_info *const *mappings; /* By ascending character. */
    gvg_params params;
} gvg_game_info;

/* ---- The analysis: what the sprites are for. `gvg describe GAME` shows it in words ---- */

enum {
    GVG_CATEGORY_AVATAR,
    GVG_CATEGORY_RESOURCE,
    GVG_CATEGORY_PORTAL,
    GVG_CATEGORY_NPC,
    GVG_CATEGORY_STATIC,
    GVG_CATEGORY_MOVING,
};

/* The labels of Khalifa et al. The first six go only to types that the level mapping names. */
enum {
    GVG_LABEL_AVATAR = 1 << 0,
    GVG_LABEL_SOLID = 1 << 1,       /* Static, blocks the avatar and does nothing else to it. */
    GVG_LABEL_HARMFUL = 1 << 2,     /* Kills the avatar, or spawns what does. */
    GVG_LABEL_COLLECTIBLE = 1 << 3, /* The avatar's touch destroys it, and it is not harmful. */
    GVG_LABEL_GOAL = 1 << 4,        /* A termination counts it. */
    GVG_LABEL_OTHER = 1 << 5,       /* None of the above. */
    GVG_LABEL_SPAWNED = 1 << 6,     /* Play can create it. */
    GVG_LABEL_SPAWNER = 1 << 7,     /* Its own turn creates sprites. */
};

/* What a type does in typical play. */
enum {
    GVG_ROLE_GROUND = 1 << 0,      /* Lies under other sprites, and is not cover. */
    GVG_ROLE_START = 1 << 1,       /* A form in which the avatar can begin a level. */
    GVG_ROLE_BLOCKS = 1 << 2,      /* The avatar cannot walk through it. */
    GVG_ROLE_HARMS = 1 << 3,       /* Its touch kills or wounds the avatar. */
    GVG_ROLE_BREEDS_HARM = 1 << 4, /* What it spawns does, however indirectly. */
    GVG_ROLE_COLLECTED = 1 << 5,   /* The avatar's touch takes it away. */
    GVG_ROLE_PUSHED = 1 << 6,      /* The avatar's touch moves it. */
    GVG_ROLE_CARRIES = 1 << 7,     /* Takes the avatar along. */
    GVG_ROLE_TELEPORTS = 1 << 8,   /* Sends the avatar to an exit. */
    GVG_ROLE_EXIT = 1 << 9,        /* Where a teleport ends. */
    GVG_ROLE_WEAPON = 1 << 10,     /* The avatar shoots or places it. */
    GVG_ROLE_SHOT = 1 << 11,       /* A weapon destroys or changes it. */
    GVG_ROLE_KEY = 1 << 12,        /* Another type needs it to be had first. */
    GVG_ROLE_LOCK = 1 << 13,       /* Yields, or is safe, only after a key. */
    GVG_ROLE_TARGET = 1 << 14,     /* Removing it brings a win nearer. */
    GVG_ROLE_PROTECTED = 1 << 15,  /* Losing it brings a loss nearer. */
    GVG_ROLE_SCORES = 1 << 16,     /* Touching or shooting it gains points. */
    GVG_ROLE_HEALS = 1 << 17,
    GVG_ROLE_TRANSFORMS = 1 << 18, /* Its touch changes the avatar's form. */
    GVG_ROLE_MOVES = 1 << 19,      /* Of its own accord. */
    GVG_ROLE_CHASES = 1 << 20,
    GVG_ROLE_FLEES = 1 << 21,
    GVG_ROLE_LANE = 1 << 22,     /* Travels a straight line, `heading`, and needs it clear. */
    GVG_ROLE_EDGE = 1 << 23,     /* Belongs at the edge that `heading` points away from. */
    GVG_ROLE_PAIRED = 1 << 24,   /* Makes no sense without a partner: see GVG_LINK_PAIRS. */
    GVG_ROLE_SHELTERS = 1 << 25, /* Standing on it keeps off a harm. */
    GVG_ROLE_WRAPS = 1 << 26,    /* Leaves by one edge and returns by the other. */
    GVG_ROLE_SWITCH = 1 << 27,   /* Touching or shooting it changes sprites elsewhere. */
};

typedef struct gvg_profile_info {
    bool listed;      /* It can stand in a level or arise in play. */
    bool mapped;      /* The level mapping names it. */
    int32_t category; /* GVG_CATEGORY_... */
    uint32_t labels;  /* GVG_LABEL_... */
    uint32_t roles;   /* GVG_ROLE_... */
    int32_t priority; /* The collision rules that it takes part in. */
    int32_t weight;   /* 0: levels need not hold it. 1: a singleton. Otherwise 2. */
    gvg_xy heading;   /* Where it, or else what it spawns, travels; each part -1, 0 or 1. */
    double pace;      /* Cells a tick, of its own accord or, for an avatar, at most. */
    int32_t ground;   /* What to lay under it; GVG_NO_TYPE if nothing, or if that would hide it. */
} gvg_profile_info;

/* Each reads "subject VERB object". */
enum {
    GVG_LINK_SPAWNS,  /* In its own turn or, with `via`, on touching that. */
    GVG_LINK_BECOMES, /* On touching `via`, if that is a type. */
    GVG_LINK_REMOVES, /* By touch: kills it, collects it, wears it down or replaces it. */
    GVG_LINK_BLOCKS,
    GVG_LINK_PUSHES,
    GVG_LINK_CARRIES,
    GVG_LINK_STEERS,   /* Turns it to the subject's own heading. */
    GVG_LINK_LEADS_TO, /* A teleport and its exit. */
    GVG_LINK_CHASES,
    GVG_LINK_FLEES,
    GVG_LINK_SHELTERS, /* On the subject, the avatar is safe from the object. */
    GVG_LINK_NEEDS,    /* A lock, and the key of which `amount` must be had first. */
    GVG_LINK_PAIRS,    /* A level with the subject should hold the object, or another partner. */
    GVG_LINK_SWITCHES, /* When `via` touches it, every sprite of the object dies or changes. */
};

typedef struct gvg_link_info {
    int32_t verb; /* GVG_LINK_... */
    int32_t subject, object;
    int32_t via; /* Or GVG_NO_TYPE. */
    int32_t amount;
} gvg_link_info;

enum {
    GVG_AIM_REMOVE, /* It holds when few enough of `types` are left. */
    GVG_AIM_CREATE, /* It holds when play has made enough of them. */
    GVG_AIM_WAIT,   /* A timeout. */
    GVG_AIM_NONE,   /* A gate. */
};

/* What a termination asks of a level. */
typedef struct gvg_need_info {
    int32_t aim;         /* GVG_AIM_... */
    int32_t least, most; /* So many of `types` at the start keep it from holding at once. */
    gvg_types types;     /* The listed types that it counts. */
    gvg_types suppliers; /* Mapped types, avatars apart, that play needs to bring it about. */
} gvg_need_info;

typedef struct gvg_analysis_info {
    /* The best types to lay under every cell, to build walls of and to start as; or GVG_NO_TYPE. */
    int32_t ground, wall, avatar;
    int32_t link_count;
    const gvg_link_info *const *links;       /* Sorted by subject, then verb, then object. */
    const gvg_profile_info *const *profiles; /* One for each of the game's types. */
    const gvg_need_info *const *needs;       /* One for each of its terminations. */
} gvg_analysis_info;

/* ---- The request ---- */

typedef struct gvg_request {
    uint32_t size;
    int32_t threads; /* How many host->parallel uses. Let the level not depend on it. */
    const gvg_game_info *game;
    uint64_t seed;
    double seconds; /* From the start of the run to the deadline. */
    int64_t budget; /* Ticks that the run should simulate at most; 0 leaves it to the deadline. */
    /* The level's size in cells, border included; `--size` makes each pair equal. A level outside
     * these is invalid. If none fits, call host->refuse and name the smallest size that does. */
    int32_t min_width, max_width, min_height, max_height;
} gvg_request;

/* ---- Levels, states and plays ---- */

typedef struct gvg_level gvg_level; /* Immutable. */
typedef struct gvg_state gvg_state; /* A game in progress. Its level must outlive it. */

enum {
    GVG_ACTION_NIL,
    GVG_ACTION_UP,
    GVG_ACTION_LEFT,
    GVG_ACTION_DOWN,
    GVG_ACTION_RIGHT,
    GVG_ACTION_USE,
};

enum { GVG_OUTCOME_OPEN, GVG_OUTCOME_WIN, GVG_OUTCOME_LOSE };
enum { GVG_ANSWER_UNKNOWN, GVG_ANSWER_NO, GVG_ANSWER_YES };

/* A sprite in a state. Its place is in cells, and may lie between two. */
typedef struct gvg_sprite_info {
    uint32_t size;
    int32_t type;
    double x, y;
    double facing_x, facing_y;
    int32_t health;
    bool alive; /* False only for a dead avatar. */
} gvg_sprite_info;

/* A recorded play. host->state_new with `seed`, then a step for each action, repeats it. */
typedef struct gvg_route {
    int32_t seed;
    int32_t length;
    uint8_t actions[GVG_MAX_TICKS];
} gvg_route;

/* Plays of a level by one agent. */
typedef struct gvg_trial {
    uint32_t size;

    /* You set: */
    const char *agent; /* "idle", "random", "onestep", "mcts", "rhea", "olets" or "humanlike". */
    uint64_t seed;
    int32_t runs;         /* 0 is 1. */
    int32_t max_ticks;    /* Cut each play off after so many ticks. */
    int64_t move_budget;  /* Ticks that a planning agent simulates for a move; 0 is 2,000. */
    int64_t total_budget; /* Cut each play off when it has simulated so many. */
    uint8_t *fired;       /* NULL, or a byte for each of the game's rules: set to 1 if it fired. */
    gvg_route *route;     /* NULL, or gets the shortest win or, without one, the first play. */

    /* The host sets: */
    int32_t wins;
    int32_t deaths;        /* Plays in which the avatar died or lost. */
    int32_t shortest_win;  /* In ticks; 0 without a win. */
    int32_t shortest_life; /* The fewest ticks survived in those plays; 0 without one. */
    int32_t rules_fired;   /* Distinct rules, over all plays. */
    int32_t encounters;    /* The most pairs (avatar or its shot, other type) that met in a play. */
    int64_t best_score;
    double mean_score, mean_ticks;
    bool interrupted; /* The deadline cut a play short. */
} gvg_trial;

/* A search for a win, or for a proof that there is none. */
typedef struct gvg_search {
    uint32_t size;

    /* You set: */
    int32_t max_ticks; /* If not 0, search breadth-first for a win of at most so many ticks. */
    uint64_t seed;
    int64_t budget;   /* Ticks to simulate; 0 is as many as `gvg check` takes. */
    uint8_t *fired;   /* As in gvg_trial, for the win. */
    gvg_route *route; /* NULL, or gets the win. */

    /* The host sets: */
    int32_t winnable; /* GVG_ANSWER_...; never a guess. */
    int32_t length;   /* This and the next three describe the win. */
    int32_t rules_fired, encounters;
    int64_t score;
    gvg_why why; /* The proof, or what ran out. */
} gvg_search;

/* Without any of these, a check takes microseconds: validity and the first four constraints. */
enum {
    GVG_STAGE_WINNABLE = 1 << 0, /* Proofs and the solver. */
    GVG_STAGE_PLAYABLE = 1 << 1, /* Winnable, fair and not trivial. */
    GVG_STAGE_FEASIBLE = 1 << 2, /* The last three constraints and the fitnesses, by agents. */
};

enum {
    GVG_CONSTRAINT_AVATAR_NUMBER,
    GVG_CONSTRAINT_SPRITE_NUMBER,
    GVG_CONSTRAINT_GOAL_NUMBER,
    GVG_CONSTRAINT_COVER,
    GVG_CONSTRAINT_SOLUTION_LENGTH,
    GVG_CONSTRAINT_WIN,
    GVG_CONSTRAINT_DEATH,
    GVG_CONSTRAINTS,
};

/* The verdicts of `gvg check`. A contest checks with a seed that entries never see. */
typedef struct gvg_assessment {
    uint32_t size;

    /* You set: */
    uint32_t stages; /* GVG_STAGE_... */
    uint64_t seed;
    int64_t budget;   /* The solver's, as in gvg_search. */
    gvg_route *route; /* NULL, or gets the shortest win that was seen. */
    bool stop_early;  /* Run cheap tests first, and leave a verdict at its first failure. */

    /* The host sets: */
    bool interrupted; /* The deadline came first; what was left open is unknown or false. */
    bool valid, feasible;
    bool unfair, trivial;                  /* Tests of GVG_STAGE_PLAYABLE that the level failed. */
    int32_t winnable, playable;            /* GVG_ANSWER_... */
    int32_t win_length;                    /* Of the shortest win that was seen; else 0. */
    int32_t solution_length;               /* Of the shortest win by one of the paper's players. */
    double constraints[GVG_CONSTRAINTS];   /* From 0 to 1, which is a pass; 0 if not reached. */
    double constraint_fitness;             /* Their mean. */
    double score_difference, unique_rules; /* The paper's two fitnesses, from 0 to 1. */
    double fitness;                        /* Their mean. */
    double cover; /* The share of inner cells that hold more than ground. */
    gvg_why why;  /* The first reason that a verdict is not a yes. */
} gvg_assessment;

/* ---- The host ---- */

typedef struct gvg_host gvg_host;

/* One piece of parallel work. It should make its calls through the host that it is given. */
typedef void gvg_work(const gvg_host *host, void *context, int32_t index);

/* Pass each function the host that you took it from. */
struct gvg_host {
    uint32_t abi;
    uint32_t size;

    /* -- Answering -- */

    /* Offers a level, in place of any earlier one, and says whether it is valid and within the
     * request's sizes. Stacks that the game has no character for get a mapping of their own. */
    bool (*submit)(const gvg_host *host, const gvg_level *level);
    /* The same for a level file's text: rows of the game's characters, or a LevelMapping section
     * and a LevelDescription section. */
    bool (*submit_text)(const gvg_host *host, const char *text);
    /* Says why this game or size cannot be served. Returns 1: `return host->refuse(host, ...);` */
    int32_t (*refuse)(const gvg_host *host, const char *reason);

    /* -- Asking -- */

    /* Worked out on the first call, which costs no ticks. Never NULL. */
    const gvg_analysis_info *(*analysis)(const gvg_host *host);
    /* The value of one of the entry's declared settings: from `--set`, or else its fallback. */
    const char *(*setting)(const gvg_host *host, const char *name);
    /* The same as a number or, for a setting with choices, as the index of the one chosen. */
    double (*setting_number)(const gvg_host *host, const char *name);

    /* -- Time -- */

    /* True when the budget is spent or the deadline is close: submit and return. */
    bool (*expired)(const gvg_host *host);
    /* Ticks simulated so far by state_step, play, solve and check. */
    int64_t (*spent)(const gvg_host *host);
    /* Counts work of your own against the budget, so that a loop that simulates nothing ends. */
    void (*charge)(const gvg_host *host, int64_t ticks);
    double (*seconds_left)(const gvg_host *host);
    /* Calls `work` for each index from 0 to count - 1 on the request's threads, and waits for all.
     * In a piece of work, `spent` and `expired` count the ticks from before this call and that
     * piece's own, so they do not depend on how the pieces are scheduled. Give each index its own
     * seed and output, and submit afterwards. */
    void (*parallel)(const gvg_host *host, int32_t count, gvg_work *work, void *context);

    /* -- Levels. One that is not valid can be made, checked and submitted, but not played -- */

    /* The cell (x, y) holds cells[(y * width + x) * depth + i] for each i below `depth`, bottom
     * first, leaving out GVG_NO_TYPE. NULL if the size or a type is impossible. */
    gvg_level *(*level_new)(const gvg_host *host, int32_t width, int32_t height, int32_t depth,
                            const int32_t *cells, gvg_why *why);
    /* From text, as for submit_text. NULL if it cannot be read. */
    gvg_level *(*level_parse)(const gvg_host *host, const char *text, gvg_why *why);
    void (*level_free)(const gvg_host *host, gvg_level *level); /* Accepts NULL. */
    /* Only known characters and exactly one avatar. */
    bool (*level_valid)(const gvg_host *host, const gvg_level *level, gvg_why *why);
    gvg_xy (*level_size)(const gvg_host *host, const gvg_level *level);
    /* These two last as long as the level. The text is NULL if it cannot be written. */
    gvg_types (*level_cell)(const gvg_host *host, const gvg_level *level, int32_t x, int32_t y);
    const char *(*level_text)(const gvg_host *host, const gvg_level *level);

    /* -- Judging a level. Each returns false if it cannot, and says why in the log -- */

    bool (*play)(const gvg_host *host, const gvg_level *level, gvg_trial *trial);
    bool (*solve)(const gvg_host *host, const gvg_level *level, gvg_search *search);
    bool (*check)(const gvg_host *host, const gvg_level *level, gvg_assessment *assessment);

    /* -- Simulating -- */

    /* The level before its first tick. NULL if it is not valid. */
    gvg_state *(*state_new)(const gvg_host *host, const gvg_level *level, int32_t seed);
    gvg_state *(*state_clone)(const gvg_host *host, const gvg_state *state);
    /* Faster than a clone, since it reuses the memory of `to`. */
    void (*state_copy)(const gvg_host *host, gvg_state *to, const gvg_state *from);
    void (*state_free)(const gvg_host *host, gvg_state *state); /* Accepts NULL. */
    /* Runs one tick and returns GVG_OUTCOME_... An illegal action counts as GVG_ACTION_NIL. */
    int32_t (*state_step)(const gvg_host *host, gvg_state *state, int32_t action);
    /* Replaces the state's chance, so that a copy does not foresee its original. */
    void (*state_reseed)(const gvg_host *host, gvg_state *state, int32_t seed);
    /* Writes the legal actions, GVG_ACTION_NIL last, and returns how many. */
    int32_t (*state_actions)(const gvg_host *host, const gvg_state *state,
                             int32_t actions[GVG_MAX_ACTIONS]);
    int32_t (*state_outcome)(const gvg_host *host, const gvg_state *state);
    int32_t (*state_ticks)(const gvg_host *host, const gvg_state *state); /* Run so far. */
    int64_t (*state_score)(const gvg_host *host, const gvg_state *state);
    /* Equal for states that play alike from here on, chance apart. */
    uint64_t (*state_hash)(const gvg_host *host, const gvg_state *state);
    void (*state_avatar)(const gvg_host *host, const gvg_state *state, gvg_sprite_info *avatar);
    /* Returns how many living sprites have exactly this type, and writes up to `capacity` of them.
     * Set `size` in the first element only. */
    int32_t (*state_sprites)(const gvg_host *host, const gvg_state *state, int32_t type,
                             gvg_sprite_info *sprites, int32_t capacity);
    /* How much the avatar holds of the resource that a type names. */
    int32_t (*state_resource)(const gvg_host *host, const gvg_state *state, int32_t type);

    /* -- Reporting -- */

    /* A line for the run's log, as is whatever the entry prints. */
    void (*log)(const gvg_host *host, const char *line);
    /* How far the run has come, from 0 to 1, with a few words or NULL. */
    void (*progress)(const gvg_host *host, double done, const char *words);
    /* A row of `gvg generate --stats FILE.csv`, such as one generation's fitnesses. The first row
     * sets the columns. NAN leaves a cell empty. */
    void (*record)(const gvg_host *host, int32_t count, const char *const *names,
                   const double *values);
};

/* ---- The entry ---- */

/* A parameter for `--set NAME=VALUE`. The host refuses unknown names and unfit values before the
 * run. With neither choices nor a range, any text will do. This struct never grows. */
typedef struct gvg_setting {
    const char *name;
    const char *fallback; /* The value when none is given. */
    const char *help;     /* A line for `gvg generate --settings`. */
    const char *choices;  /* "easy|medium|hard", or NULL. */
    double least, most;   /* If least < most, it is a number in this range, */
    bool whole;           /* and with this, an integer. */
} gvg_setting;

typedef struct gvg_generator {
    uint32_t abi;  /* GVG_GENERATOR_ABI */
    uint32_t size; /* sizeof(gvg_generator) */
    const char *name;

    /* Submits a level and returns 0. If memory runs out inside a host function, the run ends. */
    int32_t (*generate)(const gvg_host *host, const gvg_request *request);

    const char *summary;         /* One line in lower case, or NULL. */
    const gvg_setting *settings; /* Ends with a NULL name; or NULL. */
} gvg_generator;

/* The only export. */
extern __attribute__((visibility("default"))) const gvg_generator gvg_generator_entry;

#ifdef __cplusplus
}
#endif

#endif
