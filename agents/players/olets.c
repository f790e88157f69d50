/* Open-loop expectimax tree search (Couëtoux). Nodes stand for action sequences, not states.
 * There are no rollouts, and the chosen subtree is kept for the next move.
 *
 * The plain search spends most of its ticks on lines that pace to and fro. The roaming one, which
 * `olets` uses, sees further with the same ticks: it shuns lines that revisit their own positions,
 * prefers cells where it has seldom stood, and remembers the best line of a kept subtree. */
#include "agents/players/player.h"
#include "vgdl/util/buffer.h"

#include <stdlib.h>
#include <string.h>

enum { TABOO_LENGTH = 15 };
static const double TABOO_COST = 0.5, RANDOM_DESCENT = 0.05;
/* Each is under one point, so that score still comes first. */
static const double LOOP_COST = 0.75, MOST_BOREDOM = 0.5;
static const double STAYS_TO_HALF_BOREDOM = 8;

typedef struct node {
    int children[VGDL_MAX_ACTIONS]; /* By choice; 0 if untried. */
    int parent, child_count;
    int visits, ends; /* `ends` counts the visits that went no deeper. */
    double total, end_total;
    double value;
    double spread; /* 1 / sqrt(visits) */
    double taboo;
    vgdl_point position; /* The avatar's, at this move's first visit. */
    bool stale;          /* Kept from the last move, and not visited since. */
} node;

typedef struct node_array {
    node *items;
    size_t capacity;
    int count;
} node_array;

struct gvg_olets {
    node_array tree, spare;
    gvg_choices choices;
    vgdl_point taboo[TABOO_LENGTH];
    int decisions; /* Since the taboo list was last dropped. */
    int *stays;    /* By cell, the decisions made there. NULL in the plain search. */
};

void gvg_olets_drop_tree(gvg_olets *olets)
{
    if (olets) {
        olets->tree.count = 0;
    }
}

void gvg_olets_drop_taboo(gvg_olets *olets)
{
    if (olets) {
        olets->decisions = 0;
    }
}

void gvg_olets_free(gvg_olets *olets)
{
    if (olets) {
        free(olets->tree.items);
        free(olets->spare.items);
        free(olets->stays);
        free(olets);
    }
}

static bool reserve(node_array *nodes, size_t count)
{
    return count <= nodes->capacity ||
           vgdl_grow(&nodes->items, &nodes->capacity, count, sizeof(node));
}

static vgdl_point avatar_position(const vgdl_state *state)
{
    vgdl_sprite avatar = vgdl_state_avatar(state);
    return (vgdl_point){avatar.x, avatar.y};
}

static bool same_point(vgdl_point a, vgdl_point b)
{
    return a.x == b.x && a.y == b.y;
}

static double taboo_cost(const gvg_olets *olets, vgdl_point position)
{
    for (int i = 0; i < olets->decisions && i < TABOO_LENGTH; i++) {
        if (same_point(olets->taboo[i], position)) {
            return TABOO_COST;
        }
    }
    return 0;
}

/* The root is left to the taboo list. */
static double loop_cost(const gvg_olets *olets, const node *last)
{
    const node *nodes = olets->tree.items;
    for (int at = last->parent; olets->stays && at > 0; at = nodes[at].parent) {
        if (same_point(nodes[at].position, last->position)) {
            return LOOP_COST;
        }
    }
    return 0;
}

static int *stays_at(const gvg_olets *olets, const vgdl_state *state)
{
    vgdl_point cell = gvg_avatar_cell(state);
    int width = vgdl_map_width(vgdl_level_map(vgdl_state_level(state)));
    return &olets->stays[cell.y * width + cell.x];
}

static double boredom(const gvg_olets *olets, const vgdl_state *state)
{
    int stays = olets->stays ? *stays_at(olets, state) : 0;
    return MOST_BOREDOM * stays / (stays + STAYS_TO_HALF_BOREDOM);
}

static double evaluate(const vgdl_state *state, int depth)
{
    double score = (double)vgdl_state_score(state);
    switch (vgdl_state_outcome(state)) {
    case VGDL_WIN:
        return score + 100 * (1 + fabs(score));
    case VGDL_LOSE:
        return score - 2000 * (1 + fabs(score)) / ((1.0 + depth) * (1.0 + depth));
    default:
        return score;
    }
}

static int untried_choice(const gvg_olets *olets, const node *parent, vgdl_random *random)
{
    int skip =
        (int)vgdl_random_below(random, (uint32_t)(olets->choices.count - parent->child_count));
    int choice = 0;
    while (parent->children[choice] != 0 || skip-- > 0) {
        choice++;
    }
    return choice;
}

static int most_promising_choice(const gvg_olets *olets, const node *parent, vgdl_random *random)
{
    int count = olets->choices.count;
    int best = (int)vgdl_random_below(random, (uint32_t)count);
    if (vgdl_random_unit(random) < RANDOM_DESCENT) {
        return best;
    }
    double exploration = sqrt(2 * gvg_log(parent->visits + 1));
    double best_value = -INFINITY;
    /* Starting anywhere breaks ties at random. */
    for (int i = 0, choice = best; i < count; i++, choice = choice + 1 < count ? choice + 1 : 0) {
        const node *child = &olets->tree.items[parent->children[choice]];
        double value = child->value + exploration * child->spread - child->taboo;
        if (value > best_value) {
            best_value = value;
            best = choice;
        }
    }
    return best;
}

static void revalue(const node *nodes, node *updated)
{
    double best = -INFINITY;
    for (int choice = 0; updated->child_count > 0 && choice < VGDL_MAX_ACTIONS; choice++) {
        int child = updated->children[choice];
        if (child != 0 && nodes[child].value > best) {
            best = nodes[child].value;
        }
    }
    int deeper = updated->visits - updated->ends;
    updated->value = (updated->end_total + (deeper > 0 ? deeper * best : 0)) / updated->visits;
    updated->spread = 1 / sqrt(updated->visits + 0.0001);
}

static void back_up(node *nodes, int leaf, double evaluation)
{
    nodes[leaf].ends++;
    nodes[leaf].end_total += evaluation;
    for (int at = leaf; at >= 0; at = nodes[at].parent) {
        nodes[at].visits++;
        nodes[at].total += evaluation;
        revalue(nodes, &nodes[at]);
    }
}

/* The tree has room for one more node. */
static void iterate(gvg_player *player, const vgdl_state *state)
{
    gvg_olets *olets = player->olets;
    node *nodes = olets->tree.items;
    int at = 0, depth = 0;
    gvg_imagine(player, state);
    for (bool deeper = true; deeper;) {
        node *parent = &nodes[at];
        bool grow = parent->child_count < olets->choices.count;
        int choice = grow ? untried_choice(olets, parent, &player->random)
                          : most_promising_choice(olets, parent, &player->random);
        if (grow) {
            parent->children[choice] = olets->tree.count;
            parent->child_count++;
            nodes[olets->tree.count++] = (node){.parent = at, .stale = true};
        }
        at = parent->children[choice];
        depth++;
        deeper = gvg_imagine_step(player, olets->choices.actions[choice]) && !grow;
        if (nodes[at].stale) {
            nodes[at].stale = false;
            nodes[at].position = avatar_position(player->imagined);
            nodes[at].taboo = taboo_cost(olets, nodes[at].position) + loop_cost(olets, &nodes[at]);
            deeper = deeper && depth > 1;
        }
    }
    back_up(nodes, at, evaluate(player->imagined, depth) - boredom(olets, player->imagined));
}

/* The most visited; ties go to the highest total, then to chance. */
static int decide(const gvg_olets *olets, vgdl_random *random)
{
    const node *nodes = olets->tree.items;
    const node *best = NULL;
    int first = (int)vgdl_random_below(random, (uint32_t)olets->choices.count);
    int decision = first;
    for (int i = 0; i < olets->choices.count; i++) {
        int choice = (first + i) % olets->choices.count;
        const node *child = &nodes[nodes[0].children[choice]];
        if (child != nodes && (!best || child->visits > best->visits ||
                               (child->visits == best->visits && child->total > best->total))) {
            best = child;
            decision = choice;
        }
    }
    return decision;
}

/* Makes a child of the root the new root. Each node counts as one visit, worth its mean or, when
 * roaming, its value. */
static void keep_subtree(gvg_olets *olets, int root)
{
    if (root == 0 || !reserve(&olets->spare, olets->tree.count)) {
        olets->tree.count = 0;
        return;
    }
    node *kept = olets->spare.items;
    int count = 1;
    kept[0] = olets->tree.items[root];
    kept[0].parent = -1;
    for (int at = 0; at < count; at++) {
        node *copy = &kept[at];
        copy->value = olets->stays ? copy->value : copy->total / copy->visits;
        copy->total = copy->end_total = copy->value;
        copy->visits = copy->ends = 1;
        copy->spread = 1;
        copy->stale = true;
        for (int choice = 0; choice < olets->choices.count; choice++) {
            if (copy->children[choice] != 0) {
                kept[count] = olets->tree.items[copy->children[choice]];
                kept[count].parent = at;
                copy->children[choice] = count++;
            }
        }
    }
    node_array old = olets->tree;
    olets->tree = olets->spare;
    olets->tree.count = count;
    olets->spare = old;
}

static gvg_olets *olets_new(const vgdl_map *map, bool roams)
{
    gvg_olets *olets = calloc(1, sizeof *olets);
    if (olets && roams) {
        olets->stays = calloc((size_t)vgdl_map_width(map) * vgdl_map_height(map), sizeof(int));
        if (!olets->stays) {
            free(olets);
            return NULL;
        }
    }
    return olets;
}

static bool begin_move(gvg_player *player, const vgdl_state *state, bool roams)
{
    if (!player->olets) {
        player->olets = olets_new(vgdl_level_map(vgdl_state_level(state)), roams);
    }
    gvg_olets *olets = player->olets;
    if (!olets || !reserve(&olets->tree, 1)) {
        return false;
    }
    gvg_choices choices = gvg_choices_of(state, false);
    if (olets->tree.count == 0 || choices.count != olets->choices.count ||
        memcmp(choices.actions, olets->choices.actions, choices.count * sizeof(vgdl_action)) != 0) {
        olets->tree.items[0] = (node){.parent = -1};
        olets->tree.count = 1;
        olets->choices = choices;
    }
    olets->taboo[olets->decisions++ % TABOO_LENGTH] = avatar_position(state);
    if (roams) {
        ++*stays_at(olets, state);
    }
    return true;
}

static vgdl_action search(gvg_player *player, const vgdl_state *state, bool roams)
{
    if (!begin_move(player, state, roams)) {
        player->failed = true;
        return VGDL_NIL;
    }
    gvg_olets *olets = player->olets;
    for (int64_t start = player->spent; player->spent - start < player->move_budget;) {
        if (!reserve(&olets->tree, olets->tree.count + 1)) {
            player->failed = true;
            return VGDL_NIL;
        }
        iterate(player, state);
    }
    int choice = decide(olets, &player->random);
    keep_subtree(olets, olets->tree.items[0].children[choice]);
    return olets->choices.actions[choice];
}

vgdl_action gvg_olets_act(gvg_player *player, const vgdl_state *state)
{
    return search(player, state, true);
}

vgdl_action gvg_plain_olets_act(gvg_player *player, const vgdl_state *state)
{
    return search(player, state, false);
}
