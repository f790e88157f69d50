/* Turns a game's level mapping into pieces. Its characters are the best guide to what belongs in
 * one cell, and levels made of them need no mapping of their own. */
#include "../gvg_furnish.h"

#include <string.h>

enum { UNLIMITED = 1 << 20, LONGEST_CHAIN = 4 };

static const gvg_profile_info *profile_of(const gvg_palette *palette, int32_t type)
{
    return palette->analysis->profiles[type];
}

static gvg_types types_of(const gvg_piece *piece)
{
    return (gvg_types){piece->types, piece->type_count};
}

static int held(const gvg_piece *piece, gvg_types types)
{
    int count = 0;
    for (int32_t i = 0; i < piece->type_count; i++) {
        count += gvg_types_hold(types, piece->types[i]);
    }
    return count;
}

static int count_avatars(const gvg_palette *palette, gvg_types types)
{
    int count = 0;
    for (int32_t i = 0; i < types.count; i++) {
        count += profile_of(palette, types.items[i])->category == GVG_CATEGORY_AVATAR;
    }
    return count;
}

static int add_piece(gvg_palette *palette, gvg_types types)
{
    if (palette->count == GVG_MAX_PIECES || types.count > GVG_MAX_STACK) {
        return GVG_NO_PIECE;
    }
    gvg_piece *piece = &palette->pieces[palette->count];
    *piece = (gvg_piece){.type_count = types.count,
                         .main = GVG_NO_TYPE,
                         .most = UNLIMITED,
                         .partner = GVG_NO_PIECE,
                         .underlay = GVG_NO_PIECE};
    for (int32_t i = 0; i < types.count; i++) {
        piece->types[i] = types.items[i];
    }
    return palette->count++;
}

/* For a type that no character holds. */
static int add_on_ground(gvg_palette *palette, int32_t type)
{
    int32_t types[] = {profile_of(palette, type)->ground, type};
    bool bare = types[0] == GVG_NO_TYPE;
    return add_piece(palette, (gvg_types){types + bare, 2 - bare});
}

static int simplest_holding(const gvg_palette *palette, gvg_types types)
{
    int best = GVG_NO_PIECE;
    for (int i = 0; i < palette->count; i++) {
        const gvg_piece *piece = &palette->pieces[i];
        if (held(piece, types) && !count_avatars(palette, types_of(piece)) &&
            (best < 0 || piece->type_count < palette->pieces[best].type_count)) {
            best = i;
        }
    }
    return best;
}

/* Characters of the game's own come first, since they may bring what the avatar must start with. */
static void add_avatar(gvg_palette *palette)
{
    const gvg_mapping_info *best = NULL;

    for (int32_t i = 0; i < palette->game->mapping_count; i++) {
        const gvg_mapping_info *entry = palette->game->mappings[i];
        if (gvg_types_hold(entry->types, palette->analysis->avatar) &&
            count_avatars(palette, entry->types) == 1 && entry->types.count <= GVG_MAX_STACK &&
            (!best || best->implicit ||
             (!entry->implicit && entry->types.count < best->types.count))) {
            best = entry;
        }
    }
    palette->avatar =
        best ? add_piece(palette, best->types) : add_on_ground(palette, palette->analysis->avatar);
}

static void add_characters(gvg_palette *palette)
{
    /* Two places are kept for the floor and the wall. */
    for (int32_t i = 0; i < palette->game->mapping_count && palette->count < GVG_MAX_PIECES - 2;
         i++) {
        const gvg_mapping_info *entry = palette->game->mappings[i];
        bool used = entry->types.count > 0 && profile_of(palette, entry->types.items[0])->mapped;
        if (used && !gvg_types_hold(entry->types, palette->analysis->avatar) &&
            count_avatars(palette, entry->types) <= 1) {
            int index = add_piece(palette, entry->types);
            if (index >= 0) {
                palette->pieces[index].backdrop = strcmp(entry->character, ".") == 0;
            }
        }
    }
}

/* The floor is what the avatar stands on, without whatever it picks up there. */
static void find_floor(gvg_palette *palette)
{
    const gvg_piece *avatar = &palette->pieces[palette->avatar];
    int32_t ground = palette->analysis->ground;
    int best_rank = 0;

    palette->floor = GVG_NO_PIECE;
    for (int i = 0; i < palette->count; i++) {
        const gvg_piece *piece = &palette->pieces[i];
        bool underfoot = held(piece, types_of(avatar)) == piece->type_count;
        bool grounded = gvg_types_hold(types_of(piece), ground);
        int rank = underfoot && piece->backdrop ? 3
                   : !grounded                  ? 0
                   : piece->type_count == 1     ? 2
                                                : underfoot;
        if (rank > best_rank && !count_avatars(palette, types_of(piece))) {
            best_rank = rank;
            palette->floor = i;
        }
    }
    if (palette->floor < 0) {
        palette->floor = add_piece(palette, (gvg_types){&ground, ground != GVG_NO_TYPE});
    }
}

/* A game in which nothing blocks may still have a `wall` that kills, bounces or is pushed. */
static void find_wall(gvg_palette *palette)
{
    int32_t wall = palette->analysis->wall;
    const gvg_profile_info *named = profile_of(palette, 0);

    if (wall != 0 && named->mapped && named->priority > 0 &&
        !(named->roles & (GVG_ROLE_GROUND | GVG_ROLE_TARGET | GVG_ROLE_MOVES)) &&
        (wall == GVG_NO_TYPE || named->roles & GVG_ROLE_HARMS)) {
        wall = 0;
    }
    palette->wall = simplest_holding(palette, (gvg_types){&wall, 1});
    if (palette->wall < 0 && wall != GVG_NO_TYPE) {
        palette->wall = add_on_ground(palette, wall);
    }
}

static int interest(const gvg_palette *palette, int32_t type)
{
    const gvg_profile_info *profile = profile_of(palette, type);
    bool visible = !(palette->game->types[type]->flags & GVG_TYPE_INVISIBLE);

    return 64 * (profile->category == GVG_CATEGORY_AVATAR) +
           32 * !!(profile->roles & GVG_ROLE_TARGET) +
           16 * !!(profile->labels & GVG_LABEL_SPAWNER) +
           8 * !!(profile->roles & (GVG_ROLE_MOVES | GVG_ROLE_PUSHED)) +
           4 * !!(profile->roles & GVG_ROLE_SHELTERS) + 2 * visible + (profile->priority > 0);
}

static gvg_xy aim_of(const gvg_palette *palette, int32_t type)
{
    gvg_xy aim = profile_of(palette, type)->heading;

    for (int i = 0; i < LONGEST_CHAIN && palette->game->types[type]->products.count > 0; i++) {
        const gvg_type_info *maker = palette->game->types[type];
        type = maker->products.items[0];
        gvg_xy heading = profile_of(palette, type)->heading;
        for (int32_t k = 0; k < maker->params.count; k++) {
            const gvg_param *param = maker->params.items[k];
            if (param->text && strcmp(param->name, "spawnorientation") == 0) {
                heading = param->direction;
            }
        }
        aim = !heading.x != !heading.y ? heading : aim;
    }
    return aim;
}

static void find_main(const gvg_palette *palette, gvg_piece *piece)
{
    gvg_types floor = types_of(&palette->pieces[palette->floor]);

    for (int32_t i = 0; i < piece->type_count; i++) {
        int32_t type = piece->types[i];
        const gvg_profile_info *profile = profile_of(palette, type);
        if (gvg_types_hold(floor, type) ||
            (profile->roles & GVG_ROLE_GROUND && !profile->priority)) {
            continue;
        }
        piece->roles |= profile->roles & ~(uint32_t)GVG_ROLE_GROUND;
        piece->most = palette->game->types[type]->flags & GVG_TYPE_SINGLETON ? 1 : piece->most;
        if (piece->main < 0 || interest(palette, type) >= interest(palette, piece->main)) {
            piece->main = type;
        }
    }
    if (piece->main >= 0) {
        piece->heading = profile_of(palette, piece->main)->heading;
        piece->aim = aim_of(palette, piece->main);
    }
}

/* The floor's types do not count: games often leave them out where something hides them. */
static bool lies_under(const gvg_palette *palette, const gvg_piece *under, const gvg_piece *piece)
{
    gvg_types floor = types_of(&palette->pieces[palette->floor]);

    for (int32_t i = 0; i < under->type_count; i++) {
        if (!gvg_types_hold(types_of(piece), under->types[i]) &&
            !gvg_types_hold(floor, under->types[i])) {
            return false;
        }
    }
    return held(under, types_of(piece)) > 0 || under->type_count == 0;
}

static void find_underlay(const gvg_palette *palette, gvg_piece *piece)
{
    for (int i = 0; piece->main >= 0 && i < palette->count; i++) {
        const gvg_piece *under = &palette->pieces[i];
        if (lies_under(palette, under, piece) && !gvg_types_hold(types_of(under), piece->main) &&
            !(under->roles & GVG_ROLE_MOVES) &&
            (piece->underlay < 0 ||
             under->type_count > palette->pieces[piece->underlay].type_count)) {
            piece->underlay = i;
        }
    }
}

static void apply_need(gvg_palette *palette, const gvg_need_info *need, bool wins)
{
    for (int i = 0; i < palette->count; i++) {
        gvg_piece *piece = &palette->pieces[i];
        int count = held(piece, need->types);
        if (count > 0 && need->aim == GVG_AIM_CREATE && need->most / count < piece->most) {
            piece->most = need->most / count;
        }
        bool supplies = wins && gvg_types_hold(need->suppliers, piece->main);
        piece->needed |= supplies || (count > 0 && need->aim == GVG_AIM_REMOVE);
    }
}

static int piece_for(const gvg_palette *palette, int32_t type)
{
    return simplest_holding(palette, (gvg_types){&type, 1});
}

static void apply_link(gvg_palette *palette, const gvg_link_info *link)
{
    bool meets = link->verb == GVG_LINK_BECOMES || link->verb == GVG_LINK_REMOVES;
    if (link->verb != GVG_LINK_NEEDS && link->verb != GVG_LINK_CHASES && !meets) {
        return;
    }
    int subject = piece_for(palette, link->subject), object = piece_for(palette, link->object);
    if (link->verb == GVG_LINK_NEEDS) {
        if (object >= 0 && link->amount > palette->pieces[object].least) {
            palette->pieces[object].least = link->amount;
        }
        return;
    }
    int mover = link->verb == GVG_LINK_REMOVES ? object : subject;
    int place = link->verb == GVG_LINK_REMOVES   ? subject
                : link->verb == GVG_LINK_BECOMES ? piece_for(palette, link->via)
                                                 : object;
    if (mover < 0 || place < 0 || mover == place) {
        return;
    }
    const uint32_t movable = GVG_ROLE_PUSHED | GVG_ROLE_MOVES;
    if (!(palette->pieces[mover].roles & movable)) {
        int swap = mover;
        mover = place;
        place = swap;
    }
    gvg_piece *piece = &palette->pieces[mover];
    if (piece->roles & movable && place != palette->wall && place != palette->floor &&
        (piece->partner < 0 ||
         (palette->pieces[place].needed && !palette->pieces[piece->partner].needed))) {
        piece->partner = place;
    }
}

static bool is_socket(const gvg_palette *palette, int index)
{
    for (int i = 0; i < palette->count; i++) {
        const gvg_piece *piece = &palette->pieces[i];
        if (piece->partner == index && piece->needed && palette->pieces[index].needed) {
            return true;
        }
    }
    return false;
}

/* The paper's priority leaves out timers, by which a sprite may turn into something that counts. */
static bool has_rule(const gvg_palette *palette, int32_t type)
{
    const gvg_game_info *game = palette->game;

    for (int32_t i = 0; i < game->rule_count; i++) {
        int32_t first = game->rules[i]->first;
        if (first >= 0 && gvg_types_hold(game->types[first]->family, type)) {
            return true;
        }
    }
    return profile_of(palette, type)->priority > 0;
}

static gvg_part part_of(const gvg_palette *palette, int index)
{
    static const struct {
        uint32_t roles;
        gvg_part part;
    } moving[] = {{GVG_ROLE_PUSHED, GVG_PART_CRATE},
                  {GVG_ROLE_LANE, GVG_PART_TRAFFIC},
                  {GVG_ROLE_MOVES, GVG_PART_CREATURE}};
    const gvg_piece *piece = &palette->pieces[index];
    uint32_t roles = piece->roles;

    if (piece->main < 0 || index == palette->wall) {
        return piece->main < 0 ? GVG_PART_FLOOR : GVG_PART_WALL;
    }
    const gvg_profile_info *main = profile_of(palette, piece->main);
    if (main->category == GVG_CATEGORY_AVATAR) {
        return GVG_PART_AVATAR;
    }
    for (size_t i = 0; i < sizeof moving / sizeof moving[0]; i++) {
        if (main->roles & moving[i].roles) {
            return moving[i].part;
        }
    }
    const bool fits[] = {
        main->labels & GVG_LABEL_SPAWNER,
        roles & GVG_ROLE_TARGET,
        roles & GVG_ROLE_PROTECTED,
        roles & GVG_ROLE_LOCK && roles & (GVG_ROLE_BLOCKS | GVG_ROLE_HARMS),
        is_socket(palette, index),
        roles & GVG_ROLE_KEY,
        roles & GVG_ROLE_HARMS && !(main->roles & GVG_ROLE_SHELTERS),
        roles & GVG_ROLE_BLOCKS,
        roles & (GVG_ROLE_COLLECTED | GVG_ROLE_HEALS) && !(roles & GVG_ROLE_TRANSFORMS),
    };
    static const gvg_part still[] = {GVG_PART_SOURCE, GVG_PART_GOAL,     GVG_PART_WARD,
                                     GVG_PART_DOOR,   GVG_PART_SOCKET,   GVG_PART_KEY,
                                     GVG_PART_HAZARD, GVG_PART_OBSTACLE, GVG_PART_PRIZE};
    for (size_t i = 0; i < sizeof fits / sizeof fits[0]; i++) {
        if (fits[i]) {
            return still[i];
        }
    }
    bool inert = !has_rule(palette, piece->main) && !roles && !piece->needed &&
                 !(main->labels & GVG_LABEL_GOAL);
    return inert ? GVG_PART_FLOOR : GVG_PART_DEVICE;
}

bool gvg_palette_init(gvg_palette *palette, const gvg_game_info *game,
                      const gvg_analysis_info *analysis)
{
    palette->game = game;
    palette->analysis = analysis;
    palette->count = 0;
    if (analysis->avatar == GVG_NO_TYPE) {
        return false;
    }
    add_avatar(palette);
    add_characters(palette);
    find_floor(palette);
    find_wall(palette);
    for (int32_t i = 0; i < game->termination_count; i++) {
        const gvg_need_info *need = analysis->needs[i];
        if (need->least > 0 && need->types.count > 0 && !gvg_counts_avatar(analysis, need) &&
            simplest_holding(palette, need->types) < 0) {
            add_on_ground(palette, need->types.items[0]);
        }
    }
    for (int i = 0; i < palette->count; i++) {
        find_main(palette, &palette->pieces[i]);
    }
    for (int32_t i = 0; i < game->termination_count; i++) {
        apply_need(palette, analysis->needs[i], game->terminations[i]->may_win);
    }
    for (int32_t i = 0; i < analysis->link_count; i++) {
        apply_link(palette, analysis->links[i]);
    }
    for (int i = 0; i < palette->count; i++) {
        find_underlay(palette, &palette->pieces[i]);
        palette->pieces[i].part = part_of(palette, i);
    }
    for (int i = 0; i < palette->count; i++) {
        gvg_piece *piece = &palette->pieces[i];
        int product = gvg_palette_product(palette, i);
        if (product >= 0 && (piece->underlay < 0 || piece->underlay == palette->floor)) {
            piece->underlay = palette->pieces[product].underlay; /* A raft's source needs water. */
        }
    }
    return true;
}

int gvg_palette_product(const gvg_palette *palette, int source)
{
    const gvg_piece *piece = &palette->pieces[source];
    gvg_types products = piece->part == GVG_PART_SOURCE
                             ? palette->game->types[piece->main]->products
                             : (gvg_types){0};

    for (int i = 0; products.count > 0 && i < palette->count; i++) {
        if (palette->pieces[i].main == products.items[0]) {
            return i;
        }
    }
    return GVG_NO_PIECE;
}

gvg_room_needed gvg_palette_room(const gvg_palette *palette)
{
    gvg_room_needed needed = gvg_construct_room(palette->game, palette->analysis);

    needed.border = palette->wall >= 0;
    for (int i = 0; i < palette->count && needed.cells < UNLIMITED; i++) {
        needed.cells += palette->pieces[i].needed ? palette->pieces[i].least : 0;
    }
    return needed;
}
