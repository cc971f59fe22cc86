#include "buffer.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

void buffer_add(Buffer *buffer, const void *bytes, size_t size) {
    if (buffer->failed || !size) return;
    if (size > buffer->room - buffer->size) {
        size_t room = 2 * (buffer->size + size);
        char *larger = buffer->size + size < SIZE_MAX / 4 ? realloc(buffer->bytes, room) : NULL;
        if (!larger) {
            buffer->failed = true;
            return;
        }
        buffer->bytes = larger;
        buffer->room = room;
    }
    memcpy(buffer->bytes + buffer->size, bytes, size);
    buffer->size += size;
}

void buffer_add_text(Buffer *buffer, const char *text) { buffer_add(buffer, text, strlen(text)); }

void buffer_drop(Buffer *buffer, size_t size) {
    if (!size) return;
    buffer->size -= size;
    memmove(buffer->bytes, buffer->bytes + size, buffer->size);
}

void buffer_free(Buffer *buffer) {
    free(buffer->bytes);
    *buffer = (Buffer){0};
}
