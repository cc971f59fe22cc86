// Put into a page before its own scripts. It notes each chunk of sound that is played, and the letters that are lit.

const watched = { sounds: [], lit: [], stops: 0, onsound() {} };
Object.assign(globalThis, { watched });

const { start, stop } = AudioBufferSourceNode.prototype;
AudioBufferSourceNode.prototype.start = function (time = 0) {
  const samples = this.buffer?.getChannelData(0);
  const ahead = time - this.context.currentTime;
  watched.sounds.push({ time, ahead, seconds: this.buffer?.duration, samples, handed: performance.now() });
  start.call(this, time);
  watched.onsound();
};
AudioBufferSourceNode.prototype.stop = function () {
  watched.stops++;
  stop.call(this);
};

/** The letters that lie on a light, judged by where they are drawn. */
function lettersOn(kind) {
  const lights = [...document.querySelectorAll(`#lights .${kind}`)].map((light) => light.getBoundingClientRect());
  let letters = "";
  for (const { firstChild } of document.querySelectorAll("#text p")) {
    for (const { segment, index } of new Intl.Segmenter().segment(firstChild?.nodeValue ?? "")) {
      const range = new Range();
      range.setStart(firstChild, index);
      range.setEnd(firstChild, index + segment.length);
      const { x, y, width, height } = range.getBoundingClientRect();
      const [across, down] = [x + width / 2, y + height / 2];
      if (lights.some((box) => box.left < across && across < box.right && box.top < down && down < box.bottom)) {
        letters += segment;
      }
    }
  }
  return letters;
}

Object.assign(watched, {
  lettersOn,
  followLights() {
    const note = () => watched.lit.push([lettersOn("word"), lettersOn("syllable")]);
    new MutationObserver(note).observe(document.querySelector("#lights"), { childList: true });
  },
  stopAtNextLight() {
    watched.stoppedAt = new Promise((resolve) => {
      const observer = new MutationObserver(() => {
        observer.disconnect();
        document.body.dispatchEvent(new KeyboardEvent("keydown", { key: "Escape" }));
        resolve(lettersOn("word").trim());
      });
      observer.observe(document.querySelector("#lights"), { childList: true });
    });
  },
  /** The middle of the first character of `piece`. */
  pointOf(piece) {
    const node = [...document.querySelectorAll("#text p")].find((p) => p.textContent.includes(piece)).firstChild;
    const range = new Range();
    range.setStart(node, node.nodeValue.indexOf(piece));
    range.setEnd(node, range.startOffset + [...piece][0].length);
    const { x, y, width, height } = range.getBoundingClientRect();
    return [x + width / 2, y + height / 2];
  },
});
