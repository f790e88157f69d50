/* engine [FOLDER...]: the engine's rates and state sizes on the bundled games, or on the games in
 * the folders, and how its costs grow. */
#include "agents/pool.h"
#include "framework/bench.h"
#include "vgdl/bundle.h"
#include "vgdl/util/buffer.h"
#include "vgdl/util/clock.h"

#include <glob.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define SECONDS 0.15

static vgdl_error err;

static void *must(void *made)
{
    if (!made) {
        fprintf(stderr, "%s\n", err.message);
        exit(1);
    }
    return made;
}

static double nanoseconds_a_tick(const vgdl_level *level, double seconds)
{
    gvg_bench result;
    must(gvg_bench_run(level, seconds, 1, &result) ? &result : NULL);
    return 1e9 * result.seconds / (double)result.ticks;
}

/* ---- Rates ---- */

typedef struct tally {
    double log_sum;
    int count;
} tally;

static void print_rate(tally *all, const char *game_source, const char *level_source)
{
    vgdl_game *game = must(vgdl_game_open(game_source, NULL, &err));
    vgdl_level *level = must(vgdl_level_open(game, level_source, NULL, &err));
    vgdl_state *start = must(vgdl_state_new(level, 1));
    double cost = nanoseconds_a_tick(level, SECONDS);
    printf("%-22s %12.0f %10.0f %8zu\n", vgdl_game_name(game), 1e9 / cost, cost,
           vgdl_state_size(start));
    all->log_sum += log(cost);
    all->count++;
    vgdl_state_free(start);
    vgdl_level_free(level);
    vgdl_game_free(game);
}

static void print_folder(tally *all, const char *folder)
{
    char *pattern = must(vgdl_format("%s/*_lvl0.txt", folder));
    glob_t levels;
    vgdl_fail(&err, "%s holds no GAME_lvl0.txt", folder);
    must(glob(pattern, 0, NULL, &levels) == 0 ? pattern : NULL);
    for (size_t i = 0; i < levels.gl_pathc; i++) {
        const char *level = levels.gl_pathv[i];
        char *game =
            must(vgdl_format("%.*s.txt", (int)(strlen(level) - strlen("_lvl0.txt")), level));
        print_rate(all, game, level);
        free(game);
    }
    globfree(&levels);
    free(pattern);
}

static void print_rates(int folder_count, char **folders)
{
    tally all = {0};
    printf("%-22s %12s %10s %8s\n", "level 0 of", "ticks/s", "ns a tick", "bytes");
    const vgdl_asset *game;
    for (int i = 0; folder_count == 0 && (game = vgdl_bundled_game_at(i)); i++) {
        char *name = must(strndup(game->name, strcspn(game->name, "/")));
        print_rate(&all, name, "0");
        free(name);
    }
    for (int i = 0; i < folder_count; i++) {
        print_folder(&all, folders[i]);
    }
    printf("geometric mean: %.0f ns a tick\n\n", exp(all.log_sum / all.count));
}

/* ---- Growth ---- */

static const char rules[] =
    "BasicGame square_size=20 obs=wall\n SpriteSet\n  floor > Immovable\n"
    "  coin > Immovable\n  bat > RandomNPC cons=2\n  hound > PathChaser stype=avatar\n"
    " InteractionSet\n  avatar wall > stepBack\n  bat wall bat > stepBack\n"
    "  coin avatar > killSprite\n  avatar bat > subtractHealthPoints limit=-1000\n"
    " LevelMapping\n  . > floor\n  c > floor coin\n  b > floor bat\n  h > floor hound\n"
    "  A > floor avatar\n";

/* A walled square with a pillar in every fifth cell, and movers on every `spacing`-th free one. */
static vgdl_map *make_map(const vgdl_game *game, int side, char mover, int movers, int spacing)
{
    vgdl_buffer text = {0};
    int free_cells = 0;
    for (int cell = 0; cell < side * side; cell++) {
        int column = cell % side;
        int row = cell / side;
        char drawn = '.';
        if (column == 0 || row == 0 || column == side - 1 || row == side - 1 ||
            (column + 2 * row) % 5 == 0) {
            drawn = 'w';
        } else if (++free_cells <= 2) {
            drawn = free_cells == 1 ? 'A' : 'c';
        } else if (free_cells % spacing == 0 && movers-- > 0) {
            drawn = mover;
        }
        vgdl_buffer_printf(&text, "%c%s", drawn, column == side - 1 ? "\n" : "");
    }
    vgdl_map *map = must(vgdl_map_parse(game, "level", text.data, text.size, NULL, &err));
    vgdl_buffer_free(&text);
    return map;
}

static vgdl_level *make_level(const vgdl_game *game, int side, int movers)
{
    vgdl_map *map = make_map(game, side, 'b', movers, 8);
    vgdl_level *level = must(vgdl_level_build(map, &err));
    vgdl_map_free(map);
    return level;
}

static void print_growth(const vgdl_game *game, const char *what, const int sides[2],
                         const int movers[2])
{
    double costs[2];
    for (int i = 0; i < 2; i++) {
        vgdl_level *level = make_level(game, sides[i], movers[i]);
        costs[i] = nanoseconds_a_tick(level, 4 * SECONDS);
        vgdl_level_free(level);
    }
    printf("ten times the %s (%d movers on %dx%d, %d on %dx%d): %.0f ns, %.0f ns, %.2f times\n",
           what, movers[0], sides[0], sides[0], movers[1], sides[1], sides[1], costs[0], costs[1],
           costs[1] / costs[0]);
}

/* A hound on every free cell makes the first tick search from all of them. */
static void print_building(const vgdl_game *game)
{
    enum { BUILDS = 2000, SEARCHES = 50 };
    vgdl_map *map = make_map(game, 18, 'b', 10, 8);
    double start = vgdl_clock_now();
    for (int i = 0; i < BUILDS; i++) {
        vgdl_level_free(must(vgdl_level_build(map, &err)));
    }
    printf("building an 18x18 level: %.1f us\n", (vgdl_clock_now() - start) * 1e6 / BUILDS);
    vgdl_map_free(map);

    map = make_map(game, 18, 'h', 18 * 18, 1);
    start = vgdl_clock_now();
    for (int i = 0; i < SEARCHES; i++) {
        vgdl_level *level = must(vgdl_level_build(map, &err));
        vgdl_state *state = must(vgdl_state_new(level, 1));
        vgdl_step(state, VGDL_NIL);
        vgdl_state_free(state);
        vgdl_level_free(level);
    }
    printf("and its paths from every cell: %.2f ms\n", (vgdl_clock_now() - start) * 1e3 / SEARCHES);
    vgdl_map_free(map);
}

typedef struct rollouts {
    const vgdl_level *level;
    gvg_bench results[2];
} rollouts;

static void roll_out(void *context, int index)
{
    rollouts *all = context;
    gvg_bench_run(all->level, SECONDS, 1, &all->results[index]);
}

/* Short turns in alternation, so that a change in the machine's pace falls on both alike. */
static void print_threads(const vgdl_game *game)
{
    enum { TURNS = 12 };
    vgdl_level *level = make_level(game, 18, 10);
    gvg_pool *pool = must(gvg_pool_new(2, &err));
    double rates[2] = {0, 0};
    for (int turn = 0; turn < 2 * TURNS; turn++) {
        rollouts all = {level};
        double start = vgdl_clock_now();
        gvg_pool_for(pool, 1 + turn % 2, roll_out, &all);
        rates[turn % 2] +=
            (double)(all.results[0].ticks + all.results[1].ticks) / (vgdl_clock_now() - start);
    }
    printf("rollouts on two threads: %.2f times one, by the wall clock\n", rates[1] / rates[0]);
    gvg_pool_free(pool);
    vgdl_level_free(level);
}

int main(int argc, char **argv)
{
    print_rates(argc - 1, argv + 1);
    vgdl_game *game = must(vgdl_game_parse("growth", rules, sizeof rules - 1, NULL, &err));
    print_growth(game, "area", (int[]){18, 57}, (int[]){10, 10});
    print_growth(game, "movers", (int[]){13, 35}, (int[]){10, 100});
    print_growth(game, "movers", (int[]){35, 103}, (int[]){100, 1000});
    print_building(game);
    print_threads(game);
    vgdl_game_free(game);
    return 0;
}
