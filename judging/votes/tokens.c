/* Who is who. */
#include "judging/votes/turn.h"

#include <sodium.h>
#include <stdio.h>
#include <string.h>

enum { HASH_SIZE = crypto_generichash_BYTES };

static const char *const role_names[] = {"judge", "entrant", "organiser"};

typedef struct token_call {
    gvg_role role;
    const char *name;
    bool invited;
    unsigned char hash[HASH_SIZE];
    gvg_identity *identity;
} token_call;

static void hash_token(token_call *call, const char *token)
{
    crypto_generichash(call->hash, HASH_SIZE, (const unsigned char *)token, strlen(token), NULL, 0);
}

/* The index is searched by hash, so its timing says nothing about any token. */
static gvg_votes_status identify(gvg_votes *votes, void *context, vgdl_error *err)
{
    const token_call *call = context;
    gvg_query query = gvg_store_query(
        votes->store,
        "SELECT t.hash, CASE t.role WHEN 'judge' THEN 0 WHEN 'entrant' THEN 1 ELSE 2 END,"
        " t.judge_id, coalesce(j.name, t.entry, '')"
        " FROM tokens t LEFT JOIN judges j ON j.id = t.judge_id WHERE t.hash = ?",
        GVG_VALUES(GVG_BLOB(call->hash, HASH_SIZE)));
    size_t size = 0;
    const void *stored = gvg_query_next(&query) ? gvg_query_blob(&query, 0, &size) : NULL;
    bool known = size == HASH_SIZE && sodium_memcmp(stored, call->hash, HASH_SIZE) == 0;
    if (known) {
        const char *name = gvg_query_text(&query, 3);
        call->identity->role = (gvg_role)gvg_query_int(&query, 1);
        call->identity->judge = gvg_query_int(&query, 2);
        snprintf(call->identity->name, sizeof call->identity->name, "%s", name ? name : "");
    }
    if (!gvg_query_end(&query, err)) {
        return GVG_VOTES_FAULT;
    }
    return known ? GVG_VOTES_OK
                 : gvg_votes_refuse(GVG_VOTES_UNKNOWN, "this link is not valid, or no longer", err);
}

gvg_votes_status gvg_votes_identify(gvg_votes *votes, const char *token, gvg_identity *identity,
                                    vgdl_error *err)
{
    token_call call = {.identity = identity};
    *identity = (gvg_identity){0};
    hash_token(&call, token ? token : "");
    return gvg_votes_take_turn(votes, GVG_READS, identify, &call, err);
}

static gvg_votes_status revoke_tokens(gvg_votes *votes, void *context, vgdl_error *err)
{
    const token_call *call = context;
    const char *entry = call->role == GVG_ROLE_ENTRANT ? call->name : NULL;
    return gvg_votes_ok_if(gvg_store_run(
        votes->store, "DELETE FROM tokens WHERE judge_id IS NULL AND role = ? AND entry IS ?",
        GVG_VALUES(GVG_TEXT(role_names[call->role]), GVG_TEXT(entry)), err));
}

static gvg_votes_status add_judge(gvg_store *store, const token_call *call, vgdl_error *err)
{
    bool on[GVG_SWITCH_COUNT];
    if (!gvg_switches_read(store, on, err)) {
        return GVG_VOTES_FAULT;
    }
    if (!call->invited && !on[GVG_SWITCH_VOTING]) {
        return gvg_votes_refuse(GVG_VOTES_CLOSED, "voting is closed", err);
    }
    if (!call->invited && on[GVG_SWITCH_INVITATIONS]) {
        return gvg_votes_refuse(GVG_VOTES_UNINVITED, "judging is by invitation", err);
    }
    return gvg_votes_ok_if(
        gvg_store_run(store, "INSERT INTO judges (name, invited) VALUES (coalesce(?, ''), ?)",
                      GVG_VALUES(GVG_TEXT(call->name), GVG_INT(call->invited)), err));
}

static gvg_votes_status add_token(gvg_votes *votes, void *context, vgdl_error *err)
{
    const token_call *call = context;
    gvg_votes_status status = GVG_VOTES_OK;
    gvg_value judge = GVG_NULL;
    gvg_value entry = GVG_NULL;
    if (call->role == GVG_ROLE_JUDGE) {
        status = add_judge(votes->store, call, err);
        judge = GVG_INT(gvg_store_last_id(votes->store));
    } else if (call->role == GVG_ROLE_ENTRANT) {
        status = revoke_tokens(votes, context, err);
        entry = GVG_TEXT(call->name);
    }
    if (status != GVG_VOTES_OK) {
        return status;
    }
    return gvg_votes_ok_if(gvg_store_run(
        votes->store, "INSERT INTO tokens (hash, role, judge_id, entry) VALUES (?, ?, ?, ?)",
        GVG_VALUES(GVG_BLOB(call->hash, HASH_SIZE), GVG_TEXT(role_names[call->role]), judge, entry),
        err));
}

static gvg_votes_status make_token(gvg_votes *votes, token_call *call, char token[GVG_TOKEN_SIZE],
                                   vgdl_error *err)
{
    if (!gvg_votes_text_fits("name", call->name, GVG_MAX_JUDGE_NAME, err)) {
        return GVG_VOTES_INVALID;
    }
    gvg_votes_random_text(token, GVG_TOKEN_SIZE);
    hash_token(call, token);
    return gvg_votes_take_turn(votes, GVG_WRITES, add_token, call, err);
}

gvg_votes_status gvg_votes_join(gvg_votes *votes, const char *name, char token[GVG_TOKEN_SIZE],
                                vgdl_error *err)
{
    token_call call = {.role = GVG_ROLE_JUDGE, .name = name};
    return make_token(votes, &call, token, err);
}

gvg_votes_status gvg_votes_issue(gvg_votes *votes, gvg_role role, const char *name,
                                 char token[GVG_TOKEN_SIZE], vgdl_error *err)
{
    if (role == GVG_ROLE_ENTRANT && (!name || !*name)) {
        return gvg_votes_refuse(GVG_VOTES_INVALID, "an entrant's link needs the entry's name", err);
    }
    token_call call = {.role = role, .name = name, .invited = true};
    return make_token(votes, &call, token, err);
}

gvg_votes_status gvg_votes_revoke(gvg_votes *votes, gvg_role role, const char *name,
                                  vgdl_error *err)
{
    if (role == GVG_ROLE_JUDGE) {
        return gvg_votes_refuse(GVG_VOTES_INVALID, "exclude or erase a judge instead", err);
    }
    token_call call = {.role = role, .name = name};
    return gvg_votes_take_turn(votes, GVG_WRITES, revoke_tokens, &call, err);
}
