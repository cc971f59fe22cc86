// What is on the sheet: a plain text, or a document whose blocks arrive a few at a time.

import { ask, refusal } from "./speech.js";

export const LONGEST_TEXT = 2e6; // characters
const REMEMBERING = 2000; // milliseconds between two savings of the place

export class Content {
  /** Whether all of it is on the sheet. */
  isWhole = true;
  /** Whether some pages or signs of a PDF could not be read. */
  hasGaps = false;
  /** Roughly how much of it is on the sheet, from 0 to 1. */
  share = 1;
  /** @type {Promise<void> | null} */
  #loading = null;
  /** @type {number | null} A place that is yet to be saved. */
  #place = null;

  /**
   * @param {import("./speech.js").Host} host
   * @param {import("./sheet.js").Sheet} sheet
   * @param {{file?: File, fingerprint?: string, isDocument?: boolean}} origin Nothing, if it was typed or pasted.
   */
  constructor(host, sheet, { file, fingerprint = "", isDocument = false } = {}) {
    this.host = host;
    this.sheet = sheet;
    this.file = file;
    this.fingerprint = fingerprint;
    this.isDocument = isDocument;
    this.isWhole = !isDocument;
  }

  /** How a request names it, from `start` to `end` or else to its own end. @param {number} start */
  part(start, end = 0) {
    if (this.isDocument) return { document: this.fingerprint, start, ...(end ? { end } : {}) };
    return { text: this.sheet.text.slice(start, end || undefined) };
  }

  /** Waits until the sheet has this place, or all that there is. @param {number} place */
  async reach(place) {
    while (!this.isWhole && this.sheet.text.length <= place) await this.more();
  }

  /** Puts the next blocks on the sheet. After a failure, those that came before it are all that there is. */
  more() {
    this.#loading ??= this.#load().finally(() => {
      this.#loading = null;
    });
    return this.#loading;
  }

  /** Another text has taken its place. */
  close() {
    this.isWhole = true;
  }

  /** Notes where the listener is. Only a file's place is kept. @param {number} place */
  remember(place) {
    if (!this.fingerprint) return;
    if (this.#place === null) setTimeout(() => this.keepPlace(), REMEMBERING);
    this.#place = place;
  }

  async keepPlace() {
    const place = this.#place;
    this.#place = null;
    if (place === null) return;
    // A full disk must not stop the reading.
    await ask(this.host, { action: "keep-place", fingerprint: this.fingerprint, place }).catch(() => {});
  }

  async #load() {
    try {
      if (this.sheet.text.length > LONGEST_TEXT) throw refusal("rest-too-long");
      const request = { action: "blocks", document: this.fingerprint, first: this.sheet.blocks.length };
      const { blocks, hasGaps } = await ask(this.host, request);
      if (this.isWhole) return;
      this.sheet.append(blocks);
      Object.assign(this, { hasGaps, isWhole: !blocks.length, share: blocks.at(-1)?.share ?? 1 });
    } catch (error) {
      if (this.isWhole) return;
      this.isWhole = true;
      throw error;
    }
  }
}
