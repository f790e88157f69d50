/* Seeded chance for everything but the games' own rules: agents, searches, pairing, tests. */
#ifndef VGDL_UTIL_RANDOM_H
#define VGDL_UTIL_RANDOM_H

#include <stdint.h>

/* SplitMix64. Any value is a good seed: `vgdl_random random = {seed};` */
typedef struct vgdl_random {
    uint64_t state;
} vgdl_random;

static inline uint64_t vgdl_random_next(vgdl_random *random)
{
    uint64_t z = (random->state += 0x9E3779B97F4A7C15u);
    z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9u;
    z = (z ^ (z >> 27)) * 0x94D049BB133111EBu;
    return z ^ (z >> 31);
}

/* From 0 to bound - 1. */
static inline uint32_t vgdl_random_below(vgdl_random *random, uint32_t bound)
{
    return (uint32_t)(((vgdl_random_next(random) >> 32) * bound) >> 32);
}

/* From 0 up to, but not including, 1. */
static inline double vgdl_random_unit(vgdl_random *random)
{
    return (double)(vgdl_random_next(random) >> 11) * 0x1p-53;
}

/* The seed of stream number `index` under `seed`, so that parallel work needs no shared state. */
static inline uint64_t vgdl_random_derive(uint64_t seed, uint64_t index)
{
    vgdl_random random = {seed};
    random.state = vgdl_random_next(&random) ^ index;
    return vgdl_random_next(&random);
}

#endif
