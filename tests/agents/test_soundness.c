/* Random games, made of every kind of sprite and effect, on random levels. Whatever happens in play
 * must lie within the proofs' bounds, and a level that is won must never be called lost. */
#include "agents/proof/reach.h"
#include "agents/search/search.h"
#include "agents/solver.h"
#include "tests/support/scene.h"
#include "tests/support/unit.h"
#include "vgdl/util/buffer.h"

#include <stdio.h>

enum {
    DEFAULT_GAMES = 1500,
    PLAYS = 6,
    PLAY_TICKS = 40,
    MOST_SPRITES = 150,
    MOST_STATE_BYTES = 6000
};

/* In these, `?` stands for a random type. Common things are listed more than once. */
static const char *const NAMES[] = {"a", "b", "c", "d", "wall", "one", "two"};
static const char *const PARTIES[] = {"a", "b", "c", "d", "wall", "avatar", "avatar", "one", "two"};
static const char *const AVATARS[] = {
    "MovingAvatar",
    "MovingAvatar",
    "MovingAvatar speed=0.5",
    "MovingAvatar orientation=LEFT",
    "OrientedAvatar",
    "OrientedAvatar rotateInPlace=False",
    "ShootAvatar stype=?",
    "FlakAvatar stype=?",
    "OngoingShootAvatar stype=?",
    "OngoingTurningAvatar spawnBehind=?",
    "MovingAvatar speed=2",
};
static const char *const CLASSES[] = {
    "Immovable",
    "Immovable",
    "Immovable",
    "Passive",
    "Passive",
    "Passive",
    "Passive speed=0.5",
    "Passive speed=2",
    "Resource limit=3",
    "Resource",
    "Portal stype=?",
    "Portal stype=?",
    "Missile",
    "Missile orientation=LEFT",
    "Missile orientation=DOWN speed=0.4",
    "Missile speed=0",
    "RandomMissile",
    "RandomNPC",
    "Chaser stype=?",
    "Fleeing stype=? speed=0.7",
    "Flicker limit=2",
    "OrientedFlicker",
    "Spreader stype=? spreadprob=0.3",
    "SpawnPoint stype=? cooldown=9",
    "Bomber stype=? prob=0.1",
    "Immovable orientation=UP",
    "Immovable wMult=2",
    "Passive timeToLive=5",
    "Conveyor orientation=RIGHT",
};
static const char *const EFFECTS[] = {
    "stepBack",
    "stepBack",
    "undoAll",
    "undoAll notStype=?",
    "killSprite",
    "killSprite",
    "killBoth",
    "bounceForward",
    "bounceForward",
    "bounceForward",
    "transformTo stype=?",
    "transformTo stype=?",
    "transformTo stype=? killSecond=True forceOrientation=True",
    "transformToAll stype=? stypeTo=?",
    "transformToSingleton stype=? stype_other=? takeOrientation=True",
    "transformToRandomChild stype=?",
    "transformIfCount stype=? estype=? stypeCount=? geq=2",
    "teleportToExit",
    "teleportToExit",
    "collectResource",
    "collectResource killResource=False",
    "collectResourceIfHeld heldResource=? value=0",
    "changeResource resource=? killResource=True",
    "killIfOtherHasMore resource=? limit=1",
    "killIfHasMore resource=? limit=2",
    "spawnIfHasMore resource=? limit=1 stype=?",
    "spawn stype=?",
    "spawnBehind stype=?",
    "spawnLeft stype=?",
    "cloneSprite",
    "killAll stype=?",
    "pullWithIt",
    "wrapAround",
    "turnAround",
    "reverseDirection",
    "flipDirection",
    "attractGaze",
    "align",
    "attractGaze align=True",
    "wallStop",
    "wallBounce",
    "wallReverse",
    "bounceDirection",
    "halfSpeed",
    "stepBack pixelPerfect=True",
    "setSpeedForAll stype=? value=2",
    "shieldFrom stype=wall ftype=stepBack",
    "subtractHealthPoints stype=?",
    "addHealthPoints killSecond=True",
    "killIfFrontal",
    "addTimer timer=2 ftype=transformToAll stype=? stypeTo=?",
    "addTimer timer=1 ftype=killAll stype=?",
    "updateSpawnType stype=? spawnPoint=?",
    "removeScore killSecond=True",
    "spawnIfCounterSubTypes stype=? estype=? stypeCount=?",
};
static const char *const WINS[] = {
    "SpriteCounter stype=a win=True",
    "SpriteCounter stype=a win=True",
    "SpriteCounter stype=b limit=1 win=True",
    "MultiSpriteCounter stype1=a stype2=b win=True",
    "SpriteCounterMore stype=? limit=3 win=True",
    "MultiSpriteCounter stype1=two limit=1 win=True",
};

#define ANY(list) (list)[vgdl_random_below(random, VGDL_COUNT(list))]

static void add_line(vgdl_buffer *text, vgdl_random *random, const char *start, const char *pattern)
{
    vgdl_buffer_puts(text, start);
    for (; *pattern; pattern++) {
        if (*pattern == '?') {
            vgdl_buffer_puts(text, ANY(NAMES));
        } else {
            vgdl_buffer_append(text, pattern, 1);
        }
    }
    vgdl_buffer_puts(text, "\n");
}

static void add_rules(vgdl_buffer *text, vgdl_random *random, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++) {
        uint32_t kind = vgdl_random_below(random, 16);
        vgdl_buffer_printf(text, "    %s ", ANY(PARTIES));
        vgdl_buffer_puts(text, kind == 0 ? "EOS" : kind == 1 ? "TIME" : ANY(PARTIES));
        add_line(text, random, " > ", ANY(EFFECTS));
    }
}

static char *random_game(vgdl_random *random)
{
    vgdl_buffer text = {0};
    vgdl_buffer_puts(&text, "BasicGame square_size=10\n  SpriteSet\n    thing >\n");
    for (int i = 0; i < 4; i++) {
        vgdl_buffer_printf(&text, "      %s", NAMES[i]);
        add_line(&text, random, " > ", ANY(CLASSES));
    }
    add_line(&text, random, "    avatar > ", ANY(AVATARS));
    vgdl_buffer_puts(&text, "      one >\n      two >\n  LevelMapping\n    A > one\n    a > a\n"
                            "    b > b\n    c > c\n    d > d\n    e > wall a\n  InteractionSet\n");
    add_rules(&text, random, vgdl_random_below(random, 3));
    vgdl_buffer_printf(&text, "    %s avatar > bounceForward\n",
                       NAMES[vgdl_random_below(random, 4)]);
    vgdl_buffer_puts(&text, "    avatar wall EOS > stepBack\n");
    add_line(&text, random, "    thing wall > ", EFFECTS[vgdl_random_below(random, 5)]);
    add_rules(&text, random, vgdl_random_below(random, 4));
    vgdl_buffer_printf(&text, "    a %s > killSprite\n", ANY(PARTIES));
    vgdl_buffer_puts(&text, "  TerminationSet\n");
    add_line(&text, random, "    ", ANY(WINS));
    return vgdl_buffer_take(&text);
}

static void random_level(vgdl_random *random, char *text)
{
    static const char cells[] = "wwwwwww              aabbcde";
    enum { WIDTH = 8, HEIGHT = 6, LINE = WIDTH + 1 };
    bool walled = vgdl_random_below(random, 4) > 0;
    for (int at = 0; at < LINE * HEIGHT; at++) {
        int x = at % LINE, y = at / LINE;
        bool border = x == 0 || y == 0 || x == WIDTH - 1 || y == HEIGHT - 1;
        char cell = cells[vgdl_random_below(random, sizeof cells - 1)];
        text[at] = (char)(x == WIDTH ? '\n' : border && walled ? 'w' : cell);
    }
    text[LINE * HEIGHT] = '\0';
    uint32_t row = 1 + vgdl_random_below(random, HEIGHT - 2);
    text[row * LINE + 1 + vgdl_random_below(random, WIDTH - 2)] = 'A';
}

static int cell_at(const gvg_reach *reach, int64_t x, int64_t y)
{
    bool inside = x >= 0 && y >= 0 && x / 10 < reach->shape.width && y / 10 < reach->shape.height;
    return inside ? (int)(y / 10 * reach->shape.width + x / 10) : reach->shape.outside;
}

/* NULL, or what is out of bounds. */
static const char *breach(const gvg_reach *reach, const vgdl_state *state, int type)
{
    const gvg_bounds *bounds = &reach->types[type];
    vgdl_point points[MOST_SPRITES];
    int count = vgdl_state_positions(state, type, points, MOST_SPRITES);
    if (vgdl_state_resource(state, type) > bounds->supply) {
        return "its supply";
    }
    if (count > bounds->count && !(bounds->facts & GVG_CREATED)) {
        return "its creation";
    }
    if (count < bounds->count && gvg_cells_next(&reach->shape, bounds->removable, 0) < 0) {
        return "its removal";
    }
    for (int i = 0; i < count && i < MOST_SPRITES; i++) {
        if ((points[i].x % 10 || points[i].y % 10) && !(bounds->facts & GVG_UNALIGNED)) {
            return "its alignment";
        }
        for (int corner = 0; corner < 4; corner++) {
            int cell = cell_at(reach, (int64_t)points[i].x + corner % 2 * 9,
                               (int64_t)points[i].y + corner / 2 * 9);
            if (!gvg_cells_has(bounds->rest, cell)) {
                return "its place";
            }
        }
    }
    return NULL;
}

typedef struct trial {
    const char *game, *level;
    scene open;
    gvg_reach reach;
    bool won, crowded;
} trial;

static void play_within_bounds(trial *t, vgdl_random *random)
{
    vgdl_state *state = t->open.state;
    assert_true(vgdl_state_reset(state, (int32_t)vgdl_random_next(random)));
    for (int tick = 0; tick < PLAY_TICKS && !t->crowded; tick++) {
        assert_true(vgdl_step(state, (vgdl_action)vgdl_random_below(random, VGDL_ESCAPE)));
        for (int type = 0; type < t->reach.type_count; type++) {
            const char *what = breach(&t->reach, state, type);
            REQUIRE(!what, "%s: %s is out of bounds at tick %d of\n%s%s",
                    vgdl_type_name(t->open.game, type), what, tick, t->game, t->level);
        }
        t->crowded = vgdl_state_size(state) > MOST_STATE_BYTES;
    }
    t->won |= vgdl_state_outcome(state) == VGDL_WIN;
}

static gvg_search_status search(const trial *t, const gvg_strategy *strategy, int64_t ticks)
{
    gvg_guide guide;
    assert_true(vgdl_state_reset(t->open.state, 0) && gvg_guide_init(&guide, t->open.state));
    gvg_search *running = gvg_search_new(strategy, 0, &guide, 1, 1 << 20);
    REQUIRE(running, "out of memory");
    gvg_search_run(running, ticks, 0);
    gvg_search_status status = running->status;
    gvg_search_free(running);
    gvg_guide_free(&guide);
    return status;
}

/* SOUNDNESS_GAMES in the environment asks for a longer run. */
TEST(random_games_stay_within_the_bounds)
{
    const char *asked = getenv("SOUNDNESS_GAMES");
    long games = asked ? strtol(asked, NULL, 10) : DEFAULT_GAMES;
    long proved = 0, exhausted = 0, won = 0;
    for (long number = 0; number < games; number++) {
        vgdl_random random = {vgdl_random_derive(2016, (uint64_t)number)};
        char *game = random_game(&random), level[64];
        random_level(&random, level);
        trial t = {game, level, scene_open(game, level, 0)};
        assert_true(gvg_reach_find(&t.reach, t.open.level));
        for (int play = 0; play < PLAYS; play++) {
            play_within_bounds(&t, &random);
        }
        gvg_reason reason;
        bool by_rules = gvg_prove_level(t.open.level, &reason);
        gvg_search_status breadth =
            t.crowded ? GVG_SEARCH_RUNNING : search(&t, &gvg_breadth_first, 600);
        bool by_search = breadth == GVG_SEARCH_EXHAUSTED;
        t.won |= breadth == GVG_SEARCH_WON;
        REQUIRE(!(t.won && (by_rules || by_search)), "won, and yet '%s':\n%s%s", reason.text, game,
                level);
        proved += by_rules;
        exhausted += by_search;
        won += t.won;
        gvg_reach_free(&t.reach);
        scene_close(&t.open);
        free(game);
    }
    print_message("%ld games: %ld won, %ld proved lost by the rules, %ld by search\n", games, won,
                  proved, exhausted);
    assert_true(proved > games / 10 && exhausted > games / 20 && won > games / 10);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(random_games_stay_within_the_bounds)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
