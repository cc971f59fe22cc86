// The engine in a worker, as a host for speech.js. A worker that dies is replaced at the next request.

import { refusal } from "./speech.js";

export class Engine {
  /** @type {Worker | null} */
  #worker = null;
  /** @type {{resolve: (answer: ArrayBuffer) => void, reject: (error: Error) => void}[]} The worker answers in order. */
  #waiting = [];
  /** Settles when all that was asked so far is answered. @type {Promise<unknown>} */
  idle = Promise.resolve();
  /** Is called once the libraries that read documents have arrived. */
  onReaders = () => {};

  /** @param {(share: number) => void} progress How far the start has come, from 0 to 1. */
  constructor(progress = () => {}) {
    this.progress = progress;
  }

  /** @param {ArrayBuffer} request @returns {Promise<ArrayBuffer>} */
  exchange(request) {
    const answer = new Promise((resolve, reject) => {
      this.#worker ??= this.#start();
      this.#waiting.push({ resolve, reject });
      this.#worker.postMessage(request, [request]);
    });
    this.idle = answer.catch(() => {});
    return answer;
  }

  #start() {
    // An iPad calls itself a Mac. Only its touch points tell them apart, and a worker can't see those.
    const name = navigator.platform === "MacIntel" && navigator.maxTouchPoints > 1 ? "iPad" : "";
    const worker = new Worker(new URL("worker.js", import.meta.url), { type: "module", name });
    worker.onerror = (event) => {
      event.preventDefault();
      this.#fail(refusal("engine", event.message));
    };
    worker.onmessage = ({ data }) => {
      if (data.answer) this.#waiting.shift()?.resolve(data.answer);
      else if (data.failure) this.#fail(refusal(data.failure, data.message));
      else if (data.hasReaders) this.onReaders();
      else this.progress(data.progress);
    };
    return worker;
  }

  /** @param {Error} error */
  #fail(error) {
    this.#worker?.terminate();
    this.#worker = null;
    for (const { reject } of this.#waiting.splice(0)) reject(error);
  }
}
