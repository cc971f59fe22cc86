/* A new rate, a skip backwards and a lost child all have one remedy: to ask again, from a place in the text. */
#include "speech.h"

#include "output.h"
#include "script.h"

enum { PIECES_A_SECOND = 50, LOSSES_AT_ONE_WORD = 2 };

typedef enum { GO_ON, ASK_AGAIN, LOST, ENDED, STOPPED, BROKEN } Step;

typedef struct {
    Voice *voice;
    Reading reading; /* `from` follows the word being said */
    Script script;
    Output output;
    long wanted_rate;
    Origin word;      /* the latest */
    Buffer sentences; /* the place of each, up to the one being said */
    long to_skip, skipped;
    unsigned losses;
    HRESULT result;
} Speech;

static size_t sentences_begun(const Speech *speech) { return speech->sentences.size / sizeof(size_t); }

static size_t sentence_place(const Speech *speech, size_t number) { return ((size_t *)speech->sentences.bytes)[number]; }

static Step skip(Speech *speech) {
    ISpTTSEngineSite *site = speech->output.site;
    int kind = 0;
    long count = 0;
    if (FAILED(site->lpVtbl->GetSkipInfo(site, &kind, &count)) || kind != SPVST_SENTENCE) {
        site->lpVtbl->CompleteSkip(site, 0);
        return STOPPED;
    }
    if (count > 0) {
        speech->to_skip = count;
        speech->skipped = 0;
        return GO_ON;
    }
    long behind = max((long)sentences_begun(speech) - 1, 0);
    site->lpVtbl->CompleteSkip(site, max(count, -behind));
    if (count < -behind) return STOPPED; /* SAPI asks an engine that can't skip so far to end the call */
    if (!sentences_begun(speech)) return GO_ON;
    speech->reading.from = sentence_place(speech, (size_t)(behind + count));
    speech->sentences.size = (size_t)(behind + count) * sizeof(size_t);
    speech->word = (Origin){0};
    return ASK_AGAIN;
}

static Step obey(Speech *speech) {
    ISpTTSEngineSite *site = speech->output.site;
    DWORD actions = site->lpVtbl->GetActions(site);
    if (actions & SPVES_ABORT) return STOPPED;
    if (actions & SPVES_RATE) site->lpVtbl->GetRate(site, &speech->wanted_rate);
    if (actions & SPVES_VOLUME) site->lpVtbl->GetVolume(site, &speech->output.volume);
    return actions & SPVES_SKIP && !speech->to_skip ? skip(speech) : GO_ON;
}

static void begin_sentence(Speech *speech, Origin origin) {
    size_t begun = sentences_begun(speech);
    if (begun && origin.place <= max(speech->word.place, sentence_place(speech, begun - 1))) return; /* taken up again */
    buffer_add(&speech->sentences, &origin.place, sizeof origin.place);
    if (begun && speech->to_skip && ++speech->skipped == speech->to_skip) {
        speech->output.site->lpVtbl->CompleteSkip(speech->output.site, speech->skipped);
        speech->to_skip = 0;
    }
    if (!speech->to_skip) output_boundary(&speech->output, SPEI_SENTENCE_BOUNDARY, origin.start, origin.end);
}

static Step begin_word(Speech *speech, Origin origin) {
    Origin last = speech->word;
    if (origin.end == origin.start || (origin.place == last.place && origin.end == last.end)) return GO_ON; /* as in 2045 */
    speech->word = origin;
    if (!speech->to_skip) output_boundary(&speech->output, SPEI_WORD_BOUNDARY, origin.start, origin.end);
    if (origin.place < last.place + (last.end - last.start)) return GO_ON; /* said out of order, as in $5 */
    if (origin.place > speech->reading.from) speech->losses = 0;
    speech->reading.from = origin.place;
    return speech->wanted_rate == speech->reading.rate ? GO_ON : ASK_AGAIN;
}

static Step report(Speech *speech, Json kind, Json name, Origin origin) {
    if (json_is(kind, "mark")) output_bookmarks(&speech->output, json_count(name) + 1);
    if (json_is(kind, "sentence")) begin_sentence(speech, origin);
    return json_is(kind, "word") ? begin_word(speech, origin) : GO_ON;
}

/* In short pieces, since SAPI's orders can be heard only between them. */
static Step play(Speech *speech, const char *sound, size_t samples, DWORD rate) {
    for (size_t at = 0, size; at < samples; at += size) {
        Step step = obey(speech);
        if (step != GO_ON || speech->to_skip) return step;
        size = min(samples - at, rate / PIECES_A_SECOND);
        HRESULT result = output_sound(&speech->output, sound + at * sizeof(int16_t), size, rate);
        if (FAILED(result)) {
            speech->result = obey(speech) == STOPPED ? S_OK : result;
            return STOPPED;
        }
    }
    return GO_ON;
}

/* `offset` is the chunk's first sample, counted from the start of the request. */
static Step play_chunk(Speech *speech, const Answer *chunk, size_t offset) {
    DWORD rate = (DWORD)json_count(json_member(chunk->fields, "sample_rate"));
    if (rate < PIECES_A_SECOND) return BROKEN; /* an error has none */
    size_t played = 0;
    Json events = json_items(json_member(chunk->fields, "events"));
    for (Json event; json_exists(event = json_next(&events));) {
        Json items = json_items(event), kind = json_next(&items), name = json_next(&items);
        size_t start = json_count(json_next(&items)), end = json_count(json_next(&items));
        size_t until = json_count(json_next(&items));
        until = min(max(until, offset + played) - offset, chunk->samples);
        Step step = play(speech, chunk->sound + played * sizeof(int16_t), until - played, rate);
        if (step == GO_ON) step = report(speech, kind, name, script_origin(&speech->script, start, end));
        if (step != GO_ON) return step;
        played = until;
    }
    return play(speech, chunk->sound + played * sizeof(int16_t), chunk->samples - played, rate);
}

static Step read_on(Speech *speech) {
    static const char next[] = "\"do\":\"next\"";
    Child *child = speech->voice->child;
    speech->reading.rate = speech->wanted_rate;
    if (!child) return LOST;
    if (!script_write(&speech->script, &speech->reading)) return BROKEN;
    child_ask(child, speech->script.request.bytes, speech->script.request.size);
    Step step;
    for (size_t offset = 0; (step = obey(speech)) == GO_ON;) {
        Answer answer;
        ChildState state = child_wait(child, &answer);
        if (state == CHILD_BUSY) continue;
        if (state == CHILD_LOST) return LOST;
        if (json_exists(json_member(answer.fields, "end"))) return ENDED;
        child_ask(child, next, sizeof next - 1); /* it is computed while this chunk plays */
        if ((step = play_chunk(speech, &answer, offset)) != GO_ON) break;
        offset += answer.samples;
    }
    return step;
}

HRESULT speak(Voice *voice, const SPVTEXTFRAG *fragments, bool punctuation, ISpTTSEngineSite *site) {
    Speech speech = {
        .voice = voice,
        .reading = {.voice = voice->name, .fragments = fragments, .punctuation = punctuation},
        .output = {.site = site, .sample_rate = voice->sample_rate, .volume = 100, .unmarked = fragments},
    };
    site->lpVtbl->GetRate(site, &speech.wanted_rate);
    site->lpVtbl->GetVolume(site, &speech.output.volume);
    Step step;
    while ((step = read_on(&speech)) == ASK_AGAIN || step == LOST) {
        if (step == LOST) voice_restart(voice);
        if (step == LOST && ++speech.losses == LOSSES_AT_ONE_WORD) break;
    }
    if (speech.to_skip) site->lpVtbl->CompleteSkip(site, speech.skipped);
    if (step != STOPPED) output_bookmarks(&speech.output, SIZE_MAX);
    script_free(&speech.script);
    buffer_free(&speech.sentences);
    return step == LOST || step == BROKEN ? E_FAIL : speech.result;
}
