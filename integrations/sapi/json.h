/* As much JSON as the child's protocol needs. A value is read in place, and a missing one is empty. */
#pragma once

#include <wchar.h>

#include "buffer.h"

typedef struct {
    const char *start, *end;
} Json;

Json json_member(Json object, const char *key);
Json json_items(Json array);
Json json_next(Json *items);
bool json_exists(Json value);
bool json_is(Json value, const char *text);
size_t json_count(Json value); /* a whole number, in quotes or not */

void json_add_unit(Buffer *buffer, wchar_t unit); /* of UTF-16, inside a string */
void json_add_string(Buffer *buffer, const wchar_t *text);

typedef struct {
    char text[24];
} Decimal;

Decimal decimal(double value); /* with a point, whatever locale the program has chosen */
