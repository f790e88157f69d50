/* The SpriteSet: types, their families and classes, and the sprite order. */
#include "vgdl/read/reader.h"

#include <strings.h>

enum { WALL, AVATAR, MOST_DEFINITIONS = 2 * VGDL_MAX_TYPES };

typedef struct definition {
    line *from;
    int type;
    int parent; /* A definition, or -1. */
    int end;    /* Its descendants are the definitions after it, up to this one. */
} definition;

typedef struct sprite_set {
    reader *r;
    definition *definitions;
    int count;
    const char **names; /* By type. */
    int *latest;        /* By type: its last definition, or -1. */
    int type_count;
} sprite_set;

static int number_of(sprite_set *set, const word *name)
{
    for (int type = 0; type < set->type_count; type++) {
        if (strcmp(set->names[type], name->text) == 0) {
            return type;
        }
    }
    if (set->type_count == VGDL_MAX_TYPES) {
        return -1;
    }
    set->names[set->type_count] = name->text;
    set->latest[set->type_count] = -1;
    return set->type_count++;
}

static bool collect(sprite_set *set, line *first, int parent)
{
    report *to = &set->r->report;
    for (line *each = first; each; each = each->next) {
        const word *name = &each->words[0];
        if (vgdl_arrow_of(each) < 1) {
            vgdl_warn(to, name->at,
                      "this sprite has no '>' with a space on each side, so it is ignored%s",
                      each->next ? ", and so is every later line at its level" : "");
            return true;
        }
        int type = number_of(set, name);
        if (type < 0 || set->count == MOST_DEFINITIONS) {
            return vgdl_refuse(to, name->at, "a game has at most %d sprite types", VGDL_MAX_TYPES);
        }
        for (int outer = parent; outer >= 0; outer = set->definitions[outer].parent) {
            if (set->definitions[outer].type == type) {
                return vgdl_refuse(to, name->at, "'%s' is defined inside itself", name->text);
            }
        }
        if (set->latest[type] >= 0) {
            vgdl_warn(to, name->at, "'%s' is defined again, which replaces line %d", name->text,
                      set->definitions[set->latest[type]].from->words[0].at.line);
        }
        int index = set->latest[type] = set->count++;
        set->definitions[index] = (definition){each, type, parent};
        if (!collect(set, each->child, index)) {
            return false;
        }
        set->definitions[index].end = set->count;
    }
    return true;
}

static const class_row *find_class(const char *name, vgdl_nearest *nearest)
{
    const class_row *row;
    for (int i = 0; (row = vgdl_class_row(i)) && strcmp(row->name, name) != 0; i++) {
        if (nearest) {
            vgdl_nearest_offer(nearest, row->name);
        }
    }
    return row;
}

/* The nearest enclosing line that has a class word wins over the line's own. */
static const word *class_word(const line *of)
{
    for (const line *outer = of->parent; outer->depth > 1; outer = outer->parent) {
        if (vgdl_last_bare_word(outer, 1)) {
            return vgdl_last_bare_word(outer, 1);
        }
    }
    return vgdl_last_bare_word(of, 1);
}

static void check_class(report *to, const line *of)
{
    const word *own = vgdl_last_bare_word(of, 1);
    const word *used = class_word(of);
    vgdl_nearest nearest = {.word = own ? own->text : ""};
    if (own && !find_class(own->text, NULL)) {
        find_class(own->text, &nearest);
        vgdl_warn(to, own->at, "unknown sprite class '%s'%s", own->text, vgdl_hint(&nearest).text);
    } else if (own && !of->child && strcmp(own->text, used->text) != 0) {
        /* On a line with children the word still has a use: they get it. */
        vgdl_warn(to, own->at, "the class %s is overridden: '%s' gets %s from line %d", own->text,
                  of->words[0].text, used->text, used->at.line);
    } else if (!used && !of->child) {
        vgdl_warn(to, of->words[0].at, "'%s' has no class, so it can never be created",
                  of->words[0].text);
    }
    for (const word *each = of->words + 1; own && each < own; each++) {
        if (!each->value && strcmp(each->text, ">") != 0) {
            vgdl_warn(to, each->at, "'%s' is ignored: the class is the last bare word, '%s'",
                      each->text, own->text);
        }
    }
}

static bool marks_singleton(const line *of)
{
    bool marked = false;
    for (const word *each = of->words; each < of->words + of->count; each++) {
        if (each->value && strcmp(each->text, "singleton") == 0) {
            marked = strcasecmp(each->value, "true") == 0;
        }
    }
    return marked;
}

static void list_relatives(const sprite_set *set, sprite_type *type, int index)
{
    const definition *own = &set->definitions[index];
    int depth = own->from->depth - 1;
    int *family = VGDL_NEW(&set->r->game->arena, int, depth + own->end - index);
    if (!family) {
        return;
    }
    for (int outer = index, place = depth; outer >= 0; outer = set->definitions[outer].parent) {
        family[--place] = set->definitions[outer].type;
    }
    type->lineage = type->info.family = (vgdl_types){family, depth};
    for (int inner = index + 1; inner < own->end; inner++) {
        if (!lists(type->info.family, set->definitions[inner].type)) {
            family[type->info.family.count++] = set->definitions[inner].type;
        }
    }
    type->info.parent = depth > 1 ? family[depth - 2] : VGDL_NO_TYPE;
}

static vgdl_params *read_params(reader *r, const class_row *cls, line *from, const char *defaults)
{
    param_request request = {
        cls ? cls->name : "a sprite",
        {vgdl_sprite_rows, cls ? cls->params[0] : NULL, cls ? cls->params[1] : NULL},
        defaults,
        from,
        .inherits = true};
    return vgdl_read_params(r, &request, NULL);
}

static void define_implicit(reader *r, sprite_type *type)
{
    type->cls = find_class(type->id == WALL ? "Immovable" : "MovingAvatar", NULL);
    type->lineage = type->info.family = just(r->game, type->id);
    type->info.flags = VGDL_TYPE_IMPLICIT | VGDL_TYPE_LEAF;
    type->info.params = read_params(
        r, type->cls, NULL, type->id == WALL ? "is_static=true solid=true" : type->cls->defaults);
}

/* Earlier definitions of a name are read too, for their warnings and their singleton mark. */
static void define(const sprite_set *set, int index)
{
    line *from = set->definitions[index].from;
    sprite_type *type = &set->r->game->types[set->definitions[index].type];
    const word *named = class_word(from);
    check_class(&set->r->report, from);
    list_relatives(set, type, index);
    type->cls = named ? find_class(named->text, NULL) : NULL;
    type->singleton |= marks_singleton(from);
    type->info.line = from->words[0].at.line;
    type->info.flags = from->child ? 0 : VGDL_TYPE_LEAF;
    type->info.params =
        read_params(set->r, type->cls, from, type->cls ? type->cls->defaults : NULL);
    double physics = type->info.params ? vgdl_param_number(type->info.params, "physicstype") : 0;
    if (physics != 0 && physics != 1) {
        vgdl_refuse(&set->r->report, from->words[0].at, "physicstype must be GRID or CONT");
    }
}

/* A parameter on an inner line is known if any sprite under it has it. */
static void check_params(const sprite_set *set, int index)
{
    const definition *own = &set->definitions[index];
    const sprite_type *example = NULL;
    for (int inner = index; inner < own->end; inner++) {
        const sprite_type *type = &set->r->game->types[set->definitions[inner].type];
        if (!type->cls && class_word(set->definitions[inner].from)) {
            return; /* With an unknown class there is no telling. */
        }
        example = example && example->cls ? example : type;
    }
    if (example) {
        vgdl_warn_of_unknown_params(set->r, own->from,
                                    example->cls ? example->cls->name : "a sprite",
                                    example->info.params);
    }
}

static bool order_sprites(const sprite_set *set)
{
    int *order = VGDL_NEW(&set->r->game->arena, int, set->type_count);
    int *last_leaf = VGDL_NEW(&set->r->scratch, int, set->type_count); /* Plus one. */
    if (!order || !last_leaf) {
        return false;
    }
    for (int i = 0; i < set->count; i++) {
        if (!set->definitions[i].from->child) {
            last_leaf[set->definitions[i].type] = i + 1;
        }
    }
    int count = 0;
    if (!last_leaf[WALL]) {
        order[count++] = WALL;
    }
    for (int i = 0; i < set->count; i++) {
        int type = set->definitions[i].type;
        if (last_leaf[type] == i + 1 && type != AVATAR) {
            order[count++] = type;
        }
    }
    order[count++] = AVATAR;
    set->r->game->draw_order = (vgdl_types){order, count};
    return true;
}

bool vgdl_read_sprites(reader *r, line *header)
{
    vgdl_game *game = r->game;
    sprite_set set = {r, VGDL_NEW(&r->scratch, definition, MOST_DEFINITIONS),
                      .names = VGDL_NEW(&r->scratch, const char *, VGDL_MAX_TYPES),
                      VGDL_NEW(&r->scratch, int, VGDL_MAX_TYPES)};
    if (r->scratch.failed) {
        return false;
    }
    number_of(&set, &(word){"wall"});
    number_of(&set, &(word){"avatar"});
    if (!collect(&set, header ? header->child : NULL, -1)) {
        return false;
    }
    game->types = VGDL_NEW(&game->arena, sprite_type, set.type_count);
    if (!game->types) {
        return false;
    }
    game->type_count = set.type_count;
    for (int id = 0; id < set.type_count; id++) {
        game->types[id] = (sprite_type){id, .info = {set.names[id], .parent = VGDL_NO_TYPE}};
    }
    for (int id = WALL; id <= AVATAR; id++) {
        if (set.latest[id] < 0) {
            define_implicit(r, &game->types[id]);
        }
    }
    for (int i = 0; i < set.count; i++) {
        define(&set, i);
    }
    for (int i = 0; !game->arena.failed && i < set.count; i++) {
        check_params(&set, i);
    }
    return !game->arena.failed && order_sprites(&set) && vgdl_compile_types(game);
}
