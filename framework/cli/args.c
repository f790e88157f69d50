#include "framework/cli/args.h"

#include "agents/pool.h"
#include "framework/duration.h"
#include "vgdl/util/text.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/random.h>
#include <time.h>

typedef struct setting {
    const cli_option *option;
    const char *text;
} setting;

struct cli_args {
    const cli_command *command;
    const char **operands;
    int operand_count;
    setting *settings;
    int setting_count;
};

const cli_option *cli_option_at(const cli_command *command, int index)
{
    static const cli_option implied[] = {
        {"json", CLI_FLAG, .help = "print the result as one JSON object"},
        {"help", CLI_FLAG, .help = "show this help", .letter = 'h'},
    };
    for (const cli_option *option = command->options; option && option->name; option++) {
        if (index-- == 0) {
            return option;
        }
    }
    return index < (int)VGDL_COUNT(implied) ? &implied[index] : NULL;
}

static const cli_option *find_option(const cli_command *command, const char *word)
{
    char name[64];
    const char *start = word + (word[1] == '-' ? 2 : 1);
    snprintf(name, sizeof name, "%.*s", (int)strcspn(start, "="), start);
    vgdl_nearest nearest = {.word = name};
    const cli_option *option;
    for (int i = 0; (option = cli_option_at(command, i)); i++) {
        if (word[1] == '-' ? strcmp(option->name, name) == 0
                           : name[0] && name[0] == option->letter && !name[1]) {
            return option;
        }
        vgdl_nearest_offer(&nearest, option->name);
    }
    if (nearest.best) {
        cli_fail("%s has no option %s; did you mean --%s?", command->name, word, nearest.best);
    } else {
        cli_fail("%s has no option %s; see 'gvg %s --help'", command->name, word, command->name);
    }
    return NULL;
}

static bool is_choice(const char *choices, const char *text)
{
    for (;; choices += strcspn(choices, "|") + 1) {
        size_t length = strcspn(choices, "|");
        if (length == strlen(text) && strncmp(choices, text, length) == 0) {
            return true;
        }
        if (!choices[length]) {
            return false;
        }
    }
}

static bool check_number(const cli_option *option, const char *text, vgdl_error *wanted)
{
    bool bounded = option->least != 0 || option->most != 0;
    char *end = NULL;
    errno = 0;
    bool fits;
    if (option->kind == CLI_INTEGER) {
        long long value = strtoll(text, &end, 10);
        fits = bounded ? value >= option->least && value <= option->most : value >= 1;
    } else {
        double value = strtod(text, &end);
        fits = bounded ? value >= (double)option->least && value <= (double)option->most
                       : value > 0 && isfinite(value);
    }
    if (fits && end != text && !*end && errno == 0) {
        return true;
    }
    const char *noun = option->kind == CLI_INTEGER ? "a whole number" : "a number";
    return bounded ? vgdl_fail(wanted, "%s from %lld to %lld", noun, (long long)option->least,
                               (long long)option->most)
                   : vgdl_fail(wanted, "%s above 0", noun);
}

static bool check_value(const cli_option *option, const char *text, vgdl_error *wanted)
{
    double seconds;
    switch (option->kind) {
    case CLI_INTEGER:
    case CLI_REAL:
        return check_number(option, text, wanted);
    case CLI_TIME:
        return gvg_duration_parse(text, &seconds) ||
               vgdl_fail(wanted, "a time such as 500ms, 10s or 5h");
    case CLI_CHOICE:
        return is_choice(option->value, text) || vgdl_fail(wanted, "one of %s", option->value);
    default:
        return true;
    }
}

/* Takes the option at words[*at], and its value. */
static bool parse_option(cli_args *args, int count, char **words, int *at)
{
    const cli_option *option = find_option(args->command, words[*at]);
    if (!option) {
        return false;
    }
    const char *equals = strchr(words[*at], '=');
    const char *text = equals ? equals + 1 : "";
    if (option->kind == CLI_FLAG && equals) {
        return !cli_fail("--%s takes no value", option->name);
    }
    if (option->kind != CLI_FLAG && !equals) {
        if (++*at == count) {
            return !cli_fail("--%s needs a value: --%s %s", option->name, option->name,
                             option->value);
        }
        text = words[*at];
    }
    vgdl_error wanted;
    if (!check_value(option, text, &wanted)) {
        return !cli_fail("--%s needs %s, not '%s'", option->name, wanted.message, text);
    }
    args->settings[args->setting_count++] = (setting){option, text};
    return true;
}

static bool parse(cli_args *args, int count, char **words)
{
    bool options_ended = false;
    for (int at = 0; at < count; at++) {
        if (options_ended || words[at][0] != '-' || words[at][1] == '\0') {
            args->operands[args->operand_count++] = words[at];
        } else if (strcmp(words[at], "--") == 0) {
            options_ended = true;
        } else if (!parse_option(args, count, words, &at)) {
            return false;
        }
    }
    return true;
}

static bool check_complete(const cli_args *args, vgdl_error *err)
{
    const cli_command *command = args->command;
    const char *word = command->operands ? command->operands : "";
    int most = 0;
    for (; *word; word += strspn(word, " "), most++) {
        int length = (int)strcspn(word, " ");
        if (most == args->operand_count && *word != '[') {
            return vgdl_fail(err, "%s needs %.*s", command->name, length, word);
        }
        word += length;
        if (most == args->operand_count) {
            break;
        }
    }
    if (args->operand_count > most && !(command->operands && strstr(command->operands, "..."))) {
        return vgdl_fail(err, "unexpected argument '%s'", args->operands[most]);
    }
    for (const cli_option *option = command->options; option && option->name; option++) {
        if (option->required && !cli_given(args, option->name)) {
            return vgdl_fail(err, "%s needs --%s %s", command->name, option->name, option->value);
        }
    }
    return true;
}

static int parse_and_run(cli_args *args, int count, char **words)
{
    if (!parse(args, count, words)) {
        return CLI_BAD_INPUT;
    }
    if (cli_given(args, "help")) {
        cli_print_help(args->command);
        return CLI_OK;
    }
    vgdl_error err;
    if (!check_complete(args, &err)) {
        cli_fail_with(&err);
        cli_print_usage(stderr, args->command);
        return CLI_BAD_INPUT;
    }
    return args->command->run(args);
}

int cli_run(const cli_command *command, int count, char **words)
{
    cli_args args = {
        .command = command,
        .operands = (const char **)calloc((size_t)count + 1, sizeof(const char *)),
        .settings = calloc((size_t)count + 1, sizeof(setting)),
    };
    int status = args.operands && args.settings ? parse_and_run(&args, count, words)
                                                : cli_fail("out of memory");
    free((void *)args.operands);
    free(args.settings);
    return status;
}

int cli_operand_count(const cli_args *args)
{
    return args->operand_count;
}

const char *cli_operand(const cli_args *args, int index)
{
    return index < args->operand_count ? args->operands[index] : NULL;
}

const char *cli_list_item(const cli_args *args, const char *option, int index)
{
    for (int i = 0; i < args->setting_count; i++) {
        if (strcmp(args->settings[i].option->name, option) == 0 && index-- == 0) {
            return args->settings[i].text;
        }
    }
    return NULL;
}

int cli_given(const cli_args *args, const char *option)
{
    int times = 0;
    for (int i = 0; i < args->setting_count; i++) {
        times += strcmp(args->settings[i].option->name, option) == 0;
    }
    return times;
}

const char *cli_text(const cli_args *args, const char *option, const char *otherwise)
{
    int times = cli_given(args, option);
    return times ? cli_list_item(args, option, times - 1) : otherwise;
}

int64_t cli_integer(const cli_args *args, const char *option, int64_t otherwise)
{
    const char *text = cli_text(args, option, NULL);
    return text ? strtoll(text, NULL, 10) : otherwise;
}

double cli_real(const cli_args *args, const char *option, double otherwise)
{
    const char *text = cli_text(args, option, NULL);
    return text ? strtod(text, NULL) : otherwise;
}

double cli_seconds(const cli_args *args, const char *option, double otherwise)
{
    const char *text = cli_text(args, option, NULL);
    double seconds;
    return text && gvg_duration_parse(text, &seconds) ? seconds : otherwise;
}

bool cli_json(const cli_args *args)
{
    return cli_given(args, "json") > 0;
}

int cli_threads(const cli_args *args)
{
    return (int)cli_integer(args, "threads", gvg_core_count());
}

int64_t cli_seed(const cli_args *args)
{
    uint32_t fresh;
    if (getrandom(&fresh, sizeof fresh, 0) != sizeof fresh) {
        fresh = (uint32_t)time(NULL);
    }
    return cli_integer(args, "seed", fresh & INT32_MAX);
}
