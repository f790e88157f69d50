/* `--set`, checked against what the entry declares. */
#include "framework/host/api/api.h"

#include "vgdl/util/text.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const gvg_setting *declared(const gvg_api *api, const char *name)
{
    for (const gvg_setting *setting = api->settings; setting && setting->name; setting++) {
        if (strcmp(setting->name, name) == 0) {
            return setting;
        }
    }
    return NULL;
}

/* The index of `value` among "a|b|c", or -1. */
static int choice_of(const char *choices, const char *value)
{
    for (int index = 0;; index++) {
        size_t length = strcspn(choices, "|");
        if (length == strlen(value) && strncmp(choices, value, length) == 0) {
            return index;
        }
        if (!choices[length]) {
            return -1;
        }
        choices += length + 1;
    }
}

static bool check_value(const gvg_setting *setting, const char *value, vgdl_error *why)
{
    if (setting->choices) {
        return choice_of(setting->choices, value) >= 0 ||
               vgdl_fail(why, "the setting '%s' must be one of %s, not '%s'", setting->name,
                         setting->choices, value);
    }
    char *end;
    double number = strtod(value, &end);
    bool fits = end != value && !*end && number >= setting->least && number <= setting->most &&
                (!setting->whole || number == floor(number));
    return fits || !(setting->least < setting->most) ||
           vgdl_fail(why, "the setting '%s' must be a %snumber from %.15g to %.15g, not '%s'",
                     setting->name, setting->whole ? "whole " : "", setting->least, setting->most,
                     value);
}

static bool fail_unknown(const gvg_api *api, const char *name, vgdl_error *why)
{
    vgdl_nearest nearest = {.word = name};
    vgdl_error known = {""};
    for (const gvg_setting *setting = api->settings; setting && setting->name; setting++) {
        vgdl_nearest_offer(&nearest, setting->name);
        vgdl_fail(&known, "%s%s%s", known.message, *known.message ? ", " : "", setting->name);
    }
    if (nearest.best) {
        return vgdl_fail(why, "unknown setting '%s'; did you mean '%s'?", name, nearest.best);
    }
    return vgdl_fail(why, "unknown setting '%s'; this generator has %s", name,
                     *known.message ? known.message : "none");
}

static bool check_given(const gvg_api *api, const char *given, vgdl_error *why)
{
    const char *equals = strchr(given, '=');
    if (!equals) {
        return vgdl_fail(why, "a setting reads KEY=VALUE, not '%s'", given);
    }
    char name[128];
    snprintf(name, sizeof name, "%.*s", (int)(equals - given), given);
    const gvg_setting *setting = declared(api, name);
    return setting ? check_value(setting, equals + 1, why) : fail_unknown(api, name, why);
}

/* Leaves the key out if there is no text, or if it is not UTF-8. */
static void put_text(json_t *object, const char *key, const char *text)
{
    json_object_set_new(object, key, json_string(text));
}

static json_t *setting_json(const gvg_setting *setting)
{
    json_t *object = json_object();
    put_text(object, "name", setting->name);
    put_text(object, "default", setting->fallback);
    put_text(object, "help", setting->help);
    put_text(object, "choices", setting->choices);
    if (setting->least < setting->most) {
        json_object_set_new(object, "least", json_real(setting->least));
        json_object_set_new(object, "most", json_real(setting->most));
    }
    return object;
}

bool gvg_api_declare(gvg_api *api, const char *name, const char *summary,
                     const gvg_setting *settings)
{
    api->settings = settings;
    json_t *about = json_object();
    json_t *list = json_array();
    put_text(about, "name", name);
    put_text(about, "summary", summary);
    for (const gvg_setting *setting = settings; setting && setting->name; setting++) {
        json_array_append_new(list, setting_json(setting));
    }
    json_object_set_new(about, "settings", list);
    gvg_api_send_json(api, GVG_FRAME_ABOUT, about);

    for (int i = 0; i < api->options->setting_count; i++) {
        vgdl_error why;
        if (!check_given(api, api->options->settings[i], &why)) {
            gvg_api_send(api, GVG_FRAME_REFUSED, 1, why.message);
            return false;
        }
    }
    return true;
}

static const char *setting_text(const gvg_host *host, const char *name)
{
    const gvg_api *api = gvg_api_of(host);
    const gvg_setting *setting = declared(api, name);
    if (!setting) {
        gvg_api_complain(host, "the entry asks for the setting '%s' but does not declare it", name);
        return "";
    }
    size_t length = strlen(name);
    for (int i = api->options->setting_count - 1; i >= 0; i--) {
        const char *given = api->options->settings[i];
        if (strncmp(given, name, length) == 0 && given[length] == '=') {
            return given + length + 1;
        }
    }
    return setting->fallback ? setting->fallback : "";
}

static double setting_number(const gvg_host *host, const char *name)
{
    const gvg_setting *setting = declared(gvg_api_of(host), name);
    const char *value = setting_text(host, name);
    return setting && setting->choices ? choice_of(setting->choices, value) : strtod(value, NULL);
}

void gvg_api_add_settings(gvg_host *table)
{
    table->setting = setting_text;
    table->setting_number = setting_number;
}
