/* Reads answers, each after its length, as speech.c does, and prints the numbers that it finds in each. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "json.h"

int main(void) {
    for (uint32_t size; fread(&size, sizeof size, 1, stdin);) {
        char *bytes = malloc(size); /* no more, so that the sanitizer sees any read past the end */
        if (fread(bytes, 1, size, stdin) < size) return 1;
        alarm(20);
        Json fields = {bytes, bytes + size}, events = json_items(json_member(fields, "events"));
        printf("%zu", json_count(json_member(fields, "sample_rate")));
        for (Json event; json_exists(event = json_next(&events));) {
            Json items = json_items(event);
            printf(" %d", json_is(json_next(&items), "word"));
            json_next(&items);
            for (int i = 0; i < 3; i++) printf(" %zu", json_count(json_next(&items)));
        }
        alarm(0);
        puts("");
        fflush(stdout);
        free(bytes);
    }
}
