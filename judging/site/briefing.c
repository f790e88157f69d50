/* Names, and a game's controls. */
#include "judging/site/briefing.h"

#include <ctype.h>
#include <string.h>

void gvg_write_spoken_name(vgdl_buffer *out, const vgdl_game *game, int type)
{
    const unsigned char *name = (const unsigned char *)vgdl_type_name(game, type);
    for (size_t i = 0; name[i]; i++) {
        bool begins_word = i > 0 && islower(name[i - 1]) && (isupper(name[i]) || isdigit(name[i]));
        char letter = (char)(name[i] == '_' ? ' ' : name[i]);
        if (begins_word) {
            vgdl_buffer_puts(out, " ");
            letter = (char)(islower(name[i + 1]) ? tolower(name[i]) : letter);
        }
        vgdl_buffer_append(out, &letter, 1);
    }
}

json_t *gvg_take_string(vgdl_buffer *text)
{
    json_t *string = text->failed ? NULL : json_string(text->data ? text->data : "");
    vgdl_buffer_free(text);
    return string;
}

json_t *gvg_spoken_name(const vgdl_game *game, int type)
{
    vgdl_buffer name = {0};
    gvg_write_spoken_name(&name, game, type);
    return gvg_take_string(&name);
}

bool gvg_is_seen(const gvg_briefer *briefer, int type)
{
    return vgdl_profile_of(briefer->analysis, type)->listed &&
           vgdl_art_look(briefer->art, type)->drawn;
}

bool gvg_is_avatar(const gvg_briefer *briefer, int type)
{
    return vgdl_type_at(briefer->game, type)->flags & VGDL_TYPE_AVATAR;
}

bool gvg_is_destination(const gvg_briefer *briefer, int type)
{
    static const char *const names[] = {"goal", "exit", "door", "home", "finish"};
    for (size_t i = 0; i < VGDL_COUNT(names); i++) {
        if (strcasestr(vgdl_type_name(briefer->game, type), names[i])) {
            return true;
        }
    }
    return vgdl_profile_of(briefer->analysis, type)->category == VGDL_CATEGORY_PORTAL;
}

int gvg_linked_type(const gvg_briefer *briefer, int type, gvg_link_end end, vgdl_verb verb,
                    int *amount)
{
    for (int i = 0; i < vgdl_link_count(briefer->analysis); i++) {
        const vgdl_link *link = vgdl_link_at(briefer->analysis, i);
        int near = end == GVG_AS_SUBJECT ? link->subject : link->object;
        int far = end == GVG_AS_SUBJECT ? link->object : link->subject;
        if (link->verb == verb && near == type && far != type && gvg_is_seen(briefer, far) &&
            !gvg_is_avatar(briefer, far)) {
            if (amount) {
                *amount = link->amount;
            }
            return far;
        }
    }
    return VGDL_NO_TYPE;
}

/* What each key does, from VGDL_UP to VGDL_USE. NULL is the usual meaning, and "" is none. */
static const struct {
    const char *class_name;
    const char *words[VGDL_USE];
} special_keys[] = {
    {"AimedAvatar", {"Aim", "", "Aim", "", "Shoot"}},
    {"BirdAvatar", {"", "", "", "", "Flap"}},
    {"CarAvatar", {"Forward", "Steer", "Reverse", "Steer", ""}},
    {"LanderAvatar", {"Thrust", "Turn", "", "Turn", ""}},
    {"MissileAvatar", {"", "", "", "", ""}},
    {"OngoingAvatar", {"Steer", "Steer", "Steer", "Steer", ""}},
    {"OngoingShootAvatar", {"Steer", "Steer", "Steer", "Steer", NULL}},
    {"OngoingTurningAvatar", {"Steer", "Steer", "Steer", "Steer", ""}},
    {"PlatformerAvatar", {"", "Run", "", "Run", "Jump"}},
    {"ShootOnlyAvatar", {"Shoot", "Shoot", "Shoot", "Shoot", "Shoot"}},
    {"SpaceshipAvatar", {"Thrust", "Turn", "Reverse", "Turn", "Shoot"}},
    {"WizardAvatar", {"Jump", "Run", "", "Run", "Cast"}},
};

static bool shoots_something_that_flies(const vgdl_game *game, const vgdl_type_info *avatar)
{
    return avatar->products.count > 0 &&
           (vgdl_type_at(game, avatar->products.items[0])->flags & VGDL_TYPE_MOVES);
}

static const char *key_words(const vgdl_game *game, int type, vgdl_action action)
{
    const vgdl_type_info *avatar = vgdl_type_at(game, type);
    if (!(avatar->actions & 1u << action) || !avatar->class_name) {
        return "";
    }
    for (size_t i = 0; i < VGDL_COUNT(special_keys); i++) {
        const char *words = special_keys[i].words[action - VGDL_UP];
        if (words && strcmp(special_keys[i].class_name, avatar->class_name) == 0) {
            return words;
        }
    }
    return action != VGDL_USE                          ? "Move"
           : shoots_something_that_flies(game, avatar) ? "Shoot"
                                                       : "Use";
}

/* The starting form speaks first; a key that only a later form has is listed too. */
static const char *any_form_key_words(const gvg_briefer *briefer, vgdl_action action)
{
    int first = vgdl_analysis_avatar(briefer->analysis);
    const char *words = first == VGDL_NO_TYPE ? "" : key_words(briefer->game, first, action);
    for (int type = 0; !words[0] && type < vgdl_type_count(briefer->game); type++) {
        if (vgdl_profile_of(briefer->analysis, type)->listed) {
            words = key_words(briefer->game, type, action);
        }
    }
    return words;
}

static json_t *control_called(json_t *controls, const char *words)
{
    size_t i;
    json_t *control;
    json_array_foreach(controls, i, control)
    {
        if (strcmp(json_string_value(json_object_get(control, "words")), words) == 0) {
            return control;
        }
    }
    control = json_pack("{s:[], s:s}", "actions", "words", words);
    return json_array_append_new(controls, control) == 0 ? control : NULL;
}

/* "Use sword" says more than "Use". */
static void write_key_words(vgdl_buffer *out, const gvg_briefer *briefer, vgdl_action action)
{
    const char *words = any_form_key_words(briefer, action);
    int avatar = vgdl_analysis_avatar(briefer->analysis);
    vgdl_buffer_puts(out, words);
    if (strcmp(words, "Use") == 0 && avatar != VGDL_NO_TYPE) {
        vgdl_types tools = vgdl_type_at(briefer->game, avatar)->products;
        if (tools.count == 1 && gvg_is_seen(briefer, tools.items[0])) {
            vgdl_buffer_puts(out, " ");
            gvg_write_spoken_name(out, briefer->game, tools.items[0]);
        }
    }
}

json_t *gvg_controls_json(const gvg_briefer *briefer)
{
    static const vgdl_action order[] = {VGDL_LEFT, VGDL_UP, VGDL_DOWN, VGDL_RIGHT, VGDL_USE};
    json_t *controls = json_array();
    for (size_t i = 0; i < VGDL_COUNT(order); i++) {
        vgdl_buffer words = {0};
        write_key_words(&words, briefer, order[i]);
        if (words.size > 0) {
            json_t *actions = json_object_get(control_called(controls, words.data), "actions");
            json_array_append_new(actions, json_integer(order[i]));
        }
        vgdl_buffer_free(&words);
    }
    return controls;
}
