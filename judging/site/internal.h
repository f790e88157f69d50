/* What the files of the site share. */
#ifndef GVG_SITE_INTERNAL_H
#define GVG_SITE_INTERNAL_H

#include "judging/site/site.h"

#include <pthread.h>

/* A game as judges get it. It never changes; an edit of contest.xml makes another. */
typedef struct gvg_served_game {
    struct gvg_served_game *next;
    char *source; /* All that it was made from. */
    vgdl_game *game;
    char *json; /* {scene, practice} */
} gvg_served_game;

struct gvg_site {
    gvg_http *http;
    void (*log)(void *context, const char *message);
    void *log_context;
    gvg_store *votes_store;
    gvg_votes *votes;

    pthread_mutex_t lock; /* Of the next three. */
    gvg_store *store;
    gvg_served_game *games;
    json_t *entrants; /* Their names. A caller's id is a place here. */

    pthread_mutex_t results_lock; /* Of the next two. */
    char *results;
    double results_time;
};

extern const gvg_http_route gvg_judge_routes[], gvg_organiser_routes[], gvg_public_routes[];

/* It lasts as long as the site. */
const gvg_served_game *gvg_site_game(gvg_site *site, int64_t game_id, vgdl_error *err);
void gvg_served_games_free(gvg_served_game *games);

/* A level's canonical text, which the caller frees. */
char *gvg_site_level_text(gvg_site *site, int64_t level_id, vgdl_error *err);

/* After a change that the results should show at once. */
void gvg_site_forget_results(gvg_site *site);

/* Replies {} if the status is GVG_VOTES_OK, and otherwise refuses. */
void gvg_site_conclude(gvg_http_request *request, gvg_votes_status status, const vgdl_error *err);

#endif
