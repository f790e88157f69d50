/* A picture legend: each sprite that matters to a player, and what it does. */
#include "judging/site/briefing.h"

#include <string.h>

enum { MOST_PHRASES = 3 };

/* Roles of the legend's own, beside the analysis's. */
enum { DESTINATION = 1 << 29, HUNTS_OTHERS = 1 << 30 };

typedef struct phrase {
    const char *words;
    unsigned roles, unless; /* Without roles, it is for a sprite of which nothing else was said. */
    enum { PLAIN, SUBJECT_OF, OBJECT_OF } link; /* The linked sprite's name follows the words. */
    vgdl_verb verb;
} phrase;

/* In order of importance. */
static const phrase phrases[] = {
    {"comes from you", VGDL_ROLE_WEAPON},
    {"dangerous", VGDL_ROLE_HARMS, VGDL_ROLE_LOCK},
    {"dangerous without ", VGDL_ROLE_HARMS | VGDL_ROLE_LOCK, 0, SUBJECT_OF, VGDL_LINK_NEEDS},
    {"reach it", DESTINATION},
    {"needs ", VGDL_ROLE_LOCK, VGDL_ROLE_HARMS, SUBJECT_OF, VGDL_LINK_NEEDS},
    {"collect it", VGDL_ROLE_COLLECTED,
     VGDL_ROLE_HARMS | VGDL_ROLE_LOCK | VGDL_ROLE_MOVES | DESTINATION},
    {"catch it", VGDL_ROLE_COLLECTED | VGDL_ROLE_MOVES, VGDL_ROLE_HARMS | VGDL_ROLE_LOCK},
    {"needed for ", VGDL_ROLE_KEY, 0, OBJECT_OF, VGDL_LINK_NEEDS},
    {"can be pushed", VGDL_ROLE_PUSHED},
    {"blocks the way", VGDL_ROLE_BLOCKS, VGDL_ROLE_PUSHED | VGDL_ROLE_LOCK},
    {"teleports you", VGDL_ROLE_TELEPORTS},
    {"a teleport ends here", VGDL_ROLE_EXIT, VGDL_ROLE_TELEPORTS},
    {"carries you", VGDL_ROLE_CARRIES},
    {"safe from ", VGDL_ROLE_SHELTERS, 0, SUBJECT_OF, VGDL_LINK_SHELTERS},
    {"heals you", VGDL_ROLE_HEALS},
    {"changes you", VGDL_ROLE_TRANSFORMS, VGDL_ROLE_KEY},
    {"affects ", VGDL_ROLE_SWITCH, VGDL_ROLE_WEAPON | VGDL_ROLE_KEY, SUBJECT_OF,
     VGDL_LINK_SWITCHES},
    {"keep it safe", VGDL_ROLE_PROTECTED},
    {"sends out danger", VGDL_ROLE_BREEDS_HARM, VGDL_ROLE_HARMS},
    {"chases you", VGDL_ROLE_CHASES, HUNTS_OTHERS},
    {"heads for ", HUNTS_OTHERS, 0, SUBJECT_OF, VGDL_LINK_CHASES},
    {"runs away", VGDL_ROLE_FLEES},
    {"can be hit", VGDL_ROLE_SHOT},
    {"gives points", VGDL_ROLE_SCORES,
     VGDL_ROLE_HARMS | VGDL_ROLE_LOCK | VGDL_ROLE_KEY | DESTINATION},
    {"makes ", 0, 0, SUBJECT_OF, VGDL_LINK_SPAWNS},
    {"removes ", 0, 0, SUBJECT_OF, VGDL_LINK_REMOVES},
};

static unsigned roles_of(const gvg_briefer *briefer, int type)
{
    unsigned roles = vgdl_profile_of(briefer->analysis, type)->roles;
    if ((roles & VGDL_ROLE_TARGET) && (roles & VGDL_ROLE_COLLECTED) &&
        gvg_is_destination(briefer, type)) {
        roles |= DESTINATION;
    }
    if (gvg_linked_type(briefer, type, GVG_AS_SUBJECT, VGDL_LINK_CHASES, NULL) != VGDL_NO_TYPE) {
        roles |= HUNTS_OTHERS;
    }
    return roles;
}

/* False if the phrase would have to name a sprite that cannot be seen. */
static bool write_phrase(vgdl_buffer *out, const gvg_briefer *briefer, int type, const phrase *said)
{
    int amount = 0;
    gvg_link_end end = said->link == SUBJECT_OF ? GVG_AS_SUBJECT : GVG_AS_OBJECT;
    int other = gvg_linked_type(briefer, type, end, said->verb, &amount);
    if (said->link != PLAIN && other == VGDL_NO_TYPE) {
        return false;
    }
    vgdl_buffer_printf(out, "%s%s", out->size ? ", " : "", said->words);
    if (said->link == SUBJECT_OF && said->verb == VGDL_LINK_NEEDS && amount > 1) {
        vgdl_buffer_printf(out, "%d × ", amount);
    } else if (said->link != PLAIN) {
        vgdl_buffer_puts(out, "the ");
    }
    if (said->link != PLAIN) {
        gvg_write_spoken_name(out, briefer->game, other);
    }
    return true;
}

static void write_phrases(vgdl_buffer *out, const gvg_briefer *briefer, int type)
{
    unsigned roles = roles_of(briefer, type);
    if (gvg_linked_type(briefer, type, GVG_AS_SUBJECT, VGDL_LINK_NEEDS, NULL) == VGDL_NO_TYPE) {
        roles &= ~(unsigned)VGDL_ROLE_LOCK;
    }
    for (size_t i = 0, written = 0; i < VGDL_COUNT(phrases) && written < MOST_PHRASES; i++) {
        const phrase *said = &phrases[i];
        bool applies = said->roles ? (roles & said->roles) == said->roles : written == 0;
        if (applies && !(roles & said->unless)) {
            written += write_phrase(out, briefer, type, said);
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
