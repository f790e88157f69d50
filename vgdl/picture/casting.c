/* A type's part in the game limits the shapes that it may take, so that a wall always looks like
 * one. Within those its names choose. No enemy or bystander has the avatar's shape, and other types
 * that share one differ in tint or in the way that they face. */
#include "vgdl/picture/casting.h"

#include "vgdl/analysis/analysis.h"
#include "vgdl/picture/canvas.h"
#include "vgdl/picture/clues.h"

#include <stdlib.h>
#include <string.h>

enum {
    FIGURES = VGDL_KIND_PERSON | VGDL_KIND_BEAST | VGDL_KIND_MONSTER | VGDL_KIND_VEHICLE,
    UNTILED = VGDL_KINDS_ALL & ~VGDL_KINDS_TILED,
    NOT_WALLS = VGDL_KINDS_ALL & ~VGDL_KIND_WALL,
    BARRIERS = VGDL_KIND_WALL | VGDL_KIND_TERRAIN | VGDL_KIND_BLOCK | VGDL_KIND_PLACE,
};

typedef struct part {
    vgdl_mark mark;
    unsigned kinds;           /* That names may choose from. */
    const char *standbys[12]; /* For types whose names say nothing. */
} part;

typedef enum part_name {
    PILOT,
    PADDLE,
    AVATAR,
    WALL,
    GROUND,
    PERIL,
    SHOT,
    ENEMY,
    LAIR,
    WEAPON,
    PUSHED,
    DESTINATION,
    PRIZE,
    PORTAL,
    ARRIVAL,
    KEY,
    PICKUP,
    DOOR,
    CREATURE,
    SPAWNER,
    MOVER,
    FIXTURE,
    PARTS,
} part_name;

/* In the order in which they get their pick. */
static const part parts[PARTS] = {
    [PILOT] = {VGDL_MARK_AVATAR, VGDL_KIND_VEHICLE, {"rocket", "car"}},
    [PADDLE] = {VGDL_MARK_AVATAR, FIGURES, {"paddle"}},
    [AVATAR] = {VGDL_MARK_AVATAR, FIGURES, {"hero"}},
    [WALL] = {VGDL_MARK_NONE, BARRIERS, {"bricks", "stone", "steel", "hedge", "cracked"}},
    [GROUND] = {VGDL_MARK_GROUND,
                VGDL_KIND_GROUND | VGDL_KIND_TERRAIN,
                {"plain", "flagstones", "sand", "boards", "checks", "grass"}},
    [PERIL] = {VGDL_MARK_DANGER, UNTILED | VGDL_KIND_TERRAIN, {"spikes", "fire", "bomb", "blast"}},
    [SHOT] = {VGDL_MARK_DANGER, UNTILED, {"missile", "saw", "orb", "bolt", "blast"}},
    [ENEMY] = {VGDL_MARK_DANGER,
               UNTILED,
               {"slime", "bat", "skeleton", "spider", "ghost", "demon", "ogre", "crab", "snake"}},
    [LAIR] = {VGDL_MARK_DANGER, NOT_WALLS, {"hole", "tomb", "cannon", "tower"}},
    [WEAPON] = {VGDL_MARK_NONE, UNTILED, {"bolt", "sword", "orb", "missile", "laser"}},
    [PUSHED] = {VGDL_MARK_NONE, UNTILED, {"crate", "barrel", "boulder", "urn"}},
    [DESTINATION] = {VGDL_MARK_GOAL, UNTILED, {"flag", "doorway", "stairs", "house"}},
    [PRIZE] = {VGDL_MARK_GOAL, VGDL_KINDS_ALL, {"star", "gem", "treasure", "gold", "flag"}},
    [PORTAL] = {VGDL_MARK_NONE, VGDL_KIND_PLACE, {"portal", "ring", "stairs", "doorway"}},
    [ARRIVAL] = {VGDL_MARK_NONE, VGDL_KIND_SIGN, {"target"}},
    [KEY] = {VGDL_MARK_NONE, UNTILED, {"key", "book", "shield"}},
    [PICKUP] = {VGDL_MARK_NONE, NOT_WALLS, {"coin", "gem", "apple", "potion", "cherry", "sack"}},
    [DOOR] = {VGDL_MARK_NONE, VGDL_KINDS_ALL & ~VGDL_KIND_GROUND, {"door", "lock", "fence"}},
    [CREATURE] = {VGDL_MARK_NONE, UNTILED, {"chicken", "frog", "dog", "bird", "butterfly", "cat"}},
    [SPAWNER] = {VGDL_MARK_NONE, NOT_WALLS, {"hole", "tower", "portal", "house"}},
    [MOVER] = {VGDL_MARK_NONE, UNTILED | VGDL_KIND_TERRAIN, {"arrow", "log", "orb", "cloud"}},
    [FIXTURE] = {VGDL_MARK_NONE, VGDL_KINDS_ALL, {"rune", "target", "button", "ring", "lever"}},
};

typedef struct casting {
    const vgdl_game *game;
    const vgdl_shapes *shapes;
    const vgdl_analysis *analysis;
    vgdl_costume *costumes;
    part_name parts[VGDL_TYPE_SLOTS];
    int cast[VGDL_TYPE_SLOTS]; /* The types in use that have their costume. */
    int cast_count;
} casting;

vgdl_turning vgdl_type_turning(const vgdl_game *game, int type)
{
    const vgdl_type_info *info = vgdl_type_at(game, type);
    bool steers = vgdl_param_exists(info->params, "angle_diff") && info->actions & 1u << VGDL_LEFT;
    return steers ? VGDL_TURN_ROTATION : VGDL_TURN_FACING;
}

static part_name part_of_avatar(const vgdl_game *game, int type)
{
    const vgdl_params *params = vgdl_type_at(game, type)->params;
    double shape = vgdl_param_number(params, "wMult") / vgdl_param_number(params, "hMult");
    if (vgdl_type_turning(game, type) == VGDL_TURN_ROTATION) {
        return PILOT;
    }
    return shape >= 2.5 || shape <= 0.4 ? PADDLE : AVATAR;
}

static part_name part_of_danger(unsigned flags, unsigned roles)
{
    if (flags & VGDL_TYPE_NPC) {
        return ENEMY;
    }
    return roles & VGDL_ROLE_MOVES ? SHOT : PERIL;
}

static part_name part_of_bystander(const vgdl_type_info *info, unsigned roles)
{
    if (roles & VGDL_ROLE_EXIT) {
        return ARRIVAL;
    }
    if (info->flags & VGDL_TYPE_NPC) {
        return CREATURE;
    }
    if (roles & VGDL_ROLE_KEY) {
        return KEY;
    }
    if (roles & VGDL_ROLE_COLLECTED || info->flags & VGDL_TYPE_RESOURCE) {
        return PICKUP;
    }
    if (info->products.count > 0) {
        return SPAWNER;
    }
    return roles & VGDL_ROLE_MOVES ? MOVER : FIXTURE;
}

static part_name part_of(const casting *stage, int type)
{
    const vgdl_type_info *info = vgdl_type_at(stage->game, type);
    unsigned roles = vgdl_profile_of(stage->analysis, type)->roles;
    if (info->flags & VGDL_TYPE_AVATAR) {
        return part_of_avatar(stage->game, type);
    }
    if (type == vgdl_analysis_wall(stage->analysis) && !(roles & VGDL_ROLE_HARMS)) {
        return WALL;
    }
    if (roles & VGDL_ROLE_WEAPON) {
        return WEAPON;
    }
    if (roles & VGDL_ROLE_TELEPORTS) {
        return PORTAL;
    }
    if (roles & VGDL_ROLE_HARMS) {
        return part_of_danger(info->flags, roles);
    }
    if (roles & VGDL_ROLE_BREEDS_HARM) {
        return LAIR;
    }
    if (roles & VGDL_ROLE_PUSHED) {
        return PUSHED;
    }
    if (roles & VGDL_ROLE_TARGET) {
        return info->flags & VGDL_TYPE_PORTAL ? DESTINATION : PRIZE;
    }
    if (roles & VGDL_ROLE_GROUND) {
        return GROUND;
    }
    if (roles & VGDL_ROLE_BLOCKS && !(roles & VGDL_ROLE_MOVES) && info->products.count == 0) {
        return roles & VGDL_ROLE_LOCK ? DOOR : WALL;
    }
    return part_of_bystander(info, roles);
}

static int wearers_of(const casting *stage, const vgdl_shape *shape)
{
    int count = 0;
    for (int i = 0; i < stage->cast_count; i++) {
        count += stage->costumes[stage->cast[i]].shape == shape;
    }
    return count;
}

static const vgdl_shape *least_worn_standby(const casting *stage, int type)
{
    const vgdl_shape *best = NULL;
    int fewest = 0;
    for (const char *const *name = parts[stage->parts[type]].standbys; *name; name++) {
        const vgdl_shape *shape = vgdl_shape_named(stage->shapes, *name);
        int count = wearers_of(stage, shape);
        if (!best || count < fewest) {
            best = shape;
            fewest = count;
        }
    }
    return best;
}

static const vgdl_shape *unworn_of_kind(const casting *stage, unsigned kind)
{
    for (int i = 0; i < stage->shapes->count; i++) {
        const vgdl_shape *shape = &stage->shapes->items[i];
        if (shape->kind == kind && wearers_of(stage, shape) == 0) {
            return shape;
        }
    }
    return NULL;
}

static bool worn_by_avatar(const casting *stage, const vgdl_shape *shape)
{
    for (int i = 0; i < stage->cast_count; i++) {
        const vgdl_costume *costume = &stage->costumes[stage->cast[i]];
        if (costume->shape == shape && costume->mark == VGDL_MARK_AVATAR) {
            return true;
        }
    }
    return false;
}

/* NULL if the names suggest nothing that suits the part. */
static const vgdl_shape *suggested_shape(const casting *stage, int type)
{
    const char *image = vgdl_type_image_name(stage->game, type);
    const vgdl_shape *shape = image ? vgdl_shape_named(stage->shapes, image) : NULL;
    if (shape) {
        return shape;
    }
    const part *role = &parts[stage->parts[type]];
    bool is_fixed = vgdl_type_at(stage->game, type)->flags & VGDL_TYPE_STATIC ||
                    role->mark == VGDL_MARK_GROUND || stage->parts[type] == WALL;
    unsigned kinds = role->kinds & (is_fixed ? VGDL_KINDS_ALL : UNTILED | VGDL_KIND_TERRAIN);
    shape = vgdl_clue_shape(stage->shapes, stage->game, type, kinds);
    bool is_harmless_beast =
        shape && shape->kind == VGDL_KIND_BEAST && role->mark != VGDL_MARK_DANGER;
    if (shape && role->mark != VGDL_MARK_AVATAR && !is_harmless_beast &&
        worn_by_avatar(stage, shape)) {
        return unworn_of_kind(stage, shape->kind);
    }
    return shape && stage->parts[type] == PILOT && shape->side ? NULL : shape;
}

static void choose_turning(const casting *stage, int type, vgdl_costume *costume)
{
    const vgdl_type_info *info = vgdl_type_at(stage->game, type);
    const vgdl_shape *shape = costume->shape;
    bool is_avatar = info->flags & VGDL_TYPE_AVATAR;
    bool aimed = is_avatar || vgdl_param_text(info->params, "orientation");
    int named = aimed ? -1 : vgdl_clue_direction(stage->game, type);
    if (shape->turns && named >= 0) {
        costume->quarter_turns = named;
    } else if (shape->turns || (shape->upright && info->flags & VGDL_TYPE_ORIENTED)) {
        costume->turning = vgdl_type_turning(stage->game, type);
        costume->quarter_turns = shape->upright;
    } else if (shape->side) {
        costume->turning = VGDL_TURN_MIRROR;
    }
}

/* How a sprite of the type is shown before it has moved, as a number to compare. */
static int first_pose(const casting *stage, int type)
{
    const vgdl_costume *costume = &stage->costumes[type];
    vgdl_point facing =
        vgdl_param_direction(vgdl_type_at(stage->game, type)->params, "orientation");
    if (costume->turning == VGDL_TURN_MIRROR) {
        return facing.x < 0 && facing.y == 0;
    }
    if (costume->turning != VGDL_TURN_FACING || (facing.x == 0) == (facing.y == 0)) {
        return costume->quarter_turns;
    }
    return (costume->quarter_turns + (facing.x ? 1 - facing.x : 2 - facing.y)) % 4;
}

static bool has_double(const casting *stage, int type)
{
    const vgdl_costume *costume = &stage->costumes[type];
    for (int i = 0; i < stage->cast_count; i++) {
        const vgdl_costume *other = &stage->costumes[stage->cast[i]];
        if (other->shape == costume->shape && other->tint == costume->tint &&
            vgdl_costume_is_dim(other) == vgdl_costume_is_dim(costume) &&
            first_pose(stage, stage->cast[i]) == first_pose(stage, type)) {
            return true;
        }
    }
    return false;
}

static void choose_tint(const casting *stage, int type, vgdl_costume *costume)
{
    vgdl_tint wanted = vgdl_clue_tint(stage->shapes, stage->game, type, costume->shape);
    costume->tint = wanted == VGDL_TINTS ? costume->shape->tint : wanted;
    /* Red comes last, since it suggests danger; scenery starts with the quiet tints. */
    int first = costume->shape->kind & VGDL_KINDS_TILED ? VGDL_BROWN : VGDL_BLUE;
    for (int i = 0; i <= VGDL_TINTS && has_double(stage, type); i++) {
        int tint = (first + i) % VGDL_TINTS;
        costume->tint = (vgdl_tint)(i == VGDL_TINTS ? VGDL_RED : tint == VGDL_RED ? first : tint);
    }
    if (has_double(stage, type)) {
        int count = wearers_of(stage, costume->shape);
        costume->tint = (vgdl_tint)(count % VGDL_TINTS);
        costume->serial = count / VGDL_TINTS;
    }
}

/* Shapes that speak for themselves, and those that cover whole areas, need no badge. */
static vgdl_mark mark_for(const casting *stage, int type, const vgdl_shape *shape)
{
    vgdl_mark mark = parts[stage->parts[type]].mark;
    bool is_fired =
        shape->kind == VGDL_KIND_SHOT && !vgdl_profile_of(stage->analysis, type)->mapped;
    if (mark == VGDL_MARK_DANGER && (shape->kind == VGDL_KIND_HAZARD || is_fired)) {
        return VGDL_MARK_NONE;
    }
    bool tiny = shape->height <= 4;
    bool is_badge = mark == VGDL_MARK_DANGER || mark == VGDL_MARK_GOAL;
    bool liquid = shape == vgdl_shape_named(stage->shapes, "water") ||
                  shape == vgdl_shape_named(stage->shapes, "lava");
    return is_badge && (tiny || liquid) ? VGDL_MARK_NONE : mark;
}

static void dress(casting *stage, int type, const vgdl_shape *shape)
{
    vgdl_costume *costume = &stage->costumes[type];
    *costume = (vgdl_costume){.shape = shape, .mark = mark_for(stage, type, shape)};
    choose_turning(stage, type, costume);
    choose_tint(stage, type, costume);
}

/* Who chooses when: avatars; types that levels hold, then those that play makes, each led by the
 * ones that name a colour; types without a clue; and last those that nobody sees. */
enum { AVATARS, MAPPED_COLOURED, MAPPED, MADE_COLOURED, MADE, NAMELESS, UNSEEN, ROUNDS };

static int round_of(const casting *stage, int type)
{
    unsigned flags = vgdl_type_at(stage->game, type)->flags;
    const vgdl_profile *profile = vgdl_profile_of(stage->analysis, type);
    if (!profile->listed || flags & VGDL_TYPE_INVISIBLE) {
        return UNSEEN;
    }
    if (flags & VGDL_TYPE_AVATAR) {
        return AVATARS;
    }
    const vgdl_shape *shape = suggested_shape(stage, type);
    if (!shape) {
        return NAMELESS;
    }
    if (vgdl_clue_tint(stage->shapes, stage->game, type, shape) != VGDL_TINTS) {
        return profile->mapped ? MAPPED_COLOURED : MADE_COLOURED;
    }
    return profile->mapped ? MAPPED : MADE;
}

static void cast_all(casting *stage)
{
    int count = vgdl_type_count(stage->game);
    int turns[VGDL_TYPE_SLOTS];
    for (int type = 0; type < count; type++) {
        stage->parts[type] = part_of(stage, type);
        turns[type] = round_of(stage, type) * PARTS + (int)stage->parts[type];
    }
    for (int turn = 0; turn < ROUNDS * PARTS; turn++) {
        for (int type = 0; type < count; type++) {
            if (turns[type] == turn) {
                const vgdl_shape *shape = suggested_shape(stage, type);
                dress(stage, type, shape ? shape : least_worn_standby(stage, type));
                stage->cast[stage->cast_count++] = type;
            }
        }
    }
}

bool vgdl_cast(const vgdl_game *game, const vgdl_shapes *shapes, vgdl_costume *costumes,
               vgdl_error *err)
{
    vgdl_analysis *analysis = vgdl_analyse(game, err);
    if (!analysis) {
        return false;
    }
    casting stage = {.game = game, .shapes = shapes, .analysis = analysis, .costumes = costumes};
    cast_all(&stage);
    vgdl_analysis_free(analysis);
    return true;
}
