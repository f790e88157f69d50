/* A new contest's folder. */
#include "framework/check/check.h"
#include "framework/contest/handle.h"
#include "framework/host/host.h"
#include "vgdl/bundle.h"
#include "vgdl/util/text.h"

#include <inttypes.h>
#include <stdarg.h>
#include <string.h>
#include <unistd.h>

/* Running out of memory shows once, at the end. */
typedef struct draft {
    xmlNode *root;
    bool failed;
} draft;

static xmlNode *add_section(draft *file, const char *name, const char *advice)
{
    xmlNode *comment = xmlNewComment(BAD_CAST advice);
    file->failed |= !xmlAddChild(file->root, comment);
    return xmlNewChild(file->root, NULL, BAD_CAST name, NULL);
}

static VGDL_PRINTF(4, 5) void set(draft *file, xmlNode *node, const char *name, const char *format,
                                  ...)
{
    gvg_path value;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(value.text, sizeof value.text, format, arguments);
    va_end(arguments);
    file->failed |= !node || !xmlSetProp(node, BAD_CAST name, BAD_CAST value.text);
}

static bool add_game(const gvg_contest_plan *plan, const char *source, const char *folder,
                     xmlNode *games, vgdl_error *err)
{
    vgdl_game *game = vgdl_game_open(source, plan->listener, err);
    if (!game) {
        return false;
    }
    const char *name = vgdl_game_name(game);
    const vgdl_asset *bundled = vgdl_bundled_game(name);
    const vgdl_asset *practice = bundled && strcmp(bundled->data, vgdl_game_text(game)) == 0
                                     ? vgdl_bundled_level(name, 0)
                                     : NULL;
    gvg_path copy = gvg_path_format("%s/games/%s.txt", folder, name);
    xmlNode *node = xmlNewChild(games, NULL, BAD_CAST "game", NULL);
    bool ok = gvg_entry_name_valid(name, err) && gvg_check_game(game, err) &&
              (!gvg_path_exists(copy.text) ||
               vgdl_fail(err, "two games are called '%s'; rename one file", name)) &&
              gvg_config_place_game(folder, node, name, vgdl_game_text(game),
                                    practice ? practice->data : NULL, err);
    vgdl_game_free(game);
    return ok;
}

static void add_rules(draft *file, const gvg_contest_plan *plan)
{
    xmlNode *limits =
        add_section(file, "limits",
                    " For each job. Add a budget, in ticks, for runs that repeat on any "
                    "machine, or a size such as 20x12. ");
    double seconds = plan->budget ? GVG_RUN_BUDGET_SECONDS : GVG_RUN_SECONDS;
    set(file, limits, "time", "%.10gs", plan->seconds > 0 ? plan->seconds : seconds);
    if (plan->budget) {
        set(file, limits, "budget", "%" PRId64, plan->budget);
    }
    if (plan->size) {
        set(file, limits, "size", "%s", plan->size);
    }
    set(file, limits, "memory", "%dM", GVG_RUN_MEMORY_MIB);
    set(file, limits, "cores", "%d", plan->cores ? plan->cores : 1);
    set(file, limits, "strict_deadline", "false");

    xmlNode *checks = add_section(file, "checks",
                                  " Judges see only levels that pass the screening: none, valid, "
                                  "winnable, playable or feasible. ");
    set(file, checks, "screening", "%s", plan->screening ? plan->screening : "none");
    set(file, checks, "verdicts", "all");
    set(file, checks, "budget", "%" PRId64,
        plan->check_budget ? plan->check_budget : GVG_SOLVER_BUDGET);

    xmlNode *judging = add_section(file, "judging",
                                   " Pairing is uniform or adaptive. To win, an entry must fill "
                                   "min_coverage of its slots. ");
    set(file, judging, "pairing", "uniform");
    set(file, judging, "min_coverage", "80%%");
    set(file, judging, "invitations", "false");
    set(file, judging, "uploads", "false");
}

static bool write_config(const gvg_contest_plan *plan, const char *folder, const char *database,
                         vgdl_error *err)
{
    xmlDoc *document = xmlNewDoc(BAD_CAST "1.0");
    draft file = {.root =
                      document ? xmlNewDocNode(document, NULL, BAD_CAST "contest", NULL) : NULL};
    xmlDocSetRootElement(document, file.root);
    set(&file, file.root, "version", "%d", GVG_CONFIG_VERSION);
    set(&file, file.root, "title", "%s", plan->title ? plan->title : "Level generation contest");
    set(&file, file.root, "seed", "%" PRId64, plan->seed);
    if (database) {
        set(&file, file.root, "database", "%s", database);
    }
    xmlNode *games = add_section(&file, "games",
                                 " Each entry makes so many levels of each game. Add games at any "
                                 "time. Keep the seed from entrants. ");
    set(&file, games, "levels", "%d", plan->levels ? plan->levels : 1);
    add_rules(&file, plan);
    bool ok = !file.failed || vgdl_fail_memory(err);
    for (const char *const *source = plan->games; ok && *source; source++) {
        ok = add_game(plan, *source, folder, games, err);
    }
    ok = ok && gvg_config_write(folder, document, err);
    xmlFreeDoc(document);
    return ok;
}

static bool fill_contest(const void *context, const char *folder, vgdl_error *err)
{
    const gvg_contest_plan *plan = context;
    char here[PATH_MAX];
    gvg_path database = {""};
    if (plan->database) {
        database = gvg_path_from(getcwd(here, sizeof here) ? here : ".", plan->database);
        if (gvg_path_exists(database.text)) {
            return vgdl_fail(err, "%s exists already; a contest needs a database of its own",
                             database.text);
        }
    }
    if (!write_config(plan, folder, plan->database ? database.text : NULL, err)) {
        return false;
    }
    gvg_contest *contest = gvg_contest_open(folder, err);
    if (!contest && plan->database) {
        unlink(database.text);
    }
    bool opened = contest != NULL;
    gvg_contest_close(contest);
    return opened;
}

bool gvg_contest_init(const char *folder, const gvg_contest_plan *plan, vgdl_error *err)
{
    gvg_path file = gvg_path_from(folder, GVG_CONFIG_FILE);
    if (gvg_path_exists(file.text)) {
        return vgdl_fail(err, "%s is a contest already; edit %s to change it", folder, file.text);
    }
    if (!plan->games || !plan->games[0]) {
        return vgdl_fail(err, "a contest needs a game");
    }
    if (plan->title && !vgdl_utf8_valid(plan->title, strlen(plan->title))) {
        return vgdl_fail(err, "the title is not UTF-8 text");
    }
    gvg_size size;
    return (!plan->size || gvg_config_size_parse(plan->size, &size, err)) &&
           gvg_folder_fill(folder, fill_contest, plan, err);
}
