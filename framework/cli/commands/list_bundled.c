#include "framework/cli/cli.h"

#include "agents/agents.h"
#include "framework/host/host.h"
#include "vgdl/bundle.h"

#include <string.h>

static json_t *list_games(void)
{
    json_t *games = json_array();
    const vgdl_asset *game;
    for (int i = 0; (game = vgdl_bundled_game_at(i)); i++) {
        char name[64];
        char notes_path[2 * sizeof name + 8];
        snprintf(name, sizeof name, "%.*s", (int)strcspn(game->name, "/"), game->name);
        snprintf(notes_path, sizeof notes_path, "%s/%s.md", name, name);
        const vgdl_asset *notes = vgdl_asset_find(vgdl_bundle, notes_path);
        const char *goal = notes ? notes->data : "";
        int levels = 0;
        while (vgdl_bundled_level(name, levels)) {
            levels++;
        }
        json_array_append_new(games, json_pack("{ss ss% si}", "name", name, "summary", goal,
                                               strcspn(goal, "\n"), "levels", levels));
    }
    return games;
}

static json_t *list_generators(void)
{
    json_t *generators = json_array();
    const char *name;
    for (int i = 0; (name = gvg_bundled_generator_at(i)); i++) {
        json_array_append_new(generators, json_pack("{ss}", "name", name));
    }
    return generators;
}

static json_t *list_agents(void)
{
    json_t *agents = json_array();
    for (gvg_agent agent = 0; agent < GVG_AGENT_COUNT; agent++) {
        json_array_append_new(agents, json_pack("{ss ss}", "name", gvg_agent_name(agent), "summary",
                                                gvg_agent_summary(agent)));
    }
    return agents;
}

static void print_list(const char *title, const json_t *items)
{
    puts(title);
    for (size_t i = 0; i < json_array_size(items); i++) {
        const json_t *item = json_array_get(items, i);
        const char *summary = json_string_value(json_object_get(item, "summary"));
        printf("  %-*s%s\n", summary ? 14 : 0, json_string_value(json_object_get(item, "name")),
               summary ? summary : "");
    }
}

static int run(const cli_args *args)
{
    json_t *all = json_pack("{so so so}", "games", list_games(), "generators", list_generators(),
                            "agents", list_agents());
    if (!all || cli_json(args)) {
        return cli_print_json(all, CLI_OK);
    }
    print_list("Games (as LEVEL, give a number from 0 for one of their own):",
               json_object_get(all, "games"));
    print_list("\nGenerators:", json_object_get(all, "generators"));
    print_list("\nAgents:", json_object_get(all, "agents"));
    json_decref(all);
    return CLI_OK;
}

const cli_command cli_list_bundled = {
    .name = "list",
    .group = CLI_GAMES,
    .summary = "list the bundled games, generators and agents",
    .example = "gvg list",
    .run = run,
};
