#include "json.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

static bool is_between_values(char sign) { return sign == ' ' || sign == ',' || sign == ':'; }

Json json_items(Json array) { return array.end - array.start < 2 ? (Json){0} : (Json){array.start + 1, array.end - 1}; }

Json json_next(Json *items) {
    const char *at = items->start;
    while (at < items->end && is_between_values(*at)) at++;
    const char *start = at;
    bool quoted = false;
    for (int depth = 0; at < items->end && (quoted || depth || !is_between_values(*at)); at++) {
        if (*at == '"') quoted = !quoted;
        else if (quoted) at += *at == '\\' && at + 1 < items->end;
        else depth += (*at == '[' || *at == '{') - (*at == ']' || *at == '}');
    }
    items->start = at;
    return (Json){start, at};
}

Json json_member(Json object, const char *key) {
    Json items = json_items(object);
    for (Json name; json_exists(name = json_next(&items));) {
        Json value = json_next(&items);
        if (json_is(name, key)) return value;
    }
    return (Json){0};
}

bool json_exists(Json value) { return value.start != value.end; }

bool json_is(Json value, const char *text) {
    size_t size = strlen(text);
    return (size_t)(value.end - value.start) == size + 2 && !memcmp(value.start + 1, text, size);
}

size_t json_count(Json value) {
    size_t count = 0;
    for (const char *at = value.start; at < value.end; at++)
        if (*at >= '0' && *at <= '9') count = 10 * count + (size_t)(*at - '0');
    return count;
}

void json_add_unit(Buffer *buffer, wchar_t unit) {
    char text[8] = {(char)unit};
    if (unit < ' ' || unit > '~' || unit == '"' || unit == '\\') snprintf(text, sizeof text, "\\u%04x", unit);
    buffer_add_text(buffer, text);
}

void json_add_string(Buffer *buffer, const wchar_t *text) {
    buffer_add_text(buffer, "\"");
    while (*text) json_add_unit(buffer, *text++);
    buffer_add_text(buffer, "\"");
}

Decimal decimal(double value) {
    Decimal result;
    long long parts = llround(value * 1e9);
    snprintf(result.text, sizeof result.text, "%u.%09u", (unsigned)(parts / 1000000000), (unsigned)(parts % 1000000000));
    return result;
}
