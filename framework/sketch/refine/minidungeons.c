#include "framework/sketch/refine/minidungeons.h"

#include <stdlib.h>
#include <string.h>

#define ENTRANCE GVG_TILE('E')
#define EXIT GVG_TILE('X')
#define MONSTER GVG_TILE('M')
#define TREASURE GVG_TILE('T')
#define POTION GVG_TILE('P')
#define VISITED ((gvg_tile)1 << 31)

enum { FULL_HEALTH = 40, LEAST_DAMAGE = 5, MOST_DAMAGE = 14, HEALING = 10, NOWHERE = -1 };

typedef struct cell {
    gvg_tile tile; /* As play has left it. */
    int neighbour_count;
    int neighbours[6]; /* The passable ones. */
    unsigned search;   /* The last search to find it, and from where. */
    int previous;
} cell;

struct gvg_dungeon {
    const gvg_sketch *sketch;
    int area, entrance;
    int hero, health;
    gvg_dungeon_play play;
    unsigned search;
    int *queue, *guarded; /* A search's tiles, and the monsters that it has put off. */
    cell cells[];
};

gvg_dungeon *gvg_dungeon_new(const gvg_sketch *sketch)
{
    int area = gvg_sketch_area(sketch);
    gvg_dungeon *dungeon =
        calloc(1, sizeof *dungeon + (size_t)area * (sizeof(cell) + 2 * sizeof(int)));
    if (!dungeon) {
        return NULL;
    }
    dungeon->sketch = sketch;
    dungeon->area = area;
    dungeon->queue = (int *)(dungeon->cells + area);
    dungeon->guarded = dungeon->queue + area;
    for (int tile = 0; tile < area; tile++) {
        cell *here = &dungeon->cells[tile];
        int around[6];
        int count = gvg_sketch_neighbours(sketch, tile, around);
        for (int i = 0; i < count; i++) {
            if (!(sketch->tiles[around[i]] & GVG_TILE_IMPASSABLE)) {
                here->neighbours[here->neighbour_count++] = around[i];
            }
        }
        dungeon->entrance = sketch->tiles[tile] & ENTRANCE ? tile : dungeon->entrance;
    }
    return dungeon;
}

void gvg_dungeon_free(gvg_dungeon *dungeon)
{
    free(dungeon);
}

typedef enum caution { RECKLESS, FEWEST_FIGHTS, NO_FIGHTS } caution;

/* The nearest tile of a kind, with the way back to the hero in `previous`. No way leads through
 * the exit. A cautious search passes a monster only when all else has been seen. */
static int find(gvg_dungeon *dungeon, gvg_tile kind, caution care)
{
    cell *cells = dungeon->cells;
    unsigned search = ++dungeon->search;
    int count = 1;
    int guarded_count = 0;
    dungeon->queue[0] = dungeon->hero;
    cells[dungeon->hero].search = search;
    for (int head = 0; head < count; head++) {
        const cell *here = &cells[dungeon->queue[head]];
        if (here->tile & kind) {
            return dungeon->queue[head];
        }
        for (int i = 0; i < here->neighbour_count && !(here->tile & EXIT); i++) {
            cell *next = &cells[here->neighbours[i]];
            if (next->search == search) {
                continue;
            }
            next->search = search;
            next->previous = dungeon->queue[head];
            if (care != RECKLESS && (next->tile & MONSTER)) {
                dungeon->guarded[guarded_count++] = here->neighbours[i];
            } else {
                dungeon->queue[count++] = here->neighbours[i];
            }
        }
        if (head + 1 == count && care == FEWEST_FIGHTS) {
            memcpy(dungeon->queue + count, dungeon->guarded, (size_t)guarded_count * sizeof(int));
            count += guarded_count;
            guarded_count = 0;
        }
    }
    return NOWHERE;
}

static void enter(gvg_dungeon *dungeon, int tile, vgdl_random *chance)
{
    gvg_dungeon_play *play = &dungeon->play;
    gvg_tile found = dungeon->cells[tile].tile;
    dungeon->cells[tile].tile = VISITED;
    dungeon->hero = tile;
    play->explored += !(found & (VISITED | EXIT));
    play->treasures += (found & TREASURE) != 0;
    play->exited = found & EXIT;
    if (found & POTION) {
        play->potions++;
        dungeon->health += HEALING;
        dungeon->health = dungeon->health < FULL_HEALTH ? dungeon->health : FULL_HEALTH;
    }
    if (found & MONSTER) {
        dungeon->health -=
            chance ? LEAST_DAMAGE + (int)vgdl_random_below(chance, MOST_DAMAGE - LEAST_DAMAGE + 1)
                   : MOST_DAMAGE;
        play->kills++;
        play->died = dungeon->health <= 0;
    }
}

/* Follows the last search to its goal, but stops after a fight, to think again. */
static void walk(gvg_dungeon *dungeon, int goal, vgdl_random *chance)
{
    int length = 0;
    for (int tile = goal; tile != dungeon->hero; tile = dungeon->cells[tile].previous) {
        dungeon->queue[length++] = tile;
    }
    for (int kills = dungeon->play.kills; length > 0 && kills == dungeon->play.kills;) {
        enter(dungeon, dungeon->queue[--length], chance);
    }
}

/* The killer and the collector fetch an unguarded potion when the next fight could be their last.
 */
static int choose_goal(gvg_dungeon *dungeon, gvg_persona persona)
{
    if (persona == GVG_PERSONA_BASELINE) {
        return find(dungeon, EXIT, RECKLESS);
    }
    int goal = dungeon->health <= MOST_DAMAGE ? find(dungeon, POTION, NO_FIGHTS) : NOWHERE;
    if (goal == NOWHERE) {
        goal = persona == GVG_PERSONA_KILLER ? find(dungeon, MONSTER, RECKLESS)
                                             : find(dungeon, TREASURE, FEWEST_FIGHTS);
    }
    return goal != NOWHERE ? goal : find(dungeon, EXIT, FEWEST_FIGHTS);
}

gvg_dungeon_play gvg_dungeon_run(gvg_dungeon *dungeon, gvg_persona persona, vgdl_random *chance)
{
    for (int tile = 0; tile < dungeon->area; tile++) {
        dungeon->cells[tile].tile = dungeon->sketch->tiles[tile];
    }
    dungeon->play = (gvg_dungeon_play){0};
    dungeon->health = FULL_HEALTH;
    enter(dungeon, dungeon->entrance, chance);
    while (!dungeon->play.exited && !dungeon->play.died) {
        int goal = choose_goal(dungeon, persona);
        if (goal == NOWHERE) {
            break;
        }
        walk(dungeon, goal, chance);
    }
    return dungeon->play;
}
