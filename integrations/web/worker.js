// Runs web/reader/service.py in Pyodide. Each message is one request, and is answered in turn.

import { loadPyodide } from "./pyodide/pyodide.js";
import { refusal, split } from "./speech.js";

// A browser keeps each of these folders under its name, and one host may have several sites.
const OURS = `/kept/${encodeURIComponent(location.pathname)}`;
const HOME = `${OURS}/home`;
const BYTECODE = `${OURS}/bytecode`;
const SAVING = ["add", "remove", "mend", "unmend", "take-mends", "keep-place"]; // actions that write in HOME
const QUIET = 2000; // milliseconds with no request, after which there is time for chores

let chore = 0;
/** @type {Promise<unknown>} */
let queue = Promise.resolve();
const started = start();
started.catch(fail);

self.onmessage = ({ data }) => {
  clearTimeout(chore);
  inTurn(async (engine) => {
    const answer = await engine.answer(data);
    postMessage({ answer }, [answer]);
    tidyAfter(QUIET);
  });
};

/** @param {(engine: Awaited<typeof started>) => unknown} task */
function inTurn(task) {
  queue = queue.then(async () => task(await started)).catch(fail);
}

/** @param {number} delay */
function tidyAfter(delay) {
  clearTimeout(chore);
  chore = setTimeout(() => inTurn((engine) => engine.tidy() && tidyAfter(0)), delay);
}

/** @param {any} error */
function fail(error) {
  const message = String(error?.message ?? error).trim();
  postMessage({
    failure: typeof error?.code === "string" ? error.code : "engine",
    message: message.split("\n").at(-1),
  }); // a traceback ends in its cause
}

async function start() {
  const contents = await (await download("engine.json")).json();
  const [library, voices] = [joined(contents.library).then(unzipped), Promise.all(contents.voices.map(joined))];
  Promise.all([library, voices]).catch(fail);
  acceptAnyContentType();
  // WebKit's wasm-gc crashes Pyodide, which avoids it only where the platform has this name (its issue 5670).
  if (self.name === "iPad") Object.defineProperty(navigator, "platform", { value: "iPad" });
  const pyodide = await loadPyodide({
    indexURL: new URL("pyodide/", location.href).href,
    env: { RTTS_VOICE_HOME: HOME, RTTS_VOICE_PATH: "/voices", PYTHONPYCACHEPREFIX: BYTECODE },
    async fsInit(files) {
      // Python compiles a file again when its time differs, so each edition has a time of its own.
      const edition = contents.library.reduce((sum, part) => sum ^ Number.parseInt(part.slice(-11, -4), 16), 0);
      await Promise.all([restore(files), library.then((archive) => unpack(files, archive, 1000 * edition))]).catch(
        fail,
      );
      postMessage({ progress: 0.2 });
    },
  });
  postMessage({ progress: 0.4 });
  /** @type {any} */
  const files = pyodide.FS;
  files.mkdir("/voices");
  const paths = (await voices).map((_, number) => `/voices/${number}.rttsvoice`);
  for (const [number, voice] of (await voices).entries()) {
    files.writeFile(paths[number], new Uint8Array(await voice.arrayBuffer()), { canOwn: true });
  }
  pyodide.runPython("import sys; sys.dont_write_bytecode = False; import numpy");
  postMessage({ progress: 0.7 });
  const reader = pyodide.pyimport("rtts_voice.web.reader.service").Reader(pyodide.toPy(paths), true);
  return serving(pyodide, reader, contents.readers);
}

/** @param {import("pyodide").PyodideInterface} pyodide @param {any} reader @param {number} readers Their edition. */
function serving(pyodide, reader, readers) {
  const answerInPython = pyodide.runPython("lambda reader: lambda request: reader.answer(request.to_bytes())")(reader);
  /** @type {Iterator<unknown> | undefined} */
  let compiling;
  let isTidy = false;
  let lacksReaders = Boolean(readers);

  /** @param {ArrayBuffer} request @returns {ArrayBuffer} */
  function answerOf(request) {
    const bytes = answerInPython(request);
    const answer = bytes.toJs().buffer;
    bytes.destroy();
    return answer;
  }

  /** Fetches the libraries that read documents, and asks again. @param {ArrayBuffer} request */
  async function answerWithReaders(request) {
    const archive = await joined(["readers.bin"]).catch(() => null);
    if (!archive) return new Blob([`${JSON.stringify({ error: { code: "needs-internet" } })}\n`]).arrayBuffer();
    unpack(pyodide.FS, await unzipped(archive), 1000 * readers);
    pyodide.runPython("import importlib; importlib.invalidate_caches()");
    [lacksReaders, isTidy, compiling] = [false, false, undefined];
    postMessage({ hasReaders: true });
    return answerOf(request);
  }

  return {
    /** @param {ArrayBuffer} request */
    async answer(request) {
      const { action } = split(request)[0];
      if (SAVING.includes(action)) await synchronize(pyodide.FS, HOME, true); // another tab may have written there
      const answer = answerOf(request);
      if (lacksReaders && action === "open" && split(answer)[0].error?.code === "missing-extra") {
        return answerWithReaders(request);
      }
      const isLost = SAVING.includes(action) && !(await synchronize(pyodide.FS, HOME, false));
      if (isLost && action !== "keep-place") throw refusal("not-saved"); // a lost place must not stop the reading
      return answer;
    },
    /** One short step towards a quicker start next time. Says whether there is more to do. */
    tidy() {
      if (isTidy) return false;
      compiling ??= pyodide.pyimport("rtts_voice.web.reader.compiling").compile_loaded_modules();
      isTidy = Boolean(compiling?.next().done);
      if (isTidy) synchronize(pyodide.FS, BYTECODE, false);
      return !isTidy;
    },
  };
}

/** @param {string} name */
async function download(name) {
  const response = await fetch(name).catch(() => null);
  if (!response?.ok) throw refusal("download", name);
  return response;
}

/** @param {string[]} parts */
async function joined(parts) {
  return new Blob(await Promise.all(parts.map(async (part) => (await download(part)).blob())));
}

/** @param {Blob} archive */
function unzipped(archive) {
  return new Response(archive.stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}

/** @param {any} files @param {ArrayBuffer} archive @param {number} time */
function unpack(files, archive, time) {
  const [sizes, content] = split(archive);
  let at = 0;
  for (const [path, size] of sizes) {
    files.mkdirTree(path.slice(0, path.lastIndexOf("/")));
    files.writeFile(path, new Uint8Array(content, at, size), { canOwn: true });
    files.utime(path, time, time);
    at += size;
  }
}

/** Where a browser refuses storage, the engine still works. It only starts slowly. @param {any} files */
async function restore(files) {
  for (const folder of [HOME, BYTECODE]) {
    files.mkdirTree(folder);
    files.mount(files.filesystems.IDBFS, {}, folder);
    await synchronize(files, folder, true);
  }
}

/**
 * Copies a folder from the browser's storage, or to it.
 * @param {any} files @param {string} folder @param {boolean} isFromStorage
 * @returns {Promise<boolean>} Whether that worked.
 */
function synchronize(files, folder, isFromStorage) {
  const { mount } = files.lookupPath(folder).node;
  return new Promise((resolve) => mount.type.syncfs(mount, isFromStorage, (error) => resolve(!error))).catch(
    () => false,
  );
}

/** Pyodide would wait for ever on a host that doesn't name the type of .wasm files, or a browser that can't run it. */
function acceptAnyContentType() {
  const instantiate = WebAssembly.instantiateStreaming;
  WebAssembly.instantiateStreaming = async (source, imports) => {
    try {
      const [response, headers] = [await source, { "Content-Type": "application/wasm" }];
      const isNamed = response.headers.get("Content-Type") === headers["Content-Type"];
      return await instantiate(isNamed ? response : new Response(response.body, { headers }), imports);
    } catch (error) {
      fail(error);
      throw error;
    }
  };
}
