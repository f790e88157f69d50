#include "framework/cli/generating.h"

#include "vgdl/util/file.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static bool read_side(const char **cursor, int *least, int *most)
{
    char *end;
    long side = isdigit((unsigned char)**cursor) ? strtol(*cursor, &end, 10) : 0;
    if (side < 1 || side > VGDL_MAX_SIDE) {
        return false;
    }
    *cursor = end;
    *least = *most = (int)side;
    return true;
}

bool cli_read_size(const char *text, gvg_host_options *options, vgdl_error *err)
{
    const char *at = text;
    if (!read_side(&at, &options->min_width, &options->max_width) ||
        tolower((unsigned char)*at++) != 'x' ||
        !read_side(&at, &options->min_height, &options->max_height) || *at) {
        return vgdl_fail(err,
                         "--size reads WIDTHxHEIGHT, such as 20x12, with sides from 1 to %d; "
                         "not '%s'",
                         VGDL_MAX_SIDE, text);
    }
    return options->max_width * options->max_height <= VGDL_MAX_CELLS ||
           vgdl_fail(err, "--size %s is more than the limit of %d cells", text, VGDL_MAX_CELLS);
}

bool cli_prepare_file(const char *path, vgdl_error *err)
{
    const char *slash = strrchr(path, '/');
    char *folder = slash && slash != path ? strndup(path, (size_t)(slash - path)) : NULL;
    bool made = !folder || vgdl_folder_make(folder, err);
    free(folder);
    return made && (*path || vgdl_fail(err, "a file's name is empty"));
}
