/* Containers that draw on a purse of bytes, so that a search keeps to its bound. */
#ifndef GVG_AGENTS_SEARCH_MEMORY_H
#define GVG_AGENTS_SEARCH_MEMORY_H

#include "vgdl/vgdl.h"

/* When a request cannot be met, it fails and `empty` stays set. */
typedef struct gvg_purse {
    size_t left;
    bool empty;
} gvg_purse;

/* Zeroed. */
void *gvg_purse_alloc(gvg_purse *purse, size_t count, size_t item_size);
void gvg_purse_release(gvg_purse *purse, void *block, size_t size);
/* As vgdl_grow. */
bool gvg_purse_grow(gvg_purse *purse, void *array_address, size_t *capacity, size_t needed,
                    size_t item_size);

#define GVG_ARRAY(type)                                                                            \
    struct {                                                                                       \
        type *items;                                                                               \
        size_t count, capacity;                                                                    \
    }

/* Makes room for `more` items at the end of a GVG_ARRAY. */
#define GVG_RESERVE(purse, array, more)                                                            \
    ((array).count + (more) <= (array).capacity ||                                                 \
     gvg_purse_grow(purse, &(array).items, &(array).capacity, (array).count + (more),              \
                    sizeof *(array).items))

typedef GVG_ARRAY(int) gvg_ints;

static inline void gvg_ints_add(gvg_purse *purse, gvg_ints *list, int item)
{
    if (GVG_RESERVE(purse, *list, 1)) {
        list->items[list->count++] = item;
    }
}

static inline uint64_t gvg_mix(uint64_t hash, uint64_t value)
{
    hash = (hash + value + 1) * 0x9E3779B97F4A7C15u;
    hash = (hash ^ hash >> 32) * 0xD6E8FEB86659FD93u;
    return hash ^ hash >> 29;
}

/* ---- A map from hashes to numbers. Starts as {0}. ---- */

typedef struct gvg_table_slot {
    uint32_t key_low, key_high; /* Both 0 in a free slot. */
    uint32_t value;
} gvg_table_slot;

typedef struct gvg_table {
    gvg_table_slot *slots;
    size_t capacity, count;
    uint32_t spill;
} gvg_table;

/* The key's number, which starts at 0. If the purse runs out it is a spare one, also 0. */
uint32_t *gvg_table_at(gvg_table *table, gvg_purse *purse, uint64_t key);
uint32_t gvg_table_get(const gvg_table *table, uint64_t key);
void gvg_table_clear(gvg_table *table);
void gvg_table_free(gvg_table *table);

/* ---- A queue that gives the lowest priority first. Starts as {0}. ---- */

typedef struct gvg_queue_entry {
    int64_t priority;
    uint32_t item;
} gvg_queue_entry;

typedef GVG_ARRAY(gvg_queue_entry) gvg_queue;

void gvg_queue_push(gvg_queue *queue, gvg_purse *purse, int64_t priority, uint32_t item);
gvg_queue_entry gvg_queue_pop(gvg_queue *queue); /* It must not be empty. */

/* ---- Saved states, end to end. Starts as {0}; set `count` to 0 to reuse it. ---- */

typedef GVG_ARRAY(uint64_t) gvg_shelf;

/* Returns the state's place, which means nothing if the purse runs out. */
size_t gvg_shelf_put(gvg_shelf *shelf, gvg_purse *purse, const vgdl_state *state);

#endif
