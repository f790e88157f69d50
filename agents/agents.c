#include "agents/players/player.h"
#include "vgdl/rules.h"
#include "vgdl/util/buffer.h"
#include "vgdl/util/clock.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

static vgdl_action idle_act(gvg_player *player, const vgdl_state *state)
{
    (void)player;
    (void)state;
    return VGDL_NIL;
}

static vgdl_action random_act(gvg_player *player, const vgdl_state *state)
{
    gvg_choices choices = gvg_choices_of(state, true);
    return gvg_any_choice(&choices, &player->random);
}

static const struct {
    const char *name;
    vgdl_action (*act)(gvg_player *player, const vgdl_state *state);
    const char *summary;
} AGENTS[GVG_AGENT_COUNT] = {
    [GVG_AGENT_IDLE] = {"idle", idle_act, "does nothing"},
    [GVG_AGENT_RANDOM] = {"random", random_act, "takes any action, or none, with equal chance"},
    [GVG_AGENT_ONESTEP] = {"onestep", gvg_onestep_act, "looks one tick ahead"},
    [GVG_AGENT_MCTS] = {"mcts", gvg_mcts_act, "Monte Carlo tree search, ten ticks deep"},
    [GVG_AGENT_RHEA] = {"rhea", gvg_rhea_act, "evolves plans of ten actions"},
    [GVG_AGENT_OLETS] = {"olets", gvg_olets_act, "open-loop expectimax tree search"},
    [GVG_AGENT_HUMANLIKE] = {"humanlike", gvg_humanlike_act,
                             "olets, holding keys and pausing as people do"},
};

const char *gvg_agent_name(gvg_agent agent)
{
    return AGENTS[agent].name;
}

const char *gvg_agent_summary(gvg_agent agent)
{
    return AGENTS[agent].summary;
}

bool gvg_agent_find(const char *name, gvg_agent *agent, vgdl_error *err)
{
    for (gvg_agent known = 0; known < GVG_AGENT_COUNT; known++) {
        if (strcmp(name, AGENTS[known].name) == 0) {
            *agent = known;
            return true;
        }
    }
    vgdl_fail(err, "unknown agent '%.100s'; the agents are %s", name, AGENTS[0].name);
    for (gvg_agent known = 1; err && known < GVG_AGENT_COUNT; known++) {
        vgdl_fail(err, "%s, %s", err->message, AGENTS[known].name);
    }
    return false;
}

static int clamp_cell(int64_t pixel, int block, int cells)
{
    int64_t cell = pixel / block;
    return cell < 0 ? 0 : cell >= cells ? cells - 1 : (int)cell;
}

vgdl_point gvg_avatar_cell(const vgdl_state *state)
{
    const vgdl_level *level = vgdl_state_level(state);
    const vgdl_map *map = vgdl_level_map(level);
    vgdl_sprite avatar = vgdl_state_avatar(state);
    int block = vgdl_level_block(level);
    return (vgdl_point){
        clamp_cell((int64_t)avatar.x + avatar.width / 2, block, vgdl_map_width(map)),
        clamp_cell((int64_t)avatar.y + avatar.height / 2, block, vgdl_map_height(map)),
    };
}

/* ---- Recording a play ---- */

typedef struct recorder {
    gvg_play *play;
    vgdl_state *state;
    uint64_t first_chance;
    int type_count;
    bool *met; /* By player type, then other type. */
    bool dead;
} recorder;

static void note_event(void *context, const vgdl_event *event)
{
    recorder *record = context;
    gvg_play *play = record->play;
    if (!gvg_play_fired(play, event->rule)) {
        play->fired[event->rule / 8] |= (uint8_t)(1 << event->rule % 8);
        play->rules_fired++;
    }
    if (event->player_type != VGDL_NO_TYPE && event->other_type != VGDL_NO_TYPE) {
        bool *met = &record->met[event->player_type * record->type_count + event->other_type];
        play->encounters += !*met;
        *met = true;
    }
}

static bool start_recording(recorder *record, const vgdl_level *level, int32_t seed, gvg_play *play)
{
    *play = (gvg_play){.log.seed = seed};
    *record = (recorder){play, vgdl_state_new(level, seed)};
    record->type_count = vgdl_type_count(vgdl_level_game(level));
    record->met = calloc((size_t)record->type_count * record->type_count, sizeof(bool));
    record->first_chance = record->state ? vgdl_state_chance(record->state) : 0;
    return record->state && record->met;
}

static bool record_tick(recorder *record, vgdl_action action)
{
    gvg_play *play = record->play;
    bool stepped = vgdl_step_watched(record->state, action, note_event, record);
    play->log.actions[play->ticks++] = (uint8_t)action;
    play->spent++;
    play->outcome = vgdl_state_outcome(record->state);
    record->dead = record->dead || play->outcome == VGDL_LOSE ||
                   (play->outcome == VGDL_OPEN && !vgdl_state_avatar(record->state).alive);
    play->ticks_alive += !record->dead;
    return stepped;
}

static void stop_recording(recorder *record)
{
    gvg_play *play = record->play;
    if (record->state) {
        play->score = vgdl_state_final_score(record->state);
        play->by_chance = vgdl_state_chance(record->state) != record->first_chance;
        play->log.won = play->outcome == VGDL_WIN;
        play->log.score = (double)play->score;
        play->log.count = play->ticks;
        play->log.last_tick = play->ticks - 1;
    }
    vgdl_state_free(record->state);
    free(record->met);
}

bool gvg_play_log(const vgdl_level *level, const vgdl_log *log, gvg_play *play)
{
    recorder record;
    bool ok = start_recording(&record, level, log->seed, play);
    while (ok && play->outcome == VGDL_OPEN && play->ticks <= log->last_tick) {
        ok = record_tick(&record, play->ticks < log->count ? log->actions[play->ticks] : VGDL_NIL);
    }
    stop_recording(&record);
    return ok;
}

/* ---- Playing ---- */

static int32_t game_seed(uint64_t play_seed)
{
    return (int32_t)vgdl_random_derive(play_seed, 0);
}

static bool should_stop(const gvg_play_options *options, const gvg_play *play, int64_t spent)
{
    bool plans = options->agent > GVG_AGENT_ONESTEP;
    return play->outcome != VGDL_OPEN ||
           (options->max_ticks > 0 && play->ticks >= options->max_ticks) ||
           (options->total_budget > 0 && spent >= options->total_budget) ||
           (options->deadline > 0 && (plans || play->ticks % 32 == 0) &&
            vgdl_clock_now() >= options->deadline);
}

bool gvg_play_level(const vgdl_level *level, const gvg_play_options *options, gvg_play *play)
{
    recorder record;
    gvg_player player = {
        .random = {vgdl_random_derive(options->seed, 1)},
        .move_budget = options->move_budget > 0 ? options->move_budget : GVG_MOVE_BUDGET,
        .imagined = vgdl_state_new(level, 0),
    };
    bool ok = start_recording(&record, level, game_seed(options->seed), play) && player.imagined;
    while (ok && !should_stop(options, play, play->spent + player.spent)) {
        /* A dead avatar's actions are ignored, so no thought is spent on them. */
        bool acts = !record.dead || vgdl_state_avatar(record.state).alive;
        vgdl_action action = acts ? AGENTS[options->agent].act(&player, record.state) : VGDL_NIL;
        ok = !player.failed && record_tick(&record, action);
    }
    play->spent += player.spent;
    stop_recording(&record);
    vgdl_state_free(player.imagined);
    gvg_olets_free(player.olets);
    free(player.scratch);
    return ok;
}

typedef struct batch {
    const vgdl_level *level;
    const gvg_play_options *options;
    int first; /* The number of the run in plays[0]. */
    gvg_play *plays;
    atomic_bool failed;
} batch;

static uint64_t seed_of_run(const batch *runs, int index)
{
    return vgdl_random_derive(runs->options->seed, (uint64_t)runs->first + (uint64_t)index);
}

static void play_run(void *context, int index)
{
    batch *runs = context;
    gvg_play_options options = *runs->options;
    options.seed = seed_of_run(runs, index);
    if (!gvg_play_level(runs->level, &options, &runs->plays[index])) {
        runs->failed = true;
    }
}

bool gvg_play_runs_from(const vgdl_level *level, const gvg_play_options *options, gvg_pool *pool,
                        int first, int runs, gvg_play *plays)
{
    batch all = {level, options, first, plays, false};
    if (options->agent != GVG_AGENT_IDLE || runs < 2) {
        gvg_pool_for(pool, runs, play_run, &all);
        return !all.failed;
    }
    play_run(&all, 0);
    batch rest = {level, options, first + 1, plays + 1, all.failed};
    if (plays[0].by_chance) {
        gvg_pool_for(pool, runs - 1, play_run, &rest);
        return !rest.failed;
    }
    /* Without chance, every idle run is the same. */
    for (int run = 1; run < runs; run++) {
        plays[run] = plays[0];
        plays[run].spent = 0;
        plays[run].log.seed = game_seed(seed_of_run(&all, run));
    }
    return !all.failed;
}

bool gvg_play_runs(const vgdl_level *level, const gvg_play_options *options, gvg_pool *pool,
                   int runs, gvg_play *plays)
{
    return gvg_play_runs_from(level, options, pool, 0, runs, plays);
}
