/* A small contest behind a site without a socket, for the site's suite and its fuzzer. */
#ifndef GVG_TESTS_SITE_FIXTURE_H
#define GVG_TESTS_SITE_FIXTURE_H

#include "framework/serve/uploads.h"
#include "vgdl/util/buffer.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Walking right wins each level. The entries' own texts spell the exit with Q and Z. */
#define FIXTURE_GAME                                                                               \
    "BasicGame\n  SpriteSet\n    exit > Immovable\n    avatar > MovingAvatar\n"                    \
    "  InteractionSet\n    avatar wall > stepBack\n    exit avatar > killSprite scoreChange=3\n"   \
    "  TerminationSet\n    SpriteCounter stype=exit limit=0 win=True\n"                            \
    "  LevelMapping\n    e > exit\n"

typedef struct site_fixture {
    char folder[32];
    char database[64];
    gvg_site *site;
    gvg_uploads *uploads;
    char tokens[3][GVG_TOKEN_SIZE]; /* By gvg_role. */
} site_fixture;

static inline bool fixture_fill(const char *database, vgdl_error *err)
{
    static const char *const statements[] = {
        "INSERT INTO games (name, text) VALUES ('walk', '" FIXTURE_GAME "')",
        "INSERT INTO entries (name) VALUES ('aardvark'), ('zebra')",
        "INSERT INTO versions (entry_id, number) VALUES (1, 1), (2, 1)",
        "INSERT INTO jobs (version_id, game_id, number, seed, status)"
        " VALUES (1, 1, 1, 777001, 'ok'), (2, 1, 1, 777002, 'ok')",
        "INSERT INTO logs VALUES (1, 'first log'), (2, 'second log')",
        "INSERT INTO levels (job_id, text, canonical)"
        " VALUES (1, 'wAQQw', 'wAeew'), (2, 'wAZZZw', 'wAeeew')",
        "INSERT INTO checks (level_id, valid, winnable, playable, feasible, report)"
        " VALUES (1, 1, 'yes', 'no', 0, '{\"seed\": 777003, \"reasons\": [\"too short\"]}')",
    };
    gvg_store *store = gvg_store_open(database, GVG_STORE_CREATE, err);
    bool filled = store && gvg_store_begin(store, err);
    for (size_t i = 0; filled && i < VGDL_COUNT(statements); i++) {
        filled = gvg_store_run(store, statements[i], NULL, err);
    }
    filled = filled && gvg_store_end(store, true, err);
    gvg_store_close(store);
    return filled;
}

static inline void fixture_start(site_fixture *fixture)
{
    vgdl_error err;
    /* No such folder exists, so no upload is ever run. */
    const gvg_uploads_options options = {.folder = "/nonexistent"};
    fixture->site = gvg_site_open(fixture->database, NULL, NULL, &err);
    fixture->uploads = fixture->site ? gvg_uploads_new(fixture->site, &options, &err) : NULL;
    if (!fixture->uploads) {
        fprintf(stderr, "%s\n", err.message);
        abort();
    }
}

static inline void fixture_stop(site_fixture *fixture)
{
    gvg_site_close(fixture->site);
    gvg_uploads_free(fixture->uploads);
}

static inline void fixture_open(site_fixture *fixture)
{
    vgdl_error err = {"cannot make a folder"};
    *fixture = (site_fixture){.folder = "/tmp/gvg-site-XXXXXX"};
    bool ready = mkdtemp(fixture->folder);
    snprintf(fixture->database, sizeof fixture->database, "%s/contest.db", fixture->folder);
    ready = ready && fixture_fill(fixture->database, &err);
    if (ready) {
        fixture_start(fixture);
    }
    for (gvg_role role = 0; ready && role < VGDL_COUNT(fixture->tokens); role++) {
        ready = gvg_votes_issue(gvg_site_votes(fixture->site), role, "aardvark",
                                fixture->tokens[role], &err) == GVG_VOTES_OK;
    }
    if (!ready) {
        fprintf(stderr, "%s\n", err.message);
        abort();
    }
}

static inline void fixture_close(site_fixture *fixture)
{
    fixture_stop(fixture);
    unlink(fixture->database);
    rmdir(fixture->folder);
}

#endif
