#include "judging/stats/ballots.h"

#include "vgdl/util/buffer.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

int gvg_names_number(gvg_names *names, const char *key, const char *name)
{
    const json_t *known = json_object_get(names->numbers, key);
    if (known) {
        return (int)json_integer_value(known);
    }
    names->numbers = names->numbers ? names->numbers : json_object();
    char *copy = strdup(name);
    if (!copy || !vgdl_grow(&names->names, &names->capacity, names->count + 1, sizeof copy) ||
        json_object_set_new_nocheck(names->numbers, key, json_integer(names->count)) != 0) {
        free(copy);
        return -1;
    }
    names->names[names->count] = copy;
    return names->count++;
}

void gvg_names_free(gvg_names *names)
{
    for (int i = 0; i < names->count; i++) {
        free(names->names[i]);
    }
    free(names->names);
    json_decref(names->numbers);
    *names = (gvg_names){0};
}

int gvg_ballots_entry(gvg_ballots *ballots, const char *key, const char *name, vgdl_error *err)
{
    int known = ballots->entries.count;
    int entry = gvg_names_number(&ballots->entries, key, name);
    if (entry < 0) {
        vgdl_fail_memory(err);
    } else if (entry >= GVG_MAX_ENTRIES) {
        vgdl_fail(err, "more than %d different entries cannot be ranked", GVG_MAX_ENTRIES);
        return -1;
    } else if (entry == known) {
        ballots->candidacies[entry] = (gvg_candidacy){.coverage = NAN};
    }
    return entry;
}

bool gvg_ballots_add(gvg_ballots *ballots, const gvg_ballot *ballot, vgdl_error *err)
{
    if (!vgdl_grow(&ballots->items, &ballots->capacity, ballots->count + 1, sizeof *ballot)) {
        return vgdl_fail_memory(err);
    }
    ballots->items[ballots->count++] = *ballot;
    return true;
}

bool gvg_ballots_may_win(const gvg_ballots *ballots, int entry)
{
    const gvg_candidacy *candidacy = &ballots->candidacies[entry];
    return !candidacy->retired &&
           (isnan(candidacy->coverage) || candidacy->coverage >= ballots->min_coverage);
}

void gvg_ballots_free(gvg_ballots *ballots)
{
    free(ballots->items);
    gvg_names_free(&ballots->entries);
    gvg_names_free(&ballots->games);
    gvg_names_free(&ballots->judges);
    *ballots = (gvg_ballots){0};
}
