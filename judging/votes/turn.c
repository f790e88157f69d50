#include "judging/votes/turn.h"

#include "vgdl/util/text.h"

#include <sodium.h>
#include <stdlib.h>
#include <string.h>

typedef struct gvg_turn {
    gvg_access access;
    gvg_votes_work *work;
    void *call;
    vgdl_error *err;
    gvg_votes_status status;
    bool done;
    pthread_cond_t wake;
    struct gvg_turn *next;
} gvg_turn;

gvg_votes *gvg_votes_open(gvg_store *store, vgdl_error *err)
{
    if (sodium_init() < 0) {
        vgdl_fail(err, "the system gives no random numbers for tokens");
        return NULL;
    }
    if (!gvg_store_run(store, "PRAGMA secure_delete = ON", NULL, err)) {
        return NULL;
    }
    gvg_votes *votes = calloc(1, sizeof *votes);
    if (!votes) {
        vgdl_fail_memory(err);
        return NULL;
    }
    pthread_mutex_init(&votes->lock, NULL);
    votes->store = store;
    return votes;
}

void gvg_votes_close(gvg_votes *votes)
{
    if (votes) {
        gvg_deck_free(&votes->deck);
        pthread_mutex_destroy(&votes->lock);
        free(votes);
    }
}

static void run_one(gvg_votes *votes, gvg_turn *turn)
{
    if (!gvg_store_begin(votes->store, turn->err)) {
        turn->status = GVG_VOTES_FAULT;
        return;
    }
    turn->status = turn->work(votes, turn->call, turn->err);
    bool keep = turn->status == GVG_VOTES_OK || turn->status == GVG_VOTES_NONE_LEFT;
    if (!gvg_store_end(votes->store, keep, turn->err) && keep) {
        turn->status = GVG_VOTES_FAULT;
    }
}

static void run_batch(gvg_votes *votes, gvg_turn *batch)
{
    gvg_access access = GVG_READS;
    for (const gvg_turn *turn = batch; turn; turn = turn->next) {
        access = turn->access > access ? turn->access : access;
    }
    vgdl_error err;
    bool begun = access == GVG_READS ? gvg_store_begin_read(votes->store, &err)
                                     : gvg_store_begin(votes->store, &err);
    for (gvg_turn *turn = batch; begun && turn; turn = turn->next) {
        run_one(votes, turn);
    }
    if (!begun || !gvg_store_end(votes->store, true, &err)) {
        for (gvg_turn *turn = batch; turn; turn = turn->next) {
            turn->status = gvg_votes_refuse(GVG_VOTES_FAULT, err.message, turn->err);
        }
    } else if (access == GVG_PURGES) {
        /* If a reader outlasts the wait, the next checkpoint does the rest. */
        gvg_store_run(votes->store, "PRAGMA wal_checkpoint(TRUNCATE)", NULL, NULL);
    }
}

/* Called, and returns, with the lock held. */
static void run_queue(gvg_votes *votes)
{
    gvg_turn *batch = votes->first;
    votes->first = votes->last = NULL;
    votes->running = true;
    pthread_mutex_unlock(&votes->lock);
    run_batch(votes, batch);
    pthread_mutex_lock(&votes->lock);
    votes->running = false;
    if (votes->first) {
        pthread_cond_signal(&votes->first->wake);
    }
    for (gvg_turn *turn = batch; turn; turn = turn->next) {
        turn->done = true;
        pthread_cond_signal(&turn->wake);
    }
}

gvg_votes_status gvg_votes_take_turn(gvg_votes *votes, gvg_access access, gvg_votes_work *work,
                                     void *call, vgdl_error *err)
{
    gvg_turn turn = {.access = access, .work = work, .call = call, .err = err};
    pthread_cond_init(&turn.wake, NULL);
    pthread_mutex_lock(&votes->lock);
    *(votes->last ? &votes->last->next : &votes->first) = &turn;
    votes->last = &turn;
    while (!turn.done) {
        if (votes->running) {
            pthread_cond_wait(&turn.wake, &votes->lock);
        } else {
            run_queue(votes);
        }
    }
    pthread_mutex_unlock(&votes->lock);
    pthread_cond_destroy(&turn.wake);
    return turn.status; /* NOLINT(clang-analyzer-core.StackAddressEscape): it has left the queue. */
}

bool gvg_votes_text_fits(const char *what, const char *text, int most, vgdl_error *err)
{
    if (text && !vgdl_utf8_valid(text, strlen(text))) {
        return vgdl_fail(err, "the %s is not UTF-8 text", what);
    }
    for (int count = 0; text && *text; count++) {
        if (count == most) {
            return vgdl_fail(err, "the %s is longer than %d characters", what, most);
        }
        vgdl_utf8_next(&text);
    }
    return true;
}

void gvg_votes_random_text(char *text, size_t size)
{
    unsigned char bytes[GVG_TOKEN_SIZE];
    size_t count = (size - 1) * 6 / 8;
    randombytes_buf(bytes, count);
    sodium_bin2base64(text, size, bytes, count, sodium_base64_VARIANT_URLSAFE_NO_PADDING);
}
