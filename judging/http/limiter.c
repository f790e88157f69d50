#include "judging/http/limiter.h"

#include <math.h>
#include <pthread.h>
#include <sodium.h>
#include <stdint.h>
#include <stdlib.h>

/* Keys that hash alike share an allowance. The hash has a secret, so nobody can arrange that. */
enum { BUCKETS = 1 << 16 };

struct gvg_limiter {
    pthread_mutex_t lock;
    double burst, per_second;
    unsigned char secret[crypto_shorthash_KEYBYTES];
    double full_at[BUCKETS]; /* When each allowance will have grown back. */
};

gvg_limiter *gvg_limiter_new(double burst, double per_second)
{
    gvg_limiter *limiter = sodium_init() < 0 ? NULL : calloc(1, sizeof *limiter);
    if (limiter) {
        pthread_mutex_init(&limiter->lock, NULL);
        limiter->burst = burst;
        limiter->per_second = per_second;
        crypto_shorthash_keygen(limiter->secret);
    }
    return limiter;
}

void gvg_limiter_free(gvg_limiter *limiter)
{
    if (limiter) {
        pthread_mutex_destroy(&limiter->lock);
        free(limiter);
    }
}

bool gvg_limiter_take(gvg_limiter *limiter, const void *key, size_t key_size, double cost,
                      double now)
{
    uint64_t hash;
    crypto_shorthash((unsigned char *)&hash, key, key_size, limiter->secret);
    double *full_at = &limiter->full_at[hash % BUCKETS];

    pthread_mutex_lock(&limiter->lock);
    double spent = fmax(*full_at - now, 0) * limiter->per_second + cost;
    bool allowed = spent <= limiter->burst;
    if (allowed) {
        *full_at = now + spent / limiter->per_second;
    }
    pthread_mutex_unlock(&limiter->lock);
    return allowed;
}
