/* Opening, closing and copying a contest. */
#include "framework/contest/handle.h"

#include <errno.h>
#include <string.h>

static bool find_folder(gvg_contest *contest, const char *folder, vgdl_error *err)
{
    gvg_path file = gvg_path_from(folder, GVG_CONFIG_FILE);
    if (!*folder || (!gvg_path_exists(file.text) && (errno == ENOENT || errno == ENOTDIR))) {
        return vgdl_fail(err,
                         "%s: not a contest's folder: it has no " GVG_CONFIG_FILE
                         " ('gvg contest init' makes one)",
                         folder);
    }
    contest->folder = realpath(folder, NULL);
    return contest->folder || vgdl_fail(err, "%s: %s", folder, strerror(errno));
}

/* Once a contest has entries, a missing database is a loss that a blank one would hide. */
static bool open_store(gvg_contest *contest, vgdl_error *err)
{
    const gvg_config *config = contest->config;
    gvg_path entries = gvg_path_from(contest->folder, GVG_ENTRIES_FOLDER);
    bool used = gvg_path_exists(entries.text);
    if (used && !gvg_path_exists(config->database.text)) {
        return vgdl_fail(err,
                         "%s: the database is missing, though the contest has entries; restore it, "
                         "or correct database=\"...\" in %s",
                         config->database.text, config->path.text);
    }
    contest->store =
        gvg_store_open(config->database.text, used ? GVG_STORE_EXISTING : GVG_STORE_CREATE, err);
    return contest->store != NULL;
}

gvg_contest *gvg_contest_open(const char *folder, vgdl_error *err)
{
    gvg_contest *contest = calloc(1, sizeof *contest);
    if (!contest) {
        vgdl_fail_memory(err);
        return NULL;
    }
    if (find_folder(contest, folder, err)) {
        contest->config = gvg_config_read(folder, err);
    }
    if (contest->config && open_store(contest, err) && gvg_contest_sync(contest, err)) {
        return contest;
    }
    gvg_contest_close(contest);
    return NULL;
}

void gvg_contest_close(gvg_contest *contest)
{
    if (contest) {
        gvg_store_close(contest->store);
        gvg_config_free(contest->config);
        free(contest->folder);
        free(contest);
    }
}

gvg_store *gvg_contest_store(gvg_contest *contest)
{
    return contest->store;
}

const char *gvg_contest_folder(const gvg_contest *contest)
{
    return contest->folder;
}

static bool copy_game(const gvg_contest *contest, const gvg_config_game *game, const char *folder,
                      vgdl_error *err)
{
    if (!gvg_config_place_game(folder, game->node, game->name, game->text, game->practice, err)) {
        return false;
    }
    const char *sprites = gvg_config_attribute(game->node, "sprites");
    if (!sprites) {
        return true;
    }
    gvg_path from = gvg_path_from(contest->folder, sprites);
    gvg_path relative = gvg_path_format("sprites/%s", game->name);
    gvg_path to = gvg_path_from(folder, relative.text);
    return gvg_folder_copy(from.text, to.text, err) &&
           (xmlSetProp(game->node, BAD_CAST "sprites", BAD_CAST relative.text) ||
            vgdl_fail_memory(err));
}

/* The database goes first, as an entry's file is written before its row. contest.xml goes last, so
 * a copy that was cut short does not pass for a contest. */
static bool fill_backup(const void *context, const char *folder, vgdl_error *err)
{
    const gvg_contest *contest = context;
    gvg_path database = gvg_path_from(folder, GVG_DEFAULT_DATABASE);
    gvg_path from = gvg_path_from(contest->folder, GVG_ENTRIES_FOLDER);
    gvg_path to = gvg_path_from(folder, GVG_ENTRIES_FOLDER);
    gvg_config *copy = gvg_config_read(contest->folder, err);
    if (!copy) {
        return false;
    }
    bool ok = gvg_store_backup(contest->store, database.text, err) &&
              gvg_folder_copy(from.text, to.text, err);
    for (int i = 0; ok && i < copy->game_count; i++) {
        ok = copy_game(contest, &copy->games[i], folder, err);
    }
    xmlUnsetProp(xmlDocGetRootElement(copy->document), BAD_CAST "database");
    ok = ok && gvg_config_write(folder, copy->document, err);
    gvg_config_free(copy);
    return ok;
}

bool gvg_contest_backup(gvg_contest *contest, const char *folder, vgdl_error *err)
{
    return gvg_folder_fill(folder, fill_backup, contest, err);
}
