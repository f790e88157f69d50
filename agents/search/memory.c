#include "agents/search/memory.h"

#include <stdlib.h>
#include <string.h>

void *gvg_purse_alloc(gvg_purse *purse, size_t count, size_t item_size)
{
    void *block = count <= purse->left / item_size ? calloc(count ? count : 1, item_size) : NULL;
    purse->left -= block ? count * item_size : 0;
    purse->empty |= !block;
    return block;
}

void gvg_purse_release(gvg_purse *purse, void *block, size_t size)
{
    purse->left += block ? size : 0;
    free(block);
}

bool gvg_purse_grow(gvg_purse *purse, void *array_address, size_t *capacity, size_t needed,
                    size_t item_size)
{
    if (needed <= *capacity) {
        return true;
    }
    /* No array takes more than a quarter of what is left, unless it needs to. */
    size_t affordable = purse->left / item_size;
    size_t extra = *capacity + 64 < affordable / 4 ? *capacity + 64 : affordable / 4;
    extra = extra > needed - *capacity ? extra : needed - *capacity;
    void *items;
    memcpy(&items, array_address, sizeof items);
    items = extra <= affordable ? realloc(items, (*capacity + extra) * item_size) : NULL;
    if (!items) {
        purse->empty = true;
        return false;
    }
    memcpy(array_address, &items, sizeof items);
    purse->left -= extra * item_size;
    *capacity += extra;
    return true;
}

/* ---- Tables ---- */

static uint64_t key_of(const gvg_table_slot *slot)
{
    return (uint64_t)slot->key_high << 32 | slot->key_low;
}

/* The key's slot, or the free one where it belongs. */
static gvg_table_slot *find_slot(const gvg_table *table, uint64_t key)
{
    size_t mask = table->capacity - 1, index = (key * 0x9E3779B97F4A7C15u >> 32) & mask;
    while (key_of(&table->slots[index]) != key && key_of(&table->slots[index]) != 0) {
        index = (index + 1) & mask;
    }
    return &table->slots[index];
}

static bool enlarge(gvg_table *table, gvg_purse *purse)
{
    gvg_table old = *table;
    size_t capacity = old.capacity ? 2 * old.capacity : 256;
    gvg_table_slot *slots = gvg_purse_alloc(purse, capacity, sizeof *slots);
    if (!slots) {
        return false;
    }
    table->slots = slots;
    table->capacity = capacity;
    for (size_t i = 0; i < old.capacity; i++) {
        if (key_of(&old.slots[i]) != 0) {
            *find_slot(table, key_of(&old.slots[i])) = old.slots[i];
        }
    }
    gvg_purse_release(purse, old.slots, old.capacity * sizeof *slots);
    return true;
}

uint32_t *gvg_table_at(gvg_table *table, gvg_purse *purse, uint64_t key)
{
    if (3 * table->count >= 2 * table->capacity && !enlarge(table, purse)) {
        table->spill = 0;
        return &table->spill;
    }
    key += key == 0;
    gvg_table_slot *slot = find_slot(table, key);
    if (key_of(slot) == 0) {
        *slot = (gvg_table_slot){(uint32_t)key, (uint32_t)(key >> 32), 0};
        table->count++;
    }
    return &slot->value;
}

uint32_t gvg_table_get(const gvg_table *table, uint64_t key)
{
    return table->count > 0 ? find_slot(table, key + (key == 0))->value : 0;
}

void gvg_table_clear(gvg_table *table)
{
    if (table->count > 0) {
        memset(table->slots, 0, table->capacity * sizeof *table->slots);
        table->count = 0;
    }
}

void gvg_table_free(gvg_table *table)
{
    free(table->slots);
}

/* ---- Queues ---- */

void gvg_queue_push(gvg_queue *queue, gvg_purse *purse, int64_t priority, uint32_t item)
{
    if (!GVG_RESERVE(purse, *queue, 1)) {
        return;
    }
    size_t at = queue->count++;
    for (; at > 0 && queue->items[(at - 1) / 2].priority > priority; at = (at - 1) / 2) {
        queue->items[at] = queue->items[(at - 1) / 2];
    }
    queue->items[at] = (gvg_queue_entry){priority, item};
}

gvg_queue_entry gvg_queue_pop(gvg_queue *queue)
{
    gvg_queue_entry *entries = queue->items;
    gvg_queue_entry top = entries[0], last = entries[--queue->count];
    size_t at = 0;
    for (size_t child = 1; child < queue->count; child = 2 * at + 1) {
        child += child + 1 < queue->count && entries[child + 1].priority < entries[child].priority;
        if (entries[child].priority >= last.priority) {
            break;
        }
        entries[at] = entries[child];
        at = child;
    }
    entries[at] = last;
    return top;
}

/* ---- Shelves ---- */

size_t gvg_shelf_put(gvg_shelf *shelf, gvg_purse *purse, const vgdl_state *state)
{
    size_t words = (vgdl_state_size(state) + 7) / 8, place = shelf->count;
    if (GVG_RESERVE(purse, *shelf, words)) {
        vgdl_state_save(state, shelf->items + place);
        shelf->count += words;
    }
    return place;
}
