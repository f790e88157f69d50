#include "judging/stats/agreement.h"

#include <stdlib.h>

/* A preference, whichever side each entry was on. */
typedef struct answer {
    uint64_t entries; /* With the game. */
    uint64_t levels;
    int judge;
    bool for_first;
} answer;

static int compare_answers(const void *left, const void *right)
{
    const answer *a = left;
    const answer *b = right;
    if (a->entries != b->entries) {
        return a->entries < b->entries ? -1 : 1;
    }
    if (a->levels != b->levels) {
        return a->levels < b->levels ? -1 : 1;
    }
    return (a->judge > b->judge) - (a->judge < b->judge);
}

/* Takes the ballots that have a judge and a preference, and if asked for, levels. */
static size_t collect(const gvg_ballot *ballots, size_t count, bool by_level, answer *answers)
{
    size_t taken = 0;
    for (const gvg_ballot *b = ballots; b < ballots + count; b++) {
        if (b->choice > GVG_CHOICE_RIGHT || b->judge == GVG_UNNAMED ||
            (by_level && (b->levels[0] == GVG_UNNAMED || b->levels[1] == GVG_UNNAMED))) {
            continue;
        }
        int first = b->entries[1] < b->entries[0];
        uint64_t entries = (uint64_t)b->entries[first] * GVG_MAX_ENTRIES + b->entries[!first];
        answers[taken++] = (answer){
            .entries = (uint64_t)(b->game + 1) << 32 | entries,
            .levels = by_level ? (uint64_t)b->levels[first] << 32 | (uint64_t)b->levels[!first] : 0,
            .judge = b->judge,
            .for_first = (int)b->choice == first,
        };
    }
    return taken;
}

/* Each answer makes a couple with every earlier one to its question but the same judge's. */
static gvg_agreement count_couples(answer *answers, size_t count)
{
    qsort(answers, count, sizeof *answers, compare_answers);
    gvg_agreement agreement = {0};
    int64_t all[2] = {0};
    int64_t own[2] = {0};
    for (const answer *a = answers; a < answers + count; a++) {
        bool new_question = a == answers || a->entries != a[-1].entries || a->levels != a[-1].levels;
        if (new_question) {
            all[0] = all[1] = 0;
        }
        if (new_question || a->judge != a[-1].judge) {
            own[0] = own[1] = 0;
        }
        agreement.couples += all[0] + all[1] - own[0] - own[1];
        agreement.agreeing += all[a->for_first]++ - own[a->for_first]++;
    }
    return agreement;
}

bool gvg_agreement_measure(const gvg_ballot *ballots, size_t count, gvg_agreement *on_entries,
                           gvg_agreement *on_levels)
{
    answer *answers = calloc(count + 1, sizeof *answers);
    if (!answers) {
        return false;
    }
    *on_entries = count_couples(answers, collect(ballots, count, false, answers));
    *on_levels = count_couples(answers, collect(ballots, count, true, answers));
    free(answers);
    return true;
}
