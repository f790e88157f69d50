#include "framework/tiled/stacks.h"

#include <string.h>

gvg_stack gvg_stack_of(vgdl_types types)
{
    gvg_stack stack = {0};
    for (; stack.count < types.count && stack.count < VGDL_MAX_STACK; stack.count++) {
        stack.types[stack.count] = types.items[stack.count];
    }
    return stack;
}

bool gvg_stacks_equal(const gvg_stack *a, const gvg_stack *b)
{
    return a->count == b->count && memcmp(a->types, b->types, (size_t)a->count * sizeof(int)) == 0;
}

static bool is_listed(const gvg_stacks *stacks, const gvg_stack *stack)
{
    for (int i = 0; i < stacks->count; i++) {
        if (gvg_stacks_equal(&stacks->items[i], stack)) {
            return true;
        }
    }
    return false;
}

bool gvg_stacks_add(gvg_stacks *stacks, const gvg_stack *stack)
{
    if (stack->count < 2 || is_listed(stacks, stack)) {
        return true;
    }
    if (stacks->count == GVG_MAX_STACKS) {
        return false;
    }
    stacks->items[stacks->count++] = *stack;
    return true;
}

static int occurrences(const gvg_stack *stack, int type)
{
    int count = 0;
    for (int i = 0; i < stack->count; i++) {
        count += stack->types[i] == type;
    }
    return count;
}

static bool same_sprites(const gvg_stack *a, const gvg_stack *b)
{
    bool same = a->count == b->count;
    for (int i = 0; same && i < a->count; i++) {
        same = occurrences(a, a->types[i]) == occurrences(b, a->types[i]);
    }
    return same;
}

gvg_stack gvg_stacks_resolve(const gvg_stacks *stacks, const gvg_stack *layers)
{
    if (layers->count >= 2 && !is_listed(stacks, layers)) {
        for (int i = 0; i < stacks->count; i++) {
            if (same_sprites(&stacks->items[i], layers)) {
                return stacks->items[i];
            }
        }
    }
    return *layers;
}
