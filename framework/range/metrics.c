#include "framework/range/metrics.h"

#include "framework/sketch/level.h"
#include "vgdl/util/random.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { DANGER_STEPS = 2 };

/* ---- Names ---- */

const char *gvg_trait_name(gvg_trait trait)
{
    static const char *const names[] = {"density", "openness", "symmetry", "leniency",
                                        "solution_length"};
    return trait < GVG_TRAIT_SKETCH ? names[trait]
                                    : gvg_formula_name((gvg_formula)(trait - GVG_TRAIT_SKETCH));
}

const char *gvg_trait_meaning(gvg_trait trait)
{
    static const char *const meanings[GVG_TRAIT_COUNT] = {
        "the share of cells inside the border that hold more than ground",
        "the share of an open cell's neighbours that are open too, on average",
        "how far beyond chance the level matches its best mirror image or half turn",
        "the share of open cells more than two steps from any danger",
        "the ticks of the shortest win that was found",
        "how safely the prizes lie near the avatar or one danger",
        "how evenly the avatar and the dangers share the prizes",
        "how much area the avatar, goals and dangers each control",
        "how evenly they share that area",
        "how much exploring it takes to find the goals",
        "how evenly hard the avatar and goals are to find",
    };
    return meanings[trait];
}

bool gvg_trait_find(const char *name, gvg_trait *trait, vgdl_error *err)
{
    char plain[64] = "";
    for (size_t i = 0; name[i] && i + 1 < sizeof plain; i++) {
        plain[i] = (char)(name[i] == '-' || name[i] == ' ' ? '_' : tolower((unsigned char)name[i]));
    }
    vgdl_error known = {""};
    for (gvg_trait each = 0; each < GVG_TRAIT_COUNT; each++) {
        if (strcmp(plain, gvg_trait_name(each)) == 0) {
            *trait = each;
            return true;
        }
        vgdl_fail(&known, "%s%s%s", known.message, each ? ", " : "", gvg_trait_name(each));
    }
    return vgdl_fail(err, "no metric '%s'; the metrics are %s", name, known.message);
}

/* ---- Cells ---- */

/* A level without its border of walls, if it has one. */
typedef struct interior {
    const vgdl_analysis *analysis;
    const vgdl_map *map;
    int margin, width, height;
} interior;

static vgdl_types types_at(const interior *in, int x, int y)
{
    return vgdl_map_cell(in->map, x + in->margin, y + in->margin);
}

static unsigned roles_of(const interior *in, int type)
{
    return vgdl_profile_of(in->analysis, type)->roles;
}

static bool is_wall(const interior *in, int x, int y)
{
    vgdl_types types = types_at(in, x, y);
    for (int i = 0; i < types.count; i++) {
        unsigned roles = roles_of(in, types.items[i]);
        unsigned yields = VGDL_ROLE_PUSHED | VGDL_ROLE_MOVES | VGDL_ROLE_START;
        if (((roles & VGDL_ROLE_BLOCKS) && !(roles & yields)) ||
            types.items[i] == vgdl_analysis_wall(in->analysis)) {
            return true;
        }
    }
    return false;
}

static bool is_danger(const interior *in, int x, int y)
{
    vgdl_types types = types_at(in, x, y);
    for (int i = 0; i < types.count; i++) {
        if (roles_of(in, types.items[i]) & (VGDL_ROLE_HARMS | VGDL_ROLE_BREEDS_HARM)) {
            return true;
        }
    }
    return false;
}

static interior interior_of(const vgdl_analysis *analysis, const vgdl_map *map)
{
    interior whole = {analysis, map, 0, vgdl_map_width(map), vgdl_map_height(map)};
    bool walled = whole.width > 2 && whole.height > 2;
    for (int x = 0; x < whole.width; x++) {
        walled = walled && is_wall(&whole, x, 0) && is_wall(&whole, x, whole.height - 1);
    }
    for (int y = 0; y < whole.height; y++) {
        walled = walled && is_wall(&whole, 0, y) && is_wall(&whole, whole.width - 1, y);
    }
    return walled ? (interior){analysis, map, 1, whole.width - 2, whole.height - 2} : whole;
}

/* A sum, so the order of a cell's sprites does not matter. */
static uint32_t content_of(const interior *in, int x, int y)
{
    vgdl_types types = types_at(in, x, y);
    uint32_t content = 0;
    for (int i = 0; i < types.count; i++) {
        if (!(roles_of(in, types.items[i]) & VGDL_ROLE_GROUND)) {
            content += 1 + (uint32_t)(vgdl_random_derive(0, types.items[i]) >> 38);
        }
    }
    return content;
}

gvg_imprint *gvg_imprint_new(const vgdl_analysis *analysis, const vgdl_map *map)
{
    interior in = interior_of(analysis, map);
    gvg_imprint *imprint = calloc(1, sizeof *imprint + sizeof(uint32_t) * in.width * in.height);
    if (imprint) {
        imprint->width = in.width;
        imprint->height = in.height;
        for (int cell = 0; cell < in.width * in.height; cell++) {
            imprint->cells[cell] = content_of(&in, cell % in.width, cell / in.width);
        }
    }
    return imprint;
}

static double share(int part, int whole)
{
    return whole > 0 ? (double)part / whole : NAN;
}

double gvg_imprint_distance(const gvg_imprint *a, const gvg_imprint *b)
{
    int width = a->width > b->width ? a->width : b->width;
    int height = a->height > b->height ? a->height : b->height;
    int filled = 0;
    int different = 0;
    for (int y = 0; y < height; y++) {
        const uint32_t *row_a = a->cells + y * a->height / height * a->width;
        const uint32_t *row_b = b->cells + y * b->height / height * b->width;
        for (int x = 0; x < width; x++) {
            uint32_t in_a = row_a[x * a->width / width];
            uint32_t in_b = row_b[x * b->width / width];
            filled += in_a || in_b;
            different += in_a != in_b;
        }
    }
    return filled > 0 ? share(different, filled) : 0;
}

/* ---- The metrics ---- */

static double density(const gvg_imprint *imprint)
{
    int filled = 0;
    for (int cell = 0; cell < imprint->width * imprint->height; cell++) {
        filled += imprint->cells[cell] != 0;
    }
    return share(filled, imprint->width * imprint->height);
}

/* A cell on the mirror's own line matches for free, so it is not counted. */
static double mirror_match(const gvg_imprint *imprint, bool across, bool down)
{
    int filled = 0;
    int matched = 0;
    for (int cell = 0; cell < imprint->width * imprint->height; cell++) {
        int x = across ? imprint->width - 1 - cell % imprint->width : cell % imprint->width;
        int y = down ? imprint->height - 1 - cell / imprint->width : cell / imprint->width;
        int image = y * imprint->width + x;
        if (image != cell && imprint->cells[cell] != 0) {
            filled++;
            matched += imprint->cells[cell] == imprint->cells[image];
        }
    }
    return share(matched, filled);
}

static int compare_cells(const void *left, const void *right)
{
    uint32_t a = *(const uint32_t *)left;
    uint32_t b = *(const uint32_t *)right;
    return (a > b) - (a < b);
}

/* What mirror_match would give on average if the cells were shuffled. It sorts them. */
static double chance_match(gvg_imprint *imprint)
{
    int area = imprint->width * imprint->height;
    qsort(imprint->cells, area, sizeof *imprint->cells, compare_cells);
    double filled = 0;
    double twins = 0;
    for (int cell = 0, earlier = 0; cell < area; cell++) {
        earlier = cell > 0 && imprint->cells[cell] == imprint->cells[cell - 1] ? earlier + 1 : 0;
        filled += imprint->cells[cell] != 0;
        twins += imprint->cells[cell] != 0 ? 2 * earlier : 0;
    }
    return twins > 0 ? twins / filled / (area - 1) : 0;
}

/* Beyond chance, or any level that is mostly wall would count as symmetric. Spoils the imprint. */
static double symmetry(gvg_imprint *imprint)
{
    double best = fmax(mirror_match(imprint, true, true), fmax(mirror_match(imprint, true, false),
                                                               mirror_match(imprint, false, true)));
    double chance = chance_match(imprint);
    return isnan(best) || chance >= 1 ? best : fmax(0, (best - chance) / (1 - chance));
}

static const vgdl_point steps[] = {{1, 0}, {-1, 0}, {0, 1}, {0, -1}};

static bool is_inside(const interior *in, int x, int y)
{
    return x >= 0 && y >= 0 && x < in->width && y < in->height;
}

static double openness(const interior *in)
{
    int neighbours = 0;
    int open = 0;
    for (int y = 0; y < in->height; y++) {
        for (int x = 0; x < in->width; x++) {
            for (int i = 0; i < 4 && !is_wall(in, x, y); i++) {
                bool inside = is_inside(in, x + steps[i].x, y + steps[i].y);
                neighbours += inside;
                open += inside && !is_wall(in, x + steps[i].x, y + steps[i].y);
            }
        }
    }
    return share(open, neighbours);
}

static bool near_danger(const interior *in, int x, int y, int steps_left)
{
    if (is_danger(in, x, y)) {
        return true;
    }
    for (int i = 0; i < 4 && steps_left > 0 && is_inside(in, x, y) && !is_wall(in, x, y); i++) {
        if (near_danger(in, x + steps[i].x, y + steps[i].y, steps_left - 1)) {
            return true;
        }
    }
    return false;
}

static double leniency(const interior *in)
{
    int open = 0;
    int safe = 0;
    for (int y = 0; y < in->height; y++) {
        for (int x = 0; x < in->width; x++) {
            if (!is_wall(in, x, y)) {
                open++;
                safe += !near_danger(in, x, y, DANGER_STEPS);
            }
        }
    }
    return share(safe, open);
}

bool gvg_traits_measure(const vgdl_analysis *analysis, const vgdl_map *map,
                        double values[GVG_TRAIT_COUNT], vgdl_error *err)
{
    gvg_level_metrics sketch;
    if (!gvg_level_measure(analysis, map, &sketch, err)) {
        return false;
    }
    gvg_imprint *imprint = gvg_imprint_new(analysis, map);
    if (!imprint) {
        return vgdl_fail_memory(err);
    }
    interior in = interior_of(analysis, map);
    values[GVG_TRAIT_DENSITY] = density(imprint);
    values[GVG_TRAIT_OPENNESS] = openness(&in);
    values[GVG_TRAIT_SYMMETRY] = symmetry(imprint);
    values[GVG_TRAIT_LENIENCY] = leniency(&in);
    values[GVG_TRAIT_SOLUTION_LENGTH] = NAN;
    for (int i = 0; i < GVG_FORMULA_COUNT; i++) {
        values[GVG_TRAIT_SKETCH + i] = sketch.defined[i] ? sketch.values[i] : NAN;
    }
    free(imprint);
    return true;
}
