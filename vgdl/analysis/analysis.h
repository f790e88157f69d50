/* What a game's sprites are for, worked out from its rules and from short trial simulations.
 *
 * The first part is the analyser of Khalifa et al.: categories, labels, priorities and weights.
 * The rest goes further: roles, links between types, and what each termination needs. All of it
 * is advice drawn from typical play; a proof must read rules.h instead. */
#ifndef VGDL_ANALYSIS_H
#define VGDL_ANALYSIS_H

#include "vgdl/rules.h"

typedef struct vgdl_analysis vgdl_analysis; /* Immutable; threads may share it. */

/* Borrows the game, which must outlive it. Fails only when out of memory. */
vgdl_analysis *vgdl_analyse(const vgdl_game *game, vgdl_error *err);
void vgdl_analysis_free(vgdl_analysis *analysis); /* Accepts NULL. */

const vgdl_game *vgdl_analysis_game(const vgdl_analysis *analysis);

/* ---- Types ---- */

typedef enum vgdl_category {
    VGDL_CATEGORY_AVATAR,
    VGDL_CATEGORY_RESOURCE,
    VGDL_CATEGORY_PORTAL,
    VGDL_CATEGORY_NPC,
    VGDL_CATEGORY_STATIC,
    VGDL_CATEGORY_MOVING,
} vgdl_category;

/* The paper's labels. The first six are given only to types that the level mapping names. */
enum {
    VGDL_LABEL_AVATAR = 1 << 0,
    VGDL_LABEL_SOLID = 1 << 1,       /* Static, blocks the avatar and does nothing else to it. */
    VGDL_LABEL_HARMFUL = 1 << 2,     /* Kills the avatar, or spawns what does. */
    VGDL_LABEL_COLLECTIBLE = 1 << 3, /* The avatar's touch destroys it, and it is not harmful. */
    VGDL_LABEL_GOAL = 1 << 4,        /* A termination counts it. */
    VGDL_LABEL_OTHER = 1 << 5,       /* None of the above. */
    VGDL_LABEL_SPAWNED = 1 << 6,     /* Play can create it. */
    VGDL_LABEL_SPAWNER = 1 << 7,     /* Its own turn creates sprites. */
};

/* What a type does in play. These numbers cross the generator ABI: add, never change. */
enum {
    VGDL_ROLE_GROUND = 1 << 0,      /* Lies under other sprites, and is not cover. */
    VGDL_ROLE_START = 1 << 1,       /* A form in which the avatar can begin a level. */
    VGDL_ROLE_BLOCKS = 1 << 2,      /* The avatar cannot walk through it. */
    VGDL_ROLE_HARMS = 1 << 3,       /* Its touch kills or wounds the avatar. */
    VGDL_ROLE_BREEDS_HARM = 1 << 4, /* What it spawns does, however indirectly. */
    VGDL_ROLE_COLLECTED = 1 << 5,   /* The avatar's touch takes it away. */
    VGDL_ROLE_PUSHED = 1 << 6,      /* The avatar's touch moves it. */
    VGDL_ROLE_CARRIES = 1 << 7,     /* Takes the avatar along. */
    VGDL_ROLE_TELEPORTS = 1 << 8,   /* Sends the avatar to an exit. */
    VGDL_ROLE_EXIT = 1 << 9,        /* Where a teleport ends. */
    VGDL_ROLE_WEAPON = 1 << 10,     /* The avatar shoots or places it. */
    VGDL_ROLE_SHOT = 1 << 11,       /* A weapon destroys or changes it. */
    VGDL_ROLE_KEY = 1 << 12,        /* Another type needs it to be had first. */
    VGDL_ROLE_LOCK = 1 << 13,       /* Yields, or is safe, only after a key. */
    VGDL_ROLE_TARGET = 1 << 14,     /* Removing it brings a win nearer. */
    VGDL_ROLE_PROTECTED = 1 << 15,  /* Losing it brings a loss nearer. */
    VGDL_ROLE_SCORES = 1 << 16,     /* Touching or shooting it gains points. */
    VGDL_ROLE_HEALS = 1 << 17,
    VGDL_ROLE_TRANSFORMS = 1 << 18, /* Its touch changes the avatar's form. */
    VGDL_ROLE_MOVES = 1 << 19,      /* Of its own accord. */
    VGDL_ROLE_CHASES = 1 << 20,
    VGDL_ROLE_FLEES = 1 << 21,
    VGDL_ROLE_LANE = 1 << 22,     /* Travels a straight line, `heading`, and needs it clear. */
    VGDL_ROLE_EDGE = 1 << 23,     /* Belongs at the edge that `heading` points away from. */
    VGDL_ROLE_PAIRED = 1 << 24,   /* Makes no sense without a partner: see VGDL_LINK_PAIRS. */
    VGDL_ROLE_SHELTERS = 1 << 25, /* Standing on it keeps off a harm. */
    VGDL_ROLE_WRAPS = 1 << 26,    /* Leaves by one edge and returns by the other. */
    VGDL_ROLE_SWITCH = 1 << 27,   /* Touching or shooting it changes sprites elsewhere. */
};

typedef struct vgdl_profile {
    bool listed; /* In the paper's description: a type that can stand in a level or arise in play.
                  * An implicit `wall` or `avatar` is listed only if the game makes use of it. */
    bool mapped; /* The level mapping names it. */
    vgdl_category category;
    unsigned labels, roles;
    int priority;       /* The collision rules that it takes part in. */
    int weight;         /* 0: levels need not hold it. 1: a singleton. Otherwise 2. */
    vgdl_point heading; /* Where it, or else what it spawns, travels; each part -1, 0 or 1. */
    int ground;  /* What to lay under it; VGDL_NO_TYPE if nothing, or if that would hide it. */
    double pace; /* Cells a tick, of its own accord or, for an avatar, at most. */
} vgdl_profile;

const vgdl_profile *vgdl_profile_of(const vgdl_analysis *analysis, int type);

/* The type to lay under every cell, or VGDL_NO_TYPE if the game has none. */
int vgdl_analysis_ground(const vgdl_analysis *analysis);
/* The best type for borders and walls, or VGDL_NO_TYPE. */
int vgdl_analysis_wall(const vgdl_analysis *analysis);
/* The best form for the avatar to begin in, or VGDL_NO_TYPE if the game has no avatar. */
int vgdl_analysis_avatar(const vgdl_analysis *analysis);

/* ---- Links ---- */

/* Each reads "subject VERB object". These numbers cross the ABI too. */
typedef enum vgdl_verb {
    VGDL_LINK_SPAWNS,  /* In its own turn or, with `via`, on touching that. */
    VGDL_LINK_BECOMES, /* On touching `via`, if that is a type. */
    VGDL_LINK_REMOVES, /* By touch: kills it, collects it, wears it down or replaces it. */
    VGDL_LINK_BLOCKS,
    VGDL_LINK_PUSHES,
    VGDL_LINK_CARRIES,
    VGDL_LINK_STEERS,   /* Turns it to the subject's own heading. */
    VGDL_LINK_LEADS_TO, /* A teleport and its exit. */
    VGDL_LINK_CHASES,
    VGDL_LINK_FLEES,
    VGDL_LINK_SHELTERS, /* On the subject, the avatar is safe from the object. */
    VGDL_LINK_NEEDS,    /* A lock, and the key of which `amount` must be had first. */
    VGDL_LINK_PAIRS,    /* A level with the subject should hold the object, or another partner. */
    VGDL_LINK_SWITCHES, /* When `via` touches it, every sprite of the object dies or changes. */
} vgdl_verb;

typedef struct vgdl_link {
    vgdl_verb verb;
    int subject, object; /* Listed types. */
    int via;             /* Or VGDL_NO_TYPE. */
    int amount;
} vgdl_link;

/* Sorted by subject, then verb, then object. */
int vgdl_link_count(const vgdl_analysis *analysis);
const vgdl_link *vgdl_link_at(const vgdl_analysis *analysis, int index);

/* ---- What terminations need ---- */

typedef enum vgdl_aim {
    VGDL_AIM_REMOVE, /* It holds when few enough of `types` are left. */
    VGDL_AIM_CREATE, /* It holds when play has made enough of them. */
    VGDL_AIM_WAIT,   /* A timeout. */
    VGDL_AIM_NONE,   /* A gate. */
} vgdl_aim;

typedef struct vgdl_need {
    vgdl_aim aim;
    vgdl_types types; /* The listed types that it counts. */
    int least, most;  /* So many of them at the start, all told, keep it from holding at once. */
    vgdl_types suppliers; /* Mapped types, avatars apart, that play needs to bring it about. */
} vgdl_need;

/* `termination` is as for vgdl_termination_at. */
const vgdl_need *vgdl_need_of(const vgdl_analysis *analysis, int termination);

/* ---- Names ---- */

/* Lower-case words, as `gvg describe` prints them. A label or role is one bit. NULL if unknown. */
const char *vgdl_category_name(vgdl_category category);
const char *vgdl_label_name(unsigned label);
const char *vgdl_role_name(unsigned role);
const char *vgdl_verb_name(vgdl_verb verb);
const char *vgdl_aim_name(vgdl_aim aim);

/* What a type does, for people: "blocks the way; is removed by sword". "" if there is nothing to
 * say. The caller frees it; NULL when out of memory. */
char *vgdl_type_in_words(const vgdl_analysis *analysis, int type);
/* "Win when no goal is left." The caller frees it. */
char *vgdl_termination_in_words(const vgdl_analysis *analysis, int termination);

#endif
