/* A game file's lines, split into words and nested by their indentation. */
#include "vgdl/read/reader.h"

#include <strings.h>

enum { MOST_WORDS = 2000, MOST_LINES = 20000 };

const char *vgdl_section_name(section which)
{
    static const char *const names[] = {"", "SpriteSet", "InteractionSet", "LevelMapping",
                                        "TerminationSet"};
    return names[which];
}

section vgdl_section_of(const line *header)
{
    for (section each = SPRITES; header->count == 1 && each <= TERMINATIONS; each++) {
        if (strcasecmp(header->words[0].text, vgdl_section_name(each)) == 0) {
            return each;
        }
    }
    return NO_SECTION;
}

int vgdl_arrow_of(const line *in)
{
    for (int i = 0; i < in->count; i++) {
        if (!in->words[i].value && strcmp(in->words[i].text, ">") == 0) {
            return i;
        }
    }
    return -1;
}

const word *vgdl_last_bare_word(const line *in, int from)
{
    for (int i = in->count - 1; i >= from; i--) {
        if (!in->words[i].value && strcmp(in->words[i].text, ">") != 0) {
            return &in->words[i];
        }
    }
    return NULL;
}

static bool is_blank(char c)
{
    return c && (unsigned char)c <= ' ';
}

/* Cuts the text into words, in place. Columns count characters, not bytes. */
static bool split(reader *r, line *made, char *text, int number)
{
    text[strcspn(text, "#")] = '\0';
    for (size_t size = strlen(text); size > 0 && is_blank(text[size - 1]);) {
        text[--size] = '\0';
    }
    for (; is_blank(*text); text++) {
        made->indent++;
    }
    int count = 0;
    for (const char *at = text; *at; at += strspn(at, " \t"), count++) {
        at += strcspn(at, " \t");
    }
    position at = {number, made->indent + 1};
    if (count > MOST_WORDS) {
        return vgdl_refuse(&r->report, at, "a line holds at most %d words", MOST_WORDS);
    }
    made->words = VGDL_NEW(&r->scratch, word, count);
    for (; made->words && made->count < count; made->count++) {
        made->words[made->count] = (word){.text = text, .at = at};
        for (; *text && *text != ' ' && *text != '\t'; text++) {
            at.column += (*text & 0xC0) != 0x80;
        }
        for (; *text == ' ' || *text == '\t'; at.column++) {
            *text++ = '\0';
        }
    }
    return made->words != NULL;
}

/* False if a parameter has no value, which loses the whole line. */
static bool split_params(reader *r, line *in)
{
    for (word *each = in->words + 1; each < in->words + in->count; each++) {
        char *equals = strchr(each->text, '=');
        if (!equals) {
            continue;
        }
        *equals++ = '\0';
        if (equals[strspn(equals, "=")] == '\0') {
            vgdl_warn(&r->report, each->at,
                      "nothing follows '%s=', so the whole line is ignored; write key=value "
                      "without spaces",
                      each->text);
            return false;
        }
        equals[strcspn(equals, "=")] = '\0';
        each->value = equals;
    }
    return true;
}

static bool is_whole_interaction(reader *r, const line *in)
{
    int arrow = vgdl_arrow_of(in);
    if (in->count > 1 && arrow < 0) {
        vgdl_warn(&r->report, in->words[0].at,
                  "this interaction has no '>' with a space on each side, so it is ignored");
        return false;
    }
    if (in->count > 1 && !vgdl_last_bare_word(in, arrow)) {
        vgdl_warn(&r->report, in->words[arrow].at, "no effect follows '>', so the line is ignored");
        return false;
    }
    return true;
}

static bool attach(reader *r, line *made, line *previous)
{
    position at = made->words[0].at;
    line *parent = previous;
    while (parent && parent->indent >= made->indent) {
        parent = parent->parent;
    }
    if (!parent) {
        vgdl_warn(&r->report, at, "this line is not indented under BasicGame, so it is ignored");
        return false;
    }
    if (parent->depth > VGDL_MAX_NESTING) {
        return vgdl_refuse(&r->report, at, "lines nest deeper than the limit of %d",
                           VGDL_MAX_NESTING);
    }
    if (parent->child && parent->child->indent != made->indent) {
        vgdl_warn(&r->report, at,
                  "indented by %d, but counts as level with line %d, indented by %d (a tab counts "
                  "as 1)",
                  made->indent, parent->child->words[0].at.line, parent->child->indent);
    }
    made->parent = parent;
    made->depth = parent->depth + 1;
    *(parent->child ? &parent->last_child->next : &parent->child) = made;
    parent->last_child = made;
    return true;
}

/* A line level with the headers starts a section, known or not. */
static section section_after(const line *made, const line *root, section current)
{
    bool is_header = vgdl_section_of(made) || (root->child && made->indent <= root->child->indent);
    return is_header ? vgdl_section_of(made) : current;
}

line *vgdl_read_outline(reader *r, const char *text)
{
    char *rest = vgdl_arena_copy(&r->game->arena, text, strlen(text));
    line *root = NULL;
    line *previous = NULL;
    section current = NO_SECTION;
    int kept = 0;
    char *row;
    for (int number = 1; rest && !r->report.refused && (row = vgdl_next_line(&rest)); number++) {
        line read = {0};
        if (!split(r, &read, row, number) || read.count == 0) {
            continue;
        }
        if (++kept > MOST_LINES) {
            vgdl_refuse(&r->report, read.words[0].at, "a game holds at most %d lines", MOST_LINES);
        }
        current = root ? section_after(&read, root, current) : NO_SECTION;
        if ((current != MAPPING && !split_params(r, &read)) ||
            (current == INTERACTIONS && !is_whole_interaction(r, &read))) {
            if (!root) {
                vgdl_refuse(&r->report, read.words[0].at, "the game line cannot be read");
            }
            continue;
        }
        line *made = VGDL_NEW(&r->scratch, line, 1);
        if (!made) {
            return NULL;
        }
        *made = read;
        root = root ? root : made;
        previous = made == root || attach(r, made, previous) ? made : previous;
    }
    if (rest && !root && !r->report.refused) {
        vgdl_refuse(&r->report, (position){1, 1},
                    "the file is empty; a game starts with BasicGame");
    }
    return r->report.refused ? NULL : root;
}
