#include "vgdl/util/buffer.h"

#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

bool vgdl_grow(void *array_address, size_t *capacity, size_t needed, size_t item_size)
{
    if (needed <= *capacity) {
        return true;
    }
    if (needed > SIZE_MAX / 2 / item_size) {
        return false;
    }
    size_t wanted = *capacity * 2 > needed ? *capacity * 2 : needed;
    wanted = wanted < 8 ? 8 : wanted;
    void *items;
    memcpy((void *)&items, array_address, sizeof items);
    items = realloc(items, wanted * item_size);
    if (!items) {
        return false;
    }
    memcpy(array_address, (void *)&items, sizeof items);
    *capacity = wanted;
    return true;
}

static bool make_room(vgdl_buffer *buffer, size_t more)
{
    if (!buffer->failed &&
        !vgdl_grow((void *)&buffer->data, &buffer->capacity, buffer->size + more + 1, 1)) {
        buffer->failed = true;
    }
    return !buffer->failed;
}

void vgdl_buffer_append(vgdl_buffer *buffer, const void *bytes, size_t size)
{
    if (!make_room(buffer, size)) {
        return;
    }
    if (size > 0) {
        memcpy(buffer->data + buffer->size, bytes, size);
    }
    buffer->size += size;
    buffer->data[buffer->size] = '\0';
}

void vgdl_buffer_puts(vgdl_buffer *buffer, const char *text)
{
    vgdl_buffer_append(buffer, text, strlen(text));
}

VGDL_PRINTF(2, 0)
static void append_formatted(vgdl_buffer *buffer, const char *format, va_list list)
{
    va_list again;
    va_copy(again, list);
    int length = vsnprintf(NULL, 0, format, list);
    if (length < 0) {
        buffer->failed = true;
    } else if (make_room(buffer, (size_t)length)) {
        vsnprintf(buffer->data + buffer->size, (size_t)length + 1, format, again);
        buffer->size += (size_t)length;
    }
    va_end(again);
}

void vgdl_buffer_printf(vgdl_buffer *buffer, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    append_formatted(buffer, format, arguments);
    va_end(arguments);
}

char *vgdl_buffer_take(vgdl_buffer *buffer)
{
    vgdl_buffer_append(buffer, "", 0);
    char *text = buffer->failed ? NULL : buffer->data;
    if (text) {
        buffer->data = NULL;
    }
    vgdl_buffer_free(buffer);
    return text;
}

void vgdl_buffer_free(vgdl_buffer *buffer)
{
    free(buffer->data);
    *buffer = (vgdl_buffer){0};
}

char *vgdl_format(const char *format, ...)
{
    vgdl_buffer buffer = {0};
    va_list arguments;
    va_start(arguments, format);
    append_formatted(&buffer, format, arguments);
    va_end(arguments);
    return vgdl_buffer_take(&buffer);
}
