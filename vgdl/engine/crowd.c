#include "vgdl/engine/crowd.h"

enum { WIDEST_SEARCH = 4 }; /* Squares along a side, and less than the table's side. */

HOT int32_t square_at(const crowd *index, uint32_t column, uint32_t row)
{
    uint32_t mask = (1u << index->side_bits) - 1;
    return (int32_t)((row & mask) << index->side_bits | (column & mask));
}

HOT void file(crowd *index, int32_t node, const box *at)
{
    int32_t square =
        square_at(index, (uint32_t)(at->x >> index->shift), (uint32_t)(at->y >> index->shift));
    index->nodes[node].square = square;
    index->nodes[node].next = index->heads[square];
    index->heads[square] = node;
}

void vgdl_crowd_build(vgdl_state *state, crowd *index, vgdl_types types, int count)
{
    *index = (crowd){.side_bits = 3, .reach = 1};
    while (1 << 2 * index->side_bits < 2 * count) {
        index->side_bits++;
    }
    size_t table_bytes = sizeof(int32_t) << 2 * index->side_bits;
    index->nodes = scratch_of(state, CROWD_NODES, (size_t)count * sizeof(crowd_node));
    index->heads = index->nodes ? scratch_of(state, CROWD_HEADS, table_bytes) : NULL;
    if (!index->heads) {
        return;
    }
    memset(index->heads, 0xFF, table_bytes);
    int32_t reach = 1;
    EACH(type, types) {
        EACH_ACTOR(sprite, state, herd_of(state, *type)) {
            reach = sprite->now.w > reach ? sprite->now.w : reach;
            reach = sprite->now.h > reach ? sprite->now.h : reach;
        }
    }
    /* Squares twice as wide as an actor: its like can overlap it from two by two of them. */
    index->reach = reach;
    while (1 << index->shift < 2 * reach) {
        index->shift++;
    }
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
        if (at->w > index->reach || at->h > index->reach) {
            index->heads = NULL;
            return;
        }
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
    int64_t left = ((int64_t)a->now.x - index->reach + 1) >> index->shift;
    int64_t right = ((int64_t)a->now.x + a->now.w - 1) >> index->shift;
    int64_t top = ((int64_t)a->now.y - index->reach + 1) >> index->shift;
    int64_t bottom = ((int64_t)a->now.y + a->now.h - 1) >> index->shift;
    if (right - left >= WIDEST_SEARCH || bottom - top >= WIDEST_SEARCH) {
        return -1;
    }
    int count = 0;
    for (int64_t row = top; row <= bottom; row++) {
        for (int64_t column = left; column <= right; column++) {
            int32_t node = index->heads[square_at(index, (uint32_t)column, (uint32_t)row)];
            for (; node >= 0; node = index->nodes[node].next) {
                const actor *b = actor_at(state, index->nodes[node].who);
                if (!overlaps(&a->now, &b->now) || b == a) {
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
