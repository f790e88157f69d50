#include "vgdl/engine/crowd.h"

enum { WIDEST_SEARCH = 6, SQUARES_AN_ACTOR = 4 }; /* A search is narrower than any table. */

/* Far off the screen this is inexact, which is harmless: it only has to be monotonic. */
HOT int64_t cell_at(const crowd *index, int64_t pixel)
{
    return pixel * index->per_pixel >> 30;
}

HOT int32_t square_at(const crowd *index, uint32_t column, uint32_t row)
{
    uint32_t mask = (1u << index->side_bits) - 1;
    return (int32_t)((row & mask) << index->side_bits | (column & mask));
}

HOT void file(crowd *index, int32_t node, const box *at)
{
    int64_t column = cell_at(index, at->x);
    int64_t row = cell_at(index, at->y);
    int64_t across = cell_at(index, (int64_t)at->x + at->w - 1) - column;
    int64_t down = cell_at(index, (int64_t)at->y + at->h - 1) - row;
    index->spill_across = across > index->spill_across ? across : index->spill_across;
    index->spill_down = down > index->spill_down ? down : index->spill_down;
    int32_t square = square_at(index, (uint32_t)column, (uint32_t)row);
    index->nodes[node].square = square;
    index->nodes[node].next = index->heads[square];
    index->heads[square] = node;
}

void vgdl_crowd_build(vgdl_state *state, crowd *index, vgdl_types types, int count)
{
    *index = (crowd){.side_bits = 3, .per_pixel = (int64_t)(state->level->block_inverse >> 10) + 1};
    while (1 << 2 * index->side_bits < SQUARES_AN_ACTOR * count) {
        index->side_bits++;
    }
    size_t table_bytes = sizeof(int32_t) << 2 * index->side_bits;
    index->nodes = scratch_of(state, CROWD_NODES, (size_t)count * sizeof(crowd_node));
    index->heads = index->nodes ? scratch_of(state, CROWD_HEADS, table_bytes) : NULL;
    if (!index->heads) {
        return;
    }
    memset(index->heads, 0xFF, table_bytes);
    int32_t node = 0;
    EACH(type, types) {
        for (ref who = {*type, 0}; who.index < herd_of(state, *type)->seen; who.index++, node++) {
            index->nodes[node].who = who;
            file(index, node, &actor_at(state, who)->now);
        }
    }
}

void vgdl_crowd_refile(const vgdl_state *state, crowd *index, vgdl_types types, ref who)
{
    int32_t node = who.index;
    EACH(type, types) {
        if (*type != who.type) {
            node += herd_of(state, *type)->seen;
            continue;
        }
        const box *at = &actor_at(state, who)->now;
        int32_t *link = &index->heads[index->nodes[node].square];
        while (*link != node) {
            link = &index->nodes[*link].next;
        }
        *link = index->nodes[node].next;
        file(index, node, at);
        return;
    }
}

int vgdl_crowd_find(const vgdl_state *state, const crowd *index, const actor *a,
                    int32_t found[CROWD_MOST_FOUND])
{
    int64_t left = cell_at(index, a->now.x) - index->spill_across;
    int64_t right = cell_at(index, (int64_t)a->now.x + a->now.w - 1);
    int64_t top = cell_at(index, a->now.y) - index->spill_down;
    int64_t bottom = cell_at(index, (int64_t)a->now.y + a->now.h - 1);
    if (right - left >= WIDEST_SEARCH || bottom - top >= WIDEST_SEARCH) {
        return -1;
    }
    int count = 0;
    for (int64_t row = top; row <= bottom; row++) {
        for (int64_t column = left; column <= right; column++) {
            int32_t node = index->heads[square_at(index, (uint32_t)column, (uint32_t)row)];
            for (; node >= 0; node = index->nodes[node].next) {
                const actor *b = actor_at(state, index->nodes[node].who);
                if (b == a || !overlaps(&a->now, &b->now)) {
                    continue;
                }
                if (count == CROWD_MOST_FOUND) {
                    return -1;
                }
                int place = count++;
                for (; place > 0 && found[place - 1] > node; place--) {
                    found[place] = found[place - 1];
                }
                found[place] = node;
            }
        }
    }
    return count;
}
