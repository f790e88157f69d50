/* A picture legend: each sprite that matters to a player, and what it does. */
#include "judging/site/briefing.h"

#include <string.h>

enum { MOST_PHRASES = 3 };

/* In order of importance. With a verb, the linked sprite's name follows the words. */
static const struct {
    unsigned role, unless;
    const char *words;
    enum { PLAIN, SUBJECT_OF, OBJECT_OF } link;
    vgdl_verb verb;
} phrases[] = {
    {VGDL_ROLE_WEAPON, 0, "comes from you"},
    {VGDL_ROLE_HARMS, 0, "dangerous"},
    {VGDL_ROLE_LOCK, 0, "needs the ", SUBJECT_OF, VGDL_LINK_NEEDS},
    {VGDL_ROLE_COLLECTED, VGDL_ROLE_HARMS | VGDL_ROLE_LOCK | VGDL_ROLE_MOVES, "collect it"},
    {VGDL_ROLE_COLLECTED | VGDL_ROLE_MOVES, VGDL_ROLE_HARMS | VGDL_ROLE_LOCK, "catch it"},
    {VGDL_ROLE_KEY, 0, "needed for the ", OBJECT_OF, VGDL_LINK_NEEDS},
    {VGDL_ROLE_PUSHED, 0, "can be pushed"},
    {VGDL_ROLE_BLOCKS, VGDL_ROLE_PUSHED, "blocks the way"},
    {VGDL_ROLE_TELEPORTS, 0, "teleports you"},
    {VGDL_ROLE_EXIT, VGDL_ROLE_TELEPORTS, "a teleport ends here"},
    {VGDL_ROLE_CARRIES, 0, "carries you"},
    {VGDL_ROLE_SHELTERS, 0, "safe from ", SUBJECT_OF, VGDL_LINK_SHELTERS},
    {VGDL_ROLE_HEALS, 0, "heals you"},
    {VGDL_ROLE_TRANSFORMS, VGDL_ROLE_KEY, "changes you"},
    {VGDL_ROLE_SWITCH, VGDL_ROLE_WEAPON, "affects the ", SUBJECT_OF, VGDL_LINK_SWITCHES},
    {VGDL_ROLE_PROTECTED, 0, "keep it safe"},
    {VGDL_ROLE_BREEDS_HARM, VGDL_ROLE_HARMS, "sends out danger"},
    {VGDL_ROLE_CHASES, 0, "gives chase"},
    {VGDL_ROLE_FLEES, 0, "runs away"},
    {VGDL_ROLE_SHOT, 0, "can be hit"},
    {VGDL_ROLE_SCORES, VGDL_ROLE_HARMS | VGDL_ROLE_LOCK | VGDL_ROLE_KEY, "gives points"},
};

static void write_phrases(vgdl_buffer *out, const gvg_briefer *briefer, int type)
{
    unsigned roles = vgdl_profile_of(briefer->analysis, type)->roles;
    for (size_t i = 0, written = 0; i < VGDL_COUNT(phrases) && written < MOST_PHRASES; i++) {
        if ((roles & phrases[i].role) != phrases[i].role || (roles & phrases[i].unless)) {
            continue;
        }
        gvg_link_end end = phrases[i].link == SUBJECT_OF ? GVG_AS_SUBJECT : GVG_AS_OBJECT;
        int other = gvg_linked_type(briefer, type, end, phrases[i].verb, NULL);
        if (phrases[i].link == PLAIN || other != VGDL_NO_TYPE) {
            vgdl_buffer_printf(out, "%s%s", written++ ? ", " : "", phrases[i].words);
            if (phrases[i].link != PLAIN) {
                gvg_write_spoken_name(out, briefer->game, other);
            }
        }
    }
}

static const char *organisers_words(const gvg_briefer *briefer, int type)
{
    for (; type != VGDL_NO_TYPE; type = vgdl_type_at(briefer->game, type)->parent) {
        json_t *words =
            json_object_get(briefer->options->legend, vgdl_type_name(briefer->game, type));
        if (words) {
            return json_string_value(words);
        }
    }
    return NULL;
}

static json_t *words_json(const gvg_briefer *briefer, int type)
{
    const char *given = organisers_words(briefer, type);
    if (given || gvg_is_avatar(briefer, type)) {
        return json_string(given ? given : "");
    }
    vgdl_buffer words = {0};
    write_phrases(&words, briefer, type);
    return gvg_take_string(&words);
}

static bool look_alike(const vgdl_art *art, int a, int b)
{
    const vgdl_image *first = vgdl_art_look(art, a)->image, *second = vgdl_art_look(art, b)->image;
    size_t size = sizeof(vgdl_pixel) * first->width * first->height;
    return memcmp(first->pixels, second->pixels, size) == 0;
}

static int common_ancestor(const vgdl_game *game, int a, int b)
{
    for (; a != VGDL_NO_TYPE; a = vgdl_type_at(game, a)->parent) {
        for (int up = b; up != VGDL_NO_TYPE; up = vgdl_type_at(game, up)->parent) {
            if (up == a) {
                return a;
            }
        }
    }
    return VGDL_NO_TYPE;
}

/* Sprites that look and act the same share a row, under the name of their nearest ancestor. */
static bool join_earlier_row(json_t *legend, const gvg_briefer *briefer, int type, json_t *words)
{
    size_t i;
    json_t *row;
    json_array_foreach(legend, i, row)
    {
        int other = (int)json_integer_value(json_object_get(row, "type"));
        if (look_alike(briefer->art, type, other) &&
            (gvg_is_avatar(briefer, type) || json_equal(words, json_object_get(row, "words")))) {
            int ancestor = common_ancestor(briefer->game, type, other);
            if (ancestor != VGDL_NO_TYPE && !gvg_is_avatar(briefer, other)) {
                json_object_set_new(row, "name", gvg_spoken_name(briefer->game, ancestor));
            }
            return true;
        }
    }
    return false;
}

static void add_row(json_t *legend, const gvg_briefer *briefer, int type)
{
    json_t *words = words_json(briefer, type);
    bool is_avatar = gvg_is_avatar(briefer, type);
    bool is_scenery = vgdl_art_look(briefer->art, type)->ground && json_string_length(words) == 0;
    if (!is_scenery && !join_earlier_row(legend, briefer, type, words)) {
        if (is_avatar && json_array_size(legend) > 0 && json_string_length(words) == 0) {
            json_decref(words);
            words = gvg_spoken_name(briefer->game, type);
        }
        json_t *name = is_avatar ? json_string("you") : gvg_spoken_name(briefer->game, type);
        json_array_append_new(
            legend, json_pack("{s:i, s:o, s:O}", "type", type, "name", name, "words", words));
    }
    json_decref(words);
}

/* The player, then what to seek, what to avoid, and the rest. */
enum { STARTING_FORM, LATER_FORM, TARGET, PRIZE, DANGER, OTHER, SCENERY, GROUP_COUNT };

static int group_of(const gvg_briefer *briefer, int type)
{
    unsigned roles = vgdl_profile_of(briefer->analysis, type)->roles;
    if (gvg_is_avatar(briefer, type)) {
        return type == vgdl_analysis_avatar(briefer->analysis) ? STARTING_FORM : LATER_FORM;
    }
    return roles & VGDL_ROLE_TARGET                         ? TARGET
           : roles & VGDL_ROLE_HARMS                        ? DANGER
           : roles & (VGDL_ROLE_COLLECTED | VGDL_ROLE_KEY)  ? PRIZE
           : roles & ~(VGDL_ROLE_BLOCKS | VGDL_ROLE_GROUND) ? OTHER
                                                            : SCENERY;
}

json_t *gvg_legend_json(const gvg_briefer *briefer)
{
    json_t *legend = json_array();
    for (int group = 0; group < GROUP_COUNT; group++) {
        for (int type = 0; type < vgdl_type_count(briefer->game); type++) {
            if (gvg_is_seen(briefer, type) && group_of(briefer, type) == group) {
                add_row(legend, briefer, type);
            }
        }
    }
    return legend;
}
