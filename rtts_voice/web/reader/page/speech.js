// Asking service.py for speech. A host only has to carry bytes there and back.

/**
 * @typedef {object} Host
 * @property {(request: ArrayBuffer) => Promise<ArrayBuffer>} exchange
 * @property {(string | File)[]} [received] What another app shared with this one.
 * @property {boolean} [hasPreferences] Whether other programs speak with these voices too.
 *
 * @typedef {object} Page What a host may do to the page while it starts.
 * @property {(key: string, share: number) => void} progress
 * @property {(key: string) => void} note Says how the page is kept on this device.
 * @property {(install: (() => void) | null) => void} offerInstall
 * @property {(download: (() => Promise<unknown>) | null) => void} offerReaders The libraries that open documents.
 *
 * @typedef {(page: Page) => Promise<Host>} Connect
 * @typedef {{kind: string, start: number, end: number, sample: number}} Cue
 * @typedef {{samples: Int16Array, sampleRate: number, events: Cue[]}} Chunk
 */

export const refusal = (/** @type {string} */ code, message = "") => Object.assign(new Error(message), { code });

/**
 * One line of JSON, and the bytes after it.
 * @param {ArrayBuffer} message
 * @returns {[any, ArrayBuffer]}
 */
export function split(message) {
  const end = new Uint8Array(message).indexOf(10);
  return [JSON.parse(new TextDecoder().decode(message.slice(0, end))), message.slice(end + 1)];
}

/**
 * @param {Host} host
 * @param {{action: string} & Record<string, unknown>} request
 * @param {Blob} [file]
 */
export async function ask(host, request, file) {
  const line = new TextEncoder().encode(`${JSON.stringify(request)}\n`).buffer;
  const [answer, bytes] = split(await host.exchange(file ? await new Blob([line, file]).arrayBuffer() : line));
  if (answer.error) throw Object.assign(new Error(), answer.error);
  return { ...answer, bytes };
}

/**
 * The answers to a request that has many. Each is made only when it is asked for.
 * @param {Host} host
 * @param {{action: string} & Record<string, unknown>} request
 */
export async function* answers(host, request) {
  let answer = await ask(host, request);
  while (answer.reading) {
    yield answer;
    answer = await ask(host, { action: "more", reading: answer.reading });
  }
}

/**
 * @param {Host} host
 * @param {{action: string} & Record<string, unknown>} request
 * @returns {AsyncGenerator<Chunk>}
 */
export async function* chunks(host, request) {
  for await (const chunk of answers(host, request)) yield { ...chunk, samples: new Int16Array(chunk.bytes) };
}

/**
 * The same chunks, but the first two are asked for now.
 * @param {AsyncGenerator<Chunk>} speech
 * @returns {AsyncGenerator<Chunk>}
 */
export function begun(speech) {
  const first = Promise.all([speech.next(), speech.next()]);
  first.catch(() => {}); // it is reported if the speech is ever played
  return (async function* () {
    for (const { done, value } of await first) if (!done) yield value;
    yield* speech;
  })();
}
