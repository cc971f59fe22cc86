// Finding the next sentence, paragraph or heading, or the one before.

import { ask } from "./speech.js";

const NEARBY = 1500; // characters on each side of a place, in which its sentences are looked for

/** @typedef {import("./reading.js").Reading} Reading */

/**
 * Where the first such unit after a place starts, or with a `step` of -1 the last one before it.
 * @param {Reading} reading @param {string} unit @param {number} place @param {number} step
 * @returns {Promise<number | undefined>}
 */
export async function destination(reading, unit, place, step) {
  await reading.content.reach(place);
  if (unit === "sentence") return sentence(reading, place, step);
  /** @type {(block: import("./sheet.js").Block) => boolean} */
  const isWanted = (block) => (unit === "heading" ? block.level > 0 : hasWords(block));
  if (step > 0) return (await blockAfter(reading, place, isWanted))?.start;
  return reading.sheet.blocks.findLast((block) => block.start < place && isWanted(block))?.start;
}

/**
 * From the heading above a place to the next one of its rank. The last chapter's `end` is 0.
 * @param {Reading} reading @param {number} place
 */
export async function chapterAt(reading, place) {
  await reading.content.reach(place);
  const heading = reading.sheet.blocks.findLast(({ start, level }) => start <= place && level);
  const next = await blockAfter(reading, place, ({ level }) => level > 0 && (!heading || level <= heading.level));
  return { start: heading?.start ?? 0, end: next?.start ?? 0, title: heading?.node.data };
}

/** @param {Reading} reading @param {number} place @param {(block: import("./sheet.js").Block) => boolean} isWanted */
async function blockAfter({ sheet, content }, place, isWanted) {
  const find = () => sheet.blocks.find((block) => block.start > place && isWanted(block));
  while (!find() && !content.isWhole) await content.more();
  return find();
}

/** @param {Reading} reading @param {number} place @param {number} step */
async function sentence(reading, place, step) {
  const starts = await sentencesNear(reading, place);
  if (step > 0) return starts.find((start) => start > place) ?? destination(reading, "paragraph", place, 1);
  const earlier = starts.findLast((start) => start < place);
  if (earlier !== undefined) return earlier;
  const before = reading.sheet.blocks.findLast((block) => block.end <= place && hasWords(block));
  return before && ((await sentencesNear(reading, before.end - 1)).at(-1) ?? before.start);
}

/** The voice's own rules say where a sentence ends, as after "Dr." it doesn't. @param {Reading} reading @param {number} place */
async function sentencesNear({ host, sheet, settings }, place) {
  const block = sheet.blockAt(place);
  if (!block) return [];
  const isCut = block.start < place - NEARBY;
  const from = isCut ? place - NEARBY : block.start;
  const text = sheet.text.slice(from, Math.min(block.end, place + NEARBY));
  /** @type {{starts: number[]}} */
  const { starts } = await ask(host, { action: "sentences", voice: settings.voice, text, until: place - from });
  return starts.slice(isCut ? 1 : 0).map((start) => from + start);
}

/** An ornament such as `* * *` has none. @param {import("./sheet.js").Block} block */
function hasWords({ node }) {
  return /[\p{L}\p{N}\p{S}]/u.test(node.data);
}
