/* An entry for hall.txt that behaves as its `mood` says. Its levels are halls whose alcoves spell
 * the seed, so different seeds give different levels. */
#include "gvg_generator.h"

#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { STEADY, SLOW, SAME, WALLED, FICKLE, RUBBISH, CRASH, HANG, LATE };

static void submit_hall(const gvg_host *host, uint64_t seed, bool walled)
{
    static const char wall[] = "wwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwww";
    char hall[] = "wA.............................gw";
    char alcoves[] = "wwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwww";
    for (int bit = 0; bit < 28; bit++) {
        alcoves[1 + bit] = seed >> bit & 1 ? '.' : 'w';
    }
    hall[30] = walled ? 'w' : '.';
    char text[256];
    snprintf(text, sizeof text, "%s\n%s\n%s\n%s\n", wall, hall, alcoves, wall);
    host->submit_text(host, text);
}

static int32_t generate(const gvg_host *host, const gvg_request *request)
{
    int mood = (int)host->setting_number(host, "mood");
    fprintf(stderr, "feeling %s\n", host->setting(host, "mood"));
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    uint64_t seed = mood == SAME ? 1 : mood == FICKLE ? (uint64_t)now.tv_nsec : request->seed;
    if (mood == CRASH) {
        abort();
    }
    if (mood == SLOW) {
        nanosleep(&(struct timespec){.tv_nsec = 50000000}, NULL);
    }
    if (mood == RUBBISH) {
        host->submit_text(host, "www\nw?w\nwww\n");
    } else if (mood != HANG) {
        submit_hall(host, seed, mood == WALLED);
    }
    if (mood == HANG || mood == LATE) {
        nanosleep(&(struct timespec){.tv_sec = 3600}, NULL);
    }
    return 0;
}

static const gvg_setting settings[] = {
    {"mood", "steady", "how to behave", "steady|slow|same|walled|fickle|rubbish|crash|hang|late"},
    {0},
};

const gvg_generator gvg_generator_entry = {
    GVG_GENERATOR_ABI, sizeof(gvg_generator), "moody", generate, "an entry for tests", settings,
};
