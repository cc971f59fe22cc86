/* Bytes that grow. Once memory has run out, a buffer takes no more and is marked as `failed`. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    char *bytes;
    size_t size, room;
    bool failed;
} Buffer;

void buffer_add(Buffer *buffer, const void *bytes, size_t size);
void buffer_add_text(Buffer *buffer, const char *text);
void buffer_drop(Buffer *buffer, size_t size); /* from its start */
void buffer_free(Buffer *buffer);
