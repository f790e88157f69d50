/* The analysis, for people. */
#include "vgdl/analysis/internal.h"
#include "vgdl/util/buffer.h"

static const char *bit_name(unsigned bit, const char *const *names, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (bit == 1u << i) {
            return names[i];
        }
    }
    return NULL;
}

const char *vgdl_category_name(vgdl_category category)
{
    static const char *const names[] = {"avatar", "resource", "portal", "npc", "static", "moving"};
    return (size_t)category < VGDL_COUNT(names) ? names[category] : NULL;
}

const char *vgdl_label_name(unsigned label)
{
    static const char *const names[] = {"avatar", "solid", "harmful", "collectible",
                                        "goal",   "other", "spawned", "spawner"};
    return bit_name(label, names, VGDL_COUNT(names));
}

const char *vgdl_role_name(unsigned role)
{
    static const char *const names[] = {
        "ground",  "start",     "blocks", "harms",  "breeds_harm", "collected", "pushed",
        "carries", "teleports", "exit",   "weapon", "shot",        "key",       "lock",
        "target",  "protected", "scores", "heals",  "transforms",  "moves",     "chases",
        "flees",   "lane",      "edge",   "paired", "shelters",    "wraps",     "switch",
    };
    return bit_name(role, names, VGDL_COUNT(names));
}

const char *vgdl_verb_name(vgdl_verb verb)
{
    static const char *const names[] = {
        "spawns",   "becomes", "removes", "blocks",   "pushes", "carries", "steers",
        "leads_to", "chases",  "flees",   "shelters", "needs",  "pairs",   "switches",
    };
    return (size_t)verb < VGDL_COUNT(names) ? names[verb] : NULL;
}

const char *vgdl_aim_name(vgdl_aim aim)
{
    static const char *const names[] = {"remove", "create", "wait", "none"};
    return (size_t)aim < VGDL_COUNT(names) ? names[aim] : NULL;
}

/* "a", "a and b", "a, b and c" */
static void write_types(vgdl_buffer *out, const vgdl_game *game, vgdl_types types, const char *last)
{
    for (int i = 0; i < types.count; i++) {
        const char *between = i == 0 ? "" : i + 1 == types.count ? last : ", ";
        vgdl_buffer_printf(out, "%s%s", between, vgdl_type_name(game, types.items[i]));
    }
}

static void begin_clause(vgdl_buffer *out, const char *words)
{
    vgdl_buffer_printf(out, "%s%s", out->size ? "; " : "", words);
}

/* The avatar's forms are one player to a reader, and what happens to it is told by the roles. */
static void write_linked(vgdl_buffer *out, const vgdl_analysis *analysis, int type, vgdl_verb verb,
                         bool as_subject, const char *words)
{
    int others[VGDL_MAX_TYPES], count = 0;

    for (int other = 0; other < analysis->type_count; other++) {
        bool linked = as_subject ? vgdl_linked(analysis, type, verb, other)
                                 : vgdl_linked(analysis, other, verb, type);
        if (linked && other != type &&
            (!vgdl_is_avatar(analysis, other) || verb == VGDL_LINK_BECOMES)) {
            others[count++] = other;
        }
    }
    if (count > 0) {
        begin_clause(out, words);
        write_types(out, analysis->game, (vgdl_types){others, count},
                    verb == VGDL_LINK_BECOMES || !as_subject ? " or " : " and ");
    }
}

static void write_prerequisites(vgdl_buffer *out, const vgdl_analysis *analysis, int type)
{
    int written = 0;

    for (size_t i = 0; i < analysis->link_count; i++) {
        const vgdl_link *link = &analysis->links[i];
        if (link->subject != type || link->verb != VGDL_LINK_NEEDS) {
            continue;
        }
        if (written++) {
            vgdl_buffer_puts(out, " or ");
        } else {
            begin_clause(out, "first needs ");
        }
        if (link->amount > 1) {
            vgdl_buffer_printf(out, "%d of ", link->amount);
        }
        vgdl_buffer_puts(out, vgdl_type_name(analysis->game, link->object));
    }
}

static void write_motion(vgdl_buffer *out, const vgdl_analysis *analysis, int type)
{
    const vgdl_profile *profile = &analysis->profiles[type];
    int way = profile->heading.x ? profile->heading.x > 0 : 2 + (profile->heading.y > 0);
    static const char *const ways[] = {"left", "right", "up", "down"};
    static const char *const edges[] = {"right", "left", "bottom", "top"};

    if (profile->roles & VGDL_ROLE_LANE) {
        begin_clause(out, "travels ");
        vgdl_buffer_printf(out, "%s in a lane", ways[way]);
    } else if (profile->roles & VGDL_ROLE_EDGE) {
        begin_clause(out, "belongs at the ");
        vgdl_buffer_printf(out, "%s edge", edges[way]);
    } else if (vgdl_linked_to_avatar(analysis, type, VGDL_LINK_CHASES)) {
        begin_clause(out, "chases the player");
    } else if (vgdl_linked_to_avatar(analysis, type, VGDL_LINK_FLEES)) {
        begin_clause(out, "flees from the player");
    } else if ((profile->roles & (VGDL_ROLE_MOVES | VGDL_ROLE_CHASES | VGDL_ROLE_FLEES)) ==
               VGDL_ROLE_MOVES) {
        begin_clause(out, "moves");
    }
}

char *vgdl_type_in_words(const vgdl_analysis *analysis, int type)
{
    static const struct {
        unsigned role;
        const char *words;
    } phrases[] = {
        {VGDL_ROLE_GROUND, "is ground"},
        {VGDL_ROLE_START, "is the player at the start"},
        {VGDL_ROLE_WEAPON, "comes from the player"},
        {VGDL_ROLE_BLOCKS, "blocks the way"},
        {VGDL_ROLE_HARMS, "harms the player"},
        {VGDL_ROLE_COLLECTED, "goes at the player's touch"},
        {VGDL_ROLE_PUSHED, "can be pushed"},
        {VGDL_ROLE_CARRIES, "carries the player"},
        {VGDL_ROLE_HEALS, "heals"},
        {VGDL_ROLE_TRANSFORMS, "changes the player"},
        {VGDL_ROLE_SCORES, "scores"},
        {VGDL_ROLE_WRAPS, "wraps round the edges"},
    };
    vgdl_buffer out = {0};

    vgdl_buffer_puts(&out, "");
    if (vgdl_is_avatar(analysis, type) && !vgdl_has_role(analysis, type, VGDL_ROLE_START)) {
        begin_clause(&out, "is another form of the player");
    }
    for (size_t i = 0; i < VGDL_COUNT(phrases); i++) {
        if (vgdl_has_role(analysis, type, phrases[i].role)) {
            begin_clause(&out, phrases[i].words);
        }
    }
    write_motion(&out, analysis, type);
    write_prerequisites(&out, analysis, type);
    write_linked(&out, analysis, type, VGDL_LINK_NEEDS, false, "is needed for ");
    write_linked(&out, analysis, type, VGDL_LINK_LEADS_TO, true, "teleports to ");
    write_linked(&out, analysis, type, VGDL_LINK_LEADS_TO, false, "is the exit of ");
    write_linked(&out, analysis, type, VGDL_LINK_SHELTERS, true, "keeps the player safe from ");
    write_linked(&out, analysis, type, VGDL_LINK_SWITCHES, true, "is a switch for ");
    write_linked(&out, analysis, type, VGDL_LINK_CHASES, true, "heads for ");
    write_linked(&out, analysis, type, VGDL_LINK_SPAWNS, true, "makes ");
    write_linked(&out, analysis, type, VGDL_LINK_BECOMES, true, "can become ");
    if (!vgdl_is_avatar(analysis, type)) {
        write_linked(&out, analysis, type, VGDL_LINK_REMOVES, false, "is removed by ");
    }
    return vgdl_buffer_take(&out);
}

static void write_count(vgdl_buffer *out, const vgdl_analysis *analysis, int index)
{
    const vgdl_termination_info *termination = vgdl_termination_at(analysis->game, index);
    const vgdl_need *need = &analysis->needs[index];
    int avatars = 0;

    for (int i = 0; i < need->types.count; i++) {
        avatars += vgdl_is_avatar(analysis, need->types.items[i]);
    }
    if (need->aim == VGDL_AIM_REMOVE && termination->limit == 0) {
        if (avatars > 0 && avatars == need->types.count) {
            vgdl_buffer_puts(out, "the player dies");
            return;
        }
        vgdl_buffer_puts(out, "no ");
        write_types(out, analysis->game, termination->types, " or ");
        vgdl_buffer_puts(out, " is left");
        return;
    }
    vgdl_buffer_puts(out, "the count of ");
    write_types(out, analysis->game, termination->types, " and ");
    vgdl_buffer_printf(out, " %s %d",
                       need->aim == VGDL_AIM_REMOVE   ? "falls to"
                       : need->aim == VGDL_AIM_CREATE ? "reaches"
                                                      : "is",
                       termination->limit);
}

char *vgdl_termination_in_words(const vgdl_analysis *analysis, int termination)
{
    const vgdl_termination_info *info = vgdl_termination_at(analysis->game, termination);
    vgdl_aim aim = analysis->needs[termination].aim;
    vgdl_buffer out = {0};

    if (aim == VGDL_AIM_NONE) {
        vgdl_buffer_puts(&out, "No count ends the game");
    } else {
        vgdl_buffer_puts(&out, info->may_win && info->may_lose ? "The game ends"
                               : info->may_win                 ? "Win"
                                                               : "Lose");
    }
    if (aim == VGDL_AIM_WAIT) {
        vgdl_buffer_printf(&out, " %s tick %d", info->may_lose ? "at" : "by lasting to",
                           info->limit);
    } else {
        vgdl_buffer_puts(&out, " when ");
        write_count(&out, analysis, termination);
    }
    vgdl_buffer_puts(&out, ".");
    return vgdl_buffer_take(&out);
}
