#include "vgdl/util/asset.h"

#include <string.h>

const vgdl_asset *vgdl_asset_find(const vgdl_asset *table, const char *name)
{
    for (; table->name; table++) {
        if (strcmp(table->name, name) == 0) {
            return table;
        }
    }
    return NULL;
}
