/* One-step look-ahead: tries each action once, and likes score, portals and dead characters. */
#include "agents/players/player.h"
#include "vgdl/rules.h"
#include "vgdl/util/buffer.h"

/* Distances are in pixels of cells this wide, so that play does not depend on a level's scale. */
static const double NOMINAL_BLOCK = 50;

typedef struct sighting {
    int count;
    double nearest; /* Squared distance. */
} sighting;

static void sight_type(gvg_player *player, int type, const vgdl_sprite *avatar, sighting *seen)
{
    int count = vgdl_state_count(player->imagined, type);
    if (count == 0) {
        return;
    }
    if (!vgdl_grow(&player->scratch, &player->scratch_capacity, count, sizeof(vgdl_point))) {
        player->failed = true;
        return;
    }
    vgdl_point *points = player->scratch;
    vgdl_state_positions(player->imagined, type, points, count);
    for (int i = 0; i < count; i++) {
        double dx = (double)points[i].x - avatar->x;
        double dy = (double)points[i].y - avatar->y;
        double distance = dx * dx + dy * dy;
        if (seen->count++ == 0 || distance < seen->nearest) {
            seen->nearest = distance;
        }
    }
}

static double evaluate(gvg_player *player)
{
    vgdl_outcome outcome = vgdl_state_outcome(player->imagined);
    if (outcome != VGDL_OPEN) {
        return outcome == VGDL_WIN ? 1e15 : -1e9;
    }
    const vgdl_level *level = vgdl_state_level(player->imagined);
    const vgdl_game *game = vgdl_level_game(level);
    vgdl_sprite avatar = vgdl_state_avatar(player->imagined);
    sighting portals = {0}, characters = {0};
    for (int type = 0, types = vgdl_type_count(game); type < types; type++) {
        unsigned flags = vgdl_type_at(game, type)->flags;
        if (flags & (VGDL_TYPE_PORTAL | VGDL_TYPE_NPC) &&
            !(flags & (VGDL_TYPE_HIDDEN | VGDL_TYPE_AVATAR | VGDL_TYPE_RESOURCE))) {
            sight_type(player, type, &avatar, flags & VGDL_TYPE_PORTAL ? &portals : &characters);
        }
    }
    double score = (double)vgdl_state_score(player->imagined);
    double scale = NOMINAL_BLOCK / vgdl_level_block(level);
    if (portals.count > 0) {
        return score - 10 * portals.nearest * scale * scale;
    }
    return score - 100.0 * characters.count - characters.nearest * scale * scale / 100;
}

vgdl_action gvg_onestep_act(gvg_player *player, const vgdl_state *state)
{
    gvg_choices choices = gvg_choices_of(state, false);
    vgdl_action best = choices.actions[0];
    double best_value = -INFINITY;
    for (int i = 0; i < choices.count; i++) {
        gvg_imagine(player, state);
        gvg_imagine_step(player, choices.actions[i]);
        double value = evaluate(player);
        value += (fabs(value) + 1) * 1e-6 * vgdl_random_unit(&player->random);
        if (value > best_value) {
            best_value = value;
            best = choices.actions[i];
        }
    }
    return best;
}
