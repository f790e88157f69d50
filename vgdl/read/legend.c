/* A LevelMapping, whether a game's or a generated level's. */
#include "vgdl/read/reader.h"

#include "vgdl/engine/map.h"

bool vgdl_read_legend_entry(const vgdl_game *game, vgdl_arena *arena, report *to, const word *names,
                            int count, legend_entry *entry)
{
    if (count > VGDL_MAX_STACK) {
        return vgdl_refuse(to, names[VGDL_MAX_STACK].at,
                           "a character stands for at most %d sprites", VGDL_MAX_STACK);
    }
    int *types = VGDL_NEW(arena, int, count);
    entry->info.types = (vgdl_types){types, 0};
    for (int i = 0; types && i < count; i++) {
        int type = vgdl_type_find(game, names[i].text);
        if (type >= 0 && game->types[type].cls) {
            types[entry->info.types.count++] = type;
            continue;
        }
        entry->undefined = entry->undefined ? entry->undefined : names[i].text;
        if (type < 0) {
            vgdl_warn(to, names[i].at, "unknown sprite '%s', so no level can use %s%s",
                      names[i].text, vgdl_name_character(entry->info.character).text,
                      vgdl_hint_sprite(game, names[i].text).text);
        } else if (!entry->info.implicit) {
            vgdl_warn(to, names[i].at, "'%s' has no known class, so no level can use %s",
                      names[i].text, vgdl_name_character(entry->info.character).text);
        }
    }
    return types != NULL;
}

int vgdl_legend_place(const legend_entry *legend, int count, uint32_t character)
{
    int place = 0;
    while (place < count) {
        int middle = (place + count) / 2;
        if (legend[middle].info.character < character) {
            place = middle + 1;
        } else {
            count = middle;
        }
    }
    return place;
}

bool vgdl_legend_put(legend_entry *legend, int *count, legend_entry entry)
{
    int place = vgdl_legend_place(legend, *count, entry.info.character);
    bool is_new = place == *count || legend[place].info.character != entry.info.character;
    bool first_written = is_new || legend[place].info.implicit;
    if (is_new) {
        memmove(legend + place + 1, legend + place, (size_t)(*count - place) * sizeof *legend);
        ++*count;
    }
    legend[place] = entry;
    return first_written;
}
