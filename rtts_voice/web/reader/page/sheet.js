// The text on the page, and the lights on it. Lights are drawn behind the text, which is never cut into pieces:
// joined scripts keep their shapes, and a screen reader keeps its place.

/**
 * @typedef {{start: number, end: number}} Span
 * @typedef {Span & {node: Text, level: number}} Block A paragraph. Only a heading's level is over 0.
 */

export class Sheet {
  text = "";
  /** @type {Block[]} */
  blocks = [];
  /** @type {Partial<Record<string, Span>>} */
  #lit = {};

  /** @param {HTMLElement} paragraphs @param {HTMLElement} lights */
  constructor(paragraphs, lights) {
    this.paragraphs = paragraphs;
    this.lights = lights;
    new ResizeObserver(() => this.#draw()).observe(paragraphs);
  }

  /** @param {string} text */
  show(text) {
    this.text = text;
    this.#lit = {};
    this.layOut(text, []);
  }

  /**
   * @param {string} shown The text, with a line end only where a paragraph ends.
   * @param {number[]} headings Where they start.
   */
  layOut(shown, headings) {
    const starts = new Set(headings);
    this.blocks = [];
    this.paragraphs.replaceChildren();
    this.#add(
      Array.from(shown.matchAll(/\S.*/g), ({ 0: text, index: start }) => {
        return { text, start, kind: starts.has(start) ? "heading" : "paragraph", level: 1 };
      }),
    );
    this.#draw();
  }

  /** Adds a document's next blocks. @param {{kind: string, level: number, text: string, start: number}[]} blocks */
  append(blocks) {
    for (const { text, start } of blocks) this.text += "\n".repeat(start - this.text.length) + text;
    this.#add(blocks);
  }

  /** The block that has a place, or else the last one before it. @param {number} place */
  blockAt(place) {
    return this.blocks.findLast(({ start }) => start <= place) ?? this.blocks.at(0);
  }

  /** @param {string} kind `word` or `syllable` @param {Span} span */
  light(kind, span) {
    this.#lit = { ...this.#lit, syllable: undefined, [kind]: span };
    this.#draw();
    if (kind === "word") this.lights.firstElementChild?.scrollIntoView({ block: "nearest" });
  }

  darken() {
    this.#lit = {};
    this.#draw();
  }

  /** The place in the text of the character under a point. @param {number} x @param {number} y */
  placeAt(x, y) {
    const caret = document.caretPositionFromPoint?.(x, y);
    const range = caret ? null : document.caretRangeFromPoint(x, y);
    const [node, offset] = caret ? [caret.offsetNode, caret.offset] : [range?.startContainer, range?.startOffset ?? 0];
    const start = this.blocks.find((block) => block.node === node)?.start;
    if (start === undefined) return null;
    // A caret stands between two characters. Where no space parts words, it matters which was touched.
    const before = this.#boxes(this.#whole({ start: start + Math.max(offset - 1, 0), end: start + offset }));
    const isBefore = before.some((box) => box.left <= x && x <= box.right && box.top <= y && y <= box.bottom);
    return start + offset - Number(isBefore);
  }

  /** @param {number} place */
  isRightToLeft(place) {
    return getComputedStyle(this.#find(place)[0].parentElement ?? this.paragraphs).direction === "rtl";
  }

  /** @param {Parameters<Sheet["append"]>[0]} blocks */
  #add(blocks) {
    const all = new DocumentFragment();
    for (const { kind, level, text, start } of blocks) {
      const paragraph = Object.assign(document.createElement("p"), { dir: "auto", className: kind });
      const node = paragraph.appendChild(new Text(text));
      this.blocks.push({ node, start, end: start + text.length, level: kind === "heading" ? level : 0 });
      all.append(paragraph);
    }
    this.paragraphs.append(all);
  }

  #draw() {
    const origin = this.lights.getBoundingClientRect();
    const marks = ["word", "syllable"].flatMap((kind) => {
      const span = this.#lit[kind];
      return (span ? this.#boxes(this.#whole(span)) : []).map(({ left, top, width, height }) => {
        const mark = Object.assign(document.createElement("div"), { className: kind });
        const place = { left: left - origin.left, top: top - origin.top, width, height };
        for (const [side, pixels] of Object.entries(place)) mark.style.setProperty(side, `${pixels}px`);
        return mark;
      });
    });
    this.lights.replaceChildren(...marks);
  }

  /** Never half of a character, nor a letter without its accent. @param {Span} span */
  #whole({ start, end }) {
    const clings = (/** @type {number} */ at) => /^[\p{M}\udc00-\udfff]/u.test(this.text.slice(at, at + 2));
    while (start > 0 && clings(start)) start--;
    while (clings(end)) end++;
    return { start, end };
  }

  /** @param {Span} span */
  #boxes({ start, end }) {
    const range = new Range();
    range.setStart(...this.#find(start));
    range.setEnd(...this.#find(end));
    return [...range.getClientRects()].filter((box) => box.width);
  }

  /** @param {number} place @returns {[Node, number]} */
  #find(place) {
    const block = this.blockAt(place);
    return block ? [block.node, Math.max(Math.min(place, block.end) - block.start, 0)] : [this.paragraphs, 0];
  }
}
