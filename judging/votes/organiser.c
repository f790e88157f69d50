/* What the organiser sees and sets. */
#include "judging/votes/turn.h"

static const char *const switch_names[GVG_SWITCH_COUNT] = {"voting", "invitations", "uploads"};

/* ---- Switches ---- */

bool gvg_switches_read(gvg_store *store, bool on[GVG_SWITCH_COUNT], vgdl_error *err)
{
    for (int i = 0; i < GVG_SWITCH_COUNT; i++) {
        int64_t value = i == GVG_SWITCH_VOTING;
        if (!gvg_store_int(store,
                           "SELECT coalesce((SELECT value FROM switches WHERE name = ?1),"
                           " (SELECT value FROM settings WHERE key = ?1))",
                           GVG_VALUES(GVG_TEXT(switch_names[i])), &value, err)) {
            return false;
        }
        on[i] = value != 0;
    }
    return true;
}

static gvg_votes_status read_switches(gvg_votes *votes, void *on, vgdl_error *err)
{
    return gvg_votes_ok_if(gvg_switches_read(votes->store, on, err));
}

gvg_votes_status gvg_votes_switches(gvg_votes *votes, bool on[GVG_SWITCH_COUNT], vgdl_error *err)
{
    return gvg_votes_take_turn(votes, GVG_READS, read_switches, on, err);
}

/* One statement, which changes nothing only if its judge is unknown. */
typedef struct change_call {
    const char *sql;
    const gvg_value *values;
} change_call;

static gvg_votes_status change(gvg_votes *votes, void *context, vgdl_error *err)
{
    const change_call *call = context;
    if (!gvg_store_run(votes->store, call->sql, call->values, err)) {
        return GVG_VOTES_FAULT;
    }
    return gvg_store_changes(votes->store) > 0
               ? GVG_VOTES_OK
               : gvg_votes_refuse(GVG_VOTES_UNKNOWN, "there is no such judge", err);
}

gvg_votes_status gvg_votes_set_switch(gvg_votes *votes, gvg_switch which, bool on, vgdl_error *err)
{
    change_call call = {"REPLACE INTO switches VALUES"
                        " (?1, ?2, coalesce((SELECT value FROM settings WHERE key = ?1), 0))",
                        GVG_VALUES(GVG_TEXT(switch_names[which]), GVG_INT(on))};
    return gvg_votes_take_turn(votes, GVG_WRITES, change, &call, err);
}

/* ---- Judges ---- */

gvg_votes_status gvg_votes_exclude(gvg_votes *votes, int64_t judge, bool excluded, vgdl_error *err)
{
    change_call call = {"UPDATE judges SET excluded = ? WHERE id = ?",
                        GVG_VALUES(GVG_INT(excluded), GVG_INT(judge))};
    return gvg_votes_take_turn(votes, GVG_WRITES, change, &call, err);
}

gvg_votes_status gvg_votes_erase(gvg_votes *votes, int64_t judge, vgdl_error *err)
{
    change_call call = {"DELETE FROM judges WHERE id = ?", GVG_VALUES(GVG_INT(judge))};
    return gvg_votes_take_turn(votes, GVG_PURGES, change, &call, err);
}

/* ---- Lists ---- */

typedef struct list_call {
    const char *sql;
    json_t *result;
} list_call;

static gvg_votes_status read_rows(gvg_votes *votes, void *context, vgdl_error *err)
{
    list_call *call = context;
    call->result = gvg_store_rows(votes->store, call->sql, NULL, err);
    return gvg_votes_ok_if(call->result);
}

static json_t *list(gvg_votes *votes, gvg_votes_work *work, const char *sql, vgdl_error *err)
{
    list_call call = {.sql = sql};
    if (gvg_votes_take_turn(votes, GVG_READS, work, &call, err) != GVG_VOTES_OK) {
        json_decref(call.result);
        return NULL;
    }
    return call.result;
}

static const char totals_sql[] =
    "SELECT * FROM (SELECT count(*) AS judges,"
    "  coalesce(sum(iif(excluded, 0, votes)), 0) AS votes,"
    "  coalesce(sum(iif(excluded, votes, 0)), 0) AS excluded_votes,"
    "  coalesce(sum(skips), 0) AS skips, (SELECT count(*) FROM flags) AS flags"
    "  FROM judges JOIN judge_tallies ON judge_id = id),"
    " (SELECT count(*) AS levels, count(nullif(shown, 0)) AS levels_shown,"
    "  count(nullif(voted, 0)) AS levels_voted"
    "  FROM eligible_levels LEFT JOIN level_tallies USING (level_id))";

static const char games_sql[] = "SELECT g.name AS game, count(e.level_id) AS levels,"
                                " count(iif(e.level_id AND t.shown, 1, NULL)) AS levels_shown,"
                                " coalesce(sum(t.voted), 0) / 2 AS votes"
                                " FROM games g LEFT JOIN (SELECT l.id, j.game_id FROM levels l "
                                "JOIN jobs j ON j.id = l.job_id) a"
                                "  ON a.game_id = g.id"
                                " LEFT JOIN level_tallies t ON t.level_id = a.id"
                                " LEFT JOIN eligible_levels e ON e.level_id = a.id"
                                " WHERE g.levels > 0 GROUP BY g.name ORDER BY g.name";

static gvg_votes_status read_progress(gvg_votes *votes, void *context, vgdl_error *err)
{
    list_call *call = context;
    bool on[GVG_SWITCH_COUNT];
    json_t *totals = gvg_store_rows(votes->store, call->sql, NULL, err);
    call->result = json_incref(json_array_get(totals, 0));
    json_decref(totals);
    if (!call->result || !gvg_switches_read(votes->store, on, err)) {
        return GVG_VOTES_FAULT;
    }
    json_t *games = gvg_store_rows(votes->store, games_sql, NULL, err);
    if (!games) {
        return GVG_VOTES_FAULT;
    }
    int failures = json_object_set_new(call->result, "games", games);
    for (int i = 0; i < GVG_SWITCH_COUNT; i++) {
        failures |= json_object_set_new(call->result, switch_names[i], json_boolean(on[i]));
    }
    return gvg_votes_ok_if(failures == 0 || vgdl_fail_memory(err));
}

json_t *gvg_votes_progress(gvg_votes *votes, vgdl_error *err)
{
    return list(votes, read_progress, totals_sql, err);
}

json_t *gvg_votes_judges(gvg_votes *votes, vgdl_error *err)
{
    return list(votes, read_rows,
                "SELECT id, name, invited AS [invited?], excluded AS [excluded?], votes,"
                " lefts AS [left], rights AS [right], boths AS both, neithers AS neither, skips,"
                " last_seen FROM judges JOIN judge_tallies ON judge_id = id ORDER BY id",
                err);
}

json_t *gvg_votes_flags(gvg_votes *votes, vgdl_error *err)
{
    return list(votes, read_rows,
                "SELECT a.level_id AS level, g.name AS game, a.label AS entry, a.number,"
                " a.forfeit IS 'withheld' AS [withheld?], j.id AS judge, j.name AS judge_name,"
                " f.reason, f.flagged_at AS time"
                " FROM flags f CROSS JOIN pairs p ON p.id = f.pair_id"
                " JOIN judges j ON j.id = p.judge_id JOIN games g ON g.id = p.game_id"
                " JOIN authored_levels a"
                "  ON a.level_id = iif(f.side = 'left', p.left_level, p.right_level)"
                " ORDER BY f.flagged_at DESC, f.pair_id DESC LIMIT 1000",
                err);
}

json_t *gvg_votes_comments(gvg_votes *votes, vgdl_error *err)
{
    return list(votes, read_rows,
                "SELECT g.name AS game, l.label AS [left], r.label AS [right], p.answer AS choice,"
                " p.comment, j.id AS judge, j.name AS judge_name, p.answered_at AS time"
                " FROM (SELECT * FROM pairs WHERE comment IS NOT NULL"
                "  ORDER BY answered_at DESC, id DESC LIMIT 1000) p"
                " JOIN judges j ON j.id = p.judge_id JOIN games g ON g.id = p.game_id"
                " JOIN authored_levels l ON l.level_id = p.left_level"
                " JOIN authored_levels r ON r.level_id = p.right_level"
                " ORDER BY p.answered_at DESC, p.id DESC",
                err);
}

json_t *gvg_votes_entrants(gvg_votes *votes, vgdl_error *err)
{
    return list(votes, read_rows,
                "SELECT entry AS name, issued_at AS time FROM tokens"
                " WHERE judge_id IS NULL AND role = 'entrant' ORDER BY entry",
                err);
}
