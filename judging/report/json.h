/* Building JSON so that running out of memory anywhere gives NULL at the top, as json_pack does. */
#ifndef GVG_JUDGING_REPORT_JSON_H
#define GVG_JUDGING_REPORT_JSON_H

#include <jansson.h>
#include <math.h>

/* JSON has no NaN, so that is null. */
static inline json_t *gvg_json_number(double value)
{
    return isfinite(value) ? json_real(value) : json_null();
}

/* These two take both their arguments, either of which may be NULL. */

static inline json_t *gvg_json_appended(json_t *array, json_t *item)
{
    if (json_array_append_new(array, item) != 0) {
        json_decref(array);
        return NULL;
    }
    return array;
}

static inline json_t *gvg_json_merged(json_t *object, json_t *more)
{
    if (json_object_update_new(object, more) != 0) {
        json_decref(object);
        return NULL;
    }
    return object;
}

#endif
