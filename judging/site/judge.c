/* The judge's routes. Nothing in their replies may tell whose level is whose. */
#include "judging/site/internal.h"
#include "judging/site/replay.h"

#include <stdlib.h>
#include <string.h>

/* A comment's characters take up to 12 bytes each, as escaped surrogate pairs. */
enum { MAX_COMMENT_BODY = 32 << 10 };

static int64_t judge_of(const gvg_http_request *request)
{
    return gvg_http_caller_of(request).id;
}

static bool read_side(gvg_http_request *request, const char *name, gvg_side *side)
{
    *side = strcmp(name, "left") == 0 ? GVG_LEFT : GVG_RIGHT;
    return *side == GVG_LEFT || strcmp(name, "right") == 0 ||
           gvg_http_refuse(request, 400, "A side is 'left' or 'right'.");
}

static void post_join(gvg_http_request *request, void *context)
{
    gvg_site *site = context;
    vgdl_error err;
    char token[GVG_TOKEN_SIZE];
    if (gvg_site_accept(request, gvg_votes_join(site->votes, NULL, token, &err), &err)) {
        gvg_http_reply_json(request, json_pack("{s:s}", "token", token));
    }
}

static json_t *side_json(gvg_site *site, const gvg_pair *pair, gvg_side side, vgdl_error *err)
{
    char *level = gvg_site_level_text(site, pair->sides[side].level, err);
    json_t *object = json_pack("{s:s, s:i, s:i, s:i, s:b}", "level", level, "seed",
                               pair->sides[side].seed, "seeds", GVG_SEEDS_PER_SIDE, "plays",
                               pair->sides[side].plays, "played", pair->sides[side].played);
    free(level);
    return object;
}

static json_t *pair_json(gvg_site *site, const gvg_pair *pair, vgdl_error *err)
{
    char *game = NULL;
    vgdl_fail_memory(err);
    gvg_store_text(gvg_site_borrow_store(site), "SELECT name FROM games WHERE id = ?",
                   GVG_VALUES(GVG_INT(pair->game)), &game, err);
    gvg_site_return_store(site);
    json_t *object = json_pack(
        "{s:s, s:i, s:{s:s, s:s, s:b, s:o, s:o}}", "state", "judging", "votes", pair->judge_votes,
        "pair", "id", pair->id, "game", game, "first_of_game", pair->first_of_game, "left",
        side_json(site, pair, GVG_LEFT, err), "right", side_json(site, pair, GVG_RIGHT, err));
    free(game);
    return object;
}

static void post_pair(gvg_http_request *request, void *context)
{
    gvg_site *site = context;
    vgdl_error err;
    gvg_pair pair = {0};
    gvg_votes_status status = gvg_votes_deal(site->votes, judge_of(request), &pair, &err);
    const char *state = status == GVG_VOTES_CLOSED      ? "closed"
                        : status == GVG_VOTES_NONE_LEFT ? "done"
                        : status == GVG_VOTES_UNINVITED ? "uninvited"
                                                        : NULL;
    if (state) {
        gvg_http_reply_json(request,
                            json_pack("{s:s, s:i}", "state", state, "votes", pair.judge_votes));
    } else if (gvg_site_accept(request, status, &err)) {
        gvg_site_reply(request, pair_json(site, &pair, &err), &err);
    }
}

static vgdl_level *load_level(gvg_site *site, const gvg_pair *pair, gvg_side side, vgdl_error *err)
{
    const gvg_served_game *served = gvg_site_game(site, pair->game, err);
    char *text = served ? gvg_site_level_text(site, pair->sides[side].level, err) : NULL;
    vgdl_level *level =
        text ? vgdl_level_parse(served->game, "level", text, strlen(text), NULL, err) : NULL;
    free(text);
    return level;
}

static void post_play(gvg_http_request *request, void *context)
{
    gvg_site *site = context;
    vgdl_error err;
    const char *id, *side_name, *actions;
    json_int_t seed;
    gvg_side side;
    gvg_pair pair;
    if (!gvg_http_unpack(request, "{s:s, s:s, s:I, s:s}", "pair", &id, "side", &side_name, "seed",
                         &seed, "actions", &actions) ||
        !read_side(request, side_name, &side) ||
        !gvg_site_accept(request, gvg_votes_find(site->votes, judge_of(request), id, &pair, &err),
                         &err)) {
        return;
    }
    vgdl_level *level = load_level(site, &pair, side, &err);
    vgdl_log log;
    vgdl_outcome outcome;
    if (!level) {
        gvg_http_fail(request, &err);
    } else if (gvg_replay_for(request, level, seed, actions, &log, &outcome) &&
               gvg_site_accept(request,
                               gvg_votes_add_play(site->votes, judge_of(request), id, side, &log,
                                                  outcome, &pair, &err),
                               &err)) {
        gvg_http_reply_json(request,
                            json_pack("{s:s, s:f, s:i, s:b}", "result", vgdl_outcome_name(outcome),
                                      "score", log.score, "tick", log.last_tick, "played",
                                      pair.sides[side].played));
    }
    vgdl_level_free(level);
}

static void post_vote(gvg_http_request *request, void *context)
{
    gvg_site *site = context;
    vgdl_error err;
    const char *id, *choice_name, *comment = NULL;
    gvg_choice choice;
    if (!gvg_http_unpack(request, "{s:s, s:s, s?s}", "pair", &id, "choice", &choice_name, "comment",
                         &comment)) {
        return;
    }
    if (!gvg_choice_parse(choice_name, &choice)) {
        gvg_http_refuse(request, 400, "A choice is 'left', 'right', 'both' or 'neither'.");
        return;
    }
    gvg_site_conclude(
        request, gvg_votes_cast(site->votes, judge_of(request), id, choice, comment, &err), &err);
}

static void post_skip(gvg_http_request *request, void *context)
{
    gvg_site *site = context;
    vgdl_error err;
    const char *id;
    if (gvg_http_unpack(request, "{s:s}", "pair", &id)) {
        gvg_site_conclude(request, gvg_votes_skip(site->votes, judge_of(request), id, &err), &err);
    }
}

static void post_flag(gvg_http_request *request, void *context)
{
    gvg_site *site = context;
    vgdl_error err;
    const char *id, *side_name, *reason = NULL;
    gvg_side side;
    if (gvg_http_unpack(request, "{s:s, s:s, s?s}", "pair", &id, "side", &side_name, "reason",
                        &reason) &&
        read_side(request, side_name, &side)) {
        gvg_site_conclude(
            request, gvg_votes_flag(site->votes, judge_of(request), id, side, reason, &err), &err);
    }
}

static void post_erase(gvg_http_request *request, void *context)
{
    gvg_site *site = context;
    vgdl_error err;
    gvg_site_conclude(request, gvg_votes_erase(site->votes, judge_of(request), &err), &err);
}

const gvg_http_route gvg_judge_routes[] = {
    {"POST", "api/join", GVG_HTTP_ANYONE, post_join, .cost = 10},
    {"POST", "api/pair", GVG_HTTP_JUDGE, post_pair, .cost = 2},
    {"POST", "api/play", GVG_HTTP_JUDGE, post_play, .cost = 10},
    {"POST", "api/vote", GVG_HTTP_JUDGE, post_vote, MAX_COMMENT_BODY, .cost = 2},
    {"POST", "api/skip", GVG_HTTP_JUDGE, post_skip, .cost = 10},
    {"POST", "api/flag", GVG_HTTP_JUDGE, post_flag, MAX_COMMENT_BODY, .cost = 10},
    {"POST", "api/erase", GVG_HTTP_JUDGE, post_erase, .cost = 100},
    {0},
};
