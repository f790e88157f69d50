/* The XML form follows the JSON: an object is an element and its plain values are attributes. A
 * list called "roles" is a run of <role> elements. */
#include "framework/describe/describe.h"
#include "judging/report/markup.h"

#include <stdio.h>
#include <string.h>

static void write_attribute(gvg_markup *xml, const char *key, const json_t *value)
{
    if (json_is_string(value)) {
        gvg_markup_set(xml, key, "%s", json_string_value(value));
    } else if (json_is_number(value)) {
        gvg_markup_set(xml, key, "%.10g", json_number_value(value));
    } else if (json_is_boolean(value)) {
        gvg_markup_set(xml, key, "%s", json_is_true(value) ? "true" : "false");
    }
}

static void write_element(gvg_markup *xml, const char *tag, json_t *node)
{
    const char *key;
    json_t *value;

    gvg_markup_open(xml, tag);
    if (json_is_string(node)) {
        gvg_markup_text(xml, "%s", json_string_value(node));
    }
    json_object_foreach(node, key, value)
    {
        write_attribute(xml, key, value);
    }
    json_object_foreach(node, key, value)
    {
        char singular[32];
        snprintf(singular, sizeof singular, "%.*s", (int)strlen(key) - 1, key);
        for (size_t i = 0; i < json_array_size(value); i++) {
            write_element(xml, singular, json_array_get(value, i));
        }
        if (json_is_object(value)) {
            write_element(xml, key, value);
        }
    }
    gvg_markup_close(xml);
}

char *gvg_describe_xml(const vgdl_analysis *analysis, vgdl_error *err)
{
    json_t *description = gvg_describe_json(analysis);
    if (!description) {
        vgdl_fail_memory(err);
        return NULL;
    }
    gvg_markup *xml = gvg_markup_xml();
    write_element(xml, "game", description);
    json_decref(description);
    return gvg_markup_finish(xml, err);
}
