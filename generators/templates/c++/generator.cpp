// A level generator: draws rooms, has the kit furnish them with the game's sprites, asks the host
// whether the result is playable, and keeps the best. sdk/gvg_generator.h is the manual.
#include "gvg_furnish.h"

#include <algorithm>
#include <stdexcept>

namespace
{

// A level in the making: its walls, and the sprites in each cell.
class Draft
{
  public:
    Draft(const gvg_game_info *game, gvg_xy size)
    {
        if (!gvg_layout_init(&layout, size) || !gvg_grid_init(&grid, game, size)) {
            gvg_layout_free(&layout);
            throw std::bad_alloc();
        }
    }
    Draft(const Draft &) = delete;
    Draft &operator=(const Draft &) = delete;
    ~Draft()
    {
        gvg_grid_free(&grid);
        gvg_layout_free(&layout);
    }

    // Start here. sdk/gvg_layout.h also has caves, mazes and diggers.
    void draw(const gvg_palette &palette, double danger, gvg_random &random)
    {
        gvg_layout_bsp(&layout, 0.4, &random);
        gvg_layout_widen(&layout, gvg_palette_room(&palette).cells);
        gvg_furnishing furnishing;
        gvg_furnishing_init(&furnishing, &palette, gvg_layout_open_cells(&layout), danger, &random);
        if (!gvg_furnish(&palette, &furnishing, &layout, &grid)) {
            throw std::runtime_error("the rooms cannot be furnished");
        }
    }

    // And here: what makes one level better than another?
    int rate(const gvg_host *host, uint64_t seed) const
    {
        gvg_assessment found{};
        found.size = sizeof found;
        found.stages = GVG_STAGE_PLAYABLE;
        found.seed = seed;
        found.budget = 100000;
        found.stop_early = true;
        gvg_level *level = gvg_grid_level(host, &grid);
        host->check(host, level, &found);
        host->level_free(host, level);
        return (found.playable == GVG_ANSWER_YES) * 1000 +
               (found.winnable == GVG_ANSWER_YES) * 100 + std::min(found.win_length, 100);
    }

    void submit(const gvg_host *host) const
    {
        gvg_grid_submit(host, &grid);
    }

  private:
    gvg_layout layout{};
    gvg_grid grid{};
};

// No exception may reach the host.
int32_t generate(const gvg_host *host, const gvg_request *request)
try {
    // The palette is the game's sprites, each with the part that it plays: wall, key, hazard...
    gvg_palette palette;
    if (!gvg_palette_init(&palette, request->game, host->analysis(host))) {
        throw std::runtime_error("the game has no avatar");
    }
    gvg_xy size{19, 13};
    if (!gvg_fit_size(request, gvg_palette_room(&palette), &size)) {
        return gvg_refuse_size(host, request, gvg_palette_room(&palette));
    }

    // All chance comes from the request's seed, so that a run can be repeated.
    gvg_random random{request->seed};
    Draft draft(request->game, size);
    const int tries = static_cast<int>(host->setting_number(host, "tries"));
    int best = -1;
    for (int i = 0; i < tries && (best < 0 || !host->expired(host)); i++) {
        draft.draw(palette, host->setting_number(host, "danger"), random);
        if (int rating = draft.rate(host, gvg_random_next(&random)); rating > best) {
            best = rating;
            draft.submit(host); // Submit as you go: the last level counts.
        }
        host->progress(host, (i + 1.0) / tries, nullptr);
    }
    return 0;
} catch (const std::runtime_error &trouble) {
    return host->refuse(host, trouble.what());
}

// For `gvg generate --set danger=2`: name, default, help, choices, least, most, whole.
const gvg_setting settings[] = {
    {"danger", "1", "scales the number of harmful sprites", nullptr, 0, 10, false},
    {"tries", "20", "levels to choose from", nullptr, 1, 1000000, true},
    {},
};

} // namespace

const gvg_generator gvg_generator_entry = {
    GVG_GENERATOR_ABI,
    sizeof(gvg_generator),
    "my_generator",
    generate,
    "the best of a few furnished dungeons",
    settings,
};
