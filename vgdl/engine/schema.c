/* The parameters that whole kinds of line share, and look-ups in the tables. */
#include "vgdl/engine/schema.h"

#include "vgdl/util/buffer.h"

#include <string.h>

const param_row vgdl_game_rows[] = {
    {"square_size", PARAM_INT, "-1",
     "Pixels along a cell. -1 fits the level's longer side into 800. Positions are whole pixels, "
     "so this changes play."},
    {"obs", PARAM_TYPES, NULL, "Exact types whose starting cells block path finding."},
    {"key_handler", PARAM_TEXT, NULL, "`Pulse` asks that a held key count as one press."},
    {"no_players", PARAM_INT, "1", "Must be 1."},
    {"no_counters", PARAM_INT, "0", "How many game counters there are."},
    {0},
};

const param_row vgdl_sprite_rows[] = {
    {"physicstype", PARAM_INT, "GRID", "`GRID`, or `CONT` for momentum, gravity and friction."},
    {"speed", PARAM_REAL, "0", "Cells a move on the grid; pixels a move under `CONT`."},
    {"cooldown", PARAM_INT, "1", "Ticks from one move to the next."},
    {"orientation", PARAM_DIRECTION, "NONE", "Which way it starts out facing."},
    {"is_oriented", PARAM_BOOL, "false", "It drifts the way it faces. Any orientation sets this."},
    {"rotateInPlace", PARAM_BOOL, "false", "A move in a new direction only turns it."},
    {"is_static", PARAM_BOOL, "false", "It never drifts, and counts as scenery."},
    {"only_active", PARAM_BOOL, "false", "It never drifts."},
    {"stationary", PARAM_BOOL, "false", "On the grid, it cannot walk or be pushed."},
    {"mass", PARAM_REAL, "1", "Divides every impulse, under `CONT`."},
    {"gravity", PARAM_REAL, "0", "Downward impulse each tick, under `CONT`."},
    {"friction", PARAM_REAL, "0", "Share of its speed lost each tick, under `CONT`."},
    {"max_speed", PARAM_REAL, "-1", "Top speed under `CONT`; -1 for none."},
    {"jump_strength", PARAM_REAL, "0", "Upward impulse of a jump."},
    {"rotation", PARAM_REAL, "0", "Starting angle in radians. The box does not turn."},
    {"solid", PARAM_BOOL, "false", "Jumpers can stand on it. Only rules make it block."},
    {"wMult", PARAM_REAL, "1", "Width in cells."},
    {"hMult", PARAM_REAL, "1", "Height in cells."},
    {"timeToLive", PARAM_INT, "-1", "Turns it survives; -1 for ever. Not for avatars or NPCs."},
    {"healthPoints", PARAM_INT, "0", "Starting health."},
    {"maxHealthPoints", PARAM_INT, "0", "If not 0, a cap on the starting health."},
    {"limitHealthPoints", PARAM_INT, "1000", "The most that healing can reach."},
    {"singleton", PARAM_BOOL, "false", "At most one of this type's family exists at a time."},
    {"portal", PARAM_BOOL, "false", "Agents and generators see it as a portal."},
    {"is_npc", PARAM_BOOL, "false", "Agents and generators see it as a character."},
    {"hidden", PARAM_TRUTHS, "false", "Agents do not see it, nor does path finding."},
    {"invisible", PARAM_TRUTHS, "false", "Players do not see it."},
    {"img", PARAM_TEXT, NULL, "The name of its picture."},
    {"orientedImg", PARAM_TEXT, NULL, "The name of a picture that turns with it."},
    {"color", PARAM_COLOUR, NULL, "Its colour."},
    {"shrinkfactor", PARAM_REAL, "1", "For drawing only; the box keeps its size."},
    {"randomtiling", PARAM_REAL, "-1", "For drawing only."},
    {"frameRate", PARAM_REAL, "-1", "For drawing only."},
    {"autotiling", PARAM_BOOL, "false", "For drawing only."},
    {"draw_arrow", PARAM_BOOL, "false", "For drawing only."},
    {0},
};

const param_row vgdl_effect_rows[] = {
    {"scoreChange", PARAM_SCORES, "0", "Points for each application."},
    {"applyScore", PARAM_BOOL, "true", "Whether it pays, unless the effect decides that itself."},
    {"prob", PARAM_REAL, "1", "The chance, for effects that are said to roll; others ignore it."},
    {"repeat", PARAM_INT, "1", "Times a tick that a collision rule is run."},
    {"enabled", PARAM_BOOL, "true", "False switches the rule off."},
    {"counter", PARAM_AMOUNTS, NULL, "Added to the game counters. Needs a comma: `1,0`."},
    {"counterElse", PARAM_AMOUNTS, NULL, "Likewise; two effects choose between the lists."},
    {0},
};

const param_row vgdl_timer_rows[] = {
    {"timer", PARAM_INT, "-1", "Ticks between firings."},
    {"repeating", PARAM_BOOL, "false", "It fires again and again."},
    {"nextExecution", PARAM_INT, "-1",
     "With -1 it first fires at tick 0; with anything else, at tick `timer`."},
    {0},
};

const param_row vgdl_termination_rows[] = {
    {"limit", PARAM_INT, "0", "The count, or the tick, to compare with."},
    {"win", PARAM_TRUTHS, "false", "Whether this ending is a win."},
    {"count_score", PARAM_BOOL, "false", "Instead, it is a win if the score is not 0."},
    {0},
};

const class_row *vgdl_class_row(int index)
{
    static const class_row *const tables[] = {vgdl_plain_classes, vgdl_npc_classes,
                                              vgdl_avatar_classes};
    for (size_t i = 0; i < VGDL_COUNT(tables); i++) {
        for (const class_row *row = tables[i]; row->name; row++) {
            if (index-- == 0) {
                return row;
            }
        }
    }
    return NULL;
}

const effect_row *vgdl_effect_row(int index)
{
    static const effect_row *const tables[] = {
        vgdl_kill_effects,   vgdl_move_effects,      vgdl_bounce_effects, vgdl_stock_effects,
        vgdl_create_effects, vgdl_transform_effects, vgdl_meta_effects};
    for (size_t i = 0; i < VGDL_COUNT(tables); i++) {
        for (const effect_row *row = tables[i]; row->name; row++) {
            if (index-- == 0) {
                return row;
            }
        }
    }
    return NULL;
}

const param *vgdl_param_find(const vgdl_params *params, const char *name)
{
    static const param absent = {0};
    for (int i = 0; i < params->count; i++) {
        const char *known = params->items[i].row->name;
        if (known[0] == name[0] && strcmp(known, name) == 0) {
            return &params->items[i];
        }
    }
    return &absent;
}

const param *vgdl_param_among(const vgdl_params *params, const char *const *names)
{
    while (names[1] && !vgdl_param_exists(params, *names)) {
        names++;
    }
    return vgdl_param_find(params, *names);
}

bool vgdl_param_exists(const vgdl_params *params, const char *name)
{
    return vgdl_param_find(params, name)->row != NULL;
}

double vgdl_param_number(const vgdl_params *params, const char *name)
{
    return vgdl_param_find(params, name)->number;
}

const char *vgdl_param_text(const vgdl_params *params, const char *name)
{
    return vgdl_param_find(params, name)->text;
}

vgdl_types vgdl_param_types(const vgdl_params *params, const char *name)
{
    return vgdl_param_find(params, name)->types;
}

vgdl_point vgdl_param_direction(const vgdl_params *params, const char *name)
{
    return vgdl_param_find(params, name)->direction;
}

const char *vgdl_param_name(const vgdl_params *params, int index)
{
    return index >= 0 && index < params->count ? params->items[index].row->name : NULL;
}
