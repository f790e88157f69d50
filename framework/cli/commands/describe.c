#include "framework/describe/describe.h"
#include "framework/cli/cli.h"

#include <stdlib.h>
#include <string.h>

static void print_padded(const char *text, int width)
{
    cli_print_text(stdout, text);
    printf("%*s", width - (int)strlen(text), "");
}

static const char *text_at(const json_t *object, const char *key)
{
    const char *text = json_string_value(json_object_get(object, key));
    return text ? text : "none";
}

static int widest(const json_t *list, const char *key, int least)
{
    for (size_t i = 0; i < json_array_size(list); i++) {
        int width = (int)strlen(text_at(json_array_get(list, i), key));
        least = width > least ? width : least;
    }
    return least + 2;
}

static void print_list(const json_t *names)
{
    for (size_t i = 0; i < json_array_size(names); i++) {
        printf("%s", i ? ", " : "");
        cli_print_text(stdout, json_string_value(json_array_get(names, i)));
    }
}

static void print_terminations(const json_t *terminations)
{
    puts("\nHow it ends");
    if (json_array_size(terminations) == 0) {
        printf("  It has no terminations, so every play is lost at tick %d.\n", VGDL_LAST_TICK);
    }
    for (size_t i = 0; i < json_array_size(terminations); i++) {
        const json_t *termination = json_array_get(terminations, i);
        const json_t *suppliers = json_object_get(termination, "suppliers");
        printf("  ");
        cli_print_text(stdout, text_at(termination, "words"));
        if (json_is_true(json_object_get(termination, "may_win")) && json_array_size(suppliers)) {
            printf(" That takes: ");
            print_list(suppliers);
            putchar('.');
        }
        putchar('\n');
    }
}

static void print_sprites(const json_t *sprites)
{
    int name_width = widest(sprites, "name", 6), class_width = widest(sprites, "class", 5);

    puts("\nWhat the sprites do");
    for (size_t i = 0; i < json_array_size(sprites); i++) {
        const json_t *sprite = json_array_get(sprites, i);
        const char *words = text_at(sprite, "words");
        printf("  ");
        print_padded(text_at(sprite, "name"), name_width);
        cli_print_text(stdout, *words ? words : "stands there");
        puts(json_is_true(json_object_get(sprite, "implicit")) ? " (not declared by the game)"
                                                               : "");
    }
    printf("\nThe paper's analysis\n  %-*s%-*scategory  priority  weight  labels\n", name_width,
           "sprite", class_width, "class");
    for (size_t i = 0; i < json_array_size(sprites); i++) {
        const json_t *sprite = json_array_get(sprites, i);
        printf("  ");
        print_padded(text_at(sprite, "name"), name_width);
        printf("%-*s%-8s  %8d  %6d  ", class_width, text_at(sprite, "class"),
               text_at(sprite, "category"),
               (int)json_integer_value(json_object_get(sprite, "priority")),
               (int)json_integer_value(json_object_get(sprite, "weight")));
        print_list(json_object_get(sprite, "labels"));
        putchar('\n');
    }
}

static void print_words(const json_t *description)
{
    static const char *const parts[] = {"avatar", "ground", "wall"};

    cli_print_text(stdout, text_at(description, "name"));
    printf(": %zu sprite types, %zu rules",
           json_array_size(json_object_get(description, "sprites")),
           json_array_size(json_object_get(description, "rules")));
    for (int i = 0; i < 3; i++) {
        printf("%s %s: ", i ? "," : ";", parts[i]);
        cli_print_text(stdout, text_at(description, parts[i]));
    }
    putchar('\n');
    print_terminations(json_object_get(description, "terminations"));
    print_sprites(json_object_get(description, "sprites"));

    const json_t *mappings = json_object_get(description, "mappings");
    puts("\nCharacters in levels");
    for (size_t i = 0; i < json_array_size(mappings); i++) {
        const json_t *entry = json_array_get(mappings, i);
        printf("  ");
        cli_print_text(stdout, text_at(entry, "character"));
        printf("  ");
        print_list(json_object_get(entry, "types"));
        puts(json_is_true(json_object_get(entry, "implicit")) ? " (by default)" : "");
    }
}

static int print(const cli_args *args, const vgdl_analysis *analysis)
{
    if (cli_given(args, "xml")) {
        vgdl_error err;
        char *xml = gvg_describe_xml(analysis, &err);
        if (!xml) {
            return cli_fail_with(&err);
        }
        fputs(xml, stdout);
        free(xml);
        return CLI_OK;
    }
    json_t *description = gvg_describe_json(analysis);
    if (cli_json(args) || !description) {
        return cli_print_json(description, CLI_OK);
    }
    print_words(description);
    json_decref(description);
    return CLI_OK;
}

static int run(const cli_args *args)
{
    if (cli_given(args, "xml") && cli_json(args)) {
        return cli_fail("choose one of --xml and --json");
    }
    vgdl_game *game = cli_open_game(cli_operand(args, 0));
    if (!game) {
        return CLI_BAD_INPUT;
    }
    vgdl_error err;
    vgdl_analysis *analysis = vgdl_analyse(game, &err);
    int status = analysis ? print(args, analysis) : cli_fail_with(&err);
    vgdl_analysis_free(analysis);
    vgdl_game_free(game);
    return status;
}

static const cli_option options[] = {
    {"xml", CLI_FLAG, NULL, "print the description as XML"},
    {0},
};

const cli_command cli_describe = {
    .name = "describe",
    .group = CLI_GAMES,
    .rank = 25,
    .operands = "GAME",
    .summary = "show the description and analysis that generators get",
    .details = "--json and --xml add the rules, and the links between sprites.",
    .example = "gvg describe crypt",
    .options = options,
    .run = run,
};
