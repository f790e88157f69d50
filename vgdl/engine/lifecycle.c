/* Creating, killing and removing sprites, and the memory that takes. */
#include "vgdl/engine/motion.h"

#include <stdlib.h>

bool vgdl_reserve(vgdl_state *state, const vgdl_game *game, size_t world_size)
{
    /* Without shortcuts every growth reallocates, so that tests catch a pointer held too long. */
    if (world_size <= state->capacity && game->shortcuts) {
        return true;
    }
    size_t capacity = game->shortcuts ? world_size + world_size / 2 + 1024 : world_size;
    world *larger = realloc(state->world, capacity);
    if (!larger) {
        return false;
    }
    state->world = larger;
    state->capacity = capacity;
    return true;
}

void *vgdl_grow_scratch(vgdl_state *state, int which, size_t bytes)
{
    scratch *list = &state->scratch[which];
    size_t capacity = 2 * bytes + 256;
    void *larger = realloc(list->items, capacity);
    if (!larger) {
        state->out_of_memory = true;
        return NULL;
    }
    *list = (scratch){larger, capacity};
    return larger;
}

/* 0 for a party that is not in the world. */
static size_t offset_after_growth(const vgdl_state *state, const actor *party, size_t gap_at,
                                  size_t gap)
{
    if (!party || party->flags & STAND_IN) {
        return 0;
    }
    size_t offset = (size_t)((const char *)party - (const char *)state->world);
    return offset < gap_at ? offset : offset + gap;
}

bool vgdl_grow_herd(vgdl_state *state, int index, parties *keep)
{
    const herd *full = herd_of(state, index);
    int more = state->game->shortcuts ? 1 + full->capacity / 4 : 1;
    size_t gap_at = full->offset + (size_t)full->capacity * full->stride;
    size_t gap = (size_t)more * full->stride;
    size_t size = state->world->size;
    size_t a = offset_after_growth(state, keep->a, gap_at, gap);
    size_t b = offset_after_growth(state, keep->b, gap_at, gap);
    if (size + gap > MAX_WORLD_BYTES) {
        return false;
    }
    if (!vgdl_reserve(state, state->game, size + gap)) {
        state->out_of_memory = true;
        return false;
    }
    char *bytes = (char *)state->world;
    memmove(bytes + gap_at + gap, bytes + gap_at, size - gap_at);
    memset(bytes + gap_at, 0, gap);
    state->world->size += (uint32_t)gap;
    herd_of(state, index)->capacity += more;
    for (int later = index + 1; later <= state->game->type_count; later++) {
        herd_of(state, later)->offset += (uint32_t)gap;
        herd_of(state, later)->end += (uint32_t)gap;
    }
    keep->a = a ? (actor *)(bytes + a) : keep->a;
    keep->b = b ? (actor *)(bytes + b) : keep->b;
    return true;
}

int32_t vgdl_side_in_pixels(double cells, int32_t block)
{
    int32_t pixels = truncated(block * cells);
    return pixels < 0 ? 0 : pixels > MAX_SPRITE_SIDE ? MAX_SPRITE_SIDE : pixels;
}

actor *vgdl_add_actor(vgdl_state *state, const sprite_type *type, vgdl_point at)
{
    world *w = state->world;
    herd *home = &w->herds[type->id];
    int32_t block = state->level->block;
    actor *born = memcpy(record_at(state, home, home->count), type->newborn, type->stride);
    set_count(home, home->count + 1);
    born->now = (box){at.x, at.y, vgdl_side_in_pixels(type->width, block),
                      vgdl_side_in_pixels(type->height, block)};

    w->first_present |= type->first_lanes;
    w->second_present |= type->second_lanes;
    w->crowded = w->first_present & w->second_present;
    settle(state, type, born);
    born->before = born->now;
    born->touch_before = born->touch;

    /* The reference builds a type's first sprite in another way than the later ones. */
    if (type->first_differs && !(home->flags & HERD_BEGUN)) {
        born->before.w = born->before.h = block;
        born->touch_before = touch_at(state->level, type, &born->before);
        if (type->traits & CLASS_AVATAR) {
            ((avatar_memory *)memory_of(born))->trail = type->stype;
        }
        home->flags |= HERD_BEGUN;
    }
    stir(state, born);
    w->population++;
    w->recount = true;
    return born;
}

actor *vgdl_create(vgdl_state *state, int type, vgdl_point at, bool forced, parties *keep)
{
    if (type < 0 || state->world->population > POPULATION_LIMIT) {
        return NULL;
    }
    const sprite_type *made = &state->game->types[type];
    if (!made->cls || (!forced && member_count(state, made->rivals) > 0)) {
        return NULL;
    }
    const herd *home = herd_of(state, type);
    if (home->count == home->capacity && !vgdl_grow_herd(state, type, keep)) {
        return NULL;
    }
    return vgdl_add_actor(state, made, at);
}

static void disable(vgdl_state *state, actor *avatar)
{
    avatar->flags |= DISABLED;
    state->world->recount = true;
}

void vgdl_doom(vgdl_state *state, actor *sprite)
{
    world *w = state->world;
    if (sprite == player_of(state)) {
        disable(state, sprite);
        return;
    }
    if (sprite->flags & STAND_IN) {
        bits_of(state, sprite->count)->doomed |= (uint64_t)1 << (sprite->count & 63);
        w->fixtures_doomed = true;
    } else {
        w->herds[sprite->type].flags |= HERD_DOOMED;
        sprite->flags |= DOOMED;
    }
    w->dooms = plus(w->dooms, 1);
}

void vgdl_kill(vgdl_state *state, actor *sprite)
{
    if (type_of(state, sprite)->traits & CLASS_AVATAR) {
        disable(state, sprite);
    } else {
        vgdl_doom(state, sprite);
    }
}

static void remove_doomed_fixtures(vgdl_state *state)
{
    const vgdl_level *level = state->level;
    for (int32_t first = 0; first < level->mortal_count; first += 64) {
        fixture_bits *bits = bits_of(state, first);
        bits->gone |= bits->doomed;
        for (; bits->doomed; bits->doomed &= bits->doomed - 1) {
            herd_of(state, level->fixture_type[first + __builtin_ctzll(bits->doomed)])->fixtures--;
        }
    }
    state->world->fixtures_doomed = false;
}

/* Where an actor will be once the doomed have left its herd. */
static int32_t index_after_removal(const vgdl_state *state, ref which)
{
    int32_t index = 0;
    for (int32_t older = 0; older < which.index; older++) {
        index += !(actor_at(state, (ref){which.type, older})->flags & DOOMED);
    }
    return index;
}

/* A hunter goes on heading for the place where its quarry was removed. */
static void update_hunters(vgdl_state *state, int quarry_type)
{
    EACH(type, state->game->movers) {
        if (!(state->game->types[*type].traits & CLASS_HUNTER)) {
            continue;
        }
        EACH_ACTOR(hunter, state, herd_of(state, *type)) {
            hunter_memory *memory = memory_of(hunter);
            if (memory->quarry.type != quarry_type) {
                continue;
            }
            const actor *quarry = actor_at(state, memory->quarry);
            if (quarry->flags & DOOMED) {
                memory->still = quarry->now;
                memory->quarry = (ref){STILL_QUARRY, 0};
            } else {
                memory->quarry.index = index_after_removal(state, memory->quarry);
            }
        }
    }
}

static void remove_doomed_actors(vgdl_state *state, const sprite_type *type)
{
    world *w = state->world;
    herd *home = &w->herds[type->id];
    if (type->is_quarry) {
        update_hunters(state, type->id);
    }
    if (w->player.type == type->id) {
        w->player.index = index_after_removal(state, w->player);
    }
    int kept = 0;
    for (int i = 0; i < home->count; i++) {
        int run = i;
        while (i < home->count && !(((actor *)record_at(state, home, i))->flags & DOOMED)) {
            i++;
        }
        if (kept != run) {
            memmove(record_at(state, home, kept), record_at(state, home, run),
                    (size_t)(i - run) * home->stride);
        }
        kept += i - run;
    }
    set_count(home, kept);
    home->stirred = home->stirred == NONE_STIRRED ? NONE_STIRRED : ANY_STIRRED;
    home->flags &= ~HERD_DOOMED;
}

void vgdl_clean_up(vgdl_state *state)
{
    world *w = state->world;
    if (w->fixtures_doomed) {
        remove_doomed_fixtures(state);
    }
    uint64_t first_present = 0;
    uint64_t second_present = 0;
    EACH(id, state->game->actor_types) {
        const sprite_type *type = &state->game->types[*id];
        if (w->herds[*id].flags & HERD_DOOMED) {
            remove_doomed_actors(state, type);
        }
        uint64_t any = w->herds[*id].count ? UINT64_MAX : 0;
        first_present |= type->first_lanes & any;
        second_present |= type->second_lanes & any;
    }
    w->first_present = first_present;
    w->second_present = second_present;
    w->crowded = first_present & second_present;
    w->population = minus(w->population, w->dooms);
    w->dooms = 0;
    w->recount = true;
}
