/* A relaxed plan, as in classical planning: chain backwards from a termination through the rules,
 * as if any two sprites could meet and nothing were ever used up. The rules that can fire now say
 * where to go. */
#include "agents/search/guide.h"

#include <string.h>

enum {
    NEVER = 10000,
    STRANDED_STEPS = 12, /* For a count that no rule can bring about any more. */
    WAITING_COST = 3,    /* A rule of the edge or the clock is a last resort. */
    MOST_DEPTH = 24,
};

typedef struct planner {
    const gvg_guide *guide;
    const int *counts, *stock;
    vgdl_types counted;           /* What the termination names. */
    int16_t make[VGDL_MAX_TYPES]; /* The cost of one more sprite of a type. */
    int16_t gain[VGDL_MAX_TYPES]; /* The cost of one more unit of a resource. */
    bool pursued_make[VGDL_MAX_TYPES], pursued_gain[VGDL_MAX_TYPES];
    gvg_plan plan;
} planner;

static bool present(const planner *p, int type)
{
    return p->counts[type] > 0 && !gvg_kind(p->guide, type, GVG_KIND_WEAPON);
}

static int have_cost(const planner *p, int type)
{
    return present(p, type) ? 0 : p->make[type];
}

static int party_cost(const planner *p, int party)
{
    vgdl_types family = gvg_party(p->guide->game, party);
    int least = party >= 0 ? NEVER : WAITING_COST;
    for (int i = 0; i < family.count; i++) {
        int cost = have_cost(p, family.items[i]);
        least = cost < least ? cost : least;
    }
    return least;
}

static int lack(const planner *p, int resource, int amount)
{
    int missing =
        resource != VGDL_NO_TYPE && amount > p->stock[resource] ? amount - p->stock[resource] : 0;
    return missing < 100 ? missing : 100;
}

static int stock_cost(const planner *p, int resource, int amount)
{
    int missing = lack(p, resource, amount);
    return missing > 0 ? p->gain[resource] + missing - 1 : 0;
}

/* The two parties of a step, of which either may be narrowed to one exact type. */
typedef struct meeting {
    const gvg_step *step;
    int first, second; /* Exact types, or VGDL_NO_TYPE for any member. */
} meeting;

static int meeting_cost(const planner *p, meeting m)
{
    const vgdl_rule_info *rule = m.step->rule;
    int cost = 1 + stock_cost(p, m.step->needs, m.step->amount) +
               (m.first >= 0 ? have_cost(p, m.first) : party_cost(p, rule->first)) +
               (m.second >= 0 ? have_cost(p, m.second) : party_cost(p, rule->second));
    return cost < NEVER ? cost : NEVER;
}

static int ammunition(const planner *p, int producer)
{
    vgdl_types ammo = vgdl_param_types(vgdl_type_at(p->guide->game, producer)->params, "ammo");
    return ammo.count > 0 ? ammo.items[0] : VGDL_NO_TYPE;
}

static int production_cost(const planner *p, int producer)
{
    int cost = have_cost(p, producer);
    if (cost < NEVER && gvg_kind(p->guide, producer, GVG_KIND_AVATAR)) {
        cost += stock_cost(p, ammunition(p, producer), 1);
    }
    return cost < NEVER ? cost : NEVER;
}

/* How a step adds to a resource, if it does. */
static bool gaining(const planner *p, const gvg_step *step, int resource, meeting *m)
{
    bool collects = step->rule->flags & VGDL_COLLECTS_FIRST &&
                    gvg_lists(gvg_party(p->guide->game, step->rule->first), resource);
    *m = (meeting){step, collects ? resource : VGDL_NO_TYPE, VGDL_NO_TYPE};
    return collects || step->gives == resource;
}

static bool lower(int16_t *cost, int offer)
{
    bool lowered = offer < *cost;
    *cost = (int16_t)(lowered ? offer : *cost);
    return lowered;
}

static bool lower_all(int16_t *costs, vgdl_types types, int offer)
{
    bool lowered = false;
    for (int i = 0; i < types.count; i++) {
        lowered |= lower(&costs[types.items[i]], offer);
    }
    return lowered;
}

static bool relax_step(planner *p, const gvg_step *step)
{
    int cost = meeting_cost(p, (meeting){step, VGDL_NO_TYPE, VGDL_NO_TYPE});
    bool lowered = lower_all(p->make, step->rule->products, cost);
    if (step->gives != VGDL_NO_TYPE) {
        lowered |= lower(&p->gain[step->gives], cost);
    }
    vgdl_types first = gvg_party(p->guide->game, step->rule->first);
    for (int i = 0; i < first.count && step->rule->flags & VGDL_COLLECTS_FIRST; i++) {
        int type = first.items[i];
        lowered |= lower(&p->gain[type], meeting_cost(p, (meeting){step, type, VGDL_NO_TYPE}));
    }
    return lowered;
}

static void find_costs(planner *p)
{
    const gvg_guide *guide = p->guide;
    for (int type = 0; type < guide->type_count; type++) {
        p->make[type] = p->gain[type] = NEVER;
        p->pursued_make[type] = p->pursued_gain[type] = false;
    }
    for (bool lowered = true; lowered;) {
        lowered = false;
        for (int type = 0; type < guide->type_count; type++) {
            vgdl_types products = vgdl_type_at(guide->game, type)->products;
            lowered |= products.count > 0 && lower_all(p->make, products, production_cost(p, type));
        }
        for (int index = 0; index < guide->step_count; index++) {
            lowered |= relax_step(p, &guide->steps[index]);
        }
    }
}

/* ---- Reading the plan off the costs ---- */

static void add_target(planner *p, int type)
{
    gvg_plan *plan = &p->plan;
    if (plan->target_count < GVG_PLAN_ITEMS &&
        !gvg_lists((vgdl_types){plan->targets, plan->target_count}, type)) {
        plan->targets[plan->target_count++] = type;
    }
}

static void add_delivery(planner *p, const vgdl_rule_info *rule, int cargo, int goal)
{
    gvg_plan *plan = &p->plan;
    for (int i = 0; i < plan->delivery_count; i++) {
        if (plan->deliveries[i].cargo == cargo && plan->deliveries[i].goal == goal) {
            return;
        }
    }
    int product = rule->products.count == 1 ? rule->products.items[0] : VGDL_NO_TYPE;
    int fills =
        product >= 0 && gvg_kind(p->guide, product, GVG_KIND_PUSHED) ? product : VGDL_NO_TYPE;
    if (plan->delivery_count < GVG_PLAN_ITEMS) {
        plan->deliveries[plan->delivery_count++] = (gvg_delivery){cargo, goal, fills};
    }
}

/* Two types that are at hand should meet. */
static void arrange(planner *p, const vgdl_rule_info *rule, int a, int b)
{
    const gvg_guide *guide = p->guide;
    unsigned player = GVG_KIND_AVATAR | GVG_KIND_WEAPON;
    if (gvg_kind(guide, a, player) || gvg_kind(guide, b, player)) {
        int other = gvg_kind(guide, a, player) ? b : a;
        if (!gvg_kind(guide, other, player)) {
            add_target(p, other);
        }
        return;
    }
    bool a_goes = gvg_kind(guide, a, GVG_KIND_PUSHED) ||
                  (!gvg_kind(guide, b, GVG_KIND_PUSHED) && gvg_kind(guide, a, GVG_KIND_ROAMS));
    int cargo = a_goes ? a : b;
    if (gvg_kind(guide, cargo, GVG_KIND_PUSHED | GVG_KIND_ROAMS)) {
        add_delivery(p, rule, cargo, a_goes ? b : a);
    } else if (gvg_kind(guide, b, GVG_KIND_CHANGES) && !gvg_kind(guide, b, GVG_KIND_FLEETING)) {
        add_delivery(p, rule, a, b); /* Neither moves, but the second may spread. */
    }
    add_target(p, cargo);
}

static void pursue_make(planner *p, int type, int depth);
static void pursue_meeting(planner *p, meeting m, int depth);

static void pursue_gain(planner *p, int resource, int missing, int depth)
{
    if (missing == 0 || p->pursued_gain[resource]) {
        return;
    }
    p->pursued_gain[resource] = true;
    p->plan.steps += missing;
    for (int index = 0; index < p->guide->step_count; index++) {
        meeting m;
        if (gaining(p, &p->guide->steps[index], resource, &m) &&
            meeting_cost(p, m) == p->gain[resource]) {
            pursue_meeting(p, m, depth + 1);
        }
    }
}

/* Sees to one of the cheapest members of a party, unless one is at hand. */
static void pursue_party(planner *p, vgdl_types members, int depth)
{
    int best = VGDL_NO_TYPE;
    for (int i = 0; i < members.count; i++) {
        int type = members.items[i];
        best = best < 0 || have_cost(p, type) < have_cost(p, best) ? type : best;
    }
    if (best >= 0 && have_cost(p, best) > 0) {
        pursue_make(p, best, depth + 1);
    }
}

static bool is_full(const planner *p, int resource)
{
    return resource != VGDL_NO_TYPE &&
           p->stock[resource] >= vgdl_resource_limit(p->guide->game, resource);
}

/* A rule that adds to a resource does nothing while there is no room. */
static void pursue_spending(planner *p, int resource, int depth)
{
    for (int index = 0; index < p->guide->step_count; index++) {
        const gvg_step *step = &p->guide->steps[index];
        if (step->takes == resource) {
            pursue_meeting(p, (meeting){step, VGDL_NO_TYPE, VGDL_NO_TYPE}, depth + 1);
        }
    }
}

static void pursue_meeting(planner *p, meeting m, int depth)
{
    const vgdl_game *game = p->guide->game;
    const vgdl_rule_info *rule = m.step->rule;
    vgdl_types firsts = m.first >= 0 ? (vgdl_types){&m.first, 1} : gvg_party(game, rule->first);
    vgdl_types seconds = m.second >= 0 ? (vgdl_types){&m.second, 1} : gvg_party(game, rule->second);
    int cost = meeting_cost(p, m);
    if (cost >= NEVER || depth > MOST_DEPTH) {
        return;
    }
    p->plan.timed |= rule->second == VGDL_TIME;
    for (int i = 0; i < rule->victims.count && rule->second == VGDL_TIME; i++) {
        add_target(p, rule->victims.items[i]);
    }
    if (is_full(p, m.step->gives)) {
        pursue_spending(p, m.step->gives, depth);
        return;
    }
    pursue_party(p, firsts, depth);
    pursue_party(p, seconds, depth);
    pursue_gain(p, m.step->needs, lack(p, m.step->needs, m.step->amount), depth);
    for (int i = 0; i < firsts.count && cost == 1; i++) {
        for (int j = 0; j < seconds.count && have_cost(p, firsts.items[i]) == 0; j++) {
            if (have_cost(p, seconds.items[j]) == 0) {
                arrange(p, rule, firsts.items[i], seconds.items[j]);
            }
        }
    }
}

static void pursue_make(planner *p, int type, int depth)
{
    const gvg_guide *guide = p->guide;
    if (p->pursued_make[type] || p->make[type] >= NEVER) {
        return;
    }
    p->pursued_make[type] = true;
    for (int producer = 0; producer < guide->type_count; producer++) {
        if (gvg_lists(vgdl_type_at(guide->game, producer)->products, type) &&
            production_cost(p, producer) == p->make[type]) {
            int ammo = ammunition(p, producer);
            if (!gvg_kind(guide, producer, GVG_KIND_AVATAR)) {
                add_target(p, producer); /* To be there when it comes. */
            }
            pursue_party(p, (vgdl_types){&producer, 1}, depth);
            pursue_gain(p, ammo, lack(p, ammo, 1), depth);
            return;
        }
    }
    int before = p->plan.steps, most = before;
    for (int index = 0; index < guide->step_count; index++) {
        meeting m = {&guide->steps[index], VGDL_NO_TYPE, VGDL_NO_TYPE};
        if (gvg_lists(m.step->rule->products, type) && meeting_cost(p, m) == p->make[type]) {
            pursue_meeting(p, m, depth + 1);
            most = p->plan.steps > most ? p->plan.steps : most;
            p->plan.steps = before; /* Equal ways are alternatives. */
        }
    }
    p->plan.steps = most + 1;
}

static bool is_counted(const planner *p, int type)
{
    for (int i = 0; i < p->counted.count; i++) {
        if (vgdl_type_in_family(p->guide->game, type, p->counted.items[i])) {
            return true;
        }
    }
    return false;
}

static bool can_move(const planner *p, int party)
{
    vgdl_types family = gvg_party(p->guide->game, party);
    for (int i = 0; i < family.count; i++) {
        if (gvg_kind(p->guide, family.items[i],
                     GVG_KIND_AVATAR | GVG_KIND_WEAPON | GVG_KIND_PUSHED | GVG_KIND_ROAMS)) {
            return true;
        }
    }
    return false;
}

/* What it costs to be rid of a sprite of the type by this step. */
static int removal_cost(const planner *p, const gvg_step *step, int type, meeting *m)
{
    const vgdl_rule_info *rule = step->rule;
    const vgdl_game *game = p->guide->game;
    *m = (meeting){step, VGDL_NO_TYPE, VGDL_NO_TYPE};
    if (rule->flags & (VGDL_KILLS_FIRST | VGDL_REPLACES_FIRST) &&
        gvg_lists(gvg_party(game, rule->first), type)) {
        m->first = type;
    } else if (rule->flags & VGDL_KILLS_SECOND && gvg_lists(gvg_party(game, rule->second), type)) {
        m->second = type;
    } else if (!gvg_lists(rule->victims, type)) {
        return NEVER;
    }
    /* Turning it into something that is counted too is at best a detour. */
    bool detour = rule->products.count > 0 && is_counted(p, rule->products.items[0]);
    int cost = meeting_cost(p, *m);
    if (cost < NEVER / 2 && !can_move(p, rule->first) && !can_move(p, rule->second)) {
        cost += 2 * WAITING_COST;
    }
    return detour && cost < NEVER / 2 ? cost + NEVER / 2 : cost;
}

static void pursue_removal(planner *p, int type)
{
    const gvg_guide *guide = p->guide;
    meeting m;
    int least = NEVER;
    for (int index = 0; index < guide->step_count; index++) {
        int cost = removal_cost(p, &guide->steps[index], type, &m);
        least = cost < least ? cost : least;
    }
    if (least >= NEVER && vgdl_type_at(guide->game, type)->flags & VGDL_TYPE_EXPIRES) {
        p->plan.timed = true;
    } else if (least >= NEVER) {
        p->plan.steps += STRANDED_STEPS;
    }
    for (int index = 0; index < guide->step_count && least < NEVER; index++) {
        if (removal_cost(p, &guide->steps[index], type, &m) == least) {
            pursue_meeting(p, m, 0);
        }
    }
}

gvg_plan gvg_make_plan(const gvg_guide *guide, const int *counts, const int *stock, int termination)
{
    const vgdl_termination_info *end = vgdl_termination_at(guide->game, termination);
    planner p;
    p.guide = guide;
    p.counts = counts;
    p.stock = stock;
    p.counted = end->types;
    p.plan = (gvg_plan){0};
    find_costs(&p);
    int64_t total = 0;
    for (int type = 0; type < guide->type_count; type++) {
        total += is_counted(&p, type) ? counts[type] : 0;
    }
    bool fewer = end->test == VGDL_AT_MOST || (end->test == VGDL_EXACTLY && total > end->limit);
    int cheapest = VGDL_NO_TYPE;
    for (int type = 0; type < guide->type_count; type++) {
        if (!is_counted(&p, type)) {
            continue;
        }
        if (fewer && counts[type] > 0) {
            pursue_removal(&p, type);
        } else if (!fewer && (cheapest < 0 || p.make[type] < p.make[cheapest])) {
            cheapest = type;
        }
    }
    if (cheapest >= 0) {
        pursue_make(&p, cheapest, 0);
        p.plan.steps += p.make[cheapest] >= NEVER ? STRANDED_STEPS : 0;
    }
    return p.plan;
}
