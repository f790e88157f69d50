#include "agents/agents.h"

#include <math.h>

static void set_interval(gvg_tally *tally)
{
    const double z = 1.959963984540054;
    double runs = tally->runs, wins = tally->wins;
    double centre = (wins + z * z / 2) / (runs + z * z);
    double half = z / (runs + z * z) * sqrt(wins * (runs - wins) / runs + z * z / 4);
    tally->win_low = tally->wins == 0 ? 0 : centre - half;
    tally->win_high = tally->wins == tally->runs ? 1 : centre + half;
}

void gvg_tally_add(gvg_tally *tally, const gvg_play *play)
{
    bool first = tally->runs++ == 0;
    if (first || play->score > tally->best_score) {
        tally->best_score = play->score;
    }
    if (first || play->score < tally->worst_score) {
        tally->worst_score = play->score;
    }
    if (play->outcome == VGDL_WIN && (tally->wins++ == 0 || play->ticks < tally->shortest_win)) {
        tally->shortest_win = play->ticks;
    }
    if (play->ticks_alive < play->ticks &&
        (tally->deaths++ == 0 || play->ticks_alive < tally->shortest_life)) {
        tally->shortest_life = play->ticks_alive;
    }
    tally->spent += play->spent;
    tally->total_score += (double)play->score;
    tally->total_ticks += play->ticks;
    tally->mean_score = tally->total_score / tally->runs;
    tally->mean_ticks = tally->total_ticks / tally->runs;
    set_interval(tally);
}
