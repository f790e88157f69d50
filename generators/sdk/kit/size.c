#include "../gvg_kit.h"

#include <stdio.h>

enum { LONGEST_SIDE = 1000, MOST_CELLS = 250000 }; /* That the engine plays. */

static int clamp(int value, int least, int most)
{
    return value < least ? least : value > most ? most : value;
}

/* Lengthens the shorter side, or the one that may still grow, until there is room. */
static bool grow(gvg_xy *size, gvg_xy most, gvg_room_needed needed)
{
    for (;;) {
        int across = size->x - 2 * needed.border, down = size->y - 2 * needed.border;
        if (across > 0 && down > 0 && across * down >= needed.cells) {
            return size->x * size->y <= MOST_CELLS;
        }
        if (size->x < most.x && (size->x <= size->y || size->y >= most.y)) {
            size->x++;
        } else if (size->y < most.y) {
            size->y++;
        } else {
            return false;
        }
    }
}

bool gvg_fit_size(const gvg_request *request, gvg_room_needed needed, gvg_xy *size)
{
    size->x = clamp(size->x, request->min_width, request->max_width);
    size->y = clamp(size->y, request->min_height, request->max_height);
    return grow(size, (gvg_xy){request->max_width, request->max_height}, needed);
}

int32_t gvg_refuse_size(const gvg_host *host, const gvg_request *request, gvg_room_needed needed)
{
    gvg_xy size = {1, 1};
    char reason[200];

    if (grow(&size, (gvg_xy){LONGEST_SIDE, LONGEST_SIDE}, needed)) {
        snprintf(reason, sizeof reason,
                 "%dx%d is too small for this game's sprites: the smallest size that fits is %dx%d",
                 request->max_width, request->max_height, size.x, size.y);
    } else {
        snprintf(reason, sizeof reason, "this game needs %d sprites, and no level holds so many",
                 needed.cells);
    }
    return host->refuse(host, reason);
}

gvg_xy gvg_proportional_size(const gvg_game_info *game, const gvg_analysis_info *analysis,
                             double least, double most, int shortest, int longest,
                             gvg_random *random)
{
    int listed = 0, sides[2];

    for (int32_t type = 0; type < game->type_count; type++) {
        listed += analysis->profiles[type]->listed;
    }
    for (int i = 0; i < 2; i++) {
        double factor = least + (most - least) * gvg_random_unit(random);
        sides[i] = clamp((int)(listed * factor), shortest, longest);
    }
    return (gvg_xy){sides[0], sides[1]};
}
