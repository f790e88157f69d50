/* How the calls of votes.h share one connection.
 *
 * A call queues its work and waits. One waiting thread runs all that is queued in a single
 * transaction, each piece under its own savepoint, so a crowd of judges pays for one flush to disk
 * between them, and nobody hears an answer that a crash could take back. */
#ifndef GVG_JUDGING_VOTES_TURN_H
#define GVG_JUDGING_VOTES_TURN_H

#include "judging/store/store.h"
#include "judging/votes/pairing.h"
#include "judging/votes/votes.h"

#include <pthread.h>

/* The eligible levels as of one revision of the store, with the ids behind their numbers. */
typedef struct gvg_deck {
    bool loaded;
    int64_t revision;
    gvg_pairing *pairing;
    int64_t *level_ids, *game_ids, *version_ids; /* Each ascending. */
} gvg_deck;

struct gvg_votes {
    pthread_mutex_t lock; /* Guards the next three. */
    struct gvg_turn *first, *last;
    bool running;

    gvg_store *store; /* This and the deck belong to the thread that is running. */
    gvg_deck deck;
};

typedef enum gvg_access {
    GVG_READS,
    GVG_WRITES,
    GVG_PURGES, /* Writes, and what it deletes must not linger in the write-ahead log. */
} gvg_access;

/* What it wrote is undone unless it returns GVG_VOTES_OK or GVG_VOTES_NONE_LEFT. */
typedef gvg_votes_status gvg_votes_work(gvg_votes *votes, void *call, vgdl_error *err);

gvg_votes_status gvg_votes_take_turn(gvg_votes *votes, gvg_access access, gvg_votes_work *work,
                                     void *call, vgdl_error *err);

static inline gvg_votes_status gvg_votes_ok_if(bool succeeded)
{
    return succeeded ? GVG_VOTES_OK : GVG_VOTES_FAULT;
}

static inline gvg_votes_status gvg_votes_refuse(gvg_votes_status status, const char *why,
                                                vgdl_error *err)
{
    vgdl_fail(err, "%s", why);
    return status;
}

/* Whether `text`, which may be NULL, is UTF-8 of at most `most` characters. */
bool gvg_votes_text_fits(const char *what, const char *text, int most, vgdl_error *err);
/* Fills `text` with random URL-safe characters: GVG_TOKEN_SIZE or GVG_PAIR_ID_SIZE of room. */
void gvg_votes_random_text(char *text, size_t size);

/* ---- For use within a turn ---- */

bool gvg_switches_read(gvg_store *store, bool on[GVG_SWITCH_COUNT], vgdl_error *err);

/* Adds an open pair for the judge. */
gvg_votes_status gvg_deck_deal(gvg_deck *deck, gvg_store *store, int64_t judge, vgdl_error *err);
void gvg_deck_free(gvg_deck *deck);

#endif
