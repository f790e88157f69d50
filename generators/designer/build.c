/* Turns a blueprint into a grid. */
#include "designer.h"

#include <stdlib.h>

static void put_piece(gvg_grid *grid, int x, int y, const gvg_piece *piece)
{
    gvg_grid_clear(grid, x, y);
    for (int32_t i = 0; i < piece->type_count; i++) {
        gvg_grid_add(grid, x, y, piece->types[i]);
    }
}

static bool build_main(const game_brief *brief, const blueprint *plan, gvg_grid *grid)
{
    gvg_layout layout;
    bool ok = gvg_layout_init(&layout, plan->size) &&
              gvg_grid_init(grid, brief->palette.game, plan->size);

    if (ok) {
        draw_layout(plan, &layout);
        gvg_layout_widen(&layout, 2 * brief->room.cells);
        ok = gvg_furnish(&brief->palette, &plan->furnishing, &layout, grid);
    }
    gvg_layout_free(&layout);
    return ok;
}

static gvg_xy find_type(const gvg_grid *grid, int32_t type)
{
    for (int cell = 0; cell < grid->width * grid->height; cell++) {
        gvg_xy at = {cell % grid->width, cell / grid->width};
        if (gvg_types_hold(gvg_grid_cell(grid, at.x, at.y), type)) {
            return at;
        }
    }
    return (gvg_xy){1, 1};
}

/* The passage's last column is the main part's first. It ends in a door level with the old start,
 * and the avatar moves to its far end. */
static void join_approach(const game_brief *brief, const blueprint *plan, const gvg_grid *main,
                          gvg_layout *passage, int *distances, gvg_grid *grid)
{
    const gvg_piece *pieces = brief->palette.pieces;
    const gvg_piece *floor = &pieces[brief->palette.floor],
                    *avatar = &pieces[plan->furnishing.avatar];
    gvg_xy start = find_type(main, avatar->main);
    gvg_random random = {~plan->layout_seed};

    gvg_layout_maze(passage, 0, &random);
    gvg_layout_dig(passage, (gvg_box){plan->approach - 1, start.y, 1, 1});
    gvg_layout_join(passage);
    for (int y = 0; y < grid->height; y++) {
        for (int x = 0; x < plan->approach; x++) {
            put_piece(grid, x, y,
                      gvg_layout_wall(passage, x, y) ? &pieces[brief->palette.wall] : floor);
        }
        for (int x = 0; x < main->width; x++) {
            gvg_types types = gvg_grid_cell(main, x, y);
            for (int32_t i = 0; i < types.count; i++) {
                gvg_grid_add(grid, plan->approach + x, y, types.items[i]);
            }
        }
    }
    put_piece(grid, plan->approach + start.x, start.y, floor);
    for (int x = 0; x < start.x && gvg_types_hold(gvg_grid_cell(main, x, start.y),
                                                  pieces[brief->palette.wall].main);
         x++) {
        put_piece(grid, plan->approach + x, start.y, floor);
    }
    int end =
        gvg_layout_distances(passage, start.y * passage->width + plan->approach - 1, distances);
    put_piece(grid, end % passage->width, end / passage->width, avatar);
}

bool build(const game_brief *brief, const blueprint *plan, gvg_grid *grid)
{
    *grid = (gvg_grid){0};
    if (plan->approach == 0) {
        return build_main(brief, plan, grid);
    }
    gvg_grid main = {0};
    gvg_layout passage;
    int *distances = calloc((size_t)(plan->approach + 1) * plan->size.y, sizeof *distances);
    bool ok = gvg_layout_init(&passage, (gvg_xy){plan->approach + 1, plan->size.y}) && distances &&
              build_main(brief, plan, &main) &&
              gvg_grid_init(grid, brief->palette.game,
                            (gvg_xy){plan->approach + plan->size.x, plan->size.y});
    if (ok) {
        join_approach(brief, plan, &main, &passage, distances, grid);
    }
    gvg_grid_free(&main);
    gvg_layout_free(&passage);
    free(distances);
    return ok;
}
