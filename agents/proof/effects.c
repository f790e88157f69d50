/* How a rule widens the bounds. An effect is trusted by name only where that makes them tighter;
 * otherwise its flags say what it may do. */
#include "agents/proof/reach.h"

#include <string.h>

/* One rule with its parties' exact types. They can overlap on reach->meeting. */
typedef struct collision {
    gvg_reach *reach;
    const vgdl_rule_info *rule;
    int first, second; /* Either may be VGDL_NO_TYPE. */
} collision;

static bool is(const vgdl_rule_info *rule, const char *effect)
{
    return strcmp(rule->effect, effect) == 0;
}

static bool is_set(const vgdl_rule_info *rule, const char *parameter)
{
    return vgdl_param_number(rule->params, parameter) != 0;
}

int gvg_rule_threshold(const vgdl_rule_info *rule, int64_t *amount)
{
    if (!is(rule, "killIfHasMore") && !is(rule, "killIfOtherHasMore") &&
        !is(rule, "spawnIfHasMore")) {
        return VGDL_NO_TYPE;
    }
    vgdl_types resource = vgdl_param_types(rule->params, "resource");
    *amount = (int64_t)vgdl_param_number(rule->params, "limit");
    return resource.count == 1 ? resource.items[0] : VGDL_NO_TYPE;
}

/* ---- Moving ---- */

/* bounceForward pushes against a sprite's motion if the sprite faces the other way. These avatars
 * face where they walk, or face nowhere. */
static bool pushes_straight_on(const gvg_reach *reach, int type)
{
    const vgdl_type_info *info = vgdl_type_at(reach->game, type);
    if (!(info->flags & VGDL_TYPE_AVATAR) ||
        reach->types[type].facts & (GVG_STEERED | GVG_UNALIGNED | GVG_JUMPS)) {
        return false;
    }
    vgdl_point facing = vgdl_param_direction(info->params, "orientation");
    return strcmp(info->class_name, "OrientedAvatar") == 0 ||
           strcmp(info->class_name, "ShootAvatar") == 0 ||
           (strcmp(info->class_name, "MovingAvatar") == 0 && facing.x == 0 && facing.y == 0);
}

static void push(const collision *c)
{
    gvg_reach *reach = c->reach;
    if (c->second == VGDL_NO_TYPE || !(reach->types[c->second].facts & GVG_MOBILE)) {
        return;
    }
    gvg_bounds *pushed = &reach->types[c->first];
    const gvg_bounds *pusher = &reach->types[c->second];
    reach->widened |= c->rule->pass > pushed->last_push;
    pushed->last_push = c->rule->pass > pushed->last_push ? c->rule->pass : pushed->last_push;
    if (pushes_straight_on(reach, c->second) && !(pushed->facts & GVG_UNALIGNED)) {
        gvg_reach_learn(reach, c->first, GVG_SHOVED);
        gvg_reach_widen(reach, pushed->shovers, pusher->rest);
        return;
    }
    /* The push is as long as the pusher's speed, even if the pusher itself never uses it. */
    double speed = vgdl_param_number(vgdl_type_at(reach->game, c->second)->params, "speed");
    gvg_reach_learn(reach, c->first, GVG_ROAMS | (speed == 0 || speed == 1 ? 0 : GVG_UNALIGNED));
    if (pusher->facts & GVG_JUMPS || !(speed >= 0 && speed <= 1)) {
        gvg_reach_make_crooked(reach);
    }
}

static void teleport(const collision *c)
{
    gvg_reach *reach = c->reach;
    if (c->second == VGDL_NO_TYPE) {
        return;
    }
    vgdl_types exits = vgdl_param_types(vgdl_type_at(reach->game, c->second)->params, "stype");
    gvg_reach_learn(reach, c->first, exits.count == 1 ? GVG_JUMPS : GVG_ANYWHERE);
    for (int i = 0; i < exits.count; i++) {
        const gvg_bounds *exit = &reach->types[exits.items[i]];
        gvg_reach_learn(reach, c->first, exit->facts & GVG_UNALIGNED);
        gvg_reach_widen(reach, reach->types[c->first].rest, exit->touch);
        gvg_reach_widen(reach, reach->types[c->first].touch, exit->touch);
    }
}

/* These keep every speed, and every orientation along an axis. */
static bool steers_squarely(const vgdl_rule_info *rule)
{
    return is(rule, "bounceForward") || is(rule, "reverseDirection") || is(rule, "flipDirection") ||
           is(rule, "attractGaze") || is(rule, "align") || is(rule, "teleportToExit") ||
           is(rule, "turnAround") || is(rule, "wallBounce") || is(rule, "wrapAround") ||
           is(rule, "pullWithIt");
}

static void move_first(const collision *c)
{
    const vgdl_rule_info *rule = c->rule;
    bool mobile = c->reach->types[c->first].facts & GVG_MOBILE;
    bool flush = is(rule, "wallStop") || (is(rule, "stepBack") && is_set(rule, "pixelPerfect"));
    if (is(rule, "bounceForward")) {
        push(c);
    } else if (is(rule, "teleportToExit")) {
        teleport(c);
    } else if (rule->flags & VGDL_MOVES_FIRST || (flush && mobile)) {
        gvg_reach_learn(c->reach, c->first, GVG_ANYWHERE);
    }
    if (rule->flags & (VGDL_MOVES_FIRST | VGDL_STEERS_FIRST)) {
        gvg_reach_learn(c->reach, c->first, GVG_STEERED);
    }
    if (rule->flags & VGDL_STEERS_FIRST && !steers_squarely(rule)) {
        gvg_reach_learn(c->reach, c->first, GVG_ROAMS);
        gvg_reach_make_crooked(c->reach);
    }
}

/* ---- Creating ---- */

/* The new sprite takes the old one's place and previous place, so a rule can put it back there. */
static void hand_over(const collision *c, int old, const uint64_t *cells)
{
    const gvg_bounds *from = &c->reach->types[old];
    for (int i = 0; i < c->rule->products.count; i++) {
        int type = c->rule->products.items[i];
        const vgdl_type_info *info = vgdl_type_at(c->reach->game, type);
        bool faces_nowhere = is(c->rule, "transformTo") && !is_set(c->rule, "forceOrientation") &&
                             info->class_name && strcmp(info->class_name, "MovingAvatar") == 0 &&
                             !(info->flags & VGDL_TYPE_ORIENTED);
        unsigned facts = (from->facts & (GVG_UNALIGNED | GVG_JUMPS)) |
                         (from->facts & GVG_MOBILE ? GVG_SHOVED : 0) |
                         (faces_nowhere ? 0 : GVG_STEERED);
        gvg_reach_create(c->reach, type, cells, facts);
        if (from->facts & GVG_MOBILE) {
            gvg_reach_create(c->reach, type, from->rest, facts);
        }
    }
}

/* The cells that the first party can overlap during the collision. */
static const uint64_t *first_place(const collision *c)
{
    gvg_reach *reach = c->reach;
    const gvg_bounds *first = &reach->types[c->first];
    if (!(first->facts & GVG_UNALIGNED)) {
        return reach->meeting;
    }
    gvg_cells_grow(&reach->shape, reach->other_scratch, reach->meeting);
    gvg_cells_grow(&reach->shape, reach->scratch, reach->other_scratch);
    gvg_cells_meet(&reach->shape, reach->scratch, reach->scratch, first->touch);
    reach->effort += reach->shape.outside;
    return reach->scratch;
}

static void create_all(const collision *c, const uint64_t *cells, unsigned facts)
{
    for (int i = 0; i < c->rule->products.count; i++) {
        gvg_reach_create(c->reach, c->rule->products.items[i], cells, facts | GVG_STEERED);
    }
}

static bool spawns_by_second(const vgdl_rule_info *rule)
{
    return is(rule, "spawnBehind") || is(rule, "spawnAbove") || is(rule, "spawnBelow") ||
           is(rule, "spawnLeft") || is(rule, "spawnRight");
}

static void create(const collision *c)
{
    gvg_reach *reach = c->reach;
    const vgdl_rule_info *rule = c->rule;
    if (rule->flags & VGDL_REPLACES_FIRST && c->first != VGDL_NO_TYPE) {
        hand_over(c, c->first, first_place(c));
    } else if (spawns_by_second(rule) && c->second != VGDL_NO_TYPE) {
        gvg_cells_grow(&reach->shape, reach->scratch, reach->types[c->second].touch);
        reach->effort += reach->shape.outside;
        create_all(c, reach->scratch, reach->types[c->second].facts & GVG_UNALIGNED);
    } else if ((is(rule, "spawn") || is(rule, "spawnIfHasMore") || is(rule, "spawnIfHasLess")) &&
               c->first != VGDL_NO_TYPE) {
        create_all(c, first_place(c), reach->types[c->first].facts & GVG_UNALIGNED);
    } else if (rule->victims.count == 0) {
        /* It may even change where a teleport leads. */
        gvg_reach_make_crooked(reach);
        create_all(c, reach->meeting, GVG_ANYWHERE);
    }
}

/* ---- The rest ---- */

static void supply_without_limit(gvg_reach *reach, vgdl_types resources)
{
    for (int i = 0; i < resources.count; i++) {
        reach->widened |= reach->types[resources.items[i]].supply != GVG_UNLIMITED;
        reach->types[resources.items[i]].supply = GVG_UNLIMITED;
    }
}

static void change_stock(const collision *c)
{
    const vgdl_rule_info *rule = c->rule;
    const vgdl_params *params = rule->params;
    if (vgdl_param_number(params, "value") > 0 || vgdl_param_number(params, "spend") < 0 ||
        vgdl_param_number(params, "limit") < 0) {
        supply_without_limit(c->reach, vgdl_param_types(params, "resource"));
    }
    if (!(rule->flags & VGDL_COLLECTS_FIRST) || c->first == VGDL_NO_TYPE) {
        return;
    }
    gvg_reach_widen(c->reach, c->reach->types[c->first].collected, c->reach->meeting);
    if (!is_set(rule, "killResource")) {
        const vgdl_params *own = vgdl_type_at(c->reach->game, c->first)->params;
        supply_without_limit(c->reach, (vgdl_types){&c->first, 1});
        supply_without_limit(c->reach, vgdl_param_types(own, "resource_name"));
    }
}

static void collide(const collision *c)
{
    gvg_reach *reach = c->reach;
    unsigned flags = c->rule->flags;
    if (c->first != VGDL_NO_TYPE) {
        gvg_bounds *first = &reach->types[c->first];
        if (flags & GVG_REMOVES_FIRST) {
            gvg_reach_widen(reach, first->removable, reach->meeting);
        }
        if (flags & VGDL_CLONES_FIRST) {
            gvg_reach_create(reach, c->first, first_place(c), 0);
        }
        move_first(c);
    }
    if (c->second != VGDL_NO_TYPE && flags & VGDL_KILLS_SECOND) {
        gvg_reach_widen(reach, reach->types[c->second].removable, reach->meeting);
    }
    if (c->rule->products.count > 0) {
        create(c);
    }
    change_stock(c);
}

static bool may_change_speeds(const vgdl_rule_info *rule)
{
    const char *delayed =
        rule->flags & VGDL_DELAYED ? vgdl_param_text(rule->params, "ftype") : NULL;
    return rule->flags & VGDL_CHANGES_SPEEDS || (delayed && strstr(delayed, "Speed"));
}

/* What a rule does to sprites other than its parties. */
static void act_at_a_distance(gvg_reach *reach, const vgdl_rule_info *rule)
{
    for (int i = 0; i < rule->victims.count; i++) {
        int victim = rule->victims.items[i];
        reach->widened |= gvg_cells_fill(&reach->shape, reach->types[victim].removable);
        if (reach->types[victim].facts & GVG_OCCURS) {
            hand_over(&(collision){reach, rule}, victim, reach->types[victim].touch);
        }
    }
    for (int type = 0; may_change_speeds(rule) && type < reach->type_count; type++) {
        gvg_reach_make_crooked(reach);
        if (!(vgdl_type_at(reach->game, type)->flags & VGDL_TYPE_STATIC)) {
            gvg_reach_learn(reach, type, GVG_ROAMS);
        }
    }
}

/* Returns whether a sprite of the type can be the rule's first party. */
static bool collide_as_first(gvg_reach *reach, const vgdl_rule_info *rule, int first)
{
    const gvg_grid_shape *shape = &reach->shape;
    const uint64_t *touch = reach->types[first].touch;
    vgdl_types seconds = gvg_party(reach->game, rule->second);
    bool met = false;
    for (int i = 0; i < seconds.count; i++, reach->effort += shape->words) {
        if (gvg_cells_meet(shape, reach->meeting, touch, reach->types[seconds.items[i]].touch)) {
            collide(&(collision){reach, rule, first, seconds.items[i]});
            met = true;
        }
    }
    if (rule->second == VGDL_TIME ||
        (rule->second == VGDL_EDGE && gvg_cells_has(touch, shape->outside))) {
        gvg_cells_clear(shape, reach->meeting);
        if (rule->second == VGDL_TIME) {
            gvg_cells_add(shape, reach->meeting, touch);
        } else {
            gvg_cells_put(reach->meeting, shape->outside);
        }
        collide(&(collision){reach, rule, first, VGDL_NO_TYPE});
        met = true;
    }
    return met;
}

void gvg_reach_apply_rule(gvg_reach *reach, int index)
{
    const vgdl_rule_info *rule = vgdl_rule_at(reach->game, index);
    int64_t amount = 0;
    int resource = gvg_rule_threshold(rule, &amount);
    if (resource != VGDL_NO_TYPE && reach->types[resource].supply < amount) {
        return;
    }
    bool fires = rule->first == VGDL_NO_TYPE;
    if (fires) {
        gvg_cells_clear(&reach->shape, reach->meeting);
        collide(&(collision){reach, rule, VGDL_NO_TYPE, VGDL_NO_TYPE});
    }
    vgdl_types firsts = gvg_party(reach->game, rule->first);
    for (int i = 0; i < firsts.count; i++) {
        if (reach->types[firsts.items[i]].facts & GVG_OCCURS) {
            fires |= collide_as_first(reach, rule, firsts.items[i]);
        }
    }
    if (fires) {
        reach->widened |= !reach->fires[index];
        reach->fires[index] = true;
        act_at_a_distance(reach, rule);
    }
}
