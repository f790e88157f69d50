/* A game's goal in words, from its terminations. */
#include "judging/site/briefing.h"
#include "vgdl/bundle.h"

#include <stdlib.h>
#include <string.h>

/* The sprites that one name in a termination stands for. */
typedef struct family {
    int example; /* One that is seen, or VGDL_NO_TYPE. */
    unsigned roles;
    bool is_player;
} family;

static family family_of(const gvg_briefer *briefer, int named)
{
    family found = {.example = VGDL_NO_TYPE};
    vgdl_types members = vgdl_type_at(briefer->game, named)->family;
    for (int i = 0; i < members.count; i++) {
        int type = members.items[i];
        found.is_player |= gvg_is_avatar(briefer, type);
        if (gvg_is_seen(briefer, type)) {
            found.example = found.example == VGDL_NO_TYPE ? type : found.example;
            found.roles |= vgdl_profile_of(briefer->analysis, type)->roles;
        }
    }
    return found;
}

static void say(vgdl_buffer *out, const gvg_briefer *briefer, const char *before, int type,
                const char *after)
{
    vgdl_buffer_puts(out, before);
    gvg_write_spoken_name(out, briefer->game, type);
    vgdl_buffer_puts(out, after);
}

/* "collect every coin", but "collect all the coins" where the game's name is a plural. */
static void say_all(vgdl_buffer *out, const gvg_briefer *briefer, const char *verb, int type)
{
    const char *name = vgdl_type_name(briefer->game, type);
    size_t length = strlen(name);
    bool is_plural = length > 2 && name[length - 1] == 's' && name[length - 2] != 's';
    vgdl_buffer_puts(out, verb);
    say(out, briefer, is_plural || strcmp(name, "food") == 0 ? " all the " : " every ", type, "");
}

static void write_prerequisite(vgdl_buffer *out, const gvg_briefer *briefer, int type)
{
    int amount = 0;
    int key = gvg_linked_type(briefer, type, GVG_AS_SUBJECT, VGDL_LINK_NEEDS, &amount);
    if (key != VGDL_NO_TYPE && amount > 1) {
        vgdl_buffer_printf(out, "get %d", amount);
        say(out, briefer, " × ", key, ", then ");
    } else if (key != VGDL_NO_TYPE) {
        say(out, briefer, "get the ", key, ", then ");
    }
}

/* "collect every coin" */
static void write_task(vgdl_buffer *out, const gvg_briefer *briefer, int named, family sprites)
{
    int remover = gvg_linked_type(briefer, sprites.example, GVG_AS_OBJECT, VGDL_LINK_REMOVES, NULL);
    bool remover_is_pushed =
        remover != VGDL_NO_TYPE &&
        (vgdl_profile_of(briefer->analysis, remover)->roles & VGDL_ROLE_PUSHED);
    if ((sprites.roles & VGDL_ROLE_COLLECTED) && gvg_is_destination(briefer, sprites.example)) {
        write_prerequisite(out, briefer, sprites.example);
        say(out, briefer, "reach the ", named, "");
    } else if (sprites.roles & VGDL_ROLE_COLLECTED) {
        say_all(out, briefer, sprites.roles & VGDL_ROLE_MOVES ? "catch" : "collect", named);
    } else if ((sprites.roles & VGDL_ROLE_PUSHED) && remover != VGDL_NO_TYPE) {
        say_all(out, briefer, "push", named);
        say(out, briefer, " to a ", remover, "");
    } else if (sprites.roles & VGDL_ROLE_SHOT) {
        say_all(out, briefer, "destroy", named);
    } else if (remover_is_pushed) {
        say(out, briefer, "push a ", remover, "");
        say_all(out, briefer, " to", named);
    } else {
        say_all(out, briefer, "get rid of", named);
    }
}

/* The named sprites that can be seen, as "a, b or c" or as tasks. Returns how many. */
static int write_list(vgdl_buffer *out, const gvg_briefer *briefer, vgdl_types named, bool as_tasks,
                      const char *last_joint)
{
    int seen[VGDL_MAX_TYPES], count = 0;
    for (int i = 0; i < named.count && count < VGDL_MAX_TYPES; i++) {
        family sprites = family_of(briefer, named.items[i]);
        if (sprites.example != VGDL_NO_TYPE && !sprites.is_player) {
            seen[count++] = named.items[i];
        }
    }
    for (int i = 0; i < count; i++) {
        vgdl_buffer_puts(out, i == 0 ? "" : i + 1 < count ? ", " : last_joint);
        if (as_tasks) {
            write_task(out, briefer, seen[i], family_of(briefer, seen[i]));
        } else {
            gvg_write_spoken_name(out, briefer->game, seen[i]);
        }
    }
    return count;
}

static bool counts_player(const gvg_briefer *briefer, const vgdl_termination_info *info)
{
    for (int i = 0; i < info->types.count; i++) {
        if (family_of(briefer, info->types.items[i]).is_player) {
            return true;
        }
    }
    return false;
}

static bool write_timeout(vgdl_buffer *out, const vgdl_termination_info *info)
{
    int seconds = (info->limit + GVG_TICKS_PER_SECOND / 2) / GVG_TICKS_PER_SECOND;
    vgdl_buffer_printf(out, info->may_lose ? "you have %d seconds" : "hold out for %d seconds",
                       seconds);
    return info->limit <= VGDL_LAST_TICK;
}

/* False if there is nothing that a player could act on. */
static bool write_termination(vgdl_buffer *out, const gvg_briefer *briefer, int index)
{
    const vgdl_termination_info *info = vgdl_termination_at(briefer->game, index);
    vgdl_aim aim = vgdl_need_of(briefer->analysis, index)->aim;
    if (aim == VGDL_AIM_WAIT || aim == VGDL_AIM_NONE) {
        return aim == VGDL_AIM_WAIT && write_timeout(out, info);
    }
    if (aim == VGDL_AIM_REMOVE && info->limit == 0 && info->may_win) {
        return write_list(out, briefer, info->types, true, " and ");
    }
    if (aim == VGDL_AIM_REMOVE && info->limit == 0) {
        vgdl_buffer_puts(out, "you lose when no ");
        bool named = write_list(out, briefer, info->types, false, " or ");
        vgdl_buffer_puts(out, " is left");
        return named && !counts_player(briefer, info);
    }
    if (aim == VGDL_AIM_CREATE && info->limit == 1) {
        vgdl_buffer_printf(out, "you %s as soon as any ", info->may_win ? "win" : "lose");
        bool named = write_list(out, briefer, info->types, false, " or ");
        vgdl_buffer_puts(out, " appears");
        return named;
    }
    vgdl_buffer_printf(out, "you %s when the count of ", info->may_win ? "win" : "lose");
    bool named = write_list(out, briefer, info->types, false, " and ");
    vgdl_buffer_printf(out, " %s %d", aim == VGDL_AIM_REMOVE ? "falls to" : "reaches", info->limit);
    return named;
}

static void write_sentences(vgdl_buffer *out, const gvg_briefer *briefer, bool winning)
{
    for (int i = 0; i < vgdl_termination_count(briefer->game); i++) {
        vgdl_buffer sentence = {0};
        if (vgdl_termination_at(briefer->game, i)->may_win == winning &&
            write_termination(&sentence, briefer, i) && !sentence.failed) {
            bool is_another_way = winning && out->size > 0;
            if (!is_another_way) {
                sentence.data[0] = (char)(sentence.data[0] - 'a' + 'A');
            }
            vgdl_buffer_printf(out, "%s%s.",
                               is_another_way ? " Or "
                               : out->size    ? " "
                                              : "",
                               sentence.data);
        }
        out->failed |= sentence.failed;
        vgdl_buffer_free(&sentence);
    }
}

/* A bundled game has notes, whose first paragraph is its goal. */
static bool write_bundled_goal(vgdl_buffer *out, const vgdl_game *game)
{
    const char *name = vgdl_game_name(game);
    const vgdl_asset *original = vgdl_bundled_game(name);
    if (!original || strcmp(original->data, vgdl_game_text(game)) != 0) {
        return false;
    }
    char *path = vgdl_format("%s/%s.md", name, name);
    const vgdl_asset *notes = path ? vgdl_asset_find(vgdl_bundle, path) : NULL;
    free(path);
    for (const char *at = notes ? notes->data : ""; at[0] && strncmp(at, "\n\n", 2) != 0; at++) {
        vgdl_buffer_append(out, at[0] == '\n' ? " " : at, 1);
    }
    return notes;
}

json_t *gvg_goal_json(const gvg_briefer *briefer)
{
    vgdl_buffer goal = {0};
    if (!write_bundled_goal(&goal, briefer->game)) {
        write_sentences(&goal, briefer, true);
        if (goal.size == 0) {
            vgdl_buffer_puts(&goal, "Explore, and score what you can.");
        }
        write_sentences(&goal, briefer, false);
    }
    return gvg_take_string(&goal);
}
