/* Every kind of sketch becomes one directed graph, so each metric is written once. */
#include "sketch_paths.h"

#include <stdlib.h>
#include <string.h>

static inline int neighbours_at(const gvg_sketch *sketch, int tile, int column, int row,
                                int neighbours[6])
{
    int width = sketch->width;
    int count = 0;
    if (column > 0) {
        neighbours[count++] = tile - 1;
    }
    if (column + 1 < width) {
        neighbours[count++] = tile + 1;
    }
    int lean = row % 2 ? 1 : -1;
    bool leans = sketch->grid == GVG_SKETCH_HEX && column + lean >= 0 && column + lean < width;
    if (row > 0) {
        neighbours[count++] = tile - width;
        if (leans) {
            neighbours[count++] = tile - width + lean;
        }
    }
    if (row + 1 < sketch->height) {
        neighbours[count++] = tile + width;
        if (leans) {
            neighbours[count++] = tile + width + lean;
        }
    }
    return count;
}

int gvg_sketch_neighbours(const gvg_sketch *sketch, int tile, int neighbours[6])
{
    return neighbours_at(sketch, tile, tile % sketch->width, tile / sketch->width % sketch->height,
                         neighbours);
}

int gvg_sketch_count(const gvg_sketch *sketch, gvg_tile sets)
{
    int area = gvg_sketch_area(sketch);
    int count = 0;
    for (int tile = 0; tile < area; tile++) {
        count += (sketch->tiles[tile] & sets) != 0;
    }
    return count;
}

/* ---- Building the graph ---- */

static bool is_passable(gvg_tile tile)
{
    return !(tile & GVG_TILE_IMPASSABLE);
}

/* Where a step onto `tile` ends. A blocked one ends where it began, rather than being left out:
 * when most tiles have as many steps, floods run without mispredicted branches. */
static inline int landing(gvg_paths *paths, int from, int tile, int floor_area)
{
    while ((paths->tiles[tile] & GVG_TILE_AIR) && tile >= floor_area) {
        tile -= floor_area;
        paths->directed = true;
    }
    return is_passable(paths->tiles[tile]) ? tile : from;
}

static int *add_stairs(const gvg_sketch *sketch, int tile, int *next)
{
    int floor_area = sketch->width * sketch->height;
    for (int other = tile - floor_area; other <= tile + floor_area; other += 2 * floor_area) {
        if (other >= 0 && other < gvg_sketch_area(sketch) &&
            (sketch->tiles[other] & sketch->stairs) && is_passable(sketch->tiles[other])) {
            *next++ = other;
        }
    }
    return next;
}

/* Leaves room after each tile's steps for the link_counts[tile] links that start there. */
static void add_grid(gvg_paths *paths, const gvg_sketch *sketch, const int *link_counts)
{
    int floor_area = sketch->width * sketch->height;
    int *next = paths->graph.steps;
    for (int tile = 0, column = 0, row = 0; tile < paths->area; tile++) {
        paths->graph.first[tile] = (int)(next - paths->graph.steps);
        if (is_passable(sketch->tiles[tile])) {
            int neighbours[6];
            int count = neighbours_at(sketch, tile, column, row, neighbours);
            for (int i = 0; i < count; i++) {
                *next++ = landing(paths, tile, neighbours[i], floor_area);
            }
            if (sketch->tiles[tile] & sketch->stairs) {
                next = add_stairs(sketch, tile, next);
            }
            next += link_counts[tile];
            paths->passable++;
        }
        if (++column == sketch->width) {
            column = 0;
            row = row + 1 == sketch->height ? 0 : row + 1;
        }
    }
    paths->graph.first[paths->area] = (int)(next - paths->graph.steps);
}

static bool is_usable(const gvg_paths *paths, gvg_sketch_link link)
{
    return link.from >= 0 && link.from < paths->area && link.to >= 0 && link.to < paths->area &&
           is_passable(paths->tiles[link.from]) && is_passable(paths->tiles[link.to]);
}

static void build(gvg_paths *paths, const gvg_sketch *sketch)
{
    int *link_counts = paths->members;
    memset(link_counts, 0, (size_t)paths->area * sizeof(int));
    for (int i = 0; i < sketch->link_count; i++) {
        if (is_usable(paths, sketch->links[i])) {
            link_counts[sketch->links[i].from]++;
            paths->directed = true;
        }
    }
    add_grid(paths, sketch, link_counts);
    for (int i = 0; i < sketch->link_count; i++) {
        gvg_sketch_link link = sketch->links[i];
        if (is_usable(paths, link)) {
            paths->graph.steps[paths->graph.first[link.from + 1] - link_counts[link.from]--] =
                link.to;
        }
    }
}

static void build_reversed(gvg_paths *paths)
{
    sketch_graph graph = paths->graph;
    int *first = paths->reversed.first;
    memset(first, 0, ((size_t)paths->area + 1) * sizeof *first);
    for (int step = 0; step < graph.first[paths->area]; step++) {
        first[graph.steps[step]]++;
    }
    for (int tile = 1; tile <= paths->area; tile++) {
        first[tile] += first[tile - 1];
    }
    for (int tile = 0; tile < paths->area; tile++) {
        for (int step = graph.first[tile]; step < graph.first[tile + 1]; step++) {
            paths->reversed.steps[--first[graph.steps[step]]] = tile;
        }
    }
}

/* Lays a graph and its flood out from `room`, and returns what follows them. */
static int *lay_out(int *room, size_t area, size_t step_count, sketch_graph *graph,
                    sketch_flood *flood)
{
    *flood = (sketch_flood){.distance = room, .queue = room + area};
    *graph = (sketch_graph){.first = room + 2 * area + 1, .steps = room + 3 * area + 2};
    memset(flood->distance, UNREACHED, area * sizeof(int));
    return graph->steps + step_count;
}

gvg_paths *gvg_paths_new(const gvg_sketch *sketch)
{
    size_t area = (size_t)gvg_sketch_area(sketch);
    size_t degree = (sketch->grid == GVG_SKETCH_HEX ? 6 : 4) + (sketch->floors > 1 ? 2 : 0);
    size_t step_count = area * degree + (size_t)sketch->link_count + 1;
    size_t graphs = sketch->floors > 1 || sketch->link_count > 0 ? 2 : 1;
    size_t per_tile =
        sizeof(double) + sizeof(sketch_claim) + 2 * sizeof(sketch_arrival) + sizeof(int);
    gvg_paths *paths = malloc(sizeof *paths + (area + 1) * per_tile +
                              graphs * (3 * area + 2 + step_count) * sizeof(int));
    if (!paths) {
        return NULL;
    }
    *paths = (gvg_paths){.tiles = sketch->tiles, .area = (int)area};
    paths->amounts = (double *)(paths + 1);
    paths->claims = (sketch_claim *)(paths->amounts + area);
    paths->arrivals = (sketch_arrival *)(paths->claims + area);
    paths->members = (int *)(paths->arrivals + 2 * area + 1);
    int *rest = lay_out(paths->members + area, area, step_count, &paths->graph, &paths->flood);
    build(paths, sketch);
    if (paths->directed) {
        lay_out(rest, area, step_count, &paths->reversed, &paths->backflood);
        build_reversed(paths);
    }
    return paths;
}

void gvg_paths_free(gvg_paths *paths)
{
    free(paths);
}

/* ---- Searching it ---- */

int gvg_paths_gather(gvg_paths *paths, gvg_tile sets)
{
    int count = 0;
    for (int tile = 0; tile < paths->area; tile++) {
        if ((paths->tiles[tile] & sets) && is_passable(paths->tiles[tile])) {
            paths->members[count++] = tile;
        }
    }
    return count;
}

static void spread(sketch_graph graph, sketch_flood *flood, int from)
{
    int *distance = flood->distance;
    int *queue = flood->queue;
    for (int i = flood->reached - 1; i >= 0; i--) {
        distance[queue[i]] = UNREACHED;
    }
    distance[from] = 0;
    queue[0] = from;
    int count = 1;
    for (int head = 0; head < count; head++) {
        int tile = queue[head];
        unsigned steps = (unsigned)distance[tile] + 1;
        const int *end = graph.steps + graph.first[tile + 1];
        for (const int *next = graph.steps + graph.first[tile]; next < end; next++) {
            int to = *next;
            unsigned known = (unsigned)distance[to]; /* UNREACHED is the largest. */
            distance[to] = (int)(known < steps ? known : steps);
            queue[count] = to;
            count += known > steps;
        }
    }
    flood->reached = count;
}

void gvg_paths_flood(gvg_paths *paths, int from)
{
    /* Feasibility and exploration often begin at the same tile. */
    if (paths->flood.reached == 0 || paths->flood.queue[0] != from) {
        spread(paths->graph, &paths->flood, from);
    }
}

const int *gvg_paths_flood_back(gvg_paths *paths, int to)
{
    if (!paths->directed) {
        return paths->flood.distance;
    }
    spread(paths->reversed, &paths->backflood, to);
    return paths->backflood.distance;
}

/* All references flood at once, and a tile lets through only the first two that arrive. */
int gvg_paths_claim(gvg_paths *paths, gvg_tile references)
{
    int reference_count = gvg_paths_gather(paths, references);
    if (references && paths->claimed_for == references) {
        return reference_count;
    }
    sketch_claim *claims = paths->claims;
    sketch_arrival *arrivals = paths->arrivals;
    memset(claims, UNREACHED, (size_t)paths->area * sizeof *claims);
    int count = 0;
    for (; count < reference_count; count++) {
        claims[paths->members[count]] = (sketch_claim){count, 0, UNREACHED};
        arrivals[count] = (sketch_arrival){paths->members[count], count, 0};
    }
    for (int head = 0; head < count; head++) {
        sketch_arrival from = arrivals[head];
        const int *end = paths->graph.steps + paths->graph.first[from.tile + 1];
        for (const int *next = paths->graph.steps + paths->graph.first[from.tile]; next < end;
             next++) {
            sketch_claim *claim = &claims[*next];
            int first = claim->owner == UNREACHED;
            int second = !first & (claim->owner != from.owner) & (claim->second == UNREACHED);
            arrivals[count] = (sketch_arrival){*next, from.owner, from.distance + 1};
            count += first | second;
            claim->owner += first * (from.owner - UNREACHED);
            claim->nearest += first * (from.distance + 1 - UNREACHED);
            claim->second += second * (from.distance + 1 - UNREACHED);
        }
    }
    paths->claimed_for = references;
    return reference_count;
}

void gvg_paths_distances(gvg_paths *paths, int from, int *distances)
{
    gvg_paths_flood(paths, from);
    memcpy(distances, paths->flood.distance, (size_t)paths->area * sizeof *distances);
}
