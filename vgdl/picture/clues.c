#include "vgdl/picture/clues.h"

#include "vgdl/rules.h"

#include <ctype.h>
#include <string.h>

enum {
    MAX_LETTERS = 64,
    LEAST_PART = 4, /* A shorter word must stand alone: "car" is not in "carcass". */
};

/* A name's letters in lower case: "redKey_2" is "redkey", with words starting at 0 and 3. */
typedef struct phrase {
    char letters[MAX_LETTERS + 1];
    bool starts_word[MAX_LETTERS + 2];
    int length;
} phrase;

/* Colours and directions are often run together with another word: "redkey", "liftup". */
static void split_compounds(phrase *name)
{
    static const char *const prefixes[] = {"red", "blue", "green", "yellow", "black", "white"};
    for (size_t i = 0; i < VGDL_COUNT(prefixes); i++) {
        size_t length = strlen(prefixes[i]);
        name->starts_word[length] |= strncmp(name->letters, prefixes[i], length) == 0;
    }
    if (name->length > 2 && strcmp(name->letters + name->length - 2, "up") == 0) {
        name->starts_word[name->length - 2] = true;
    }
}

static phrase phrase_of(const char *name)
{
    phrase result = {0};
    const char *slash = name ? strrchr(name, '/') : NULL;
    const char *at = slash ? slash + 1 : name ? name : "";
    for (unsigned char previous = ' '; *at && result.length < MAX_LETTERS; at++) {
        unsigned char letter = (unsigned char)*at;
        if (letter < 128 && isalpha(letter)) {
            result.starts_word[result.length] =
                !isalpha(previous) ||
                (isupper(letter) && (islower(previous) || islower(at[1] & 127)));
            result.letters[result.length++] = (char)tolower(letter);
        }
        previous = letter;
    }
    result.starts_word[result.length] = true;
    split_compounds(&result);
    return result;
}

/* How well the phrase holds the word; 0 if it does not. A whole word beats part of one, and then
 * the later wins, since "catFood" is food, and then the longer. */
static int match(const phrase *name, vgdl_span word)
{
    int best = 0;
    for (int start = 0, end = word.length; end <= name->length; start++, end++) {
        if (memcmp(name->letters + start, word.text, (size_t)word.length) != 0) {
            continue;
        }
        bool ends =
            name->starts_word[end] || (name->letters[end] == 's' && name->starts_word[end + 1]);
        bool whole = name->starts_word[start] && ends;
        bool begins = name->starts_word[start] && !name->starts_word[end + 1]; /* Not "start". */
        if (whole || (word.length >= LEAST_PART && (begins || ends))) {
            int score = (whole * (MAX_LETTERS + 1) + end) * (MAX_LETTERS + 1) + word.length;
            best = score > best ? score : best;
        }
    }
    return best;
}

static int match_any(const phrase *name, vgdl_span words)
{
    int best = 0;
    for (const char *at = words.text; at < words.text + words.length; at++) {
        vgdl_span word = {at, (int)strcspn(at, " |\n")};
        int score = word.length ? match(name, word) : 0;
        best = score > best ? score : best;
        at += word.length;
    }
    return best;
}

static const vgdl_shape *find_shape(const vgdl_shapes *shapes, const char *text, unsigned kinds,
                                    bool vague)
{
    phrase name = phrase_of(text);
    const vgdl_shape *found = NULL;
    int best = 0;
    for (const vgdl_shape *shape = shapes->items; shape < shapes->items + shapes->count; shape++) {
        if (!(shape->kind & kinds)) {
            continue;
        }
        int by_name = vague ? 0 : match(&name, shape->name);
        int by_words = match_any(&name, vague ? shape->vague_words : shape->words);
        int score = by_name > by_words ? by_name : by_words;
        if (score > best) {
            best = score;
            found = shape;
        }
    }
    return found;
}

const char *vgdl_type_image_name(const vgdl_game *game, int type)
{
    const vgdl_params *params = vgdl_type_at(game, type)->params;
    const char *name = vgdl_param_text(params, "img");
    return name ? name : vgdl_param_text(params, "orientedImg");
}

const vgdl_shape *vgdl_clue_shape(const vgdl_shapes *shapes, const vgdl_game *game, int type,
                                  unsigned kinds)
{
    const char *name = vgdl_type_name(game, type), *image = vgdl_type_image_name(game, type);
    /* The type's name comes first, because authors make do with the nearest image they have. */
    const vgdl_shape *shape = find_shape(shapes, name, kinds, false);
    shape = shape ? shape : find_shape(shapes, image, kinds, false);
    shape = shape ? shape : find_shape(shapes, name, kinds, true);
    shape = shape ? shape : find_shape(shapes, image, kinds, true);
    int parent = vgdl_type_at(game, type)->parent;
    for (int depth = 0; !shape && parent != VGDL_NO_TYPE && depth < VGDL_MAX_NESTING; depth++) {
        shape = find_shape(shapes, vgdl_type_name(game, parent), kinds, false);
        parent = vgdl_type_at(game, parent)->parent;
    }
    return shape;
}

typedef struct meaning {
    const char *words;
    int value;
} meaning;

static int find_meaning(const char *text, const meaning *table, size_t count, int otherwise)
{
    phrase name = phrase_of(text);
    int best = 0;
    for (size_t i = 0; i < count; i++) {
        int score = match_any(&name, (vgdl_span){table[i].words, (int)strlen(table[i].words)});
        if (score > best) {
            best = score;
            otherwise = table[i].value;
        }
    }
    return otherwise;
}

static vgdl_tint find_tint(const char *text)
{
    static const meaning tints[] = {
        {"red lightred darkred blockr", VGDL_RED},
        {"blue blockb", VGDL_BLUE},
        {"green blockg", VGDL_GREEN},
        {"yellow gold blocky", VGDL_YELLOW},
        {"violet purple", VGDL_VIOLET},
        {"cyan lightblue", VGDL_CYAN},
        {"orange", VGDL_ORANGE},
        {"pink", VGDL_PINK},
        {"white", VGDL_WHITE},
        {"brown", VGDL_BROWN},
        {"grey gray", VGDL_GREY},
        {"beige biege", VGDL_SAND},
        {"black", VGDL_BLACK},
    };
    return (vgdl_tint)find_meaning(text, tints, VGDL_COUNT(tints), VGDL_TINTS);
}

vgdl_tint vgdl_clue_tint(const vgdl_shapes *shapes, const vgdl_game *game, int type,
                         const vgdl_shape *shape)
{
    const char *name = vgdl_type_name(game, type), *image = vgdl_type_image_name(game, type);
    vgdl_tint tint = find_tint(name);
    /* If the name has overruled the image's shape, the image's colour is no guide either. */
    if (tint == VGDL_TINTS && find_shape(shapes, name, shape->kind, false) != shape) {
        tint = find_tint(image);
    }
    /* Beside an image from a collection, `color` was never seen and is often a leftover. */
    if (tint == VGDL_TINTS && !(image && strchr(image, '/'))) {
        tint = find_tint(vgdl_param_text(vgdl_type_at(game, type)->params, "color"));
    }
    return tint;
}

int vgdl_clue_direction(const vgdl_game *game, int type)
{
    static const meaning directions[] = {
        {"right east r", 0},
        {"down south d ud v", 1},
        {"left west l", 2},
        {"up north u", 3},
    };
    int turns = find_meaning(vgdl_type_image_name(game, type), directions, 4, -1);
    return find_meaning(vgdl_type_name(game, type), directions, 4, turns);
}
