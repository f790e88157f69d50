/* Calls every host function on tests/plugins/corridor.txt, and refuses at the first wrong answer.
 * It is built twice: against the SDK, and against the first ABI's frozen header. Leave it as it is,
 * and test what a later ABI adds in a plug-in of its own. */
#include <gvg_generator.h>

#include <math.h>
#include <stdio.h>
#include <string.h>

#define EXPECT(condition)                                                                          \
    do {                                                                                           \
        if (!(condition)) {                                                                        \
            return #condition;                                                                     \
        }                                                                                          \
    } while (0)

enum { PIECES = 16 };

static const char corridor[] = "wwwwww\nwA cgw\nwwwwww\n";

typedef struct tour {
    const gvg_host *host;
    const gvg_request *request;
    gvg_level *level;
    int32_t wall, avatar, coin, goal;
    int64_t seen[PIECES];
} tour;

static int32_t type_named(const gvg_game_info *game, const char *name)
{
    int32_t type = game->type_count - 1;
    while (type > 0 && strcmp(game->types[type]->name, name) != 0) {
        type--;
    }
    return type;
}

static const gvg_param *param_named(gvg_params params, const char *name)
{
    for (int i = 0; i < params.count; i++) {
        if (strcmp(params.items[i]->name, name) == 0) {
            return params.items[i];
        }
    }
    return NULL;
}

static const char *description(tour *t)
{
    const gvg_game_info *game = t->request->game;
    EXPECT(t->host->abi >= GVG_GENERATOR_ABI && t->host->size >= sizeof(gvg_host));
    EXPECT(t->request->size >= sizeof(gvg_request) && t->request->max_height >= 3);
    EXPECT(strstr(game->text, "BasicGame"));
    EXPECT(strcmp(game->types[t->avatar]->class_name, "MovingAvatar") == 0);
    EXPECT(game->types[t->avatar]->flags & GVG_TYPE_AVATAR);
    EXPECT(game->types[t->avatar]->actions & 1U << GVG_ACTION_RIGHT);
    EXPECT(game->types[t->coin]->resource_limit == 3);
    const gvg_param *limit = param_named(game->types[t->coin]->params, "limit");
    EXPECT(limit && limit->number == 3 && strcmp(limit->text, "3") == 0);

    EXPECT(game->rule_count == 3 && game->rules[0]->flags & GVG_RULE_BLOCKS_FIRST);
    const gvg_rule_info *rule = game->rules[2];
    EXPECT(rule->first == t->goal && rule->second == t->avatar && rule->score == 5);
    EXPECT(strcmp(rule->effect, "killSprite") == 0 && rule->flags & GVG_RULE_KILLS_FIRST);

    const gvg_termination_info *end = game->terminations[0];
    EXPECT(game->termination_count == 1 && end->test == GVG_TEST_AT_MOST && end->may_win);
    EXPECT(end->types.count == 1 && end->types.items[0] == t->goal && !end->may_lose);
    const gvg_mapping_info *last = game->mappings[game->mapping_count - 1];
    EXPECT(strcmp(last->character, "w") == 0 && last->implicit && last->types.items[0] == t->wall);
    return NULL;
}

static const char *analysis(tour *t)
{
    const gvg_analysis_info *found = t->host->analysis(t->host);
    EXPECT(found->wall == t->wall && found->avatar == t->avatar);
    EXPECT(found->profiles[t->wall]->labels & GVG_LABEL_SOLID);
    EXPECT(found->profiles[t->goal]->roles & GVG_ROLE_TARGET);
    EXPECT(found->profiles[t->coin]->category == GVG_CATEGORY_RESOURCE);
    EXPECT(found->profiles[t->coin]->weight == 2 && found->profiles[t->avatar]->pace == 1);
    EXPECT(found->needs[0]->aim == GVG_AIM_REMOVE && found->needs[0]->least == 1);
    bool blocks = false;
    for (int i = 0; i < found->link_count; i++) {
        const gvg_link_info *link = found->links[i];
        blocks |= link->verb == GVG_LINK_BLOCKS && link->subject == t->wall;
    }
    EXPECT(blocks);
    return NULL;
}

static const char *levels(tour *t)
{
    const gvg_host *host = t->host;
    gvg_why why;
    EXPECT(host->level_valid(host, t->level, NULL) && host->level_size(host, t->level).x == 6);
    EXPECT(host->level_cell(host, t->level, 4, 1).items[0] == t->goal);
    EXPECT(host->level_cell(host, t->level, 9, 9).count == 0);
    EXPECT(!host->level_new(host, 1, 1, 1, (int32_t[]){999}, &why) && strstr(why.text, "999"));

    gvg_level *empty = host->level_new(host, 2, 1, 1, (int32_t[]){t->goal, t->wall}, NULL);
    EXPECT(!host->level_valid(host, empty, &why) && strstr(why.text, "avatar"));
    EXPECT(!host->state_new(host, empty, 0) && !host->submit(host, empty));
    EXPECT(strcmp(host->level_text(host, empty), "gw\n") == 0);
    host->level_free(host, empty);
    EXPECT(!host->submit_text(host, "wAgw\nw?ww\n"));
    return NULL;
}

static const char *states(tour *t)
{
    const gvg_host *host = t->host;
    gvg_state *state = host->state_new(host, t->level, 1);
    gvg_state *start = host->state_clone(host, state);
    int32_t actions[GVG_MAX_ACTIONS];
    EXPECT(host->state_actions(host, state, actions) == 5 && actions[4] == GVG_ACTION_NIL);
    int64_t before = host->spent(host);
    host->state_step(host, state, GVG_ACTION_RIGHT);
    EXPECT(host->state_step(host, state, GVG_ACTION_RIGHT) == GVG_OUTCOME_OPEN);
    EXPECT(host->spent(host) == before + 2 && host->state_ticks(host, state) == 2);
    EXPECT(host->state_resource(host, state, t->coin) == 1);
    EXPECT(host->state_hash(host, state) != host->state_hash(host, start));

    gvg_sprite_info sprites[2] = {{sizeof *sprites}};
    EXPECT(host->state_sprites(host, state, t->wall, sprites, 2) == 14 && sprites[1].x == 1);
    host->state_avatar(host, state, sprites);
    EXPECT(sprites->x == 3 && sprites->y == 1 && sprites->alive && sprites->type == t->avatar);

    host->state_step(host, state, GVG_ACTION_RIGHT);
    EXPECT(host->state_outcome(host, state) == GVG_OUTCOME_WIN);
    EXPECT(host->state_score(host, state) == 5);
    host->state_copy(host, state, start);
    host->state_reseed(host, state, 2);
    EXPECT(host->state_hash(host, state) == host->state_hash(host, start));
    host->state_free(host, state);
    host->state_free(host, start);
    return NULL;
}

static const char *judging(tour *t)
{
    const gvg_host *host = t->host;
    gvg_route route;
    uint8_t fired[3] = {0};
    gvg_trial trial = {sizeof trial, "olets", .runs = 2, .fired = fired, .route = &route};
    EXPECT(host->play(host, t->level, &trial) && trial.wins == 2 && trial.mean_score == 5);
    EXPECT(fired[2] && route.length == trial.shortest_win && !trial.interrupted);
    trial.agent = "nobody";
    EXPECT(!host->play(host, t->level, &trial));

    gvg_search search = {sizeof search, .route = &route};
    EXPECT(host->solve(host, t->level, &search) && search.winnable == GVG_ANSWER_YES);
    EXPECT(search.length == 3 && search.score == 5 && route.actions[2] == GVG_ACTION_RIGHT);
    search.max_ticks = 2;
    EXPECT(host->solve(host, t->level, &search) && search.winnable == GVG_ANSWER_UNKNOWN);

    gvg_assessment found = {sizeof found};
    int64_t before = host->spent(host);
    EXPECT(host->check(host, t->level, &found) && found.valid && host->spent(host) == before);
    EXPECT(found.constraints[GVG_CONSTRAINT_GOAL_NUMBER] == 1 && found.cover > 0);
    found.stages = GVG_STAGE_PLAYABLE;
    EXPECT(host->check(host, t->level, &found) && found.playable == GVG_ANSWER_NO);
    EXPECT(found.trivial && !found.unfair && found.win_length == 3 && *found.why.text);
    return NULL;
}

static void piece(const gvg_host *host, void *context, int32_t index)
{
    host->charge(host, index);
    ((tour *)context)->seen[index] = host->spent(host);
}

static const char *budget(tour *t)
{
    const gvg_host *host = t->host;
    int64_t before = host->spent(host);
    host->parallel(host, PIECES, piece, t);
    for (int i = 0; i < PIECES; i++) {
        EXPECT(t->seen[i] == before + i);
    }
    EXPECT(host->spent(host) == before + PIECES * (PIECES - 1) / 2);
    EXPECT(!host->expired(host) && host->seconds_left(host) < t->request->seconds);
    host->charge(host, t->request->budget);
    EXPECT(host->expired(host) == (t->request->budget > 0));
    EXPECT(host->setting_number(host, "mood") == 1 && *host->setting(host, "mood") == 'g');
    return NULL;
}

static int32_t generate(const gvg_host *host, const gvg_request *request)
{
    static const char *(*const stops[])(tour *) = {description, analysis, levels,
                                                   states,      judging,  budget};
    const gvg_game_info *game = request->game;
    tour t = {host,
              request,
              host->level_parse(host, corridor, NULL),
              type_named(game, "wall"),
              type_named(game, "avatar"),
              type_named(game, "coin"),
              type_named(game, "goal")};
    for (int i = 0; i < 6; i++) {
        const char *wrong = stops[i](&t);
        if (wrong) {
            return host->refuse(host, wrong);
        }
        host->progress(host, i / 6.0, "touring");
        host->record(host, 2, (const char *[]){"stop", "=half"}, (double[]){i, i ? i / 2.0 : NAN});
    }
    printf("seed %llu\n", (unsigned long long)request->seed);
    host->log(host, "the tour is over");
    bool accepted = host->submit(host, t.level);
    host->level_free(host, t.level);
    return !accepted;
}

static const gvg_setting settings[] = {{"mood", "glad", "unused", "sad|glad"}, {0}};

const gvg_generator gvg_generator_entry = {
    GVG_GENERATOR_ABI, sizeof(gvg_generator), "tour", generate, NULL, settings,
};
