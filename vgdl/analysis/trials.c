/* Rules combine in ways that no one rule shows: a touch that spawns what kills, a door that one
 * rule opens before another would block. So the avatar is walked into each type, in a small
 * level, and what happens corrects the roles. */
#include "vgdl/analysis/internal.h"

#include <math.h>
#include <stdlib.h>

enum {
    WIDTH = 9,
    HEIGHT = 14,
    START = 2,       /* The avatar's column and row. */
    KEEPER_ROWS = 2, /* At the bottom: sprites that keep the game from ending. */
    MOST_TICKS = 24,
    MOST_TRIALS = 100,
};

typedef struct observation {
    bool conclusive; /* The game lasted until the avatar got there, or should have. */
    bool entered, harmed, gone, displaced, transformed, scored;
} observation;

static bool put(const vgdl_analysis *analysis, vgdl_map *map, int cell, int type)
{
    int types[2], count = 0;
    int ground = type >= 0 ? analysis->profiles[type].ground : analysis->ground;

    if (ground >= 0) {
        types[count++] = ground;
    }
    if (type >= 0) {
        types[count++] = type;
    }
    return vgdl_map_set_cell(map, cell % WIDTH, cell / WIDTH, (vgdl_types){types, count}, NULL);
}

static int keeper_for(const vgdl_analysis *analysis, const vgdl_need *need)
{
    int keeper = VGDL_NO_TYPE;

    for (int i = 0; i < need->types.count; i++) {
        int type = need->types.items[i];
        if (vgdl_is_avatar(analysis, type)) {
            return VGDL_NO_TYPE;
        }
        if (keeper < 0 || vgdl_has_role(analysis, keeper, VGDL_ROLE_MOVES)) {
            keeper = type;
        }
    }
    return keeper;
}

static vgdl_map *make_stage(const vgdl_analysis *analysis)
{
    vgdl_map *map = vgdl_map_new(analysis->game, WIDTH, HEIGHT, NULL);
    bool ok = map;

    for (int cell = 0; ok && cell < WIDTH * HEIGHT; cell++) {
        ok = put(analysis, map, cell, cell == START * WIDTH + START ? analysis->avatar : -1);
    }
    int cell = WIDTH * HEIGHT;
    for (int i = 0; ok && i < vgdl_termination_count(analysis->game); i++) {
        int keeper = keeper_for(analysis, &analysis->needs[i]);
        for (int n = 0; ok && keeper >= 0 && n < analysis->needs[i].least &&
                        cell > WIDTH * (HEIGHT - KEEPER_ROWS);
             n++) {
            ok = put(analysis, map, --cell, keeper);
        }
    }
    if (!ok) {
        vgdl_map_free(map);
        return NULL;
    }
    return map;
}

/* Holds one key until the avatar has entered the cell at `goal`, plus one tick. */
static observation watch(vgdl_state *state, int type, vgdl_action key, vgdl_point goal, int ticks)
{
    int block = vgdl_level_block(vgdl_state_level(state));
    vgdl_sprite before = vgdl_state_avatar(state);
    int count = type >= 0 ? vgdl_state_count(state, type) : 0;
    observation seen = {0};
    int tick = 0;

    for (; tick < ticks && vgdl_state_outcome(state) == VGDL_OPEN; tick++) {
        bool arrived = seen.entered;
        if (!vgdl_step(state, arrived ? VGDL_NIL : key)) {
            return (observation){0};
        }
        vgdl_sprite now = vgdl_state_avatar(state);
        seen.entered |= abs(now.x - before.x) + abs(now.y - before.y) > block / 2;
        seen.harmed |= !now.alive || now.health < before.health;
        seen.transformed |= now.type != before.type;
        if (arrived || seen.harmed) {
            break;
        }
    }
    vgdl_point place = {goal.x * block, goal.y * block};
    seen.gone = type >= 0 && vgdl_state_positions(state, type, &place, 1) < count;
    seen.displaced = !seen.gone && (place.x != goal.x * block || place.y != goal.y * block);
    seen.scored = vgdl_state_score(state) > 0;
    seen.conclusive = seen.entered || seen.harmed || tick == ticks;
    return seen;
}

/* With VGDL_NO_TYPE, the avatar walks over bare ground. */
static observation walk_into(vgdl_analysis *analysis, vgdl_map *stage, int type)
{
    bool sideways = vgdl_type_at(analysis->game, analysis->avatar)->actions & (1u << VGDL_RIGHT);
    vgdl_point goal = {START + sideways, START + !sideways};
    double pace = fmax(analysis->profiles[analysis->avatar].pace, 1.0 / MOST_TICKS);
    observation seen = {0};

    vgdl_level *level =
        put(analysis, stage, goal.y * WIDTH + goal.x, type) ? vgdl_level_build(stage, NULL) : NULL;
    vgdl_state *state = level ? vgdl_state_new(level, 1) : NULL;
    if (state) {
        seen = watch(state, type, sideways ? VGDL_RIGHT : VGDL_DOWN, goal, (int)ceil(1 / pace) + 3);
    }
    vgdl_state_free(state);
    vgdl_level_free(level);
    return seen;
}

/* `bare` is the same walk with nothing in the way: what happens then is not this type's doing. */
static unsigned corrected(unsigned roles, observation seen, observation bare)
{
    if (seen.harmed && !bare.harmed && !(roles & VGDL_ROLE_BREEDS_HARM)) {
        return roles | VGDL_ROLE_HARMS;
    }
    if (seen.entered) {
        roles &= ~(unsigned)VGDL_ROLE_BLOCKS;
    } else if (!seen.harmed && !seen.gone && !seen.displaced && !seen.transformed) {
        roles |= VGDL_ROLE_BLOCKS;
    }
    roles |= seen.displaced ? VGDL_ROLE_PUSHED : 0;
    roles |= seen.transformed && !bare.transformed ? VGDL_ROLE_TRANSFORMS : 0;
    roles |= seen.scored && !bare.scored && !(roles & VGDL_ROLE_HARMS) ? VGDL_ROLE_SCORES : 0;
    return roles;
}

void vgdl_run_trials(vgdl_analysis *analysis)
{
    if (analysis->avatar < 0 ||
        vgdl_type_at(analysis->game, analysis->avatar)->flags & VGDL_TYPE_CONTINUOUS) {
        return;
    }
    vgdl_map *stage = make_stage(analysis);
    if (!stage) {
        analysis->out_of_memory = true;
        return;
    }
    observation bare = walk_into(analysis, stage, VGDL_NO_TYPE);
    int trials = bare.entered ? MOST_TRIALS : 0;
    for (int type = 0; type < analysis->type_count && trials > 0; type++) {
        vgdl_profile *profile = &analysis->profiles[type];
        if (profile->mapped && !vgdl_is_avatar(analysis, type) &&
            !(profile->roles & (VGDL_ROLE_MOVES | VGDL_ROLE_GROUND | VGDL_ROLE_TELEPORTS))) {
            observation seen = walk_into(analysis, stage, type);
            profile->roles =
                seen.conclusive ? corrected(profile->roles, seen, bare) : profile->roles;
            trials--;
        }
    }
    vgdl_map_free(stage);
}
