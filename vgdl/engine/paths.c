/* Path finding. Paths depend only on the level as built, so one search from a cell serves every
 * state of the level, on every thread, from then on. */
#include "vgdl/engine/motion.h"

#include <stdatomic.h>
#include <stdlib.h>

enum {
    PACKED_SIDE = 100,
    CACHE_BYTES = 64 << 20, /* Beyond this, searches are repeated rather than kept. */
    BLOCKED = 8,
    START = 16,
    KEY_BITS = 7,
};

/* The grids have a blocked border, so that neighbours need no bounds test. */
struct path_cache {
    int32_t stride, cell_count;
    bool sideways_only;
    double per_pixel;
    uint8_t *obstacles;
    _Atomic(uint8_t *) *moves_from; /* By start cell, then goal cell: the first key. */
    atomic_int bytes_left;
};

path_cache *vgdl_paths_new(const vgdl_state *start)
{
    const vgdl_level *level = start->level;
    path_cache *paths = calloc(1, sizeof *paths);
    if (!paths) {
        return NULL;
    }
    paths->stride = level->columns + 2;
    paths->cell_count = paths->stride * (level->rows + 2);
    paths->per_pixel = 1.0 / level->block;
    atomic_init(&paths->bytes_left, CACHE_BYTES);
    paths->obstacles = malloc((size_t)paths->cell_count);
    paths->moves_from = calloc((size_t)paths->cell_count, sizeof *paths->moves_from);
    if (!paths->obstacles || !paths->moves_from) {
        vgdl_paths_free(paths);
        return NULL;
    }
    memset(paths->obstacles, BLOCKED, (size_t)paths->cell_count);
    for (int row = 1; row <= level->rows; row++) {
        memset(paths->obstacles + row * paths->stride + 1, 0, (size_t)level->columns);
    }
    EACH(type, level->game->obstacles) {
        bool hidden = level->game->types[*type].info.flags & VGDL_TYPE_HIDDEN;
        for (walk each = walk_over(start, *type); !hidden && walk_on(start, &each);) {
            box at = box_of(start, each.at);
            int cell = (cell_of(level, at.y) + 1) * paths->stride + cell_of(level, at.x) + 1;
            paths->obstacles[cell] = BLOCKED;
        }
    }
    /* The reference takes any avatar with three actions for one that only moves sideways. */
    paths->sideways_only = __builtin_popcount(type_of(start, player_of(start))->info.actions) == 3;
    return paths;
}

void vgdl_paths_free(path_cache *paths)
{
    if (!paths) {
        return;
    }
    for (int cell = 0; paths->moves_from && cell < paths->cell_count; cell++) {
        free(atomic_load_explicit(&paths->moves_from[cell], memory_order_relaxed));
    }
    free((void *)paths->moves_from);
    free(paths->obstacles);
    free(paths);
}

typedef struct entry {
    int32_t cost, cell;
} entry;

/* The order in which this very heap gives up equal costs decides among equally short paths. */
HOT entry extract(entry *heap, int *count)
{
    entry top = heap[0];
    int size = --*count;
    entry last = heap[size];
    heap[size].cost = INT32_MAX; /* A right child that never wins. */
    int slot = 0;
    for (int child = 1; child < size; child = 2 * slot + 1) {
        child += heap[child + 1].cost < heap[child].cost;
        if (heap[child].cost >= last.cost) {
            break;
        }
        heap[slot] = heap[child];
        slot = child;
    }
    heap[slot] = last;
    return top;
}

/* Fills in `moves` for every goal, or until `goal` is reached if that is not -1. */
static void search(const path_cache *paths, entry *heap, uint8_t *moves, int32_t start,
                   int32_t goal)
{
    const int32_t offsets[] = {-paths->stride, paths->stride, -1, 1};
    static const uint8_t keys[] = {VGDL_UP, VGDL_DOWN, VGDL_LEFT, VGDL_RIGHT};
    memcpy(moves, paths->obstacles, (size_t)paths->cell_count);
    moves[start] = START;
    heap[0] = (entry){0, start};
    for (int count = 1; count > 0 && (goal < 0 || !moves[goal]);) {
        entry from = extract(heap, &count);
        uint8_t inherited = moves[from.cell];
        for (int i = paths->sideways_only ? 2 : 0; i < 4; i++) {
            int32_t cell = from.cell + offsets[i];
            uint8_t seen = moves[cell];
            /* No cost in the heap is higher, so a new entry stays at the end. */
            heap[count] = (entry){from.cost + 1, cell};
            count += !seen;
            moves[cell] = seen ? seen : inherited == START ? keys[i] : inherited;
        }
    }
}

static unsigned search_and_keep(vgdl_state *state, int32_t start, int32_t goal)
{
    path_cache *paths = state->level->paths;
    size_t cells = (size_t)paths->cell_count;
    entry *heap = scratch_of(state, PATH_SEARCH, cells * (sizeof *heap + 1));
    if (!heap) {
        return VGDL_NIL;
    }
    uint8_t *kept = atomic_load(&paths->bytes_left) > 0 ? malloc(cells) : NULL;
    uint8_t *moves = kept ? kept : (uint8_t *)(heap + cells);
    search(paths, heap, moves, start, kept ? -1 : goal);
    unsigned key = moves[goal] & KEY_BITS;
    uint8_t *none = NULL;
    if (kept && atomic_compare_exchange_strong(&paths->moves_from[start], &none, kept)) {
        atomic_fetch_sub(&paths->bytes_left, paths->cell_count);
    } else {
        free(kept); /* Another thread was quicker. */
    }
    return key;
}

/* The reference passes both cells through one 32-bit number, two decimal digits a coordinate.
 * That maps some places far outside the level into it. */
static bool pack_and_unpack(vgdl_point *start, vgdl_point *goal)
{
    int32_t packed = (int32_t)(1000000u * (uint32_t)start->x + 10000u * (uint32_t)start->y +
                               100u * (uint32_t)goal->x + (uint32_t)goal->y);
    *start = (vgdl_point){packed / 1000000, packed / 10000 % 100};
    *goal = (vgdl_point){packed / 100 % 100, packed % 100};
    return packed >= 0;
}

HOT bool inside(const vgdl_level *level, vgdl_point cell)
{
    return (uint32_t)cell.x < (uint32_t)level->columns && (uint32_t)cell.y < (uint32_t)level->rows;
}

unsigned vgdl_first_move(vgdl_state *state, vgdl_point from, vgdl_point to)
{
    const vgdl_level *level = state->level;
    const path_cache *paths = level->paths;
    /* Not a division: multiplying by the rounded reciprocal sometimes falls a cell short. */
    from = (vgdl_point){truncated(from.x * paths->per_pixel), truncated(from.y * paths->per_pixel)};
    to = (vgdl_point){truncated(to.x * paths->per_pixel), truncated(to.y * paths->per_pixel)};
    if (RARELY(!inside(level, from) || !inside(level, to)) &&
        (level->columns > PACKED_SIDE || level->rows > PACKED_SIDE ||
         !pack_and_unpack(&from, &to) || !inside(level, from) || !inside(level, to))) {
        return VGDL_NIL;
    }
    int32_t start = (from.y + 1) * paths->stride + from.x + 1;
    int32_t goal = (to.y + 1) * paths->stride + to.x + 1;
    const uint8_t *moves = atomic_load_explicit(&paths->moves_from[start], memory_order_acquire);
    if (moves) {
        return moves[goal] & KEY_BITS;
    }
    return paths->obstacles[start] ? VGDL_NIL : search_and_keep(state, start, goal);
}
