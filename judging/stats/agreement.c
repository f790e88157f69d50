#include "judging/stats/agreement.h"

#include "vgdl/util/buffer.h"
#include "vgdl/util/random.h"

#include <stdlib.h>

/* Two entries in a game, or two of their levels, whichever side each was on. */
typedef struct question {
    uint64_t entries, levels;
    int answers[2]; /* So far, for the second entry and for the first. */
    int judge;      /* The latest to answer, */
    int own[2];     /* and that judge's part of them. */
} question;

typedef struct survey {
    question *questions;
    size_t count, capacity;
    uint32_t *slots; /* A hash table of places in `questions`, from 1. */
    size_t slot_count;
} survey;

/* NULL when out of memory. */
static question *find_question(survey *s, const gvg_ballot *ballot, int first, bool by_level)
{
    const int *levels = ballot->levels;
    question wanted = {
        .entries = (uint64_t)(ballot->game + 1) << 32 |
                   (uint64_t)(ballot->entries[first] * GVG_MAX_ENTRIES + ballot->entries[!first]),
        .levels = by_level ? (uint64_t)levels[first] << 32 | (uint64_t)levels[!first] : 0,
    };
    size_t slot = vgdl_random_derive(wanted.entries, wanted.levels) % s->slot_count;
    for (; s->count > 0 && s->slots[slot] > 0; slot = (slot + 1) % s->slot_count) {
        question *known = &s->questions[s->slots[slot] - 1];
        if (known->entries == wanted.entries && known->levels == wanted.levels) {
            return known;
        }
    }
    if (!vgdl_grow(&s->questions, &s->capacity, s->count + 1, sizeof wanted)) {
        return NULL;
    }
    s->questions[s->count++] = wanted;
    s->slots[slot] = (uint32_t)s->count;
    return &s->questions[s->count - 1];
}

/* An answer makes a couple with every earlier one to its question but the same judge's. */
static void add_answer(question *q, int judge, bool for_first, gvg_agreement *agreement)
{
    if (q->judge != judge) {
        q->judge = judge;
        q->own[0] = q->own[1] = 0;
    }
    agreement->couples += q->answers[0] + q->answers[1] - q->own[0] - q->own[1];
    agreement->agreeing += q->answers[for_first]++ - q->own[for_first]++;
}

bool gvg_agreement_measure(const gvg_ballot *ballots, size_t count, bool by_level,
                           gvg_agreement *agreement)
{
    *agreement = (gvg_agreement){0};
    survey s = {.slots = calloc(2 * count + 1, sizeof *s.slots), .slot_count = 2 * count + 1};
    bool ok = s.slots;
    for (const gvg_ballot *b = ballots; ok && b < ballots + count; b++) {
        if (b->choice > GVG_CHOICE_RIGHT || b->judge == GVG_UNNAMED ||
            (by_level && (b->levels[0] == GVG_UNNAMED || b->levels[1] == GVG_UNNAMED))) {
            continue;
        }
        int first = b->entries[1] < b->entries[0];
        question *q = find_question(&s, b, first, by_level);
        ok = q;
        if (q) {
            add_answer(q, b->judge, (int)b->choice == first, agreement);
        }
    }
    free(s.questions);
    free(s.slots);
    return ok;
}
