// The phone site's host for the reading page: it keeps the site on the device, and speaks from a worker.

import { Engine } from "./engine.js";
import { ask, refusal } from "./speech.js";

const AT_ONCE = 3; // downloads
const READERS = "readers.bin";

/** @type {import("./speech.js").Connect} */
export async function connect(page) {
  document.querySelector("link[rel=manifest]")?.setAttribute("href", `manifest.${document.documentElement.lang}.json`);
  offerInstalling(page);
  const isKept = await keep(page);
  page.note(isKept ? "kept" : "not-kept");
  page.progress("start.engine", 0.05);
  const engine = new Engine((share) => page.progress("start.engine", share));
  engine.onReaders = () => page.offerReaders(null);
  await ask(engine, { action: "voices" });
  return { exchange: (request) => engine.exchange(request), received: isKept ? await received() : [] };
}

/** @param {import("./speech.js").Page} page */
function offerInstalling(page) {
  addEventListener("beforeinstallprompt", (/** @type {any} */ offer) => {
    page.offerInstall(() => {
      page.offerInstall(null); // an offer can be used only once
      offer.prompt();
    });
  });
  addEventListener("appinstalled", askForLastingStorage);
}

/** Without it, a browser may clear the site when space is short, and Safari when it has not been used for a week. */
function askForLastingStorage() {
  navigator.storage?.persist?.().catch(() => {});
}

/** Whether the whole site is now on the device. It can't be without https. @param {import("./speech.js").Page} page */
async function keep(page) {
  const workers = navigator.serviceWorker;
  if (!workers) return false;
  const known = await workers.getRegistration().catch(() => {});
  // Registering waits for the network, and for any update that is under way. A site that is here needn't wait.
  const isHere = known?.active && known.scope === new URL(".", import.meta.url).href;
  const registering = workers.register("service-worker.js").catch(() => {});
  const registration = isHere ? known : await registering;
  if (!registration) return false;
  if (!workers.controller) {
    const claimed = new Promise((resolve) => workers.addEventListener("controllerchange", resolve));
    (await workers.ready).active?.postMessage("claim");
    if (!workers.controller) await claimed;
  }
  await downloadAll(page).catch((error) => {
    registration.waiting?.postMessage("update"); // the host may no longer have the edition that was begun
    throw error;
  });
  return true;
}

/** @param {import("./speech.js").Page} page */
async function downloadAll(page) {
  const stopped = () => Promise.reject(refusal("download"));
  /** @type {Record<string, number>} */
  const sizes = await fetch("sizes.json").then((response) => response.json(), stopped);
  /** @type {string[]} */
  const lacking = await fetch("missing").then((response) => response.json(), stopped);
  const keepReaders = () => fetch(READERS, { method: "HEAD" }).then(() => page.offerReaders(null), stopped);
  if (lacking.includes(READERS)) page.offerReaders(keepReaders);
  const missing = lacking.filter((name) => name !== READERS);
  if (!missing.length) return;
  const total = missing.reduce((sum, name) => sum + sizes[name], 0);
  let done = 0;
  const downloadRest = async () => {
    for (let name = missing.shift(); name; name = missing.shift()) {
      page.progress("start.download", done / total);
      await fetch(name, { method: "HEAD" }).catch(stopped); // the service worker keeps the file
      done += sizes[name];
    }
  };
  await Promise.all(Array.from({ length: AT_ONCE }, downloadRest));
  askForLastingStorage();
}

/** What the service worker was handed by another app. */
async function received() {
  const response = await fetch("shared");
  if (response.status !== 200) return [];
  const form = await response.formData();
  const files = form.getAll("files").filter((file) => typeof file !== "string" && file.size);
  return files.length ? files : [form.get("text") || form.get("title") || form.get("url") || ""];
}
