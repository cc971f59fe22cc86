#include "script.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>

typedef struct {
    Script *script;
    Origin next; /* of markup: what begins there begins with the next text, and what ends there with the last */
} Writer;

static double within(double value, double low, double high) { return fmin(fmax(value, low), high); }

/* Microsoft's scales, within the engine's limits. */
static double rate_of(double steps) { return within(pow(3, steps / 10), 0.3, 6); }
static double pitch_of(double steps) { return within(pow(2, steps / 24), 0.5, 2); }

static void add_ascii(Script *script, const char *text, Origin origin) {
    for (; *text; text++) {
        json_add_unit(&script->request, (wchar_t)*text);
        buffer_add(&script->origins, &origin, sizeof origin);
    }
}

__attribute__((format(gnu_printf, 2, 3))) static void add_markup(Writer *writer, const char *format, ...) {
    char text[160];
    va_list values;
    va_start(values, format);
    vsnprintf(text, sizeof text, format, values);
    va_end(values);
    add_ascii(writer->script, text, writer->next);
}

static void add_text(Writer *writer, const SPVTEXTFRAG *fragment, ULONG at) {
    Script *script = writer->script;
    for (const WCHAR *text = fragment->pTextStart; at < fragment->ulTextLen;) {
        WCHAR unit = text[at];
        ULONG units = at + 1 < fragment->ulTextLen && IS_SURROGATE_PAIR(unit, text[at + 1]) ? 2 : 1;
        Origin origin = {writer->next.place, writer->next.start, writer->next.start + units};
        if (unit == '<' || unit == '>' || unit == '&') {
            add_ascii(script, unit == '<' ? "&lt;" : unit == '>' ? "&gt;" : "&amp;", origin);
        } else {
            bool is_broken = units == 1 && (IS_HIGH_SURROGATE(unit) || IS_LOW_SURROGATE(unit));
            for (ULONG i = 0; i < units; i++) json_add_unit(&script->request, is_broken ? L' ' : text[at + i]);
            buffer_add(&script->origins, &origin, sizeof origin);
        }
        at += units;
        writer->next = (Origin){origin.place + units, origin.end, origin.end};
    }
}

static void add_spoken(Writer *writer, const SPVTEXTFRAG *fragment, ULONG at, long base_rate) {
    const SPVSTATE *state = &fragment->State;
    bool has_prosody = state->RateAdj || state->PitchAdj.MiddleAdj || state->Volume < 100;
    bool is_spelled = state->eAction == SPVA_SpellOut;
    if (has_prosody)
        add_markup(writer, "<prosody rate='%s%%' pitch='%s%%' volume='%lu%%'>",
                   decimal(100 * rate_of((double)base_rate + state->RateAdj) / rate_of(base_rate)).text,
                   decimal(100 * pitch_of(state->PitchAdj.MiddleAdj)).text, min(state->Volume, 100));
    if (state->EmphAdj > 0) add_markup(writer, "<emphasis>");
    if (is_spelled) add_markup(writer, "<say-as interpret-as='characters'>");
    add_text(writer, fragment, at);
    if (is_spelled) add_markup(writer, "</say-as>");
    if (state->EmphAdj > 0) add_markup(writer, "</emphasis>");
    if (has_prosody) add_markup(writer, "</prosody>");
}

static void add_fragments(Writer *writer, const Reading *reading) {
    size_t place = 0;
    unsigned long number = 0;
    for (const SPVTEXTFRAG *each = reading->fragments; each; place += each->ulTextLen + 1, each = each->pNext, number++) {
        if (place + each->ulTextLen < reading->from) continue;
        ULONG at = reading->from > place ? (ULONG)(reading->from - place) : 0;
        writer->next.place = place + at;
        writer->next.start = each->ulTextSrcOffset + at;
        switch (each->State.eAction) {
        case SPVA_Speak:
        case SPVA_SpellOut:
        case SPVA_Pronounce: /* SAPI's phones are for its own few languages, so the text is read */
            if (writer->next.end && writer->next.end != writer->next.start) add_markup(writer, " ");
            add_spoken(writer, each, at, reading->rate);
            break;
        case SPVA_Silence:
            add_markup(writer, "<break time='%lums'/>", each->State.SilenceMSecs);
            break;
        case SPVA_Bookmark:
            add_markup(writer, "<mark name='%lu'/>", number);
            break;
        default:
            break;
        }
    }
}

bool script_write(Script *script, const Reading *reading) {
    script_free(script);
    Buffer *request = &script->request;
    buffer_add_text(request, "\"do\":\"speak\",\"voice\":");
    json_add_string(request, reading->voice);
    buffer_add_text(request, ",\"options\":{\"ssml\":true,\"rate\":");
    buffer_add_text(request, decimal(rate_of(reading->rate)).text);
    if (reading->punctuation) buffer_add_text(request, ",\"punctuation\":\"all\"");
    buffer_add_text(request, "},\"text\":\"");
    Writer writer = {script, {reading->from, 0, 0}};
    add_markup(&writer, "<speak>");
    add_fragments(&writer, reading);
    add_markup(&writer, "</speak>");
    buffer_add_text(request, "\"");
    return !request->failed && !script->origins.failed;
}

Origin script_origin(const Script *script, size_t start, size_t end) {
    const Origin *origins = (const Origin *)script->origins.bytes;
    size_t last = script->origins.size / sizeof *origins - 1;
    Origin origin = origins[min(start, last)];
    origin.end = end > start ? max(origin.start, origins[min(end - 1, last)].end) : origin.start;
    return origin;
}

void script_free(Script *script) {
    buffer_free(&script->request);
    buffer_free(&script->origins);
}
