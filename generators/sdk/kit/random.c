#include "../gvg_kit.h"

uint64_t gvg_random_next(gvg_random *random)
{
    random->state += UINT64_C(0x9E3779B97F4A7C15);
    uint64_t mixed = random->state;
    mixed = (mixed ^ mixed >> 30) * UINT64_C(0xBF58476D1CE4E5B9);
    mixed = (mixed ^ mixed >> 27) * UINT64_C(0x94D049BB133111EB);
    return mixed ^ mixed >> 31;
}

uint32_t gvg_random_below(gvg_random *random, uint32_t bound)
{
    return (uint32_t)((gvg_random_next(random) >> 32) * bound >> 32);
}

int gvg_random_between(gvg_random *random, int least, int most)
{
    if (most <= least) {
        return least;
    }
    return (int)(least + (int64_t)gvg_random_below(random, (uint32_t)most - (uint32_t)least + 1));
}

double gvg_random_unit(gvg_random *random)
{
    return (double)(gvg_random_next(random) >> 11) * 0x1p-53;
}

bool gvg_random_chance(gvg_random *random, double probability)
{
    return gvg_random_unit(random) < probability;
}

void gvg_random_shuffle(gvg_random *random, int *items, int count)
{
    for (int last = count - 1; last > 0; last--) {
        int other = gvg_random_between(random, 0, last);
        int item = items[other];
        items[other] = items[last];
        items[last] = item;
    }
}

uint64_t gvg_random_derive(uint64_t seed, uint64_t index)
{
    gvg_random stream = {gvg_random_next(&(gvg_random){seed}) ^ index};
    return gvg_random_next(&stream);
}
