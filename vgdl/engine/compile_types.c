/* From a type's class and parameters to the fields that stepping reads. */
#include "vgdl/engine/effect.h"

#include "vgdl/util/buffer.h"

void vgdl_list_types(vgdl_game *game, vgdl_types *list, vgdl_types more)
{
    int *items = VGDL_NEW(&game->arena, int, list->count + more.count);
    if (!items) {
        return;
    }
    vgdl_types joined = {items, 0};
    EACH(type, *list) {
        items[joined.count++] = *type;
    }
    EACH(type, more) {
        if (*type >= 0 && !lists(joined, *type)) {
            items[joined.count++] = *type;
        }
    }
    *list = joined;
}

static double number(const sprite_type *type, const char *name)
{
    return vgdl_param_number(type->info.params, name);
}

static int32_t integer(const sprite_type *type, const char *name)
{
    return (int32_t)number(type, name);
}

static vector direction(const sprite_type *type, const char *name)
{
    vgdl_point way = vgdl_param_direction(type->info.params, name);
    return (vector){way.x, way.y};
}

static void read_common_params(sprite_type *type)
{
    type->cooldown = integer(type, "cooldown") < 1 ? 1 : integer(type, "cooldown");
    type->continuous = number(type, "physicstype") != 0;
    type->is_static = number(type, "is_static");
    type->stationary = number(type, "stationary");
    type->turns_in_place = number(type, "rotateInPlace");
    type->solid = number(type, "solid");

    type->mass = number(type, "mass");
    type->gravity = number(type, "gravity");
    type->friction = number(type, "friction");
    type->max_speed = number(type, "max_speed");
    type->jump_strength = number(type, "jump_strength");
    type->rotation = number(type, "rotation");
    type->width = number(type, "wMult");
    type->height = number(type, "hMult");
    type->time_to_live = type->traits & CLASS_AGES ? integer(type, "timeToLive") : -1;
    type->health_limit = integer(type, "limitHealthPoints");
}

static void read_class_params(const vgdl_game *game, sprite_type *type)
{
    const vgdl_params *params = type->info.params;
    const param *named =
        PARAM_AMONG(params, "stype", "stypes", "stypeMissile", "stype1", "spawnBehind");
    type->stypes = named->items;
    if (!named->text && vgdl_param_exists(params, "spawnBehind")) {
        type->stypes = just(game, 0);
    }
    type->stype = type->stypes.count ? type->stypes.items[0] : VGDL_NO_TYPE;
    type->ammo = vgdl_param_find(params, "ammo")->items;
    type->limit = integer(type, "limit");
    type->total = integer(type, "total");
    type->hold = integer(type, "cons");
    type->value = integer(type, "value");
    type->min_ammo = integer(type, "minAmmo");
    type->ammo_cost = integer(type, "ammoCost");
    vgdl_types yields = vgdl_param_find(params, "resource_name")->items;
    type->yields = yields.count ? yields.items[0] : type->id;
    type->chance = PARAM_AMONG(params, "prob", "spreadprob", "epsilon", "probability")->number;
    type->max_distance =
        vgdl_param_exists(params, "maxDistance") ? number(type, "maxDistance") : -1;
    type->angle_step = number(type, "angle_diff");
    type->ground_factor = number(type, "ground_speedup_factor");
    type->air_factor = number(type, "air_slowdown_factor");
    type->spawn_facing = direction(type, "spawnorientation");
    type->fleeing = number(type, "fleeing");
    type->random_target = number(type, "randomTarget");
    type->air_steering = number(type, "airsteering");
    type->chases_itself = lists(family_of(game, type->stype), type->id);
    type->first_differs =
        type->width != 1 || type->height != 1 || vgdl_param_exists(params, "spawnBehind");
}

static unsigned public_flags(const sprite_type *type)
{
    bool oriented = number(type, "is_oriented") || !is_zero(direction(type, "orientation"));
    bool drifts = !type->is_static && !number(type, "only_active") && number(type, "speed") != 0 &&
                  (oriented || type->continuous) && !(type->traits & CLASS_AVATAR);
    const struct {
        bool holds;
        unsigned flag;
    } facts[] = {
        {type->traits & CLASS_AVATAR, VGDL_TYPE_AVATAR},
        {type->traits & CLASS_RESOURCE, VGDL_TYPE_RESOURCE},
        {number(type, "portal"), VGDL_TYPE_PORTAL},
        {number(type, "is_npc"), VGDL_TYPE_NPC},
        {type->is_static, VGDL_TYPE_STATIC},
        {oriented, VGDL_TYPE_ORIENTED},
        {type->continuous, VGDL_TYPE_CONTINUOUS},
        {number(type, "hidden"), VGDL_TYPE_HIDDEN},
        {number(type, "invisible"), VGDL_TYPE_INVISIBLE},
        {type->rivals.count > 0, VGDL_TYPE_SINGLETON},
        {drifts || type->traits & CLASS_WALKS ||
             (type->traits & CLASS_AVATAR && (type->continuous || !type->stationary) &&
              type->cls->keys[0]),
         VGDL_TYPE_MOVES},
        {type->time_to_live >= 0 || type->traits & CLASS_FLICKERS || type->total > 0,
         VGDL_TYPE_EXPIRES},
        {type->traits & CLASS_RANDOM, VGDL_TYPE_RANDOM},
        {type->traits & CLASS_CHASES, VGDL_TYPE_CHASES},
    };
    unsigned flags = 0;
    for (size_t i = 0; i < VGDL_COUNT(facts); i++) {
        flags |= facts[i].holds ? facts[i].flag : 0;
    }
    return flags;
}

static void list_products(vgdl_game *game, sprite_type *type)
{
    if (!(type->traits & CLASS_PRODUCES)) {
        return;
    }
    vgdl_list_types(game, &type->info.products, type->stypes);
    if (vgdl_param_exists(type->info.params, "spawnBehind")) {
        vgdl_list_types(game, &type->info.products, just(game, 0)); /* Later sprites lay `wall`. */
    }
    if (type->traits & CLASS_FLICKERS && type->stype < 0) {
        vgdl_list_types(game, &type->info.products, just(game, type->id));
    }
}

static void compile_type(vgdl_game *game, sprite_type *type)
{
    type->traits = type->cls ? type->cls->traits : 0;
    type->info.class_name = type->cls ? type->cls->name : NULL;
    type->has_turn = lists(game->draw_order, type->id);
    type->resource_slot = NO_SLOT;
    read_common_params(type);
    read_class_params(game, type);
    list_products(game, type);
    EACH(ancestor, type->lineage) {
        if (game->types[*ancestor].singleton) {
            vgdl_list_types(game, &type->rivals, family_of(game, *ancestor));
        }
    }
    for (const uint8_t *key = type->cls ? type->cls->keys : NULL; key && *key; key++) {
        type->actions[type->action_count++] = (vgdl_action)*key;
        type->info.actions |= 1u << *key;
    }
    type->actions[type->action_count++] = VGDL_NIL;
    type->info.flags |= public_flags(type);

    if (type->traits & CLASS_SETS_LIMIT && type->yields >= 0) {
        game->types[type->yields].resource_limit = type->limit;
    }
    if (type->traits & CLASS_READS_CLOCK || (type->traits & CLASS_SPAWNER && type->cooldown > 1)) {
        game->hash_needs |= VGDL_HASH_TICK;
    }
    game->follows_paths |= (type->traits & CLASS_FOLLOWS_PATHS) != 0;
}

bool vgdl_compile_types(vgdl_game *game)
{
    for (int id = 0; id < game->type_count; id++) {
        compile_type(game, &game->types[id]);
    }
    return !game->arena.failed;
}

static size_t memory_size(const sprite_type *type)
{
    if (type->traits & CLASS_SPAWNER) {
        size_t choices = type->traits & CLASS_CHOOSES ? (size_t)type->stypes.count : 0;
        return sizeof(spawner_memory) + choices * sizeof(int32_t);
    }
    return type->traits & CLASS_AVATAR   ? sizeof(avatar_memory)
           : type->traits & CLASS_HUNTER ? sizeof(hunter_memory)
                                         : 0;
}

static void fill_memory(const sprite_type *type, void *memory)
{
    if (type->traits & CLASS_AVATAR) {
        *(avatar_memory *)memory =
            (avatar_memory){type->rotation, number(type, "facing"), .side = 1};
    } else if (type->traits & CLASS_HUNTER) {
        ((hunter_memory *)memory)->quarry.type = NO_QUARRY;
    } else if (type->traits & CLASS_SPAWNER) {
        spawner_memory *spawner = memory;
        spawner->phase = -1;
        spawner->stype = type->stype;
        for (int i = 0; type->traits & CLASS_CHOOSES && i < type->stypes.count; i++) {
            spawner->choices[i] = type->stypes.items[i];
        }
    }
}

bool vgdl_design_record(vgdl_game *game, sprite_type *type, bool holds_stock, bool is_pulled)
{
    size_t size = sizeof(actor) + memory_size(type);
    if (holds_stock && game->resource_count > 0) {
        type->stock_offset = (uint32_t)size;
        size += (size_t)game->resource_count * sizeof(int32_t);
    }
    type->stamp_offset = aligned(size);
    type->stride =
        type->stamp_offset + (is_pulled ? aligned((size_t)game->stamp_count * sizeof(int32_t)) : 0);
    actor *newborn = vgdl_arena_array(&game->arena, 1, type->stride);
    if (!newborn) {
        return false;
    }
    int32_t health = integer(type, "healthPoints");
    int32_t cap = integer(type, "maxHealthPoints");
    *newborn = (actor){
        .wait = type->cooldown,
        .type = (uint16_t)type->id,
        .flags =
            (type->drifts ? FRESH : 0) | (type->info.flags & VGDL_TYPE_ORIENTED ? ORIENTED : 0),
        .facing = direction(type, "orientation"),
        .speed = number(type, "speed"),
        .health = cap != 0 && health > cap ? cap : health,
        .max_health = cap != 0 ? cap : health,
    };
    fill_memory(type, memory_of(newborn));
    type->newborn = newborn;
    return true;
}
