#include "framework/cli/cli.h"
#include "framework/contest/contest.h"
#include "framework/serve/uploads.h"

#include <string.h>

/* A browser remembers a judge by the site's address, so the port should stay the same. */
enum { USUAL_PORT = 8080, SPARE_PORTS = 20 };

static void print_fault(void *context, const char *message)
{
    (void)context;
    flockfile(stderr);
    fputs("gvg: ", stderr);
    cli_print_text(stderr, message);
    fputc('\n', stderr);
    funlockfile(stderr);
}

static bool listen_on(gvg_http *http, const cli_args *args, vgdl_error *err)
{
    const char *host = cli_text(args, "host", NULL);
    if (gvg_http_listen(http, host, (int)cli_integer(args, "port", USUAL_PORT), err)) {
        return true;
    }
    for (int spare = 1; !cli_given(args, "port") && spare <= SPARE_PORTS; spare++) {
        if (gvg_http_listen(http, host, USUAL_PORT + spare, NULL)) {
            return true;
        }
    }
    return false;
}

static bool make_organiser_token(gvg_site *site, const cli_args *args, char token[GVG_TOKEN_SIZE],
                                 vgdl_error *err)
{
    gvg_votes *votes = gvg_site_votes(site);
    return (!cli_given(args, "revoke") ||
            gvg_votes_revoke(votes, GVG_ROLE_ORGANISER, NULL, err) == GVG_VOTES_OK) &&
           gvg_votes_issue(votes, GVG_ROLE_ORGANISER, NULL, token, err) == GVG_VOTES_OK;
}

/* What would surprise the organiser on opening the judges' link. */
static void print_advice(const json_t *progress)
{
    if (json_integer_value(json_object_get(progress, "levels")) < 2) {
        fputs("gvg: there are no levels to compare yet; `gvg contest run` makes them\n", stderr);
    }
    if (json_is_false(json_object_get(progress, "voting"))) {
        fputs("gvg: the voting is closed; the organiser's page can open it again\n", stderr);
    } else if (json_is_true(json_object_get(progress, "invitations"))) {
        fputs("gvg: judging is by invitation; the organiser's page makes the links\n", stderr);
    }
}

static bool announce(gvg_site *site, const cli_args *args, vgdl_error *err)
{
    char token[GVG_TOKEN_SIZE];
    json_t *progress = gvg_votes_progress(gvg_site_votes(site), err);
    if (!progress || !make_organiser_token(site, args, token, err)) {
        json_decref(progress);
        return false;
    }
    const char *local = gvg_http_url(gvg_site_http(site));
    const char *base = cli_text(args, "url", local);
    const char *slash = base[strlen(base) - 1] == '/' ? "" : "/";
    if (cli_json(args)) {
        cli_print_json(json_pack("{s:o, s:o, s:s}", "url", json_sprintf("%s%s", base, slash),
                                 "organiser", json_sprintf("%s%sorganiser#%s", base, slash, token),
                                 "listening", local),
                       CLI_OK);
    } else {
        printf("Judges:     %s%s\n", base, slash);
        printf("Organiser:  %s%sorganiser#%s\n", base, slash, token);
        printf("Keep the organiser's link secret. Ctrl-C stops the server%s%s.\n",
               base == local ? "" : " at ", base == local ? "" : local);
    }
    fflush(stdout);
    print_advice(progress);
    json_decref(progress);
    return true;
}

static bool serve(const cli_args *args, const char *folder, const char *database, vgdl_error *err)
{
    const gvg_uploads_options options = {folder, cli_given(args, "allow-unconfined"), print_fault};
    gvg_site *site = gvg_site_open(database, print_fault, NULL, err);
    gvg_uploads *uploads = site ? gvg_uploads_new(site, &options, err) : NULL;
    bool started =
        uploads && listen_on(gvg_site_http(site), args, err) && announce(site, args, err);
    if (started) {
        if (cli_given(args, "open")) {
            gvg_http_open_browser(gvg_http_url(gvg_site_http(site)));
        }
        gvg_http_wait(gvg_site_http(site));
    }
    gvg_site_close(site);
    gvg_uploads_free(uploads);
    return started;
}

static int run(const cli_args *args)
{
    const char *url = cli_text(args, "url", "http://");
    if (strncmp(url, "http://", strlen("http://")) != 0 &&
        strncmp(url, "https://", strlen("https://")) != 0) {
        return cli_fail("--url must begin with https:// or http://");
    }
    vgdl_error err;
    gvg_contest *contest = gvg_contest_open(cli_operand(args, 0), &err);
    bool served = contest && serve(args, gvg_contest_folder(contest),
                                   gvg_store_path(gvg_contest_store(contest)), &err);
    gvg_contest_close(contest);
    return served ? CLI_OK : cli_fail_with(&err);
}

static const cli_option options[] = {
    {"host", CLI_TEXT, "HOST", "listen here (default: 127.0.0.1; 0.0.0.0 is every network)"},
    {"port", CLI_INTEGER, "N", "listen on this port (default: the first free from 8080; 0 is any)",
     .least = 0, .most = 65535},
    {"url", CLI_TEXT, "URL", "the site's public address behind a proxy, for the printed links"},
    {"open", CLI_FLAG, NULL, "open the judges' page in your browser"},
    {"revoke", CLI_FLAG, NULL, "end the organiser's links that were printed before"},
    {"allow-unconfined", CLI_FLAG, NULL, "run uploads even where the kernel cannot confine them"},
    {0},
};

const cli_command cli_contest_serve = {
    .name = "contest serve",
    .group = CLI_CONTESTS,
    .rank = 50,
    .operands = "DIR",
    .summary = "serve the site where people play and vote",
    .details =
        "Prints the judges' link and a secret one for the organiser, and serves until Ctrl-C.\n"
        "Only a hash of a secret is stored, so each start prints a new organiser's link;\n"
        "earlier ones work until --revoke.",
    .example = "gvg contest serve spring --port 8080",
    .options = options,
    .run = run,
};
