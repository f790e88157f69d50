#include "framework/studio/internal.h"

#include <errno.h>
#include <sodium.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

extern const vgdl_asset gvg_studio_pages[];

static bool identify(void *context, const char *token, gvg_http_caller *caller, vgdl_error *err)
{
    (void)err;
    const gvg_studio *studio = context;
    size_t length = strlen(studio->token);
    if (strlen(token) == length && sodium_memcmp(token, studio->token, length) == 0) {
        caller->role = GVG_STUDIO_USER;
    }
    return true;
}

static void get_start(gvg_http_request *request, void *context)
{
    const gvg_studio *studio = context;
    gvg_http_reply_json(request, json_incref(studio->start));
}

static bool find_folder(gvg_studio *studio, const char *folder, vgdl_error *err)
{
    struct stat found;
    studio->folder = realpath(folder, NULL);
    if (!studio->folder || stat(studio->folder, &found) != 0) {
        return vgdl_fail(err, "%s: %s", folder, strerror(errno));
    }
    return S_ISDIR(found.st_mode) || vgdl_fail(err, "%s: not a folder", folder);
}

static bool make_token(gvg_studio *studio, vgdl_error *err)
{
    if (sodium_init() < 0) {
        return vgdl_fail(err, "cannot start libsodium");
    }
    unsigned char secret[GVG_STUDIO_TOKEN_BYTES];
    randombytes_buf(secret, sizeof secret);
    sodium_bin2hex(studio->token, sizeof studio->token, secret, sizeof secret);
    return true;
}

static bool study_game(gvg_studio *studio, vgdl_error *err)
{
    studio->analysis = vgdl_analyse(studio->game, err);
    studio->checker = studio->analysis ? gvg_checker_new(studio->game, err) : NULL;
    return studio->checker != NULL;
}

static bool make_server(gvg_studio *studio, vgdl_error *err)
{
    static const gvg_http_route routes[] = {{"GET", "api/start", GVG_STUDIO_USER, get_start}, {0}};
    gvg_http *http = studio->http = gvg_http_new(
        &(gvg_http_options){.home = "studio.html", .identify = identify, .context = studio}, err);
    return http && gvg_http_add_pages(http, gvg_studio_pages, err) &&
           gvg_http_add_routes(http, routes, studio, err) &&
           gvg_http_add_routes(http, gvg_studio_file_routes, studio, err) &&
           gvg_http_add_routes(http, gvg_studio_advice_routes, studio, err);
}

gvg_studio *gvg_studio_new(const gvg_studio_options *options, vgdl_error *err)
{
    gvg_studio *studio = calloc(1, sizeof *studio);
    if (!studio) {
        vgdl_fail_memory(err);
        return NULL;
    }
    studio->game = options->game;
    pthread_mutex_init(&studio->saving, NULL);
    if (find_folder(studio, options->folder, err) && make_token(studio, err) &&
        (!studio->game || study_game(studio, err))) {
        studio->start = gvg_studio_start(studio, options, err);
    }
    studio->pool = studio->start ? gvg_pool_new(options->threads, err) : NULL;
    if (!studio->pool || !make_server(studio, err)) {
        gvg_studio_free(studio);
        return NULL;
    }
    return studio;
}

void gvg_studio_free(gvg_studio *studio)
{
    if (!studio) {
        return;
    }
    gvg_http_free(studio->http);
    gvg_pool_free(studio->pool);
    gvg_checker_free(studio->checker);
    vgdl_analysis_free(studio->analysis);
    json_decref(studio->start);
    pthread_mutex_destroy(&studio->saving);
    free(studio->folder);
    free(studio);
}

gvg_http *gvg_studio_server(gvg_studio *studio)
{
    return studio->http;
}

const char *gvg_studio_token(const gvg_studio *studio)
{
    return studio->token;
}
