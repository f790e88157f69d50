/* Carries contest.xml into the database, from which alone jobs and judging then work. */
#include "framework/check/check.h"
#include "framework/contest/handle.h"
#include "vgdl/util/text.h"

#include <inttypes.h>
#include <string.h>

/* A hash, so that a job's seed tells an entry nothing of the contest's or the checker's. */
static int64_t derive_seed(int64_t contest_seed, const char *purpose, int bits)
{
    char text[512];
    int length = snprintf(text, sizeof text, "%" PRId64 "/%s", contest_seed, purpose);
    gvg_hash hash = gvg_hash_bytes(text, (size_t)length);
    hash.hex[16] = '\0';
    return (int64_t)(strtoull(hash.hex, NULL, 16) >> (64 - bits));
}

static bool seed_new_jobs(gvg_store *store, vgdl_error *err)
{
    gvg_query query = gvg_store_query(
        store,
        "SELECT j.id, (SELECT value FROM settings WHERE key = 'seed'),"
        "  c.entry || '/' || g.name || '/' || j.number"
        " FROM jobs j JOIN competitors c USING (version_id) JOIN games g ON g.id = j.game_id"
        " WHERE j.status = 'pending' AND j.seed < 0",
        NULL);
    bool ok = true;
    while (ok && gvg_query_next(&query)) {
        int64_t seed = derive_seed(gvg_query_int(&query, 1), gvg_query_text(&query, 2), 31);
        ok = gvg_store_run(store, "UPDATE jobs SET seed = ? WHERE id = ?",
                           GVG_VALUES(GVG_INT(seed), GVG_INT(gvg_query_int(&query, 0))), err);
    }
    return gvg_query_end(&query, err) && ok;
}

/* Jobs are dropped after others are added, so that a run finds new ones beyond the ids it saw. */
bool gvg_contest_add_jobs(gvg_store *store, vgdl_error *err)
{
    return gvg_store_run(
               store,
               "WITH RECURSIVE numbers(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM numbers"
               "                              WHERE n < (SELECT max(levels) FROM games))"
               "INSERT OR IGNORE INTO jobs (version_id, game_id, number, seed)"
               " SELECT v.id, g.id, n, -1 FROM versions v, games g, numbers"
               " WHERE v.latest AND n <= g.levels ORDER BY v.id, g.id, n",
               NULL, err) &&
           gvg_store_run(store,
                         "DELETE FROM jobs WHERE status = 'pending' AND"
                         " (number > (SELECT levels FROM games WHERE id = game_id) OR"
                         "  NOT (SELECT latest FROM versions WHERE id = version_id))",
                         NULL, err) &&
           seed_new_jobs(store, err);
}

/* Runs a statement on the value, which it releases, and on what the value is for. */
static bool store_json(gvg_store *store, const char *sql, json_t *value, gvg_value owner,
                       vgdl_error *err)
{
    char *text = json_dumps(value, GVG_STORED_JSON);
    bool ok = text ? gvg_store_run(store, sql, GVG_VALUES(GVG_TEXT(text), owner), err)
                   : vgdl_fail_memory(err);
    free(text);
    json_decref(value);
    return ok;
}

/* The text without its outer white space, and with each inner run of it as one space. */
static void squeeze(char *text)
{
    char *out = text;
    for (const char *in = text + strspn(text, " \t\n"); *in;) {
        size_t gap = strspn(in, " \t\n");
        if (!gap) {
            *out++ = *in++;
        } else if (*(in += gap)) {
            *out++ = ' ';
        }
    }
    *out = '\0';
}

static bool check_sprite(const gvg_config *config, const xmlNode *node, const vgdl_game *game,
                         vgdl_error *err)
{
    const char *name = gvg_config_attribute(node, "name");
    if (vgdl_type_find(game, name) != VGDL_NO_TYPE) {
        return true;
    }
    vgdl_nearest nearest = {.word = name};
    for (int type = 0; type < vgdl_type_count(game); type++) {
        vgdl_nearest_offer(&nearest, vgdl_type_name(game, type));
    }
    return nearest.best ? gvg_config_fail(config, node, err,
                                          "the game has no sprite '%s'; did you mean '%s'?", name,
                                          nearest.best)
                        : gvg_config_fail(config, node, err, "the game has no sprite '%s'", name);
}

static bool store_words(gvg_contest *contest, xmlNode *node, const vgdl_game *game, int64_t id,
                        vgdl_error *err)
{
    char *words = (char *)xmlNodeGetContent(node);
    if (!words) {
        return vgdl_fail_memory(err);
    }
    squeeze(words);
    bool ok;
    if (gvg_config_is(node, "sprite")) {
        const char *sprite = gvg_config_attribute(node, "name");
        ok = check_sprite(contest->config, node, game, err) &&
             gvg_store_run(contest->store, "INSERT OR REPLACE INTO legends VALUES (?, ?, ?)",
                           GVG_VALUES(GVG_INT(id), GVG_TEXT(sprite), GVG_TEXT(words)), err);
    } else {
        const char *sql = gvg_config_is(node, "goal")
                              ? "UPDATE games SET goal = ? WHERE id = ?"
                              : "UPDATE games SET controls = ? WHERE id = ?";
        ok = gvg_store_run(contest->store, sql, GVG_VALUES(GVG_TEXT(words), GVG_INT(id)), err);
    }
    xmlFree(words);
    return ok;
}

static bool check_practice(const gvg_config *config, const gvg_config_game *listed,
                           const vgdl_game *game, vgdl_error *err)
{
    if (!listed->practice) {
        return true;
    }
    vgdl_error why;
    vgdl_map *map = vgdl_map_parse(game, gvg_config_attribute(listed->node, "practice"),
                                   listed->practice, strlen(listed->practice), NULL, &why);
    bool valid = map && vgdl_map_valid(map, &why);
    vgdl_map_free(map);
    return valid || gvg_config_fail(config, listed->node, err,
                                    "the practice level is not valid: %s", why.message);
}

/* Levels and plays mean nothing under other rules, so a game's text is fixed by its first job. */
static bool check_rules(gvg_contest *contest, const gvg_config_game *listed, const vgdl_game *game,
                        vgdl_error *err)
{
    enum { NEW_RULES, SAME_RULES, RULES_IN_USE };
    int64_t state = NEW_RULES;
    if (!gvg_store_int(contest->store,
                       "SELECT iif(text = ?, 1, 2 * EXISTS (SELECT 1 FROM jobs"
                       "  WHERE game_id = games.id AND status <> 'pending'))"
                       " FROM games WHERE name = ?",
                       GVG_VALUES(GVG_TEXT(listed->text), GVG_TEXT(listed->name)), &state, err)) {
        return false;
    }
    if (state == RULES_IN_USE) {
        return gvg_config_fail(contest->config, listed->node, err,
                               "%s has changed since jobs ran on '%s'; undo the change, or give "
                               "the game a new name=\"...\"",
                               gvg_config_attribute(listed->node, "file"), listed->name);
    }
    vgdl_error why;
    return state == SAME_RULES || gvg_check_game(game, &why) ||
           gvg_config_fail(contest->config, listed->node, err, "%s", why.message);
}

static bool store_game(gvg_contest *contest, const gvg_config_game *listed, int64_t *id,
                       vgdl_error *err)
{
    const gvg_config *config = contest->config;
    const char *sprites = gvg_config_attribute(listed->node, "sprites");
    gvg_path pictures = gvg_path_from(contest->folder, sprites ? sprites : "");
    if (!gvg_path_is_folder(pictures.text)) {
        return gvg_config_fail(config, listed->node, err, "%s is not a folder", pictures.text);
    }
    return gvg_store_int(
               contest->store,
               "INSERT INTO games (name, text, levels, title, practice, sprites)"
               " VALUES (?1, ?2, ?3, ?4, ?5, ?6) ON CONFLICT (name) DO UPDATE SET text = ?2,"
               " levels = ?3, title = ?4, practice = ?5, sprites = ?6, goal = NULL, controls = NULL"
               " RETURNING id",
               GVG_VALUES(GVG_TEXT(listed->name), GVG_TEXT(listed->text), GVG_INT(listed->levels),
                          GVG_TEXT(gvg_config_attribute(listed->node, "title")),
                          GVG_TEXT(listed->practice), GVG_TEXT(sprites ? pictures.text : NULL)),
               id, err) &&
           gvg_store_run(contest->store, "DELETE FROM legends WHERE game_id = ?",
                         GVG_VALUES(GVG_INT(*id)), err) &&
           store_json(contest->store, "UPDATE games SET limits = ? WHERE id = ?",
                      json_pack("{sf sI sI si si si}", "seconds", config->seconds, "budget",
                                (json_int_t)config->budget, "memory_mib",
                                (json_int_t)(config->memory >> 20), "cores", config->cores, "width",
                                listed->size.width, "height", listed->size.height),
                      GVG_INT(*id), err);
}

static bool sync_game(gvg_contest *contest, const gvg_config_game *listed, vgdl_error *err)
{
    const gvg_config *config = contest->config;
    gvg_path file = gvg_path_from(config->folder.text, gvg_config_attribute(listed->node, "file"));
    vgdl_error why;
    vgdl_game *game = vgdl_game_parse(file.text, listed->text, strlen(listed->text), NULL, &why);
    if (!game) {
        return gvg_config_fail(config, listed->node, err, "%s", why.message);
    }
    int64_t id = 0;
    bool ok = check_rules(contest, listed, game, err) &&
              check_practice(config, listed, game, err) && store_game(contest, listed, &id, err);
    for (xmlNode *node = xmlFirstElementChild(listed->node); ok && node;
         node = xmlNextElementSibling(node)) {
        ok = store_words(contest, node, game, id, err);
    }
    vgdl_game_free(game);
    return ok;
}

static int check_stages(const gvg_config *config)
{
    const char *screening = config->settings.screening;
    return config->all_verdicts                 ? GVG_CHECK_ALL
           : strcmp(screening, "winnable") == 0 ? GVG_CHECK_WINNABLE
           : strcmp(screening, "playable") == 0 ? GVG_CHECK_PLAYABLE
           : strcmp(screening, "feasible") == 0 ? GVG_CHECK_FEASIBLE
                                                : 0;
}

static bool sync_settings(gvg_store *store, const gvg_config *config, vgdl_error *err)
{
    const gvg_settings *settings = &config->settings;
    const struct {
        const char *key;
        gvg_value value;
    } rows[] = {
        {"title", GVG_TEXT(settings->title)},
        {"seed", GVG_INT(config->seed)},
        {"screening", GVG_TEXT(settings->screening)},
        {"strict_deadline", GVG_INT(settings->strict_deadline)},
        {"pairing", GVG_TEXT(settings->adaptive_pairing ? "adaptive" : "uniform")},
        {"min_coverage", GVG_REAL(settings->min_coverage)},
        {"invitations", GVG_INT(settings->invitations)},
        {"uploads", GVG_INT(settings->uploads)},
        {"max_upload_bytes", GVG_INT(settings->max_upload_bytes)},
    };
    for (size_t i = 0; i < VGDL_COUNT(rows); i++) {
        if (!gvg_store_set(store, rows[i].key, rows[i].value, err)) {
            return false;
        }
    }
    json_t *checks = json_pack("{si sI si sI sf}", "checker", GVG_CHECKER_VERSION, "seed",
                               (json_int_t)derive_seed(config->seed, "checks", 53), "stages",
                               check_stages(config), "budget", (json_int_t)config->check_budget,
                               "seconds", config->check_seconds);
    return store_json(store, "INSERT OR REPLACE INTO settings (value, key) VALUES (?, ?)", checks,
                      GVG_TEXT("checks"), err);
}

static bool sync_all(gvg_contest *contest, const char *fingerprint, vgdl_error *err)
{
    gvg_store *store = contest->store;
    bool ok = sync_settings(store, contest->config, err) &&
              gvg_store_run(store, "UPDATE games SET levels = 0", NULL, err);
    for (int i = 0; ok && i < contest->config->game_count; i++) {
        ok = sync_game(contest, &contest->config->games[i], err);
    }
    return ok &&
           gvg_store_run(store, "UPDATE jobs SET seed = -1 WHERE status = 'pending'", NULL, err) &&
           gvg_contest_add_jobs(store, err) && gvg_store_settle(store, 0, 0, err) &&
           gvg_store_set(store, "fingerprint", GVG_TEXT(fingerprint), err);
}

bool gvg_contest_sync(gvg_contest *contest, vgdl_error *err)
{
    gvg_path place = gvg_path_format("%s %d %s", contest->config->hash.hex, GVG_CHECKER_VERSION,
                                     contest->folder);
    gvg_hash fingerprint = gvg_hash_bytes(place.text, strlen(place.text));
    int64_t same = 0;
    if (!gvg_store_int(contest->store, "SELECT value = ? FROM settings WHERE key = 'fingerprint'",
                       GVG_VALUES(GVG_TEXT(fingerprint.hex)), &same, err)) {
        return false;
    }
    return same || (gvg_store_begin(contest->store, err) &&
                    gvg_store_end(contest->store, sync_all(contest, fingerprint.hex, err), err));
}
