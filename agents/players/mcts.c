/* Monte Carlo tree search: open loop, UCB1, ten ticks deep, and a new tree for each move. */
#include "agents/players/player.h"
#include "vgdl/util/buffer.h"

enum { DEPTH = 10 };
static const double OUTCOME_WORTH = 1e7;

typedef struct node {
    int children[VGDL_MAX_ACTIONS]; /* By choice; 0 if untried. */
    int child_count;
    int visits;
    double total, lowest, highest;
} node;

typedef struct tree {
    gvg_player *player;
    gvg_choices choices;
    node *nodes;
    int count;
} tree;

static bool add_node(tree *search)
{
    gvg_player *player = search->player;
    if (!vgdl_grow(&player->scratch, &player->scratch_capacity, search->count + 1, sizeof(node))) {
        player->failed = true;
        return false;
    }
    search->nodes = player->scratch;
    search->nodes[search->count++] = (node){.lowest = INFINITY, .highest = -INFINITY};
    return true;
}

static int untried_choice(const tree *search, const node *parent)
{
    uint32_t untried = (uint32_t)(search->choices.count - parent->child_count);
    int skip = (int)vgdl_random_below(&search->player->random, untried);
    int choice = 0;
    while (parent->children[choice] != 0 || skip-- > 0) {
        choice++;
    }
    return choice;
}

static int most_promising_choice(const tree *search, const node *parent)
{
    double range = parent->highest - parent->lowest;
    double exploration = 2 * gvg_log(parent->visits + 1);
    double best_value = -INFINITY;
    int best = 0;
    for (int choice = 0; choice < search->choices.count; choice++) {
        const node *child = &search->nodes[parent->children[choice]];
        double mean = range > 0 ? (child->total / child->visits - parent->lowest) / range : 0;
        double value = mean + sqrt(exploration / child->visits) +
                       1e-6 * vgdl_random_unit(&search->player->random);
        if (value > best_value) {
            best_value = value;
            best = choice;
        }
    }
    return best;
}

static double evaluate(const vgdl_state *state)
{
    vgdl_outcome outcome = vgdl_state_outcome(state);
    return (double)vgdl_state_score(state) +
           OUTCOME_WORTH * ((outcome == VGDL_WIN) - (outcome == VGDL_LOSE));
}

/* Leaves room for one more node, so that the next iteration cannot fail. */
static bool iterate(tree *search, const vgdl_state *state)
{
    gvg_player *player = search->player;
    int path[DEPTH + 1] = {0};
    int depth = 0;
    bool open = true, grown = false;
    gvg_imagine(player, state);
    while (open && !grown && depth < DEPTH) {
        node *parent = &search->nodes[path[depth]];
        grown = parent->child_count < search->choices.count;
        int choice = grown ? untried_choice(search, parent) : most_promising_choice(search, parent);
        if (grown) {
            parent->children[choice] = search->count - 1;
            parent->child_count++;
        }
        path[++depth] = parent->children[choice];
        open = gvg_imagine_step(player, search->choices.actions[choice]);
    }
    for (int tick = depth; open && tick < DEPTH; tick++) {
        open = gvg_imagine_step(player, gvg_any_choice(&search->choices, &player->random));
    }
    double value = evaluate(player->imagined);
    for (; depth >= 0; depth--) {
        node *passed = &search->nodes[path[depth]];
        passed->visits++;
        passed->total += value;
        passed->lowest = value < passed->lowest ? value : passed->lowest;
        passed->highest = value > passed->highest ? value : passed->highest;
    }
    return !grown || add_node(search);
}

static vgdl_action most_visited_action(const tree *search)
{
    const node *best = NULL;
    vgdl_action action = search->choices.actions[0];
    /* Ties go to the best mean, then to chance. */
    int first = (int)vgdl_random_below(&search->player->random, (uint32_t)search->choices.count);
    for (int i = 0; i < search->choices.count; i++) {
        int choice = (first + i) % search->choices.count;
        int index = search->nodes[0].children[choice];
        const node *child = &search->nodes[index];
        if (index != 0 && (!best || child->visits > best->visits ||
                           (child->visits == best->visits && child->total > best->total))) {
            best = child;
            action = search->choices.actions[choice];
        }
    }
    return action;
}

vgdl_action gvg_mcts_act(gvg_player *player, const vgdl_state *state)
{
    tree search = {player, gvg_choices_of(state, false)};
    for (int i = 0; i < 2; i++) { /* The root and the spare. */
        if (!add_node(&search)) {
            return VGDL_NIL;
        }
    }
    int64_t start = player->spent;
    while (player->spent - start < player->move_budget && iterate(&search, state)) {
    }
    return most_visited_action(&search);
}
