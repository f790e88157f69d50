/* A hash of what later play depends on. What cannot matter is left out, so that a search sees two
 * ways to one situation as one. */
#include "vgdl/engine/world.h"

HOT uint64_t mixed(uint64_t hash, uint64_t word)
{
    hash = (hash ^ word) * 0x9E3779B97F4A7C15u;
    return hash ^ hash >> 29;
}

HOT uint64_t joined(int32_t high, int32_t low)
{
    return (uint64_t)(uint32_t)high << 32 | (uint32_t)low;
}

/* The size is a multiple of eight. */
HOT uint64_t mixed_bytes(uint64_t hash, const void *bytes, size_t size)
{
    for (size_t at = 0; at < size; at += sizeof(uint64_t)) {
        uint64_t word;
        memcpy(&word, (const char *)bytes + at, sizeof word);
        hash = mixed(hash, word);
    }
    return hash;
}

HOT uint64_t mixed_real(uint64_t hash, double value)
{
    value += 0.0; /* Turns -0 into 0. */
    return mixed_bytes(hash, &value, sizeof value);
}

HOT uint64_t hash_actor(const sprite_type *type, const actor *sprite, bool takes_turn)
{
    uint64_t hash = mixed_bytes(sprite->type + 1, &sprite->now, sizeof sprite->now);
    /* The start of its next turn overwrites the previous box, and counts down the wait. */
    int32_t wait = sprite->wait - (takes_turn && sprite->wait > 0);
    if (!takes_turn) {
        hash = mixed_bytes(hash, &sprite->before, sizeof sprite->before);
    }
    hash = mixed(hash, joined(wait, sprite->age << 12 | sprite->flags << 4 | sprite->held));
    hash = mixed(hash, joined(sprite->count, sprite->health));
    if (type->facing_matters) {
        hash = mixed_real(mixed_real(hash, sprite->facing.x), sprite->facing.y);
    }
    hash = mixed_real(hash, sprite->speed);
    return mixed_bytes(hash, memory_of(sprite), type->stamp_offset - sizeof *sprite);
}

uint64_t vgdl_state_hash(const vgdl_state *state, unsigned include)
{
    const world *w = state->world;
    const vgdl_game *game = state->game;
    const vgdl_level *level = state->level;
    uint64_t hash = mixed(joined(w->player.type, w->player.index),
                          joined(w->population, w->outcome << 1 | w->gate_closed));
    hash = include & VGDL_HASH_TICK ? mixed(hash, (uint32_t)w->tick) : hash;
    hash = include & VGDL_HASH_SCORE ? mixed(hash, (uint64_t)w->score) : hash;
    hash = include & VGDL_HASH_CHANCE ? mixed(mixed(hash, w->rng), w->side_rng) : hash;
    /* Counters, fixture bits and marks. */
    hash = mixed_bytes(hash, counters_of(state), w->herds[0].offset - level->counters_offset);

    const actor *player = player_of(state);
    EACH(id, game->actor_types) {
        const sprite_type *type = &game->types[*id];
        const herd *each = &w->herds[*id];
        if (type->first_differs) {
            hash = mixed(hash, joined(*id, each->flags & HERD_BEGUN));
        }
        EACH_ACTOR(sprite, state, each) {
            bool takes_turn = type->traits & CLASS_AVATAR
                                  ? sprite == player && !(sprite->flags & DISABLED)
                                  : type->has_turn;
            hash = mixed(hash, hash_actor(type, sprite, takes_turn));
        }
    }
    const timer *queue = record_at(state, timer_herd(state), 0);
    for (int i = 0; i < timer_herd(state)->count; i++) {
        hash = mixed(hash, joined(minus(queue[i].due, w->tick), queue[i].rule));
    }
    return mixed(hash, hash >> 32);
}
