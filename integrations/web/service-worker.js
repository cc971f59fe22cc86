// Keeps the site's files on the device and answers from there. It also takes in what other apps share.

/** @type {Record<string, string>} Each file's SHA-256, put here when the site is made. */
const CHECKSUMS = /* checksums */ {};
const READERS = "readers.bin"; // kept only once a document has needed it, or the listener has asked
const SILENCE = 20_000; // milliseconds with nothing from the host, after which a download is given up

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const { scope } = worker.registration;
const names = Object.keys(CHECKSUMS);
const SHARED = `${scope}shared`;
const store = () => caches.open(`rtts-voice ${scope}`);
const keyOf = (/** @type {string} */ name) => `${scope}${name}?${encodeURIComponent(CHECKSUMS[name])}`;

// The page downloads the first edition, and shows the progress. A later one takes its place only once it is whole,
// and the page has been closed.
worker.oninstall = (event) => {
  if (worker.registration.active) event.waitUntil(keepAll());
};
worker.onactivate = (event) => event.waitUntil(dropEarlierEditions().catch(() => {}));
worker.onmessage = (event) => event.waitUntil(event.data === "update" ? worker.skipWaiting() : worker.clients.claim());
worker.onfetch = (event) => {
  const { url, method } = event.request;
  const name = url.split(/[?#]/)[0].slice(scope.length) || "index.html";
  if (!url.startsWith(scope)) return;
  if (name === "share" && method === "POST") event.respondWith(takeIn(event.request));
  else if (name === "shared") event.respondWith(handOver());
  else if (name === "missing") event.respondWith(missing().then((lacking) => Response.json(lacking)));
  else if (names.includes(name))
    event.respondWith(kept(name).then((file) => (method === "HEAD" ? new Response() : file)));
};

/** @param {string} name */
async function kept(name) {
  const cache = await store();
  const found = await cache.match(keyOf(name));
  if (found) return found;
  const response = await download(name);
  await cache.put(keyOf(name), response.clone());
  return response;
}

/** Gets a whole file, however slowly it comes, but gives up on a host that has gone silent. @param {string} name */
async function download(name) {
  const stopper = new AbortController();
  let timer = 0;
  const wait = () => {
    clearTimeout(timer);
    timer = setTimeout(() => stopper.abort(), SILENCE);
  };
  wait();
  // Some hosts send index.html on to the bare folder, and answer for any file that they lack with that page.
  const response = await fetch(name === "index.html" ? "./" : name, { cache: "no-store", signal: stopper.signal });
  const isStandIn = name !== "index.html" && response.headers.get("Content-Type")?.includes("html");
  if (!response.ok || !response.body || isStandIn) throw new Error(`the host lacks ${name}`);
  const watch = new TransformStream({
    transform(piece, rest) {
      wait();
      rest.enqueue(piece);
    },
  });
  const content = await new Response(response.body.pipeThrough(watch)).arrayBuffer();
  clearTimeout(timer);
  // Hosts may rewrite text, so only the rest is held to its checksum.
  if (/\.(bin|wasm)$/.test(name) && (await checksum(content)) !== CHECKSUMS[name])
    throw new Error(`${name} is damaged`);
  return new Response(content, { headers: response.headers });
}

/** @param {ArrayBuffer} content */
async function checksum(content) {
  return btoa(String.fromCharCode(...new Uint8Array(await crypto.subtle.digest("SHA-256", content))));
}

async function missing() {
  const keys = new Set((await (await store()).keys()).map(({ url }) => url));
  return names.filter((name) => !keys.has(keyOf(name)));
}

async function keepAll() {
  const hadReaders = await (await store()).match(READERS, { ignoreSearch: true });
  for (const name of await missing()) if (name !== READERS || hadReaders) await kept(name);
}

async function dropEarlierEditions() {
  if (worker.registration.installing || worker.registration.waiting) return; // some files are a later edition's
  const [cache, wanted] = [await store(), [SHARED, ...names.map(keyOf)]];
  for (const key of await cache.keys()) if (!wanted.includes(key.url)) await cache.delete(key);
}

/** @param {Request} request */
async function takeIn(request) {
  await (await store()).put(SHARED, new Response(await request.formData()));
  return Response.redirect(scope, 303);
}

/** Only once: the text is not kept. */
async function handOver() {
  const cache = await store();
  const shared = await cache.match(SHARED);
  await cache.delete(SHARED);
  return shared ?? new Response(null, { status: 204 });
}
