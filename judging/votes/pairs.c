/* A pair's life: dealt, played, perhaps flagged, then answered. */
#include "judging/votes/turn.h"

#include <stdio.h>
#include <string.h>

typedef struct pair_call {
    int64_t judge;
    const char *pair_id; /* NULL for the judge's open pair. */
    gvg_side side;
    const char *answer;
    const char *text;
    const vgdl_log *log;
    vgdl_outcome outcome;

    /* What `find` found. */
    gvg_pair pair;
    int64_t row;
    char stored_answer[16];
} pair_call;

static const char *side_name(gvg_side side)
{
    return side == GVG_LEFT ? "left" : "right";
}

static gvg_votes_status run(gvg_votes *votes, gvg_access access, gvg_votes_work *work,
                            pair_call *call, gvg_pair *pair, vgdl_error *err)
{
    gvg_votes_status status = gvg_votes_take_turn(votes, access, work, call, err);
    if (pair) {
        *pair = call->pair;
    }
    return status;
}

/* ---- Finding ---- */

#define PAIR_COLUMNS                                                                               \
    "SELECT id, public_id, game_id, left_level, right_level, seed, coalesce(answer, ''),"          \
    " NOT EXISTS (SELECT 1 FROM pairs e INDEXED BY pairs_of_judge"                                 \
    "  WHERE e.judge_id = p.judge_id AND e.id < p.id AND e.game_id = p.game_id),"                  \
    " (SELECT votes FROM judge_tallies t WHERE t.judge_id = p.judge_id)"

static bool read_plays(gvg_store *store, pair_call *call, vgdl_error *err)
{
    gvg_query query = gvg_store_query(
        store,
        "SELECT side = 'right', count(*), max(counts) FROM plays WHERE pair_id = ? GROUP BY side",
        GVG_VALUES(GVG_INT(call->row)));
    while (gvg_query_next(&query)) {
        gvg_side side = gvg_query_int(&query, 0) ? GVG_RIGHT : GVG_LEFT;
        call->pair.sides[side].plays = (int)gvg_query_int(&query, 1);
        call->pair.sides[side].played = gvg_query_int(&query, 2);
    }
    return gvg_query_end(&query, err);
}

static void read_pair(const gvg_query *query, pair_call *call)
{
    const char *id = gvg_query_text(query, 1);
    const char *answer = gvg_query_text(query, 6);
    int32_t seed = (int32_t)gvg_query_int(query, 5);
    call->row = gvg_query_int(query, 0);
    snprintf(call->stored_answer, sizeof call->stored_answer, "%s", answer ? answer : "");
    call->pair = (gvg_pair){
        .game = gvg_query_int(query, 2),
        .sides = {{gvg_query_int(query, 3), seed}, {gvg_query_int(query, 4), seed}},
        .answered = call->stored_answer[0] != '\0',
        .first_of_game = gvg_query_int(query, 7),
        .judge_votes = (int)gvg_query_int(query, 8),
    };
    snprintf(call->pair.id, sizeof call->pair.id, "%s", id ? id : "");
}

static gvg_votes_status find(gvg_votes *votes, void *context, vgdl_error *err)
{
    pair_call *call = context;
    gvg_query query = gvg_store_query(
        votes->store,
        call->pair_id ? PAIR_COLUMNS " FROM pairs p WHERE +judge_id = ?1 AND public_id = ?2"
                      : PAIR_COLUMNS " FROM pairs p INDEXED BY one_open_pair"
                                     " WHERE judge_id = ?1 AND answer IS NULL AND ?2 IS NULL",
        GVG_VALUES(GVG_INT(call->judge), GVG_TEXT(call->pair_id)));
    bool found = gvg_query_next(&query);
    if (found) {
        read_pair(&query, call);
    }
    if (!gvg_query_end(&query, err)) {
        return GVG_VOTES_FAULT;
    }
    return found ? gvg_votes_ok_if(read_plays(votes->store, call, err))
                 : gvg_votes_refuse(GVG_VOTES_UNKNOWN, "you were dealt no such pair", err);
}

gvg_votes_status gvg_votes_find(gvg_votes *votes, int64_t judge, const char *pair_id,
                                gvg_pair *pair, vgdl_error *err)
{
    pair_call call = {.judge = judge, .pair_id = pair_id ? pair_id : ""};
    return run(votes, GVG_READS, find, &call, pair, err);
}

/* Whether the judge may judge now. It also fills in the judge's count of votes. */
static gvg_votes_status admit(gvg_store *store, pair_call *call, vgdl_error *err)
{
    gvg_query query = gvg_store_query(
        store, "SELECT invited, votes FROM judges JOIN judge_tallies ON judge_id = id WHERE id = ?",
        GVG_VALUES(GVG_INT(call->judge)));
    bool known = gvg_query_next(&query);
    bool invited = known && gvg_query_int(&query, 0);
    call->pair.judge_votes = known ? (int)gvg_query_int(&query, 1) : 0;
    bool on[GVG_SWITCH_COUNT];
    if (!gvg_query_end(&query, err) || !gvg_switches_read(store, on, err)) {
        return GVG_VOTES_FAULT;
    }
    if (!known) {
        return gvg_votes_refuse(GVG_VOTES_UNKNOWN, "there is no such judge", err);
    }
    if (!on[GVG_SWITCH_VOTING]) {
        return gvg_votes_refuse(GVG_VOTES_CLOSED, "voting is closed", err);
    }
    if (on[GVG_SWITCH_INVITATIONS] && !invited) {
        return gvg_votes_refuse(GVG_VOTES_UNINVITED, "judging is by invitation", err);
    }
    return GVG_VOTES_OK;
}

/* ---- Dealing ---- */

static gvg_votes_status deal(gvg_votes *votes, void *context, vgdl_error *err)
{
    pair_call *call = context;
    gvg_votes_status status = admit(votes->store, call, err);
    if (status != GVG_VOTES_OK) {
        return status;
    }
    if (!gvg_store_run(votes->store,
                       "UPDATE pairs INDEXED BY one_open_pair"
                       " SET answer = 'void', answered_at = unixepoch()"
                       " WHERE judge_id = ? AND answer IS NULL AND 2 > (SELECT count(*)"
                       "  FROM eligible_levels WHERE level_id IN (left_level, right_level))",
                       GVG_VALUES(GVG_INT(call->judge)), err)) {
        return GVG_VOTES_FAULT;
    }
    status = find(votes, call, err);
    if (status != GVG_VOTES_UNKNOWN) {
        return status;
    }
    status = gvg_deck_deal(&votes->deck, votes->store, call->judge, err);
    return status == GVG_VOTES_OK ? find(votes, call, err) : status;
}

gvg_votes_status gvg_votes_deal(gvg_votes *votes, int64_t judge, gvg_pair *pair, vgdl_error *err)
{
    pair_call call = {.judge = judge};
    return run(votes, GVG_WRITES, deal, &call, pair, err);
}

/* ---- Plays ---- */

static bool keep_play(gvg_store *store, const pair_call *call, bool counts, vgdl_error *err)
{
    const vgdl_log *log = call->log;
    char actions[sizeof log->actions + 1];
    for (int i = 0; i < log->count; i++) {
        actions[i] = (char)('0' + log->actions[i]);
    }
    actions[log->count] = '\0';
    return gvg_store_run(
        store,
        "INSERT INTO plays (pair_id, side, seed, actions, result, score, last_tick, counts)"
        " SELECT ?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8 WHERE NOT EXISTS (SELECT 1 FROM plays"
        "  WHERE pair_id = ?1 AND side = ?2 AND seed = ?3 AND actions = ?4)",
        GVG_VALUES(GVG_INT(call->row), GVG_TEXT(side_name(call->side)), GVG_INT(log->seed),
                   GVG_TEXT(actions), GVG_TEXT(vgdl_outcome_name(call->outcome)),
                   GVG_REAL(log->score), GVG_INT(log->last_tick), GVG_INT(counts)),
        err);
}

/* A play may arrive after its vote or after the close; it changes no result, so it is kept. */
static gvg_votes_status add_play(gvg_votes *votes, void *context, vgdl_error *err)
{
    pair_call *call = context;
    gvg_votes_status status = find(votes, call, err);
    if (status != GVG_VOTES_OK) {
        return status;
    }
    int64_t attempt = (int64_t)call->log->seed - call->pair.sides[call->side].seed;
    if (attempt < 0 || attempt >= GVG_SEEDS_PER_SIDE) {
        return gvg_votes_refuse(GVG_VOTES_INVALID, "that seed was not issued for this level", err);
    }
    bool counts = call->outcome != VGDL_OPEN || call->log->count >= GVG_PLAYED_TICKS;
    bool needed = counts && !call->pair.sides[call->side].played;
    if (!needed && call->pair.sides[call->side].plays >= GVG_PLAYS_PER_SIDE) {
        return GVG_VOTES_OK;
    }
    return gvg_votes_ok_if(keep_play(votes->store, call, counts, err) &&
                           read_plays(votes->store, call, err));
}

gvg_votes_status gvg_votes_add_play(gvg_votes *votes, int64_t judge, const char *pair_id,
                                    gvg_side side, const vgdl_log *log, vgdl_outcome outcome,
                                    gvg_pair *pair, vgdl_error *err)
{
    pair_call call = {.judge = judge,
                      .pair_id = pair_id ? pair_id : "",
                      .side = side,
                      .log = log,
                      .outcome = outcome};
    return run(votes, GVG_WRITES, add_play, &call, pair, err);
}

/* ---- Answers ---- */

static gvg_votes_status answer(gvg_votes *votes, void *context, vgdl_error *err)
{
    pair_call *call = context;
    gvg_votes_status status = find(votes, call, err);
    if (status != GVG_VOTES_OK || strcmp(call->stored_answer, call->answer) == 0) {
        return status;
    }
    if (call->pair.answered) {
        return gvg_votes_refuse(GVG_VOTES_CONFLICT,
                                strcmp(call->stored_answer, "void") == 0
                                    ? "one of these levels has been taken out of the judging"
                                    : "you have already answered this pair",
                                err);
    }
    status = admit(votes->store, call, err);
    if (status != GVG_VOTES_OK) {
        return status;
    }
    bool both_played = call->pair.sides[GVG_LEFT].played && call->pair.sides[GVG_RIGHT].played;
    if (!both_played && strcmp(call->answer, "skip") != 0) {
        return gvg_votes_refuse(GVG_VOTES_CONFLICT, "play both levels before you vote", err);
    }
    return gvg_votes_ok_if(gvg_store_run(
        votes->store,
        "UPDATE pairs SET answer = ?, comment = nullif(trim(?, char(32, 9, 10, 13)), ''),"
        " answered_at = unixepoch() WHERE id = ?",
        GVG_VALUES(GVG_TEXT(call->answer), GVG_TEXT(call->text), GVG_INT(call->row)), err));
}

gvg_votes_status gvg_votes_cast(gvg_votes *votes, int64_t judge, const char *pair_id,
                                gvg_choice choice, const char *comment, vgdl_error *err)
{
    if (!gvg_votes_text_fits("comment", comment, GVG_MAX_COMMENT, err)) {
        return GVG_VOTES_INVALID;
    }
    pair_call call = {.judge = judge,
                      .pair_id = pair_id ? pair_id : "",
                      .answer = gvg_choice_name(choice),
                      .text = comment};
    return run(votes, GVG_WRITES, answer, &call, NULL, err);
}

gvg_votes_status gvg_votes_skip(gvg_votes *votes, int64_t judge, const char *pair_id,
                                vgdl_error *err)
{
    pair_call call = {.judge = judge, .pair_id = pair_id ? pair_id : "", .answer = "skip"};
    return run(votes, GVG_WRITES, answer, &call, NULL, err);
}

static gvg_votes_status flag(gvg_votes *votes, void *context, vgdl_error *err)
{
    pair_call *call = context;
    gvg_votes_status status = find(votes, call, err);
    if (status != GVG_VOTES_OK) {
        return status;
    }
    return gvg_votes_ok_if(gvg_store_run(
        votes->store,
        "INSERT INTO flags (pair_id, side, reason) VALUES (?, ?, coalesce(?, ''))"
        " ON CONFLICT DO UPDATE SET reason = excluded.reason WHERE excluded.reason <> ''",
        GVG_VALUES(GVG_INT(call->row), GVG_TEXT(side_name(call->side)), GVG_TEXT(call->text)),
        err));
}

gvg_votes_status gvg_votes_flag(gvg_votes *votes, int64_t judge, const char *pair_id, gvg_side side,
                                const char *reason, vgdl_error *err)
{
    if (!gvg_votes_text_fits("reason", reason, GVG_MAX_COMMENT, err)) {
        return GVG_VOTES_INVALID;
    }
    pair_call call = {
        .judge = judge, .pair_id = pair_id ? pair_id : "", .side = side, .text = reason};
    return run(votes, GVG_WRITES, flag, &call, NULL, err);
}
