/* The public view of a compiled game. */
#include "vgdl/engine/game.h"

#include <stdlib.h>

void vgdl_game_free(vgdl_game *game)
{
    if (game) {
        vgdl_arena_free(&game->arena);
        free(game);
    }
}

const char *vgdl_game_name(const vgdl_game *game)
{
    return game->name;
}

const char *vgdl_game_text(const vgdl_game *game)
{
    return game->text;
}

const vgdl_params *vgdl_game_params(const vgdl_game *game)
{
    return game->params;
}

unsigned vgdl_game_hash_needs(const vgdl_game *game)
{
    return game->hash_needs;
}

int vgdl_type_count(const vgdl_game *game)
{
    return game->type_count;
}

int vgdl_type_find(const vgdl_game *game, const char *name)
{
    for (int type = 0; type < game->type_count; type++) {
        if (strcmp(game->types[type].info.name, name) == 0) {
            return type;
        }
    }
    return VGDL_NO_TYPE;
}

const vgdl_type_info *vgdl_type_at(const vgdl_game *game, int type)
{
    return type >= 0 && type < game->type_count ? &game->types[type].info : NULL;
}

const char *vgdl_type_name(const vgdl_game *game, int type)
{
    return vgdl_type_at(game, type) ? game->types[type].info.name : NULL;
}

bool vgdl_type_in_family(const vgdl_game *game, int type, int named)
{
    return vgdl_type_at(game, named) && lists(family_of(game, named), type);
}

vgdl_types vgdl_draw_order(const vgdl_game *game)
{
    return game->draw_order;
}

int vgdl_resource_limit(const vgdl_game *game, int type)
{
    return vgdl_type_at(game, type) ? game->types[type].resource_limit : 0;
}

int vgdl_rule_count(const vgdl_game *game)
{
    return game->rule_count;
}

const vgdl_rule_info *vgdl_rule_at(const vgdl_game *game, int index)
{
    return index >= 0 && index < game->rule_count ? &game->rules[index].info : NULL;
}

int vgdl_termination_count(const vgdl_game *game)
{
    return game->termination_count;
}

const vgdl_termination_info *vgdl_termination_at(const vgdl_game *game, int index)
{
    return index >= 0 && index < game->termination_count ? &game->terminations[index].info : NULL;
}

int vgdl_mapping_count(const vgdl_game *game)
{
    return game->mapping_count;
}

const vgdl_mapping_info *vgdl_mapping_at(const vgdl_game *game, int index)
{
    return index >= 0 && index < game->mapping_count ? &game->mapping[index] : NULL;
}
