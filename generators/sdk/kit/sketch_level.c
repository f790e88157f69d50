#include "sketch_level.h"

#include <stdlib.h>

enum { MOST_LINKS = 1 << 16 };

gvg_sketch *gvg_sketch_allocate(gvg_sketch shape)
{
    size_t area = (size_t)gvg_sketch_area(&shape);
    gvg_sketch *sketch = calloc(1, sizeof shape + area * sizeof(gvg_tile) +
                                       (size_t)shape.link_count * sizeof(gvg_sketch_link));
    if (sketch) {
        *sketch = shape;
        sketch->tiles = (gvg_tile *)(sketch + 1);
        sketch->links = (gvg_sketch_link *)(sketch->tiles + area);
    }
    return sketch;
}

gvg_tile gvg_sketch_sets_of(const gvg_profile_info *profile)
{
    const uint32_t yields = GVG_ROLE_LOCK | GVG_ROLE_COLLECTED | GVG_ROLE_PUSHED | GVG_ROLE_SHOT |
                            GVG_ROLE_MOVES | GVG_ROLE_TARGET;
    uint32_t roles = profile->roles;
    if (profile->category == GVG_CATEGORY_AVATAR) {
        return GVG_SET_AVATAR;
    }
    if ((roles & GVG_ROLE_BLOCKS) && !(roles & yields)) {
        return GVG_TILE_WALL;
    }
    gvg_tile sets = roles & GVG_ROLE_TARGET ? GVG_SET_GOAL : 0;
    if (roles & (GVG_ROLE_HARMS | GVG_ROLE_BREEDS_HARM)) {
        sets |= GVG_SET_HARMFUL;
    } else if (roles & (GVG_ROLE_COLLECTED | GVG_ROLE_KEY)) {
        sets |= GVG_SET_COLLECTIBLE;
    }
    return sets || (roles & GVG_ROLE_GROUND) ? sets : GVG_SET_OTHER;
}

static gvg_tile tile_at(const gvg_level_view *view, int x, int y)
{
    gvg_types cell = view->cell(view->context, x, y);
    gvg_tile tile = 0;
    for (int i = 0; i < cell.count; i++) {
        gvg_profile_info profile = view->profile(view->context, cell.items[i]);
        tile |= gvg_sketch_sets_of(&profile);
    }
    if (tile & GVG_SET_AVATAR) {
        return tile & GVG_TILE_SETS;
    }
    return tile & GVG_TILE_WALL ? GVG_TILE_WALL : tile;
}

/* Lists the tiles that hold a type, and returns how many. */
static int find_type(const gvg_level_view *view, int type, int *tiles)
{
    int count = 0;
    for (int tile = 0; tile < view->width * view->height; tile++) {
        gvg_types cell = view->cell(view->context, tile % view->width, tile / view->width);
        for (int i = 0; i < cell.count; i++) {
            if (cell.items[i] == type) {
                tiles[count++] = tile;
                break;
            }
        }
    }
    return count;
}

/* Counts the links from each teleport to each of its exits, and writes them unless `links` is NULL.
 * `room` holds two numbers for each cell. */
static int list_teleports(const gvg_level_view *view, int *room, gvg_sketch_link *links)
{
    int *entrances = room;
    int *exits = room + view->width * view->height;
    int count = 0;
    for (int i = 0; i < view->link_count; i++) {
        gvg_link_info link = view->link(view->context, i);
        if (link.verb != GVG_LINK_LEADS_TO) {
            continue;
        }
        int entrance_count = find_type(view, link.subject, entrances);
        int64_t pairs = (int64_t)entrance_count * find_type(view, link.object, exits);
        for (int pair = 0; pair < pairs && count < MOST_LINKS; pair++, count++) {
            if (links) {
                links[count] = (gvg_sketch_link){entrances[pair % entrance_count],
                                                 exits[pair / entrance_count]};
            }
        }
    }
    return count;
}

gvg_sketch *gvg_sketch_of_view(const gvg_level_view *view)
{
    int area = view->width * view->height;
    int *room = malloc(2 * (size_t)area * sizeof *room);
    if (!room) {
        return NULL;
    }
    gvg_sketch *sketch =
        gvg_sketch_allocate((gvg_sketch){GVG_SKETCH_SQUARE, view->width, view->height, 1,
                                         .link_count = list_teleports(view, room, NULL)});
    if (sketch) {
        list_teleports(view, room, sketch->links);
        for (int tile = 0; tile < area; tile++) {
            sketch->tiles[tile] = tile_at(view, tile % view->width, tile / view->width);
        }
    }
    free(room);
    return sketch;
}

/* ---- The view that a generator has ---- */

typedef struct hosted {
    const gvg_host *host;
    const gvg_level *level;
    const gvg_analysis_info *analysis;
} hosted;

static gvg_types hosted_cell(const void *context, int x, int y)
{
    const hosted *source = context;
    return source->host->level_cell(source->host, source->level, x, y);
}

static gvg_profile_info hosted_profile(const void *context, int type)
{
    return *((const hosted *)context)->analysis->profiles[type];
}

static gvg_link_info hosted_link(const void *context, int index)
{
    return *((const hosted *)context)->analysis->links[index];
}

gvg_sketch *gvg_sketch_of_level(const gvg_host *host, const gvg_level *level)
{
    hosted source = {host, level, host->analysis(host)};
    gvg_xy size = host->level_size(host, level);
    return gvg_sketch_of_view(&(gvg_level_view){size.x, size.y, &source, hosted_cell,
                                                hosted_profile, source.analysis->link_count,
                                                hosted_link});
}
